"""Copies what an author states once, in ``task.mark``, to the other places that need it.

- A test cell that is set to 0 points gets the sum of its marks.
- ``{{points}}`` in the text becomes the total, and ``{{points NAME}}`` the points of one answer or
  of one manually graded cell.
- The visible check is told which answers are marked on their digits.
"""

import ast
import contextlib
import re
from collections.abc import Iterator
from typing import Any

from nbgrader import utils

from fluidlib._core.files import UserError
from fluidlib.course.sandbox.cells import statements

_PLACEHOLDER = re.compile(r"\{\{ *points(?: +([\w-]+))? *\}\}")


def _marks_in(code: str) -> Iterator[tuple[str, str, dict[str, Any]]]:
    """Yield each ``task.mark`` in a cell: the variable, the answer's name, and its arguments."""
    for node in statements(code):
        match node:
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(task), "mark"), positional, keywords)):
                given = dict(zip(["name", "points"], positional, strict=False))
                given |= {str(keyword.arg): keyword.value for keyword in keywords}
                plain = {}
                for argument in given.keys() & {"name", "points", "digits"}:
                    with contextlib.suppress(ValueError):
                        plain[argument] = ast.literal_eval(given[argument])
                if isinstance(plain.get("name"), str):
                    yield task, plain["name"], plain


def _complete_test(cell: Any, points: dict[str, float]) -> None:
    marks = list(_marks_in(cell.source))
    own = {
        name: plain["points"]
        for _, name, plain in marks
        if isinstance(plain.get("points"), int | float)
    }
    points |= own
    if not cell.metadata.nbgrader.get("points"):
        cell.metadata.nbgrader["points"] = sum(own.values())
    digits = [f"{name}={plain['digits']}" for _, name, plain in marks if plain.get("digits")]
    if digits and ".digits(" not in cell.source:
        cell.source = f"{marks[0][0]}.digits({', '.join(digits)})\n{cell.source}"


def complete(notebook: Any, title: str) -> None:
    """Fill in a source notebook, in place."""
    points: dict[str, float] = {}
    graded = [cell for cell in notebook.cells if utils.is_grade(cell) or utils.is_task(cell)]
    for cell in graded:
        if cell.cell_type == "code" and not utils.is_solution(cell):
            _complete_test(cell, points)
    labels = [cell.metadata.nbgrader for cell in graded]
    by_cell = {label.get("grade_id"): float(label.get("points") or 0) for label in labels}

    def in_words(found: re.Match[str]) -> str:
        number = (by_cell | points).get(found[1]) if found[1] else sum(by_cell.values())
        if number is None:
            raise UserError(
                f"{title}: {found[0]} names no marked answer or graded cell. "
                f"Use one of {', '.join(map(str, points | by_cell))}."
            )
        return "1 point" if number == 1 else f"{number:g} points"

    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _PLACEHOLDER.sub(in_words, cell.source)
