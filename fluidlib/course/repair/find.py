"""Finds the notebook with the work among whatever a student handed in."""

import contextlib
import io
import json
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import Any

from fluidlib._core.files import decode
from fluidlib.course.repair.rebuild import NotGradable, Repaired, Repairer

LARGEST_MB, MOST_FILES, DEEPEST_ZIP = 50, 500, 3

#: A student's files, by their path within the submission.
Files = dict[str, bytes]


def is_litter(name: str) -> bool:
    *folders, file = PurePosixPath(name.replace("\\", "/")).parts or ("",)
    ignored = {"__MACOSX", ".ipynb_checkpoints", "__pycache__", ".git", ".venv", "venv"}
    system = file.startswith("._") or file in (".DS_Store", "Thumbs.db", "desktop.ini")
    return system or file == "timestamp.txt" or bool(ignored.intersection(folders))


class _Collector:
    def __init__(self) -> None:
        self.files: Files = {}
        self._size = self._count = 0

    def wants(self, name: str, size: int) -> bool:
        """Whether to read a file. Of a large one that is no notebook, only the name is kept."""
        if size > 2**20 and not re.search(r"ipynb|\.(zip|json|txt)$", name, re.IGNORECASE):
            self.files[name], size = b"%PDF" if name.lower().endswith(".pdf") else b"?", 0
        self._size, self._count = self._size + size, self._count + 1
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
                    if not (entry.is_dir() or is_litter(path)) and self.wants(
                        path, entry.file_size
                    ):
                        with archive.open(entry) as member:
                            self.add(path, member.read(entry.file_size), depth + 1)
        except (zipfile.BadZipFile, RuntimeError, OSError, EOFError, ValueError, zlib.error):
            self.files[name] = content


def read_files(place: Path) -> Files:
    """The files in a folder, or one file. Links are skipped: one could point at the solutions."""
    collector = _Collector()
    for path in sorted(place.rglob("*")) if place.is_dir() else [place]:
        name = path.relative_to(place).as_posix() if path != place else path.name
        if path.is_file() and not (path != place and path.is_symlink()) and not is_litter(name):
            try:
                if collector.wants(name, path.stat().st_size):
                    collector.add(name, path.read_bytes())
            except OSError as error:
                raise NotGradable(f"{name} cannot be opened: {error.strerror}") from None
    return collector.files


def _as_notebook(content: bytes) -> dict[str, Any]:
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
        notebook = json.JSONDecoder(strict=False).raw_decode(text)[0]
    except (ValueError, RecursionError):
        raise NotGradable("the notebook is cut off or damaged (not valid JSON)") from None
    with contextlib.suppress(KeyError, TypeError, IndexError, AttributeError):  # nbformat 3
        cells = notebook["worksheets"][0]["cells"]
        notebook["cells"] = [
            cell | {"source": cell.get("input", cell.get("source"))} for cell in cells
        ]
    if not isinstance(notebook.get("cells"), list):
        raise NotGradable("it is JSON, but not a notebook")
    return dict(notebook)


def _copy_number(name: str) -> int:
    """Browsers and platforms number later copies: “tank (2).ipynb”, “tank-2.ipynb”."""
    found = re.search(r"(?:\(|-|Copy)(\d{1,4})\)?\.ipynb$", name)
    return int(found[1]) if found else 0


def _notes(name: str, notebook: dict[str, Any], rivals: list[str], own: str) -> Iterator[str]:
    if rivals:
        yield f"{name} was marked. Also handed in, with no more answers: {', '.join(rivals[:4])}."
    elif name != own:
        yield f"The work was found in {name}."
    try:
        kernel = notebook["metadata"]["kernelspec"]["name"]
    except (KeyError, TypeError):
        kernel = "python3"
    if kernel != "python3":
        yield "The notebook was saved with another kernel; the assignment's was used."


def find_work(files: Files, repairer: Repairer) -> Repaired:
    """The repaired notebook with the most answers, or ``NotGradable`` with the cause."""
    usable, causes = [], {}
    for name, content in files.items():
        try:
            notebook = _as_notebook(content)
            usable.append((name, notebook, repairer.repair(notebook)))
        except NotGradable as cause:
            causes[name] = f"{name}: {cause}"
    if not usable:
        raise NotGradable("; ".join(list(causes.values())[:3]) or "no files were handed in")
    own = f"{repairer.template.name}.ipynb"

    def merit(found: tuple[str, Any, Repaired]) -> tuple[float, int, bool, int]:
        name = found[0]
        return found[2].work, _copy_number(name), PurePosixPath(name).name == own, -name.count("/")

    name, notebook, best = max(usable, key=merit)
    # Beside an untouched notebook, any other file may hold the work. That is no zero.
    ours = {*repairer.template.data_files, "submission_secret.txt"}
    doubts = [cause for other, cause in causes.items() if other not in ours]
    if doubts and not best.work:
        raise NotGradable(f"{name} has no answers; {doubts[0]}")
    rivals = [other for other, _, _ in usable if other != name]
    best.repairs[:0] = _notes(name, notebook, rivals, own)
    best.repairs += [f"Not used: {doubt}." for doubt in doubts[:3] if ".ipynb:" in doubt]
    return best
