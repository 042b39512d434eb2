"""Drawings for fittings and pipelines: inlets, elbows, diffusers, siphons and grade lines."""

import numpy as np

from fluidlib.drawing import CENTRE_LINE, DASHED, Pen, Picture, parts
from fluidlib.drawing.pen import Points
from fluidlib.drawing.style import (
    BLUE,
    GREEN,
    INK,
    MUTED,
    SAND,
    SMALL,
    SOLID,
    WATER,
    WHITE,
)
from fluidlib.figures.grade_lines import grade_lines
from fluidlib.fittings import LOSS_COEFFICIENTS

__all__ = [
    "angle_valve",
    "diffuser",
    "elbow_and_valves",
    "equivalent_length",
    "grade_lines",
    "inlets_and_outlet",
    "mixed_line",
    "siphon",
    "submerged_outlet",
    "tank_line",
    "two_pipes",
]


def _panel(picture: Picture, index: int, count: int, name: str, remark: str) -> Pen:
    width = picture.width / count
    box = (width * index + 8, 56, width * (index + 1) - 8, picture.top - 8)
    picture.page.text((width * (index + 0.5), 38), name, bold=True)
    picture.page.text((width * (index + 0.5), 16), remark, colour=MUTED)
    return picture.sketch((-2, 4), (-2.6, 2.6), box)


def inlets_and_outlet() -> Picture:
    """Three inlets and an outlet, with the eddies that cause their losses."""
    picture = Picture(
        "Three pipe inlets and an outlet. Behind a sharp edge the stream narrows and leaves large "
        "eddies: zeta 0.5. A broken edge leaves small ones: 0.2. A rounded edge leaves none: "
        "0.04. At an outlet the whole jet breaks up into eddies: zeta 1.",
        210,
    )
    turn = np.linspace(0, np.pi / 2, 12)
    edges = {
        "sharp inlet": ([(0.0, 1.0)], 0.36),
        "broken-edge inlet": ([(0.0, 1.3), (0.3, 1.0)], 0.18),
        "rounded inlet": (
            list(zip(0.9 - 0.9 * np.cos(turn), 1.9 - 0.9 * np.sin(turn), strict=True)),
            0.0,
        ),
    }
    x = np.linspace(-1.6, 4, 70)
    for index, (name, (edge, pinch)) in enumerate(edges.items()):
        pen = _panel(picture, index, 4, name, f"ζ = {LOSS_COEFFICIENTS[name]:g}")
        pen.rectangle((-2, -2.6), (4, 2.6), WATER, None)
        flare = 0.5 * np.maximum((0.45 if pinch else 0.8) - x, 0) ** (2 if pinch else 1.6)
        width = 1 + flare - pinch * np.exp(-(((x - 0.8) / np.where(x < 0.8, 1.0, 1.5)) ** 2))
        for side in (-1, 1):
            pen.polygon(np.array([(0, 2.6), *edge, (4, 1), (4, 2.6)]) * (1, side), SOLID)
            for lane in (0.3, 0.8):
                pen.curve(x, side * lane * width, BLUE, 1.1)
            if pinch:
                parts.eddy(
                    pen, (1.1, side * (0.96 - 0.55 * pinch)), 0.35 + pinch, side * 0.55 * pinch
                )
        pen.arrow((-1.7, 0), (-0.5, 0))
    pen = _panel(picture, 3, 4, "outlet", "ζ = 1")
    pen.rectangle((-2, -2.6), (4, 2.6), WATER, None)
    x = np.linspace(-2, 2.2, 30)
    for side in (-1, 1):
        pen.rectangle((-2, side), (-0.4, 2.6 * side), SOLID)
        for lane in (0.3, 0.8):
            pen.curve(x, side * lane * (1 + 0.04 * np.maximum(x + 0.4, 0) ** 2), BLUE, 1.1)
        for at, size in (
            ((0.5, 1.3), 0.35),
            ((1.8, 1.65), 0.55),
            ((3.2, 1.6), 0.6),
            ((3, 0.5), 0.4),
        ):
            parts.eddy(pen, (at[0], side * at[1]), size, -side * size)
    pen.arrow((-1.7, 0), (-0.5, 0))
    return picture


