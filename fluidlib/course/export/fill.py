"""Puts the marks into the instructor's own gradebook file, or into a plain table."""

import csv
import io
import re
from dataclasses import dataclass, field
from decimal import Decimal

from fluidlib._core.files import UserError
from fluidlib.course.export.column import NUMBER, Column, is_excused, is_no_mark_yet
from fluidlib.course.export.matching import Matches, match
from fluidlib.course.export.sheet import Sheet, read_sheet
from fluidlib.course.export.table import Row
from fluidlib.course.names import squashed
from fluidlib.course.store.class_list import Student
from fluidlib.course.store.records import BLACKBOARD, CANVAS, MOODLE
from fluidlib.course.wording import count, indented, listed


@dataclass
class Filled:
    content: bytes
    #: The students whose marks are in it.
    exported: list[Student]
    #: What the instructor should know.
    lines: list[str] = field(default_factory=list)


def as_text(text: str) -> str:
    """Make a cell that a spreadsheet will not run, even one that splits it at another separator."""
    text = "".join(c if c.isprintable() else " " for c in text)
    return re.sub(r"(^|[;,])(?=[\s\"]*[-=+@＝＋－＠])", r"\1'", text)


def plain_table(students: list[Student], total: float) -> Filled:
    text = io.StringIO()
    table = csv.writer(text)
    who = ["student", "name", "platform_id"]
    table.writerow([*who, "points", "out_of", "late_penalty", "answers_unmarked", "note"])
    for student in students:
        ids = student.ids
        platform_id = ids.get(CANVAS) or ids.get(BLACKBOARD) or ids.get(MOODLE, "")
        who = [as_text(cell) for cell in (student.folder, student.name, platform_id)]
        numbers = ["", f"{total:g}", "", ""]
        if marks := student.exportable:
            numbers = [
                f"{number:g}" for number in (marks.total, total, marks.penalty, marks.waiting)
            ]
        table.writerow([*who, *numbers, as_text(student.withheld)])
    content = text.getvalue().encode("utf-8-sig", "replace")  # Excel needs the byte-order mark
    return Filled(content, [student for student in students if student.exportable])


def _describe(student: Student) -> str:
    about = []
    if student.name and student.name != student.folder:
        about.append(student.name)
    if student.result.student_id:  # the student's own word, so it is only ever shown
        about.append(f"id {student.result.student_id} in the notebook")
    about.append(f"{student.exportable.total:g} points" if student.exportable else "no mark")
    return f"{student.folder} ({', '.join(about)})"


def _may_replace(text: str, column: Column) -> bool:
    """Whether a cell holds a mark or none yet. Any other word in it is somebody's decision."""
    if column.is_blackboard and not text.startswith("="):  # it has its own words for “no mark”
        return not is_excused(text)
    return bool(NUMBER.fullmatch(text)) or is_no_mark_yet(text)


def _scale_lines(maxima: set[Decimal | None], total: float) -> list[str]:
    lines = []
    for maximum in sorted(maxima, key=lambda maximum: maximum or 0):
        if maximum is None:
            lines.append(f"The file states no maximum, so the marks are out of {total:g}.")
        elif float(maximum) != total:
            lines.append(f"The marks are scaled from {total:g} points to {float(maximum):g}.")
    return lines


def _unmatched_lines(sheet: Sheet, students: list[Student], matches: Matches) -> list[str]:
    teams, tied, conflicting, absent, mentioned = [], [], [], [], set[Row]()
    for student in students:
        if rows := matches.rows.get(student.folder):
            if len(rows) > 1:
                teams.append(f"{student.name}: {', '.join(map(sheet.name, rows))}")
        elif rows := matches.ties.get(student.folder):
            tied.append(f"{_describe(student)} fits {' and '.join(map(sheet.describe, rows))}")
        elif row := matches.conflicts.get(student.folder):
            conflicting.append(f"{_describe(student)} has the number of {sheet.describe(row)}")
        else:
            absent.append(_describe(student))
        mentioned.update(rows or ())
    without_work = [
        sheet.describe(row)
        for row in sheet.students
        if row not in mentioned and squashed(sheet.name(row)) not in ("studenttest", "teststudent")
    ]
    return [
        *listed("Teams, whose members each get the mark", teams),
        *listed("Not filled, because a name or id is shared; enter these yourself", tied),
        *listed("Not filled, because number and name disagree; enter these yourself", conflicting),
        *listed(f"Handed in, but not found in {sheet.title}", absent),
        *listed(f"In {sheet.title}, but with no work here, so left as they were", without_work),
    ]


def fill(
    content: bytes,
    title: str,
    students: list[Student],
    headings: list[str],
    total: float,
    wanted_column: str | None = None,
) -> Filled:
    """Fill one column of the file called ``title``. ``headings`` are what it may be named after."""
    participants = {student.ids[MOODLE] for student in students if MOODLE in student.ids}
    sheet = read_sheet(content, title, [student.name for student in students], participants)
    column, matches = Column(sheet, headings, wanted_column), match(sheet, students)
    unmatched = _unmatched_lines(sheet, students, matches)
    if not (matches.rows or matches.ties):
        advice = (
            f"None of the students is in {title}. Check that it is this class's file, and for "
            "Moodle this assignment's worksheet."
        )
        raise UserError("\n".join([advice, *unmatched[:12]]))
    new_values: dict[Row, str] = {}
    exported, replaced, kept, maxima, filled_rows = {}, [], [], set(), 0
    for student in students:
        if not (marks := student.exportable):
            continue
        for row in matches.rows.get(student.folder, []):
            old = row[column.index]
            if not _may_replace(old, column):
                kept.append(f"{sheet.describe(row)}: {old}")
                continue
            mark, maximum = Decimal(str(marks.total)), column.maximum(row)
            if maximum and total:
                mark = mark * maximum / Decimal(str(total))
            maxima.add(maximum)
            exported[student.folder] = student
            filled_rows += 1
            new = column.write(mark)
            if column.read(old) != column.read(new):
                new_values[row] = new
                if NUMBER.fullmatch(old):
                    replaced.append(f"{sheet.describe(row)}: {old} is now {new}")
    lines = [
        f"Filled “{column.heading}” for {count(filled_rows, 'student')}.",
        *_scale_lines(maxima, total),
        f"Existing marks replaced: {len(replaced)}",
        *indented(replaced),
        *listed("Left as they were, because the cell holds no mark", kept),
        *unmatched,
    ]
    new_content = sheet.table.filled(sheet.separator, column.index, new_values)
    return Filled(new_content, list(exported.values()), lines)
