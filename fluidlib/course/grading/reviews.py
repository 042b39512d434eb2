"""Keeps each manual mark tied to what it was given for.

A manual mark is never changed or deleted. If the answer, the points or the automatic mark that it
overruled have changed, it gets a review, and the student's mark is withheld until a person looks.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from fluidlib._core.files import digest
from fluidlib.course.grading.submission import Graded
from fluidlib.course.names import cell_key
from fluidlib.course.repair.arrange import TEXT_ELSEWHERE
from fluidlib.course.store.class_list import is_open
from fluidlib.course.store.gradebook import Grade
from fluidlib.course.store.records import MarkedCell, Result, Review
from fluidlib.course.submission import Files, grade_id, readable_notebooks, squeezed, text_at


def _graded_answers(cells: list[dict[str, Any]]) -> Iterator[tuple[str, list[str], float]]:
    """Yield each graded cell's id, the student's texts that a mark there is for, and its points."""
    roles = [cell.get("metadata", {}).get("nbgrader", {}) for cell in cells]
    texts = [squeezed(text_at(cell, "source")) for cell in cells]
    everything = [text for text, role in zip(texts, roles, strict=True) if not role.get("locked")]
    code_since_last_test: list[str] = []
    for cell, role, text in zip(cells, roles, texts, strict=True):
        is_code = cell.get("cell_type") == "code"
        if is_code and not role.get("locked"):
            code_since_last_test.append(text)
        if role.get("task") or text == TEXT_ELSEWHERE:
            yield grade_id(cell), everything, role.get("points", 0)
        elif role.get("grade"):
            answer = list(code_since_last_test) if is_code else [text]
            yield grade_id(cell), answer, role.get("points", 0)
            if not role.get("solution"):
                code_since_last_test.clear()


def marked_cells(
    assignment: str, autograded: Files, scores: Mapping[str, float | None], files: str
) -> dict[str, MarkedCell]:
    """Describe what formgrader shows for each cell, from the autograded notebooks."""
    found = {}
    for file_name, notebook in readable_notebooks(autograded).items():
        for cell, texts, points in _graded_answers(notebook["cells"]):
            key = cell_key(assignment, file_name.removesuffix(".ipynb"), cell)
            answer = digest({"": "\n".join(texts).encode()})
            found[key] = MarkedCell(answer, files, float(points), scores.get(key))
    # The cells of a notebook that was not handed in.
    return {key: found.get(key, MarkedCell("", files, 0.0, score)) for key, score in scores.items()}


def _what_changed(grade: Grade, then: MarkedCell, now: MarkedCell) -> str:
    yours = "your extra credit" if grade.manual is None else f"your mark of {grade.manual:g}"
    if then.answer != now.answer and then.files != now.files:
        return f"{yours} was given for an earlier answer"
    if then.out_of != now.out_of:
        return f"{yours} was given out of {then.out_of:g}, and it is now out of {now.out_of:g}"
    if then.score is not None and now.score not in (then.score, grade.manual, None):
        return f"{yours} was given when the automatic mark was {then.score:g}, now {now.score:g}"
    return ""


def open_reviews(
    old: Result, new: Result, graded: Graded, grades: Mapping[str, Grade]
) -> dict[str, bool]:
    """Fill in ``new.reviews``, and return for each cell whether it needs a person.

    ``grades`` is the student's entry in the gradebook before the new scores go in.
    """
    waiting, doubts = {}, graded.doubts
    for cell, now in new.cells.items():
        grade = grades.get(cell)
        if grade is None or (grade.manual is None and not grade.extra):
            if cell in doubts:
                new.reviews[cell] = Review(doubts[cell])
            waiting[cell] = graded.needs_person(cell)
            continue
        review = old.reviews.get(cell)
        if review and is_open(review, grade):
            given_for, waiting[cell] = review.given_for, False
        else:
            given_for, waiting[cell] = old.cells.get(cell), grade.waiting
        if given_for and (reason := _what_changed(grade, given_for, now)):
            new.reviews[cell] = Review(reason, grade.manual, given_for)
            waiting[cell] = True
    return waiting
