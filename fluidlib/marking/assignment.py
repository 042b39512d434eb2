"""The object that an assignment notebook talks to: givens, visible checks and hidden marking."""

import os
import sys
import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

from fluidlib.marking import marks as _marks
from fluidlib.marking.givens import Given, Givens, tidy_id
from fluidlib.marking.judge import MISTAKE_CREDIT, shown
from fluidlib.marking.questions import Form, Question, inspect
from fluidlib.marking.reading import Unanswered
from fluidlib.marking.scheme import Scheme, SchemeError


class Notebook:
    """Where answers come from and outputs go. By default, the notebook that is running."""

    #: The variable through which a grader hands an ``Assignment`` another kind of notebook.
    VARIABLE = "__fluidlib_notebook__"

    def __init__(self, variables: Mapping[str, Any]) -> None:
        self.variables = variables
        self.purpose = os.environ.get("NBGRADER_EXECUTION", "")
        #: Every given that the notebook has defined so far.
        self.givens: dict[str, Given] = {}

    def answer(self, name: str) -> object:
        return self.variables.get(name)

    def show(self, output: dict[str, Any]) -> None:
        from IPython.display import display

        display(output, raw=True)


def _one_formula(name: str, formula: object) -> str:
    match formula:
        case str():
            return formula
        case (*parts,) if all(isinstance(part, str) for part in parts):
            return "".join(f"({part}), " for part in parts)
    raise SchemeError(f'{name}: put the formula in quotes, as in "volume / time".')


class Assignment:
    """One student's version of an assignment.

    ``name`` and ``student_id`` together pick the numbers; an empty id gives the book's. Answers
    are read from the variables of the notebook that creates this object.
    """

    def __init__(self, name: str, student_id: str = "") -> None:
        variables = sys._getframe(1).f_globals
        self._notebook: Notebook = variables.get(Notebook.VARIABLE) or Notebook(variables)
        self._name, self._student_id = name, tidy_id(student_id)
        self._scheme = Scheme()
        self._forms: dict[str, Form] = {}
        self._charged: set[str] = set()
        self._marks: list[_marks.Mark] = []
        self._rubric = ""

    def givens(self, **givens: Given) -> Givens:
        """Pick this student's numbers. The result shows as a table."""
        picked = Givens(self._name, self._student_id, givens)
        self._notebook.givens |= givens
        self._scheme.true |= picked.si
        return picked

    def check(self, **forms: Form) -> None:
        """Say whether each answer is present, readable and of the right dimension; no more.

        Give each answer's name with a unit (``""`` for none), a list of words to choose from,
        or for a function a dictionary of sample arguments.
        """
        self._forms |= forms
        self._marks, self._rubric = [], ""
        if self._notebook.purpose not in ("", "validate"):
            return
        lines: list[tuple[float | None, str]] = []
        for name, form in forms.items():
            try:
                lines.append((1, f"{name}: {inspect(self._notebook.answer(name), form)}."))
            except Unanswered:
                lines.append((None, f"{name}: not answered yet."))
            except ValueError as error:
                lines.append((0, f"{name}: {error}"))
        faults = [text for credit, text in lines if not credit]
        if faults and self._notebook.purpose == "validate":
            raise AssertionError("\n".join(faults))
        if lines and not faults:
            lines.append((1, "Ready to hand in. This check does not say whether values are right."))
        if lines:
            self._notebook.show(_marks.note(lines))

    def let(self, **formulas: str) -> None:
        """Name intermediate results that the student is not asked for."""
        for name in formulas:
            if name in self._scheme.true:
                raise SchemeError(f"let() cannot define {name}: a given or answer has that name.")
        self._scheme.lets |= formulas

    def require(self, condition: str) -> None:
        """State what must hold in every student's version. ``fluidlib release`` tests it."""
        if self._notebook.purpose == "prove" and not self._scheme.work_out(condition, {}):
            raise SchemeError(f"“{condition}” does not hold")

    def mark(
        self,
        name: str,
        points: float,
        formula: str | tuple[str, ...],
        *,
        tolerance: float = 0.01,
        digits: tuple[int, int] | None = None,
        mistakes: Mapping[str, str | tuple[str, float]] | None = None,
        inputs: Mapping[str, Sequence[float]] | None = None,
        reread: str = "",
    ) -> None:
        """Mark one answer against a formula in SI units, also following the student's own values.

        ``digits`` is the fewest and most significant digits that are sensible. ``mistakes`` maps
        a sentence of help to the formula that the mistake gives, or to a substitution such as
        ``"diameter = outer_diameter"``, with a share of the points if that is not one half.
        ``inputs`` lists hidden values for each argument of a function.
        """
        if name not in self._forms:
            raise SchemeError(f"{name} is marked, but no check() above it says what is asked.")
        form = self._forms[name]
        formula = _one_formula(name, formula)
        if not 0 <= tolerance < 0.5:
            raise SchemeError(f"{name}: tolerance is a fraction. For 5 %, write 0.05.")
        if digits is not None and not (isinstance(digits, tuple | list) and len(digits) == 2):
            raise SchemeError(f"{name}: digits is the fewest and the most, as in digits=(2, 3).")
        if not isinstance(form, str | Mapping) and formula in form:
            formula = repr(formula)
        if list(inputs or ()) != (list(form) if isinstance(form, Mapping) else []):
            raise SchemeError(f"{name}: inputs= must list the same arguments as check() does.")
        cases = zip(*(inputs or {}).values(), strict=True)
        question = Question(
            name,
            form,
            formula,
            tolerance,
            digits,
            {
                k: (v, MISTAKE_CREDIT) if isinstance(v, str) else v
                for k, v in (mistakes or {}).items()
            },
            [dict(zip(inputs or (), case, strict=True)) for case in cases],
        )
        key = question.key(self._scheme)
        if self._notebook.purpose == "prove" and (
            faults := list(question.confusions(self._scheme))
        ):
            raise SchemeError("; ".join(faults))
        answer = self._notebook.answer(name)
        verdict = question.judge(answer, self._scheme, self._charged)
        question.carry_forward(verdict, key, self._scheme)
        if verdict.credit < 1:
            self._charged.add(verdict.mistake)
        self._marks.append(
            _marks.Mark(
                name=name,
                answer="" if verdict.reason == str(Unanswered()) else shown(answer),
                points=round(points * verdict.credit, 4),
                out_of=points,
                reason=verdict.reason,
                mistake=verdict.mistake,
                reread=verdict.reread or reread,
            )
        )

    def rubric(self, text: str) -> None:
        """Tell whoever marks the explanation above how to do so. Feedback leaves it out."""
        self._rubric = f"{self._rubric}\n\n{textwrap.dedent(text).strip()}".strip()

    def score(self) -> float:
        """Show this cell's marks and return their sum. It must be the cell's last line."""
        marks, rubric = self._marks, self._rubric
        self._marks, self._rubric = [], ""
        self._notebook.show(_marks.output(marks, rubric, self._student_id))
        return float(round(sum(mark["points"] for mark in marks), 4))
