"""Where pixels come from and go to: client memory, the unpack buffer and the read framebuffer."""

from __future__ import annotations

import numpy as np

from glconform.runners.model import conversions
from glconform.runners.model.codecs import Blocks
from glconform.runners.model.context import Context
from glconform.runners.model.errors import require
from glconform.runners.model.formats import is_color, kind_of
from glconform.runners.model.framebuffers import Framebuffer
from glconform.runners.model.stores import Image
from glconform.runners.model.texel_freedoms import FRAMEBUFFER_COPIES
from glconform.runners.protocol import Buffer, Grid
from glconform.tables import Format
from glconform.tables.tokens import GL

Pixels = bytes | int | None  # client memory, or an offset into the unpack buffer

# Where pixels of a format are read from; colours come from attachment 0.
_READ_POINTS = {
    GL.DEPTH_COMPONENT: GL.DEPTH_ATTACHMENT,
    GL.DEPTH_STENCIL: GL.DEPTH_ATTACHMENT,
    GL.STENCIL_INDEX: GL.STENCIL_ATTACHMENT,
}


def require_own_transfer(format: Format, transfer: tuple[int, int]) -> None:
    """Only then are the bytes in client memory those of the store."""
    require(transfer == (format.pixel_format, format.pixel_type), "not the format's own format and type")


def require_complete(context: Context, framebuffer: Framebuffer) -> None:
    require(framebuffer.status(context.es) == GL.FRAMEBUFFER_COMPLETE, "the framebuffer is incomplete")


def _row_stride(context: Context, alignment: int, row: int) -> int:
    """§8.4.4.1. The rows of a compressed image are whole blocks, which meet every alignment."""
    return row + -row % context.alignments[alignment]


def transfer_bytes(context: Context, alignment: int, extent: Grid, texel: int) -> int:
    """From the first byte of a box in client memory to its last."""
    width, height, depth = extent
    if min(extent) <= 0:
        return 0
    return _row_stride(context, alignment, width * texel) * (height * depth - 1) + width * texel


def _in_memory(context: Context, alignment: int, memory: Blocks, like: Blocks, complaint: str) -> Blocks:
    """Client memory in the shape of these blocks, without the padding of its rows."""
    slices, rows, columns, texel = like.shape
    require(memory.size >= transfer_bytes(context, alignment, (columns, rows, slices), texel), complaint)
    stride = _row_stride(context, alignment, columns * texel)
    return np.lib.stride_tricks.as_strided(memory, like.shape, (rows * stride, stride, texel, 1))


def unpack(context: Context, pixels: Pixels, destination: Blocks) -> None:
    """§8.4.4."""
    buffer = context.bound_buffers.get(GL.PIXEL_UNPACK_BUFFER)
    if pixels is None or isinstance(pixels, int):
        require(buffer is not None, "there is an offset but no unpack buffer")
        data = bytes(buffer or b"")[pixels:]
    else:
        require(buffer is None, "there is client memory but an unpack buffer is bound")
        data = bytes(pixels)
    memory = np.frombuffer(data, np.uint8)
    destination[...] = _in_memory(
        context, GL.UNPACK_ALIGNMENT, memory, destination, "there is too little pixel data"
    )


def upload(
    context: Context, format: Format, transfer: tuple[int, int], pixels: Pixels, destination: Blocks
) -> None:
    """§8.5."""
    require_own_transfer(format, transfer)
    unpack(context, pixels, destination)
    destination[...] = conversions.uploaded(context, format, destination)


def pack(context: Context, source: Blocks, out: Buffer) -> None:
    """§18.2.9."""
    require(out is not None, "there is no memory for the result")
    memory = np.frombuffer(memoryview(out), np.uint8)
    _in_memory(context, GL.PACK_ALIGNMENT, memory, source, "the result does not fit its buffer")[...] = source


def rectangle(
    framebuffer: Framebuffer, point: int, x: int, y: int, width: int, height: int
) -> tuple[Image, Blocks]:
    """Part of an attached image: of layer zero, if it is layered (§9.8)."""
    require(point in framebuffer.attachments, "nothing is attached to read from")
    attachment = framebuffer.attachments[point]
    image = attachment.texture.image(attachment.level)
    return image, image.region((x, y, attachment.layer), (width, height, 1))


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


def read_framebuffer(
    context: Context, pixel_format: int, x: int, y: int, width: int, height: int
) -> tuple[Format, Blocks]:
    """§18.2.3."""
    framebuffer = context.read_framebuffer
    require_complete(context, framebuffer)
    require(
        pixel_format != GL.DEPTH_STENCIL
        or framebuffer.attachments.get(GL.DEPTH_ATTACHMENT)
        == framebuffer.attachments.get(GL.STENCIL_ATTACHMENT),
        "the model reads depth and stencil from one image only",
    )
    point = _READ_POINTS.get(pixel_format, GL.COLOR_ATTACHMENT0)
    image, blocks = rectangle(framebuffer, point, x, y, width, height)
    require(not image.samples, "pixels cannot be read from a multisample framebuffer")
    return image.format, blocks


def copy_from_framebuffer(context: Context, x: int, y: int, format: Format, destination: Blocks) -> None:
    """§8.6, ES §8.6. The rows that go to a 1D array become its layers."""
    slices, rows, columns, _ = destination.shape
    source, blocks = read_framebuffer(context, format.pixel_format, x, y, columns, slices * rows)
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
    destination[...] = blocks.reshape(destination.shape)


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
