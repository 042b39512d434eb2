"""Which of the assignment's cells a submitted cell is, whatever happened to its metadata."""

import ast
import bisect
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import nbformat
from nbgrader.utils import compute_checksum

from fluidlib.course.assignment.source import FIXED, Role, Slot, Template
from fluidlib.course.repair.markdown import with_attachments
from fluidlib.course.sandbox.cells import names_bound, statements


@dataclass(eq=False)
class Piece:
    """A cell of a submission. ``slot`` is None for one that the student added."""

    is_code: bool
    source: str
    slot: Slot | None = None
    labelled: bool = False  # it still had its nbgrader id
    unedited: bool = False  # its checksum matches, though the assignment may have been reworded

    @property
    def role(self) -> Role | None:
        return self.slot.role if self.slot else None


def text_of(source: Any) -> str:
    if isinstance(source, list):
        source = "".join(line for line in source if isinstance(line, str))
    text = source if isinstance(source, str) else ""
    return text.replace("\r\n", "\n").encode("utf-8", "replace").decode()


def squeezed(text: str) -> str:
    return " ".join(text.split())


def is_placeholder(node: ast.AST) -> bool:
    """Whether a statement is ``name = ...``."""
    value = node.value if isinstance(node, ast.Assign) else None
    return isinstance(value, ast.Constant) and value.value is ...


@lru_cache(maxsize=512)
def names_set(source: str) -> frozenset[str]:
    """The variables to which a cell gives a real value."""
    real = (node for node in statements(source) if not is_placeholder(node))
    return frozenset().union(*map(names_bound, real))


def _is_unedited(source: str, slot: Slot, checksum: object) -> bool:
    """Whether a locked cell still fits the checksum that it carries from its release."""
    if slot.role not in FIXED or not slot.name:
        return False
    return bool(compute_checksum(nbformat.from_dict(slot.cell | {"source": source})) == checksum)


def _dig(data: Any, *keys: str) -> Any:
    for key in keys:
        data = data.get(key) if isinstance(data, dict) else None
    return data if isinstance(data, str) else None


class Recogniser:
    def __init__(self, template: Template) -> None:
        slots = template.slots
        self._by_name = {slot.name: slot for slot in slots if slot.name}
        self._by_cell_id = {slot.cell.get("id"): slot for slot in slots if slot.cell.get("id")}
        self._fixed = template.having(*FIXED)
        texts = [squeezed(slot.released) for slot in slots]
        self._by_text = {t: s for t, s in zip(texts, slots, strict=True) if texts.count(t) == 1}
        self._asks = {
            slot.index: set().union(*map(names_bound, statements(slot.released)))
            for slot in template.having(Role.ANSWER)
        }
        self._slots = slots
        self._prose = [slot for slot in template.having(Role.TEXT) if len(slot.released) > 40]

    def _by_content(self, source: str, is_code: bool) -> Slot | None:
        text = squeezed(source)
        if text in self._by_text:
            return self._by_text[text]
        alike = (s for s in self._fixed if s.is_code == is_code and len(s.released) > 20)
        starts = [slot for slot in alike if text.startswith(squeezed(slot.released)[:80])]
        return starts[0] if len(starts) == 1 else None

    def _unmerged(self, piece: Piece) -> Iterator[Piece]:
        """The cells that were merged into this one, as far as the assignment's prose shows them."""
        for slot in self._prose:
            before, prose, after = piece.source.partition(slot.released)
            if prose and (before + after).strip():
                own = None if piece.slot is slot else piece.slot
                rest = [
                    self._unmerged(Piece(piece.is_code, text.strip("\n"), own, own is not None))
                    for text in (before, after)
                ]
                yield from rest[0] if before.strip() else ()
                yield Piece(False, prose, slot, piece.slot is slot, unedited=True)
                yield from rest[1] if after.strip() else ()
                return
        yield piece

    def pieces(self, cells: Iterable[Any]) -> list[Piece]:
        cells = [cell for cell in cells if isinstance(cell, dict)]
        labels = [self._by_name.get(_dig(c, "metadata", "nbgrader", "grade_id")) for c in cells]
        found: list[Piece] = []
        for cell, label in zip(cells, labels, strict=True):
            source, is_code = text_of(cell.get("source")), cell.get("cell_type") == "code"
            guess = self._by_content(source, is_code) or self._by_cell_id.get(_dig(cell, "id"))
            # A look-alike of a cell that is there with its label is the student's own.
            piece = Piece(
                is_code, source, label or (None if guess in labels else guess), bool(label)
            )
            if piece.slot:
                checksum = _dig(cell, "metadata", "nbgrader", "checksum")
                same = squeezed(source) == squeezed(piece.slot.released)
                piece.unedited = same or _is_unedited(source, piece.slot, checksum)
            if not piece.unedited:
                piece.source = with_attachments(source, cell.get("attachments"))
            found += [piece] if piece.unedited else self._unmerged(piece)
        # An answer cell without metadata is known by the answers that it sets.
        missing = self._asks.keys() - {piece.slot.index for piece in found if piece.slot}
        for piece in sorted((p for p in found if not p.slot), key=lambda p: not p.is_code):
            names = names_set(piece.source if piece.is_code else unfenced(piece.source))
            if fitting := sorted(index for index in missing if self._asks[index] & names):
                piece.slot = self._slots[fitting[0]]
                missing.remove(fitting[0])
        return found


def unfenced(text: str) -> str:
    """Code that was put in a Markdown cell, without the ``` lines around it."""
    return re.sub(r"^[ \t]*```.*$", "", text, flags=re.MULTILINE)


def in_order(numbers: Sequence[int]) -> set[int]:
    """The positions of a longest run of numbers that never falls: the cells that were not moved."""
    ends: list[int] = []
    before: dict[int, int | None] = {}
    for position, number in enumerate(numbers):
        length = bisect.bisect_right(ends, number, key=numbers.__getitem__)
        before[position] = ends[length - 1] if length else None
        ends[length : length + 1] = [position]
    kept, last = set(), ends[-1] if ends else None
    while last is not None:
        kept.add(last)
        last = before[last]
    return kept