def elbow_and_valves() -> Picture:
    """The path of the flow through an elbow, a gate valve and a globe valve."""
    picture = Picture(
        "An elbow of diameter D and bend radius R, with high pressure on the outside and an eddy "
        "after the inside of the turn. An open gate valve leaves a straight path: zeta 0.15. An "
        "open globe valve sends the flow round an S through its seat: zeta 6.",
        250,
    )
    pen = _panel(picture, 0, 3, "elbow", "ζ depends on $R/D$ and Re")
    turn, centre = np.linspace(np.pi / 2, 0, 20), np.array([-0.4, -0.9])

    def arc(radius: float) -> np.ndarray:
        bend = radius * np.column_stack([np.cos(turn), np.sin(turn)])
        return np.array([(-1.4, radius - 0.9), *(bend + centre), (radius - 0.4, -2.5)])

    pen.polygon([*arc(1.5), *arc(3.0)[::-1]], WATER, None)
    pen.line(arc(1.5), INK, 2.2)
    pen.line(arc(3.0), INK, 2.2)
    pen.line(arc(2.25), MUTED, 0.9, CENTRE_LINE)
    pen.arrow(centre, centre + 2.25 * np.array([0.6, 0.8]), colour=MUTED, width=1.2)
    pen.text(centre, "$R$", -4, 8)
    pen.dimension((-1.4, 0.6), (-1.4, 2.1), "$D$", 6)
    pen.arrow((-1.2, 1.7), (-0.1, 1.7))
    pen.text((1.9, 1.7), "high $p$", 6, colour=GREEN)
    parts.eddy(pen, (1.38, -1.5), -0.22, 0.6)

    pen = _panel(picture, 1, 3, "gate valve, open", f"ζ = {LOSS_COEFFICIENTS['gate valve']:g}")
    upper = [(-2, 0), (0.5, 0), (0.5, 1.9), (1.5, 1.9), (1.5, 0), (4, 0)]
    lower = [(4, -1.6), (1.3, -1.6), (1.3, -1.85), (0.7, -1.85), (0.7, -1.6), (-2, -1.6)]
    _valve_body(pen, upper, lower, 1.6)
    pen.rectangle((0.75, 0.05), (1.25, 1.6), SOLID)
    for y in (-0.45, -1.15):
        pen.arrow((-1.7, y), (3.7, y), width=1.5)

    pen = _panel(picture, 2, 3, "globe valve, open", f"ζ = {LOSS_COEFFICIENTS['globe valve']:g}")
    belly = np.linspace(np.pi - 0.45, 0.45, 24)
    dome = np.column_stack([1 + 2.1 * np.cos(belly), 1.84 * np.sin(belly)])
    upper = [(-2, 0.2), *((x, y - 0.6) for x, y in dome), (4, 0.2)]
    lower = [(4, -1.4), *((x, -y - 0.6) for x, y in dome[::-1]), (-2, -1.4)]
    _valve_body(pen, upper, lower, 0.6)
    pen.line([(-0.5, 0.68), (-0.1, -0.6), (0.4, -0.6)], INK, 3.4)
    pen.line([(1.6, -0.6), (2.1, -0.6), (2.5, -1.88)], INK, 3.4)
    pen.rectangle((0.3, 0.3), (1.7, 0.6), SOLID)
    path = np.array(
        [
            (-1.8, -0.6),
            (-1, -0.6),
            (-0.3, -1.5),
            (1, -1.6),
            (1, -0.1),
            (2.4, 0),
            (2.8, -0.6),
            (3.3, -0.6),
        ]
    )
    for _ in range(3):  # cut the corners until the path is smooth
        cuts = np.stack([3 * path[:-1] + path[1:], path[:-1] + 3 * path[1:]], axis=1) / 4
        path = np.array([path[0], *cuts.reshape(-1, 2), path[-1]])
    pen.line(path, BLUE, 1.5)
    pen.arrow(path[-1], (3.9, -0.6), width=1.5)
    for at in ((1.7, -1.5), (0.15, -0.1), (2.15, 0.45)):
        parts.eddy(pen, at, 0.27, 0.27)
    return picture


def _valve_body(pen: Pen, upper: Points, lower: Points, stem: float) -> None:
    pen.polygon([*upper, *lower], WATER, None)
    pen.line(upper, INK, 2.2)
    pen.line(lower, INK, 2.2)
    pen.line([(1, stem), (1, 2.4), (0.2, 2.4), (1.8, 2.4)], INK, 3.0)


