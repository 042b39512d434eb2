"""Answers as students type them."""

import contextlib
import math

import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fluidlib.marking import read_answer
from fluidlib.marking.words import read_choice

TYPED = {
    (7.7, "m/s"): [
        *[
            "7.7 m/s",
            "7,7 m/s",
            "7.7m/s",
            "7.7 m s^-1",
            "7.7 m·s⁻¹",
            "7.7 ms⁻¹",
            "7.7 m s-1",
            "7.7 m.s-1",
        ],
        *[
            "27.72 km/h",
            "27.72 kmh",
            "7.7 M/S",
            "v = 7.7 m/s",
            "≈ 7.7 m/s.",
            "7.7 [m/s]",
            "+7.70 m / sec",
        ],
        *[
            "7.7 metres per second",
            "7.7\xa0m/s",
            "770 cm/s",
            "7.7 m*s**-1",
            "7.7 m s^{-1}",
            "７.７ m/s",
        ],
    ],
    (31000, "Pa"): [
        "31000 kg/ms^2",
        "31 k Pa",
        "approximately 31 kPa",
        *[
            "3.1e4 Pa",
            "3.1×10^4 Pa",
            "31 kPa",
            "0.31 bar",
            "31 kN/m²",
            "3,1·10⁴ Pa",
            "3.1 x 10^4 Pa",
            "31 kpa",
        ],
        *[
            "3.1*10**4 Pa",
            "31 000 Pa",
            "31,000.0 Pa",
            "31.000,0 Pa",
            "31 KPa",
            "0,310 bar",
            "310 mbar",
        ],
        *[
            "31 kPa (gauge)",
            "0.31 bar abs",
            "0.31 barg",
            "31000 N/m2",
            "31000 Nm^-2",
            "3.1E+4 Pa",
            ".31 Bar",
        ],
        *["0.031 MPa", "31000 kg/(m s^2)", "31000 kg/m s2", "31000 kg/m/s/s", "31 kJ/m³"],
    ],
    (1e-4, "m^3/s"): [
        *[
            "6 L/min",
            "0.36 m3/h",
            "6 l/min",
            "6 lpm",
            "0.1 L/s",
            "1e-4 m³/s",
            "10^-4 m3s-1",
            "10⁻⁴ m³ s⁻¹",
        ],
        "6 litres per minute",
        "0.36 cubic metres per hour",
    ],
    (1e-3, "Pa*s"): ["1 mPa·s", "1 mPas", "0.001 Pa s", "1 cP", "0.001 Ns/m2", "1 mPa-s"],
    (1500, "N*m"): ["1500 Nm", "1.5 kNm", "1.5 kN·m"],
    (-6.4, "m"): ["-6.4 m", "−6,4 m", "– 6.4 m", "-6.4 m of water"],
    (293.15, "K"): ["20 °C", "20°C", "20 degC", "20 degrees Celsius", "20 ℃"],
    (math.pi / 6, "rad"): ["30°", "30 deg", "30 degrees"],
    (2 * math.pi, "rad/s"): ["60 rpm", "60 rev/min", "1 rev/s", "60 RPM"],
    (0.8, ""): ["80 %", "80%", "0.8", "0,8", "0.8 [-]", 0.8, np.float32(0.8), np.array([0.8])],
    (1e6, ""): ["1,000,000", "1.000.000", "1'000'000", "1e6", 10**6, np.int64(10**6)],
}


@pytest.mark.parametrize(
    ("answer", "value", "unit"), [(a, *meant) for meant, forms in TYPED.items() for a in forms]
)
def test_it_is_read_as_meant(answer, value, unit):
    assert read_answer(answer).m_as(unit) == pytest.approx(value, rel=1e-6)


def test_a_quantity_of_another_registry_mixes_with_ours():
    theirs = pint.UnitRegistry().Quantity(np.float64(36), "km/h")
    assert (read_answer(theirs) + pint.Quantity(1, "m/s")).m_as("m/s") == pytest.approx(11)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ("1,306 m/s", r"ambiguous.*Write 1\.306 or 1306"),
        ("3 mpa", "milli.*mega"),
        ("", "No answer"),
        (..., "No answer"),
        ("fast", "does not start with a number"),
        ("7.7 bananas", "“bananas” is not a known unit"),
        ("7.7 m/", "not finished"),
        ("1.2.3 m", "not a number"),
        ("2 + 3 m", "arithmetic"),
        ("1/2 m", "arithmetic"),
        ("9**9**9 m", "arithmetic"),
        ("1 m^99999999", "too large"),
        ("1 ((km^6)^6)^6", "too large"),
        ("1e999 m", "too large"),
        ("1" * 10**6, "over 200 characters"),
        ("__import__('os').getcwd()", "does not start with a number"),
        ("1 m.__class__", "not a known unit"),
        (float("nan"), "not a number"),
        (float("inf"), "too large"),
        (10**400, "too large"),
        ((-1) ** 0.5, "complex"),
        ((7.5, 7.5), "comma"),
        (True, "bool"),
        (np.arange(3.0), "not one number"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_cannot_be_read_names_the_cause(answer, cause):
    with pytest.raises(ValueError, match=cause):
        read_answer(answer)


@given(st.floats(1e-9, 1e9), st.sampled_from([".4e", ".12f", ".6g"]), st.sampled_from(["", " "]))
def test_any_printed_number_comes_back(number, style, space):
    text = format(number, style)
    assert read_answer(f"{text}{space}kPa").m_as("kPa") == float(text)


PARTS = [*"0179.,e-+^*/()%°×²⁻ ", "10", "m", "s", "kg", "degC", "dB", "per", "rpm", "nan", "K"]
SOUP = st.lists(st.sampled_from(PARTS), max_size=8).map(lambda parts: "1" + "".join(parts))


@settings(max_examples=1500)
@given(st.text(max_size=20) | st.from_regex(r"1 [a-zA-Z_]{1,3}") | SOUP)
def test_any_text_gives_a_usable_quantity_or_a_value_error(text):
    quantity = pint.Quantity(0.0)
    with contextlib.suppress(ValueError):
        quantity = read_answer(text)
    assert math.isfinite(quantity.to_base_units().magnitude)


@pytest.mark.parametrize(
    "typed", ["Turbulent ", "TURBULENT.", "turbulant", "the flow is turbulent"]
)
def test_a_word_is_read_generously(typed):
    assert read_choice(typed, ["laminar", "transitional", "turbulent"]) == "turbulent"


@pytest.mark.parametrize("typed", ["not turbulent", "laminar or turbulent", "nonturbulent", 3])
def test_a_hedge_is_no_choice(typed):
    with pytest.raises(ValueError, match="one of these"):
        read_choice(typed, ["laminar", "turbulent"])
