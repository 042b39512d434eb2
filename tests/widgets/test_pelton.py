"""The Pelton wheel, against the worked example and values computed by hand."""

import pytest

from fluidlib import widgets

wheel = widgets.pelton_wheel


def test_it_starts_at_the_worked_example():
    view = wheel.view()
    assert view.readouts == {
        "Speed ratio φ": "0.21",
        "Torque M": "6.54 kN·m",
        "Power P": "204 kW",
        "Wheel efficiency": "65.1 %",
        "Leaving speed v₂": "38.8 m/s",
    }
    assert "297 rpm" in [label.text for label in view.picture.labels]


def test_power_peaks_at_half_the_jet_speed_and_torque_at_rest():
    best, rest = (wheel.view(bucket_speed=u).readouts for u in (33, 0))
    assert (best["Power P"], best["Wheel efficiency"]) == ("303 kW", "97.0 %")
    assert (rest["Power P"], rest["Torque M"]) == ("0 W", "8.32 kN·m")


def test_buckets_that_outrun_the_jet_get_no_power():
    view = wheel.view(bucket_speed=80)
    assert view.readouts["Power P"] == "0 W"
    assert "outrun" in view.notice


def test_designs_that_cannot_be_built_are_named():
    assert "next bucket" in wheel.view(angle=180).notice
    assert "would not fit" in wheel.view(diameter=0.2).notice


@pytest.mark.parametrize("preset", wheel.presets)
def test_presets_are_sound_designs(preset):
    assert wheel.view(**wheel.presets[preset]).notice == ""
