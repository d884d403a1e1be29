"""Applies the tolerances of the specs: which bits a conversion may change, and what a read may give."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from glconform.harness.texels.expectations import Bits, Range
from glconform.harness.texels.layouts import Fields, Layout, Values, srgb_decoded
from glconform.tables import Format

Tolerances = Mapping[str, float]

WORD_TYPES = {"float": "f4", "int": "i4", "uint": "u4"}
_SUM_BITS = 5  # a driver may sum as for 32 samples, however few there are
_SAFE_TO_FILTER = 1e36  # the difference or the sum of larger floats may overflow
_ABSENT_COMPONENTS = np.array([0.0, 0.0, 0.0, 1.0])


def ends(layout: Layout, known: Bits) -> tuple[Fields, Fields]:
    """The smallest and the largest bits that each field may hold."""
    fields = layout.fields(known.bits)
    if not known.unknown.any():
        return fields, fields
    unknown = layout.fields(known.unknown)
    return fields & ~unknown, fields | unknown


def step_counts(layout: Layout, tolerances: Tolerances, steps: float) -> Fields:
    """For each field. A step of a wide component is smaller than the accuracy of a float."""
    return _step_counts(layout, tolerances["float_relative"], steps)


@lru_cache(maxsize=64)
def _step_counts(layout: Layout, float_relative: float, steps: float) -> Fields:
    if layout.is_integer:
        return 0 * layout.widths
    precision = layout.mantissa_bits + 1 if layout.is_float else layout.widths
    each = np.ceil(float_relative * 2.0**precision)
    return np.where(layout.typed, steps * each, 0).astype(np.int64)


def spanning(layout: Layout, low: Fields, high: Fields) -> Fields:
    """The bits that differ between any two values from `low` to `high`."""
    _, length = np.frexp(low ^ high)
    return np.where(low < 0, -1, (1 << length.astype(np.int64)) - 1) & layout.all_ones


def converted(layout: Layout, known: Bits, tolerances: Tolerances, steps: float | None = None) -> Bits:
    """After the components have become floats and come back. Zero and one survive a mere conversion."""
    if layout.is_integer:
        return known
    low, high = ends(layout, known)
    slack = step_counts(layout, tolerances, steps or tolerances["conversion_steps"])
    if steps is None:
        slack = np.where((low == high) & ((low == 0) | (low == layout.one)), 0, slack)
    lowest, highest = low - slack, high + slack
    if layout.format.type == "unorm":
        lowest, highest = np.maximum(lowest, 0), np.minimum(highest, layout.all_ones)
    unknown = layout.texels(spanning(layout, lowest, highest)) | known.unknown
    return transferred(layout, Bits(known.bits, unknown), tolerances, is_converted=True)


def transferred(layout: Layout, known: Bits, tolerances: Tolerances, is_converted: bool = False) -> Bits:
    """After a transfer in the format's own type. Only a view class fixes how a driver stores a format."""
    format = layout.format
    if format.family or layout.is_integer:
        return known
    if not format.view_class and not is_converted:
        return converted(layout, known, tolerances)
    if format.type == "unorm":
        return known
    low, high = ends(layout, known)
    unknown = known.unknown | ~layout.texels(layout.all_ones)  # padding
    unknown[layout.may_change_bits(low, high)] = 0xFF
    return Bits(known.bits, unknown)


def without_negatives(layout: Layout, known: Bits) -> Bits:
    """GL 4.6 §18.2.8 can be read as clamping a signed normalized colour to [0, 1], or as not."""
    if layout.format.type != "snorm":
        return known
    negative = (ends(layout, known)[1] & layout.sign_bits) != 0
    return Bits(known.bits, known.unknown | layout.texels(negative * layout.all_ones))


def perhaps_srgb(layout: Layout, known: Bits, is_open: bool) -> Bits:
    """Where the texts differ on one sRGB conversion. It changes neither alpha, nor zero, nor one."""
    if not (is_open and layout.format.srgb):
        return known
    low, high = ends(layout, known)
    changes = ((low != high) | ((low != 0) & (low != layout.one))) & (np.arange(layout.count) < 3)
    return Bits(known.bits, known.unknown | layout.texels(changes * layout.all_ones))


def resolved(layout: Layout, known: Bits, samples: int = 0) -> Bits:
    """The sum of a texel's samples may overflow before it is divided."""
    if not layout.is_float or layout.has_depth:
        return known
    exponents = (ends(layout, known)[1] & layout.largest) >> layout.mantissa_bits
    sum_bits = max(_SUM_BITS, (samples - 1).bit_length())
    is_huge = exponents + sum_bits >= layout.largest >> layout.mantissa_bits
    return Bits(known.bits, known.unknown | layout.texels(is_huge * layout.all_ones))


