"""NEAREST and LINEAR within one level, along one axis of a probe's grid (§8.14.2)."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from glconform.runners.model.codecs import Values
from glconform.runners.model.context import Context
from glconform.runners.model.errors import require
from glconform.runners.model.texel_freedoms import COORDINATE_ERROR, FILTER_WEIGHTS, ZERO_WEIGHTS
from glconform.tables.tokens import GL

_CLAMP_TO_BORDER = 0x812D  # the tables have no token for it
# Relative: about one step of a 32-bit float.
_COORDINATE_ERRORS = {"none": 0.0, "low": -(2.0**-23), "high": 2.0**-23}


def centres(context: Context, cells: int, size: int) -> Values:
    """Where the centres of the cells lie, in texels. Over a power of two they are exact."""
    error = _COORDINATE_ERRORS[context.choice(COORDINATE_ERROR)] if cells & (cells - 1) else 0.0
    return np.arange(1.0, 2 * cells, 2) * size / (2 * cells) * (1 + error)


def nearest(values: Values, axis: int, coordinates: Values, wrap: int) -> Values:
    return values.take(_wrapped(coordinates.astype(np.int64), values.shape[axis], wrap), axis)


def linear(context: Context, values: Values, axis: int, coordinates: Values, wrap: int) -> Values:
    first, weights = np.divmod(coordinates - 0.5, 1)
    precision = context.choice(FILTER_WEIGHTS)
    if precision != "exact":
        weights = np.floor(weights * 256 + (0.5 if precision == "8_bits_rounded" else 0)) / 256
    lower, upper = (
        values.take(_wrapped(first.astype(np.int64) + step, values.shape[axis], wrap), axis)
        for step in (0, 1)
    )
    return blend(context, lower, upper, weights.reshape(-1, *[1] * (values.ndim - 1 - axis)))


def blend(context: Context, first: Values, second: Values, weights: Values) -> Values:
    with np.errstate(invalid="ignore"):  # infinities
        mixed: Values = (1 - weights) * first + weights * second
    if context.choice(ZERO_WEIGHTS) == "multiplied":
        return mixed
    return np.where(weights == 0, first, np.where(weights == 1, second, mixed))


def _wrapped(indices: NDArray[np.int64], size: int, wrap: int) -> NDArray[np.int64]:
    """Table 8.20. No probe reaches more than one texel outside, where mirroring is clamping."""
    if wrap == GL.REPEAT:
        return indices % size
    clamped = indices.clip(0, size - 1)
    require(wrap != _CLAMP_TO_BORDER or (clamped == indices).all(), "the model has no border colour")
    return clamped
