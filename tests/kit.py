"""The kit's assignments, for tests that mark answers without running a notebook."""

from functools import cache
from pathlib import Path

from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.source import Role, Source
from fluidlib.course.sandbox.cells import fresh_variables, run_cell
from fluidlib.course.sandbox.packing import pack_answer, unpack_answer
from fluidlib.marking.marks import MARKS

ROOT = Path(__file__).parents[1]
NAMES = sorted(path.parent.name for path in ROOT.glob("solutions/*/*.ipynb"))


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
