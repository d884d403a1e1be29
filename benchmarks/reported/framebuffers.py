"""Looks at the attachments of a framebuffer, and spoils them."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from . import enums as e
from .objects import Attachment, Rectangle
from .saved_state import plain_clears
from .shadow import FramebufferState, Shadow

_UNTOUCHED = FramebufferState()


class Framebuffer(NamedTuple):
    shadow: Shadow
    name: int
    target: int | None  # None: ask by name, which only GL can

    @staticmethod
    def bound(shadow: Shadow, target: int) -> Framebuffer:
        binding = e.READ_FRAMEBUFFER_BINDING if target == e.READ_FRAMEBUFFER else e.DRAW_FRAMEBUFFER_BINDING
        return Framebuffer(shadow, shadow.gl.integer(binding), target)

    @property
    def state(self) -> FramebufferState:
        return self.shadow.context.framebuffers.get(self.name, _UNTOUCHED)

    def ask(self, point: int, pname: int) -> int:
        if self.target is None:
            return self.shadow.gl.ask("glGetNamedFramebufferAttachmentParameteriv", self.name, point, pname)
        return self.shadow.gl.ask("glGetFramebufferAttachmentParameteriv", self.target, point, pname)

    def is_complete(self) -> bool:
        gl = self.shadow.gl
        if self.target is None:
            return bool(gl.glCheckNamedFramebufferStatus(self.name, e.FRAMEBUFFER) == e.FRAMEBUFFER_COMPLETE)
        return bool(gl.glCheckFramebufferStatus(self.target) == e.FRAMEBUFFER_COMPLETE)

    def at(self, point: int) -> Attachment | None:
        last = self.state.points.get(point)
        if not last:
            return None
        texture = (self.shadow.renderbuffers if last.is_renderbuffer else self.shadow.textures).get(last.name)
        # Deleting an object detaches it, and frees its name for another.
        if not texture or (texture is not last.texture and not self.ask(point, e.ATTACHMENT_OBJECT_NAME)):
            return None
        is_layered = last.layer is None and texture.target in e.LAYERED_TARGETS
        return Attachment(texture, last.level, last.layer or 0, is_layered)

    def attachments(self, points: tuple[int, ...] = e.ATTACHMENT_POINTS) -> dict[int, Attachment]:
        return {point: found for point in self.state.points if point in points and (found := self.at(point))}

    def read_attachment(self) -> Attachment | None:
        return self.at(self.state.read_buffer)

    def draw_buffer(self, index: int) -> int:
        """The attachment point that it selects, or 0."""
        buffers = self.state.draw_buffers
        return buffers[index] if 0 <= index < len(buffers) else 0

    def drawn_attachments(self) -> dict[int, Attachment]:
        """By the index of the draw buffer."""
        return {
            index: found for index, point in enumerate(self.state.draw_buffers) if (found := self.at(point))
        }


@contextmanager
def holding(shadow: Shadow, target: int, point: int, attachment: Attachment) -> Iterator[None]:
    """Bind a framebuffer that holds only this image."""
    gl, before = shadow.gl, Framebuffer.bound(shadow, target).name
    texture, level, layer, is_layered = attachment
    with gl.scratch("Framebuffers") as name:
        gl.glBindFramebuffer(target, name)
        if texture.target == e.RENDERBUFFER:
            gl.glFramebufferRenderbuffer(target, point, e.RENDERBUFFER, texture.name)
        elif not is_layered and texture.target == e.TEXTURE_CUBE_MAP:
            gl.glFramebufferTexture2D(target, point, e.CUBE_FACES[layer], texture.name, level)
        elif not is_layered and texture.target in e.SLICED_TARGETS:
            gl.glFramebufferTextureLayer(target, point, texture.name, level, layer)
        else:
            gl.glFramebufferTexture(target, point, texture.name, level)
        try:
            yield
        finally:
            gl.glBindFramebuffer(target, before)


def wipe(shadow: Shadow, point: int, attachment: Attachment, area: Rectangle | None = None) -> None:
    """Zeros stand for contents that are lost."""
    gl, own_point = shadow.gl, e.COLOR_ATTACHMENT0 if point in e.COLOR_POINTS else point
    with plain_clears(shadow, area), holding(shadow, e.DRAW_FRAMEBUFFER, own_point, attachment):
        if point == e.STENCIL_ATTACHMENT:
            gl.glClearBufferiv(e.STENCIL, 0, (ctypes.c_int * 4)())
        else:
            gl.glClearBufferfv(e.DEPTH if point == e.DEPTH_ATTACHMENT else e.COLOR, 0, (ctypes.c_float * 4)())
