"""The harbour, answered by hand."""

from math import atan, degrees, hypot
from types import SimpleNamespace

import pytest
from kit import lost, marks, set_up

BOOK = {
    "foot_pressure": "151.6 kPa",
    "sea_force": "1005.5 kN",
    "net_force": "844.6 kN",
    "sea_force_height": "1.667 m",
    "prop_height": lambda a, b: (a * a + a * b + b * b) / (3 * (a + b)),
    "vertical_force": "431.6 kN",
    "vertical_direction": "down",
    "resultant_force": "948.5 kN",
    "resultant_angle": "27.07 deg",
    "element_weight": "44.44 MN",
    "element_buoyancy": "76.45 MN",
    "hold_down_force": "32.01 MN",
    "with_ballast": "sink",
    "extra_volume": "585.4 L",
    "hanging_level": "same",
    "level_change": "-6.79 mm",
}


def test_the_books_answers_earn_full_marks():
    assert set(BOOK) == set(marks("hydrostatics"))
    assert lost("hydrostatics", **BOOK) == {}


def rounded(value):
    return float(f"{value:.3g}")


@pytest.mark.parametrize("student_id", [f"s{number}" for number in range(25)])
def test_rounding_every_step_to_three_digits_earns_full_marks(student_id):
    given = SimpleNamespace(**set_up("hydrostatics", student_id)[0]["given"].si)
    deep, shallow, width = given.sea_depth, given.dock_depth, given.gate_width
    sea, dock = (rounded(rounded(1025 * 9.81 * h / 2) * width * h) for h in (deep, shallow))
    net, down = rounded(sea - dock), rounded(1025 * 9.81 * rounded(0.215 * deep**2 * width))
    diameters = given.outer_diameter, given.outer_diameter - 2 * given.wall
    outer, inner = (rounded(3.14 * diameter**2 / 4) for diameter in diameters)
    weight = rounded(2500 * 9.81 * (outer - inner) * given.element_length)
    buoyancy = rounded(1025 * 9.81 * outer * given.element_length)
    carried, sunk = rounded(given.anchor_mass / 1025), rounded(given.anchor_mass / 7850)
    answers = {
        "foot_pressure": f"{101.3 + 10.06 * deep:.0f} kPa",
        "sea_force": f"{sea} N",
        "net_force": f"{net} N",
        "sea_force_height": f"{deep / 3:.1f} m",
        "vertical_force": f"{down} N",
        "resultant_force": f"{hypot(net, down):.3g} N",
        "resultant_angle": f"{degrees(atan(down / net)):.0f}°",
        "element_weight": f"{weight} N",
        "element_buoyancy": f"{buoyancy} N",
        "hold_down_force": f"{buoyancy - weight} N",
        "with_ballast": "sink" if given.ballast > 1025 * outer - 2500 * (outer - inner) else "rise",
        "extra_volume": f"{carried} m3",
        "level_change": f"{(sunk - carried) / given.basin_area:.1e} m",
    }
    assert lost("hydrostatics", student_id, **BOOK | answers) == {}


def test_the_pressure_at_the_foot_for_the_whole_gate_costs_marks_once():
    doubled = {
        "sea_force": "2011 kN",
        "net_force": "1689 kN",
        "resultant_force": "1743 kN",
        "resultant_angle": "14.3 deg",
    }
    assert lost("hydrostatics", **BOOK | doubled) == {"sea_force": 1}


def test_fresh_water_throughout_costs_marks_once():
    fresh = {
        "foot_pressure": "150.4 kPa",
        "sea_force": "981 kN",
        "net_force": "824 kN",
        "vertical_force": "421 kN",
        "resultant_force": "925 kN",
        "element_buoyancy": "74.6 MN",
        "hold_down_force": "30.1 MN",
        "extra_volume": "600 L",
        "level_change": "-6.98 mm",
    }
    assert lost("hydrostatics", **BOOK | fresh) == {"sea_force": 0.5}


def test_one_wall_instead_of_two_costs_marks_once():
    thin = {"element_weight": "22.98 MN", "hold_down_force": "53.5 MN", "with_ballast": "rise"}
    assert lost("hydrostatics", **BOOK | thin) == {"element_weight": 1}


def test_the_level_is_marked_on_its_sign_and_its_digits():
    assert lost("hydrostatics", **BOOK | {"level_change": "6.8 mm"}) == {"level_change": 1}
    assert lost("hydrostatics", **BOOK | {"level_change": "-6.78577 mm"}) == {"level_change": 0.5}
