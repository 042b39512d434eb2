"""The instructor's side, on nbgrader. It is used through the ``fluidlib`` command."""

from pathlib import Path
from typing import Any

__all__ = ["configure"]


def configure(config: Any, folder: str | Path) -> None:
    """Set nbgrader up for the course in ``folder``. A course's nbgrader_config.py calls this."""
    from fluidlib.course.nbgrader_plugin import configure_course

    configure_course(config, Path(folder).resolve())
