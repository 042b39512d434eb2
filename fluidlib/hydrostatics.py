"""Liquid at rest: pressure with depth, manometers, and forces on walls."""

from typing import Any

import numpy as np

from fluidlib._core.checks import refuse
from fluidlib._core.force import Force
from fluidlib._core.formula import ATMOSPHERE, GRAVITY, Value, formula

__all__ = [
    "absolute_pressure",
    "centre_of_pressure",
    "cylindrical_gate_force",
    "gauge_pressure",
    "manometer_pressure_difference",
    "manometer_reading",
    "to_absolute",
    "to_gauge",
    "wall_force",
]


@formula("gauge_pressure")
def gauge_pressure(*, depth: Value, density: Value, gravity: Value = GRAVITY) -> Value:
    """Gauge pressure p_g = ρgh below an open surface, in Pa.

    >>> gauge_pressure(depth=10, density=1000)
    98100.0
    """
    return density * gravity * depth


@formula("absolute_pressure")
def absolute_pressure(
    *,
    depth: Value,
    density: Value,
    atmospheric_pressure: Value = ATMOSPHERE,
    gravity: Value = GRAVITY,
) -> Value:
    """Absolute pressure p = p₀ + ρgh, in Pa, where p₀ acts on the surface.

    >>> absolute_pressure(depth=10, density=1000)
    199425.0
    """
    return atmospheric_pressure + density * gravity * depth


@formula("absolute_pressure")
def to_absolute(*, gauge_pressure: Value, atmospheric_pressure: Value = ATMOSPHERE) -> Value:
    """Absolute from gauge pressure, p = p_g + p₀, in Pa.

    >>> to_absolute(gauge_pressure=-60e3, atmospheric_pressure=1e5)
    40000.0
    """
    refuse(
        gauge_pressure < -atmospheric_pressure,
        "gauge_pressure is below vacuum: it can be no lower than minus atmospheric_pressure.",
    )
    return gauge_pressure + atmospheric_pressure


@formula("gauge_pressure")
def to_gauge(*, absolute_pressure: Value, atmospheric_pressure: Value = ATMOSPHERE) -> Value:
    """Gauge from absolute pressure, p_g = p − p₀, in Pa.

    >>> to_gauge(absolute_pressure=1.6e5, atmospheric_pressure=1e5)
    60000.0
    """
    return absolute_pressure - atmospheric_pressure


def _excess_density(manometer_density: Any, density: Any) -> Any:
    excess = manometer_density if density is None else manometer_density - density
    refuse(excess <= 0, "manometer_density must exceed density, or its liquid floats out of the U.")
    return excess


@formula("pressure_difference")
def manometer_pressure_difference(
    *, reading: Value, manometer_density: Value, density: Value = None, gravity: Value = GRAVITY
) -> Value:
    """Pressure difference Δp = (ρ_m − ρ) g Δh between two taps at one height, in Pa.

    ``density`` is that of the fluid above the manometer liquid in both legs. Leave it out for a
    gas; with one leg open, Δp is then the gauge pressure of that gas.

    >>> round(manometer_pressure_difference(reading=0.1, manometer_density=13600, density=1000))
    12361
    """
    return _excess_density(manometer_density, density) * gravity * reading


@formula("reading")
def manometer_reading(
    *,
    pressure_difference: Value,
    manometer_density: Value,
    density: Value = None,
    gravity: Value = GRAVITY,
) -> Value:
    """Difference in level Δh = Δp / ((ρ_m − ρ) g) in a U-tube, in m. For a gas, omit ``density``.

    >>> manometer_reading(pressure_difference=981, manometer_density=1000)
    0.1
    """
    return pressure_difference / (_excess_density(manometer_density, density) * gravity)


@formula("force")
def wall_force(
    *, area: Value, centroid_depth: Value, density: Value, gravity: Value = GRAVITY
) -> Value:
    """Force F = ρ g h_c A on a plane wall of any shape and slope, in N.

    ``area`` is the wetted area, and h_c the depth of its centroid. The atmosphere acts on the
    other side. The force is normal to the wall.

    >>> wall_force(area=3, centroid_depth=1.5, density=1000)
    44145.0
    """
    mean_pressure = density * gravity * centroid_depth
    return mean_pressure * area


@formula("depth")
def centre_of_pressure(*, bottom_depth: Value, top_depth: Value = 0) -> Value:
    """Depth at which the force on a rectangular wall of any slope acts, in m.

    h_p = h_c + (h_bottom − h_top)² / (12 h_c), which is ⅔ of the way down from the surface.

    >>> centre_of_pressure(bottom_depth=3)
    2.0
    """
    refuse(bottom_depth < top_depth, "bottom_depth is less than top_depth. Measure both downwards.")
    refuse(bottom_depth == 0, "The wall is dry: bottom_depth must be above zero.")
    centroid_depth = (top_depth + bottom_depth) / 2
    return centroid_depth + (bottom_depth - top_depth) ** 2 / (12 * centroid_depth)


@formula("force")
def cylindrical_gate_force(
    *,
    diameter: Value,
    left_depth: Value,
    right_depth: Value,
    density: Value,
    width: Value = 1,
    gravity: Value = GRAVITY,
) -> Force:
    """Force of the water on a cylinder that lies across a channel, in N.

    From each side: horizontally, the force on the wetted projection; upwards, the weight of the
    water that the wetted half displaces. The resultant passes through the axis. The depths are
    those at the channel floor; water deeper than the cylinder is held by a wall on its crown.

    >>> force = cylindrical_gate_force(diameter=3, left_depth=3, right_depth=1.5, density=1000)
    >>> round(force.x), round(force.y), round(force.magnitude)
    (33109, 52007, 61652)
    """
    radius = diameter / 2
    weight = density * gravity * width  # per square metre of cross-section

    def from_one_side(depth: Any) -> tuple[Any, Any]:
        wetted = np.minimum(depth, diameter)
        horizontal = weight * (depth - wetted / 2) * wetted
        arc = np.arccos(1 - wetted / radius)
        half_segment = radius**2 * (arc - np.sin(arc) * np.cos(arc)) / 2
        return horizontal, weight * half_segment

    left_push, left_lift = from_one_side(left_depth)
    right_push, right_lift = from_one_side(right_depth)
    return Force(left_push - right_push, left_lift + right_lift)
