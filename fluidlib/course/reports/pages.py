"""Writes the feedback pages and the class report. They are always made afresh from the marks."""

import json

from fluidlib._core.files import UserError, write, write_if_changed
from fluidlib.course.assignment.kinds import AnySource
from fluidlib.course.assignment.plain import NbgraderFailure, PlainSource
from fluidlib.course.assignment.source import Source
from fluidlib.course.folder import Course
from fluidlib.course.reports.class_report import report_page
from fluidlib.course.reports.feedback import FeedbackWriter
from fluidlib.course.store.class_list import ClassList, Student
from fluidlib.course.submission import EXCHANGE_SECRET, TIMESTAMP


def _copy_stamps(course: Course, name: str, student: str) -> None:
    """Copy the files by which stock nbgrader knows the work as graded, and returns its feedback."""
    for file_name in (TIMESTAMP, EXCHANGE_SECRET):
        stamp = course.submitted(student, name) / file_name
        if stamp.is_file() and not stamp.is_symlink():
            for folder in (course.autograded(student, name), course.feedback(student, name)):
                write_if_changed(folder / file_name, stamp.read_bytes())


def _write_own_pages(course: Course, source: Source, students: list[Student]) -> None:
    writer, name = FeedbackWriter(course, source), source.name
    for student in students:
        if student.marks:
            path = course.autograded(student.folder, name) / source.path.name
            notebook = json.loads(path.read_bytes())
            page = writer.page(notebook, student.marks, withheld=bool(student.withheld))
            target = course.feedback(student.folder, name) / f"{name}.html"
            write_if_changed(target, page.encode("utf-8", "replace"))


def _write_nbgraders_pages(source: PlainSource, students: list[Student]) -> None:
    try:
        source.generate_feedback([student.folder for student in students])
    except NbgraderFailure as failure:
        raise UserError(
            f"The marks are saved, but nbgrader could not write the feedback: {failure}. "
            f"For the details, run: nbgrader generate_feedback {source.name} --force"
        ) from None


def write_feedback(course: Course, source: AnySource, class_: ClassList) -> None:
    if isinstance(source, PlainSource):
        _write_nbgraders_pages(source, class_.graded)
    else:
        _write_own_pages(course, source, class_.graded)
    for student in class_.graded:
        _copy_stamps(course, source.name, student.folder)
    # A page for earlier work must not be returned as the feedback on the latest.
    for folder in (*(student.folder for student in class_.not_gradable), *class_.removed):
        for page in course.feedback(folder, source.name).glob("*.html"):
            page.unlink()


def write_report(course: Course, source: AnySource, class_: ClassList) -> None:
    write(course.report(source.name), report_page(course, source, class_))
