"""Numbers with units, from pint's application registry, so they mix with ``pint.Quantity``.

>>> print(f"{Quantity(6, 'L/min').to('m^3/s'):.4f~P}")
0.0001 m³/s
"""

from typing import Any

import pint

__all__ = ["Quantity"]

Quantity: Any = pint.Quantity
