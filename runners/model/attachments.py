"""Attaching texture images to framebuffers (§9.2.8, ES §9.2.8)."""

from __future__ import annotations

from collections.abc import Container

from glconform.runners.model.context import CUBE_FACES, Commands, records_errors
from glconform.runners.model.errors import GLError
from glconform.runners.model.framebuffers import Attachment, Framebuffer
from glconform.runners.model.limits import LIMITS, level_limit
from glconform.runners.model.textures import Texture, has_layers
from glconform.specs.tables import Target
from glconform.specs.tokens import GL

_TEXTARGETS_2D = {GL.TEXTURE_2D, GL.TEXTURE_2D_MULTISAMPLE, GL.TEXTURE_RECTANGLE, *CUBE_FACES}


def attachment_points(attachment: int) -> tuple[int, ...]:
    """The points that an `attachment` argument stands for (table 9.2)."""
    if attachment == GL.DEPTH_STENCIL_ATTACHMENT:
        return GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT
    if GL.COLOR_ATTACHMENT0 <= attachment <= GL.COLOR_ATTACHMENT31:
        if attachment - GL.COLOR_ATTACHMENT0 >= LIMITS[GL.MAX_COLOR_ATTACHMENTS]:
            raise GLError(GL.INVALID_OPERATION)
    elif attachment not in (GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT):
        raise GLError(GL.INVALID_ENUM)
    return (attachment,)


def _attach(framebuffer: Framebuffer, attachment: int, image: Attachment | None) -> None:
    for point in attachment_points(attachment):
        framebuffer.attach(point, image)


class AttachmentCommands(Commands):
    @records_errors
    def glFramebufferTexture(self, target: int, attachment: int, texture: int, level: int) -> None:
        _attach(self._bound(target), attachment, self._whole_level(texture, level))

    @records_errors
    def glNamedFramebufferTexture(self, framebuffer: int, attachment: int, texture: int, level: int) -> None:
        _attach(self._named(framebuffer), attachment, self._whole_level(texture, level))

    @records_errors
    def glFramebufferTextureLayer(
        self, target: int, attachment: int, texture: int, level: int, layer: int
    ) -> None:
        _attach(self._bound(target), attachment, self._one_layer(texture, level, layer))

    @records_errors
    def glNamedFramebufferTextureLayer(
        self, framebuffer: int, attachment: int, texture: int, level: int, layer: int
    ) -> None:
        _attach(self._named(framebuffer), attachment, self._one_layer(texture, level, layer))

    @records_errors
    def glFramebufferTexture1D(
        self, target: int, attachment: int, textarget: int, texture: int, level: int
    ) -> None:
        _attach(self._bound(target), attachment, self._by_target({GL.TEXTURE_1D}, textarget, texture, level))

    @records_errors
    def glFramebufferTexture2D(
        self, target: int, attachment: int, textarget: int, texture: int, level: int
    ) -> None:
        face = CUBE_FACES.get(textarget, 0)
        _attach(
            self._bound(target), attachment, self._by_target(_TEXTARGETS_2D, textarget, texture, level, face)
        )

    @records_errors
    def glFramebufferTexture3D(
        self, target: int, attachment: int, textarget: int, texture: int, level: int, layer: int
    ) -> None:
        _attach(
            self._bound(target),
            attachment,
            self._by_target({GL.TEXTURE_3D}, textarget, texture, level, layer),
        )

    def glCheckFramebufferStatus(self, target: int) -> int:
        return self.context.framebuffer_at(target).status(self.context.es)

    def _bound(self, target: int) -> Framebuffer:
        return self._named(self.context.framebuffer_at(target).name)

    def _named(self, name: int) -> Framebuffer:
        if name not in self.context.framebuffers.objects:
            raise GLError(GL.INVALID_OPERATION)
        return self.context.framebuffers.objects[name]

    # Texture zero detaches, and the arguments that would select an image are then ignored (§9.2.8.1).

    def _whole_level(self, name: int, level: int) -> Attachment | None:
        if not name:
            return None
        texture = self._texture(name, GL.INVALID_VALUE)
        if texture.target.token == GL.TEXTURE_BUFFER:
            raise GLError(GL.INVALID_OPERATION)
        self._check_level(texture, level)
        return Attachment(texture, level, layered=has_layers(texture.target))

    def _one_layer(self, name: int, level: int, layer: int) -> Attachment | None:
        if not name:
            return None
        texture = self._texture(name, GL.INVALID_VALUE)
        if not has_layers(texture.target):
            raise GLError(GL.INVALID_OPERATION)
        return self._single_image(texture, level, layer)

    def _by_target(
        self, accepted: Container[int], textarget: int, name: int, level: int, layer: int = 0
    ) -> Attachment | None:
        if not name:
            return None
        texture = self._texture(name, GL.INVALID_OPERATION)
        expected = GL.TEXTURE_CUBE_MAP if textarget in CUBE_FACES else textarget
        if textarget not in accepted or texture.target.token != expected:
            raise GLError(GL.INVALID_OPERATION)
        return self._single_image(texture, level, layer)

    def _texture(self, name: int, error: int) -> Texture:
        if name not in self.context.textures.objects:
            raise GLError(error)
        return self.context.textures.objects[name]

    def _single_image(self, texture: Texture, level: int, layer: int) -> Attachment:
        self._check_level(texture, level)
        if not 0 <= layer < self._layer_limit(texture.target):
            raise GLError(GL.INVALID_VALUE)
        return Attachment(texture, level, layer)

    def _check_level(self, texture: Texture, level: int) -> None:
        levels = level_limit(texture.target)
        if texture.immutable:
            # So ES lets a view attach a level that only its parent has. The attachment is incomplete.
            bound = GL.TEXTURE_IMMUTABLE_LEVELS if self.context.es else GL.TEXTURE_VIEW_NUM_LEVELS
            levels = min(levels, texture.parameters[bound])
        if not 0 <= level < levels:
            raise GLError(GL.INVALID_VALUE)

    def _layer_limit(self, target: Target) -> int:
        if target.token == GL.TEXTURE_CUBE_MAP:
            return len(CUBE_FACES)  # no error is listed, but table 9.3 has no face for a higher layer
        if target.cube and not self.context.es:
            return 6 * LIMITS[GL.MAX_CUBE_MAP_TEXTURE_SIZE]
        return LIMITS[GL.MAX_ARRAY_TEXTURE_LAYERS if target.array else target.limit]
