"""``init``, ``new``, ``release`` and ``check``."""

import contextlib

import pytest
from classwork import Work, grade, hand_in, make_course, released, scores, solution

from fluidlib._core.files import UserError
from fluidlib.course.authoring import create
from fluidlib.course.authoring.release import release
from fluidlib.course.folder import Course
from fluidlib.course.grading.check import check


@pytest.fixture
def course(tmp_path_factory):
    course = make_course(tmp_path_factory)
    list(create.new(course, "bucket"))
    return course


def edit(course, old, new):
    """Replace text in the new assignment's source, where quotes stand escaped."""
    source, old, new = solution(course, "bucket"), old.replace('"', r"\""), new.replace('"', r"\"")
    text = source.read_text(encoding="utf-8")
    assert old in text
    source.write_text(text.replace(old, new), encoding="utf-8")


def test_a_new_assignment_is_released_and_graded_as_it_stands(course):
    data = solution(course, "bucket").parent / "data"
    data.mkdir()
    (data / "flow.txt").write_text("0.25 L/s", encoding="utf-8")
    (data.parent / "notes.txt").write_text("private", encoding="utf-8")
    assert "notes.txt stays private" in "".join(release(course, "bucket"))
    assert [p.name for p in sorted(released(course, "bucket").parent.rglob("*.*"))] == [
        "bucket.ipynb",
        "flow.txt",
    ]
    work = released(course, "bucket").read_text(encoding="utf-8")
    work = work.replace("flow_rate = ...", "flow_rate = open('data/flow.txt').read()")
    hand_in(course, "ann", work.replace("speed = ...", "speed = '1.9 m/s'").encode(), "bucket")
    grade(course, "bucket")
    assert scores(course, "ann", "bucket") == {"a_marks": 3, "a_explanation": 0}


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("given.volume / given.time", "2 * given.volume / given.time", "the model answer earns"),
        ("given.volume / given.time", "given.volum", "model answer stops with AttributeError"),
        ("given.volume / given.time", "type(given.time)(0.25, 'L/s')", "student id “s"),
        ("flow_rate = ...", "flow_rate = given.volume / given.time", "a blank notebook earns"),
        ('"expected / 4"', '"expected * 1.001"', "cannot be told from the right answer"),
        ('"volume / time"', '"volume / tim"', "uses tim, which is no given"),
        ("0.3 < speed < 5", "speed < 2", "“speed < 2” does not hold"),
        ("task.score()", "True", r"last line must be task\.score"),
        ("task.score()", "assert speed", "only through task.check"),
        ("{{points speed}}", "{{points sped}}", "names no marked answer"),
        ('speed="m/s")', 'speed="m/s"); task.rubric("x")', "students would see the key"),
        ("### END HIDDEN TESTS", "", r"not a valid nbgrader assignment, in cell 8 \(task.check"),
        ("digits=(2, 3)", "tolerance=5", "For 5 %, write 0.05"),
        ("digits=(2, 3)", "digits=3", "the fewest and the most"),
        ('"volume / time"', "0.25", "put the formula in quotes"),
        ('"volume / time"', '"volume / time^1"', r"a power is \*\*"),
        ("speed = ...", "", "no line for speed"),
        ('Assignment("bucket"', 'Assignment("pail"', "with the name of the notebook"),
    ],
)  # fmt: skip
def test_a_faulty_assignment_is_refused_with_the_cause(course, old, new, complaint):
    edit(course, old, new)
    with pytest.raises(UserError, match=complaint):
        list(release(course, "bucket"))
    assert not released(course, "bucket").exists()


def test_work_done_in_a_released_notebook_is_set_aside(course):
    list(release(course, "bucket"))
    path = released(course, "bucket")
    work = path.read_bytes().replace(b"speed = ...", b"speed = 1")
    path.write_bytes(work)
    list(release(course, "bucket"))
    assert [kept.read_bytes() for kept in course.root.glob("earlier/**/*.ipynb")] == [work]


@pytest.mark.parametrize("name", ["bucket", "Water_Tank", "../up", "a b", ""])
def test_new_refuses_a_name_that_is_taken_or_unsafe(course, name):
    with pytest.raises(UserError):
        list(create.new(course, name))


def test_init_again_completes_a_course_and_replaces_nothing(course):
    (course.root / "course.toml").write_text("# mine", encoding="utf-8")
    released(course, "reticle").unlink()
    list(create.init(course.root))
    assert (course.root / "course.toml").read_text(encoding="utf-8") == "# mine"
    assert released(course, "reticle").exists()


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("[limits]\ncell_second = 3", "no “cell_second”"),
        ("[limits]\nmemory_mb = 'lots'", "must be a number"),
        ("[limits", "cannot be read"),
        ("format = 2", "newer fluidlib"),
    ],
)
def test_bad_settings_name_the_cause(tmp_path, text, complaint):
    (tmp_path / "course.toml").write_text(text, encoding="utf-16")
    with pytest.raises(UserError, match=complaint):
        _ = Course(tmp_path).settings


def test_check_marks_a_notebook_with_no_course_around(tmp_path):
    path = tmp_path / "my work (2).ipynb"
    path.write_bytes(bytes(Work(a_answer='hole_speed = "5.5 m/s"')))
    with contextlib.chdir(tmp_path):
        report = "\n".join(check(path))
    assert "1 / 2  hole_speed = 5.5 m/s\n" in report and "Kinetic energy has a" in report
    assert "Score: 15 / 16 automatic points" in report
    assert report.count("Mark your explanation yourself") == 1  # the other is still empty
    assert [file.name for file in tmp_path.iterdir()] == [path.name]


def test_check_names_a_file_that_is_no_notebook(tmp_path):
    (tmp_path / "water_tank.pdf").write_bytes(b"%PDF-1.7")
    with pytest.raises(UserError, match="it is a PDF"):
        list(check(tmp_path / "water_tank.pdf"))
