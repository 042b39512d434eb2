"""Proves an assignment: for any id it can be solved, also on paper, and blanks earn nothing."""

import ast
import contextlib
import copy
import io
import os
import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from fluidlib._core.files import UserError
from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.recognition import declared_names
from fluidlib.course.assignment.source import ID_CELL, Role, Source, SourceCell
from fluidlib.course.sandbox.cells import fresh_variables, parse, run_cell
from fluidlib.course.sandbox.packing import pack_answer, unpack_answer
from fluidlib.course.wording import count
from fluidlib.marking.assignment import Notebook
from fluidlib.marking.rounding import to_three_digits

SAMPLE_SIZE = 60


def sample_ids(count: int = SAMPLE_SIZE) -> list[str]:
    return ["", *(f"s{1000000 + 7919 * number}" for number in range(count))]


def _three_digits(value: Any) -> Any:
    if isinstance(value, float):
        return to_three_digits(value)
    if isinstance(getattr(value, "magnitude", None), float):
        return type(value)(to_three_digits(value.magnitude), value.units)
    return value


class _RoundEachStep(ast.NodeTransformer):
    """Rewrites code to keep three digits of every result, as someone does who works on paper."""

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        return node  # a function is marked as it is

    def visit_Lambda(self, node: ast.Lambda) -> ast.AST:
        return node

    def _rounded(self, node: ast.expr) -> ast.expr:
        return ast.Call(ast.Name(_three_digits.__name__, ast.Load()), [node], [])

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.op, ast.Add | ast.Sub):  # each term is written down
            node.left, node.right = self._rounded(node.left), self._rounded(node.right)
        return node

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        self.generic_visit(node)
        node.value = self._rounded(node.value)
        return node


@lru_cache(maxsize=64)
def _with_rounding(code: str) -> str:
    return ast.unparse(
        ast.fix_missing_locations(_RoundEachStep().visit(copy.deepcopy(parse(code))))
    )


def _answers(
    marker: Marker, student_id: str, code_of: Callable[[SourceCell], str], *, may_fail: bool = False
) -> dict[str, object]:
    """Run the notebook with some code in its answer cells, and return the answers."""
    variables, answers = fresh_variables(student_id), {}
    notebook = Notebook(variables)
    notebook.purpose = "autograde"
    variables |= {Notebook.VARIABLE: notebook, _three_digits.__name__: _three_digits}
    cells = marker.source.having(Role.SETUP, Role.ANSWER, Role.TEST)
    other_code = "\n".join(cell.model for cell in cells if not cell.drawing_names)
    for cell in cells:
        if cell.role is Role.TEST:
            for name, calls in marker.asked_in(cell.index).items():
                answers[name] = unpack_answer(pack_answer(variables.get(name), calls))
        elif cell.name != ID_CELL and not (may_fail and cell.only_draws(other_code)):
            try:
                run_cell(code_of(cell) if cell.role is Role.ANSWER else cell.model, variables)
            except Exception as error:
                if isinstance(error, SyntaxError) or not may_fail:
                    raise UserError(
                        f"{marker.source.name}, cell “{cell.name}”, student id “{student_id}”: "
                        f"the {'released cell' if may_fail else 'model answer'} stops with "
                        f"{type(error).__name__}: {error}"
                    ) from error
    return answers


def _check_layout(marker: Marker) -> None:
    source = marker.source
    declared = declared_names("\n".join(cell.model for cell in source.having(Role.SETUP)))
    if declared[:1] != [source.name]:
        raise UserError(
            f'{source.name}: a read-only cell must hold Assignment("{source.name}", '
            "student_id), with the name of the notebook."
        )
    shown = "\n".join(cell.released for cell in source.having(Role.ANSWER))
    for name in marker.questions:
        if not re.search(rf"\b{name}\b", shown):
            raise UserError(
                f"{source.name}: students would get no line for {name}. "
                f"Put {name} = ... above ### BEGIN SOLUTION."
            )
    first = next(iter(source.having(Role.ANSWER)), None)
    if first is None or first.name != ID_CELL or 'student_id = ""' not in first.released:
        raise UserError(
            f"{source.name}: the first answer cell must have the id student_id and hold "
            'student_id = "". `fluidlib new` shows the layout.'
        )
    for cell in source.having(Role.TEST):
        if ".mark(" in cell.released or ".rubric(" in cell.released:
            raise UserError(
                f"{source.name}, cell “{cell.name}”: students would see the key. Put mark() and "
                "rubric() between ### BEGIN HIDDEN TESTS and ### END HIDDEN TESTS."
            )


def _check_model(marker: Marker, student_id: str) -> None:
    answers = _answers(marker, student_id, lambda cell: cell.model)
    worth = {cell.name: cell.points for cell in marker.source.graded_cells}
    for test, (points, output) in marker.mark(student_id, answers, "prove").items():
        if points != worth[test]:
            raise UserError(
                f"{marker.source.name}, cell “{test}”, student id “{student_id}”: the model "
                f"answer earns {points:g} of {worth[test]:g}.\n{output['text/plain']}"
            )


def _check_blank(marker: Marker, student_id: str) -> None:
    answers = _answers(marker, student_id, lambda cell: cell.released, may_fail=True)
    for test, result in marker.mark(student_id, answers).items():
        if result.points:
            raise UserError(
                f"{marker.source.name}, cell “{test}”: a blank notebook earns points. "
                "Put each model answer between ### BEGIN SOLUTION and ### END SOLUTION."
            )


def _lost_to_rounding(marker: Marker, student_id: str) -> list[str]:
    """Return the answers that lose marks when the model answer is worked to three digits."""
    answers = _answers(marker, student_id, lambda cell: _with_rounding(cell.model), may_fail=True)
    marks = (mark for test in marker.mark(student_id, answers).values() for mark in test.marks)
    lost = (mark for mark in marks if mark["points"] < mark["out_of"])
    return [mark["name"] for mark in lost if "significant digits" not in mark["reason"]]


def prove(source: Source, student_ids: Iterable[str]) -> list[str]:
    """Raise a ``UserError`` for the first fault. Return a line for each fault of rounding."""
    os.environ.setdefault("MPLBACKEND", "Agg")  # a model answer's plot must not open a window
    marker, unfair = Marker(source), defaultdict(list)
    with (
        contextlib.chdir(source.path.parent),
        contextlib.redirect_stdout(io.StringIO()),
        warnings.catch_warnings(action="ignore"),
    ):
        _check_layout(marker)
        for number, student_id in enumerate(student_ids):
            _check_model(marker, student_id)
            if number <= SAMPLE_SIZE:
                _check_blank(marker, student_id)
                for name in _lost_to_rounding(marker, student_id):
                    unfair[name].append(student_id)
    return [
        f"{source.name}: rounding the working to three digits loses marks for {name}, for "
        f"{count(len(ids), 'id')} such as “{ids[0]}”. Raise its tolerance, or write the key with "
        "the same differences as the model answer."
        for name, ids in unfair.items()
    ]
