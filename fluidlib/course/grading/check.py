"""``fluidlib check``: one notebook, marked for someone who studies alone."""

import contextlib
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fluidlib._core.files import UserError, kit, read_text
from fluidlib.course.assignment.source import Role, Template, declared_names
from fluidlib.course.folder import Course
from fluidlib.course.grading.grader import Grader
from fluidlib.course.repair.find import read_files
from fluidlib.course.repair.rebuild import NotGradable
from fluidlib.course.reports.feedback import cell_name, errors_in, marks_in
from fluidlib.course.sandbox.supervisor import Supervisor
from fluidlib.course.store.records import Record
from fluidlib.marking.marks import advice


def _solution_for(notebook: Path) -> tuple[Course, Path]:
    """The source in the course that we are in, or else the kit's own."""
    courses = [Course(kit())]
    with contextlib.suppress(UserError):
        courses.insert(0, Course.here())
    sources = [(course, course.solution(name)) for course in courses for name in course.names()]
    if not sources:
        raise UserError(
            "This copy of the course holds no solutions, so it cannot mark. The check under each "
            "part tells you whether your answers can be read; your instructor marks them."
        )
    declared = declared_names(read_text(notebook).replace('\\"', '"'))
    for course, source in sources:
        if source.stem == declared[0] if declared else notebook.stem.startswith(source.stem):
            return course, source
    names = ", ".join(dict.fromkeys(source.stem for _, source in sources))
    raise UserError(f"{notebook.name} is none of the assignments known here: {names}.")


def _wrapped(text: str, indent: int) -> str:
    return textwrap.fill(text, 96, initial_indent=" " * indent, subsequent_indent=" " * indent)


def _report(template: Template, record: Record, notebook: dict[str, Any]) -> Iterator[str]:
    whose = f"the numbers for id {record.student_id}" if record.student_id else "the book's numbers"
    yield f"{template.title}, with {whose}"
    yield from (_wrapped(repair, 2) for repair in record.repairs)
    slots, part, attempted = {slot.name: slot for slot in template.slots}, template.title, False
    for cell in notebook["cells"]:
        slot = slots.get(cell_name(cell) or "?")
        if slot and slot.role is not Role.TEXT and slot.part != part:
            part = slot.part
            yield f"\n{part}"
        if slot and slot.role is Role.WRITTEN:
            attempted |= record.scores.get(slot.name) is None
        yield from (_wrapped(f"A cell failed. {error}", 2) for error in errors_in(cell))
        if not (stored := marks_in(cell)):
            continue
        for mark in stored["marks"]:
            answer = f" = {mark['answer']}" * bool(mark["answer"])
            yield f"  {mark['points']:g} / {mark['out_of']:g}  {mark['name']}{answer}"
            if advice(mark) != "Right.":
                yield _wrapped(advice(mark), 9)
        if stored["rubric"] and attempted:
            yield "  Mark your explanation yourself:\n" + textwrap.indent(stored["rubric"], "    ")
        elif stored["rubric"]:
            yield "  Write your explanation, and you will get its rubric here."
        attempted = False
    automatic = sum(slot.points or 0 for slot in template.having(Role.TEST))
    earned = sum(mark["points"] for mark in record.marks)
    yield f"\nScore: {earned:g} / {automatic:g} automatic points."
    if template.total > automatic:
        yield f"The explanations are worth {template.total - automatic:g} more."


def check(path: Path) -> Iterator[str]:
    course, source = _solution_for(path)
    with contextlib.closing(Supervisor(course.settings.limits, [course.root])) as supervisor:
        grader = Grader(Template(source), supervisor)
        try:
            job = grader.prepare({source.name: next(iter(read_files(path).values()))})
        except NotGradable as cause:
            reason = str(cause).removeprefix(f"{source.name}: ")
            raise UserError(
                f"{path.name} cannot be marked: {reason}. Give the saved .ipynb file."
            ) from None
        yield from _report(grader.template, *grader.mark("", job, grader.run(job)))
