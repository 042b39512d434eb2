"""A repaired submission as a job to run, and as the notebook that nbgrader's tools read."""

import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from typing import Any

from fluidlib.course.assignment.marker import Marker, Scored
from fluidlib.course.assignment.source import Role, Template
from fluidlib.course.repair.cells import Piece, names_set
from fluidlib.course.repair.markdown import harmless
from fluidlib.course.sandbox.supervisor import CellResult, Outcome


def _numbered(pieces: Sequence[Piece]) -> Iterator[tuple[int, Piece]]:
    """Each code cell with the number of its step. The step before the givens reads the id."""
    number, set_up = 0, False
    for piece in (piece for piece in pieces if piece.is_code):
        if piece.role is Role.SETUP and not set_up:
            number, set_up = number + 1, True
        yield number, piece
        number += 1


def steps(pieces: Sequence[Piece], marker: Marker) -> list[dict[str, Any]]:
    """What the student's process is told. In place of a test it gets only the names to report."""
    job: list[dict[str, Any]] = []
    for number, piece in _numbered(pieces):
        job += [{"student_id": True}] * (number - len(job))
        if piece.slot and piece.slot.role is Role.TEST:
            asked = marker.questions.items()
            job.append({"read": {name: q.calls for name, q in asked if q.test == piece.slot.index}})
        else:
            code = piece.slot.released if piece.slot and piece.role is Role.SETUP else piece.source
            job.append({"code": code, "figures": piece.role is Role.WRITTEN})
    return job


def run_notes(outcome: Outcome, pieces: Sequence[Piece]) -> Iterator[str]:
    """The repairs that running the notebook called for."""
    names = {str(n): p.slot.name if p.slot else "an added cell" for n, p in _numbered(pieces)}
    for place, (_, reason) in outcome["cuts"].items():
        yield f"Stopped in {names.get(place, place)}: {reason}. The rest was marked."
    for place, cell in outcome["cells"].items():
        where, cause = names.get(place, place), cell["error"].partition(": ")[2]
        if re.match(r"ModuleNotFound|ImportError", cell["error"]):
            yield f"An import in {where} failed here, and was skipped: {cause}."
        elif re.match(
            r"TooMuchOutput|RuntimeError: input\(|FileNotFound|Permission", cell["error"]
        ):
            yield f"Stopped in {where}: {cause}."
    if any(cell["again"] for cell in outcome["cells"].values()):
        yield "A cell needed a value from further down, and was run again after it."
    if outcome["late"]:
        yield f"Found below their check: {', '.join(outcome['late'])}."
    if outcome["unfinished"]:
        yield outcome["unfinished"]


def tests_after_answers(pieces: Sequence[Piece], marker: Marker) -> list[Piece]:
    """For a plain kernel, which cannot look ahead: each test waits for its answers."""
    code = [piece for piece in pieces if piece.is_code and piece.role is not Role.TEST]
    to_come = set().union(*(names_set(piece.source) for piece in code))
    ordered: list[Piece] = []
    waiting: list[Piece] = []

    def must_wait(test: Piece) -> bool:
        asked = marker.questions.items()
        return any(test.slot and q.test == test.slot.index and name in to_come for name, q in asked)

    for piece in pieces:
        (waiting if piece.role is Role.TEST else ordered).append(piece)
        to_come -= names_set(piece.source) if piece in code else set()
        while waiting and not must_wait(waiting[0]):
            ordered.append(waiting.pop(0))
    return ordered + waiting


def _outputs(result: CellResult) -> Iterator[dict[str, Any]]:
    if result["text"]:
        yield {"output_type": "stream", "name": "stdout", "text": result["text"]}
    for image in result["figures"]:
        if re.fullmatch(r"[A-Za-z0-9+/=]+", image):
            yield {"output_type": "display_data", "metadata": {}, "data": {"image/png": image}}
    if error := result["error"]:
        kind, _, message = error.partition(": ")
        yield {"output_type": "error", "ename": kind, "evalue": message, "traceback": [error]}


def _scored(scored: Scored) -> list[dict[str, Any]]:
    points = {"data": {"text/plain": repr(scored.points)}, "execution_count": None}
    return [
        {"output_type": "display_data", "metadata": {}, "data": scored.output},
        {"output_type": "execute_result", "metadata": {}, **points},
    ]


def notebook(
    template: Template,
    pieces: Sequence[Piece],
    repairs: Sequence[str],
    results: Mapping[str, CellResult],
    scores: Mapping[str, Scored],
) -> dict[str, Any]:
    """No output that the student saved is kept: every one here comes from this run."""
    numbers = {piece: str(number) for number, piece in _numbered(pieces)}
    note = "".join(f"<li>{escape(repair)}</li>" for repair in repairs)
    cells: list[dict[str, Any]] = []
    if note:
        source = f"<div><b>Repaired for marking</b><ul>{' '.join(note.split())}</ul></div>"
        cells.append({"cell_type": "markdown", "metadata": {}, "source": source})
    for piece in pieces:
        cell = dict(piece.slot.cell) if piece.slot else {"metadata": {}}
        cell["cell_type"] = "code" if piece.is_code else "markdown"
        is_ours = piece.is_code or piece.role is Role.TEXT
        cell["source"] = piece.source if is_ours else harmless(piece.source)
        if piece.is_code:
            result = results.get(numbers[piece])
            cell |= {"execution_count": None, "outputs": list(_outputs(result)) if result else []}
            if piece.slot and piece.slot.name in scores:
                cell["outputs"] = _scored(scores[piece.slot.name])
        cells.append(cell)
    for number, cell in enumerate(cells):
        cell.setdefault("id", f"added-{number}")
    metadata = dict(template.master.metadata) | {"fluidlib": {"repairs": list(repairs)}}
    return {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
