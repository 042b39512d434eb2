"""Brings a course of format 1 (release 0.1.0) up to the present format.

Format 1 kept platform ids in JSON files under ``.fluidlib/``. It did not record what made a mark,
so the next ``grade`` or ``export`` marks all work again. nbgrader's own tables are not changed.
"""

import contextlib
import json
import shutil
import sqlite3
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fluidlib._core.files import UserError
from fluidlib.course.folder import Course
from fluidlib.course.store import tables
from fluidlib.course.store.gradebook import Gradebook
from fluidlib.course.store.records import AssignmentState, Export, Person, Upload
from fluidlib.course.store.tables import ALL, Table


@contextlib.contextmanager
def _content_of(path: Path) -> Iterator[dict[str, Any]]:
    try:
        yield json.loads(path.read_bytes())
    except (ValueError, KeyError, TypeError, AttributeError):
        raise UserError(
            f"{path} is damaged. Restore it from a backup, or delete it and grade the downloads "
            "again, oldest first."
        ) from None


def _copy_downloads(db: sqlite3.Connection, name: str, ledger: dict[str, Any]) -> None:
    for student, entry in ledger["entries"].items():
        entry["prefix"] = entry.pop("entry")
        Table(db, Upload, name).put(student, Upload(**entry))
    state = AssignmentState(
        download_notes=ledger["remarks"],
        late_notes=ledger["late_notes"],
        written_due=ledger["late_written"].get("due"),
        written_late=ledger["late_written"].get("students", {}),
    )
    if ledger["unfinished"]:
        note = f"Filing {ledger['unfinished']} was cut short. Grade that download again."
        state.download_notes[ALL] = [note]
    Table(db, AssignmentState, name).put(ALL, state)


def from_format_1(db: sqlite3.Connection, course: Course) -> None:
    """Migrate in one transaction. The old files are then kept in ``earlier/``."""
    people, downloads = course.private / "students.json", course.private / "downloads"
    with db:
        db.execute("BEGIN IMMEDIATE")
        if tables.stored_format(db) != 1:  # another command has just done it
            return
        tables.create_tables(db)
        if people.exists():
            with _content_of(people) as roster:
                for student, person in roster["people"].items():
                    Table(db, Person, ALL).put(student, Person(**person))
        for path in downloads.glob("*.json"):
            with _content_of(path) as ledger:
                _copy_downloads(db, path.stem, ledger)
        # Any mark may have been exported, so the instructor should hear if it changes.
        for name in course.names():
            for student, marks in Gradebook(db, name).marks().items():
                export = Export(marks.total, marks.out_of, certain=False)
                Table(db, Export, name).put(student, export)
    for path in (people, downloads):
        if path.exists():
            course.set_aside(path)
    shutil.rmtree(course.private / "graded", ignore_errors=True)  # the cache of format 1
