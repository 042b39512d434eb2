"""An assignment's round trip through nbgrader's exchange, by the commands in docs/server.md."""

import json
import os
import re
import subprocess
import sys

import pytest
from classwork import class_of, released
from kit import ROOT

from fluidlib.course.demo.synthetic import NAME, answer_cell

pytestmark = [
    pytest.mark.skipif(os.name == "nt", reason="nbgrader's exchange does not run on Windows"),
    pytest.mark.xdist_group("week"),
]


def test_work_goes_out_and_in_and_feedback_comes_back(course, tmp_path):
    manual = (ROOT / "docs" / "server.md").read_text(encoding="utf-8")
    shared = next(code for code in re.findall(r"(?s)```python\n(.*?)```", manual) if "Exch" in code)
    for folder in ("etc", "exchange", "student", "instructor"):
        (tmp_path / folder).mkdir()
    shared = shared.replace('"/srv/exchange"', repr(str(tmp_path / "exchange")))
    (tmp_path / "etc" / "nbgrader_config.py").write_text(shared, encoding="utf-8")
    steps = iter(re.findall(r"(?m)^\| (student|instructor) \| `(.*?)`", manual))

    def take(verb):
        who, command = next(steps)
        assert command.split()[1] == verb
        done = subprocess.run(
            [sys.executable, "-m", *command.split()],
            cwd=course.root if who == "instructor" else tmp_path / who,
            env=os.environ
            | {
                "HOME": str(tmp_path / who),
                "JUPYTER_DATA_DIR": str(tmp_path / who / ".data"),
                "JUPYTER_CONFIG_DIR": str(tmp_path / "etc"),
            },
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    take("release_assignment")
    take("fetch_assignment")
    mine = tmp_path / "student" / "assignments" / NAME / f"{NAME}.ipynb"
    assert list(mine.parent.iterdir()) == [mine]
    assert mine.read_bytes() == released(course, NAME).read_bytes()

    notebook = json.loads(mine.read_bytes())
    answer_cell(notebook, "a_answer")["source"] = 'hole_speed = "7.75 m/s"'  # √(2 · 10 · 3)
    answer_cell(notebook, "b_answer")["source"] = 'ideal_speed = "7.75 m/s"'  # without the drop
    mine.write_text(json.dumps(notebook), encoding="utf-8")
    take("submit")
    take("collect")
    assert "Graded: 1" in take("grade")
    assert [student.marks.total for student in class_of(course).students] == [2.5]

    take("release_feedback")
    take("fetch_feedback")
    (returned,) = mine.parent.glob(f"feedback/*/{NAME}.html")
    page = returned.read_text(encoding="utf-8")
    assert "2.5 / 20 points" in page and "Measure the fall to point 3." in page
    assert "task.mark" not in page
