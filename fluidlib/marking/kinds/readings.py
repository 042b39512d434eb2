"""A student's own measurements, and columns that are worked out from them.

Readings have no key. Once they are found plausible, they are the true values for what follows.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np

from fluidlib.marking.formulas import SchemeError
from fluidlib.marking.judge import is_close, unit_fault
from fluidlib.marking.kinds import base
from fluidlib.marking.kinds.base import Key, Kind
from fluidlib.marking.reading import Unanswered, as_text, is_blank, read, unit_of
from fluidlib.marking.tables import MOST_ROWS, ColumnSpec, plausible_value, read_cell, read_table
from fluidlib.marking.verdict import Candidate, Verdict, best_of, verdict_for
from fluidlib.marking.working import Working

_PLAUSIBLE = "Plausible. What follows is marked from your own readings."


def _refusal(error: ValueError, key: Key, working: Working) -> Verdict:
    working.unavailable.add(key.name)
    return Verdict(0.0, str(error), needs_person=not isinstance(error, Unanswered))


def _accept(value: Any, key: Key, working: Working) -> Verdict:
    working.scheme.true[key.name] = value
    working.givens.add(key.name)
    working.varying.add(key.name)
    return Verdict(1.0, _PLAUSIBLE)


@dataclass(frozen=True)
class Reading(Kind):
    """Asks for one measured value, plausible from ``low`` to ``high``: ``Reading("mm", 5, 30)``."""

    unit: str
    low: float
    high: float

    @property
    def spec(self) -> ColumnSpec:
        return ColumnSpec(self.unit, self.low, self.high)

    def _value(self, answer: object) -> float:
        reading = read(answer, self.unit)
        if fault := unit_fault(reading, self.unit):
            raise ValueError(fault.text)
        return plausible_value(reading, self.spec)

    def inspect(self, answer: object, digits: tuple[int, int] | None) -> str:
        number = unit_of(self.unit).from_si(self._value(answer))
        return f"read as {number:.6g} {self.unit}, which is plausible"

    def mark(self, answer: object, key: Key, working: Working) -> Verdict:
        try:
            return _accept(self._value(answer), key, working)
        except ValueError as error:
            return _refusal(error, key, working)


class Readings(Kind):
    """Asks for a table of at least ``rows`` measurements, typed or in a CSV file.

    Each column is a ``Reading``: ``Readings(5, time=Reading("s", 2, 200), ...)``. For an answer
    called ``runs``, later keys get that column as ``runs.time``.
    """

    def __init__(self, rows: int, /, **columns: Reading) -> None:
        if not columns or not all(isinstance(column, Reading) for column in columns.values()):
            raise SchemeError(
                'Readings needs its columns, as in Readings(5, time=Reading("s", 2, 200)).'
            )
        self.rows, self.columns = rows, columns

    def _table(self, answer: object) -> dict[str, list[float]]:
        if is_blank(answer):
            raise Unanswered
        table = read_table(answer, {name: column.spec for name, column in self.columns.items()})
        rows = list(zip(*table.values(), strict=True))
        if len(rows) < self.rows:
            raise ValueError(f"At least {self.rows} rows are needed, but {len(rows)} were found.")
        if len(rows) > 2 and len(set(rows)) == 1:
            raise ValueError("Every row is the same, which real measurements are not.")
        return table

    def inspect(self, answer: object, digits: tuple[int, int] | None) -> str:
        table, spans = self._table(answer), []
        for name, column in self.columns.items():
            low, high = (unit_of(column.unit).from_si(end(table[name])) for end in (min, max))
            spans.append(f"{name} from {low:.6g} to {high:.6g} {column.unit}".strip())
        return f"read as {len(next(iter(table.values())))} rows, with {', '.join(spans)}"

    def shown(self, answer: object) -> str:
        try:
            return self.inspect(answer, None).removeprefix("read as ")
        except ValueError:
            return as_text(answer)

    def mark(self, answer: object, key: Key, working: Working) -> Verdict:
        try:
            table = self._table(answer)
        except ValueError as error:
            return _refusal(error, key, working)
        columns = {name: np.array(values) for name, values in table.items()}
        return _accept(SimpleNamespace(**columns), key, working)


@dataclass(frozen=True)
class Column(Kind):
    """Asks for a value for each row of the readings: ``Column("L/s")``. Each earns its share."""

    unit: str

    def _values(self, answer: object) -> list[tuple[float, float]]:
        """Return each value in SI units, with its rounding. Bare numbers are in the unit asked."""
        if is_blank(answer):
            raise Unanswered
        unit = self.unit
        if isinstance(answer, str):
            cells = re.split(r"[;\n]|, |(?<=[\d.]) +(?=[-\d])", answer)
            answer = [cell.strip() for cell in cells if cell.strip()]
            if answer:
                unit = read(answer[-1], self.unit).unit.text or unit  # “1.2, 1.5, 1.9 L/s”
        if not isinstance(answer, list | tuple) or not 0 < len(answer) <= MOST_ROWS:
            raise ValueError(
                f"Give a list with one value for each row, as in [1.2, 1.5], in {unit}."
            )
        readings = [read_cell(cell, unit, ColumnSpec(self.unit)) for cell in answer]
        return [(each.in_si, each.rounding * each.unit.factor) for each in readings]

    def inspect(self, answer: object, digits: tuple[int, int] | None) -> str:
        values = self._values(answer)
        first = unit_of(self.unit).from_si(values[0][0])
        return f"read as {len(values)} values, the first being {first:.6g} {self.unit}".strip()

    def shown(self, answer: object) -> str:
        return as_text(answer, self.unit)

    def _judge(
        self, values: list[tuple[float, float]], known: list[Candidate], key: Key
    ) -> Verdict:
        if len(values) != len(known[0].value):
            return Verdict(
                0.0,
                f"There are {len(values)} values for {len(known[0].value)} rows.",
                needs_person=True,
            )

        def wrong_rows(candidate: Candidate) -> list[int]:
            rows = enumerate(zip(values, candidate.value, strict=True), 1)
            return [
                n
                for n, ((value, rounding), target) in rows
                if not is_close(value, target, key.tolerance, rounding)
            ]

        own = np.array([value for value, _ in values])
        if match := best_of(candidate for candidate in known if not wrong_rows(candidate)):
            return verdict_for(match, own)
        wrong = min((wrong_rows(each) for each in known if each.credit == 1), key=len)
        rows = ", ".join(map(str, wrong[:10])) + (", ..." if wrong[10:] else "")
        reason = f"This does not follow from your readings in row {rows}."
        return Verdict(1 - len(wrong) / len(values), reason, own)

    def mark(self, answer: object, key: Key, working: Working) -> Verdict:
        true = base.true_value(key, working)
        if not isinstance(true, np.ndarray):
            raise SchemeError(f"The formula for {key.name} gives {true!r}, not a column of values.")
        if not np.isfinite(true).all():
            raise ZeroDivisionError
        known = list(base.scalar_candidates(key, working))
        working.scheme.true[key.name] = true
        try:
            verdict = self._judge(self._values(answer), known, key)
        except ValueError as error:
            return Verdict(0.0, str(error), needs_person=not isinstance(error, Unanswered))
        base.adopt_mistake(verdict, key, working, {})
        if verdict.value is not None and verdict.value.any():
            working.adopt({key.name: verdict.value}, as_slip=verdict.credit < 1)
            if not verdict.credit and not verdict.match:
                working.unexplained[key.name] = False
        return verdict

    def faults(self, key: Key, working: Working) -> Iterator[str]:
        def verdicts(column: np.ndarray, known: list[Candidate]) -> list[Verdict]:
            return [self._judge([(value, 0.0) for value in column], known, key)]

        return base.confusions(key, base.scalar_values(key, working), verdicts)
