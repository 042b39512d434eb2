"""Runs a submission within its limits, and starts afresh when a cell takes the process down."""

import contextlib
import itertools
import json
import os
import re
import shutil
import sys
import tempfile
import threading
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from fluidlib._core.files import UserError, kit
from fluidlib.course.sandbox.job import CellResult, Job, Limits, Outcome, Step
from fluidlib.course.sandbox.meter import INTERVAL, LimitReached, Meter
from fluidlib.course.sandbox.processes import ForkedWorkers, FreshWorkers, Process

_MOST_RESTARTS = 20
_MOST_BYTES = 20_000_000  # that one process may report


def _is_small(value: Any) -> bool:
    """Whether a reported answer is no larger and no deeper than a table of readings can be."""
    text = json.dumps(value)
    without_strings = re.sub(r'"(?:\\.|[^"\\])*+"', "", text)
    steps = (1 if bracket in "[{" else -1 for bracket in re.findall(r"[][{}]", without_strings))
    return len(text) < 1_000_000 and max(itertools.accumulate(steps), default=0) < 10


def _texts(values: list[Any], most: int) -> list[str]:
    return [value for value in values[:most] if isinstance(value, str)]


class _Listener:
    """Turns the reports of one process into an outcome. It trusts nothing in them."""

    def __init__(self, job: Job, meter: Meter) -> None:
        self._job, self._meter = job, meter
        self._asked = {name for step in job.steps for name in step.answers}
        self.outcome = Outcome(stops=job.stops)
        #: The step or answer that is running, and the number of the statement.
        self.position: tuple[str, int] | None = None
        self._finished = False

    def _take(self, event: Any) -> None:
        outcome = self.outcome
        match event:
            case {"at": [str(place), int(statement)]}:
                if not self.position or self.position[0] != place:
                    self._meter.cell_seconds = 0.0
                self.position = place[:100], statement
                self._meter.is_charging = True
            case {"student_id": str(text)}:
                outcome.student_id = text[:200].encode("utf-8", "replace").decode()
            case {"answer": str(name), "value": value} if name in self._asked and _is_small(value):
                outcome.answers[name] = value
                if event.get("found_below") is True and name not in outcome.found_below:
                    outcome.found_below.append(name)
            case {"changed": str(name), "value": value} if name in self._asked and _is_small(value):
                outcome.changed_below[name] = value
            case {"misspelt": str(name), "as_name": str(other)} if name in self._asked:
                outcome.misspelt[name] = other[:100]
            case {"function": str(name), "uses": [*uses]} if name in self._asked and _is_small(
                uses
            ):
                outcome.uses[name] = uses[:100]
            case {
                "cell": int(number),
                "text": str(text),
                "error": str(error),
                "skipped": [*skipped],
                "figures": [*figures],
            } if 0 <= number < len(self._job.steps):
                outcome.cells[str(number)] = CellResult(
                    text=text[:4000],
                    error=error[:500],
                    skipped=[message[:500] for message in _texts(skipped, 10)],
                    figures=_texts(figures, 4),
                    ran_again=event.get("ran_again") is True,
                )
            case {"out_of_memory": True}:
                raise LimitReached(f"it needed over {self._job.limits.memory_mb:g} MB of memory")
            case {"finished": True, "unavailable": [*names]}:
                outcome.unavailable = _texts(names, 1000)
                self._finished = True

    def listen(self, process: Process, seconds_left: float, interrupted: threading.Event) -> None:
        """Read reports until the last one. Raise ``LimitReached`` if the process must end."""
        incomplete_line, size = b"", 0
        while not interrupted.is_set():
            chunk = process.receive(INTERVAL)
            # A process that has died may have left a child that keeps the channel open.
            if chunk == b"" or (chunk is None and not self._meter.is_alive):
                raise LimitReached("the cell ended Python itself")
            if chunk:
                size += len(chunk)
                if size > _MOST_BYTES:
                    raise LimitReached("it produced too much output")
                *lines, incomplete_line = (incomplete_line + chunk).split(b"\n")
                for line in lines:
                    with contextlib.suppress(ValueError, RecursionError):
                        self._take(json.loads(line))
                    if self._finished:
                        return
            if self._meter.total_seconds > seconds_left:
                raise LimitReached("the notebook ran out of time")
            self._meter.measure()
        raise InterruptedError


class Supervisor:
    """Runs students' code. ``hidden`` lists folders that it must not read, wherever they are."""

    def __init__(self, limits: Limits, hidden: Sequence[Path]) -> None:
        self.limits = limits
        self._interrupted = threading.Event()
        self._base = tempfile.mkdtemp(prefix="fluidlib-")
        self.workers: ForkedWorkers | FreshWorkers
        if sys.platform == "linux" and not os.environ.get("FLUIDLIB_UNCONFINED"):
            secrets = [path.resolve() for path in (*hidden, kit() / "solutions")]
            self.workers = ForkedWorkers(self._base, secrets)
        else:
            self.workers = FreshWorkers(self._base)

    def interrupt(self) -> None:
        """Make every ``run`` that is under way raise ``InterruptedError``."""
        self._interrupted.set()

    def close(self) -> None:
        self.workers.close()
        shutil.rmtree(self._base, ignore_errors=True)

    def _scratch_folder(self, files: Mapping[str, bytes]) -> "tempfile.TemporaryDirectory[str]":
        scratch = tempfile.TemporaryDirectory(dir=self._base, ignore_cleanup_errors=True)
        for name, content in files.items():
            target = Path(scratch.name, name)
            with contextlib.suppress(OSError):  # a name that this system cannot hold
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(content)
        return scratch

    def run(
        self, steps: list[Step], files: Mapping[str, bytes], earlier: Outcome | None = None
    ) -> Outcome:
        """Run the steps in a folder that holds the files. Any thread may call this.

        What hung or crashed in an ``earlier`` run of the same code is not tried again.
        """
        job = Job(steps, self.limits, dict(earlier.stops) if earlier else {})
        seconds_left = self.limits.notebook_seconds
        for _ in range(_MOST_RESTARTS):
            scratch = self._scratch_folder(files)
            process = self.workers.start(job, scratch.name)
            meter = Meter(process.pid, scratch.name, self.limits)
            listener = _Listener(job, meter)
            try:
                listener.listen(process, seconds_left, self._interrupted)
                return listener.outcome
            except LimitReached as reason:
                if listener.position is None:
                    raise UserError(
                        "Python for students' code did not start. Reinstall fluidlib."
                    ) from None
                place, statement = listener.position
                job.stops[place] = statement, str(reason)
            finally:
                process.end()
                with contextlib.suppress(RecursionError):
                    scratch.cleanup()
            seconds_left -= meter.total_seconds
            if seconds_left <= 0:
                break
        listener.outcome.abandoned = True
        return listener.outcome
