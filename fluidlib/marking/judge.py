"""Compares one answer with the values it might be, and words the verdict.

No sentence here gives a value away. Chapter problems and assignments both come through here.
"""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import pint

from fluidlib._core.formula import radians_in
from fluidlib.marking.reading import Reading, Unanswered, read, read_choice

UNIT_CREDIT = 0.5  # for the right number with no unit, or a wrong one
DIGITS_CREDIT = 0.75  # for the right value with a silly number of digits
MISTAKE_CREDIT = 0.5  # for a named mistake, unless its author says otherwise

_UNITS, _DIGITS = "0.3 Units", "0.4 Significant digits"
_WRONG = "This is not the right value. Check the equation first, then what you put into it."


class Candidate(NamedTuple):
    """A value in SI units, or a word, that an answer might be; and what that would earn."""

    value: Any
    credit: float = 1.0
    reason: str = "Right."
    mistake: str = ""


class Verdict(NamedTuple):
    """``value`` is the answer in SI units, or the word chosen; None if it could not be read."""

    credit: float
    reason: str
    value: Any = None
    mistake: str = ""
    reread: str = ""  # set when the fault is one of form, which the first chapter covers


class Measure(NamedTuple):
    """An answer in SI units, with what is wrong with its unit, if anything."""

    value: float
    reading: Reading
    unit_fault: str = ""


@lru_cache(maxsize=256)
def _asked(unit: str) -> tuple[Any, float, float]:
    """The SI unit for a question's unit, the factor to it, and the power of the radian in it."""
    one = read(f"1 {unit}").quantity
    return one.to_base_units().units, float(one.to_base_units().magnitude), radians_in(one)


def unit_text(quantity: Any) -> str:
    return re.sub(r"\b(m?)l\b", r"\1L", f"{quantity.units:~P}").replace("⋅", "·")


@lru_cache(maxsize=4096)
def from_si(value: float, unit: str) -> float:
    """An SI value as a number in a question's unit."""
    return float(pint.Quantity(value, _asked(unit)[0]).m_as(read(f"1 {unit}").quantity.units))


def measure(answer: object, unit: str) -> Measure:
    """Read an answer to a question that expects the dimension of ``unit``."""
    return _measure_text(answer, unit) if type(answer) is str else _measure(read(answer), unit)


@lru_cache(maxsize=4096)
def _measure_text(answer: str, unit: str) -> Measure:
    """A class, or a proof over many ids, gives the same answers again and again."""
    return _measure(read(answer), unit)


def _measure(reading: Reading, unit: str) -> Measure:
    quantity = reading.quantity
    si_unit, factor, radians = _asked(unit)
    base = quantity.to_base_units()
    wanted = f"a unit such as {unit}" if unit else "no unit"
    if quantity.unitless and not unit_text(quantity) and unit not in ("", "%"):
        return Measure(base.magnitude, reading, f"The unit is missing: it needs {wanted}.")
    turns = radians_in(quantity)
    if base.dimensionality == si_unit.dimensionality:
        if radians and not turns and not base.dimensionless:
            # A speed of rotation in Hz or 1/min counts turns, though pint would count radians.
            in_turns = factor != 1 or "hertz" in str(quantity.units)
            return Measure(base.magnitude * (math.tau if in_turns else 1), reading)
        if turns == radians or not base.dimensionless:
            return Measure(base.magnitude, reading)
    fault = f"The unit is wrong: {unit_text(quantity)} does not fit here. It needs {wanted}."
    return Measure(base.magnitude, reading, fault)


def _rounding(reading: Reading) -> float:
    """Half a unit in the last digit written, as a fraction; everyone is held to two digits."""
    number = abs(reading.quantity.magnitude)
    if not number:
        return 0.0
    last_place = math.floor(math.log10(number)) - max(reading.fewest_digits, 2) + 1
    return float(0.5 * 10.0**last_place / number)


def is_close(value: float, target: float, tolerance: float, rounding: float = 0.0) -> bool:
    """Within the tolerance, or what a value within half the tolerance would be rounded to."""
    allowed = max(tolerance * abs(target), tolerance / 2 * abs(target) + rounding * abs(value))
    return abs(value - target) <= allowed * (1 + 1e-9) + 1e-14


def _best(matching: Iterable[tuple[float, Candidate]]) -> Candidate | None:
    """Of candidates with their distances, the first with full credit, or else the nearest."""
    mistakes: list[tuple[float, float, int, Candidate]] = []
    for distance, candidate in matching:
        if candidate.credit == 1:
            return candidate
        mistakes.append((round(distance, 9), -candidate.credit, len(mistakes), candidate))
    return min(mistakes)[-1] if mistakes else None


def power_of_ten_off(value: float, target: float, tolerance: float) -> int:
    if value * target <= 0:
        return 0
    power = round(math.log10(value / target))
    return power if abs(power) <= 12 and is_close(value, target * 10.0**power, tolerance) else 0


