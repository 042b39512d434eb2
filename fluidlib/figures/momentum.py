"""Drawings for the momentum balance: plates, vanes, bends, nozzles and a sudden expansion."""

import math

import numpy as np

from fluidlib import momentum
from fluidlib.drawing import DASHED, DOTTED, Pen, Picture, parts
from fluidlib.drawing.parts import arc, heading
from fluidlib.drawing.pen import Point
from fluidlib.drawing.style import (
    BLUE,
    GREEN,
    INK,
    MUTED,
    PURPLE,
    RED,
    SAND,
    SMALL,
    WATER,
    WHITE,
)

__all__ = ["bend", "bowl", "expansion", "forces", "hovering", "nozzle", "plate", "riser", "vane"]


def _mm(metres: float) -> str:
    return f"{metres * 1000:g} mm"


def _axes(pen: Pen, x: float, y: float) -> None:
    pen.arrow((x, y), (x + 36, y), "$x$", MUTED, 1.2)
    pen.arrow((x, y), (x, y + 36), "$y$", MUTED, 1.2)


def _turn(pen: Pen, at: np.ndarray, degrees: float) -> None:
    """Marks the angle between the x direction and a stream that leaves ``at``."""
    pen.line([at, at + np.array([70, 0])], MUTED, 1.0, DOTTED)
    pen.line(arc(at, 26, 0, math.radians(degrees)), MUTED, 1.2)
    pen.text(at, rf"$\theta$ = {degrees:g}°", 32, 15)


def _duct(pen: Pen, one: np.ndarray, other: np.ndarray) -> None:
    """Water between two walls."""
    pen.polygon([*one, *other[::-1]], WATER, None)
    pen.line(one, INK, 2.2)
    pen.line(other, INK, 2.2)


def _elbow(
    pen: Pen, start: Point, inlet: float, outlet: float, angle: float, radius: float, lead: float
) -> tuple[np.ndarray, np.ndarray]:
    """A bend between two half-widths, as a control volume. Returns its outer middle and its end."""
    centre, turn = (start[0], start[1] + radius), (-math.pi / 2, angle - math.pi / 2)
    half = np.linspace(inlet, outlet, 25)

    def wall(offset: np.ndarray, extra: float) -> np.ndarray:
        curve = arc(centre, radius + offset, *turn)
        return np.array([curve[0] - (extra, 0), *curve, curve[-1] + extra * heading(angle)])

    _duct(pen, wall(-half, lead), wall(half, lead))
    pen.polygon([*wall(4 - half, 0), *wall(half - 4, 0)[::-1]], None, PURPLE, 1.5, DASHED)
    return wall(half, 0)[13], arc(centre, radius, *turn)[-1]


def forces() -> Picture:
    """The four kinds of force on the fluid in a control volume, and its momentum fluxes."""
    picture = Picture(
        "Water in a rising bend, cut free by a dashed control volume. Pressure pushes inwards on "
        "both cuts, the wall pushes towards the inside of the bend, friction drags backwards "
        "along the wall and the weight pulls down. Momentum flows in at cut 1 and out at cut 2.",
        380,
    )
    pen, angle = picture.page, math.radians(60)
    outside, end = _elbow(pen, (270, 90), 46, 46, angle, 250, 100)
    along, inwards = heading(angle), heading(angle / 2 + math.pi / 2)
    pen.arrow((215, 90), (269, 90), "$p_1 A_1$", GREEN, 3.4, "left")
    pen.arrow(end + 54 * along, end, "$p_2 A_2$", GREEN, 3.4, "tail")
    pen.arrow((95, 90), (160, 90), r"$\rho Q\,\vec v_1$", side="tail")
    pen.arrow(end + 108 * along, end + 160 * along, r"$\rho Q\,\vec v_2$", side="right")
    pen.arrow(outside - 60 * inwards, outside, "", RED, 3.4)
    pen.text(outside - 60 * inwards, "support: the wall pushes", 8, colour=RED)
    pen.arrow((335, 112), (335, 66), colour=RED, width=3.0)
    pen.text((335, 124), "weight", colour=RED)
    for turn in (0.62, 0.86):
        at = (270, 340) + 216 * heading(turn - math.pi / 2)
        pen.arrow(at, at - 34 * heading(turn - 0.08), colour=RED)
    pen.callout((415, 181), "friction along the wall", -40, 50, colour=RED)
    pen.callout((270, 120), "control volume", -40, 60, colour=PURPLE)
    pen.station((270, 44), "1", dy=-18)
    pen.station(end + 46 * heading(angle - math.pi / 2), "2", 18, -10)
    _axes(pen, 40, 290)
    return picture


