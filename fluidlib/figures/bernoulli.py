"""Drawings for Bernoulli's equation: stream tubes, meters, jets and curved streamlines."""

import numpy as np

from fluidlib import bernoulli, continuity
from fluidlib._core.formula import GRAVITY
from fluidlib.drawing import CENTRE_LINE, DASHED, DOTTED, Axis, Pen, Picture
from fluidlib.drawing.style import (
    BLUE,
    GREEN,
    INK,
    MUTED,
    ORANGE,
    RED,
    SKY,
    SMALL,
    SOLID,
    WATER,
    WHITE,
)
from fluidlib.figures.openings import hole, venturi_meter

__all__ = [
    "curved_streamlines",
    "draining",
    "pitot",
    "rising_pipe",
    "river_bend",
    "sprinkler",
    "stream_tube",
    "torricelli",
    "venturi",
]


def _ease(x: np.ndarray, start: float, end: float) -> np.ndarray:
    """A smooth step from 0 at ``start`` to 1 at ``end``."""
    return np.asarray(np.sin(np.pi / 2 * np.clip((x - start) / (end - start), 0, 1)) ** 2)


def _climbing_tube(pen: Pen, low: float, high: float, inlet: float, outlet: float) -> None:
    """A tube from x = 1.5 to 12.5, given the height of its axis and its radius at each end."""
    x = np.linspace(1.5, 12.5, 80)
    axis = low + (high - low) * _ease(x, 4, 9.2)
    radius = inlet + (outlet - inlet) * _ease(x, 4, 9.2)
    slope = np.arctan(np.gradient(axis, x))
    across = radius[:, None] * np.column_stack([-np.sin(slope), np.cos(slope)])
    centre = np.column_stack([x, axis])
    pen.polygon([*(centre + across), *(centre - across)[::-1]], WATER, None)
    for side in (-1, 1):
        pen.line(centre + side * across, INK, 2.2)


def stream_tube() -> Picture:
    """The work done on the fluid in a tube that climbs and narrows."""
    picture = Picture(
        "A tube climbs and narrows from point 1 to point 2. Pressure pushes a short, wide slug of "
        "volume V in at the bottom, while a long, thin slug of the same volume leaves at the top "
        "against the pressure there.",
        300,
    )
    pen = picture.sketch((-0.6, 14.8), (-0.3, 5.6))
    _climbing_tube(pen, 1.9, 4.0, 0.8, 0.48)
    for start, length, y, radius, n in ((2.4, 0.72, 1.9, 0.8, 1), (9.6, 2.0, 4.0, 0.48, 2)):
        middle = start + length / 2
        pen.rectangle((start, y - radius), (start + length, y + radius), SKY, MUTED, 1.0, DASHED)
        pen.text((middle, y), "$V$", dy=14 if n == 1 else 0, dx=0 if n == 1 else -14)
        pen.station((middle, y), str(n), *((0, -17) if n == 1 else (20, 0)))
        pen.arrow((start, y + radius + 0.4), (start + length, y + radius + 0.4), f"$v_{n}$")
    pen.arrow((0.7, 1.9), (2.38, 1.9), "$p_1 A_1$", GREEN, 3.4, "tail")
    pen.arrow((13.0, 4.0), (11.62, 4.0), "$p_2 A_2$", GREEN, 3.4, "tail")
    pen.line([(0, 0), (14, 0)], MUTED, 1.0, DASHED)
    pen.text((7, 0), "reference level, $h$ = 0", dy=12, colour=MUTED, size=SMALL)
    pen.dimension((3.7, 0), (3.7, 1.9), "")
    pen.text((3.7, 0.55), "$h_1$", 7)
    pen.dimension((9.3, 0), (9.3, 4.0), "$h_2$", -1)
    return picture


