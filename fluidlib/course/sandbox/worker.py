"""What happens inside a student's process: run the cells, and report as lines of JSON.

Before each statement it says where it is. If the process then dies or hangs, the supervisor
starts a new one that stops that cell just short of that statement.
"""

import base64
import builtins
import contextlib
import io
import json
import os
import sys
import tempfile
import threading
import types
import warnings
from collections.abc import Iterator
from typing import Any, BinaryIO, NoReturn

from fluidlib.course.sandbox.cells import fresh_variables, names_bound, parse, run_statement
from fluidlib.course.sandbox.packing import is_pending, pack, pack_answer

_KEPT = 4000  # characters of a cell's output that the instructor gets to see


class TooMuchOutput(BaseException):
    """Not an ``Exception``, so that a student's ``except Exception`` cannot swallow it."""


class _Capture(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, limit_kb: float) -> None:
        self.kept, self._limit_kb, self._size = "", limit_kb, 0

    def write(self, text: str) -> int:
        self.kept += text[: _KEPT - len(self.kept)]
        self._size += len(text)
        if self._size > self._limit_kb * 1024:
            raise TooMuchOutput(f"the cell printed more than {self._limit_kb:g} kB")
        return len(text)


def _no_input(*_: object, **__: object) -> NoReturn:
    raise RuntimeError("input() waits for typing, and nobody types during marking")


def _figures(wanted: bool) -> Iterator[str]:
    pyplot = sys.modules.get("matplotlib.pyplot")
    for number in pyplot.get_fignums()[:4] if pyplot and wanted else ():
        file = io.BytesIO()
        sys.modules["matplotlib.pyplot"].figure(number).savefig(file, format="png", dpi=80)
        yield base64.b64encode(file.getvalue()).decode()
    if pyplot and pyplot.get_fignums():
        pyplot.close("all")


class _Run:
    def __init__(self, job: dict[str, Any], channel: BinaryIO) -> None:
        self.job, self.channel = job, channel
        module = sys.modules["__main__"] = types.ModuleType("__main__")
        self.variables = vars(module)
        self.variables |= fresh_variables()
        self.awaited: dict[str, Any] = {}  # answers that were blank when their turn came
        self.told: dict[str, Any] = {}
        # Cells that stopped on a name not yet defined: that name, and at which statement.
        self.lacking: dict[int, tuple[str, int]] = {}
        self.pid = os.getpid()

    def say(self, **event: Any) -> None:
        if os.getpid() != self.pid:
            os._exit(0)  # a fork of the student's must not report as well
        self.channel.write(json.dumps(event).encode() + b"\n")
        self.channel.flush()

    def _statements(self, number: int, first: int, stop_at: int | None) -> Iterator[str]:
        """Run part of a cell, and yield its errors. Only after a failed import does it go on."""
        step, place, value = self.job["steps"][number], str(number), None
        body = [] if stop_at == 0 else parse(step["code"]).body
        for index, statement in list(enumerate(body))[first:stop_at]:
            self.say(at=[place, index])
            try:
                value = run_statement(statement, self.variables)
            except MemoryError:
                raise
            except BaseException as problem:
                yield f"{type(problem).__name__}: {str(problem)[:300]} (line {statement.lineno})"
                if isinstance(problem, NameError):
                    self.lacking[number] = problem.name or "", index
                if not isinstance(problem, ImportError):
                    return
        self.say(at=[place, len(body)] if stop_at is None else [place, stop_at])
        if value is not None and stop_at is None:
            self.variables["_"] = value
            print(repr(value)[:_KEPT])

    def cell(self, number: int, first: int | None = None) -> None:
        """Run a cell; or, given the statement at which it stopped before, the rest of it."""
        stop_at, reason = self.job["cuts"].get(str(number), (None, ""))
        output, errors = _Capture(self.job["limits"]["output_kb"]), [""]
        figures: list[str] = []
        try:
            with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
                self.say(at=[str(number), first or 0])
                errors += self._statements(number, first or 0, stop_at)
                figures += _figures(self.job["steps"][number]["figures"] and stop_at is None)
        except MemoryError:
            self.out_of_memory()
        except SyntaxError as problem:
            errors.append(f"{type(problem).__name__}: {problem.msg} (line {problem.lineno or 1})")
        except BaseException as problem:
            errors.append(f"{type(problem).__name__}: {str(problem)[:300]}")
        error = errors[-1] if stop_at is None else f"Stopped: {reason}"
        self.say(
            cell=number, text=output.kept, error=error, figures=figures, again=first is not None
        )
        self.read(self.awaited, late=True)

    def out_of_memory(self) -> NoReturn:
        """What filled the memory may still be held, so only a fresh process can go on."""
        self.variables.clear()
        self.say(out_of_memory=True)
        os._exit(1)

    def read(self, questions: dict[str, Any], late: bool = False) -> None:
        for name, calls in list(questions.items()):
            value = self.variables.get(name)
            if name in self.job["cuts"]:
                packed = {"results": [{"raised": "TimeoutError"}] * len(calls)}
            else:
                self.say(at=[name, 0])
                with contextlib.redirect_stderr(io.StringIO()):
                    packed = pack_answer(value, calls)
            self.awaited.pop(name, None)
            if is_pending(packed):
                self.awaited[name] = calls
            if packed != self.told.get(name):
                self.told[name] = packed
                self.say(answer=name, value=packed, late=late)

    def everything(self) -> None:
        for number, step in enumerate(self.job["steps"]):
            if "code" in step:
                self.cell(number)
            elif "read" in step:
                self.read(step["read"])
            else:
                value = self.variables.get("student_id")
                self.say(student_id=str(value) if type(value) is int else pack(value))
        steps = self.job["steps"]
        asked = {name: calls for step in steps for name, calls in step.get("read", {}).items()}
        for _ in steps:
            ready = [n for n, (name, _) in self.lacking.items() if name in self.variables]
            if not ready:
                break
            first = self.lacking.pop(ready[0])[1]
            rest = parse(steps[ready[0]]["code"]).body[first:]
            # What the stopped cell had set so far was not its last word.
            self.awaited |= {n: asked[n] for node in rest for n in names_bound(node) if n in asked}
            self.cell(ready[0], first)
        self.say(finished=True)


