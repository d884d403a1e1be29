"""NEAREST and LINEAR within one level, along one axis of a probe's grid (§8.14.2)."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from glconform.runners.model.codecs import Values
from glconform.runners.model.context import Context
from glconform.runners.model.sampler_state import MIRROR_CLAMP_TO_EDGE
from glconform.runners.model.texel_freedoms import COORDINATE_ERROR, FILTER_WEIGHTS, ZERO_WEIGHTS
from glconform.tables.tokens import GL

# Relative: about one step of a 32-bit float.
_COORDINATE_ERRORS = {"none": 0.0, "low": -(2.0**-23), "high": 2.0**-23}


class Axis(NamedTuple):
    number: int  # in the array of values
    wrap: int
    border: Callable[[], Values]  # asked only if it is read, as it may be undefined

    def take(self, values: Values, indices: NDArray[np.int64]) -> Values:
        """Table 8.20."""
        size = values.shape[self.number]
        if self.wrap == GL.REPEAT:
            indices = indices % size
        elif self.wrap == GL.MIRRORED_REPEAT:
            indices = size - 1 - _mirrored(indices % (2 * size) - size)
        elif self.wrap == MIRROR_CLAMP_TO_EDGE:
            indices = _mirrored(indices)
        taken = values.take(indices, self.number, mode="clip")
        if self.wrap == GL.CLAMP_TO_BORDER and (outside := (indices < 0) | (indices >= size)).any():
            np.moveaxis(taken, self.number, 0)[outside] = self.border()
        return taken


def _mirrored(indices: NDArray[np.int64]) -> NDArray[np.int64]:
    return np.where(indices < 0, -1 - indices, indices)


def centres(context: Context, cells: int, size: int, shift: int) -> Values:
    """Where the centres of the cells lie, in texels."""
    return interpolated(context, np.arange(1.0, 2 * cells, 2) * size / (2 * cells) + shift * size, cells)


def interpolated(context: Context, exact: Values, cells: int) -> Values:
    """Coordinates as a driver finds them across so many cells. Over a power of two they are exact."""
    error = _COORDINATE_ERRORS[context.choice(COORDINATE_ERROR)] if cells & (cells - 1) else 0.0
    return exact + np.abs(exact) * error


def nearest(values: Values, axis: Axis, coordinates: Values) -> Values:
    return axis.take(values, np.floor(coordinates).astype(np.int64))


def linear(context: Context, values: Values, axis: Axis, coordinates: Values) -> Values:
    first, weights = np.divmod(coordinates - 0.5, 1)
    precision = context.choice(FILTER_WEIGHTS)
    if precision != "exact":
        weights = np.floor(weights * 256 + (0.5 if precision == "8_bits_rounded" else 0)) / 256
    lower, upper = (axis.take(values, first.astype(np.int64) + step) for step in (0, 1))
    return blend(context, lower, upper, weights.reshape(-1, *[1] * (values.ndim - 1 - axis.number)))


def blend(context: Context, first: Values, second: Values, weights: Values) -> Values:
    with np.errstate(invalid="ignore"):  # infinities
        mixed: Values = (1 - weights) * first + weights * second
    if context.choice(ZERO_WEIGHTS) == "multiplied":
        return mixed
    return np.where(weights == 0, first, np.where(weights == 1, second, mixed))
