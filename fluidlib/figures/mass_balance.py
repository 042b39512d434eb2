"""Drawings for continuity: streamlines, control volumes, changes of width, junctions."""

import math
from collections.abc import Sequence

import numpy as np

from fluidlib import continuity
from fluidlib._core.formula import GRAVITY
from fluidlib.drawing import DASHED, Pen, Picture, parts
from fluidlib.drawing.style import BLUE, GRID, INK, MUTED, PURPLE, SKY, SMALL, SOLID, WATER, WHITE

__all__ = [
    "branching",
    "control_volume",
    "passage",
    "slug",
    "streamlines",
    "t_piece",
    "tank",
    "tap_stream",
]


def _plain(*labels: str) -> str:
    text = "; ".join(label for label in labels if label).replace("\n", ", ")
    return text.replace("$", "").replace("_", "")


def _blend(x: np.ndarray, start: float, end: float, before: float, after: float) -> np.ndarray:
    """A value that passes smoothly from ``before`` to ``after`` between two places."""
    share = (1 - np.cos(np.pi * np.clip((x - start) / (end - start), 0, 1))) / 2
    return np.asarray(before + (after - before) * share)


def _walls(pen: Pen, x: np.ndarray, half: np.ndarray, fill: str = WATER) -> None:
    upper, lower = np.column_stack([x, half]), np.column_stack([x, -half])
    pen.polygon([*upper, *lower[::-1]], fill, None)
    pen.line(upper, INK, 2.2)
    pen.line(lower, INK, 2.2)


def streamlines() -> Picture:
    """Streamlines in a channel of constant depth that narrows to half its width."""
    picture = Picture(
        "A channel narrows to half its width. Velocity arrows touch the streamlines. The strip "
        "between two streamlines, a stream tube, is shaded. Where the streamlines are twice as "
        "close together, the arrows are twice as long.",
        290,
    )
    pen = picture.sketch((0, 14), (-2.8, 2.8))
    x = np.linspace(0.3, 13.7, 135)
    half = _blend(x, 4, 10, 2.4, 1.2)
    _walls(pen, x, half)
    lanes = np.array([-2, -1, 0, 1, 2]) / 3
    tube = [np.column_stack([x, lane * half]) for lane in lanes[3:]]
    pen.polygon([*tube[0], *tube[1][::-1]], SKY, None, opacity=0.45)
    for lane in lanes:
        pen.curve(x, lane * half, SKY, 1.6)
        for index in (8, 60, 112):
            at = np.array([x[index], lane * half[index]])
            direction = np.array([1, lane * np.gradient(half, x)[index]])
            pen.arrow(at, at + direction * 2.0 / half[index])
            pen.dots([at], BLUE, 5)
    pen.callout((x[98], half[98] / 2), "stream tube", 16, 84)
    pen.callout((x[98], lanes[0] * half[98]), "streamline", 30, -54)
    pen.text((3.2, 0.4), "slow", colour=BLUE)
    pen.text((12.9, 1.2), "fast", dy=14, colour=BLUE)
    return picture


def slug(*, section: str, speed: str, length: str = "", gas: bool = False) -> Picture:
    """A round pipe. With a ``length``, the fluid that has passed a section is shaded."""
    shaded = " The fluid that has just passed one section fills a cylinder." if length else ""
    alt = f"Fluid flows along a round pipe.{shaded} Marked: {_plain(section, speed, length)}."
    picture = Picture(alt, 200 if length else 160)
    pen = picture.sketch((0, 14), (-1.8 if length else -1.1, 1.8))
    turn = np.linspace(-np.pi / 2, 3 * np.pi / 2, 61)

    def ring(x: float) -> np.ndarray:
        return np.column_stack([x + 0.35 * np.cos(turn), 0.9 * np.sin(turn)])

    pen.polygon([*ring(12.6)[:31], *ring(1.4)[30:]], GRID if gas else WATER, INK, 2.2)
    pen.line(ring(1.4), INK, 2.2)
    if length:
        pen.polygon([*ring(8.6)[:31], *ring(5)[30:]], SKY, BLUE, 1.0, opacity=0.45)
        pen.dimension((5, -0.9), (8.6, -0.9), length, -16)
    pen.polygon(ring(5), SKY, BLUE, 1.5)
    pen.callout((5, 0.6), section, 22, 40)
    pen.arrow((2.4, 0), (4.1, 0), width=3.0)
    pen.text((3.15, 0.42), speed, colour=BLUE)
    return picture


