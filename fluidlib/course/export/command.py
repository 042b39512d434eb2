"""``fluidlib export``: marks into the instructor's own gradebook file, and feedback into a zip."""

import contextlib
import csv
import io
import re
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from fluidlib._core.files import UserError, write
from fluidlib.course.assignment.source import Template
from fluidlib.course.export.column import NUMBER, Column
from fluidlib.course.export.feedback_zip import write_zip
from fluidlib.course.export.matching import match
from fluidlib.course.export.results import Result, results
from fluidlib.course.export.sheet import read_sheet
from fluidlib.course.export.table import Row
from fluidlib.course.folder import Course
from fluidlib.course.grading import late as _late
from fluidlib.course.grading import pipeline as _grade
from fluidlib.course.intake.attempt import BLACKBOARD, CANVAS, MOODLE
from fluidlib.course.names import count, some, squashed
from fluidlib.course.store.gradebook import Book
from fluidlib.course.store.ledger import Ledger

LARGEST_MB = 50
_NO_MARK_YET = re.compile(r"(needsgrading|needsmarking|inprogress|notgraded|ungraded)?")
_EXCUSED = re.compile(r"ex|excused|exempt(ed)?|na")


def _listed(heading: str, lines: list[str]) -> list[str]:
    return [f"{heading}: {len(lines)}", *some(lines, len(lines))] if lines else []


def as_text(text: str) -> str:
    """A cell that a spreadsheet will not run, even one that splits it at another separator."""
    text = "".join(c if c.isprintable() else " " for c in text)
    return re.sub(r"(^|[;,])(?=[\s\"]*[-=+@＝＋－＠])", r"\1'", text)


def plain_table(class_: list[Result], total: float) -> bytes:
    text = io.StringIO()
    table = csv.writer(text)
    who = ["student", "name", "platform_id"]
    table.writerow([*who, "points", "out_of", "late_penalty", "answers_unmarked", "note"])
    for result in class_:
        known = result.ids.get(CANVAS) or result.ids.get(BLACKBOARD) or result.ids.get(MOODLE, "")
        marks = ["", f"{total:g}", "", ""]
        if own := result.standing:
            marks = [f"{number:g}" for number in (own.total, total, own.penalty, own.waiting)]
        who = [as_text(cell) for cell in (result.student, result.name, known)]
        table.writerow([*who, *marks, as_text(result.problem)])
    return text.getvalue().encode("utf-8-sig", "replace")  # without the mark, Excel garbles accents


def _may_replace(text: str, column: Column) -> bool:
    """A word in a cell is somebody's decision, but for Blackboard's own words for “no mark”."""
    if column.is_blackboard and not text.startswith("="):
        return not _EXCUSED.fullmatch(squashed(text))
    return bool(NUMBER.fullmatch(text) or _NO_MARK_YET.fullmatch(squashed(text)))


def fill(
    content: bytes,
    title: str,
    class_: list[Result],
    names: list[str],
    total: float,
    wanted: str | None = None,
) -> tuple[bytes, list[str]]:
    """The gradebook file with the marks in it, and what the instructor should know of that."""
    participants = {result.ids[MOODLE] for result in class_ if MOODLE in result.ids}
    sheet = read_sheet(content, title, [result.name for result in class_], participants)
    column, matches = Column(sheet, names, wanted), match(sheet, class_)
    if not (matches.rows or matches.ties):
        advice = (
            f"None of the students is in {title}. Check that it is this class's file, and for "
            "Moodle this assignment's worksheet. The students are:"
        )
        raise UserError("\n".join([advice, *some([str(result) for result in class_], 5)]))
    values: dict[Row, str] = {}
    replaced, kept, maxima, same = [], [], set(), 0
    for result in class_:
        if not (result.standing and (row := matches.rows.get(result.student))):
            continue
        if not _may_replace(old := row[column.index], column):
            kept.append(f"{sheet.describe(row)}: {old}")
            continue
        maxima.add(maximum := column.maximum(row))
        mark = Decimal(str(result.standing.total))
        new = column.write(mark * maximum / Decimal(str(total)) if maximum and total else mark)
        if column.read(old) == column.read(new):
            same += 1
            continue
        values[row] = new
        if NUMBER.fullmatch(old):
            replaced.append(f"{sheet.describe(row)}: {old} is now {new}")
    lines = [f"Filled “{column.heading}” for {count(len(values) + same, 'student')}."]
    for maximum in sorted(maxima, key=lambda maximum: maximum or 0):
        if maximum is None:
            lines.append(f"The file states no maximum, so the marks are out of {total:g}.")
        elif float(maximum) != total:
            lines.append(f"The marks are scaled from {total:g} points to {float(maximum):g}.")
    lines += [f"Existing marks replaced: {len(replaced)}", *some(replaced, len(replaced))]
    lines += _listed("Left as they were, because the cell holds no mark", kept)
    tied = [
        f"{result} fits {' and '.join(map(sheet.describe, matches.ties[result.student]))}"
        for result in class_
        if result.student in matches.ties
    ]
    lines += _listed("Not filled, because a name or id is shared; enter these yourself", tied)
    absent = [r for r in class_ if r.student not in matches.rows and r.student not in matches.ties]
    lines += _listed(f"Handed in, but not found in {title}", list(map(str, absent)))
    met = {*matches.rows.values(), *(row for rows in matches.ties.values() for row in rows)}
    idle = [
        sheet.describe(row)
        for row in sheet.students
        if row not in met and squashed(sheet.name(row)) not in ("studenttest", "teststudent")
    ]
    lines += _listed(f"In {title}, but with no work here, so left as they were", idle)
    return sheet.table.filled(sheet.separator, column.index, values), lines


