"""Parts that the Bernoulli figures and widgets share: a Venturi meter, and a hole in a tank."""

import numpy as np

from fluidlib.drawing import DASHED, Pen
from fluidlib.drawing.pen import Point
from fluidlib.drawing.style import INK, MERCURY, MUTED, SKY, SMALL, SOLID, WATER

#: Where the pressure taps are, in inlet diameters along a meter that is 6 long.
INLET_TAP, THROAT_TAP = 0.7, 2.7

_CORNERS = np.array([0, 1.2, 2.3, 3.1, 5.7, 6])
_HALF_TURN = np.linspace(np.pi, 1.5 * np.pi, 8)


def venturi_meter(pen: Pen, ratio: float, reading: float | None, depth: float, label: str) -> None:
    """A meter on the x axis, measured in inlet diameters, with a U-tube down to ``depth``."""
    radius = np.array([1, 1, ratio, ratio, 1, 1]) / 2
    upper, lower = (np.column_stack([_CORNERS, side * radius]) for side in (1, -1))
    pen.polygon([*upper, *lower[::-1]], WATER, None)
    for lane in (-0.55, 0.55):
        pen.curve(_CORNERS, lane * radius, SKY, 1.2)
    pen.line(upper, INK, 2.2)
    pen.line(lower, INK, 2.2)
    if reading is None:
        return
    corner = 0.2 * np.column_stack([np.cos(_HALF_TURN), np.sin(_HALF_TURN)])
    left = corner + np.array([INLET_TAP + 0.2, 0.2 - depth])
    bend = [*left, *(left * (-1, 1) + (INLET_TAP + THROAT_TAP, 0))[::-1]]
    rest = -(depth + 0.45) / 2
    low, high = rest - reading / 2, rest + reading / 2
    pen.pipe([(INLET_TAP, -0.5), *bend, (THROAT_TAP, -ratio / 2)], 9)
    pen.pipe([(INLET_TAP, low), *bend, (THROAT_TAP, high)], 9, MERCURY)
    pen.line([(INLET_TAP + 0.1, low), (THROAT_TAP + 0.1, low)], MUTED, 0.9, DASHED)
    if reading > 0:
        pen.dimension((THROAT_TAP, low), (THROAT_TAP, high), "", -22)
    pen.text((THROAT_TAP, rest), rf"$\Delta h$ = {label}", 32)
    pen.text((INLET_TAP, -depth + 0.12), "mercury", -12, colour=MUTED, size=SMALL)


def _bend(start: Point, corner: Point, end: Point) -> np.ndarray:
    """A smooth line from start to end that cuts the corner."""
    t = np.linspace(0, 1, 12)
    weights = np.column_stack([(1 - t) ** 2, 2 * t * (1 - t), t**2])
    return np.asarray(weights @ np.array([start, corner, end]))


def hole(pen: Pen, contraction_coefficient: float) -> None:
    """A hole of radius 1 in a floor, and its jet. It needs x from −3 to 3, y from −3.4 to 2.6."""
    down = np.linspace(0, 3.4, 30)
    narrowest = contraction_coefficient**0.5
    jet = narrowest + (1 - narrowest) * np.exp(-3.5 * down)
    edge = np.column_stack([jet, -down])
    pen.rectangle((-3, 0), (3, 2.6), WATER, None)
    pen.polygon([(1, 0.1), *edge, *(edge * (-1, 1))[::-1], (-1, 0.1)], WATER, None)
    if contraction_coefficient < 1:
        floor = np.array([(3, 0), (1, 0), (1.5, -0.45), (3, -0.45)])
        above = _bend((2.8, 1.1), (0.8, 0.7), (0.55, 0))
    else:
        lip = np.column_stack([2 + np.cos(_HALF_TURN), -np.sin(_HALF_TURN)])
        floor = np.array([(3, 0), (1, 0), *(lip * (1, 0.9)), (3, 0.9)])
        above = _bend((2.8, 1.8), (0.55, 1.7), (0.55, 0))
    for side in (-1, 1):
        pen.line(np.concatenate([above, edge * (0.55, 1)]) * (side, 1), SKY, 1.2)
        pen.line(edge * (side, 1), SKY, 1.5)
        pen.polygon(floor * (side, 1), SOLID, INK, 1.2)
    pen.line([(0, 2.4), (0, -3.4)], SKY, 1.2)
