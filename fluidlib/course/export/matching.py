"""Pairs students with the rows of a gradebook file: by id, then by name, and never by a guess."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial

from fluidlib.course.export.results import Result
from fluidlib.course.export.sheet import Sheet
from fluidlib.course.export.table import Row
from fluidlib.course.intake.attempt import BLACKBOARD, BRIGHTSPACE, CANVAS, MOODLE, PLAIN
from fluidlib.course.names import caseless, words


@dataclass
class Matches:
    rows: dict[str, Row] = field(default_factory=dict)  # by student
    ties: dict[str, list[Row]] = field(default_factory=dict)


def _id(text: str) -> str:
    """A spreadsheet drops the zeros in front of a number, and may add some behind it."""
    number = re.fullmatch(r"(\d+)(?:[.,]00?)?", text)
    return number[1].lstrip("0") or "0" if number else caseless(text)


def _any_order(name: str, *, accents: bool) -> list[str]:
    return [" ".join(sorted(words(name, accents=accents)))]


def _run_together(name: str) -> list[str]:
    """As Canvas writes names: doejane."""
    parts = words(name)
    return ["".join(parts[at:] + parts[:at]) for at in range(len(parts))]


def match(sheet: Sheet, results: list[Result]) -> Matches:
    matches, rows = Matches(), sheet.students

    def pair(
        students: list[Result],
        of_student: Callable[[Result], Iterable[str]],
        of_row: Callable[[Row], Iterable[str]],
    ) -> list[Result]:
        """Settle those who fit a row. Returns those who fit none."""
        index: dict[str, set[Row]] = defaultdict(set)
        for row in rows if students else ():
            for key in filter(None, of_row(row)):
                index[key].add(row)
        fits = {r.student: {row for key in of_student(r) for row in index[key]} for r in students}
        claims = defaultdict(list, {row: [student] for student, row in matches.rows.items()})
        for student, found in fits.items():
            for row in found:
                claims[row].append(student)
        for student, found in fits.items():
            if len(found) == 1 and len(claims[next(iter(found))]) == 1:
                matches.rows[student] = next(iter(found))
            elif found:
                matches.ties[student] = sorted(found, key=lambda row: row.line)
        return [result for result in students if not fits[result.student]]

    def ids(row: Row) -> list[str]:
        found = sheet.values(row, "id", "user", "number", "email")
        return [_id(text) for value in found for text in (value, value.partition("@")[0])]

    # Where both sides have the platform's id, a student who is missing is not sought by name:
    # the row of that name would be somebody else's.
    left = results
    for platform, role in ((CANVAS, "id"), (MOODLE, "participant"), (BLACKBOARD, "user")):
        own = [r for r in left if not r.ids.get(platform, "anon_").startswith("anon_")]
        if not (own and sheet.columns(role)):
            continue

        def of_student(result: Result, platform: str = platform) -> list[str]:
            return [_id(result.ids[platform])]

        def of_row(row: Row, role: str = role) -> list[str]:
            found = [sheet.participant(row)] if role == "participant" else sheet.values(row, role)
            return list(map(_id, found))

        # In a list of the instructor's own, “ID” need not be Canvas's.
        if platform == CANVAS and not sheet.is_canvas:
            numbers = {key for row in rows for key in of_row(row)}
            if 2 * sum(_id(result.ids[CANVAS]) in numbers for result in own) <= len(own):
                continue
        pair(own, of_student, of_row)
        settled = {result.student for result in own}
        left = [result for result in left if result.student not in settled]

    def user_names(result: Result) -> list[str]:
        made_of_a_name = {MOODLE, BRIGHTSPACE} & set(result.ids)
        texts = [result.ids.get(PLAIN, ""), result.ids.get(BLACKBOARD, "")]
        return [_id(text) for text in (*texts, "" if made_of_a_name else result.student) if text]

    def by_name(students: list[Result], keys: Callable[[str], list[str]]) -> list[Result]:
        return pair(students, lambda r: keys(r.name or r.student), lambda r: keys(sheet.name(r)))

    left = pair(left, user_names, ids)
    left = by_name(left, partial(_any_order, accents=True))
    left = by_name(left, partial(_any_order, accents=False))
    by_name(left, _run_together)
    return matches
