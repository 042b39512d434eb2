"""Compare a result with a value to the digits that a book prints."""

from decimal import Decimal

import pytest


def printed(text):
    """Equal to every number that rounds to ``text``."""
    last_digit = 10.0 ** Decimal(text).as_tuple().exponent
    return pytest.approx(float(text), abs=last_digit / 2 * (1 + 1e-9), rel=0)
