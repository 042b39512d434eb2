import fluids
import pytest
from hypothesis import given
from hypothesis import strategies as st
from physics.printed import printed
from pytest import approx

from fluidlib import pipes, pumps
from fluidlib.limits import OutOfRangeWarning

SOLAR = {"flow_rate": 1e-4, "diameter": 0.013, "density": 1000, "viscosity": 1e-3}


def test_closed_solar_loop():
    assert pipes.mean_speed(flow_rate=1e-4, diameter=0.013) == printed("0.753")
    assert pipes.reynolds(**SOLAR) == printed("9.79e3")
    assert pipes.friction_factor(pipes.reynolds(**SOLAR)) == printed("0.0311")
    assert pipes.pressure_drop(**SOLAR, length=1) == printed("678")
    loss = pipes.pressure_drop(**SOLAR, length=15)
    assert pumps.hydraulic_power(flow_rate=1e-4, pressure_rise=loss) == printed("1.02")


def test_self_draining_solar_loop():
    water = {"density": 1000, "gravity": 10}
    running = water | {"outlet_height": 0.2, "outlet_speed": 0.7534}
    start = pumps.pressure_rise(**water, outlet_height=5)
    run = pumps.pressure_rise(**running, pressure_drop=pipes.pressure_drop(**SOLAR, length=15))
    assert pumps.pressure_rise(**running) == printed("2.28e3")
    assert (start, run) == (printed("50e3"), printed("12.5e3"))
    assert pumps.hydraulic_power(flow_rate=1e-4, pressure_rise=start) == printed("5.0")
    assert pumps.hydraulic_power(flow_rate=1e-4, pressure_rise=run) == printed("1.25")


def test_a_turbine_has_negative_work():
    rise = pumps.pressure_rise(inlet_height=180, density=1000)
    assert pumps.head(pressure_rise=rise, density=1000) == approx(-180)
    assert pumps.specific_work(pressure_rise=rise, density=1000) == approx(-180 * 9.81)


def test_the_efficiencies_account_for_every_watt():
    shaft = 9810 * (18 + 2) * (0.019 + 0.001) + 150
    total = pumps.total_efficiency(
        hydraulic_efficiency=pumps.hydraulic_efficiency(head=18, lost_head=2),
        volumetric_efficiency=pumps.volumetric_efficiency(flow_rate=0.019, leak_flow_rate=0.001),
        mechanical_efficiency=pumps.mechanical_efficiency(shaft_power=shaft, lost_power=150),
        electrical_efficiency=pumps.electrical_efficiency(shaft_power=shaft, electrical_power=4500),
    )
    useful = pumps.hydraulic_power(flow_rate=0.019, head=18, density=1000)
    assert pumps.electrical_power(hydraulic_power=useful, efficiency=total) == approx(4500)


def test_impossible_efficiencies():
    with pytest.raises(ValueError, match="write 80 % as"):
        pumps.electrical_power(hydraulic_power=1, efficiency=80)
    with pytest.raises(ValueError, match="a motor gives less"):
        pumps.electrical_efficiency(shaft_power=2, electrical_power=1)
    with pytest.raises(TypeError, match="density"):
        pumps.hydraulic_power(flow_rate=1, head=1)


PUMP = {"shutoff_head": 20, "max_flow_rate": 0.02}
SYSTEM = {"diameter": 0.1, "length": 100, "density": 1000, "viscosity": 1e-3, "roughness": 1e-4}


@given(st.floats(0, 12), st.floats(0.8, 1.5))
def test_the_operating_point_lies_on_both_curves(static_head, speed_ratio):
    flow = pumps.operating_flow_rate(
        **PUMP, **SYSTEM, static_head=static_head, speed_ratio=speed_ratio
    )
    asked = static_head + fluids.one_phase_dP(1000 * flow, 1000, 1e-3, 0.1, 1e-4, 100) / 9810
    assert pumps.curve(flow_rate=flow, speed_ratio=speed_ratio, **PUMP) == approx(asked)
    assert pumps.system_curve(flow_rate=flow, static_head=static_head, **SYSTEM) == approx(asked)


def test_a_pump_that_is_too_weak_delivers_nothing():
    with pytest.warns(OutOfRangeWarning, match="cannot reach"):
        assert pumps.operating_flow_rate(**PUMP, **SYSTEM, static_head=25) == 0
