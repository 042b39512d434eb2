"""Pairs students with the rows of a gradebook file: by id, then by name, and never by a guess."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from fluidlib.course.export.same_person import can_be_same, spellings
from fluidlib.course.export.sheet import Sheet
from fluidlib.course.export.table import Row
from fluidlib.course.names import caseless, is_group_word, rotations, squashed, words
from fluidlib.course.store.class_list import Student
from fluidlib.course.store.records import (
    BLACKBOARD,
    BRIGHTSPACE,
    CANVAS,
    MOODLE,
    NO_PLATFORM,
    is_anonymous,
)


@dataclass
class Matches:
    """Each is by the student's folder. A student who fits no row is in none of them."""

    #: The row of a student, or the rows of a team's members.
    rows: dict[str, list[Row]] = field(default_factory=dict)
    #: The rows that fit, where there are several or another student fits too.
    ties: dict[str, list[Row]] = field(default_factory=dict)
    #: The row that has the student's id, but somebody else's name.
    conflicts: dict[str, Row] = field(default_factory=dict)


def _tidy(id_text: str) -> str:
    """Undo what a spreadsheet does to an id: it drops leading zeros, and may add decimals."""
    number = re.fullmatch(r"(\d+)(?:[.,]00?)?", id_text)
    if number:
        return number[1].lstrip("0") or "0"
    return caseless(id_text)


def _in_any_order(name: str, *, accents: bool) -> list[str]:
    return [" ".join(sorted(words(name, accents=accents)))]


#: Ways to compare two names, from the strictest to the loosest.
_NAME_FORMS: list[Callable[[str], list[str]]] = [
    lambda name: _in_any_order(name, accents=True),
    lambda name: _in_any_order(name, accents=False),
    rotations,
]


