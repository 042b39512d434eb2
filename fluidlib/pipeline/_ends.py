"""The two ends of a line, where the pressure is known."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from fluidlib._core.checks import refuse
from fluidlib.continuity import circle_area
from fluidlib.pipeline._elements import Element, Outlet, Reservoir, Section
from fluidlib.pipeline._hydraulics import Conditions
from fluidlib.pipeline._layout import FIRST, LAST, area_at, same_height


class End(NamedTuple):
    """``height`` is that of the pipe's axis. A reservoir has an infinite ``area``."""

    name: str
    kind: str
    height: float
    hydraulic_head: float
    area: float

    def energy_head(self, flow_rate: float, conditions: Conditions) -> float:
        return self.hydraulic_head + conditions.velocity_head(flow_rate / self.area)


def _pressure_head(end: Reservoir | Section, conditions: Conditions) -> float:
    refuse(
        end.gauge_pressure < -conditions.atmospheric_pressure,
        f"gauge_pressure of {end.name} is below vacuum: it can be no lower than minus "
        "atmospheric_pressure.",
    )
    return float(end.gauge_pressure / conditions.weight)


def _area_beside(end: Element, inner: Sequence[Element], side: int) -> float:
    if area := area_at(inner, side):
        return area
    fix = "Give it a diameter, or add" if isinstance(end, Outlet) else "Add"
    raise ValueError(
        f"{end.name} has no single pipe beside it to take its speed from. {fix} a Pipe there."
    )


def start_of(element: object, inner: Sequence[Element], conditions: Conditions) -> End:
    if isinstance(element, Reservoir):
        level = element.height + _pressure_head(element, conditions)
        mouth = element.height - (element.depth or 0.0)
        return End(element.name, "reservoir", mouth, level, math.inf)
    if isinstance(element, Section):
        height = element.height or 0.0
        level = height + _pressure_head(element, conditions)
        return End(element.name, "section", height, level, _area_beside(element, inner, FIRST))
    raise TypeError("A pipeline starts with Reservoir(height=...) or Section(...).")


def _require_arrival(name: str, height: float, stated: float) -> None:
    if not same_height(height, stated):
        raise ValueError(
            f"The line arrives at a height of {height:g} m, but {name} expects it at {stated:g} m. "
            f"Give the last Pipe end_height={stated:g}."
        )


def end_of(element: object, inner: Sequence[Element], height: float, conditions: Conditions) -> End:
    if isinstance(element, Reservoir):
        if element.depth is not None:
            _require_arrival(element.name, height, element.height - element.depth)
        if height > element.height + 1e-9:
            raise ValueError(
                f"The line ends at a height of {height:g} m, above the surface of {element.name} "
                f"at {element.height:g} m. Give the last Pipe a lower end_height, or end with "
                "Outlet() for a free jet."
            )
        level = element.height + _pressure_head(element, conditions)
        return End(element.name, "reservoir", height, level, math.inf)
    if isinstance(element, Section):
        if element.height is not None:
            _require_arrival(element.name, height, element.height)
        level = height + _pressure_head(element, conditions)
        return End(element.name, "section", height, level, _area_beside(element, inner, LAST))
    if isinstance(element, Outlet):
        nozzle = element.diameter and circle_area(diameter=element.diameter)
        area = nozzle or _area_beside(element, inner, LAST)
        return End(element.name, "outlet", height, height, area)
    raise TypeError("A pipeline ends with Outlet(), Reservoir(height=...) or Section(...).")
