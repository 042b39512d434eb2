"""Marks all the work whose marks are missing or out of date, and stores the results.

It may be killed anywhere and run again: what was not committed is simply out of date.
"""

import contextlib
import traceback
from collections.abc import Callable, Generator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from datetime import datetime

from fluidlib._core.files import UserError, digest, write_if_changed
from fluidlib.course.assignment.kinds import AnySource
from fluidlib.course.assignment.marker import FaultyTest
from fluidlib.course.assignment.plain import NbgraderFailure, PlainSource
from fluidlib.course.grading.doubts import NOT_ON_THIS_MACHINE
from fluidlib.course.grading.plain import PlainGrader
from fluidlib.course.grading.reviews import marked_cells, open_reviews
from fluidlib.course.grading.submission import Graded, SubmissionGrader
from fluidlib.course.sandbox.supervisor import Supervisor
from fluidlib.course.store.cache import RunCache
from fluidlib.course.store.database import Store
from fluidlib.course.store.records import Result
from fluidlib.course.submission import Files, NotGradable, read_files

_BATCH = 25  # submissions for each commit
_MARK_IT_YOURSELF = "mark it yourself on your platform: export leaves that cell alone."

#: The digest of a student's files, and their marks or the error that prevented them.
_Attempted = tuple[str, Graded | Exception]


