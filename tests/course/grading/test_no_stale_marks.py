"""After an instructor's ordinary slip, a mark is right, or it is withheld and listed."""

import json
import shutil
from pathlib import Path

import pytest
from classwork import (
    Work,
    command,
    edit_solution,
    exported,
    feedback,
    fluidlib,
    gradebook,
    hand_in,
    mark_by_hand,
    model_work,
    released,
)
from downloads import NAME, snapshot, zipped
from kit import marker

from fluidlib.course.assignment.marker import Marker
from fluidlib.marking.givens import Givens

KEY = '"sqrt(2 * g * level)",'
LEVELS = "3.6, 3.8, 4.0]"


def raise_points(course):
    edit_solution(course, "a_marks", "    2,\n", "    6,\n", points=6)


@pytest.mark.parametrize("then", [["release", NAME], ["handout"], ["--version"]], ids=str)
def test_export_marks_again_after_an_edit_and_says_what_changed(course, then):
    hand_in(course, "ann", Work())
    hand_in(course, "bo", Work(a_answer=""))
    fluidlib(course, "grade", NAME)
    assert exported(course)[0] == {"ann": 16, "bo": 14}
    raise_points(course)
    fluidlib(course, *then)
    marks, said = exported(course)
    assert marks == {"ann": 20, "bo": 14}
    assert "ann: 16/20 was exported, and it is now 20/24 (+4)" in said
    assert "Changed since" not in exported(course)[1]


def test_a_change_is_told_by_every_grade_until_it_is_exported(course):
    hand_in(course, "ann", Work(a_answer='hole_speed = "7.4 m/s"'))
    hand_in(course, "bo", Work())
    fluidlib(course, "grade", NAME)
    before = exported(course)[0]["ann"]
    edit_solution(course, "a_marks", KEY, KEY + " tolerance=0.05,")
    for _ in range(2):
        said = fluidlib(course, "grade", NAME)
        assert f"last export: 1\n  ann: {before:g}/20 was exported, and it is now 16/20" in said
    assert "Changed since the last export: 1" in course.report(NAME).read_text(encoding="utf-8")


def test_export_follows_new_work_removed_work_and_stock_nbgrader(course):
    for student in ("ann", "bo", "teststudent"):
        hand_in(course, student, Work(a_answer=""))
    fluidlib(course, "grade", NAME)
    hand_in(course, "ann", Work())
    hand_in(course, "cy", Work())
    shutil.rmtree(course.root / "submitted" / "teststudent")
    with gradebook(course) as book:  # as a failed run of nbgrader autograde leaves it
        book.find_grade("d_marks", NAME, NAME, "bo").auto_score = 0
        book.db.commit()
    marks, said = exported(course)
    assert marks == {"ann": 16, "bo": 14, "cy": 16}
    assert "no longer in submitted/: 1\n  teststudent" in said


@pytest.mark.parametrize("lost", [".fluidlib", "autograded", "feedback"])
def test_a_manual_mark_for_an_earlier_answer_is_withheld_until_confirmed(course, lost):
    hand_in(course, "ann", Work())
    hand_in(course, "bo", Work())
    fluidlib(course, "grade", NAME)
    for student in ("ann", "bo"):
        mark_by_hand(course, student, "a_explanation", 2)
    shutil.rmtree(course.root / lost)
    hand_in(course, "ann", Work(a_explanation="No idea"))
    hand_in(course, "bo", Work(b_answer=""))  # the explanation is the same
    marks, said = exported(course)
    assert marks["ann"] is None and marks["bo"] is not None
    assert "ann: a_explanation: your mark of 2 was given for an earlier answer" in said
    with gradebook(course) as book:
        assert book.find_grade("a_explanation", NAME, NAME, "ann").manual_score == 2
    mark_by_hand(course, "ann", "a_explanation", 2)  # Resolve
    raise_points(course)
    assert exported(course)[0]["ann"] == 22


def test_the_doubt_ends_when_the_marked_answer_comes_back(course):
    hand_in(course, "ann", Work())
    fluidlib(course, "grade", NAME)
    mark_by_hand(course, "ann", "a_explanation", 2)
    for text in ("No idea", "Still no idea"):
        hand_in(course, "ann", Work(a_explanation=text))
        assert exported(course)[0] == {"ann": None}
    hand_in(course, "ann", Work())
    assert exported(course)[0] == {"ann": 18}


def test_a_mark_given_after_stock_autograde_is_tied_to_its_answer_too(course):
    hand_in(course, "ann", Work())
    command(course, "nbgrader", "autograde", NAME)
    mark_by_hand(course, "ann", "a_explanation", 2)
    hand_in(course, "ann", Work(a_explanation="No idea"))
    assert exported(course)[0] == {"ann": None}


