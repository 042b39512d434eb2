"""Says which assignment, and which of its notebooks, a student's file was made from."""

import re
from pathlib import PurePosixPath
from typing import Any

from fluidlib.course.folder import Course
from fluidlib.course.names import squashed
from fluidlib.course.submission import Files, grade_id, readable_notebooks, squeezed, text_at

#: Stands for an nbgrader assignment that is not in this course.
UNKNOWN = "another assignment"


def declared_names(code: str) -> list[str]:
    """Return the names that ``Assignment("...")`` is given in some code."""
    return re.findall(r"""\bAssignment\(\s*["']([^"'\n]{1,80})["']""", code)


def _traits(file_name: str, notebook: dict[str, Any]) -> set[str]:
    """Return what a copy of a notebook keeps of it: its name, its cells' ids and their texts."""
    stem = re.sub(r"( ?\(\d+\)|-\d+)$", "", PurePosixPath(file_name).stem)
    traits = {f"name {squashed(stem)}"}
    for cell in notebook["cells"]:
        if grade_id(cell):
            traits.add(f"id {grade_id(cell)}")
        if len(text := squeezed(text_at(cell, "source"))) > 10:
            traits.add(f"text {text[:200]}")
    return traits


class Recogniser:
    """Compares notebooks with all the sources of a course. In a tie, assignment ``name`` wins."""

    def __init__(self, course: Course, name: str) -> None:
        self._name = name
        self._known: dict[tuple[str, str], set[str]] = {}
        for each in course.names():
            paths = sorted((course.root / "solutions" / each).glob("*.ipynb"))
            notebooks = readable_notebooks({path.name: path.read_bytes() for path in paths})
            for file_name, notebook in notebooks.items():
                self._known[each, file_name] = _traits(file_name, notebook)

    def origin(self, file_name: str, notebook: dict[str, Any]) -> tuple[str, str]:
        """Return the assignment and source file of a notebook. Empty strings mean no clue."""
        declared = declared_names("\n".join(text_at(cell, "source") for cell in notebook["cells"]))
        if declared:
            name = self._name if self._name in declared else declared[0]
            return name, f"{name}.ipynb"
        traits = _traits(file_name, notebook)
        likeness = {source: len(traits & known) for source, known in self._known.items()}
        best = max(likeness, key=lambda s: (likeness[s], s[0] == self._name), default=None)
        # A mere file name is enough for this assignment, but not to blame another.
        if best and likeness[best] >= (1 if best[0] == self._name else 2):
            return best
        is_from_nbgrader = any(grade_id(cell) for cell in notebook["cells"])
        return UNKNOWN if is_from_nbgrader else "", ""

    def assignment_of(self, files: Files) -> str:
        """Return the assignment that a student's files are for, or an empty string for no clue."""
        origins = (self.origin(*found) for found in readable_notebooks(files).items())
        names = [name for name, _ in origins if name]
        if self._name in names:
            return self._name
        return names[0] if names else ""
