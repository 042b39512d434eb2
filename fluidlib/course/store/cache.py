"""Remembers each submission's last run, so that a corrected key needs no code to be run again.

This is only a cache. Anything in it that is missing or damaged is simply run again.
"""

import contextlib
import hashlib
import json
import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

from fluidlib._core.files import write
from fluidlib.course.folder import Course
from fluidlib.course.sandbox.job import Outcome


class RunCache:
    def __init__(self, course: Course, name: str) -> None:
        self._folder = course.private / "cache" / name

    def _path(self, student: str) -> Path:
        return self._folder / f"{hashlib.sha256(os.fsencode(student)).hexdigest()[:24]}.json"

    def _runs(self, student: str) -> dict[str, Any]:
        with contextlib.suppress(OSError, ValueError, TypeError):
            return dict(json.loads(self._path(student).read_bytes()))
        return {}

    def get(self, student: str, run: str) -> Outcome | None:
        """Return the outcome for ``run``, a digest of all that was run, if it is known."""
        with contextlib.suppress(TypeError, KeyError, AttributeError):
            return Outcome.from_json(self._runs(student)[run])
        return None

    def put(self, student: str, run: str, outcome: Outcome, *, is_first: bool) -> None:
        """Keep an outcome. The first run of new work replaces all those of the old."""
        runs = {} if is_first else self._runs(student)
        with contextlib.suppress(OSError):
            write(self._path(student), json.dumps(runs | {run: asdict(outcome)}))
