"""Finds which id a student worked with, when the first cell does not plainly say."""

import ast
import re
from collections.abc import Iterator
from html import unescape
from typing import Any

from fluidlib.course.assignment.source import ID_CELL, Role
from fluidlib.course.repair.cells import SubmittedCell
from fluidlib.course.sandbox.cells import names_bound, statements
from fluidlib.course.submission import text_at
from fluidlib.marking.givens import tidy_id

_QUOTED = r"""["'“”‘’]([^"'“”‘’\\\n]{0,80})["'“”‘’]"""
_ASSIGNED = re.compile(
    rf"(?m)^ *{ID_CELL} *= *(?:{_QUOTED}|([\w.@-]*\d[\w.@-]*)) *[,;]? *(?:#.*)?$"
)
_IN_GIVENS = re.compile(rf"Assignment\([^,\n]*, *{_QUOTED}")
_TABLE_HEADING = re.compile(r"<th>(?:Book value|Value for ([^<]{1,80}))</th>")


def saved_tables(cells: list[dict[str, Any]]) -> list[tuple[str, str]]:
    """Return each table of givens in a notebook's outputs, with its id. The book's has none."""
    tables = []
    for cell in cells:
        outputs = cell.get("outputs")
        for output in outputs if isinstance(outputs, list) else ():
            html = text_at(output, "data", "text/html")
            if heading := _TABLE_HEADING.search(html):
                tables.append((unescape(heading[1] or ""), html))
    return tables


def _typed_ids(cells: list[SubmittedCell]) -> list[str]:
    code = "\n".join(cell.source for cell in cells if cell.is_code)
    found = (quoted or bare for quoted, bare in _ASSIGNED.findall(code))
    return [text for text in found if text.strip()]


def _sets_plainly(code: list[ast.stmt], student_id: str) -> bool:
    """Whether the last statement that sets the id is a plain ``student_id = "..."``."""
    match [node for node in code if ID_CELL in names_bound(node)]:
        case [*_, ast.Assign(value=ast.Constant(value))]:
            return str(value) == student_id
    return False


def settle_id(
    rebuilt: list[SubmittedCell], submitted: list[SubmittedCell], saved_id: str | None
) -> Iterator[str]:
    """Put the id right above the givens, and say where that took a guess.

    A typed id counts before that of the saved table. Otherwise a copied notebook with only the id
    changed would pass.
    """
    setup = next((place for place, cell in enumerate(rebuilt) if cell.role is Role.SETUP), 0)
    above, below = rebuilt[:setup], rebuilt[setup:]
    typed = _typed_ids(above) or _IN_GIVENS.findall("\n".join(cell.source for cell in submitted))
    if typed:
        chosen = typed[-1]
        if saved_id is not None and tidy_id(saved_id) != tidy_id(chosen):
            whose = f"the numbers for {saved_id}" if saved_id else "the book's numbers"
            yield f"The id is {chosen}, and was used, but the notebook last ran with {whose}."
    elif saved_id is not None:
        chosen = saved_id
    elif typed_below := _typed_ids(below):
        chosen = typed_below[0]
    else:
        return
    code_above = [node for cell in above if cell.is_code for node in statements(cell.source)]
    is_plain = _sets_plainly(code_above, chosen)
    if not is_plain or len(code_above) > 1:  # a line above the id could fail
        rebuilt.insert(setup, SubmittedCell(True, f"{ID_CELL} = {chosen!r}", unedited=True))
    if chosen and not is_plain:
        yield f"The student id was not plainly in its cell, and was taken to be {chosen}."
