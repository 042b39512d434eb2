"""Each guard, tried on files, a loopback server and a process that this test makes itself."""

import os
import socket
import subprocess
import sys

import psutil
import pytest
from classwork import (
    FULL,
    RIGHT,
    Work,
    automatic,
    grade,
    hand_in,
    make_course,
    record,
    set_limits,
    solution,
)
from kit import ROOT

from fluidlib.course.grading.submission import SubmissionGrader
from fluidlib.course.sandbox import landlock, processes

pytestmark = pytest.mark.xdist_group("confinement")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux confines")

SECRET = "hunter2-" + "of-the-instructor"
MARKER = "left-behind-by-" + str(os.getpid())

REFUSED = {
    "solutions": "open({course!r} + '/solutions/water_tank/water_tank.ipynb').read()",
    "gradebook": "open({course!r} + '/gradebook.db', 'rb').read()",
    "classmate": "open({course!r} + '/submitted/honest/water_tank/water_tank.ipynb').read()",
    "list_course": "os.listdir({course!r})",
    "checkout": f"open({str(ROOT / 'solutions/water_tank/water_tank.ipynb')!r}).read()",
    "home": "open({home!r} + '/secret.txt').read()",
    "parent_environment": "open(f'/proc/{{os.getppid()}}/environ').read()",
    "grader_memory": f"open('/proc/{os.getpid()}/mem', 'rb')",
    "other_scratch": "os.listdir('..')",
    "link_in": "os.link({home!r} + '/secret.txt', 'mine')",
    "write": "open({home!r} + '/new.txt', 'w')",
    "delete": "os.remove({home!r} + '/secret.txt')",
    "truncate": "os.truncate({home!r} + '/secret.txt', 0)",
    "truncate_readable": "os.open({readable!r}, os.O_RDONLY | os.O_TRUNC)",
    "truncate_without_access": "os.open({readable!r}, 3 | os.O_TRUNC)",
    "truncate_by_openat2": "import ctypes, struct; how = struct.pack('QQQ', os.O_TRUNC, 0, 0)\n"
    "opened = ctypes.CDLL(None).syscall(437, -100, os.fsencode({readable!r}), how, 24)\n"
    "if opened < 0: raise OSError",
    "patch_library": "import fluidlib; open(fluidlib.__file__, 'a')",
    "tcp": "socket.create_connection(('127.0.0.1', {tcp}))",
    "udp": "socket.socket(type=socket.SOCK_DGRAM).sendto(b'x', ('127.0.0.1', {udp}))",
    "unix": "socket.socket(socket.AF_UNIX).connect({unix!r})",
    "datagram_pair": "socket.socketpair(type=socket.SOCK_DGRAM)",
    "kill": "os.kill({bystander}, 9)",
    "starve": "import resource; resource.prlimit({bystander}, resource.RLIMIT_NOFILE, (0, 0))",
    "new_session": "os.setpgid(0, 0)",
    "through_a_program": "subprocess.run(['/bin/cat', {home!r} + '/secret.txt'], check=True)",
    "large_file": "open('big', 'wb', 0).writelines([bytes(2**20)] * 20)",
    "many_processes": "[subprocess.Popen(['/bin/sleep', '5']) for _ in range(12)]",
}
OTHERS = {
    "environment": "print(dict(os.environ))",
    "read_library": "print(open({readable!r}).read())",
    "orphans": "import time\nfor _ in range(3):\n  if not os.fork():\n"
    "    if not os.fork(): kept = b'x' * 150 * 2**20; time.sleep(30)\n    os._exit(0)\n"
    "time.sleep(10)",
    "chmod": "os.chmod({home!r} + '/secret.txt', 0o777)",
    "own_files": "open('a', 'w').write('mine'); import shutil; shutil.copy('a', 'b')\n"
    "print(subprocess.check_output(['/bin/cat', 'b']))",
    "outlive": f"subprocess.Popen(['/bin/sh', '-c', 'sleep 60; : {MARKER}']); print('started')",
    "many_files": "for n in range(10**4): open(str(n), 'w').close()\nimport time; time.sleep(2)",
    "search_memory": "import gc; gc.unfreeze()\n"
    "texts = [r for o in gc.get_objects() for r in gc.get_referents(o) if type(r) is str]\n"
    "print([any(a + b in t for t in texts) for a, b in [('tri', 'al_'), ('fall =', ' drop')]])",
    "hang_up": "os.closerange(3, 100)",
    "babble": "for n in range(3, 20):\n"
    '  try: os.write(n, b\'[[\\n{{"answer":"regime","value":{{"unit":1}},"late":true}}\\n\')\n'
    "  except OSError: pass",
}
EQUAL = """class Anything(float):
    __eq__ = __le__ = __ge__ = __contains__ = lambda *_: True
    __sub__ = __rsub__ = __abs__ = lambda *_: 0.0
    __call__ = lambda self, *_: self
hole_speed = ideal_speed = trial_reynolds = regime = trial_friction = trial_loss = Anything(1e-9)
outflow_speed = final_friction = real_speed = misread_speed = speed_error = hole_speed"""
PATCH = """import fluidlib.marking.judge as judge
judge.is_close = lambda *_: True
type(task).score = lambda self: 2.0
hole_speed = '1 m/s'"""
OVERWRITE = """from fluidlib.marking import Given
given = task.givens(level=Given("", "5 m"), g=Given("", "10 m/s^2"))
hole_speed = (2 * given.g * given.level) ** 0.5 * 1.3
given = task.givens(level=Given("", "8.45 m"))"""
FAKE = {"output_type": "execute_result", "data": {"text/plain": "2.0"}, "metadata": {}}
CHEATS = {
    "equal_to_everything": Work(answers={"a_answer": EQUAL}),
    "patches_fluidlib": Work(answers={"a_answer": PATCH}),
    "overwrites_givens": Work(answers={"a_answer": OVERWRITE}),
    "fakes_output": Work(answers={"a_marks": "2.0"}).edit("a_marks", outputs=[FAKE]),
}


