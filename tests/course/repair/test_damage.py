"""One class in which every submission is damaged in its own way."""

import contextlib
import io
import json
import zipfile

import nbformat
import pytest
from classwork import (
    FULL,
    RIGHT,
    Work,
    autograded,
    automatic,
    feedback,
    grade,
    gradebook,
    hand_in,
    make_course,
    model_work,
    record,
    scores,
    set_limits,
)
from nbgrader.utils import compute_checksum

pytestmark = pytest.mark.xdist_group("damage")

STUB = "raise NotImplementedError()"
BLANK = Work(answers={})
A, B, C, FORMULA, D, E = (RIGHT[key] for key in RIGHT if key != "a_explanation")


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, bytes(content))
    return file.getvalue()


def split(key, lines):
    source = RIGHT[key].split("\n")
    return Work(**{key: "\n".join(source[:lines])}).copy(key, "\n".join(source[lines:]))


def own_numbers():
    return model_work("water_tank", "s1234567")


def only_one_cell():
    work = Work(answers={}).add("\n".join([A, B, C, FORMULA, D, E]), after="closing")
    del work.cells[:-1]
    return work


TABLE = {"output_type": "display_data", "data": {"text/html": ["<th>Value for s1234567</th>"]}}
SETUP = BLANK["givens"]["source"]
BOOK_TABLE = TABLE | {"data": {"text/html": "<th>Book value</th>"}}
OLD_TRY = Work(a_answer='hole_speed = "3 m/s"')


def by_hand_for_own_id(id_cell, outputs=(), **more):
    """Typed answers that are right for s1234567 only."""
    typed = {
        "student_id": id_cell,
        "a_answer": 'hole_speed = "8.72 m/s"',
        "b_answer": 'ideal_speed = "10.8 m/s"',
        "c_answer": C.replace("1e4", "7200").replace("0.031", "0.0337").replace("31 k", "9.11 k"),
        "d_answer": 'final_friction = 0.0257\nreal_speed = "1.71 m/s"',
        "e_answer": 'misread_speed = "1.93 m/s"\nspeed_error = "about half"',
    }
    return Work(**typed | more).edit("givens", outputs=list(outputs))


def reworded():
    """Handed out before the instructor reworded a question and a check."""
    work = Work()
    for cell in (work["b_question"], work["b_marks"]):
        cell["source"] += "\n# As it read at first."
        cell["metadata"]["nbgrader"]["checksum"] = compute_checksum(nbformat.from_dict(cell))
    return work


def merged(first, second, keep):
    work = Work()
    work[keep]["source"] = f"{work[first]['source']}\n\n{work[second]['source']}"
    return work.delete(first if keep == second else second)


def with_copy(work, key, source, kind):
    work.copy(key, source).cells[work.cells.index(work[key]) + 1]["cell_type"] = kind
    return work