def sprinkler() -> Picture:
    """The frictionless sprinkler, and its three kinds of energy at four points."""
    picture = Picture(
        "A piston at a height of 1 m drives water through a thin tube to a nozzle at 4 m, and the "
        "jet rises to 5.27 m. Four bars show the pressure, speed and height terms at the piston, "
        "in the tube, at the nozzle and at the top of the jet. Each bar adds up to 51.74 kPa.",
        390,
    )
    top = bernoulli.head(gauge_pressure=0, speed=5, height=4, density=1000)
    pen = picture.sketch((-1.9, 4.1), (-0.2, 5.8), (0, 10, 370, 380))
    pen.wall((-1.7, 0), (4.0, 0))
    pen.rectangle((-0.5, 0.7), (0.5, 1.3), WATER, None)
    pen.line([(-0.9, 1.3), (0.5, 1.3), (0.5, 0.7), (-0.9, 0.7)], INK, 2.2)
    pen.pipe([(0.5, 1), (2.4, 1), (2.4, 4)], 5)
    pen.rectangle((-1.1, 0.95), (-0.6, 1.05))
    pen.rectangle((-0.65, 0.72), (-0.45, 1.28))
    pen.arrow((-1.75, 1), (-1.12, 1), "$F$", RED, 3.0, "left")
    rise = np.linspace(0, 1, 20)
    for side in (-1, 0, 1):
        pen.curve(2.4 + 0.14 * side * rise**3, 4 + (top - 4) * rise, SKY, 2.0)
    pen.callout((-0.55, 1.3), "piston 100 mm²", 0, 36)
    pen.callout((2.33, 3.95), "nozzle 1 mm²", -26, -20)
    pen.arrow((1.95, 4.15), (1.95, 4.9), "5 m/s", side="left")
    pen.dimension((0.5, 0), (0.5, 1), "1 m", -10)
    pen.dimension((2.9, 0), (2.9, 4), "4 m", -12)
    for name, at, dx, dy in (
        ("1", (-0.2, 1), 20, 0),
        ("2", (1.7, 1), 0, 20),
        ("3", (2.4, 4), 20, 12),
        ("4", (2.4, top), 0, 20),
    ):
        pen.station(at, name, dx, dy)

    piston = continuity.outlet_speed(inlet_speed=5, inlet_area=1e-6, outlet_area=100e-6)
    speed, height = np.array([piston, 5, 5, 0]), np.array([1, 1, 4, top])
    jet = {"inlet_gauge_pressure": 0, "inlet_speed": 5, "inlet_height": 4, "density": 1000}
    terms = (
        (r"$\rho g h$", ORANGE, INK, 1000 * GRAVITY * height),
        (
            r"$\frac{1}{2}\rho v^2$",
            BLUE,
            WHITE,
            bernoulli.dynamic_pressure(speed=speed, density=1000),
        ),
        (
            "$p-p_0$",
            GREEN,
            WHITE,
            bernoulli.outlet_gauge_pressure(**jet, outlet_speed=speed, outlet_height=height),
        ),
    )
    points = Axis("Point", 0.4, 4.6, ticks=(1, 2, 3, 4))
    bars = picture.chart(points, Axis("Energy per volume (kPa)", 0, 60), (430, 54, 710, 374))
    base = np.zeros(4)
    for name, fill, ink, pascals in terms:
        for point, low, size in zip((1, 2, 3, 4), base, pascals / 1000, strict=True):
            if size > 1:
                bars.rectangle((point - 0.42, low), (point + 0.42, low + size), fill, WHITE, 1.0)
                bars.text((point, low + size / 2), name, colour=ink)
        base += pascals / 1000
    bars.line([(0.4, base[0]), (4.6, base[0])], INK, 1.2, DASHED)
    bars.text((2.5, base[0]), f"always {base[0]:.2f} kPa", dy=14, backing=WHITE)
    return picture


