"""The grade-line plot, for lines of every build."""

import warnings

import numpy as np
import pytest
from pytest import approx

from fluidlib.drawing.style import BLUE, GREEN, ORANGE, RED
from fluidlib.figures.pipelines import grade_lines
from fluidlib.limits import CavitationWarning
from fluidlib.pipeline import (
    Fitting,
    Outlet,
    Parallel,
    Pipe,
    Pipeline,
    Pump,
    Reservoir,
    Section,
    Turbine,
)
from fluidlib.properties import ROUND_WATER
from fluidlib.units import Quantity


def pipe(length, end_height=None, diameter=0.1, friction_factor=0.02):
    return Pipe(
        length=length, diameter=diameter, end_height=end_height, friction_factor=friction_factor
    )


TANK, POND, LOOP = Reservoir(height=10, depth=10), Reservoir(height=0), Section(gauge_pressure=1e5)
LINES = {
    "tank with hose": ([Reservoir(height=3, depth=3), pipe(20, -2, 0.01), Outlet()], None),
    "siphon": ([Reservoir(height=0, depth=1), pipe(15, 4.1), pipe(30, -5), Outlet()], None),
    "loop": ([LOOP, pipe(10, 3), Fitting(6), pipe(10, 0), Pump(), pipe(4), LOOP], 0.03),
    "dam": (
        [
            Reservoir(height=180, depth=80),
            Parallel(pipe(358, 20, 9.11, 0.008), count=4),
            Parallel(pipe(110, 0, 3.96, 0.008), count=16),
            Turbine(),
            POND,
        ],
        1274,
    ),
    "reversed": ([Reservoir(height=2, depth=2), pipe(30), pipe(10, 0, 0.07), TANK], None),
    "hill in a branch": (
        [TANK, pipe(10), Parallel(pipe(60), [pipe(50, 20), pipe(50, 0)]), POND],
        None,
    ),
    "nested": (
        [
            TANK,
            Parallel(pipe(60), [pipe(20, -3), Parallel(pipe(9, 0), pipe(30, 0), count=2)]),
            POND,
        ],
        None,
    ),
    "hole": ([TANK, Outlet(diameter=0.02)], None),
    "at rest": ([TANK, pipe(50), TANK], None),
    "two pumps": ([POND, Pump(head=9), Pump(head=9), pipe(80), TANK], None),
    "pumps side by side": (
        [POND, Parallel(Pump(shutoff_head=30, max_flow_rate=0.02), count=2), pipe(80), TANK],
        None,
    ),
    "quantities": (
        [
            Reservoir(height=0, gauge_pressure=Quantity(2, "bar")),
            pipe(Quantity(2, "km")),
            Outlet(diameter=0.03),
        ],
        None,
    ),
}


def solved(name):
    elements, flow_rate = LINES[name]
    with warnings.catch_warnings(action="ignore", category=CavitationWarning):
        return Pipeline(*elements, fluid=ROUND_WATER).solve(flow_rate=flow_rate)


def drawn(picture, **style):
    """The corners of each shape of this style, as the axes read them."""
    return [
        np.array([picture.charts[0].values_at(corner) for corner in shape.path.vertices])
        for shape in picture.shapes
        if all(getattr(shape, key) == value for key, value in style.items())
        and (shape.clip or shape.fill in (BLUE, RED))
    ]


def words(picture):
    return " | ".join(label.text for label in picture.labels)


@pytest.mark.parametrize("name", LINES)
def test_any_line_is_drawn_through_its_stations_with_clear_labels(name):
    result = solved(name)
    picture = grade_lines(result)
    for colour, key in ((ORANGE, "energy_head"), (GREEN, "hydraulic_head")):
        expected = np.array([(row["distance"], row[key]) for row in result.stations])
        assert drawn(picture, edge=colour)[-1] == approx(expected, abs=1e-6)
        assert picture.charts[0].y.low < expected[:, 1].min()
        assert picture.charts[0].y.high > expected[:, 1].max()
    assert list(picture.flaws()) == []
    assert picture.png(1).startswith(b"\x89PNG")


def test_suction_is_shaded_from_where_the_pipe_crosses_its_grade_line():
    picture = grade_lines(solved("siphon"))
    # The pressure head runs from 1 − 0.5 m at the inlet to −6.1 m after 15 m.
    assert drawn(picture, fill=GREEN)[0][:, 0].min() == approx(15 * 0.5 / 6.6)
    assert "pressure head −6.10 m" in words(picture)
    assert drawn(grade_lines(solved("tank with hose")), fill=GREEN) == []


@pytest.mark.parametrize(("name", "direction"), [("two pumps", 1), ("reversed", -1)])
def test_the_arrow_points_with_the_flow(name, direction):
    [head] = drawn(grade_lines(solved(name)), fill=BLUE)
    assert np.sign(head[0, 0] - head[1, 0]) == direction


def test_fluid_at_rest_has_no_arrow():
    assert drawn(grade_lines(solved("at rest")), fill=BLUE) == []


def test_machines_and_parallel_pipes_are_named():
    text = words(grade_lines(solved("dam")))
    assert all(part in text for part in ("turbine −179 m", "4 in parallel", "16 in parallel"))


def test_boiling_is_marked_in_a_branch_off_the_main_route():
    picture = grade_lines(solved("hill in a branch"))
    [dot] = drawn(picture, fill=RED)
    assert (dot.min(axis=0) + dot.max(axis=0)) / 2 == approx((10 + 60 / 2, 20))
    assert "it boils" in words(picture)


def test_a_magnified_plot_leaves_out_what_lies_beyond_it():
    picture = grade_lines(solved("dam"), heads=(176, 181))
    assert (picture.charts[0].y.low, picture.charts[0].y.high) == (176, 181)
    assert "parallel" not in words(picture)


def test_bad_arguments_name_the_fix():
    with pytest.raises(TypeError, match=r"line\.solve\(\)"):
        grade_lines(Pipeline(TANK, pipe(5), POND, fluid=ROUND_WATER))
    with pytest.raises(ValueError, match="low below high"):
        grade_lines(solved("dam"), heads=(181, 176))
