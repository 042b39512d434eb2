"""What fluidlib records beside nbgrader's marks. Each record is stored as JSON, so a field that is
added later needs a default, and a field that is renamed needs a migration."""

from dataclasses import dataclass, field
from typing import NamedTuple

from fluidlib.marking.marks import Mark

CANVAS, MOODLE, BRIGHTSPACE, BLACKBOARD = "Canvas", "Moodle", "Brightspace", "Blackboard"
#: Stands for work that came through no platform.
NO_PLATFORM = "plain"


def is_anonymous(canvas_id: str) -> bool:
    """Whether an id is one that Canvas made up for one assignment, to hide who a student is."""
    return canvas_id.startswith("anon_")


@dataclass
class Person:
    """A student, over the whole course."""

    name: str = ""
    #: By platform: the ids that last beyond one assignment.
    ids: dict[str, str] = field(default_factory=dict)


@dataclass
class Upload:
    """What the downloads said about one student's latest attempt at one assignment."""

    #: By platform: what tells this student from the others in this assignment.
    keys: dict[str, str] = field(default_factory=dict)
    #: Where feedback goes back to.
    platform: str = ""
    #: How that platform began the names of the files.
    prefix: str = ""
    #: Whether the platform flagged it as late.
    late: bool = False
    #: The time of hand-in on the platform's clock, and as it was written to ``timestamp.txt``.
    time: str = ""
    stamp: str = ""
    #: Canvas's number for the upload, which grows with each one.
    number: int = 0
    #: The date of the files in the zip.
    packed: str = ""
    #: Digests of every attempt that was filed. The last one is in ``submitted/``.
    attempts: list[str] = field(default_factory=list)
    #: Whether the latest attempt came by hand, as by e-mail, and not through the platform.
    by_hand: bool = False
    #: The download from which the latest attempt is still being filed.
    unfiled: str = ""
    #: Why the latest attempt could not be filed.
    unreadable: str = ""


class MarkedCell(NamedTuple):
    """What a person sees when they mark one cell in formgrader."""

    #: Digests of the student's answer there, and of all that they handed in.
    answer: str
    files: str
    out_of: float
    #: The automatic score. None leaves the cell to a person.
    score: float | None


class Review(NamedTuple):
    """A cell that a person must look at before the student's mark may be exported."""

    reason: str
    #: The manual mark that is in doubt, and what it was given for.
    manual: float | None = None
    given_for: MarkedCell | None = None


@dataclass
class Result:
    """How one student's automatic marks were made, and what was found on the way."""

    #: Digests of the assignment, of the grader with its limits, and of what was handed in.
    version: str = ""
    grader: str = ""
    files: str = ""
    #: A digest of the autograded notebooks, which formgrader shows and feedback is made from.
    autograded: str = ""
    #: Why there are no marks for these files, and what to do about it.
    not_gradable: str = ""
    remedy: str = ""
    #: By cell. If the latest work is not gradable, these are still those of the earlier work.
    cells: dict[str, MarkedCell] = field(default_factory=dict)
    reviews: dict[str, Review] = field(default_factory=dict)
    repairs: list[str] = field(default_factory=list)
    #: The id that picked the numbers, as the student typed it.
    student_id: str = ""
    marks: list[Mark] = field(default_factory=list)
    #: For each of those marks, by its name: the test cell that gave it.
    cell_of_answer: dict[str, str] = field(default_factory=dict)
    blank: bool = False

    def __post_init__(self) -> None:
        """Make named tuples again of the lists that JSON turns them into."""
        self.cells = {name: MarkedCell(*cell) for name, cell in self.cells.items()}
        self.reviews = {
            name: Review(reason, manual, MarkedCell(*given_for) if given_for else None)
            for name, (reason, manual, given_for) in self.reviews.items()
        }


@dataclass
class Export:
    """The mark that last went out for a student."""

    points: float
    out_of: float
    #: False if it is only the mark as it stood when an older course was first opened.
    certain: bool = True


@dataclass
class AssignmentState:
    #: For a plain nbgrader assignment: the version that is in ``assignments/``.
    released_version: str = ""
    #: The givens that students have, once the assignment is handed out.
    numbers: dict[str, str] = field(default_factory=dict)
    #: By platform, so that a few files from an e-mail do not wipe the notes on the class.
    download_notes: dict[str, list[str]] = field(default_factory=dict)
    late_notes: list[str] = field(default_factory=list)
    #: What the late policy wrote to the gradebook, to tell it from the instructor's own entries:
    #: the due date, and each student's extension and penalty.
    written_due: str | None = None
    written_late: dict[str, tuple[str | None, float | None]] = field(default_factory=dict)

    @property
    def intake_notes(self) -> list[str]:
        return [note for notes in self.download_notes.values() for note in notes]
