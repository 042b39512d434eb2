import csv
import io
import zipfile

import pytest
from classwork import class_of, mark_by_hand, solution
from click.testing import CliRunner
from downloads import NAME, give, take, zipped
from hypothesis import given
from hypothesis import strategies as st

from fluidlib._core.files import UserError, write
from fluidlib.cli import main
from fluidlib.course.export.feedback_zip import write_zip
from fluidlib.course.export.fill import fill, plain_table
from fluidlib.course.export.table import Table
from fluidlib.course.store.class_list import Student
from fluidlib.course.store.gradebook import Grade, StudentMarks
from fluidlib.course.store.records import Person


def student(folder, name, points, **ids):
    marks = StudentMarks(folder, grades={"all": Grade(points, None, None, False, 20)})
    return Student(folder, Person(name, ids), marks=None if points is None else marks)


def filled(text, class_, column=None, encoding="utf-8"):
    result = fill(text.encode(encoding), "g.csv", class_, [NAME], 20, column)
    return result.content.decode(encoding), "\n".join(result.lines)


def check(sample, class_, **options):
    """A sample writes each cell that is to change as «before→after»."""
    pieces = [piece.split("→") for piece in sample.replace("»", "«").split("«")]
    after, said = filled("".join(piece[0] for piece in pieces), class_, **options)
    assert after == "".join(piece[-1] for piece in pieces)
    return said


CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Pelton (122),Water tank (123),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,10.00,(read only)
"Doe, Jane",4821,007,jdoe,A,4.00,«→7.5»,80.00
"Doe, Jane",4822,008,jdoe2,A,,«3.00→10»,
"Peña, José",77,009,jp,A,,EX,
"Roe, Ann",78,010,aroe,A,,2.00,
"Li, Bo",79,011,bli,A,,,
"Student, Test",99,,5f3a,A,,,
"""
CANVAS_CLASS = [
    student("doejane_4821", "doejane", 15, Canvas="4821"),
    student("doejane_4822", "doejane", 20, Canvas="4822"),
    student("penajose_77", "peñajosé", 1, Canvas="77"),
    student("roeann_78", "roeann", None, Canvas="78"),
    student("libo_80", "libo", 5, Canvas="80"),
]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("start", "encoding"),
    [
        *[("", codec) for codec in ("utf-8", "cp1252", "mac_roman", "utf-16-le")],
        *[("\ufeff", codec) for codec in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le")],
        ("Marks, term 1\n\n,,,\n", "utf-8"),
        ("sep=,\n", "utf-8"),
    ],
)
def test_canvas_however_it_is_saved(start, encoding, end):
    said = check((start + CANVAS).replace("\n", end), CANVAS_CLASS, encoding=encoding)
    assert "Existing marks replaced: 1" in said
    assert "scaled from 20 points to 10" in said
    assert all(text in said for text in ("libo_80", "Li, Bo", ": EX"))
    assert "Student, Test" not in said


def test_semicolons_decimal_commas_and_capitals():
    sample = (
        "STUDENT;ID;SIS LOGIN ID;WATER TANK (1)\nPOINTS POSSIBLE;;;1.000,00\nDoe, J;4821;j;«→750»"
    )
    check(sample, CANVAS_CLASS[:1])
    check(sample.replace("1.000,00", "10").replace("750", "7,5"), CANVAS_CLASS[:1])
    check(sample.replace("1.000,00", "10.00").replace("750", "7.5"), CANVAS_CLASS[:1])
    with pytest.raises(UserError, match="thousands"):
        check(sample.replace("1.000,00", "1.000"), CANVAS_CLASS[:1])


@pytest.mark.parametrize(
    ("header", "word", "encoding"),
    [
        (
            "Identifier,Full name,Status,Grade,Maximum Grade,Last modified (grade)",
            "Participant ",
            "utf-8",
        ),
        (
            "ID,Vollständiger Name,Status,Bewertung,Bestwertung,Zuletzt geändert",
            "Teilnehmer/in",
            "cp850",
        ),
        (
            "Идентификатор,Полное имя,Статус,Оценка,Максимальная оценка,Изменено",
            "Участник ",
            "cp1251",
        ),
        ("ID,氏名,ステータス,評点,最大評点,最終更新日時", "参加者", "cp932"),
    ],
)
def test_moodle_in_any_language(header, word, encoding):
    rows = [
        f'{word}5512,Jane Doe,x,«→"66,67"»,"100,00",-',
        f'{word}5513,Jane Doe,"a\nb",,"100,00",-',
    ]
    class_ = [student("jane_doe", "Jane Doe", 13.3333, Moodle="5512")]
    check("\n".join([header, *rows]), class_, encoding=encoding)


def test_moodles_maximum_is_never_passed_over():
    header = "Identifier,Full name,Grade,Maximum Grade\n"
    class_ = [student("a", "A", 15, Moodle="5512")]
    check(header + ",,pts,pts\nParticipant 5512,A,«→7.5»,1.000E+01", class_)
    with pytest.raises(UserError, match="maximum"):
        check(header + "Participant 5512,A,,", class_)


def test_what_spreadsheets_and_keyboards_do_to_cells():
    check("Student,ID,Water tank （1）\nPoints Possible,,１０\nJ,4821.0,«→7.5»", CANVAS_CLASS[:1])
    content = "Name,Grade,Note to self\nJosé Peña,{},".encode() + b"\xa0"
    after = fill(content.replace(b"{}", b""), "g", [student("j", "José Peña", 5)], [NAME], 20)
    assert after.content == content.replace(b"{}", b"5")


def test_another_assignments_moodle_worksheet_is_refused():
    with pytest.raises(UserError, match="this assignment's worksheet"):
        sample = "Identifier,Full name,Grade,Maximum Grade\nParticipant 9,Jane Doe,,10.00"
        filled(sample, [student("jane_doe", "Jane Doe", 1, Moodle="5512")])


def test_brightspace_matches_names_and_reports_ties():
    sample = """\
