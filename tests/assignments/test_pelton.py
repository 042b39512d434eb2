"""The power station, answered by hand."""

from math import cos, hypot, pi, sin
from types import SimpleNamespace

import pytest
from kit import lost, marks, set_up


def torque(density, flow_rate, v, diameter, n, angle):
    u = pi * diameter * n
    leaving = u + (v - u) * cos(angle)
    return density * flow_rate * (v - leaving) * diameter / 2


BOOK = {
    "jet_speed": "79.22 m/s",
    "jet_diameter": "64.6 mm",
    "deflector_force_x": "4.819 kN",
    "deflector_force_y": "13.24 kN",
    "cut_pressure_force": "2121 N",
    "cut_momentum_flux": "956.3 N",
    "bend_force_x": "2025 N",
    "bend_force_size": "3530 N",
    "bucket_speed": "37.24 m/s",
    "wheel_diameter": "0.7112 m",
    "meets_rule": "yes",
    "wheel_torque": torque,
    "working_torque": "7.679 kN m",
    "wheel_power": "804 kW",
    "overall_efficiency": "92.7 %",
}


def test_the_books_answers_earn_full_marks():
    assert set(BOOK) == set(marks("pelton"))
    assert lost("pelton", **BOOK) == {}


def rounded(value):
    return float(f"{value:.3g}")


@pytest.mark.parametrize("student_id", [f"s{number}" for number in range(25)])
def test_rounding_every_step_to_three_digits_earns_full_marks(student_id):
    given = SimpleNamespace(**set_up("pelton", student_id)[0]["given"].si)
    mass_flow = 1000 * given.flow_rate
    v = rounded(given.velocity_coefficient * rounded((19.62 * given.head) ** 0.5))
    jet, flux = rounded((4 * given.flow_rate / (3.14 * v)) ** 0.5), rounded(mass_flow * v)
    area = rounded(3.14 * given.pipe_diameter**2 / 4)
    pressure = rounded(given.bend_pressure * area)
    momentum = rounded(mass_flow * rounded(given.flow_rate / area))
    along = rounded((pressure + momentum) * (1 - rounded(cos(given.bend_angle))))
    across = rounded((pressure + momentum) * rounded(sin(given.bend_angle)))
    u = rounded(given.speed_ratio * v)
    diameter = rounded(u / (3.14 * rounded(given.rotation)))
    force = rounded(mass_flow * (v - u) * rounded(1 - cos(given.bucket_angle)))
    answers = {
        "jet_speed": f"{v} m/s",
        "jet_diameter": f"{jet} m",
        "deflector_force_x": f"{flux * (1 - rounded(cos(given.deflector_angle))):.3g} N",
        "deflector_force_y": f"{flux * rounded(sin(given.deflector_angle)):.3g} N",
        "cut_pressure_force": f"{pressure} N",
        "cut_momentum_flux": f"{momentum} N",
        "bend_force_x": f"{along} N",
        "bend_force_size": f"{hypot(along, across):.3g} N",
        "bucket_speed": f"{u} m/s",
        "wheel_diameter": f"{diameter} m",
        "meets_rule": "yes" if diameter >= 10 * jet else "no",
        "working_torque": f"{force * diameter / 2:.3g} Nm",
        "wheel_power": f"{force * u:.2e} W",
        "overall_efficiency": f"{100 * force * u / (mass_flow * 9.81 * given.head):.0f} %",
    }
    assert lost("pelton", student_id, **BOOK | answers) == {}


def test_the_force_on_the_water_costs_marks_once():
    opposite = {
        "deflector_force_x": "-4.82 kN",
        "deflector_force_y": "-13.2 kN",
        "bend_force_x": "-2.02 kN",
    }
    assert lost("pelton", **BOOK | opposite) == {"deflector_force_x": 1}


def test_a_bend_without_pressure_costs_marks_once():
    unloaded = {"bend_force_x": "629 N", "bend_force_size": "1097 N"}
    assert lost("pelton", **BOOK | unloaded) == {"bend_force_x": 1}


def test_turns_left_per_minute_cost_marks_once():
    tiny = {"wheel_diameter": "11.85 mm", "meets_rule": "no", "working_torque": "128 N m"}
    assert lost("pelton", **BOOK | tiny) == {"wheel_diameter": 1}


def test_the_formula_for_a_single_vane_costs_marks_once():
    def single(density, flow_rate, v, diameter, n, angle):
        return torque(density, flow_rate * (1 - pi * diameter * n / v), v, diameter, n, angle)

    vane = {
        "wheel_torque": single,
        "working_torque": "4.07 kN m",
        "wheel_power": "426 kW",
        "overall_efficiency": "49.1 %",
    }
    assert lost("pelton", **BOOK | vane) == {"wheel_torque": 1}
