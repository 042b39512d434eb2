"""Rebuilds a submission on the assignment's own cells.

The student's code keeps its order, since that is how it ran for them. The assignment's prose,
givens and tests come from the source, and are put around it.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.source import FIXED, ID_CELL, TEXT_STUB, Role, Slot, declared_names
from fluidlib.course.repair.cells import (
    Piece,
    Recogniser,
    in_order,
    names_set,
    unfenced,
)
from fluidlib.course.repair.code_fixes import additions, new_lines, rejoin, remove_stubs
from fluidlib.course.repair.student_id import settle_id
from fluidlib.course.sandbox.cells import statements

_ELSEWHERE = "*(Left empty, but the student wrote text elsewhere in this notebook.)*"
_MOST_CELLS = 2000


class NotGradable(Exception):
    """A submission cannot be marked. The message gives the cause."""


@dataclass
class Repaired:
    pieces: list[Piece]  # each cell of the assignment once, and the student's own between them
    repairs: list[str]
    work: float  # how many questions seem to be answered


def _listed(what: str, slots: list[Slot]) -> Iterator[str]:
    names = list(dict.fromkeys(slot.name for slot in slots if slot.name))
    if names:
        more = f" and {len(names) - 4} more" * (len(names) > 4)
        yield f"{what}: {', '.join(names[:4])}{more}."


def _has_prose(piece: Piece) -> bool:
    """Whether a cell holds a sentence of the student's, as text, comment or string."""
    text = new_lines(piece.source, piece.slot.released if piece.slot else "")
    words = 6 if piece.is_code else 3
    return "![" in text or bool(
        re.search(rf"(?:\b[^\W\d_]{{1,30}}[,.;:]? ){{{words - 1}}}\w", text)
    )


