"""Clear and ClearBuffer* (§17.4.3, ES §15.2.3)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from glconform.runners.model import writing
from glconform.runners.model.areas import Area, area_of, reached
from glconform.runners.model.attached import Attachment
from glconform.runners.model.codecs import Blocks
from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.conversions import GARBAGE
from glconform.runners.model.errors import require
from glconform.runners.model.formats import kind_of
from glconform.runners.model.framebuffers import Framebuffer
from glconform.runners.model.pipeline import ALL_BITS
from glconform.runners.model.pipeline_freedoms import SURPLUS_LAYERS
from glconform.runners.model.rendering import complete_framebuffers, mask_errors
from glconform.runners.model.stores import alike_samples
from glconform.runners.model.texel_freedoms import FLOAT_DEPTH_CLEAR, OLD_SRGB_CLEAR
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL


class ClearCommands(Commands):
    @records_errors
    def glClear(self, mask: int) -> None:
        context, framebuffer = self.context, self.context.draw_framebuffer
        context.refuse(context.completeness_errors(framebuffer) + mask_errors(mask))
        if mask & GL.COLOR_BUFFER_BIT:
            for index, attachment in framebuffer.color_destinations().items():
                kind = kind_of(attachment.existing_image().format)
                # §17.4.3 leaves an integer buffer undefined.
                color = context.pipeline.clear_color if kind == "float" else (GARBAGE,) * 4
                self._color(framebuffer, index, kind, color)
        # The model has neither ClearDepth nor ClearStencil, so their values are the initial ones.
        if mask & GL.DEPTH_BUFFER_BIT:
            self._depth(framebuffer, 1.0)
        if mask & GL.STENCIL_BUFFER_BIT:
            self._stencil(framebuffer, 0)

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
        framebuffer = self._checked(name, buffer, (GL.COLOR, GL.DEPTH), drawbuffer)
        if buffer == GL.COLOR:
            self._color(framebuffer, drawbuffer, "float", value[:4])
        else:
            self._depth(framebuffer, value[0])

    @records_errors
    def glClearNamedFramebufferiv(self, name: int, buffer: int, drawbuffer: int, value: Buffer) -> None:
        framebuffer = self._checked(name, buffer, (GL.COLOR, GL.STENCIL), drawbuffer)
        if buffer == GL.COLOR:
            self._color(framebuffer, drawbuffer, "int", value[:4])
        else:
            self._stencil(framebuffer, value[0])

    @records_errors
    def glClearNamedFramebufferuiv(self, name: int, buffer: int, drawbuffer: int, value: Buffer) -> None:
        self._color(self._checked(name, buffer, (GL.COLOR,), drawbuffer), drawbuffer, "uint", value[:4])

    @records_errors
    def glClearNamedFramebufferfi(
        self, name: int, buffer: int, drawbuffer: int, depth: float, stencil: int
    ) -> None:
        framebuffer = self._checked(name, buffer, (GL.DEPTH_STENCIL,), drawbuffer)
        self._depth(framebuffer, depth)
        self._stencil(framebuffer, stencil)

    def _checked(self, name: int, buffer: int, taken: Sequence[int], drawbuffer: int) -> Framebuffer:
        require(buffer in taken, "the command cannot clear this buffer")
        count = self.context.limits.draw_buffers if buffer == GL.COLOR else 1
        errors = [] if 0 <= drawbuffer < count else [GL.INVALID_VALUE]
        return complete_framebuffers(self.context, name, errors=errors)[0]

    def _color(self, framebuffer: Framebuffer, index: int, kind: str, color: Sequence[float]) -> None:
        context, attachment = self.context, framebuffer.color_destinations().get(index)
        if not attachment:
            return
        format, area = attachment.existing_image().format, self._area(framebuffer, attachment)
        require(kind == kind_of(format), "the values are not of the colour buffer's kind")
        # GL 4.2 §4.2.3 is the first to list sRGB conversion among the steps of a clear.
        encodes = context.enabled[GL.FRAMEBUFFER_SRGB] and (
            context.es or context.profile.version >= "4.2" or context.choice(OLD_SRGB_CLEAR) == "as_corrected"
        )
        texels = writing.color_texels(context, format, np.array([[[color]]], np.float64), encodes, area)
        masks = writing.channel_masks(format, context.pipeline.color_masks[index])
        self._fill(framebuffer, attachment, texels, masks)

    def _depth(self, framebuffer: Framebuffer, depth: float) -> None:
        if self.context.choice(FLOAT_DEPTH_CLEAR) == "clamped":
            depth = min(max(depth, 0.0), 1.0)
        self._part(framebuffer, GL.DEPTH_ATTACHMENT, "d", depth, ALL_BITS * self.context.pipeline.depth_mask)

    def _stencil(self, framebuffer: Framebuffer, index: int) -> None:
        self._part(framebuffer, GL.STENCIL_ATTACHMENT, "s", index, self.context.pipeline.stencil_mask)

    def _part(self, framebuffer: Framebuffer, point: int, part: str, value: float, bits: int) -> None:
        if attachment := framebuffer.attachments.get(point):
            format = attachment.existing_image().format
            texels = writing.part_texels(self.context, format, part, np.array([value], np.float64))
            self._fill(framebuffer, attachment, texels, writing.part_masks(format, part, bits))

    def _area(self, framebuffer: Framebuffer, attachment: Attachment) -> Area:
        return reached(self.context, framebuffer, [attachment], area_of(attachment))

    def _fill(
        self, framebuffer: Framebuffer, attachment: Attachment, texels: Blocks, masks: writing.Masks
    ) -> None:
        context, image = self.context, attachment.existing_image()
        if context.enabled[GL.RASTERIZER_DISCARD] or context.pipeline.fails_condition:
            return
        cells = self._area(framebuffer, attachment).cells
        layers = framebuffer.common_layers() if context.choice(SURPLUS_LAYERS) == "kept" else None
        for samples in alike_samples([image]):
            writing.merge(image.format, attachment.writable(samples)[:layers][cells], texels, masks)
        context.note_rendering(image)
        writing.end_rendering(context, framebuffer)
