"""The border colour, as it stands in for a texel (§8.14.2, ES §8.14.2)."""

from __future__ import annotations

import numpy as np

from glconform.runners.model import conversions
from glconform.runners.model import pipeline_freedoms as free
from glconform.runners.model.codecs import Values, decode, encode
from glconform.runners.model.context import Context
from glconform.runners.model.dialect import offers
from glconform.runners.model.errors import require
from glconform.runners.model.formats import components, is_color, kind_of
from glconform.runners.model.sampler_state import Border
from glconform.runners.model.textures import Texture
from glconform.tables import Format
from glconform.tables.tokens import GL

_HUGE = 2.0**128 - 2.0**104  # the greatest float of 32 bits
_LARGEST_HALF = 65504.0


def border_texel(context: Context, texture: Texture, format: Format) -> Values:
    """In the order of `decode`. It has only the components that the format has."""
    border: Border = texture.parameters[GL.TEXTURE_BORDER_COLOR]
    is_stencil, parts = texture.samples_stencil(format), components(format)
    kind = "uint" if is_stencil else kind_of(format)
    require(border.kind in ("", kind), "the border colour is not of the texture's kind")
    given = np.array([0.0, 0.0, 0.0, 1.0])
    if is_color(format):
        given[: len(parts)] = border.color[: len(parts)]
    elif is_stencil and context.choice(free.STENCIL_BORDER) == "garbage":
        return np.full(4, conversions.GARBAGE)
    else:
        given[parts.index("s" if is_stencil else "d")] = border.color[0]
    texel = given.clip(*_bounds(format))
    require(
        (texel == given).all() or not offers(context.profile, gl="4.5"),
        "from GL 4.5, a border colour outside the format's range is undefined",
    )
    if context.choice(free.BORDER_PRECISION) == "of_format" and not format.family and not format.srgb:
        return decode(format, encode(format, texel))
    return texel


def _bounds(format: Format) -> tuple[Values, Values]:
    """The least and the greatest value of each component."""
    if format.family:
        greatest = _LARGEST_HALF if format.type == "float" else 1.0
        is_signed = format.type == "snorm" or "_SIGNED_FLOAT" in format.name
        return np.full(4, -greatest * is_signed), np.full(4, greatest)
    # A format saturates, except that a signed float goes to infinity.
    lowest, highest = (decode(format, encode(format, np.full(4, value))) for value in (-_HUGE, _HUGE))
    return np.nan_to_num(lowest, neginf=-_LARGEST_HALF), np.nan_to_num(highest, posinf=_LARGEST_HALF)
