"""Keys to the problems on fluid properties."""

import math

from fluidlib import properties
from fluidlib._core.checks import MACH_LIMIT
from fluidlib.practice._problem import Choice, Number, Problem

_mercury = properties.kinematic_viscosity(viscosity=1.5e-3, density=13600)


def _film(gap: float) -> float:
    return float(properties.plate_force(viscosity=0.20, area=0.050, speed=0.60, gap=gap))


_weight, _slope = 2.0 * properties.GRAVITY, math.radians(20)
_drag_per_speed = properties.plate_force(viscosity=0.10, area=0.010, speed=1, gap=0.10e-3)

PROBLEMS: dict[str, Problem] = {
    "1.1": Number(
        properties.density(mass=0.3375 - 0.1200, volume=250e-6),
        "kg/m^3",
        {
            "This counts the glass as oil. Take off the empty flask.": properties.density(
                mass=0.3375, volume=250e-6
            ),
            "This uses the mass of the flask. You need that of the oil.": properties.density(
                mass=0.1200, volume=250e-6
            ),
        },
    ),
    "1.2": Number(
        _mercury,
        "m^2/s",
        {
            "Divide the viscosity by the density; do not multiply.": 1.5e-3 * 13600,
            "The fraction is upside down. The density goes below the line.": 1 / _mercury,
            "The m in mPa·s is milli. Convert to Pa·s first.": 1000 * _mercury,
        },
    ),
    "1.3a": Choice(
        "shear-thinning",
        {
            "Newtonian": "Then four times the speed would take four times the force. Does it?",
            "shear-thinning": "The force grows more slowly than the speed, so the viscosity falls.",
            "shear-thickening": "The force rises in every fluid. Ask what force over speed does.",
        },
    ),
    "1.3b": Choice(
        "thixotropic",
        {
            "shear-thickening": "That needs a change of speed, and it would make the force larger.",
            "thixotropic": "The viscosity falls with time under shear, and recovers at rest.",
            "viscoelastic": "Such a fluid springs back when let go. Here the plate stays put.",
        },
    ),
    "1.4": Number(
        MACH_LIMIT * 300,
        "m/s",
        {
            "This uses the speed of sound at 20 °C. Cold air has its own.": MACH_LIMIT * 343,
            "This is the speed of sound itself. The density changes well before that.": 300,
            "Ma = v/c. Solve that for v once more.": 300 / MACH_LIMIT,
        },
    ),
    "1.5": Number(
        math.hypot(3.0, 3.0),
        "m/s",
        {
            "The speed stays the same, but the direction does not. Subtract the vectors.": 0.0,
            "That is the change of one component. The other changes too.": 3.0,
            "The two changes are at right angles, so their sizes do not simply add.": 6.0,
        },
    ),
    "1.6": Number(
        _film(1e-3) + _film(3e-3),
        "N",
        {
            "Is this the thin film alone, or did you average the gaps? Find the force of each "
            "film with its own gap.": _film(1e-3),
            "That is the thick film alone. The strip has two wet faces.": _film(3e-3),
            "Both films hold the strip back, so their forces add.": _film(1e-3) - _film(3e-3),
            "The gaps do not add. Each film has its own velocity gradient.": _film(4e-3),
            "One gap cannot stand for both. Find the force of each film.": _film(2e-3),
        },
    ),
    "1.7": Number(
        _weight * math.sin(_slope) / _drag_per_speed,
        "m/s",
        {
            "Only part of the weight pulls along the slope.": _weight / _drag_per_speed,
            "The cosine gives the part of the weight that presses on the slope.": (
                _weight * math.cos(_slope) / _drag_per_speed
            ),
            "A mass is not a force. The weight is m·g.": 2.0 * math.sin(_slope) / _drag_per_speed,
        },
    ),
}
