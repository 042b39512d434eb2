"""A student's feedback page.

It is built up from marks, comments and the student's own cells, and not by taking things out of
the autograded notebook, so a hidden test or a traceback has no way into it.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from html import escape
from typing import Any

import mistune

from fluidlib.course.assignment.source import ID_CELL, TEXT_STUB, Role, Slot, Template
from fluidlib.course.repair.cells import text_of
from fluidlib.course.repair.markdown import as_html
from fluidlib.course.reports.page import page
from fluidlib.course.store.gradebook import Standing
from fluidlib.marking import marks as _marks

_ORDER = (Role.SETUP, Role.TEST, Role.ANSWER, Role.WRITTEN, Role.TEXT)  # within a part
_markdown = lru_cache(maxsize=256)(mistune.create_markdown(escape=True))


def cell_name(cell: Mapping[str, Any]) -> str:
    return str(cell["metadata"].get("nbgrader", {}).get("grade_id", ""))


def marks_in(cell: Mapping[str, Any]) -> dict[str, Any] | None:
    """What a test cell stored: its marks, its rubric and the student id."""
    stored = (output.get("data", {}).get(_marks.MARKS) for output in cell.get("outputs", ()))
    return next(filter(None, stored), None)


def errors_in(cell: Mapping[str, Any]) -> Iterator[str]:
    for output in cell.get("outputs", ()):
        if output["output_type"] == "error":
            if "'ellipsis'" in output["evalue"]:
                yield "It uses an answer that is still the placeholder (...)."
            elif output["ename"] != "NotImplementedError":
                yield f"{output['ename']}: {output['evalue'][:500]}"


def _worked(slot: Slot) -> str:
    kept = re.sub(
        r"^.*### (BEGIN|END) SOLUTION.*\n?|^\s*\w+ = \.\.\.\n", "", slot.model, flags=re.M
    )
    body = f"<pre>{escape(kept.strip())}</pre>" if slot.is_code else _markdown(kept)
    return f"<details open><summary>Worked solution</summary>{body}</details>"


def _test(cell: Mapping[str, Any], slot: Slot, standing: Standing) -> Iterator[str]:
    stored, grade = marks_in(cell), standing.grades[slot.name]
    if stored is None:
        yield "<p class='notice'>This part could not be marked automatically: an error above it "
        yield "stopped the marking. Ask your instructor to look at it.</p>"
    elif stored["marks"]:
        yield _marks.table(stored["marks"])
    if grade.points != (grade.auto or 0):
        yield f"<p class='comment'>Your instructor changed these marks to {grade.points:g} "
        yield f"out of {slot.points:g}.</p>"


def _by_hand(template: Template, source: str, slot: Slot, standing: Standing) -> Iterator[str]:
    question = template.slots[slot.index - (slot.role is not Role.TEXT)]
    if question.role is Role.TEXT:
        yield f"<div class='question'>{_markdown(re.sub(r'(?m)^#.*', '', question.released))}</div>"
    if slot.role is Role.WRITTEN and not slot.is_code and source != TEXT_STUB:
        yield f"<blockquote>{as_html(source)}</blockquote>"
    if (grade := standing.grades.get(slot.name)) is None:
        return
    if grade.auto is None and grade.manual is None:
        yield f"<p><b>Not marked yet</b> ({slot.points:g} points). Your instructor reads this.</p>"
    else:
        blank = " No answer was given." if grade.manual is None else ""
        yield f"<p><b>{grade.points:g} / {slot.points:g} points.</b>{blank}</p>"


def _cell(
    template: Template, cell: Mapping[str, Any], slot: Slot | None, standing: Standing
) -> Iterator[str]:
    role, source = slot.role if slot else Role.ANSWER, text_of(cell["source"])
    if slot and role is Role.TEST:
        yield from _test(cell, slot, standing)
        return
    if slot and (role is Role.WRITTEN or slot.points is not None):
        yield from _by_hand(template, source, slot, standing)
    if cell["cell_type"] == "code":
        untouched = slot and (source == slot.released or slot.name == ID_CELL)
        if role is not Role.SETUP and source.strip() and not untouched:
            yield f"<details><summary>Your code</summary><pre>{escape(source)}</pre></details>"
        for error in errors_in(cell):
            yield "<p class='notice'>A cell failed, so answers in it may not have been seen. "
            yield f"{escape(error)}</p>"
    if slot and (comment := standing.comments.get(slot.name)):
        yield f"<p class='comment'><b>Your instructor:</b> {escape(comment)}</p>"


def _summary(template: Template, standing: Standing, numbers: str) -> Iterator[str]:
    whose = f"the numbers for id {numbers}" if numbers else "the book's numbers"
    yield f"<h1>{escape(template.title)}</h1>"
    yield f"<p>Feedback for {escape(standing.name or standing.student)}, with {escape(whose)}.</p>"
    yield f"<p class='score'>{standing.total:g} / {template.total:g} points</p>"
    if standing.penalty:
        yield f"<p class='notice'>You earned {standing.earned:g} points; {standing.penalty:g} were "
        yield "taken off for handing in late.</p>"
    if any(grade.auto is None and grade.manual is None for grade in standing.grades.values()):
        yield "<p class='notice'>Some answers are not marked yet, so this score may still rise.</p>"


def feedback_page(
    template: Template, notebook: Mapping[str, Any], standing: Standing, *, worked_solutions: bool
) -> str:
    slots = {slot.name: slot for slot in template.slots if slot.name}
    parts: dict[str, dict[Role, list[str]]] = {s.part: defaultdict(list) for s in template.slots}
    points: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
    part, numbers = next(iter(parts)), ""
    for cell in notebook["cells"]:
        if slot := slots.get(cell_name(cell)):
            part = slot.part
            if slot.points is not None:
                points[part][0] += standing.grades[slot.name].points
                points[part][1] += slot.points
            if slot.role is Role.TEST and (stored := marks_in(cell)):
                numbers = stored["student_id"]
        content = parts[part][slot.role if slot else Role.ANSWER]
        content += _cell(template, cell, slot, standing)
        if worked_solutions and slot and slot.role in (Role.ANSWER, Role.WRITTEN):
            content += [_worked(slot)] * (slot.name != ID_CELL)
    body = list(_summary(template, standing, numbers))
    for part, by_role in parts.items():
        if part in points:
            body.append(
                f"<h2>{escape(part)} <span>{points[part][0]:g} / {points[part][1]:g}</span></h2>"
            )
        body += (html for role in _ORDER for html in by_role[role])
    if repairs := notebook["metadata"].get("fluidlib", {}).get("repairs"):
        items = "".join(f"<li>{escape(repair)}</li>" for repair in repairs)
        body.append(f"<h2>How your notebook was read</h2><ul>{items}</ul>")
    return page(f"{template.title}: feedback", "\n".join(body))
