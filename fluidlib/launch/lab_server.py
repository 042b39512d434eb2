"""A student's own copy of the course, opened in JupyterLab."""

import hashlib
import json
import os
from pathlib import Path

from fluidlib._core.files import files_in, kit, notebooks_in, write
from fluidlib.launch import serve

_RECORD = ".fluidlib-copies.json"


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def copy_course(folder: Path) -> list[Path]:
    """Copy what is missing, and renew what nobody has changed.

    Returns the edited files of which the kit has a newer version. Those are left alone.
    """
    try:
        copied = dict(json.loads((folder / _RECORD).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        copied = {}  # then every existing file counts as edited
    kept = []
    parts = ("notebooks", "assignments", "widgets")
    for source in (path for part in parts for path in files_in(kit() / part)):
        name = source.relative_to(kit()).as_posix()
        target, newest = folder / name, _digest(source)
        if not target.exists() or _digest(target) == copied.get(name) != newest:
            write(target, source.read_bytes())
        if _digest(target) == newest:
            copied[name] = newest
        elif copied.get(name) != newest:
            kept.append(target)
    if folder.resolve() != kit():
        write(folder / _RECORD, json.dumps(copied, indent=1))
    return kept


def open_lab(folder: Path, *, browser: bool, port: int | None) -> int:
    arguments = [
        "jupyterlab",
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--ServerApp.open_browser={browser}",
        f"--LabApp.open_browser={browser}",
        # Otherwise the first thing a student sees is a question about Jupyter news.
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        f"--LabApp.app_settings_dir={Path(__file__).with_name('lab')}",
    ]
    if chapters := notebooks_in(folder / "notebooks"):
        first = chapters[0].relative_to(folder).as_posix()
        arguments.append(f"--LabApp.default_url=/lab/tree/{first}")
    if os.name != "nt":  # a login shell, which Jupyter may choose, would drop fluidlib from PATH
        shell = {"shell_command": [os.environ.get("SHELL") or "sh"]}
        arguments.append(f"--ServerApp.terminado_settings={shell!r}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        arguments.append("--allow-root")  # as in a container
    return serve(arguments, folder, port)
