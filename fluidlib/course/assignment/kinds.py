"""Tells the two kinds of assignment apart: fluidlib's own, and plain nbgrader ones."""

from pathlib import Path

from fluidlib._core.files import UserError, read_text
from fluidlib.course.assignment.plain import PlainSource
from fluidlib.course.assignment.source import Source
from fluidlib.course.folder import Course

AnySource = Source | PlainSource


def uses_fluidlib_marking(folder: Path) -> bool:
    texts = (read_text(path) for path in folder.glob("*.ipynb"))
    return any("Assignment(" in text and "fluidlib" in text for text in texts)


def load_source(course: Course, name: str) -> AnySource:
    folder = course.source(name)
    if not uses_fluidlib_marking(folder):
        course.require_gradebook()
        return PlainSource(course, name)
    if not (folder / f"{name}.ipynb").is_file():
        raise UserError(
            f"solutions/{name} uses fluidlib's Assignment, so its notebook must be called "
            f"{name}.ipynb. Rename the notebook or the folder."
        )
    return Source(folder / f"{name}.ipynb")
