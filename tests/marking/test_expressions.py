"""Formulas typed in symbols, Π groups, and several choices at once."""

import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from kit import Sheet, one_mark

from fluidlib.marking import Expression, Given, PiGroups, Several
from fluidlib.marking.expressions import read_expression

SYMBOLS = Expression("g", "h", "v", "rho", "D", "eta", "theta", "p_1")
DRAG = PiGroups(F="N", rho="kg/m³", v="m/s", D="m", eta="Pa·s")
FITTINGS = Several("inlet", "bend", "valve", "outlet")

EQUAL = {
    "sqrt(2 * g * h)": [
        *("sqrt(2gh)", "√(2gh)", "√2gh", "(2*g*h)**0.5", "(2 g h)^(1/2)", "v = sqrt(2 H g)"),
        *(r"\sqrt{2gh}", "np.sqrt(2*g*h)", "sqrt(2) sqrt(g) sqrt(h)", "(2·g·h)^0,5"),
        "(2gh)^1/2",
    ],
    "rho * v * D / eta": ["ρ v D/η", "ρvD/η", "rho*v*D/eta", r"\frac{\rho v D}{\eta}", "D v/(η/ρ)"],
    "v**2 / (2 * g)": ["v^2/(2*g)", "v²/2g", "v^2/2/g", "½ v²/g", "0.5v^2/g"],
    "p_1 + rho * v**2 / 2": ["p1 + 1/2 ρ v^2", "p_1 + ρv²/2", "p₁ + 1/2ρv^2"],
    "h * sin(theta) ** 2": ["h sin^2 θ", "h*sin(θ)^2", "h (1 - cos(theta)^2)"],
}


@pytest.mark.parametrize(
    ("key", "answer"), [(key, answer) for key, answers in EQUAL.items() for answer in answers]
)
def test_a_formula_is_compared_by_value(key, answer):
    assert one_mark(answer, SYMBOLS, key)["points"] == 1


@pytest.mark.parametrize("answer", ["2gh", "sqrt(2g)h", "sqrt(2g/h)", "sqrt(2gh) + v", "4.43", 0])
def test_another_formula_earns_nothing(answer):
    mark = one_mark(answer, SYMBOLS, "sqrt(2 * g * h)")
    assert (mark["points"], mark["needs_person"]) == (0, False)


def test_a_named_mistake_in_a_formula():
    mark = one_mark("sqrt(gh)", SYMBOLS, "sqrt(2*g*h)", mistakes={"Mind the ½.": "sqrt(g*h)"})
    assert (mark["points"], mark["reason"]) == (0.5, "Mind the ½.")


@pytest.mark.parametrize("answer", ["Δp/ρ", "dP/rho", "delta_p/rho"])
def test_a_difference_may_be_written_with_delta(answer):
    assert one_mark(answer, Expression("dp", "rho"), "dp / rho")["points"] == 1


def test_the_check_shows_how_a_formula_was_read():
    assert "read as v^2/(2·g)" in Sheet(head="v²/2g").check(head=SYMBOLS)
    assert "“x” is not known here" in Sheet(head="2 x").check(head=SYMBOLS)


@pytest.mark.parametrize(
    "answer",
    ["__import__('os').remove('x')", "g.__class__", "lambda: 1", "(" * 150 + "g", "9^9^9^9", "g+"],
)
def test_a_formula_is_never_run_as_code(answer):
    assert one_mark(answer, SYMBOLS, "g * h")["points"] == 0


def test_a_number_follows_from_the_students_own_formula():
    sheet = Sheet(jet="2gh", speed="60 m/s")
    sheet.task.givens(gravity=Given("", "10 m/s²"), level=Given("", "3 m"))
    sheet.check(jet=Expression("g", "h"), speed="m/s")
    sheet.task.mark("jet", 1, "sqrt(2 * g * h)")
    sheet.task.mark("speed", 1, "jet(gravity, level)")
    assert sheet.points() == [0, 1]


FORMULAS = st.recursive(
    st.sampled_from(["g", "h", "2", "0.5"]),
    lambda parts: (
        st.builds("({} {} {})".format, parts, st.sampled_from("+-*/"), parts)
        | st.builds("{} {} {}".format, parts, st.sampled_from("+-*"), parts)
        | st.builds("(-{})**2".format, parts)
    ),
    max_leaves=8,
)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(FORMULAS)
def test_python_notation_means_what_it_does_in_python(text):
    values = {"g": 1.7, "h": 0.3}
    with contextlib.suppress(ZeroDivisionError):
        expected = eval(text, dict(values))
        formula = read_expression(text, list(values))[0]
        (shown,) = read_expression(str(formula), list(values))
        assert math.isclose(formula.value(values), expected, abs_tol=1e-9)
        assert math.isclose(shown.value(values), expected, abs_tol=1e-9)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.text("gh2.,()+-*/^ √²sqrt\\{}=e", max_size=20))
def test_any_text_gets_a_mark(text):
    assert one_mark(text, SYMBOLS, "sqrt(2 * g * h) + v")["points"] == 0


@pytest.mark.parametrize(
    ("answer", "points"),
    [
        ("F/(ρ v^2 D^2), ρ v D/η", 1),
        (["F/(η v D)", "η/(ρ v D)"], 1),
        ("Π1 = 8F/(π ρ v² D²); Π2 = F ρ/η^2", 1),
        ("sqrt(F/ρ)/(v D) and (ρ v D/η)^2", 1),
        ("ρ v D/η", 0.5),
        ("ρ v D/η, η/(ρ v D)", 0.5),
        ("F/(ρ v D), ρ v D/η", 0.5),
        ("F/(η v D), v D/ν", 0.5),
        ("1, v/v", 0),
    ],
)
def test_any_complete_set_of_groups_is_right(answer, points):
    assert one_mark(answer, DRAG)["points"] == points


@pytest.mark.parametrize(
    ("answer", "points"),
    [
        (["valve", "inlet"], 1),
        ("Inlet and valve", 1),
        ({"inlet", "valves"}, 1),
        ("inlet", 0.5),
        ("inlet, valve, bend", 0.5),
        ("inlet, bend", 0),
        ("inlet, bend, valve, outlet", 0),
    ],
)
def test_several_choices_earn_their_shares(answer, points):
    assert one_mark(answer, FITTINGS, "['inlet', 'valve']")["points"] == points


def test_a_choice_that_is_not_offered_is_queried():
    assert "List all that apply" in Sheet(losses="inlet, pump").check(losses=FITTINGS)
    assert one_mark("inlet, pump", FITTINGS, "['inlet']")["needs_person"]
