"""One submission's way from its files to its marks: find the work, run it, mark the answers."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

import fluidlib
from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.source import Role, Template
from fluidlib.course.grading import notebook as _autograded
from fluidlib.course.repair.find import Files, find_work
from fluidlib.course.repair.rebuild import Repaired, Repairer
from fluidlib.course.sandbox.supervisor import Outcome, Supervisor
from fluidlib.course.store.records import Record
from fluidlib.marking.givens import tidy_id
from fluidlib.marking.marks import MARKS


def digest(parts: Mapping[str, bytes]) -> str:
    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in parts.items()}
    return hashlib.sha256(json.dumps(hashes, sort_keys=True).encode()).hexdigest()


class Job(NamedTuple):
    files: str
    work: Repaired
    steps: list[dict[str, Any]]
    run: str


class Grader:
    def __init__(self, template: Template, supervisor: Supervisor) -> None:
        self.template, self._supervisor = template, supervisor
        supervisor.processes.warm_up("\n".join(s.released for s in template.having(Role.SETUP)))
        self._marker = Marker(template)
        self._repairer = Repairer(self._marker)
        package = Path(fluidlib.__file__).parent
        sources = {p.relative_to(package).as_posix(): p for p in package.rglob("*.py")}
        inputs = {name: p.read_bytes() for name, p in (sources | template.data_files).items()}
        self._conditions = digest(inputs | {"": json.dumps(asdict(supervisor.limits)).encode()})
        #: Changes whenever the same files could get other marks.
        self.key = f"{self._conditions} {template.digest}"

    def prepare(self, files: Files) -> Job:
        work = find_work(files, self._repairer)
        steps = _autograded.steps(work.pieces, self._marker)
        return Job(
            digest(files), work, steps, digest({self._conditions: json.dumps(steps).encode()})
        )

    def run(self, job: Job) -> Outcome:
        """The only step that may be taken in another thread."""
        return self._supervisor.run(job.steps, self.template.data_files)

    def mark(self, student: str, job: Job, outcome: Outcome) -> tuple[Record, dict[str, Any]]:
        """The student's record and autograded notebook."""
        pieces = job.work.pieces
        scored = self._marker.mark(outcome["student_id"], outcome["answers"])
        repairs = [*job.work.repairs, *_autograded.run_notes(outcome, pieces)]
        record = Record(student, job.files, job.run, self.key, "", repairs, outcome)
        record.student_id = tidy_id(outcome["student_id"])
        record.marks = [mark for cell in scored.values() for mark in cell.output[MARKS]["marks"]]
        record.blank = not (job.work.work or any(mark["points"] for mark in record.marks))
        for piece in pieces:
            if (slot := piece.slot) and slot.name in scored:
                record.scores[slot.name] = scored[slot.name].points
            elif slot and slot.points is not None:
                untouched = slot.role is Role.WRITTEN and piece.source == slot.released
                record.scores[slot.name] = 0.0 if untouched else None
        return record, _autograded.notebook(
            self.template, pieces, repairs, outcome["cells"], scored
        )
