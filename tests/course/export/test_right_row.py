"""A mark goes to the right person, in a column that takes it, or nowhere."""

import io
import zipfile

import pytest
from classwork import class_of
from downloads import NAME, give, take, take_path

from fluidlib._core.files import UserError
from fluidlib.course.export.fill import fill
from fluidlib.course.intake.archive import File
from fluidlib.course.intake.loose import read_download


def filled(course, text, column=None):
    """Give the students 1, 2, ... points, and return the last cell of each row and the output."""
    give(course, **{student: points for points, student in enumerate(course.students(NAME), 1)})
    result = fill(text.encode(), "g.csv", class_of(course).students, [NAME], 20, column)
    rows = result.content.decode().splitlines()[1:]
    return [row.rpartition(",")[2] for row in rows], "\n".join(result.lines)


def moodle(*names):
    return {f"{name}_assignsubmission_file/w.ipynb": name for name in names}


@pytest.mark.parametrize(
    ("names", "users"),
    [
        (["group_12_4821_99311_tank.ipynb"], ["4821"]),
        (["lab_2_team_10_4821_99311_tank.ipynb"], ["4821"]),
        (["tigers_3_4821_99311_tank.ipynb"], ["4821"]),
        (["tigers_2026_LATE_4821_99311_tank.ipynb"], ["4821"]),
        (["tigers_2026_4821_99311_tank.ipynb", "doe_5_99300_tank.ipynb"], ["4821", "5"]),
        (["doe_4821_99311_1234567_tank.ipynb"], ["4821"]),
        (["doe_11_901_2024_tank.ipynb"], ["11"]),
        (["doe_11_901_7654321_tank.ipynb", "roe_12_905_tank.ipynb"], ["11", "12"]),
    ],
)
def test_numbers_in_a_canvas_group_or_file_name_are_not_the_user(names, users):
    download = read_download([File((name,), 0, bytes) for name in names], NAME, [NAME])
    assert [attempt.key for attempt in download.attempts] == users


def test_canvas_fills_a_groups_member_but_no_stranger(course):
    take(
        course, {"ashann_11_90_w.ipynb": "", "group_12_4821_91_w.ipynb": "", "pea_7_92_w.ipynb": ""}
    )
    rows = ['"Bell, Ann",11,a,', '"Roe, Al",12,b,', '"Doe, Jane",4821,c,', "Peña,7,d,"]
    marks, said = filled(course, "\n".join(["Student,ID,SIS Login ID,Water tank (1)", *rows]))
    assert marks == ["", "", "2", "3"]
    assert "ashann_11 (ashann, 1 points) has the number of Bell, Ann" in said


@pytest.mark.parametrize(("word", "group"), [("Participant ", "Group"), ("Участник ", "Группа")])
def test_each_member_of_a_moodle_team_gets_its_mark(course, word, group):
    take(course, moodle("Team A_41", "Team B_42", "Di Dane_44"))
    rows = [
        "41,Sam Stranger,Team B,",
        "42,Ann Ash,Team A,",
        "43,Bo Bell,Team A,",
        "44,Di Dane,,",
        "45,Ed Eng,Team C,",
    ]
    marks, said = filled(
        course, "\n".join([f"Identifier,Full name,{group},Grade", *(word + row for row in rows)])
    )
    assert marks == ["3", "2", "2", "1", ""]
    assert "Team A: Ann Ash, Bo Bell" in said


def test_a_moodle_number_with_another_name_is_not_filled(course):
    take(
        course,
        moodle("Team A_41", "Ann Ash_42", "Bo Bell_43", "Participant_44", "Team C-Cy Cole_45"),
    )
    rows = ["41,Sam Stranger,", "42,Ann Bell,", "43,Bo B. Bell,", "44,Di Dane,", "45,Cy Cole,"]
    marks, said = filled(
        course, "\n".join(["Identifier,Full name,Grade", *(f"Participant {row}" for row in rows)])
    )
    assert marks == ["", "", "2", "3", "5"]
    assert "number and name disagree; enter these yourself: 2" in said


