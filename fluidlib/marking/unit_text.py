"""Reads a unit as students type it. pint's own parser is not used: it does arithmetic."""

import re
from collections import defaultdict
from functools import lru_cache
from typing import Any

import pint

_LARGEST_POWER = 6

# Spelt in any case. To pint, "pa" would be a picoyear and "KW" nothing at all.
_USUAL = "m km cm dm s min h g kg L N kN Pa hPa kPa bar mbar atm psi J kJ W kW GW kWh K Hz rpm rad"
_SPELLINGS = {name.lower(): name for name in _USUAL.split()} | {
    "%": "percent",
    "°": "degree",
    "°c": "degC",
    "deg": "degree",
    "rev": "revolution",
    "revs": "revolution",
    "r": "revolution",
    "rads": "radian",
    "ltr": "L",
    "mins": "min",
    "secs": "s",
    "barg": "bar",
    "bara": "bar",
    "kpag": "kPa",
    "kpaa": "kPa",
    "psig": "psi",
    "psia": "psi",
}
_ABBREVIATIONS = {"lpm": "L/min", "lps": "L/s", "kmh": "km/h", "kmph": "km/h", "mps": "m/s"}
# Two units written as one word. A power belongs to the second: ms⁻¹ is m·s⁻¹.
_JOINED = {
    "Nm": ("N", "m"),
    "kNm": ("kN", "m"),
    "KNm": ("kN", "m"),
    "MNm": ("MN", "m"),
    "Ns": ("N", "s"),
    "Pas": ("Pa", "s"),
    "mPas": ("mPa", "s"),
    "kgm": ("kg", "m"),
    "kgK": ("kg", "K"),
}
_JOINED_BEFORE_NEGATIVE_POWER = {
    "ms": ("m", "s"),
    "kmh": ("km", "h"),
    "kgs": ("kg", "s"),
    "Ls": ("L", "s"),
    "Lmin": ("L", "min"),
    "Pam": ("Pa", "m"),
}
_REMARK = re.compile(
    r"[\s,]*\((g|a|abs\.?|absolute|gauge)\)$|[\s,]+(abs\.?|absolute|gauge|of water|of head)$"
    r"|(?<=m) ?H2O$",
    re.I,
)
_POWER = r"(?:\s*\^\s*(?:\(\s*(-?\d+)\s*\)|\{(-?\d+)\}|([+-]?\d+(?:\.\d+)?))|(-?\d+))?"
_TOKEN = re.compile(rf"\s*(?:(°?[^\W\d]+|[°%)]){_POWER}|([/(*·.]|1(?=\s*/)|(?<=[^\W\d])-))")


def _known(word: str) -> str:
    if word in ("mpa", "mw", "mn"):
        small, large = "m" + word[1:].title(), "M" + word[1:].title()
        raise ValueError(f"“{word}” could be {small} (milli) or {large} (mega). Write one of them.")
    name = _SPELLINGS.get(word.lower(), {"Mpa": "MPa", "MPA": "MPa", "Mw": "MW"}.get(word, word))
    for spelling in (name, name.lower()) if len(name) > 3 else (name,):
        try:
            return str(pint.get_application_registry().get_name(spelling))
        except pint.PintError:
            continue
    raise ValueError(f"“{word}” is not a known unit. Write units as in m/s, kPa or kg/m^3.")


def _factor(word: str, power: float) -> dict[str, float]:
    if power < 0 and word in _JOINED_BEFORE_NEGATIVE_POWER:
        first, second = _JOINED_BEFORE_NEGATIVE_POWER[word]
    elif word in _JOINED:
        first, second = _JOINED[word]
    elif word.lower() in _ABBREVIATIONS:
        return {name: n * power for name, n in _powers(_ABBREVIATIONS[word.lower()]).items()}
    else:
        return {_known(word): power}
    return {_known(first): 1, _known(second): power}


def _powers(text: str) -> dict[str, float]:
    """Each unit with its power. All that follows a slash divides: J/kg·K is J/(kg·K)."""
    groups: list[dict[str, float]] = [defaultdict(float)]
    signs = [1]
    position, last = 0, ""
    while position < len(text):
        token = _TOKEN.match(text, position)
        if not token:
            raise ValueError(
                f"“{text[position:].strip()}” cannot be read as a unit. Give one number and its "
                "unit, as in 2.5 m/s, and do any arithmetic first."
            )
        word, *written, sign = token.groups()
        position, last = token.end(), word or sign
        power = float(next((digits for digits in written if digits), 1))
        if abs(power) > _LARGEST_POWER:
            raise ValueError(f"The power {power:g} of “{word}” is too large for a unit.")
        if last in ("/", "per"):
            signs[-1] = -1
        elif last == "(":
            groups.append(defaultdict(float))
            signs.append(1)
        elif word == ")" and len(groups) == 1:
            raise ValueError("The unit closes a bracket that was never opened.")
        elif word:
            if word == ")":
                signs.pop()
                factor = {name: n * power for name, n in groups.pop().items()}
            else:
                factor = _factor(word, power)
            for name, n in factor.items():
                groups[-1][name] += signs[-1] * n
    if len(groups) > 1 or last in ("/", "per", "*", "·", "-"):
        raise ValueError(f"The unit “{text}” is not finished.")
    return groups[0]


def unit_from_powers(powers: dict[str, float]) -> Any:
    if any(not abs(power) <= 2 * _LARGEST_POWER for power in powers.values()):
        raise ValueError("The unit has a power that is too large.")
    kept = {name: int(n) if n == int(n) else n for name, n in powers.items() if name and n}
    return pint.Unit(pint.util.UnitsContainer(kept))


@lru_cache(maxsize=512)
def read_unit(text: str) -> Any:
    """The pint unit for a text whose superscripts are already written with ^."""
    text = _REMARK.sub("", text.strip()).replace("**", "^").replace("[", "(").replace("]", ")")
    text = re.sub(r"\b([kM]) (?=(?:Pa|N|W|J)\b)", r"\1", text)
    text = re.sub(r"(?<=kg/)(\(?)ms(?![a-z])", r"\1m s", text)
    text = re.sub(r"(?i)(°\s*|deg(?:rees?)?\s*)c(?:elsius)?\b", "°C", text)
    text = re.sub(r"(?i)\b(square|cubic) ([a-z]+)", lambda m: f"{m[2]}^{len(m[1]) % 2 + 2}", text)
    return unit_from_powers({} if text in ("-", "(-)") else _powers(text))
