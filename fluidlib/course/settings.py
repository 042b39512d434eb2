"""Reads and checks a course's ``course.toml``."""

import contextlib
import difflib
import re
import tomllib
import zoneinfo
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import cache
from pathlib import Path
from typing import Any

from fluidlib._core.files import UserError, read_text
from fluidlib.course.sandbox.job import Limits

FORMAT = 1
_LOCAL_JUPYTER = "http://127.0.0.1:8888"


@dataclass(frozen=True)
class LatePolicy:
    """The late policy of one assignment. Times are local, so adding a day keeps the hour."""

    due: datetime | None = None
    percent_per_day: float = 0
    download_zone: tzinfo | None = None
    extensions: Mapping[str, datetime] = field(default_factory=dict)  # each one's own due date
    days_late: Mapping[str, int] = field(default_factory=dict)  # as stated by the instructor


@dataclass(frozen=True)
class Settings:
    limits: Limits = field(default_factory=Limits)
    worked_solutions: bool = False
    late: Mapping[str, LatePolicy] = field(default_factory=dict)  # by assignment
    zone: tzinfo | None = None  # of downloads, for the assignments without a policy
    #: The address of the instructor's Jupyter server, for the links in a class report.
    formgrader: str = _LOCAL_JUPYTER

    def download_zone(self, name: str) -> tzinfo | None:
        """Return the zone of the times in a platform's file names, which do not state it."""
        return self.late[name].download_zone if name in self.late else self.zone


def section(table: Mapping[str, Any], name: str, known: Collection[str]) -> dict[str, Any]:
    """Return one table of the file. A misspelt setting in it is refused."""
    found = table.get(name, {})
    if not isinstance(found, dict):
        raise UserError(f"course.toml: {name} must be a section, written [{name}].")
    if unknown := [key for key in found if key not in known]:
        raise UserError(f"course.toml: [{name}] has no “{unknown[0]}”. Use {', '.join(known)}.")
    return found


@cache
def _zones() -> dict[str, str]:
    return {name.lower(): name for name in zoneinfo.available_timezones()}


def _zone(table: Mapping[str, Any], key: str) -> tzinfo | None:
    if key not in table:
        return None
    known = _zones()
    wanted = str(table[key]).strip().lower().replace(" ", "_")
    # EST is five hours behind in July too, which is not what people mean by it.
    if wanted in known and ("/" in wanted or wanted == "utc"):
        return zoneinfo.ZoneInfo(known[wanted])
    near = [name for name in known if name.endswith(f"/{wanted}")]
    near += difflib.get_close_matches(wanted, [name for name in known if "/" in name], 1, 0.75)
    example = known[near[0]] if near else "America/New_York"
    raise UserError(
        f"course.toml: {key} = {table[key]!r} does not name a place's time zone. "
        f'Write a region and a city, as in {key} = "{example}".'
    )


def _moment(value: object, zone: tzinfo | None, what: str) -> datetime:
    """Read a date and time. A date alone means the end of that day."""
    if isinstance(value, str):
        with contextlib.suppress(ValueError):
            text = re.sub(r" (\d:)", r" 0\1", value.strip())
            value = datetime.fromisoformat(text) if ":" in text else date.fromisoformat(text)
    if not isinstance(value, date) or not 1970 < value.year < 9000:
        raise UserError(
            f'course.toml: {what} is not a date: {value}. Write it as "2025-03-14 23:59".'
        )
    moment = value if isinstance(value, datetime) else datetime.combine(value, time(23, 59, 59))
    if moment.tzinfo:
        return moment.astimezone(zone or moment.tzinfo)
    if zone is None:
        raise UserError(
            f'course.toml: {what} has no time zone. Under [late], add time_zone = "Europe/London", '
            "with your own region and city."
        )
    moment = moment.replace(tzinfo=zone)
    if moment.utcoffset() != moment.replace(fold=1).utcoffset():
        raise UserError(
            f"course.toml: {what} falls in the hour when the clocks change in {zone}, so "
            f"{moment:%H:%M} comes twice or not at all on that day. Choose another time."
        )
    return moment


def _by_student(table: Mapping[str, Any], key: str, where: str) -> dict[str, Any]:
    found = table.get(key, {})
    if not isinstance(found, dict) or any(isinstance(value, dict) for value in found.values()):
        raise UserError(
            f"course.toml: {key} in [{where}] needs a value for each student, with the name in "
            f'quotes, as in {key} = {{ "j.doe" = 2 }}.'
        )
    return found


