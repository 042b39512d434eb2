"""The two mains and the siphon, answered by hand."""

from math import ceil, pi
from types import SimpleNamespace

import pytest
from fluids.friction import Blasius, Colebrook, Haaland
from kit import lost, marks, set_up


def bore(g, fall, f, length, flow_rate):
    return (f * length * (4 * flow_rate / pi) ** 2 / (2 * g * fall)) ** 0.2


def head(g, height, speed, f, length, diameter, zeta):
    return -(height + speed**2 / (2 * g) * (1 + zeta + f * length / diameter))


BOOK = {
    "zeta_sum": 9.1,
    "relative_roughness": 0.004,
    "old_friction": 0.0290,
    "old_flow_rate": "24.0 L/s",
    "bore_needed": bore,
    "new_friction": 0.0167,
    "new_bore": "133 mm",
    "size_to_order": "160 mm",
    "siphon_speed": "3.325 m/s",
    "pressure_head": head,
    "crest_head": "-7.38 m",
    "crest_pressure": "27.6 kPa",
    "verdict": "risky",
    "boiling_height": "7.69 m",
}


def test_the_books_answers_earn_full_marks():
    assert set(BOOK) == set(marks("pipeline"))
    assert lost("pipeline", **BOOK) == {}


def rounded(value):
    return float(f"{value:.3g}")


#: Ways to find f, for the rough main and for the smooth one.
METHODS = {
    "formulas": (Haaland, Blasius),
    "chart read high": (
        lambda re, k: round(1.02 * Colebrook(re, k), 3),
        lambda re: round(1.01 * Colebrook(re, 0), 3),
    ),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("student_id", [f"s{number}" for number in range(15)])
def test_two_rounds_by_hand_earn_full_marks(student_id, method):
    given = SimpleNamespace(**set_up("pipeline", student_id)[0]["given"].si)
    rough, smooth = METHODS[method]
    zeta = 1.5 + 0.4 * given.elbows + given.valve_zeta
    relative = rounded(given.roughness / given.old_diameter)
    old_f = new_f = 0.02
    for _ in range(2):
        resistance = old_f * given.old_length / given.old_diameter + zeta
        speed = rounded((19.62 * given.old_fall / resistance) ** 0.5)
        old_f = rounded(rough(speed * given.old_diameter / 1.3e-6, relative))
        diameter = rounded(bore(9.81, given.new_fall, new_f, given.new_length, given.demand))
        new_f = rounded(smooth(4 * given.demand / (pi * diameter * 1.3e-6)))
    per_metre = 0.018 / given.siphon_diameter
    whole = 2.3 + per_metre * (given.length_up + given.length_down)
    velocity_head = rounded(given.drop / whole)
    crest = rounded(-given.crest - (2.3 + per_metre * given.length_up) * velocity_head)
    answers = {
        "zeta_sum": zeta,
        "relative_roughness": relative,
        "old_friction": old_f,
        "old_flow_rate": f"{speed * pi * given.old_diameter**2 / 4:.2g} m3/s",
        "new_friction": new_f,
        "new_bore": f"{diameter} m",
        "size_to_order": f"{20 * ceil(round((diameter + 2 * given.wall) / 0.02, 6))} mm",
        "siphon_speed": f"{(19.62 * velocity_head) ** 0.5:.2f} m/s",
        "crest_head": f"{crest} m",
        "crest_pressure": f"{1 + 0.0981 * crest:.2f} bar",
        "verdict": "safe" if crest > -7 else "risky",
        "boiling_height": f"{given.crest + crest + 10.07:.1f} m",
    }
    assert lost("pipeline", student_id, **BOOK | answers) == {}


def test_the_smooth_curve_for_the_old_main_costs_marks_once():
    smooth = {"old_friction": 0.0154, "old_flow_rate": "30.4 L/s"}
    assert lost("pipeline", **BOOK | smooth) == {"old_friction": 1}


def test_a_flow_rate_left_per_minute_costs_marks_once():
    # 1.2 m³/s needs 0.62 m, at Re = 1.9e6.
    large = {"new_friction": 0.0104, "new_bore": "0.623 m", "size_to_order": "660 mm"}
    assert lost("pipeline", **BOOK | large) == {"new_friction": 0.5}


def test_ordering_by_the_outer_diameter_is_named():
    mark = marks("pipeline", **BOOK | {"size_to_order": "140 mm"})["size_to_order"]
    assert mark["points"] == 0.5
    assert "wall on both sides" in mark["reason"]


def test_leaving_out_the_velocity_head_at_the_crest_costs_marks_once():
    still = {
        "pressure_head": lambda g, h, v, f, length, d, z: -h - (f * length / d + z) * v * v / 2 / g,
        "crest_head": "-6.81 m",
        "crest_pressure": "33.2 kPa",
        "verdict": "safe",
        "boiling_height": "8.3 m",
    }
    assert lost("pipeline", **BOOK | still) == {"pressure_head": 1}


def test_gauge_for_absolute_pressure_costs_marks_once():
    gauge = {"crest_pressure": "-72.4 kPa", "verdict": "boiling"}
    assert lost("pipeline", **BOOK | gauge) == {"crest_pressure": 0.5}
