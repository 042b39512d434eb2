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
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol

import psutil

from fluidlib._core.files import UserError

_CHUNK = 1 << 16
_NEEDED = "HOME USERPROFILE SYSTEMROOT WINDIR LOCALAPPDATA PATH LD_LIBRARY_PATH MPLCONFIGDIR"
_FILES = "read and change your files, the solutions included"
_CALLS = "use the network, and start or stop programs"


class Process(Protocol):
    pid: int

    def receive(self, timeout: float) -> bytes | None:
        """What the process has written; None if nothing yet, and empty once it has ended."""

    def end(self) -> None: ...


def _python(module: str, *arguments: str, **options: Any) -> "subprocess.Popen[bytes]":
    """A fresh Python that finds our libraries, but knows none of the instructor's variables."""
    start = (
        f"import sys, json; sys.path[:] = json.loads(sys.argv[1]); import {module} as m; m.main()"
    )
    paths = [entry for entry in sys.path if entry and Path(entry) != Path.cwd()]
    paths.append(str(Path(__file__).resolve().parents[3]))
    environment = {name: os.environ[name] for name in _NEEDED.split() if name in os.environ}
    environment |= dict.fromkeys(
        ["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1"
    )
    environment |= {"MPLBACKEND": "Agg", "NBGRADER_EXECUTION": "autograde"}
    command = [sys.executable, "-I", "-X", "utf8", "-c", start, json.dumps(paths), *arguments]
    return subprocess.Popen(command, env=environment, start_new_session=True, **options)


class _Started:
    def __init__(self, job: dict[str, Any], scratch: str) -> None:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self._process: Any = _python(f"{__package__}.worker", cwd=scratch, **pipes)
        self.pid: int = self._process.pid
        self._chunks: queue.Queue[bytes] = queue.Queue()
        threading.Thread(target=self._talk, args=[job], daemon=True).start()

    def _talk(self, job: dict[str, Any]) -> None:
        """Windows cannot wait on a pipe with a time limit, so a thread does the waiting."""
        with contextlib.suppress(OSError, ValueError), self._process.stdout as output:
            self._process.stdin.write(json.dumps(job).encode() + b"\n")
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
        with contextlib.suppress(psutil.Error):
            for child in psutil.Process(self.pid).children(recursive=True):
                with contextlib.suppress(psutil.Error):
                    child.kill()
        if sys.platform != "win32":
            with contextlib.suppress(OSError):
                os.killpg(self.pid, signal.SIGKILL)
        self._process.kill()
        self._process.wait()
        with contextlib.suppress(OSError):
            self._process.stdin.close()


class Starter:
    """A new Python for every submission: slower and unconfined, but it works everywhere."""

    unguarded: Sequence[str] = (_FILES, _CALLS)

    def warm_up(self, code: str) -> None:
        """There is nothing to warm: no two submissions share a start."""

    def start(self, job: dict[str, Any], scratch: str) -> Process:
        return _Started(job, scratch)

    def close(self) -> None:
        """Each process has already been ended."""


class _Forked:
    def __init__(self, control: socket.socket, job: dict[str, Any], scratch: str) -> None:
        self._control, self._spare = control, job["limits"]["processes"]
        self._link, theirs = socket.socketpair()
        with theirs:
            order = json.dumps({"scratch": scratch, "limits": job["limits"]}).encode()
            socket.send_fds(control, [order], [theirs.fileno()])
        greeting, self._listeners, _, _ = socket.recv_fds(self._link, 32, 1)
        if not greeting:
            raise UserError("A confined process could not be started. Run the command again.")
        self.pid = int(greeting)
        self._poll = select.poll()
        for handle in (self._link.fileno(), *self._listeners):
            self._poll.register(handle, select.POLLIN)
        with contextlib.suppress(ConnectionError):
            self._link.sendall(json.dumps(job).encode() + b"\n")

    def receive(self, timeout: float) -> bytes | None:
        from fluidlib.course.sandbox import seccomp as _seccomp

        for handle, events in self._poll.poll(timeout * 1000):
            if handle not in self._listeners:
                try:
                    return self._link.recv(_CHUNK)
                except ConnectionError:
                    return b""
            if events & select.POLLIN:
                self._spare -= 1
                _seccomp.answer(handle, allow=self._spare >= 0)
        return None

    def end(self) -> None:
        with contextlib.suppress(OSError):
            os.killpg(self.pid, signal.SIGKILL)
            self._control.send(json.dumps({"end": self.pid}).encode())
        self._link.close()
        for listener in self._listeners:
            os.close(listener)


class Forker:
    """Forks of one warm Python, each confined before it gets its job."""

    def __init__(self, base: str, hidden: Sequence[Path]) -> None:
        self._control, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        with theirs:
            arguments = str(theirs.fileno()), base, *map(str, hidden)
            streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL}
            self._nursery = _python(
                f"{__package__}.fork_server",
                *arguments,
                cwd=base,
                pass_fds=[theirs.fileno()],
                **streams,
            )

    @cached_property
    def unguarded(self) -> Sequence[str]:
        if not (reply := self._control.recv(_CHUNK)):
            raise UserError(
                "The process that runs students' code did not start. Reinstall fluidlib."
            )
        guards = json.loads(reply)
        return [what for guard, what in (("files", _FILES), ("calls", _CALLS)) if not guards[guard]]

    def warm_up(self, code: str) -> None:
        """Run released code once, so that every fork finds its imports and caches ready."""
        if len(order := json.dumps({"warm_up": code}).encode()) < _CHUNK:
            self._control.send(order)

    def start(self, job: dict[str, Any], scratch: str) -> Process:
        return _Forked(self._control, job, scratch)

    def close(self) -> None:
        self._control.close()
        self._nursery.wait()
