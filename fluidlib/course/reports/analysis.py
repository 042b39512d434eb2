"""The figures in a class report: how each part went, and which mistakes were common."""

import statistics
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fluidlib.course.assignment.source import Role, Slot, Template
from fluidlib.course.store.gradebook import Standing
from fluidlib.course.store.records import Record

#: With fewer students, a correlation says more about chance than about a question.
FEWEST_TO_CORRELATE = 10


class Part(NamedTuple):
    title: str
    by_hand: bool
    points: float
    unmarked: int  # students whose answer a person has yet to mark
    difficulty: float | None  # the mean share of the points
    discrimination: float | str  # or why there is none


class Mistake(NamedTuple):
    text: str
    section: str
    questions: list[str]
    students: int
    points_lost: float


class Question(NamedTuple):
    """How many students' answers to one question ended each way."""

    name: str
    right: int
    named: int
    other: int
    blank: int


def discrimination(part: Sequence[float], rest: Sequence[float]) -> float | str:
    """The correlation of a part's points with those for everything else, or why there is none."""
    if len(part) < FEWEST_TO_CORRELATE:
        return "too few students"
    if len({round(points, 6) for points in part}) == 1:
        return "all scored the same"
    if len({round(points, 6) for points in rest}) == 1:
        return "no spread in the other parts"
    return statistics.correlation(part, rest)


def _points(standing: Standing, slots: Sequence[Slot]) -> float | None:
    grades = [standing.grades.get(slot.name) for slot in slots]
    if any(grade is None or (grade.auto is None and grade.manual is None) for grade in grades):
        return None
    return sum(grade.points for grade in grades if grade)


def parts(template: Template, standings: Sequence[Standing]) -> Iterator[Part]:
    """A part that is half marked has no figures: blank answers get their zero first."""
    groups: dict[tuple[str, bool], list[Slot]] = defaultdict(list)
    for slot in template.slots:
        if slot.points:
            groups[slot.part, slot.role is not Role.TEST].append(slot)
    scores = {key: [_points(each, slots) for each in standings] for key, slots in groups.items()}
    marked = {
        key: [points or 0.0 for points in column]
        for key, column in scores.items()
        if column and None not in column
    }
    totals = [sum(row) for row in zip(*marked.values(), strict=True)]
    order = list(dict.fromkeys(title for title, _ in groups))
    for key in sorted(groups, key=lambda key: (order.index(key[0]), key[1])):
        worth = sum(slot.points or 0 for slot in groups[key])
        if key not in marked:
            yield Part(*key, worth, scores[key].count(None), None, "")
            continue
        rest = [total - points for total, points in zip(totals, marked[key], strict=True)]
        share = statistics.fmean(marked[key]) / worth
        yield Part(*key, worth, 0, share, discrimination(marked[key], rest))


def mistakes(records: Iterable[Record]) -> list[Mistake]:
    """The named mistakes that cost points, commonest first. A student counts once for each."""
    found: dict[tuple[str, str], list[tuple[str, str, float]]] = defaultdict(list)
    for record in records:
        for mark in record.marks:
            if mark["mistake"] and (lost := mark["out_of"] - mark["points"]) > 0:
                found[mark["mistake"], mark["reread"]].append((record.student, mark["name"], lost))
    listed = []
    for (text, section), cases in found.items():
        students, names, losses = zip(*cases, strict=True)
        listed.append(Mistake(text, section, sorted(set(names)), len(set(students)), sum(losses)))
    return sorted(listed, key=lambda each: (-each.students, -each.points_lost, each.text))


def questions(records: Iterable[Record]) -> list[Question]:
    counts: dict[str, list[int]] = defaultdict(lambda: [0, 0, 0, 0])
    for record in records:
        for mark in record.marks:
            outcomes = mark["points"] >= mark["out_of"], mark["mistake"], mark["answer"], True
            counts[mark["name"]][[*map(bool, outcomes)].index(True)] += 1
    return [Question(name, *count) for name, count in counts.items()]


def by_id(records: Iterable[Record]) -> dict[str, list[str]]:
    """The students who typed each id."""
    found = defaultdict(list)
    for record in records:
        found[record.student_id].append(record.student)
    return dict(found)
