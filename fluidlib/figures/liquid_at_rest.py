"""Drawings for hydrostatics: pressure with depth, manometers, and plane and curved walls."""

import numpy as np

from fluidlib import hydrostatics
from fluidlib.drawing import DASHED, Pen, Picture
from fluidlib.drawing.style import (
    GREEN,
    INK,
    MERCURY,
    MUTED,
    RED,
    SKY,
    SMALL,
    SOLID,
    WATER,
    WHITE,
)
from fluidlib.figures.gates import draw_gate, draw_resultant, gate_load, gate_quarters

__all__ = [
    "column",
    "curved_wall",
    "cylindrical_gate",
    "filter_manometer",
    "flap",
    "gate_quarters",
    "open_manometer",
    "plane_wall",
    "pressure_scales",
    "vessels",
    "window",
]


def column() -> Picture:
    """The forces on a column of liquid, beside the pressure that follows from them."""
    picture = Picture(
        "A column of water of depth h and area A inside a tank. The air pushes on its top, its "
        "weight pulls it down, and the pressure p on its base holds it up. A graph beside it "
        "shows the pressure rising in a straight line from p0 at the surface.",
        320,
    )
    pen = picture.sketch((0, 14), (-0.2, 5.9))
    pen.tank(0.3, 6.5, 0, 4.8, 4.3)
    pen.rectangle((3.0, 1.5), (4.4, 4.3), SKY, MUTED, 1.2, DASHED, 0.5)
    pen.arrow((3.7, 5.3), (3.7, 4.3), "$p_0 A$", GREEN, 3, "tail")
    pen.arrow((3.7, 3.3), (3.7, 2.7), r"$\rho g h A$", RED, 3, "tail")
    pen.arrow((3.7, 0.1), (3.7, 1.5), "$p A$", GREEN, 3, "right")
    pen.dimension((3.0, 1.5), (3.0, 4.3), "$h$", 26)
    pen.polygon([(8, 4.3), (9.8, 4.3), (9.8 + 1.08, 0), (8, 0)], GREEN, None, opacity=0.15)
    pen.line([(9.8, 4.3), (9.8 + 1.08, 0)], GREEN, 2.6)
    pen.arrow((8, 4.3), (12.2, 4.3), "pressure", INK, 1.3)
    pen.arrow((8, 4.3), (8, 0), "depth", INK, 1.3, "right")
    pen.line([(4.4, 1.5), (6.4, 1.5)], MUTED, 0.9, DASHED)
    pen.line([(8, 1.5), (10.5, 1.5)], MUTED, 0.9, DASHED)
    pen.dots([(9.8, 4.3), (10.5, 1.5)], GREEN, 9)
    pen.text((9.8, 4.3), "$p_0$", dy=18, colour=GREEN)
    pen.text((10.5, 1.5), r"$p = p_0 + \rho g h$", 12, colour=GREEN)
    return picture


def vessels() -> Picture:
    """Connected vessels of different shapes, with one level."""
    picture = Picture(
        "A wide vessel, a thin tube, a funnel and a slanting tube, joined at the bottom. The "
        "water stands equally high in all four, and points at one depth have one pressure.",
        230,
    )
    pen = picture.sketch((0, 14), (-0.1, 4))
    # Each vessel's left and right side, as (x at the foot, x at the rim).
    sides = [(0.6, 0.6), (3.4, 3.4), (4.5, 4.5), (4.8, 4.8)]
    sides += [(6.8, 5.7), (7.3, 8.4), (8.9, 10.7), (9.6, 11.4)]
    foot, level, rim = 0.6, 3.1, 3.8

    def x(side: tuple[float, float], y: float) -> float:
        return float(np.interp(y, (foot, rim), side))

    pen.rectangle((0.6, 0), (9.6, foot + 0.02), WATER, None)
    pairs = list(zip(sides[::2], sides[1::2], strict=True))
    for left, right in pairs:
        ends = x(left, level), x(right, level)
        outline = [(left[0], foot), (ends[0], level), (ends[1], level), (right[0], foot)]
        pen.polygon(outline, WATER, None)
        pen.surface(*ends, level, 0.3 if left == sides[0] else None)
    for a, b in zip(sides[1:-1:2], sides[2::2], strict=True):
        pen.line([(a[1], rim), (a[0], foot), (b[0], foot), (b[1], rim)], INK, 2.2)
    pen.line([(0.6, rim), (0.6, 0), (9.6, 0), (9.6, foot), (11.4, rim)], INK, 2.2)
    pen.line([(0.6, 1.4), (10.6, 1.4)], GREEN, 1.2, DASHED)
    pen.dots([((x(left, 1.4) + x(right, 1.4)) / 2, 1.4) for left, right in pairs], GREEN, 9)
    pen.text((10.6, 1.4), "same depth,\nsame pressure", 8, colour=GREEN)
    return picture


