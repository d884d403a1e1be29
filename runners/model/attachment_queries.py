"""GetFramebufferAttachmentParameteriv (§9.2.3, ES §9.2.3)."""

from __future__ import annotations

from glconform.runners.model.attached import Attachment, component_at
from glconform.runners.model.attachments import attachment_points
from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.formats import NULL_IMAGE, TYPE_TOKENS
from glconform.runners.model.framebuffers import Framebuffer
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL

_SIZES = {
    GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE: GL.TEXTURE_RED_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_GREEN_SIZE: GL.TEXTURE_GREEN_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_BLUE_SIZE: GL.TEXTURE_BLUE_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE: GL.TEXTURE_ALPHA_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE: GL.TEXTURE_DEPTH_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE: GL.TEXTURE_STENCIL_SIZE,
}
_NO_ATTACHMENT = {GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: GL.NONE, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME: 0}
_UNLISTED_ARRAYS = (GL.TEXTURE_CUBE_MAP_ARRAY, GL.TEXTURE_2D_MULTISAMPLE_ARRAY)


class AttachmentQueryCommands(Commands):
    @records_errors
    def glGetFramebufferAttachmentParameteriv(
        self, target: int, attachment: int, pname: int, params: Buffer
    ) -> None:
        params[0] = self._parameter(self.context.framebuffer_at(target), attachment, pname)

    @records_errors
    def glGetNamedFramebufferAttachmentParameteriv(
        self, framebuffer: int, attachment: int, pname: int, params: Buffer
    ) -> None:
        params[0] = self._parameter(self.context.framebuffers[framebuffer], attachment, pname)

    def _parameter(self, framebuffer: Framebuffer, attachment: int, pname: int) -> int:
        context, dialect = self.context, self.context.dialect
        require(framebuffer.name, "the model has no default framebuffer")
        errors: list[int] = []
        point = attachment_points(context, attachment, dialect.color_point_error, errors)[0]
        if pname == GL.FRAMEBUFFER_ATTACHMENT_LAYERED and not dialect.has_layered_query:
            errors.append(GL.INVALID_ENUM)
        context.refuse(errors)
        attached = framebuffer.attachments.get(point)
        if attachment == GL.DEPTH_STENCIL_ATTACHMENT:
            stencil = framebuffer.attachments.get(GL.STENCIL_ATTACHMENT)
            if (
                (attached and attached.texture) is not (stencil and stencil.texture)
                or (not attached and dialect.refuses_empty_depth_stencil)
                or (pname == GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE and dialect.refuses_depth_stencil_type)
            ):
                raise GLError(GL.INVALID_OPERATION)
        if attached:
            return self._object_parameter(attached, point, pname, point in framebuffer.attached_by_layer)
        if pname not in _NO_ATTACHMENT:
            raise GLError(GL.INVALID_OPERATION)
        return _NO_ATTACHMENT[pname]

    def _object_parameter(self, attached: Attachment, point: int, pname: int, is_by_layer: bool) -> int:
        match pname:
            case GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE:
                return GL.RENDERBUFFER if attached.is_renderbuffer else GL.TEXTURE
            case GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME:
                return attached.texture.name
            case _ if attached.is_renderbuffer:
                pass  # it has none of the following
            case GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL:
                return attached.level
            case GL.FRAMEBUFFER_ATTACHMENT_LAYERED:
                return attached.layered
            case GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER:
                return self._face_and_layer(attached, is_by_layer)[1]
            case GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
                return self._face_and_layer(attached, is_by_layer)[0]
        image = attached.image
        if image and image.is_empty and self.context.dialect.hides_empty_images:
            image = None
        if pname == GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
            if not image:
                return GL.NONE
            if component_at(point) == "s" and not self.context.dialect.stencil_has_depth_type:
                return GL.UNSIGNED_INT
            return TYPE_TOKENS[image.format.type]
        if pname == GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING:
            return GL.SRGB if image and image.format.srgb and component_at(point) == "r" else GL.LINEAR
        if pname not in _SIZES:
            raise GLError(GL.INVALID_ENUM)
        return (image.parameters if image else NULL_IMAGE)[_SIZES[pname]]

    def _face_and_layer(self, attached: Attachment, is_by_layer: bool) -> tuple[int, int]:
        dialect, target = self.context.dialect, attached.texture.target.token
        if target != GL.TEXTURE_CUBE_MAP:
            return (
                GL.NONE,
                0 if dialect.hides_unlisted_layers and target in _UNLISTED_ARRAYS else attached.layer,
            )
        if attached.layered:
            return dialect.layered_cube_face, 0
        shown = dialect.cube_layer_query if is_by_layer else "face"
        face = GL.TEXTURE_CUBE_MAP_POSITIVE_X + attached.layer
        return GL.NONE if shown == "layer" else face, 0 if shown == "face" else attached.layer
