"""``fluidlib grade`` against ``nbgrader autograde`` plus ``generate_feedback``, whole commands.

    python benchmarks/grading.py [HOW_MANY_FOR_NBGRADER]

Both get the same synthetic class of 200 different water-tank submissions. nbgrader takes a
quarter of an hour for that; give a smaller number to time it on the first few only.
"""

import contextlib
import json
import os
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

import psutil

from fluidlib._core.files import write
from fluidlib.course.demo.synthetic import NAME, submissions
from fluidlib.course.folder import Course
from fluidlib.course.store.database import Store

PATH = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])


def run(folder: Path, *arguments: str, **variables: str) -> tuple[float, float]:
    """Seconds, and the peak megabytes of the command with all its children."""
    start, peak = time.perf_counter(), 0
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    command = [sys.executable, "-m", *arguments]
    process = psutil.Popen(
        command, cwd=folder, env=os.environ | {"PATH": PATH} | variables, **quiet
    )
    while process.poll() is None:
        with contextlib.suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
            process.wait(0.25)
    if process.wait():
        sys.exit(f"{' '.join(arguments)} failed in {folder}")
    return time.perf_counter() - start, peak / 1e6


def make_class(folder: Path, size: int) -> Course:
    run(folder.parent, "fluidlib", "init", folder.name)
    course = Course(folder)
    for number, student in enumerate(submissions(size)):
        path = course.submitted(f"student{number:04}", NAME) / f"{NAME}.ipynb"
        write(path, json.dumps(student.notebook))
    return course


def marks(course: Course) -> dict[str, object]:
    with Store(course, NAME) as store:
        return {student: each.grades for student, each in store.gradebook.marks().items()}


def main(base: Path, for_nbgrader: int) -> None:
    each = {}
    for size in (200, 2000):
        course = make_class(base / f"ours{size}", size)
        seconds, megabytes = run(course.root, "fluidlib", "grade", NAME)
        again, _ = run(course.root, "fluidlib", "grade", NAME)
        each[size] = seconds / size
        print(
            f"fluidlib, {size}: {seconds:.1f} s, {each[size] * 1e3:.1f} ms each, "
            f"{megabytes:.0f} MB; unchanged rerun {again:.1f} s",
            flush=True,
        )
    print(f"time for each at 2000 over that at 200: {each[2000] / each[200]:.2f} (aim 1.2 at most)")

    course = make_class(base / "unconfined", 200)
    unconfined, _ = run(course.root, "fluidlib", "grade", NAME, FLUIDLIB_UNCONFINED="1")
    print(
        f"fluidlib as on Windows and macOS, 200: {unconfined / 200 * 1e3:.0f} ms each", flush=True
    )

    stock = make_class(base / "stock", for_nbgrader)
    steps = ("autograde", "generate_feedback")
    seconds = sum(run(stock.root, "nbgrader", step, NAME)[0] for step in steps) / for_nbgrader
    print(f"nbgrader, {for_nbgrader}: {seconds:.2f} s each")
    print(f"ratio: {seconds / each[200]:.0f} (aim 45)")
    print(f"ratio as on Windows and macOS: {seconds / (unconfined / 200):.1f} (aim 7)")
    ours, theirs = marks(Course(base / "ours200")), marks(stock)
    print(f"same marks: {sum(ours[s] == theirs[s] for s in theirs)} of {len(theirs)}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), min(int(sys.argv[1]), 200) if sys.argv[1:] else 200)