def pressure_scales() -> Picture:
    """A tyre and a suction cup on the absolute and the gauge scale."""
    picture = Picture(
        "Two pressures as bars. Absolute pressure counts from vacuum: 3.2 bar in a tyre and 0.4 "
        "bar under a suction cup. Gauge pressure counts from the atmosphere at 1.0 bar: plus 2.2 "
        "and minus 0.6 bar.",
        290,
    )
    pen = picture.sketch((0, 14), (-0.5, 3.4), to_scale=False)
    pen.line([(0.2, 0), (11.6, 0)], INK, 2.2)
    pen.line([(0.2, 1), (11.6, 1)], INK, 1.3, DASHED)
    pen.text((11.6, 0), "vacuum", 8)
    pen.text((11.6, 1), "atmosphere\n$p_0$ = 1.0 bar", 8)
    for x, name, pressure in ((3.0, "car tyre", 3.2), (8.2, "suction cup", 0.4)):
        gauge = hydrostatics.to_gauge(absolute_pressure=pressure * 1e5, atmospheric_pressure=1e5)
        pen.rectangle((x - 0.4, 0), (x + 0.4, pressure), GREEN, None, opacity=0.25)
        pen.line([(x - 0.8, pressure), (x + 0.8, pressure)], GREEN, 2.2)
        pen.arrow((x - 0.65, 0), (x - 0.65, pressure), colour=GREEN)
        pen.text((x - 0.8, max(pressure / 2, 0.35)), f"absolute\n{pressure} bar", -6, colour=GREEN)
        reading = f"gauge\n{gauge / 1e5:+.1f} bar".replace("-", "−")
        pen.arrow((x + 0.65, 1), (x + 0.65, pressure), colour=INK)
        pen.text((x + 0.8, (1 + pressure) / 2), reading, 6)
        pen.text((x, 0), name, dy=-18, bold=True)
    return picture


def draw_u_tube(
    pen: Pen,
    legs: tuple[tuple[float, float], tuple[float, float]],
    bend: float,
    tops: tuple[float, float],
    levels: tuple[float, float],
    fills: tuple[str, str, str],
) -> None:
    """Each leg is its left and right x. ``fills`` are for the left leg, the U and the right leg."""
    (a, b), (c, d) = legs
    turn = np.linspace(np.pi, 2 * np.pi, 25)
    arc = np.column_stack([np.cos(turn), np.sin(turn)])
    outer = arc * (d - a) / 2 + ((a + d) / 2, bend)
    inner = arc[::-1] * (c - b) / 2 + ((b + c) / 2, bend)
    left, right = levels
    pen.rectangle((a, left), (b, tops[0]), fills[0], None)
    pen.rectangle((c, right), (d, tops[1]), fills[2], None)
    pen.polygon([(a, left), *outer, (d, right), (c, right), *inner, (b, left)], fills[1], INK, 0.8)
    pen.line([(a, tops[0]), *outer, (d, tops[1])], INK, 2.0)
    pen.line([(c, tops[1]), *inner, (b, tops[0])], INK, 2.0)


def filter_manometer(reading: float) -> Picture:
    """A mercury manometer across a filter in a water pipe."""
    millimetres = reading * 1000
    picture = Picture(
        "A U-tube joins points 1 and 2 on either side of a filter in a level water pipe. Its "
        f"mercury stands {millimetres:g} mm lower on the side of point 1. Point A is on that "
        "lower surface, and point B is level with it in the other leg.",
        350,
    )
    pen = picture.sketch((-300, 300), (-125, millimetres + 140))
    top = millimetres + 70
    pen.rectangle((-280, top), (280, top + 64), WATER, None)
    pen.rectangle((-16, top), (16, top + 64), SOLID, INK, 1.2)
    for y in top + np.arange(8, 64, 8):
        pen.line([(-16, y), (16, y)], MUTED, 1.0)
    for y in (top, top + 64):
        pen.line([(-280, y), (280, y)], INK, 2.2)
    legs, levels = ((-90, -70), (70, 90)), (0, millimetres)
    draw_u_tube(pen, legs, -30, (top, top), levels, (WATER, MERCURY, WATER))
    for left, right in legs:
        pen.rectangle((left + 1, top - 3), (right - 1, top + 3), WATER, None)
    pen.arrow((-205, top + 32), (-150, top + 32), "water", side="tail")
    pen.callout((0, top), "filter", 0, -26)
    pen.line([(-90, 0), (90, 0)], GREEN, 1.2, DASHED)
    pen.station((-80, top + 32), "1", 20, 0)
    pen.station((80, top + 32), "2", 20, 0)
    pen.station((-80, 0), "A", 26, 16)
    pen.station((80, 0), "B", -26, 16)
    pen.dimension((90, 0), (90, millimetres), rf"$\Delta h$ = {millimetres:g} mm", -24)
    pen.dimension((-90, 0), (-90, top + 32), "$a$", 28)
    pen.callout((57, -87), r"mercury, $\rho_m$", 50, -10)
    return picture


