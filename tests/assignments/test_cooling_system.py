"""The cooling system, answered by hand with the book's numbers."""

from kit import lost, marks


def rise(extra=0, bends=1):
    return lambda rho, v, f, length, d, zeta: (
        (f * length / d + bends * zeta + extra) * rho * v**2 / 2
    )


BOOK = {
    "heat_carried": "11 kW",
    "volume_flow": "12 L/min",
    "coolant_speed": "1.13 m/s",
    "rise_for_loop": rise(),
    "coolant_reynolds": "4.15e4",
    "regime": "turbulent",
    "wall_friction": 0.0218,
    "wall_loss": "4.10 kPa",
    "bend_loss": "8.81 kPa",
    "best_to_halve": "bends",
    "pump_rise": "12.9 kPa",
    "pump_power": "2.58 W",
}


def test_the_books_answers_earn_full_marks():
    assert set(BOOK) == set(marks("cooling_system"))
    assert lost("cooling_system", **BOOK) == {}


def test_chart_readings_and_two_digits_earn_full_marks():
    rough = {
        "coolant_speed": "1.1 m/s",
        "coolant_reynolds": "4.0e4",
        "wall_friction": 0.021,
        "wall_loss": "3.7 kPa",
        "bend_loss": "8.3 kPa",
        "pump_rise": "12 kPa",
        "pump_power": "2.4 W",
    }
    assert lost("cooling_system", **BOOK | rough) == {}


def test_leaving_out_the_bends_costs_marks_once():
    straight = {"rise_for_loop": rise(bends=0), "pump_rise": "4.10 kPa", "pump_power": "0.82 W"}
    assert lost("cooling_system", **BOOK | straight) == {"rise_for_loop": 1}


def test_an_outlet_loss_in_a_closed_loop_costs_marks_once():
    outlet = {"rise_for_loop": rise(extra=1), "pump_rise": "13.6 kPa", "pump_power": "2.72 W"}
    assert lost("cooling_system", **BOOK | outlet) == {"rise_for_loop": 1}


def test_the_fanning_factor_costs_marks_once():
    fanning = {
        "wall_friction": 0.00545,
        "wall_loss": "1.02 kPa",
        "pump_rise": "9.83 kPa",
        "pump_power": "1.97 W",
    }
    assert lost("cooling_system", **BOOK | fanning) == {"wall_friction": 0.5}


def test_the_density_of_water_costs_marks_once():
    water = {
        "volume_flow": "0.22 L/s",
        "coolant_speed": "1.245 m/s",
        "wall_loss": "4.51 kPa",
        "bend_loss": "9.69 kPa",
        "pump_rise": "14.2 kPa",
        "pump_power": "3.12 W",
    }
    assert lost("cooling_system", **BOOK | water) == {"volume_flow": 0.5}
