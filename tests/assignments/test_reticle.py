"""The reticle, answered by hand with the book's numbers."""

from itertools import product
from math import pi

from kit import lost, marks, set_up

from fluidlib.course.authoring.proof import sample_ids

BOOK = {
    "inlet_speed": "0.0398 m/s",
    "inlet_reynolds": 1592,
    "channel_flow": "0.75 L/min",
    "channel_speed": "39.8 mm/s",
    "channel_reynolds": 796,
    "first_failure": "neither",
    "channel_friction": 0.0804,
    "channel_loss": "0.42 Pa",
    "entrance_length": "0.955 m",
    "second_inlet_reynolds": 2653,
    "second_channel_reynolds": 1326,
    "second_failure": "inlet",
    "diameter_at_limit": lambda q, rho, eta, limit: 4 * rho * q / (pi * eta * limit),
    "limiting_diameter": "50.5 mm",
    "safe_side": "wider",
}


def test_the_books_answers_earn_full_marks():
    assert set(BOOK) == set(marks("reticle"))
    assert lost("reticle", **BOOK) == {}


def test_two_digits_earn_full_marks():
    rough = {
        "inlet_speed": "0.040 m/s",
        "inlet_reynolds": 1600,
        "channel_speed": "4.0 cm/s",
        "channel_reynolds": 800,
        "channel_friction": 0.08,
        "entrance_length": "0.96 m",
        "second_inlet_reynolds": 2700,
        "second_channel_reynolds": 1300,
        "limiting_diameter": "51 mm",
    }
    assert lost("reticle", **BOOK | rough) == {}


def test_in_every_version_only_the_inlet_fails_and_only_at_the_second_flow_rate():
    # These ids show every choice of every given; the loop then tries all their combinations.
    seen = [set_up("reticle", each)[0]["given"].si for each in sample_ids(80)[1:]]
    names = ("inlet_diameter", "first_flow", "second_flow")
    choices = [{version[name] for version in seen} for name in names]
    channels = {(version["channel_count"], version["channel_diameter"]) for version in seen}
    versions = list(product(*choices, channels))
    assert len(versions) == 1260

    def reynolds(flow_rate, diameter):
        return 4 * 1000 * flow_rate / (pi * 0.001 * diameter)

    for inlet, first, second, (count, bore) in versions:
        assert reynolds(first, inlet) < 2000
        assert reynolds(second, inlet) > 2300
        assert reynolds(second / count, bore) < 2000


def test_not_splitting_the_flow_costs_marks_once():
    unsplit = {
        "channel_flow": "3.0 L/min",
        "channel_speed": "0.159 m/s",
        "channel_reynolds": 3183,
        "first_failure": "channels",
        "channel_friction": 0.0201,
        "channel_loss": "1.68 Pa",
        "entrance_length": "3.82 m",
        "second_channel_reynolds": 5305,
        "second_failure": "both",
    }
    assert lost("reticle", **BOOK | unsplit) == {"channel_flow": 1}


def test_the_radius_costs_marks_once():
    radius = {
        "inlet_reynolds": 796,
        "channel_reynolds": 398,
        "channel_friction": 0.161,
        "channel_loss": "0.84 Pa",
        "entrance_length": "0.478 m",
        "second_inlet_reynolds": 1326,
        "second_channel_reynolds": 663,
        "second_failure": "neither",
        "diameter_at_limit": lambda q, rho, eta, limit: 2 * rho * q / (pi * eta * limit),
        "limiting_diameter": "25.3 mm",
    }
    assert lost("reticle", **BOOK | radius) == {"inlet_reynolds": 0.5}


def test_adding_the_losses_of_parallel_channels_is_named():
    mark = marks("reticle", **BOOK | {"channel_loss": "1.68 Pa"})["channel_loss"]
    assert mark["points"] == 1
    assert "Parallel" in mark["reason"]
