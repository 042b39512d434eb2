"""The formulas of a marking scheme, worked out from the true values and from a student's own.

Formulas are the instructor's text, in SI units. They see the givens, earlier answers, ``math``
and the physics modules, and nothing that a student has defined.
"""

import ast
import importlib
import importlib.util
import itertools
import math
import re
import warnings
from collections.abc import Iterator, Mapping
from functools import cache
from types import CodeType
from typing import Any

from fluidlib.limits import SolverError

_MATH = {name: value for name, value in vars(math).items() if not name.startswith("_")}
_BUILT_IN = {function.__name__: function for function in (abs, min, max, round, sum)}
_SUBSTITUTION = re.compile(r"\s*([^\W\d]\w*)\s*=(?!=)(.+)", re.DOTALL)

#: Values that stand in for the true ones, by name.
Version = dict[str, Any]


class SchemeError(Exception):
    """A marking scheme is faulty. No answer of a student causes this."""


@cache
def _compiled(formula: str) -> tuple[CodeType, tuple[str, ...]]:
    try:
        tree = ast.parse(f"({formula.strip()})", mode="eval")
    except SyntaxError as error:
        raise SchemeError(f"The formula “{formula}” is not valid Python: {error.msg}.") from None
    if any(isinstance(node, ast.BitXor) for node in ast.walk(tree)):
        raise SchemeError(f"The formula “{formula}” has ^. In Python a power is **.")
    names = dict.fromkeys(node.id for node in ast.walk(tree) if isinstance(node, ast.Name))
    return compile(tree, "<marking scheme>", "eval"), tuple(names)


@cache
def _library(name: str) -> Any:
    if found := _BUILT_IN.get(name) or _MATH.get(name):
        return found
    if importlib.util.find_spec(f"fluidlib.{name}"):
        return importlib.import_module(f"fluidlib.{name}")
    raise SchemeError(f"A formula uses {name}, which is no given, earlier answer or let().")


class Scheme:
    def __init__(self) -> None:
        self.true: Version = {}  # givens, and the key to each answer so far
        self.lets: dict[str, str] = {}
        self.theirs: dict[str, list[Any]] = {}  # what the student may be working with instead
        self.slipped: set[str] = set()  # those of them that are wrong, not merely rounded

    def work_out(self, formula: str, version: Mapping[str, Any]) -> Any:
        code, names = _compiled(formula)
        values = {name: self._value(name, version) for name in names}
        with warnings.catch_warnings(action="ignore"):  # any stderr would cost the cell its marks
            return eval(code, {"__builtins__": {}, **values})

    def _value(self, name: str, version: Mapping[str, Any]) -> Any:
        if name in version:
            return version[name]
        if name in self.lets:
            return self.work_out(self.lets[name], version)
        return self.true[name] if name in self.true else _library(name)

    def attempt(self, formula: str, version: Mapping[str, Any]) -> list[Any]:
        """The accepted values of a formula: none, if a student's numbers make no sense in it."""
        try:
            result = self.work_out(formula, version)
        except (ArithmeticError, ValueError, TypeError, SolverError):
            return []
        values = result if isinstance(result, tuple) else (result,)
        return [
            value
            for value in values
            if isinstance(value, str) or (isinstance(value, int | float) and math.isfinite(value))
        ]

    def substitutions(self, mistake: str, version: Mapping[str, Any]) -> Version:
        """For a mistake written as ``"name = formula; ..."``, the values it uses. Else nothing."""
        changed = {}
        for found in filter(None, map(_SUBSTITUTION.fullmatch, mistake.split(";"))):
            self._value(found[1], version)  # refuses a misspelt name
            changed[found[1]] = next(iter(self.attempt(found[2], version)), math.nan)
        return changed

    def with_mistake(self, formula: str, mistake: str, version: Mapping[str, Any]) -> list[Any]:
        """What comes out when a mistake is made, given as a substitution or as its own formula."""
        if changed := self.substitutions(mistake, version):
            return self.attempt(formula, {**version, **changed})
        expected = self.attempt(formula, version)[:1]
        return [v for e in expected for v in self.attempt(mistake, {**version, "expected": e})]

    def _names_in(self, formula: str) -> Iterator[str]:
        for name in _compiled(formula)[1]:
            yield name
            if name in self.lets:
                yield from self._names_in(self.lets[name])

    def versions(self, formula: str) -> Iterator[Version]:
        """The true values first, then every mix of them with the student's own."""
        names = [name for name in dict.fromkeys(self._names_in(formula)) if self.theirs.get(name)]
        for mix in itertools.product(*([None, *self.theirs[name]] for name in names)):
            yield {name: v for name, v in zip(names, mix, strict=True) if v is not None}

    def own_version(self) -> Version:
        return {name: values[0] for name, values in self.theirs.items() if values}
