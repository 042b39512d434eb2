"""Notes the calls that a student's own code makes to a function that is marked.

From these, marking can tell that a later answer is wrong only because that function is.
"""

import contextlib
import functools
import inspect
from collections import deque
from collections.abc import Callable, Sequence
from typing import Any

from fluidlib.marking.reading import read
from fluidlib.marking.student_side import matched_arguments

_MOST_USES = 24  # the last ones; an iteration makes many


class Trace:
    def __init__(self, function: Callable[..., Any], names: Sequence[str]) -> None:
        self.function, self._names = function, names
        self._calls: deque[tuple[tuple[Any, ...], dict[str, Any], Any]] = deque(maxlen=_MOST_USES)

        @functools.wraps(function)
        def traced(*values: Any, **named: Any) -> Any:
            result = function(*values, **named)
            self._calls.append((values, named, result))
            return result

        #: Takes the function's place in the notebook.
        self.traced: Any = traced

    def uses(self) -> list[tuple[list[float], float]]:
        """Return each call's arguments, in the order that was asked for, and its result, in SI."""
        found = []
        for values, named, result in self._calls:
            with contextlib.suppress(TypeError, ValueError, KeyError):
                given = inspect.signature(self.function).bind(*values, **named).arguments
                order = self._names if matched_arguments(self.function, self._names) else given
                found.append(([read(given[name]).in_si for name in order], read(result).in_si))
        return found
