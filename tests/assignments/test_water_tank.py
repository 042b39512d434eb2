"""The water tank, answered by hand with the book's numbers."""

from kit import TANK, lost, marks


def test_the_books_answers_earn_full_marks():
    assert set(TANK) == set(marks("water_tank"))
    assert lost("water_tank", **TANK) == {}


def test_chart_readings_and_two_digits_earn_full_marks():
    rough = {
        "hole_speed": "7,7 m/s",
        "trial_friction": "0.032",
        "trial_loss": "0.32 bar",
        "final_friction": 0.028,
        "real_speed": "1.3 m/s",
        "misread_speed": "1.4 m/s",
    }
    assert lost("water_tank", **TANK | rough) == {}


def test_the_circulating_answer_loses_only_the_friction_factor():
    circulating = {"final_friction": 0.026, "real_speed": "1.37 m/s"}
    assert lost("water_tank", **TANK | circulating) == {"final_friction": 2}


def test_the_circulating_speed_does_not_follow_from_the_right_factor():
    assert lost("water_tank", **TANK | {"real_speed": "1.37 m/s"}) == {"real_speed": 1}  # near


def test_forgetting_the_drop_costs_marks_once():
    # With a fall of 3.0 m the iteration ends at f = 0.0311 and 0.974 m/s.
    shallow = {
        "ideal_speed": "7.75 m/s",
        "final_friction": 0.0311,
        "real_speed": "0.97 m/s",
        "misread_speed": "1.064 m/s",
    }
    assert lost("water_tank", **TANK | shallow) == {"ideal_speed": 0.5}


def test_the_radius_costs_marks_once():
    # Re = 5000 reads f = 0.0374, which makes the loss 37.4 kPa, or 74.8 kPa with the radius again.
    for loss in ("37.4 kPa", "74.8 kPa"):
        radius = {"trial_reynolds": 5000, "trial_friction": 0.0374, "trial_loss": loss}
        assert lost("water_tank", **TANK | radius) == {"trial_reynolds": 0.5}


def test_only_the_final_result_is_marked_on_its_digits():
    long = {"hole_speed": "7.745966692 m/s", "real_speed": "1.306127 m/s"}
    assert lost("water_tank", **TANK | long) == {"real_speed": 0.5}
