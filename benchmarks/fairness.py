"""The grader against a model's marks, on invented numbers, and after twenty wrong answers.

    python benchmarks/fairness.py

``trial.json`` holds the submissions and their marks. docs/measurements.md says how they were made.
"""

import json
import tempfile
import time
from pathlib import Path

import nbformat
from grading import run

from fluidlib._core.files import kit, write
from fluidlib.course.assignment.marker import Marker
from fluidlib.course.assignment.source import Source
from fluidlib.course.authoring.proof import sample_ids
from fluidlib.course.folder import Course
from fluidlib.course.store.database import Store
from fluidlib.marking import Assignment, Given

#: Round numbers of a likely size, which agree with each other where a sum or product allows it,
#: and the likeliest words. They stand in the order of the questions. Functions are left blank.
INVENTED = {
    "cooling_system": "10 kW; 1 L/s; 1 m/s; ; 10000; turbulent; 0.02; 1 kPa; 2 kPa; bends; "
    "3 kPa; 3.0 W",
    "hydrostatics": "200 kPa; 1000 kN; 500 kN; 2 m; ; 500 kN; down; 707 kN; 45 deg; 50 MN; "
    "100 MN; 50 MN; sink; 1 m^3; same; -10 mm",
    "pelton": "100 m/s; 100 mm; 10 kN; 10 kN; 1 kN; 1 kN; 1 kN; 2 kN; 50 m/s; 1 m; yes; ; "
    "10 kN m; 1000 kW; 90 %",
    "pipeline": "10; 0.001; 0.02; 20 L/s; ; 0.02; 100 mm; 120 mm; 2 m/s; ; -5 m; 50 kPa; "
    "safe; 10 m",
    "reticle": "1 m/s; 1000; 1 L/min; 1 m/s; 1000; neither; 0.064; 1 Pa; 1 m; 2000; 2000; "
    "neither; ; 50 mm; wider",
    "solar_heater": "1 m/s; 10000; turbulent; 0.03; 1000 Pa/m; ; 2 W; 10; 1 bar; 2 bar; 100 kPa; "
    "1 kPa; 20 kPa; 10 W; 2.0 W; starting",
    "water_tank": "10 m/s; 10 m/s; 10000; turbulent; 0.03; 10 kPa; ; 0.03; 1.0 m/s; 1 m/s; half",
}


def hand_in(course: Course, student: str, submission: dict) -> None:
    name = submission["assignment"]
    notebook = nbformat.read(course.released(name) / f"{name}.ipynb", as_version=4)
    sources = submission["cells"] | {"student_id": f"student_id = {submission['student_id']!r}"}
    for cell in notebook.cells:
        cell.source = sources.get(cell.metadata.nbgrader.get("grade_id"), cell.source)
    write(course.submitted(student, name) / f"{name}.ipynb", nbformat.writes(notebook))


def blind_trial(folder: Path) -> None:
    submissions = json.loads(Path(__file__).with_name("trial.json").read_bytes())
    run(folder, "fluidlib", "init", "course")
    course, differences = Course(folder / "course"), []
    for number, submission in enumerate(submissions):
        hand_in(course, str(number), submission)
    for name in course.names():
        run(course.root, "fluidlib", "grade", name)
        with Store(course, name) as store:
            for student, result in store.results.all().items():
                fair = submissions[int(student)]["marks"]
                differences += [mark["points"] - fair[mark["name"]] for mark in result.marks]
    close = sum(abs(difference) <= 0.5 for difference in differences)
    print(
        f"within half a point: {close} of {len(differences)}, {close / len(differences):.1%} "
        f"(aim 97 %); equal {differences.count(0)}; "
        f"harsher {sum(difference < -0.5 for difference in differences)}"
    )


def invented_numbers() -> None:
    all_earned = all_possible = 0.0
    for name, sheet in INVENTED.items():
        marker = Marker(Source(kit() / "solutions" / name / f"{name}.ipynb"))
        answers = dict(zip(marker.questions, sheet.split("; "), strict=True))
        tests = [
            test for each in sample_ids(100)[1:] for test in marker.mark(each, answers).values()
        ]
        earned = sum(test.points for test in tests)
        possible = sum(mark["out_of"] for test in tests for mark in test.marks)
        print(f"invented numbers, {name}: {earned / possible:.0%}")
        all_earned, all_possible = all_earned + earned, all_possible + possible
    print(f"invented numbers: {all_earned / all_possible:.1%} of the points (aim 20 % at most)")


def twenty_earlier_answers() -> None:
    names = [f"loss_{number}" for number in range(20)]
    # An assignment reads its answers from the variables of the module that makes it.
    globals().update({name: f"{113.7 + 10 * n:.1f} Pa" for n, name in enumerate(names)})
    globals()["total"] = "1234 Pa"
    task = Assignment("sum")
    task.givens(step=Given("", "50 Pa"))
    task._notebook.purpose = "autograde"
    task.check(total="Pa", **dict.fromkeys(names, "Pa"))
    for name in names:
        task.mark(name, 1, "step")
    start = time.perf_counter()
    task.mark("total", 1, " + ".join(names), mistakes={"Twice.": "2 * expected"})
    print(f"a wrong sum of 20 wrong answers: {time.perf_counter() - start:.3f} s (aim 0.1)")


if __name__ == "__main__":
    twenty_earlier_answers()
    invented_numbers()
    with tempfile.TemporaryDirectory() as scratch:
        blind_trial(Path(scratch))
