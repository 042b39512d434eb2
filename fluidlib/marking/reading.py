"""Reads an answer as a student gives it. Text is parsed, never run."""

import difflib
import math
import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pint
from pint.facets.plain import PlainQuantity

from fluidlib.marking.unit_text import read_unit, unit_from_powers

_LONGEST = 100
_LARGEST_EXPONENT = 30

_SUPERSCRIPTS = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOKALIKES = str.maketrans("−–—‐⋅∙•×⁄∕’º˚", "----···*//'°°", "\u200b\ufeff")
_LEAD_IN = re.compile(
    r"^(?:[^\W\d][\w ,]{0,20}[=≈:]|[=≈~]|about|around|roughly|approx(?:imately|\.)?|ca\.?)\s*", re.I
)
_NUMBER = re.compile(
    r"""(?P<sign>[+-]?)\s*
    (?: 10\s*(?:\^|\*\*)\s*[({]?(?P<alone>[+-]?\d+)[)}]?
      | (?P<digits>[.,]\d+ | \d+(?:[.,]\d+|[ '_]\d{3}(?!\d))*\.?)
        (?: \s?[eE](?P<e>[+-]?\d+)
          | \s*[x*·X]\s*10\s*(?:\^|\*\*)\s*[({]?\s*(?P<ten>[+-]?\d+)[)}]? )?
    )\s*\*?""",
    re.VERBOSE | re.ASCII,
)


class Unanswered(ValueError):
    """The answer is still the placeholder, or empty."""

    def __init__(self) -> None:
        super().__init__("No answer was given.")


class Reading(NamedTuple):
    """A quantity and the range of its significant digits: 1300 may have two, three or four."""

    quantity: Any
    fewest_digits: int
    most_digits: float


def is_blank(answer: object) -> bool:
    return (
        answer is None or answer is ... or (isinstance(answer, str) and not answer.strip(" .…\n"))
    )


def _plain_decimal(digits: str, has_exponent: bool) -> str:
    """Take out the thousands separators, and make a decimal comma a point."""
    written, digits = digits, re.sub(r"[ '_]", "", digits)
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", written) and not has_exponent:
        raise ValueError(
            f"“{written}” is ambiguous: is the comma a decimal comma or a thousands separator? "
            f"Write {digits.replace(',', '.')} or {digits.replace(',', '')}."
        )
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    for thousands, point in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}([{thousands}]\d{{3}})+([{point}]\d*)?", digits):
            return digits.replace(thousands, "").replace(point, ".")
    raise ValueError(f"“{written}” is not a number. Write it as in 12345.6.")


def _quantity(value: float, unit: Any) -> Any:
    """A quantity that can be put in SI units. pint cannot do that for °C², or 9000 dB."""
    quantity = pint.Quantity(value, unit)
    try:
        with np.errstate(all="ignore"):
            in_si = quantity.to_base_units().magnitude
    except (pint.PintError, KeyError, ArithmeticError):
        in_si = None
    if not (isinstance(in_si, float) and math.isfinite(in_si)):
        raise ValueError("This unit cannot be converted. Use SI units, such as K in place of °C.")
    return quantity


def _from_text(text: str) -> Reading:
    if len(text) > _LONGEST:
        raise ValueError(f"The answer is over {_LONGEST} characters. Give one number and its unit.")
    text = _SUPERSCRIPTS.sub(lambda power: "^" + power[0], text).translate(_LOOKALIKES)
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).split())
    text = _LEAD_IN.sub("", text)
    number = _NUMBER.match(text)
    if not number:
        raise ValueError(f"“{text}” does not start with a number, such as 2.5 or 3e4.")
    if re.match(r"[-+*/x^]+\s*\d", text[number.end() :]):
        raise ValueError("Give one number and its unit: do the arithmetic first.")
    exponent = number["alone"] or number["e"] or number["ten"]
    if abs(int(exponent or 0)) > _LARGEST_EXPONENT:
        raise ValueError(f"The exponent {exponent} is too large for a physical answer.")
    decimal = _plain_decimal(number["digits"] or "1", exponent is not None)
    value = _sensible(float(f"{number['sign']}{decimal}e{exponent or 0}"))
    unit = read_unit(text[number.end() :].rstrip(". "))
    figures = decimal.replace(".", "").lstrip("0")
    certain = figures if "." in decimal else figures.rstrip("0")
    return Reading(_quantity(value, unit), len(certain), len(figures))


def _sensible(number: object) -> float:
    if isinstance(number, np.ndarray) and number.size == 1:
        number = number.item()
    if isinstance(number, complex):
        raise ValueError("The answer is a complex number. Look for a root of something negative.")
    if isinstance(number, tuple):
        raise ValueError(
            "The answer is several values. In Python a comma separates values: write 2.5 with a "
            'point, or put number and unit in one pair of quotes, as in "2.5 m/s".'
        )
    if isinstance(number, bool) or not isinstance(number, Real | Decimal):
        raise ValueError(f"The answer is a {type(number).__name__}, not one number.")
    try:
        value = float(number)
    except OverflowError:
        value = math.inf
    if math.isnan(value):
        raise ValueError("The answer is nan, “not a number”. Look for 0/0 or a negative root.")
    if abs(value) > 10.0 ** (_LARGEST_EXPONENT + 3):
        raise ValueError("The answer is too large to be physical. Look for a division by zero.")
    return value


def read(answer: object) -> Reading:
    if is_blank(answer):
        raise Unanswered
    if isinstance(answer, str):
        return _from_text(answer)
    powers: dict[str, Any] = {}
    if isinstance(answer, PlainQuantity):
        answer, powers = answer.magnitude, dict(answer.unit_items())
    value = _sensible(answer)
    quantity = _quantity(value, unit_from_powers(powers))
    figures = f"{abs(value):.11e}".partition("e")[0].replace(".", "").rstrip("0")
    return Reading(quantity, len(figures), math.inf)  # a float forgets its trailing zeros


def read_answer(answer: object) -> Any:
    """A pint quantity from text, a number or a quantity of any registry.

    Raises ``ValueError`` with the cause if the answer cannot be read, or could mean two things.

    >>> print(f"{read_answer('7,7 m/s'):~P}, {read_answer('3.1×10^4 Pa'):~P}")
    7.7 m/s, 31000.0 Pa
    """
    return read(answer).quantity


_FILLER = re.compile(
    r"^(?:(?:it|the \w+|flow) is |(?:it|the|about|roughly|fully) )+| (?:flow|wall|regime)$|wards?$"
)


def _words(text: str) -> str:
    return " ".join(re.findall(r"\w+", text.casefold()))


def read_choice(answer: object, options: Sequence[str]) -> str:
    """The option meant, whatever the case, punctuation or a small slip in spelling."""
    if is_blank(answer):
        raise Unanswered
    if isinstance(answer, bool | np.bool_):
        answer = "yes" if answer else "no"
    if isinstance(answer, str) and len(answer) <= _LONGEST:
        known = {_words(option): option for option in options}
        typed = _words(answer)
        bare = _FILLER.sub("", typed)
        for text in (typed, bare):
            if text in known:
                return known[text]
        # A slip keeps the first letters and the number of words: "unstable" is not "stable".
        alike = [k for k in known if k[:2] == bare[:2] and k.count(" ") == bare.count(" ")]
        if len(close := difflib.get_close_matches(bare, alike, cutoff=0.8)) == 1:
            return known[close[0]]
    raise ValueError(f"Answer with one of these, in quotes: {', '.join(options)}.")