def control_volume() -> Picture:
    """A boundary round a machine of unknown insides."""
    picture = Picture(
        "A dashed boundary, the control volume, surrounds a machine. It cuts two pipes through "
        "which mass flows in and one through which mass flows out. What happens inside is unknown.",
        250,
    )
    pen = picture.sketch((0, 14), (-2.3, 2.6))
    pen.rectangle((5.2, -1.5), (8.8, 1.5))
    pipes = ((2.6, 5.2, 0.8, 26), (2.6, 5.2, -0.8, 18), (8.8, 11.4, 0, 32))
    for number, (start, end, y, bore) in enumerate(pipes, 1):
        pen.pipe([(start, y), (end, y)], bore)
        cut = 4 if start < 5 else 10
        pen.arrow((cut - 0.8, y), (cut + 0.8, y), width=2.6)
        at, dx, way = (start, -10, "in") if start < 5 else (end, 10, "out")
        pen.text((at, y), rf"$\dot m_{number}$ {way}", dx, colour=BLUE)
    pen.text((7, 0), "anything at all:\na pump, a tank,\na whole factory")
    parts.control_volume(pen, (4, -2), (10, 2))
    pen.text((7, 2), "control volume", dy=14, colour=PURPLE)
    return picture


def passage(
    *,
    inlet_diameter: float,
    outlet_diameter: float,
    inlet: str,
    outlet: str,
    piston: bool = False,
    gas: bool = False,
) -> Picture:
    """A round passage that changes its width, with a label at each end. The widths are to scale."""
    picture = Picture(
        f"A passage narrows from section 1 ({_plain(inlet)}) to section 2 ({_plain(outlet)}). "
        f"A control volume cuts it at both.{' A piston drives the flow.' if piston else ''}",
        250,
    )
    pen = picture.sketch((0, 14), (-2.8, 2.1))
    x = np.linspace(1.2, 11.6, 105)
    ratio = outlet_diameter / inlet_diameter
    _walls(pen, x, _blend(x, 5.6, 8.6, 1.1, 1.1 * ratio), GRID if gas else WATER)
    if piston:
        pen.rectangle((1.15, -1.06), (2.2, 1.06), WHITE, None)
        pen.rectangle((0.3, -0.14), (2.2, 0.14))
        pen.rectangle((2.2, -1.08), (2.7, 1.08))
    parts.control_volume(pen, (3.6, -1.4), (10.4, 1.4))
    pen.arrow((3.3, 0), (4.0, 0), width=2.6)
    pen.arrow((11.7, 0), (13.7, 0), width=2.6)
    for number, (at, label) in enumerate(((3.6, inlet), (10.4, outlet)), 1):
        pen.station((at, 1.4), str(number))
        pen.text((at, -2.15), label)
    pen.text((7, 1.4), "control volume", dy=14, colour=PURPLE, size=SMALL)
    return picture


def tap_stream(*, diameter: float, speed: float, fall: float) -> Picture:
    """The stream under a tap, to scale, with the speed of free fall."""
    z = np.linspace(0, 1.12 * fall, 57)
    area = continuity.circle_area(diameter=diameter)
    speeds = np.sqrt(speed**2 + 2 * GRAVITY * z)
    half = np.sqrt(continuity.flow_rate(speed=speed, area=area) / speeds / math.pi)
    picture = Picture(
        f"Water leaves a tap {1000 * diameter:g} mm wide at {speed:.2f} m/s. The stream narrows "
        f"as it falls, fastest at the top. Its diameter {1000 * fall:g} mm lower is asked.",
        340,
    )
    pen = picture.sketch((-fall, fall), (-1.14 * fall, 3.2 * diameter))
    outline = [*np.column_stack([half, -z]), *np.column_stack([-half, -z])[::-1]]
    pen.polygon(outline, WATER, None)
    for side in (-1, 1):
        pen.curve(side * half, -z, BLUE, 1.5)
    arc = np.linspace(np.pi / 2, 0, 16)
    elbow = np.column_stack([1.6 * np.cos(arc) - 1.6, 1.6 * np.sin(arc) + 0.7])
    pen.pipe(diameter * np.array([(-7, 2.3), *elbow, (0, 0.08)]), pen.pixels(diameter), SOLID)
    labels = (f"$D_1$ = {1000 * diameter:g} mm,  $v_1$ = {speed:.2f} m/s", "$D_2$ = ?")
    for number, (index, label) in enumerate(zip((0, 50), labels, strict=True), 1):
        pen.line([(-diameter, -z[index]), (1.4 * diameter, -z[index])], PURPLE, 1.8, DASHED)
        pen.station((1.4 * diameter, -z[index]), str(number), 16, 0)
        pen.text((1.4 * diameter, -z[index]), label, 36)
    pen.dimension((-diameter, -fall), (-diameter, 0), f"Δ$h$ = {1000 * fall:g} mm", 26)
    return picture


def draw_tee(pen: Pen, radii: Sequence[float], inlet: float, reach: float) -> None:
    """A T about the origin: the inlet comes from the left, and the branches go up and down."""
    r1, r2, r3 = radii
    upper = [(-inlet, r1), (-r2, r1), (-r2, reach)]
    back = [(r2, reach), (r2, r1), (r3, -r1), (r3, -reach)]
    lower = [(-r3, -reach), (-r3, -r1), (-inlet, -r1)]
    pen.polygon(upper + back + lower, WATER, None)
    for wall in (upper, back, lower):
        pen.line(wall, INK, 2.2)


