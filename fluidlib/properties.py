"""What a fluid is like: density, viscosity, compressibility, and the values for real fluids."""

import numpy as np

from fluidlib._core.checks import refuse, warn_if_compressible
from fluidlib._core.fluids import (
    BLOOD,
    MERCURY,
    OIL,
    ROUND_WATER,
    Fluid,
    air,
    glycol,
    seawater,
    water,
)
from fluidlib._core.formula import ATMOSPHERE, GRAVITY, Value, formula

__all__ = [
    "ATMOSPHERE",
    "BLOOD",
    "GRAVITY",
    "MERCURY",
    "OIL",
    "ROUND_WATER",
    "Fluid",
    "air",
    "apparent_viscosity",
    "density",
    "glycol",
    "kinematic_viscosity",
    "mach",
    "plate_force",
    "seawater",
    "shear_stress",
    "specific_volume",
    "velocity_gradient",
    "water",
]


@formula("density")
def density(*, mass: Value, volume: Value) -> Value:
    """Density ρ = m/V, in kg/m³.

    >>> density(mass=1.8, volume=0.002)
    900.0
    """
    refuse(volume == 0, "volume must be above zero to give a density.")
    return mass / volume


@formula("specific_volume")
def specific_volume(*, density: Value) -> Value:
    """Volume of one kilogram, 1/ρ, in m³/kg.

    >>> specific_volume(density=1000)
    0.001
    """
    return 1 / density


@formula("kinematic_viscosity")
def kinematic_viscosity(*, viscosity: Value, density: Value) -> Value:
    """Kinematic viscosity ν = η/ρ, in m²/s.

    >>> kinematic_viscosity(viscosity=1e-3, density=1000)
    1e-06
    """
    return viscosity / density


@formula("velocity_gradient")
def velocity_gradient(*, speed: Value, gap: Value) -> Value:
    """Gradient dv/dy = v/d between a sliding plate and a fixed one, in 1/s.

    >>> velocity_gradient(speed=0.5, gap=0.001)
    500.0
    """
    return speed / gap


@formula("shear_stress")
def shear_stress(
    *,
    viscosity: Value,
    velocity_gradient: Value,
    flow_index: Value = 1,
    reference_velocity_gradient: Value = 1,
) -> Value:
    """Shear stress τ = η dv/dy of a Newtonian fluid, in Pa.

    A ``flow_index`` n below 1 makes the fluid shear-thinning, and above 1 shear-thickening:
    τ = η γ₀ (dv/dy / γ₀)ⁿ, where η is the viscosity at the reference gradient γ₀.

    >>> shear_stress(viscosity=0.1, velocity_gradient=400)
    40.0
    >>> shear_stress(viscosity=0.1, velocity_gradient=400, flow_index=0.5)
    2.0
    """
    reference_stress = viscosity * reference_velocity_gradient
    ratio = velocity_gradient / reference_velocity_gradient
    return reference_stress * np.sign(ratio) * abs(ratio) ** flow_index


@formula("viscosity")
def apparent_viscosity(*, shear_stress: Value, velocity_gradient: Value) -> Value:
    """The viscosity that a rheometer reports, η = τ / (dv/dy), in Pa·s.

    >>> apparent_viscosity(shear_stress=2, velocity_gradient=400)
    0.005
    """
    refuse(velocity_gradient == 0, "velocity_gradient must not be zero: viscosity needs shear.")
    viscosity = shear_stress / velocity_gradient
    refuse(viscosity < 0, "shear_stress and velocity_gradient must have the same sign.")
    return viscosity


@formula("force")
def plate_force(*, viscosity: Value, area: Value, speed: Value, gap: Value) -> Value:
    """Force F = ηAv/d that slides a plate over a thin Newtonian film, in N.

    >>> plate_force(viscosity=0.1, area=0.02, speed=0.5, gap=0.001)
    1.0
    """
    stress = viscosity * speed / gap
    return stress * area


@formula("mach")
def mach(*, speed: Value, sound_speed: Value) -> Value:
    """Mach number Ma = |v|/c. Warns above 0.3, where the density stops being constant.

    >>> round(mach(speed=30, sound_speed=343), 3)
    0.087
    """
    warn_if_compressible(speed, sound_speed)
    return abs(speed) / sound_speed
