"""A course works in a folder of any name."""

import os

from browser import chromium, new_page, server
from classwork import FULL, Work, automatic, command, exported, fluidlib, hand_in

from fluidlib.course.authoring.create import init
from fluidlib.course.folder import Course


def test_signs_that_mean_something_in_an_address_or_a_pattern(tmp_path):
    name = "Fluids%202026 [A] {b} #1" + ("" if os.name == "nt" else " which?*")
    course = Course(tmp_path / "outside" / name)
    list(init(course.root))
    hand_in(course, "ann", Work())
    fluidlib(course, "grade", "water_tank")
    assert exported(course)[0] == {"ann": 16}
    hand_in(course, "bo", Work())
    command(course, "nbgrader", "autograde", "water_tank")
    assert automatic(course, "bo") == FULL
    with chromium() as browser, server(tmp_path, "lab", cwd=course.root) as url:
        home, page = url.split("/lab")[0], new_page(browser)
        page.request.get(url)  # signs in
        page.goto(f"{home}/formgrader/manage_assignments")
        page.get_by_role("link", name="water_tank").wait_for()
        page.goto(f"{home}/formgrader/gradebook/water_tank/water_tank")
        page.get_by_role("link", name="Submission #2").click()
        page.wait_for_function("document.querySelector('#a_marks')?.placeholder === '2'")
    assert list(course.root.parent.iterdir()) == [course.root]
