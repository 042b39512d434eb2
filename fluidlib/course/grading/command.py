"""What the instructor sees of ``fluidlib grade``: progress, then a summary."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from fluidlib._core.files import UserError
from fluidlib._core.terminal import say
from fluidlib.course.folder import Course
from fluidlib.course.intake import archive as _archive
from fluidlib.course.names import count, some
from fluidlib.course.sandbox.supervisor import Supervisor
from fluidlib.course.store import records as _records
from fluidlib.course.store.ledger import Ledger

if TYPE_CHECKING:
    from fluidlib.course.assignment.source import Template

_SHOWN = 10


def _some(lines: list[str], most: int = _SHOWN) -> Iterator[str]:
    return some(lines, most, ", listed in the class report")


def _summary(course: Course, template: "Template", unchanged: int) -> Iterator[str]:
    from fluidlib.course.store.gradebook import Book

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
    answers = f"{count(sum(waiting), 'answer')} of {count(len(waiting), 'student')}"
    yield f"Waiting for manual marks: {answers if waiting else 0}"
    ledger = Ledger(course, name)
    for heading, notes in ("The download", ledger.intake_notes), ("Late work", ledger.late_notes):
        if notes:
            yield f"{heading}: {count(len(notes), 'note')}"
            yield from _some(notes)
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


def _check_place(course: Course, download: Path) -> None:
    """Filing the work must not change the download itself."""
    submitted = course.root / "submitted"
    among_work = download.is_relative_to(submitted) and download.exists()
    if course.root.is_relative_to(download):
        raise UserError("That folder holds the course itself. Name the download's zip or folder.")
    if among_work and (download.is_dir() or download.parent != submitted):
        raise UserError(
            f"{download.name} is inside submitted/, where the work is filed. Move it out of there, "
            "or leave it off the command to mark what is in submitted/ already."
        )


def grade(course: Course, name: str, jobs: int | None, download: Path | None = None) -> None:
    course.solution(name)
    course.require_gradebook()
    limits, hidden, files = course.settings.limits, [course.root], None
    with contextlib.ExitStack() as stack:
        if download and (download := download.resolve()) != course.root / "submitted":
            _check_place(course, download)
            files = stack.enter_context(_archive.opened(download))
            hidden.append(download)
        supervisor = stack.enter_context(contextlib.closing(Supervisor(limits, hidden)))
        stack.enter_context(course.locked())
        # nbgrader takes seconds to import. The supervisor's own Python is starting meanwhile.
        from fluidlib.course.grading import late as _late
        from fluidlib.course.grading import pipeline as _grade
        from fluidlib.course.intake.filing import take_in
        from fluidlib.course.reports import report as _report

        template = _grade.released(course, name, say)
        if download and files is not None:
            for line in take_in(course, name, download.name, files):
                say(line)
        if not (students := len(_records.students(course, name))):
            advice = f"Name the download instead: fluidlib grade {name} ZIP_OR_FOLDER"
            causes = "\n".join(["", *some(Ledger(course, name).intake_notes)])
            raise UserError(f"There is no work in submitted/<student>/{name}/. {causes or advice}")
        warn_if_unconfined(supervisor)
        columns = *Progress.get_default_columns(), MofNCompleteColumn()
        with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
            bar = progress.add_task("Marking", total=students)
            unchanged = _grade.mark_class(
                course,
                template,
                supervisor,
                jobs or os.cpu_count() or 1,
                lambda: progress.advance(bar),
            )
            _late.apply(course, name)
            _grade.write_feedback(course, template)
        for line in _summary(course, template, unchanged):
            say(line)
        say(f"Class report: {_report.write_report(course, template)}")
