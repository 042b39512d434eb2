"""Verdicts on single answers, and errors carried forward."""

import math

import pint
import pytest

from fluidlib.marking import Assignment, Given
from fluidlib.marking.assignment import Notebook
from fluidlib.marking.judge import NumberJudge
from fluidlib.marking.verdict import Candidate

Q = pint.Quantity


def verdict(answer, unit, key, **options):
    return NumberJudge(unit, **options).judge(answer, key, [Candidate(key)])


@pytest.mark.parametrize(
    ("answer", "unit", "key"),
    [
        (Q(1000, "kg/m^3") * Q(1, "m/s") * Q(10, "mm") / Q(1e-3, "Pa*s"), "", 1e4),
        ("60 rpm", "rpm", math.tau),
        ("1 Hz", "rpm", math.tau),
        ("60 1/min", "rpm", math.tau),
        ("6.28 rad/s", "rpm", math.tau),
        ("6.28 1/s", "rad/s", math.tau),
        ("1.004 rad", "°", math.radians(57.5)),
        ("0.93", "%", 0.93),
        ("93", "%", 0.93),
        ("1.0 W", "W", 1.02),
        ("1.3 W", "W", 1.25),
        ("1.2 W", "W", 1.25),
    ],
)
def test_right_in_any_unit_and_honestly_rounded(answer, unit, key):
    assert verdict(answer, unit, key).credit == 1


@pytest.mark.parametrize(
    ("answer", "credit", "reason"),
    [
        (678, 0.5, "unit is missing"),
        ("678 Pa", 0.5, "unit is wrong"),
        ("5 Pa", 0, "unit is wrong"),
        ("-678 Pa/m", 0.5, "sign"),
        ("678 kPa/m", 0.5, "power of ten"),
        ("695 Pa/m", 0.5, "close"),
        ("0.7 kPa/m", 0.5, "close"),
        ("100 Pa/m", 0, "not the right value"),
    ],
)
def test_a_fault_is_named_without_the_key(answer, credit, reason):
    found = verdict(answer, "Pa/m", 678.0)
    assert found.credit == credit
    assert reason in found.reason
    assert "67" not in found.reason


@pytest.mark.parametrize(
    ("answer", "credit"),
    [("1300 mm", 1), ("1.30 m", 1), (Q(1.3, "m"), 1), ("1.300 m", 0.75), (Q(1.30127, "m"), 0.75)],
)
def test_significant_digits(answer, credit):
    assert verdict(answer, "m", 1.301, digits=(2, 3)).credit == credit


def chain(**answers):
    """Area, speed and time for 2 L/s in a 50 mm pipe: 19.6 cm², 1.02 m/s and 9.82 s."""
    task = Assignment("chain")
    task._notebook = Notebook(answers)
    task._notebook.show = lambda output: None
    task.givens(flow=Given("", "2 L/s"), bore=Given("", "50 mm"), length=Given("", "10 m"))
    task.check(area="m^2", speed="m/s", time="s")
    task.mark("area", 1, "pi * bore**2 / 4", mistakes={"Radius.": "bore = 2 * bore"})
    task.mark("speed", 1, "flow / area")
    task.mark("time", 1, "length / speed")
    return [mark["points"] for mark in task._marks]


@pytest.mark.parametrize(
    ("area", "speed", "time", "points"),
    [
        ("19.6 cm^2", "1.02 m/s", "9.8 s", [1, 1, 1]),
        ("25 cm^2", "0.8 m/s", "12.5 s", [0, 1, 1]),
        ("25 cm^2", "1.02 m/s", "9.8 s", [0, 1, 1]),  # the better mark counts
        ("25 cm^2", ..., "12.5 s", [0, 0, 1]),
        ("78.5 cm^2", "0.255 m/s", "39.3 s", [0.5, 1, 1]),
        (0.00196, "1.02 m/s", "9.8 s", [0.5, 1, 1]),
        ("25 cm^2", "0.5 m/s", "20 s", [0, 0, 1]),
        ("0 m^2", "0 m/s", "0 s", [0, 0, 0]),
        ("1e9 m^2", "2e-12 m/s", "5e12 s", [0, 0, 0]),
    ],
)
def test_one_slip_costs_marks_once(area, speed, time, points):
    assert chain(area=area, speed=speed, time=time) == points


def test_the_visible_check_is_the_same_for_right_and_wrong_values():
    def shown(speed):
        task, outputs = Assignment("check"), []
        task._notebook = Notebook({"speed": speed})
        task._notebook.show = outputs.append
        task.check(speed="m/s")
        return outputs[0]["text/plain"]

    assert shown("1 m/s").replace("1", "9") == shown("9 m/s")
    assert "not answered" in shown(...)
    assert "needs a unit such as m/s" in shown("1 kg")


def test_givens_cannot_be_changed_even_in_place():
    given = Assignment("fixed").givens(bore=Given("", "50 mm"))
    with pytest.raises(AttributeError, match="cannot be changed"):
        given.bore = 3
    given.bore.ito("m")
    assert given.bore.magnitude == 50


def test_a_mistake_in_a_function_may_change_one_of_its_own_arguments():
    task = Assignment("vane")
    task._notebook = Notebook({"push": lambda angle: 1 + math.cos(angle), "force": "1.2345 N"})
    task._notebook.show = lambda output: None
    task.check(push={"angle": 1.0}, force="N")
    mistakes = {"Measure the angle from the jet.": "angle = pi - angle"}
    task.mark("push", 2, "1 - cos(angle)", inputs={"angle": [0.5, 2]}, mistakes=mistakes)
    task.mark("force", 1, "1.234", digits=(2, 3), reread="10.4 A jet on a vane")
    push, force = task._marks
    assert (push["points"], push["reason"]) == (1, "Measure the angle from the jet.")
    assert (force["points"], force["reread"]) == (0.75, "0.4 Significant digits")


def test_a_key_may_be_a_bare_word_or_several_formulas():
    task = Assignment("either")
    task._notebook = Notebook({"regime": "Laminar", "friction": 0.04})
    task._notebook.show = lambda output: None
    task.check(regime=["laminar", "turbulent"], friction="")
    task.mark("regime", 1, "laminar")
    task.mark("friction", 1, ("0.03", "64 / 1600"))
    assert task.score() == 2
