"""A picture: a page with sketches and charts on it. Nothing is rendered until it is shown."""

from collections.abc import Callable, Iterator, Sequence
from html import escape
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fluidlib.figures._pen import Box, Label, Pen, Point, Shape

Span = tuple[float, float]


class Axis(NamedTuple):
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


class Picture:
    """A page measured in pixels from its lower left corner. ``alt`` says in words what it shows."""

    def __init__(self, alt: str, height: float = 340.0, width: float = 720.0) -> None:
        self.alt, self.width, self.top, self.bottom = alt, width, height, 0.0
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []
        self.charts: list[Chart] = []
        #: Draws in the pixels of the page itself: titles, legends, notes.
        self.page = Pen(self.shapes, self.labels, lambda points: points)

    def sketch(self, x: Span, y: Span, box: Box | None = None, *, to_scale: bool = True) -> Pen:
        """A pen that fits the region x by y into a box (left, bottom, right, top) of the page.

        Both directions get the same scale, unless ``to_scale`` is False.
        """
        near, far = np.reshape(box or (10, 10, self.width - 10, self.top - 10), (2, 2))
        low, high = np.transpose([x, y])
        scale = (far - near) / (high - low)
        if to_scale:
            scale = scale.min()
        shift = (near + far - scale * (low + high)) / 2
        return Pen(self.shapes, self.labels, lambda points: points * scale + shift)

    def chart(
        self,
        x: Axis,
        y: Axis,
        box: Box | None = None,
        backdrop: Callable[[Pen], None] | None = None,
    ) -> Pen:
        """A pen on a pair of axes. Leave 70 pixels left of the box and 52 below for their labels.

        In a widget, keep the axes fixed and pass a module-level function as ``backdrop``: both
        are then drawn once, not for every frame.
        """
        chart = Chart(box or (76, 54, self.width - 20, self.top - 16), x, y, backdrop)
        self.charts.append(chart)
        return chart.pen(self.shapes, self.labels)

    def backdrop(self) -> tuple[list[Shape], list[Label]]:
        shapes: list[Shape] = []
        labels: list[Label] = []
        for chart in self.charts:
            if chart.backdrop:
                chart.backdrop(chart.pen(shapes, labels))
        return shapes, labels

    def flaws(self) -> Iterator[str]:
        """Labels that overlap one another or run off the page."""
        labels = [label for label in self.backdrop()[1] + self.labels if label.text.strip()]
        for label in labels:
            left, bottom, right, top = label.box
            if not (left >= 0 and right <= self.width and self.bottom <= bottom <= top <= self.top):
                yield f"{label.text!r} runs off the page"
        for one, other in combinations(labels, 2):
            a, b = one.box, other.box
            if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]:
                yield f"{one.text!r} overlaps {other.text!r}"

    def png(self, scale: float = 2.0) -> bytes:
        from fluidlib.figures._render import still  # matplotlib's figures are slow to import

        return still(self, scale)

    def save(self, path: str | Path) -> None:
        """Write the picture as a PNG file, for slides or handouts."""
        Path(path).write_bytes(self.png())

    def __repr__(self) -> str:
        return f"<Picture: {self.alt}>"

    def _ipython_display_(self) -> None:
        from IPython.display import HTML, Image, display

        display(Image(self.png(), width=round(self.width), alt=self.alt))
        # JupyterLab drops the alt text of an image, so it also follows as text.
        summary = "<summary><small>The picture in words</small></summary>"
        display(HTML(f"<details>{summary}{escape(self.alt)}</details>"))
