"""Archimedes' principle: what floats, how deep, and what holds it down."""

import numpy as np

from fluidlib._core.formula import GRAVITY, Value, formula

__all__ = ["draught", "force", "hold_down_force", "pond_level_change", "submerged_fraction"]


@formula("force")
def force(*, displaced_volume: Value, density: Value, gravity: Value = GRAVITY) -> Value:
    """Upward force F = ρgV, the weight of the displaced fluid, in N.

    The fluid feels the same force downwards, so a finger in a glass adds it to the scale.

    >>> force(displaced_volume=2, density=1000)
    19620.0
    """
    displaced_mass = density * displaced_volume
    return displaced_mass * gravity


@formula("fraction")
def submerged_fraction(*, body_density: Value, density: Value) -> Value:
    """The part of a free body that is under the surface, ρ_body/ρ. It is 1 for a body that sinks.

    >>> round(submerged_fraction(body_density=917, density=1025), 3)
    0.895
    """
    return np.minimum(body_density / density, 1)


@formula("depth")
def draught(*, mass: Value, area: Value, density: Value) -> Value:
    """Depth h = m/(ρA) at which a body with upright sides and a flat bottom floats, in m.

    A body that is less tall than this sinks.

    >>> draught(mass=600, area=2, density=1000)
    0.3
    """
    displaced_volume = mass / density
    return displaced_volume / area


@formula("force")
def hold_down_force(
    *, volume: Value, mass: Value, density: Value, gravity: Value = GRAVITY
) -> Value:
    """Force F = ρgV − mg that keeps a body fully under, in N.

    It is positive for a body that would float. For one that sinks, it is minus its weight under
    water.

    >>> round(hold_down_force(volume=1, mass=600, density=1000))
    3924
    """
    buoyancy = density * gravity * volume
    weight = mass * gravity
    return buoyancy - weight


@formula("height")
def pond_level_change(
    *, anchor_volume: Value, anchor_density: Value, density: Value, pond_area: Value
) -> Value:
    """Change of level Δz = −V (ρ_anchor/ρ − 1) / A when an anchor goes overboard, in m.

    It is negative, for the pond falls. An object that floats changes nothing.

    >>> round(pond_level_change(anchor_volume=0.01, anchor_density=7800, density=1000,
    ...                         pond_area=20), 4)
    -0.0034
    """
    displaced_on_board = anchor_volume * anchor_density / density
    displaced_overboard = np.minimum(anchor_volume, displaced_on_board)
    return (displaced_overboard - displaced_on_board) / pond_area