def plate(*, speed: float, diameter: float, degrees: float = 90) -> Picture:
    """A jet on a fixed plate that makes the angle ``degrees`` with it."""
    picture = Picture(
        f"A jet of {_mm(diameter)} at {speed:g} m/s strikes a fixed plate at {degrees:g}° and runs "
        "off along it on both sides. The force on the plate is at right angles to the plate.",
        330,
    )
    pen, angle, hit = picture.page, math.radians(degrees), np.array([430.0, 165.0])
    half, along, off = 560 * diameter, heading(angle), heading(angle + math.pi / 2)
    share = momentum.plate_forward_fraction(angle=angle)
    back, forward, backward = parts.jet_on_plate(pen, 150, hit, half, angle, share, 112)
    parts.nozzle(pen, (150, 165), half)
    corners = ((-86, 0), (86, 0), (86, 80), (-86, 80))
    pen.polygon([hit + a * along + b * off for a, b in corners], None, PURPLE, 1.5, DASHED)
    pen.arrow((170, 165), (230, 165))
    pen.text((205, 165 + half), f"$v$ = {speed:g} m/s", dy=16, colour=BLUE)
    pen.text((205, 165 - half), f"$d$ = {_mm(diameter)}", dy=-16)
    names = ("", "") if degrees == 90 else ("$Q_1$", "$Q_2$")
    pen.arrow(forward, forward + 34 * along, names[0], side="right")
    pen.arrow(backward, backward - 34 * along, names[1], side="left")
    pen.arrow(back, back - 90 * off, "$F$", RED, 3.4)
    if degrees != 90:
        pen.line([hit + np.array([12, 0]), hit + np.array([110, 0])], MUTED, 1.0, DOTTED)
        pen.angle(hit + np.array([10, 0]), 0, angle, rf"$\theta$ = {degrees:g}°", 46)
    else:
        _axes(pen, 620, 40)
    return picture


def vane(*, speed: float, diameter: float, degrees: float, vane_speed: float = 0) -> Picture:
    """A jet that a curved vane turns through ``degrees``, as seen from the vane."""
    motion = f"moves away at {vane_speed:g} m/s" if vane_speed else "is fixed"
    picture = Picture(
        f"A jet of {_mm(diameter)} at {speed:g} m/s slides along a curved vane, which turns it "
        f"through {degrees:g}° and {motion}.",
        310 if degrees > 70 else 240,
    )
    pen, angle, half = picture.page, math.radians(degrees), 400 * diameter
    back, end = parts.jet_on_vane(pen, 150, (370, 60), half, angle, 80, 80)
    parts.nozzle(pen, (150, 60), half)
    pen.arrow((170, 60), (230, 60))
    pen.text((215, 60 + half), f"$v$ = {speed:g} m/s", dy=16, colour=BLUE)
    pen.text((215, 60 - half), f"$d$ = {_mm(diameter)}", dy=-16)
    pen.arrow(end, end + 46 * heading(angle))
    _turn(pen, end, degrees)
    if vane_speed:
        pen.arrow(back, back + np.array([70, 0]), f"$u$ = {vane_speed:g} m/s")
        pen.text((20, 200), "the path of the water,\nas seen from the vane", 1, colour=MUTED)
    _axes(pen, 640, 170)
    return picture


def bend(
    *,
    inlet_diameter: float,
    outlet_diameter: float,
    degrees: float,
    flow: str,
    pressure: str,
    force: tuple[float, float] | None = None,
) -> Picture:
    """A level bend from above. The direction of ``force`` is drawn, if it is given."""
    picture = Picture(
        f"A bend, seen from above, narrows from {_mm(inlet_diameter)} to {_mm(outlet_diameter)} "
        f"and turns through {degrees:g}°; {flow}, {pressure}. ".replace("$", "")
        + "Pressure pushes inwards on both ends of the control volume."
        + (" The force on the bend points to the outside of the curve." if force else ""),
        370,
    )
    pen, angle = picture.page, math.radians(degrees)
    narrow, along = 42 * outlet_diameter / inlet_diameter, heading(angle)
    outside, end = _elbow(pen, (290, 100), 42, narrow, angle, 210 - degrees, 75)
    pen.arrow((232, 100), (289, 100), "$p_1 A_1$", GREEN, 3.4, "left")
    pen.arrow(end + 50 * along, end, "", GREEN, 3.4)
    pen.text(
        end + 45 * along + narrow * heading(angle + math.pi / 2), "$p_2 A_2$", -12, colour=GREEN
    )
    pen.arrow((150, 100), (205, 100), flow, side="tail")
    pen.text((215, 58), f"$D_1$ = {_mm(inlet_diameter)}", -1, -18)
    pen.text((215, 142), pressure, -1, 18, colour=GREEN)
    beside = end + narrow * heading(angle - math.pi / 2)
    pen.text(beside + 45 * along, f"$D_2$ = {_mm(outlet_diameter)}", 16)
    mouth = end + 85 * along
    pen.arrow(mouth, mouth + 50 * along)
    _turn(pen, mouth, degrees)
    pen.station((290, 58), "1", dy=-18)
    pen.station(beside, "2", 19, -8)
    if force:
        pen.arrow(
            outside, outside + 120 * heading(momentum.Force(*force).angle), r"$\vec F$", RED, 3.4
        )
    _axes(pen, 40, 270)
    pen.text((700, 20), "seen from above", -1, colour=MUTED, size=SMALL)
    return picture