class _Matcher:
    def __init__(self, sheet: Sheet, students: list[Student]) -> None:
        self._sheet, self._rows = sheet, sheet.students
        #: Those who have not been found, and may still be sought in another way.
        self._left = students
        self.matches = Matches()

    def _index(self, keys_of: Callable[[Row], Iterable[str]]) -> dict[str, set[Row]]:
        index: dict[str, set[Row]] = defaultdict(set)
        for row in self._rows if self._left else ():
            for key in filter(None, keys_of(row)):
                index[key].add(row)
        return index

    def _settle(self, fitting: dict[str, set[Row]], *, as_teams: bool = False) -> None:
        """Give students the rows that fit them, unless it is a tie. Those who fit none stay."""
        claims: dict[Row, int] = defaultdict(int)
        for rows in (*self.matches.rows.values(), *fitting.values()):
            for row in rows:
                claims[row] += 1
        for folder, found in fitting.items():
            in_order = sorted(found, key=lambda row: row.line)
            if all(claims[row] == 1 for row in found) and (len(found) == 1 or (found and as_teams)):
                self.matches.rows[folder] = in_order
            elif found:
                self.matches.ties[folder] = in_order
        self._left = [student for student in self._left if not fitting.get(student.folder)]

    def _by_keys(
        self, of_student: Callable[[Student], Iterable[str]], of_row: Callable[[Row], Iterable[str]]
    ) -> dict[str, set[Row]]:
        index = self._index(of_row)
        return {s.folder: {row for key in of_student(s) for row in index[key]} for s in self._left}

    def _agrees(self, student: Student, row: Row) -> bool:
        """Whether the name in a row can be this student's, as far as the download gave a name."""
        name = student.person.name
        is_canvas_group = CANVAS in student.ids and (
            any(c.isdigit() for c in name) or any(map(is_group_word, words(name)))
        )
        # In anonymous marking, Moodle calls everybody “Participant”.
        identifier = squashed("".join(self._sheet.values(row, "participant"))).rstrip("0123456789")
        is_label = name == student.folder or (identifier != "" and squashed(name) == identifier)
        if is_canvas_group or is_label or not name:
            return True
        return any(can_be_same(each, self._sheet.name(row)) for each in student.names)

    def _settle_by_id(self, fitting: dict[str, set[Row]]) -> None:
        """Settle by an id, except where the name beside it is somebody else's."""
        for student in self._left:
            found = fitting.get(student.folder, set())
            if len(found) == 1 and not self._agrees(student, *found):
                self.matches.conflicts[student.folder] = found.pop()
        self._left = [s for s in self._left if s.folder not in self.matches.conflicts]
        self._settle(fitting)

    def by_moodle_team(self) -> None:
        """In a download of teams, the name is a group's and the number is no participant's."""
        if not self._sheet.columns("participant"):
            return
        names = {squashed(self._sheet.name(row)) for row in self._rows}
        index = self._index(lambda row: map(squashed, self._sheet.other_values(row)))
        fitting = {
            student.folder: {
                row for name in spellings(student.person.name) for row in index[squashed(name)]
            }
            for student in self._left
            if MOODLE in student.ids and squashed(student.person.name) not in names
        }
        self._settle(fitting, as_teams=True)

    def by_platform_id(self, platform: str, role: str) -> None:
        sheet = self._sheet
        ids = {s.folder: s.ids[platform] for s in self._left if platform in s.ids}
        ids = {folder: _tidy(key) for folder, key in ids.items() if not is_anonymous(key)}
        if not (ids and sheet.columns(role)):
            return
        if role == "participant":
            index = self._index(lambda row: [_tidy(sheet.participant(row))])
        else:
            index = self._index(lambda row: map(_tidy, sheet.values(row, role)))
        # In a list of the instructor's own, “ID” need not be Canvas's.
        known = [key for key in ids.values() if index[key]]
        if platform == CANVAS and not sheet.is_canvas and 2 * len(known) <= len(ids):
            return
        self._settle_by_id({folder: set(index[key]) for folder, key in ids.items()})
        # Both sides have this id, so a row with only the same name is somebody else's.
        self._left = [student for student in self._left if student.folder not in ids]

    def _ids_in(self, row: Row) -> list[str]:
        values = self._sheet.values(row, "id", "user", "number", "email")
        return [_tidy(text) for value in values for text in (value, value.partition("@")[0])]

    def by_user_name(self) -> None:
        def user_names(student: Student) -> list[str]:
            texts = [student.ids.get(NO_PLATFORM, ""), student.ids.get(BLACKBOARD, "")]
            if not {MOODLE, BRIGHTSPACE} & student.ids.keys():  # those folders are made of names
                texts.append(student.folder)
            return [_tidy(text) for text in texts if text]

        self._settle(self._by_keys(user_names, self._ids_in))

    def by_name(self, forms: Callable[[str], list[str]], *, respelt: bool = False) -> None:
        def of_student(student: Student) -> list[str]:
            names = spellings(student.person.name) if respelt else [student.name or student.folder]
            return [form for name in names for form in forms(name)]

        self._settle(self._by_keys(of_student, lambda row: forms(self._sheet.name(row))))

    def by_id_in_name(self) -> None:
        """Some Brightspace sites put the Username or OrgDefinedId before or after the name."""

        def name_and_id(row: Row) -> list[str]:
            ids, name = self._sheet.values(row, "user", "number"), rotations(self._sheet.name(row))
            pairs = ((squashed(text), form) for text in ids for form in name)
            return [joined for text, form in pairs for joined in (text + form, form + text)]

        def tokens(student: Student) -> list[str]:
            parts = re.split(r"[\s,()\[\]#]+", student.person.name)
            return [_tidy(part) for part in parts if part and BRIGHTSPACE in student.ids]

        self._settle(self._by_keys(lambda s: [squashed(s.person.name)], name_and_id))
        self._settle_by_id(self._by_keys(tokens, self._ids_in))


def match(sheet: Sheet, students: list[Student]) -> Matches:
    matcher = _Matcher(sheet, students)
    matcher.by_moodle_team()
    matcher.by_platform_id(CANVAS, "id")
    matcher.by_platform_id(MOODLE, "participant")
    matcher.by_platform_id(BLACKBOARD, "user")
    matcher.by_user_name()
    for forms in _NAME_FORMS:
        matcher.by_name(forms)
    matcher.by_name(_NAME_FORMS[0], respelt=True)
    matcher.by_id_in_name()
    return matcher.matches
