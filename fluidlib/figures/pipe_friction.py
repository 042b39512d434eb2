"""Drawings for pipe friction: the Moody diagram, the wall under a magnifying glass, pipes."""

import warnings
from collections.abc import Sequence

import numpy as np

from fluidlib import pipes
from fluidlib._core.display import significant
from fluidlib.drawing import CENTRE_LINE, DASHED, DOTTED, Axis, Pen, Picture
from fluidlib.drawing.pen import Box
from fluidlib.drawing.style import (
    BLUE,
    CAUTION,
    GREEN,
    INK,
    MUTED,
    OIL,
    ORANGE,
    PURPLE,
    RED,
    SAND,
    SKY,
    SMALL,
    SOLID,
    WATER,
    WHITE,
)
from fluidlib.limits import PhysicsWarning
from fluidlib.pipes.friction import ROUGH_WALL, TRANSITION_END, TRANSITION_START

__all__ = ["force_balance", "measured_smooth", "moody", "pipe_problem", "two_reservoirs", "walls"]

_CURVES = (0.05, 0.03, 0.02, 0.01, 0.005, 0.002, 0.001, 5e-4, 2e-4, 1e-4, 5e-5, 1e-5)
_F_TICKS = (0.008, 0.01, 0.012, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1)
_RE_AXIS = Axis("Reynolds number Re", 600, 1e8, log=True)
_F_AXIS = Axis("Darcy friction factor $f$", 0.007, 0.11, log=True, ticks=_F_TICKS)

# Friction factors measured in smooth pipes by McKeon, Swanson, Zagarola, Donnelly and Smits,
# J. Fluid Mech. 511 (2004) 41-44, as tabulated in the fluids package: those from Re = 600 up.
_MEASURED = np.array([
    (671.8, 0.09917), (789.8, 0.08501), (891, 0.07722), (1013, 0.06707), (1197, 0.0588),
    (1300, 0.05328), (1390, 0.04815), (1669, 0.04304), (1994, 0.03739), (2227, 0.03405),
    (2554, 0.03091), (2868, 0.02804), (2903, 0.03182), (2926, 0.03846), (2955, 0.03363),
    (2991, 0.04124), (2997, 0.035), (3047, 0.03875), (3080, 0.04285), (3264, 0.0426),
    (3980, 0.03995), (4835, 0.03797), (5959, 0.0361), (8162, 0.03364), (10900, 0.03088),
    (13650, 0.02903), (18990, 0.0267), (29430, 0.02386), (40850, 0.02086), (59220, 0.02),
    (84760, 0.01805), (120000, 0.01686), (176000, 0.01594), (237700, 0.01511),
    (298200, 0.01462), (467800, 0.01365), (587500, 0.01313), (824200, 0.01244),
    (1050000, 0.01198),
])  # fmt: skip


def chart_factor(
    reynolds: float | np.ndarray, relative_roughness: float | np.ndarray = 0.0
) -> np.ndarray:
    with warnings.catch_warnings(action="ignore", category=PhysicsWarning):
        return np.asarray(pipes.friction_factor(reynolds, relative_roughness))


def _turbulent_curve(pen: Pen, relative_roughness: float, colour: str, width: float) -> None:
    for start, end, dash in ((pipes.LAMINAR_LIMIT, 4000, DOTTED), (4000, 1e8, None)):
        reynolds = np.geomspace(start, end, 8 if dash else 60)
        pen.curve(reynolds, chart_factor(reynolds, relative_roughness), colour, width, dash=dash)


def _laminar_line_and_band(pen: Pen) -> None:
    pen.rectangle((TRANSITION_START, 1e-3), (TRANSITION_END, 1), ORANGE, None, opacity=0.16)
    reynolds = np.array([600, pipes.LAMINAR_LIMIT - 1])
    pen.curve(reynolds, chart_factor(reynolds), GREEN, 2.4)