def draw_cone(
    pen: Pen, start: float, length: float, end: float, inlet: float, outlet: float
) -> None:
    wall = np.array([(start, inlet / 2), (0, inlet / 2), (length, outlet / 2), (end, outlet / 2)])
    pen.polygon([*wall, *(wall * (1, -1))[::-1]], WATER, None)
    pen.line(wall, INK, 2.2)
    pen.line(wall * (1, -1), INK, 2.2)


def diffuser(
    *, inlet_diameter: float, outlet_diameter: float, length: float, speed: float
) -> Picture:
    """A conical diffuser, to scale."""
    narrow, wide = inlet_diameter, outlet_diameter
    picture = Picture(
        f"A cone {length:g} m long widens a pipe from {narrow * 1e3:g} mm at point 1 to "
        f"{wide * 1e3:g} mm at point 2. Water enters at {speed:g} m/s and leaves more slowly. The "
        "opening angle theta is measured from wall to wall.",
        220,
    )
    start, end = -0.45 * length, 1.3 * length
    pen = picture.sketch((start - 0.3 * length, end + 0.3 * length), (-0.85 * wide, 0.75 * wide))
    draw_cone(pen, start, length, end, narrow, wide)
    reach = 0.3 * length
    pen.arrow((-0.4 * length, 0), (-0.4 * length + reach, 0))
    pen.text((-0.25 * length, narrow / 2), f"$v_1$ = {speed:g} m/s", dy=14, colour=BLUE)
    pen.arrow((1.06 * length, 0), (1.06 * length + reach * (narrow / wide) ** 2, 0), "$v_2$")
    pen.station((0, 0), "1", 18, 0)
    pen.station((length, 0), "2", -18, 0)
    half = float(np.arctan2(wide - narrow, 2 * length))
    apex = -narrow / 2 / np.tan(half)
    pen.angle((apex, 0), -half, half, r"$\theta$", pen.pixels(length / 2 - apex))
    pen.dimension((start, -narrow / 2), (start, narrow / 2), f"{narrow * 1e3:g} mm", 12)
    pen.dimension((end, -wide / 2), (end, wide / 2), f"{wide * 1e3:g} mm", -12)
    pen.dimension((0, -wide / 2), (length, -wide / 2), f"{length:.2f} m", -14)
    return picture


def tank_line() -> Picture:
    """A tank that empties through two elbows and a valve, to scale but for the bore."""
    picture = Picture(
        "A pipe 12 m long and 40 mm across leaves a tank by a sharp inlet, 1.5 m below the "
        "surface. It runs 4 m level, 2.5 m down between two elbows, 3.5 m to a globe valve and "
        "2 m more to a free jet, 4.0 m below the surface.",
        280,
    )
    pen = picture.sketch((-2.6, 11.8), (-0.9, 4.6))
    pen.tank(-2.4, 0, 2.0, 4.4, 4.0)
    parts.jet(pen, (9.5, 0), 0.9, 0.7)
    pen.pipe([(0, 2.5), (4, 2.5), (4, 0), (9.5, 0)])
    parts.valve(pen, (7.5, 0), 0.28, 0.22)
    pen.line([(0.1, 4), (10.6, 4)], MUTED, 0.9, DASHED)
    pen.dimension((9.9, 0), (9.9, 4), "4.0 m", -30)
    pen.station((-0.9, 4), "1")
    pen.station((9.5, 0), "2", 0, 22)
    pen.callout((0.05, 2.35), "sharp inlet", 18, -36)
    pen.callout((4.1, 2.6), "elbow", 22, 18)
    pen.callout((3.9, -0.1), "elbow", -22, -18)
    pen.text((7.5, 0), "globe valve", dy=-26)
    pen.arrow((1.4, 2.9), (2.6, 2.9), "$Q$ = ?", side="left")
    pen.text((4.3, 1.3), "$L$ = 12 m in all, $D$ = 40 mm", 4)
    return picture


