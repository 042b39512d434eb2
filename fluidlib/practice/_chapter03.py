"""Keys to the problems on buoyancy."""

import math

from fluidlib import buoyancy
from fluidlib._core.formula import GRAVITY
from fluidlib.practice._problem import Choice, Number, Problem

_WATER, _SEAWATER = 1000.0, 1025.0

_pontoon = {"area": 6.0 * 2.5, "density": _WATER}

_buoy_volume = math.pi * 0.80**3 / 6
_buoy_lift = buoyancy.force(displaced_volume=_buoy_volume, density=_SEAWATER)

_crown_volume = (24.5 - 22.7) / buoyancy.force(displaced_volume=1, density=_WATER)

_ball_lift = buoyancy.force(displaced_volume=0.270 / 2700, density=_WATER) / GRAVITY  # as a mass

# The oil's share of the buoyancy comes off both densities.
_in_water = buoyancy.submerged_fraction(body_density=940 - 850, density=_WATER - 850)

PROBLEMS: dict[str, Problem] = {
    "3.1": Choice(
        "same",
        {
            "steel": "Steel is heavier and lies deeper. Does either appear in F = ρgV?",
            "wood": "The wood would rise, but that is because it weighs less. What sets buoyancy?",
            "same": "Equal volumes displace equal weights of water, at any depth.",
        },
    ),
    "3.2": Number(
        buoyancy.draught(mass=3000 + 1800, **_pontoon),
        "m",
        {
            "This is the empty pontoon. The water carries the car too.": (
                buoyancy.draught(mass=3000, **_pontoon)
            ),
            "This is what the car adds. The pontoon has a mass of its own.": (
                buoyancy.draught(mass=1800, **_pontoon)
            ),
            "This is the part above the water. The draught is the part below.": (
                1.0 - buoyancy.draught(mass=3000 + 1800, **_pontoon)
            ),
        },
    ),
    "3.3": Number(
        buoyancy.hold_down_force(volume=_buoy_volume, mass=60, density=_SEAWATER),
        "kN",
        {
            "This is the buoyancy. The buoy's own weight helps the cable.": _buoy_lift,
            "Weight and buoyancy point opposite ways.": _buoy_lift + 60 * GRAVITY,
            "The buoy is in seawater, which is denser than fresh water.": (
                buoyancy.hold_down_force(volume=_buoy_volume, mass=60, density=_WATER)
            ),
            "The size given is the diameter, not the radius.": (
                buoyancy.hold_down_force(volume=8 * _buoy_volume, mass=60, density=_SEAWATER)
            ),
        },
    ),
    "3.4": Number(
        24.5 / GRAVITY / _crown_volume,
        "kg/m^3",
        {
            "The crown's mass follows from its weight in air.": 22.7 / GRAVITY / _crown_volume,
            "The buoyancy is the difference of the readings, not the second one.": (
                _WATER * 24.5 / 22.7
            ),
            "The balance shows a weight. Divide by g to get the mass.": 24.5 / _crown_volume,
        },
    ),
    "3.5a": Number(
        0.800 + _ball_lift,
        "g",
        {
            "The water pushes the ball up. What does the ball do to the water?": 0.800,
            "The thread still carries part of the ball's weight.": 0.800 + 0.270,
            "You added the part that the thread carries.": 0.800 + 0.270 - _ball_lift,
            "Buoyancy acts upwards on the ball, but downwards on the water.": 0.800 - _ball_lift,
            "This is the change. Give the whole reading.": _ball_lift,
        },
    ),
    "3.5b": Number(
        0.800 + 0.270,
        "g",
        {
            "The floor of the glass now carries what the thread did.": 0.800 + _ball_lift,
            "The water carries part of the ball, but the scale carries the water.": (
                0.800 + 0.270 - _ball_lift
            ),
            "The buoyancy is part of the ball's weight here, and does not come on top of it.": (
                0.800 + 0.270 + _ball_lift
            ),
        },
    ),
    "3.6": Choice(
        "same",
        {
            "higher": "The ice above the surface melts too, but ice shrinks as it melts. Compare "
            "the mass of the meltwater with the mass that the ice displaced.",
            "lower": "Ice shrinks as it melts, but not all of it was under water. Compare the "
            "mass of the meltwater with the mass that the ice displaced.",
            "same": "The ice displaced its own mass of water, and melts into just that.",
        },
    ),
    "3.7": Number(
        0.100 * _in_water,
        "mm",
        {
            "This is with air above the water. The displaced oil gives buoyancy too.": (
                0.100 * buoyancy.submerged_fraction(body_density=940, density=_WATER)
            ),
            "This is the part in the oil.": 0.100 * (1 - _in_water),
        },
    ),
}
