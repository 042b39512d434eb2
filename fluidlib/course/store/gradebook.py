"""Reads and writes a whole class in nbgrader's gradebook.

nbgrader's own interface commits once for every cell of every student, which would take longer
than the marking. The tables are nbgrader's, and it creates them.
"""

import sqlite3
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from fluidlib.course.assignment.source import Template

NO_RESPONSE = "No response."


class Grade(NamedTuple):
    auto: float | None
    manual: float | None
    extra: float | None
    waiting: bool  # a person still has to look at it

    @property
    def points(self) -> float:
        given = self.auto if self.manual is None else self.manual
        return 0.0 if given is None else given + (self.extra or 0)


@dataclass
class Standing:
    """One student's entry for one assignment. Grades and comments are by the id of their cell."""

    student: str
    name: str = ""
    penalty: float = 0.0
    grades: dict[str, Grade] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)  # a person's only

    @property
    def earned(self) -> float:
        return round(sum(grade.points for grade in self.grades.values()), 4)

    @property
    def total(self) -> float:
        return round(max(self.earned - self.penalty, 0.0), 4)

    @property
    def waiting(self) -> int:
        return sum(grade.waiting for grade in self.grades.values())


class Book:
    """The gradebook's pages for one assignment. Nothing is written until ``commit``."""

    def __init__(self, path: Path, name: str) -> None:
        self.db = sqlite3.connect(path, timeout=60)
        self.assignment = self._notebook = ""
        if self.db.execute("SELECT 1 FROM sqlite_master WHERE name = 'notebook'").fetchone():
            query = """SELECT a.id, n.id FROM assignment a JOIN notebook n ON n.assignment_id = a.id
                       WHERE a.name = ?1 AND n.name = ?1"""
            self.assignment, self._notebook = self.db.execute(query, [name]).fetchone() or ("", "")

    def close(self) -> None:
        self.db.close()

    def commit(self) -> None:
        self.db.commit()

    def knows(self, template: Template) -> bool:
        """Whether this version of the assignment is the one that was released."""
        if not self._notebook:
            return False
        query = "SELECT name, checksum FROM source_cell WHERE notebook_id = ?"
        cells = (slot.cell["metadata"].get("nbgrader", {}) for slot in template.slots)
        wanted = {cell["grade_id"]: cell["checksum"] for cell in cells if "checksum" in cell}
        return dict(self.db.execute(query, [self._notebook])) == wanted

    def _row(self, table: str, defaults: Mapping[str, object], **keys: str) -> str:
        """The id of a row, which is made if it is missing."""
        where = " AND ".join(f"{column} = :{column}" for column in keys)
        if found := self.db.execute(f"SELECT id FROM {table} WHERE {where}", keys).fetchone():
            return str(found[0])
        row = {"id": uuid.uuid4().hex, **defaults, **keys}
        slots = ", ".join(f":{column}" for column in row)
        self.db.execute(f"INSERT INTO {table} ({', '.join(row)}) VALUES ({slots})", row)
        return str(row["id"])

    def enter(self, student: str, scores: Mapping[str, float | None], *, new_work: bool) -> None:
        """Enter automatic scores; None is for a person to give. Manual marks and comments stay.

        Where ``new_work`` replaces what a manual mark was given for, that mark is flagged.
        """
        self._row("student", {}, id=student)
        entry = self._row(
            "submitted_assignment", {}, assignment_id=self.assignment, student_id=student
        )
        notebook = self._row(
            "submitted_notebook",
            {"flagged": False},
            notebook_id=self._notebook,
            assignment_id=entry,
        )
        query = "SELECT id, name, type FROM base_cell WHERE notebook_id = ?"
        for cell, name, kind in self.db.execute(query, [self._notebook]).fetchall():
            score = scores.get(name)
            if kind != "GradeCell":
                comment = self._row("comment", {}, cell_id=cell, notebook_id=notebook)
                remark = NO_RESPONSE if score == 0 else None
                self.db.execute(
                    "UPDATE comment SET auto_comment = ? WHERE id = ?", [remark, comment]
                )
            if kind != "SolutionCell":
                fresh = {"needs_manual_grade": score is None}
                grade = self._row("grade", fresh, cell_id=cell, notebook_id=notebook)
                self.db.execute(
                    """UPDATE grade SET auto_score = :score, needs_manual_grade = CASE
                           WHEN manual_score IS NULL THEN :score IS NULL
                           ELSE needs_manual_grade OR :new OR auto_score IS NOT :score END
                       WHERE id = :id""",
                    {"score": score, "new": new_work, "id": grade},
                )

    def standings(self, only: str | None = None) -> dict[str, Standing]:
        """Everyone who has marks, by student; or only one student."""
        if not self._notebook:
            return {}
        keys = {"assignment": self.assignment, "notebook": self._notebook, "only": only}
        entries = f"""FROM submitted_assignment a JOIN student s ON s.id = a.student_id
            AND a.assignment_id = :assignment {"AND a.student_id = :only" if only else ""}
            JOIN submitted_notebook n ON n.assignment_id = a.id AND n.notebook_id = :notebook"""
        cells = "c ON c.notebook_id = :notebook AND c.id = x.cell_id AND x.notebook_id = n.id"
        query = f"SELECT s.id, first_name, last_name, late_submission_penalty {entries} ORDER BY 1"
        found = {
            student: Standing(student, " ".join(filter(None, [first, last])), penalty or 0.0)
            for student, first, last, penalty in self.db.execute(query, keys)
        }
        query = f"""SELECT s.id, c.name, auto_score, manual_score, extra_credit, needs_manual_grade
            {entries} JOIN grade x JOIN base_cell {cells}"""
        for student, cell, auto, manual, extra, waiting in self.db.execute(query, keys):
            found[student].grades[cell] = Grade(auto, manual, extra, bool(waiting))
        query = f"""SELECT s.id, c.name, manual_comment
            {entries} JOIN comment x JOIN base_cell {cells} WHERE manual_comment != ''"""
        for student, cell, comment in self.db.execute(query, keys):
            found[student].comments[cell] = comment
        return found
