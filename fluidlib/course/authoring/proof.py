"""An assignment tests itself: for any student id it can be solved, and blanks earn nothing."""

import contextlib
import io
import os
import re
import warnings
from collections.abc import Iterable
from typing import Any

from fluidlib._core.files import UserError
from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.source import ID_CELL, Role, Template, declared_names
from fluidlib.course.sandbox.cells import fresh_variables, run_cell
from fluidlib.course.sandbox.packing import pack_answer
from fluidlib.marking.assignment import Notebook

SAMPLE_SIZE = 60


def sample_ids(count: int = SAMPLE_SIZE) -> list[str]:
    return ["", *(f"s{1000000 + 7919 * number}" for number in range(count))]


def _answers(marker: Marker, student_id: str, *, blank: bool) -> dict[str, Any]:
    """What the model answers give, or the released placeholders."""
    variables, answers = fresh_variables(student_id), {}
    notebook = Notebook(variables)
    notebook.purpose = "autograde"
    variables[Notebook.VARIABLE] = notebook
    for slot in marker.template.having(Role.SETUP, Role.ANSWER, Role.TEST):
        if slot.role is Role.TEST:
            for name, (test, calls) in marker.questions.items():
                if test == slot.index:
                    answers[name] = pack_answer(variables.get(name), calls)
        elif slot.name != ID_CELL:
            try:
                run_cell(slot.released if blank else slot.model, variables)
            except Exception as error:
                if isinstance(error, SyntaxError) or not blank:
                    raise UserError(
                        f"{marker.template.name}, cell “{slot.name}”, student id “{student_id}”: "
                        f"the {'released cell' if blank else 'model answer'} stops with "
                        f"{type(error).__name__}: {error}"
                    ) from error
    return answers


def _check_layout(marker: Marker) -> None:
    template = marker.template
    declared = declared_names("\n".join(slot.model for slot in template.having(Role.SETUP)))
    if declared[:1] != [template.name]:
        raise UserError(
            f'{template.name}: a read-only cell must hold Assignment("{template.name}", '
            "student_id), with the name of the notebook."
        )
    shown = "\n".join(slot.released for slot in template.having(Role.ANSWER))
    for name in marker.questions:
        if not re.search(rf"\b{name}\b", shown):
            raise UserError(
                f"{template.name}: students would get no line for {name}. "
                f"Put {name} = ... above ### BEGIN SOLUTION."
            )
    first = next(iter(template.having(Role.ANSWER)), None)
    if first is None or first.name != ID_CELL or 'student_id = ""' not in first.released:
        raise UserError(
            f"{template.name}: the first answer cell must have the id student_id and hold "
            'student_id = "". `fluidlib new` shows the layout.'
        )
    for slot in template.having(Role.TEST):
        if ".mark(" in slot.released or ".rubric(" in slot.released:
            raise UserError(
                f"{template.name}, cell “{slot.name}”: students would see the key. Put mark() and "
                "rubric() between ### BEGIN HIDDEN TESTS and ### END HIDDEN TESTS."
            )


def prove(template: Template, student_ids: Iterable[str]) -> None:
    """Raise a ``UserError`` for the first fault found."""
    os.environ.setdefault("MPLBACKEND", "Agg")  # a model answer's plot must not open a window
    marker, worth = Marker(template), {slot.name: slot.points for slot in template.slots}
    with (
        contextlib.chdir(template.path.parent),
        contextlib.redirect_stdout(io.StringIO()),
        warnings.catch_warnings(action="ignore"),
    ):
        _check_layout(marker)
        for number, student_id in enumerate(student_ids):
            model = _answers(marker, student_id, blank=False)
            for cell, (points, output) in marker.mark(student_id, model, "prove").items():
                if points != worth[cell]:
                    raise UserError(
                        f"{template.name}, cell “{cell}”, student id “{student_id}”: the model "
                        f"answer earns {points:g} of {worth[cell]:g}.\n{output['text/plain']}"
                    )
            if number < SAMPLE_SIZE:
                blank = marker.mark(student_id, _answers(marker, student_id, blank=True))
                if earning := [cell for cell, scored in blank.items() if scored.points]:
                    raise UserError(
                        f"{template.name}, cell “{earning[0]}”: a blank notebook earns points. "
                        "Put each model answer between ### BEGIN SOLUTION and ### END SOLUTION."
                    )
