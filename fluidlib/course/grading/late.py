"""Applies the late policy of ``course.toml``, in nbgrader's own columns of the gradebook."""

import contextlib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime, timedelta
from typing import Any, TypeVar

from fluidlib._core.files import UserError, write
from fluidlib.course.folder import Course
from fluidlib.course.names import count, words
from fluidlib.course.settings import LatePolicy
from fluidlib.course.store import records as _records
from fluidlib.course.store import timestamps as _stamps
from fluidlib.course.store.gradebook import Book, Standing
from fluidlib.course.store.ledger import Entry, Ledger, Person, Roster

T = TypeVar("T")
# SQLAlchemy stores a length of time as the date that long after this.
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def days_late(handed_in: datetime, due: datetime) -> int:
    """The days that have started. One ends at the due time on the clock, after 23 to 25 hours."""
    handed_in = handed_in.astimezone(UTC)
    if handed_in <= due.astimezone(UTC):
        return 0
    days = max((handed_in - due.astimezone(UTC)).days - 1, 1)
    while (due + timedelta(days=days)).astimezone(UTC) < handed_in:
        days += 1
    return days


def _stored(moment: datetime | None) -> str | None:
    return f"{moment.astimezone(UTC):%Y-%m-%d %H:%M:%S.%f}" if moment else None


def _loaded(text: str | None) -> datetime | None:
    return datetime.fromisoformat(text).replace(tzinfo=UTC) if text else None


def _restamp(course: Course, name: str, ledger: Ledger) -> None:
    """The time zone may have been set, or corrected, after the download was filed."""
    zone = course.settings.download_zone(name)
    for student, entry in ledger.entries.items():
        if not entry.time:
            continue
        wanted = _stamps.stamp_text(datetime.fromisoformat(entry.time), zone)
        if wanted != entry.stamp:
            copies = course.autograded(student, name), course.feedback(student, name)
            for folder in (course.submitted(student, name), *(copy.parent for copy in copies)):
                if _stamps.read_stamp(folder) == entry.stamp:
                    write(folder / _stamps.FILE, wanted)
            entry.stamp = wanted


class _Names:
    """Finds the students that the instructor means: by folder, id or name."""

    def __init__(self, course: Course, name: str, standings: Mapping[str, Standing]) -> None:
        self._students = {*standings, *_records.students(course, name)}
        self._known: dict[tuple[str, ...], set[str]] = defaultdict(set)
        self.unknown: list[str] = []
        people = Roster(course).people
        for student in self._students:
            person, standing = people.get(student, Person()), standings.get(student, Standing(""))
            for text in filter(None, [student, person.name, standing.name, *person.ids.values()]):
                self._known[tuple(sorted(words(text)))].add(student)

    def resolve(self, settings: Mapping[str, T], what: str) -> dict[str, T]:
        resolved = {}
        for text, value in settings.items():
            parts = words(text)
            found = {text} & self._students or self._known[tuple(sorted(parts))]
            if not found:  # Canvas writes Jane Doe as doejane
                turns = ("".join(parts[at:] + parts[:at]) for at in range(len(parts)))
                found = {student for turn in turns for student in self._known[(turn,)]}
            if len(found) > 1:
                raise UserError(
                    f"course.toml: “{text}” in {what} could be {' or '.join(sorted(found))}. "
                    "Write one of those instead."
                )
            if not found:
                self.unknown.append(
                    f"course.toml has “{text}” in {what}, but nobody of that name has handed in. "
                    "If they have, write the name of their folder in submitted/."
                )
            elif (student := min(found)) in resolved:
                raise UserError(f"course.toml: {student} is in {what} twice. Remove one.")
            else:
                resolved[student] = value
        return resolved


def _withdraw(book: Book, written: Mapping[str, Any]) -> None:
    """Take back what an earlier policy wrote, unless somebody has changed it since."""
    if not written:
        return
    for student, (extension, penalty) in written["students"].items():
        own = "assignment_id = ? AND student_id = ?"
        book.db.execute(
            f"UPDATE submitted_assignment SET extension = NULL WHERE {own} AND extension = ?",
            [book.assignment, student, extension],
        )
        book.db.execute(
            f"""UPDATE submitted_notebook SET late_submission_penalty = NULL
                WHERE assignment_id = (SELECT id FROM submitted_assignment WHERE {own})
                AND late_submission_penalty = ?""",
            [book.assignment, student, penalty],
        )
    book.db.execute(
        # nbgrader cannot show an extension without a due date.
        """UPDATE assignment SET duedate = NULL WHERE id = :id AND duedate = :due AND NOT EXISTS
           (SELECT 1 FROM submitted_assignment WHERE assignment_id = :id AND extension NOTNULL)""",
        {"id": book.assignment, "due": written["due"]},
    )


