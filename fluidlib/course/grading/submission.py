"""One submission's way from its files to its marks. ``SubmissionGrader.grade`` lists the steps."""

import json
import threading
from collections.abc import Callable
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from pathlib import Path

import fluidlib
from fluidlib._core.files import digest
from fluidlib.course.assignment.marker import Marker, TestResult
from fluidlib.course.assignment.source import Role, Source
from fluidlib.course.grading.doubts import SecondLook, unpacked
from fluidlib.course.grading.notebook import autograded_notebook
from fluidlib.course.grading.steps import Plan
from fluidlib.course.repair.find import find_work
from fluidlib.course.repair.rebuild import Repairer, Work
from fluidlib.course.sandbox.job import Calls, Outcome, Step
from fluidlib.course.sandbox.supervisor import Supervisor
from fluidlib.course.store.cache import RunCache
from fluidlib.course.submission import Files
from fluidlib.marking.givens import tidy_id
from fluidlib.marking.kinds.function import RecordedFunction
from fluidlib.marking.marks import Mark

_MOST_ROUNDS = 8  # enough for an iteration to settle
_MOST_CALLS = 100  # for each function and round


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
    #: The marks of each test cell.
    tests: dict[str, list[Mark]] = field(default_factory=dict)

    @property
    def marks(self) -> list[Mark]:
        return [mark for marks in self.tests.values() for mark in marks]

    def needs_person(self, cell: str) -> bool:
        """Whether a cell is in doubt, is marked by hand, or has an answer that was not judged."""
        is_unjudged = any(mark.get("needs_person") for mark in self.tests.get(cell, ()))
        return cell in self.doubts or self.scores[cell] is None or is_unjudged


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
        self, source: Source, supervisor: Supervisor, cache: RunCache | None = None, jobs: int = 1
    ) -> None:
        self._source, self._supervisor, self._cache = source, supervisor, cache
        self._marker = Marker(source)
        self._repairer = Repairer(self._marker)
        # Parsing and marking change the process's output, warnings and current folder for a moment.
        self._one_at_a_time = threading.Lock()
        self._processes = threading.Semaphore(jobs)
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
        run = partial(self._run, student, work.files | source.public_files)
        outcome = run(plan.steps)
        # 3. Run the hidden tests on those answers, with this student's numbers.
        student_id = tidy_id(outcome.student_id)
        tests = self._mark(student_id, outcome, lambda calls: run(plan.with_calls(calls), outcome))
        with self._one_at_a_time:
            # 4. Look for reasons to doubt these marks.
            second_look = SecondLook(work, outcome, marker, student_id, tests)
            tests, doubts = second_look.tests, second_look.doubts
        # 5. Put the notebook together again, with the marks and repairs in it.
        repairs = [*work.repairs, *plan.repairs(outcome), *second_look.notes]
        notebook = autograded_notebook(source, work.cells, repairs, plan.results(outcome), tests)
        return Graded(
            scores=_scores(work, tests),
            files=source.pictures | {source.path.name: json.dumps(notebook).encode()},
            repairs=repairs,
            blank=not (work.attempted or any(test.points for test in tests.values())),
            doubts=doubts,
            student_id=student_id,
            tests={cell: test.marks for cell, test in tests.items()},
        )

    def _run(
        self, student: str, files: Files, steps: list[Step], earlier: Outcome | None = None
    ) -> Outcome:
        run = digest(files | {"": f"{self.version} {steps}".encode()})
        outcome = self._cache.get(student, run) if self._cache else None
        if outcome is None:
            with self._processes:
                outcome = self._supervisor.run(steps, files, earlier)
            # What was skipped for want of a library may run next time.
            if self._cache and not any(cell.skipped for cell in outcome.cells.values()):
                self._cache.put(student, run, outcome, is_first=earlier is None)
        return outcome

    def _mark(
        self, student_id: str, outcome: Outcome, run_again: Callable[[dict[str, Calls]], Outcome]
    ) -> dict[str, TestResult]:
        """Mark the answers. To follow a wrong function, have it called with the student's values.

        Only the results of those calls are taken from a later run, and no other answer.
        """
        packed, more_calls = dict(outcome.answers), dict[str, Calls]()
        for _ in range(_MOST_ROUNDS):
            with self._one_at_a_time:
                answers = unpacked(replace(outcome, answers=packed))
                tests = self._marker.mark(student_id, answers)
            wanted = {
                n: a.wanted
                for n, a in answers.items()
                if isinstance(a, RecordedFunction) and a.wanted
            }
            if not wanted or all(test.has_full_marks(besides=wanted) for test in tests.values()):
                break
            for name, calls in wanted.items():
                more_calls.setdefault(name, []).extend(map(dict, calls[:_MOST_CALLS]))
            again = run_again(more_calls)
            packed |= {
                name: again.answers[name]
                for name in wanted
                if name in again.answers and name not in again.stops
            }
        return tests
