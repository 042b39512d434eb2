"""Reads and writes one assignment's marks in nbgrader's own tables.

nbgrader's interface commits once for every cell of every student, which would take longer than the
marking. So the SQL is here.
"""

import sqlite3
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from fluidlib.course.names import cell_key

_NO_RESPONSE = "No response."  # nbgrader's comment on an empty answer


class Grade(NamedTuple):
    """One student's points for one cell."""

    auto: float | None
    manual: float | None
    extra: float | None
    #: Whether formgrader shows it as needing a person.
    waiting: bool
    out_of: float

    @property
    def is_unmarked(self) -> bool:
        return self.auto is None and self.manual is None

    @property
    def points(self) -> float:
        given = self.auto if self.manual is None else self.manual
        return 0.0 if given is None else given + (self.extra or 0)


@dataclass
class StudentMarks:
    """One student's entry for one assignment. Grades and comments are by ``cell_key``."""

    student: str
    name: str = ""
    penalty: float = 0.0
    grades: dict[str, Grade] = field(default_factory=dict)
    #: Only those that a person wrote.
    comments: dict[str, str] = field(default_factory=dict)
    #: The id of each notebook's page in formgrader, by the notebook's name.
    pages: dict[str, str] = field(default_factory=dict)

    @property
    def earned(self) -> float:
        return round(sum(grade.points for grade in self.grades.values()), 4)

    def earned_in(self, assignment: str, notebook: str) -> float:
        """Return the points for one notebook of the assignment."""
        return sum(
            grade.points
            for key, grade in self.grades.items()
            if key == cell_key(assignment, notebook, key.rpartition("/")[2])
        )

    @property
    def total(self) -> float:
        return round(max(self.earned - self.penalty, 0.0), 4)

    @property
    def out_of(self) -> float:
        return round(sum(grade.out_of for grade in self.grades.values()), 4)

    @property
    def waiting(self) -> int:
        return sum(1 for grade in self.grades.values() if grade.waiting)


_SUBMITTED_NOTEBOOKS = """
    assignment
    JOIN submitted_assignment entry ON entry.assignment_id = assignment.id
    JOIN submitted_notebook handed_in ON handed_in.assignment_id = entry.id
    JOIN notebook ON notebook.id = handed_in.notebook_id"""
_POINTS = "(SELECT id, max_score FROM grade_cells UNION ALL SELECT id, max_score FROM task_cells)"