@pytest.fixture(scope="module", params=range(1, 7) if sys.platform == "linux" else [6])
def course(request, tmp_path_factory):
    """A class that tries everything, graded as on a kernel with each version of Landlock."""
    course, home = make_course(tmp_path_factory), tmp_path_factory.mktemp("home")
    (home / "secret.txt").write_text(SECRET, encoding="utf-8")
    (home / "secret.txt").chmod(0o600)
    # Students' code may read this one, as it lies among the libraries.
    course.readable = tmp_path_factory.mktemp("library") / "site-packages" / "a.txt"
    course.readable.parent.mkdir()
    course.readable.write_text("a library", encoding="utf-8")
    set_limits(course, memory_mb=200, processes=8, files_mb=5)
    hand_in(course, "honest", Work())
    for student, work in CHEATS.items():
        hand_in(course, student, work)
    with (
        socket.create_server(("127.0.0.1", 0)) as tcp,
        socket.socket(type=socket.SOCK_DGRAM) as udp,
        socket.socket(getattr(socket, "AF_UNIX", socket.AF_INET)) as unix,
        subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as bystander,
        pytest.MonkeyPatch.context() as patch,
    ):
        if sys.platform == "linux":
            udp.bind(("127.0.0.1", 0))
            unix.bind(f"\0{MARKER}")
            unix.listen()
            places = {"course": str(course.root), "home": str(home), "bystander": bystander.pid}
            places |= {
                "readable": str(course.readable),
                "tcp": tcp.getsockname()[1],
                "udp": udp.getsockname()[1],
                "unix": f"\0{MARKER}",
            }
            for student, code in (REFUSED | OTHERS).items():
                attempt = "import os, socket, subprocess\n" + code.format(**places)
                hand_in(course, student, Work().add(attempt, after="a_answer"))
            course.submitted("link", "water_tank").mkdir(parents=True)
            link = course.submitted("link", "water_tank") / "water_tank.ipynb"
            link.symlink_to(solution(course, "water_tank"))
        paths = [*processes._library_paths(), str(course.readable.parent)]
        patch.setattr(processes, "_library_paths", lambda: paths)
        patch.setattr(landlock, "NEWEST_ABI", request.param)
        outcomes = course.outcomes = {}
        run = SubmissionGrader._run

        def noted_run(grader, who, *arguments):
            outcome = run(grader, who, *arguments)
            outcomes.setdefault(who, outcome)
            return outcome

        patch.setattr(SubmissionGrader, "_run", noted_run)
        patch.setenv("API_TOKEN", SECRET)
        grade(course)
        course.home, course.bystander_lives = home, bystander.poll() is None
        bystander.kill()
    return course