@pytest.mark.parametrize(
    ("cell", "edit", "cause"),
    [
        ("a_explanation", {"points": 1}, "your mark of 2 is above its maximum of 1"),
        ("a_explanation", {"points": 4}, "given out of 2, and it is now out of 4"),
        ("b_marks", {"old": "    1,\n", "new": "    3,\n", "points": 3}, "now out of 3"),
    ],
)
def test_a_manual_mark_is_withheld_when_its_question_changes_weight(course, cell, edit, cause):
    hand_in(course, "ann", Work())
    fluidlib(course, "grade", NAME)
    mark_by_hand(course, "ann", cell, 2 if cell == "a_explanation" else 0.5)
    edit_solution(course, cell, **edit)
    assert cause in fluidlib(course, "grade", NAME)
    assert exported(course)[0] == {"ann": None}
    mark_by_hand(course, "ann", cell, 1)
    assert exported(course)[0] == {"ann": 17 if cell == "a_explanation" else 16}


def canvas(name, first_upload, make=model_work):
    return {
        f"s{user}_{user}_{first_upload + user}_{name}.ipynb": make(name, f"s{user}")
        for user in (1, 2, 3)
    }


def test_a_download_of_another_assignment_is_refused_with_nothing_filed(course, tmp_path):
    wrong = zipped(tmp_path / "wrong.zip", canvas("pelton", 900))
    said = fluidlib(course, "grade", NAME, wrong, status=1)
    assert "3 of 3 students is for “pelton”" in said and "fluidlib grade pelton wrong.zip" in said
    assert snapshot(course.root / "submitted") == {}
    right = zipped(tmp_path / "right.zip", canvas(NAME, 500))
    assert "(3 new)" in fluidlib(course, "grade", NAME, right)
    reports = zipped(tmp_path / "reports.zip", {f"s{n}_{n}_95{n}_r.pdf": "%PDF" for n in (1, 2, 3)})
    assert "has a notebook" in fluidlib(course, "grade", NAME, reports, status=1)
    assert exported(course)[0] == {"s1_1": 16, "s2_2": 16, "s3_3": 16}


@pytest.mark.parametrize("order", [1, -1])
def test_one_students_wrong_notebook_never_outranks_their_right_one(course, tmp_path, order):
    right = canvas(NAME, 500)
    mixed = dict(list(right.items())[:2]) | {"s3_3_990_w.ipynb": model_work("pelton", "s3")}
    for files in [right, mixed][::order]:
        fluidlib(course, "grade", NAME, zipped(tmp_path / "d.zip", files))
    assert exported(course)[0]["s3_3"] == 16


def test_every_file_of_a_canvas_attempt_is_looked_at(course, tmp_path):
    files = {"ann_11_901_tank.ipynb": Work(), "ann_11_902_tank-1.ipynb": Work(answers={})}
    files |= {
        "bo_12_903_tank.ipynb": Work(a_answer="hole_speed = 1"),
        "bo_12_904_tank-1.ipynb": Work(),
    }
    fluidlib(course, "grade", NAME, zipped(tmp_path / "d.zip", files))
    assert exported(course)[0] == {"ann_11": 16, "bo_12": 16}


def test_a_newer_attempt_that_cannot_be_filed_withholds_the_older_mark(course, tmp_path):
    older = zipped(tmp_path / "older.zip", canvas(NAME, 500))
    newer = zipped(
        tmp_path / "newer.zip", {"s1_1_900_w.ipynb": Work(), "s1_1_901_clip.mov": bytes(51 * 2**20)}
    )
    for download in (older, newer, older):
        fluidlib(course, "grade", NAME, download)
    marks, said = exported(course)
    assert marks["s1_1"] is None and "more than 50 MB" in said
    (tmp_path / "s1_1.ipynb").write_bytes(bytes(Work()))
    fluidlib(course, "grade", NAME, tmp_path / "s1_1.ipynb")
    assert exported(course)[0]["s1_1"] == 16


@pytest.mark.parametrize("order", [1, -1])
def test_anonymous_and_named_canvas_downloads_are_one_student(course, tmp_path, order):
    first, second = ["anon_aB3xZ_9001_w.ipynb", "ashann_11_9001_w.ipynb"][::order]
    fluidlib(course, "grade", NAME, zipped(tmp_path / "1.zip", {first: Work()}))
    (student,) = course.students(NAME)
    mark_by_hand(course, student, "a_explanation", 2)
    fluidlib(course, "grade", NAME, zipped(tmp_path / "2.zip", {second: Work()}))
    book = 'Student,ID,SIS Login ID,Water tank (9)\nPoints Possible,,,20\n"Ash, Ann",11,a,'
    (course.root / "g.csv").write_text(book, encoding="utf-8")
    fluidlib(course, "export", NAME, "g.csv", "-o", "o.csv")
    assert course.students(NAME) == [student]
    assert (course.root / "o.csv").read_text(encoding="utf-8") == book + "18"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (LEVELS, "3.6, 3.8, 4.0, 4.2]"),
        (LEVELS, "3.8, 3.6, 4.0]"),
        ('"10 m/s²"', '"9.81 m/s²"'),
        ("[600, 700, 800, 900]),", "[600, 700, 800, 950]),"),
    ],
)
def test_new_numbers_are_refused_once_handed_out(course, old, new):
    fluidlib(course, "handout", NAME)
    hand_in(course, "ann", Work())
    before = released(course).read_bytes()
    edit_solution(course, "givens", old, new)
    for action in ("grade", "release", "handout"):
        assert f"release {NAME} --new-numbers" in fluidlib(course, action, NAME, status=1)
    assert released(course).read_bytes() == before


