"""Notices when an edit of the givens changes the numbers that students already have."""

import ast
import contextlib
import re
from collections.abc import Mapping
from html import unescape

from fluidlib.course.sandbox.cells import statements
from fluidlib.marking import Given
from fluidlib.marking.givens import book_value, leader_of, pick_values

#: By the name of each given: all that decides its value for any student id.
Numbers = dict[str, str]


def _in_si(text: str) -> str:
    return f"{book_value(text).in_si:.9g}"


def numbers_of(givens: Mapping[str, Given]) -> Numbers:
    """Describe the givens in SI units, so that new wording or another unit changes nothing."""
    numbers = {}
    for name, given in givens.items():
        book = book_value(given.book)
        values = (f"{book.unit.to_si(number):.9g}" for number in (book.number, *given.choices))
        picked_by = f" by {leader_of(name, givens)}" if given.choices else ""
        numbers[name] = ", ".join(values) + picked_by
    return numbers


def changed_givens(earlier: Numbers, now: Numbers) -> list[str]:
    """Return the givens that are gone, or have other values. A new given changes nobody's."""
    return [name for name, values in earlier.items() if now.get(name) != values]


def numbers_in_code(code: str) -> Numbers:
    """Read the numbers of ``name=Given(...)`` in some code, without running it.

    Only a given that is written with plain numbers can be read in that way.
    """
    givens: dict[str, Given] = {}
    for statement in statements(code):
        for node in ast.walk(statement):
            match node:
                case ast.keyword(str(name), ast.Call(ast.Name("Given"), arguments, keywords)):
                    with contextlib.suppress(ValueError, TypeError):
                        named = {str(k.arg): ast.literal_eval(k.value) for k in keywords}
                        given = Given(*map(ast.literal_eval, arguments), **named)
                        if not given.like or given.like in givens:
                            givens.setdefault(name, given)
    try:
        return numbers_of(givens)
    except (ValueError, TypeError, OverflowError):
        return {}


def differences_in_table(
    table: str, assignment: str, student_id: str, givens: Mapping[str, Given]
) -> list[str]:
    """Compare a saved table of givens, in HTML, with the values that this id gets now."""
    ours = pick_values(assignment, student_id, givens)
    differences = []
    for text, name in re.findall(r"<td>([^<]{1,100})</td><td>given\.(\w+)</td>", table):
        if name not in ours or unescape(text) == ours[name][1]:
            continue
        with contextlib.suppress(ValueError):
            if _in_si(unescape(text)) != _in_si(ours[name][1]):
                differences.append(f"{name} is {unescape(text)} there, but {ours[name][1]} here")
    return differences
