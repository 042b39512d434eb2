"""Drawings for pumps and turbines: a lift, a test rig, the chain of losses, a power station."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

import numpy as np

from fluidlib import pumps
from fluidlib._core.display import significant
from fluidlib.drawing import CENTRE_LINE, DASHED, Axis, Pen, Picture, parts
from fluidlib.drawing.style import (
    BLUE,
    GREEN,
    INK,
    MUTED,
    OIL,
    ORANGE,
    RED,
    SAND,
    SMALL,
    SOLID,
    WATER,
    WHITE,
)
from fluidlib.figures.grade_lines import grade_lines

__all__ = [
    "curves",
    "grade_lines",
    "hoover_dam",
    "hydro_plant",
    "lift",
    "power_chain",
    "pump_test",
    "shaft",
    "turbine_in_main",
    "well",
]


def draw_lift(
    pen: Pen,
    level: float,
    bore: float = 9.0,
    pumps_at: Sequence[tuple[float, float]] = ((3.6, 0.9),),
) -> None:
    """A sump with its surface at 0, a pump, a valve, and a tank with its surface at ``level``."""
    floor = level - 0.9
    hill = [(0, -1.4), (0, -1.0), (2.4, -1.0), (2.4, -0.5), (6.8, -0.5), (7.8, floor), (10, floor)]
    pen.polygon([*hill, (10, -1.4)], SAND, None)
    pen.tank(0.1, 2.4, -1.0, 0.35, 0)
    pen.tank(7.9, 9.9, floor, level + 0.35, level)
    main = [(1.7, -0.55), (1.7, 0.9), (6.6, 0.9), (7.4, floor + 0.35), (7.9, floor + 0.35)]
    for x, y in pumps_at:
        if y != 0.9:
            pen.pipe([(x - 1, 0.9), (x - 1, y), (x + 1, y), (x + 1, 0.9)], bore)
    pen.pipe(main, bore)
    for at in pumps_at:
        pen.pump(at, size=30)
    parts.valve(pen, (5.7, 0.9), 0.3, 0.24)


def lift(*, height: float, notes: Sequence[str]) -> Picture:
    """A pump between a sump and a higher tank."""
    picture = Picture(
        f"A pump draws from a sump (point 1) and delivers through a valve to a tank (point 2) "
        f"whose surface is {height:g} m higher. {'; '.join(notes)}.".replace("$", ""),
        270,
    )
    pen = picture.sketch((-2, 13), (-1.4, 4.3))
    draw_lift(pen, 3.6)
    pen.station((1.1, 0), "1")
    pen.station((9.1, 3.6), "2")
    pen.line([(2.5, 0), (10.3, 0)], MUTED, 0.9, DASHED)
    pen.dimension((10.1, 0), (10.1, 3.6), f"{height:g} m", -14)
    pen.text((3.6, 0.9), "pump", dy=28)
    for index, note in enumerate(notes):
        pen.text((0, 3.9), note, dy=-22 * index, align="left")
    pen.text((10.2, -1.1), "not to scale", 6, colour=MUTED, size=SMALL)
    return picture


def pump_test(
    *, diameters: tuple[float, float], readings: tuple[str, str], rise: float, flow: str
) -> Picture:
    """A pump between two gauges, the second ``rise`` higher than the first."""
    bores = [f"{diameter * 1e3:g} mm" for diameter in diameters]
    picture = Picture(
        f"A pump carries {flow}. Its inlet, {bores[0]} across, is at {readings[0]}. Its outlet, "
        f"{bores[1]} across and {rise:g} m higher, is at {readings[1]}.".replace("$", ""),
        230,
    )
    pen = picture.sketch((0, 14), (-1.1, 3.3))
    inlet, outlet = (22 * diameter / max(diameters) for diameter in diameters)
    pen.pipe([(1.6, 0), (6.5, 0)], inlet)
    pen.pipe([(6.5, 0), (6.5, 1.6), (11.4, 1.6)], outlet)
    pen.pump((6.5, 0), np.pi / 2, 62)
    for number, (x, y) in enumerate(((3.6, 0.0), (9.4, 1.6))):
        pen.line([(x, y), (x, y + 0.7)], INK, 2.0)
        pen.circle((x, y + 1.05), 0.36, WHITE)
        pen.line([(x, y + 1.05), (x + 0.4 * number - 0.2, y + 1.25)], GREEN, 2.2)
        pen.text((x, y + 1.05), readings[number], 26 if number else -26, colour=GREEN)
        pen.station((x, y), str(number + 1), 0, -26)
        pen.text((x, y), bores[number], 16, -26)
    pen.line([(7.3, 0), (11.8, 0)], MUTED, 0.9, CENTRE_LINE)
    pen.dimension((11.6, 0), (11.6, 1.6), f"{rise:g} m", -12)
    pen.arrow((0.4, 0), (1.5, 0))
    pen.text((0.3, 0), flow, dy=-28, align="left", colour=BLUE)
    return picture


def _spill(page: Pen, corner: tuple[float, float], width: float, floor: float) -> None:
    """A strip that peels off below a corner of a band, and points down to ``floor``."""
    x, y = corner
    turn = np.linspace(0, np.pi / 2, 10)
    rays, centre = np.column_stack([np.sin(turn), np.cos(turn)]), (x, y - width - 10)
    near, far = x + 10, x + 10 + width
    head = [(far, floor + 9), (far + 4, floor + 9), (near + width / 2, floor)]
    head += [(near - 4, floor + 9), (near, floor + 9)]
    outline = [*(centre + (10 + width) * rays), *head, *(centre + 10 * rays)[::-1]]
    page.polygon(outline, ORANGE, ORANGE, 0.6)


def power_chain() -> Picture:
    """How power shrinks on its way through a small pump, and through a large turbine."""
    picture = Picture(
        "Two bands of power that narrow from left to right. In a pump, electrical power loses a "
        "share in the motor, the bearings, leaks and eddies before it reaches the water. In a "
        "turbine, the water's power meets the same losses in the opposite order.",
        350,
    )
    forms = [("electrical", OIL), ("shaft", SOLID), ("", SOLID), ("", WATER), ("hydraulic", WATER)]
    inside = [r"bearings, $\eta_m$", r"leaks, $\eta_v$", r"eddies, $\eta_h$"]
    chains = (
        ("A small pump", 315, forms, [r"motor, $\eta_e$", *inside], (0.90, 0.95, 0.96, 0.825)),
        (
            "A large turbine",
            140,
            forms[::-1],
            [*inside[::-1], r"generator, $\eta_e$"],
            (0.94, 0.99, 0.99, 0.98),
        ),
    )
    page = picture.page
    for name, top, stages, losses, efficiencies in chains:
        page.text((20, top + 18), name, align="left", bold=True)
        shares = np.cumprod([1, *efficiencies])
        for index, ((form, fill), share) in enumerate(zip(stages, shares, strict=True)):
            left, bottom = 20 + 136 * index, top - 70 * share
            page.rectangle((left, bottom), (left + 136, top), fill, None)
            page.text((left + 68, top - 22), f"{form} {share * 100:.0f} %".strip())
            if index:
                _spill(page, (left, bottom), 70 * (shares[index - 1] - share), top - 102)
                page.text((left + 12, top - 115), losses[index - 1])
    return picture


def curves(
    *, shutoff_head: float, max_flow_rate: float, flow_rates: np.ndarray, system_heads: np.ndarray
) -> Picture:
    """A pump's parabola and a system curve, which must cross. The flow rates start at zero."""
    heads = pumps.curve(
        flow_rate=flow_rates, shutoff_head=shutoff_head, max_flow_rate=max_flow_rate
    )
    litres = 1000 * np.asarray(flow_rates)
    flow = float(np.interp(0, system_heads - heads, litres))
    head, static = float(np.interp(flow, litres, heads)), float(system_heads[0])
    point = f"{significant(flow)} L/s, {significant(head, 2)} m"
    picture = Picture(
        f"Head against flow rate. The pump curve falls from {shutoff_head:g} m. The system curve "
        f"rises from the static head of {static:g} m. They cross at the operating point: {point}."
    )
    pen = picture.chart(
        Axis("Flow rate $Q$ (L/s)", 0, litres[-1]), Axis("Head $H$ (m)", 0, 1.25 * shutoff_head)
    )
    pen.line([(0, static), (litres[-1], static)], MUTED, 1.0, DASHED)
    pen.curve(litres, heads, BLUE, 2.6)
    pen.curve(litres, system_heads, ORANGE, 2.6)
    pen.dimension((flow, 0), (flow, static), "static head")
    pen.dimension((flow, static), (flow, head), "losses", -1)
    pen.dots([(flow, head)], RED, 13, WHITE)
    pen.callout((flow, head), "operating point", 0, 62, colour=RED, backing=WHITE)
    near, far = len(litres) // 6, 4 * len(litres) // 5
    pen.text((litres[near], heads[near]), "what the pump gives", dy=20, colour=BLUE)
    pen.text((litres[far], system_heads[far]), "what the\nsystem asks", 14, -18)
    return picture


