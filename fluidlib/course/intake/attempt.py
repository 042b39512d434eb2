"""What a download holds, in the same terms for every platform."""

from dataclasses import dataclass, field
from datetime import datetime

from fluidlib.course.intake.archive import File

#: A file, after the part of its path that has not been explained yet.
Item = tuple[tuple[str, ...], File]


@dataclass
class Attempt:
    """One student's latest work."""

    #: Tells students apart within this assignment.
    key: str
    name: str
    files: list[Item] = field(default_factory=list)
    #: How the platform began the names of these files.
    prefix: str = ""
    #: As the platform's clock showed it, in a zone that it does not state.
    time: datetime | None = None
    #: nbgrader's own ``timestamp.txt``.
    stamp: File | None = None
    #: Canvas's number for the upload, which grows with each one.
    number: int = 0
    late: bool = False


@dataclass
class Download:
    platform: str
    attempts: list[Attempt] = field(default_factory=list)
    #: The files that could not be given to a student, each with the cause.
    unplaced: list[tuple[File, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
