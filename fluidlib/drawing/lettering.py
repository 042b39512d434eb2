"""Text as outlines, assembled from cached pieces so that a changing number costs almost nothing.

Matplotlib's own text takes about a millisecond a label, and ten with mathematics in it.
"""

import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

CAP_HEIGHT = 0.73
_LINE_HEIGHT = 1.3
_PIECE = re.compile(r"\$[^$]+\$|[^\W\d]+|.")  # mathematics, a word, or any one character
_ANCHOR = {"left": 0.0, "center": 0.5, "right": 1.0}


class Lettering(NamedTuple):
    """Outlines for type of size 1. The origin is at the anchor, halfway up the block."""

    path: Path
    left: float
    bottom: float
    right: float
    top: float


@lru_cache(maxsize=2048)
def _piece(text: str, bold: bool) -> tuple[np.ndarray, np.ndarray, float]:
    """Vertices, path codes and the distance to the next piece."""
    size = text_to_path.FONT_SCALE
    font = FontProperties(
        family="DejaVu Sans",
        style="normal",
        weight="bold" if bold else "normal",
        size=size,
        math_fontfamily="dejavusans",
    )
    math = len(text) > 1 and text.startswith("$")
    vertices, codes = text_to_path.get_text_path(font, text, ismath=math)
    # Matplotlib measures ink. Between two bars, that includes the space around the piece.
    between, bars = (
        text_to_path.get_text_width_height_descent(f"|{inner}|", font, math)[0]
        for inner in (text, "")
    )
    points = np.asarray(vertices, dtype=float).reshape(-1, 2) / size
    return points, np.asarray(codes, dtype=Path.code_type), (between - bars) / size


@lru_cache(maxsize=256)
def lettering(text: str, align: str, bold: bool) -> Lettering:
    lines = text.split("\n")
    baseline = ((len(lines) - 1) * _LINE_HEIGHT - CAP_HEIGHT) / 2
    vertices, codes = [np.empty((0, 2))], [np.empty(0, dtype=Path.code_type)]
    for line in lines:
        pieces = [_piece(piece, bold) for piece in _PIECE.findall(line)]
        x = -_ANCHOR[align] * sum(advance for _, _, advance in pieces)
        for points, steps, advance in pieces:
            vertices.append(points + np.array([x, baseline]))
            codes.append(steps)
            x += advance
        baseline -= _LINE_HEIGHT
    path = Path(np.concatenate(vertices), np.concatenate(codes))
    ink = np.asarray(path.vertices)[path.codes != Path.CLOSEPOLY]
    if not len(ink):
        return Lettering(path, 0.0, 0.0, 0.0, 0.0)
    x, y = ink.T
    return Lettering(path, x.min(), y.min(), x.max(), y.max())
