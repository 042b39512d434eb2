"""The source notebook of a fluidlib assignment, and the students' version that follows from it."""

import ast
import copy
import json
import logging
import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from nbgrader import preprocessors, utils
from nbgrader.nbgraderformat import ValidationError
from nbgrader.nbgraderformat.common import SchemaMismatchError
from traitlets.config import Config

from fluidlib._core.files import UserError, digest, files_in, read_text
from fluidlib.course.assignment.links import picture_paths
from fluidlib.course.assignment.stated_once import complete
from fluidlib.course.sandbox.cells import names_imported, statements

#: An answer cell holds its own placeholders, so a model answer is replaced by nothing.
CODE_STUB = {"python": ""}
TEXT_STUB = "YOUR ANSWER HERE"
ID_CELL = "student_id"

_INVALID = (ValueError, RuntimeError, ValidationError, SchemaMismatchError)
_TO_MASTER = (
    preprocessors.LockCells,
    preprocessors.ClearSolutions,
    preprocessors.ClearOutput,
    preprocessors.CheckCellMetadata,
    preprocessors.ComputeChecksums,
)
_TO_RELEASE = (
    preprocessors.ClearHiddenTests,
    preprocessors.ClearMarkScheme,
    preprocessors.ComputeChecksums,
)


class Role(Enum):
    TEXT = auto()  # prose of the assignment
    SETUP = auto()  # code of the assignment: givens, schematic
    ANSWER = auto()  # code of the student
    WRITTEN = auto()  # an answer that a person marks
    TEST = auto()


#: The cells that are always taken from the source, whatever a student did to them.
FIXED = (Role.TEXT, Role.SETUP, Role.TEST)


class GradedCell(NamedTuple):
    """A cell that is worth points."""

    name: str
    part: str
    points: float
    by_hand: bool


@dataclass(frozen=True, eq=False)
class SourceCell:
    """One cell of the assignment, in its three forms."""

    index: int
    #: Its nbgrader id, if it has one.
    name: str
    role: Role
    #: The last heading above it.
    part: str
    points: float | None
    #: The text as the instructor wrote it.
    model: str
    #: The text as students get it.
    released: str
    #: The whole cell as the gradebook knows it: hidden tests in, model answers out.
    master: dict[str, Any]

    @property
    def is_code(self) -> bool:
        return bool(self.master["cell_type"] == "code")

    @cached_property
    def drawing_names(self) -> set[str]:
        """The names that this cell imports, if it only shows one of the kit's figures."""
        names: set[str] = set()
        for node in statements(self.model) if self.role is Role.SETUP else ():
            match node:
                case ast.ImportFrom(module=str(module)) if module.startswith("fluidlib.figures"):
                    names |= names_imported(node)
                case ast.Expr(ast.Call(func)) if ast.unparse(func).partition(".")[0] in names:
                    pass
                case _:
                    return set()
        return names

    def only_draws(self, other_code: str) -> bool:
        """Whether marking can leave this cell out, as it only draws and no other code needs it."""
        uses = (
            re.search(rf"""(?<![\w./"']){name}[.(]""", other_code) for name in self.drawing_names
        )
        return bool(self.drawing_names) and not any(uses)


def role_of(cell: Any) -> Role:
    if utils.is_solution(cell):
        is_written = utils.is_grade(cell) or cell.cell_type != "code"
        return Role.WRITTEN if is_written else Role.ANSWER
    if cell.cell_type != "code":
        return Role.TEXT
    if utils.is_grade(cell):
        return Role.TEST
    return Role.SETUP if utils.is_locked(cell) else Role.ANSWER


def points_of(cell: Any) -> float | None:
    if utils.is_grade(cell) or utils.is_task(cell):
        return float(cell.metadata.nbgrader["points"])
    return None


def read_source_notebook(path: Path) -> Any:
    try:
        return nbformat.reads(read_text(path), as_version=4)
    except (ValueError, AttributeError, ValidationError):
        raise UserError(f"{path} is not a readable notebook. Restore it from a backup.") from None