def t_piece(
    *, diameters: Sequence[float], labels: Sequence[str], third_is_outlet: bool = True
) -> Picture:
    """A T-piece with its widths to scale. Leg 3 has an arrow only if it is known as an outlet."""
    legs = ", ".join(f"leg {n} ({_plain(label)})" for n, label in enumerate(labels, 1))
    picture = Picture(f"A T-piece in a control volume, with {legs}. Leg 1 is the inlet.", 320)
    pen = picture.sketch((-8, 6), (-3.1, 3.1))
    radii = [0.75 * diameter / max(diameters) for diameter in diameters]
    draw_tee(pen, radii, 5, 3)
    parts.control_volume(pen, (-3, -1.9), (1.6, 1.9))
    pen.arrow((-3.7, 0), (-2.3, 0), width=2.6)
    pen.arrow((0, 1.3), (0, 2.7), width=2.6)
    if third_is_outlet:
        pen.arrow((0, -1.3), (0, -2.7), width=2.6)
    pen.text((-5, 0), labels[0], -10)
    pen.text((radii[1], 2.55), labels[1], 12)
    pen.text((radii[2], -2.55), labels[2], 12)
    pen.station((-3, radii[0]), "1", -16, 16)
    pen.station((-radii[1], 1.9), "2", -16, 16)
    pen.station((-radii[2], -1.9), "3", -16, -16)
    pen.text((1.6, 0), "control volume", 10, colour=PURPLE, size=SMALL)
    return picture


def tank(
    *, diameter: float, inflow: str, outflow: str, level: str, to_rim: bool = False
) -> Picture:
    """A round tank that is filled at the top and drained at the bottom.

    ``level`` labels the speed of the surface or, with ``to_rim``, its distance from the rim.
    """
    rise = f"{level} below the rim" if to_rim else level
    picture = Picture(
        f"A round tank {diameter:.2f} m across fills from a pipe above ({_plain(inflow)}) and "
        f"drains near its bottom ({_plain(outflow)}). The level rises: {_plain(rise)}.",
        290,
    )
    pen = picture.sketch((0, 14), (-1.1, 4.6))
    pen.tank(4.6, 8.4, 0, 3.4, 1.9)
    pen.rectangle((5.92, 1.85), (6.08, 3.7), WATER, None)
    pen.pipe([(3.4, 4.2), (6, 4.2), (6, 3.7)], 11)
    pen.pipe([(8.4, 0.3), (9.6, 0.3)], 11)
    pen.arrow((2.4, 4.2), (3.3, 4.2))
    pen.text((2.4, 3.7), inflow, colour=BLUE)
    pen.arrow((9.7, 0.3), (10.6, 0.3), outflow)
    parts.control_volume(pen, (4.3, -0.2), (8.8, 3.6))
    pen.text((8.8, 3.6), "control volume", 8, 8, colour=PURPLE, size=SMALL)
    if to_rim:
        pen.dimension((8.4, 1.9), (8.4, 3.4), level, -40)
    else:
        pen.arrow((7.5, 1.9), (7.5, 2.7))
        pen.callout((7.7, 2.3), level, 76, 0)
    pen.dimension((4.6, 0), (8.4, 0), f"$D$ = {diameter:.2f} m", -28)
    return picture


def branching(*, trunk: str, twigs: str) -> Picture:
    """One vessel that divides again and again."""
    picture = Picture(
        f"One wide vessel ({_plain(trunk)}) divides again and again into very many narrow ones "
        f"({_plain(twigs)}).",
        240,
    )
    pen = picture.sketch((0, 14), (-2.3, 2.3))
    x = np.linspace(0, 1, 16)
    vessels, ends = [(np.array([(2.6, 0), (4.2, 0)]), 24.0)], [0.0]
    for level in range(4):
        step, along = 1.1 / 2**level, 4.2 + 1.5 * (level + x)
        forks = [(y, y + side * step) for y in ends for side in (-1, 1)]
        width = 15 * 0.6**level
        vessels += [(np.column_stack([along, _blend(x, 0, 0.9, *fork)]), width) for fork in forks]
        ends = [y for _, y in forks]
    for colour, wall in ((INK, 2.6), (WATER, 0.0)):
        for points, width in vessels:
            pen.line(points, colour, width + wall)
    pen.rectangle((2.2, -0.4), (2.6, 0.4), WHITE, None)
    pen.arrow((1.3, 0), (2.5, 0), width=2.6)
    pen.text((2.4, 0.8), trunk, colour=BLUE)
    pen.text((10.2, 0), twigs, 18)
    pen.text((2.4, -1.9), "not to scale", colour=MUTED, size=SMALL)
    return picture