def two_pipes(
    *, fall: float, lengths: tuple[float, float], diameters: tuple[float, float]
) -> Picture:
    """Two reservoirs joined by two pipes in series."""
    sizes = [
        f"{length:g} m of {bore * 1e3:g} mm"
        for length, bore in zip(lengths, diameters, strict=True)
    ]
    picture = Picture(
        f"Two reservoirs, with surfaces {fall:g} m apart in height, are joined by {sizes[0]} "
        f"pipe and then {sizes[1]} pipe. The inlet is sharp and the change of bore is sudden.",
        220,
    )
    pen = picture.sketch((0, 14), (-0.6, 3.5))
    pen.tank(0.3, 2.2, 0, 3.3, 3.0)
    pen.tank(10.6, 12.5, 0, 1.6, 1.3)
    joint = 2.2 + 8.4 * lengths[0] / sum(lengths)
    for ends, bore in zip(((2.2, joint), (joint, 10.6)), diameters, strict=True):
        pen.pipe([(x, 0.6) for x in ends], 22 * bore / max(diameters))
    pen.line([(joint, 0.37), (joint, 0.48), (np.nan, np.nan), (joint, 0.72), (joint, 0.83)])
    pen.dimension((2.2, 0), (joint, 0), sizes[0], -4)
    pen.dimension((joint, 0), (10.6, 0), sizes[1], -4)
    pen.line([(2.3, 3), (12.7, 3)], MUTED, 0.9, DASHED)
    pen.dimension((12.5, 1.3), (12.5, 3), f"{fall:g} m", -18)
    pen.arrow((4.6, 1.2), (6.0, 1.2), "$Q$ = ?", side="left")
    pen.callout((joint, 0.85), "sudden contraction", 0, 44)
    return picture


def draw_dike(pen: Pen, crest: float, drop: float, up: float, length: float, floor: float) -> None:
    """A pond and the bank under a siphon. Across, the unit is the metre of pipe."""
    left, right, under = -0.16 * length, 1.16 * length, 0.55
    pen.rectangle((left, -2.2), (up, 0), WATER, None)
    pen.surface(left, up, 0, 0.1)
    bank = [(left, -2.2), (0.03 * length, -2.2), (up, crest - under), (length, -drop - under)]
    bank += [(1.01 * length, -drop - 1.3), (right, -drop - 1.3)]
    pen.polygon([*bank, (right, floor), (left, floor)], SAND, None)


def siphon(*, crest: float | None, drop: float, up: float, down: float, diameter: float) -> Picture:
    """A siphon over a dike, with the lengths of its two legs. An unknown crest height is None."""
    height = "?" if crest is None else f"{crest:g} m"
    picture = Picture(
        f"A siphon {diameter * 1e3:g} mm across leads from a pond (point 1) through {up:g} m of "
        f"pipe to a crest (point C) at {'an unknown height' if crest is None else height} above "
        f"the surface, then through {down:g} m to a free jet (point 2) {drop:g} m below it.",
        300,
    )
    top, length = 3.0 if crest is None else crest, up + down
    floor = -drop - 1.8
    pen = picture.sketch((-0.16 * length, 1.2 * length), (floor, top + 1.3), to_scale=False)
    draw_dike(pen, top, drop, up, length, floor)
    parts.jet(pen, (length, -drop), 0.06 * length, 1.2)
    pen.pipe([(0, -1), (up, top), (length, -drop)])
    pen.line([(0, 0), (1.07 * length, 0)], MUTED, 0.9, DASHED)
    pen.line([(up, top), (1.07 * length, top)], MUTED, 0.9, DASHED)
    pen.dimension((1.06 * length, 0), (1.06 * length, top), height, -10)
    pen.dimension((1.06 * length, -drop), (1.06 * length, 0), f"{drop:g} m", -10)
    pen.station((-0.05 * length, 0), "1")
    pen.station((up, top), "C", 0, 20)
    pen.station((length, -drop), "2", 0, 22)
    pen.text((0.6 * up, 0.6 * top - 0.4), f"{up:g} m of pipe", -10, 20)
    pen.text((up + 0.3 * down, 0.7 * top - 0.3 * drop), f"{down:g} m of pipe", 10, 18)
    pen.text((up, floor + 1.4), f"$D$ = {diameter * 1e3:g} mm")
    pen.text((up, floor + 1.4), "not to scale", dy=-20, colour=MUTED, size=SMALL)
    return picture


