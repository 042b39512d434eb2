"""nbgrader's ``timestamp.txt``."""

from datetime import UTC, datetime, tzinfo
from pathlib import Path

from nbgrader.utils import parse_utc

from fluidlib._core.files import read_text

FILE = "timestamp.txt"


def stamp_text(clock: datetime, zone: tzinfo | None) -> str:
    """A platform's time for nbgrader. While its zone is not known, none is claimed.

    Of an hour that comes twice in autumn the first is taken, which favours the student.
    """
    if zone is None:
        return f"{clock:%Y-%m-%d %H:%M:%S.%f}"
    return f"{clock.replace(tzinfo=zone).astimezone(UTC):%Y-%m-%d %H:%M:%S.%f} UTC"


def parse_stamp(text: str) -> datetime | None:
    try:
        time: datetime = parse_utc(text.strip())
    except (ValueError, OverflowError, TypeError):
        return None
    return time.replace(tzinfo=UTC) if 1970 < time.year < 9000 else None


def read_stamp(folder: Path) -> str:
    return read_text(folder / FILE).strip() if (folder / FILE).is_file() else ""
