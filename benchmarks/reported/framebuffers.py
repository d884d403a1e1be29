"""Looks at the attachments of a framebuffer, and spoils them."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from . import enums as e
from .shadow import Shadow, Texture

Rectangle = tuple[int, int, int, int]


class Attachment(NamedTuple):
    texture: Texture
    level: int = 0
    layer: int = 0  # or face
    is_layered: bool = False


class Framebuffer(NamedTuple):
    shadow: Shadow
    name: int
    target: int | None  # None: ask by name, which only GL can

    @staticmethod
    def bound(shadow: Shadow, target: int) -> Framebuffer:
        binding = e.READ_FRAMEBUFFER_BINDING if target == e.READ_FRAMEBUFFER else e.DRAW_FRAMEBUFFER_BINDING
        return Framebuffer(shadow, shadow.gl.integer(binding), target)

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
        kind = self.ask(point, e.ATTACHMENT_OBJECT_TYPE) if self.name else 0
        if not kind:
            return None
        objects = self.shadow.renderbuffers if kind == e.RENDERBUFFER else self.shadow.textures
        texture = objects.get(self.ask(point, e.ATTACHMENT_OBJECT_NAME))
        if not texture:
            return None
        if kind == e.RENDERBUFFER:
            return Attachment(texture)
        level = self.ask(point, e.ATTACHMENT_LEVEL)
        if self.ask(point, e.ATTACHMENT_LAYERED):
            return Attachment(texture, level, is_layered=True)
        if texture.target in e.SLICED_TARGETS:
            return Attachment(texture, level, self.shadow.attached_layers.get((self.name, point), 0))
        face = self.ask(point, e.ATTACHMENT_CUBE_MAP_FACE)
        return Attachment(texture, level, face - e.CUBE_FACES[0] if face else 0)

    def attachments(self, points: tuple[int, ...] = e.ATTACHMENT_POINTS) -> dict[int, Attachment]:
        return {point: found for point in points if (found := self.at(point))}

    def selected(self, pname: int) -> int:
        """The attachment point that READ_BUFFER or a DRAW_BUFFERi selects."""
        gl = self.shadow.gl
        if self.target is not None:
            return gl.integer(pname)
        if not gl.glIsFramebuffer(self.name) & 0xFF:  # binding would create it
            return 0
        target = e.READ_FRAMEBUFFER if pname == e.READ_BUFFER else e.DRAW_FRAMEBUFFER
        with _binding(self.shadow, target, self.name):
            return gl.integer(pname)


@contextmanager
def _binding(shadow: Shadow, target: int, name: int) -> Iterator[None]:
    before = Framebuffer.bound(shadow, target).name
    shadow.gl.glBindFramebuffer(target, name)
    try:
        yield
    finally:
        shadow.gl.glBindFramebuffer(target, before)


@contextmanager
def drawing_to(shadow: Shadow, point: int, attachment: Attachment) -> Iterator[None]:
    """Bind a draw framebuffer that holds only this image."""
    gl, target = shadow.gl, e.DRAW_FRAMEBUFFER
    texture, level, layer, is_layered = attachment
    with gl.scratch("Framebuffers") as name, _binding(shadow, target, name):
        if texture.target == e.RENDERBUFFER:
            gl.glFramebufferRenderbuffer(target, point, e.RENDERBUFFER, texture.name)
        elif not is_layered and texture.target == e.TEXTURE_CUBE_MAP:
            gl.glFramebufferTexture2D(target, point, e.CUBE_FACES[layer], texture.name, level)
        elif not is_layered and texture.target in e.SLICED_TARGETS:
            gl.glFramebufferTextureLayer(target, point, texture.name, level, layer)
        else:
            gl.glFramebufferTexture(target, point, texture.name, level)
        yield


def wipe(shadow: Shadow, point: int, attachment: Attachment, area: Rectangle | None = None) -> None:
    """Zeros stand for contents that are lost."""
    gl, box = shadow.gl, (ctypes.c_int * 4)()
    was_scissored = gl.is_enabled(e.SCISSOR_TEST)
    gl.glGetIntegerv(e.SCISSOR_BOX, box)
    (gl.glEnable if area else gl.glDisable)(e.SCISSOR_TEST)
    gl.glScissor(*(area or box))
    with drawing_to(shadow, e.COLOR_ATTACHMENT0 if point in e.COLOR_POINTS else point, attachment):
        if point == e.STENCIL_ATTACHMENT:
            gl.glClearBufferiv(e.STENCIL, 0, (ctypes.c_int * 4)())
        else:
            gl.glClearBufferfv(e.DEPTH if point == e.DEPTH_ATTACHMENT else e.COLOR, 0, (ctypes.c_float * 4)())
    gl.glScissor(*box)
    (gl.glEnable if was_scissored else gl.glDisable)(e.SCISSOR_TEST)
