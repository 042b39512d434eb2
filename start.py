"""Set up the course in .venv, then open it. Needs nothing but Python 3.11 or newer.

python start.py [ARGS]    open the course in JupyterLab; ARGS go to `fluidlib lab`
python start.py test      run every test; further arguments go to pytest
"""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
VENV = HERE / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
INSTALLED = VENV / "fluidlib-installed.txt"  # written last, so it vouches for a whole install
OLDEST_PYTHON = (3, 11)


def fingerprint(requirements: Path) -> str:
    """Changes when the pins do, or when the folder moves, which breaks a virtual environment."""
    parts = [requirements.read_bytes(), (HERE / "pyproject.toml").read_bytes(), os.fsencode(HERE)]
    return hashlib.sha256(b"\0".join(parts)).hexdigest()


def works(module: str) -> bool:
    try:
        probe = subprocess.run([str(PYTHON), "-I", "-c", "import " + module], capture_output=True)
    except OSError:
        return False
    return probe.returncode == 0


def step(title: str, command: "list[str]", advice: str) -> None:
    print("\n" + title, flush=True)
    if subprocess.run(command, cwd=HERE).returncode != 0:
        sys.exit("\nThat step failed; the reason is above. " + advice)


def set_up(kind: str) -> None:
    requirements = HERE / "requirements" / (kind + ".txt")
    done = INSTALLED.read_text(encoding="utf-8").split() if INSTALLED.exists() else []
    if fingerprint(requirements) in done and works("fluidlib"):
        return
    print("Setting up. This happens once, takes a few minutes and needs the internet.")
    unfinished = VENV / "fluidlib-unfinished.txt"
    # An install that was cut off can leave half a package, which pip would take for a whole one.
    if unfinished.exists() or not works("fluidlib"):
        ours = unfinished.exists() or (VENV / "pyvenv.cfg").exists()
        if not ours and any(VENV.glob("*")):
            sys.exit(str(VENV) + " is not a virtual environment. Move it, and start again.")
        shutil.rmtree(VENV, ignore_errors=True)
    VENV.mkdir(exist_ok=True)
    unfinished.touch()
    INSTALLED.unlink(missing_ok=True)
    if not works("pip"):
        step(
            "[1/3] Making a private Python in .venv",
            [sys.executable, "-m", "venv", str(VENV)],
            "On Debian or Ubuntu, run: sudo apt install python3-venv",
        )
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "--no-deps"]
    again = "Check your internet connection and free disk space, then run this command again."
    step("[2/3] Installing Jupyter and the libraries", [*pip, "-r", str(requirements)], again)
    step("[3/3] Installing fluidlib", [*pip, "--quiet", "--editable", str(HERE)], again)
    # The test pins include the pins for running the course.
    covered = {requirements, requirements.with_name("run.txt")}
    INSTALLED.write_text("\n".join(fingerprint(path) for path in covered), encoding="utf-8")
    unfinished.unlink()


def run(command: "list[str]", folder: Path) -> int:
    path = os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")])
    child = subprocess.Popen([str(PYTHON), *command], cwd=folder, env=dict(os.environ, PATH=path))
    signal.signal(signal.SIGTERM, lambda *_: child.terminate())
    signal.signal(signal.SIGINT, lambda *_: None)  # the child gets Ctrl+C too, and acts on it
    return child.wait()


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("This is Python " + sys.version.split()[0] + ". Install 3.11 or newer: python.org")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    testing = arguments[:1] == ["test"]
    if testing and not (HERE / "tests").is_dir():
        sys.exit("This copy of the course comes without tests. Run: python start.py")
    try:
        set_up("test" if testing else "run")
    except KeyboardInterrupt:
        sys.exit("\nStopped. Run the same command again to finish the set-up.")
    if testing:
        return run(["-m", "pytest", "--numprocesses=auto", *arguments[1:]], HERE)
    return run(["-P", "-m", "fluidlib", "lab", *arguments], Path.cwd())


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
