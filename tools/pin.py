"""Pin the dependencies for every platform: ``python tools/pin.py [--upgrade]``. Needs uv."""

import subprocess
import sys
from pathlib import Path

COMPILE = ["uv", "pip", "compile", "pyproject.toml", "--universal", "--python-version=3.11"]
BARE = ["--no-header", "--no-annotate", "--quiet"]

if __name__ == "__main__":
    for options in (
        ["--extra=test", "--output-file=requirements/test.txt"],
        ["--constraint=requirements/test.txt", "--output-file=requirements/run.txt"],
    ):
        command = [*COMPILE, *BARE, *options, *sys.argv[1:]]
        subprocess.run(command, cwd=Path(__file__).resolve().parents[1], check=True)
