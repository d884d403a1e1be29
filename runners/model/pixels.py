"""Where the texels of a texture command come from: pixels in memory, or the read framebuffer."""

from __future__ import annotations

import numpy as np

from glconform.runners.model import conversions
from glconform.runners.model.client_memory import Memory
from glconform.runners.model.codecs import Blocks, decode_array
from glconform.runners.model.context import Context
from glconform.runners.model.errors import require
from glconform.runners.model.formats import is_color, kind_of
from glconform.runners.model.framebuffers import Framebuffer
from glconform.runners.model.readback import CONVERSIONS
from glconform.runners.model.stores import Image
from glconform.runners.model.texel_freedoms import FRAMEBUFFER_COPIES
from glconform.tables import Format
from glconform.tables.tokens import GL

# Where pixels of a format are read from; colours come from the read buffer.
_READ_POINTS = {
    GL.DEPTH_COMPONENT: GL.DEPTH_ATTACHMENT,
    GL.DEPTH_STENCIL: GL.DEPTH_ATTACHMENT,
    GL.STENCIL_INDEX: GL.STENCIL_ATTACHMENT,
}


def require_complete(context: Context, framebuffer: Framebuffer) -> None:
    require(framebuffer.status(context.es) == GL.FRAMEBUFFER_COMPLETE, "the framebuffer is incomplete")


def group_bytes(context: Context, format: Format, transfer: tuple[int, int]) -> int:
    """Of a pixel that is unpacked for this format."""
    if transfer == (format.pixel_format, format.pixel_type):
        return format.bytes
    is_of_kind = transfer[0] == (GL.RGBA if kind_of(format) == "float" else GL.RGBA_INTEGER)
    require(
        not context.es and is_color(format) and is_of_kind and transfer in CONVERSIONS,
        "not the format's own format and type, nor any that the model converts",
    )
    type, size = CONVERSIONS[transfer]
    require(type != "snorm", "the model does not convert signed normalized pixels")
    return 4 * size


def texels_of(context: Context, format: Format, transfer: tuple[int, int], pixels: Blocks) -> Blocks:
    """§8.4.4 and §8.5, for pixels of `group_bytes`. An integer is clamped, and no sRGB conversion applies."""
    if transfer == (format.pixel_format, format.pixel_type):
        return conversions.uploaded(context, format, pixels)
    return conversions.store(context, format, decode_array(pixels, *CONVERSIONS[transfer]))


def upload(context: Context, format: Format, transfer: tuple[int, int], memory: Memory, out: Blocks) -> None:
    shape = (*out.shape[:-1], group_bytes(context, format, transfer))
    if out.size:
        out[...] = texels_of(context, format, transfer, memory.read_pixels(shape, transfer[1]))


def read_source(context: Context, format: Format) -> Image | None:
    """The image that a copy to this format reads."""
    point = _READ_POINTS.get(format.pixel_format, GL.COLOR_ATTACHMENT0)
    attachment = context.read_framebuffer.source(point)
    return attachment.image if attachment else None


def read_source_errors(context: Context, format: Format | None) -> list[int]:
    """§8.6. Without a destination, it is not known which buffer would be read."""
    if context.read_framebuffer.status(context.es) != GL.FRAMEBUFFER_COMPLETE:
        return [GL.INVALID_FRAMEBUFFER_OPERATION]
    if not format:
        return []
    image = read_source(context, format)
    return [] if image and not image.samples else [GL.INVALID_OPERATION]


def copy_from_framebuffer(context: Context, x: int, y: int, format: Format, destination: Blocks) -> None:
    """§8.6, ES §8.6."""
    framebuffer = context.read_framebuffer
    require_complete(context, framebuffer)
    attachment = framebuffer.source(_READ_POINTS.get(format.pixel_format, GL.COLOR_ATTACHMENT0))
    require(attachment, "nothing is attached to read from")
    assert attachment
    require(
        format.pixel_format != GL.DEPTH_STENCIL or attachment == framebuffer.source(GL.STENCIL_ATTACHMENT),
        "the model reads depth and stencil from one image only",
    )
    image, (_, rows, columns, _) = attachment.existing_image(), destination.shape
    require(not image.samples, "pixels cannot be read from a multisample framebuffer")
    source, blocks = image.format, attachment.rectangle(x, y, columns, rows)
    require(not format.family, "the model cannot compress")
    require(kind_of(source) == kind_of(format), "integer and other formats do not convert")
    require(is_color(format) or source.base == format.base, "the model copies depth and stencil whole")
    if context.es:
        _require_es_copy(context, source, format)
    elif context.profile.version >= "4.3":
        require(source.srgb == format.srgb, "from GL 4.3, sRGB and linear formats do not convert")
    if source is not format or not is_color(format) or context.choice(FRAMEBUFFER_COPIES) == "converted":
        values = conversions.load(context, source, blocks)
        blocks = conversions.store(context, format, conversions.clamp_depth(format, values))
    # §9.3.2: a copy within one image is a feedback loop, even between texels that differ.
    is_loop = np.shares_memory(destination, image.blocks()[attachment.layer])
    destination[...] = conversions.GARBAGE if is_loop else blocks


def _require_es_copy(context: Context, source: Format, format: Format) -> None:
    """ES §8.6: components can be dropped, but neither added nor resized."""
    require(
        is_color(format)
        and (not format.shared_bits or "QCOM_render_shared_exponent" in context.profile.extensions)
        and (source.type, source.srgb) == (format.type, format.srgb)
        and format.bits == source.bits[: len(format.bits)],
        "ES cannot copy between these formats",
    )
    require(context.profile.version < "3.2" or source is format, "ES 3.2 promises no copy to another format")
