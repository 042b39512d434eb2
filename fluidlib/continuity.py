"""Conservation of mass in steady flow of constant density: what comes in goes out."""

import math

from fluidlib._core.formula import Value, formula

__all__ = ["branch_speed", "circle_area", "flow_rate", "mass_flow", "outlet_speed", "speed"]


@formula("area")
def circle_area(*, diameter: Value) -> Value:
    """Cross-section A = πD²/4 of a round pipe or hole, in m².

    >>> round(circle_area(diameter=0.6), 3)
    0.283
    """
    return math.pi * diameter**2 / 4


@formula("flow_rate")
def flow_rate(*, speed: Value, area: Value) -> Value:
    """Volume flow Q = vA, in m³/s.

    >>> flow_rate(speed=2, area=0.01)
    0.02
    """
    return speed * area


@formula("speed")
def speed(*, flow_rate: Value, area: Value) -> Value:
    """Mean speed v = Q/A, in m/s.

    >>> speed(flow_rate=0.02, area=0.01)
    2.0
    """
    return flow_rate / area


@formula("mass_flow")
def mass_flow(*, flow_rate: Value, density: Value) -> Value:
    """Mass flow ṁ = ρQ, in kg/s.

    >>> mass_flow(flow_rate=0.02, density=1000)
    20.0
    """
    return density * flow_rate


@formula("speed")
def outlet_speed(*, inlet_speed: Value, inlet_area: Value, outlet_area: Value) -> Value:
    """Speed v₂ = v₁A₁/A₂ after a change of cross-section, in m/s.

    >>> round(outlet_speed(inlet_speed=0.05, inlet_area=100e-6, outlet_area=1e-6), 3)
    5.0
    """
    inflow = inlet_speed * inlet_area
    return inflow / outlet_area


@formula("speed")
def branch_speed(
    *,
    inlet_speed: Value,
    inlet_area: Value,
    other_speed: Value,
    other_area: Value,
    branch_area: Value,
) -> Value:
    """Speed v₃ = (v₁A₁ − v₂A₂)/A₃ in one outlet of a junction, given the other, in m/s.

    A negative speed means that fluid comes in through that outlet.

    >>> branch_speed(inlet_speed=2, inlet_area=1, other_speed=2, other_area=0.5, branch_area=0.5)
    2.0
    """
    remaining_flow = inlet_speed * inlet_area - other_speed * other_area
    return remaining_flow / branch_area
