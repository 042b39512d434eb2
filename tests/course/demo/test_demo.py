"""The synthetic class."""

import json
import re

import pytest
from classwork import class_of
from kit import ROOT, marker

from fluidlib._core.files import UserError
from fluidlib.course.assignment.source import Role
from fluidlib.course.demo.command import SIZE, demo
from fluidlib.course.demo.synthetic import _SLIPS, NAME, submissions
from fluidlib.course.reports import analysis

pytestmark = pytest.mark.xdist_group("week")


@pytest.fixture
def records(demonstration):
    return [student.result for student in class_of(demonstration[0]).students]


def test_it_opens_a_report_that_says_what_it_is(demonstration):
    course, lines, opened = demonstration
    report = course.root / "reports" / f"{NAME}.html"
    assert opened == [report.as_uri()] and "synthetic" in lines[0]
    page = report.read_text(encoding="utf-8")
    for text in (
        "A synthetic class.",
        f"<b>{SIZE - 2}</b> graded",
        "Not gradable: 2",
        "Shared ids: 1",
        "Id left empty: 2",
        "Handed in without answers: 1",
        "Notes on handing in",
        "fluidlib show moody",
        "fluidlib show draining_tank",
    ):
        assert text in page


def test_the_class_shows_what_the_marking_can_do(demonstration, records):
    graded = [record for record in records if not record.not_gradable]
    assert len(records) == SIZE
    assert len(list(demonstration[0].root.glob("feedback/*/*/*.html"))) == len(graded)
    assert len(analysis.mistakes(graded)) >= 8
    assert sum(bool(record.repairs) for record in graded) >= 5
    carried = [m for r in graded for m in r.marks if "Right, given the" in m["reason"]]
    assert len(carried) >= 5
    totals = sorted(sum(mark["points"] for mark in record.marks) for record in graded)
    assert totals[0] == 0 and totals[-1] == 16 and len(set(totals)) > 10


def test_a_folder_in_use_is_left_alone(demonstration):
    mine = demonstration[0].root.with_name("fluidlib-demo")
    for folder in (mine, mine / "mine.txt", demonstration[0].root):
        with pytest.raises(UserError, match="Name a new folder"):
            list(demo(folder, browser=False))
    assert [path.read_bytes() for path in mine.iterdir()] == [b"mine"]


def test_submissions_differ_in_more_than_their_ids_and_can_be_repeated():
    students = list(submissions(400))
    assert len({s.name for s in students}) == len({s.student_id for s in students}) == 400
    assert len({json.dumps(student.notebook["cells"][2:]) for student in students}) > 350
    assert list(submissions(5)) == students[:5] != list(submissions(5, seed=1))


def test_every_slip_still_fits_the_model_answers_and_none_of_those_is_in_the_library():
    model = "\n".join(cell.model for cell in marker(NAME).source.having(Role.ANSWER))
    source = (ROOT / "fluidlib" / "course" / "demo" / "synthetic.py").read_text(encoding="utf-8")
    for slip in _SLIPS:
        lines = re.findall(rf"(?m)^ *{slip.variable} = (.*)", model)
        fitting = [line for line in lines if re.search(slip.pattern, line)]
        assert fitting and not any(line in source for line in fitting), slip
