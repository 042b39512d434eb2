import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from classwork import gradebook as open_gradebook
from downloads import NAME, filed, give, take

from fluidlib._core.files import UserError, kit
from fluidlib.course.folder import Course
from fluidlib.course.grading import late
from fluidlib.course.platforms import notes
from fluidlib.course.store.database import Store
from fluidlib.course.store.timestamps import parse_stamp

# In Berlin the clocks went forward on 30 March 2025, and back on 26 October.
POLICY = """
[late]
time_zone = "Europe/Berlin"
percent_per_day = 10
[late.water_tank]
due = "2025-03-29 23:59"
"""


def apply(course, settings):
    (course.root / "course.toml").write_text(settings, encoding="utf-8")
    with Store(Course(course.root), NAME) as store:
        late.apply_late_policy(store)
        return "\n".join(store.state.late_notes)


def hand_in(course, **times):
    take(course, {f"T_{user}_attempt_2025-{time}_w.ipynb": "" for user, time in times.items()})
    give(course, **dict.fromkeys(times, 6))


def nbgraders(course, field):
    with open_gradebook(course) as gradebook:
        found = gradebook.assignment_submissions(NAME)
        return {entry.student_id: getattr(entry, field) for entry in found}


@pytest.mark.parametrize(
    ("due", "handed_in", "days"),
    [
        ("2025-03-29 23:59", "2025-03-29 22:59:00Z", 0),
        ("2025-03-29 23:59", "2025-03-29 22:59:01Z", 1),
        ("2025-03-29 23:59", "2025-03-30 21:59:00Z", 1),
        ("2025-03-29 23:59", "2025-03-30 22:30:00Z", 2),  # 23.5 hours, but past midnight twice
        ("2025-10-25 23:59", "2025-10-26 22:30:00Z", 1),  # 24.5 hours, but still the next day
        ("2025-10-25 23:59", "2025-11-25 22:59:00Z", 31),
    ],
)
def test_started_days_follow_the_clock(due, handed_in, days):
    due = datetime.fromisoformat(due).replace(tzinfo=ZoneInfo("Europe/Berlin"))
    assert late.days_late(datetime.fromisoformat(handed_in), due) == days


def test_nbgrader_reads_the_same_dates_and_penalties(course):
    hand_in(course, a="03-29-23-59-00", b="03-31-00-30-00", c="03-31-23-00-00", d="05-01-00-00-00")
    said = apply(course, POLICY + "extensions = { c = 2, nobody = 1 }")
    assert nbgraders(course, "late_submission_penalty") == {"a": 0, "b": 1.2, "c": 0, "d": 6}
    assert nbgraders(course, "duedate")["a"] == datetime(2025, 3, 29, 22, 59)
    assert nbgraders(course, "extension")["c"] == timedelta(hours=47)
    assert nbgraders(course, "total_seconds_late")["b"] == 23 * 3600 + 31 * 60
    assert filed(course, file="timestamp.txt")["b"] == "2025-03-30 22:30:00.000000 UTC"
    assert "b: 2 days late" in said
    assert "“nobody”" in said
    assert "\n".join(notes(course, NAME)) == said


def test_later_manual_marks_count_and_a_removed_policy_is_taken_back(course):
    hand_in(course, a="03-30-12-00-00", b="03-30-12-00-00")
    apply(course, POLICY + 'extensions = { b = "2025-04-02" }')
    with open_gradebook(course) as gradebook:
        gradebook.find_grade("a_explanation", NAME, NAME, "a").manual_score = 2
        gradebook.db.commit()
    apply(course, POLICY)
    assert nbgraders(course, "late_submission_penalty") == {"a": 0.8, "b": 0.6}
    apply(course, "")
    assert nbgraders(course, "late_submission_penalty") == {"a": 0, "b": 0}
    assert nbgraders(course, "duedate") == {"a": None, "b": None}


