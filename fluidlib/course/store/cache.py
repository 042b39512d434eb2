"""Remembers each submission's last run, so that a corrected key needs no code to be run again.

This is only a cache. Anything in it that is missing or damaged is simply run again.
"""

import contextlib
import hashlib
import json
import os
from dataclasses import asdict
from pathlib import Path

from fluidlib._core.files import write
from fluidlib.course.folder import Course
from fluidlib.course.sandbox.job import Outcome


class RunCache:
    def __init__(self, course: Course, name: str) -> None:
        self._folder = course.private / "cache" / name

    def _path(self, student: str) -> Path:
        return self._folder / f"{hashlib.sha256(os.fsencode(student)).hexdigest()[:24]}.json"

    def get(self, student: str, run: str) -> Outcome | None:
        """Return the student's last outcome, if ``run`` is the digest of what was run then."""
        with contextlib.suppress(OSError, ValueError, TypeError, KeyError, AttributeError):
            return Outcome.from_json(json.loads(self._path(student).read_bytes())[run])
        return None

    def put(self, student: str, run: str, outcome: Outcome) -> None:
        with contextlib.suppress(OSError):
            write(self._path(student), json.dumps({run: asdict(outcome)}))
