"""One slip costs marks once, and invented numbers earn little. All with the book's numbers."""

import random

import pytest
from kit import NAMES, TANK, lost, marker, marks

from fluidlib.course.authoring.proof import sample_ids

UNITS = ["m/s", "kPa", "W", "L/s", "m", "kN", ""]


def tank(**changes):
    return lost("water_tank", **TANK | changes)


def outflow(f):
    return (100 / (1 + 2000 * f)) ** 0.5


def iterated(friction_at):
    """Iterate by hand, for a friction factor that is a function of the speed."""
    f = 0.03
    for _ in range(40):
        f = friction_at(outflow(f))
    return {"final_friction": f"{f:.3g}", "real_speed": f"{outflow(f):.3g} m/s", "speed_error": ...}


def blasius(reynolds):
    return 0.316 / reynolds**0.25


@pytest.mark.parametrize(
    ("reynolds", "friction_at", "charged"),
    [
        (5000, lambda speed: blasius(5000 * speed), {"trial_reynolds": 0.5}),
        (10_000, lambda speed: blasius(1e4 * speed) / 4, {"trial_friction": 0.5}),
        (10_000, lambda speed: 64 / (1e4 * speed), {"trial_friction": 1}),
    ],
    ids=["radius", "Fanning", "64/Re"],
)
def test_a_slip_kept_through_the_iteration_is_charged_once(reynolds, friction_at, charged):
    f = friction_at(1.0)
    trial = {"trial_reynolds": reynolds, "trial_friction": f, "trial_loss": f"{1000 * f:.3g} kPa"}
    assert tank(**trial, **iterated(friction_at)) == charged | {"speed_error": 1}


@pytest.mark.parametrize(
    ("function", "loss"),
    [
        (
            lambda fall, g, diameter, length, f: (
                (2 * g * fall / (1 + f * length / diameter)) ** 0.5
            ),
            0,
        ),
        (
            lambda g, fall, f, length, diameter: (
                (19.62 * fall / (1 + f * length / diameter)) ** 0.5
            ),
            0.5,
        ),
        (lambda *values: print("speed:", TANK["outflow_speed"](*values), "m/s"), 0.5),
    ],
    ids=["reordered", "9.81", "printed"],
)
def test_the_right_formula_earns_most_of_its_points(function, loss):
    assert tank(outflow_speed=function).get("outflow_speed", 0) == loss


@pytest.mark.parametrize("function", [lambda *_: 5.0, lambda g, fall, *_: fall])
def test_a_function_that_is_no_attempt_is_not_followed(function):
    assert tank(outflow_speed=function, real_speed="5.0 m/s")["real_speed"] == 2


def test_another_g_is_accepted_throughout_and_beside_a_slip():
    exact = {"hole_speed": "7.67 m/s", "ideal_speed": "9.905 m/s", "misread_speed": "1.3605 m/s"}
    assert tank(**exact) == {}
    assert tank(misread_speed="1.3605 m/s") == {}
    assert tank(hole_speed="5.425 m/s") == {"hole_speed": 1}  # √(9.81 · 3)
    assert "slip" not in marks("water_tank", **TANK | exact)["misread_speed"]["reason"]


def test_a_word_follows_the_students_own_numbers():
    # 1.374 is 7.3 % above 1.28, and 0.026 is 7.1 % below 0.028.
    assert tank(final_friction=0.028, real_speed="1.28 m/s", speed_error="same") == {}
    assert tank(speed_error="same") == {"speed_error": 1}


def test_a_habit_costs_marks_once():
    bare = {"hole_speed": 7.75, "ideal_speed": 10.0, "trial_loss": 30900, "real_speed": 1.31}
    assert tank(**bare) == {"hole_speed": 1}
    losses = {"wall_loss": "-4.09 kPa", "bend_loss": "-8.81 kPa", "pump_rise": "-12.9 kPa"}
    assert lost("cooling_system", **losses) == {"wall_loss": 0.5}


def test_three_digit_working_keeps_its_marks():
    # ρ g b H² is 2010 kN, and π/4 of it 1580 kN. The exact difference is 431.6 kN.
    assert lost("hydrostatics", vertical_force="430 kN") == {}
    assert lost("hydrostatics", vertical_force="422 kN") == {}  # (25.0 − 19.75) m² of water


def test_a_diagnosis_says_what_would_give_the_number():
    assert (
        "would give your number" in marks("water_tank", hole_speed="60 m/s")["hole_speed"]["reason"]
    )


def test_an_invented_chain_earns_at_most_half_and_zeros_nothing():
    chain = {"wall_loss": "1 kPa", "bend_loss": "2 kPa", "pump_rise": "3 kPa"}
    chain |= {"volume_flow": "1 L/s", "pump_power": "3.0 W"}
    found = marks("cooling_system", **chain)
    assert found["pump_rise"]["points"] + found["pump_power"]["points"] <= 2
    zeros = {"wall_loss": "0 kPa", "bend_loss": "0 kPa", "pump_rise": "0 kPa", "pump_power": "0 W"}
    assert sum(mark["points"] for mark in marks("cooling_system", **zeros).values()) == 0


@pytest.mark.parametrize("name", NAMES)
def test_invented_numbers_earn_under_a_fifth(name):
    chance, earned, possible = random.Random(1), 0, 0
    for student_id in sample_ids(5):
        sheet = {
            answer: f"{chance.choice([0.02, 1, 2, 3, 5, 10, 1000])} {chance.choice(UNITS)}"
            for answer in marker(name).questions
        }
        for mark in marks(name, student_id, **sheet).values():
            earned, possible = earned + mark["points"], possible + mark["out_of"]
    assert earned < 0.2 * possible
