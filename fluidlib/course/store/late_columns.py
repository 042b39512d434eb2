"""nbgrader's columns for late work: the due date, times of hand-in, extensions and penalties."""

import sqlite3
from datetime import UTC, datetime, timedelta

from fluidlib.course.store.gradebook import StudentMarks
from fluidlib.course.store.records import AssignmentState

# SQLAlchemy stores a length of time as the date that long after this.
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_ASSIGNMENT = "(SELECT id FROM assignment WHERE name = :name)"
_ENTRY = f"assignment_id = {_ASSIGNMENT} AND student_id = :student"


def _stored(moment: datetime | None) -> str | None:
    return f"{moment.astimezone(UTC):%Y-%m-%d %H:%M:%S.%f}" if moment else None


class LateColumns:
    """Writes what the late policy decides, and notes in ``state`` what it wrote."""

    def __init__(self, db: sqlite3.Connection, name: str) -> None:
        self._db, self._name = db, name

    def _execute(self, query: str, **values: object) -> sqlite3.Cursor:
        return self._db.execute(query, {"name": self._name, **values})

    def withdraw(self, state: AssignmentState) -> None:
        """Take back what an earlier policy wrote, unless somebody has changed it since."""
        for student, (extension, penalty) in state.written_late.items():
            self._execute(
                f"""UPDATE submitted_assignment SET extension = NULL
                    WHERE {_ENTRY} AND extension = :old""",
                student=student,
                old=extension,
            )
            self._execute(
                f"""UPDATE submitted_notebook SET late_submission_penalty = NULL
                    WHERE assignment_id = (
                        SELECT assignment_id FROM submitted_notebook
                        WHERE assignment_id = (SELECT id FROM submitted_assignment WHERE {_ENTRY})
                        GROUP BY assignment_id
                        HAVING abs(sum(late_submission_penalty) - :old) < 1e-6)""",
                student=student,
                old=penalty,
            )
        if state.written_due:
            # nbgrader cannot show an extension without a due date.
            self._execute(
                f"""UPDATE assignment SET duedate = NULL WHERE name = :name AND duedate = :old
                    AND NOT EXISTS (SELECT 1 FROM submitted_assignment
                        WHERE assignment_id = {_ASSIGNMENT} AND extension NOT NULL)""",
                old=state.written_due,
            )
        state.written_due, state.written_late = None, {}

    def has_due_date(self) -> bool:
        query = "SELECT 1 FROM assignment WHERE name = :name AND duedate NOT NULL"
        return self._execute(query).fetchone() is not None

    def extensions(self) -> dict[str, timedelta]:
        """Return the extensions that are in the gradebook, by student."""
        rows = self._execute(
            f"""SELECT student_id, extension FROM submitted_assignment
                WHERE assignment_id = {_ASSIGNMENT} AND extension NOT NULL"""
        )
        return {
            student: datetime.fromisoformat(text).replace(tzinfo=UTC) - _EPOCH
            for student, text in rows
        }

    def write_due_date(self, state: AssignmentState, due: datetime) -> None:
        state.written_due = _stored(due)
        self._execute("UPDATE assignment SET duedate = :due WHERE name = :name", due=_stored(due))

    def write_student(
        self,
        state: AssignmentState,
        marks: StudentMarks,
        handed_in: datetime | None,
        extension: timedelta | None,
        penalty: float | None,
    ) -> None:
        """Write one student's lateness. Without an extension, nbgrader's own stays."""
        stored_extension = None if extension is None else _stored(_EPOCH + extension)
        self._execute(
            f"""UPDATE submitted_assignment
                SET timestamp = :time, extension = coalesce(:extension, extension)
                WHERE {_ENTRY}""",
            student=marks.student,
            time=_stored(handed_in),
            extension=stored_extension,
        )
        # nbgrader keeps a penalty for each notebook, so each bears its share of the points earned.
        for notebook, page in marks.pages.items():
            share = penalty
            if penalty and len(marks.pages) > 1:
                share = penalty * marks.earned_in(self._name, notebook) / marks.earned
            self._execute(
                "UPDATE submitted_notebook SET late_submission_penalty = :share WHERE id = :page",
                share=share,
                page=page,
            )
        if stored_extension or penalty is not None:
            state.written_late[marks.student] = stored_extension, penalty