def draw_plant(pen: Pen, level: float, intake: float, bore: float, right: float = 10.0) -> None:
    """A lake, a dam, a penstock and a turbine, with the river below at height 0."""
    bed = intake - 0.45
    pen.rectangle((0, bed), (2.3, level), WATER, None)
    pen.surface(0, 2.3, level)
    pen.rectangle((7.6, -0.7), (right, 0), WATER, None)
    pen.surface(8.4, right, 0, 0.75)
    ground = [(0, bed), (3.2, bed), (6.9, -0.7), (right, -0.7), (right, -1.1), (0, -1.1)]
    pen.polygon(ground, SAND, None)
    pen.polygon([(2.2, bed), (2.2, level + 0.25), (2.55, level + 0.25), (3.2, bed)], SOLID)
    pen.polygon([(6.9, -0.7), (6.9, 1.1), (7.65, 1.5), (8.4, 1.1), (8.4, -0.7)], SOLID)
    pen.pipe([(2.2, intake), (3.2, intake), (6.8, -0.25), (8.4, -0.25)], bore)
    pen.line([(7.65, 0), (7.65, 0.6)], INK, 3.0)
    pen.rectangle((7.25, 0.5), (8.05, 0.95), OIL)
    parts.turbine(pen, (7.65, -0.22), 0.42)


