"""Applies the late policy of ``course.toml``."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime, timedelta
from typing import TypeVar

from fluidlib._core.files import UserError, write
from fluidlib.course.names import rotations, words
from fluidlib.course.settings import LatePolicy
from fluidlib.course.store.class_list import Student, class_list
from fluidlib.course.store.database import Store
from fluidlib.course.store.timestamps import parse_stamp, read_stamp, stamp_text
from fluidlib.course.submission import TIMESTAMP
from fluidlib.course.wording import count

T = TypeVar("T")


def days_late(handed_in: datetime, due: datetime) -> int:
    """Count the days that have started. Each ends at the due time on the local clock."""
    handed_in = handed_in.astimezone(UTC)
    if handed_in <= due.astimezone(UTC):
        return 0
    days = max((handed_in - due.astimezone(UTC)).days - 1, 1)
    while (due + timedelta(days=days)).astimezone(UTC) < handed_in:
        days += 1
    return days


def _correct_timestamps(store: Store) -> None:
    """Write the platform's times again, as the time zone may have been set or corrected since."""
    zone = store.course.settings.download_zone(store.name)
    for student, upload in store.uploads.all().items():
        if not upload.time or upload.unfiled or upload.unreadable:
            continue
        wanted = stamp_text(datetime.fromisoformat(upload.time), zone)
        folder = store.course.submitted(student, store.name)
        if wanted != upload.stamp and read_stamp(folder) == upload.stamp:  # else it was edited
            write(folder / TIMESTAMP, wanted)
        upload.stamp = wanted
        store.uploads.put(student, upload)


class _StudentFinder:
    """Finds the students that the instructor means: by folder, id or name."""

    def __init__(self, students: list[Student]) -> None:
        self._folders = {student.folder for student in students}
        self._by_words: dict[tuple[str, ...], set[str]] = defaultdict(set)
        for student in students:
            for text in filter(None, [student.folder, *student.names, *student.lasting_ids]):
                self._by_words[tuple(sorted(words(text)))].add(student.folder)
        #: A note for each name that fits nobody.
        self.unknown: list[str] = []

    def _find(self, text: str) -> set[str]:
        if text in self._folders:
            return {text}
        by_words = self._by_words[tuple(sorted(words(text)))]
        return by_words or {
            folder for name in rotations(text) for folder in self._by_words[(name,)]
        }

    def by_folder(self, setting: Mapping[str, T], what: str) -> dict[str, T]:
        """Return a setting with each student named by their folder."""
        resolved = {}
        for text, value in setting.items():
            found = sorted(self._find(text))
            if len(found) > 1:
                raise UserError(
                    f"course.toml: “{text}” in {what} could be {' or '.join(found)}. "
                    "Write one of those instead."
                )
            if not found:
                self.unknown.append(
                    f"course.toml has “{text}” in {what}, but nobody of that name has handed in. "
                    "If they have, write the name of their folder in submitted/."
                )
            elif found[0] in resolved:
                raise UserError(f"course.toml: {found[0]} is in {what} twice. Remove one.")
            else:
                resolved[found[0]] = value
        return resolved


def _flag_note(student: Student, assignment: str, has_extension: bool = False) -> str:
    remark = " (there is an extension)" if has_extension else ""
    return (
        f"{student.folder}: {student.upload.platform} says late, but gives no time, so nothing was "
        f"deducted{remark}. To deduct, state days_late under [late.{assignment}] in course.toml."
    )


def _enforce(store: Store, policy: LatePolicy, students: list[Student]) -> Iterator[str]:
    """Write each student's penalty to the gradebook, and yield what the instructor should know."""
    name, columns = store.name, store.late_columns
    finder = _StudentFinder(students)
    own_due_dates = finder.by_folder(policy.extensions, f"the extensions of {name}")
    stated_days = finder.by_folder(policy.days_late, f"the days_late of {name}")
    yield from finder.unknown
    if policy.due:
        columns.write_due_date(store.state, policy.due)
    granted_in_nbgrader, without_time = columns.extensions(), []
    for student in students:
        if student.marks is None:
            continue
        folder, due, extension = student.folder, policy.due, None
        if due and folder in own_due_dates:
            extension = own_due_dates[folder].astimezone(UTC) - due.astimezone(UTC)
            due = own_due_dates[folder]
        elif due and folder in granted_in_nbgrader:
            due = (due.astimezone(UTC) + granted_in_nbgrader[folder]).astimezone(due.tzinfo)

        stamp = read_stamp(store.course.submitted(folder, name))
        handed_in = parse_stamp(stamp) if stamp else None
        days, basis = 0, ""
        if folder in stated_days:
            days, basis = stated_days[folder], "as stated in course.toml"
        elif handed_in and due:
            days = days_late(handed_in, due)
            basis = f"handed in {handed_in.astimezone(due.tzinfo):%Y-%m-%d %H:%M}, "
            basis += f"due {due:%Y-%m-%d %H:%M %Z}"
        elif stamp and not handed_in:
            yield f"{folder}: timestamp.txt holds no time, so nothing was deducted. Correct it."
        elif student.upload.late:
            yield _flag_note(student, name, has_extension=folder in own_due_dates)
        elif due and not student.upload.number:  # Canvas would have flagged it
            without_time.append(folder)

        percent, earned = min(days * policy.percent_per_day, 100), student.marks.earned
        penalty, cost = None, "nothing deducted, as percent_per_day is not set"
        if percent:
            penalty = round(max(earned, 0) * percent / 100, 4)
            cost = f"{percent:g} % off, {penalty:g} of {earned:g} points"
        if days:
            yield f"{folder}: {count(days, 'day')} late ({basis}): {cost}."
        columns.write_student(store.state, student.marks, handed_in, extension, penalty)
    if without_time:
        names = ", ".join(without_time[:10]) + (", ..." if without_time[10:] else "")
        yield (
            f"No time of hand-in is known for {count(len(without_time), 'student')}, so nothing "
            f"was deducted there: {names}. State days_late under [late.{name}] for any who were "
            "late."
        )


def apply_late_policy(store: Store) -> None:
    """Bring the penalties and the notes on late work up to date with the marks and the policy."""
    _correct_timestamps(store)
    store.commit()
    store.late_columns.withdraw(store.state)
    students = class_list(store).students
    if policy := store.course.settings.late.get(store.name):
        store.state.late_notes = list(_enforce(store, policy, students))
    else:
        store.state.late_notes = [_flag_note(s, store.name) for s in students if s.upload.late]
        if store.late_columns.has_due_date():
            store.state.late_notes.append(
                f"nbgrader has a due date for {store.name}, but fluidlib deducts for late work "
                f"only by a [late.{store.name}] section in course.toml."
            )
    store.commit()