def _hint(value: float, targets: Sequence[float], tolerance: float, reading: Reading) -> str:
    for target in targets:
        if reading.most_digits == 1 and is_close(value, target, 0, 10 * _rounding(reading)):
            return "One significant digit is too rough to judge. Give two or three."
        if is_close(-value, target, tolerance):
            return (
                "The size is right but the sign is not. Check which direction counts as positive."
            )
        if power_of_ten_off(value, target, tolerance):
            return "This is off by a power of ten. Convert everything to SI units before you start."
        if is_close(value, target, tolerance + 0.04):
            return "This is close, but not close enough. Use the given values, and round last."
    return _WRONG


def _digits_fault(reading: Reading, digits: tuple[int, int] | None) -> str:
    if not digits or (reading.fewest_digits <= digits[1] and reading.most_digits >= digits[0]):
        return ""
    if reading.fewest_digits > digits[1]:
        return "It has more significant digits than the data justify. Round a final answer."
    return "It has too few significant digits: the data justify more."


def judge_number(
    answer: object,
    unit: str,
    candidates: Iterable[Candidate],
    tolerance: float,
    digits: tuple[int, int] | None = None,
) -> Verdict:
    """The best that the answer earns among the candidates, the true value coming first."""
    try:
        value, reading, unit_fault = measure(answer, unit)
    except ValueError as error:
        return Verdict(0.0, str(error))
    # Without a fitting unit the number may be meant in SI, or in the unit that the question names.
    meanings = [value]
    if unit_fault or (unit == "%" and not unit_text(reading.quantity)):
        meanings.append(reading.quantity.magnitude * _asked(unit)[1])
    rounding = _rounding(reading)
    tried: list[Candidate] = []

    def matching() -> Iterable[tuple[float, Candidate]]:
        for candidate in candidates:
            tried.append(candidate)
            for meant in meanings:
                if is_close(meant, candidate.value, tolerance, rounding):
                    yield abs(candidate.value / (meant or 1) - 1), candidate._replace(value=meant)

    found = _best(matching())
    if found is None:
        targets = [candidate.value for candidate in tried if not candidate.mistake]
        return Verdict(0.0, unit_fault or _hint(value, targets, tolerance, reading), value)
    if unit_fault:
        fault, share, kind, reread = (
            unit_fault,
            UNIT_CREDIT,
            "The unit is missing or wrong.",
            _UNITS,
        )
    elif fault := _digits_fault(reading, digits):
        share, kind, reread = DIGITS_CREDIT, fault, _DIGITS
    else:
        return Verdict(found.credit, found.reason, found.value, found.mistake)
    reason = "The number is right." if found.reason == "Right." else found.reason
    return Verdict(
        found.credit * share,
        f"{reason} {fault}",
        found.value,
        found.mistake or kind,
        reread if found.credit == 1 else "",
    )


def judge_choice(
    answer: object, options: Sequence[str], candidates: Iterable[Candidate]
) -> Verdict:
    try:
        word = read_choice(answer, options)
    except ValueError as error:
        return Verdict(0.0, str(error))
    found = _best((0, candidate) for candidate in candidates if candidate.value == word)
    if found is None:
        return Verdict(0.0, "This is not the right choice.", word)
    return Verdict(found.credit, found.reason, word, found.mistake)


def judge_results(
    results: Sequence[float], candidates: Iterable[Candidate], tolerance: float
) -> Verdict:
    """Judge what a function returned for several inputs. Each candidate holds as many values."""

    def fits(candidate: Candidate) -> bool:
        return all(
            is_close(*pair, tolerance) for pair in zip(results, candidate.value, strict=True)
        )

    found = _best((0, candidate) for candidate in candidates if fits(candidate))
    if found is None:
        return Verdict(
            0.0,
            "Tried on other numbers, your function gives wrong values. Check the formula, and "
            "that it uses only its own arguments.",
        )
    return Verdict(found.credit, found.reason, None, found.mistake)


def shown(answer: object) -> str:
    """An answer as the feedback repeats it."""
    if isinstance(answer, str):
        return answer.strip()[:100]
    if isinstance(answer, bool):
        return str(answer)
    try:
        quantity = read(answer).quantity
    except Unanswered:
        return ""
    except ValueError:
        return "(a function)" if callable(answer) else "(not readable)"
    # A product of givens carries units such as kg·mm/(m²·mPa·s²), which hide its size.
    if len(list(quantity.unit_items())) > 2 or (quantity.unitless and "%" not in f"{quantity:~}"):
        quantity = quantity.to_base_units()
        quantity = next(
            (quantity.to(u) for u in ("Pa", "N", "W", "Pa/m") if quantity.check(u)), quantity
        )
    return f"{quantity.magnitude:.6g} {unit_text(quantity)}".strip()
