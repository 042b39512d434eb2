"""One look for every drawing. The hues are Okabe and Ito's, chosen for colour-blind readers.

A colour keeps its meaning throughout the course, and never carries that meaning alone: a label
or a dash pattern goes with it.
"""

INK = "#1f2933"  # text, outlines
MUTED = "#5f6b76"  # dimensions, guides, remarks
GRID = "#dde2e6"
WHITE = "#ffffff"
SOLID = "#c9ced4"  # walls, pistons, machine parts
SAND = "#e6d7b8"  # ground, timber

WATER = "#cfe8f7"
OIL = "#f7e3a1"
MERCURY = "#8d959e"

BLUE = "#0072b2"  # velocity and flow
RED = "#c8500a"  # force, and the point to look at
GREEN = "#00805e"  # pressure
ORANGE = "#e69f00"  # energy and loss; too light for text
PURPLE = "#a8518a"
SKY = "#56b4e9"  # streamlines; too light for text
CAUTION = "#fdf0d5"  # a region where the formulas do not hold

TEXT, SMALL = 15.0, 13.0  # type sizes, in pixels of the page
