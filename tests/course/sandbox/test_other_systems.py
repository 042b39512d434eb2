"""What other kernels, disks and systems do, imitated here."""

import contextlib
import re
import sys
from pathlib import Path

import psutil
import pytest

from fluidlib.course.sandbox import meter, processes
from fluidlib.course.sandbox.job import Limits, Step
from fluidlib.course.sandbox.supervisor import Supervisor

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux confines")


def test_sleep_is_charged_in_full_where_every_process_is_called_running(monkeypatch):
    monkeypatch.setenv("FLUIDLIB_UNCONFINED", "1")
    monkeypatch.setattr(psutil.Process, "status", lambda _: psutil.STATUS_RUNNING)
    monkeypatch.setattr(meter, "_WAITING_SHARE", 0)  # mistaken for waiting, it would never stop
    with contextlib.closing(Supervisor(Limits(cell_seconds=1), [])) as supervisor:
        outcome = supervisor.run([Step(code="import time; time.sleep(60)")], {})
    assert "over 1 s" in outcome.cells["0"].error


@linux_only
def test_a_disk_on_which_the_rules_grant_nothing_is_noticed(monkeypatch, tmp_path):
    """As on WSL's /mnt/c. Honest work must then run, and the instructor must be told."""
    (tmp_path / "blind_server.py").write_text(
        "from fluidlib.course.sandbox import landlock\n"
        "from fluidlib.course.sandbox.fork_server import main\n"
        "landlock.readable = lambda hidden: []\n",
        encoding="utf-8",
    )
    start, paths = processes._start_python, [*processes._library_paths(), str(tmp_path)]
    monkeypatch.setattr(processes, "_library_paths", lambda: paths)
    monkeypatch.setattr(
        processes, "_start_python", lambda _, *a, **k: start("blind_server", *a, **k)
    )
    with contextlib.closing(Supervisor(Limits(), [])) as supervisor:
        assert "read and change your files" in supervisor.workers.risks[0]
        assert "/mnt/c" in supervisor.workers.remedy
        outcome = supervisor.run([Step(code="from fluidlib import fittings; print(1)")], {})
    assert (outcome.cells["0"].text, outcome.cells["0"].skipped) == ("1\n", [])


@linux_only
@pytest.mark.parametrize(
    ("column", "header"), [(0, "x86_64-linux-gnu/asm/unistd_64.h"), (1, "asm-generic/unistd.h")]
)
def test_the_numbers_of_system_calls_are_those_in_the_kernels_headers(column, header):
    from fluidlib.course.sandbox.seccomp import call_numbers

    if not Path("/usr/include", header).is_file():
        pytest.skip("needs the kernel's headers (linux-libc-dev)")
    text = Path("/usr/include", header).read_text(encoding="utf-8")
    defined = {name: int(n) for name, n in re.findall(r"#define __NR(?:3264)?_(\w+)\s+(\d+)", text)}
    assert call_numbers(column).items() <= defined.items()