def _percent(table: Mapping[str, Any]) -> float:
    percent = table.get("percent_per_day", 0)
    if type(percent) not in (int, float) or not 0 <= percent <= 100:
        raise UserError(
            f"course.toml: percent_per_day must be a number from 0 to 100, not {percent!r}. "
            "For 10 %, write 10."
        )
    return float(percent)


def _policy(name: str, table: Mapping[str, Any]) -> LatePolicy:
    where, zone = f"late.{name}", _zone(table, "time_zone")
    due = _moment(table["due"], zone, f"due in [{where}]") if "due" in table else None
    zone, extensions = due.tzinfo if due else zone, {}
    stated = _by_student(table, "days_late", where)
    if due is None and (table.get("extensions") or not stated):
        raise UserError(f'course.toml: [{where}] has no due date. Add due = "2025-03-14 23:59".')
    for student, value in _by_student(table, "extensions", where).items():
        assert due
        what = f"the extension for {student} in [{where}]"
        if type(value) not in (int, float):
            extensions[student] = _moment(value, zone, what)
        elif 0 <= value <= 1000:
            extensions[student] = due + timedelta(days=value) if value else due
        else:
            raise UserError(f"course.toml: {what} must be 0 to 1000 days, or a date, not {value}.")
        if extensions[student].astimezone(UTC) < due.astimezone(UTC):
            raise UserError(f"course.toml: {what} ends before the due date. Check its date.")
    for student, days in stated.items():
        if type(days) is not int or days < 0:
            raise UserError(
                f"course.toml: days_late for {student} in [{where}] must be a whole number of "
                f"days, 0 or more, not {days!r}."
            )
    downloads = _zone(table, "download_time_zone") or zone
    return LatePolicy(due, _percent(table), downloads, extensions, stated)


def _late(table: Mapping[str, Any], folder: Path) -> tuple[dict[str, LatePolicy], tzinfo | None]:
    """Read each assignment's policy and the downloads' zone. ``[late]`` holds what all share."""
    shared = ["time_zone", "download_time_zone", "percent_per_day"]
    own = ["due", "extensions", "days_late"]
    names = sorted(path.name for path in folder.glob("solutions/*") if path.is_dir())
    if isinstance(late := table.get("late"), dict) and (misplaced := set(own) & set(late)):
        raise UserError(
            f"course.toml: {min(misplaced)} belongs to one assignment. "
            f"Put it under a line such as [late.{names[-1] if names else 'NAME'}]."
        )
    late = section(table, "late", [*shared, *names])
    common = {key: late[key] for key in shared if key in late}
    _percent(common)
    zone, policies = _zone(common, "time_zone"), {}
    for name in late.keys() - common.keys():
        if found := section({f"late.{name}": late[name]}, f"late.{name}", [*own, *shared]):
            policies[name] = _policy(name, common | found)
    return policies, _zone(common, "download_time_zone") or zone


def read_settings(path: Path) -> Settings:
    if not path.exists():
        return Settings()
    try:
        table = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise UserError(f"course.toml cannot be read: {error}. Correct that line.") from None
    if str(table.get("format", FORMAT)) != str(FORMAT):
        raise UserError("This course was made by a newer fluidlib. Upgrade fluidlib to open it.")
    section({"top": table}, "top", ["format", "limits", "feedback", "late"])
    limits = section(table, "limits", [limit.name for limit in fields(Limits)])
    for name, value in limits.items():
        if type(value) not in (int, float) or not 0 < value < 1e9:
            raise UserError(f"course.toml: {name} must be a number above zero, not {value!r}.")
    feedback = section(table, "feedback", ["worked_solutions", "formgrader"])
    worked, address = (
        feedback.get("worked_solutions", False),
        feedback.get("formgrader", _LOCAL_JUPYTER),
    )
    if not re.match("https?://", str(address)):
        raise UserError(f'course.toml: formgrader must be an address, such as "{_LOCAL_JUPYTER}".')
    if not isinstance(worked, bool):
        raise UserError("course.toml: worked_solutions must be true or false, without quotes.")
    return Settings(Limits(**limits), worked, *_late(table, path.parent), address.rstrip("/"))
