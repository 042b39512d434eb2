"""Runs an assignment's test cells on plain answers, away from any student's code."""

import contextlib
import io
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from fluidlib._core.files import UserError
from fluidlib.course.assignment.source import Role, Template
from fluidlib.course.sandbox.cells import fresh_variables, run_cell
from fluidlib.course.sandbox.packing import unpack_answer
from fluidlib.marking.assignment import Notebook
from fluidlib.marking.scheme import SchemeError


class Question(NamedTuple):
    test: int  # the index of the cell that marks it
    calls: list[list[float]]  # for a function, the arguments to call it with


class Scored(NamedTuple):
    points: float
    output: dict[str, Any]


class FaultyTest(UserError):
    """One of the instructor's cells failed."""


class _Answers(Notebook):
    def __init__(self, purpose: str, find: Callable[[str, int], object]) -> None:
        self.purpose, self._find, self.cell = purpose, find, 0
        self.shown: dict[str, Any] = {}

    def answer(self, name: str) -> object:
        return self._find(name, self.cell)

    def show(self, output: dict[str, Any]) -> None:
        self.shown = output


def _explain(error: Exception) -> str:
    if isinstance(error, SchemeError):
        return str(error)
    reason = f"{type(error).__name__}: {error}"
    if isinstance(error, NameError):
        reason += ". A test cell sees answers only through task.check() and task.mark()"
    return reason


class Marker:
    def __init__(self, template: Template) -> None:
        self.template = template

    def _run(self, student_id: str, notebook: _Answers) -> dict[str, Scored]:
        variables = fresh_variables(student_id) | {Notebook.VARIABLE: notebook}
        scores = {}
        for slot in self.template.having(Role.SETUP, Role.TEST):
            notebook.cell, notebook.shown = slot.index, {}
            where = f"{self.template.name}, cell “{slot.name}”, student id “{student_id}”"
            try:
                with contextlib.redirect_stdout(io.StringIO()):
                    value = run_cell(slot.model, variables)
            except Exception as error:
                raise FaultyTest(f"{where}: {_explain(error)}") from error
            if slot.points is None:
                continue
            if type(value) is not float or not notebook.shown:
                raise FaultyTest(f"{where}: its last line must be task.score().")
            if value > slot.points:
                raise FaultyTest(
                    f"{where}: it gives {value:g} points but is worth {slot.points:g}."
                )
            scores[slot.name] = Scored(value, notebook.shown)
        return scores

    @cached_property
    def questions(self) -> dict[str, Question]:
        """What the test cells ask for, found by marking answers that only take notes."""
        found: dict[str, Question] = {}

        def spy(name: str, cell: int) -> object:
            calls = found.setdefault(name, Question(cell, [])).calls

            def function(*arguments: float) -> float:
                calls.append(list(arguments))
                return 1.0

            return function

        self._run("", _Answers("autograde", spy))
        return found

    def mark(
        self, student_id: str, answers: Mapping[str, Any], purpose: str = "autograde"
    ) -> dict[str, Scored]:
        """The points and output of each test cell, by its id."""
        questions = self.questions

        def find(name: str, _: int) -> object:
            return unpack_answer(answers.get(name), questions[name].calls)

        return self._run(student_id, _Answers(purpose, find))
