"""Between the bytes of texels and their values.

A texel is stored as its format's own pixel transfer holds it, so a format such as RGB4 keeps more bits
than it reports. Values are doubles, which hold every 32-bit integer and float exactly.

There is no decoder for compressed blocks. Reading one of their texels gives a stand-in in [0, 1] that
depends on the block's bytes, the reading format and the position in the block, and on nothing else.
That tells whether two reads saw the same block in the same format.
"""

from __future__ import annotations

import zlib
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from glconform.runners.model.formats import components, transfer_components
from glconform.tables import Format

Blocks = NDArray[np.uint8]  # by slice, row, column and byte
Values = NDArray[np.float64]  # by slice, row, column and component
Fields = NDArray[np.int64]  # the bits of components

_MISSING_COMPONENTS = (0.0, 0.0, 0.0, 1.0)
_NUMPY_KINDS = {"unorm": "u", "uint": "u", "snorm": "i", "int": "i", "float": "f"}
_EXPONENT_BIAS = 15  # of a shared exponent (§8.5.2)
_HALF_BITS = 15  # without the sign; the 11- and 10-bit floats are their upper bits (§2.3.4)


class Rounding(NamedTuple):
    """How a value picks one of its two neighbours. By default it takes the nearer."""

    fixed_point: Callable[[Values], Values] = np.rint
    truncates_halves: bool = False
    truncates_packed_floats: bool = False


NEAREST = Rounding()


