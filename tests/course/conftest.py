"""Courses that take seconds to make, and so are made once."""

import pytest
from classwork import make_course

from fluidlib.course.demo.command import demo
from fluidlib.course.folder import Course


@pytest.fixture
def course(tmp_path_factory):
    """A new course that a test may change."""
    return make_course(tmp_path_factory)


@pytest.fixture(scope="session")
def demonstration(tmp_path_factory):
    """The demo's course, its lines of output, and the addresses that it opened."""
    folder, opened = tmp_path_factory.mktemp("demo"), []
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setattr("webbrowser.open", lambda address: not opened.append(address))
        (folder / "fluidlib-demo").mkdir()
        (folder / "fluidlib-demo" / "mine.txt").write_text("mine", encoding="utf-8")
        lines = list(demo(None, browser=True))
    return Course(folder / "fluidlib-demo-2"), lines, opened
