"""What an author can write in a key."""

import pytest
from kit import Sheet

from fluidlib.marking import Given
from fluidlib.marking.formulas import SchemeError
from fluidlib.units import Quantity


def blasius(reynolds):
    return 0.316 / reynolds**0.25


def test_a_key_may_call_the_authors_function_or_be_one():
    sheet = Sheet(reynolds=10_000, friction=0.0316, again=0.0316, length="1.5 m")
    sheet.check(reynolds="", friction="", again="", length="m")
    sheet.task.let(blasius=blasius, extra=Quantity(50, "cm"), count=3)
    sheet.task.mark("reynolds", 1, "1e4")
    sheet.task.mark("friction", 1, "blasius(reynolds)")
    sheet.task.mark("again", 1, blasius)
    sheet.task.mark("length", 1, "count * extra")
    assert sheet.points() == [1, 1, 1, 1]


@pytest.mark.parametrize("sentence", ["Use the radius.", "R is half of D."])
def test_rewording_a_mistake_changes_no_mark(sentence):
    sheet = Sheet(small="314 mm²", large="1257 mm²")
    sheet.task.givens(bore=Given("", "10 mm"))
    sheet.check(small="mm²", large="mm²")
    sheet.task.name_mistakes(radius="Mind the radius.")
    sheet.task.mark("small", 1, "pi * bore**2 / 4", mistakes={"radius": "4 * expected"})
    sheet.task.name_mistakes(radius=sentence)
    sheet.task.mark("large", 1, "pi * bore**2", mistakes={"radius": "4 * expected"})
    small, large = sheet.marks()
    assert (small["points"], large["points"]) == (0.5, 1)
    assert large["reason"].startswith(sentence)


def test_a_misspelt_mistake_is_refused():
    sheet = Sheet()
    sheet.check(area="m²")
    sheet.task.name_mistakes(radius="Mind the radius.")
    with pytest.raises(SchemeError, match="raduis is not in name_mistakes"):
        sheet.task.mark("area", 1, "2", mistakes={"raduis": "8"})


def test_twenty_earlier_answers_are_followed_with_few_trials():
    names, trials = [f"loss_{n}" for n in range(20)], []
    answers = {name: f"{113.7 + 10 * n:.1f} Pa" for n, name in enumerate(names)}
    sheet = Sheet(total="1 Pa", **answers)
    sheet.task.givens(step=Given("", "50 Pa"))
    sheet.check(total="Pa", **dict.fromkeys(names, "Pa"))
    for name in names:
        sheet.task.mark(name, 1, "step")
    sheet.task.let(counted=lambda value: trials.append(value) or value)
    sheet.task.mark("total", 1, f"counted({' + '.join(names)})")
    assert 20 < len(trials) < 200
    assert pytest.approx(20 * 113.7 + 1900) in trials