def _only_flagged(student: str, name: str, entry: Entry, extended: bool = False) -> str:
    return (
        f"{student}: {entry.platform} says late, but gives no time, so nothing was deducted"
        f"{' (there is an extension)' * extended}. To deduct, state days_late under [late.{name}] "
        "in course.toml."
    )


def _marked_stamp(course: Course, name: str, student: str) -> str:
    """Where the newest work is not gradable, the marks are for earlier work, and so is the time."""
    if _records.load(course, name, student).not_gradable:
        return _stamps.read_stamp(course.autograded(student, name).parent)
    return _stamps.read_stamp(course.submitted(student, name))


def _enforce(
    course: Course, name: str, policy: LatePolicy, book: Book, ledger: Ledger
) -> Iterator[str]:
    standings, untimed = book.standings(), 0
    names = _Names(course, name, standings)
    extensions = names.resolve(policy.extensions, f"the extensions of {name}")
    stated = names.resolve(policy.days_late, f"the days_late of {name}")
    yield from names.unknown
    ledger.late_written = {"due": _stored(policy.due), "students": {}}
    if policy.due:
        query = "UPDATE assignment SET duedate = ? WHERE id = ?"
        book.db.execute(query, [_stored(policy.due), book.assignment])
    query = """SELECT student_id, id, extension FROM submitted_assignment
               WHERE assignment_id = ? ORDER BY 1"""
    for student, row, granted in book.db.execute(query, [book.assignment]).fetchall():
        if student not in standings:
            continue
        due, extension = extensions.get(student, policy.due), None
        if due and policy.due and student in extensions:
            extension = _stored(_EPOCH + (due.astimezone(UTC) - policy.due.astimezone(UTC)))
        elif due and (through_nbgrader := _loaded(granted)):
            due = (due.astimezone(UTC) + (through_nbgrader - _EPOCH)).astimezone(due.tzinfo)
        stamp = _marked_stamp(course, name, student)
        handed_in, days, why = _stamps.parse_stamp(stamp) if stamp else None, 0, ""
        entry = ledger.entries.get(student, Entry())
        if student in stated:
            days, why = stated[student], "as stated in course.toml"
        elif handed_in and due:
            days = days_late(handed_in, due)
            why = f"handed in {handed_in.astimezone(due.tzinfo):%Y-%m-%d %H:%M}, "
            why += f"due {due:%Y-%m-%d %H:%M %Z}"
        elif stamp and not handed_in:
            yield f"{student}: timestamp.txt holds no time, so nothing was deducted. Correct it."
        elif entry.late:
            yield _only_flagged(student, name, entry, student in extensions)
        elif due and not entry.number:  # Canvas would have said so
            untimed += 1
        percent, earned = min(days * policy.percent_per_day, 100), standings[student].earned
        penalty = round(max(earned, 0) * percent / 100, 4) if percent else None
        if days:
            cost = f"{percent:g} % off, {penalty:g} of {earned:g} points" if percent else ""
            cost = cost or "nothing deducted, as percent_per_day is not set"
            yield f"{student}: {count(days, 'day')} late ({why}): {cost}."
        book.db.execute(
            "UPDATE submitted_assignment SET timestamp = ?, extension = ? WHERE id = ?",
            [_stored(handed_in), extension or granted, row],
        )
        query = "UPDATE submitted_notebook SET late_submission_penalty = ? WHERE assignment_id = ?"
        book.db.execute(query, [penalty, row])
        if extension or penalty is not None:
            ledger.late_written["students"][student] = [extension, penalty]
    if untimed:
        yield (
            f"No time of hand-in is known for {count(untimed, 'student')}, so nothing was deducted "
            f"there. State days_late under [late.{name}] for any who were late."
        )


def apply(course: Course, name: str) -> list[str]:
    """Bring the penalties up to date with the marks and the policy. Returns what to know of it."""
    ledger, policy = Ledger(course, name), course.settings.late.get(name)
    _restamp(course, name, ledger)
    with contextlib.closing(Book(course.gradebook, name)) as book:
        _withdraw(book, ledger.late_written)
        if policy:
            ledger.late_notes = list(_enforce(course, name, policy, book, ledger))
        else:
            flagged = sorted((s, entry) for s, entry in ledger.entries.items() if entry.late)
            ledger.late_notes = [_only_flagged(student, name, entry) for student, entry in flagged]
            ledger.late_written = {}
        book.commit()
    ledger.save()
    return ledger.late_notes
