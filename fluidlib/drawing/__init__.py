"""Draws schematics and charts in the course's style. See docs/drawing.md."""

from fluidlib.drawing import parts, style
from fluidlib.drawing.pen import CENTRE_LINE, DASHED, DOTTED, Pen
from fluidlib.drawing.picture import Picture
from fluidlib.drawing.scene import Axis

__all__ = ["CENTRE_LINE", "DASHED", "DOTTED", "Axis", "Pen", "Picture", "parts", "style"]
