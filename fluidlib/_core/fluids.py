"""Named fluids: four by temperature, from CoolProp, and four with fixed, round values."""

from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from fluidlib._core.checks import anywhere, refuse
from fluidlib._core.display import Table
from fluidlib._core.formula import ATMOSPHERE, Value, check_shapes, from_si, quantity_class, to_si

ROOM_TEMPERATURE = 293.15
_ZERO_CELSIUS = 273.15

_LABELS = {
    "density": "density (kg/m³)",
    "viscosity": "viscosity (Pa·s)",
    "kinematic_viscosity": "kinematic viscosity (m²/s)",
    "vapour_pressure": "vapour pressure (Pa)",
    "sound_speed": "speed of sound (m/s)",
    "heat_capacity": "heat capacity (J/(kg·K))",
}


@dataclass(frozen=True)
class Fluid:
    """The properties of a fluid. One that is not known is None.

    They are SI floats or arrays, or all quantities if any was given as one.

    >>> Fluid("syrup", density=1250, viscosity=2.5).kinematic_viscosity
    0.002
    """

    name: str = "fluid"
    _: KW_ONLY
    density: Value
    viscosity: Value
    vapour_pressure: Value = None
    sound_speed: Value = None
    heat_capacity: Value = None

    def __post_init__(self) -> None:
        required = ("density", "viscosity")
        given = {
            name: value
            for name, value in vars(self).items()
            if name in required or (name in _LABELS and value is not None)
        }
        si = {name: to_si(name, value) for name, value in given.items()}
        check_shapes(si)
        quantity = quantity_class(*given.values())
        for name, value in si.items():
            object.__setattr__(self, name, from_si(name, value, quantity))

    @property
    def kinematic_viscosity(self) -> Value:
        """ν = η/ρ, in m²/s."""
        quantity = quantity_class(self.density)
        ratio = to_si("viscosity", self.viscosity) / to_si("density", self.density)
        return from_si("kinematic_viscosity", ratio, quantity)

    def _repr_html_(self) -> str:
        rows = [
            {"property": label, "value": to_si(name, value)}
            for name, label in _LABELS.items()
            if (value := getattr(self, name)) is not None
        ]
        return Table({"property": self.name, "value": ""}, rows, digits=4)._repr_html_()


def _look_up(output: str, fluid: str, kelvin: Any, given: str, value: Any) -> Any:
    from CoolProp.CoolProp import PropsSI  # slow to import, so only when it is needed

    kelvin, value = np.broadcast_arrays(kelvin, value)
    if not kelvin.size:
        return np.empty(kelvin.shape)
    return np.reshape(
        PropsSI(output, "T", kelvin.ravel(), given, value.ravel(), fluid), kelvin.shape
    )


def _kelvin(name: str, temperature: Value, coldest: float, hottest: float) -> Any:
    """The temperature in kelvin, checked against a range in °C."""
    kelvin = to_si("temperature", temperature)
    low, high = coldest + _ZERO_CELSIUS, hottest + _ZERO_CELSIUS
    if anywhere((kelvin < low - 1e-9) | (kelvin > high + 1e-9)):
        raise ValueError(
            f"The properties of {name} are known from {coldest:.4g} to {hottest:.4g} °C "
            f"({low:.2f} to {high:.2f} K). Give a temperature in that range; a plain number is "
            'in kelvin, so for Celsius write Quantity(20, "degC").'
        )
    return np.clip(kelvin, low, high)


def _fluid(name: str, quantity: Any, **si: Any) -> Fluid:
    return Fluid(name, **{key: from_si(key, value, quantity) for key, value in si.items()})


def _basics(fluid: str, kelvin: Any, given: str = "P", pressure: Any = ATMOSPHERE) -> Any:
    outputs = {"density": "D", "viscosity": "V", "heat_capacity": "C"}
    return {name: _look_up(key, fluid, kelvin, given, pressure) for name, key in outputs.items()}