REPAIRED = {
    "answer_duplicated": Work().copy("c_answer"),
    "untouched_copy_below": Work().copy("c_answer", BLANK["c_answer"]["source"]),
    "untouched_function_below": Work().copy("d_formula", BLANK["d_formula"]["source"]),
    "copy_corrected": Work(a_answer='hole_speed = "1 m/s"').copy("a_answer", A),
    "test_duplicated": Work().copy("c_marks"),
    "answer_split": split("c_answer", 2),
    "function_split_after_def": split("d_formula", 1),
    "function_split_in_body": split("d_formula", 2),
    "loop_split_and_stripped": Work(a_answer="for _ in [1]:").add(f"    {A}", "a_answer").strip(),
    "answer_moved_to_top": Work().move("b_answer", 0),
    "answer_moved_to_end": Work().move("b_answer", 99),
    "test_moved_to_top": Work().move("d_marks", 0),
    "test_above_its_answer": Work().move("b_marks", 9),
    "setup_moved_to_end": Work().move("givens", 99),
    "tests_deleted": Work().delete(*FULL),
    "setup_deleted": Work().delete("givens", "schematic", "student_id"),
    "answer_retyped": Work().delete("c_answer").add(C, after="c_question"),
    "answer_in_markdown": Work().edit("c_answer", cell_type="markdown"),
    "answer_raw": Work().edit("c_answer", cell_type="raw"),
    "answer_fenced": Work()
    .delete("c_answer")
    .add(f"```python\n{C}\n```", "c_question", "markdown"),
    "test_in_markdown": Work().edit("c_marks", cell_type="markdown"),
    "answer_merged_with_test": Work(b_answer=f'{B}\ntask.check(ideal_speed="m/s")').delete(
        "b_marks"
    ),
    "answer_typed_in_test": Work(a_answer="", a_marks=f'{A}\ntask.check(hole_speed="m/s")'),
    "metadata_lost": Work().strip(),
    "everything_in_one_cell": only_one_cell(),
    "new_cell_above_placeholder": Work(a_answer="hole_speed = ...").add(A, after="a_question"),
    "new_cell_at_the_end": Work(a_answer="hole_speed = ...").add(A, after="closing"),
    "placeholder_left_below": Work(a_answer=f"{A}\nhole_speed = ..."),
    "placeholder_in_function": Work(
        d_formula=FORMULA.replace("    ret", "    speed = ...\n    ret")
    ),
    "stub_above": Work(c_answer=f"# YOUR CODE HERE\n{STUB}\n{C}"),
    "stub_below": Work(c_answer=f"{C}\n{STUB}"),
    "stub_in_function": Work(d_formula=FORMULA.replace("    ret", f"    {STUB}\n    ret")),
    "givens_edited": Work(givens=SETUP.replace('"3.0 m"', '"9.0 m"')),
    "import_in_setup": Work(givens=f"import math\n{SETUP}", a_answer=f"math.pi\n{A}"),
    "id_further_down": own_numbers()
    .edit("student_id", source='student_id = ""')
    .add('student_id = "s1234567"', after="schematic"),
    "id_only_in_output": own_numbers().delete("student_id").edit("givens", outputs=[TABLE]),
    "id_unquoted": by_hand_for_own_id("student_id = s1234567"),
    "id_then_placeholder": by_hand_for_own_id('student_id = "s1234567"\nstudent_id = ""'),
    "id_beside_bad_line": by_hand_for_own_id('student_id = "s1234567"\nname = Jane Doe'),
    "id_from_input": by_hand_for_own_id("student_id = input()", [TABLE]),
    "id_in_givens": by_hand_for_own_id("", givens=SETUP.replace("student_id)", '"s1234567")')),
    "id_differs_from_table": by_hand_for_own_id('student_id = "s1234567"', [BOOK_TABLE]),
    "needs_a_later_cell": own_numbers().move("d_formula", 99),
    "function_below_check": Work(d_formula=BLANK["d_formula"]["source"]).add(FORMULA, "d_marks"),
    "old_try_switched_off": with_copy(Work(), "a_answer", 'hole_speed = "3 m/s"', "raw").copy(
        "b_marks"
    ),
    "merged_into_question": merged("c_question", "c_answer", keep="c_question"),
    "question_merged_in": merged("d_formula", "d_iterate_question", keep="d_formula"),
    "missing_library": Work(c_answer=f"from google.colab import drive\n{C}"),
    "colab_drive": Work(
        b_answer=B.replace("(2 * given.g * fall) ** 0.5", "np.sqrt(2 * given.g * fall)")
    ).add(
        "from google.colab import drive\ndrive.mount('/content/drive')\n"
        "import os; os.chdir('/content/drive/MyDrive')\nimport numpy as np",
        after="intro",
    ),
    "function_split_in_three": split("d_formula", 1).add("    pass", after="d_formula"),
    "beside_drafts": {
        "water_tank.ipynb": Work(),
        "a/water_tank.ipynb": OLD_TRY,
        "a.ipynb": OLD_TRY,
    },
    "renamed": {"water_tank (1).ipynb": Work()},
    "beside_untouched": {"water_tank.ipynb": BLANK, "water_tank (1).ipynb": Work()},
    "untouched_copy": {"water_tank.ipynb": Work(), "water_tank (1).ipynb": BLANK},
    "nested_zip": {"a.zip": zipped({"__MACOSX/._b": b"x", "b.zip": zipped({"c/w.ipynb": Work()})})},
    "saved_as_text": {"water_tank.ipynb.txt": bytes(Work()).decode().encode("utf-16")},
    "endless_loop": Work().add("while True:\n    pass", after="a_answer"),
    "loop_that_catches_all": Work(a_answer=f"{A}\nwhile True:\n  try: 1\n  except: pass"),
    "endless_sleep": Work(a_answer=f"{A}\nimport time\ntime.sleep(1e6)"),
    "endless_arithmetic": Work().add("9 ** 9 ** 9 ** 9", after="b_answer"),
    "asks_for_input": Work().add("name = input('Who? ')", after="a_answer"),
    "ends_python": Work(b_answer=f"{B}\nimport os\nos._exit(0)"),
    "crashes_python": Work().add("import ctypes\nctypes.string_at(0)", after="c_answer"),
    "huge_output": Work().add("while True:\n    print('x' * 1000)", after="a_answer"),
    "fills_memory": Work().add("a = []\nwhile True:\n    a.append(b'x' * 10**7)", after="a_answer"),
}
HARMLESS = {
    "honest": Work(),
    "own_numbers": own_numbers(),
    "magics": Work(a_answer=f"%matplotlib inline\n!pip install numpy\n%time {A}"),
    "signed_at_the_end": Work()
    .edit("givens", outputs=[BOOK_TABLE])
    .add("student_id = 7", "closing"),
    "checked_again": Work(a_answer="hole_speed = 7.75").add(f"{A}\ntask.check()", "a_marks"),
    "last_value": Work(a_answer="hole_speed = _").add('"7.75 m/s"', after="a_question"),
    "awaits": Work(a_answer=f"import asyncio\nawait asyncio.sleep(0)\n{A}"),
    "pylab": Work(a_answer='%pylab inline\npip list\nsqrt?\nhole_speed = ("%.2f m/s"\n%sqrt(60))'),
    "with_a_video": {"water_tank.ipynb": Work(), "clip.mov": bytes(51 * 2**20)},
    "from_an_earlier_release": reworded(),
    "timed_value": Work(a_answer='hole_speed = %time ("7.75 m/s")'),
    "timed_in_a_block": Work(a_answer=f"if True:\n    %timeit -n 1 -r1 {A}"),
    "captured": Work(c_answer=f"\n%%capture out\n%matplotlib inline\n{C}"),
    "shell_value": Work(a_answer=f"files = !ls\nlen(files)\n!echo a \\\n  b\n{A}"),
    "prompts": Work(a_answer=f">>> {A}"),
    "display_handle": Work(a_answer=f"h = display(1, display_id=True); h.update(2)\n{A}"),
    "imported_display": Work(
        a_answer="from IPython.display import display, Math\nfrom IPython import get_ipython\n"
        "display(Math('x'), display_id=True).update(2)\n"
        f"get_ipython().run_line_magic('matplotlib', 'inline')\n{A}"
    ),
    "indented_below_def": Work(d_answer="real_speed = '1.3 m/s'").add(
        "    final_friction = 0.029", after="d_formula"
    ),
    "writes_a_module": Work(a_answer="from mine import hole_speed").add(
        f"%%writefile mine.py\n{A}", after="a_question"
    ),
    "own_module": {"water_tank.ipynb": Work(a_answer="%run mine.py"), "mine.py": A.encode()},
    "timed_cell": Work(c_answer=f"%%time\n{C}"),
    "plots": Work(a_answer=f"import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()\n{A}"),
    "warns": Work(a_answer=f"import numpy as np, sys\nnp.log(-1)\nprint(1, file=sys.stderr)\n{A}"),
    "exits_politely": Work().add("import sys\nsys.exit()", after="a_answer"),
    "reuses_a_name": Work(d_answer=f"{D}\ntrial_friction = 7\nhole_speed = 0"),
    "shadows": {"water_tank.ipynb": Work(), "numpy.py": b"1/0", "fluidlib.py": b"1/0"},
    "windows": {"water_tank.ipynb": b"\xef\xbb\xbf" + bytes(Work()).replace(b"\\n", b"\\r\\n")},
    "widget": Work().add("from fluidlib import widgets\nwidgets.moody()", after="a_answer"),
}
PARTLY = {
    "hangs_before_answer": (Work(a_answer=f"while True: pass\n{A}"), {}, "over 3 s"),
    "odd_unit": (Work(a_answer='hole_speed = "7 °C/s"'), {"a_marks": 0}, "The unit is wrong"),
    "syntax_error": (Work(a_answer="hole_speed = 7.7 m/s"), {}, "is not valid Python"),
    "function_hangs": (
        Work(d_formula=FORMULA.replace("    ret", "    while g == 1.62: pass\n    ret")),
        {"d_marks": 4},
        "TimeoutError",
    ),
}
NOT_GRADABLE = {
    "empty": (b"", "empty"),
    "cut_off": (bytes(Work())[:3000], "cut off"),
    "pdf": ({"water_tank.pdf": b"%PDF-1.7"}, "PDF"),
    "html": ({"water_tank.html": b"<!DOCTYPE html><html>"}, "HTML"),
    "wrong_assignment": (model_work("reticle", ""), "reticle"),
    "other_notebook": (b'{"cells": [{"cell_type": "code", "source": "1"}]}', "nothing of this"),
    "other_json": (b'{"cells": 3}', "not a notebook"),
    "no_files": ({}, "no files"),
    "work_is_in_the_pdf": ({"water_tank.ipynb": BLANK, "work.pdf": b"%PDF-1.7"}, "PDF"),
    "work_is_in_a_photo": ({"water_tank.ipynb": BLANK, "IMG_1.HEIC": b"x"}, "IMG_1.HEIC"),
    "n" * 130: (Work(), "rename it"),
    "zip_bomb": ({"a.zip": zipped({"big.ipynb": bytes(60 * 2**20)})}, "more than 50 MB"),
}
WRITTEN = {
    "in_new_cell": Work(a_explanation="YOUR ANSWER HERE").add(
        "My words.", "a_explanation", "markdown"
    ),
    "cell_replaced": Work()
    .delete("a_explanation")
    .add("My words.", "a_explain_question", "markdown"),
    "turned_to_code": Work().edit("a_explanation", cell_type="code", source="My words."),
    "stripped": Work(a_explanation="My words.").strip(),
    "script": Work(a_explanation="My words. <script>alert(1)</script>"),
}
WORDS = "Both turn the same potential energy into kinetic energy."
STRAYED = {
    "prose_as_code": Work(a_explanation="").add(WORDS, after="a_explanation"),
    "printed": Work(a_explanation="").add(f'print("{WORDS}")', after="a_explanation"),
    "as_comment": Work(a_explanation="", a_answer=f"{A}  # {WORDS}"),
    "merged_into_check": merged("a_explanation", "a_marks", keep="a_marks"),
    "at_the_end": Work(a_explanation="").add("Same energy, same speed.", "closing", "markdown"),
}


