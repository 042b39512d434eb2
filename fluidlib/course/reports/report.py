"""The class report: one page for the instructor, made afresh from the gradebook each time."""

import contextlib
import statistics
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from pathlib import Path

from fluidlib._core.files import write
from fluidlib.course import platforms
from fluidlib.course.assignment.source import Template
from fluidlib.course.folder import Course
from fluidlib.course.reports import analysis as _analysis
from fluidlib.course.reports import charts as _charts
from fluidlib.course.reports.lecture import widget_for
from fluidlib.course.reports.page import page
from fluidlib.course.store import records as _records
from fluidlib.course.store.gradebook import Book, Standing
from fluidlib.course.store.records import Record

#: A course that holds this file is the demonstration, and its reports say so.
SYNTHETIC = "SYNTHETIC.txt"

_COMMONEST = 6
_LONG_LIST = 12
_STEADY = 30  # students; below it, one of them can move a discrimination by a tenth
_STYLE = """
.figures { display: flex; flex-wrap: wrap; gap: 0.5em 2.5em; margin: 1em 0; color: #5f6b76; }
.figures b { display: block; color: #1f2933; font-size: 1.8em; line-height: 1.2; }
.spread { width: 100%; }
.bar { width: 6em; height: 0.8em; margin-right: 0.6em; }
.questions .bar { width: 16em; }
.remark, small { color: #5f6b76; font-size: 0.9em; }
.flag { color: #c8500a; font-weight: 700; }
.figure, .command { white-space: nowrap; }
.people td { overflow-wrap: anywhere; }
.people th:first-child { width: 32%; }
li { overflow-wrap: anywhere; }
h3 { margin: 1.2em 0 0; font-size: 1em; }
summary { cursor: pointer; }
"""


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def _table(kind: str, titles: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are HTML."""
    head = "".join(f"<th>{title}</th>" for title in titles)
    body = "\n".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
    return f"<table class='{kind}'><tr>{head}</tr>\n{body}</table>"


def _share(share: float, text: str, colour: str) -> str:
    return f"<span class='figure'>{_charts.bar([(share, colour)])}{text}</span>"


def _spread(template: Template, standings: Sequence[Standing], refused: int) -> Iterator[str]:
    totals = [standing.total for standing in standings]
    figures = {"graded": str(len(totals))}
    if totals:
        figures[f"mean, of {template.total:g}"] = f"{statistics.fmean(totals):.1f}"
    if len(totals) > 1:
        figures["median"] = f"{statistics.median(totals):.1f}"
        figures["standard deviation"] = f"{statistics.stdev(totals):.1f}"
        figures["lowest to highest"] = f"{round(min(totals), 1):g} – {round(max(totals), 1):g}"
    if refused:
        figures["<a href='#attention'>not gradable</a>"] = str(refused)
    cells = "".join(f"<div><b>{value}</b> {label}</div>" for label, value in figures.items())
    yield f"<div class='figures'>{cells}</div>"
    if waiting := sum(standing.waiting for standing in standings):
        yield (
            f"<p class='notice'>Waiting for manual marks: {_count(waiting, 'answer')}. Those "
            "without a mark count as zero in these totals. After marking, run "
            f"<code>fluidlib grade {escape(template.name)}</code> to renew this page.</p>"
        )
    if totals:
        yield _charts.histogram(totals, template.total)
    if late := sum(bool(standing.penalty) for standing in standings):
        yield f"<p class='remark'>Late penalties are taken off for {_count(late, 'student')}.</p>"


def _mistake_table(mistakes: Sequence[_analysis.Mistake], size: int) -> str:
    rows = []
    for mistake in mistakes:
        where = ", ".join(f"<code>{escape(name)}</code>" for name in mistake.questions)
        lecture = f"Section {escape(mistake.section)}" if mistake.section else "—"
        if widget := widget_for(mistake.section):
            lecture += f"<br><code class='command'>fluidlib show {widget}</code>"
        students = _share(mistake.students / size, f"{mistake.students} of {size}", _charts.ORANGE)
        rows.append([students, f"{escape(mistake.text)}<br><small>{where}</small>", lecture])
    return _table("mistakes", ["Students", "What they were told", "To go over"], rows)


def _mistakes(records: Sequence[Record]) -> Iterator[str]:
    yield "<h2>For the next lecture: the commonest mistakes</h2>"
    if not (mistakes := _analysis.mistakes(records)):
        yield "<p>Nobody lost points to a mistake that the marking scheme names.</p>"
        return
    yield _mistake_table(mistakes[:_COMMONEST], len(records))
    if rarer := mistakes[_COMMONEST:]:
        yield f"<details><summary>{_count(len(rarer), 'more named mistake')}</summary>"
        yield f"{_mistake_table(rarer, len(records))}</details>"


def _part_row(part: _analysis.Part) -> list[str]:
    row = [escape(part.title) + " <small>marked by hand</small>" * part.by_hand, f"{part.points:g}"]
    if part.difficulty is None:
        return [*row, f"<small>{part.unmarked} still to mark</small>", ""]
    row.append(_share(part.difficulty, f"{part.difficulty:.0%} earned", _charts.BLUE))
    if isinstance(value := part.discrimination, str):
        return [*row, f"<small>{value}</small>"]
    value = round(value, 2) + 0.0
    flag = f" <span class='flag'>{'reversed' if value < 0 else 'weak'}</span>" * (value < 0.2)
    return [*row, _share(value, f"{value:.2f}{flag}", _charts.GREEN)]


def _parts(template: Template, standings: Sequence[Standing]) -> Iterator[str]:
    yield "<h2>How each part went</h2>"
    yield (
        "<p class='remark'><b>Difficulty</b> is the share of a part's points that the class "
        "earned, so a low figure means a hard part. <b>Discrimination</b> is the correlation of "
        "its points with those for the other parts: above 0.3 it tells strong work from weak, and "
        "below 0.2 it is either very easy or worth rereading for unclear wording. Both leave out "
        "late penalties and notebooks without answers.</p>"
    )
    rows = map(_part_row, _analysis.parts(template, standings))
    yield _table("parts", ["Part", "Points", "Difficulty", "Discrimination"], rows)
    if len(standings) < _STEADY:
        advice = (
            f"Discrimination needs at least {_analysis.FEWEST_TO_CORRELATE}."
            if len(standings) < _analysis.FEWEST_TO_CORRELATE
            else "Chance alone can move a discrimination by 0.3 or more."
        )
        yield f"<p class='notice'>These rest on {_count(len(standings), 'student')}. {advice}</p>"


def _questions(records: Sequence[Record]) -> Iterator[str]:
    colours = _charts.GREEN, _charts.ORANGE, _charts.RED, _charts.GREY
    rows = []
    for name, *counts in _analysis.questions(records):
        shares = ((n / sum(counts), colour) for n, colour in zip(counts, colours, strict=True))
        rows.append([f"<code>{escape(name)}</code>", _charts.bar(shares), *map(str, counts)])
    labels = zip(colours, ("Full marks", "Named mistake", "Other", "Blank"), strict=True)
    titles = [f"<span style='color:{colour}'>■</span> {label}" for colour, label in labels]
    yield "<details><summary>Question by question, as marked automatically</summary>"
    yield f"{_table('questions', ['Question', '', *titles], rows)}</details>"


def _listing(title: str, size: int, advice: str, content: str) -> str:
    """A heading with a count. A long list starts folded, so that the next one is in sight."""
    if not size:
        return ""
    if size > _LONG_LIST:
        content = f"<details><summary>Show all {size}</summary>{content}</details>"
    return f"<h3>{title}: {size}</h3><p class='remark'>{advice}</p>{content}"


def _attention(
    records: Sequence[Record], standings: Mapping[str, Standing], notes: Sequence[str]
) -> Iterator[str]:
    def who(student: str) -> str:
        name = standings[student].name if student in standings else ""
        folder = f"<bdi>{escape(student)}</bdi>"
        # Canvas gives a name only as “doejane”, which the folder's name repeats.
        return folder if name in student else f"<bdi>{escape(name)}</bdi> <small>{folder}</small>"

    def people(title: str, advice: str, columns: Sequence[str], rows: list[list[str]]) -> str:
        return _listing(title, len(rows), advice, _table("people", columns, rows))

    def names(title: str, advice: str, students: Sequence[str]) -> str:
        return _listing(title, len(students), advice, f"<p>{', '.join(map(who, students))}</p>")

    graded = [record for record in records if not record.not_gradable]
    kept = " The marks for earlier work stand."
    yield people(
        "Not gradable",
        "These files got no mark, not even a zero. Ask for the saved notebook.",
        ["Student", "Cause"],
        [
            [
                who(record.student),
                escape(record.not_gradable) + kept * (record.student in standings),
            ]
            for record in records
            if record.not_gradable
        ],
    )
    items = "".join(f"<li>{escape(note)}</li>" for note in notes)
    advice = "Files that could not be placed, and late work."
    yield _listing("Notes on handing in", len(notes), advice, f"<ul>{items}</ul>")
    ids = _analysis.by_id(record for record in graded if not record.blank)
    yield people(
        "Shared ids",
        "The same id gives the same numbers. It may be a slip or a shared file; it proves nothing.",
        ["Id", "Students"],
        [
            [f"<code>{escape(typed[:80])}</code>", ", ".join(map(who, students))]
            for typed, students in sorted(ids.items())
            if typed and len(students) > 1
        ],
    )
    yield names("Id left empty", "They were marked with the book's numbers.", ids.get("", []))
    yield names(
        "Handed in without answers",
        "They count as zero. Often the wrong copy was uploaded.",
        [record.student for record in graded if record.blank],
    )
    yield people(
        "Repaired",
        "Nothing to do: the answers were marked, and each feedback page lists its repairs.",
        ["Student", "Repairs"],
        [[who(r.student), "<br>".join(map(escape, r.repairs))] for r in graded if r.repairs],
    )


def report_page(
    template: Template,
    records: Sequence[Record],
    standings: Mapping[str, Standing],
    notes: Sequence[str] = (),
    *,
    synthetic: bool = False,
) -> str:
    title = f"{template.title}: class report"
    body = [f"<h1>{escape(title)}</h1>"]
    if synthetic:
        body.append(
            "<p class='comment'><b>A synthetic class.</b> A program invented these students and "
            "their answers. The marking is real.</p>"
        )
    refused = sum(bool(record.not_gradable) for record in records)
    body += _spread(template, list(standings.values()), refused)
    blank = {record.student for record in records if record.blank}
    if answered := [r for r in records if r.marks and not r.blank and r.student in standings]:
        body += _mistakes(answered)
    if attempts := [standing for student, standing in standings.items() if student not in blank]:
        body += _parts(template, attempts)
    if answered:
        body += _questions(answered)
    body.append("<h2 id='attention'>To look at</h2>")
    nothing = "<p>Nothing: every file was read as it came, and each student has an id of their own."
    body.append("\n".join(filter(None, _attention(records, standings, notes))) or f"{nothing}</p>")
    return page(title, "\n".join(body), _STYLE)


def report_path(course: Course, name: str) -> Path:
    return course.root / "reports" / f"{name}.html"


def write_report(course: Course, template: Template) -> Path:
    name = template.name
    with contextlib.closing(Book(course.gradebook, name)) as book:
        standings = book.standings()
    # Work that only nbgrader has graded has marks, but no record of its own.
    records = [r for r in _records.every(course, name) if r.files or r.not_gradable]
    synthetic = (course.root / SYNTHETIC).is_file()
    path = report_path(course, name)
    notes = platforms.notes(course, name)
    write(path, report_page(template, records, standings, notes, synthetic=synthetic))
    return path
