"""Turns a repaired notebook into the steps that a student's process runs, and reads the outcome."""

import re
from collections.abc import Iterator
from dataclasses import replace

from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.source import Role
from fluidlib.course.repair.cells import SubmittedCell
from fluidlib.course.sandbox.job import Calls, CellResult, Outcome, Step

_CAUSED_BY_MARKING = re.compile(r"TooMuchOutput|RuntimeError: input\(|PermissionError")


class Plan:
    """The steps for one notebook. In place of a test, the process gets only the names to report."""

    def __init__(self, cells: list[SubmittedCell], marker: Marker) -> None:
        self.steps: list[Step] = []
        #: The cell of each step, by the step's number as an outcome writes it.
        self._cells: dict[str, SubmittedCell] = {}
        code_cells = [cell for cell in cells if cell.is_code]
        other_code = "\n".join(
            cell.source for cell in code_cells if not (cell.origin and cell.origin.drawing_names)
        )
        first_setup = next((cell for cell in code_cells if cell.role is Role.SETUP), None)
        for cell in code_cells:
            if cell is first_setup:
                self.steps.append(Step(reports_id=True))
            if cell.origin and cell.role is Role.TEST:
                step = Step(answers=marker.asked_in(cell.origin.index))
            elif cell.origin and cell.role is Role.SETUP:
                if cell.origin.only_draws(other_code):
                    continue
                step = Step(code=cell.origin.released)
            else:
                step = Step(code=cell.source, keeps_figures=cell.role is Role.WRITTEN)
            self._cells[str(len(self.steps))] = cell
            self.steps.append(step)

    def with_calls(self, more: dict[str, Calls]) -> list[Step]:
        """Return the steps, with more calls to make to some of the student's functions."""
        return [
            replace(step, answers={n: calls + more.get(n, []) for n, calls in step.answers.items()})
            for step in self.steps
        ]

    def results(self, outcome: Outcome) -> dict[SubmittedCell, CellResult]:
        return {self._cells[n]: result for n, result in outcome.cells.items() if n in self._cells}

    def _describe(self, place: str) -> str:
        """Name a step's cell. Any other place is the name of an answer."""
        if place not in self._cells:
            return place
        origin = self._cells[place].origin
        return origin.name if origin else "an added cell"

    def repairs(self, outcome: Outcome) -> Iterator[str]:
        """Yield a sentence for each way in which the run differed from one in Jupyter."""
        for place, (_, reason) in outcome.stops.items():
            yield f"Stopped in {self._describe(place)}: {reason}. The rest was marked."
        for place, result in outcome.cells.items():
            where = self._describe(place)
            for error in result.skipped:
                kind, _, cause = error.partition(": ")
                what = "A line that needs a file" if kind == "FileNotFoundError" else "An import"
                yield f"{what} in {where} failed here, and was skipped: {cause}."
            if _CAUSED_BY_MARKING.match(result.error):
                yield f"Stopped in {where}: {result.error.partition(': ')[2]}."
        if any(result.ran_again for result in outcome.cells.values()):
            yield "A cell needed a value from further down, and was run again after it."
        if outcome.found_below:
            yield f"Found below their check: {', '.join(outcome.found_below)}."
        for name, other in outcome.misspelt.items():
            yield f"{other} was taken as your answer for {name}."
        if outcome.abandoned:
            yield "The notebook was stopped before its end: too many cells hung or crashed."
