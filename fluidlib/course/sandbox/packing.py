"""Answers as plain JSON data, the only thing that leaves a student's process.

``pack`` runs beside the student's code and may have been tampered with, so ``unpack`` trusts
nothing: whatever it is given, it returns numbers, quantities, text or a harmless stand-in.
"""

import contextlib
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from pint.facets.plain import PlainQuantity

from fluidlib.course.sandbox.job import Calls
from fluidlib.marking.kinds.function import RecordedFunction
from fluidlib.marking.reading import is_blank
from fluidlib.marking.student_side import CallResult, FailedLine, call_function, plain_answer
from fluidlib.marking.tables import MOST_CHARACTERS
from fluidlib.marking.unit_text import unit_from_powers
from fluidlib.units import Quantity

_DEEPEST = 3  # a table is a list of lists
_STAND_INS = {"complex": 1j, "complex128": 1j, "ellipsis": ...}


def pack(value: Any, depth: int = 0) -> Any:
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.item()
    if value is None:
        return None
    if isinstance(value, str):
        return value[: MOST_CHARACTERS + 1 if depth == 0 else 300]
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if type(value) is int and abs(value) < 2**53:
        return value
    if isinstance(value, Real | Decimal):
        try:
            return float(value)
        except OverflowError:
            return float("inf")
    if isinstance(value, PlainQuantity):
        powers = {name: float(power.real) for name, power in value.unit_items()}
        return {"number": pack(value.magnitude, _DEEPEST), "unit": powers}
    if isinstance(value, FailedLine):
        return {"failed": value.text, "error": value.error}
    if isinstance(value, list) and depth < _DEEPEST:
        return [pack(part, depth + 1) for part in value]
    if isinstance(value, dict) and depth < _DEEPEST:
        return {"columns": {name: pack(part, depth + 1) for name, part in value.items()}}
    return {"type": type(value).__name__}


def pack_calls(calls: Calls, results: list[CallResult]) -> dict[str, Any]:
    described = [
        [list(arguments.values()), pack(result.value, _DEEPEST), result.raised, result.was_printed]
        for arguments, result in zip(calls, results, strict=True)
    ]
    return {"calls": described}


def pack_answer(value: Any, calls: Calls) -> Any:
    """Pack an answer: None if it is blank, and for a function what it returns for each call."""
    if is_blank(value):
        return None
    if calls and callable(value):
        return pack_calls(calls, [call_function(value, arguments) for arguments in calls])
    return pack(plain_answer(value))


def is_pending(packed: Any) -> bool:
    """Whether a later cell may yet supply the answer: it is blank, failed, or still a stub."""
    answer = unpack_answer(packed)
    if isinstance(answer, RecordedFunction):
        results = (result for _, result in answer.calls)
        return any(
            r.value is ... or r.raised in ("NotImplementedError", "NameError") for r in results
        )
    return answer is None or isinstance(answer, FailedLine)


def _name(text: object) -> str:
    return text[:40] if isinstance(text, str) and text.isidentifier() else "object"


def unpack(data: Any, depth: int = 0) -> object:
    match data:
        case None | str() | bool() | float() | int():
            return data
        case [*parts] if depth < _DEEPEST:
            return [unpack(part, depth + 1) for part in parts]
        case {"columns": {**columns}} if depth < _DEEPEST:
            return {name: unpack(part, depth + 1) for name, part in columns.items()}
        case {"failed": str(text), "error": str(error)} if depth == 0:
            return FailedLine(text[:200], error[:500])
        case {"number": float() | int() as number, "unit": {**unit}}:
            with contextlib.suppress(AttributeError, TypeError, ValueError, OverflowError):
                written: list[tuple[Any, Any]] = list(unit.items())[:20]
                powers = {_name(name): float(power) for name, power in written}
                return Quantity(float(number), unit_from_powers(powers).pint_unit)
        case {"number": {"type": name}} | {"type": name}:
            return _STAND_INS.get(_name(name)) or type(_name(name), (), {})()
    return object()


def _numbers(values: list[Any]) -> list[float]:
    numbers = (value for value in values if isinstance(value, int | float))
    return [float(number) for number in numbers if abs(number) < 1e300]


def unpack_answer(data: Any, uses: Any = ()) -> object:
    """Return an answer. For a function, ``uses`` are the calls that the student's own code made."""
    if not (isinstance(data, dict) and isinstance(data.get("calls"), list)):
        return unpack(data)
    function = RecordedFunction([], [])
    for call in data["calls"]:
        match call:
            case [[*arguments], value, str(raised), bool(was_printed)]:
                result = CallResult(
                    unpack(value, _DEEPEST), _name(raised) if raised else "", was_printed
                )
                function.calls.append((_numbers(arguments), result))
    for use in uses:
        match use:
            case [[*arguments], float(value)]:
                function.uses.append((_numbers(arguments), value))
    return function
