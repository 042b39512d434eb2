"""Rebuilds one notebook on the assignment's own cells, and lists the repairs that this took."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.recognition import declared_names
from fluidlib.course.assignment.source import FIXED, ID_CELL, Role
from fluidlib.course.repair.arrange import Arrangement, note_on
from fluidlib.course.repair.cells import CellMatcher, SubmittedCell, names_set, unfenced
from fluidlib.course.repair.code_fixes import rejoin, remove_stubs
from fluidlib.course.repair.student_id import saved_tables, settle_id
from fluidlib.course.repair.syntax import repair_syntax, with_powers, with_products
from fluidlib.course.submission import Files, NotGradable

_MOST_CELLS = 2000


@dataclass
class Work:
    """A repaired notebook."""

    #: Each cell of the assignment once, with the student's own between them.
    cells: list[SubmittedCell]
    #: A sentence for each repair.
    repairs: list[str]
    #: How many questions seem to be answered.
    answered: int
    #: Whether the student wrote anything, if only working.
    attempted: bool
    #: The files that were handed in beside it.
    files: Files
    #: The tables of givens in its saved outputs, in HTML, each after its student id.
    saved_tables: list[tuple[str, str]]
    #: The set-up code as the student received it, where that is known.
    received_setup: str


class Repairer:
    def __init__(self, marker: Marker) -> None:
        self.source = marker.source
        self._asked = frozenset(marker.questions)
        self._matcher = CellMatcher(self.source)

    def _check_assignment(self, cells: list[SubmittedCell]) -> None:
        declared = declared_names("\n".join(cell.source for cell in cells))
        if declared and self.source.name not in declared:
            raise NotGradable(f"it is the assignment “{declared[0]}”")
        has_answers = any(names_set(cell.source) & self._asked for cell in cells if cell.is_code)
        known_cells = [cell for cell in cells if cell.origin]
        if not (declared or has_answers or len(known_cells) > 2):
            raise NotGradable("it is a notebook, but holds nothing of this assignment")

    def _restore_types(self, cells: list[SubmittedCell]) -> Iterator[str]:
        """Turn code that became text back into code, and the reverse."""
        set_by_code = set().union(*(names_set(cell.source) for cell in cells if cell.is_code))
        worked_in = {
            cell.origin
            for cell in cells
            if cell.origin and cell.is_code == cell.origin.is_code and not cell.unedited
        }
        restored = []
        for cell in cells:
            origin, code = cell.origin, unfenced(cell.source)
            if origin and cell.is_code != origin.is_code and origin.role not in FIXED:
                used_for_answers = cell.is_code and names_set(code) & self._asked
                switched_off = (
                    not cell.is_code and origin in worked_in and names_set(code) <= set_by_code
                )
                if used_for_answers or switched_off:  # then it is the student's own cell
                    origin = cell.origin = None
            if origin and cell.is_code != origin.is_code:
                restored.append(origin)
                cell.is_code = origin.is_code
                if cell.is_code:
                    cell.source = code
            elif not (origin or cell.is_code) and names_set(code) & (self._asked - set_by_code):
                cell.is_code, cell.source = True, code
                yield "An answer in a text cell was run as code."
        yield from note_on("Turned back into the right type of cell", restored)

    def _repair_syntax(self, cells: list[SubmittedCell]) -> Iterator[str]:
        for cell in cells:
            if cell.unedited or (cell.origin and cell.origin.name == ID_CELL):
                continue
            valid, notes = repair_syntax(cell.source, self._asked)
            yield from notes
            if (powered := with_powers(valid)) != valid:
                yield "^ was read as a power. In Python, write ** for that."
            cell.source = with_products(powered)
            if cell.source != powered:
                yield "A * was missing before a bracket, and was put in."

    def repair(self, notebook: dict[str, Any], files: Files) -> Work:
        """Repair a notebook that has ``files`` beside it, or raise ``NotGradable``."""
        if len(notebook["cells"]) > _MOST_CELLS:
            raise NotGradable(f"it has more than {_MOST_CELLS} cells")
        try:
            return self._repair(notebook["cells"], files)
        except RecursionError:
            raise NotGradable("its code is nested too deeply to be read") from None

    def _repair(self, raw_cells: list[dict[str, Any]], files: Files) -> Work:
        submitted = self._matcher.match(raw_cells, files)
        self._check_assignment(submitted)
        repairs = [*self._restore_types(submitted), *rejoin(submitted)]
        unlabelled = [cell.origin for cell in submitted if cell.origin and not cell.labelled]
        repairs += note_on("Recognised without their metadata", unlabelled)
        setup = [cell.source for cell in submitted if cell.role is Role.SETUP and cell.unedited]

        arrangement = Arrangement(self.source, submitted)
        cells = arrangement.cells
        repairs += arrangement.repairs
        own_code = [cell for cell in cells if cell.is_code and cell.role not in FIXED]
        repairs += remove_stubs(
            own_code, [cell.released for cell in self.source.having(Role.ANSWER)]
        )
        repairs += self._repair_syntax(own_code)
        tables = saved_tables(raw_cells)
        repairs += settle_id(cells, submitted, saved_id=tables[0][0] if tables else None)

        working = [
            cell.source
            for cell in own_code
            if cell.source.strip() and not cell.unedited
            if not (cell.origin and cell.origin.name == ID_CELL)
        ]
        answers = set().union(*map(names_set, working)) & self._asked
        if working and not answers:
            repairs.append(
                "There is working, but none of the names that the questions ask for is set."
            )
        explanations = [text for text in arrangement.explanations.values() if text]
        return Work(
            cells=cells,
            repairs=list(dict.fromkeys(repairs)),
            answered=len(answers) + len(explanations),
            attempted=bool(working or explanations),
            files=files,
            saved_tables=tables,
            received_setup="\n".join(setup),
        )
