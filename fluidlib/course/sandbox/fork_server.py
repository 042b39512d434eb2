"""The fork server: the Linux process from which each student's process is forked.

It is a fresh Python with the libraries loaded and an empty environment. It is told only what
students may see anyway, and a submission goes straight to its own fork, so no fork inherits a key
or another student's work.
"""

import contextlib
import ctypes
import gc
import importlib
import json
import os
import shutil
import signal
import socket
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from fluidlib.course.sandbox import landlock, seccomp
from fluidlib.course.sandbox.cells import fresh_variables, run_cell
from fluidlib.course.sandbox.job import Job, Limits
from fluidlib.course.sandbox.worker import limit_resources, work

_PRELOADED = ("matplotlib.pyplot", "scipy.optimize", "psutil", "fluidlib.pipes")
_DIE_WITH_PARENT, _NO_NEW_PRIVILEGES = 1, 38
_LONGEST_MESSAGE = 1 << 17


def _prctl(option: int, value: int) -> None:
    ctypes.CDLL(None).prctl(option, *map(ctypes.c_ulong, (value, 0, 0, 0)))


def _works(guard: Callable[[], object]) -> bool:
    """Try a guard in a throw-away process: a kernel or container may not offer it."""
    if (pid := os.fork()) == 0:
        try:
            _prctl(_NO_NEW_PRIVILEGES, 1)
            guard()
            os._exit(0)
        finally:
            os._exit(1)
    return os.waitpid(pid, 0)[1] == 0


def _use_files(rules: list[landlock.Rule], scratch: str) -> None:
    """Do under the real rules what honest work does. On some disks the rules grant nothing."""
    landlock.restrict(rules, scratch)
    for module in ("fluidlib", "numpy", "json"):
        source = Path(str(sys.modules[module].__file__))
        source.read_bytes()
        list(source.parent.iterdir())
    Path(scratch, "probe").write_bytes(b"")


def _become_worker(
    handle: int, order: dict[str, Any], rules: list[landlock.Rule], guards: dict[str, bool]
) -> NoReturn:
    """Confine this fork, and only then read its job. Any failure to confine ends the process."""
    try:
        os.setsid()
        _prctl(_DIE_WITH_PARENT, signal.SIGKILL)
        _prctl(_NO_NEW_PRIVILEGES, 1)
        os.closerange(3, handle)
        os.closerange(handle + 1, 4096)
        null = os.open(os.devnull, os.O_RDWR)
        for standard in (0, 1, 2):
            os.dup2(null, standard)
        os.chdir(order["scratch"])
        limit_resources(Limits(**order["limits"]))
        if guards["files"]:
            landlock.restrict(rules, order["scratch"])
        listeners = [seccomp.restrict()] if guards["calls"] else []
        link = socket.socket(fileno=handle)
        socket.send_fds(link, [str(os.getpid()).encode()], listeners)
        for listener in listeners:
            os.close(listener)
        job = Job.from_json(json.loads(link.makefile("rb").readline()))
        work(job, link.makefile("wb"))
    finally:
        os._exit(1)


def _end(pid: int) -> None:
    """Kill a worker and its group. Its id cannot pass to another process until it is waited for."""
    for kill in (os.kill, os.killpg):
        with contextlib.suppress(ProcessLookupError):
            kill(pid, signal.SIGKILL)
    os.waitpid(pid, 0)


def main() -> None:
    """Follow the grader's orders until it closes the control socket."""
    control = socket.socket(fileno=int(sys.argv[2]))
    base, hidden = sys.argv[3], sys.argv[5:]
    landlock.NEWEST_ABI = int(sys.argv[4])
    children: set[int] = set()
    try:
        for module in _PRELOADED:
            importlib.import_module(module)
        rules = landlock.readable(hidden)
        guards = {
            "landlock": _works(lambda: landlock.restrict([], base)),
            "files": _works(lambda: _use_files(rules, base)),
            "calls": _works(seccomp.restrict),
        }
        control.send(json.dumps(guards).encode())
        while (received := socket.recv_fds(control, _LONGEST_MESSAGE, 1))[0]:
            order, handles = json.loads(received[0]), received[1]
            if "warm_up" in order:
                with contextlib.suppress(Exception):
                    run_cell(order["warm_up"], fresh_variables())
                gc.collect()
                gc.freeze()  # a collection in a fork would otherwise copy all this memory
            elif "end" in order:
                children.remove(order["end"])
                _end(order["end"])
            elif (pid := os.fork()) == 0:
                _become_worker(handles[0], order, rules, guards)
            else:
                children.add(pid)
                os.close(handles[0])
    except ConnectionError:
        pass
    finally:  # also when the grader is killed, for that closes the control socket
        for pid in children:
            _end(pid)
        shutil.rmtree(base, ignore_errors=True)
        os._exit(0)
