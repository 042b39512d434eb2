"""Puts a student's cells in their places among the assignment's own.

The student's code keeps its order, since that is how it ran for them. The assignment's prose,
givens and tests come from the source, and are put around it.
"""

import bisect
import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from fluidlib.course.assignment.source import FIXED, ID_CELL, TEXT_STUB, Role, Source, SourceCell
from fluidlib.course.repair.cells import SubmittedCell
from fluidlib.course.repair.code_fixes import added_code, added_lines, has_code

#: Stands in an empty explanation whose text may have strayed, so that a person looks for it.
TEXT_ELSEWHERE = "*(Left empty, but the student wrote text elsewhere in this notebook.)*"


def note_on(what: str, cells: Sequence[SourceCell]) -> list[str]:
    """Return a repair note that names some cells, or nothing if there are none."""
    names = list(dict.fromkeys(cell.name for cell in cells if cell.name))
    if not names:
        return []
    more = f" and {len(names) - 4} more" if len(names) > 4 else ""
    return [f"{what}: {', '.join(names[:4])}{more}."]


def _longest_rising_run(numbers: Sequence[int]) -> set[int]:
    """Return the positions of a longest subsequence that never falls."""
    ends: list[int] = []  # for each length, where the run with the lowest last number ends
    previous: dict[int, int | None] = {}
    for position, number in enumerate(numbers):
        length = bisect.bisect_right(ends, number, key=numbers.__getitem__)
        previous[position] = ends[length - 1] if length else None
        ends[length : length + 1] = [position]
    kept, last = set(), ends[-1] if ends else None
    while last is not None:
        kept.add(last)
        last = previous[last]
    return kept


def _has_prose(cell: SubmittedCell) -> bool:
    """Whether a cell holds a picture, or a sentence of the student's as text, comment or string."""
    text = added_lines(cell.source, cell.origin.released if cell.origin else "")
    words = 6 if cell.is_code else 3
    sentence = rf"(?:\b[^\W\d_]{{1,30}}[,.;:]? ){{{words - 1}}}\w"
    return "![" in text or bool(re.search(sentence, text))


class Arrangement:
    """Make one, then read ``cells`` for the rebuilt notebook and ``repairs`` for what it took."""

    def __init__(self, source: Source, submitted: list[SubmittedCell]) -> None:
        self._source = source
        self._copies = Counter(cell.origin for cell in submitted)
        #: The student's cells, by the index of the assignment's cell at or after which they stand.
        self._placed: dict[int, list[SubmittedCell]] = defaultdict(list)
        self._notes: list[str] = []
        self._place(submitted)
        explanations = [cell for cell in source.having(Role.WRITTEN) if not cell.is_code]
        #: The text of each explanation. None if its cell is gone and nothing stands in for it.
        self.explanations = {cell: self._take_explanation(cell) for cell in explanations}
        self.cells = self._assemble()

    @property
    def repairs(self) -> list[str]:
        cells, copies = self._source.cells, self._copies
        missing = [c for c in cells if not copies[c] and self.explanations.get(c) is None]
        return [
            *note_on("Duplicated or split", [cell for cell in cells if copies[cell] > 1]),
            *note_on("Missing, and put back", missing),
            *self._notes,
        ]

    def _place(self, submitted: list[SubmittedCell]) -> None:
        known = [cell for cell in submitted if cell.origin]
        indices = [cell.origin.index for cell in known if cell.origin]
        not_moved = {known[position] for position in _longest_rising_run(indices)}
        givens = min((cell.index for cell in self._source.having(Role.SETUP)), default=0)
        placed, here = self._placed, givens
        moved, edited = [], []
        for cell in submitted:
            origin = cell.origin
            if origin and cell in not_moved:
                here = origin.index
            elif origin and cell.labelled:
                moved.append(origin)

            if origin and origin.role in FIXED:
                if not cell.unedited:
                    edited.append(origin)
                    find_added = added_code if origin.is_code else added_lines
                    added = SubmittedCell(origin.is_code, find_added(cell.source, origin.released))
                    # What was typed into a check belongs before that check.
                    placed[here - 1 if origin.role is Role.TEST else here].append(added)
            elif origin and (origin.name == ID_CELL or not origin.is_code):
                placed[origin.index].append(cell)
            elif not origin and ".check(" in cell.source and self._is_test(here):
                # Corrected below the check and checked again: the test now goes after this.
                placed[here - 1] += [*placed.pop(here, []), cell]
            elif here < givens and (origin or re.search(r"\bgiven\b", cell.source)):
                placed[givens].append(cell)
            else:
                placed[here].append(cell)
        self._notes += note_on("Moved", moved) + note_on("Locked, but edited or split", edited)

    def _is_test(self, index: int) -> bool:
        return self._source.cells[index].role is Role.TEST

    def _take_explanation(self, origin: SourceCell) -> str | None:
        """Take an explanation out of the placed cells: its own text, and any added around it."""
        end = origin.index + 1
        while end < len(self._source.cells) and self._is_test(end):
            end += 1
        texts: list[str] = []
        for index in range(origin.index - 1, end):
            for cell in list(self._placed[index]):
                is_text = not cell.is_code or not (has_code(cell.source) or any(texts))
                if cell.origin is origin or (cell.origin is None and is_text):
                    self._placed[index].remove(cell)
                    texts.append(cell.source.replace(TEXT_STUB, "").strip())
                    if texts[-1] and cell.origin is None:
                        self._notes.append(f"Text in another cell was taken into {origin.name}.")
        if not texts:
            return None
        return "\n\n".join(dict.fromkeys(text for text in texts if text))

    def _may_have_strayed(self, origin: SourceCell) -> bool:
        """Whether an empty explanation may be in another, in any text, or in its part's code."""
        if self.explanations[origin] is None and any(self.explanations.values()):
            return True
        return any(
            _has_prose(cell)
            for index, cells in self._placed.items()
            for cell in cells
            if not cell.is_code or self._source.cells[index].part == origin.part
        )

    def _assemble(self) -> list[SubmittedCell]:
        """Return the assignment's cells in order, each followed by what the student has there."""
        rebuilt = []
        for origin in self._source.cells:
            if origin.role in FIXED:
                rebuilt.append(SubmittedCell(origin.is_code, origin.master["source"], origin))
            elif origin in self.explanations:
                text = self.explanations[origin]
                if not text:
                    text = TEXT_ELSEWHERE if self._may_have_strayed(origin) else TEXT_STUB
                rebuilt.append(SubmittedCell(False, text, origin))
            elif not self._copies[origin]:
                code = origin.released if origin.name == ID_CELL else ""
                rebuilt.append(SubmittedCell(True, code, origin))
            rebuilt += [c for c in self._placed[origin.index] if c.origin or c.source.strip()]
        seen: set[SourceCell | None] = set()
        for cell in rebuilt:  # of several copies, only the first stands for the assignment's cell
            if cell.origin in seen:
                cell.origin = None
            seen.add(cell.origin)
        return rebuilt
