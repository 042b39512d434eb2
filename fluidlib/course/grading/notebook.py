"""Builds the autograded notebook, which formgrader shows and the feedback is made from."""

import re
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from fluidlib.course.assignment.marker import TestResult
from fluidlib.course.assignment.source import Role, Source
from fluidlib.course.repair.cells import SubmittedCell
from fluidlib.course.repair.photos import harmless
from fluidlib.course.sandbox.job import CellResult
from fluidlib.course.submission import squeezed


def _run_outputs(result: CellResult) -> list[dict[str, Any]]:
    outputs: list[dict[str, Any]] = []
    if result.text:
        outputs.append({"output_type": "stream", "name": "stdout", "text": result.text})
    for image in result.figures:
        if re.fullmatch(r"[A-Za-z0-9+/=]+", image):
            data = {"image/png": image}
            outputs.append({"output_type": "display_data", "metadata": {}, "data": data})
    if result.error:
        kind, _, message = result.error.partition(": ")
        outputs.append(
            {"output_type": "error", "ename": kind, "evalue": message, "traceback": [result.error]}
        )
    return outputs


def _test_outputs(result: TestResult) -> list[dict[str, Any]]:
    """Return the table of marks, and the points as the cell's value, where nbgrader reads them."""
    value = {"data": {"text/plain": repr(result.points)}, "execution_count": None}
    return [
        {"output_type": "display_data", "metadata": {}, "data": result.output},
        {"output_type": "execute_result", "metadata": {}, **value},
    ]


def autograded_notebook(
    source: Source,
    cells: Sequence[SubmittedCell],
    repairs: Sequence[str],
    runs: Mapping[SubmittedCell, CellResult],
    tests: Mapping[str, TestResult],
) -> dict[str, Any]:
    """Return the notebook's JSON. Its outputs all come from this run, none from the student."""
    built: list[dict[str, Any]] = []
    if repairs:
        items = "".join(f"<li>{escape(squeezed(repair))}</li>" for repair in repairs)
        note = f"<div><b>Repaired for marking</b><ul>{items}</ul></div>"
        built.append({"cell_type": "markdown", "metadata": {}, "source": note})
    for cell in cells:
        new = dict(cell.origin.master) if cell.origin else {"metadata": {}}
        if cell.is_code:
            outputs = []
            if cell.origin and cell.origin.name in tests:
                outputs = _test_outputs(tests[cell.origin.name])
            elif cell in runs:
                outputs = _run_outputs(runs[cell])
            new.update(cell_type="code", source=cell.source, execution_count=None, outputs=outputs)
        else:
            text = cell.source if cell.role is Role.TEXT else harmless(cell.source)
            new.update(cell_type="markdown", source=text)
        built.append(new)
    for number, new in enumerate(built):
        new.setdefault("id", f"added-{number}")
    metadata = dict(source.master.metadata) | {"fluidlib": {"repairs": list(repairs)}}
    return {"cells": built, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
