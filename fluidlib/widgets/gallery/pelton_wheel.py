"""A Pelton wheel, a cut through one of its buckets, and its place on the efficiency curve."""

import math

from fluidlib import pelton
from fluidlib._core.display import significant
from fluidlib.drawing import Axis, Picture
from fluidlib.drawing.parts import heading, nozzle
from fluidlib.drawing.style import BLUE, INK, MUTED, ORANGE, RED, SMALL, WHITE
from fluidlib.figures.pelton import (
    SPEED_RATIOS,
    draw_cups,
    draw_exit_triangle,
    draw_force_line,
    draw_runner,
    draw_spin,
)
from fluidlib.widgets import HEIGHT, Slider, View, Widget

_DENSITY = 1000.0
_CENTRE, _RADIUS = (235.0, 262.0), 128.0
_RATIO_AXIS = Axis(r"speed ratio $\varphi = u/v$", 0, 1, ticks=(0, 0.25, 0.5, 0.75, 1))
_SHARE_AXIS = Axis("fraction", 0, 1.05, ticks=(0, 0.5, 1))


def _prefixed(value: float, unit: str) -> str:
    for factor, prefix in ((1e6, "M"), (1e3, "k")):
        if value >= 0.9995 * factor:
            return f"{significant(value / factor)} {prefix}{unit}"
    return f"{significant(value)} {unit}"


def _notice(outruns: bool, angle: float, slenderness: float) -> str:
    if outruns:
        return "The buckets outrun the jet, so it cannot drive them. Only a motor could do this."
    if slenderness < 6:
        return (
            "The wheel is under 6 jet diameters across. Buckets for this jet would not fit on it: "
            "use a larger wheel, or several nozzles."
        )
    if angle > 170:
        return "Turned this far, the water would hit the back of the next bucket and brake it."
    return ""


def draw(bucket_speed: float, angle: float, head: float, flow_rate: float, diameter: float) -> View:
    turn, flow = math.radians(angle), flow_rate / 1000
    speed = pelton.jet_speed(head=head)
    jet = pelton.jet_diameter(flow_rate=flow, jet_speed=speed)
    ratio = min(pelton.speed_ratio(jet_speed=speed, bucket_speed=bucket_speed), 1.0)
    duty = {"flow_rate": flow, "jet_speed": speed, "angle": turn, "density": _DENSITY}
    duty["bucket_speed"] = min(bucket_speed, speed)
    efficiency = pelton.efficiency(speed_ratio=ratio, angle=turn)
    force = pelton.force(**duty)
    at_one_rpm = pelton.bucket_speed(wheel_diameter=diameter, angular_speed=math.pi / 30)

    picture = Picture(
        "A jet drives a Pelton wheel. Beside it are the wheel's point on the efficiency curve, a "
        "cut through one bucket, and the triangle that gives the velocity of the leaving water.",
        HEIGHT,
    )
    pen, (x, y) = picture.page, _CENTRE
    foot, half = y - _RADIUS, min(max(_RADIUS * jet / diameter, 1.0), 22.0)
    draw_runner(pen, _CENTRE, _RADIUS, half, 75)
    nozzle(pen, (75, foot), half, 62)
    if bucket_speed:
        draw_spin(pen, _CENTRE, 48)
    pen.text((x, y - 42), f"{bucket_speed / at_one_rpm:.0f} rpm", size=18.0, bold=True)
    pen.text((14, 420), f"$D$ = {diameter:g} m", 1)
    pen.text((14, 398), f"jet {significant(jet * 1000)} mm", 1)
    pen.arrow((85, 78), (215, 78))
    pen.text((85, 56), f"$v$ = {speed:.1f} m/s", 1, colour=BLUE)
    pen.arrow((x, 78), (x + 130 * min(bucket_speed / speed, 1.2), 78), colour=INK)
    pen.text((x, 56), f"$u$ = {bucket_speed:g} m/s", 1)
    pen.arrow((x, 34), (x + 65 * force / (_DENSITY * flow * speed), 34), colour=RED, width=3.4)
    pen.text((x, 34), f"$F$ = {_prefixed(force, 'N')}", -8, colour=RED)

    chart = picture.chart(_RATIO_AXIS, _SHARE_AXIS, (478, 250, 704, 408))
    draw_force_line(chart, turn)
    chart.curve(SPEED_RATIOS, pelton.efficiency(speed_ratio=SPEED_RATIOS, angle=turn), ORANGE, 3.0)
    chart.dots([(ratio, efficiency)], INK, 13, WHITE)
    pen.line([(478, 424), (500, 424)], ORANGE, 3.0)
    pen.text((500, 424), "efficiency", 6, size=SMALL)
    for left in (590, 601):
        pen.line([(left, 424), (left + 7, 424)], RED, 2.0)
    pen.text((608, 424), r"$F/(2\rho Q v)$", 6, colour=RED, size=SMALL)

    draw_cups(pen, (480, 108), 412, 7, 27, turn)
    pen.text((468, 14), "cut through a bucket", colour=MUTED, size=SMALL)
    # The triangle is centred, whichever way the water leaves.
    reach = 130 * (ratio + (1 - ratio) * heading(turn)[0])
    left, right = min(reach, 0), max(reach, 130 * ratio)
    draw_exit_triangle(pen, (632 - (left + right) / 2, 56), 130, ratio, turn)
    pen.text((632, 14), "the water leaves at $v_2$", colour=MUTED, size=SMALL)
    leaving = pelton.exit_speed(jet_speed=speed, bucket_speed=duty["bucket_speed"], angle=turn)
    readouts = {
        "Speed ratio φ": f"{bucket_speed / speed:.2f}",
        "Torque M": _prefixed(pelton.torque(**duty, wheel_diameter=diameter), "N·m"),
        "Power P": _prefixed(pelton.power(**duty), "W"),
        "Wheel efficiency": f"{100 * efficiency:.1f} %",
        "Leaving speed v₂": f"{leaving:.1f} m/s",
    }
    return View(picture, readouts, _notice(bucket_speed > speed, angle, diameter / jet))


widget = Widget(
    title="The Pelton wheel",
    chapter=11,
    equation=r"$P = \rho Q\,u\,(v-u)\,(1-\cos\theta)$          "
    r"$\eta_w = 2\varphi\,(1-\varphi)\,(1-\cos\theta)$",
    controls={
        "bucket_speed": Slider("Bucket speed u (m/s)", 0, 100, 14, step=0.5),
        "angle": Slider("Turning angle θ (°)", 90, 180, 160, step=5),
        "head": Slider("Head H (m)", 10, 2000, 220, step=0.02, log=True),
        "flow_rate": Slider("Flow rate Q (L/s)", 1, 10000, 145, step=0.05, log=True),
        "diameter": Slider("Wheel diameter D (m)", 0.1, 5, 0.9, step=0.05),
    },
    presets={
        "Village plant at its best": {"bucket_speed": 33},
        "Starting from rest": {"bucket_speed": 0},
        "Load lost: runaway": {"bucket_speed": 65.5},
        "Mountain hut": {"bucket_speed": 14, "head": 40, "flow_rate": 4, "diameter": 0.2},
        "Alpine giant, one jet": {
            "bucket_speed": 90,
            "angle": 165,
            "head": 1800,
            "flow_rate": 5000,
            "diameter": 4,
        },
    },
    draw=draw,
)
