"""Keys to the problems on units, significant digits and the method."""

import math

from fluidlib import continuity
from fluidlib.practice._problem import Choice, Number, Problem

_DIGITS = (2, 3)
_RADIUS = "The area is πD²/4, or πr². Did you put the diameter in for the radius?"

_force = 2.5e5 * continuity.circle_area(diameter=0.040)
_rise = 0.012 * 6.0 * 4.0 / continuity.circle_area(diameter=0.70)

PROBLEMS: dict[str, Problem] = {
    "0.1": Number(
        0.80 * 0.350 * 0.40,
        "L",
        {"A cubic metre holds 1000 litres. Check your last conversion.": 0.80 * 0.350 * 0.40 / 1e3},
    ),
    "0.2": Number(
        4,
        "",
        {
            "A zero at the end of the decimals was written on purpose, so it counts.": 3,
            "The zero just after the point only places the other digits.": 5,
            "Zeros in front do not count: they vanish if you change to millimetres.": 6,
            "A zero between two other digits counts, and so does one that ends the decimals.": 2,
        },
    ),
    "0.3": Number(
        2.0e-3 / 7.3,
        "L/s",
        {
            "Volume per time means volume divided by time.": 2.0e-3 * 7.3,
            "This is seconds per litre. The time goes below the line.": 7.3 / 2.0 * 1e-3,
        },
        digits=_DIGITS,
    ),
    "0.4": Choice(
        "third",
        {
            "first": "m/s² times m is m²/s². Is that the unit of a speed?",
            "second": "Under the root the metres cancel. What is left?",
            "third": "The root of m²/s² is m/s.",
        },
    ),
    "0.5": Number(
        _force,
        "N",
        {
            _RADIUS: 4 * _force,
            "πD is the circumference. The pressure acts on the area.": 2.5e5 * math.pi * 0.040,
            "Convert the pressure from bar to pascals first.": _force / 1e5,
        },
        digits=_DIGITS,
    ),
    "0.6": Number(
        _rise,
        "m",
        {
            _RADIUS: _rise / 4,
            "The barrel is round, so its floor is smaller than D².": _rise * math.pi / 4,
        },
        digits=_DIGITS,
    ),
}
