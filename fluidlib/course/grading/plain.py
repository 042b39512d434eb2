"""Has stock nbgrader mark a submission of a plain nbgrader assignment."""

from collections.abc import Mapping
from typing import Any

import nbgrader

from fluidlib.course.assignment.plain import NbgraderFailure, PlainSource, edited_answers
from fluidlib.course.assignment.recognition import Recogniser
from fluidlib.course.grading.doubts import NOT_ON_THIS_MACHINE
from fluidlib.course.grading.submission import Graded
from fluidlib.course.names import cell_key
from fluidlib.course.store.database import Store
from fluidlib.course.store.gradebook import Grade
from fluidlib.course.submission import (
    Files,
    NotGradable,
    grade_id,
    read_files,
    read_notebook,
    readable_notebooks,
)

_MACHINE_ERRORS = ("ModuleNotFoundError", "FileNotFoundError")


class PlainGrader:
    """It writes to the store, as nbgrader does, so only one thread may use it."""

    def __init__(self, source: PlainSource, store: Store) -> None:
        self._source, self._store = source, store
        self._recogniser = Recogniser(store.course, source.name)
        self.version = f"nbgrader {nbgrader.__version__}"

    def _notebooks(self, files: Files) -> dict[str, dict[str, Any]]:
        """Return the expected notebooks that are there. nbgrader gives a missing one zero in
        silence, so where the work may be in another file, raise ``NotGradable`` instead."""
        name, expected = self._source.name, [f"{stem}.ipynb" for stem in self._source.notebooks]
        found = {}
        for file_name in filter(files.__contains__, expected):
            try:
                found[file_name] = read_notebook(files[file_name])
            except NotGradable as cause:
                raise NotGradable(f"{file_name}: {cause}") from None
            origin, _ = self._recogniser.origin(file_name, found[file_name])
            if origin != name:
                raise NotGradable(f"{file_name}: it is not a notebook of {name}")
        missing = [file_name for file_name in expected if file_name not in found]
        others = readable_notebooks({key: files[key] for key in files if key not in found})
        unknown = [key for key in files if key.endswith((".ipynb", ".pdf")) and key not in found]
        if missing and (not found or any(self._may_be(missing, key, others) for key in unknown)):
            handed_in = ", ".join(list(files)[:4]) or "nothing"
            raise NotGradable(f"there is no {missing[0]} among what was handed in: {handed_in}")
        unread = [key for key in unknown if key not in others and key.endswith(".pdf")]
        unread = [key for key in unread if not (self._source.folder / key).exists()]
        if unread and not any(map(edited_answers, found.values())):
            raise NotGradable(f"the notebook has no answers, but {unread[0]} may hold the work")
        return found

    def _doubts(self, student: str, grades: Mapping[str, Grade]) -> dict[str, str]:
        """Find the points that may have been lost through no fault in the student's answers."""
        name, doubts = self._source.name, {}
        tests = {cell.name for cell in self._source.graded_cells if not cell.by_hand}
        autograded = read_files(self._store.course.autograded(student, name))
        for stem in self._source.notebooks:
            if f"{stem}.ipynb" not in autograded:
                continue
            cells = read_notebook(autograded[f"{stem}.ipynb"])["cells"]
            outputs = (output for cell in cells for output in cell.get("outputs", ()))
            lacking = [o["evalue"] for o in outputs if o.get("ename") in _MACHINE_ERRORS]
            for cell in self._source.notebooks[stem].cells:
                key = cell_key(name, stem, grade_id(cell))
                if key in tests and grades[key].auto is None:
                    doubts[key] = "this test is missing from the notebook, so it was not run"
                elif key in tests and lacking and grades[key].auto != grades[key].out_of:
                    doubts[key] = f"it {NOT_ON_THIS_MACHINE} ({lacking[0][:100]})"
        return doubts

    def _may_be(self, missing: list[str], file_name: str, notebooks: dict[str, Any]) -> bool:
        """Whether a file may hold the work for a missing notebook, and is not just a spare copy."""
        if file_name not in notebooks:
            return not (self._source.folder / file_name).exists()
        _, origin = self._recogniser.origin(file_name, notebooks[file_name])
        return origin in missing or not origin

    def grade(self, student: str, files: Files) -> Graded:
        if "+" in student:
            raise NotGradable("nbgrader allows no + in the name of a student's folder; rename it")
        store, notebooks = self._store, self._notebooks(files)
        if old := store.gradebook.marks(student).get(student):
            # nbgrader would keep the old score of a cell that the new work lacks.
            store.gradebook.enter(student, {}, {cell: g.waiting for cell, g in old.grades.items()})
        store.commit()  # nbgrader has a connection of its own
        try:
            self._source.autograde(student)
        except NbgraderFailure as failure:
            raise NotGradable(f"nbgrader failed on it: {failure}") from failure
        grades = store.gradebook.marks(student)[student].grades
        missing = [stem for stem in self._source.notebooks if f"{stem}.ipynb" not in notebooks]
        repairs = [f"{stem}.ipynb was not handed in, and counts as zero." for stem in missing]
        if spare := [key for key in files if key.endswith(".ipynb") and key not in notebooks]:
            repairs.append(f"Also handed in, but not marked: {', '.join(spare[:4])}.")
        return Graded(
            scores={cell: grade.auto for cell, grade in grades.items()},
            files={},  # nbgrader has written them
            repairs=repairs,
            doubts=self._doubts(student, grades),
            blank=not any(map(edited_answers, notebooks.values())),
        )
