"""``fluidlib grade``: what the instructor gives it, and the summary that they get back."""

import contextlib
import re
from collections.abc import Iterator
from pathlib import Path

from fluidlib._core.files import UserError
from fluidlib._core.terminal import say
from fluidlib.course.folder import Course
from fluidlib.course.intake.archive import open_archive
from fluidlib.course.sandbox.supervisor import Supervisor
from fluidlib.course.store.class_list import ClassList
from fluidlib.course.store.database import Store
from fluidlib.course.wording import count, indented, listed

_SHOWN = 10  # lines of a list that is also in the class report


def withheld_lines(class_: ClassList) -> Iterator[str]:
    """Yield the lists that no instructor may miss: whose mark is withheld, gone or changed."""
    failed = [f"{s.folder}: {s.result.not_gradable}" for s in class_.not_gradable]
    yield f"Not gradable: {len(failed)}"
    yield from indented(failed)
    # Students with the same remedy differ only in the name of their folder.
    remedies = (
        re.sub(rf"(?<=[/ ]){re.escape(s.folder)}(?=/|\.ipynb)", "FOLDER", s.result.remedy)
        for s in class_.not_gradable
    )
    yield from (f"  What to do: {remedy}" for remedy in dict.fromkeys(remedies))
    to_review = [f"{s.folder}: {s.withheld}" for s in class_.graded if s.withheld]
    yield from listed("Withheld until you have looked", to_review)
    yield from listed("Left out, as their work is no longer in submitted/", class_.removed)
    yield from listed("Changed since the last export", class_.changes)


def _summary(name: str, total: float, class_: ClassList, unchanged: int) -> Iterator[str]:
    marks = [student.marks for student in class_.students if student.marks]
    headline = f"Graded: {len(marks)}"
    if unchanged:
        headline += f" ({unchanged} unchanged)"
    if marks:
        mean = sum(each.total for each in marks) / len(marks)
        headline += f", mean {mean:.1f} of {total:g} points"
    yield headline
    blank = [student.folder for student in class_.graded if student.result.blank]
    yield from listed("Handed in without answers", blank, _SHOWN)
    repaired = [
        f"{s.folder}: {' '.join(s.result.repairs)}" for s in class_.graded if s.result.repairs
    ]
    yield from listed("Repaired", repaired, _SHOWN) or ["Repaired: 0"]
    yield from withheld_lines(class_)
    unjudged = [
        f"{s.folder}: {m['name']} = {m['answer']}" for s in class_.graded for _, m in s.to_judge
    ]
    yield from listed(
        "Answers for you to judge, with a link to each in the class report", unjudged, _SHOWN
    )
    waiting = [each.waiting for each in marks if each.waiting]
    answers = f"{count(sum(waiting), 'answer')} of {count(len(waiting), 'student')}"
    yield f"Waiting for manual marks: {answers if waiting else 0}"
    for heading, notes in ("The download", class_.intake_notes), ("Late work", class_.late_notes):
        if notes:
            yield f"{heading}: {count(len(notes), 'note')}"
            yield from indented(notes, _SHOWN, ", listed in the class report")
    if marks:
        yield f"Feedback: {Path('feedback', '<student>', name)}"
        if waiting:
            yield "Next: fluidlib lab, and mark them under Nbgrader > Formgrader > Manual Grading."
        yield f"{'Then' if waiting else 'Next'}: fluidlib export {name} GRADEBOOK_FILE -o OUT"


def _check_place(course: Course, download: Path) -> None:
    """Refuse a download that filing the work would change."""
    submitted = course.root / "submitted"
    if course.root.is_relative_to(download):
        raise UserError("That folder holds the course itself. Name the download's zip or folder.")
    is_among_work = download.is_relative_to(submitted) and download.exists()
    if is_among_work and (download.is_dir() or download.parent != submitted):
        raise UserError(
            f"{download.name} is inside submitted/, where the work is filed. Move it out of there, "
            "or leave it off the command to mark what is in submitted/ already."
        )


def grade(course: Course, name: str, jobs: int | None, download: Path | None = None) -> None:
    course.source(name)
    course.require_gradebook()
    with contextlib.ExitStack() as stack:
        archive, hidden = None, [course.root]
        if download and (download := download.resolve()) != course.root / "submitted":
            _check_place(course, download)
            archive = stack.enter_context(open_archive(download))
            hidden.append(download)
        supervisor = stack.enter_context(
            contextlib.closing(Supervisor(course.settings.limits, hidden))
        )
        stack.enter_context(course.locked())
        # nbgrader takes seconds to import. The supervisor's own Python can start meanwhile.
        supervisor.workers.start_loading()
        from fluidlib.course.assignment.kinds import load_source
        from fluidlib.course.grading.pipeline import update_class

        source = load_source(course, name)
        store = stack.enter_context(Store(course, name))
        class_, unchanged = update_class(store, source, supervisor, archive, jobs)
    for line in _summary(name, source.total, class_, unchanged):
        say(line)
    say(f"Class report: {course.report(name)}")
    if not class_.graded:
        raise UserError("Nobody was graded. The causes are listed above.")
