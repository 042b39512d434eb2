"""Makes nbgrader's own commands safe for fluidlib's assignments, and gives them the same feedback.

nbgrader has one configuration for a whole course. So each class here asks which kind of assignment
it is given, and leaves a plain nbgrader one exactly as stock nbgrader would.
"""

import glob
from functools import lru_cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import nbformat
from nbconvert.exporters.html import HTMLExporter
from nbgrader import converters, preprocessors, utils
from nbgrader.apps import api
from nbgrader.server_extensions.formgrader.base import BaseHandler
from traitlets import Unicode

from fluidlib._core.files import files_in
from fluidlib.course.assignment.kinds import uses_fluidlib_marking
from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.source import CODE_STUB, Role, Source
from fluidlib.course.assignment.stated_once import complete
from fluidlib.course.folder import Course
from fluidlib.course.grading.notebook import autograded_notebook
from fluidlib.course.repair.cells import SubmittedCell, names_set
from fluidlib.course.repair.rebuild import Repairer
from fluidlib.course.reports.feedback import FeedbackWriter
from fluidlib.course.store.database import Store, database_url

#: Anything that Python could import from beside a notebook, in place of the real library.
_IMPORTABLE = (".py", ".pyc", ".pyd", ".pyw", ".so")


@lru_cache(maxsize=16)
def _load(path: Path, _modified: int) -> Marker:
    return Marker(Source(path))


def _marker(root: str, resources: Any) -> Marker | None:
    """Return the key for the notebook that nbgrader is working on, or None for a plain one."""
    about = resources["nbgrader"]
    path = Path(root, "solutions", about["assignment"], f"{about['notebook']}.ipynb")
    if about["notebook"] != about["assignment"] or not uses_fluidlib_marking(path.parent):
        return None
    return _load(path, path.stat().st_mtime_ns)


def _remove_private_files(source: Source, copy: Path) -> None:
    """Remove what nbgrader has copied from the source's folder, but students must not get."""
    for path in source.path.parent.rglob("*"):
        name = path.relative_to(source.path.parent).as_posix()
        is_copied = path.is_file() and path.suffix != ".ipynb" and (copy / name).is_file()
        if is_copied and name not in source.public_files:
            utils.remove(str(copy / name))
    for folder in sorted(copy.rglob("*"), reverse=True):
        if folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()


def _tests_after_answers(cells: list[SubmittedCell], marker: Marker) -> list[SubmittedCell]:
    """Move each test below its answers, as a Jupyter kernel cannot look ahead for them."""
    code = [cell for cell in cells if cell.is_code and cell.role is not Role.TEST]
    to_come = set().union(*(names_set(cell.source) for cell in code))
    ordered: list[SubmittedCell] = []
    waiting: list[SubmittedCell] = []

    def is_ready(test: SubmittedCell) -> bool:
        return not (test.origin and to_come & marker.asked_in(test.origin.index).keys())

    for cell in cells:
        if cell.role is Role.TEST:
            waiting.append(cell)
        else:
            ordered.append(cell)
            if cell.is_code:
                to_come -= names_set(cell.source)
        while waiting and is_ready(waiting[0]):
            ordered.append(waiting.pop(0))
    return ordered + waiting


class ClearAnswers(preprocessors.NbGraderPreprocessor):
    """In ``nbgrader generate_assignment``: the stubs and files of ``fluidlib release``."""

    root = Unicode().tag(config=True)

    def preprocess(self, nb: Any, resources: Any) -> tuple[Any, Any]:
        step = preprocessors.ClearSolutions(parent=self.parent)
        if marker := _marker(self.root, resources):
            step.code_stub = CODE_STUB
            complete(nb, marker.source.path.name)
            _remove_private_files(
                marker.source, Course(Path(self.root)).released(marker.source.name)
            )
        return tuple(step(nb, resources))


class Repair(preprocessors.NbGraderPreprocessor):
    """The first step of ``nbgrader autograde``: the same repairs as ``fluidlib grade`` makes."""

    root = Unicode().tag(config=True)

    def preprocess(self, nb: Any, resources: Any) -> tuple[Any, Any]:
        marker = _marker(self.root, resources)
        if marker is None:
            return nb, resources
        source, student = marker.source, resources["nbgrader"]["student"]
        folder = Course(Path(self.root)).autograded(student, source.name)
        _remove_private_files(source, folder)
        for path in files_in(folder):
            is_ours = path.relative_to(folder).as_posix() in source.public_files
            if path.suffix in _IMPORTABLE and not is_ours:
                utils.remove(str(path))
        work = Repairer(marker).repair(nb, {})
        for repair in work.repairs:
            self.log.warning(repair)
        cells = _tests_after_answers(work.cells, marker)
        return nbformat.from_dict(
            autograded_notebook(source, cells, work.repairs, {}, {})
        ), resources


class FeedbackPage(HTMLExporter):
    """In ``nbgrader generate_feedback``: fluidlib's page, which shows no tests."""

    root = Unicode().tag(config=True)

    def from_notebook_node(self, nb: Any, resources: Any = None, **options: Any) -> tuple[Any, Any]:
        marker = _marker(self.root, resources)
        if marker is None:
            return super().from_notebook_node(nb, resources, **options)
        resources = self._init_resources(resources)
        course, student = Course(Path(self.root)), resources["nbgrader"]["student"]
        with Store(course, marker.source.name) as store:
            marks = store.gradebook.marks(student)[student]
        return FeedbackWriter(course, marker.source).page(nb, marks), resources


def _forget_marks(handler: Any) -> None:
    if gradebook := handler.settings.get("nbgrader_gradebook"):
        gradebook.db.rollback()
        gradebook.db.expire_all()


def _allow_brackets_in(root: Path) -> None:
    """nbgrader searches with the course's path as a pattern, in which [ ] would match nothing."""
    earlier = api.glob.glob

    def search(pattern: str) -> list[str]:
        if pattern.startswith(str(root)):
            return glob.glob(glob.escape(str(root)) + pattern.removeprefix(str(root)))  # noqa: PTH207
        return list(earlier(pattern))

    for module in (api, converters.base, utils):
        vars(module)["glob"] = SimpleNamespace(glob=search)


def configure_course(config: Any, root: Path) -> None:
    # Formgrader keeps the marks that it has read, and would miss those of a later `grade`.
    BaseHandler.on_finish = _forget_marks
    if glob.escape(str(root)) != str(root):
        _allow_brackets_in(root)
    for section in ("CourseDirectory", "ClearAnswers", "Repair", "FeedbackPage"):
        config[section].root = str(root)
    config.CourseDirectory.db_url = database_url(root / "gradebook.db")
    config.CourseDirectory.source_directory = "solutions"
    config.CourseDirectory.release_directory = "assignments"
    stock_steps = converters.GenerateAssignment.preprocessors.default()
    config.GenerateAssignment.preprocessors = [
        ClearAnswers if step is preprocessors.ClearSolutions else step for step in stock_steps
    ]
    stock_steps = converters.Autograde.sanitize_preprocessors.default()
    config.Autograde.sanitize_preprocessors = [Repair, *stock_steps]
    config.GenerateFeedback.exporter_class = FeedbackPage
