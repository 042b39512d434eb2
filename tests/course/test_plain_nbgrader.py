"""An assignment that an instructor already has: asserts, two notebooks, a picture and a helper."""

import json
import re
import shutil
import zipfile

import nbformat
import pytest
from classwork import Work, command, exported, fluidlib, gradebook, hand_in, mark_by_hand
from downloads import zipped

from fluidlib.course.folder import Course


def cell(source, grade_id, kind="code", **role):
    label = {"grade": False, "solution": False, "locked": False, "task": False, "schema_version": 3}
    new = nbformat.v4.new_code_cell if kind == "code" else nbformat.v4.new_markdown_cell
    return new(source, id=grade_id, metadata={"nbgrader": label | role | {"grade_id": grade_id}})


def add_assignment(root, name="ps1", source="solutions", key=4):
    folder = root / source / name
    folder.mkdir(parents=True, exist_ok=True)
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    for number, points in ((1, 3), (2, 5)):
        cells = [
            nbformat.v4.new_markdown_cell(f"# {name}, problem {number}\n![](rig.png)", id="title"),
            cell(
                "from helper import TWO\n### BEGIN SOLUTION\nx = 4\n### END SOLUTION",
                "x",
                solution=True,
            ),
            cell(
                f"### BEGIN HIDDEN TESTS\nassert x == {key}\n### END HIDDEN TESTS",
                "test",
                grade=True,
                points=points,
            ),
        ]
        if number == 2:
            cells.append(cell("Because.", "why", "markdown", grade=True, solution=True, points=2))
        nbformat.write(
            nbformat.v4.new_notebook(cells=cells, metadata=kernel), folder / f"p{number}.ipynb"
        )
    (folder / "helper.py").write_text("TWO = 2", encoding="utf-8")
    (folder / "rig.png").write_bytes(b"picture")


def answered(folder, number, value, why=None):
    notebook = json.loads((folder / f"p{number}.ipynb").read_bytes())
    notebook["cells"][1]["source"] = f"from helper import TWO\nx = {value}"
    if why:
        notebook["cells"][3]["source"] = why
    return json.dumps(notebook).encode()


def files_of(folder):
    paths = (
        path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts
    )
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def test_stock_commands_treat_it_exactly_as_in_a_stock_course(course, tmp_path):
    stock = Course(tmp_path)
    (tmp_path / "nbgrader_config.py").write_text("c = get_config()", encoding="utf-8")
    add_assignment(course.root)
    add_assignment(stock.root, source="source")
    results = []
    for each, release in ((course, course.released("ps1")), (stock, tmp_path / "release/ps1")):
        command(each, "nbgrader", "generate_assignment", "ps1")
        work = {"p1.ipynb": answered(release, 1, "2 * TWO"), "p2.ipynb": answered(release, 2, 5)}
        hand_in(each, "ann", work | {"mine.py": b""}, "ps1")
        command(each, "nbgrader", "autograde", "ps1")
        command(each, "nbgrader", "generate_feedback", "ps1")
        with gradebook(each) as book:
            assert book.find_submission("ps1", "ann").score == 3
        pages = files_of(each.feedback("ann", "ps1"))
        pages["p2.html"] = re.sub(rb"ipykernel_\d+", b"", pages["p2.html"])
        results.append((files_of(release), sorted(files_of(each.autograded("ann", "ps1"))), pages))
    assert results[0] == results[1]
    assert b"raise NotImplementedError" in results[0][0]["p1.ipynb"]