def water(temperature: Value = ROOM_TEMPERATURE) -> Fluid:
    """Liquid water at 1 atm, from 0 to 100 °C. A plain temperature is in kelvin.

    >>> round(water(293.15).density, 1)
    998.2
    """
    kelvin = _kelvin("water", temperature, 0, 100)
    return _fluid(
        "water",
        quantity_class(temperature),
        **_basics("Water", kelvin, "P|liquid"),
        vapour_pressure=_look_up("P", "Water", kelvin, "Q", 0.0),
        sound_speed=_look_up("A", "Water", kelvin, "P|liquid", ATMOSPHERE),
    )


def seawater(temperature: Value = ROOM_TEMPERATURE) -> Fluid:
    """Seawater with 35 g of salt per kg at 1 atm, from 0 to 100 °C. It has no ``sound_speed``.

    >>> round(seawater(293.15).density)
    1025
    """
    kelvin = _kelvin("seawater", temperature, 0, 100)
    fluid = "INCOMP::MITSW[0.035]"
    above_zero = np.maximum(kelvin, _ZERO_CELSIUS + 1e-6)  # the vapour fit excludes its end point
    return _fluid(
        "seawater",
        quantity_class(temperature),
        **_basics(fluid, kelvin),
        vapour_pressure=_look_up("P", fluid, above_zero, "Q", 0.0),
    )


def air(temperature: Value = ROOM_TEMPERATURE, *, absolute_pressure: Value = ATMOSPHERE) -> Fluid:
    """Dry air from -100 to 1000 °C and from 0.001 to 100 bar. It has no ``vapour_pressure``.

    >>> round(air(293.15).sound_speed)
    343
    """
    kelvin = _kelvin("air", temperature, -100, 1000)
    pressure = to_si("absolute_pressure", absolute_pressure)
    check_shapes({"temperature": kelvin, "absolute_pressure": pressure})
    refuse(
        (pressure < 100) | (pressure > 1e7),
        "absolute_pressure of air must be from 100 Pa to 1e7 Pa. "
        "A plain number is in pascals: 1 bar is 1e5.",
    )
    return _fluid(
        "air",
        quantity_class(temperature, absolute_pressure),
        **_basics("Air", kelvin, "P", pressure),
        sound_speed=_look_up("A", "Air", kelvin, "P", pressure),
    )


def glycol(temperature: Value = ROOM_TEMPERATURE, *, mass_fraction: Value = 0.5) -> Fluid:
    """Coolant of water and up to 60 % ethylene glycol by mass, from freezing to 100 °C.

    It has no ``sound_speed``. Its vapour pressure is an estimate by Raoult's law: that of water
    (at 0 °C, if colder) times the share of the molecules that are water.

    >>> round(glycol(293.15).density)
    1065
    """
    from CoolProp.CoolProp import PropsSI

    share = to_si("mass_fraction", mass_fraction)
    if np.ndim(share) or share > 0.6:
        raise ValueError("mass_fraction of glycol must be a single number from 0 to 0.6.")
    fluid = f"INCOMP::MEG[{share:.6f}]"
    freezing = np.ceil(10 * (PropsSI("T_freeze", fluid) - _ZERO_CELSIUS)) / 10
    name = f"{100 * share:g} % glycol"
    kelvin = _kelvin(name, temperature, freezing, 100)
    water_moles, glycol_moles = (1 - share) / 18.015, share / 62.068
    of_water = _look_up("P", "Water", np.maximum(kelvin, _ZERO_CELSIUS), "Q", 0.0)
    return _fluid(
        name,
        quantity_class(temperature, mass_fraction),
        **_basics(fluid, kelvin),
        vapour_pressure=of_water * water_moles / (water_moles + glycol_moles),
    )


#: Water in the course's round numbers, with the vapour pressure and speed of sound at 20 °C.
ROUND_WATER = Fluid("water", density=1000, viscosity=1e-3, vapour_pressure=2339, sound_speed=1482)

#: A lubricating oil, in round numbers. Real oils differ widely, above all in viscosity.
OIL = Fluid("oil", density=900, viscosity=0.1)

#: Mercury, in round numbers.
MERCURY = Fluid("mercury", density=13600, viscosity=1.5e-3)

#: Blood in a large artery, taken as Newtonian.
BLOOD = Fluid("blood", density=1060, viscosity=3e-3)
