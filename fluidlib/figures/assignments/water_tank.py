"""The water tank, with its hole and with its hose."""

import numpy as np

from fluidlib.drawing import DASHED, Pen, Picture
from fluidlib.drawing.style import BLUE, MUTED, SKY, SMALL

__all__ = ["schematic"]


def _tank(pen: Pen, title: str, level: float, half: float, size: float) -> None:
    top = level + 0.07 * size
    pen.tank(-half, half, 0, top, level)
    pen.station((0.45 * half, level), "1", pen.pixels(0.55 * half) + 18, 0)
    pen.dimension((-half, 0), (-half, level), f"$H$ = {level:.1f} m", 20)
    pen.dimension((-half, top), (half, top), f"{2000 * half:g} mm", 10)
    pen.text((0, top), title, dy=52, bold=True)


def schematic(
    *,
    tank_diameter: float,
    level: float,
    hole_diameter: float,
    drop: float,
    hose_length: float,
    hose_diameter: float,
    **_: float,
) -> Picture:
    picture = Picture(
        f"An open tank, {tank_diameter * 1000:g} mm across, holds water {level:g} m deep; point 1 "
        f"is its surface. Left: a jet leaves a {hole_diameter * 1000:g} mm hole in the bottom, "
        f"point 2. Right: a hose, {hose_length:g} m long and {hose_diameter * 1000:g} mm inside, "
        f"ends in the air {drop:g} m below the bottom, point 3.",
        470,
    )
    size, half = level + drop, tank_diameter / 2
    heights = (-drop - 0.12 * size, level + 0.07 * size)

    pen = picture.sketch((-0.4 * size, 0.4 * size), heights, (10, 24, 300, 400))
    _tank(pen, "Part (a)", level, half, size)
    pen.line([(0, 0), (0, -0.15 * size)], SKY, 5)
    pen.arrow((0, -0.16 * size), (0, -0.26 * size), "$v_2$")
    pen.station((0, 0), "2", -20, -20)
    pen.callout((0.01 * size, -0.01 * size), f"hole {hole_diameter * 1000:g} mm", 30, -22)

    pen = picture.sketch((-0.36 * size, 0.82 * size), heights, (280, 24, 710, 400))
    _tank(pen, "Parts (b) to (e)", level, half, size)
    # The hose is far longer than the drop, so it snakes down.
    along, end = np.linspace(0, 1, 200), 0.48 * size
    x = size * (0.28 * along**2 + 0.12 * (1 - np.cos(4.5 * np.pi * along)))
    y = -drop * (0.1 + 0.9 * (along - 0.1 * along**10) / 0.9)
    pen.pipe([(0, 0), *zip(x, y, strict=True), (end, -drop)], 4)
    pen.arrow((end + 0.015 * size, -drop), (end + 0.13 * size, -drop), "$v_3$", BLUE, side="right")
    pen.station((end, -drop), "3", 0, -22)
    pen.line([(half, 0), (0.63 * size, 0)], MUTED, 0.9, DASHED)
    pen.dimension((0.63 * size, -drop), (0.63 * size, 0), f"$d$ = {drop:.1f} m", -4)
    hose = f"hose\n$L$ = {hose_length:g} m\n$D$ = {hose_diameter * 1000:g} mm"
    pen.text((0, -drop), hose, -12, 10)
    note = "The tank and the heights are to scale; the hole and the hose are not."
    picture.page.text((360, 12), note, colour=MUTED, size=SMALL)
    return picture
