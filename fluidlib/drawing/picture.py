"""A picture: a page with sketches and charts on it. Nothing is rendered until it is shown."""

from collections.abc import Callable, Iterator
from html import escape
from itertools import combinations
from pathlib import Path

import numpy as np

from fluidlib.drawing.pen import Box, Pen
from fluidlib.drawing.scene import Axis, Chart, Scene

Span = tuple[float, float]


class Picture(Scene):
    """A page measured in pixels from its lower left corner. ``alt`` says in words what it shows."""

    def __init__(self, alt: str, height: float = 340.0, width: float = 720.0) -> None:
        super().__init__(width, height)
        self.alt = alt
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
        from fluidlib.drawing.render import still  # matplotlib's figures are slow to import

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
