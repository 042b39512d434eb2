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
    "atmospheric_pressure": Term("p_0", "Pa", POSITIVE, "absolute pressure of the surrounding air"),
    "bucket_speed": Term("u", "m/s", NOT_NEGATIVE, "circumferential speed of a Pelton bucket"),
    "cavitation_margin": Term("p − p_v", "Pa", ANY, "absolute pressure minus vapour pressure"),
    "contraction_coefficient": Term("C_c", "", FRACTION, "area of a jet over that of its hole"),
    "correction": Term("C", "", POSITIVE, "factor that corrects a tabulated value"),
    "density": Term("ρ", "kg/m^3", POSITIVE, "mass per volume"),
    "depth": Term("h", "m", NOT_NEGATIVE, "vertical distance down from a free surface"),
    "diameter": Term("D", "m", POSITIVE, "diameter; of a pipe, the inner one"),
    "dynamic_pressure": Term("½ρv²", "Pa", NOT_NEGATIVE, "kinetic energy per volume"),
    "efficiency": Term("η", "", FRACTION, "useful power over supplied power"),
    "flow_index": Term("n", "", POSITIVE, "exponent of a power-law fluid; 1 is Newtonian"),
    "flow_rate": Term("Q", "m^3/s", ANY, "volume per time; negative when the flow is reversed"),
    "force": Term("F", "N", ANY, "force"),
    "fraction": Term(
        "x", "", Range(0.0, 1.0, "from 0 to 1 (write 30 % as 0.3)"), "part of a whole"
    ),
    "friction_factor": Term("f", "", POSITIVE, "Darcy friction factor"),
    "gap": Term("d", "m", POSITIVE, "distance between two plates"),
    "gauge_pressure": Term("p_g", "Pa", ANY, "pressure above the atmosphere's"),
    "gravity": Term("g", "m/s^2", POSITIVE, "acceleration of free fall"),
    "gross_head": Term("H_gross", "m", POSITIVE, "fall from the upper water level to the lower"),
    "head": Term("H", "m", ANY, "energy per weight of fluid, as a height"),
    "heat_capacity": Term("c", "J/(kg*K)", POSITIVE, "specific heat at constant pressure"),
    "height": Term("h", "m", ANY, "height above a level of your choice"),
    "jet_speed": Term("v", "m/s", POSITIVE, "speed of a free jet"),
    "kinematic_viscosity": Term("ν", "m^2/s", POSITIVE, "dynamic viscosity over density"),
    "laminar_limit": Term(
        "Re_c",
        "",
        Range(2000.0, 4000.0, "between 2000 and 4000"),
        "Reynolds number below which pipe flow is taken as laminar",
    ),
    "leak_flow_rate": Term("Q_i", "m^3/s", NOT_NEGATIVE, "flow that slips past a rotor"),
    "length": Term("L", "m", NOT_NEGATIVE, "length"),
    "loss_coefficient": Term("ζ", "", NOT_NEGATIVE, "pressure loss over dynamic pressure"),
    "lost_head": Term("H_l", "m", NOT_NEGATIVE, "head turned into heat; inside a machine, H_i"),
    "lost_power": Term("P_l", "W", NOT_NEGATIVE, "power turned into heat; in bearings, P_b"),
    "mach": Term("Ma", "", NOT_NEGATIVE, "speed over the speed of sound"),
    "mass": Term("m", "kg", POSITIVE, "mass"),
    "mass_flow": Term("ṁ", "kg/s", ANY, "mass per time"),
    "max_flow_rate": Term("Q_max", "m^3/s", POSITIVE, "flow rate of a pump at zero head"),
    "net_head": Term("H_t", "m", POSITIVE, "head that reaches a turbine"),
    "position": Term("x", "m", ANY, "coordinate, measured from an axis"),
    "power": Term("P", "W", ANY, "energy per time"),
    "pressure_coefficient": Term("c_p", "", ANY, "pressure rise over dynamic pressure"),
    "pressure_difference": Term(
        "Δp", "Pa", ANY, "pressure at a first point minus that at a second"
    ),
    "pressure_drop": Term("Δp", "Pa", ANY, "pressure lost to friction, inlet minus outlet"),
    "pressure_gradient": Term("Δp/L", "Pa/m", ANY, "change of pressure per distance"),
    "pressure_rise": Term("Δp", "Pa", ANY, "pressure gained, outlet minus inlet"),
    "profile_exponent": Term("n", "", POSITIVE, "the n of a turbulent 1/n profile"),
    "radius": Term("R", "m", POSITIVE, "radius"),
    "reading": Term("Δh", "m", ANY, "difference between the two levels of a manometer"),
    "reference_velocity_gradient": Term(
        "γ_0", "1/s", POSITIVE, "gradient at which a power-law fluid has its stated viscosity"
    ),
    "relative_roughness": Term(
        "k_s/D",
        "",
        Range(0.0, 0.5, "between 0 and 0.5 (it is roughness / diameter, both in the same unit)"),
        "wall roughness over diameter",
    ),
    "reynolds": Term("Re", "", NOT_NEGATIVE, "Reynolds number"),
    "roughness": Term("k_s", "m", NOT_NEGATIVE, "equivalent sand roughness of a wall"),
    "shear_stress": Term("τ", "Pa", ANY, "force along a surface, per area"),
    "shutoff_head": Term("H_0", "m", POSITIVE, "head of a pump at zero flow"),
    "sound_speed": Term("c", "m/s", POSITIVE, "speed of sound"),
    "specific_energy": Term("e", "J/kg", ANY, "energy per mass"),
    "specific_volume": Term("1/ρ", "m^3/kg", POSITIVE, "volume per mass"),
    "specific_work": Term("w", "J/kg", ANY, "work done on the fluid, per mass"),
    "speed": Term("v", "m/s", ANY, "speed; in a pipe, the mean over the cross-section"),
    "speed_ratio": Term(
        "φ", "", NOT_NEGATIVE, "bucket over jet speed, or a pump's speed over its rated speed"
    ),
    "stream_function": Term("ψ", "m^2/s", ANY, "quantity that is constant along a streamline"),
    "temperature": Term(
        "T",
        "K",
        Range(150.0, _LARGEST, 'at least 150 kelvin (for Celsius, write Quantity(20, "degC"))'),
        "temperature; a plain number is in kelvin",
    ),
    "time": Term("t", "s", NOT_NEGATIVE, "time"),
    "torque": Term("M", "N*m", ANY, "moment about a shaft"),
    "turns": Term("N", "", ANY, "number of revolutions"),
    "vapour_pressure": Term(
        "p_v", "Pa", NOT_NEGATIVE, "absolute pressure below which a liquid boils"
    ),
    "velocity_coefficient": Term("C_v", "", FRACTION, "speed of a jet over its frictionless speed"),
    "velocity_gradient": Term("dv/dy", "1/s", ANY, "change of speed across the flow; shear rate"),
    "viscosity": Term("η", "Pa*s", POSITIVE, "dynamic viscosity"),
    "volume": Term("V", "m^3", NOT_NEGATIVE, "volume"),
    "width": Term("b", "m", POSITIVE, "width"),
}


@cache
def term(name: str) -> Term:
    """The entry for a name, or for its longest listed ending."""
    words = name.split("_")
    for start in range(len(words)):
        if found := GLOSSARY.get("_".join(words[start:])):
            return found
    raise KeyError(f"{name!r} is not in the glossary")
