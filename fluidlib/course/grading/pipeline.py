"""The one way to a class's marks. ``grade`` and ``export`` both take it, so none can be stale."""

import contextlib
import os
from collections.abc import Callable, Iterator

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from fluidlib._core.files import UserError
from fluidlib._core.terminal import say
from fluidlib.course.assignment.kinds import AnySource
from fluidlib.course.assignment.plain import PlainSource
from fluidlib.course.authoring.release import ensure_released, record_handout
from fluidlib.course.grading.late import apply_late_policy
from fluidlib.course.grading.marking_run import MarkingRun
from fluidlib.course.intake.archive import Archive
from fluidlib.course.intake.filing import file_download
from fluidlib.course.reports.pages import write_feedback, write_report
from fluidlib.course.sandbox.supervisor import Supervisor
from fluidlib.course.store.class_list import ClassList, class_list
from fluidlib.course.store.database import Store
from fluidlib.course.wording import indented


def update_class(
    store: Store,
    source: AnySource,
    supervisor: Supervisor,
    download: Archive | None = None,
    jobs: int | None = None,
) -> tuple[ClassList, int]:
    """Bring marks, feedback and report up to date. Also count the unchanged marks."""
    # 1. Prove and release the assignment, if it was edited. New numbers for students are refused.
    for line in ensure_released(store, source, to_grade=True):
        say(line)
    # 2. Put each student's latest attempt in submitted/.
    if download:
        for line in file_download(store, source, download):
            say(line)
    students = _students_with_work(store)
    record_handout(store, source)
    # 3. Mark whatever is new, or was marked with another version. See SubmissionGrader.grade.
    run = MarkingRun(store, source, supervisor, jobs or os.cpu_count() or 1)
    outdated = [student for student in students if not run.is_up_to_date(student)]
    if outdated:
        _warn_if_unconfined(source, supervisor)
        with _progress_bar(len(outdated)) as advance:
            run.mark(outdated, advance)
    # 4. Work out the late penalties from the marks as they are now, manual ones included.
    apply_late_policy(store)
    # 5. Decide whose mark may go out, and write the pages.
    class_ = class_list(store)
    write_feedback(store.course, source, class_)
    write_report(store.course, source, class_)
    return class_, len(students) - len(outdated)


def _students_with_work(store: Store) -> list[str]:
    students = store.course.students(store.name)
    if not students:
        advice = f"Name the download instead: fluidlib grade {store.name} ZIP_OR_FOLDER"
        causes = indented(store.state.intake_notes, 10) or [advice]
        raise UserError(
            "\n".join([f"There is no work in submitted/<student>/{store.name}/.", *causes])
        )
    return students


def _warn_if_unconfined(source: AnySource, supervisor: Supervisor) -> None:
    if isinstance(source, PlainSource):
        say(
            f"{source.name} is a plain nbgrader assignment, so stock nbgrader marks it. That is "
            "not confined: students' code runs with your rights, beside the hidden tests."
        )
    elif risks := supervisor.workers.risks:
        say(
            "Not confined on this system: students' code runs in a separate process with limits on "
            f"time and memory, but it can {', and '.join(risks)}. {supervisor.workers.remedy}"
        )


@contextlib.contextmanager
def _progress_bar(total: int) -> Iterator[Callable[[], None]]:
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as progress:
        bar = progress.add_task("Marking", total=total)
        yield lambda: progress.advance(bar)
