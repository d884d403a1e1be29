"""From values to the bits of an attachment: for clears, blits and draws (§17.3.7, §17.3.8, §17.4.2)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from glconform.runners.model import conversions
from glconform.runners.model.areas import Area, area_of
from glconform.runners.model.attached import Attachment, component_at
from glconform.runners.model.codecs import Blocks, Values, decode, encode, field_mask, linear_to_srgb
from glconform.runners.model.context import Context
from glconform.runners.model.formats import components
from glconform.runners.model.framebuffers import Framebuffer
from glconform.runners.model.offerings import reported_bits
from glconform.runners.model.pipeline import ALL_BITS, Passes
from glconform.runners.model.pipeline_freedoms import DITHERING
from glconform.runners.model.stores import UNDEFINED_BYTE, alike_samples
from glconform.tables import Format
from glconform.tables.tokens import GL

_UNDEFINED = np.array([UNDEFINED_BYTE], np.uint8)
_THRESHOLDS = np.array([[0.125, 0.625], [0.875, 0.375]])

Masks = Sequence[int]  # the bits to write of each component


def channel_masks(format: Format, channels: Sequence[bool]) -> Masks:
    return [ALL_BITS * is_on for is_on in channels[: len(components(format))]]


def part_masks(format: Format, part: str, bits: int = ALL_BITS) -> Masks:
    """For the colour ("r"), the depth or the stencil. The last two may share a texel."""
    return [bits if part in ("r", component) else 0 for component in components(format)]


def stencil_bits(context: Context, format: Format) -> int:
    return reported_bits(format, context.profile)[components(format).index("s")]


def color_texels(
    context: Context, format: Format, values: Values, encodes_srgb: bool, dithered: Area | None = None
) -> Blocks:
    """`dithered` is where the values go, for a command that heeds DITHER."""
    if format.srgb and encodes_srgb:
        values = linear_to_srgb(values)
    if dithered and context.enabled[GL.DITHER] and format.type.endswith("norm"):
        values = _dither(context, format, values, dithered)
    return conversions.store(context, format, conversions.wrap_integers(context, format, values))


def _dither(context: Context, format: Format, values: Values, area: Area) -> Values:
    habit = context.choice(DITHERING)
    if habit == "none":
        return values
    rows, columns = np.arange(area.bottom, area.top)[:, None] % 2, np.arange(area.left, area.right) % 2
    thresholds = _THRESHOLDS[rows, columns]

    def to_code(scaled: Values) -> Values:
        if habit == "ordered":
            moved: Values = np.floor(scaled + thresholds)
            return moved
        lower, upper = (conversions.FIXED_POINT[name](scaled) for name in ("toward_zero", "away_from_zero"))
        return np.where(thresholds < 0.5, lower, upper)

    spread = np.broadcast_to(values, (len(values), *thresholds.shape, values.shape[-1]))
    return conversions.to_reported_bits(context, format, spread, to_code)


def part_texels(context: Context, format: Format, part: str, values: Values) -> Blocks:
    """Texels with these depths or indices, which have no axis of components."""
    padded = np.zeros((*values.shape, len(components(format))))
    # §17.4.3 masks an index.
    padded[..., components(format).index(part)] = (
        values % 2 ** stencil_bits(context, format) if part == "s" else values
    )
    return conversions.store(context, format, padded)


def merge(format: Format, out: Blocks, texels: Blocks, masks: Masks, passes: Passes | None = None) -> None:
    """Write the masked bits of the texels that pass. All other bits stay as they are."""
    if not any(masks):
        return
    if any(mask != ALL_BITS for mask in masks):
        if format.shared_bits:
            # No component has bits of its own.
            taken = [*map(bool, masks), False]
            texels = encode(format, np.where(taken, decode(format, texels), decode(format, out)))
        else:
            bits = field_mask(format, masks)
            texels = texels & bits | out & ~bits
    np.copyto(out, texels, where=True if passes is None else passes[..., None])


def undefined_texels(format: Format) -> Blocks:
    return _UNDEFINED.repeat(format.bytes)


def spoil(attachment: Attachment, point: int, area: Area) -> None:
    """Make an area undefined in every layer and sample, for the part of the texel that the point uses."""
    image, area = attachment.existing_image(), area.within(area_of(attachment))
    masks = part_masks(image.format, component_at(point))
    for samples in () if area.is_empty else alike_samples([image]):
        out = image.writable(samples)[attachment.layers][area.cells]
        merge(image.format, out, undefined_texels(image.format), masks)


def end_rendering(context: Context, framebuffer: Framebuffer) -> None:
    """§9.2: after a rendering command, what not all attachments have is undefined, written to or not."""
    if context.dialect.outside_common_area != "garbage" or not framebuffer.attachments:
        return
    width, height = framebuffer.common_area()
    for point, attachment in framebuffer.attachments.items():
        whole = area_of(attachment)
        spoil(attachment, point, whole._replace(left=width))
        spoil(attachment, point, whole._replace(bottom=height))
