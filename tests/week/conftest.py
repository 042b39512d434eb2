"""Courses that take seconds to make, and so are made once."""

import shutil

import pytest

from fluidlib.course.authoring.create import init
from fluidlib.course.demo.command import demo
from fluidlib.course.folder import Course


@pytest.fixture(scope="session")
def new_course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("new") / "course"
    list(init(folder))
    return Course(folder)


@pytest.fixture
def course(new_course, tmp_path):
    """A new course that a test may change."""
    return Course(shutil.copytree(new_course.root, tmp_path / "my cöurse"))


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
