"""The three kinds of control that a widget can have."""

import math
from typing import NamedTuple

import numpy as np

from fluidlib._core.display import significant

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
