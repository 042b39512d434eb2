"""The Linux process from which students' processes are forked, with the libraries loaded.

It is a fresh Python with an empty environment. It is told only what students may see anyway,
and a submission goes straight to its own fork, so no fork inherits a key or another's work.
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
from typing import Any, NoReturn

from fluidlib.course.sandbox import landlock as _landlock
from fluidlib.course.sandbox import seccomp as _seccomp
from fluidlib.course.sandbox.cells import fresh_variables, run_cell
from fluidlib.course.sandbox.worker import limit_resources, work

_PRELOADED = "matplotlib.pyplot scipy.optimize psutil fluidlib.pipes"
_DIE_WITH_PARENT, _NO_NEW_PRIVILEGES = 1, 38
MESSAGE = 1 << 17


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


def _become_worker(
    handle: int, order: dict[str, Any], rules: list[_landlock.Rule], guards: dict[str, bool]
) -> NoReturn:
    """Any failure to confine ends the process before it has read a line of the student's."""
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
        limit_resources(order["limits"])
        if guards["files"]:
            _landlock.restrict(rules, order["scratch"])
        listeners = [_seccomp.restrict()] if guards["calls"] else []
        link = socket.socket(fileno=handle)
        socket.send_fds(link, [str(os.getpid()).encode()], listeners)
        for listener in listeners:
            os.close(listener)
        work(json.loads(link.makefile("rb").readline()), link.makefile("wb"))
    finally:
        os._exit(1)


def _end(pid: int) -> None:
    """Until it is waited for, the id of a dead process cannot pass to an innocent one."""
    for kill in (os.kill, os.killpg):
        with contextlib.suppress(ProcessLookupError):
            kill(pid, signal.SIGKILL)
    os.waitpid(pid, 0)


def main() -> None:
    control = socket.socket(fileno=int(sys.argv[2]))
    base, hidden = sys.argv[3], sys.argv[4:]
    children: set[int] = set()
    try:
        for module in _PRELOADED.split():
            importlib.import_module(module)
        rules = _landlock.readable(hidden)
        guards = {
            "files": _works(lambda: _landlock.restrict([], base)),
            "calls": _works(_seccomp.restrict),
        }
        control.send(json.dumps(guards).encode())
        while (received := socket.recv_fds(control, MESSAGE, 1))[0]:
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
