"""Ranges of values as ranges of 32-bit keys, so that the player compares every type in one way.

The key of an unsigned integer is itself, and that of a signed one has its highest bit turned over. So has
that of a positive float, and that of a negative one has all bits turned over.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

TYPES = ("u4", "i4", "f4", "u1")  # as NumPy names them; the pack has the position
_SIGN = np.uint32(1 << 31)
_ALL = np.uint32(0xFFFFFFFF)


def _float_keys(values: NDArray[Any], toward: float) -> NDArray[np.uint32]:
    """Of the nearest float on that side. Both zeros lie within a range that has zero."""
    nearest = values.astype(np.float32)
    is_outside = nearest < values if toward > 0 else nearest > values
    nearest = np.where(is_outside, np.nextafter(nearest, np.float32(toward)), nearest)
    bits = np.where(nearest == 0, np.float32(-0.0 if toward > 0 else 0.0), nearest).view(np.uint32)
    return np.where(bits & _SIGN, ~bits, bits | _SIGN)


def _integer_keys(values: NDArray[Any], type: str) -> NDArray[np.uint32]:
    keys: NDArray[np.uint32] = (
        (np.nan_to_num(values) + 2**31 * (type == "i4")).clip(0, _ALL).astype(np.uint32)
    )
    return keys


def key_ranges(lows: ArrayLike, highs: ArrayLike, type: str) -> NDArray[np.uint32]:
    """For each, the lowest key and the distance to the highest. A low of NaN admits every key."""
    low, high = np.asarray(lows, np.float64), np.asarray(highs, np.float64)
    with np.errstate(over="ignore", invalid="ignore"):
        if type == "f4":
            least, most = _float_keys(low, np.inf), _float_keys(high, -np.inf)
        else:
            least, most = _integer_keys(np.ceil(low), type), _integer_keys(np.floor(high), type)
    is_any = np.isnan(low)
    least, most = np.where(is_any, np.uint32(0), least), np.where(is_any, _ALL, np.maximum(least, most))
    return np.stack([least, most - least], axis=-1).astype("<u4")
