"""Counts and lists in the sentences that an instructor reads."""

from collections.abc import Sequence


def count(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def indented(lines: Sequence[str], most: int | None = None, rest: str = "") -> list[str]:
    """Indent a list. After ``most`` lines, say how many more there are, and add ``rest``."""
    shown = [f"  {line}" for line in lines[:most]]
    if len(lines) > len(shown):
        shown.append(f"  and {len(lines) - len(shown)} more{rest}")
    return shown


def listed(heading: str, lines: Sequence[str], most: int | None = None) -> list[str]:
    """Return a heading with a count, and the list below it. An empty list gives nothing."""
    if not lines:
        return []
    return [f"{heading}: {len(lines)}", *indented(lines, most, ", listed in the class report")]
