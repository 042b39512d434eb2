"""Gives each student one folder, the same in every assignment as far as the files can tell.

Canvas and Blackboard state a lasting id. The others give a name, which is trusted only while
nobody else is known to have it.
"""

from collections import defaultdict

from fluidlib.course.folder import Course
from fluidlib.course.intake.attempt import (
    BLACKBOARD,
    BRIGHTSPACE,
    CANVAS,
    MOODLE,
    PLAIN,
    Attempt,
    Download,
)
from fluidlib.course.names import caseless, folder_name, unused, words
from fluidlib.course.store.ledger import Entry, Ledger, Person, Roster


def _name_key(name: str) -> str:
    return " ".join(words(name, accents=True))


class _Register:
    def __init__(self, course: Course, download: Download, roster: Roster, ledger: Ledger) -> None:
        self._platform, self._people, self._ledger = download.platform, roster.people, ledger
        on_disk = [path.name for path in (course.root / "submitted").glob("*")]
        self._folders = {caseless(student): student for student in (*on_disk, *roster.people)}
        self._given: set[str] = set()
        self._seen = {
            entry.keys[self._platform]: student
            for student, entry in ledger.entries.items()
            if self._platform in entry.keys
        }
        self._by_id: dict[str, list[str]] = defaultdict(list)
        self._by_name: dict[str, list[str]] = defaultdict(list)
        for student, person in roster.people.items():
            self._by_id[person.ids.get(self._platform, "")].append(student)
            self._by_name[_name_key(person.name)].append(student)
        self.namesakes: dict[str, list[Attempt]] = defaultdict(list)
        for attempt in download.attempts:
            self.namesakes[_name_key(attempt.name)].append(attempt)
        # What Brightspace's first number means is unconfirmed. The class shows whether it lasts.
        lasted = [
            self._people[student].ids[BRIGHTSPACE] == self._id(attempt)
            for attempt in download.attempts
            for student in self._by_name[_name_key(attempt.name)]
            if self._platform == BRIGHTSPACE and BRIGHTSPACE in self._people[student].ids
        ]
        self._numbers_last = 2 * sum(lasted) > len(lasted)

    def _id(self, attempt: Attempt) -> str:
        if self._platform == BRIGHTSPACE:
            return attempt.key.partition("-")[0]
        return "" if self._platform == MOODLE else attempt.key

    def _key(self, attempt: Attempt) -> str:
        return f"{attempt.key} {attempt.name}" if self._platform == BRIGHTSPACE else attempt.key

    def _is_free(self, student: str) -> bool:
        """Whether nobody else on this platform has that folder in this assignment."""
        entry = self._ledger.entries.get(student, Entry())
        return student not in self._given and (
            self._platform == PLAIN or self._platform not in entry.keys
        )

    def certain(self, attempt: Attempt) -> str | None:
        """The folder that an id leads to."""
        if student := self._seen.get(self._key(attempt)):
            return student if student not in self._given else None
        own, name = self._id(attempt), _name_key(attempt.name)
        found = self._by_id[own] if own else []
        if self._platform == PLAIN and self._folders.get(caseless(own)) == own:
            found = [own]
        if self._platform == BRIGHTSPACE:
            alone = [self._id(other) for other in self.namesakes[name]].count(own) == 1
            found = [student for student in self._by_name[name] if alone and student in found]
        return found[0] if len(found) == 1 and self._is_free(found[0]) else None

    def likely(self, attempt: Attempt) -> str:
        """The folder of the only person of that name, or else a new one."""
        name, shared = _name_key(attempt.name), False
        if self._platform == CANVAS:
            wanted = f"{folder_name(attempt.name or 'student')}_{folder_name(attempt.key)}"
        elif self._platform == BLACKBOARD:
            wanted = folder_name(attempt.key)
        else:
            known = self._by_name[name] if name else []
            shared = len(self.namesakes[name]) > 1 or bool(known)
            alone = len(known) == len(self.namesakes[name]) == 1 and self._is_free(known[0])
            if alone and not (self._numbers_last and BRIGHTSPACE in self._people[known[0]].ids):
                return known[0]
            wanted = folder_name(attempt.name)
            if self._platform != PLAIN:
                wanted = wanted.lower()
                if shared or self._folders.get(caseless(wanted)) in self._people:
                    wanted += f"_{attempt.key.partition('-')[0][:20]}"
        # A folder that was made by hand or by nbgrader, under just this name, is this student's.
        there = self._folders.get(caseless(wanted))
        if there and not shared and there not in self._given:
            same_user = self._platform in (BLACKBOARD, PLAIN) and self._is_free(there)
            ids = self._people.get(there, Person()).ids
            by_user_name = caseless(attempt.key) == caseless(there) and self._platform not in ids
            if there not in self._people or (same_user and by_user_name):
                return there
        return unused(wanted, self._folders)

    def give(self, attempt: Attempt, student: str) -> None:
        self._given.add(student)
        self._folders[caseless(student)] = student
        person = self._people.setdefault(student, Person())
        if attempt.name and not (person.name and self._platform == PLAIN):
            person.name = attempt.name
        if own := self._id(attempt):
            person.ids[self._platform] = own
        self._ledger.entries.setdefault(student, Entry()).keys[self._platform] = self._key(attempt)


def identify(
    course: Course, download: Download, roster: Roster, ledger: Ledger
) -> dict[str, Attempt]:
    """Each attempt by its student's folder. The roster and the ledger learn of newcomers."""
    register = _Register(course, download, roster, ledger)
    placed: dict[str, Attempt] = {}
    waiting = download.attempts
    for find in (register.certain, register.likely):
        attempts, waiting = waiting, []
        for attempt in attempts:
            if student := find(attempt):
                register.give(attempt, student)
                placed[student] = attempt
            else:
                waiting.append(attempt)
    if download.platform not in (CANVAS, BLACKBOARD):
        sharing = defaultdict(list)
        for student, person in roster.people.items():
            sharing[_name_key(person.name)].append(student)
        download.notes += [
            f"The name {attempts[0].name} comes more than once in this course. These are kept "
            f"apart, though two may be one person: {', '.join(sorted(sharing[name]))}."
            for name, attempts in register.namesakes.items()
            if name and len(sharing[name]) > 1
        ]
    return dict(sorted(placed.items()))