def pitot() -> Picture:
    """A wall tap and a Pitot tube in one pipe."""
    picture = Picture(
        "Two standpipes on a level pipe. One joins a hole flush with the wall and shows the static "
        "pressure. The other bends to face the flow, stops it, and shows the total pressure. Its "
        "water stands higher by the velocity head.",
        290,
    )
    pen = picture.sketch((0, 14), (-1.1, 4.4))
    pen.rectangle((0.5, -0.9), (13.5, 0.9), WATER, None)
    for y in (-0.9, 0.9):
        pen.line([(0.5, y), (13.5, y)], INK, 2.2)
    for path, level in (([(4.5, 0.9)], 2.3), ([(7.3, 0), (8.5, 0)], 3.7)):
        x = path[-1][0]
        pen.pipe([*path, (x, 4.2)], 11, WHITE)
        pen.pipe([*path, (x, level)], 11)
    for y in (-0.5, 0, 0.5):
        pen.arrow((1, y), (2.4, y), "" if y else "$v$")
    pen.line([(3.1, 0), (7.3, 0)], SKY, 1.5)
    pen.dots([(7.3, 0)], RED, 8)
    pen.text((7.3, -0.5), "stagnation point: $v$ = 0", colour=RED)
    pen.text((4.5, 2.3), "wall tap:\nstatic pressure", -16, colour=GREEN)
    pen.text((8.5, 3.7), "Pitot tube:\ntotal pressure", 16, colour=GREEN)
    for y in (2.3, 3.7):
        pen.line([(4.7, y), (8.3, y)], MUTED, 0.9, DASHED)
    pen.dimension((6.1, 2.3), (6.1, 3.7), "$v^2/(2g)$", -1)
    return picture


def venturi(
    *, inlet: float, throat: float, reading: float | None = None, note: str = "$Q$ = ?"
) -> Picture:
    """A Venturi meter drawn to scale, with its mercury manometer if there is a ``reading``."""
    sizes = f"$D_1$ = {inlet * 1000:g} mm", f"$D_2$ = {throat * 1000:g} mm"
    alt = f"A level Venturi tube narrows from {inlet * 1000:g} mm to {throat * 1000:g} mm. "
    if reading is not None:
        alt += (
            "A mercury U-tube joins the inlet and the throat. The mercury stands "
            f"{reading * 1000:g} mm higher on the side of the throat. "
        )
    level = None if reading is None else reading / inlet
    depth = 0.7 if level is None else level + 1.5
    picture = Picture(alt + note.replace("$", "") + ".", round(76 * (depth + 1.2)))
    pen = picture.sketch((-2, 7.2), (-depth, 1.15), (10, 2, 710, picture.top - 2))
    label = "" if reading is None else f"{reading * 1000:g} mm"
    venturi_meter(pen, throat / inlet, level, depth - 0.15, label)
    for x, y, size, name in ((0.7, 0.5, sizes[0], "1"), (2.7, throat / inlet / 2, sizes[1], "2")):
        pen.callout((x, y), size, 0, pen.pixels(0.9 - y))
        pen.station((x, 0), name, -18, 0)
    pen.arrow((-0.9, 0), (-0.1, 0), "water", side="tail")
    pen.text((4.7, 0.9), note, align="left")
    return picture


def torricelli() -> Picture:
    """A jet beside a falling stone, and the two kinds of hole."""
    picture = Picture(
        "Left: water leaves a hole a height h below the surface of a tank, exactly as fast as a "
        "stone dropped over the same height. Right: the jet from a sharp edge contracts to 0.61 "
        "of the area of the hole, while a rounded edge runs full.",
        310,
    )
    pen = picture.sketch((-1.2, 6.2), (-1.5, 4), (0, 6, 390, 304))
    pen.tank(0, 3, 0, 3.7, 3.2)
    pen.rectangle((1.37, 0.1), (1.63, -1.4), WATER, None)
    height = np.linspace(0, 3.2, 50)
    pen.curve(1.5 + 0.8 * np.tanh(2 * height) ** 2, height, SKY, 1.5)
    pen.station((2.3, 3.2), "1")
    pen.station((1.5, -0.1), "2", -22, -12)
    pen.dimension((0, 0), (0, 3.2), "$h$", 20)
    for y in (0, 3.2):
        pen.line([(3.1, y), (5, y)], MUTED, 0.9, DASHED)
    pen.dots([(4.5, 3.2 * (1 - t**2)) for t in (0, 0.25, 0.5, 0.75)], WHITE, 11, MUTED)
    pen.dots([(4.5, 0)], SOLID, 12, INK)
    pen.text((4.5, 3.2), "free fall", dy=20)
    for x in (1.5, 4.5):
        pen.arrow((x, -0.25), (x, -1.25), r"$\sqrt{2gh}$", side="left")
    for left, name, coefficient in ((400, "sharp edge", 0.61), (565, "rounded edge", 1.0)):
        pen = picture.sketch((-3, 3), (-3.4, 2.6), (left, 90, left + 145, 270))
        hole(pen, coefficient)
        pen.text((0, -3.4), name, dy=-20, bold=True)
        pen.text((0, -3.4), f"$C_c$ ≈ {coefficient:g}", dy=-44)
    return picture


