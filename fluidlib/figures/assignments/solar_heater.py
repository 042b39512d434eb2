"""The solar water heater, as a closed loop and as a self-draining system."""

import math

from fluidlib.drawing import DASHED, Pen, Picture
from fluidlib.drawing.style import MUTED, OIL, SMALL

__all__ = ["schematic"]

# Across the page a sketch is measured in pixels, and upwards in metres above the tank's surface.
_RISER, _RETURN, _PUMP = 40.0, 205.0, 98.0
_TANK_LEFT, _TANK_RIGHT = 145.0, 255.0


def _collector(pen: Pen, title: str, top: float) -> list[tuple[float, float]]:
    """Draws the panel, and returns the path of the pipe through it and on to the return."""
    left, right, step = _RISER, _RISER + 90, 0.06 * top
    pen.rectangle((left - 14, top - 5 * step), (right + 14, top + 0.7 * step), OIL)
    pen.text(((left + right) / 2, top - 5 * step), "collector", 6, -14, align="center")
    pen.text((_TANK_LEFT, top), title, dy=52, bold=True)
    path = []
    for row in range(5):
        ends = (right, left) if row % 2 else (left, right)
        path += [(x, top - (4 - row) * step) for x in ends]
    return [*path, (_RETURN, top)]


def _pump(pen: Pen, depth: float, top: float) -> None:
    """Draws the pump, and arrows for the flow that it drives."""
    pen.pump((_PUMP, -depth), math.pi)
    pen.text((_PUMP, -depth), "pump", dy=-29)
    pen.arrow((_RISER + 16, 0.2 * top), (_RISER + 16, 0.36 * top), "$Q$", side="right")
    pen.arrow((_RETURN - 16, 0.55 * top), (_RETURN - 16, 0.39 * top))


def schematic(
    *,
    length: float,
    outer_diameter: float,
    wall: float,
    flow_rate: float,
    depth: float,
    top: float,
    gap: float,
    **_: float,
) -> Picture:
    pipe = (
        f"{length:g} m long, {outer_diameter * 1000:g} mm outside, with a {wall * 1000:g} mm wall"
    )
    flow = f"{flow_rate * 60000:.1f} L/min"
    picture = Picture(
        f"Two solar heaters. In each a pump sends {flow} up through a collector and down again, "
        f"in a pipe {pipe}. Left: a closed loop, with a coil in the tank. Right: the pipe draws "
        f"from an open tank, whose surface is point 1. The pump's inlet, point 2, and outlet, "
        f"point 3, lie {depth:g} m below the surface. The top, point 4, is {top:g} m above the "
        f"surface, and the pipe ends in the air {gap:g} m above it, at point 5.",
        540,
    )

    # No height matters in the closed loop, so it is drawn the same for everyone.
    pen = picture.sketch((0, 280), (-1.55, 5), (0, 76, 280, 470), to_scale=False)
    pen.tank(_TANK_LEFT, _TANK_RIGHT, -1.55, 0.5, 0)
    coil = [(_RETURN - 26 * math.sin(math.pi * n / 10), -0.2 - n / 40) for n in range(41)]
    upper = _collector(pen, "Closed loop: (a) and (b)", 5)
    pen.pipe([(_PUMP, -1.2), (_RISER, -1.2), *upper, *coil, (_PUMP, -1.2)], 5)
    _pump(pen, 1.2, 5)

    floor, rim = -depth - 0.07 * top, 0.1 * top
    pen = picture.sketch((0, 430), (floor, top), (290, 76, 720, 470), to_scale=False)
    pen.tank(_TANK_LEFT, _TANK_RIGHT, floor, rim, 0)
    upper = _collector(pen, "Self-draining: (c) to (f)", top)
    pen.pipe([(_TANK_LEFT, -depth), (_RISER, -depth), *upper, (_RETURN, gap)], 5)
    _pump(pen, depth, top)
    pen.station((_TANK_RIGHT - 20, 0), "1", 0, -18)
    pen.station((_PUMP + 28, -depth), "2", 0, 20)
    pen.station((_PUMP - 28, -depth), "3", 0, 20)
    pen.station((_RETURN - 35, top), "4", 0, 20)
    pen.station((_RETURN, gap), "5", -20, 14)

    near, far = _TANK_RIGHT + 22, _TANK_RIGHT + 84
    guides = ((_RETURN, far, top), (_TANK_RIGHT, far, 0), (_TANK_LEFT, far, -depth))
    for start, end, height in (*guides, (_RETURN, near, gap)):
        pen.line([(start + 6, height), (end, height)], MUTED, 0.9, DASHED)
    pen.dimension((far, 0), (far, top), f"$h$ = {top:.1f} m", -4)
    pen.dimension((far, -depth), (far, 0), f"$d$ = {depth:.1f} m", -4)
    pen.dimension((near, 0), (near, gap), "")
    pen.text((near, rim), f"$e$ = {gap:.2f} m", dy=20)

    picture.page.text((360, 38), f"Both pipes are {pipe}; $Q$ = {flow}.")
    note = "The three marked heights are to scale; the rest is not."
    picture.page.text((360, 14), note, colour=MUTED, size=SMALL)
    return picture
