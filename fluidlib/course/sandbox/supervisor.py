"""Runs a submission within its limits, and starts afresh when a cell takes the process down."""

import contextlib
import json
import os
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any, TypedDict

import psutil

from fluidlib._core.files import UserError, kit
from fluidlib.course.sandbox.processes import Forker, Process, Starter
from fluidlib.course.settings import Limits

_LOOK = 0.1  # seconds between looks at a running process
_PATIENCE = 10  # however busy the machine, the clock may run only this many times a limit
_START_UP = 300.0
_MOST_RESTARTS = 20
_MOST_BYTES = 20_000_000
_MOST_FILES = 2000


class CellResult(TypedDict):
    text: str
    error: str
    figures: list[str]
    again: bool


class Outcome(TypedDict):
    """All that is known of a run. Its shape is checked; its content is the student's word."""

    student_id: str
    answers: dict[str, Any]
    late: list[str]  # answers that came after their check
    cells: dict[str, CellResult]  # by the number of the step
    cuts: dict[str, tuple[int, str]]  # by step or answer: the statement that was stopped, and why
    unfinished: str


class _Stop(Exception):
    """The process cannot go on. The message says why, to the student."""


def _disk_use(folder: str) -> tuple[int, int]:
    size = count = 0
    waiting = [folder]
    while waiting and count <= _MOST_FILES:
        with contextlib.suppress(OSError), os.scandir(waiting.pop()) as entries:
            for entry in entries:
                size, count = size + entry.stat(follow_symlinks=False).st_size, count + 1
                if entry.is_dir(follow_symlinks=False):
                    waiting.append(entry.path)
    return size, count


class _Meter:
    """Charges a process for computing and for sleeping, but not for waiting its turn."""

    def __init__(self, pid: int, scratch: str, limits: Limits) -> None:
        self._pid, self._scratch, self._limits = pid, scratch, limits
        self._born = self._looked = time.monotonic()
        self._cpu: dict[int, float] = {}
        self._files_before = _disk_use(scratch)
        self.alive, self.running, self.cell, self.total = True, False, 0.0, 0.0

    def look(self) -> None:
        now, limits = time.monotonic(), self._limits
        if (passed := now - self._looked) < _LOOK:
            return
        self._looked, cpu, memory, awake = now, 0.0, 0, False
        try:
            family = [first := psutil.Process(self._pid), *first.children(recursive=True)]
            self.alive = first.status() != psutil.STATUS_ZOMBIE
        except psutil.Error:
            family, self.alive = [], False
        for member in family:
            with contextlib.suppress(psutil.Error):
                used = sum(member.cpu_times()[:2])
                cpu, self._cpu[member.pid] = cpu + used - self._cpu.get(member.pid, 0), used
                memory += member.memory_info().rss
                awake |= member.status() in (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP)
        if not self.running:
            if now - self._born > _START_UP:
                raise UserError("Python took minutes to start. Try again with fewer --jobs.")
            return
        charge = max(cpu, passed / _PATIENCE if awake else min(passed, 3 * _LOOK))
        self.cell, self.total = self.cell + charge, self.total + charge
        size, count = _disk_use(self._scratch)
        if self.cell > limits.cell_seconds:
            raise _Stop(f"it ran for over {limits.cell_seconds:g} s. Look for an endless loop")
        if memory > (limits.memory_mb + 300) * 2**20:  # the libraries are not the student's
            raise _Stop(f"it needed over {limits.memory_mb:g} MB of memory")
        if len(family) > limits.processes + 2:
            raise _Stop(f"it started over {limits.processes:g} processes")
        if size - self._files_before[0] > limits.files_mb * 2**20 or count > _MOST_FILES:
            raise _Stop(f"it wrote over {limits.files_mb:g} MB, or over {_MOST_FILES} files")


