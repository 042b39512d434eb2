"""``fluidlib export``: marks into the instructor's own gradebook file, and feedback into a zip."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from fluidlib._core.files import UserError, digest, write
from fluidlib.course.assignment.kinds import load_source
from fluidlib.course.export.feedback_zip import write_zip
from fluidlib.course.export.fill import fill, plain_table
from fluidlib.course.folder import Course
from fluidlib.course.grading.command import withheld_lines
from fluidlib.course.grading.pipeline import update_class
from fluidlib.course.reports.pages import write_report
from fluidlib.course.sandbox.supervisor import Supervisor
from fluidlib.course.store.class_list import ClassList, class_list
from fluidlib.course.store.database import Store
from fluidlib.course.store.records import Export
from fluidlib.course.wording import count, indented

LARGEST_MB = 50


def _check_paths(gradebook: Path | None, out: Path, feedback: Path) -> None:
    for target in (out, feedback):
        if gradebook and target.exists() and target.samefile(gradebook):
            raise UserError(
                f"That would overwrite {gradebook.name}, your only copy of the marks as they were. "
                f"Name another file, as in: -o {gradebook.stem}-filled{gradebook.suffix}"
            )
    if out.suffix.lower() in (".xlsx", ".ods", ".zip", ".db", ".toml", ".py", ".ipynb", ".json"):
        raise UserError(f"The marks are written as a text table. Name it {out.stem}.csv instead.")
    if gradebook and gradebook.stat().st_size > LARGEST_MB * 2**20:
        raise UserError(f"{gradebook.name} is over {LARGEST_MB} MB. Name the gradebook's CSV file.")


def _check_ready(store: Store) -> None:
    """Refuse where marking again would not be enough to make the marks right."""
    name = store.name
    unfinished = {upload.unfiled for upload in store.uploads.all().values() if upload.unfiled}
    if unfinished:
        raise UserError(
            f"Nothing was exported: filing {min(unfinished)} was cut short, so some students' "
            f"latest work is missing. First: fluidlib grade {name} {min(unfinished)}"
        )
    if not store.gradebook.marks():
        raise UserError(f"{name} has no marks yet. First: fluidlib grade {name} DOWNLOAD")


def _warnings(class_: ClassList) -> Iterator[str]:
    if notes := class_.intake_notes + class_.late_notes:
        yield "Notes on the download and late work:"
        yield from indented(notes, 10, ", listed in the class report")
    yield from withheld_lines(class_)
    if any(student.withheld for student in class_.students):
        yield "Those not gradable or withheld were given no mark, not even a zero."
    exported = [student.exportable for student in class_.students]
    if waiting := {marks.student: marks.waiting for marks in exported if marks and marks.waiting}:
        yield (
            f"Warning: manual marks are still missing for {count(sum(waiting.values()), 'answer')} "
            f"of {count(len(waiting), 'student')}, so their totals may be too low. Mark them in "
            "formgrader, and export again."
        )
        yield from indented(list(waiting), 10)


def _keep_other_file(course: Course, out: Path, table: bytes) -> Iterator[str]:
    """Keep a copy of a file that is no plain table of ours. It may be the only gradebook."""
    if out.is_file() and not out.read_bytes().startswith(table.splitlines()[0]):
        copy = course.root / "earlier" / f"{digest({'': out.read_bytes()})[:8]}-{out.name}"
        write(copy, out.read_bytes())
        yield (
            f"{out.name} held something else, which is now in {copy.relative_to(course.root)}. "
            "To fill in a gradebook, name it before -o."
        )


def export(
    course: Course, name: str, gradebook: Path | None, out: Path, column: str | None = None
) -> Iterator[str]:
    """Bring the marks up to date, write them to ``out``, and say what to know of them."""
    source, feedback = load_source(course, name), out.with_name(f"{out.stem}-feedback.zip")
    course.require_gradebook()
    if column is not None and not gradebook:
        raise UserError("--column picks a column of your gradebook file. Name that file too.")
    _check_paths(gradebook, out, feedback)
    with course.locked(), Store(course, name) as store:
        _check_ready(store)
        with contextlib.closing(Supervisor(course.settings.limits, [course.root])) as supervisor:
            class_, unchanged = update_class(store, source, supervisor)
        if marked := len(class_.graded) - unchanged:
            yield f"Marked again first, as the work or the assignment had changed: {marked}"
        if gradebook:
            content, headings = gradebook.read_bytes(), [name, source.title]
            filled = fill(content, gradebook.name, class_.students, headings, source.total, column)
        else:
            filled = plain_table(class_.students, source.total)
        if not gradebook:
            yield from _keep_other_file(course, out, filled.content)
        write(out, filled.content)
        # Said at once: after this export is recorded, the changes in it are no longer news.
        yield from filled.lines
        yield from _warnings(class_)
        yield f"Marks: {out}"
        for marks in filter(None, (student.exportable for student in filled.exported)):
            store.exports.put(marks.student, Export(marks.total, marks.out_of))
        store.commit()
        yield from write_zip(course, name, class_.students, feedback)
        write_report(course, source, class_list(store))
    yield f"Class report: {course.report(name)}"