def hydro_plant(*, fall: float, notes: Sequence[str]) -> Picture:
    """A lake, one penstock, and a turbine beside the river below."""
    picture = Picture(
        f"A penstock leads from a lake to a turbine and generator beside a river {fall:g} m "
        f"below the lake's surface. {'; '.join(notes)}.".replace("$", ""),
        260,
    )
    pen = picture.sketch((-0.5, 13), (-1.1, 4.1))
    draw_plant(pen, 3.7, 2.7, 9, 10.6)
    pen.line([(2.7, 3.7), (10.8, 3.7)], MUTED, 0.9, DASHED)
    pen.dimension((10.6, 0), (10.6, 3.7), f"{fall:g} m", -12)
    pen.callout((4.6, 1.3), "penstock", -26, -18)
    pen.callout((8.05, 0.75), "generator", 28, 24)
    pen.callout((7.35, -0.5), "turbine", -50, -12)
    for index, note in enumerate(notes):
        pen.text((5.6, 3.25), note, dy=-22 * index, align="left")
    pen.text((0.2, -0.7), "not to scale", align="left", colour=MUTED, size=SMALL)
    return picture


def hoover_dam() -> Picture:
    """The Hoover Dam, simplified: from the side, and the branching of its pipes."""
    picture = Picture(
        "The Hoover Dam, simplified. The lake (point 1) lies 180 m above the river (point 2). "
        "1274 cubic metres a second run through 4 pipes, 358 m long and 9.11 m across. Each "
        "divides into 4 pipes, 110 m long and 3.96 m across, that end at 16 turbines.",
        330,
    )
    side = picture.sketch((0, 11.4), (-1.1, 7.4), (8, 56, 350, 322))
    draw_plant(side, 6.2, 3.3, 9)
    side.line([(2.7, 6.2), (10.2, 6.2)], MUTED, 0.9, DASHED)
    side.dimension((10, 0), (10, 6.2), "180 m", 0)
    side.station((1.4, 6.2), "1")
    side.station((8.95, 0), "2")
    side.text((5.5, 6.2), "$Q$ = 1274 m³/s", dy=16, colour=BLUE)
    side.text((0.2, -0.5), "not to scale", align="left", colour=MUTED, size=SMALL)
    picture.page.text((160, 34), "from the side", colour=MUTED)

    plan = picture.page
    plan.rectangle((356, 60), (384, 320), WATER, None)
    plan.rectangle((690, 60), (714, 320), WATER, None)
    rows = 70.0 + 16 * np.arange(16)
    for group in rows.reshape(4, 4):
        middle = group.mean()
        for y in group:
            plan.pipe([(596, middle), (622, y), (690, y)], 4)
            parts.turbine(plan, (672, y), 7)
        plan.pipe([(384, middle), (600, middle)], 10)
        plan.arrow((460, middle + 16), (510, middle + 16), width=1.6)
    labels = ("4 pipes\n358 m × 9.11 m", "16 pipes\n110 m × 3.96 m")
    for (start, end), label in zip(pairwise((384, 598, 690)), labels, strict=True):
        plan.dimension((start, 56), (end, 56), label, -6)
    return picture


