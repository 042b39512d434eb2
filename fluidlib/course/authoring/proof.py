"""Proves an assignment: for any student id it can be solved, and blanks earn nothing."""

import contextlib
import io
import os
import re
import warnings
from collections.abc import Iterable
from typing import Any

from fluidlib._core.files import UserError
from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.recognition import declared_names
from fluidlib.course.assignment.source import ID_CELL, Role, Source
from fluidlib.course.sandbox.cells import fresh_variables, run_cell
from fluidlib.course.sandbox.packing import pack_answer
from fluidlib.marking.assignment import Notebook

SAMPLE_SIZE = 60


def sample_ids(count: int = SAMPLE_SIZE) -> list[str]:
    return ["", *(f"s{1000000 + 7919 * number}" for number in range(count))]


def _answers(marker: Marker, student_id: str, *, blank: bool) -> dict[str, Any]:
    """Return the packed answers of the model solution, or of an untouched notebook."""
    variables, answers = fresh_variables(student_id), {}
    notebook = Notebook(variables)
    notebook.purpose = "autograde"
    variables[Notebook.VARIABLE] = notebook
    for cell in marker.source.having(Role.SETUP, Role.ANSWER, Role.TEST):
        if cell.role is Role.TEST:
            for name, calls in marker.asked_in(cell.index).items():
                answers[name] = pack_answer(variables.get(name), calls)
        elif cell.name != ID_CELL:
            try:
                run_cell(cell.released if blank else cell.model, variables)
            except Exception as error:
                if isinstance(error, SyntaxError) or not blank:
                    raise UserError(
                        f"{marker.source.name}, cell “{cell.name}”, student id “{student_id}”: "
                        f"the {'released cell' if blank else 'model answer'} stops with "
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


def prove(source: Source, student_ids: Iterable[str]) -> None:
    """Raise a ``UserError`` for the first fault found."""
    os.environ.setdefault("MPLBACKEND", "Agg")  # a model answer's plot must not open a window
    marker, worth = Marker(source), {cell.name: cell.points for cell in source.cells}
    with (
        contextlib.chdir(source.path.parent),
        contextlib.redirect_stdout(io.StringIO()),
        warnings.catch_warnings(action="ignore"),
    ):
        _check_layout(marker)
        for number, student_id in enumerate(student_ids):
            model = _answers(marker, student_id, blank=False)
            for test, (points, output) in marker.mark(student_id, model, "prove").items():
                if points != worth[test]:
                    raise UserError(
                        f"{source.name}, cell “{test}”, student id “{student_id}”: the model "
                        f"answer earns {points:g} of {worth[test]:g}.\n{output['text/plain']}"
                    )
            if number < SAMPLE_SIZE:
                blank = marker.mark(student_id, _answers(marker, student_id, blank=True))
                if earning := [test for test, result in blank.items() if result.points]:
                    raise UserError(
                        f"{source.name}, cell “{earning[0]}”: a blank notebook earns points. "
                        "Put each model answer between ### BEGIN SOLUTION and ### END SOLUTION."
                    )