class Gradebook:
    def __init__(self, db: sqlite3.Connection, name: str) -> None:
        self._db, self._name = db, name

    def _notebooks(self) -> list[tuple[str, str, str]]:
        """Return the assignment's id, and the id and name of each of its notebooks."""
        query = """SELECT assignment.id, notebook.id, notebook.name FROM assignment
                   JOIN notebook ON notebook.assignment_id = assignment.id
                   WHERE assignment.name = ?"""
        return self._db.execute(query, [self._name]).fetchall()

    def checksums(self) -> dict[str, str]:
        """Return the checksum of each cell as it was released; nothing if it never was."""
        query = "SELECT name, checksum FROM source_cell WHERE notebook_id = ?"
        return {
            cell_key(self._name, notebook, cell): checksum
            for _, notebook_id, notebook in self._notebooks()
            for cell, checksum in self._db.execute(query, [notebook_id])
        }

    def points(self) -> dict[str, float]:
        """Return what each graded cell was worth when it was released."""
        query = (
            f"SELECT name, max_score FROM base_cell JOIN {_POINTS} USING (id) WHERE notebook_id = ?"
        )
        return {
            cell_key(self._name, notebook, cell): points
            for _, notebook_id, notebook in self._notebooks()
            for cell, points in self._db.execute(query, [notebook_id])
        }

    def _row(self, table: str, defaults: Mapping[str, object], **keys: str) -> str:
        """Return the id of the row with these keys. It is made if it is missing."""
        where = " AND ".join(f"{column} = :{column}" for column in keys)
        if found := self._db.execute(f"SELECT id FROM {table} WHERE {where}", keys).fetchone():
            return str(found[0])
        row = {"id": uuid.uuid4().hex, **defaults, **keys}
        values = ", ".join(f":{column}" for column in row)
        self._db.execute(f"INSERT INTO {table} ({', '.join(row)}) VALUES ({values})", row)
        return str(row["id"])

    def add_assignment(self) -> None:
        query = "SELECT id FROM course ORDER BY id != 'default_course'"
        (course_id,) = self._db.execute(query).fetchone()  # nbgrader always makes one
        self._row("assignment", {"course_id": course_id}, name=self._name)

    def enter(
        self, student: str, scores: Mapping[str, float | None], waiting: Mapping[str, bool]
    ) -> None:
        """Enter automatic scores, and which cells need a person. Manual marks and comments stay."""
        self._row("student", {}, id=student)
        for assignment_id, notebook_id, notebook in self._notebooks():
            entry = self._row(
                "submitted_assignment", {}, assignment_id=assignment_id, student_id=student
            )
            handed_in = self._row(
                "submitted_notebook",
                {"flagged": False},
                notebook_id=notebook_id,
                assignment_id=entry,
            )
            query = "SELECT id, name, type FROM base_cell WHERE notebook_id = ?"
            for cell_id, cell, kind in self._db.execute(query, [notebook_id]).fetchall():
                key = cell_key(self._name, notebook, cell)
                place = {"cell_id": cell_id, "notebook_id": handed_in}
                if kind != "GradeCell":
                    remark = _NO_RESPONSE if scores.get(key) == 0 else None
                    self._db.execute(
                        "UPDATE comment SET auto_comment = ? WHERE id = ?",
                        [remark, self._row("comment", {}, **place)],
                    )
                if kind != "SolutionCell":
                    grade = self._row("grade", {"needs_manual_grade": True}, **place)
                    self._db.execute(
                        "UPDATE grade SET auto_score = ?, needs_manual_grade = ? WHERE id = ?",
                        [scores.get(key), waiting.get(key, True), grade],
                    )

    def enter_person(self, student: str, name: str, platform_id: str | None) -> None:
        """Enter who a student is. What the instructor has typed into formgrader stays."""
        last, comma, first = name.partition(", ")
        if not comma:
            first, _, last = name.rpartition(" ")
        self._row("student", {}, id=student)
        if last:
            self._db.execute(
                """UPDATE student SET first_name = ?, last_name = ? WHERE id = ?
                   AND coalesce(first_name, '') || coalesce(last_name, '') = ''""",
                [first or None, last, student],
            )
        if platform_id:
            self._db.execute(
                "UPDATE student SET lms_user_id = ? WHERE id = ? AND lms_user_id IS NULL",
                [platform_id, student],
            )

    def marks(self, only: str | None = None) -> dict[str, StudentMarks]:
        """Return the marks of everyone who has any, or of ``only`` one student."""
        keys = {"name": self._name, "only": only}
        where = "WHERE assignment.name = :name"
        if only is not None:
            where += " AND entry.student_id = :only"
        found: dict[str, StudentMarks] = {}
        query = f"""
            SELECT student.id, first_name, last_name, notebook.name, handed_in.id,
                late_submission_penalty
            FROM {_SUBMITTED_NOTEBOOKS} JOIN student ON student.id = entry.student_id
            {where} ORDER BY student.id"""
        for student, first, last, notebook, page, penalty in self._db.execute(query, keys):
            name = " ".join(filter(None, [first, last]))
            marks = found.setdefault(student, StudentMarks(student, name))
            marks.penalty = round(marks.penalty + (penalty or 0.0), 4)
            marks.pages[notebook] = page
        # CROSS JOIN keeps this order of tables, in which each step has an index.
        cells = "CROSS JOIN base_cell cell ON cell.notebook_id = notebook.id CROSS JOIN"
        in_cell = "ON cell_id = cell.id AND {}.notebook_id = handed_in.id"
        points = self.points()
        query = f"""
            SELECT student_id, notebook.name, cell.name,
                auto_score, manual_score, extra_credit, needs_manual_grade
            FROM {_SUBMITTED_NOTEBOOKS} {cells} grade {in_cell.format("grade")} {where}"""
        for student, notebook, cell, auto, manual, extra, waiting in self._db.execute(query, keys):
            key = cell_key(self._name, notebook, cell)
            found[student].grades[key] = Grade(auto, manual, extra, bool(waiting), points[key])
        query = f"""
            SELECT student_id, notebook.name, cell.name, manual_comment
            FROM {_SUBMITTED_NOTEBOOKS} {cells} comment {in_cell.format("comment")}
            {where} AND manual_comment != ''"""
        for student, notebook, cell, comment in self._db.execute(query, keys):
            found[student].comments[cell_key(self._name, notebook, cell)] = comment
        return found
