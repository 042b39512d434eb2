"""What fluidlib remembers of each submission, so that a rerun does only what has changed."""

import hashlib
import json
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from fluidlib._core.files import write
from fluidlib.course.folder import Course
from fluidlib.course.sandbox.supervisor import Outcome
from fluidlib.marking.marks import Mark


@dataclass
class Record:
    """A record is only ever a shortcut: if it is lost, the submission is simply graded again."""

    student: str
    files: str = ""  # a digest of what was handed in
    run: str = ""  # a digest of what was run
    key: str = ""  # a digest of what it was marked against
    not_gradable: str = ""
    repairs: list[str] = field(default_factory=list)
    outcome: Outcome | None = None
    student_id: str = ""  # the id that picked the numbers, tidied
    scores: dict[str, float | None] = field(default_factory=dict)  # None: for a person to give
    marks: list[Mark] = field(default_factory=list)
    blank: bool = False


def _path(course: Course, name: str, student: str) -> Path:
    if len(encoded := os.fsencode(student)) > 200:  # near the longest name that a file can have
        student = hashlib.sha256(encoded).hexdigest()
    return course.private / "graded" / name / f"{student}.json"


def load(course: Course, name: str, student: str) -> Record:
    try:
        return Record(**json.loads(_path(course, name, student).read_bytes()))
    except (OSError, ValueError, TypeError):
        return Record(student)


def save(course: Course, name: str, record: Record) -> None:
    write(_path(course, name, record.student), json.dumps(vars(record)))


def students(course: Course, name: str) -> list[str]:
    """Everyone with a folder for this assignment in ``submitted/``."""
    folders = (course.root / "submitted").glob("*")
    return sorted(folder.name for folder in folders if (folder / name).is_dir())


def every(course: Course, name: str) -> Iterator[Record]:
    return (load(course, name, student) for student in students(course, name))
