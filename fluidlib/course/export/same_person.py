"""Decides whether a name from a download can be the name in a row of a gradebook file."""

import contextlib
import difflib
from functools import lru_cache

from fluidlib.course.names import ZIP_CODE_PAGES, rotations, squashed, words


@lru_cache(maxsize=4096)
def spellings(name: str) -> list[str]:
    """Return a name, and what it would be if its zip had been read in another code page."""
    found = [name]
    for assumed in ("cp850", "cp437", "cp852") if not name.isascii() else ():
        for real in ZIP_CODE_PAGES:
            with contextlib.suppress(UnicodeError):
                found.append(name.encode(assumed).decode(real))
    return list(dict.fromkeys(found))


def _is_spelling_of(name: str, listed: str) -> bool:
    own, theirs = set(words(name)), set(words(listed))
    if not own or not theirs or own <= theirs or theirs <= own:
        return True
    joined = squashed(name)  # as Canvas writes it
    if len(own) == 1 and all(word in joined for word in theirs):
        return True
    # A letter may be lost, as where a platform leaves out accents.
    likeness = (difflib.SequenceMatcher(None, joined, form).ratio() for form in rotations(listed))
    has_accents = not (name + listed).isascii() or "?" in listed
    return max(likeness) >= (0.7 if has_accents else 0.9)


def can_be_same(name: str, listed: str) -> bool:
    """Whether two names agree, but for order, accents, middle names or an id. Empty ones do."""
    return any(_is_spelling_of(spelling, listed) for spelling in spellings(name))
