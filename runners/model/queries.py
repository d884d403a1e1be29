"""The Get* commands for the state of the context and of textures.

They make up most of a run, so they are little more than dictionary lookups. To ask a texture for a
parameter that the driver does not have is a Misuse. ctypes converts a result to the type of the caller's
array, so one method serves the i, f, Ii and Iui forms.
"""

from __future__ import annotations

from glconform.runners.model.context import Commands, Context, records_errors
from glconform.runners.model.conversions import GARBAGE
from glconform.runners.model.errors import GLError, Misuse, require
from glconform.runners.model.parameters import deliver_parameter
from glconform.runners.model.samples import RENDERBUFFER, allocated_count
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL

_TEXTURE_BINDINGS = {
    GL.TEXTURE_BINDING_1D: GL.TEXTURE_1D,
    GL.TEXTURE_BINDING_2D: GL.TEXTURE_2D,
    GL.TEXTURE_BINDING_3D: GL.TEXTURE_3D,
    GL.TEXTURE_BINDING_CUBE_MAP: GL.TEXTURE_CUBE_MAP,
    GL.TEXTURE_BINDING_RECTANGLE: GL.TEXTURE_RECTANGLE,
    GL.TEXTURE_BINDING_BUFFER: GL.TEXTURE_BUFFER,
    GL.TEXTURE_BINDING_1D_ARRAY: GL.TEXTURE_1D_ARRAY,
    GL.TEXTURE_BINDING_2D_ARRAY: GL.TEXTURE_2D_ARRAY,
    GL.TEXTURE_BINDING_CUBE_MAP_ARRAY: GL.TEXTURE_CUBE_MAP_ARRAY,
    GL.TEXTURE_BINDING_2D_MULTISAMPLE: GL.TEXTURE_2D_MULTISAMPLE,
    GL.TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY: GL.TEXTURE_2D_MULTISAMPLE_ARRAY,
}
_LACKING = "the driver lacks this target, texture or parameter"


class QueryCommands(Commands):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        profile = context.profile
        major, minor = profile.version.split(".")
        self._extensions = sorted(profile.extensions)
        self._constants = {
            **context.limits.by_token,
            GL.MAJOR_VERSION: int(major),
            GL.MINOR_VERSION: int(minor),
            GL.NUM_EXTENSIONS: len(self._extensions),
        }
        self._bindings = {
            pname: target for pname, target in _TEXTURE_BINDINGS.items() if target in context.targets
        }
        self._parameter_targets = context.targets.keys() - context.dialect.targets_without_parameters
        self._absent = context.dialect.absent_parameters

    def glGetString(self, name: int) -> bytes:
        profile = self.context.profile
        strings = {GL.VENDOR: profile.vendor, GL.RENDERER: profile.renderer, GL.VERSION: profile.version_text}
        return strings[name].encode()

    def glGetStringi(self, name: int, index: int) -> bytes:
        require(name == GL.EXTENSIONS, "the model has no other indexed strings")
        return f"GL_{self._extensions[index]}".encode(errors="replace")

    @records_errors
    def glGetIntegerv(self, pname: int, data: Buffer) -> None:
        if pname == GL.DRAW_FRAMEBUFFER_BINDING:
            data[0] = self.context.draw_framebuffer.name
        elif pname == GL.READ_FRAMEBUFFER_BINDING:
            data[0] = self.context.read_framebuffer.name
        elif pname == GL.RENDERBUFFER_BINDING:
            data[0] = self.context.bound_renderbuffer.name if self.context.bound_renderbuffer else 0
        elif pname in (GL.SAMPLES, GL.SAMPLE_BUFFERS):
            data[0] = self._multisample_parameter(pname)
        elif pname in self._bindings:
            data[0] = self.context.bound_textures[self._bindings[pname]].name
        elif pname in self._constants:
            data[0] = self._constants[pname]
        else:
            raise GLError(GL.INVALID_ENUM)

    def _multisample_parameter(self, pname: int) -> int:
        """§9.2.3.1. Without attachments, the count is chosen as a renderbuffer's is (§9.2.1)."""
        context, framebuffer = self.context, self.context.draw_framebuffer
        if context.completeness_errors(framebuffer):
            return int(GARBAGE)
        if framebuffer.attachments:
            samples = next(iter(framebuffer.attachments.values())).existing_image().samples
        elif samples := framebuffer.defaults[GL.FRAMEBUFFER_DEFAULT_SAMPLES]:
            format = context.formats[GL.RGBA8]
            samples, _ = allocated_count(context.profile, context.dialect, RENDERBUFFER, format, samples)
        return samples if pname == GL.SAMPLES else min(samples, 1)

    def glGetTexParameteriv(self, target: int, pname: int, params: Buffer) -> None:
        if pname in self._absent or target not in self._parameter_targets:
            raise Misuse(_LACKING)
        value = self.context.bound_textures[target].parameters[pname]
        if isinstance(value, int):
            params[0] = value
        else:
            deliver_parameter(value, params)

    glGetTexParameterfv = glGetTexParameterIiv = glGetTexParameterIuiv = glGetTexParameteriv

    def glGetTextureParameteriv(self, name: int, pname: int, params: Buffer) -> None:
        texture = self.context.textures.objects.get(name)
        if not texture or pname in self._absent or texture.target.token not in self._parameter_targets:
            raise Misuse(_LACKING)
        deliver_parameter(texture.parameters[pname], params)

    glGetTextureParameterfv = glGetTextureParameterIiv = glGetTextureParameterIuiv = glGetTextureParameteriv

    def glGetTexLevelParameteriv(self, target: int, level: int, pname: int, params: Buffer) -> None:
        try:
            binding, face = self.context.image_targets[target]
        except KeyError:
            raise Misuse(_LACKING) from None
        params[0] = self._level_parameter(self.context.bound_textures[binding], face, level, pname)

    glGetTexLevelParameterfv = glGetTexLevelParameteriv

    def glGetTextureLevelParameteriv(self, texture: int, level: int, pname: int, params: Buffer) -> None:
        params[0] = self._level_parameter(self.context.textures[texture], 0, level, pname)

    glGetTextureLevelParameterfv = glGetTextureLevelParameteriv

    def _level_parameter(self, texture: Texture, face: int, level: int, pname: int) -> int:
        """§8.11.3."""
        image = texture.image_with(level, face)
        if pname == GL.TEXTURE_COMPRESSED_IMAGE_SIZE:
            require(not self.context.es and not texture.proxy and image and image.format.family, _LACKING)
        if image:
            return image.parameters[pname]
        require(
            0 <= level < self.context.limits.levels(texture.target),
            "no texture of this target has this level",
        )
        return texture.null_image[pname]
