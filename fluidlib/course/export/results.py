"""Everything that export knows of each student."""

import contextlib
from dataclasses import dataclass

from fluidlib.course.folder import Course
from fluidlib.course.intake.attempt import MOODLE
from fluidlib.course.store import records as _records
from fluidlib.course.store.gradebook import Book, Standing
from fluidlib.course.store.ledger import Entry, Ledger, Person, Roster


@dataclass(frozen=True)
class Result:
    student: str
    name: str
    ids: dict[str, str]  # by platform
    entry: Entry
    standing: Standing | None  # None: there is no mark, which is not a zero
    problem: str = ""
    typed_id: str = ""  # the student's own word, so only ever shown

    def __str__(self) -> str:
        mark = f"{self.standing.total:g} points" if self.standing else "no mark"
        typed = f"id {self.typed_id} in the notebook" * bool(self.typed_id)
        about = [self.name * (self.name != self.student), typed, mark]
        return f"{self.student} ({', '.join(filter(None, about))})"


def results(course: Course, name: str) -> list[Result]:
    with contextlib.closing(Book(course.gradebook, name)) as book:
        standings = book.standings()
    people, entries, found = Roster(course).people, Ledger(course, name).entries, []
    handed_in = set(_records.students(course, name))
    unplaced = (student for student, entry in entries.items() if not entry.attempts)
    for student in sorted({*standings, *handed_in, *unplaced}):
        person, entry = people.get(student, Person()), entries.get(student, Entry())
        record, standing = _records.load(course, name, student), standings.get(student)
        if standing and all(g.auto is None and g.manual is None for g in standing.grades.values()):
            standing = None  # what a failed run of stock nbgrader leaves
        problem = f"not gradable: {record.not_gradable}" * bool(record.not_gradable)
        if not (standing or problem):
            problem = "not graded yet" if student in handed_in else "the work could not be placed"
        ids = person.ids | {key: value for key, value in entry.keys.items() if key == MOODLE}
        called = (standing.name if standing else "") or person.name
        found.append(Result(student, called, ids, entry, standing, problem, record.student_id))
    return found
