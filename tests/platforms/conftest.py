import shutil

import pytest

from fluidlib._core.files import kit, write
from fluidlib.course.assignment.source import Template
from fluidlib.course.authoring.release import publish
from fluidlib.course.folder import Course


@pytest.fixture(scope="session")
def pristine_course(tmp_path_factory):
    """The water tank, out of 20 points, and a second assignment that is only a name."""
    course = Course(tmp_path_factory.mktemp("pristine"))
    shutil.copytree(kit() / "solutions/water_tank", course.root / "solutions/water_tank")
    write(course.root / "solutions/pelton/pelton.ipynb", "{}")
    write(course.root / "nbgrader_config.py", "")
    list(publish(course, Template(course.solution("water_tank"))))
    return course


@pytest.fixture
def course(pristine_course, tmp_path):
    return Course(shutil.copytree(pristine_course.root, tmp_path / "course"))
