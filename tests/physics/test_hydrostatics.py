import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from physics.printed import printed
from pytest import approx
from scipy.integrate import quad

from fluidlib import (
    hydrostatics,
)
from fluidlib.units import Quantity


def gate(left, right):
    return hydrostatics.cylindrical_gate_force(
        diameter=3, left_depth=left, right_depth=right, density=1000
    )


def test_cylindrical_gate():
    force = gate(3, 1.5)
    assert gate(0, 1.5).x == printed("-11.04e3")
    assert gate(3, 0).x == printed("44.15e3")
    assert force.y == printed("52.0e3")
    assert force.magnitude == printed("61.7e3")
    assert math.degrees(force.angle) == printed("57.5")


@given(st.floats(0, 6), st.floats(0, 6))
def test_gate_equals_the_pressure_summed_over_its_surface(left, right):
    around = (np.arange(20_000) + 0.5) * 2 * math.pi / 20_000
    level = np.where(np.cos(around) < 0, left, right)
    push = 9810 * np.maximum(level - 1.5 * (1 + np.sin(around)), 0) * 3 * math.pi / 20_000
    assert gate(left, right) == approx((-push @ np.cos(around), -push @ np.sin(around)), abs=0.05)


def test_a_force_with_units_has_a_magnitude_and_a_direction():
    force = gate(Quantity(300, "cm"), 1.5)
    assert force.magnitude.m_as("kN") == printed("61.7")
    assert force.angle.m_as("degree") == printed("57.5")


@given(st.floats(0, 10), st.floats(0.1, 10))
def test_plane_wall_equals_the_pressure_summed_over_it(top, height):
    force = quad(lambda depth: 9810 * depth * 2, top, top + height)[0]
    moment = quad(lambda depth: 9810 * depth**2 * 2, top, top + height)[0]
    assert hydrostatics.wall_force(
        area=2 * height, centroid_depth=top + height / 2, density=1000
    ) == approx(force)
    assert hydrostatics.centre_of_pressure(top_depth=top, bottom_depth=top + height) == approx(
        moment / force
    )


def test_absolute_is_gauge_plus_atmosphere():
    column = {"density": 1000, "gravity": 10, "atmospheric_pressure": 1e5}
    assert hydrostatics.absolute_pressure(depth=[1, 6], **column) == approx([1.10e5, 1.60e5])
    assert hydrostatics.to_absolute(gauge_pressure=5e4) == 151325
    assert hydrostatics.to_gauge(absolute_pressure=151325) == 5e4
    with pytest.raises(ValueError, match="below vacuum"):
        hydrostatics.to_absolute(gauge_pressure=-2e5)


def test_manometer_balances_its_two_legs():
    liquids = {"manometer_density": 13600, "density": 1000}
    difference = hydrostatics.manometer_pressure_difference(reading=0.2, **liquids)
    assert difference + 9810 * 0.5 == approx(9810 * 0.3 + 13600 * 9.81 * 0.2)
    assert hydrostatics.manometer_reading(pressure_difference=difference, **liquids) == approx(0.2)
    with pytest.raises(ValueError, match="must exceed"):
        hydrostatics.manometer_reading(pressure_difference=1, manometer_density=800, density=1000)
