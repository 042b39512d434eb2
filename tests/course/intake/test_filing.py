import contextlib
import os
import re
import shutil
import sqlite3
import struct
import unicodedata
import zipfile
from datetime import datetime
from pathlib import Path

import pytest
from classwork import fluidlib
from downloads import NAME, filed, snapshot, take, take_path, unpacked, zipped
from hypothesis import given
from hypothesis import strategies as st

from fluidlib._core.files import UserError
from fluidlib.course import names
from fluidlib.course.grading.command import grade
from fluidlib.course.intake import archive as archives
from fluidlib.course.intake.archive import File
from fluidlib.course.intake.layouts import brightspace_time
from fluidlib.course.intake.loose import read_download
from fluidlib.course.platforms import notes

LAYOUTS = {
    "canvas": (
        {
            "doejane_LATE_4821_99310_water_tank-1.ipynb": "new",
            "de_la_peñajosé_77_99311_2024_10_tank.ipynb": "josé",
            "doejane_4822_99312_water_tank.ipynb": "namesake",
        },
        {"doejane_4821": "new", "de_la_penajose_77": "josé", "doejane_4822": "namesake"},
    ),
    "moodle": (
        {
            "Jane Doe_5512_assignsubmission_file/water_tank.ipynb": "a",
            "Jane Doe_5513_assignsubmission_file_/sub/Tank (1).IPYNB": "b",
            "Łukasz O'Neill_5514_assignsubmission_file_water_tank.ipynb": "c",
            "李 伟_5515_assignsubmission_file/water_tank.ipynb": "d",
        },
        {"jane_doe_5512": "a", "jane_doe_5513": "b", "lukasz_oneill": "c", "李_伟": "d"},
    ),
    "brightspace": (
        {
            "1234-56789 - Jane Doe - Sep 24, 2024 126 PM/water_tank.ipynb": "new",
            "1234-56789 - Jane Doe - Sep 24, 2024 1226 PM/water_tank.ipynb": "noon",
            "1234-56789 - Jane Doe - Sep 24, 2024 926 AM/water_tank.ipynb": "morning",
            "1235-56789 - Ann - Marie Roe - Oct 1, 2024 1201 AM - tank - 2024 final.ipynb": "b",
            "index.html": "",
        },
        {"jane_doe": "new", "ann_marie_roe": "b"},
    ),
    "blackboard": (
        {
            "Water_tank_jdoe_attempt_2024-09-24-21-26-05_water_tank.ipynb": "old",
            "Water_tank_jdoe_attempt_2024-09-25-08-00-00_water_tank.ipynb": "new",
            "Water_tank_jdoe_attempt_2024-09-25-08-00-00.txt": "Name: Jane Doe (jdoe)\n",
            "Water_tank_a_roe_attempt_2024-09-24-21-26-05_my_attempt_2.ipynb": "b",
        },
        {"jdoe": "new", "a_roe": "b"},
    ),
    "notebooks": (
        {"jdoe.ipynb": "a", "water_tank_aroe.ipynb": "b", "Zoë Li - Water Tank (1).ipynb": "c"},
        {"jdoe": "a", "aroe": "b", "zoe_li": "c"},
    ),
    "folders": ({"jdoe/x.ipynb": "a", "CON/x.ipynb": "b"}, {"jdoe": "a", "student_con": "b"}),
    "nbgrader": (
        {"jdoe/water_tank/x.ipynb": "a", "jdoe/pelton/x.ipynb": "", "aroe/pelton/x.ipynb": ""},
        {"jdoe": "a"},
    ),
    "one folder": ({"jdoe/water_tank.ipynb": "a"}, {"jdoe": "a"}),
    "one nbgrader folder": ({"jdoe/water_tank/mine.ipynb": "a"}, {"jdoe": "a"}),
    "one of two": ({"jdoe/water_tank/x.ipynb": "a", "jdoe/pelton/x.ipynb": ""}, {"jdoe": "a"}),
    "dates are not ids": (
        {"doe_2024_10_a.ipynb": "a", "roe_2024_10_a.ipynb": "b"},
        {"doe_2024_10_a": "a", "roe_2024_10_a": "b"},
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("pack", "wrap"), [(zipped, ""), (zipped, "week 3/"), (unpacked, "a/b/")])
def test_each_layout_is_filed_and_a_second_run_changes_nothing(course, layout, pack, wrap):
    files, expected = LAYOUTS[layout]
    files = {unicodedata.normalize("NFD", wrap + name): text for name, text in files.items()}
    files |= {f"__MACOSX/._{next(iter(files))}": "litter", ".DS_Store": ""}
    download = pack(course.root.parent / "download", files)
    take_path(course, download)
    assert filed(course) == expected
    assert not [note for note in notes(course, NAME) if note.startswith("Not placed")]
    before = snapshot(course.root.parent)
    assert f"({len(expected)} unchanged)" in take_path(course, download)
    assert snapshot(course.root.parent) == before


def test_a_time_is_written_only_where_the_download_gives_one(course):
    (course.root / "course.toml").write_text('[late]\ntime_zone = "America/Toronto"')
    take(course, {"a_1_2_w.ipynb": "", "a_1_3_timestamp.txt": "2001-01-01 00:00:00 UTC"})
    take(
        course,
        {"B_7_assignsubmission_file/w.ipynb": "", "B_7_assignsubmission_file/TIMESTAMP.txt": ""},
    )
    take(course, {"1-2 - C - Sep 24, 2024 926 PM/w.ipynb": ""})
    take(
        course,
        {"d/water_tank/w.ipynb": "", "d/water_tank/timestamp.txt": "2024-01-02 03:04:05 UTC"},
    )
    assert filed(course, file="timestamp.txt") == {
        "c": "2024-09-25 01:26:00.000000 UTC",
        "d": "2024-01-02 03:04:05 UTC",
    }


def test_what_cannot_be_placed_is_listed(course):
    take(course, {"a_1_2_w.ipynb": "a", "b_3_4_w.ipynb": "b", "jdoe.ipynb": "?"})
    take(course, {"c.ipynb": "c", "water_tank (2).ipynb": "", "Untitled3.ipynb": "", "x.csv": ""})
    assert filed(course) == {"a_1": "a", "b_3": "b", "c": "c"}
    listed = {note.split(": ")[1] for note in notes(course, NAME)}
    assert listed == {"jdoe.ipynb", "water_tank (2).ipynb", "Untitled3.ipynb", "x.csv"}
    with pytest.raises(UserError, match="does not say whose"):
        take(course, {f"week/water_tank ({n}).ipynb": "" for n in range(5)})
    inner = zipped(course.root.parent / "inner.zip", LAYOUTS["canvas"][0]).read_bytes()
    with pytest.raises(UserError, match="name that zip itself"):
        take(course, {"class.zip": inner})


def test_names_reach_the_gradebook_but_do_not_replace_the_instructors(course):
    with contextlib.closing(sqlite3.connect(course.gradebook)) as db:
        db.execute("INSERT INTO student (id, first_name) VALUES ('a_roe', 'Annie')")
        db.commit()
        receipt = {"Water_tank_a_roe_attempt_2024-09-24-21-26-05.txt": "Name: Ann Roe (a_roe)"}
        take(course, LAYOUTS["blackboard"][0] | receipt)
        rows = db.execute("SELECT id, first_name, last_name FROM student ORDER BY 1").fetchall()
    assert rows == [("a_roe", "Annie", None), ("jdoe", "Jane", "Doe")]


def moodle(**numbers):
    return {
        f"{name.split('_')[0]}_{n}_assignsubmission_file/w.ipynb": name
        for name, n in numbers.items()
    }


def test_one_identity_across_assignments(course):
    take(course, {"doejane_4821_1_w.ipynb": "a"})
    take(course, {"marriedjane_4821_2_w.ipynb": "b"}, "pelton")
    take(course, moodle(Ann=1, Bo_a=2, Bo_b=3))
    take(course, moodle(Ann=11, Bo_c=12), "pelton")
    assert filed(course) == {"doejane_4821": "a", "ann": "Ann", "bo_2": "Bo_a", "bo_3": "Bo_b"}
    assert filed(course, "pelton") == {"doejane_4821": "b", "ann": "Ann", "bo_12": "Bo_c"}


def test_a_namesake_who_comes_later_is_not_merged(course):
    take(course, moodle(Bo_a=2))
    take(course, moodle(Bo_b=3))
    assert filed(course) == {"bo": "Bo_a", "bo_3": "Bo_b"}
    assert "bo, bo_3" in notes(course, NAME)[0]


def test_brightspace_numbers_tell_namesakes_apart_once_they_have_lasted(course):
    def week(task, *people):
        return {f"{n}-{task} - {name} - Sep 4, 2024 926 PM/w.ipynb": str(n) for n, name in people}

    take(course, week(70, (1, "Al"), (2, "Bo"), (3, "Bo"), (4, "Cy"), (6, "Di")))
    take(course, week(71, (1, "Al"), (3, "Bo"), (5, "Cy"), (6, "Di"), (2, "Bo")), "pelton")
    assert filed(course, "pelton") == {"al": "1", "bo_2": "2", "bo_3": "3", "cy_5": "5", "di": "6"}


def test_names_that_one_disk_would_confuse_stay_apart(course):
    take(
        course, {"JDoe/w.ipynb": "a", "jdoe/w.ipynb": "b", "José/w.ipynb": "c", "jose/w.ipynb": "d"}
    )
    typed = {"Bo.ipynb": 'student_id = \\"1\\"', "Bo (1).ipynb": 'student_id = \\"2\\"'}
    take(course, typed)
    assert len({student.lower() for student in filed(course)}) == 6


ORDERED = {
    "canvas": ("a_1_10_w.ipynb", "a_1_11_w-1.ipynb"),
    "moodle": ("A_1_assignsubmission_file/w.ipynb",) * 2,
    "brightspace": (
        "1-2 - A - Sep 9, 2024 926 PM/w.ipynb",
        "1-2 - A - Sep 10, 2024 100 AM/w.ipynb",
    ),
    "blackboard": [f"T_a_attempt_2024-09-{day}-00-00-00_w.ipynb" for day in (10, 11)],
}


@pytest.mark.parametrize("platform", ORDERED)
def test_newer_work_sets_older_aside_and_is_not_displaced(course, platform):
    first, second = ORDERED[platform]
    take(course, {first: "old"})
    take(course, {second: "new"})
    assert "1 older" in take(course, {first: "old"})
    assert "1 older" in take(course, {first: "unseen"}, date=(2025, 2, 1, 0, 0, 0))
    assert list(filed(course).values()) == ["new"]
    assert [path.read_text() for path in course.root.glob("earlier/**/*.ipynb")] == ["old"]


def test_the_instructors_own_files_are_kept(course):
    unpacked(course.submitted("jdoe", NAME), {"water_tank.ipynb": "by hand"})
    download = {"T_jdoe_attempt_2024-09-10-00-00-00_w.ipynb": "cut o"}
    take(course, download)
    assert (course.root / "earlier/submitted/jdoe/water_tank-1/water_tank.ipynb").exists()
    unpacked(course.submitted("jdoe", NAME), {"water_tank.ipynb": "repaired"})
    take(course, download)
    assert filed(course) == {"jdoe": "repaired"}


@pytest.mark.parametrize("survive", range(3))
def test_being_killed_loses_nothing(course, monkeypatch, survive):
    take(course, moodle(A_old=1, B_old=2))
    moves, real = iter(range(survive)), shutil.move

    def move(*paths):
        if next(moves, None) is None:
            raise KeyboardInterrupt
        real(*paths)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(shutil, "move", move)
        take(course, moodle(A_new=1, B_new=2, C_new=3))
    assert "cut short" in fluidlib(course, "export", NAME, "-o", "marks.csv", status=1)
    take(course, moodle(A_new=1, B_new=2, C_new=3))
    assert filed(course) == {"a": "A_new", "b": "B_new", "c": "C_new"}
    assert {p.read_text() for p in course.root.glob("earlier/**/*.ipynb")} == {"A_old", "B_old"}
    assert not notes(course, NAME)


def claim_size(path, size):
    """Rewrite the size that the zip's directory declares for its first file."""
    content = bytearray(path.read_bytes())
    struct.pack_into("<I", content, content.index(b"PK\1\2") + 24, size)
    path.write_bytes(content)


@pytest.mark.parametrize(
    ("entry", "size", "cause"),
    [
        ("../x.ipynb", 0, "outside"),
        ("a\\..\\..\\x.ipynb", 0, "outside"),
        ("/x.ipynb", 0, "outside"),
        ("C:\\x.ipynb", 0, "outside"),
        ("a/" * 25 + "x.ipynb", 0, "nested"),
        ("x.ipynb", 2**30, "200 times"),
    ],
)
def test_unsafe_zips_are_refused_before_anything_is_written(course, entry, size, cause):
    path = zipped(course.root.parent / "d.zip", {entry: "", "a_1_2_w.ipynb": ""})
    claim_size(path, size)
    before = snapshot(course.root.parent)
    with pytest.raises(UserError, match=cause):
        grade(course, NAME, 1, path)
    assert snapshot(course.root.parent) == before


@pytest.mark.parametrize("pack", [zipped, unpacked])
@pytest.mark.parametrize(("limit", "value"), [("MOST_FILES", 2), ("LARGEST_MB", 1e-6)])
def test_limits_of_count_and_size(course, monkeypatch, pack, limit, value):
    monkeypatch.setattr(archives, limit, value)
    with pytest.raises(UserError, match="was refused"):
        take_path(course, pack(course.root.parent / "d", dict.fromkeys("abc", "text")))


def test_a_cut_off_zip_and_the_course_itself_are_refused(course):
    path = zipped(course.root.parent / "d.zip", LAYOUTS["canvas"][0])
    path.write_bytes(path.read_bytes()[:-40])
    inside = unpacked(course.root / "submitted/jdoe", {"water_tank/w.ipynb": ""})
    for place, cause in (path, "cut short"), (course.root, "course itself"), (inside, "inside"):
        with pytest.raises(UserError, match=cause):
            grade(course, NAME, 1, place)


def test_one_students_bad_file_does_not_stop_the_class(course):
    path = zipped(course.root.parent / "d.zip", {"a_1_2_w.ipynb": "abc", "b_3_4_w.ipynb": "b"})
    with zipfile.ZipFile(path, "a") as archive:
        link = zipfile.ZipInfo("c_5_6_w.ipynb")
        link.external_attr = 0o120777 << 16
        archive.writestr(link, "../../../solutions/water_tank/water_tank.ipynb")
    for size, cause in (1, "damaged"), (60 * 2**20, "more than 50 MB"):
        claim_size(path, size)
        take_path(course, path)
        assert filed(course) == {"b_3": "b"}
        assert "link" in notes(course, NAME)[0]
        assert cause in notes(course, NAME)[1]


def test_two_thousand_students_are_filed(course):
    files = {f"S {n % 1500}_{n}_assignsubmission_file/w.ipynb": "x" for n in range(2000)}
    assert "2,000 students (2000 new)" in take(course, files)


@given(st.datetimes(datetime(2000, 1, 1), datetime(2099, 1, 1)))
def test_brightspace_times(moment):
    month = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()[moment.month - 1]  # noqa: SIM905
    half, expected = "AP"[moment.hour // 12], moment.replace(second=0, microsecond=0)
    twelve = f"{month} {moment.day}, {moment.year} {int(f'{moment:%I}')}{moment:%M}\u202f{half}M"
    assert brightspace_time(twelve) == expected
    assert brightspace_time(f"{moment.day} {month} {moment:%Y %H%M}") == expected


AWKWARD = st.text() | st.lists(st.sampled_from([*"aA. [*?:é\u0301ß", "con", "NUL", "x" * 99])).map(
    "".join
)


def is_portable(part):
    reserved = part.split(".")[0].strip().upper() in ("CON", "NUL", "PRN", "AUX", "COM1")
    forbidden = re.search(r'[<>:"/\\|?*\x00-\x1f]|[. ]$', part)
    return 0 < len(part.encode()) < 100 and not reserved and not forbidden


@given(AWKWARD)
def test_any_name_gives_a_portable_folder(name):
    folder = names.folder_name(name)
    assert is_portable(folder)
    assert not re.search(r"[\[\]{}+ ]|^[-.]", folder)
    assert unicodedata.is_normalized("NFC", folder)


@given(st.lists(st.lists(AWKWARD, min_size=1, max_size=4).map(tuple), max_size=6))
def test_any_files_get_portable_and_distinct_paths(paths):
    placed = [Path(path.lower()) for path in names.portable_paths(paths * 2, [])]
    assert len(set(placed)) == 2 * len(paths)
    assert all(is_portable(part) for path in placed for part in path.parts)
    assert not set(placed) & {parent for path in placed for parent in path.parents}


PIECES = ["_", "1", "22", "a", " - ", "1-2", "/", ".ipynb", ".txt", "LATE", "water_tank"]
PIECES += ["_assignsubmission_file", "_attempt_2024-99-01-00-00-00", "Feb 30, 2024 926 PM"]


@given(st.sets(st.lists(st.sampled_from(PIECES), max_size=9).map("".join), max_size=6))
def test_no_file_is_given_to_two_students(names):
    paths = {tuple(filter(None, name.split("/"))) for name in names} - {()}
    download = read_download([File(path, 0, bytes) for path in sorted(paths)], NAME, [NAME])
    used = [file for attempt in download.attempts for _, file in attempt.files]
    used += [file for file, _ in download.unplaced]
    assert len(used) == len(set(used))


def test_an_unpacked_older_download_displaces_nothing(course, tmp_path):
    name = "Ann Lee_7_assignsubmission_file_/tank.ipynb"
    take(course, {name: "new"}, date=(2025, 3, 8, 12, 0, 0))
    folder = unpacked(tmp_path / "old", {name: "old"})
    os.utime(folder / name, (0, datetime(2025, 3, 1).timestamp()))
    assert "1 older" in take_path(course, folder)
    assert list(filed(course).values()) == ["new"]


def test_the_folder_of_a_section_is_not_one_student(course):
    people = {"Mon/ann": "s1", "Mon/bob": "s2", "Tue/cy": "s3", "Tue/di": "s4"}
    take(course, {f"{path}.ipynb": f'student_id = "{typed}"' for path, typed in people.items()})
    assert set(filed(course)) == {"ann", "bob", "cy", "di"}


def test_the_same_work_by_hand_keeps_its_time_of_hand_in(course):
    take(course, {"ann/tank.ipynb": "work", "bo/tank.ipynb": "other"})
    take(course, {"Tank_ann_attempt_2025-03-01-12-00-00_tank.ipynb": "late work"})
    stamps = filed(course, file="timestamp.txt")
    assert "1 unchanged" in take(course, {"ann.ipynb": "late work"})
    assert filed(course, file="timestamp.txt") == stamps != {}
