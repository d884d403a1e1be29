"""The codecs as one driver applies them: its rounding, its precision and its special values."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from glconform.runners.model import texel_freedoms as freedoms
from glconform.runners.model.codecs import Blocks, Rounding, Values, decode, encode, srgb_to_linear
from glconform.runners.model.context import Context
from glconform.runners.model.formats import components, is_color
from glconform.runners.model.offerings import reported_bits
from glconform.tables import Format
from glconform.tables.tokens import GL

# What the texts leave undefined. Zero would let a case that relies on it pass.
GARBAGE = 165.0

# §2.3.4, by the bits of a float.
_LARGEST_FINITE = {32: float(np.finfo(np.float32).max), 16: 65504.0, 11: 65024.0, 10: 64512.0}
_MANTISSA_BITS_FOR_1_IN_100000 = 18  # with the leading one


def _directed(step: Callable[[Values], Values]) -> Callable[[Values], Values]:
    def rounded(scaled: Values) -> Values:
        # The error of the model's own doubles must not move a value that is exactly a code.
        nearest = np.rint(scaled)
        is_code = np.abs(scaled - nearest) <= np.abs(scaled) * 2.0**-48
        return np.where(is_code, nearest, np.copysign(step(np.abs(scaled)), scaled))

    return rounded


FIXED_POINT: dict[str, Callable[[Values], Values]] = {
    "nearest_even": np.rint,
    "nearest_up": lambda scaled: np.floor(scaled + 0.5),
    "toward_zero": _directed(np.floor),
    "away_from_zero": _directed(np.ceil),
}


def rounding(context: Context) -> Rounding:
    return Rounding(
        FIXED_POINT[context.choice(freedoms.FIXED_POINT_ROUNDING)],
        context.choice(freedoms.HALF_FLOAT_ROUNDING) == "toward_zero",
        context.choice(freedoms.PACKED_FLOAT_ROUNDING) == "toward_zero",
    )


def load(context: Context, format: Format, blocks: Blocks) -> Values:
    """The values that the driver computes with."""
    values = decode(format, blocks)
    if _drops_surplus_bits(context, format):
        values = to_reported_bits(context, format, values, np.rint)
    return _special_values(context, format, values)


def store(context: Context, format: Format, values: Values) -> Blocks:
    """The texels that the driver makes of computed values."""
    values = _special_values(context, format, values)
    if _drops_surplus_bits(context, format):
        return encode(format, to_reported_bits(context, format, values, rounding(context).fixed_point))
    return encode(format, values, rounding(context))


def uploaded(context: Context, format: Format, blocks: Blocks) -> Blocks:
    """The texels for client data of the format's own type (§8.4.4, §8.5)."""
    if context.choice(freedoms.UPLOADS) == "converted" or _drops_surplus_bits(context, format):
        return store(context, format, clamp_depth(format, decode(format, blocks)))
    if format.type == "float" and not is_color(format):
        depths = decode(format, blocks)
        outside = (depths[..., :1] < 0) | (depths[..., :1] > 1)
        return np.where(outside, encode(format, clamp_depth(format, depths)), blocks)
    return blocks


