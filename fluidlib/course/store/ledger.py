"""What the downloads said, kept under ``.fluidlib/`` for later downloads and for export."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from fluidlib._core.files import UserError, write
from fluidlib.course.folder import Course

FORMAT = 1


def _load(path: Path, take: Callable[[dict[str, Any]], None]) -> None:
    if not path.exists():
        return
    try:
        data = json.loads(path.read_bytes())
        if data["format"] != FORMAT:
            raise UserError(f"{path} was written by a newer fluidlib. Upgrade fluidlib.")
        take(data)
    except (ValueError, KeyError, TypeError, AttributeError):
        raise UserError(
            f"{path} is damaged. Restore it from a backup, or delete it and grade the downloads "
            "again, oldest first."
        ) from None


def _save(path: Path, **data: object) -> None:
    text = json.dumps({"format": FORMAT, **data}, default=vars, sort_keys=True)
    if path.read_bytes() != text.encode() if path.exists() else any(data.values()):
        write(path, text)


@dataclass
class Person:
    name: str = ""
    ids: dict[str, str] = field(default_factory=dict)  # by platform; those that outlast one task


class Roster:
    """Everyone who has come in a download, by the name of their folder."""

    def __init__(self, course: Course) -> None:
        self._path = course.private / "students.json"
        self.people: dict[str, Person] = {}
        _load(self._path, self._take)

    def _take(self, data: dict[str, Any]) -> None:
        self.people = {student: Person(**about) for student, about in data["people"].items()}

    def save(self) -> None:
        _save(self._path, people=self.people)


@dataclass
class Entry:
    """One student in one assignment."""

    keys: dict[str, str] = field(default_factory=dict)  # by platform
    platform: str = ""  # where feedback goes back to
    entry: str = ""  # how that platform began the names of the files
    late: bool = False
    time: str = ""  # on the platform's clock
    stamp: str = ""  # that time, as it was written to timestamp.txt
    number: int = 0
    packed: str = ""
    attempts: list[str] = field(default_factory=list)  # digests; the last is in submitted/


class Ledger:
    def __init__(self, course: Course, name: str) -> None:
        self._path = course.private / "downloads" / f"{name}.json"
        self.entries: dict[str, Entry] = {}
        #: By platform, so that a few files from an e-mail do not wipe the list for the class.
        self.remarks: dict[str, list[str]] = {}
        self.unfinished = ""
        self.late_notes: list[str] = []
        #: What the late policy wrote to the gradebook, so that it can be told from others' entries.
        self.late_written: dict[str, Any] = {}
        _load(self._path, self._take)

    def _take(self, data: dict[str, Any]) -> None:
        self.entries = {student: Entry(**about) for student, about in data["entries"].items()}
        self.remarks, self.unfinished = data["remarks"], data["unfinished"]
        self.late_notes, self.late_written = data["late_notes"], data["late_written"]

    def save(self) -> None:
        _save(self._path, **{key: value for key, value in vars(self).items() if key != "_path"})

    @property
    def intake_notes(self) -> list[str]:
        cut = f"Filing {self.unfinished} was cut short. Grade that download again."
        return [cut] * bool(self.unfinished) + [n for notes in self.remarks.values() for n in notes]

    @property
    def notes(self) -> list[str]:
        return self.intake_notes + self.late_notes