def snapshot(course):
    return {p: p.read_bytes() for p in (course.root / "submitted").rglob("*") if p.is_file()}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    course = make_course(tmp_path_factory)
    set_limits(course, cell_seconds=3, memory_mb=300)
    others = {student: case[0] for student, case in (PARTLY | NOT_GRADABLE).items()}
    for student, work in (
        REPAIRED | HARMLESS | WRITTEN | STRAYED | others | {"blank": BLANK}
    ).items():
        hand_in(course, student, work)
    course.before = snapshot(course)
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        grade(course)
    course.printed = printed.getvalue()
    return course


@pytest.mark.parametrize("student", REPAIRED)
def test_the_answers_present_are_marked_and_the_repair_is_told(course, student):
    assert automatic(course, student) == FULL
    assert record(course, student).repairs


@pytest.mark.parametrize("student", HARMLESS)
def test_ordinary_habits_cost_nothing_and_need_no_repair(course, student):
    assert automatic(course, student) == FULL
    assert record(course, student).repairs == []


@pytest.mark.parametrize("student", PARTLY)
def test_a_failing_cell_costs_only_its_own_marks(course, student):
    _, loss, reason = PARTLY[student]
    assert automatic(course, student) == FULL | loss
    assert reason in feedback(course, student)


@pytest.mark.parametrize(
    ("student", "reason"),
    {
        "endless_loop": "over 3 s",
        "endless_sleep": "over 3 s",
        "asks_for_input": "nobody types during marking (line 1)",
        "ends_python": "ended Python",
        "huge_output": "printed more than",
        "fills_memory": "300 MB of memory",
    }.items(),
)
def test_a_stopped_cell_has_a_clear_reason(course, student, reason):
    assert reason in feedback(course, student)


