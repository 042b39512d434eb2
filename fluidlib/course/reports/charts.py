"""The class report's charts, as inline SVG in the colours of the course's drawings."""

import math
from collections.abc import Iterable, Sequence

BLUE, GREEN, ORANGE, RED = "#0072b2", "#00805e", "#e69f00", "#c8500a"
GREY, MUTED = "#c9ced4", "#5f6b76"

_WIDTH, _FLOOR, _TALLEST, _MOST_BARS = 900, 150, 125, 25


def bins(totals: Sequence[float], out_of: float) -> tuple[float, list[int]]:
    """A round width, and how many totals lie from each multiple of it up to the next."""
    top = max([out_of, *totals]) or 1
    scale = 10.0 ** math.floor(math.log10(top / _MOST_BARS))
    width = next(step * scale for step in (1, 2, 5, 10, 20) if top / (step * scale) < _MOST_BARS)
    counts = [0] * (int(top / width + 1e-9) + 1)
    for total in totals:
        counts[int(total / width + 1e-9)] += 1
    return width, counts


def histogram(totals: Sequence[float], out_of: float) -> str:
    width, counts = bins(totals, out_of)
    pitch, shapes = _WIDTH / len(counts), []
    for index, count in enumerate(counts):
        middle, height = (index + 0.5) * pitch, _TALLEST * count / max(counts)
        shapes.append(f'<text x="{middle:.1f}" y="{_FLOOR + 18}">{index * width:g}</text>')
        if count:
            shapes.append(
                f'<rect x="{middle - 0.44 * pitch:.1f}" y="{_FLOOR - height:.1f}" '
                f'width="{0.88 * pitch:.1f}" height="{height:.1f}" fill="{BLUE}"/>'
                f'<text x="{middle:.1f}" y="{_FLOOR - height - 6:.1f}" fill="{BLUE}" '
                f'font-weight="700">{count}</text>'
            )
    return (
        f'<svg class="spread" viewBox="0 0 {_WIDTH} {_FLOOR + 44}" role="img" font-size="14" '
        f'aria-label="The number of students with each mark" text-anchor="middle" fill="{MUTED}">'
        f'{"".join(shapes)}<path d="M0 {_FLOOR}H{_WIDTH}" stroke="{MUTED}"/>'
        f'<text x="{_WIDTH / 2}" y="{_FLOOR + 39}">points, rounded down</text></svg>'
    )


def bar(shares: Iterable[tuple[float, str]]) -> str:
    """Shares of a whole, each with its colour, side by side on a grey track."""
    shapes, left = [f'<rect width="100" height="1" fill="{GREY}"/>'], 0.0
    for share, colour in shares:
        width = 100 * max(share, 0)
        shapes.append(f'<rect x="{left:.1f}" width="{width:.1f}" height="1" fill="{colour}"/>')
        left += width
    return (
        '<svg class="bar" viewBox="0 0 100 1" preserveAspectRatio="none" aria-hidden="true">'
        f"{''.join(shapes)}</svg>"
    )
