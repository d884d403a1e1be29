"""Making, binding and deleting textures, framebuffers, vertex arrays and buffers."""

from __future__ import annotations

from glconform.runners.model.context import FRAMEBUFFER_TARGETS, Commands, records_errors
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.stores import UNDEFINED_BYTE
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL


class ObjectCommands(Commands):
    def glGenTextures(self, n: int, textures: Buffer) -> None:
        self.context.textures.generate(n, textures)

    def glCreateTextures(self, target: int, n: int, textures: Buffer) -> None:
        require(target in self.context.targets, "this is no texture target")
        self.context.textures.generate(n, textures)
        for name in textures[:n]:
            self.context.textures.objects[name] = Texture(name, self.context.targets[target])

    def glIsTexture(self, texture: int) -> int:
        return GL.TRUE if texture in self.context.textures.objects else GL.FALSE

    @records_errors
    def glBindTexture(self, target: int, name: int) -> None:
        """§8.1. The error shows which target TextureView gave to a name."""
        context = self.context
        require(target in context.targets, "this is no texture target")
        texture = context.default_textures[target]
        if name:
            texture = context.textures.bind(name, lambda: Texture(name, context.targets[target]))
        if texture.target.token != target:
            raise GLError(GL.INVALID_OPERATION)
        context.bind_texture(texture)

    @records_errors
    def glBindTextureUnit(self, unit: int, name: int) -> None:
        context = self.context
        require(unit == 0, "the model has one texture unit")
        if name and name not in context.textures.objects:
            raise GLError(GL.INVALID_OPERATION)
        for texture in [context.textures[name]] if name else context.default_textures.values():
            context.bind_texture(texture)

    def glDeleteTextures(self, n: int, textures: Buffer) -> None:
        """§5.1.2: a framebuffer that is not bound keeps its attachment, and so the texture."""
        context = self.context
        for texture in context.textures.delete(n, textures):
            target = texture.target.token
            if context.bound_textures[target] is texture:
                context.bind_texture(context.default_textures[target])
            context.image_bindings.detach(texture)
            for framebuffer in (context.draw_framebuffer, context.read_framebuffer):
                framebuffer.detach(texture)
            texture.release()

    def glGenFramebuffers(self, n: int, framebuffers: Buffer) -> None:
        self.context.framebuffers.generate(n, framebuffers)

    def glCreateFramebuffers(self, n: int, framebuffers: Buffer) -> None:
        self.context.framebuffers.generate(n, framebuffers)
        for name in framebuffers[:n]:
            self.context.framebuffers.objects[name] = self.context.new_framebuffer(name)

    def glBindFramebuffer(self, target: int, name: int) -> None:
        context = self.context
        require(target in FRAMEBUFFER_TARGETS, "no framebuffer target")
        framebuffer = context.default_framebuffer
        if name:
            framebuffer = context.framebuffers.bind(name, lambda: context.new_framebuffer(name))
        for attachment in framebuffer.attachments.values():
            attachment.texture.refresh()
        if target != GL.READ_FRAMEBUFFER:
            context.draw_framebuffer = framebuffer
        if target != GL.DRAW_FRAMEBUFFER:
            context.read_framebuffer = framebuffer

    def glDeleteFramebuffers(self, n: int, framebuffers: Buffer) -> None:
        context = self.context
        for framebuffer in context.framebuffers.delete(n, framebuffers):
            if context.draw_framebuffer is framebuffer:
                context.draw_framebuffer = context.default_framebuffer
            if context.read_framebuffer is framebuffer:
                context.read_framebuffer = context.default_framebuffer
            framebuffer.detach_all()

    def glGenVertexArrays(self, n: int, arrays: Buffer) -> None:
        self.context.vertex_arrays.generate(n, arrays)

    def glBindVertexArray(self, name: int) -> None:
        """A vertex array is here only because GL draws nothing without one, so it has no state."""
        if name:
            self.context.vertex_arrays.bind(name, lambda: None)
        self.context.vertex_array = name

    def glGenBuffers(self, n: int, buffers: Buffer) -> None:
        self.context.buffers.generate(n, buffers)

    def glBindBuffer(self, target: int, name: int) -> None:
        if name:
            self.context.bound_buffers[target] = self.context.buffers.bind(name, bytearray)
        else:
            self.context.bound_buffers.pop(target, None)

    def glBufferData(self, target: int, size: int, data: bytes | None, usage: int) -> None:
        require(target in self.context.bound_buffers, "no buffer is bound")
        require(data is None or len(bytes(data)) >= size, "the data is shorter than the buffer")
        self.context.bound_buffers[target][:] = (
            bytes([UNDEFINED_BYTE]) * size if data is None else bytes(data)[:size]
        )

    def glDeleteBuffers(self, n: int, buffers: Buffer) -> None:
        context = self.context
        for buffer in context.buffers.delete(n, buffers):
            context.bound_buffers = {t: b for t, b in context.bound_buffers.items() if b is not buffer}

    def glTexBuffer(self, target: int, internalformat: int, buffer: int) -> None:
        """Buffer textures are here only to be refused by other commands, so they get no image."""
        require(target == GL.TEXTURE_BUFFER, "this is not the buffer texture target")
        require(not buffer or buffer in self.context.buffers.objects, "there is no buffer of this name")
        data, format = (
            self.context.buffers.objects.get(buffer, b""),
            self.context.tables.formats[internalformat],
        )
        self.context.bound_textures[target].buffer_texels = len(data) // format.bytes
