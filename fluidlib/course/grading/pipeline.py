"""``fluidlib grade``: a whole class, into nbgrader's gradebook and folders.

Every step may be cut short and repeated. A record is saved only after its marks are committed,
and feedback is always made afresh from the gradebook.
"""

import contextlib
import json
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from pathlib import Path

from fluidlib._core.files import write
from fluidlib.course.assignment.marker import FaultyTest
from fluidlib.course.assignment.source import Template
from fluidlib.course.authoring.release import release
from fluidlib.course.folder import Course
from fluidlib.course.grading.grader import Grader, Job, digest
from fluidlib.course.repair.find import read_files
from fluidlib.course.repair.rebuild import NotGradable
from fluidlib.course.reports.feedback import feedback_page
from fluidlib.course.sandbox.supervisor import Outcome, Supervisor
from fluidlib.course.store import records as _records
from fluidlib.course.store.gradebook import Book
from fluidlib.course.store.records import Record

_BATCH = 25  # submissions for each commit


def _not_gradable(old: Record, error: Exception) -> Record:
    """Whatever goes wrong with one submission, the others are still marked."""
    foreseen = isinstance(error, NotGradable | FaultyTest)
    cause = str(error) if foreseen else f"fluidlib failed on it ({error!r:.200}); mark it by hand"
    return replace(old, not_gradable=cause)


def _write_if_changed(path: Path, content: bytes) -> None:
    if not (path.is_file() and path.read_bytes() == content):
        write(path, content)


def released(course: Course, name: str, say: Callable[[str], None]) -> Template:
    """The assignment, proved and released first if its source was edited since."""
    template = Template(course.solution(name))
    with contextlib.closing(Book(course.gradebook, name)) as book:
        known = book.knows(template)
    if not known:
        say(f"{name} has changed since it was released.")
        for line in release(course, name):
            say(line)
    return template


class _Class:
    def __init__(self, course: Course, grader: Grader, book: Book) -> None:
        self._course, self._grader, self._book = course, grader, book
        self._name = grader.template.name

    def _copy_stamp(self, student: str) -> None:
        """By these files, stock nbgrader knows the work as graded, and returns its feedback."""
        for name in ("timestamp.txt", "submission_secret.txt"):
            stamp = self._course.submitted(student, self._name) / name
            if stamp.is_file() and not stamp.is_symlink():
                for page in (self._course.autograded, self._course.feedback):
                    _write_if_changed(page(student, self._name).with_name(name), stamp.read_bytes())

    def _finish(self, old: Record, job: Job, outcome: Outcome) -> Record:
        try:
            record, notebook = self._grader.mark(old.student, job, outcome)
        except Exception as error:
            return _not_gradable(old, error)
        write(self._course.autograded(old.student, self._name), json.dumps(notebook))
        return record

    def _begin(self, old: Record) -> Record | Job:
        """The record, if it can be had without running the notebook; otherwise what to run."""
        try:
            if len(old.student) > 128 or not old.student.isprintable():
                raise NotGradable("the folder's name is too long or not readable; rename it")
            files = read_files(self._course.submitted(old.student, self._name))
            same = old.key == self._grader.key and old.files == digest(files)
            marked = self._course.autograded(old.student, self._name).is_file()
            if same and marked and not old.not_gradable:
                return old
            job = self._grader.prepare(files)
        except Exception as error:
            return _not_gradable(old, error)
        return self._finish(old, job, old.outcome) if old.outcome and old.run == job.run else job

    def results(
        self, students: Sequence[str], pool: ThreadPoolExecutor, most: int
    ) -> Iterator[tuple[Record, Record]]:
        """Each student's old and new record, with at most ``most`` submissions in hand."""
        running: dict[Future[Outcome], tuple[Record, Job]] = {}

        def collect(down_to: int) -> Iterator[tuple[Record, Record]]:
            while len(running) > down_to:
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    old, job = running.pop(future)
                    yield old, self._finish(old, job, future.result())

        for student in students:
            old = _records.load(self._course, self._name, student)
            if isinstance(begun := self._begin(old), Record):
                yield old, begun
            else:
                running[pool.submit(self._grader.run, begun)] = old, begun
                yield from collect(most)
        yield from collect(0)

    def enter(self, batch: list[tuple[Record, Record]]) -> None:
        for old, new in batch:
            if not new.not_gradable:
                resubmitted = old.files not in ("", new.files)
                self._book.enter(new.student, new.scores, new_work=resubmitted)
                self._copy_stamp(new.student)
        self._book.commit()
        for old, new in batch:
            if new is not old:
                _records.save(self._course, self._name, new)
        batch.clear()


def mark_class(
    course: Course, template: Template, supervisor: Supervisor, jobs: int, done: Callable[[], None]
) -> int:
    """Mark everyone in ``submitted/``. Returns for how many nothing had changed."""
    students, batch, unchanged = _records.students(course, template.name), [], 0
    with (
        contextlib.closing(Book(course.gradebook, template.name)) as book,
        ThreadPoolExecutor(jobs) as pool,
    ):
        marking = _Class(course, Grader(template, supervisor), book)
        try:
            for old, new in marking.results(students, pool, 2 * jobs):
                batch.append((old, new))
                unchanged += new is old
                done()
                if len(batch) == _BATCH:
                    marking.enter(batch)
            marking.enter(batch)
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            supervisor.interrupt()
            raise
    return unchanged


def write_feedback(course: Course, template: Template) -> None:
    """Bring every feedback page up to date with the gradebook."""
    with contextlib.closing(Book(course.gradebook, template.name)) as book:
        standings = book.standings()
    worked = course.settings.worked_solutions
    for student, standing in standings.items():
        if (path := course.autograded(student, template.name)).is_file():
            notebook = json.loads(path.read_bytes())
            page = feedback_page(template, notebook, standing, worked_solutions=worked)
            _write_if_changed(
                course.feedback(student, template.name), page.encode("utf-8", "replace")
            )
