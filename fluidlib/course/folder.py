"""A course folder: where things are in it."""

import contextlib
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from filelock import FileLock, Timeout

from fluidlib._core.files import UserError
from fluidlib.course.settings import Settings, read_settings


class Course:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.gradebook = self.root / "gradebook.db"
        #: Working files: the cache, the lock and the log. No mark depends on anything in it.
        self.private = self.root / ".fluidlib"

    @classmethod
    def here(cls) -> "Course":
        """Return the course that the current folder is in."""
        for folder in (Path.cwd(), *Path.cwd().parents):
            if (folder / "solutions").is_dir():
                return cls(folder)
        raise UserError(
            "This is not a course folder. Go to yours with cd, or make one with: fluidlib init DIR"
        )

    @cached_property
    def settings(self) -> Settings:
        return read_settings(self.root / "course.toml")

    @property
    def has_gradebook(self) -> bool:
        """Whether this folder has a class. The kit itself has only solutions to release."""
        return (self.root / "nbgrader_config.py").is_file()

    def require_gradebook(self) -> None:
        if not self.has_gradebook:
            raise UserError("This is the kit itself. Make a course to grade in: fluidlib init DIR")

    def names(self) -> list[str]:
        """Return the assignments: the folders in ``solutions/`` that hold a notebook."""
        folders = {notebook.parent.name for notebook in self.root.glob("solutions/*/*.ipynb")}
        return sorted(name for name in folders if not name.startswith("."))

    def students(self, name: str) -> list[str]:
        """Return everyone with a folder for this assignment in ``submitted/``."""
        folders = (self.root / "submitted").glob("*")
        return sorted(folder.name for folder in folders if (folder / name).is_dir())

    def source(self, name: str) -> Path:
        if name not in self.names():
            raise UserError(
                f"There is no assignment “{name}”. Choose from {', '.join(self.names())}."
            )
        return self.root / "solutions" / name

    def released(self, name: str) -> Path:
        return self.root / "assignments" / name

    def submitted(self, student: str, name: str) -> Path:
        return self.root / "submitted" / student / name

    def autograded(self, student: str, name: str) -> Path:
        return self.root / "autograded" / student / name

    def feedback(self, student: str, name: str) -> Path:
        return self.root / "feedback" / student / name

    def report(self, name: str) -> Path:
        return self.root / "reports" / f"{name}.html"

    def set_aside(self, path: Path) -> Path:
        """Move somebody's work to ``earlier/`` instead of overwriting it, and return where to."""
        place, number = self.root / "earlier" / path.relative_to(self.root), 1
        while (target := place.with_name(f"{place.stem}-{number}{place.suffix}")).exists():
            number += 1
        target.parent.mkdir(parents=True, exist_ok=True)
        return path.rename(target)

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other fluidlib commands out. The system lifts the lock if this one is killed."""
        if not self.has_gradebook:
            yield
            return
        self.private.mkdir(exist_ok=True)
        lock = FileLock(self.private / "lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            raise UserError(
                "Another fluidlib command is running in this course. Try again when it has ended."
            ) from None
        try:
            yield
        finally:
            lock.release()
