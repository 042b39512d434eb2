"""The parts that a student lists. Each checks its input and keeps it as SI floats."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from fluidlib._core.formula import Value, quantity_class, to_si
from fluidlib.fittings import LOSS_COEFFICIENTS
from fluidlib.pipes import ROUGHNESS
from fluidlib.pipes.friction import relative_roughness_of


def single(name: str, value: Value) -> float:
    """One checked SI number."""
    number = to_si(name, value)
    if not isinstance(number, float):
        raise ValueError(f"{name} of a pipeline must be one number. Loop over the values instead.")
    return number


class Element:
    """Any part of a pipeline."""

    name: str
    _quantity: Any = None  # the caller's Quantity class, if they gave one

    def _keep(self, *required: str, optional: Sequence[str] = ()) -> None:
        for field in (*required, *optional):
            value = getattr(self, field)
            if value is not None or field in required:
                object.__setattr__(self, "_quantity", self._quantity or quantity_class(value))
                object.__setattr__(self, field, single(field, value))

    def _look_up(self, field: str, table: Mapping[str, float]) -> None:
        key = getattr(self, field)
        if isinstance(key, str):
            if key not in table:
                raise ValueError(f"{field} must be a number or one of: {', '.join(table)}.")
            object.__setattr__(self, field, table[key])


@dataclass(frozen=True, kw_only=True)
class Reservoir(Element):
    """A large tank at either end, with its surface at ``height`` and under ``gauge_pressure``.

    At the start, the line leaves it ``depth`` below the surface (by default at the surface).
    Flow into a reservoir loses its kinetic energy; that loss is counted for you.
    """

    height: Value
    depth: Value = None
    gauge_pressure: Value = 0
    name: str = "reservoir"

    def __post_init__(self) -> None:
        self._keep("height", "gauge_pressure", optional=["depth"])


@dataclass(frozen=True, kw_only=True)
class Section(Element):
    """A place inside the pipe, at either end, where the pressure is known.

    A closed loop starts and ends at the same section. At the start, ``height`` is 0 by default.
    """

    gauge_pressure: Value = 0
    height: Value = None
    name: str = "section"

    def __post_init__(self) -> None:
        self._keep("gauge_pressure", optional=["height"])


@dataclass(frozen=True, kw_only=True)
class Outlet(Element):
    """A free jet into the air at the end of the line. A ``diameter`` makes it an ideal nozzle."""

    diameter: Value = None
    name: str = "outlet"

    def __post_init__(self) -> None:
        self._keep(optional=["diameter"])


@dataclass(frozen=True, kw_only=True)
class Pipe(Element):
    """A straight pipe that ends at ``end_height``, or is level without one.

    ``roughness`` is a length or a name from ``pipes.ROUGHNESS``. A ``friction_factor`` replaces
    the computed one; 0 makes the pipe frictionless.
    """

    length: Value
    diameter: Value
    end_height: Value = None
    roughness: Value = 0
    friction_factor: Value = None
    name: str = "pipe"

    def __post_init__(self) -> None:
        self._look_up("roughness", ROUGHNESS)
        self._keep("length", "diameter", "roughness", optional=["end_height"])
        relative_roughness_of(self.roughness, self.diameter)
        if not (isinstance(self.friction_factor, int | float) and self.friction_factor == 0):
            self._keep(optional=["friction_factor"])


@dataclass(frozen=True)
class Fitting(Element):
    """A local loss: ζ as a number, or a name from ``fittings.LOSS_COEFFICIENTS``.

    ζ refers to the speed at ``diameter``, by default that of the narrower pipe beside it.
    """

    loss_coefficient: Value
    _: KW_ONLY
    diameter: Value = None
    name: str = "fitting"

    def __post_init__(self) -> None:
        if isinstance(self.loss_coefficient, str) and self.name == "fitting":
            object.__setattr__(self, "name", self.loss_coefficient)
        self._look_up("loss_coefficient", LOSS_COEFFICIENTS)
        self._keep("loss_coefficient", optional=["diameter"])


def _refuse_negative_head(machine: "Pump | Turbine") -> None:
    if machine.head is not None and machine.head < 0:
        raise ValueError("head must be zero or more: a Pump adds it and a Turbine takes it.")


@dataclass(frozen=True, kw_only=True)
class Pump(Element):
    """A pump. ``Pump()`` has whatever head ``solve(flow_rate=...)`` finds that it needs.

    Otherwise give one of: a fixed ``head``; ``shutoff_head`` and ``max_flow_rate`` for a
    parabola; or a ``curve``, a function from a flow rate in m³/s to a head.
    """

    head: Value = None
    shutoff_head: Value = None
    max_flow_rate: Value = None
    curve: Callable[[float], Value] | None = None
    name: str = "pump"

    def __post_init__(self) -> None:
        self._keep(optional=["head", "shutoff_head", "max_flow_rate"])
        _refuse_negative_head(self)
        ways = sum(way is not None for way in (self.head, self.shutoff_head, self.curve))
        if ways > 1 or (self.shutoff_head is None) != (self.max_flow_rate is None):
            raise ValueError(
                "Describe a pump in one way: by head, by shutoff_head and max_flow_rate together, "
                "or by curve."
            )
        if self.curve is not None and not callable(self.curve):
            raise TypeError("curve must be a function, such as lambda flow: 20 - 5e4 * flow**2.")


@dataclass(frozen=True, kw_only=True)
class Turbine(Element):
    """A turbine that takes a fixed ``head``, or without one all that the flow has to spare."""

    head: Value = None
    name: str = "turbine"

    def __post_init__(self) -> None:
        self._keep(optional=["head"])
        _refuse_negative_head(self)


class Parallel(Element):
    """Branches side by side, each one element or a list, and each present ``count`` times.

    ``Parallel(pipe, count=4)`` is four identical pipes, and ``Parallel(pipe, [valve, hose])`` two
    different branches. Splitting and joining lose nothing unless you add a ``Fitting``.
    """

    def __init__(
        self, *branches: Element | Sequence[Element], count: int = 1, name: str = "branch"
    ) -> None:
        self.branches = tuple(tuple(b) if isinstance(b, list | tuple) else (b,) for b in branches)
        if not self.branches or not all(self.branches):
            raise ValueError("Parallel needs branches, each with at least one Pipe or Fitting.")
        if isinstance(count, bool) or not hasattr(count, "__index__") or count < 1:
            raise ValueError(f"count must be a whole number, 1 or more, but it is {count!r}.")
        parts: list[Any] = [part for branch in self.branches for part in branch]
        require_inner(parts)
        self.count, self.name = int(count), name
        self._quantity = quantity_among(parts)

    def __repr__(self) -> str:
        return f"Parallel({', '.join(repr(list(b)) for b in self.branches)}, count={self.count})"


def quantity_among(elements: Sequence[Element]) -> Any:
    return next((element._quantity for element in elements if element._quantity), None)


def require_inner(elements: Sequence[object]) -> None:
    for element in elements:
        if not isinstance(element, Pipe | Fitting | Pump | Turbine | Parallel):
            what = f"the class {element.__name__}" if isinstance(element, type) else repr(element)
            raise TypeError(
                "Between its two ends a pipeline holds only Pipe(...), Fitting(...), Pump(...), "
                f"Turbine(...) and Parallel(...), not {what}."
            )
