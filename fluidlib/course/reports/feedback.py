"""What goes on a student's feedback page. Its look is in ``templates/feedback.html.j2``.

The page is built up from marks, comments and the student's own cells, and not by taking things out
of the autograded notebook. So a hidden test or a traceback has no way into it.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

from fluidlib.course.assignment.source import ID_CELL, TEXT_STUB, Role, Source, SourceCell
from fluidlib.course.folder import Course
from fluidlib.course.reports.markup import author_markdown, user_markdown
from fluidlib.course.reports.rendering import template
from fluidlib.course.store.gradebook import Grade, StudentMarks
from fluidlib.course.submission import grade_id, text_at
from fluidlib.marking.marks import MARKS, Mark

_ORDER = (Role.SETUP, Role.TEST, Role.ANSWER, Role.WRITTEN, Role.TEXT)  # within a part


@dataclass
class CellFeedback:
    role: Role
    grade: Grade | None = None
    #: For a test: its marks. None if an error kept it from running.
    marks: list[Mark] | None = None
    #: For a cell that a person marks: the question, and the student's text.
    question: Markup | None = None
    explanation: Markup | None = None
    code: str = ""
    #: PNG files, in Base64.
    figures: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    comment: Markup | None = None
    worked_solution: Markup | None = None


@dataclass
class Part:
    title: str
    cells: list[CellFeedback] = field(default_factory=list)

    @property
    def grades(self) -> list[Grade]:
        return [cell.grade for cell in self.cells if cell.grade]


def marks_in(cell: Mapping[str, Any]) -> dict[str, Any] | None:
    """Return what a test cell stored: its marks, its rubric and the student id."""
    stored = (output.get("data", {}).get(MARKS) for output in cell.get("outputs", ()))
    return next(filter(None, stored), None)


def errors_in(cell: Mapping[str, Any]) -> Iterator[str]:
    """Yield a cell's errors, without their tracebacks."""
    for output in cell.get("outputs", ()):
        if output["output_type"] != "error" or output["ename"] == "NotImplementedError":
            continue
        if "'ellipsis'" in output["evalue"]:
            yield "It uses an answer that is still the placeholder (...)."
        else:
            yield f"{output['ename']}: {output['evalue'][:500]}"


class FeedbackWriter:
    """Makes the pages for one assignment. What all students share is rendered once."""

    def __init__(self, course: Course, source: Source) -> None:
        self._source, self._template = source, template(course, "feedback")
        self._origins = {cell.name: cell for cell in source.cells if cell.name}
        self._questions = {
            cell: self._question(cell) for cell in source.cells if cell.points is not None
        }
        self._solutions = {}
        if course.settings.worked_solutions:
            answers = (c for c in source.having(Role.ANSWER, Role.WRITTEN) if c.name != ID_CELL)
            self._solutions = {cell: self._worked_solution(cell) for cell in answers}

    def _prose(self, text: str, cell: SourceCell) -> Markup:
        return author_markdown(text, self._source.pictures, cell.master.get("attachments"))

    def _question(self, cell: SourceCell) -> Markup | None:
        """Render the text that asks for a manually marked answer: the task, or the cell above."""
        asking = cell if cell.role is Role.TEXT else self._source.cells[cell.index - 1]
        if cell.role is Role.TEST or asking.role is not Role.TEXT:
            return None
        return self._prose(re.sub(r"(?m)^#.*", "", asking.released), asking)

    def _worked_solution(self, cell: SourceCell) -> Markup:
        text = re.sub(r"(?m)^.*### (BEGIN|END) SOLUTION.*\n?|^\s*\w+ = \.\.\.\n", "", cell.model)
        return (
            Markup("<pre>{}</pre>").format(text.strip())
            if cell.is_code
            else self._prose(text, cell)
        )

    def _cell(
        self, cell: Mapping[str, Any], origin: SourceCell | None, marks: StudentMarks
    ) -> CellFeedback:
        role, text = origin.role if origin else Role.ANSWER, text_at(cell, "source")
        shown = CellFeedback(role)
        if origin:
            shown.grade = marks.grades.get(origin.name)
            shown.question = self._questions.get(origin)
            shown.worked_solution = self._solutions.get(origin)
            if comment := marks.comments.get(origin.name):
                shown.comment = user_markdown(comment)
        if role is Role.TEST:
            stored = marks_in(cell)
            shown.marks = stored["marks"] if stored else None
        elif cell["cell_type"] == "code":
            shown.errors = list(errors_in(cell))
            is_released = origin and (text == origin.released or origin.name == ID_CELL)
            if role is not Role.SETUP and not is_released:
                shown.code = text.strip("\n")
            if role is Role.WRITTEN:
                images = (text_at(output, "data", "image/png") for output in cell["outputs"])
                shown.figures = ["".join(image.split()) for image in images if image]
        elif role is Role.WRITTEN and text != TEXT_STUB:
            shown.explanation = user_markdown(text)
        return shown

    def page(
        self, notebook: Mapping[str, Any], marks: StudentMarks, *, withheld: bool = False
    ) -> str:
        """Render a student's page from their autograded notebook and their marks."""
        parts = {cell.part: Part(cell.part) for cell in self._source.cells}
        part, student_id = next(iter(parts.values())), ""
        for cell in notebook["cells"]:
            if origin := self._origins.get(grade_id(cell)):
                part = parts[origin.part]
                if origin.role is Role.TEST and (stored := marks_in(cell)):
                    student_id = stored["student_id"]
            part.cells.append(self._cell(cell, origin, marks))
        for part in parts.values():
            part.cells.sort(key=lambda shown: _ORDER.index(shown.role))
        return self._template.render(
            source=self._source,
            marks=marks,
            student_id=student_id,
            withheld=withheld,
            parts=parts.values(),
            repairs=notebook["metadata"].get("fluidlib", {}).get("repairs", []),
        )