def preprocess(notebook: Any, steps: Any, resources: dict[str, Any] | None = None) -> Any:
    """Return a copy of a notebook after some of nbgrader's preprocessors."""
    notebook = copy.deepcopy(notebook)
    config = Config({"ClearSolutions": {"code_stub": CODE_STUB}})
    quiet = logging.Logger("nbgrader", logging.CRITICAL)
    for step in steps:
        notebook, _ = step(config=config, log=quiet).preprocess(notebook, resources or {})
    return notebook


def _faulty_cell(path: Path) -> str:
    """Name the cell that nbgrader refuses. It does not say which, so each is tried alone."""
    notebook = read_source_notebook(path)
    for number, cell in enumerate(notebook.cells, 1):
        try:
            preprocess(nbformat.NotebookNode(notebook, cells=[cell]), _TO_MASTER + _TO_RELEASE)
        except _INVALID:
            first_line = cell.source.strip().partition("\n")[0]
            return f", in cell {number} ({first_line[:40]})"
    return ""


class Source:
    """A fluidlib assignment: one notebook whose tests mark through ``Assignment``."""

    def __init__(self, path: Path) -> None:
        self.path, self.name = path, path.stem
        notebook = read_source_notebook(path)
        try:
            complete(notebook, path.name)
            self.master = preprocess(notebook, _TO_MASTER)
            self.release = preprocess(self.master, _TO_RELEASE)
        except _INVALID as error:
            raise UserError(
                f"{path.name} is not a valid nbgrader assignment{_faulty_cell(path)}: "
                f"{str(error).splitlines()[0].rstrip('.')}. Check the ### BEGIN and ### END lines, "
                "and the cell's type and id in JupyterLab's Create Assignment panel."
            ) from None
        self.cells: list[SourceCell] = []
        part = self.name
        forms = zip(notebook.cells, self.release.cells, self.master.cells, strict=True)
        for index, (model, released, master) in enumerate(forms):
            role = role_of(master)
            headings = re.findall(r"^#{1,3} (.+)", released.source, re.MULTILINE)
            if role is Role.TEXT and headings:
                part = headings[-1]
            cell = SourceCell(
                index=index,
                name=master.metadata.get("nbgrader", {}).get("grade_id", ""),
                role=role,
                part=part,
                points=points_of(master),
                model=model.source,
                released=released.source,
                master=json.loads(json.dumps(master)),
            )
            self.cells.append(cell)

    def having(self, *roles: Role) -> list[SourceCell]:
        return [cell for cell in self.cells if cell.role in roles]

    @cached_property
    def prose(self) -> str:
        """All the text cells that students get."""
        return "\n\n".join(cell.released for cell in self.cells if not cell.is_code)

    @cached_property
    def title(self) -> str:
        heading = re.search(r"^# (.+)", self.prose, re.MULTILINE)
        return heading[1] if heading else self.name

    @cached_property
    def graded_cells(self) -> list[GradedCell]:
        return [
            GradedCell(cell.name, cell.part, cell.points, by_hand=cell.role is not Role.TEST)
            for cell in self.cells
            if cell.points is not None
        ]

    @cached_property
    def total(self) -> float:
        return sum(cell.points for cell in self.graded_cells)

    @cached_property
    def pictures(self) -> dict[str, bytes]:
        """The files beside the notebook that the students' version shows as pictures."""
        folder = self.path.parent
        inside = (path for path in picture_paths(self.prose) if not path.startswith(("../", "/")))
        return {path: (folder / path).read_bytes() for path in inside if (folder / path).is_file()}

    @cached_property
    def public_files(self) -> dict[str, bytes]:
        """What students get besides the notebook: its pictures, and all in ``data/``."""
        folder = self.path.parent
        data = {p.relative_to(folder).as_posix(): p.read_bytes() for p in files_in(folder / "data")}
        return data | self.pictures

    @cached_property
    def released_text(self) -> str:
        return str(nbformat.writes(self.release)) + "\n"

    @cached_property
    def version(self) -> str:
        """A digest of all that can change a mark: the cells without model answers, and files."""
        cells = json.dumps([cell.master for cell in self.cells]).encode()
        return digest(self.public_files | {"": cells})
