"""What the instructor sees of ``fluidlib grade``: progress, then a summary."""

import contextlib
import os
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from fluidlib._files import UserError
from fluidlib._terminal import say
from fluidlib.course import _records
from fluidlib.course._folder import Course
from fluidlib.course.running._supervisor import Supervisor

if TYPE_CHECKING:
    from fluidlib.course._template import Template

_SHOWN = 10


def _some(lines: Sequence[str], most: int = _SHOWN) -> Iterator[str]:
    yield from (f"  {line}" for line in lines[:most])
    if len(lines) > most:
        yield f"  and {len(lines) - most} more, listed in the class report"


def _summary(course: Course, template: "Template", unchanged: int) -> Iterator[str]:
    from fluidlib.course._gradebook import Book

    name = template.name
    with contextlib.closing(Book(course.gradebook, name)) as book:
        standings = book.standings()
    totals, repaired, refused, blank = [], [], [], []
    for record in _records.every(course, name):
        if record.not_gradable:
            kept = " (the marks for earlier work stand)" * (record.student in standings)
            refused.append(f"{record.student}: {record.not_gradable}{kept}")
            continue
        totals.append(standings[record.student].total)
        repaired += [f"{record.student}: {' '.join(record.repairs)}"] * bool(record.repairs)
        blank += [record.student] * record.blank
    mean = f", mean {sum(totals) / len(totals):.1f} of {template.total:g} points" if totals else ""
    yield f"Graded: {len(totals)}{f' ({unchanged} unchanged)' * bool(unchanged)}{mean}"
    if blank:
        yield f"Handed in without answers: {len(blank)}"
        yield from _some(blank)
    yield f"Repaired: {len(repaired)}"
    yield from _some(repaired)
    yield f"Not gradable: {len(refused)}"
    yield from _some(refused, len(refused))
    waiting = [standing.waiting for standing in standings.values() if standing.waiting]
    yield f"Waiting for manual marks: {sum(waiting)} answers of {len(waiting)} students"
    yield f"Feedback: {course.feedback('<student>', name).relative_to(course.root)}"
    if waiting:
        yield "Next: fluidlib lab, and mark them under Nbgrader > Formgrader > Manual Grading."
    yield f"{'Then' if waiting else 'Next'}: fluidlib export {name} GRADEBOOK_FILE -o OUT"


def warn_if_unconfined(supervisor: Supervisor) -> None:
    if unguarded := supervisor.processes.unguarded:
        say(
            "Not confined on this system: students' code runs in a separate process with limits on "
            f"time and memory, but it can {', and '.join(unguarded)}. Linux 5.13+ confines it."
        )


def grade(course: Course, name: str, jobs: int | None) -> None:
    course.solution(name)
    if not course.has_gradebook:
        raise UserError("This is the kit itself. Make a course to grade in: fluidlib init DIR")
    supervisor = Supervisor(course.settings.limits, [course.root])
    with contextlib.closing(supervisor), course.locked():
        # nbgrader takes seconds to import. The supervisor's own Python is starting meanwhile.
        from fluidlib.course import _grade

        template = _grade.released(course, name, say)
        if not (count := len(_records.students(course, name))):
            raise UserError(
                f"There is no work in submitted/<student>/{name}/. "
                f"Name the download instead: fluidlib grade {name} ZIP_OR_FOLDER"
            )
        warn_if_unconfined(supervisor)
        columns = *Progress.get_default_columns(), MofNCompleteColumn()
        with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
            bar = progress.add_task("Marking", total=count)
            unchanged = _grade.mark_class(
                course,
                template,
                supervisor,
                jobs or os.cpu_count() or 1,
                lambda: progress.advance(bar),
            )
            _grade.write_feedback(course, template)
        for line in _summary(course, template, unchanged):
            say(line)
