"""Keys to the problems on fittings and pipelines."""

from fluidlib import bernoulli, continuity, fittings, pipes
from fluidlib.pipeline import Fitting, Outlet, Pipe, Pipeline, Reservoir, Solution
from fluidlib.practice._problem import Choice, Number, Problem
from fluidlib.properties import ROUND_WATER

_NO_HALF = "This is twice too large. The dynamic pressure has a factor ½."

_valve_speed = pipes.mean_speed(flow_rate=0.045 / 60, diameter=0.025)
_valve_loss = fittings.pressure_drop(loss_coefficient=3.0, speed=_valve_speed, density=1000)
_one_metre = fittings.pipe(friction_factor=0.025, length=1, diameter=0.05)

_dynamic = bernoulli.dynamic_pressure(speed=5, density=1000)
_ideal_rise = _dynamic * fittings.ideal_pressure_coefficient(
    inlet_diameter=0.08, outlet_diameter=0.12
)


def _narrowing(wide: float = 0.1, inlet: float = 0.5, contraction: float = 0.375) -> Solution:
    return Pipeline(
        Reservoir(height=6, depth=7),
        Fitting(inlet),
        Pipe(length=40 * wide / 0.1, diameter=wide, friction_factor=0.02),
        Fitting(contraction),
        Pipe(length=10, diameter=0.05, friction_factor=0.02),
        Reservoir(height=0),
        fluid=ROUND_WATER,
    ).solve()


def _narrow_flow(loss_coefficient: float) -> float:
    """The flow rate that 6 m drives through this much ζ in the narrow pipe."""
    speed = bernoulli.torricelli_speed(depth=6 / loss_coefficient)
    return float(speed * continuity.circle_area(diameter=0.05))


def _siphon(friction_factor: float = 0.024, inlet: float = 0.5, bend: float = 0.3) -> Solution:
    """With its crest level with the pond: the flow does not depend on that height."""
    return Pipeline(
        Reservoir(height=0, depth=1),
        Fitting(inlet),
        Pipe(length=10, diameter=0.08, end_height=0, friction_factor=friction_factor),
        Fitting(bend, name="crest"),
        Pipe(length=10, diameter=0.08, end_height=-3, friction_factor=friction_factor),
        Outlet(),
        fluid=ROUND_WATER,
    ).solve()


_crest = next(row for row in _siphon().stations if row["name"] == "crest, out")

PROBLEMS: dict[str, Problem] = {
    "8.1": Choice(
        "same",
        {
            "higher": "The jet keeps going by its own speed. Does it need a push at the mouth?",
            "lower": "That would need the jet's speed to turn into pressure. Does it, in a tank?",
            "same": "The jet takes on the pressure around it, and its speed is lost in eddies.",
        },
    ),
    "8.2": Number(
        _valve_loss,
        "kPa",
        {
            _NO_HALF: 2 * _valve_loss,
            "This is one dynamic pressure. How many does the valve take?": _valve_loss / 3,
            "Check the area: 25 mm is the diameter, not the radius.": _valve_loss / 16,
            "The loss goes with the square of the speed.": _valve_loss / _valve_speed,
        },
        0.02,
    ),
    "8.3": Number(
        6.0 / _one_metre,
        "m",
        {"This is the length in diameters. Turn it into metres.": 6.0 / 0.025},
    ),
    "8.4": Number(
        0.85 * _ideal_rise,
        "kPa",
        {
            "This is what an ideal diffuser recovers. Apply the efficiency.": _ideal_rise,
            "This is the loss. The question asks what is recovered.": 0.15 * _ideal_rise,
            "The water still moves at the outlet, so not all of ½ρv₁² is on offer.": 0.85
            * _dynamic,
            "Square the ratio of the areas, not that of the diameters.": 0.85
            * _dynamic
            * (1 - (8 / 12) ** 2),
        },
        0.02,
    ),
    "8.5": Choice(
        "hydraulic",
        {
            "energy": "That would be energy from nowhere. Only a pump can raise this line.",
            "hydraulic": "Where the pipe widens, velocity head turns into pressure head.",
            "both": "One of the two shows the total, and a total cannot grow without a pump.",
            "neither": "Think of a standpipe before a diffuser, and one after it.",
        },
    ),
    "8.6": Number(
        _narrowing().flow_rate,
        "L/s",
        {
            "These ζ values belong to different speeds. Refer them to one pipe.": _narrowing(
                wide=0.05
            ).flow_rate,
            "The outlet into the lower reservoir has a loss too.": _narrow_flow(8.5 / 16 + 4.375),
            "Speed goes as 1/D², so ζ converts with the fourth power.": _narrow_flow(
                8.5 / 4 + 5.375
            ),
            "The inlet and the contraction are missing.": _narrowing(
                inlet=0, contraction=0
            ).flow_rate,
        },
        0.015,
    ),
    "8.7a": Number(
        _siphon().flow_rate,
        "L/s",
        {
            "The jet's velocity head is counted twice. A free jet has no outlet loss.": _siphon(
                inlet=0, bend=1.8
            ).flow_rate,
            "The inlet and the bend are missing.": _siphon(inlet=0, bend=0).flow_rate,
            "The jet carries one velocity head away. Count it once.": _siphon(
                friction_factor=5.0 * 0.08 / 20  # fL/D = 5 for 6: the same as leaving out the 1
            ).flow_rate,
            "This is the flow without any loss.": _siphon(0, 0, 0).flow_rate,
        },
        0.015,
    ),
    "8.7b": Number(
        7 + _crest["pressure_head"],
        "m",
        {
            "That holds for water at rest. The flow lowers the pressure further.": 7.0,
            "The velocity head at the crest is missing.": 7 + _crest["energy_head"],
            "Count only the losses between the pond and the crest.": 7.0 - 3.0,
        },
        0.02,
    ),
}
