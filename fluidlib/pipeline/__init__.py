"""A whole pipeline: list its parts from start to end, then solve it.

>>> from fluidlib.properties import ROUND_WATER
>>> tank_with_hose = Pipeline(
...     Reservoir(height=3, depth=3),
...     Pipe(length=20, diameter=0.01, end_height=-2),
...     Outlet(),
...     fluid=ROUND_WATER,
...     gravity=10,
... )
>>> round(tank_with_hose.solve().outlet_speed, 3)
1.306
"""

from fluidlib.pipeline._elements import (
    Fitting,
    Outlet,
    Parallel,
    Pipe,
    Pump,
    Reservoir,
    Section,
    Turbine,
)
from fluidlib.pipeline._pipeline import Pipeline
from fluidlib.pipeline._solution import Solution

__all__ = [
    "Fitting",
    "Outlet",
    "Parallel",
    "Pipe",
    "Pipeline",
    "Pump",
    "Reservoir",
    "Section",
    "Solution",
    "Turbine",
]
