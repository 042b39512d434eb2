"""Works out a marking scheme's formulas, from the true values or from any version of them."""

import math
import re
import warnings
from typing import Any, NamedTuple

import numpy as np

from fluidlib.limits import SolverError
from fluidlib.marking import rounding
from fluidlib.marking.formulas import compiled, from_library, names_in

_SUBSTITUTION = re.compile(r"\s*([^\W\d]\w*)\s*=(?!=)(.+)", re.DOTALL)
_MOST_SUMS = 24  # that are tried for their rounding
_WIDEST_ROUNDING = 0.25

#: Values that stand in for the true ones, by name.
Version = dict[str, Any]


class Step(NamedTuple):
    """A formula with a name: a ``let``, or with arguments the key to a function."""

    formula: str
    arguments: tuple[str, ...] = ()


def _is_usable(value: Any) -> bool:
    if isinstance(value, int | float):
        return math.isfinite(value)
    if isinstance(value, np.ndarray):
        return bool(np.isfinite(value).all())
    return isinstance(value, str | list | set) or callable(value)


def substituted(mistake: str) -> dict[str, str]:
    """Return the formula for each name in a mistake such as ``"bore = outer; g = 10"``."""
    found = filter(None, map(_SUBSTITUTION.fullmatch, mistake.split(";")))
    return {each[1]: each[2] for each in found}


def formulas_in(mistake: str) -> list[str]:
    """Return a mistake's own formula, or those that it substitutes. An empty one has none."""
    return [f"({formula})" for formula in substituted(mistake).values() or [mistake] if formula]


class Scheme:
    def __init__(self) -> None:
        #: The givens, and the key to each answer so far.
        self.true: Version = {}
        self.steps: dict[str, Step] = {}

    def work_out(
        self, formula: str, version: Version, nudger: rounding.Nudger | None = None
    ) -> Any:
        """Return a formula's value. Its errors are raised."""
        with warnings.catch_warnings(action="ignore"):  # any stderr would cost the cell its marks
            return self._evaluate(formula, dict(version), version, nudger)

    def _evaluate(
        self, formula: str, known: Version, version: Version, nudger: rounding.Nudger | None
    ) -> Any:
        """Evaluate a formula. ``known`` collects the steps, so that each is worked out once."""
        for name in names_in(formula):
            if name not in known:
                known[name] = self._value(name, known, version, nudger)
        values = {name: known[name] for name in names_in(formula)}
        code = rounding.compiled_with_hook(formula) if nudger else compiled(formula)
        return eval(code, {"__builtins__": {}, rounding.HOOK: nudger, **values})

    def _value(
        self, name: str, known: Version, version: Version, nudger: rounding.Nudger | None
    ) -> Any:
        if name not in self.steps:
            return self.true[name] if name in self.true else from_library(name)
        formula, arguments = self.steps[name]
        if not arguments:
            return self._evaluate(formula, known, version, nudger)

        def function(*values: Any, **named: Any) -> Any:
            inner = version | dict(zip(arguments, values, strict=False)) | named
            result = self._evaluate(formula, dict(inner), inner, nudger)
            return result[0] if isinstance(result, tuple) else result

        return function

    def attempt(
        self, formula: str, version: Version, nudger: rounding.Nudger | None = None
    ) -> list[Any]:
        """Return the accepted values of a formula: none, if a student's numbers break it."""
        try:
            result = self.work_out(formula, version, nudger)
        except (ArithmeticError, ValueError, TypeError, SolverError):
            return []
        return list(filter(_is_usable, result if isinstance(result, tuple) else [result]))

    def substitutions(self, mistake: str, version: Version) -> Version:
        """Return the values that a mistake substitutes, if it is of that form."""
        changed = {}
        for name, formula in substituted(mistake).items():
            if not (name in version or name in self.steps or name in self.true):
                from_library(name)  # refuses a misspelt name
            changed[name] = next(iter(self.attempt(formula, version)), math.nan)
        return changed

    def with_mistake(self, formula: str, mistake: str, version: Version) -> list[Any]:
        """Return what comes out when a mistake is made."""
        if changed := self.substitutions(mistake, version):
            return self.attempt(formula, version | changed)
        if "expected" not in names_in(mistake):
            return self.attempt(mistake, version)
        expected = self.attempt(formula, version)[:1]
        return [
            v for right in expected for v in self.attempt(mistake, version | {"expected": right})
        ]

    def depends_on(self, formula: str) -> list[str]:
        """Return the names in a formula, and those in the steps that it uses."""
        found = list(names_in(formula))
        for name in found:  # grows as it is read
            if step := self.steps.get(name):
                found += [n for n in names_in(step.formula) if n not in (*found, *step.arguments)]
        return found

    def rounding_error(self, formula: str, version: Version) -> float:
        """Return how far three-digit working can move a formula's value, as a fraction."""
        counter = rounding.Nudger(chosen=0)
        exact = self.attempt(formula, version, counter)[:1]
        if not exact or not isinstance(exact[0], float) or not exact[0]:
            return 0.0
        error = 0.0
        for chosen in range(1, min(counter.count, _MOST_SUMS) + 1):
            for moved in self.attempt(formula, version, rounding.Nudger(chosen))[:1]:
                error += abs(moved / exact[0] - 1)
        return min(error, _WIDEST_ROUNDING)