def padded(values: Values) -> Values:
    if values.shape[-1] == 4:
        return values
    whole = np.empty((*values.shape[:-1], 4))
    whole[...] = _ABSENT_COMPONENTS
    whole[..., : values.shape[-1]] = values
    return whole


def kind_of(layout: Layout, stencil: bool = False) -> str:
    return "uint" if stencil else layout.format.type if layout.is_integer else "float"


def reading(
    layout: Layout, known: Bits, tolerances: Tolerances, decode_srgb: bool = True, stencil: bool = False
) -> Range:
    """What a shader gets for these texels (GL 4.6 §15.2.1)."""
    format = layout.format
    lowest, highest = ends(layout, known)
    low = high = layout.values(lowest)
    if lowest is not highest:
        high = layout.values(highest)
        low, high = np.minimum(low, high), np.maximum(low, high)
        doubt = lowest ^ highest
        # An undefined depth may be out of range too, where a driver stores it as a float.
        is_any = ((doubt & layout.sign_bits) != 0) | ((doubt == layout.all_ones) & layout.has_depth)
        low[is_any[..., : layout.count]] = np.nan
    if format.type == "float":
        low, high = _float_bounds(layout, low, high, tolerances["float_relative"])
    elif not layout.is_integer:
        margin = np.maximum(tolerances["read_steps"] * _step_sizes(layout), tolerances["float_relative"])
        low, high = low - margin, high + margin
    if format.srgb and decode_srgb:
        low, high = srgb_decoded(low), srgb_decoded(high)
    if layout.has_depth or layout.has_stencil:  # only the first component is certain
        keep, first = np.array([1, np.nan, np.nan, np.nan]), -1 if stencil else 0
        low, high = low[..., first, None] * keep, high[..., first, None] * keep
    return Range(padded(low), padded(high), WORD_TYPES[kind_of(layout, stencil)])


def read_margin(format: Format, tolerances: Tolerances) -> float:
    """For a value of at most one in its narrowest component. A compressed one counts as a byte."""
    step = (
        1 / (2 ** (min(format.bits or (8,)) - (format.type == "snorm")) - 1)
        if format.type.endswith("norm")
        else 0
    )
    return max(tolerances["read_steps"] * step, tolerances["float_relative"])


def _step_sizes(layout: Layout) -> Values:
    """Of each normalized component."""
    return np.asarray(1 / (2.0 ** (np.array(layout.format.bits) - (layout.format.type == "snorm")) - 1))


def _float_bounds(layout: Layout, low: Values, high: Values, relative: float) -> tuple[Values, Values]:
    with np.errstate(invalid="ignore"):
        finite = np.isfinite(low) & np.isfinite(high)
        low, high = low - relative * np.abs(low), high + relative * np.abs(high)
    if layout.is_float:  # a denormal may read as zero
        smallest_normal = 2.0 ** (-126 if layout.widths[0] == 32 else -14)
        low = np.where((low > 0) & (low < smallest_normal), 0, low)
        high = np.where((high < 0) & (high > -smallest_normal), 0, high)
    return np.where(finite, low, np.nan), high


def filtered(bounds: Range, tolerances: Tolerances, is_off_centre: bool = False) -> Range:
    """Any texel of the level may be near: on a cube map even one of another face."""
    size = np.maximum(np.abs(bounds.low), np.abs(bounds.high))
    if is_off_centre and "off_centre_fraction" in tolerances:
        tolerances = {"filter_fraction": tolerances["off_centre_fraction"]}
    return widened(bounds, size.max(axis=(0, 1, 2)), tolerances)


def once_stored(layout: Layout, bounds: Range) -> Range:
    """A value between two of the format's becomes either."""
    if layout.is_float:
        steps = (
            np.maximum(np.abs(bounds.low), np.abs(bounds.high))[..., : layout.count]
            / 2.0**layout.mantissa_bits
        )
    else:
        steps = _step_sizes(layout)
    margin = np.zeros(bounds.low.shape)
    margin[..., : layout.count] = steps
    return Range(bounds.low - margin, bounds.high + margin, bounds.type)


def widened(bounds: Range, size: Values, tolerances: Tolerances) -> Range:
    """For a filter over texels of at most this size, which is NaN if any of them is unknown."""
    margin = np.where(size < _SAFE_TO_FILTER, tolerances["filter_fraction"] * size, np.nan)
    return Range(bounds.low - margin, bounds.high + margin, bounds.type)
