"""Makes nbgrader's own commands safe in a fluidlib course, and gives them the same feedback."""

import contextlib
from functools import lru_cache
from pathlib import Path
from typing import Any

import nbformat
from nbconvert.exporters.exporter import Exporter
from nbgrader import preprocessors
from nbgrader.coursedir import CourseDirectory
from nbgrader.server_extensions.formgrader.base import BaseHandler
from traitlets import Unicode

from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.source import CODE_STUB, Template
from fluidlib.course.folder import Course
from fluidlib.course.grading import notebook as _autograded
from fluidlib.course.repair.rebuild import Repairer
from fluidlib.course.reports.feedback import feedback_page
from fluidlib.course.store.gradebook import Book

# Anything that Python could import from beside a notebook, in place of the real library.
_IMPORTABLE = ["*.py", "*.pyc", "*.pyd", "*.pyw", "*.so"]


@lru_cache(maxsize=16)
def _load(path: Path, changed: int) -> Marker:
    return Marker(Template(path))


def _marker(root: str, resources: Any) -> Marker:
    about = resources["nbgrader"]
    path = Path(root, "solutions", about["assignment"], f"{about['notebook']}.ipynb")
    return _load(path, path.stat().st_mtime_ns)


class Repair(preprocessors.NbGraderPreprocessor):
    """The first step of ``nbgrader autograde``: the same repairs as ``fluidlib grade`` makes."""

    root = Unicode().tag(config=True)

    def preprocess(self, nb: Any, resources: Any) -> tuple[Any, Any]:
        marker = _marker(self.root, resources)
        repaired = Repairer(marker).repair(nb)
        for repair in repaired.repairs:
            self.log.warning(repair)
        pieces = _autograded.tests_after_answers(repaired.pieces, marker)
        rebuilt = _autograded.notebook(marker.template, pieces, repaired.repairs, {}, {})
        return nbformat.from_dict(rebuilt), resources


class FeedbackPage(Exporter):
    """What ``nbgrader generate_feedback`` writes, in place of the notebook with its tests."""

    root = Unicode().tag(config=True)

    def _file_extension_default(self) -> str:
        return ".html"

    def from_notebook_node(self, nb: Any, resources: Any = None, **_: Any) -> tuple[Any, Any]:
        resources = self._init_resources(resources)
        course, about = Course(Path(self.root)), resources["nbgrader"]
        with contextlib.closing(Book(course.gradebook, about["assignment"])) as book:
            standing = book.standings(about["student"])[about["student"]]
        template, worked = _marker(self.root, resources).template, course.settings.worked_solutions
        return feedback_page(template, nb, standing, worked_solutions=worked), resources


def _forget_marks(handler: Any) -> None:
    if gradebook := handler.settings.get("nbgrader_gradebook"):
        gradebook.db.rollback()
        gradebook.db.expire_all()


def configure_course(config: Any, root: Path) -> None:
    # Formgrader keeps the marks that it has read, and would miss those of a later `grade`.
    BaseHandler.on_finish = _forget_marks
    config.CourseDirectory.root = config.Repair.root = config.FeedbackPage.root = str(root)
    config.CourseDirectory.source_directory = "solutions"
    config.CourseDirectory.release_directory = "assignments"
    # nbgrader would hand every other file of a source folder to the students.
    others = (path for path in root.glob("solutions/*/*") if path.suffix != ".ipynb")
    private = [path.name.replace("[", "[[]") for path in others if path.name != "data"]
    usual = CourseDirectory.ignore.default()
    config.CourseDirectory.ignore = [*usual, *_IMPORTABLE, *private]
    config.ClearSolutions.code_stub = CODE_STUB
    config.Autograde.sanitize_preprocessors = [
        Repair,
        preprocessors.OverwriteKernelspec,
        preprocessors.OverwriteCells,
        preprocessors.CheckCellMetadata,
    ]
    config.GenerateFeedback.exporter_class = FeedbackPage
    config.GenerateFeedback.preprocessors = []
