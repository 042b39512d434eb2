"""Keys to the problems on pipe friction."""

import math

from fluidlib import pipes
from fluidlib._core.formula import GRAVITY
from fluidlib.practice._problem import Choice, Number, Problem

_WATER = {"density": 1000.0, "viscosity": 1e-3}
_CHART = 0.05  # room for reading f from the Moody diagram
_FANNING = "This is a quarter of the Darcy value. Did you use a Fanning friction factor?"
_NOT_LAMINAR = "64/Re holds for laminar flow only. Look at your Reynolds number again."
_NOT_SMOOTH = "This is the value for a smooth wall. Find the curve for your relative roughness."

_hose = {"flow_rate": 0.5 / 60, "diameter": 0.065, **_WATER}
_hose_loss = pipes.pressure_drop(**_hose, length=60, roughness=0.13e-3)
_hose_reynolds = pipes.reynolds(**_hose)

_oil_line = {"flow_rate": 1e-4, "length": 5.0, "density": 870.0, "viscosity": 0.04}

_village = {"pressure_drop": 1000 * GRAVITY * 12, "length": 800, "diameter": 0.15, **_WATER}
_main = {"pressure_drop": 1000 * GRAVITY * 15, "length": 2000, "flow_rate": 0.04, **_WATER}
_main_diameter = pipes.diameter(**_main, roughness=0.05e-3)
_FIRST_GUESS = "This follows from the first guess f = 0.04. Read a new f, and go round again."

PROBLEMS: dict[str, Problem] = {
    "7.1": Choice(
        "same",
        {
            "higher": "Roughness adds friction in turbulent flow. Is this flow turbulent?",
            "lower": "Bumps do not ease the flow. Ask first which regime Re = 50 is in.",
            "same": "In laminar flow f = 64/Re, whatever the wall.",
        },
    ),
    "7.2": Number(
        pipes.friction_factor(5e4, 0.002),
        "",
        {
            _NOT_LAMINAR: 64 / 5e4,
            _NOT_SMOOTH: pipes.friction_factor(5e4),
            _FANNING: pipes.friction_factor(5e4, 0.002) / 4,
            "This is where the curve levels off. Follow it left to your Re.": pipes.fully_rough(
                0.002
            ),
        },
        _CHART,
    ),
    "7.3": Number(
        _hose_loss,
        "kPa",
        {
            _NOT_LAMINAR: _hose_loss
            * 64
            / _hose_reynolds
            / pipes.friction_factor(_hose_reynolds, 0.002),
            _NOT_SMOOTH: pipes.pressure_drop(**_hose, length=60),
            _FANNING: _hose_loss / 4,
            "This is twice too large. The dynamic pressure has a factor ½.": 2 * _hose_loss,
        },
        _CHART,
    ),
    "7.4": Number(
        pipes.pressure_drop(**_oil_line, diameter=0.008),
        "kPa",
        {
            "The oil flows through the bore, not through the outer diameter.": pipes.pressure_drop(
                **_oil_line, diameter=0.010
            ),
            "Take the wall off twice: it is on both sides.": pipes.pressure_drop(
                **_oil_line, diameter=0.009
            ),
            _FANNING: pipes.pressure_drop(**_oil_line, diameter=0.008) / 4,
        },
        0.02,
    ),
    "7.5": Number(
        0.8**-5,
        "",
        {
            "That covers L/D. At the same flow rate, the speed rises too.": 1 / 0.8,
            "That covers the square of the speed. The factor L/D grows too.": 0.8**-4,
            "The speed goes as 1/D², and the loss holds its square.": 0.8**-3,
            "This is the old loss over the new one. Turn it round.": 0.8**5,
        },
    ),
    "7.6": Number(
        pipes.flow_rate(**_village, roughness=0.15e-3),
        "L/s",
        {
            _NOT_SMOOTH: pipes.flow_rate(**_village),
            _FIRST_GUESS: pipes.flow_rate_steps(**_village)[0]["flow_rate"],
            "This is the flow without friction, which a long pipe is far from.": math.sqrt(
                2 * GRAVITY * 12
            )
            * math.pi
            * 0.15**2
            / 4,
        },
        0.03,
    ),
    "7.7": Number(
        _main_diameter,
        "m",
        {
            _FIRST_GUESS: pipes.diameter_steps(**_main)[0]["diameter"],
            "This is the radius. The bore is the diameter.": _main_diameter / 2,
        },
        0.02,
    ),
}
