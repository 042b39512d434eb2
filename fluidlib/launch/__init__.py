"""Starts the two servers: JupyterLab for study, Voilà for the classroom. Both stay on loopback."""

import os
import signal
import subprocess
import sys
from pathlib import Path


def serve(arguments: list[str], folder: Path, port: int | None, **environment: str) -> int:
    """Run ``python -m <arguments>`` until it ends, and return its exit status."""
    # The kernel is started as plain "python", which must be ours even if no venv is activated.
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    ports = [] if port is None else [f"--port={port}"]
    server = subprocess.Popen(
        [sys.executable, "-P", "-m", *arguments, *ports],
        cwd=folder,
        env=os.environ | {"PATH": path} | environment,
    )
    signal.signal(signal.SIGTERM, lambda *_: server.terminate())
    while True:
        try:
            return server.wait()
        except KeyboardInterrupt:
            continue  # the server got the same Ctrl+C, and decides for itself
