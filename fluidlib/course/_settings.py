"""A course's ``course.toml``."""

import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from fluidlib._files import UserError, read_text

FORMAT = 1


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
class Settings:
    limits: Limits = field(default_factory=Limits)
    worked_solutions: bool = False


def section(table: Mapping[str, Any], name: str, known: Collection[str]) -> dict[str, Any]:
    """One table of the file, refused if it holds a setting that is misspelt."""
    found = table.get(name, {})
    if not isinstance(found, dict):
        raise UserError(f"course.toml: {name} must be a section, written [{name}].")
    if unknown := [key for key in found if key not in known]:
        raise UserError(f"course.toml: [{name}] has no “{unknown[0]}”. Use {', '.join(known)}.")
    return found


def read_settings(path: Path) -> Settings:
    if not path.exists():
        return Settings()
    try:
        table = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise UserError(f"course.toml cannot be read: {error}. Correct that line.") from None
    if table.get("format", FORMAT) != FORMAT:
        raise UserError("This course was made by a newer fluidlib. Upgrade fluidlib to open it.")
    section({"top": table}, "top", ["format", "limits", "feedback"])
    limits = section(table, "limits", [limit.name for limit in fields(Limits)])
    for name, value in limits.items():
        if type(value) not in (int, float) or not 0 < value < 1e9:
            raise UserError(f"course.toml: {name} must be a number above zero, not {value!r}.")
    worked = section(table, "feedback", ["worked_solutions"]).get("worked_solutions", False)
    if not isinstance(worked, bool):
        raise UserError("course.toml: worked_solutions must be true or false, without quotes.")
    return Settings(Limits(**limits), worked)