class Repairer:
    def __init__(self, marker: Marker) -> None:
        self.template, self._questions = marker.template, marker.questions
        self._recogniser = Recogniser(self.template)
        self._first_setup = min((s.index for s in self.template.having(Role.SETUP)), default=0)

    def _check_assignment(self, pieces: list[Piece]) -> None:
        declared = declared_names("\n".join(piece.source for piece in pieces))
        if declared and self.template.name not in declared:
            raise NotGradable(f"it is the assignment “{declared[0]}”")
        answers = any(names_set(p.source) & self._questions.keys() for p in pieces if p.is_code)
        if not (declared or answers or sum(piece.slot is not None for piece in pieces) > 2):
            raise NotGradable("it is a notebook, but holds nothing of this assignment")

    def _restore_types(self, pieces: list[Piece]) -> Iterator[str]:
        changed = []
        answered = set().union(*(names_set(piece.source) for piece in pieces if piece.is_code))
        sound = {
            p.slot for p in pieces if p.slot and p.is_code == p.slot.is_code and not p.unedited
        }
        for piece in pieces:
            if piece.slot and piece.is_code != piece.slot.is_code and piece.slot.role not in FIXED:
                # A copy that was switched off, or put to another use, is the student's own cell.
                sets = names_set(unfenced(piece.source))
                if (piece.is_code and sets & self._questions.keys()) or (
                    piece.slot in sound and not (piece.is_code or sets - answered)
                ):
                    piece.slot = None
            if piece.slot and piece.is_code != piece.slot.is_code:
                changed.append(piece.slot)
                piece.is_code = piece.slot.is_code
                piece.source = unfenced(piece.source) if piece.is_code else piece.source
            elif not (piece.slot or piece.is_code):
                code = unfenced(piece.source)
                if names_set(code) & self._questions.keys() - answered:
                    piece.is_code, piece.source = True, code
                    yield "An answer in a text cell was run as code."
        yield from _listed("Turned back into the right type of cell", changed)

    def _arrange(self, pieces: list[Piece]) -> tuple[dict[int, list[Piece]], list[str]]:
        """The student's cells, by the slot of the assignment at which each stands."""
        known = [piece for piece in pieces if piece.slot]
        steady = {known[at] for at in in_order([p.slot.index for p in known if p.slot])}
        placed: dict[int, list[Piece]] = defaultdict(list)
        moved, edited, here, slots = [], [], self._first_setup, self.template.slots
        for piece in pieces:
            slot = piece.slot
            if slot and piece in steady:
                here = slot.index
            elif slot and piece.labelled:
                moved.append(slot)
            if slot and slot.role in FIXED:
                if not piece.unedited:
                    edited.append(slot)
                    added = (additions if slot.is_code else new_lines)(piece.source, slot.released)
                    # What was typed into a check belongs before that check.
                    placed[here - (slot.role is Role.TEST)].append(Piece(slot.is_code, added))
            elif slot and (slot.name == ID_CELL or not slot.is_code):
                placed[slot.index].append(piece)
            elif not slot and ".check(" in piece.source and slots[here].role is Role.TEST:
                # Corrected below the check and checked again: the test now goes after this.
                placed[here - 1] += [*placed.pop(here, []), piece]
            else:
                early = here < self._first_setup and (slot or re.search(r"\bgiven\b", piece.source))
                placed[self._first_setup if early else here].append(piece)
        notes = [*_listed("Moved", moved), *_listed("Locked, but edited or split", edited)]
        return placed, notes

    def _written(
        self, slot: Slot, placed: dict[int, list[Piece]], repairs: list[str]
    ) -> str | None:
        """A written answer: that in its cell, and any text added below. None if both are gone."""
        later = (s.index for s in self.template.slots[slot.index + 1 :] if s.role is not Role.TEST)
        texts: list[str] = []
        for index in range(slot.index - 1, next(later, len(self.template.slots))):
            for piece in list(placed[index]):
                only_comments = not re.search(r"^\s*[^#\s]", piece.source, re.MULTILINE)
                is_text = not piece.is_code or (only_comments and not any(texts))
                if piece.slot is slot or (piece.slot is None and is_text):
                    placed[index].remove(piece)
                    texts.append(piece.source.replace(TEXT_STUB, "").strip())
                    if texts[-1] and piece.slot is None:
                        repairs.append(f"Text in another cell was taken into {slot.name}.")
        return "\n\n".join(dict.fromkeys(filter(None, texts))) if texts else None

    def _assemble(
        self, placed: dict[int, list[Piece]], written: dict[int, str | None], seen: Counter[int]
    ) -> list[Piece]:
        """The assignment's cells in order, each followed by what the student has there."""
        slots = self.template.slots
        pieces = []
        for slot in slots:
            if slot.role in FIXED:
                pieces.append(Piece(slot.is_code, slot.cell["source"], slot))
            elif slot.index in written:
                # An explanation may have strayed: into text anywhere, or into this part's code.
                near = (
                    p
                    for n, here in placed.items()
                    for p in here
                    if not p.is_code or slots[n].part == slot.part
                )
                absorbed = written[slot.index] is None and any(written.values())
                blank = _ELSEWHERE if absorbed or any(map(_has_prose, near)) else TEXT_STUB
                pieces.append(Piece(False, written[slot.index] or blank, slot))
            elif not seen[slot.index]:
                pieces.append(Piece(True, slot.released if slot.name == ID_CELL else "", slot))
            pieces += [piece for piece in placed[slot.index] if piece.slot or piece.source.strip()]
        taken: set[int] = set()
        for piece in pieces:  # of several copies, only the first stands for the cell
            if piece.slot and piece.slot.index in taken:
                piece.slot = None
            taken |= {piece.slot.index} if piece.slot else set()
        return pieces

    def _work(self, theirs: list[Piece]) -> float:
        """How many answers the code sets; a half if it was worked in but sets none."""
        edited = [p for p in theirs if not (p.unedited or (p.slot and p.slot.name == ID_CELL))]
        names = set().union(*(names_set(piece.source) for piece in edited))
        for broken in (piece for piece in edited if not statements(piece.source)):
            names.update(re.findall(r"(?m)^(?:def )?(\w+) *[=(](?! *\.\.\.)", broken.source))
        return len(names & self._questions.keys()) or any(p.source.strip() for p in edited) / 2

    def repair(self, notebook: dict[str, Any]) -> Repaired:
        cells = notebook["cells"]
        if len(cells) > _MOST_CELLS:
            raise NotGradable(f"it has more than {_MOST_CELLS} cells")
        try:
            return self._repair(cells)
        except RecursionError:
            raise NotGradable("its code is nested too deeply to be read") from None

    def _repair(self, cells: list[Any]) -> Repaired:
        submitted, slots = self._recogniser.pieces(cells), self.template.slots
        self._check_assignment(submitted)
        repairs = [*self._restore_types(submitted), *rejoin(submitted)]
        seen = Counter(piece.slot.index for piece in submitted if piece.slot)
        unlabelled = [piece.slot for piece in submitted if piece.slot and not piece.labelled]
        repairs += _listed("Recognised without their metadata", unlabelled)
        repairs += _listed("Duplicated or split", [s for s in slots if seen[s.index] > 1])
        placed, notes = self._arrange(submitted)
        texts = [slot for slot in self.template.having(Role.WRITTEN) if not slot.is_code]
        written = {slot.index: self._written(slot, placed, notes) for slot in texts}
        missing = [
            slot for slot in slots if not seen[slot.index] and written.get(slot.index) is None
        ]
        repairs += [*_listed("Missing, and put back", missing), *notes]
        pieces = self._assemble(placed, written, seen)

        theirs = [p for p in pieces if p.is_code and p.role not in FIXED]
        repairs += remove_stubs(
            theirs, [slot.released for slot in self.template.having(Role.ANSWER)]
        )
        repairs += settle_id(pieces, submitted, cells)
        if (work := self._work(theirs)) == 0.5:
            repairs.append(
                "There is working, but none of the names that the questions ask for is set."
            )
        work += sum(map(bool, written.values()))
        return Repaired(pieces, list(dict.fromkeys(repairs)), work)