@pytest.mark.parametrize(
    "entry",
    [
        "1-2 - aash01 Ann Ash - Sep 20, 2024 926 PM/w.ipynb",
        "1-2 - Ann Ash 100000001 - Sep 20, 2024 926 PM - w.ipynb",
        "1-2 - Ash, Ann (aash01) - Sep 20, 2024 926 PM/w.ipynb",
        "1-2 - aash01 - Sep 20, 2024 926 PM/w.ipynb",
        "1-2 - Ann Ash100000001 - Sep 20, 2024 926 PM/w.ipynb",
        "1-2 -  aash01  Ann Ash- Sep 20, 2024 926 PM/w.ipynb",
        "1 - 2 - Ann Ash 100000001 - Sep 20, 2024 926 PM/w.ipynb",
        "1-2-aash01 Ann Ash-Sep 20, 2024 926 PM-w.ipynb",
    ],
)
def test_brightspace_names_with_an_id_tell_namesakes_apart(course, entry):
    assert "from Brightspace" in take(course, {entry: ""})
    header = (
        "OrgDefinedId,Username,Last Name,First Name,Water tank Points Grade <Numeric MaxPoints:20>"
    )
    marks, _ = filled(course, f"{header}\n#100000002,#aash02,Ash,Ann,\n#100000001,#aash01,Ash,Ann,")
    assert marks == ["", "1"]
    assert (course.submitted(*course.students(NAME), NAME) / "timestamp.txt").exists()


@pytest.mark.parametrize(
    ("name", "page"),
    [
        *[("Søren Møller", page) for page in ("cp850", "cp1252")],
        *[("José Müller", "cp437"), ("Łukasz Żółć", "cp852"), ("Paweł Lis", "cp852")],
        *[("Иван Петров", "cp866"), ("山田 太郎", "cp932"), ("王 小明", "gbk")],
    ],
)
def test_names_in_a_zip_with_a_code_page_are_matched(course, tmp_path, name, page):
    raw = name.encode(page)
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(f"1-2 - {'x' * len(raw)} - Sep 20, 2024 926 PM/w.ipynb", "")
    (tmp_path / "d.zip").write_bytes(file.getvalue().replace(b"x" * len(raw), raw))
    take_path(course, tmp_path / "d.zip")
    assert filled(course, f"Name,Water tank\nAnn Ash,\n{name},")[0] == ["", "1"]
    assert page != "cp850" or course.students(NAME) == ["soren_moller"]


@pytest.mark.parametrize("column", [None, "#3"])
@pytest.mark.parametrize(
    "text",
    [
        'ID,Vollständiger Name,Bewertung,Skala\nTeilnehmer/in7,Ann Ash,,"Nein\nJa"',
        'ID,Имя,Оценка,Шкала\nУчастник 7,Ann Ash,,"1\n2\n3"',
        "Username,Name,Water tank Points Grade <PassFail MaxPoints:10>\na,Ann Ash,",
        "Username,Name,Water tank Points Grade <SelectBox MaxPoints:10>\na,Ann Ash,",
        "Username,Name,Water tank [Gesamtpunkte: 10 Buchstabe] |1\na,Ann Ash,",
        "Student,SIS Login ID,Water tank (1)\nAnn Ash,a,\nBo Bell,b,complete\nCy Cole,c,",
        "Student,SIS Login ID,Water tank (1)\nAnn Ash,a,\nBo Bell,b,B+\nCy Cole,c,EX",
        "Student,SIS Login ID,Water tank (1)\nAnn Ash,a,\nBo Bell,b,godkänd\nCy Cole,c,underkänd",
    ],
)
def test_a_column_that_does_not_take_points_is_refused(course, text, column):
    take(course, moodle("Ann Ash_7"))
    with pytest.raises(UserError, match="does not hold points"):
        filled(course, text, column)


def test_a_blackboard_column_of_an_unknown_kind_needs_the_instructors_word(course):
    take(course, moodle("Ann Ash_7"))
    text = "Username,Name,Water tank [Yhteensä: 20 Pistemäärä] |1\na,Ann Ash,"
    with pytest.raises(UserError, match='--column "#3"'):
        filled(course, text)
    assert filled(course, text, "#3")[0] == ["1"]
