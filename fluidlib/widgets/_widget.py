"""What a widget consists of: controls, presets, and a function from their values to a view."""

import math
import textwrap
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fluidlib._display import significant
from fluidlib.figures._picture import Picture
from fluidlib.figures._style import CAUTION, GRID, MUTED, RED, SMALL
from fluidlib.limits import PhysicsWarning

if TYPE_CHECKING:
    from fluidlib.widgets._frame import Frame

#: The height of every widget's picture. With the equation it fills a 1280×720 screen.
HEIGHT = 440.0
_EQUATION_STRIP = 62.0
#: Seconds between frames while a clock plays.
TICK = 0.05


class Slider(NamedTuple):
    """A number, in the unit that its label names. On a log slider a step is in decades."""

    label: str
    low: float
    high: float
    value: float
    step: float
    log: bool = False

    def stops(self) -> list[float]:
        """Round values from end to end."""
        if self.log:
            decades = np.arange(math.log10(self.low), math.log10(self.high), self.step)
            stops = [float(f"{10**decade:.2g}") for decade in decades]
        else:
            stops = [round(float(x), 10) + 0.0 for x in np.arange(self.low, self.high, self.step)]
        return [self.low, *(stop for stop in stops if self.low < stop < self.high), self.high]

    def format(self, value: float) -> str:
        if self.log:
            return significant(value, 2 if float(f"{value:.2g}") == value else 3)
        text = f"{value:.{len(f'{self.step:f}'.rstrip('0').partition('.')[2])}f}"
        return (text if float(text) == value else f"{value:.4g}").replace("-", "−")


class Choice(NamedTuple):
    """One of a few words. The first is the default."""

    label: str
    options: tuple[str, ...]

    @property
    def value(self) -> str:
        return self.options[0]


class Clock(NamedTuple):
    """A slider from zero that can play by itself, in ``seconds`` of real time."""

    label: str
    high: float
    value: float
    seconds: float = 10.0

    @property
    def low(self) -> float:
        return 0.0

    def stops(self) -> list[float]:
        return [float(x) for x in np.linspace(0, self.high, round(self.seconds / TICK) + 1)]

    def format(self, value: float) -> str:
        return f"{value:.{max(0, 2 - math.floor(math.log10(self.high)))}f}"


Control = Slider | Choice | Clock


class View(NamedTuple):
    """One frame. ``notice`` says that the physics has left its range."""

    picture: Picture
    readouts: Mapping[str, str]
    notice: str = ""


@dataclass(frozen=True, kw_only=True, repr=False)
class Widget:
    """Call it to get the live widget.

    ``draw`` gets each control's value by name. ``drag`` turns a point of the picture, in its
    pixels, into new values for controls.
    """

    title: str
    chapter: int
    equation: str
    controls: Mapping[str, Control]
    presets: Mapping[str, Mapping[str, float | str]]
    draw: Callable[..., View]
    drag: Callable[[Picture, Sequence[float]], Mapping[str, float | str]] | None = None

    def __call__(self, **values: float | str) -> "Frame":
        from fluidlib.widgets._frame import Frame

        return Frame(self, self.settings(values))

    def __repr__(self) -> str:
        return f"<{self.title}: add () to show this widget>"

    def settings(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """A value for every control: the given ones, checked, and defaults for the rest."""
        for name, value in values.items():
            control = self.controls.get(name)
            if control is None:
                raise TypeError(f"There is no control {name!r}. Use {', '.join(self.controls)}.")
            if isinstance(control, Choice):
                if value not in control.options:
                    raise ValueError(f"{name} must be one of {control.options}, not {value!r}.")
            elif not (isinstance(value, Real) and control.low <= float(value) <= control.high):
                raise ValueError(
                    f"{name} sets “{control.label}”: give a plain number "
                    f"from {control.low:g} to {control.high:g}, not {value!r}."
                )
        return {name: values.get(name, control.value) for name, control in self.controls.items()}

    def view(self, **values: Any) -> View:
        """The frame for these values. A warning of the physics becomes its notice."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", PhysicsWarning)
            picture, readouts, notice = self.draw(**self.settings(values))
        notice = notice or next((str(warning.message) for warning in caught), "")
        picture.bottom -= _EQUATION_STRIP
        picture.page.line([(10, 0), (picture.width - 10, 0)], GRID, 1.0)
        picture.page.text((picture.width / 2, -_EQUATION_STRIP / 2), self.equation, size=18.0)
        return View(picture, readouts, notice)

    def still(self, **values: Any) -> Picture:
        """The frame with its readouts drawn in, for a page where nothing can move."""
        picture, readouts, notice = self.view(**values)
        page, y = picture.page, picture.bottom
        page.line([(10, y), (picture.width - 10, y)], GRID, 1.0)
        for index, (name, reading) in enumerate(readouts.items()):
            left = 20 + (index % 2) * picture.width / 2
            y -= 0 if index % 2 else 22
            page.text((left, y), name, align="left", colour=MUTED, size=SMALL)
            page.text((left + picture.width / 2 - 40, y), reading, align="right", size=SMALL)
        for line in textwrap.wrap(notice, 95):
            y -= 22
            page.text((20, y), line, align="left", colour=RED, size=SMALL, backing=CAUTION)
        remark = "A still picture. Run this cell in Jupyter to get the controls."
        page.text((picture.width / 2, y - 28), remark, colour=MUTED, size=SMALL)
        picture.bottom = y - 44
        picture.alt += " " + "; ".join(f"{name}: {text}" for name, text in readouts.items()) + "."
        return picture
