"""The two examples in docs/drawing.md, used as an instructor would."""

import re
import zipfile

import pytest
from browser import chromium, new_page, server, wait_for_new_picture
from classwork import fluidlib, make_course
from kit import ROOT

from fluidlib import widgets

GUIDE = (ROOT / "docs" / "drawing.md").read_text(encoding="utf-8")
SCHEMATIC, WIDGET = re.findall(r"(?s)```python\n(.*?)```", GUIDE)


@pytest.fixture
def course(tmp_path_factory):
    course = make_course(tmp_path_factory)
    (course.root / "widgets").mkdir()
    (course.root / "widgets" / "outflow.py").write_text(WIDGET, encoding="utf-8")
    return course


def test_the_schematic_is_clean():
    exec(SCHEMATIC, variables := {})
    assert list(variables["picture"].flaws()) == []
    assert variables["picture"].png().startswith(b"\x89PNG")


def test_a_chapter_can_show_it_and_the_handout_carries_it(course, monkeypatch):
    monkeypatch.chdir(course.root / "notebooks")
    assert widgets.outflow.view(level=0.9).readouts == {"Speed of the jet": "4.2 m/s"}
    fluidlib(course, "handout", "water_tank")
    with zipfile.ZipFile(course.root / "handout.zip") as handout:
        assert "fluidlib-handout/widgets/outflow.py" in handout.namelist()


def test_show_lists_it_and_it_moves(course, tmp_path):
    with chromium() as browser, server(tmp_path, "show", cwd=course.root) as url:
        page = new_page(browser)
        page.goto(url)
        page.get_by_role("link", name="Outflow from a tank").click()
        wait_for_new_picture(page, lambda: page.get_by_role("slider").press("End"))
        page.locator("dd", has_text="7.7 m/s").wait_for()


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("9.81 * level", "9.81 * depth", "widgets/outflow.py, line 6: NameError"),
        ("widget = Widget", "mine = Widget", "must end with: widget = Widget"),
    ],
)
def test_a_fault_in_it_is_named_before_the_server_starts(course, old, new, complaint):
    (course.root / "widgets" / "outflow.py").write_text(WIDGET.replace(old, new), encoding="utf-8")
    assert complaint in fluidlib(course, "show", status=1)
