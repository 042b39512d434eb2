"""Reads what one student handed in: the files, those inside zips, and a notebook's JSON."""

import contextlib
import io
import json
import posixpath
import re
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import Any

from fluidlib._core.files import decode

LARGEST_MB, MOST_FILES, DEEPEST_ZIP = 50, 500, 3
#: Files that nbgrader's exchange puts beside a student's work.
TIMESTAMP, EXCHANGE_SECRET = "timestamp.txt", "submission_secret.txt"

#: A student's files, by their path within the submission.
Files = dict[str, bytes]

_LITTER_FOLDERS = {"__MACOSX", ".ipynb_checkpoints", "__pycache__", ".git", ".venv", "venv"}
_LITTER_FILES = {".DS_Store", "Thumbs.db", "desktop.ini", TIMESTAMP}


class NotGradable(Exception):
    """A submission cannot be marked. The message gives the cause."""


def is_litter(name: str) -> bool:
    """Whether a path is something that a program left, and not a student's work."""
    *folders, file = PurePosixPath(name.replace("\\", "/")).parts or ("",)
    return file.startswith("._") or file in _LITTER_FILES or not _LITTER_FOLDERS.isdisjoint(folders)


class _Collector:
    """Gathers files within the limits on size and number."""

    def __init__(self) -> None:
        self.files: Files = {}
        self._size = self._count = 0

    def _is_worth_reading(self, name: str, size: int) -> bool:
        if size <= 2**20 or re.search(r"ipynb|\.(zip|json|txt)$", name, re.IGNORECASE):
            return True
        may_be_used = re.search(r"\.(png|jpe?g|gif|webp|csv)$", name, re.IGNORECASE)
        return bool(may_be_used) and self._size + size < LARGEST_MB * 2**20 / 2

    def wants(self, name: str, size: int) -> bool:
        """Whether to read a file. Of a large one that cannot be used, only the name is kept."""
        if self._is_worth_reading(name, size):
            self._size += size
        else:
            self.files[name] = b"%PDF" if name.lower().endswith(".pdf") else b"?"
        self._count += 1
        if self._size > LARGEST_MB * 2**20 or self._count > MOST_FILES:
            raise NotGradable(f"it holds more than {LARGEST_MB} MB or {MOST_FILES} files")
        return name not in self.files

    def add(self, name: str, content: bytes, depth: int = 0) -> None:
        """Keep a file. A zip is opened in memory, so its names never reach the disk."""
        if not content.startswith(b"PK\3\4") or name.lower().endswith((".docx", ".xlsx", ".odt")):
            self.files[name] = content
            return
        if depth == DEEPEST_ZIP:
            raise NotGradable(f"it has zips within zips, more than {DEEPEST_ZIP} deep")
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                for entry in archive.infolist():
                    path = f"{name}/{entry.filename}"
                    if entry.is_dir() or is_litter(path) or not self.wants(path, entry.file_size):
                        continue
                    with archive.open(entry) as member:
                        self.add(path, member.read(entry.file_size), depth + 1)
        except (zipfile.BadZipFile, RuntimeError, OSError, EOFError, ValueError, zlib.error):
            self.files[name] = content


def with_zips_opened(files: Files) -> Files:
    collector = _Collector()
    for name, content in files.items():
        if collector.wants(name, len(content)):
            collector.add(name, content)
    return collector.files


def read_files(place: Path) -> Files:
    """Read a folder, or one file. Links are skipped, as one could point at the solutions."""
    if place.is_dir():
        paths = (path for path in sorted(place.rglob("*")) if not path.is_symlink())
        named = {path.relative_to(place).as_posix(): path for path in paths}
    else:
        named = {place.name: place}
    collector = _Collector()
    for name, path in named.items():
        if path.is_file() and not is_litter(name):
            try:
                if collector.wants(name, path.stat().st_size):
                    collector.add(name, path.read_bytes())
            except OSError as error:
                raise NotGradable(f"{name} cannot be opened: {error.strerror}") from None
    return collector.files


def read_notebook(content: bytes) -> dict[str, Any]:
    """Return a notebook's JSON, with only real cells in it, or raise ``NotGradable``."""
    if not content.strip():
        raise NotGradable("the file is empty")
    if content.lstrip().startswith(b"%PDF"):
        raise NotGradable("it is a PDF, not a notebook")
    if content.startswith(b"PK"):
        raise NotGradable("it is an office document, or a zip that is damaged or has a password")
    text = decode(content).lstrip("\ufeff \t\r\n")
    if text.startswith("<"):
        raise NotGradable("it is a web page (an HTML export), not a notebook")
    if not text.startswith("{"):
        raise NotGradable("it is not a notebook")
    try:
        notebook: dict[str, Any] = json.JSONDecoder(strict=False).raw_decode(text)[0]
    except (ValueError, RecursionError):
        raise NotGradable("the notebook is cut off or damaged (not valid JSON)") from None
    with contextlib.suppress(KeyError, TypeError, IndexError, AttributeError):  # nbformat 3
        cells = notebook["worksheets"][0]["cells"]
        notebook["cells"] = [
            cell | {"source": cell.get("input", cell.get("source"))} for cell in cells
        ]
    if not isinstance(notebook.get("cells"), list):
        raise NotGradable("it is JSON, but not a notebook")
    notebook["cells"] = [cell for cell in notebook["cells"] if isinstance(cell, dict)]
    return notebook


def readable_notebooks(files: Files) -> dict[str, dict[str, Any]]:
    notebooks = {}
    for name, content in files.items():
        with contextlib.suppress(NotGradable):
            notebooks[name] = read_notebook(content)
    return notebooks


def text_of(source: Any) -> str:
    """Return a cell's source, or an output, as one string. Anything else gives an empty one."""
    if isinstance(source, list):
        source = "".join(line for line in source if isinstance(line, str))
    text = source if isinstance(source, str) else ""
    return text.replace("\r\n", "\n").encode("utf-8", "replace").decode()


def text_at(data: Any, *keys: str) -> str:
    """Follow keys into JSON of any shape, and return the text there, or an empty string."""
    for key in keys:
        data = data.get(key) if isinstance(data, dict) else None
    return text_of(data)


def grade_id(cell: Any) -> str:
    return text_at(cell, "metadata", "nbgrader", "grade_id")


def squeezed(text: str) -> str:
    """Return a text with each run of white space as one space."""
    return " ".join(text.split())


def copy_number(name: str) -> int:
    """Return the number that a browser or platform gave a later copy, as in “tank (2).ipynb”."""
    found = re.search(r"(?:\(|-|_|Copy)(\d{1,4})\)?\.ipynb$", name)
    return int(found[1]) if found else 0


def files_beside(notebook: str, files: Files) -> Files:
    """Return the other files in a notebook's folder and below it, by their path from there."""
    folder = posixpath.join(posixpath.dirname(notebook), "")
    beside = {}
    for name, content in files.items():
        path = name.removeprefix(folder)
        # A name from inside a zip could lead out of the folder.
        is_safe = not ({"", ".."} & set(path.split("/")) or {"\\", ":", "\0"} & set(path))
        if name.startswith(folder) and is_safe and not path.endswith((".ipynb", EXCHANGE_SECRET)):
            beside[path] = content
    return beside
