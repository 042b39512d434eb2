"""A plain nbgrader assignment: one that does not use ``Assignment``. Stock nbgrader marks it."""

import contextlib
import glob
import io
import logging
import re
import warnings
from functools import cached_property
from pathlib import Path
from typing import Any

import nbformat
from jupyter_core.paths import jupyter_config_path
from nbgrader import converters, utils
from nbgrader.converters.base import NbGraderException
from nbgrader.coursedir import CourseDirectory
from traitlets.config.loader import Config, PyFileConfigLoader

from fluidlib._core.files import UserError, digest, files_in
from fluidlib.course.assignment.source import GradedCell, points_of, read_source_notebook
from fluidlib.course.folder import Course
from fluidlib.course.names import cell_key
from fluidlib.course.submission import text_at


def edited_answers(notebook: dict[str, Any]) -> int:
    """Count the answer cells of a student's notebook that differ from the released ones."""
    edited = 0
    for raw in notebook["cells"]:
        cell = nbformat.from_dict(raw | {"source": text_at(raw, "source")})
        with contextlib.suppress(AttributeError, KeyError, TypeError, ValueError):
            checksum = text_at(raw, "metadata", "nbgrader", "checksum")
            if utils.is_solution(cell) and utils.compute_checksum(cell) != checksum:
                edited += 1
    return edited


class NbgraderFailure(Exception):
    """One of nbgrader's converters failed. The message is its cause in one line."""

    def __init__(self, log: str) -> None:
        causes = re.findall(r"(?m)^(?:\w+\.)*(\w*(?:Error|Exception)\b.*)", log)
        super().__init__((causes[-1] if causes else log.strip().partition("\n")[0])[:300])
        self.log = log


class PlainSource:
    def __init__(self, course: Course, name: str) -> None:
        self.name = self.title = name
        self.folder = course.source(name)
        self._root = course.root
        paths = sorted(self.folder.glob("*.ipynb"))
        self.notebooks = {path.stem: read_source_notebook(path) for path in paths}

    @cached_property
    def graded_cells(self) -> list[GradedCell]:
        found = []
        for notebook, content in self.notebooks.items():
            for cell in content.cells:
                if (points := points_of(cell)) is not None:
                    key = cell_key(self.name, notebook, cell.metadata.nbgrader["grade_id"])
                    by_hand = utils.is_solution(cell) or utils.is_task(cell)
                    found.append(GradedCell(key, key, points, by_hand))
        return found

    @cached_property
    def total(self) -> float:
        return sum(cell.points for cell in self.graded_cells)

    @cached_property
    def version(self) -> str:
        """A digest of all that can change a mark: cells, other files, nbgrader's settings."""
        parts = {"": (self._root / "nbgrader_config.py").read_bytes()}
        for path in files_in(self.folder):
            if path.parent == self.folder and path.suffix == ".ipynb":
                cells = self.notebooks[path.stem].cells
                inputs = [(c.cell_type, c.source, c.metadata.get("nbgrader")) for c in cells]
                parts[path.name] = repr(inputs).encode()
            elif path.parent.name != "__pycache__":
                parts[path.relative_to(self.folder).as_posix()] = path.read_bytes()
        return digest(parts)

    @cached_property
    def _config(self) -> Config:
        """nbgrader's settings, from the files that its own commands read."""
        config = Config()
        for folder in (*reversed(jupyter_config_path()), str(self._root)):
            if Path(folder, "nbgrader_config.py").is_file():
                config.merge(PyFileConfigLoader("nbgrader_config.py", folder).load_config())
        return config

    def _convert(self, converter: Any, **whose: str) -> None:
        folders = CourseDirectory(
            config=self._config, assignment_id=glob.escape(self.name), **whose
        )
        log, logged = logging.Logger("nbgrader", logging.ERROR), io.StringIO()
        log.addHandler(logging.StreamHandler(logged))
        try:
            with warnings.catch_warnings(action="ignore"):  # SQLAlchemy's, about nbgrader's code
                converter(
                    coursedir=folders, config=self._config.copy(), force=True, log=log
                ).start()
        except NbGraderException as error:
            raise NbgraderFailure(logged.getvalue() or str(error)) from None

    def generate_assignment(self) -> None:
        try:
            self._convert(converters.GenerateAssignment)
        except NbgraderFailure as failure:
            raise UserError(
                f"Not released. nbgrader refuses {self.name}: {failure}. "
                f"For the details, run: nbgrader generate_assignment {self.name} --force"
            ) from None

    def autograde(self, student: str) -> None:
        self._convert(converters.Autograde, student_id=glob.escape(student))

    def generate_feedback(self, students: list[str]) -> None:
        folders = self._root.glob(f"autograded/*/{glob.escape(self.name)}")
        others = {folder.parent.name for folder in folders} - set(students)
        if students:
            self._convert(converters.GenerateFeedback, student_id_exclude=",".join(others))
