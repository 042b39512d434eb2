"""Reads and writes ``timestamp.txt``, in which nbgrader keeps the time of hand-in."""

import re
from datetime import UTC, datetime, tzinfo
from pathlib import Path

from fluidlib._core.files import read_text
from fluidlib.course.submission import TIMESTAMP


def stamp_text(clock: datetime, zone: tzinfo | None) -> str:
    """Write a platform's time for nbgrader. While its zone is not known, none is claimed.

    Of an hour that comes twice in autumn the first is taken, which favours the student.
    """
    if zone is None:
        return f"{clock:%Y-%m-%d %H:%M:%S.%f}"
    return f"{clock.replace(tzinfo=zone).astimezone(UTC):%Y-%m-%d %H:%M:%S.%f} UTC"


def parse_stamp(text: str) -> datetime | None:
    from nbgrader.utils import parse_utc

    # After a space, nbgrader would take "PM" for a time zone, and "-0500" for 500 seconds.
    text = re.sub(r"(?i) +([ap]m|[-+]\d\d:?\d\d)\b", r"\1", text.strip())
    try:
        time: datetime = parse_utc(text)
    except (ValueError, OverflowError, TypeError):
        return None
    return time.replace(tzinfo=UTC) if 1970 < time.year < 9000 else None


def read_stamp(folder: Path) -> str:
    return read_text(folder / TIMESTAMP).strip() if (folder / TIMESTAMP).is_file() else ""
