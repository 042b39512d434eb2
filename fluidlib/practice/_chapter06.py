"""Keys to the problems on laminar and turbulent flow."""

from fluidlib import hydrostatics, laminar, pipes
from fluidlib.practice._problem import Choice, Number, Problem

_RADIUS = "Check where the formula takes the radius, and where the diameter."

_milk = pipes.reynolds(flow_rate=0.2e-3, diameter=0.025, density=1030, viscosity=2e-3)

# Re is proportional to Q, and the laminar pressure drop to η: one trial value scales to the answer.
_oil = pipes.reynolds(flow_rate=1.0, diameter=0.012, density=870, viscosity=0.03)
_needle = {"flow_rate": 1e-7, "diameter": 0.4e-3, "viscosity": 0.01}
_gradient = laminar.pressure_gradient(**_needle)
_shear = laminar.wall_shear_stress(**_needle)
_viscosity = hydrostatics.gauge_pressure(depth=0.3, density=900) / (
    0.5 * laminar.pressure_gradient(flow_rate=12e-6 / 300, diameter=2e-3, viscosity=1.0)
)

PROBLEMS: dict[str, Problem] = {
    "6.1": Choice(
        "higher",
        {
            "higher": "The speed gains more than the diameter loses.",
            "lower": "D is smaller, but the speed does not stay the same. See section 6.2.",
            "same": "The speed goes as 1/D², not as 1/D. Write Re with the flow rate.",
        },
    ),
    "6.2": Choice(
        "returns",
        {
            "returns": "In creeping flow only the position of the crank counts.",
            "overshoots": "That needs inertia. How much does inertia count at this Re?",
            "lags": "Does time appear in the formula for the turns, in section 6.3?",
        },
    ),
    "6.3": Number(
        _milk,
        "",
        {
            "The Reynolds number of a pipe takes the diameter, not the radius.": _milk / 2,
            "Use the mean speed, over the area πD²/4.": _milk / 4,
            "The flow rate is given per minute. Convert it to m³/s.": 60 * _milk,
            "The viscosity is given in mPa·s. Convert it to Pa·s.": _milk / 1000,
        },
        0.02,
    ),
    "6.4": Number(
        pipes.LAMINAR_LIMIT / _oil,
        "L/min",
        {
            "There the flow is surely turbulent. Where does it stop being laminar?": 4000 / _oil,
            "Other books use that limit. This course takes Re = 2100.": 2300 / _oil,
            "That is the cautious limit of some books. This course takes Re = 2100.": 2000 / _oil,
            "The area of the bore is πD²/4.": 4 * pipes.LAMINAR_LIMIT / _oil,
        },
        0.02,
    ),
    "6.5": Number(
        0.8**4,
        "",
        {
            "That is the diameter. The flow rate depends on it far more strongly.": 0.8,
            "That covers the area. The mean speed falls too.": 0.8**2,
            "This is the share that is lost. What share remains?": 1 - 0.8**4,
            "This is the old flow over the new one. Turn it round.": 0.8**-4,
        },
        0.02,
    ),
    "6.6a": Number(
        _gradient * 0.03,
        "kPa",
        {
            "This is the drop per metre. Multiply by the length of the needle.": _gradient,
            _RADIUS: 16 * _gradient * 0.03,
            "The millilitre takes ten seconds, not one.": 10 * _gradient * 0.03,
            "The formula takes the mean speed, not the peak.": 2 * _gradient * 0.03,
        },
        0.02,
    ),
    "6.6b": Number(
        _shear,
        "Pa",
        {
            _RADIUS: 2 * _shear,
            "The shear acts on the wetted surface πDL, and the pressure on πD²/4.": 4 * _shear,
            "The profile is a parabola, so its slope at the wall is more than v/R.": _shear / 4,
        },
        0.02,
    ),
    "6.7": Number(
        _viscosity,
        "mPa·s",
        {
            _RADIUS: _viscosity / 16,
            "The time is given in minutes. Convert it to seconds.": _viscosity / 60,
            "The pressure comes from a column of oil, not of water.": _viscosity / 0.9,
        },
        0.02,
    ),
}
