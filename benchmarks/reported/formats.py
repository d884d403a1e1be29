"""The few facts about internal formats that the reports turn on, and that the tables do not state."""

from glconform.tables import Format

from . import enums as e

SNORM8 = frozenset((e.R8_SNORM, e.RG8_SNORM, e.RGB8_SNORM, e.RGBA8_SNORM))
# Colour formats that ES 3.0 cannot render to, whatever later extensions allow.
NOT_RENDERABLE_IN_ES = SNORM8 | {
    *(e.SRGB8, e.RGB9_E5, e.RGB16F, e.RGB32F),
    *(e.RGB8I, e.RGB8UI, e.RGB16I, e.RGB16UI, e.RGB32I, e.RGB32UI),
}
# By the bytes of a texel: a format that carries them unchanged.
RAW = {1: e.R8UI, 2: e.R16UI, 3: e.RGB8UI, 4: e.R32UI, 8: e.RG32UI, 16: e.RGBA32UI}


def is_colour(format: Format) -> bool:
    return format.base not in (e.DEPTH_COMPONENT, e.DEPTH_STENCIL, e.STENCIL_INDEX)


def is_integer(format: Format) -> bool:
    return is_colour(format) and format.type in ("int", "uint")
