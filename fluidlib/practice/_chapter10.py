"""Keys to the problems on momentum."""

import math

from fluidlib import bernoulli, continuity, hydrostatics, momentum, pipes
from fluidlib._core.formula import ATMOSPHERE, GRAVITY
from fluidlib.practice._problem import Choice, Number, Problem

_RHO = 1000.0

_plate = momentum.plate_force(
    jet_speed=12, jet_area=continuity.circle_area(diameter=0.04), density=_RHO
).x


def _vane(vane_speed: float = 10, degrees: float = 120) -> momentum.Force:
    return momentum.vane_force(
        jet_speed=30,
        jet_area=continuity.circle_area(diameter=0.03),
        density=_RHO,
        angle=math.radians(degrees),
        vane_speed=vane_speed,
    )


def _speeds(flow_rate: float, inlet: float, outlet: float) -> dict[str, float]:
    return {
        "inlet_speed": pipes.mean_speed(flow_rate=flow_rate, diameter=inlet),
        "outlet_speed": pipes.mean_speed(flow_rate=flow_rate, diameter=outlet),
        "density": _RHO,
    }


_INLET = 100e3
_outlet = bernoulli.outlet_gauge_pressure(inlet_gauge_pressure=_INLET, **_speeds(0.08, 0.2, 0.1))


def _bend(
    inlet: float = _INLET, outlet: float = _outlet, flow_rate: float = 0.08
) -> momentum.Force:
    return momentum.bend_force(
        flow_rate=flow_rate,
        inlet_diameter=0.2,
        outlet_diameter=0.1,
        inlet_gauge_pressure=inlet,
        outlet_gauge_pressure=outlet,
        density=_RHO,
        angle=math.pi / 2,
    )


_BEND_SLIPS = {
    "This counts the momentum fluxes only. Pressure pushes on both cuts too.": _bend(0, 0),
    "This counts the pressures only. Add the momentum fluxes.": _bend(flow_rate=0),
    "The water speeds up, so its pressure falls. Find p₂ from Bernoulli.": _bend(outlet=_INLET),
    "The air presses on the outside of the bend too. Use gauge pressures.": _bend(
        _INLET + ATMOSPHERE, _outlet + ATMOSPHERE
    ),
}

_column = hydrostatics.gauge_pressure(depth=6, density=_RHO)


def _shear(pressure_drop: float) -> float:
    return float(momentum.wall_shear_stress(pressure_drop=pressure_drop, diameter=0.04, length=6))


_step = _speeds(0.02, 0.08, 0.12)

# The thrust of the two jets grows with the square of the flow rate.
_jets_area = 2 * continuity.circle_area(diameter=0.05)
_thrust_at_unit_flow = momentum.flux(flow_rate=1, speed=1 / _jets_area, density=_RHO).x
_hover = math.sqrt(110 * GRAVITY / _thrust_at_unit_flow)

PROBLEMS: dict[str, Problem] = {
    "10.1": Choice(
        "more",
        {
            "more": "The scale carries the weight, and also stops the falling water.",
            "less": "The water arrives moving down and ends at rest. Which way was it pushed?",
            "same": "That is so once the tap is shut. What stops the water that is arriving?",
        },
    ),
    "10.2": Number(
        _plate,
        "N",
        {
            "This is ½ρv² times the area. A momentum flux has no factor ½.": _plate / 2,
            "This is for a jet that is thrown straight back. A plate only stops it.": 2 * _plate,
            "The 40 mm is the diameter of the jet, not its radius.": 4 * _plate,
        },
    ),
    "10.3": Number(
        _vane().x,
        "N",
        {
            "This is for a fixed vane. Use the speed of the water relative to it.": _vane(0).x,
            "One vane does not catch the whole jet. Use v − u in the flow rate too.": _vane().x
            * 30
            / 20,
            "Mind the sign of cos θ: beyond 90° the water is thrown back.": _vane(degrees=60).x,
            "This is the size of the whole force. Give its x part.": _vane().magnitude,
        },
    ),
    "10.4a": Number(
        _bend().magnitude,
        "kN",
        {text: force.magnitude for text, force in _BEND_SLIPS.items()}
        | {"Add the two parts as vectors, with Pythagoras.": _bend().x - _bend().y},
    ),
    "10.4b": Number(
        -_bend().angle,
        "degree",
        {
            "It does point below the x axis. Give the size, without the sign.": _bend().angle,
            "This is the angle with the y axis. Measure from x.": math.pi / 2 + _bend().angle,
            "That holds for a bend of constant bore. Here the two ends differ.": math.pi / 4,
        },
        0.02,
    ),
    "10.5": Number(
        _shear(66e3 - _column),
        "Pa",
        {
            "Most of the pressure difference carries the weight. Take that off.": _shear(66e3),
            "Weight and friction both act downwards. Check your signs.": _shear(66e3 + _column),
            "The shear acts on the wetted surface, not on the cross-section.": 66e3 - _column,
        },
        0.02,
    ),
    "10.6": Number(
        momentum.expansion_pressure_rise(**_step),
        "kPa",
        {
            "This is Bernoulli's rise, but the eddies dissipate energy. Balance the momentum.": (
                bernoulli.outlet_gauge_pressure(inlet_gauge_pressure=0, **_step)
            ),
            "This is the loss. The question asks what the gauges show.": (
                momentum.expansion_pressure_drop(**_step)
            ),
        },
    ),
    "10.7": Number(
        _hover,
        "L/s",
        {
            "This is the flow through one nozzle. The hose feeds both.": _hover / 2,
            "Two nozzles share the flow, and the load.": _hover / math.sqrt(2),
            "Each jet carries half the weight, and its momentum flux has no factor ½.": _hover
            * math.sqrt(2),
            "The jets carry the weight, in newtons, not the mass.": _hover / math.sqrt(GRAVITY),
        },
    ),
}