def nozzle(*, inlet_diameter: float, outlet_diameter: float, flow: str) -> Picture:
    """A nozzle on a hose, with the control volume inside it."""
    picture = Picture(
        f"A nozzle narrows a hose from {_mm(inlet_diameter)} to {_mm(outlet_diameter)}. The "
        "pressure in the hose pushes on the wide end of the control volume, the jet is at "
        "atmospheric pressure, and the water pushes the tapering wall forwards.",
        240,
    )
    pen = picture.sketch((0, 720), (-120, 120), (0, 0, 720, 240))
    tip = 52 * outlet_diameter / inlet_diameter
    wall = np.array([(70, 52), (270, 52), (460, tip), (490, tip)])
    pen.rectangle((490, -tip), (690, tip), WATER, None)
    _duct(pen, wall, wall * (1, -1))
    cut = np.array([(250, 47), (270, 47), (460, tip - 5), (490, tip - 5)])
    pen.polygon([*cut, *(cut * (1, -1))[::-1]], None, PURPLE, 1.5, DASHED)
    for side in (-1, 1):
        pen.rectangle((238, 52 * side), (262, 64 * side))
    pen.callout((244, 64), "coupling", -20, 26)
    pen.arrow((175, 0), (249, 0), "$p_1 A_1$", GREEN, 3.4, "left")
    pen.arrow((300, 0), (350, 0), "$v_1$")
    pen.arrow((520, 0), (640, 0), "$v_2$")
    pen.text((590, tip), flow, dy=18, colour=BLUE)
    pen.text((590, -tip), "$p_2$ = 0 (gauge)", dy=-18, colour=GREEN)
    pen.arrow((330, 68), (420, 68), "$F$ on the nozzle", RED, 3.4)
    pen.text((70, -52), f"$D_1$ = {_mm(inlet_diameter)}", 1, -20)
    pen.text((470, -52), f"$D_2$ = {_mm(outlet_diameter)}", dy=-20)
    pen.station((250, -64), "1", dy=-18)
    pen.station((490, -tip), "2", dy=-18)
    return picture


def riser(*, diameter: float, length: float, difference: str) -> Picture:
    """The forces on the water in a vertical pipe with upward flow."""
    picture = Picture(
        f"Water rises through {length:g} m of vertical pipe with a bore of {_mm(diameter)}. The "
        "pressure below pushes it up. The pressure above, its weight and the shear stress on the "
        "wall all act downwards.",
        330,
    )
    pen = picture.page
    _duct(pen, np.array([(305, 12), (305, 318)]), np.array([(415, 12), (415, 318)]))
    pen.rectangle((310, 75), (410, 255), None, PURPLE, 1.5, DASHED)
    pen.arrow((360, 22), (360, 74), "$p_1 A$", GREEN, 3.4, "right")
    pen.arrow((360, 290), (360, 256), "$p_2 A$", GREEN, 3.4, "tail")
    pen.arrow((360, 180), (360, 130), "weight", RED, 3.4, "tail")
    for x in (320, 400):
        for y in (130, 182, 240):
            pen.arrow((x, y), (x, y - 32), colour=RED)
    pen.callout((402, 168), r"wall shear stress $\tau_w$", 50, 0, colour=RED)
    pen.dimension((305, 75), (305, 255), f"$L$ = {length:g} m", 26)
    pen.text((452, 290), f"$D$ = {_mm(diameter)}", 1)
    pen.text((452, 110), difference, 1, colour=GREEN)
    pen.arrow((275, 15), (275, 58), "$v$", side="left")
    pen.station((415, 75), "1", 18, 0)
    pen.station((415, 255), "2", 18, 0)
    pen.text((700, 20), "not to scale", -1, colour=MUTED, size=SMALL)
    return picture