def draining(*, diameter: float, depth: float, hole_diameter: float, end: float = 0.0) -> Picture:
    """An upright tank with a sharp-edged hole in its bottom, drawn to scale."""
    size = f"{hole_diameter * 1000:g} mm"
    picture = Picture(
        f"An open tank, {diameter:g} m across and filled to {depth:g} m, drains through a "
        f"sharp-edged hole of {size} in its bottom"
        + (f" until {end:g} m is left." if end else " until it is empty."),
        290,
    )
    radius = diameter / 2
    pen = picture.sketch((-radius, radius), (-0.25 * depth, 1.28 * depth))
    pen.tank(-radius, radius, 0, 1.1 * depth, depth)
    pen.rectangle(
        (-hole_diameter / 2, 0.02 * depth), (hole_diameter / 2, -0.24 * depth), WATER, None
    )
    pen.dimension((-radius, 1.1 * depth), (radius, 1.1 * depth), f"{diameter:.2f} m", 10)
    pen.dimension((-radius, 0), (-radius, depth), f"{depth:.2f} m", 20)
    pen.callout((hole_diameter / 2, 0), f"sharp-edged hole, {size}", 40, -24)
    if end:
        pen.line([(-radius, end), (radius, end)], BLUE, 1.2, DASHED)
        pen.dimension((radius, 0), (radius, end), f"{end:.2f} m at the end", -20)
    return picture


def _arc(radius: float, start: float, end: float) -> np.ndarray:
    turn = np.radians(np.linspace(start, end, 40))
    return np.column_stack([radius * np.cos(turn), radius * np.sin(turn)])


def curved_streamlines() -> Picture:
    """The force that bends a streamline, and the pressures that it leaves on a cylinder."""
    picture = Picture(
        "Left: a parcel follows a curved streamline because the pressure on its outer face is "
        "higher than on its inner face. Right: frictionless streamlines round a cylinder. They "
        "bend away from its nose, where the pressure is high, and wrap round its sides, where it "
        "is low.",
        310,
    )
    pen = picture.sketch((-2.3, 2.3), (-0.5, 5.6), (6, 10, 246, 300))
    for radius in (2.6, 3.4):
        pen.line(_arc(radius, 52, 128), SKY, 1.5)
    pen.polygon([*_arc(2.6, 81, 99), *_arc(3.4, 99, 81)], WATER, INK, 1.2)
    pen.arrow((0, 4.7), (0, 3.42), r"$p + \mathrm{d}p$", GREEN, 3.4, "tail")
    pen.arrow((0, 1.8), (0, 2.58), "$p$", GREEN, 3.4, "tail")
    pen.arrow((0, 3), (1.15, 3))
    pen.text((1.3, 2.75), "$v$", colour=BLUE)
    inner, outer = _arc(2.6, 108, 108)[0], _arc(3.4, 108, 108)[0]
    pen.dimension(inner, outer, r"$\mathrm{d}n$", 1)
    pen.arrow((0, 0), _arc(3, 60, 60)[0], "$R$", MUTED, 1.0, "right")
    pen.dots([(0, 0)], MUTED, 5)
    pen.text((0, 0), "centre of the bend", dy=-16, colour=MUTED, size=SMALL)

    pen = picture.sketch((-3.6, 3.6), (-2.3, 2.3), (260, 10, 712, 300))
    x, y = np.linspace(-3.5, 3.5, 141), np.linspace(0, 3, 600)
    psi = bernoulli.cylinder_stream_function(x_position=x[:, None], y_position=y, radius=1, speed=1)
    for level in (0.15, 0.55, 0.95, 1.35, 1.75):
        line = np.array([np.interp(level, column, y) for column in psi])
        for side in (-1, 1):
            pen.curve(x, side * line, SKY, 1.5)
            pen.arrow((x[0], side * line[0]), (x[7], side * line[7]), width=1.5)
    pen.circle((0, 0), 1)
    pen.dots([(-1, 0), (0, 1), (0, -1)], GREEN, 9, WHITE)
    pen.text((-1, 0), "high", 9, colour=GREEN, bold=True)
    for side in (-1, 1):
        pen.text((0, side), "low", dy=-17 * side, colour=GREEN, bold=True)
    for side in (-1, 1):
        pen.line([(0.1, side), (1.5, 1.15 * side), (3.5, 1.25 * side)], RED, 1.5, DASHED)
    pen.text((2.35, 0), "a real flow leaves\na wake here", colour=RED, size=SMALL, backing=WHITE)
    return picture


