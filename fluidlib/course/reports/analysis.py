"""The figures in a class report: how each part went, and which mistakes were common."""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from fluidlib.course.assignment.source import GradedCell
from fluidlib.course.store.class_list import Student
from fluidlib.course.store.gradebook import StudentMarks
from fluidlib.course.store.records import Result

#: With fewer students, a correlation says more about chance than about a question.
FEWEST_TO_CORRELATE = 10
_MOST_BARS = 25


class Histogram(NamedTuple):
    #: A round number of points.
    width: float
    #: How many totals lie from each multiple of the width up to the next.
    counts: list[int]


class Part(NamedTuple):
    title: str
    by_hand: bool
    points: float
    #: How many students' answers a person has yet to mark.
    unmarked: int
    #: The mean share of the points that was earned.
    difficulty: float | None
    #: A correlation, or why there is none.
    discrimination: float | str


@dataclass
class Mistake:
    text: str
    section: str
    questions: set[str] = field(default_factory=set)
    students: int = 0
    points_lost: float = 0.0


@dataclass
class Question:
    """How many students' answers to one question ended each way."""

    name: str
    right: int = 0
    named_mistake: int = 0
    other: int = 0
    blank: int = 0


def histogram(totals: Sequence[float], out_of: float) -> Histogram:
    top = max([out_of, *totals]) or 1
    scale = 10.0 ** math.floor(math.log10(top / _MOST_BARS))
    width = next(step * scale for step in (1, 2, 5, 10, 20) if top / (step * scale) < _MOST_BARS)
    counts = [0] * (int(top / width + 1e-9) + 1)
    for total in totals:
        counts[int(total / width + 1e-9)] += 1
    return Histogram(width, counts)


def discrimination(part: Sequence[float], rest: Sequence[float]) -> float | str:
    """Correlate a part's points with those for everything else, or say why that cannot be done."""
    if len(part) < FEWEST_TO_CORRELATE:
        return "too few students"
    if len({round(points, 6) for points in part}) == 1:
        return "all scored the same"
    if len({round(points, 6) for points in rest}) == 1:
        return "no spread in the other parts"
    return statistics.correlation(part, rest)


def _points(marks: StudentMarks, cells: Sequence[GradedCell]) -> float | None:
    """Add up a student's points for some cells. None if one of them is not marked yet."""
    grades = [marks.grades.get(cell.name) for cell in cells]
    if any(grade is None or grade.is_unmarked for grade in grades):
        return None
    return sum(grade.points for grade in grades if grade)


def parts(cells: Sequence[GradedCell], class_marks: Sequence[StudentMarks]) -> Iterator[Part]:
    """Yield each part's figures. A half-marked part has none: its blanks got their zeros first."""
    groups: dict[tuple[str, bool], list[GradedCell]] = defaultdict(list)
    for cell in cells:
        if cell.points:
            groups[cell.part, cell.by_hand].append(cell)
    scores = {
        key: [_points(marks, group) for marks in class_marks] for key, group in groups.items()
    }
    complete = {
        key: [points or 0.0 for points in column]
        for key, column in scores.items()
        if column and None not in column
    }
    totals = [sum(row) for row in zip(*complete.values(), strict=True)]
    titles = list(dict.fromkeys(title for title, _ in groups))
    for key in sorted(groups, key=lambda key: (titles.index(key[0]), key[1])):
        worth = sum(cell.points for cell in groups[key])
        if key in complete:
            rest = [total - points for total, points in zip(totals, complete[key], strict=True)]
            difficulty = statistics.fmean(complete[key]) / worth
            yield Part(*key, worth, 0, difficulty, discrimination(complete[key], rest))
        else:
            yield Part(*key, worth, scores[key].count(None), None, "")


def mistakes(results: Iterable[Result]) -> list[Mistake]:
    """Return the named mistakes that cost points, commonest first."""
    found: dict[tuple[str, str], Mistake] = {}
    for result in results:
        made = set()
        for mark in result.marks:
            lost, key = mark["out_of"] - mark["points"], (mark["mistake"], mark["reread"])
            if mark["mistake"] and lost > 0:
                mistake = found.setdefault(key, Mistake(*key))
                mistake.questions.add(mark["name"])
                mistake.points_lost += lost
                made.add(key)
        for key in made:
            found[key].students += 1
    return sorted(found.values(), key=lambda each: (-each.students, -each.points_lost, each.text))


def questions(results: Iterable[Result]) -> list[Question]:
    found: dict[str, Question] = {}
    for result in results:
        for mark in result.marks:
            question = found.setdefault(mark["name"], Question(mark["name"]))
            if mark["points"] >= mark["out_of"]:
                question.right += 1
            elif mark["mistake"]:
                question.named_mistake += 1
            elif mark["answer"]:
                question.other += 1
            else:
                question.blank += 1
    return list(found.values())


def students_by_id(students: Iterable[Student]) -> dict[str, list[Student]]:
    """Group students by the id that they typed."""
    found = defaultdict(list)
    for student in students:
        found[student.result.student_id].append(student)
    return dict(found)