def expansion(*, inlet_diameter: float, outlet_diameter: float, flow: str) -> Picture:
    """A sudden expansion, with the jet that spreads in it and the eddies beside the jet."""
    picture = Picture(
        f"A pipe widens abruptly from {_mm(inlet_diameter)} to {_mm(outlet_diameter)}. The flow "
        "enters as a jet, with eddies in the corners, and spreads until it fills the pipe. The "
        "inlet pressure acts on the whole upstream face of the control volume.",
        270,
    )
    pen = picture.sketch((0, 720), (-135, 135), (0, 0, 720, 270))
    half = 88 * inlet_diameter / outlet_diameter
    wall = np.array([(30, half), (190, half), (190, 88), (690, 88)])
    _duct(pen, wall, wall * (1, -1))
    pen.rectangle((195, -83), (590, 83), None, PURPLE, 1.5, DASHED)
    along, turn = np.linspace(0, 1, 30), np.linspace(0, 3.6 * np.pi, 60)
    shrink, room = 1 - turn / 16, 83 - half
    for side in (-1, 1):
        spread = half + room * along**3 * (4 - 3 * along)
        pen.curve(190 + 370 * along, side * spread, BLUE, 1.2)
        eddy = 285 + 48 * shrink * np.sin(turn), half + room * (0.56 - 0.36 * shrink * np.cos(turn))
        pen.curve(eddy[0], side * eddy[1], BLUE, 1.1)
    for y in (-73, -25, 25, 73):
        pen.arrow((196, y), (224, y), colour=GREEN)
        pen.arrow((626, y), (591, y), colour=GREEN)
    pen.text((228, 0), "$p_1$", 1, colour=GREEN)
    pen.text((612, 49), "$p_2$", colour=GREEN)
    pen.arrow((45, -8), (165, -8), flow, side="left")
    pen.arrow(
        (520 - 60 * (half / 88) ** 2, 0), (520 + 60 * (half / 88) ** 2, 0), "$v_2$", side="left"
    )
    pen.text((105, half), f"$D_1$ = {_mm(inlet_diameter)}", dy=18)
    pen.text((420, 88), f"$D_2$ = {_mm(outlet_diameter)}", dy=18)
    pen.station((195, -88), "1", dy=-18)
    pen.station((590, -88), "2", dy=-18)
    return picture


def hovering(*, mass: float, diameter: float) -> Picture:
    """A platform that hovers on two jets, fed by a level hose."""
    picture = Picture(
        f"A platform of {mass:g} kg in all hovers over a lake. A level hose feeds it from the "
        f"side, and two nozzles of {_mm(diameter)} send the water straight down.",
        270,
    )
    pen = picture.page
    for x in (320, 480):
        pen.rectangle((x - 6, 30), (x + 6, 130), WATER, BLUE, 1.0)
        pen.arrow((x + 22, 105), (x + 22, 55), "$v$", side="left")
    pen.rectangle((40, 10), (680, 32), WATER, None)
    pen.surface(40, 680, 32, 0.1)
    pen.pipe([(90, 160), (480, 160), (480, 122)], 12)
    pen.pipe([(320, 154), (320, 122)], 12)
    pen.rectangle((290, 168), (510, 180))
    pen.rectangle((335, 180), (465, 250), SAND)
    pen.text((400, 215), f"{mass:g} kg in all")
    pen.arrow((110, 182), (180, 182), "$Q$ = ?", side="left")
    pen.callout((488, 126), f"$d$ = {_mm(diameter)} each", 40, 10, backing=WHITE)
    return picture


def bowl() -> Picture:
    """A bowl on a kitchen scale, filled from a tap."""
    picture = Picture(
        "A stream falls from a tap into a bowl of water that stands on a kitchen scale. The "
        "reading of the scale is unknown.",
        250,
    )
    pen = picture.page
    pen.polygon([(354, 204), (366, 204), (363, 96), (357, 96)], WATER, BLUE, 1.0)
    pen.pipe([(260, 230), (360, 230), (360, 204)], 12)
    pen.text((260, 230), "tap", -10)
    pen.arrow((386, 186), (386, 136), "$v$", side="left")
    pen.polygon([(290, 98), (315, 56), (405, 56), (430, 98)], WATER, None)
    pen.surface(290, 430, 98)
    pen.line([(278, 118), (315, 56), (405, 56), (442, 118)], INK, 2.2)
    pen.text((436, 90), "bowl", 10)
    pen.rectangle((280, 14), (440, 54))
    pen.rectangle((330, 22), (390, 46), WHITE)
    pen.text((360, 34), "?")
    pen.text((440, 34), "scale", 10)
    return picture