def _moody_curves(pen: Pen) -> None:
    _laminar_line_and_band(pen)
    pen.text((1100, 0.0255), "laminar\n64/Re", colour=GREEN, size=SMALL)
    pen.callout((2900, 0.0125), "transition", 22, -14, colour=MUTED, size=SMALL, backing=WHITE)
    for roughness in _CURVES:
        _turbulent_curve(pen, roughness, BLUE, 1.2)
        name = np.format_float_positional(roughness)
        pen.text((1e8, float(chart_factor(1e8, roughness))), name, 5, colour=BLUE, size=SMALL)
    pen.text((1e8, 0.1), "$k_s/D$", 8, colour=BLUE)
    _turbulent_curve(pen, 0.0, INK, 2.0)
    pen.callout((4e6, float(chart_factor(4e6))), "smooth", -22, -8, size=SMALL, backing=WHITE)
    rough = np.geomspace(2e-5, 0.05, 40)
    boundary = ROUGH_WALL / rough / np.sqrt(pipes.fully_rough(rough) / 8)
    pen.curve(boundary, chart_factor(boundary, rough), PURPLE, 1.5, dash=DASHED)
    pen.text((4e6, 0.087), "fully rough: right of the dashes", colour=PURPLE, size=SMALL)


def _moody_chart(picture: Picture, box: Box) -> Pen:
    return picture.chart(_RE_AXIS, _F_AXIS, box, _moody_curves)


def _reading(pen: Pen, reynolds: float, relative_roughness: float) -> None:
    """One reading: along a roughness curve to Re, then across to f."""
    f = float(chart_factor(reynolds, relative_roughness))
    if reynolds >= pipes.LAMINAR_LIMIT:
        _turbulent_curve(pen, relative_roughness, RED, 2.2)
    pen.line([(reynolds, _F_AXIS.low), (reynolds, f), (_RE_AXIS.low, f)], RED, 1.3, DASHED)
    pen.dots([(reynolds, max(f, _F_AXIS.low))], RED, 13, WHITE)


def moody(reynolds: float | None = None, relative_roughness: float = 0.0) -> Picture:
    """The Moody diagram, blank or with one reading marked."""
    alt = (
        "The Moody diagram: friction factor against Reynolds number, on logarithmic axes. The "
        "laminar line falls steeply up to Re 2100. Beyond it, each relative roughness has a curve "
        "that falls slowly and then levels off; rougher pipes lie higher."
    )
    picture = Picture(alt, 520)
    pen = _moody_chart(picture, (76, 54, 650, 506))
    if reynolds is not None:
        _reading(pen, reynolds, relative_roughness)
        picture.alt += (
            f" A point at Re {significant(reynolds)} and relative roughness {relative_roughness:g}"
            f" reads f = {chart_factor(reynolds, relative_roughness):.4f}."
        )
    return picture


def moody_with_pipe(reynolds: float, relative_roughness: float, height: float) -> Picture:
    """The diagram under a length of pipe that shows its flow and its wall."""
    regime = pipes.regime(reynolds)
    picture = Picture(f"A pipe with {regime} flow, and its point on the Moody diagram.", height)
    _reading(_moody_chart(picture, (76, 52, 650, height - 62)), reynolds, relative_roughness)
    pen = picture.sketch((0, 1), (-1, 1), (76, height - 50, 480, height - 10), to_scale=False)
    pen.rectangle((0, -1), (1, 1), WATER, None)
    x = np.linspace(0, 1, 81)
    bump = 0.32 * np.sqrt(relative_roughness / 0.05) * (np.arange(81) % 2)
    for side in (-1, 1):
        outline = np.column_stack([x, side * (1 - bump)])
        pen.polygon([(0, 1.2 * side), *outline, (1, 1.2 * side)], SOLID, INK, 1.0)
    unrest = {"laminar": 0 * x, "transitional": np.sin(7 * x) ** 8, "turbulent": 1 + 0 * x}[regime]
    for lane in (-0.42, 0.0, 0.42):
        wobble = np.sin(43 * x + 9 * lane) + 0.7 * np.sin(101 * x - 23 * lane)
        pen.curve(x, lane + 0.14 * unrest * wobble, BLUE, 1.2)
    pen.arrow((1.015, 0), (1.085, 0), f"{regime} flow")
    return picture


def measured_smooth() -> Picture:
    """Measured friction factors of smooth pipes against the two formulas."""
    picture = Picture(
        "Measured friction factors of smooth pipes. They follow the laminar line up to Re 2900, "
        "scatter from 0.028 to 0.043 around Re 3000, and from Re 4000 on lie within 5 % of the "
        "Colebrook-White curve.",
        370,
    )
    pen = picture.chart(_RE_AXIS._replace(high=2e6), _F_AXIS._replace(low=0.01))
    _laminar_line_and_band(pen)
    _turbulent_curve(pen, 0.0, INK, 2.0)
    pen.dots(_MEASURED, WHITE, 7, RED)
    pen.callout((1400, 64 / 1400), "64/Re", -14, -34, colour=GREEN)
    pen.callout((2.4e4, float(chart_factor(2.4e4))), "Colebrook-White, smooth wall", 34, 34)
    pen.callout(_MEASURED[28], "measured", -34, -34, colour=RED)
    pen.text((2830, 0.092), "transition", colour=MUTED, size=SMALL, backing=CAUTION)
    return picture


