"""The dye and stirring widgets, against values worked by hand."""

import numpy as np
import pytest

from fluidlib import widgets
from fluidlib.drawing.style import GREEN, PURPLE


@pytest.mark.parametrize(
    ("speed", "reynolds", "regime"),
    [(0.05, "1000", "laminar"), (0.15, "3000", "transitional"), (0.2, "4000", "turbulent")],
)
def test_dye_names_the_regime_and_doubts_only_the_transition(speed, reynolds, regime):
    view = widgets.dye.view(speed=speed)
    assert (view.readouts["Reynolds number"], view.readouts["Flow"]) == (reynolds, regime)
    assert bool(view.notice) == (regime == "transitional")


@pytest.mark.parametrize(
    ("fluid", "limit"), [("water, 20 °C", 0.105), ("water, 60 °C", 0.0502), ("air", 1.575)]
)
def test_the_laminar_limit_is_2100_nu_over_d(fluid, limit):
    number, unit = widgets.dye.view(fluid=fluid).readouts["Laminar below"].split()
    assert (float(number), unit) == (pytest.approx(limit, rel=0.005), "m/s")


def test_the_laminar_thread_advances_at_twice_the_mean_speed():
    shapes = widgets.dye.view(time=1.5).picture.shapes
    thread = next(shape for shape in shapes if shape.edge == PURPLE).path.vertices
    diameter = np.ptp(shapes[0].path.vertices[:, 1])
    assert np.ptp(thread[:, 0]) / diameter == pytest.approx(3)


def drop(**values):
    shapes = widgets.stirring.view(**values).picture.shapes
    return next(shape for shape in shapes if shape.fill == GREEN)


def test_a_drop_in_glycerine_is_drawn_out_and_comes_back():
    start, stirred, end = (drop(time=time).path.vertices for time in (0, 30, 60))
    assert np.ptp(stirred[:, 0]) > 4 * np.ptp(start[:, 0])
    assert end == pytest.approx(start)
    # Re = 1260 × (2π × 0.025 × 3/30) × 0.025 / 1.4
    view = widgets.stirring.view(time=30)
    assert (view.readouts["Reynolds number"], view.notice) == ("0.35", "")
    assert view.readouts["Crank stands at"] == "3.00 turns"


def test_a_drop_in_water_is_lost():
    view = widgets.stirring.view(time=60, fluid="water")
    assert view.readouts["Reynolds number"] == "390"
    assert "vortices" in view.notice
    assert drop(time=60, fluid="water").opacity == 0
    assert "inertia" in widgets.stirring.view(fluid="olive oil").notice
