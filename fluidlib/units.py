"""Numbers with units, from pint's application registry, so they mix with ``pint.Quantity``.

Importing this teaches that registry the US customary and trade units of fluid mechanics.

>>> print(f"{Quantity(6, 'L/min').to('m^3/s'):.4f~P}")
0.0001 m³/s
>>> print(f"{Quantity(100, 'gpm').m_as('L/s'):.2f} {Quantity(760, 'mm Hg').m_as('psia'):.1f}")
6.31 14.7
"""

import re
from functools import lru_cache
from typing import Any

import pint

from fluidlib._core.unit_names import AMBIGUOUS, DEFINITIONS, join_phrases, pint_spelling
from fluidlib.limits import UnitWarning, warn

__all__ = ["Quantity"]

Quantity: Any = pint.Quantity

_WORD = re.compile(r"(?<![\w°.])([A-Za-z]*H2O|[A-Za-z]+)([23]?)(?!\w)")


def _respell_word(found: re.Match[str]) -> str:
    """Respell a word that pint would refuse, or would read as an exotic unit."""
    word, power = found.groups()
    spelling = pint_spelling(word)
    # Single letters and odd capitals, as in H and pA, are the symbols of other sciences.
    is_usual_case = word in (word.lower(), word.upper(), word.title()) or word[1:] in ("Pa", "Nm")
    if not spelling or (len(word) == 1 and spelling != word) or word == "kn":
        return found[0]
    if spelling != word and not (is_usual_case or " " in spelling or "H2O" in word):
        return found[0]
    if not spelling.isidentifier():
        spelling = f"({spelling})"
    return f"{spelling}**{power}" if power else spelling


@lru_cache(maxsize=1024)
def _respelt(text: str) -> tuple[str, tuple[str, ...]]:
    """Return a text for pint to parse, and the ambiguous words in it."""
    ambiguous = tuple(word for word, _ in _WORD.findall(text) if word in AMBIGUOUS)
    return _WORD.sub(_respell_word, join_phrases(text)), ambiguous


def _before_parsing(text: str) -> str:
    respelt, ambiguous = _respelt(text)
    for word in ambiguous:
        warn(UnitWarning, f"“{word}” could mean two units. Write {AMBIGUOUS[word]}.")
    return respelt


_registry = pint.get_application_registry().get()
for _definition in DEFINITIONS:
    _registry.define(_definition)
_registry.preprocessors.insert(0, _before_parsing)
