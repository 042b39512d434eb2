"""Ordinary slips in a notebook, from the handed-in file to the mark and the class report."""

import pytest
from classwork import (
    RIGHT,
    Work,
    autograded,
    exported,
    feedback,
    grade,
    hand_in,
    make_course,
    record,
)

from fluidlib.marking.marks import MARKS

ITERATION = """from fluidlib import pipes
final_friction = 0.031
for _ in range(6):
    speed = outflow_speed(10, 5.0, final_friction, 20, 0.01)
    final_friction = pipes.friction_factor(speed * 1e4)
real_speed = f"{speed:.3g} m/s"
"""
USED = {
    "d_answer": ITERATION,
    "e_answer": 'misread_speed = f"{outflow_speed(10, 5, 0.026, 20, 0.01)} m/s"\n'
    'speed_error = "half"',
}


def with_formula(formula, **cells):
    return Work(
        d_formula=f"def outflow_speed(g, fall, f, length, diameter):\n    {formula}", **cells
    )


def in_part_c(old, new):
    assert old in RIGHT["c_answer"]
    return Work(c_answer=RIGHT["c_answer"].replace(old, new))


#: Each student's work, and the points that it loses.
CASES = {
    "bracket": (
        with_formula("return (2*g*fall/1 + f*length/diameter)**0.5", **USED),
        {"outflow_speed": 2},
    ),
    "caret": (with_formula("return (2*g*fall/(1 + f*length/diameter))^0.5", **USED), {}),
    "no_import": (with_formula("return sqrt(2*g*fall/(1 + f*length/diameter))", **USED), {}),
    "no_star": (with_formula("return ((2*g)(fall)/(1 + f*length/diameter))**0.5", **USED), {}),
    "given_g": (
        with_formula("return (2*given.g*fall/(1 + f*length/diameter))**0.5"),
        {"outflow_speed": 0.5},
    ),
    "no_quotes": (in_part_c('"31 kPa"', "31 kPa"), {}),
    "one_quote": (in_part_c('"31 kPa"', '"31 kPa'), {}),
    "curly_quotes": (in_part_c('"31 kPa"', "“31 kPa”"), {}),
    "bare_word": (in_part_c('"Turbulent "', "turbulent"), {}),
    "indented": (in_part_c("regime", "  regime"), {}),
    "misspelt": (in_part_c("trial_reynolds", "trial_reynold"), {}),
    "failed_line": (in_part_c("1e4", "rho * v * d / eta"), {"trial_reynolds": 1}),
    "unclear": (in_part_c('"31 kPa"', '"31 kPa or <b>62</b> kPa"'), {"trial_loss": 2}),
    "corrected_below": (
        Work(a_answer='hole_speed = "3.1 m/s"').add('hole_speed = "7.75 m/s"', after="a_marks"),
        {"hole_speed": 2},
    ),
    "no_library": (
        Work(a_answer='hole_speed = "1 m/s"\nimport solver\nhole_speed = solver.solve()'),
        {"hole_speed": 2},
    ),
    "id_last": (Work(student_id='student_id = "s4471902"'), {}),
}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    course = make_course(tmp_path_factory)
    for student, (work, _) in CASES.items():
        hand_in(course, student, work)
    grade(course)
    return course


@pytest.mark.parametrize("student", CASES)
def test_a_slip_costs_only_its_own_points(course, student):
    outputs = (o for cell in autograded(course, student)["cells"] for o in cell.get("outputs", ()))
    marks = [m for o in outputs if MARKS in o.get("data", ()) for m in o["data"][MARKS]["marks"]]
    lost = {m["name"]: m["out_of"] - m["points"] for m in marks if m["points"] < m["out_of"]}
    assert lost == CASES[student][1]


def test_what_could_not_be_judged_is_listed_with_its_text_and_a_link(course):
    report = (course.root / "reports" / "water_tank.html").read_text(encoding="utf-8")
    listed = report.partition("Answers for you to judge")[2].partition("</table>")[0]
    assert "trial_reynolds = rho * v * d / eta" in listed
    assert "31 kPa or &lt;b&gt;62" in listed
    assert listed.count("/formgrader/submissions/") == 3


def test_feedback_explains_an_answer_that_was_corrected_below_its_check(course):
    assert "Further down you changed it to 7.75 m/s" in feedback(course, "corrected_below")


def test_an_id_typed_last_is_recognised(course):
    assert "fit the book's numbers" in " ".join(record(course, "id_last").repairs)


def test_a_mark_that_a_missing_library_may_have_cost_is_withheld(course):
    assert "on this machine" in record(course, "no_library").reviews["a_marks"].reason


def test_export_keeps_a_file_that_it_did_not_write(course):
    (course.root / "marks.csv").write_text("Student,Exam\nAnn,17", encoding="utf-8")
    assert "held something else" in exported(course)[1]
    assert "Ann,17" in next(course.root.glob("earlier/*marks.csv")).read_text(encoding="utf-8")