def rising_pipe(*, inlet: float, outlet: float, rise: float, given: str) -> Picture:
    """A pipe that climbs and changes its diameter."""
    picture = Picture(
        f"A pipe of {inlet * 1000:g} mm at point 1 climbs {rise:g} m and narrows to "
        f"{outlet * 1000:g} mm at point 2, where the pressure is asked.",
        240,
    )
    pen = picture.sketch((0, 14), (-0.7, 3.9))
    _climbing_tube(pen, 0.9, 3.0, 0.6, 0.6 * outlet / inlet)
    pen.station((3, 0.9), "1", 18, 0)
    pen.station((10.5, 3), "2", 18, 0)
    pen.arrow((0.6, 0.9), (2.2, 0.9))
    pen.text((2.8, 1.5), f"$D_1$ = {inlet * 1000:g} mm", dy=16)
    pen.text((1.5, 0.3), given, dy=-20, align="left")
    pen.text((10.7, 3.3), f"$D_2$ = {outlet * 1000:g} mm,  $p_2$ = ?", dy=18)
    pen.line([(3.8, 0.9), (12, 0.9)], MUTED, 0.9, DOTTED)
    pen.dimension((11.8, 0.9), (11.8, 3), f"{rise:g} m", -1)
    pen.text((13, -0.3), "height not to scale", -1, colour=MUTED, size=SMALL)
    return picture


def river_bend(*, radius: float, width: float, speed: float) -> Picture:
    """A bend in a river, from above and to scale."""
    picture = Picture(
        f"From above: a river {width:g} m wide flows at {speed:g} m/s round a bend whose centre "
        f"line has a radius of {radius:g} m.",
        270,
    )
    inner, outer = radius - width / 2, radius + width / 2
    pen = picture.sketch((-outer, outer), (-0.03 * outer, 1.12 * outer))
    pen.polygon([*_arc(inner, 25, 155), *_arc(outer, 155, 25)], WATER, None)
    for bank in (inner, outer):
        pen.line(_arc(bank, 25, 155), INK, 2.2)
    pen.line(_arc(radius, 25, 80), MUTED, 0.8, CENTRE_LINE)
    pen.arrow(_arc(radius, 140, 140)[0], _arc(radius, 122, 122)[0])
    pen.text(_arc(outer, 131, 131)[0], f"{speed:.1f} m/s", -10, 8, colour=BLUE)
    pen.dimension((0, inner), (0, outer), f"{width:g} m", 1)
    pen.arrow((0, 0), _arc(radius, 55, 55)[0], f"$R$ = {radius:g} m", MUTED, 1.0, "left")
    pen.dots([(0, 0)], MUTED, 5)
    pen.text((0, outer), "outer bank", dy=14, colour=MUTED)
    return picture
