"""Measures a student's process, ten times a second, against its limits."""

import contextlib
import os
import sys
import time
from collections import deque

import psutil

from fluidlib._core.files import UserError
from fluidlib.course.sandbox.job import Limits

INTERVAL = 0.1  # seconds between two measurements

_START_UP_SECONDS = 300.0
_LIBRARIES_MB = 300  # not the student's memory
_MOST_FILES = 2000
#: Time spent waiting for a busy processor counts for this much, so that even that wait ends.
_WAITING_SHARE = 0.1
#: A process that computed for less than this share of the last second is taken to be asleep.
_AWAKE_SHARE = 0.015


class LimitReached(Exception):
    """The process cannot go on. The message tells the student why."""


def _disk_use(folder: str) -> tuple[int, int]:
    """Return the size in bytes and the number of files, counting no further than the limit."""
    size = count = 0
    waiting = [folder]
    while waiting and count <= _MOST_FILES:
        with contextlib.suppress(OSError), os.scandir(waiting.pop()) as entries:
            for entry in entries:
                size += entry.stat(follow_symlinks=False).st_size
                count += 1
                if entry.is_dir(follow_symlinks=False):
                    waiting.append(entry.path)
    return size, count


def family_of(pid: int) -> set[psutil.Process]:
    """Return a process and all that it started, also those whose own parent has ended."""
    family = set()
    with contextlib.suppress(psutil.Error):
        leader = psutil.Process(pid)
        family = {leader, *leader.children(recursive=True)}
    if sys.platform != "win32":
        for other in psutil.pids():
            with contextlib.suppress(OSError, psutil.Error):
                if os.getsid(other) == pid:  # each worker leads a session of its own
                    family.add(psutil.Process(other))
    return family


class Meter:
    """Charges a process for computing and for sleeping, but hardly for waiting its turn."""

    def __init__(self, pid: int, scratch: str, limits: Limits) -> None:
        self._pid, self._scratch, self._limits = pid, scratch, limits
        self._started_at = self._measured_at = time.monotonic()
        self._family: set[psutil.Process] = set()
        self._cpu_so_far: dict[int, float] = {}
        self._recent_cpu: deque[float] = deque(maxlen=round(1 / INTERVAL))
        self._bytes_before, _ = _disk_use(scratch)
        self.is_alive = True
        #: Set once the student's code runs. Loading Python is not charged.
        self.is_charging = False
        self.cell_seconds = self.total_seconds = 0.0

    def _sample(self) -> tuple[float, int, set[str]]:
        """Return the family's new processor time, its memory in bytes, and its states."""
        # Windows has no sessions, so there an orphan is known only from an earlier sample.
        self._family = family_of(self._pid) | {old for old in self._family if old.is_running()}
        cpu, memory, states, self.is_alive = 0.0, 0, set(), False
        for member in self._family:
            with contextlib.suppress(psutil.Error):
                states.add(state := member.status())
                if member.pid == self._pid:
                    self.is_alive = state != psutil.STATUS_ZOMBIE
                used = sum(member.cpu_times()[:2])
                cpu += used - self._cpu_so_far.get(member.pid, 0)
                self._cpu_so_far[member.pid] = used
                memory += member.memory_info().rss
        return cpu, memory, states

    def _is_waiting_its_turn(self, states: set[str]) -> bool:
        """Windows and macOS call a sleeping process “running”, so it must also have computed."""
        if psutil.STATUS_DISK_SLEEP in states:
            return True
        return psutil.STATUS_RUNNING in states and sum(self._recent_cpu) >= _AWAKE_SHARE

    def measure(self) -> None:
        """Take a measurement if one is due. Raise ``LimitReached`` if a limit is passed."""
        now, limits = time.monotonic(), self._limits
        elapsed = now - self._measured_at
        if elapsed < INTERVAL:
            return
        self._measured_at = now
        cpu, memory, states = self._sample()
        self._recent_cpu.append(cpu)
        if not self.is_charging:
            if now - self._started_at > _START_UP_SECONDS:
                raise UserError("Python took minutes to start. Try again with fewer --jobs.")
            return
        if self._is_waiting_its_turn(states):
            charge = max(cpu, elapsed * _WAITING_SHARE)
        else:  # a long gap means that the grader itself had to wait
            charge = max(cpu, min(elapsed, 3 * INTERVAL))
        self.cell_seconds += charge
        self.total_seconds += charge
        size, files = _disk_use(self._scratch)
        if self.cell_seconds > limits.cell_seconds:
            raise LimitReached(
                f"it ran for over {limits.cell_seconds:g} s. Look for an endless loop"
            )
        if memory > (limits.memory_mb + _LIBRARIES_MB) * 2**20:
            raise LimitReached(f"it needed over {limits.memory_mb:g} MB of memory")
        if len(self._family) > limits.processes + 2:
            raise LimitReached(f"it started over {limits.processes:g} processes")
        if size - self._bytes_before > limits.files_mb * 2**20 or files > _MOST_FILES:
            raise LimitReached(f"it wrote over {limits.files_mb:g} MB, or over {_MOST_FILES} files")