def force_balance() -> Picture:
    """The forces on the fluid in a length of level pipe."""
    picture = Picture(
        "A level pipe of diameter D with two standpipes a length L apart. The water stands lower "
        "in the second, by the head loss. Pressure pushes on both ends of the water between "
        "them, and the wall shear stress drags backwards along its surface.",
        320,
    )
    pen = picture.sketch((0, 14), (-2.2, 3.9))
    pen.rectangle((0.6, -0.8), (12.6, 0.8), WATER, None)
    pen.rectangle((3.5, -0.8), (9.7, 0.8), SKY, None, opacity=0.3)
    for y in (-0.8, 0.8):
        pen.line([(0.6, y), (12.6, y)], INK, 2.2)
        for x in (5.2, 7.0, 8.8):
            pen.arrow((x, 0.8 * y), (x - 0.9, 0.8 * y), colour=RED)
    for x, level in ((3.5, 3.3), (9.7, 1.9)):
        pen.pipe([(x, 0.8), (x, 3.8)], 12, WHITE)
        pen.pipe([(x, 0.8), (x, level)], 12)
        pen.line([(x, -0.8), (x, 0.8)], MUTED, 1.2, DASHED)
    pen.line([(3.5, 3.3), (9.7, 1.9)], GREEN, 1.5, DASHED)
    pen.line([(3.7, 3.3), (10.1, 3.3)], MUTED, 0.9)
    pen.dimension((9.9, 1.9), (9.9, 3.3), "head loss $h_f$", -20)
    pen.arrow((1.9, 0), (3.45, 0), "$p_1 A$", GREEN, 3.4, "tail")
    pen.arrow((10.8, 0), (9.75, 0), "$p_2 A$", GREEN, 3.4, "tail")
    pen.text((6.6, 0), r"wall shear stress $\tau_w$", colour=RED)
    pen.dimension((3.5, -0.8), (9.7, -0.8), "$L$", -28)
    pen.dimension((12.6, -0.8), (12.6, 0.8), "$D$", -18)
    pen.arrow((0.8, 1.3), (2.2, 1.3), "$v$", side="left")
    return picture


def walls() -> Picture:
    """One wall at three speeds: the viscous layer thins and the bumps emerge."""
    picture = Picture(
        "The same bumpy wall three times, magnified. In slow flow a thick viscous layer buries "
        "the bumps. In faster flow their tips stick out. In very fast flow the layer is a thin "
        "film and every bump sheds eddies.",
        250,
    )
    peaks = np.array([0.8, 1.0, 0.6, 0.95, 0.7])
    tops = np.column_stack([np.arange(5) * 1.2 + 0.6, peaks])
    ridge = [point for x, y in tops for point in ((x - 0.5, 0), (x, y), (x + 0.5, 0))]
    turn = np.linspace(0, 3.4 * np.pi, 40)
    eddy = (0.27 - 0.019 * turn)[:, None] * np.column_stack([np.sin(turn), np.cos(turn)])
    cases = (
        ("smooth", "bumps buried", 1.6, 1.3),
        ("transitional", "tips stick out", 0.72, 2.5),
        ("fully rough", "bumps make the drag", 0.14, 4.2),
    )
    for index, (name, remark, layer, speed) in enumerate(cases):
        pen = picture.sketch((0, 6), (-0.5, 4), (14 + 236 * index, 56, 234 + 236 * index, 240))
        pen.rectangle((0, 0), (6, 4), WATER, None)
        pen.rectangle((0, 0), (6, layer), OIL, None)
        pen.line([(0, layer), (6, layer)], MUTED, 1.0, DASHED)
        pen.polygon([(0, -0.5), (0, 0), *ridge, (6, 0), (6, -0.5)])
        for y in (2.5, 3.3):
            pen.arrow((0.4, y), (0.4 + speed * (y / 3.3) ** 0.3, y))
        for top in tops[:-1][peaks[:-1] > layer]:
            pen.line(eddy + top + (0.42, 0.05), BLUE, 1.3)
        pen.text((3, -0.5), name, dy=-20, bold=True)
        pen.text((3, -0.5), remark, dy=-42, colour=MUTED)
        if index == 0:
            pen.text((3, 1.3), "viscous layer", size=SMALL)
    return picture


