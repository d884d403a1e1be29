"""Combining a fragment's colour with the buffer's: blending (§17.3.6) and logical operations (§17.3.9)."""

from __future__ import annotations

import numpy as np

from glconform.runners.model import pipeline_freedoms as free
from glconform.runners.model import resolves
from glconform.runners.model.codecs import Blocks, Values
from glconform.runners.model.context import Context
from glconform.runners.model.dialect import offers
from glconform.runners.model.freedoms import Freedom
from glconform.runners.model.writing import color_texels
from glconform.tables import Format
from glconform.tables.tokens import GL


def _follows_old_text(context: Context, freedom: Freedom) -> bool:
    return not offers(context.profile, gl="4.2", es="3.0") and context.choice(freedom) == "as_written"


def blended(context: Context, format: Format, source: Values, stored: Blocks) -> Values:
    """FUNC_ADD. A buffer without alpha has an alpha of one."""
    is_srgb = context.enabled[GL.FRAMEBUFFER_SRGB]
    destination = resolves.read(context, format, stored, is_srgb)
    if format.type.endswith("norm"):
        lowest = -1 if format.type == "snorm" and not _follows_old_text(context, free.OLD_SNORM_BLEND) else 0
        source, destination = np.nan_to_num(source).clip(lowest, 1), destination.clip(lowest, 1)
    if context.choice(free.BLEND_PRECISION) == "of_format":
        source = resolves.read(context, format, color_texels(context, format, source, is_srgb), is_srgb)
    factors: dict[int, Values | float] = {GL.ZERO: 0.0, GL.ONE: 1.0, GL.DST_ALPHA: destination[..., 3:]}
    skips_zero = context.choice(free.ZERO_FACTORS) == "skipped"
    total = np.zeros(destination.shape)
    with np.errstate(invalid="ignore"):  # infinities
        for values, factor in zip((source, destination), context.pipeline.blend_factors, strict=True):
            if factor != GL.ZERO or not skips_zero:
                total += values * factors[factor]
    return total


def combined(context: Context, format: Format, source: Blocks, stored: Blocks) -> Blocks:
    """The four lowest bits of each operation's token are its truth table."""
    is_srgb = format.srgb and context.enabled[GL.FRAMEBUFFER_SRGB]
    if format.type == "float" or (is_srgb and not _follows_old_text(context, free.OLD_SRGB_LOGIC_OP)):
        return source
    result = np.zeros_like(stored)
    for bit, term in enumerate((source & stored, source & ~stored, ~source & stored, ~source & ~stored)):
        if context.pipeline.logic_op >> bit & 1:
            result |= term
    return result
