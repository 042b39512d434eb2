"""The one list of names: what each argument and result means, its SI unit and its possible values.

A name means the same in every function. ``inlet_diameter`` needs no entry of its own: a name
that is not listed takes the entry of its longest listed ending, here ``diameter``.
"""

import math
import sys
from functools import cache
from typing import NamedTuple

_LARGEST = sys.float_info.max


class Range(NamedTuple):
    """Possible values, both ends included. NaN is in no range."""

    low: float
    high: float
    words: str


ANY = Range(-_LARGEST, _LARGEST, "a finite number")
POSITIVE = Range(math.ulp(0.0), _LARGEST, "a finite number above zero")
NOT_NEGATIVE = Range(0.0, _LARGEST, "a finite number, zero or more")
FRACTION = Range(math.ulp(0.0), 1.0, "above 0 and at most 1 (write 80 % as 0.8)")


class Term(NamedTuple):
    symbol: str
    unit: str
    possible: Range
    meaning: str


GLOSSARY = {
    "absolute_pressure": Term(
        "p",
        "Pa",
        Range(0.0, _LARGEST, "zero or more (to a gauge pressure, add the atmosphere's)"),
        "pressure above vacuum",
    ),
    "angle": Term(
        "θ",
        "rad",
        Range(-math.pi, math.pi, 'within ±π radians (for degrees, write Quantity(30, "degree"))'),
        "angle; a plain number is in radians",
    ),
    "angular_speed": Term("ω", "rad/s", ANY, "speed of rotation; a plain number is in rad/s"),
    "area": Term("A", "m^2", POSITIVE, "area"),
    "density": Term("ρ", "kg/m^3", POSITIVE, "mass per volume"),
    "diameter": Term("D", "m", POSITIVE, "diameter; of a pipe, the inner one"),
    "flow_rate": Term("Q", "m^3/s", ANY, "volume per time; negative when the flow is reversed"),
    "friction_factor": Term("f", "", POSITIVE, "Darcy friction factor"),
    "gauge_pressure": Term("p_g", "Pa", ANY, "pressure above the atmosphere's"),
    "gravity": Term("g", "m/s^2", POSITIVE, "acceleration of free fall"),
    "head": Term("H", "m", ANY, "energy per weight of fluid, as a height"),
    "laminar_limit": Term(
        "Re_c",
        "",
        Range(2000.0, 4000.0, "between 2000 and 4000"),
        "Reynolds number below which pipe flow is taken as laminar",
    ),
    "length": Term("L", "m", NOT_NEGATIVE, "length"),
    "loss_coefficient": Term("ζ", "", NOT_NEGATIVE, "pressure loss over dynamic pressure"),
    "pressure_drop": Term("Δp", "Pa", ANY, "pressure lost to friction, inlet minus outlet"),
    "relative_roughness": Term(
        "k_s/D",
        "",
        Range(0.0, 0.5, "between 0 and 0.5 (it is roughness / diameter, both in the same unit)"),
        "wall roughness over diameter",
    ),
    "reynolds": Term("Re", "", NOT_NEGATIVE, "Reynolds number"),
    "roughness": Term("k_s", "m", NOT_NEGATIVE, "equivalent sand roughness of a wall"),
    "speed": Term("v", "m/s", ANY, "speed; in a pipe, the mean over the cross-section"),
    "temperature": Term(
        "T",
        "K",
        Range(150.0, _LARGEST, 'at least 150 kelvin (for Celsius, write Quantity(20, "degC"))'),
        "temperature; a plain number is in kelvin",
    ),
    "viscosity": Term("η", "Pa*s", POSITIVE, "dynamic viscosity"),
}


@cache
def term(name: str) -> Term:
    """The entry for a name, or for its longest listed ending."""
    words = name.split("_")
    for start in range(len(words)):
        if found := GLOSSARY.get("_".join(words[start:])):
            return found
    raise KeyError(f"{name!r} is not in the glossary")
