"""Nothing is lost when ``fluidlib grade`` is repeated, interrupted or run twice at once."""

import subprocess
import sys
import time

import psutil
import pytest
from browser import PATIENCE
from classwork import (
    FULL,
    Work,
    automatic,
    class_of,
    exported,
    feedback,
    grade,
    gradebook,
    hand_in,
    mark_by_hand,
    set_limits,
    solution,
)

from fluidlib._core.files import UserError
from fluidlib.course.sandbox.supervisor import Supervisor


@pytest.fixture
def runs(monkeypatch):
    """A list that grows by one for each submission that is run."""
    started, run = [], Supervisor.run
    monkeypatch.setattr(Supervisor, "run", lambda *args: started.append(1) or run(*args))
    return started


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def by_hand(course, student, cell):
    with gradebook(course) as book:
        found = book.find_grade(cell, "water_tank", "water_tank", student)
        return found.manual_score, found.needs_manual_grade


def test_a_rerun_keeps_manual_marks_and_runs_only_new_work(course, runs):
    hand_in(course, "ann", Work())
    hand_in(course, "bo", Work(a_answer=""))
    grade(course)
    assert by_hand(course, "ann", "a_explanation") == (None, True)
    mark_by_hand(course, "ann", "a_explanation", 1.5, "Say <how> the energy gets there.")
    mark_by_hand(course, "bo", "a_explanation", 1.5, "Say <how> the energy gets there.")
    hand_in(course, "bo", Work(a_explanation="Something else."))
    grade(course)
    assert len(runs) == 3
    assert automatic(course, "bo") == FULL
    assert by_hand(course, "ann", "a_explanation") == (1.5, False)
    assert by_hand(course, "bo", "a_explanation") == (1.5, True)  # given for the earlier work
    assert "17.5 / 20" in feedback(course, "ann")
    assert "Say &lt;how&gt; the energy" in feedback(course, "ann")


def test_a_corrected_key_remarks_without_running_anything(course, runs):
    hand_in(course, "ann", Work(a_answer='hole_speed = "7.5 m/s"'))
    grade(course)
    assert automatic(course, "ann")["a_marks"] == 1
    mark_by_hand(course, "ann", "a_explanation", 1.5, "Say <how> the energy gets there.")
    source = solution(course, "water_tank")
    key = '\\"sqrt(2 * g * level)\\",'
    text = source.read_text(encoding="utf-8")
    source.write_text(text.replace(key, key + " tolerance=0.05,"), encoding="utf-8")
    grade(course)
    assert (automatic(course, "ann"), len(runs)) == (FULL, 1)
    assert by_hand(course, "ann", "a_explanation") == (1.5, False)


def test_unreadable_new_work_keeps_the_old_marks_but_does_not_export_them(course):
    hand_in(course, "ann", Work())
    grade(course)
    hand_in(course, "ann", b"{")
    hand_in(course, "bo", Work())
    grade(course)
    marks, said = exported(course)
    assert marks == {"ann": None, "bo": 16} and "ann: water_tank.ipynb: the notebook is cut" in said
    assert not list(course.feedback("ann", "water_tank").glob("*.html"))
    assert automatic(course, "ann") == FULL


def test_killed_halfway_it_refuses_a_rival_leaves_nothing_running_and_finishes_later(course, runs):
    set_limits(course, cell_seconds=600, notebook_seconds=600)
    students = [f"s{number:02}" for number in range(30)]
    for student in students:
        hand_in(course, student, Work())
    hand_in(course, "a_sleeper", Work().add("import time; time.sleep(500)", after="a_answer"))
    arguments = [sys.executable, "-m", "fluidlib", "grade", "water_tank", "--jobs", "4"]
    with subprocess.Popen(arguments, cwd=course.root) as first:
        try:
            deadline = time.monotonic() + 2 * PATIENCE
            while len(class_of(course).graded) < 25:
                assert first.poll() is None and time.monotonic() < deadline
                time.sleep(0.05)
            with pytest.raises(UserError, match="Another fluidlib command is running"):
                grade(course)
            children = psutil.Process(first.pid).children(recursive=True)
        finally:
            first.kill()
    assert children
    deadline = time.monotonic() + PATIENCE
    while any(map(is_alive, children)):
        assert time.monotonic() < deadline
        time.sleep(0.05)

    hand_in(course, "a_sleeper", Work())
    grade(course)
    assert len(runs) <= 6
    assert all(automatic(course, student) == FULL for student in [*students, "a_sleeper"])


@pytest.mark.skipif(sys.platform != "linux", reason="pins processes to one core")
def test_waiting_for_a_busy_processor_is_not_charged(course):
    set_limits(course, cell_seconds=1)
    work = "import time\nstart = time.process_time()\nwhile time.process_time() - start < 0.4: pass"
    for student in "abcdef":
        hand_in(course, student, Work(a_answer=f"{work}\nhole_speed = '7.75 m/s'"))
    process = psutil.Process()
    cores = process.cpu_affinity()
    process.cpu_affinity(cores[:1])  # six at once on one core: each takes over twice its limit
    try:
        grade(course, jobs=6)
    finally:
        process.cpu_affinity(cores)
    assert all(automatic(course, student) == FULL for student in "abcdef")
