"""An assignment's source notebook, and what follows from it."""

import copy
import hashlib
import json
import logging
import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from pathlib import Path
from typing import Any

import nbformat
from nbgrader import preprocessors as steps
from nbgrader import utils
from nbgrader.nbgraderformat import ValidationError
from nbgrader.nbgraderformat.common import SchemaMismatchError
from traitlets.config import Config

from fluidlib._core.files import UserError, files_in, read_text

#: An answer cell holds its own placeholders, so a model answer is replaced by nothing.
CODE_STUB = {"python": ""}
TEXT_STUB = "YOUR ANSWER HERE"
ID_CELL = "student_id"

_INVALID = (ValueError, RuntimeError, ValidationError, SchemaMismatchError)
_BEFORE_GRADEBOOK = (
    steps.LockCells,
    steps.ClearSolutions,
    steps.ClearOutput,
    steps.CheckCellMetadata,
    steps.ComputeChecksums,
)
_AFTER_GRADEBOOK = (steps.ClearHiddenTests, steps.ClearMarkScheme, steps.ComputeChecksums)


class Role(Enum):
    TEXT = auto()  # prose of the assignment
    SETUP = auto()  # code of the assignment: givens, schematic
    ANSWER = auto()  # code of the student
    WRITTEN = auto()  # an answer that a person marks
    TEST = auto()


#: The cells that are always taken from the source, whatever a student did to them.
FIXED = (Role.TEXT, Role.SETUP, Role.TEST)


@dataclass(frozen=True, eq=False)
class Slot:
    """One cell of the assignment, in its three forms."""

    index: int
    name: str  # the nbgrader id, if it has one
    role: Role
    part: str  # the last heading above it
    points: float | None
    model: str
    released: str
    cell: dict[str, Any]  # as the gradebook knows it: hidden tests in, model answers out

    @property
    def is_code(self) -> bool:
        return bool(self.cell["cell_type"] == "code")


def _role(cell: Any) -> Role:
    if utils.is_solution(cell):
        return Role.WRITTEN if utils.is_grade(cell) or cell.cell_type != "code" else Role.ANSWER
    if cell.cell_type != "code":
        return Role.TEXT
    if utils.is_grade(cell):
        return Role.TEST
    return Role.SETUP if utils.is_locked(cell) else Role.ANSWER


def apply(notebook: Any, chain: Any, resources: dict[str, Any] | None = None) -> Any:
    """A copy of a notebook after some of nbgrader's preprocessors."""
    notebook, config = copy.deepcopy(notebook), Config({"ClearSolutions": {"code_stub": CODE_STUB}})
    quiet = logging.Logger("nbgrader", logging.CRITICAL)
    for step in chain:
        notebook, _ = step(config=config, log=quiet).preprocess(notebook, resources or {})
    return notebook


def _faulty_cell(notebook: Any) -> str:
    """nbgrader does not say which cell it stumbles on, so each is tried alone."""
    for number, cell in enumerate(notebook.cells, 1):
        try:
            apply(
                nbformat.NotebookNode(notebook, cells=[cell]), _BEFORE_GRADEBOOK + _AFTER_GRADEBOOK
            )
        except _INVALID:
            return f", in cell {number} ({cell.source.strip().partition(chr(10))[0][:40]})"
    return ""


def declared_names(source: str) -> list[str]:
    """The names that ``Assignment("...")`` is given in some code."""
    return re.findall(r"""\bAssignment\(\s*["']([^"'\n]{1,80})["']""", source)


class Template:
    def __init__(self, path: Path) -> None:
        self.path, self.name = path, path.stem
        try:
            source = nbformat.reads(read_text(path), as_version=4)
        except (ValueError, ValidationError):
            raise UserError(
                f"{path} is not a readable notebook. Restore it from a backup."
            ) from None
        try:
            self.master = apply(source, _BEFORE_GRADEBOOK)
            self.release = apply(self.master, _AFTER_GRADEBOOK)
        except _INVALID as error:
            raise UserError(
                f"{path.name} is not a valid nbgrader assignment{_faulty_cell(source)}: "
                f"{str(error).splitlines()[0].rstrip('.')}. Check the ### BEGIN and ### END lines, "
                "and the cell's type and id in JupyterLab's Create Assignment panel."
            ) from None
        self.slots, part = [], self.name
        versions = zip(source.cells, self.release.cells, self.master.cells, strict=True)
        for index, (model, released, cell) in enumerate(versions):
            data = cell.metadata.get("nbgrader", {})
            points = float(data["points"]) if utils.is_grade(cell) or utils.is_task(cell) else None
            name, plain = data.get("grade_id", ""), json.loads(json.dumps(cell))
            if (role := _role(cell)) is Role.TEXT:
                part = [part, *re.findall(r"^#{1,3} (.+)", released.source, re.MULTILINE)][-1]
            slot = Slot(index, name, role, part, points, model.source, released.source, plain)
            self.slots.append(slot)

    def having(self, *roles: Role) -> list[Slot]:
        return [slot for slot in self.slots if slot.role in roles]

    @cached_property
    def title(self) -> str:
        heading = re.search(r"^# (.+)", "\n".join(s.released for s in self.having(Role.TEXT)), re.M)
        return heading[1] if heading else self.name

    @cached_property
    def total(self) -> float:
        return sum(slot.points or 0 for slot in self.slots)

    @cached_property
    def data_files(self) -> dict[str, Path]:
        """The files in ``data/``, the only ones besides the notebook that students get."""
        folder = self.path.parent
        return {path.relative_to(folder).as_posix(): path for path in files_in(folder / "data")}

    @cached_property
    def released_text(self) -> str:
        return str(nbformat.writes(self.release)) + "\n"

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(json.dumps([slot.cell for slot in self.slots]).encode()).hexdigest()
