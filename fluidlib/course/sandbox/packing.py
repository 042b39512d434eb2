"""Answers as plain JSON data, the only thing that leaves a student's process.

``pack`` runs beside the student's code and may have been tampered with, so ``unpack`` trusts
nothing: whatever it is given, it returns a number, a quantity, text or a harmless stand-in.
"""

import contextlib
import io
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import pint
from pint.facets.plain import PlainQuantity

from fluidlib.course.sandbox.job import Calls
from fluidlib.marking.reading import is_blank
from fluidlib.marking.unit_text import unit_from_powers

_STAND_INS = {"complex": 1j, "complex128": 1j, "tuple": (0, 0), "ellipsis": ...}


def pack(value: Any) -> Any:
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.item()
    if value is None or isinstance(value, str):
        return value and value[:200]
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, Real | Decimal):
        try:
            return float(value)
        except OverflowError:
            return float("inf")
    if isinstance(value, PlainQuantity):
        return {
            "number": pack(value.magnitude),
            "unit": {u: float(n.real) for u, n in value.unit_items()},
        }
    return {"type": type(value).__name__}


def pack_answer(value: Any, calls: Calls) -> Any:
    """Pack an answer: None if it is blank, and for a function what it returns for each call."""
    if is_blank(value):
        return None
    if not (calls and callable(value)):
        return pack(value)
    results = []
    for arguments in calls:
        try:
            with contextlib.redirect_stdout(io.StringIO()):
                results.append(pack(value(*arguments)))
        except (Exception, SystemExit) as error:
            results.append({"raised": type(error).__name__})
    return {"results": results}


def is_pending(packed: Any) -> bool:
    """Whether a later cell may yet supply the answer: it is blank, a stub, or lacks a name."""
    unfinished = {"type": "ellipsis"}, {"raised": "NotImplementedError"}, {"raised": "NameError"}
    results = packed.get("results", ()) if isinstance(packed, dict) else ()
    return packed is None or any(result in unfinished for result in results)


def _name(text: object) -> str:
    return text[:40] if isinstance(text, str) and text.isidentifier() else "object"


def unpack(data: Any) -> object:
    if data is None or isinstance(data, str | bool | float | int):
        return data
    if not isinstance(data, dict):
        return object()
    if "unit" in data:
        number = data.get("number")
        if not isinstance(number, float):
            return unpack({"type": number.get("type")} if isinstance(number, dict) else {})
        with contextlib.suppress(AttributeError, TypeError, ValueError):
            powers = {_name(name): float(power) for name, power in list(data["unit"].items())[:20]}
            return pint.Quantity(number, unit_from_powers(powers))
    name = _name(data.get("type"))
    return _STAND_INS.get(name) or type(name, (), {})()


def unpack_answer(data: Any, calls: Calls) -> object:
    """Return the answer, or a function that replays what the student's function did."""
    if not (isinstance(data, dict) and isinstance(data.get("results"), list)):
        return unpack(data)
    results = dict(zip(map(tuple, calls), data["results"], strict=False))

    def replay(*arguments: float) -> object:
        result = results.get(arguments)
        if isinstance(result, dict) and "raised" in result:
            name = _name(result["raised"])
            raise (
                NotImplementedError
                if name == "NotImplementedError"
                else type(name, (Exception,), {})
            )
        return unpack(result)

    return replay