def downloaded(context: Context, format: Format, blocks: Blocks) -> Blocks:
    """Texels as client data of the format's own type (§8.11.4, §18.2)."""
    if format.type == "snorm" and packs_snorm_without_zero(context):
        count = len(components(format))
        return pack_snorm_without_zero(context, decode(format, blocks)[..., :count], format.bytes // count)
    if context.choice(freedoms.DOWNLOADS) == "converted":
        blocks = encode(format, load(context, format, blocks), rounding(context))
    unused = context.choice(freedoms.UNUSED_BITS)
    if unused != "kept" and format.pixel_type == GL.FLOAT_32_UNSIGNED_INT_24_8_REV:
        blocks = blocks.copy()
        blocks[..., -3:] = GARBAGE if unused == "garbage" else 0
    return blocks


def packs_snorm_without_zero(context: Context) -> bool:
    old = not context.es and context.profile.version < "4.2"
    return old and context.choice(freedoms.OLD_SNORM_PACKING) == "as_written"


def pack_snorm_without_zero(context: Context, values: Values, size: int) -> Blocks:
    """GL 3.3 table 4.9."""
    codes = rounding(context).fixed_point((values * (2 ** (8 * size) - 1) - 1) / 2)
    return codes.astype(f"<i{size}", order="C").view(np.uint8)


def as_floats(context: Context, format: Format, values: Values) -> Values:
    """The values of a format as they leave for a shader or for client memory."""
    if format.type.endswith("norm") and context.choice(freedoms.NORMALIZED_PRECISION) == "1_in_100000":
        mantissas, exponents = np.frexp(values)
        bits = _MANTISSA_BITS_FOR_1_IN_100000
        cut: Values = np.ldexp(np.trunc(mantissas * 2**bits), exponents - bits)
        return cut
    return values


def linearize(context: Context, values: Values) -> Values:
    """§8.24. Black and white stay exact, and every code keeps a value of its own."""
    precision = context.choice(freedoms.SRGB_DECODE_PRECISION)
    if precision == "within_half_a_code":
        values, rgb = values.copy(), values[..., :3]
        values[..., :3] += np.where((rgb > 0) & (rgb < 1), 0.45 * np.cos(np.pi * 255 * rgb) / 255, 0)
    linear = srgb_to_linear(values)
    if precision == "table_of_12_bits":
        linear[..., :3] = np.rint(linear[..., :3] * 4095) / 4095
    return linear


def clamp_depth(format: Format, values: Values) -> Values:
    """§8.5: a texture takes only depths in [0, 1], in a floating-point format too."""
    if "d" not in components(format):
        return values
    return np.concatenate([values[..., :1].clip(0, 1), values[..., 1:]], axis=-1)


def wrap_integers(context: Context, format: Format, values: Values) -> Values:
    """Cut integers to the bits of a colour buffer, on a driver that does not clamp them."""
    if format.type not in ("int", "uint") or context.choice(freedoms.INTEGER_OVERFLOW) == "clamped":
        return values
    sizes = np.exp2(format.bits)
    lowest = -sizes / 2 if format.type == "int" else 0
    wrapped: Values = (values[..., : len(sizes)] - lowest) % sizes + lowest
    return wrapped


def to_reported_bits(
    context: Context, format: Format, values: Values, to_code: Callable[[Values], Values]
) -> Values:
    """Values that a normalized or stencil format can hold in exactly the bits that it reports."""
    values = np.nan_to_num(values)
    signed = format.type == "snorm"
    sizes = reported_bits(format, context.profile)
    for index, (component, bits) in enumerate(zip(components(format), sizes, strict=True)):
        if component == "s":
            values[..., index] %= 2**bits
        else:
            highest = 2 ** (bits - signed) - 1
            values[..., index] = to_code(values[..., index].clip(-signed, 1) * highest) / highest
    return values


def _drops_surplus_bits(context: Context, format: Format) -> bool:
    """A stencil index is always masked (§8.5)."""
    if format.base != GL.STENCIL_INDEX and context.choice(freedoms.SURPLUS_BITS) == "kept":
        return False
    return not (format.family or format.packed) and sum(format.bits) < 8 * format.bytes


def _special_values(context: Context, format: Format, values: Values) -> Values:
    """§2.3.4. A shared exponent has none, and the stand-ins of compressed texels are ordinary."""
    if format.type != "float" or format.shared_bits or format.family:
        return values
    denormals, nan = context.choice(freedoms.DENORMALS), context.choice(freedoms.NAN)
    single = format.bits[0] == 32
    if denormals == "flushed" or (denormals == "flushed_in_32_bits" and single):
        smallest_normal = 2.0**-126 if single else 2.0**-14
        values = np.where(np.abs(values) < smallest_normal, np.copysign(0, values), values)
    if context.choice(freedoms.NEGATIVE_ZERO) == "positive":
        values = np.where(values == 0, 0.0, values)
    if nan != "kept":
        values = np.where(np.isnan(values), np.nan if nan == "canonical" else 0.0, values)
    if context.choice(freedoms.INFINITY) == "largest_finite":
        widths = (*format.bits, 32, 32, 32)[: values.shape[-1]]
        largest = np.array([_LARGEST_FINITE.get(bits, np.inf) for bits in widths])
        values = values.clip(-largest, largest)
    return values