def test_other_edits_of_the_givens_are_free(course):
    edit_solution(course, "givens", LEVELS, "3.6, 3.8]")  # before handing out
    fluidlib(course, "handout", NAME)
    edit_solution(course, "givens", "Diameter of the hole", "Bore of the hole")
    edit_solution(course, "givens", '"20 mm"),', '"2 cm"),\n    air=Given("Air", "1 bar"),')
    assert "Released" in fluidlib(course, "release", NAME)


@pytest.mark.parametrize("with_table", [True, False])
def test_work_done_with_other_numbers_is_withheld_and_listed(course, with_table):
    # With seven levels, s1234567 has 3.8 m, which gives 8.72 m/s. With six it has another.
    work = Work(
        answers={"student_id": 'student_id = "s1234567"', "a_answer": 'hole_speed = "8.72 m/s"'}
    )
    if with_table:
        html = Givens(NAME, "s1234567", marker(NAME).givens)._repr_html_()
        work.edit(
            "givens", outputs=[{"output_type": "execute_result", "data": {"text/html": html}}]
        )
    hand_in(course, "ann", work)
    hand_in(course, "bo", model_work(NAME, "s1234567"))
    edit_solution(course, "givens", LEVELS, "3.6, 4.0]")
    fluidlib(course, "grade", NAME, status=1)  # no handout was made, but there is work
    fluidlib(course, "release", NAME, "--new-numbers")
    said = fluidlib(course, "grade", NAME)
    assert ("level is 3.8 m there" if with_table else "other numbers for level") in said
    assert exported(course)[0] == {"ann": None, "bo": 16}
    mark_by_hand(course, "ann", "a_marks", 2)
    assert exported(course)[0]["ann"] == 2


def test_an_answer_that_needs_a_missing_library_is_left_to_a_person(course):
    hand_in(course, "ann", Work(a_answer="import not_here\nhole_speed = not_here.solve()"))
    hand_in(course, "bo", Work(a_answer="import not_here\nhole_speed = '7.75 m/s'"))
    assert "hole_speed could not be worked out on this machine" in fluidlib(course, "grade", NAME)
    assert exported(course)[0] == {"ann": None, "bo": 16}
    assert "yet to confirm" in feedback(course, "ann")


def test_a_fault_in_fluidlib_is_logged_and_costs_only_that_mark(course, monkeypatch):
    def faulty(marker, student_id, *rest, mark=Marker.mark):
        return 1 / 0 if student_id == "s1" else mark(marker, student_id, *rest)

    monkeypatch.setattr(Marker, "mark", faulty)
    hand_in(course, "ann", model_work(NAME, "s1"))
    said = fluidlib(course, "grade", NAME, status=1)
    assert "Nobody was graded" in said and ".fluidlib/errors.log" in said
    assert "mark it yourself on your platform" in said
    log = (course.private / "errors.log").read_text(encoding="utf-8")
    assert "Traceback" in log and "ZeroDivisionError" in log
    hand_in(course, "bo", Work())
    assert "Graded: 1" in fluidlib(course, "grade", NAME)


def test_a_target_that_is_open_elsewhere_is_named_and_nothing_is_left(course, monkeypatch):
    def locked(path, target, replace=Path.replace):
        if Path(target).name == "upload.csv":
            raise PermissionError(13, "Permission denied", str(path), None, str(target))
        return replace(path, target)

    hand_in(course, "ann", Work())
    fluidlib(course, "grade", NAME)
    monkeypatch.setattr(Path, "replace", locked)
    said = fluidlib(course, "export", NAME, "-o", "upload.csv", status=1)
    assert "Error: upload.csv: Permission denied" in said and "close the file" in said
    assert not list(course.root.glob("*upload*"))


def test_a_damaged_cache_is_ignored(course):
    hand_in(course, "ann", Work())
    fluidlib(course, "grade", NAME)
    (cached,) = course.private.glob("cache/*/*.json")
    cached.write_text(
        json.dumps(dict.fromkeys(json.loads(cached.read_bytes()), 7)), encoding="utf-8"
    )
    raise_points(course)
    assert exported(course)[0] == {"ann": 20}