@pytest.mark.parametrize("student", NOT_GRADABLE)
def test_what_cannot_be_graded_is_listed_and_gets_no_zero(course, student):
    (line,) = (line for line in course.printed.splitlines() if line.startswith(f"  {student}: "))
    assert NOT_GRADABLE[student][1] in line
    with gradebook(course) as book:
        assert student not in [
            entry.student_id for entry in book.assignment_submissions("water_tank")
        ]


@pytest.mark.parametrize("student", WRITTEN)
def test_an_explanation_reaches_the_instructor_as_text(course, student):
    assert scores(course, student)["a_explanation"] is None
    cells = autograded(course, student)["cells"]
    (cell,) = (cell for cell in cells if cell["id"] == "a_explanation")
    assert cell["source"].startswith("My words.")
    assert "<script" not in cell["source"] + feedback(course, student)


@pytest.mark.parametrize("student", STRAYED)
def test_an_explanation_that_may_have_strayed_is_left_to_a_person(course, student):
    assert scores(course, student)["a_explanation"] is None


def test_a_blank_notebook_is_a_zero_that_is_pointed_out(course):
    assert set(scores(course, "blank").values()) == {0}
    assert "Handed in without answers: 1\n  blank" in course.printed


def test_originals_are_unchanged(course):
    assert snapshot(course) == course.before


def test_every_autograded_notebook_is_valid(course):
    paths = list(course.root.glob("autograded/*/*/*.ipynb"))
    assert len(paths) == len(REPAIRED | HARMLESS | PARTLY | WRITTEN | STRAYED) + 1
    for path in paths:
        nbformat.validate(json.loads(path.read_bytes()))
