"""Keys to the problems on Bernoulli's equation."""

from fluidlib import bernoulli, continuity, hydrostatics
from fluidlib._core.formula import GRAVITY
from fluidlib.practice._problem import Choice, Number, Problem

_INLET_SPEED = "The water already moves at the inlet. Keep the term with v₁."

_airspeed = bernoulli.pitot_speed(dynamic_pressure=1500, density=1.2)


def _upstairs(speed: float = 8.0, rise: float = 5.0, inlet_speed: float = 2.0) -> float:
    return float(
        bernoulli.outlet_gauge_pressure(
            inlet_gauge_pressure=200e3,
            inlet_speed=inlet_speed,
            outlet_speed=speed,
            outlet_height=rise,
            density=1000,
        )
    )


def _metered(drop: float, inlet: float, throat: float) -> float:
    return float(
        bernoulli.venturi_flow_rate(
            pressure_difference=drop, inlet_diameter=inlet, throat_diameter=throat, density=1000
        )
    )


_mercury = {"reading": 0.12, "manometer_density": 13600}
_drop = hydrostatics.manometer_pressure_difference(**_mercury, density=1000)

_hole = {"hole_area": continuity.circle_area(diameter=0.04), "contraction_coefficient": 0.61}
_tank = {"tank_area": continuity.circle_area(diameter=1.2), **_hole}
_time = bernoulli.draining_time(start_depth=2.0, end_depth=0.5, **_tank)

_tilt = bernoulli.curvature_pressure_gradient(speed=2, radius=50, density=1000) / (1000 * GRAVITY)

PROBLEMS: dict[str, Problem] = {
    "5.1": Choice(
        "higher",
        {
            "higher": "The water slows down, so something must push against it.",
            "lower": "The speed is lower. Which way must the net force point to slow the water?",
            "same": "Equal pressures give no net force. Does the water keep its speed?",
        },
    ),
    "5.2": Number(
        _airspeed,
        "m/s",
        {
            "The dynamic pressure has a factor ½. See section 5.4.": _airspeed / 2**0.5,
            "This is the square of the speed. Take the root.": _airspeed**2,
            "The pressure is given in kPa. Convert it to Pa.": _airspeed / 1000**0.5,
            "Use the density of what flows, which is air.": (
                bernoulli.pitot_speed(dynamic_pressure=1500, density=1000)
            ),
        },
    ),
    "5.3": Number(
        _upstairs(),
        "kPa",
        {
            "The climb costs pressure too. Add the height term.": _upstairs(rise=0),
            "Check the sign of the height term: point 2 is the higher one.": _upstairs(rise=-5),
            "The speed goes with the area, so with the square of the diameter.": _upstairs(speed=4),
            "Square each speed first, and then subtract.": _upstairs(speed=8 - 2, inlet_speed=0),
            "That covers the climb. The water also speeds up.": _upstairs(speed=2),
            "This is the absolute pressure. The gauge pressure is asked.": (
                hydrostatics.to_absolute(gauge_pressure=_upstairs())
            ),
            _INLET_SPEED: _upstairs(inlet_speed=0),
        },
    ),
    "5.4": Number(
        _metered(_drop, 0.08, 0.04),
        "L/s",
        {
            "Water stands above the mercury, so use the difference of the densities.": _metered(
                hydrostatics.manometer_pressure_difference(**_mercury), 0.08, 0.04
            ),
            _INLET_SPEED: bernoulli.pitot_speed(dynamic_pressure=_drop, density=1000)
            * continuity.circle_area(diameter=0.04),
            "The throat speed belongs with the throat area.": 4 * _metered(_drop, 0.08, 0.04),
            "The reading is a height of mercury, not of water.": _metered(
                hydrostatics.gauge_pressure(depth=0.12, density=1000), 0.08, 0.04
            ),
        },
    ),
    "5.5": Number(
        _time,
        "s",
        {
            "The jet is narrower than the hole. Use the contraction coefficient.": 0.61 * _time,
            "The flow does not keep its first rate. See section 5.7.": (
                1.5 * _tank["tank_area"] / bernoulli.outflow(depth=2.0, **_hole)
            ),
            "This empties the tank. Stop at the final level.": bernoulli.draining_time(
                start_depth=2.0, **_tank
            ),
            "Take the root of each level first, and then subtract.": bernoulli.draining_time(
                start_depth=1.5, **_tank
            ),
        },
        0.02,
    ),
    "5.6": Number(
        12 * _tilt,
        "m",
        {
            "This is the rise over half the width. Go from bank to bank.": 6 * _tilt,
            "This is the slope of the surface. Multiply by the width.": _tilt,
            "This is the velocity head, but Bernoulli does not hold across streamlines.": (
                bernoulli.head(gauge_pressure=0, speed=2, density=1000)
            ),
        },
        0.03,
    ),
    "5.7": Number(
        _metered(150e3 + 101.3e3 - 2.3e3, 0.05, 0.02),
        "L/s",
        {
            "The vapour pressure is absolute. Make the inlet pressure absolute too.": _metered(
                150e3 - 2.3e3, 0.05, 0.02
            ),
            "The throat speed belongs with the throat area.": 6.25 * _metered(249e3, 0.05, 0.02),
        },
        0.02,
    ),
}
