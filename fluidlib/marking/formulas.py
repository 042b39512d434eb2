"""Compiles the formulas of a marking scheme, and holds the library that they may use.

Formulas are the instructor's text, in SI units. They see nothing that a student has defined.
"""

import ast
import importlib
import importlib.util
import math
from collections.abc import Callable
from functools import cache
from types import CodeType
from typing import Any

import numpy as np

from fluidlib.limits import SolverError


class SchemeError(Exception):
    """A marking scheme is faulty. No answer of a student causes this."""


def iterate(step: Callable[[float], float], start: float) -> float:
    """Repeat ``value = step(value)`` until the value stops changing, as one does by hand."""
    value = start
    for _ in range(200):
        previous, value = value, step(value)
        if abs(value - previous) <= 2e-4 * abs(value):
            return value
    raise SolverError("The iteration does not settle.")


def slope(x: Any, y: Any, *, through_origin: bool = False) -> float:
    """Return the slope of the least-squares line through some points."""
    if through_origin:
        return float(np.dot(x, y)) / float(np.dot(x, x))
    return slope(x - np.mean(x), y - np.mean(y), through_origin=True)


def intercept(x: Any, y: Any) -> float:
    """Return where the least-squares line through some points crosses x = 0."""
    return float(np.mean(y) - slope(x, y) * np.mean(x))


def mean(values: Any) -> float:
    return float(np.mean(values))


def _also_for_columns(function: Callable[..., Any]) -> Callable[..., Any]:
    def call(*arguments: Any, **options: Any) -> Any:
        if any(isinstance(argument, np.ndarray) for argument in arguments):
            return np.vectorize(function)(*arguments)
        return function(*arguments, **options)

    return call


_LIBRARY: dict[str, Any] = {
    name: _also_for_columns(value) if callable(value) and name not in ("fsum", "prod") else value
    for name, value in vars(math).items()
    if not name.startswith("_")
} | {f.__name__: f for f in (abs, min, max, round, sum, len, iterate, slope, intercept, mean)}


@cache
def from_library(name: str) -> Any:
    if name in _LIBRARY:
        return _LIBRARY[name]
    if importlib.util.find_spec(f"fluidlib.{name}"):
        return importlib.import_module(f"fluidlib.{name}")
    raise SchemeError(
        f"A formula uses {name}, which is no given, earlier answer or let(). "
        f"If it is a function of your own, first write task.let({name}={name})."
    )


def parse(formula: str) -> ast.Expression:
    try:
        tree = ast.parse(f"({formula.strip()})", mode="eval")
    except SyntaxError as error:
        raise SchemeError(f"The formula “{formula}” is not valid Python: {error.msg}.") from None
    if any(isinstance(node, ast.BitXor) for node in ast.walk(tree)):
        raise SchemeError(f"The formula “{formula}” has ^. In Python a power is **.")
    return tree


@cache
def names_in(formula: str) -> tuple[str, ...]:
    """Return the names that a formula needs: not those of its own lambdas and loops."""
    nodes = list(ast.walk(parse(formula)))
    own = {node.arg for node in nodes if isinstance(node, ast.arg)}
    own |= {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    used = (node.id for node in nodes if isinstance(node, ast.Name) and node.id not in own)
    return tuple(dict.fromkeys(used))


@cache
def compiled(formula: str) -> CodeType:
    return compile(parse(formula), "<marking scheme>", "eval")