def open_manometer(*, reading: float, drop: float) -> Picture:
    """An open mercury manometer whose lower surface is ``drop`` below the axis of a water pipe."""
    picture = Picture(
        "A water pipe, seen end on, is joined to a U-tube whose other leg is open. The mercury "
        f"on the pipe's side stands {drop:g} m below the pipe's axis, and in the open leg it "
        f"stands {reading:g} m higher than that.",
        310,
    )
    pen = picture.sketch((-0.6, 0.6), (-0.21, drop + 0.1))
    pen.circle((-0.12, drop), 0.09, WATER, INK, 2.2)
    legs, tops = ((-0.14, -0.1), (0.1, 0.14)), (drop - 0.088, reading + 0.2)
    draw_u_tube(pen, legs, -0.06, tops, (0, reading), (WATER, MERCURY, WHITE))
    pen.rectangle((-0.136, drop - 0.11), (-0.104, drop - 0.07), WATER, None)
    pen.line([(-0.14, 0), (0.14, 0)], MUTED, 0.9, DASHED)
    pen.dots([(-0.12, drop)])
    pen.callout((-0.12, drop), "water, $p_g$ = ?", 50, 12)
    pen.text((0.12, tops[1]), "open", dy=14)
    pen.dimension((-0.14, 0), (-0.14, drop), f"{drop:.2f} m", 44)
    pen.dimension((0.14, 0), (0.14, reading), f"{reading:.2f} m", -22)
    pen.callout((0.09, -0.14), "mercury", 44, -6)
    return picture


def _water_left_of_wall(pen: Pen, depth: float, reach: float, beyond: float) -> None:
    pen.rectangle((-reach, 0), (0, depth), WATER, None)
    pen.surface(-reach, 0, depth, 0.35)
    pen.wall((-reach, 0), (beyond, 0))


def plane_wall(*, depth: float, width: float) -> Picture:
    """The triangle of pressure on an upright wall, and the one force that replaces it."""
    picture = Picture(
        f"A gate {width:g} m wide holds back water {depth:g} m deep. Pressure arrows grow from "
        "nothing at the surface to their longest at the floor, and form a triangle. Beside it, "
        "the same gate with one force F instead, a third of the way up, below the centroid.",
        300,
    )
    h = depth
    height = h - hydrostatics.centre_of_pressure(bottom_depth=h)
    left, right = (
        picture.sketch((-1.02 * h, 0.53 * h), (-0.05 * h, 1.15 * h), (x, 36, x + 340, 294))
        for x in (10, 370)
    )
    for pen, caption in ((left, "the pressure on the gate"), (right, "one force does the same")):
        _water_left_of_wall(pen, h, h, 0.3 * h)
        pen.rectangle((0, 0), (0.06 * h, 1.12 * h))
        pen.text((-0.35 * h, 0), caption, dy=-28, colour=MUTED)
    left.polygon([(0, h), (-0.55 * h, 0), (0, 0)], GREEN, GREEN, opacity=0.2)
    for y in np.linspace(0.03, 0.87, 8) * h:
        left.arrow((-0.55 * (h - y), y), (0, y), colour=GREEN, width=1.5)
    left.text((-0.55 * h, 0.07 * h), r"$\rho g H$", -6, colour=GREEN)
    left.dimension((0.06 * h, 0), (0.06 * h, h), f"$H$ = {h:g} m", -14)
    right.arrow((-0.6 * h, height), (0, height), "$F$", RED, 4, "tail")
    right.dimension((0.06 * h, 0), (0.06 * h, height), "$H/3$", -18)
    right.dimension((0.06 * h, height), (0.06 * h, h), "$h_p$", -18)
    right.line([(-0.85 * h, h / 2), (0.03 * h, h / 2)], MUTED, 0.9, DASHED)
    right.dots([(0.03 * h, h / 2)], INK, 7)
    right.text((-0.03 * h, h / 2), "centroid", dy=12, align="right", colour=MUTED, size=SMALL)
    right.dimension((-0.85 * h, h / 2), (-0.85 * h, h), "$h_c$", -1)
    return picture