def limit_resources(limits: dict[str, float]) -> None:
    """Backstops in the kernel, where there are any. The supervisor watches the same limits."""
    if sys.platform == "win32":
        return
    import resource

    import psutil

    wanted = {
        resource.RLIMIT_AS: psutil.Process().memory_info().vms + limits["memory_mb"] * 2**20,
        resource.RLIMIT_FSIZE: limits["files_mb"] * 2**20,
        resource.RLIMIT_CPU: limits["notebook_seconds"] + 30,
        resource.RLIMIT_NOFILE: 256,
        resource.RLIMIT_CORE: 0,
    }
    for kind, most in wanted.items():
        with contextlib.suppress(ValueError, OSError):  # already lower, or not kept by macOS
            resource.setrlimit(kind, (int(most), int(most)))


def work(job: dict[str, Any], channel: BinaryIO) -> NoReturn:
    """Run a job in the current folder, and end the process."""
    try:
        scratch = os.getcwd()  # noqa: PTH109
        os.environ.update(dict.fromkeys(["HOME", "USERPROFILE", "TMPDIR", "TEMP"], scratch))
        tempfile.tempdir = scratch
        builtins.input = _no_input
        warnings.simplefilter("ignore")
        _Run(job, channel).everything()
    finally:
        os._exit(0)


def main() -> NoReturn:
    """The start of a process that was not forked: the job comes in on stdin."""
    orders, channel = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    null = os.open(os.devnull, os.O_RDWR)
    for standard in (0, 1, 2):
        os.dup2(null, standard)
    import matplotlib.pyplot  # noqa: F401  (loading libraries is not the student's time)

    job = json.loads(orders.readline())

    def end_with_the_grader() -> None:
        orders.read()
        os._exit(1)

    threading.Thread(target=end_with_the_grader, daemon=True).start()
    limit_resources(job["limits"])
    work(job, channel)
