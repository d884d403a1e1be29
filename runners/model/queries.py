"""The Get* commands for state.

They make up most of a run, so they are bare dictionary lookups: a target, name or parameter that the
model does not have is a KeyError. ctypes converts a result to the type of the caller's array, so one
method serves the i, f, Ii and Iui forms.
"""

from __future__ import annotations

from glconform.runners.model.attachments import attachment_points
from glconform.runners.model.context import Commands, Context, records_errors
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.formats import NULL_IMAGE, TYPE_TOKENS
from glconform.runners.model.framebuffers import Attachment, Framebuffer, component_at
from glconform.runners.model.limits import LIMITS, SAMPLE_COUNTS, level_limit
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Buffer
from glconform.specs.tokens import GL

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
_ATTACHMENT_SIZES = {
    GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE: GL.TEXTURE_RED_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_GREEN_SIZE: GL.TEXTURE_GREEN_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_BLUE_SIZE: GL.TEXTURE_BLUE_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE: GL.TEXTURE_ALPHA_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE: GL.TEXTURE_DEPTH_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE: GL.TEXTURE_STENCIL_SIZE,
}
_NO_ATTACHMENT = {GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: GL.NONE, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME: 0}
_NULL_BUFFER_IMAGE = {**NULL_IMAGE, GL.TEXTURE_INTERNAL_FORMAT: GL.R8}  # §8.22


def _level_parameters(texture: Texture, face: int, level: int) -> dict[int, int]:
    image = texture.images.get(level)
    if image and face in image.faces:
        return image.parameters
    require(0 <= level < level_limit(texture.target), "no texture of this target has this level")
    return _NULL_BUFFER_IMAGE if texture.target.token == GL.TEXTURE_BUFFER else NULL_IMAGE


def _attachment_parameter(framebuffer: Framebuffer, attachment: int, pname: int) -> int:
    """§9.2.3."""
    require(framebuffer.name, "the model has no default framebuffer")
    points = attachment_points(attachment)
    attached = framebuffer.attachments.get(points[0])
    if attachment == GL.DEPTH_STENCIL_ATTACHMENT:
        stencil = framebuffer.attachments.get(GL.STENCIL_ATTACHMENT)
        same_object = (attached and attached.texture) is (stencil and stencil.texture)
        if not same_object or pname == GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
            raise GLError(GL.INVALID_OPERATION)
    if attached:
        return _texture_attachment_parameter(attached, points[0], pname)
    if pname not in _NO_ATTACHMENT:
        raise GLError(GL.INVALID_OPERATION)
    return _NO_ATTACHMENT[pname]


def _texture_attachment_parameter(attached: Attachment, point: int, pname: int) -> int:
    is_cube_map = attached.texture.target.token == GL.TEXTURE_CUBE_MAP
    match pname:
        case GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE:
            return GL.TEXTURE
        case GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME:
            return attached.texture.name
        case GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL:
            return attached.level
        case GL.FRAMEBUFFER_ATTACHMENT_LAYERED:
            return attached.layered
        case GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER:
            return 0 if is_cube_map else attached.layer
        case GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
            is_face = is_cube_map and not attached.layered
            return GL.TEXTURE_CUBE_MAP_POSITIVE_X + attached.layer if is_face else GL.NONE
    image = attached.image
    if pname == GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
        if not image:
            return GL.NONE
        return GL.UNSIGNED_INT if component_at(point) == "s" else TYPE_TOKENS[image.format.type]
    if pname == GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING:
        return GL.SRGB if image and image.format.srgb and component_at(point) == "r" else GL.LINEAR
    return (image.parameters if image else NULL_IMAGE)[_ATTACHMENT_SIZES[pname]]


class QueryCommands(Commands):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        tables = context.tables
        major, minor = tables.newest.split(".")
        self._constants = {
            **LIMITS,
            GL.MAJOR_VERSION: int(major),
            GL.MINOR_VERSION: int(minor),
            GL.NUM_EXTENSIONS: len(tables.extensions),
        }
        if not context.es:
            self._constants[GL.MAX_IMAGE_SAMPLES] = LIMITS[GL.MAX_SAMPLES]

    def glGetString(self, name: int) -> bytes:
        version = ("OpenGL ES " if self.context.es else "") + self.context.tables.newest
        return {GL.VENDOR: "glconform", GL.RENDERER: "reference model", GL.VERSION: version}[name].encode()

    def glGetStringi(self, name: int, index: int) -> bytes:
        require(name == GL.EXTENSIONS, "the model has no other indexed strings")
        return f"GL_{self.context.tables.extensions[index]}".encode()

    @records_errors
    def glGetIntegerv(self, pname: int, data: Buffer) -> None:
        if pname == GL.DRAW_FRAMEBUFFER_BINDING:
            data[0] = self.context.draw_framebuffer.name
        elif pname == GL.READ_FRAMEBUFFER_BINDING:
            data[0] = self.context.read_framebuffer.name
        elif pname in _TEXTURE_BINDINGS:
            data[0] = self.context.bound_textures[_TEXTURE_BINDINGS[pname]].name
        elif pname in self._constants:
            data[0] = self._constants[pname]
        else:
            raise GLError(GL.INVALID_ENUM)

    def glGetInternalformativ(
        self, target: int, internalformat: int, pname: int, count: int, params: Buffer
    ) -> None:
        """§22.3."""
        context = self.context
        format = context.formats[internalformat]
        samples = SAMPLE_COUNTS if format.renderable and context.targets[target].multisample else ()
        view_class = context.view_class(format)
        answer = {
            GL.SAMPLES: samples,
            GL.NUM_SAMPLE_COUNTS: (len(samples),),
            GL.VIEW_COMPATIBILITY_CLASS: (
                context.tables.view_classes[view_class].token if view_class else GL.NONE,
            ),
        }[pname]
        for index, value in enumerate(answer[:count]):
            params[index] = value

    def glGetTexParameteriv(self, target: int, pname: int, params: Buffer) -> None:
        params[0] = self.context.bound_textures[target].parameters[pname]

    glGetTexParameterfv = glGetTexParameterIiv = glGetTexParameterIuiv = glGetTexParameteriv

    def glGetTextureParameteriv(self, texture: int, pname: int, params: Buffer) -> None:
        params[0] = self.context.textures.objects[texture].parameters[pname]

    glGetTextureParameterfv = glGetTextureParameterIiv = glGetTextureParameterIuiv = glGetTextureParameteriv

    def glGetTexLevelParameteriv(self, target: int, level: int, pname: int, params: Buffer) -> None:
        binding, face = self.context.image_targets[target]
        params[0] = _level_parameters(self.context.bound_textures[binding], face, level)[pname]

    glGetTexLevelParameterfv = glGetTexLevelParameteriv

    def glGetTextureLevelParameteriv(self, texture: int, level: int, pname: int, params: Buffer) -> None:
        params[0] = _level_parameters(self.context.textures.objects[texture], 0, level)[pname]

    glGetTextureLevelParameterfv = glGetTextureLevelParameteriv

    @records_errors
    def glGetFramebufferAttachmentParameteriv(
        self, target: int, attachment: int, pname: int, params: Buffer
    ) -> None:
        params[0] = _attachment_parameter(self.context.framebuffer_at(target), attachment, pname)

    @records_errors
    def glGetNamedFramebufferAttachmentParameteriv(
        self, framebuffer: int, attachment: int, pname: int, params: Buffer
    ) -> None:
        params[0] = _attachment_parameter(self.context.framebuffers[framebuffer], attachment, pname)
