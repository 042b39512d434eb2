"""The Colebrook-White equation, solved to machine precision without a loop that could fail.

    1/√f = -2 log10( (k_s/D)/3.7 + 2.51/(Re √f) )

With x = ln(10)/(2√f) it becomes x + ln(a + x) = b, where a and b are known. From x = b - 0.2,
two corrections of fourth order are enough for every Re from 2000 up (Clamond's method).
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

_SCALE = math.log(10) / 2
_A = _SCALE / (2.51 * 3.7)
_B = math.log(_SCALE / 2.51)

# This many doubles, times six work arrays, stay in the processor's cache.
_BLOCK = 8192


def colebrook(reynolds: Any, relative_roughness: Any, log: Callable[..., Any] = math.log) -> Any:
    """The friction factor for floats or, with ``log=np.log``, arrays."""
    a = _A * relative_roughness * reynolds
    b = log(reynolds) + _B
    x = b - 0.2
    for _ in (1, 2):
        w = a + x
        u = 1.0 + w
        error = (x + log(w) - b) / u
        x -= error * w * ((u + error / 2.0) / (u + error * (1.0 + error / 3.0)))
    return _SCALE * _SCALE / (x * x)


def colebrook_arrays(reynolds: Any, relative_roughness: Any) -> NDArray[np.float64]:
    """``colebrook`` line for line, in place and in blocks, which is several times as fast."""
    reynolds, relative_roughness = np.broadcast_arrays(reynolds, relative_roughness)
    result = np.empty(reynolds.shape)
    flat = reynolds.reshape(-1), relative_roughness.reshape(-1), result.reshape(-1)
    work = np.empty((6, min(_BLOCK, result.size)))
    for start in range(0, result.size, _BLOCK):
        re, roughness, x = (array[start : start + _BLOCK] for array in flat)
        a, b, w, u, error, part = work[:, : x.size]
        np.multiply(roughness, re, out=a)
        a *= _A
        np.log(re, out=b)
        b += _B
        np.subtract(b, 0.2, out=x)
        for _ in (1, 2):
            np.add(a, x, out=w)
            np.add(w, 1.0, out=u)
            np.log(w, out=error)
            error += x
            error -= b
            error /= u
            w *= error
            np.multiply(error, 1 / 3, out=part)  # the denominator
            part += 1.0
            part *= error
            part += u
            error *= 0.5  # the numerator
            error += u
            error /= part
            w *= error
            x -= w
        x *= x
        np.divide(_SCALE * _SCALE, x, out=x)
    return result
