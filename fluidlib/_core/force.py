"""A force in a plane."""

from typing import Any, NamedTuple

import numpy as np


class Force(NamedTuple):
    """A force in N, with ``x`` to the right and ``y`` up. It unpacks: ``x, y = force``.

    >>> Force(3.0, 4.0).magnitude
    5.0
    """

    x: Any
    y: Any

    @property
    def magnitude(self) -> Any:
        """The size of the resultant, √(x² + y²)."""
        return (self.x**2 + self.y**2) ** 0.5

    @property
    def angle(self) -> Any:
        """The direction in radians, anticlockwise from the x axis."""
        angle = np.arctan2(self.y, self.x)
        return float(angle) if isinstance(angle, float) else angle