def decode(format: Format, blocks: Blocks) -> Values:
    """Four values for each texel: its components in order, then those of (0, 0, 0, 1) that it lacks."""
    count = len(components(format))
    if format.family:
        present = _stand_ins(format, blocks)[..., :count]
    elif format.packed:
        present = _decode_packed(format, blocks)
    else:
        stored = decode_array(blocks, format.type, format.bytes // count)
        present = _rearranged(stored, transfer_components(format), components(format))
    values = np.empty((*present.shape[:-1], 4))
    values[...] = _MISSING_COMPONENTS
    values[..., :count] = present
    return values


def encode(format: Format, values: Values, rounding: Rounding = NEAREST) -> Blocks:
    """The texels of an uncompressed format that stand for these values."""
    count = len(components(format))
    if format.packed:
        return _encode_packed(format, values[..., :count], rounding)
    stored = _rearranged(values[..., :count], components(format), transfer_components(format))
    return encode_array(stored, format.type, format.bytes // count, rounding)


def _rearranged(values: Values, order: str, new_order: str) -> Values:
    return values if order == new_order else values.take([order.index(one) for one in new_order], axis=-1)


def decode_array(data: Blocks, type: str, size: int) -> Values:
    """Components that each fill `size` whole bytes."""
    with np.errstate(invalid="ignore"):  # a view can make any texel a signalling NaN
        values = data.view(f"<{_NUMPY_KINDS[type]}{size}").astype(np.float64)
    if type.endswith("norm"):
        values /= _integer_range(type, 8 * size)[1]
    return np.maximum(values, -1.0) if type == "snorm" else values


def encode_array(values: Values, type: str, size: int, rounding: Rounding = NEAREST) -> Blocks:
    if type == "float" and size == 4:
        with np.errstate(over="ignore", invalid="ignore"):
            return values.astype("<f4", order="C").view(np.uint8)
    return _bytes(_fields(values, type, 8 * size, rounding), size)


def field_mask(format: Format, masks: Sequence[int]) -> Blocks:
    """A texel in which just these bits of each component are set."""
    if format.packed:
        fields = zip(masks, format.bits, format.packed, strict=True)
        word = sum((mask & 2**bits - 1) << shift for mask, bits, shift in fields)
        return np.frombuffer(word.to_bytes(format.bytes, "little"), np.uint8)
    stored = [masks[components(format).index(component)] for component in transfer_components(format)]
    return _bytes(np.array(stored, np.int64), format.bytes // len(masks))


def srgb_to_linear(values: Values) -> Values:
    """Equation 8.17. Alpha is always linear."""
    rgb = values[..., :3]
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    return np.concatenate([linear, values[..., 3:]], axis=-1)


def linear_to_srgb(values: Values) -> Values:
    """§17.3.7."""
    rgb = np.maximum(values[..., :3], 0)
    srgb = np.where(rgb < 0.0031308, rgb * 12.92, 1.055 * rgb**0.41666 - 0.055)
    return np.concatenate([srgb, values[..., 3:]], axis=-1)


def _bytes(words: Fields, size: int) -> Blocks:
    return words.astype(f"<u{size}", order="C").view(np.uint8)


def _layout(format: Format) -> list[tuple[str, int, int]]:
    """The type, width and lowest bit of each field of a packed format."""
    types = ["uint" if component == "s" else format.type for component in components(format)]
    return list(zip(types, format.bits, format.packed, strict=True))


def _decode_packed(format: Format, blocks: Blocks) -> Values:
    words = blocks.view(f"<u{format.bytes}").astype(np.int64)
    parts: list[Values] = []
    for type, bits, shift in _layout(format):
        fields = (words >> shift) & (2**bits - 1)
        if format.shared_bits:
            exponent = words >> sum(format.bits)
            parts.append(fields * np.exp2(exponent - _EXPONENT_BIAS - bits))  # §8.25
        else:
            parts.append(_values(fields, type, bits))
    return np.concatenate(parts, axis=-1)


def _encode_packed(format: Format, values: Values, rounding: Rounding) -> Blocks:
    if format.shared_bits:
        return _encode_shared_exponent(format, values)
    words = np.zeros((*values.shape[:-1], 1), np.int64)
    for index, (type, bits, shift) in enumerate(_layout(format)):
        words |= (_fields(values[..., index, None], type, bits, rounding) & (2**bits - 1)) << shift
    return _bytes(words, format.bytes)


def _encode_shared_exponent(format: Format, values: Values) -> Blocks:
    """§8.5.2."""
    bits = format.bits[0]
    scale = _EXPONENT_BIAS + bits
    largest = (2**bits - 1) * 2.0 ** (2**format.shared_bits - 1 - scale)
    clamped = np.clip(np.nan_to_num(values), 0, largest)
    brightest = np.maximum(clamped.max(axis=-1, keepdims=True), 2.0 ** (-_EXPONENT_BIAS - 1))
    exponent = np.floor(np.log2(brightest)).astype(np.int64) + 1 + _EXPONENT_BIAS
    exponent += np.floor(brightest / np.exp2(exponent - scale) + 0.5) == 2**bits
    mantissas = np.floor(clamped / np.exp2(exponent - scale) + 0.5).astype(np.int64)
    words = (mantissas << format.packed).sum(axis=-1, keepdims=True) | exponent << sum(format.bits)
    return _bytes(words, format.bytes)


def _values(fields: Fields, type: str, bits: int) -> Values:
    """§2.3.4 and §2.3.5.1."""
    if type == "float":
        if bits < _HALF_BITS:
            fields, bits = fields << (_HALF_BITS - bits), 16
        with np.errstate(invalid="ignore"):  # a view can make any texel a signalling NaN
            return fields.astype(f"u{bits // 8}").view(f"f{bits // 8}").astype(np.float64)
    low, high = _integer_range(type, bits)
    integers = np.where(fields > high, fields + 2 * low, fields).astype(np.float64)
    return np.maximum(integers / high, -1.0) if type.endswith("norm") else integers


def _fields(values: Values, type: str, bits: int, rounding: Rounding) -> Fields:
    """§2.3.4 and §2.3.5.2. A negative field keeps its sign, for the caller to cut to length."""
    if type == "float":
        if bits < _HALF_BITS:
            return _unsigned_float_fields(values, bits, rounding.truncates_packed_floats)
        return _float_fields(values, bits, bits == 16 and rounding.truncates_halves)
    low, high = _integer_range(type, bits)
    values = np.where(np.isnan(values), 0.0, values)
    if type.endswith("norm"):
        values = rounding.fixed_point(values.clip(-1.0, 1.0) * high)
    fields: Fields = np.rint(values).clip(low, high).astype(np.int64)
    return fields


def _integer_range(type: str, bits: int) -> tuple[int, int]:
    if type in ("snorm", "int"):
        return -(1 << bits - 1), (1 << bits - 1) - 1
    return 0, (1 << bits) - 1


def _float_fields(values: Values, bits: int, truncates: bool) -> Fields:
    with np.errstate(over="ignore", invalid="ignore"):
        nearest = values.astype(f"f{bits // 8}")
        fields = nearest.view(f"u{bits // 8}").astype(np.int64)
        return fields - (np.abs(nearest) > np.abs(values)) if truncates else fields


def _unsigned_float_fields(values: Values, bits: int, truncates: bool) -> Fields:
    """§2.3.4.3 and §2.3.4.4: what is negative becomes zero, and what is finite stays finite."""
    dropped = _HALF_BITS - bits
    largest = 2.0**16 - 2.0 ** (5 + dropped)
    clamped = np.where(values == np.inf, np.inf, np.clip(values, 0, largest))
    halves = _float_fields(np.where(np.isnan(values), np.nan, np.abs(clamped)), 16, truncates)
    return (halves if truncates else halves + (1 << dropped - 1)) >> dropped


def _stand_ins(format: Format, blocks: Blocks) -> Values:
    """Values for every texel of whole blocks; the caller cuts off those beyond the image."""
    width, height, depth = format.block
    digests = [zlib.crc32(block.tobytes(), format.token) for block in blocks.reshape(-1, format.bytes)]
    seeds = np.array(digests, np.int64).reshape(*blocks.shape[:-1], 1)
    seeds = seeds.repeat(depth, axis=0).repeat(height, axis=1).repeat(width, axis=2)
    places = np.arange(depth * height * width * 4).reshape(depth, height, width, 4)
    mixed = seeds * (2 * np.tile(places, (*blocks.shape[:-1], 1)) + 1)
    values: Values = mixed % 65521 / 65520
    return values
