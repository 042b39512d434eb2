"""The T-piece against values worked by hand."""

import pytest

from fluidlib import widgets


def test_two_outlets_of_half_the_area_keep_the_inlet_speed():
    view = widgets.t_piece.view(speed_1=2, speed_2=2, area_1=10, area_2=5, area_3=5)
    assert list(view.readouts.values()) == ["2.00 m/s, outlet", "2.00 L/s", "1.00 L/s", "1.00 L/s"]
    assert view.notice == ""


@pytest.mark.parametrize(
    ("speed_2", "reading"),
    [(0, "4.00 m/s, outlet"), (4, "0.00 m/s, at rest"), (5, "−1.00 m/s, inlet")],
)
def test_the_third_leg_makes_up_the_balance(speed_2, reading):
    view = widgets.t_piece.view(speed_2=speed_2)
    assert view.readouts["Speed v₃"] == reading
    assert ("come in through leg 3" in view.notice) == reading.endswith("inlet")


def test_rounding_does_not_reverse_a_leg_at_rest():
    view = widgets.t_piece.view(speed_1=0.3, area_1=10, speed_2=1.0, area_2=3)
    assert (view.readouts["Speed v₃"], view.notice) == ("0.00 m/s, at rest", "")


def test_an_unreasonable_speed_is_noticed():
    assert "noisy" in widgets.t_piece.view(speed_2=0, area_3=2).notice