def _length(metres: float | None) -> str:
    if metres is None:
        return "?"
    if metres >= 1000:
        return f"{metres / 1000:g} km"
    return f"{metres:g} m" if metres >= 1 else f"{metres * 1000:g} mm"


def pipe_problem(
    *,
    length: float,
    diameter: float | None,
    flow: str,
    loss: str,
    notes: Sequence[str] = (),
    oil: bool = False,
) -> Picture:
    """A level pipe with what is known and what is asked. An unknown diameter is None."""
    sizes = f"length {_length(length)}, diameter {_length(diameter).replace('?', 'unknown')}"
    facts = "; ".join([sizes, flow, loss, *notes]).replace("$", "")
    picture = Picture(f"A level pipe between two pressure gauges: {facts}.", 190)
    pen = picture.sketch((0, 14), (-1.6, 1.9))
    # The break in the middle says that most of the length is left out.
    for start, end in ((0.4, 6.9), (7.15, 11.4)):
        slants = [0.15 * (x in (6.9, 7.15)) for x in (start, end)]
        lower = [(start - slants[0], -0.45), (end - slants[1], -0.45)]
        upper = [(end + slants[1], 0.45), (start + slants[0], 0.45)]
        pen.polygon(lower + upper, OIL if oil else WATER, None)
        pen.line(lower, INK, 2.2)
        pen.line(upper, INK, 2.2)
    pen.line([(7.4, 0), (11.4, 0)], MUTED, 0.8, CENTRE_LINE)
    for x, needle in ((1.2, 0.22), (10.6, -0.22)):
        pen.line([(x, 0.45), (x, 0.9)], INK, 2.2)
        pen.circle((x, 1.25), 0.4, WHITE)
        pen.line([(x, 1.25), (x + needle, 1.47)], GREEN, 2.2)
    pen.line([(1.8, 1.25), (10, 1.25)], GREEN, 1.0, DOTTED)
    pen.text((5.9, 1.25), f" {loss} ", colour=GREEN, backing=WHITE)
    pen.arrow((1.0, 0), (2.3, 0), flow)
    pen.dimension((1.2, -0.45), (10.6, -0.45), f"$L$ = {_length(length)}", -18)
    pen.dimension((11.4, -0.45), (11.4, 0.45), f"$D$ = {_length(diameter)}", -12)
    picture.bottom = -24 if notes else 0
    picture.page.text((360, -4), "      ".join(notes), colour=MUTED)
    return picture


def two_reservoirs(
    *, fall: float, length: float, diameter: float | None, flow: str, roughness: float
) -> Picture:
    """A gravity main between two reservoirs. An unknown diameter is None."""
    pipe = f"$L$ = {_length(length)}     $D$ = {_length(diameter)}     $k_s$ = {_length(roughness)}"
    picture = Picture(
        f"A pipe joins two reservoirs whose surfaces differ by {fall:g} m in height: "
        f"{pipe.replace('     ', ', ')}, {flow}.".replace("$", ""),
        250,
    )
    pen = picture.sketch((0, 14), (-0.6, 4.2))
    ground = [(0.2, -0.5), (0.2, 2.2), (2.8, 2.2), (9.8, 0), (12.4, 0), (12.4, -0.5)]
    pen.polygon(ground, SAND, None)
    pen.tank(0.4, 2.8, 2.2, 4.0, 3.6)
    pen.tank(9.8, 12.2, 0, 1.8, 1.4)
    pen.pipe([(2.8, 2.5), (3.1, 2.5), (9.5, 0.4), (9.8, 0.4)], 11)
    pen.line([(2.9, 3.6), (12.4, 3.6)], MUTED, 0.9, DASHED)
    pen.dimension((12.2, 1.4), (12.2, 3.6), f"{fall:g} m", -18)
    pen.arrow((5.4, 2.2), (6.8, 1.74))
    pen.text((6.3, 2.4), flow, 4, colour=BLUE)
    pen.text((0.4, -0.1), pipe, align="left")
    pen.text((6.3, 3.6), "not to scale", dy=14, colour=MUTED, size=SMALL)
    return picture
