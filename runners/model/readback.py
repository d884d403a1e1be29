"""What ReadPixels (§18.2, ES §16.1) and GetTexImage (§8.11.4) make of texels. No sRGB conversion applies."""

from __future__ import annotations

import numpy as np

from glconform.runners.model import conversions
from glconform.runners.model.codecs import Blocks, decode, encode, encode_array
from glconform.runners.model.context import Context
from glconform.runners.model.errors import require
from glconform.runners.model.formats import components, is_color, kind_of
from glconform.runners.model.texel_freedoms import ES_SNORM_READS
from glconform.tables import Format
from glconform.tables.tokens import GL

# The transfers that the model converts to: the type and the bytes of a component.
CONVERSIONS = {
    (GL.RGBA, GL.FLOAT): ("float", 4),
    (GL.RGBA, GL.UNSIGNED_BYTE): ("unorm", 1),
    (GL.RGBA, GL.UNSIGNED_SHORT): ("unorm", 2),
    (GL.RGBA, GL.BYTE): ("snorm", 1),
    (GL.RGBA, GL.SHORT): ("snorm", 2),
    (GL.RGBA_INTEGER, GL.INT): ("int", 4),
    (GL.RGBA_INTEGER, GL.UNSIGNED_INT): ("uint", 4),
}
# Likewise for one part of a depth and stencil format, with its letter.
_PART_CONVERSIONS = {
    (GL.DEPTH_COMPONENT, GL.FLOAT): ("d", "float", 4),
    (GL.STENCIL_INDEX, GL.UNSIGNED_BYTE): ("s", "uint", 1),
}
# ES §16.1.2, by the type of the buffer.
_ES_TRANSFERS = {
    "unorm": (GL.RGBA, GL.UNSIGNED_BYTE),
    "float": (GL.RGBA, GL.FLOAT),
    "int": (GL.RGBA_INTEGER, GL.INT),
    "uint": (GL.RGBA_INTEGER, GL.UNSIGNED_INT),
}


def read_pixels(context: Context, format: Format, blocks: Blocks, transfer: tuple[int, int]) -> Blocks:
    require(not context.es or _es_promises(format, transfer), "ES cannot read this format and type here")
    # On GL, CLAMP_READ_COLOR is initially FIXED_ONLY, which clamps these to [0, 1] (§18.2.8).
    if format.type == "snorm" and (not context.es or context.choice(ES_SNORM_READS) == "clamped"):
        blocks = encode(format, np.maximum(decode(format, blocks), 0))
    return pixels_of(context, format, blocks, transfer)


def pixels_of(context: Context, format: Format, blocks: Blocks, transfer: tuple[int, int]) -> Blocks:
    if transfer == (format.pixel_format, format.pixel_type):
        return conversions.downloaded(context, format, blocks)
    if transfer in _PART_CONVERSIONS:
        part, type, size = _PART_CONVERSIONS[transfer]
        require(part in components(format), "the format lacks this part")
        values = conversions.load(context, format, blocks)[..., [components(format).index(part)]]
        return encode_array(
            conversions.as_floats(context, format, values) if part == "d" else values % 256, type, size
        )
    require(transfer in CONVERSIONS and is_color(format), "the model lacks this conversion")
    require((transfer[0] == GL.RGBA) == (kind_of(format) == "float"), "integer and other formats differ")
    type, size = CONVERSIONS[transfer]
    values = conversions.load(context, format, blocks)
    if type == "float":
        values = conversions.as_floats(context, format, values)
    elif type == "snorm" and not context.es:
        require(format.type != "snorm" or (values >= 0).all(), "the model lacks this conversion")
        values = np.nan_to_num(values).clip(0, 1)  # §18.2.8
        if conversions.packs_snorm_without_zero(context):
            return conversions.pack_snorm_without_zero(context, values, size)
    return encode_array(values, type, size, conversions.rounding(context))


def _es_promises(format: Format, transfer: tuple[int, int]) -> bool:
    """The pair that a driver chooses for itself is not among these."""
    if not is_color(format):
        return False
    # RGB10_A2, and the formats of EXT_texture_norm16 and EXT_render_snorm, can be read in their own type.
    in_own_type = format.type.endswith("norm") and format.bits[0] >= 8
    return transfer == _ES_TRANSFERS.get(format.type) or (
        in_own_type and transfer == (GL.RGBA, format.pixel_type)
    )
