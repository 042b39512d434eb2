"""What fluidlib says when a formula is used beyond its limits.

A warning means that the result was computed but deserves doubt. Impossible input raises
``ValueError`` instead.
"""

import sys
import warnings
from functools import lru_cache
from types import CodeType
from typing import Any

__all__ = [
    "CavitationWarning",
    "CompressibilityWarning",
    "OutOfRangeWarning",
    "PhysicsWarning",
    "SolverError",
    "TransitionalFlowWarning",
    "UnitError",
    "UnitWarning",
]


class UnitError(ValueError):
    """An argument has the wrong unit."""


class SolverError(RuntimeError):
    """An iteration found no answer."""


class PhysicsWarning(UserWarning):
    """The parent of every fluidlib warning."""


class TransitionalFlowWarning(PhysicsWarning):
    """The Reynolds number is between 2000 and 4000, where no formula is reliable."""


class OutOfRangeWarning(PhysicsWarning):
    """A formula is used outside the range for which it was derived or measured."""


class CompressibilityWarning(PhysicsWarning):
    """The Mach number is above 0.3, so the density is no longer constant."""


class CavitationWarning(PhysicsWarning):
    """The pressure is below the vapour pressure, so the liquid boils."""


class UnitWarning(PhysicsWarning):
    """A plain number looks as if it was meant in another unit than SI."""


@lru_cache(maxsize=32)
def _already_shown(cell: CodeType, identity: int) -> dict[Any, Any]:
    """Python's record of shown warnings, new for each run of a notebook cell."""
    return {}


def warn(category: type[PhysicsWarning], message: str) -> None:
    """Issue a warning at the line that called into fluidlib."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("fluidlib."):
        frame, level = frame.f_back, level + 1
    if "get_ipython" in frame.f_globals:
        # A cell's file name is a temporary path that means nothing to a reader.
        shown = _already_shown(frame.f_code, id(frame.f_code))
        warnings.warn_explicit(message, category, "line", frame.f_lineno, registry=shown)
    else:
        warnings.warn(message, category, stacklevel=level)