class _Attempt:
    """One process's go at a job."""

    def __init__(self, job: dict[str, Any], limits: Limits) -> None:
        self._job, self._limits = job, limits
        self._asked = {name for step in job["steps"] for name in step.get("read", ())}
        self.outcome = Outcome(
            student_id="", answers={}, late=[], cells={}, cuts=job["cuts"], unfinished=""
        )
        self.at: tuple[str, int] | None = None

    def _note(self, event: Any, meter: _Meter) -> bool:
        """Take one event into the outcome. Returns whether it was the last."""
        match event:
            case {"at": [str(place), int(statement)]}:
                if not self.at or self.at[0] != place:
                    meter.cell = 0.0
                self.at, meter.running = (place[:100], statement), True
            case {"student_id": str(text)}:
                self.outcome["student_id"] = text[:200].encode("utf-8", "replace").decode()
            case {"answer": str(name), "value": value, "late": bool(late)} if name in self._asked:
                if (
                    len(text := json.dumps(value)) < 20_000
                    and text.count("[") + text.count("{") < 200
                ):
                    self.outcome["answers"][name] = value
                    self.outcome["late"] += [name] * (late and name not in self.outcome["late"])
            case {
                "cell": int(number),
                "text": str(text),
                "error": str(error),
                "figures": [*images],
            }:
                if 0 <= number < len(self._job["steps"]):
                    self.outcome["cells"][str(number)] = CellResult(
                        text=text[:4000],
                        error=error[:500],
                        figures=[image for image in images[:4] if isinstance(image, str)],
                        again=event.get("again") is True,
                    )
            case {"out_of_memory": True}:
                raise _Stop(f"it needed over {self._limits.memory_mb:g} MB of memory")
            case {"finished": True}:
                return True
        return False

    def follow(self, process: Process, meter: _Meter, budget: float, stop: threading.Event) -> None:
        pending, size = b"", 0
        while not stop.is_set():
            chunk = process.receive(_LOOK)
            # A process that has died may have left a child that keeps the line open.
            if chunk == b"" or (chunk is None and not meter.alive):
                raise _Stop("the cell ended Python itself")
            *lines, pending = (pending + (chunk or b"")).split(b"\n")
            if (size := size + len(chunk or b"")) > _MOST_BYTES:
                raise _Stop("it produced too much output")
            for line in lines:
                with contextlib.suppress(ValueError, RecursionError):
                    if self._note(json.loads(line), meter):
                        return
            if meter.total > budget:
                raise _Stop("the notebook ran out of time")
            meter.look()
        raise InterruptedError


class Supervisor:
    """``hidden`` lists folders that students' code must not read, wherever they are."""

    def __init__(self, limits: Limits, hidden: Sequence[Path]) -> None:
        self.limits, self._stop = limits, threading.Event()
        self._base = tempfile.mkdtemp(prefix="fluidlib-")
        confine = sys.platform == "linux" and not os.environ.get("FLUIDLIB_UNCONFINED")
        secrets = [path.resolve() for path in (*hidden, kit() / "solutions")]
        self.processes = Forker(self._base, secrets) if confine else Starter()

    def interrupt(self) -> None:
        self._stop.set()

    def close(self) -> None:
        self.processes.close()
        shutil.rmtree(self._base, ignore_errors=True)

    def run(self, steps: list[dict[str, Any]], files: Mapping[str, Path]) -> Outcome:
        """Run the steps with copies of the files beside them. Any thread may call this."""
        limits = self.limits
        cuts: dict[str, tuple[int, str]] = {}
        job = {"steps": steps, "cuts": cuts, "limits": asdict(limits)}
        budget = limits.notebook_seconds
        for _ in range(_MOST_RESTARTS):
            attempt = _Attempt(job, limits)
            scratch = tempfile.TemporaryDirectory(dir=self._base, ignore_cleanup_errors=True)
            for name, source in files.items():
                (target := Path(scratch.name, name)).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source, target)
            process = self.processes.start(job, scratch.name)
            meter = _Meter(process.pid, scratch.name, limits)
            try:
                attempt.follow(process, meter, budget, self._stop)
                return attempt.outcome
            except _Stop as stop:
                if attempt.at is None:
                    raise UserError(
                        "Python for students' code did not start. Reinstall fluidlib."
                    ) from None
                cuts[attempt.at[0]] = attempt.at[1], str(stop)
            finally:
                process.end()
                with contextlib.suppress(RecursionError):
                    scratch.cleanup()
            if (budget := budget - meter.total) <= 0:
                break
        attempt.outcome["unfinished"] = (
            "The notebook was stopped before its end: too many cells hung or crashed."
        )
        return attempt.outcome
