"""Writing to attachments: clears (§17.4.3), blits (§18.3.1), and what they share with drawing."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from glconform.runners.model.codecs import Values, decode, encode, linear_to_srgb, srgb_to_linear
from glconform.runners.model.context import Commands, Context
from glconform.runners.model.errors import require
from glconform.runners.model.formats import components, kind_of
from glconform.runners.model.framebuffers import Framebuffer, component_at
from glconform.runners.model.pixels import rectangle, require_complete
from glconform.runners.protocol import Buffer
from glconform.specs.tokens import GL

_POINTS_BY_BIT = {
    GL.COLOR_BUFFER_BIT: GL.COLOR_ATTACHMENT0,
    GL.DEPTH_BUFFER_BIT: GL.DEPTH_ATTACHMENT,
    GL.STENCIL_BUFFER_BIT: GL.STENCIL_ATTACHMENT,
}


def write_fragments(
    context: Context, framebuffer: Framebuffer, point: int, kind: str, x: int, y: int, values: Values
) -> None:
    """Write a box of values from (x, y) in the first layers of an attachment.

    The scissor test and sRGB conversion apply. A depth or a stencil index is in component 0.
    """
    require(point in framebuffer.attachments, "nothing is attached to write to")
    attachment = framebuffer.attachments[point]
    format, blocks = attachment.texture.image(attachment.level).format, attachment.blocks()
    slices, rows, columns, _ = values.shape
    require(slices <= len(blocks), "the attachment has too few layers")
    require(min(x, y) >= 0, "the model takes no negative window coordinates")

    left, bottom, right, top = x, y, min(x + columns, blocks.shape[2]), min(y + rows, blocks.shape[1])
    if context.enabled[GL.SCISSOR_TEST]:
        box_x, box_y, box_width, box_height = context.scissor
        left, right = max(left, box_x), min(right, box_x + box_width)
        bottom, top = max(bottom, box_y), min(top, box_y + box_height)
    if left >= right or bottom >= top:
        return
    blocks = blocks[:slices, bottom:top, left:right]
    values = values[:, bottom - y : top - y, left - x : right - x]

    if point == GL.COLOR_ATTACHMENT0:
        require(kind == kind_of(format), "the values are not of the colour buffer's kind")
        require(not context.enabled[GL.DITHER], "dithering would make the result inexact")
        if format.srgb and context.enabled[GL.FRAMEBUFFER_SRGB]:
            values = linear_to_srgb(values)
    else:
        # Depth and stencil may share a texel, and the other one must stay.
        merged = decode(format, blocks)
        merged[..., components(format).index(component_at(point))] = values[..., 0]
        values = merged
    blocks[...] = encode(format, values)


class RenderingCommands(Commands):
    _clear_color: Sequence[float] = (0, 0, 0, 0)

    def glClearColor(self, red: float, green: float, blue: float, alpha: float) -> None:
        self._clear_color = (red, green, blue, alpha)

    def glClear(self, mask: int) -> None:
        # The model has neither ClearDepth nor ClearStencil, so their values are the initial ones.
        values = {"r": self._clear_color, "d": [1.0], "s": [0]}
        for bit, point in _POINTS_BY_BIT.items():
            if mask & bit:
                self._clear(self.context.draw_framebuffer, point, 0, "float", values[component_at(point)])

    def glClearBufferfv(self, buffer: int, drawbuffer: int, value: Buffer) -> None:
        self.glClearNamedFramebufferfv(self.context.draw_framebuffer.name, buffer, drawbuffer, value)

    def glClearBufferiv(self, buffer: int, drawbuffer: int, value: Buffer) -> None:
        self.glClearNamedFramebufferiv(self.context.draw_framebuffer.name, buffer, drawbuffer, value)

    def glClearBufferuiv(self, buffer: int, drawbuffer: int, value: Buffer) -> None:
        self.glClearNamedFramebufferuiv(self.context.draw_framebuffer.name, buffer, drawbuffer, value)

    def glClearBufferfi(self, buffer: int, drawbuffer: int, depth: float, stencil: int) -> None:
        self.glClearNamedFramebufferfi(self.context.draw_framebuffer.name, buffer, drawbuffer, depth, stencil)

    def glClearNamedFramebufferfv(self, name: int, buffer: int, drawbuffer: int, value: Buffer) -> None:
        require(buffer in (GL.COLOR, GL.DEPTH), "the command cannot clear this buffer")
        point = GL.COLOR_ATTACHMENT0 if buffer == GL.COLOR else GL.DEPTH_ATTACHMENT
        self._clear(self.context.framebuffers[name], point, drawbuffer, "float", value[:4])

    def glClearNamedFramebufferiv(self, name: int, buffer: int, drawbuffer: int, value: Buffer) -> None:
        require(buffer in (GL.COLOR, GL.STENCIL), "the command cannot clear this buffer")
        point = GL.COLOR_ATTACHMENT0 if buffer == GL.COLOR else GL.STENCIL_ATTACHMENT
        self._clear(self.context.framebuffers[name], point, drawbuffer, "int", value[:4])

    def glClearNamedFramebufferuiv(self, name: int, buffer: int, drawbuffer: int, value: Buffer) -> None:
        require(buffer == GL.COLOR, "the command cannot clear this buffer")
        self._clear(self.context.framebuffers[name], GL.COLOR_ATTACHMENT0, drawbuffer, "uint", value[:4])

    def glClearNamedFramebufferfi(
        self, name: int, buffer: int, drawbuffer: int, depth: float, stencil: int
    ) -> None:
        require(buffer == GL.DEPTH_STENCIL, "the command cannot clear this buffer")
        self._clear(self.context.framebuffers[name], GL.DEPTH_ATTACHMENT, drawbuffer, "float", [depth])
        self._clear(self.context.framebuffers[name], GL.STENCIL_ATTACHMENT, drawbuffer, "int", [stencil])

    def glBlitFramebuffer(self, *arguments: int) -> None:
        context = self.context
        self.glBlitNamedFramebuffer(context.read_framebuffer.name, context.draw_framebuffer.name, *arguments)

    def glBlitNamedFramebuffer(
        self,
        read_name: int,
        draw_name: int,
        src_x0: int,
        src_y0: int,
        src_x1: int,
        src_y1: int,
        dst_x0: int,
        dst_y0: int,
        dst_x1: int,
        dst_y1: int,
        mask: int,
        filter: int,
    ) -> None:
        context = self.context
        read, draw = context.framebuffers[read_name], context.framebuffers[draw_name]
        require_complete(context, read)
        require_complete(context, draw)
        width, height = src_x1 - src_x0, src_y1 - src_y0
        require((dst_x1 - dst_x0, dst_y1 - dst_y0) == (width, height), "the model does not scale")
        require(filter == GL.NEAREST, "the model does not filter a blit")
        for bit, point in _POINTS_BY_BIT.items():
            if not (mask & bit and point in read.attachments and point in draw.attachments):
                continue
            source, blocks = rectangle(read, point, src_x0, src_y0, width, height)
            destination = draw.attachments[point].texture.image(draw.attachments[point].level)
            format = source.format
            require(bit == GL.COLOR_BUFFER_BIT or format is destination.format, "the formats differ")
            require(not source.samples or destination.samples in (0, source.samples), "sample counts differ")
            require(not context.es or not destination.samples, "ES cannot blit to a multisample buffer")
            require(not context.es or read.attachments[point] != draw.attachments[point], "same buffer")
            require(
                not (context.es and source.samples)
                or (format is destination.format and (src_x0, src_y0) == (dst_x0, dst_y0)),
                "ES resolves only to the same format and place",
            )
            values = decode(format, blocks)
            if format.srgb and context.enabled[GL.FRAMEBUFFER_SRGB]:
                values = srgb_to_linear(values)
            values = values[..., components(format).index(component_at(point)) :]
            write_fragments(context, draw, point, kind_of(format), dst_x0, dst_y0, values)

    def _clear(
        self, framebuffer: Framebuffer, point: int, drawbuffer: int, kind: str, value: Sequence[float]
    ) -> None:
        require(drawbuffer == 0, "the model has one draw buffer")
        require_complete(self.context, framebuffer)
        if point in framebuffer.attachments:
            shape = framebuffer.attachments[point].blocks().shape[:3]
            values = np.broadcast_to(np.array(value, np.float64), (*shape, len(value)))
            write_fragments(self.context, framebuffer, point, kind, 0, 0, values)
