"""What an answer might be, and what it earns."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from fluidlib.marking.reading import Unanswered

MISTAKE_CREDIT = 0.5  # for a named mistake, unless its author says otherwise
RIGHT = "Right."
CHARGED_BEFORE = "This has cost you marks before, so it costs none here."


class Candidate(NamedTuple):
    """A value in SI units, or a word, that an answer might be; and what that would earn."""

    value: Any
    credit: float = 1.0
    reason: str = RIGHT
    #: The id of the named mistake that gives it, and that mistake's sentence.
    mistake: str = ""
    advice: str = ""
    #: The values that stood in for the true ones.
    version: dict[str, Any] | None = None


class Verdict(NamedTuple):
    #: The share of the points.
    credit: float
    reason: str
    #: The answer in SI units, or the word chosen. None if it could not be read.
    value: Any = None
    #: The candidate that the answer was taken to be, if any.
    match: Candidate | None = None
    #: The sentence under which the class report counts this mistake.
    advice: str = ""
    #: The mistakes and habits that this answer pays for.
    charges: tuple[str, ...] = ()
    #: Set for a fault of form, which the first chapter covers.
    reread: str = ""
    #: Whether something was handed in that could not be judged, so that a person should look.
    needs_person: bool = False


def verdict_for(match: Candidate, value: Any) -> Verdict:
    charges = (match.mistake,) if match.mistake and match.credit < 1 else ()
    return Verdict(match.credit, match.reason, value, match, match.advice, charges)


def unread(error: ValueError) -> Verdict:
    """Give no credit for an answer that cannot be read. Unless it is blank, a person looks."""
    return Verdict(0.0, str(error), needs_person=not isinstance(error, Unanswered))


def best_of(matches: Iterable[Candidate]) -> Candidate | None:
    """Return the first candidate with the most credit. Full credit ends the search."""
    best = None
    for candidate in matches:
        if candidate.credit == 1:
            return candidate
        if best is None or candidate.credit > best.credit:
            best = candidate
    return best
