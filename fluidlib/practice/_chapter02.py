"""Keys to the problems on hydrostatics."""

import math

from fluidlib import buoyancy, hydrostatics
from fluidlib._core.force import Force
from fluidlib.practice._problem import Choice, Number, Problem

_WATER, _SEAWATER, _MERCURY = 1000.0, 1025.0, 13600.0
_FRESH = "This is for fresh water. Seawater is denser."

_mercury_leg = hydrostatics.gauge_pressure(depth=0.25, density=_MERCURY)
_water_leg = hydrostatics.gauge_pressure(depth=0.60, density=_WATER)


def _on_window(depth: float) -> float:
    return float(hydrostatics.wall_force(area=2.0 * 1.5, centroid_depth=depth, density=_SEAWATER))


_window_centre = hydrostatics.centre_of_pressure(top_depth=0.5, bottom_depth=2.0)

_on_board = hydrostatics.wall_force(area=2.0 * 1.2, centroid_depth=0.6, density=_WATER)
_board_centre = hydrostatics.centre_of_pressure(bottom_depth=1.2)

_push = hydrostatics.wall_force(area=2.0, centroid_depth=2.0, density=_WATER)
_quadrant = buoyancy.force(displaced_volume=math.pi * 2.0**2 / 4, density=_WATER)
_cover = buoyancy.force(displaced_volume=2.0 * 1.0, density=_WATER)
_on_plate, _without_cover = Force(_push, _quadrant + _cover), Force(_push, _quadrant)

PROBLEMS: dict[str, Problem] = {
    "2.1": Choice(
        "higher",
        {
            "higher": "The absolute pressure is the same, and the gauge subtracts less from it.",
            "lower": "It is the air outside that has lost pressure. What does a gauge subtract?",
            "same": "The absolute pressure is the same. Is that what a tyre gauge shows?",
        },
    ),
    "2.2": Number(
        hydrostatics.absolute_pressure(depth=25, density=_SEAWATER),
        "kPa",
        {
            "This is the gauge pressure. The atmosphere presses on the sea as well.": (
                hydrostatics.gauge_pressure(depth=25, density=_SEAWATER)
            ),
            _FRESH: hydrostatics.absolute_pressure(depth=25, density=_WATER),
            "Absolute pressure is gauge pressure plus the atmosphere: see section 2.2.": (
                hydrostatics.to_gauge(
                    absolute_pressure=hydrostatics.gauge_pressure(depth=25, density=_SEAWATER)
                )
            ),
        },
    ),
    "2.3": Number(
        _mercury_leg - _water_leg,
        "kPa",
        {
            "This is the pressure on the lower mercury surface. Walk on up to the pipe.": (
                _mercury_leg
            ),
            "Pressure falls as you go up through the water.": _mercury_leg + _water_leg,
            "That formula needs water in both legs. Here one is open, so walk the tube.": (
                hydrostatics.manometer_pressure_difference(
                    reading=0.25, manometer_density=_MERCURY, density=_WATER
                )
            ),
            "This is the absolute pressure. The question asks for the gauge pressure.": (
                hydrostatics.to_absolute(gauge_pressure=_mercury_leg - _water_leg)
            ),
        },
    ),
    "2.4a": Number(
        _on_window(1.25),
        "kN",
        {
            _FRESH: _on_window(1.25) * _WATER / _SEAWATER,
            "Only the bottom edge feels that pressure. Use the centroid's.": _on_window(2.0),
            "Measure the centroid's depth from the surface, not from the top edge.": (
                _on_window(0.75)
            ),
            "The centre of pressure says where the force acts. Its size needs the centroid.": (
                _on_window(_window_centre)
            ),
            "The atmosphere pushes on the dry side too, so use gauge pressure.": (
                hydrostatics.absolute_pressure(depth=1.25, density=_SEAWATER) * 2.0 * 1.5
            ),
        },
    ),
    "2.4b": Number(
        _window_centre,
        "m",
        {
            "This is the centroid. The lower half of the window is pushed harder.": 1.25,
            "Two thirds holds only for a wall that reaches the surface.": 0.5 + 1.5 * 2 / 3,
            "This is for a wall from the surface down. The window starts lower.": (
                hydrostatics.centre_of_pressure(bottom_depth=2.0)
            ),
            "This is measured from the top edge. Give the depth below the surface.": (
                _window_centre - 0.5
            ),
        },
    ),
    "2.5": Number(
        _on_board * (1.2 - _board_centre) / 1.5,
        "kN",
        {
            "This is the whole force of the water. The hinge carries part of it.": _on_board,
            "The force acts at the centre of pressure, not halfway up.": _on_board * 0.6 / 1.5,
            "Measure the water's lever arm from the hinge, not from the surface.": (
                _on_board * _board_centre / 1.5
            ),
            "The cable is at the top of the board, not at the surface.": _on_board / 3,
        },
    ),
    "2.6a": Number(
        _on_plate.magnitude,
        "kN",
        {
            "This is the horizontal part. There is a vertical part too.": _on_plate.x,
            "This is the vertical part. There is a horizontal part too.": _on_plate.y,
            "The two parts are at right angles. Add them as vectors.": sum(_on_plate),
            "The plate carries all the water above it, right up to the surface.": (
                _without_cover.magnitude
            ),
        },
    ),
    "2.6b": Number(
        _on_plate.angle,
        "degree",
        {
            "Is this measured from the vertical, or is some water above the plate left out?": (
                math.pi / 2 - _on_plate.angle
            ),
            "This points at the middle of the plate, but its lower end is pushed harder.": (
                math.pi / 4
            ),
        },
        0.025,
    ),
}
