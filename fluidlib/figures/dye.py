"""Dye in a pipe. The laminar thread is exact; the eddies are a sketch, the same on every run."""

import numpy as np

from fluidlib.drawing import Pen
from fluidlib.drawing.style import INK, PURPLE, WATER

#: The length of pipe that is drawn, and the tip of the needle, in diameters.
LENGTH, NEEDLE = 8.0, 0.9

_STRANDS = np.arange(6.0)[:, None]


def unrest(regime: str, x: np.ndarray, time: float) -> np.ndarray:
    """How turbulent each place is, from 0 to 1. ``time`` is in diameters of mean travel."""
    if regime == "laminar":
        return np.zeros_like(x)
    grown = np.clip((x - NEEDLE) / 1.6, 0, 1)
    if regime == "turbulent":
        return np.asarray(grown)
    puffs = np.clip(1.6 * np.sin(1.5 * (x - time) + 3.6), 0, 1) ** 2
    return np.asarray(grown * puffs)


def dyed_pipe(pen: Pen, regime: str, time: float, front: float, fill: str = WATER) -> None:
    """A pipe of diameter 1 along the x axis, whose dye has come a distance ``front``."""
    pen.rectangle((0, -0.5), (LENGTH, 0.5), fill, None)
    x = np.linspace(NEEDLE, min(NEEDLE + front, LENGTH), 110)
    if regime == "laminar":
        pen.line([(NEEDLE, 0), (x[-1], 0)], PURPLE, 3.0)
    else:
        nose = np.sqrt(np.clip((NEEDLE + front - x) / 0.5, 0, 1))
        spread, carried = unrest(regime, x, time) * nose, x - time
        cloud = np.column_stack([x, 0.48 * spread])
        pen.polygon([*cloud, *(cloud * (1, -1))[::-1]], PURPLE, None, opacity=0.22)
        large = (3.1 + 0.73 * _STRANDS) * carried + 2.4 * _STRANDS**2
        small = (11.0 - 0.9 * _STRANDS) * carried + 1.7 * _STRANDS**2 + 2 * time
        along = np.minimum(x + 0.13 * spread * np.cos(small), LENGTH)
        across = spread * (0.32 * np.sin(large) + 0.13 * np.sin(small))
        strands = np.stack([along, across], axis=-1)
        breaks = np.full((len(strands), 1, 2), np.nan)
        pen.line(np.concatenate([strands, breaks], axis=1).reshape(-1, 2), PURPLE, 1.2)
        pen.curve(x, np.where(spread < 0.03, 0.0, np.nan), PURPLE, 3.0)
    for y in (-0.5, 0.5):
        pen.line([(0, y), (LENGTH, y)], INK, 2.2)
    pen.pipe([(0.45, 0.72), (0.45, 0), (NEEDLE, 0)], 3, PURPLE)