def _check_paths(gradebook: Path | None, out: Path, feedback: Path) -> None:
    for target in (out, feedback):
        if gradebook and target.exists() and target.samefile(gradebook):
            raise UserError(
                f"That would overwrite {gradebook.name}, your only copy of the marks as they were. "
                f"Name another file, as in: -o {gradebook.stem}-filled{gradebook.suffix}"
            )
    if out.suffix.lower() in (".xlsx", ".ods", ".zip", ".db", ".toml", ".py", ".ipynb", ".json"):
        raise UserError(f"The marks are written as a text table. Name it {out.stem}.csv instead.")
    if gradebook and gradebook.stat().st_size > LARGEST_MB * 2**20:
        raise UserError(f"{gradebook.name} is over {LARGEST_MB} MB. Name the gradebook's CSV file.")


def _warnings(class_: list[Result]) -> Iterator[str]:
    unmarked = [f"{r.student}: {r.problem}" for r in class_ if not r.standing]
    yield from _listed("Given no mark, not even a zero", unmarked)
    stale = [f"{r.student}: {r.problem}" for r in class_ if r.standing and r.problem]
    yield from _listed("Marked on earlier work, because the latest is not gradable", stale)
    if waiting := {
        r.student: r.standing.waiting for r in class_ if r.standing and r.standing.waiting
    }:
        yield (
            f"Warning: manual marks are still missing for {count(sum(waiting.values()), 'answer')} "
            f"of {count(len(waiting), 'student')}, so their totals may be too low. Mark them in "
            "formgrader, and export again."
        )
        yield from some(list(waiting))


def export(
    course: Course, name: str, gradebook: Path | None, out: Path, column: str | None = None
) -> Iterator[str]:
    from fluidlib.course.reports.report import write_report

    template, feedback = Template(course.solution(name)), out.with_name(f"{out.stem}-feedback.zip")
    course.require_gradebook()
    if column is not None and not gradebook:
        raise UserError("--column picks a column of your gradebook file. Name that file too.")
    _check_paths(gradebook, out, feedback)
    with course.locked():
        with contextlib.closing(Book(course.gradebook, name)) as book:
            if not book.standings():
                raise UserError(f"{name} has no marks yet. First: fluidlib grade {name} DOWNLOAD")
            if not book.knows(template):
                raise UserError(f"{name} was edited after grading. First: fluidlib grade {name}")
        _late.apply(course, name)
        _grade.write_feedback(course, template)
        class_ = results(course, name)
        if gradebook:
            names = [name, template.title]
            content, lines = fill(
                gradebook.read_bytes(), gradebook.name, class_, names, template.total, column
            )
        else:
            content, lines = plain_table(class_, template.total), []
        write(out, content)
        returned = list(write_zip(course, name, class_, feedback))
        report = write_report(course, template)
    yield from lines
    if notes := Ledger(course, name).notes:
        yield "Notes on the download and late work:"
        yield from some(notes, rest=", listed in the class report")
    yield from _warnings(class_)
    yield f"Marks: {out}"
    yield from returned
    yield f"Class report: {report}"
