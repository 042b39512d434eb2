"""The solar heater, answered by hand with the book's numbers."""

from math import pi

from kit import lost, marks


def power(flow_rate, f, length, diameter, density):
    return 8 * f * length * density * flow_rate**3 / (pi**2 * diameter**5)


BOOK = {
    "pipe_speed": "0.753 m/s",
    "pipe_reynolds": "9.79e3",
    "regime": "turbulent",
    "pipe_friction": 0.0311,
    "loss_per_metre": "678 Pa/m",
    "power_for_loop": power,
    "loop_power": "1.02 W",
    "times_as_large": 19.6,
    "inlet_pressure": "1.10 bar",
    "outlet_pressure": "1.60 bar",
    "starting_rise": "50 kPa",
    "frictionless_rise": "2.28 kPa",
    "running_rise": "12.5 kPa",
    "starting_power": "5.0 W",
    "running_power": "1.25 W",
    "harder_task": "starting",
}


def test_the_books_answers_earn_full_marks():
    assert set(BOOK) == set(marks("solar_heater"))
    assert lost("solar_heater", **BOOK) == {}


def test_chart_readings_and_two_digits_earn_full_marks():
    rough = {
        "pipe_speed": "0.75 m/s",
        "pipe_reynolds": 9750,
        "pipe_friction": 0.032,
        "loss_per_metre": "0.69 kPa/m",
        "loop_power": "1.0 W",
        "times_as_large": 20,
        "frictionless_rise": "2.3 kPa",
        "running_rise": "0.13 bar",
        "running_power": "1.3 W",
    }
    assert lost("solar_heater", **BOOK | rough) == {}


def test_the_outer_diameter_costs_marks_once():
    outer = {
        "pipe_speed": "0.566 m/s",
        "pipe_reynolds": 8490,
        "pipe_friction": 0.0323,
        "loss_per_metre": "345 Pa/m",
        "loop_power": "0.517 W",
        "times_as_large": 38.7,
        "frictionless_rise": "2.16 kPa",
        "running_rise": "7.33 kPa",
        "running_power": "0.73 W",
    }
    assert lost("solar_heater", **BOOK | outer) == {"pipe_speed": 1}


def test_gauge_pressures_cost_marks_once():
    gauge = {"inlet_pressure": "0.10 bar", "outlet_pressure": "0.60 bar"}
    assert lost("solar_heater", **BOOK | gauge) == {"inlet_pressure": 0.5}


def test_the_standard_atmosphere_and_g_cost_nothing():
    exact = {
        "inlet_pressure": "111.1 kPa",
        "outlet_pressure": "160.2 kPa",
        "starting_rise": "49.05 kPa",
        "frictionless_rise": "2.246 kPa",
        "starting_power": "4.905 W",
    }
    assert lost("solar_heater", **BOOK | exact) == {}


def test_lifting_to_the_top_while_running_costs_marks_once():
    lifted = {
        "frictionless_rise": "50.3 kPa",
        "running_rise": "60.5 kPa",
        "running_power": "6.0 W",
        "harder_task": "running",
    }
    assert lost("solar_heater", **BOOK | lifted) == {"frictionless_rise": 1}


def test_litres_per_minute_in_every_power_cost_marks_once():
    unconverted = {
        "loop_power": "61020 W",
        "times_as_large": 3.28e-4,
        "starting_power": "3.0e5 W",
        "running_power": "7.5e4 W",
    }
    assert lost("solar_heater", **BOOK | unconverted) == {"loop_power": 0.5}
