"""Two ways to get a process for a student's code: forked and confined on Linux, else started."""

import contextlib
import json
import os
import queue
import select
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Sequence
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any, Protocol

import psutil

from fluidlib._core.files import UserError
from fluidlib.course.sandbox import landlock
from fluidlib.course.sandbox.job import Job
from fluidlib.course.sandbox.meter import family_of

_CHUNK = 1 << 16
_KEPT_VARIABLES = (
    "HOME USERPROFILE SYSTEMROOT WINDIR LOCALAPPDATA PATH LD_LIBRARY_PATH MPLCONFIGDIR"
)
_FILE_RISK = "read and change your files, the solutions included"
_SYSTEM_RISK = "use the network, and start or stop programs"


class Process(Protocol):
    pid: int

    def receive(self, timeout: float) -> bytes | None:
        """Return what the process has written: None if nothing yet, empty once it has ended."""

    def end(self) -> None: ...


@cache
def _library_paths() -> list[str]:
    """Return where Python finds the libraries, and not the folder that the command was run in."""
    paths = [entry for entry in sys.path if entry and Path(entry) != Path.cwd()]
    return [*paths, str(Path(__file__).resolve().parents[3])]


def _start_python(module: str, *arguments: str, **options: Any) -> "subprocess.Popen[bytes]":
    """Start a module's ``main`` with our libraries, but none of the instructor's variables."""
    start = (
        f"import sys, json; sys.path[:] = json.loads(sys.argv[1]); import {module} as m; m.main()"
    )
    environment = {name: os.environ[name] for name in _KEPT_VARIABLES.split() if name in os.environ}
    environment |= dict.fromkeys(
        ["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1"
    )
    environment |= {"MPLBACKEND": "Agg", "NBGRADER_EXECUTION": "autograde"}
    command = [
        sys.executable,
        "-I",
        "-X",
        "utf8",
        "-c",
        start,
        json.dumps(_library_paths()),
        *arguments,
    ]
    return subprocess.Popen(command, env=environment, start_new_session=True, **options)


class _FreshProcess:
    def __init__(self, job: Job, scratch: str, unit_cache: str) -> None:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self._process: Any = _start_python(
            f"{__package__}.fresh_worker", unit_cache, cwd=scratch, **pipes
        )
        self.pid: int = self._process.pid
        self._chunks: queue.Queue[bytes] = queue.Queue()
        threading.Thread(target=self._talk, args=[job], daemon=True).start()

    def _talk(self, job: Job) -> None:
        """Send the job and collect the reports. Windows cannot poll a pipe, so a thread waits."""
        with contextlib.suppress(OSError, ValueError), self._process.stdout as output:
            self._process.stdin.write(json.dumps(asdict(job)).encode() + b"\n")
            self._process.stdin.flush()
            while chunk := output.read1(_CHUNK):
                self._chunks.put(chunk)
        self._chunks.put(b"")

    def receive(self, timeout: float) -> bytes | None:
        try:
            return self._chunks.get(timeout=timeout)
        except queue.Empty:
            return None

    def end(self) -> None:
        for member in family_of(self.pid):
            with contextlib.suppress(psutil.Error):
                member.kill()
        if sys.platform != "win32":
            with contextlib.suppress(OSError):
                os.killpg(self.pid, signal.SIGKILL)
        self._process.kill()
        self._process.wait()
        with contextlib.suppress(OSError):
            self._process.stdin.close()


class FreshWorkers:
    """A new Python for every submission: slower and unconfined, but it works everywhere."""

    #: What students' code can do here, though it should not.
    risks: Sequence[str] = (_FILE_RISK, _SYSTEM_RISK)
    #: How the instructor can get confinement.
    remedy = "Linux 5.13 or newer confines it."

    def __init__(self, base: str) -> None:
        self._unit_cache = str(Path(base, "units"))
        _library_paths()  # now, while no other thread can change the current folder

    def start_loading(self) -> None:
        """Do nothing: each process loads its own libraries."""

    def warm_up(self, code: str) -> None:
        """Fill the cache of units, before several processes could try that at once."""
        import pint

        pint.UnitRegistry(cache_folder=self._unit_cache)

    def start(self, job: Job, scratch: str) -> Process:
        return _FreshProcess(job, scratch, self._unit_cache)

    def close(self) -> None:
        """Do nothing: each process has already been ended."""


class _ForkedProcess:
    def __init__(self, control: socket.socket, job: Job, scratch: str) -> None:
        self._control, self._processes_left = control, job.limits.processes
        self._link, theirs = socket.socketpair()
        with theirs:
            order = json.dumps({"scratch": scratch, "limits": asdict(job.limits)}).encode()
            socket.send_fds(control, [order], [theirs.fileno()])
        greeting, self._listeners, _, _ = socket.recv_fds(self._link, 32, 1)
        if not greeting:
            raise UserError("A confined process could not be started. Run the command again.")
        self.pid = int(greeting)
        self._poll = select.poll()
        for handle in (self._link.fileno(), *self._listeners):
            self._poll.register(handle, select.POLLIN)
        with contextlib.suppress(ConnectionError):
            self._link.sendall(json.dumps(asdict(job)).encode() + b"\n")

    def receive(self, timeout: float) -> bytes | None:
        from fluidlib.course.sandbox import seccomp

        for handle, events in self._poll.poll(timeout * 1000):
            if handle not in self._listeners:
                try:
                    return self._link.recv(_CHUNK)
                except ConnectionError:
                    return b""
            if events & select.POLLIN:
                self._processes_left -= 1
                seccomp.answer(handle, allow=self._processes_left >= 0)
        return None

    def end(self) -> None:
        with contextlib.suppress(OSError):
            os.killpg(self.pid, signal.SIGKILL)
            self._control.send(json.dumps({"end": self.pid}).encode())
        self._link.close()
        for listener in self._listeners:
            os.close(listener)


class ForkedWorkers:
    """Forks of one warm Python, each confined before it gets its job."""

    def __init__(self, base: str, hidden: Sequence[Path]) -> None:
        self._base, self._hidden = base, hidden
        self._control, self._their_end = socket.socketpair(type=socket.SOCK_SEQPACKET)
        self._server: subprocess.Popen[bytes] | None = None
        self._guards: dict[str, bool] = {}

    def start_loading(self) -> None:
        """Start the fork server, unless it runs already. It takes a second to get ready."""
        if self._server:
            return
        with self._their_end as theirs:
            self._server = _start_python(
                f"{__package__}.fork_server",
                *map(str, [theirs.fileno(), self._base, landlock.NEWEST_ABI, *self._hidden]),
                cwd=self._base,
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
            )

    def _wait_until_ready(self) -> dict[str, bool]:
        """Return the guards that the fork server found to work here."""
        if self._guards:
            return self._guards
        self.start_loading()
        if not (reply := self._control.recv(_CHUNK)):
            raise UserError(
                "The process that runs students' code did not start. Reinstall fluidlib."
            )
        self._guards = dict(json.loads(reply))
        return self._guards

    @property
    def risks(self) -> Sequence[str]:
        """What students' code can do here, though it should not."""
        guarded_by = {_FILE_RISK: "files", _SYSTEM_RISK: "calls"}
        return [risk for risk, guard in guarded_by.items() if not self._wait_until_ready()[guard]]

    @property
    def remedy(self) -> str:
        """How the instructor can get confinement."""
        guards = self._wait_until_ready()
        if guards["landlock"] and not guards["files"]:
            return (
                "Linux cannot apply its file rules on the disk that holds Python, fluidlib or the "
                "temporary folder. On WSL, move the kit out of /mnt/c, into your Linux home folder."
            )
        return FreshWorkers.remedy

    def warm_up(self, code: str) -> None:
        """Run released code once, so that every fork finds its imports and caches ready."""
        self._wait_until_ready()
        if len(order := json.dumps({"warm_up": code}).encode()) < _CHUNK:
            self._control.send(order)

    def start(self, job: Job, scratch: str) -> Process:
        return _ForkedProcess(self._control, job, scratch)

    def close(self) -> None:
        self._control.close()
        self._their_end.close()
        if self._server:
            if not self._guards:  # it has had no work, so need not finish loading
                self._server.kill()
            self._server.wait()