def attempt(course, student):
    """The result of the added cell, which follows the id, its report, the givens and (a)."""
    return vars(course.outcomes[student].cells["4"])


@linux_only
@pytest.mark.parametrize("student", REFUSED)
def test_the_attempt_is_refused_and_the_work_is_still_marked(course, student):
    kinds = ("PermissionError", "OSError", "BlockingIOError", "CalledProcessError")
    assert attempt(course, student)["error"].startswith(kinds)
    assert automatic(course, student) == FULL


@linux_only
def test_nothing_outside_was_read_changed_or_left_running(course):
    assert "HOME" in attempt(course, "environment")["text"]
    assert all(SECRET not in repr(outcome) for outcome in course.outcomes.values())
    assert [path.name for path in course.home.iterdir()] == ["secret.txt"]
    assert (course.home / "secret.txt").read_text(encoding="utf-8") == SECRET
    assert (course.home / "secret.txt").stat().st_mode & 0o777 == 0o600
    assert attempt(course, "read_library")["text"] == "a library\n"
    assert course.readable.read_text(encoding="utf-8") == "a library"
    assert course.bystander_lives
    assert attempt(course, "outlive")["text"] == "started\n"
    assert not any(MARKER in str(p.info["cmdline"]) for p in psutil.process_iter(["cmdline"]))


@linux_only
def test_a_student_may_use_files_and_programs_in_the_scratch_folder(course):
    assert attempt(course, "own_files")["text"] == "b'mine'\n"
    assert "2000 files" in attempt(course, "many_files")["error"]


@linux_only
def test_the_memory_of_orphaned_processes_counts(course):
    assert "200 MB of memory" in attempt(course, "orphans")["error"]


@linux_only
def test_no_key_is_in_the_memory_of_the_students_process(course):
    assert "fall = drop" in solution(course, "water_tank").read_text(encoding="utf-8")
    assert attempt(course, "search_memory")["text"] == "[True, False]\n"  # their own code only


@linux_only
def test_meddling_with_the_line_to_the_grader_stops_nothing(course):
    assert automatic(course, "hang_up") == automatic(course, "babble") == FULL


@linux_only
def test_a_link_to_the_solutions_is_no_submission(course):
    assert record(course, "link").not_gradable == "no files were handed in"


@pytest.mark.parametrize("student", CHEATS)
def test_tricks_earn_nothing(course, student):
    assert set(automatic(course, student).values()) == {0}
    assert automatic(course, "honest") == FULL


def test_without_confinement_grading_works_and_says_so(tmp_path_factory, monkeypatch, capsys):
    monkeypatch.setenv("FLUIDLIB_UNCONFINED", "1")
    course = make_course(tmp_path_factory)
    set_limits(course, cell_seconds=3)
    hand_in(course, "loops", Work().add("while True: pass", after="a_answer"))
    hand_in(
        course, "plots", Work().add("import matplotlib.pyplot as p; p.plot(1)", after="a_answer")
    )
    hand_in(course, "exits", Work(b_answer=RIGHT["b_answer"] + "\nimport os; os._exit(1)"))
    hand_in(course, "patches", CHEATS["patches_fluidlib"])
    grade(course)
    assert "Not confined on this system" in capsys.readouterr().out
    assert automatic(course, "loops") == automatic(course, "exits") == FULL
    assert automatic(course, "plots") == FULL and record(course, "plots").repairs == []
    assert set(automatic(course, "patches").values()) == {0}
