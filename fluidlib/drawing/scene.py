"""What is on a page, as data: its size, shapes, labels and charts. ``render`` makes the pixels."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from fluidlib.drawing.pen import Box, Label, Pen, Point, Shape


class Axis(NamedTuple):
    """One axis of a chart. Put the unit in its label."""

    label: str
    low: float
    high: float
    log: bool = False
    ticks: tuple[float, ...] | None = None


class Chart(NamedTuple):
    """The part of a chart that a widget draws once: its frame, and curves that never move."""

    box: Box
    x: Axis
    y: Axis
    backdrop: Callable[[Pen], None] | None

    def _scaled(self, points: Sequence[Point] | np.ndarray) -> np.ndarray:
        scaled = np.array(points, dtype=float)
        for index, axis in enumerate((self.x, self.y)):
            if axis.log:
                scaled[..., index] = np.log10(scaled[..., index])
        return scaled

    def _fit(self) -> tuple[np.ndarray, np.ndarray]:
        low, high = self._scaled([(self.x.low, self.y.low), (self.x.high, self.y.high)])
        near, far = np.reshape(self.box, (2, 2))
        scale = (far - near) / (high - low)
        return scale, near - scale * low

    def pen(self, shapes: list[Shape], labels: list[Label]) -> Pen:
        scale, shift = self._fit()
        return Pen(shapes, labels, lambda points: self._scaled(points) * scale + shift, self.box)

    def values_at(self, pixel: Point) -> tuple[float, float]:
        """What the axes read at a point of the page."""
        scale, shift = self._fit()
        x, y = map(float, (np.asarray(pixel) - shift) / scale)
        return 10**x if self.x.log else x, 10**y if self.y.log else y


class Scene:
    """A page measured in pixels from its lower left corner, and what has been drawn on it."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.top, self.bottom = width, height, 0.0
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []
        self.charts: list[Chart] = []

    def backdrop(self) -> tuple[list[Shape], list[Label]]:
        shapes: list[Shape] = []
        labels: list[Label] = []
        for chart in self.charts:
            if chart.backdrop:
                chart.backdrop(chart.pen(shapes, labels))
        return shapes, labels