def test_it_goes_from_release_to_export(course, tmp_path):
    add_assignment(course.root)
    add_assignment(course.root, "ps2")
    assert "plain nbgrader assignment" in fluidlib(course, "release", "ps1")
    fluidlib(course, "release", "ps2")
    fluidlib(course, "handout", "ps1")
    with zipfile.ZipFile(course.root / "handout.zip") as handout:
        names = [name.rpartition("ps1/")[2] for name in handout.namelist() if "/ps1/" in name]
    assert names == ["helper.py", "p1.ipynb", "p2.ipynb", "rig.png"]

    release = course.released("ps1")
    for wrong in (Work(), answered(course.released("ps2"), 1, 4)):
        download = zipped(tmp_path / "wrong.zip", {"ann_1_5_p1.ipynb": wrong})
        assert "Nothing was filed" in fluidlib(course, "grade", "ps1", download, status=1)
    files = {
        "ann_LATE_1_10_p1-1.ipynb": answered(release, 1, 4),
        "ann_LATE_1_11_mine (2).ipynb": answered(release, 2, 4, "It doubles."),
        "ann_LATE_1_12_p1-2.ipynb": (release / "p1.ipynb").read_bytes(),
        "bo_2_13_p1.ipynb": answered(release, 1, 5),
        "cy_3_14_p1.ipynb": answered(release, 1, 4),
        "cy_3_15_p2.pdf": "%PDF",
    }
    download = zipped(tmp_path / "download.zip", files)
    said = fluidlib(course, "grade", "ps1", download)
    assert "not confined" in said and "bo_2: p2.ipynb was not handed in" in said
    assert "cy_3: there is no p2.ipynb" in said
    assert "Graded: 2 (2 unchanged)" in fluidlib(course, "grade", "ps1", download)

    mark_by_hand(course, "ann_1", "why", 2, name="ps1", notebook="p2")
    policy = "[late.ps1]\npercent_per_day = 10\ndays_late = { ann_1 = 1 }"
    (course.root / "course.toml").write_text(policy, encoding="utf-8")
    assert exported(course, "ps1")[0] == {"ann_1": 9, "bo_2": 0, "cy_3": None}
    with gradebook(course) as book:
        assert book.find_submission("ps1", "ann_1").score == 10
        assert book.find_submission("ps1", "ann_1").late_submission_penalty == pytest.approx(1)
    with zipfile.ZipFile(course.root / "marks-feedback.zip") as pages:
        assert "ann_LATE_1_12_p2_feedback.html" in pages.namelist()

    add_assignment(course.root, key=5)  # a corrected key
    (course.root / "course.toml").write_text("", encoding="utf-8")
    marks, said = exported(course, "ps1")
    assert marks == {"ann_1": 2, "bo_2": 3, "cy_3": None} and "still missing" not in said


def test_a_bare_release_goes_on_after_a_faulty_assignment(course):
    for name in set(course.names()) - {"water_tank"}:
        shutil.rmtree(course.source(name))
    add_assignment(course.root, "a_faulty")
    source = course.source("a_faulty") / "p1.ipynb"
    source.write_bytes(source.read_bytes().replace(b"### END SOLUTION", b""))
    said = fluidlib(course, "release", status=1)
    assert "nbgrader refuses a_faulty" in said and "no end solution" in said
    assert "Released assignments/water_tank" in said.replace("\\", "/")


def test_a_zero_that_may_not_be_the_students_fault_is_withheld(course, tmp_path):
    add_assignment(course.root)
    fluidlib(course, "release", "ps1")
    release = course.released("ps1")
    untouched = {name: (release / name).read_bytes() for name in ("p1.ipynb", "p2.ipynb")}
    without_test = json.loads(answered(release, 1, 4))
    del without_test["cells"][2]
    own_module = answered(release, 1, "__import__('mine').FOUR")
    files = {
        "ann/work/p1.ipynb": own_module,
        "ann/work/p1_old.ipynb": answered(release, 1, 5),
        "ann/work/mine.py": "FOUR = 4",
        "bo/p1.ipynb": own_module,
        "cy/p1.ipynb": json.dumps(without_test),
        "di/answers.pdf": "%PDF",
        **{f"di/{name}": content for name, content in untouched.items()},
    }
    fluidlib(course, "grade", "ps1", zipped(tmp_path / "class.zip", files))
    assert exported(course, "ps1")[0] == {"ann": 3, "bo": None, "cy": None, "di": None}

    by_mail = zipped(tmp_path / "mail.zip", {"ann.ipynb": answered(release, 2, 4)})
    shutil.rmtree(course.submitted("bo", "ps1"))
    fluidlib(course, "grade", "ps1", by_mail)
    assert exported(course, "ps1")[0]["ann"] == 8


def test_a_refused_release_keeps_the_earlier_one(course):
    add_assignment(course.root)
    fluidlib(course, "release", "ps1")
    before = files_of(course.released("ps1"))
    source = course.source("ps1") / "p1.ipynb"
    source.write_bytes(source.read_bytes().replace(b"### END SOLUTION", b""))
    fluidlib(course, "release", "ps1", status=1)
    assert files_of(course.released("ps1")) == before