def submerged_outlet(*, speed: float, depth: float) -> Picture:
    """A level pipe that ends under water in a large tank."""
    picture = Picture(
        f"A level pipe discharges at {speed:g} m/s into a large tank, {depth:g} m below the "
        "surface. Point 1 is in its mouth, and point 2 in still water at the same depth.",
        200,
    )
    pen = picture.page
    pen.tank(260, 620, 14, 186, 166)
    pen.pipe([(80, 66), (260, 66)], 24)
    pen.arrow((120, 66), (190, 66))
    pen.text((155, 98), f"$v$ = {speed:g} m/s", colour=BLUE)
    pen.line([(260, 66), (620, 66)], MUTED, 0.9, DASHED)
    pen.station((260, 66), "1", 20, 20)
    pen.station((550, 66), "2", 0, 20)
    pen.text((550, 66), "still water", dy=-20)
    pen.dimension((620, 66), (620, 166), f"{depth:g} m", -18)
    return picture


def angle_valve(*, diameter: float, loss_coefficient: float, flow: str) -> Picture:
    """A valve that turns the flow through a right angle."""
    picture = Picture(
        f"A pipe {diameter * 1e3:g} mm across carries {flow} through an angle valve with zeta "
        f"{loss_coefficient:g}, which turns it through a right angle.".replace("$", ""),
        190,
    )
    pen = picture.page
    pen.pipe([(170, 130), (392, 130)], 16)
    pen.pipe([(420, 102), (420, 14)], 16)
    pen.polygon([(420, 130), (390, 146), (390, 114)], WHITE)
    pen.polygon([(420, 130), (404, 100), (436, 100)], WHITE)
    pen.line([(420, 130), (420, 166), (404, 166), (436, 166)], INK, 1.8)
    pen.text((444, 130), f"angle valve, ζ = {loss_coefficient:.1f}", 6)
    pen.arrow((220, 152), (290, 152), flow, side="left")
    pen.arrow((446, 76), (446, 26))
    pen.text((255, 102), f"$D$ = {diameter * 1e3:g} mm")
    return picture


def equivalent_length(
    *, diameter: float, loss_coefficient: float, friction_factor: float
) -> Picture:
    """A valve, and a straight pipe of unknown length that loses as much."""
    bore = f"$D$ = {diameter * 1e3:g} mm"
    picture = Picture(
        f"A valve with zeta {loss_coefficient:g}, beside a straight pipe of unknown length with "
        f"f = {friction_factor:g} that loses as much. Both are {diameter * 1e3:g} mm across.",
        140,
    )
    pen = picture.page
    pen.pipe([(40, 66), (180, 66)], 16)
    parts.valve(pen, (110, 66), 22, 16)
    pen.text((110, 116), bore)
    pen.text((110, 30), f"ζ = {loss_coefficient:.1f}")
    pen.text((265, 66), "loses as much as", colour=MUTED)
    pen.pipe([(350, 66), (690, 66)], 16)
    pen.text((520, 96), f"{bore}, $f$ = {friction_factor:g}")
    pen.dimension((350, 56), (690, 56), "$L$ = ?", -14)
    return picture


def mixed_line() -> Picture:
    """A line with no pump, and one of everything else."""
    picture = Picture(
        "A pipeline with no pump leaves a tank, descends, narrows, widens again, passes a valve "
        "and climbs to a free jet. Its grade lines are not drawn.",
        200,
    )
    pen = picture.page
    pen.tank(20, 110, 90, 190, 174)
    parts.jet(pen, (670, 94), 30, 34)
    pen.pipe([(110, 110), (150, 110), (220, 50), (270, 50)], 20)
    pen.pipe([(440, 50), (560, 50), (630, 94), (670, 94)], 20)
    wall = np.array([(270, 10.8), (290, 5), (360, 5), (440, 10.8)])
    upper, lower = wall + np.array([0, 50]), wall * (1, -1) + (0, 50)
    pen.polygon([*upper, *lower[::-1]], WATER, None)
    pen.line(upper, INK, 1.6)
    pen.line(lower, INK, 1.6)
    parts.valve(pen, (505, 50), 18, 16)
    pen.arrow((300, 80), (360, 80), "$Q$", side="left")
    for x, name in ((280, "narrows"), (400, "widens"), (505, "valve"), (610, "climbs")):
        pen.text((x, 18), name)
    return picture
