"""fluidlib's own tables in ``gradebook.db``: one record for each assignment and student."""

import json
import sqlite3
from typing import Generic, TypeVar

from fluidlib.course.store.records import AssignmentState, Export, Person, Result, Upload

#: Raise this, and extend ``migration``, when an older fluidlib could not read the records.
FORMAT = 2
#: Stands for the assignment of a record on the whole course, or the student of one on a class.
ALL = ""

_NAMES: dict[type, str] = {
    Person: "fluidlib_person",
    Upload: "fluidlib_upload",
    Result: "fluidlib_result",
    Export: "fluidlib_export",
    AssignmentState: "fluidlib_assignment",
}
Record = TypeVar("Record", Person, Upload, Result, Export, AssignmentState)


def has_table(db: sqlite3.Connection, name: str) -> bool:
    return bool(db.execute("SELECT 1 FROM sqlite_master WHERE name = ?", [name]).fetchone())


def stored_format(db: sqlite3.Connection) -> int:
    """Return the format of the course. Format 1 had no tables of its own."""
    if not has_table(db, "fluidlib_format"):
        return 1
    return int(db.execute("SELECT number FROM fluidlib_format").fetchone()[0])


def create_tables(db: sqlite3.Connection) -> None:
    db.execute("CREATE TABLE fluidlib_format (number INTEGER NOT NULL)")
    db.execute("INSERT INTO fluidlib_format VALUES (?)", [FORMAT])
    for name in _NAMES.values():
        db.execute(
            f"""CREATE TABLE {name} (assignment TEXT NOT NULL, student BLOB NOT NULL,
                record TEXT NOT NULL, PRIMARY KEY (assignment, student))"""
        )


class Table(Generic[Record]):
    """One kind of record for one assignment, by student."""

    def __init__(self, db: sqlite3.Connection, kind: type[Record], assignment: str) -> None:
        self._db, self._assignment, self._name = db, assignment, _NAMES[kind]
        self._kind: type[Record] = kind

    def all(self) -> dict[str, Record]:
        query = f"SELECT student, record FROM {self._name} WHERE assignment = ? ORDER BY student"
        return {
            student.decode("utf-8", "surrogatepass"): self._kind(**json.loads(record))
            for student, record in self._db.execute(query, [self._assignment])
        }

    def put(self, student: str, record: Record) -> None:
        """Store a record. One that is already there leaves the file untouched."""
        key = student.encode("utf-8", "surrogatepass")  # a folder's name need not be valid text
        self._db.execute(
            f"""INSERT INTO {self._name} VALUES (?, ?, ?) ON CONFLICT (assignment, student)
                DO UPDATE SET record = excluded.record WHERE record != excluded.record""",
            [self._assignment, key, json.dumps(vars(record), sort_keys=True)],
        )