class MarkingRun:
    def __init__(self, store: Store, source: AnySource, supervisor: Supervisor, jobs: int) -> None:
        self._jobs = jobs
        self._store, self._course, self._source = store, store.course, source
        self._supervisor = supervisor
        self._grader: PlainGrader | SubmissionGrader
        if isinstance(source, PlainSource):
            self._grader = PlainGrader(source, store)
        else:
            self._grader = SubmissionGrader(
                source, supervisor, RunCache(store.course, source.name), jobs
            )
        self._results, self._marks = store.results.all(), store.gradebook.marks()
        self._adopt_earlier_marks()

    def _handed_in(self, student: str) -> Files:
        if len(student) > 128 or not student.isprintable():
            raise NotGradable("the folder's name is too long or not readable; rename it")
        return read_files(self._course.submitted(student, self._source.name))

    def _autograded(self, student: str) -> Files:
        folder = self._course.autograded(student, self._source.name)
        return {path.name: path.read_bytes() for path in folder.glob("*.ipynb")}

    def _scores_in_gradebook(self, student: str) -> dict[str, float | None]:
        grades = self._marks[student].grades if student in self._marks else {}
        return {cell: grade.auto for cell, grade in grades.items()}

    def _adopt_earlier_marks(self) -> None:
        """Record what marks by stock nbgrader or an older fluidlib were given for."""
        for student in self._marks.keys() - self._results.keys():
            cells = {}
            if notebooks := self._autograded(student):
                scores = self._scores_in_gradebook(student)
                cells = marked_cells(self._source.name, notebooks, scores, files="")
            self._results[student] = Result(cells=cells)
            self._store.results.put(student, self._results[student])
        self._store.commit()

    def is_up_to_date(self, student: str) -> bool:
        """Whether this assignment, this grader and these files made the marks that stand now."""
        result = self._results.get(student)
        if result is None or result.not_gradable:
            return False
        if any(NOT_ON_THIS_MACHINE in review.reason for review in result.reviews.values()):
            return False
        try:
            files = self._handed_in(student)
        except NotGradable:
            return False
        scores = {cell: marked.score for cell, marked in result.cells.items()}
        return (
            result.version == self._source.version
            and result.grader == self._grader.version
            and result.files == digest(files)
            # Stock nbgrader may have marked it again since.
            and result.autograded == digest(self._autograded(student))
            and scores == self._scores_in_gradebook(student)
        )

    def _attempt(self, student: str) -> _Attempted:
        """Grade one student. An error becomes their result, so that the others are still marked."""
        files: Files = {}
        try:
            files = self._handed_in(student)
            return digest(files), self._grader.grade(student, files)
        except Exception as error:
            if isinstance(error, UserError) and not isinstance(error, FaultyTest):
                raise  # no student can be marked
            return digest(files), error

    def _attempt_all(self, students: list[str]) -> Generator[tuple[str, _Attempted], None, None]:
        if isinstance(self._grader, PlainGrader):
            yield from ((student, self._attempt(student)) for student in students)
            return
        waiting, running = students[::-1], dict[Future[_Attempted], str]()
        # One thread more than processes, so that marking one student delays no other.
        most_running = 2 * self._jobs + 2  # this bounds the memory
        with ThreadPoolExecutor(self._jobs + 1) as pool:
            try:
                while waiting or running:
                    while waiting and len(running) < most_running:
                        student = waiting.pop()
                        running[pool.submit(self._attempt, student)] = student
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        yield running.pop(future), future.result()
            except BaseException:
                pool.shutdown(wait=False, cancel_futures=True)
                self._supervisor.interrupt()
                raise

    def _log(self, student: str, details: str) -> str:
        """Add to the course's log, and return where that is."""
        log = self._course.private / "errors.log"
        log.parent.mkdir(exist_ok=True)
        with log.open("a", encoding="utf-8", errors="replace") as file:
            file.write(
                f"{datetime.now():%Y-%m-%d %H:%M} {self._source.name} {student}\n{details}\n"
            )
        return log.relative_to(self._course.root).as_posix()

    def _cause_and_remedy(self, student: str, error: Exception) -> tuple[str, str]:
        folder = f"submitted/{student}/{self._source.name}"
        ask = f"Ask for the saved notebook, put it in {folder} and grade again, or "
        if isinstance(error.__cause__, NbgraderFailure):
            log = self._log(student, error.__cause__.log)
            return str(error), f"Its log is in {log}. {ask}{_MARK_IT_YOURSELF}"
        if isinstance(error, NotGradable):
            return str(error), ask + _MARK_IT_YOURSELF
        log = self._log(student, "".join(traceback.format_exception(error)))
        if isinstance(error, FaultyTest):
            return str(error), f"Correct that cell, and grade again. The traceback is in {log}."
        cause = f"fluidlib failed on it ({error!r:.200})"
        return cause, f"Please report the traceback in {log}. Meanwhile, {_MARK_IT_YOURSELF}"

    def _store_failure(self, student: str, files: str, error: Exception) -> None:
        """Record why there are no marks. Those for earlier work stay, but are not exported."""
        cause, remedy = self._cause_and_remedy(student, error)
        old = self._results.get(student, Result())
        new = Result(self._source.version, self._grader.version, files, not_gradable=cause)
        self._store.results.put(
            student, replace(new, remedy=remedy, cells=old.cells, reviews=old.reviews)
        )

    def _store_marks(self, student: str, files: str, graded: Graded) -> None:
        name, gradebook = self._source.name, self._store.gradebook
        for path, content in graded.files.items():
            write_if_changed(self._course.autograded(student, name) / path, content)
        notebooks = self._autograded(student)
        result = Result(
            version=self._source.version,
            grader=self._grader.version,
            files=files,
            autograded=digest(notebooks),
            cells=marked_cells(name, notebooks, graded.scores, files),
            repairs=graded.repairs,
            student_id=graded.student_id,
            marks=graded.marks,
            cell_of_answer={m["name"]: cell for cell, marks in graded.tests.items() for m in marks},
            blank=graded.blank,
        )
        # Read again: somebody may be marking in formgrader. nbgrader has just set every flag.
        marks = self._marks if isinstance(self._grader, PlainGrader) else gradebook.marks(student)
        grades = marks[student].grades if student in marks else {}
        waiting = open_reviews(self._results.get(student, Result()), result, graded, grades)
        gradebook.enter(student, graded.scores, waiting)
        self._store.results.put(student, result)

    def _commit(self, batch: list[tuple[str, _Attempted]]) -> None:
        """Store a batch in one short transaction, so that formgrader is not kept waiting."""
        for student, (files, outcome) in batch:
            if isinstance(outcome, Exception):
                self._store_failure(student, files, outcome)
            else:
                self._store_marks(student, files, outcome)
        self._store.commit()

    def mark(self, students: list[str], on_progress: Callable[[], None]) -> None:
        size = 1 if isinstance(self._grader, PlainGrader) else _BATCH
        if isinstance(self._grader, SubmissionGrader):
            self._grader.warm_up()
        batch = []
        with contextlib.closing(self._attempt_all(students)) as attempts:
            for attempt in attempts:
                batch.append(attempt)
                on_progress()
                if len(batch) == size:
                    self._commit(batch)
                    batch = []
        self._commit(batch)
