"""Manual marking, in a real browser."""

import base64
import io

from browser import chromium, new_page, server
from classwork import Work, feedback, grade, hand_in, make_course
from PIL import Image

UNCLEAR = {"e_answer": 'misread_speed = "fast"'}


def test_a_mark_entered_in_formgrader_reaches_the_feedback(tmp_path_factory, tmp_path):
    course = make_course(tmp_path_factory)
    Image.new("RGB", (37, 9)).save(photo := io.BytesIO(), "png")
    pasted = {"my photo (1).png": {"image/png": base64.b64encode(photo.getvalue()).decode()}}
    text = (
        "Energy <img src=x onerror=window.hacked=1> is kept. ![](attachment:my%20photo%20(1).png) "
        "![gone](attachment:gone.png) ![](/spy.png)"
    )
    hand_in(course, "ann", Work(**UNCLEAR).edit("a_explanation", source=text, attachments=pasted))
    grade(course)

    with chromium() as browser, server(tmp_path, "lab", cwd=course.root) as url:
        home, page = url.split("/lab")[0], new_page(browser)
        page.request.get(url)  # signs in
        page.goto(f"{home}/formgrader/gradebook/water_tank/water_tank")
        page.get_by_role("link", name="Submission #1").wait_for()
        settings = f'[feedback]\nformgrader = "{home}"'
        (course.root / "course.toml").write_text(settings, encoding="utf-8")
        grade(course)
        page.goto(course.report("water_tank").as_uri())
        page.get_by_role("link", name="Mark it").click()
        page.wait_for_function("document.querySelector('#a_marks')?.placeholder === '2'")
        assert page.get_by_text("1 point: the speeds are equal.").last.is_visible()
        for field, typed in (("input#a_explanation", "1.5"), ("#a_explanation-comment", "Nearly.")):
            with page.expect_response(lambda response: response.request.method == "PUT"):
                page.locator(field).fill(typed)
                page.locator(field).blur()
        assert page.evaluate("window.hacked") is None
        work = Work(b_answer="fall = given.level + given.drop").edit(
            "a_explanation", source=text, attachments=pasted
        )
        images = page.locator(".text_cell_render img")
        assert images.evaluate_all("all => all.map(image => image.naturalWidth)") == [37]

        page.reload()
        page.wait_for_function("document.querySelector('#b_marks')?.placeholder === '1'")
        hand_in(course, "ann", work)
        grade(course)  # while formgrader is still open
        page.reload()
        page.wait_for_function("document.querySelector('#b_marks')?.placeholder === '0'")

    assert "16.5 / 20 points" in feedback(course, "ann")
    assert "Your instructor:</b> <p>Nearly." in feedback(course, "ann")
    assert feedback(course, "ann").count("<img") == 1
