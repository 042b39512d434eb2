"""``fluidlib handout``: a zip that runs with one command, and holds no solution."""

import contextlib
import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import fluidlib
from fluidlib._core.files import UserError, files_in, kit, read_text, write
from fluidlib.course.assignment.source import Template
from fluidlib.course.authoring.release import release
from fluidlib.course.folder import Course
from fluidlib.course.store.gradebook import Book

FOLDER = "fluidlib-handout"

_SIGNATURE = b"Made by fluidlib handout"
_STAMP = (2020, 1, 1, 0, 0, 0)  # so that the same course gives the same zip
#: What the package holds of model answers and keys.
_PRIVATE = ("_kit", "course/starters", "course/demo/synthetic.py")
_KEY = re.compile(rb"(###|===) BEGIN (SOLUTION|HIDDEN TESTS|MARK SCHEME)")
_README = """# Fluid mechanics

You need Python 3.11 or newer, from python.org. Unpack the whole zip, open a terminal in this
folder, and run:

    python start.py

If there is no `python`, type `py` on Windows or `python3` on macOS and Linux. The first start
takes a few minutes and needs the internet; later ones do not. The course opens in your browser.

**Your work is saved in `fluidlib-course`, in your home folder**, not in this one. To keep it
somewhere else, name the place each time: `python start.py DIR`. When you get a newer zip, start
that one in the same way: it adds what is new, and keeps everything that you have edited.

To stop, save your notebooks and press Ctrl+C twice in the terminal.
"""
_HAND_IN = """
## Assignments

Type your student id in the first answer cell: it picks your own numbers. The check under each part
says whether your answers can be read. Save, and hand in the notebook itself, not a PDF:

"""


def _files_in(folder: Path) -> Iterator[tuple[str, Path]]:
    """The files below a folder, by relative name, without Python's caches."""
    for path in files_in(folder):
        if path.parent.name != "__pycache__":
            yield path.relative_to(folder).as_posix(), path


def _library() -> dict[str, bytes]:
    return {
        f"fluidlib/{name}": path.read_bytes()
        for name, path in _files_in(Path(fluidlib.__file__).parent)
        if not any(Path(name).is_relative_to(private) for private in _PRIVATE)
    }


def _project(present: set[str]) -> str:
    """The kit's pyproject.toml, less the developers' tools and the folders that stay behind."""
    tables = re.split(r"(?m)^(?=\[)", read_text(kit() / "pyproject.toml"))
    text = "".join(table for table in tables if not re.match(r"\[tool\.(?!hatch)", table))
    absent = "|".join({"notebooks", "assignments", "solutions"} - present)
    return re.sub(rf"(?m)^({absent}) = .*\n", "", text).rstrip() + "\n"


def _is_released(course: Course, template: Template) -> bool:
    """Whether assignments/ and the gradebook hold this very version."""
    target = course.release(template.name)
    if not target.is_file() or read_text(target).replace("\r\n", "\n") != template.released_text:
        return False
    for name, source in template.data_files.items():
        copy = target.parent / name
        if not copy.is_file() or copy.read_bytes() != source.read_bytes():
            return False
    if not course.has_gradebook:
        return True
    with contextlib.closing(Book(course.gradebook, template.name)) as book:
        return book.knows(template)


def _course_files(course: Course, templates: Sequence[Template]) -> dict[str, bytes]:
    sources = {f"notebooks/{name}": path for name, path in _files_in(course.root / "notebooks")}
    for template in templates:
        place = f"assignments/{template.name}"
        sources[f"{place}/{template.name}.ipynb"] = course.release(template.name)
        for name, path in _files_in(template.path.parent / "data"):
            sources[f"{place}/data/{name}"] = path
    files = {name: path.read_bytes() for name, path in sources.items()}
    for name, content in files.items():
        if found := _KEY.search(content):
            raise UserError(
                f"No handout was made: {sources[name].relative_to(course.root)} holds "
                f"“{found[0].decode()}”, so it may give answers away. Move it out of that folder."
            )
    return files


def _zipped(files: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.comment = _SIGNATURE
        for name, content in sorted(files.items()):
            entry = zipfile.ZipInfo(f"{FOLDER}/{name}", _STAMP)
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _target(course: Course, out: Path | None) -> Path:
    target = out or course.root
    if target.is_dir():
        target /= "handout.zip"
    elif target.suffix.lower() != ".zip":
        target = target.with_name(f"{target.name}.zip")
    if target.exists() and not target.read_bytes().endswith(_SIGNATURE):
        raise UserError(f"{target} exists, and is not an earlier handout. Choose another name.")
    if any(target.resolve().is_relative_to(course.root / f) for f in ("notebooks", "solutions")):
        raise UserError(f"{target} would end up in later handouts. Put it in another folder.")
    return target


def handout(course: Course, names: Sequence[str], out: Path | None) -> Iterator[str]:
    """Zip the chapters with these assignments, or else with all that have been released."""
    target = _target(course, out)
    chosen = list(dict.fromkeys(names)) or [n for n in course.names() if course.release(n).exists()]
    templates = [Template(course.solution(name)) for name in chosen]
    with course.locked() if course.has_gradebook else contextlib.nullcontext():
        for template in templates:
            if not _is_released(course, template):
                yield f"assignments/ does not hold the latest {template.name}. Releasing it first."
                yield from release(course, template.name)
        files = _course_files(course, templates)
    chapters = sum(bool(re.fullmatch(r"notebooks/.*\.ipynb", name)) for name in files)
    listed = "".join(f"- {t.title}: `assignments/{t.name}/{t.name}.ipynb`\n" for t in templates)
    files["pyproject.toml"] = _project({name.partition("/")[0] for name in files}).encode()
    files["README.md"] = (_README + (listed and _HAND_IN + listed)).encode()
    for name in ("start.py", "requirements/run.txt"):
        files[name] = (kit() / name).read_bytes()
    write(target, content := _zipped(files | _library()))
    if not names and (drafts := [name for name in course.names() if name not in chosen]):
        yield f"Left out, as not released yet: {', '.join(drafts)}."
    yield (
        f"Wrote {target} ({len(content) / 1e6:.1f} MB), without solutions: {chapters} course "
        f"notebooks, and {', '.join(chosen) or 'no assignments'}."
    )
    yield "Students unpack it and run: python start.py"
    if chosen:
        yield f"When the work is in: fluidlib grade {chosen[0] if len(chosen) == 1 else 'NAME'} ZIP"
