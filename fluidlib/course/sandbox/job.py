"""What a student's process is told to do, and what is known of it afterwards."""

from dataclasses import dataclass, field, replace
from typing import Any

#: The arguments of each call that a marking scheme makes to a student's function, by name.
Calls = list[dict[str, float]]


@dataclass(frozen=True)
class Limits:
    """What one submission may use. An honest one needs under a second and a few megabytes."""

    cell_seconds: float = 15
    notebook_seconds: float = 120
    memory_mb: float = 1024
    output_kb: float = 1024
    processes: float = 32
    files_mb: float = 50


@dataclass(frozen=True)
class Step:
    """One thing to do, in the notebook's order: run code, report answers, or report the id."""

    #: The source of a cell to run.
    code: str | None = None
    #: Whether to send back the plots that the code makes.
    keeps_figures: bool = False
    #: In place of a test cell: the names to report, each with its calls if it is a function.
    answers: dict[str, Calls] = field(default_factory=dict)
    reports_id: bool = False


@dataclass
class Job:
    steps: list[Step]
    limits: Limits
    #: Where earlier tries hung or crashed, by step number or answer name: the statement, and why.
    stops: dict[str, tuple[int, str]] = field(default_factory=dict)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Job":
        steps = [Step(**step) for step in data["steps"]]
        return cls(steps, Limits(**data["limits"]), data["stops"])


@dataclass(frozen=True)
class CellResult:
    #: The start of what the cell printed.
    text: str
    #: The first error in the cell, if there was one.
    error: str
    #: Errors that this machine caused, such as a missing library. Their lines were passed over.
    skipped: list[str]
    #: PNG files, in Base64.
    figures: list[str]
    #: Whether it needed a value from further down, and was finished after that.
    ran_again: bool


@dataclass
class Outcome:
    """All that is known of a run. Its shape is checked, but the student controls its content."""

    student_id: str = ""
    #: By name, as ``packing`` makes them.
    answers: dict[str, Any] = field(default_factory=dict)
    #: The answers that were blank at their check, and were given further down.
    found_below: list[str] = field(default_factory=list)
    #: The answers that were given another value below their check, with the last one.
    changed_below: dict[str, Any] = field(default_factory=dict)
    #: For an answer that was found under a misspelt name: that name.
    misspelt: dict[str, str] = field(default_factory=dict)
    #: The answers that a skipped line would have set, or that were worked out from such a value.
    unavailable: list[str] = field(default_factory=list)
    #: For each function: the calls that the student's own code made to it.
    uses: dict[str, list[Any]] = field(default_factory=dict)
    #: By the number of the step.
    cells: dict[str, CellResult] = field(default_factory=dict)
    #: The same as ``Job.stops``.
    stops: dict[str, tuple[int, str]] = field(default_factory=dict)
    #: Whether the notebook was given up before its end.
    abandoned: bool = False

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Outcome":
        cells = {number: CellResult(**cell) for number, cell in data["cells"].items()}
        return replace(cls(**data), cells=cells)
