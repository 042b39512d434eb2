"""What a download holds, in the same terms for every platform."""

from dataclasses import dataclass, field
from datetime import datetime

from fluidlib.course.intake.archive import File

CANVAS, MOODLE, BRIGHTSPACE, BLACKBOARD = "Canvas", "Moodle", "Brightspace", "Blackboard"
PLAIN = "plain"

#: A file, with the part of its path that is left to explain.
Item = tuple[tuple[str, ...], File]


@dataclass
class Attempt:
    """One student's latest work."""

    key: str  # tells students apart within this assignment
    name: str
    files: list[Item] = field(default_factory=list)
    entry: str = ""  # how the platform began the names of these files
    time: datetime | None = None  # as the platform's clock showed it, in an unstated zone
    stamp: File | None = None  # nbgrader's own timestamp.txt
    number: int = 0  # grows with each upload, where there is no time
    late: bool = False


@dataclass
class Download:
    platform: str
    attempts: list[Attempt] = field(default_factory=list)
    unplaced: list[tuple[File, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