def window(*, top_depth: float, height: float, width: float) -> Picture:
    """A window in the side of a tank, in section and from the front."""
    picture = Picture(
        f"A window {width:g} m wide and {height:g} m tall in the upright wall of an aquarium, "
        f"from the side and from the front. Its top edge is {top_depth:g} m below the surface.",
        260,
    )
    sill, head = 0.4, 0.4 + height
    level = head + top_depth
    pen = picture.sketch((-2.2, width + 3.2), (-0.4, level + 0.3))
    _water_left_of_wall(pen, level, 2.1, 0.6)
    pen.rectangle((0, 0), (0.15, level + 0.25))
    pen.rectangle((0, sill), (0.15, head), WHITE)
    pen.text((-1.1, level / 2), "seawater")
    pen.dimension((0.15, sill), (0.15, head), f"{height:.1f} m", -20)
    pen.dimension((0.15, head), (0.15, level), f"{top_depth:.1f} m", -20)
    pen.rectangle((2, 0), (width + 3, level + 0.25))
    pen.rectangle((2.5, sill), (2.5 + width, head), WATER)
    pen.dimension((2.5, head), (2.5 + width, head), f"{width:.1f} m", 14)
    for x, view in ((-0.8, "from the side"), (2.5 + width / 2, "from the front")):
        pen.text((x, 0), view, dy=-22, colour=MUTED)
    return picture


def flap(*, depth: float, height: float) -> Picture:
    """A board hinged at the floor and held at its top by a level cable."""
    picture = Picture(
        f"An upright flood board, {height:g} m tall and hinged at the floor, holds back water "
        f"{depth:g} m deep. A level cable from its top runs over the water to a fixed wall.",
        240,
    )
    pen = picture.sketch((-3, 1.6), (-0.15, height + 0.3))
    _water_left_of_wall(pen, depth, 2.6, 1.2)
    pen.wall((-2.6, height + 0.2), (-2.6, 0))
    pen.rectangle((0, 0), (0.07, height))
    pen.line([(-2.6, height), (0, height)], RED, 2.0)
    pen.text((-1.3, height), "cable, $T$ = ?", dy=14, colour=RED)
    pen.dots([(0.035, 0.02)], WHITE, 14, INK)
    pen.callout((-0.03, 0.07), "hinge", -26, 22)
    pen.dimension((-2.2, 0), (-2.2, depth), f"{depth:g} m", -1)
    pen.dimension((0.07, 0), (0.07, height), f"{height:g} m", -30)
    return picture