OrgDefinedId,Username,Last Name,First Name,Water tank Points Grade <Numeric MaxPoints:10 Weight:5>,End-of-Line Indicator
#001,#a,Żółć,Łukasz,«→0»,#
#002,#b,Li,Bo,,#
#003,#c,Li,Bo,,#
#004,#d,Péna,José,«→2»,#
#005,#e,Roe,Al,,#
"""  # noqa: E501
    people = [("Łukasz Żółć", 0), ("Bo Li", 2), ("Jose Pena", 4), ("Al Roe", 6), ("Al Roe", None)]
    class_ = [student(f"s{n}", *person, Brightspace=str(n)) for n, person in enumerate(people)]
    assert "enter these yourself: 3" in check(sample, class_, encoding="cp1250")


@pytest.mark.parametrize(("separator", "encoding"), [(",", "utf-8"), ("\t", "utf-16-le")])
@pytest.mark.parametrize("who", ['"Last Name";"First Name";"Username"', '"姓";"名";"用户名"'])
def test_blackboard(separator, encoding, who):
    sample = f"""\ufeff{who};"Total [Total Pts: up to 50 Score] |1";"Water tank [Total Pts: 40 Score] |2"
"Doe";"=Jane";"JDoe";"";"«Needs Grading→25»"
"Roe";"Ann";"aroe";"";"Exempt"
"""  # noqa: E501
    class_ = [student(user, "", 12.5, Blackboard=user) for user in ("jdoe", "aroe")]
    check(sample.replace(";", separator), class_, encoding=encoding)


def test_a_list_of_the_instructors_own():
    class_ = [student("jdoe", "jdoe", 15, plain="jdoe"), student("0042", "0042", 5, plain="0042")]
    sample = "Email,Student ID,Water tank /10\njdoe@uni.edu,41«→,7.5»\nb@uni.edu,42,«→2.5»\n"
    check(sample, class_)
    check("Username,Grade,Out of\njdoe,«→75»,100", class_)
    assert "no maximum" in check("Username,Grade\njdoe,«→15»", class_)


@pytest.mark.parametrize(
    "headings",
    ["Quiz (1),HW 3 (2)", "Water tank (1),Water tank (2)", "Water tank 2 (1),Water tank quiz (2)"],
)
def test_it_asks_for_the_column_when_in_doubt(headings):
    sample = f"Student,ID,{headings}\nJane,4821,,«→15»"
    with pytest.raises(UserError, match="--column"):
        check(sample, CANVAS_CLASS[:1])
    for column in "#4", "(2)", headings.split(",")[1].upper():
        check(sample, CANVAS_CLASS[:1], column=column)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("PK\3\4", "as CSV"),
        ("", "no header"),
        ("Student,ID,Water tank\nDoe, Jane,4821,5", "line 2"),
        ("Student,ID,Water tank (1)\nPoints Possible,,0.00\nJ,4821,", "above zero"),
        ("Student,ID,Water tank [Total Pts: 10 Letter] |1\nJ,4821,", "does not hold points"),
    ],
)
def test_files_that_cannot_be_filled_safely(text, advice):
    with pytest.raises(UserError, match=advice):
        filled(text, CANVAS_CLASS[:1])


CELLS = st.text('ab,;\t"\n\r é', max_size=6)


@given(
    st.lists(st.tuples(CELLS, CELLS), min_size=1, max_size=5),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_a_table_agrees_with_the_csv_module(rows, separator, quoting, encoding):
    def saved(rows):
        text = io.StringIO()
        csv.writer(text, delimiter=separator, quoting=quoting).writerows(rows)
        return text.getvalue().encode(encoding)

    table = Table(saved([left, "x", right] for left, right in rows), "t")
    read = list(table.rows(separator))
    assert [(row[0], row[2]) for row in read] == [(a.strip(), b.strip()) for a, b in rows]
    changed = table.filled(separator, 1, dict.fromkeys(read, "7,5"))
    assert changed == saved([left, "7,5", right] for left, right in rows)


@given(st.lists(st.sampled_from([*'",;\n ', "4821", "1,.", "ID", "Water tank", "Points Possible"])))
def test_any_text_is_filled_or_refused(pieces):
    try:
        filled("Student,ID,Water tank\n" + "".join(pieces), CANVAS_CLASS)
    except UserError as error:
        assert "g.csv" in str(error)


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@A1", "\t=1", " =1", "a;=1", "a\n=1"])
@pytest.mark.parametrize("separator", ",;")
def test_names_cannot_become_formulas(name, separator):
    text = plain_table([student("a", name, 5), student("b", "Zoë", None)], 20).content.decode(
        "utf-8-sig"
    )
    cells = [cell for row in csv.reader(text.splitlines(), delimiter=separator) for cell in row]
    assert not any(cell.strip().startswith(tuple("=+-@")) for cell in cells)
    assert "b,Zoë,,,20," in text


def test_feedback_is_named_for_each_bulk_upload(course):
    for entry in (
        "doejane_LATE_4821_99310_w.ipynb",
        "Bo_Li_5512_assignsubmission_file/w.ipynb",
        "1-2 - Al - Sep 24, 2024 926 PM/w.ipynb",
        "T_jdoe_attempt_2024-09-24-21-26-05_w.ipynb",
        "doejane_4821.ipynb",
        "notgradable_1_2_w.pdf",
    ):
        take(course, {entry: entry})
    for folder in "doejane_4821", "bo_li", "al", "jdoe":
        give(course, **{folder: 1})
        write(course.feedback(folder, NAME) / f"{NAME}.html", folder)
    list(write_zip(course, NAME, class_of(course).students, course.root / "f.zip"))
    with zipfile.ZipFile(course.root / "f.zip") as archive:
        assert {archive.read(name).decode(): name for name in archive.namelist()} == {
            "doejane_4821": "doejane_LATE_4821_99310_water_tank_feedback.html",
            "bo_li": "Bo Li_5512_assignsubmission_file_water_tank_feedback.html",
            "al": "1-2 - Al - Sep 24, 2024 926 PM/water_tank_feedback.html",
            "jdoe": "jdoe_water_tank_feedback.html",
        }


def test_the_instructors_week(course, monkeypatch):
    def run(*arguments, status=0):
        result = CliRunner().invoke(main, arguments, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.output

    monkeypatch.chdir(course.root)
    work = {"doe_LATE_1_5_w.ipynb": solution(course, NAME).read_bytes(), "roe_2_6_w.pdf": "%PDF"}
    zipped(course.root / "d.zip", work)
    book = "Student,ID,SIS Login ID,Water tank (9)\nPoints Possible,,,10\nDoe,1,d,{}\nRoe,2,r,\n"
    write(course.root / "g.csv", book.format(""))
    assert "First: fluidlib grade" in run("export", NAME, "-o", "o.csv", status=1)
    said = run("grade", NAME, "d.zip", "--jobs", "1")
    assert all(t in said for t in ("2 answers of 1 student\n", "says late", "Class report"))
    assert "overwrite" in run("export", NAME, "g.csv", "-o", "solutions/../g.csv", status=1)
    said = run("export", NAME, "g.csv", "-o", "o.csv")
    assert all(t in said for t in ("manual marks are still missing", "roe_2: w.pdf: it is a PDF"))
    assert (course.root / "o.csv").read_text() == book.format(8)  # 16 of 20

    for cell in "a_explanation", "e_explanation":
        mark_by_hand(course, "doe_1", cell, 2)
    write(course.root / "course.toml", "[late.water_tank]\npercent_per_day=5\ndays_late={1=3}")
    assert "still missing" not in run("export", NAME, "g.csv", "-o", "o.csv")
    assert (course.root / "o.csv").read_text() == book.format(8.5)  # 20, less 15 %
    with zipfile.ZipFile(course.root / "o-feedback.zip") as archive:
        (page,) = archive.namelist()
        assert b"17 / 20 points" in archive.read(page)
    run("export", NAME, "-o", "plain.csv")
    assert "doe_1,doe,1,17,20,3,0," in (course.root / "plain.csv").read_text(encoding="utf-8-sig")
