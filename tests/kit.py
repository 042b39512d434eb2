"""The kit's assignments, for tests that mark answers without running a notebook."""

from functools import cache
from pathlib import Path

from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.source import Role, Source
from fluidlib.course.sandbox.cells import fresh_variables, run_cell
from fluidlib.course.sandbox.packing import pack_answer, unpack_answer
from fluidlib.marking import Assignment
from fluidlib.marking.assignment import Notebook
from fluidlib.marking.marks import MARKS

ROOT = Path(__file__).parents[1]
NAMES = sorted(path.parent.name for path in ROOT.glob("solutions/*/*.ipynb"))

#: The water tank, answered by hand with the book's numbers.
TANK = {
    "hole_speed": "7.75 m/s",
    "ideal_speed": "10.0 m/s",
    "trial_reynolds": "1.0e4",
    "regime": "turbulent",
    "trial_friction": 0.0309,
    "trial_loss": "30.9 kPa",
    "outflow_speed": lambda g, h, f, length, d: (2 * g * h / (1 + f * length / d)) ** 0.5,
    "final_friction": 0.0288,
    "real_speed": "1.31 m/s",
    "misread_speed": "1.374 m/s",
    "speed_error": "half",
}


@cache
def marker(name):
    return Marker(Source(ROOT / "solutions" / name / f"{name}.ipynb"))


def marks(name, student_id="", /, **answers):
    """The mark for each question, by name. Answers that are left out count as blank."""
    questions = marker(name).questions
    packed = {
        key: value if callable(value) else unpack_answer(pack_answer(value, questions[key].calls))
        for key, value in answers.items()
    }
    cells = marker(name).mark(student_id, packed).values()
    return {mark["name"]: mark for cell in cells for mark in cell.output[MARKS]["marks"]}


def lost(name, student_id="", /, **answers):
    """The points lost on each of the given answers that loses any."""
    given = [mark for key, mark in marks(name, student_id, **answers).items() if key in answers]
    return {m["name"]: m["out_of"] - m["points"] for m in given if m["points"] < m["out_of"]}


def set_up(name, student_id):
    """The variables of a student's notebook after its set-up cells, and the value of each cell."""
    variables = fresh_variables(student_id)
    cells = marker(name).source.having(Role.SETUP)
    return variables, [run_cell(cell.model, variables) for cell in cells]


class Sheet:
    """An assignment with no notebook: ``task`` reads these answers, and its outputs are kept."""

    def __init__(self, **answers):
        self.outputs = []
        notebook = Notebook(answers)
        notebook.show = self.outputs.append
        self.task = eval(
            "Assignment('sheet')", {"Assignment": Assignment, Notebook.VARIABLE: notebook}
        )

    def check(self, **forms):
        """Return what the visible check says."""
        self.task.check(**forms)
        return self.outputs[-1]["text/plain"]

    def marks(self):
        self.task.score()
        return self.outputs[-1][MARKS]["marks"]

    def points(self):
        return [mark["points"] for mark in self.marks()]


def one_mark(answer, form, key="", **options):
    """Mark one answer out of 1 point."""
    sheet = Sheet(answer=answer)
    sheet.check(answer=form)
    sheet.task.mark("answer", 1, key, **options)
    return sheet.marks()[0]
