"""Which id a student worked with, when the first cell does not plainly say."""

import ast
import json
import re
from collections.abc import Iterator
from html import unescape
from typing import Any

from fluidlib.course.assignment.source import ID_CELL, Role
from fluidlib.course.repair.cells import Piece
from fluidlib.course.sandbox.cells import names_bound, statements
from fluidlib.marking.givens import tidy_id

_QUOTED = r"""["'“”‘’]([^"'“”‘’\\\n]{0,80})["'“”‘’]"""
_ASSIGNED = re.compile(
    rf"(?m)^ *{ID_CELL} *= *(?:{_QUOTED}|([\w.@-]*\d[\w.@-]*)) *[,;]? *(?:#.*)?$"
)
_IN_GIVENS = re.compile(rf"Assignment\([^,\n]*, *{_QUOTED}")


def _typed(pieces: list[Piece]) -> list[str]:
    found = (m[1] or m[2] or "" for p in pieces if p.is_code for m in _ASSIGNED.finditer(p.source))
    return [text for text in found if text.strip()]


def _shown(cells: list[Any]) -> str | None:
    """The id in the saved table of givens: empty for the book's, None if there is no table."""
    outputs = [cell.get("outputs") for cell in cells if isinstance(cell, dict)]
    text = json.dumps(outputs, ensure_ascii=False)
    found = re.search(r"<th>(?:Book value|Value for ([^<\\\"]{1,80}))</th>", text)
    return found and unescape(found[1] or "")


def _sets_plainly(code: list[ast.stmt], student_id: str) -> bool:
    last = [node for node in code if ID_CELL in names_bound(node)][-1:]
    value = last[0].value if last and isinstance(last[0], ast.Assign) else None
    return isinstance(value, ast.Constant) and str(value.value) == student_id


def settle_id(pieces: list[Piece], submitted: list[Piece], cells: list[Any]) -> Iterator[str]:
    """Make the id stand right above the givens, and say where that took a guess.

    A typed id goes before the saved table, or a copied notebook with the id changed would pass.
    """
    setup = next((n for n, p in enumerate(pieces) if p.role is Role.SETUP), 0)
    above = [node for piece in pieces[:setup] if piece.is_code for node in statements(piece.source)]
    typed = _typed(pieces[:setup]) or _IN_GIVENS.findall("\n".join(p.source for p in submitted))
    shown = _shown(cells)
    if typed:
        chosen = typed[-1]
        if shown is not None and tidy_id(shown) != tidy_id(chosen):
            whose = f"the numbers for {shown}" if shown else "the book's numbers"
            yield f"The id is {chosen}, and was used, but the notebook last ran with {whose}."
    elif shown is not None:
        chosen = shown
    elif further_down := _typed(pieces[setup:]):
        chosen = further_down[0]
    else:
        return
    plain = _sets_plainly(above, chosen)
    if not plain or len(above) > 1:  # a line above the id could fail
        pieces.insert(setup, Piece(True, f"{ID_CELL} = {chosen!r}", unedited=True))
    if chosen and not plain:
        yield f"The student id was not plainly in its cell, and was taken to be {chosen}."
