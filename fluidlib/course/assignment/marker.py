"""Runs an assignment's test cells on plain answers, away from any student's code."""

import contextlib
import io
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from fluidlib._core.files import UserError
from fluidlib.course.assignment.source import Role, Source
from fluidlib.course.sandbox.cells import fresh_variables, run_cell
from fluidlib.course.sandbox.job import Calls
from fluidlib.marking import Given
from fluidlib.marking.assignment import Notebook
from fluidlib.marking.formulas import SchemeError
from fluidlib.marking.marks import MARKS, Mark, output
from fluidlib.marking.student_side import Arguments


class Question(NamedTuple):
    #: The index of the test cell that marks it.
    test: int
    #: For a function, the arguments to call it with.
    calls: Calls


class TestResult(NamedTuple):
    points: float
    #: What the test cell shows, by MIME type.
    output: dict[str, Any]

    @property
    def marks(self) -> list[Mark]:
        return list(self.output[MARKS]["marks"])

    def has_full_marks(self, besides: Collection[str] = ()) -> bool:
        """Whether every answer that was given is right, besides those named."""
        given = (mark for mark in self.marks if mark["answer"] and mark["name"] not in besides)
        return all(mark["points"] == mark["out_of"] for mark in given)

    def with_marks(self, marks: list[Mark]) -> "TestResult":
        stored = self.output[MARKS]
        return TestResult(self.points, output(marks, stored["rubric"], stored["student_id"]))


class FaultyTest(UserError):
    """One of the instructor's cells failed."""


class _AnswerSheet(Notebook):
    """Gives the tests their answers, and keeps what they ask for and what they show."""

    def __init__(self, purpose: str, answers: Mapping[str, object]) -> None:
        super().__init__({})
        self.purpose, self._answers = purpose, answers
        self.cell_index = 0
        self.questions: dict[str, Question] = {}
        self.shown: dict[str, Any] = {}

    def answer(self, name: str, calls: Sequence[Arguments] = ()) -> object:
        self.questions.setdefault(name, Question(self.cell_index, [dict(call) for call in calls]))
        return self._answers.get(name)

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
    """The answer key of an assignment."""

    def __init__(self, source: Source) -> None:
        self.source = source
        cells = source.having(Role.SETUP, Role.TEST)
        code = "\n".join(cell.model for cell in cells if not cell.drawing_names)
        self._cells = [cell for cell in cells if not cell.only_draws(code)]

    def _run(self, student_id: str, sheet: _AnswerSheet) -> dict[str, TestResult]:
        variables = fresh_variables(student_id)
        variables[Notebook.VARIABLE] = sheet
        results = {}
        for cell in self._cells:
            sheet.cell_index, sheet.shown = cell.index, {}
            where = f"{self.source.name}, cell “{cell.name}”, student id “{student_id}”"
            try:
                with (
                    contextlib.redirect_stdout(io.StringIO()),
                    contextlib.chdir(self.source.path.parent),  # for the files in data/
                ):
                    value = run_cell(cell.model, variables)
            except Exception as error:
                raise FaultyTest(f"{where}: {_explain(error)}") from error
            if cell.points is None:
                continue
            if type(value) is not float or not sheet.shown:
                raise FaultyTest(f"{where}: its last line must be task.score().")
            if value > cell.points:
                raise FaultyTest(
                    f"{where}: it gives {value:g} points but is worth {cell.points:g}."
                )
            results[cell.name] = TestResult(value, sheet.shown)
        return results

    @cached_property
    def _blank_sheet(self) -> _AnswerSheet:
        """What the assignment asks and gives, found by marking a sheet with no answers."""
        sheet = _AnswerSheet("autograde", {})
        self._run("", sheet)
        return sheet

    @property
    def questions(self) -> dict[str, Question]:
        return self._blank_sheet.questions

    @property
    def givens(self) -> dict[str, Given]:
        return self._blank_sheet.givens

    @property
    def book_keys(self) -> dict[str, Any]:
        """The right value of each answer, with the book's numbers."""
        return self._blank_sheet.keys

    def asked_in(self, test_index: int) -> dict[str, Calls]:
        """Return the answers that one test cell marks, each with its calls."""
        return {name: q.calls for name, q in self.questions.items() if q.test == test_index}

    def mark(
        self, student_id: str, answers: Mapping[str, object], purpose: str = "autograde"
    ) -> dict[str, TestResult]:
        """Mark unpacked answers. Returns the result of each test cell, by its id."""
        return self._run(student_id, _AnswerSheet(purpose, answers))