def test_what_was_entered_through_nbgrader_stays(course):
    hand_in(course, a="03-30-12-00-00")
    with open_gradebook(course) as gradebook:
        gradebook.update_or_create_assignment(NAME, duedate="2025-01-01 00:00:00")
        gradebook.find_submission(NAME, "a").extension = timedelta(days=3)
        gradebook.find_submission_notebook(NAME, NAME, "a").late_submission_penalty = 1.5
        gradebook.db.commit()
    apply(course, '[late]\ntime_zone = "UTC"')
    assert nbgraders(course, "late_submission_penalty") == {"a": 1.5}
    assert nbgraders(course, "duedate") == {"a": datetime(2025, 1, 4)}
    apply(course, POLICY)
    assert nbgraders(course, "late_submission_penalty") == {"a": 0}
    assert nbgraders(course, "extension") == {"a": timedelta(days=3)}


def test_a_bare_late_flag_is_reported_and_costs_only_what_is_stated(course):
    take(course, {"doejane_LATE_1_2_w.ipynb": "", "roeann_3_4_w.ipynb": ""})
    give(course, doejane_1=6, roeann_3=6)
    for settings in "", POLICY:
        assert re.fullmatch("doejane_1: Canvas says late.*", apply(course, settings))
        assert set(nbgraders(course, "late_submission_penalty").values()) == {0}
    assert "1 day late" in apply(course, POLICY + 'days_late = { "Jane Doe" = 1 }')
    assert nbgraders(course, "late_submission_penalty") == {"doejane_1": 0.6, "roeann_3": 0}
    assert set(nbgraders(course, "timestamp").values()) == {None}


def test_an_extension_for_a_shared_name_is_refused(course):
    take(course, {f"Bo Li_{n}_assignsubmission_file/w.ipynb": "" for n in (1, 2)})
    with pytest.raises(UserError, match="bo_li_1 or bo_li_2"):
        apply(course, POLICY + 'extensions = { "Bo Li" = 1 }')


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ("Europe/Berlin", "Berlin", '"Europe/Berlin"'),
        ("Europe/Berlin", "EST", "region and a city"),
        ('time_zone = "Europe/Berlin"', "", "no time zone"),
        ("= 10", '= "10%"', "write 10"),
        ("= 10", "= nan", "0 to 100"),
        ("percent_per_day", "percent", "percent_per_day"),
        ("late.water_tank", "late.watertank", "water_tank"),
        ("[late.water_tank]", "", "belongs to one assignment"),
        ("2025-03-29 23:59", "03/04/2025", "not a date"),
        ("2025-03-29 23:59", "2025-03-30 02:30", "clocks change"),
        ("2025-03-29 23:59", "2025-10-26 02:30", "clocks change"),
        ('due = "2025-03-29 23:59"', "extensions = { a = 1 }", "no due date"),
        ("due =", "extensions = { a = -1 }\ndue =", "0 to 1000 days"),
        ("due =", "extensions = { a = 2024-04-01 }\ndue =", "before the due date"),
        ("due =", "extensions = { j.doe = 1 }\ndue =", "in quotes"),
        ("due =", "days_late = { a = 1.5 }\ndue =", "whole number"),
    ],
)
def test_bad_settings_name_the_fix(course, old, new, advice):
    with pytest.raises(UserError, match=advice):
        apply(course, POLICY.replace(old, new))


def test_the_starter_file_works_with_every_line_in_use(course):
    starter = (kit() / "fluidlib/course/starters/course.toml").read_text(encoding="utf-8")
    apply(course, re.sub(r"(?m)^# (?=\[|\w+ =)", "", starter))
    extensions = Course(course.root).settings.late[NAME].extensions
    assert extensions["jane_doe"].isoformat() == "2025-03-16T23:59:00+00:00"


@pytest.mark.parametrize(
    "text", ["2025-03-01 23:30:00 UTC", "2025-03-01 18:30:00 -0500", "2025-03-01 11:30 PM"]
)
def test_a_time_that_the_instructor_typed(text):
    assert parse_stamp(text) == datetime(2025, 3, 1, 23, 30, tzinfo=ZoneInfo("UTC"))
