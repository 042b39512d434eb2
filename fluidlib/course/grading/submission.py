"""One submission's way from its files to its marks. ``SubmissionGrader.grade`` lists the steps."""

import json
import threading
from dataclasses import asdict, dataclass, field
from pathlib import Path

import fluidlib
from fluidlib._core.files import digest
from fluidlib.course.assignment.marker import Marker, TestResult
from fluidlib.course.assignment.source import Role, Source
from fluidlib.course.grading.doubts import find_doubts, other_numbers
from fluidlib.course.grading.notebook import autograded_notebook
from fluidlib.course.grading.steps import Plan
from fluidlib.course.repair.find import find_work
from fluidlib.course.repair.rebuild import Repairer, Work
from fluidlib.course.sandbox.job import Outcome
from fluidlib.course.sandbox.supervisor import Supervisor
from fluidlib.course.store.cache import RunCache
from fluidlib.course.submission import Files
from fluidlib.marking.givens import tidy_id
from fluidlib.marking.marks import Mark


@dataclass
class Graded:
    """A submission that has been marked, and is ready to be stored."""

    #: The automatic score of each graded cell. None leaves it to a person.
    scores: dict[str, float | None]
    #: The files to put in the student's folder in ``autograded/``.
    files: Files
    repairs: list[str]
    blank: bool
    #: The reason for each cell whose automatic score a person must check.
    doubts: dict[str, str] = field(default_factory=dict)
    student_id: str = ""
    marks: list[Mark] = field(default_factory=list)


def _scores(work: Work, tests: dict[str, TestResult]) -> dict[str, float | None]:
    scores: dict[str, float | None] = {}
    for cell in work.cells:
        origin = cell.origin
        if origin is None or origin.points is None:
            continue
        if origin.name in tests:
            scores[origin.name] = tests[origin.name].points
        elif origin.role is Role.WRITTEN and cell.source == origin.released:
            scores[origin.name] = 0.0
        else:
            scores[origin.name] = None
    return scores


class SubmissionGrader:
    """Grades submissions of a fluidlib assignment. Several threads may use it at once."""

    def __init__(
        self, source: Source, supervisor: Supervisor, cache: RunCache | None = None
    ) -> None:
        self._source, self._supervisor, self._cache = source, supervisor, cache
        self._marker = Marker(source)
        self._repairer = Repairer(self._marker)
        # Parsing and marking change the process's output, warnings and current folder for a moment.
        self._one_at_a_time = threading.Lock()
        package = Path(fluidlib.__file__).parent
        code = {p.relative_to(package).as_posix(): p.read_bytes() for p in package.rglob("*.py")}
        #: Changes when fluidlib or the limits do, as either could change a mark.
        self.version = digest(code | {"": json.dumps(asdict(supervisor.limits)).encode()})

    def warm_up(self) -> None:
        """Have what every submission needs loaded once. Call this before any ``grade``."""
        cells = [cell for cell in self._source.having(Role.SETUP) if not cell.drawing_names]
        self._supervisor.workers.warm_up("\n".join(cell.released for cell in cells))

    def grade(self, student: str, files: Files) -> Graded:
        """Mark one student's files, or raise ``NotGradable``."""
        source, marker = self._source, self._marker
        with self._one_at_a_time:
            # 1. Find the notebook with the work, and rebuild it on the assignment's own cells.
            work = find_work(files, self._repairer)
            plan = Plan(work.cells, marker)
        # 2. Run the student's code in a process that has no key. Only plain answers come back.
        outcome = self._run(student, plan, work.files | source.public_files)
        with self._one_at_a_time:
            # 3. Run the hidden tests on those answers, with this student's numbers.
            student_id = tidy_id(outcome.student_id)
            tests = marker.mark(student_id, outcome.answers)
            # 4. Look for reasons to doubt these marks.
            other_givens = other_numbers(work, student_id, marker)
            doubts = find_doubts(work, outcome, tests, marker, other_givens)
        # 5. Put the notebook together again, with the marks and repairs in it.
        repairs = [*work.repairs, *plan.repairs(outcome)]
        if other_givens:
            repairs.append(f"Note that {other_givens}.")
        notebook = autograded_notebook(source, work.cells, repairs, plan.results(outcome), tests)
        marks = [mark for test in tests.values() for mark in test.marks]
        return Graded(
            scores=_scores(work, tests),
            files=source.pictures | {source.path.name: json.dumps(notebook).encode()},
            repairs=repairs,
            blank=not (work.attempted or any(mark["points"] for mark in marks)),
            doubts=doubts,
            student_id=student_id,
            marks=marks,
        )

    def _run(self, student: str, plan: Plan, files: Files) -> Outcome:
        if self._cache is None:
            return self._supervisor.run(plan.steps, files)
        run = digest(files | {"": f"{self.version} {plan.steps}".encode()})
        outcome = self._cache.get(student, run)
        if outcome is None:
            outcome = self._supervisor.run(plan.steps, files)
            self._cache.put(student, run, outcome)
        return outcome
