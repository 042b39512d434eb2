"""Matches each submitted cell to one of the assignment's, whatever happened to its metadata."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import nbformat
from nbgrader.utils import compute_checksum

from fluidlib.course.assignment.source import FIXED, Role, Source, SourceCell
from fluidlib.course.repair.photos import with_photos
from fluidlib.course.sandbox.cells import is_placeholder, names_bound, statements
from fluidlib.course.submission import grade_id, squeezed, text_at


@dataclass(eq=False)
class SubmittedCell:
    is_code: bool
    source: str
    #: The assignment's cell that it was made from. None for one that the student added.
    origin: SourceCell | None = None
    #: Whether it still had its nbgrader id.
    labelled: bool = False
    #: Whether it is as it was released, though the assignment may have been reworded since.
    unedited: bool = False

    @property
    def role(self) -> Role | None:
        return self.origin.role if self.origin else None


@lru_cache(maxsize=512)
def names_set(source: str) -> frozenset[str]:
    """Return the variables to which a cell gives a real value."""
    real = (node for node in statements(source) if not is_placeholder(node))
    return frozenset().union(*map(names_bound, real))


def unfenced(text: str) -> str:
    """Take the ``` lines from around code that was put in a Markdown cell."""
    return re.sub(r"^[ \t]*```.*$", "", text, flags=re.MULTILINE)


def _is_unedited(source: str, origin: SourceCell, checksum: str) -> bool:
    """Whether a cell is the released one, or a locked one that still fits its own checksum."""
    if squeezed(source) == squeezed(origin.released):
        return True
    if origin.role not in FIXED or not origin.name:
        return False
    cell = nbformat.from_dict(origin.master | {"source": source})
    return bool(compute_checksum(cell) == checksum)


class CellMatcher:
    def __init__(self, source: Source) -> None:
        cells = source.cells
        self._by_grade_id = {cell.name: cell for cell in cells if cell.name}
        self._by_cell_id = {cell.master["id"]: cell for cell in cells if cell.master.get("id")}
        texts = [squeezed(cell.released) for cell in cells]
        self._by_text = {t: c for t, c in zip(texts, cells, strict=True) if texts.count(t) == 1}
        self._fixed = [cell for cell in source.having(*FIXED) if len(cell.released) > 20]
        self._prose = [cell for cell in source.having(Role.TEXT) if len(cell.released) > 40]
        #: The names that each answer cell asks for.
        self._placeholders = {
            cell: set().union(*map(names_bound, statements(cell.released)))
            for cell in source.having(Role.ANSWER)
        }

    def _by_content(self, source: str, is_code: bool) -> SourceCell | None:
        text = squeezed(source)
        if text in self._by_text:
            return self._by_text[text]
        same_start = [
            cell
            for cell in self._fixed
            if cell.is_code == is_code and text.startswith(squeezed(cell.released)[:80])
        ]
        return same_start[0] if len(same_start) == 1 else None

    def _split_merged(self, cell: SubmittedCell) -> Iterator[SubmittedCell]:
        """Yield the cells that were merged into this one, as far as the prose in it shows them."""
        for prose in self._prose:
            before, found, after = cell.source.partition(prose.released)
            if not (found and (before + after).strip()):
                continue
            own = None if cell.origin is prose else cell.origin
            if before.strip():
                part = SubmittedCell(cell.is_code, before.strip("\n"), own, own is not None)
                yield from self._split_merged(part)
            yield SubmittedCell(False, found, prose, cell.origin is prose, unedited=True)
            if after.strip():
                part = SubmittedCell(cell.is_code, after.strip("\n"), own, own is not None)
                yield from self._split_merged(part)
            return
        yield cell

    def _match_by_answers(self, cells: list[SubmittedCell]) -> None:
        """Know an answer cell without metadata by the answers that it sets. Code goes first."""
        present = {cell.origin for cell in cells}
        missing = [origin for origin in self._placeholders if origin not in present]
        unknown = [cell for cell in cells if not cell.origin]
        for cell in sorted(unknown, key=lambda cell: not cell.is_code):
            names = names_set(cell.source if cell.is_code else unfenced(cell.source))
            if fitting := [origin for origin in missing if self._placeholders[origin] & names]:
                cell.origin = fitting[0]
                missing.remove(fitting[0])

    def match(self, cells: list[dict[str, Any]], files: Mapping[str, bytes]) -> list[SubmittedCell]:
        """Match a notebook's cells. ``files`` are those beside it, which its text may show."""
        labels = [self._by_grade_id.get(grade_id(cell)) for cell in cells]
        matched: list[SubmittedCell] = []
        for raw, label in zip(cells, labels, strict=True):
            source, is_code = text_at(raw, "source"), raw.get("cell_type") == "code"
            guess = self._by_content(source, is_code) or self._by_cell_id.get(text_at(raw, "id"))
            if guess in labels:  # a look-alike of a cell that is there too is the student's own
                guess = None
            cell = SubmittedCell(is_code, source, label or guess, labelled=label is not None)
            checksum = text_at(raw, "metadata", "nbgrader", "checksum")
            if cell.origin and _is_unedited(source, cell.origin, checksum):
                cell.unedited = True
                matched.append(cell)
                continue
            for part in self._split_merged(cell):
                if not (part.is_code or part.unedited):
                    part.source = with_photos(part.source, raw.get("attachments"), files)
                matched.append(part)
        self._match_by_answers(matched)
        return matched