def curved_wall(*, radius: float, cover: float, forces: bool = False) -> Picture:
    """A tank's quarter-circle corner under ``cover`` of water: its forces, or else its sizes."""
    alt = "The bottom corner of a tank is a quarter circle. "
    if forces:
        alt += (
            "Left: the water above it is held by the push on its flat side, its weight and the "
            "wall. Right: the wall feels the push as Fx and the weight as Fy, and their "
            "resultant lies on a line through the centre of the circle."
        )
    else:
        alt += f"Its radius is {radius:g} m, and it starts {cover:g} m below the surface."
    picture = Picture(alt, 340 if forces else 260)
    r, level = radius, radius + cover
    turn = np.linspace(-np.pi / 2, 0, 30)
    arc = r * np.column_stack([np.cos(turn), 1 + np.sin(turn)])
    boxes = [(6, 6, 346, 334), (356, 6, 696, 334)] if forces else [None]
    span = (-0.5 * r if forces else -0.15 * r, level + 0.15 * r)
    pens = [picture.sketch((-0.85 * r, 1.4 * r), span, box) for box in boxes]
    for pen in pens:
        pen.polygon([(-0.8 * r, 0), *arc, (r, level), (-0.8 * r, level)], WATER, None)
        pen.surface(-0.8 * r, r, level)
        pen.line([(-0.8 * r, 0), *arc, (r, level + 0.12 * r)], INK, 2.2)
        pen.line(arc, INK, 5)
    pen = pens[-1]
    pen.dots([(0, r)])
    if not forces:
        pen.line([(0, r), (r, r)], MUTED, 0.9, DASHED)
        pen.arrow((0, r), (0, 0), colour=MUTED, width=1.0)
        pen.text((0, 0.55 * r), f"$R$ = {r:.1f} m", 8)
        pen.dimension((r, r), (r, level), f"{cover:.1f} m", -20)
        pen.callout(arc[18], "curved plate", 36, -20)
        return picture

    # Forces as areas of water, so that both panels share one scale.
    push, weight = (cover + r / 2) * r, cover * r + np.pi * r**2 / 4
    fx, fy = np.array([push, weight]) * 0.6 * r / weight
    push_height = level - hydrostatics.centre_of_pressure(top_depth=cover, bottom_depth=level)
    weight_x = (cover * r**2 / 2 + r**3 / 3) / weight
    body = pens[0]
    body.polygon([*arc, (r, level), (0, level)], SKY, MUTED, 1.2, DASHED, 0.5)
    body.line(arc, INK, 5)
    body.line([(0, 0), (0, r)], GREEN, 3)
    body.arrow((-fx, push_height), (0, push_height), "$F_x$", RED, 3, "tail")
    body.arrow((weight_x, 1.1 * r), (weight_x, 1.1 * r - fy), r"$\rho g V$", RED, 3, "tail")
    body.callout((0, 0.85 * r), "projection", -16, 14, colour=GREEN)
    body.text((0.1 * r, -0.3 * r), "the water above the wall", colour=MUTED)
    point = np.array([0, r]) + r * np.array([fx, -fy]) / np.hypot(fx, fy)
    pen.text((0, r), "centre", -10)
    pen.line([(0, r), point], RED, 1.2, DASHED)
    for step, label, width in (
        ((fx, 0), "$F_x$", 2),
        ((0, -fy), "$F_y$", 2),
        ((fx, -fy), "$F$", 4),
    ):
        pen.arrow(point, point + step, colour=RED, width=width)
        pen.text(point + step, label, 8 if step[0] else -10, colour=RED)
    pen.angle(point, -np.arctan2(fy, fx), 0, r"$\alpha$", 28)
    pen.dots([point], RED, 10, WHITE)
    pen.text((-0.3 * r, -0.3 * r), "force on the wall", colour=MUTED)
    return picture


def cylindrical_gate(
    *, diameter: float, left_depth: float, right_depth: float, solved: bool = False
) -> Picture:
    """A roller gate with the pressure on it, or, once solved, with its resultant."""
    load = gate_load("cylinder", diameter, left_depth, right_depth)
    force, d = load.force, diameter
    alt = (
        f"A cylinder {d:g} m across lies on a sill, with water {left_depth:g} m above the sill on "
        f"its left and {right_depth:g} m on its right. "
    )
    angle = np.degrees(force.angle)
    if solved:
        alt += (
            f"The resultant, {force.magnitude / 1e3:.1f} kN per metre at {angle:.1f}° above the "
            "horizontal, meets the surface low down and points through the axis."
        )
    else:
        alt += "Pressure arrows grow with depth, and every one points at the axis."
    picture = Picture(alt, 320)
    pen = picture.sketch((-1.6 * d, 1.6 * d), (-0.3 * d, 1.08 * d))
    draw_gate(
        pen, "cylinder", d, (left_depth, right_depth), 1.55 * d, 0.25 * d, pressure=not solved
    )
    pen.line([(-1.3 * d, 0), (1.05 * d, 0)], MUTED, 0.9, DASHED)
    pen.dimension((-1.3 * d, 0), (-1.3 * d, left_depth), f"{left_depth:.1f} m", -1)
    pen.dimension((1.05 * d, 0), (1.05 * d, right_depth), f"{right_depth:.1f} m", -1)
    if not solved:
        pen.text((0, d / 2), f"$D$ = {d:.1f} m", dy=22)
        pen.callout((0.02 * d, -0.2 * d), "sill", 70, 6)
        return picture
    tip = draw_resultant(pen, load, 0.85 * d)
    corner = (tip[0], load.point[1])
    pen.arrow(load.point, corner, colour=RED, width=1.5)
    pen.arrow(corner, tip, colour=RED, width=1.5)
    pen.angle(load.point, 0, force.angle, f"{angle:.1f}°", 30)
    pen.text(tip, f"{force.magnitude / 1e3:.1f} kN", -12, 4, colour=RED, bold=True)
    pen.text((tip[0], 0.5 * d), f"{force.y / 1e3:.1f} kN", 5, colour=RED, size=SMALL)
    pen.callout((0.1 * d, load.point[1]), f"{force.x / 1e3:.1f} kN", 36, -34, colour=RED)
    pen.callout(load.point, "point of action", -30, -34)
    return picture