def shaft(
    machine: Literal["pump", "turbine"],
    *,
    water: Sequence[str],
    turning: Sequence[str],
    electrical: Sequence[str] = (),
) -> Picture:
    """A pump with its motor or a turbine with its generator, and what is known at each stage."""
    is_pump = machine == "pump"
    partner = "motor" if is_pump else "generator"
    picture = Picture(
        f"A shaft joins a {machine} to a {partner}. Power flows {'to' if is_pump else 'from'} the "
        f"water. {'; '.join([*water, *turning, *electrical])}.".replace("$", ""),
        220,
    )
    pen = picture.page
    wet, dry, side = (490, 170, 1) if is_pump else (230, 550, -1)
    middle = (wet + dry) / 2 + 10 * side
    pen.pipe([(wet, 14), (wet, 206)], 20)
    for y in (20, 164):
        tail, tip = (wet, y), (wet, y + 36)
        pen.arrow(*((tail, tip) if is_pump else (tip, tail)))
    pen.rectangle((dry, 104), (wet, 116), SOLID)
    pen.rectangle((dry - 55, 76), (dry + 55, 144), OIL)
    pen.text((dry, 110), partner)
    if is_pump:
        pen.pump((wet, 110), np.pi / 2, 72)
    else:
        parts.turbine(pen, (wet, 110), 36)
    pen.text((wet, 110), machine, 46 * side)
    pen.text((middle, 132), "shaft")
    pen.arrow((middle - 45, 164), (middle + 45, 164), colour=ORANGE, width=4.0)
    pen.text((middle, 184), "power")
    for x, notes in ((wet + 105 * side, water), (middle, turning), (dry, electrical)):
        for row, note in enumerate(notes):
            pen.text((x, 56 - 24 * row), note)
    return picture


def turbine_in_main() -> Picture:
    """A turbine in a level pipe of one bore."""
    picture = Picture(
        "A turbine in a level water main. Point 1 lies before it and point 2 after it, and the "
        "bore D is the same at both.",
        140,
    )
    pen = picture.page
    pen.pipe([(110, 56), (610, 56)], 34)
    parts.turbine(pen, (360, 56), 38)
    pen.text((360, 114), "turbine")
    pen.arrow((130, 56), (190, 56), "$Q$")
    for x, name, end, offset in ((260, "1", 110, 14), (460, "2", 610, -14)):
        pen.station((x, 56), name, 0, 36)
        pen.dimension((end, 39), (end, 73), "$D$", offset)
    return picture


def well(*, notes: Sequence[str]) -> Picture:
    """A pump down a well, driven by a motor at ground level."""
    picture = Picture(
        "A motor at ground level drives a pump down a well, by a long shaft. The pump sends water "
        f"up a pipe. {'; '.join(notes)}.".replace("$", ""),
        240,
    )
    pen = picture.page
    pen.rectangle((90, 10), (400, 150), SAND, None)
    pen.rectangle((190, 20), (290, 151), WHITE, None)
    pen.tank(190, 290, 20, 150, 84)
    pen.pipe([(240, 50), (240, 168), (380, 168)], 14)
    pen.line([(240, 50), (240, 196)], INK, 2.4)
    pen.pump((240, 50), np.pi / 2, 38)
    pen.rectangle((204, 192), (276, 230), OIL)
    pen.text((240, 211), "motor")
    pen.callout((260, 50), "pump", 48, 0)
    pen.arrow((320, 190), (376, 190), "$Q$", side="left")
    for row, note in enumerate(notes):
        pen.text((440, 190 - 26 * row), note, 1)
    pen.text((440, 20), "not to scale", 1, colour=MUTED, size=SMALL)
    return picture
