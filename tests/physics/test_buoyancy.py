import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from physics.printed import printed
from pytest import approx

from fluidlib import (
    buoyancy,
)


def test_tunnel_element():
    volume, mass = 88.56, 672.4e3 / 9.81
    assert buoyancy.force(displaced_volume=volume, density=1000) == printed("868.8e3")
    assert buoyancy.hold_down_force(volume=volume, mass=mass, density=1000) == printed("196.4e3")
    assert buoyancy.submerged_fraction(body_density=mass / volume, density=1000) < 1


def test_a_finger_adds_the_displaced_water_to_the_scale():
    assert buoyancy.force(displaced_volume=20e-6, density=1000) / 9.81 == approx(0.020)


def test_the_pond_falls_for_an_anchor_but_not_for_a_log():
    change = buoyancy.pond_level_change(
        anchor_volume=0.01, anchor_density=[[7800], [600]], density=1000, pond_area=[20, 2e4]
    )
    assert change == approx(np.array([[-3.4e-3, -3.4e-6], [0, 0]]))


def test_a_dense_body_sinks():
    assert buoyancy.submerged_fraction(body_density=7800, density=1000) == 1
    assert buoyancy.hold_down_force(volume=1e-3, mass=7.8, density=1000) == approx(-6.8 * 9.81)


@given(st.floats(1, 1e6), st.floats(0.1, 100))
def test_the_pressure_under_a_floating_body_carries_its_weight(mass, area):
    draught = buoyancy.draught(mass=mass, area=area, density=1025)
    assert 1025 * 9.81 * draught * area == approx(mass * 9.81)
