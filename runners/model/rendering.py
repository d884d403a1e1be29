"""Writing to attachments: clears (§17.4.3), blits (§18.3.1), and what they share with drawing."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from glconform.runners.model import conversions
from glconform.runners.model.attached import Attachment, component_at
from glconform.runners.model.codecs import Blocks, Values, decode, encode, linear_to_srgb
from glconform.runners.model.context import Commands, Context, records_errors
from glconform.runners.model.errors import require
from glconform.runners.model.formats import components, is_color, kind_of
from glconform.runners.model.framebuffers import Framebuffer
from glconform.runners.model.offerings import reported_bits
from glconform.runners.model.stores import Image
from glconform.runners.model.texel_freedoms import (
    FLOAT_DEPTH_CLEAR,
    FRAMEBUFFER_COPIES,
    OLD_SRGB_BLIT,
    OLD_SRGB_CLEAR,
)
from glconform.runners.protocol import Buffer
from glconform.tables import Format
from glconform.tables.tokens import GL

_POINTS_BY_BIT = {
    GL.COLOR_BUFFER_BIT: GL.COLOR_ATTACHMENT0,
    GL.DEPTH_BUFFER_BIT: GL.DEPTH_ATTACHMENT,
    GL.STENCIL_BUFFER_BIT: GL.STENCIL_ATTACHMENT,
}


def write_fragments(
    context: Context, framebuffer: Framebuffer, point: int, kind: str, values: Values, encodes_srgb: bool
) -> None:
    """Write a box of values from the origin of an attachment. A depth or an index is in component 0.

    Here and below, COLOR_ATTACHMENT0 stands for the draw buffer or the read buffer.
    """
    attachment = framebuffer.destination(point)
    require(attachment, "nothing is attached to write to")
    require(
        point != GL.COLOR_ATTACHMENT0 or not context.enabled[GL.DITHER],
        "dithering would make the result inexact",
    )
    assert attachment
    blocks, part = _scissored(context, framebuffer, attachment, 0, 0, values.shape)
    _write(context, attachment.existing_image().format, point, kind, values[part], encodes_srgb, blocks)


def _scissored(
    context: Context, framebuffer: Framebuffer, attachment: Attachment, x: int, y: int, shape: tuple[int, ...]
) -> tuple[Blocks, tuple[slice, ...]]:
    """The texels that a box at (x, y) reaches in the first layers, and the part of it that does."""
    blocks = attachment.blocks()
    slices, rows, columns, _ = shape
    require(slices <= len(blocks), "the attachment has too few layers")
    require(min(x, y) >= 0, "the model takes no negative window coordinates")
    width, height = (
        framebuffer.common_area() if context.dialect.keeps_to_common_area else blocks.shape[2:0:-1]
    )
    left, bottom, right, top = x, y, min(x + columns, width), min(y + rows, height)
    if context.enabled[GL.SCISSOR_TEST]:
        box_x, box_y, box_width, box_height = context.scissor
        left, right = max(left, box_x), min(right, box_x + box_width)
        bottom, top = max(bottom, box_y), min(top, box_y + box_height)
    right, top = max(left, right), max(bottom, top)
    part = np.s_[:, bottom - y : top - y, left - x : right - x]
    return blocks[:slices, bottom:top, left:right], part


def _write(
    context: Context, format: Format, point: int, kind: str, values: Values, encodes_srgb: bool, out: Blocks
) -> None:
    if point == GL.COLOR_ATTACHMENT0:
        require(kind == kind_of(format), "the values are not of the colour buffer's kind")
        if format.srgb and encodes_srgb:
            values = linear_to_srgb(values)
        out[...] = conversions.store(context, format, conversions.wrap_integers(context, format, values))
        return
    # Depth and stencil may share a texel, and the other one must stay as it is.
    index = components(format).index(component_at(point))
    merged = decode(format, out)
    changed = merged.copy()
    changed[..., index] = values[..., 0]
    if point == GL.STENCIL_ATTACHMENT:
        changed[..., index] %= 2 ** reported_bits(format, context.profile)[index]  # §17.4.3 masks the index
    merged[..., index] = decode(format, conversions.store(context, format, changed))[..., index]
    out[...] = encode(format, merged)


def _mask_errors(mask: int) -> list[int]:
    return [GL.INVALID_VALUE] if mask & ~sum(_POINTS_BY_BIT) else []


def _blit_srgb(context: Context) -> tuple[bool, bool]:
    """Whether a blit decodes an sRGB source, and whether it encodes for an sRGB destination."""
    enabled, version = context.enabled[GL.FRAMEBUFFER_SRGB], context.profile.version
    if context.es or version >= "4.4" or context.choice(OLD_SRGB_BLIT) == "as_corrected":
        return enabled, enabled
    # GL 4.3 §18.3.1 always decodes, GL 4.2 §4.3.2 never does, and before it no conversion applies.
    return version == "4.3", enabled and version >= "4.2"


def _require_blit(context: Context, source: Image, destination: Image, same_place: bool) -> None:
    """§18.3.1, ES §16.2.1."""
    profile, same_format = context.profile, source.format is destination.format
    require(is_color(source.format) or same_format, "the formats differ")
    require(not source.samples or destination.samples in (0, source.samples), "sample counts differ")
    if not context.es:
        require(
            same_format or profile.version >= "4.4" or not (source.samples or destination.samples),
            "before GL 4.4, a multisample blit cannot convert",
        )
        return
    require(not destination.samples, "ES cannot blit to a multisample buffer")
    require(
        not source.samples or (same_format and same_place), "ES resolves only to the same format and place"
    )
    require(
        (source.format.type == "float") == (destination.format.type == "float")
        or profile.meets(context.tables.features["float_targets"]),
        "this ES cannot blit between fixed and floating point",
    )


class RenderingCommands(Commands):
    _clear_color: Sequence[float] = (0, 0, 0, 0)

    def glClearColor(self, red: float, green: float, blue: float, alpha: float) -> None:
        self._clear_color = (red, green, blue, alpha)

    @records_errors
    def glClear(self, mask: int) -> None:
        context, framebuffer = self.context, self.context.draw_framebuffer
        context.refuse(context.completeness_errors(framebuffer) + _mask_errors(mask))
        if mask & GL.COLOR_BUFFER_BIT and (attachment := framebuffer.destination(GL.COLOR_ATTACHMENT0)):
            kind = kind_of(attachment.existing_image().format)
            # §17.4.3 leaves an integer buffer undefined.
            color = self._clear_color if kind == "float" else (conversions.GARBAGE,) * 4
            self._clear(framebuffer, GL.COLOR_ATTACHMENT0, 0, kind, color)
        # The model has neither ClearDepth nor ClearStencil, so their values are the initial ones.
        if mask & GL.DEPTH_BUFFER_BIT:
            self._clear(framebuffer, GL.DEPTH_ATTACHMENT, 0, "float", [1.0])
        if mask & GL.STENCIL_BUFFER_BIT:
            self._clear(framebuffer, GL.STENCIL_ATTACHMENT, 0, "int", [0])

    def glClearBufferfv(self, buffer: int, drawbuffer: int, value: Buffer) -> None:
        self.glClearNamedFramebufferfv(self.context.draw_framebuffer.name, buffer, drawbuffer, value)

    def glClearBufferiv(self, buffer: int, drawbuffer: int, value: Buffer) -> None:
        self.glClearNamedFramebufferiv(self.context.draw_framebuffer.name, buffer, drawbuffer, value)

    def glClearBufferuiv(self, buffer: int, drawbuffer: int, value: Buffer) -> None:
        self.glClearNamedFramebufferuiv(self.context.draw_framebuffer.name, buffer, drawbuffer, value)

    def glClearBufferfi(self, buffer: int, drawbuffer: int, depth: float, stencil: int) -> None:
        self.glClearNamedFramebufferfi(self.context.draw_framebuffer.name, buffer, drawbuffer, depth, stencil)

    @records_errors
    def glClearNamedFramebufferfv(self, name: int, buffer: int, drawbuffer: int, value: Buffer) -> None:
        require(buffer in (GL.COLOR, GL.DEPTH), "the command cannot clear this buffer")
        point = GL.COLOR_ATTACHMENT0 if buffer == GL.COLOR else GL.DEPTH_ATTACHMENT
        self._clear(self._complete(name)[0], point, drawbuffer, "float", value[:4])

    @records_errors
    def glClearNamedFramebufferiv(self, name: int, buffer: int, drawbuffer: int, value: Buffer) -> None:
        require(buffer in (GL.COLOR, GL.STENCIL), "the command cannot clear this buffer")
        point = GL.COLOR_ATTACHMENT0 if buffer == GL.COLOR else GL.STENCIL_ATTACHMENT
        self._clear(self._complete(name)[0], point, drawbuffer, "int", value[:4])

    @records_errors
    def glClearNamedFramebufferuiv(self, name: int, buffer: int, drawbuffer: int, value: Buffer) -> None:
        require(buffer == GL.COLOR, "the command cannot clear this buffer")
        self._clear(self._complete(name)[0], GL.COLOR_ATTACHMENT0, drawbuffer, "uint", value[:4])

    @records_errors
    def glClearNamedFramebufferfi(
        self, name: int, buffer: int, drawbuffer: int, depth: float, stencil: int
    ) -> None:
        require(buffer == GL.DEPTH_STENCIL, "the command cannot clear this buffer")
        framebuffer = self._complete(name)[0]
        self._clear(framebuffer, GL.DEPTH_ATTACHMENT, drawbuffer, "float", [depth])
        self._clear(framebuffer, GL.STENCIL_ATTACHMENT, drawbuffer, "int", [stencil])

    def glBlitFramebuffer(self, *arguments: int) -> None:
        context = self.context
        self.glBlitNamedFramebuffer(context.read_framebuffer.name, context.draw_framebuffer.name, *arguments)

    @records_errors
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
        read, draw = self._complete(read_name, draw_name, errors=_mask_errors(mask))
        width, height = src_x1 - src_x0, src_y1 - src_y0
        require((dst_x1 - dst_x0, dst_y1 - dst_y0) == (width, height), "the model does not scale")
        require(filter == GL.NEAREST, "the model does not filter a blit")
        for bit, point in _POINTS_BY_BIT.items():
            origin, target = read.source(point), draw.destination(point)
            if not (mask & bit and origin and target):
                continue
            source, destination = origin.existing_image(), target.existing_image()
            blocks = origin.rectangle(src_x0, src_y0, width, height)
            _require_blit(context, source, destination, (src_x0, src_y0) == (dst_x0, dst_y0))
            require(not context.es or origin != target, "same buffer")
            out, part = _scissored(context, draw, target, dst_x0, dst_y0, blocks.shape)
            require(not np.shares_memory(blocks, out), "the rectangles overlap")
            self._blit(source.format, blocks[part], point, destination.format, out)

    @records_errors
    def glDrawArraysInstanced(self, mode: int, first: int, count: int, instancecount: int) -> None:
        """§10.4. The model has no programs, and without one the fragments are undefined (§7.3)."""
        context, framebuffer = self.context, self.context.draw_framebuffer
        require(mode == GL.TRIANGLES and min(first, count, instancecount) >= 0, "the model lacks this draw")
        errors = context.completeness_errors(framebuffer)
        if not context.es and not context.vertex_array:
            errors.append(GL.INVALID_OPERATION)
        context.refuse(errors)
        require(count < 3 or not instancecount or not framebuffer.attachments, "there is no program")

    def _complete(self, *names: int, errors: Sequence[int] = ()) -> list[Framebuffer]:
        """The framebuffers that a command acts on. `errors` are those of its other arguments."""
        context = self.context
        missing: list[int] = []
        framebuffers = [context.named_framebuffer(name, missing) for name in names]
        context.refuse([*(missing or context.completeness_errors(*framebuffers)), *errors])
        return framebuffers

    def _blit(self, source: Format, blocks: Blocks, point: int, destination: Format, out: Blocks) -> None:
        context = self.context
        decodes, encodes = _blit_srgb(context)
        if (
            source is destination
            and is_color(source)
            and (decodes == encodes or not source.srgb)
            and context.choice(FRAMEBUFFER_COPIES) == "copied"
        ):
            out[...] = blocks
            return
        values = conversions.load(context, source, blocks)
        if source.srgb and decodes:
            values = conversions.linearize(context, values)
        values = values[..., components(source).index(component_at(point)) :]
        _write(context, destination, point, kind_of(source), values, encodes, out)

    def _clear(
        self, framebuffer: Framebuffer, point: int, drawbuffer: int, kind: str, value: Sequence[float]
    ) -> None:
        context = self.context
        require(drawbuffer == 0, "the model has one draw buffer")
        attachment = framebuffer.destination(point)
        if not attachment:
            return
        if point == GL.DEPTH_ATTACHMENT and context.choice(FLOAT_DEPTH_CLEAR) == "clamped":
            value = [min(max(value[0], 0.0), 1.0)]
        # GL 4.2 §4.2.3 is the first to list sRGB conversion among the steps of a clear.
        converts = (
            context.es or context.profile.version >= "4.2" or context.choice(OLD_SRGB_CLEAR) == "as_corrected"
        )
        shape = attachment.blocks().shape[:3]
        values = np.broadcast_to(np.array(value, np.float64), (*shape, len(value)))
        write_fragments(
            context, framebuffer, point, kind, values, converts and context.enabled[GL.FRAMEBUFFER_SRGB]
        )
