"""Keys to the problems on continuity."""

from fluidlib import continuity
from fluidlib.practice._problem import Choice, Number, Problem

_RADIUS = "The area is πD²/4, or πr². Did you put the diameter in for the radius?"


def _area(diameter: float) -> float:
    return float(continuity.circle_area(diameter=diameter))


def _narrowed(speed: float, before: float, after: float) -> float:
    return float(
        continuity.outlet_speed(
            inlet_speed=speed, inlet_area=_area(before), outlet_area=_area(after)
        )
    )


def _third_leg(inlet_speed: float, other_speed: float) -> float:
    speed = continuity.branch_speed(
        inlet_speed=inlet_speed,
        inlet_area=_area(0.100),
        other_speed=other_speed,
        other_area=_area(0.080),
        branch_area=_area(0.050),
    )
    return float(speed)


_duct = continuity.mass_flow(
    flow_rate=continuity.flow_rate(speed=5.0, area=_area(0.200)), density=1.2
)
_capillaries = 5.0e-3 / 60 / continuity.flow_rate(speed=0.50e-3, area=_area(8.0e-6))
_volume, _inflow = 0.50 * _area(1.20), 0.090 / 60
_outflow = continuity.flow_rate(speed=2.0, area=_area(0.025))
_gas_speed = _narrowed(10, 0.050, 0.040)

PROBLEMS: dict[str, Problem] = {
    "4.1": Choice(
        "same",
        {
            "faster": "The water loses height, but could more leave each second than enters?",
            "slower": "Friction uses up pressure. If less left than entered, where would it go?",
            "same": "The flow rate and the area are both unchanged, so the mean speed is too.",
        },
    ),
    "4.2": Number(
        _duct,
        "kg/s",
        {
            _RADIUS: 4 * _duct,
            "This is the number for the volume flow. Bring in the density.": _duct / 1.2,
            "Multiply the volume flow by the density; do not divide.": _duct / 1.2**2,
        },
    ),
    "4.3": Number(
        _narrowed(2.5, 0.065, 0.020),
        "m/s",
        {
            "The speed follows the area, which goes as the diameter squared.": 2.5 * 65 / 20,
            "The ratio is upside down. Narrower must be faster.": _narrowed(2.5, 0.020, 0.065),
        },
    ),
    "4.4a": Choice(
        "in",
        {
            "in": "Leg 2 takes away more than leg 1 brings, and leg 3 makes up the rest.",
            "out": "Work out Q₁ and Q₂ first. Is anything left over for leg 3?",
        },
    ),
    "4.4b": Number(
        -_third_leg(1.5, 3.0),
        "m/s",
        {
            "The minus sign is right, and says “inwards”. Give the size only.": _third_leg(1.5, 3),
            "Flow rates balance, not speeds. Multiply each speed by its area.": 3.0 - 1.5,
            "One of legs 1 and 2 brings water, and the other takes it away.": _third_leg(1.5, -3),
            "Weigh each speed by its area, not by its diameter.": (3.0 * 80 - 1.5 * 100) / 50,
        },
    ),
    "4.5": Number(
        _capillaries,
        "",
        {
            _RADIUS: _capillaries / 4,
            "The heart's flow is given per minute. Convert it to m³/s.": 60 * _capillaries,
        },
        0.02,
    ),
    "4.6": Number(
        _volume / (_inflow - _outflow),
        "min",
        {
            "This is the time with the drain shut. Only the surplus stays.": _volume / _inflow,
            "The drain takes water away, so subtract its flow.": _volume / (_inflow + _outflow),
            _RADIUS: 4 * _volume / (_inflow - _outflow),
        },
        0.02,
    ),
    "4.7": Number(
        _gas_speed * 8.4 / 6.0,
        "m/s",
        {
            "The density changes here, so balance mass flows, not volume flows.": _gas_speed,
            "The density ratio is upside down. Thinner air must go faster.": _gas_speed * 6.0 / 8.4,
            "The area goes as the diameter squared.": 10 * 50 / 40 * 8.4 / 6.0,
            "That covers the density. The area changes too.": 10 * 8.4 / 6.0,
        },
    ),
}
