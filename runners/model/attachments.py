"""Attaching renderbuffers and texture images to framebuffers (§9.2.7 and §9.2.8, likewise in ES)."""

from __future__ import annotations

from collections.abc import Container

from glconform.runners.model.attached import Attachment
from glconform.runners.model.context import CUBE_FACES, FRAMEBUFFER_TARGETS, Commands, Context, records_errors
from glconform.runners.model.framebuffers import Framebuffer
from glconform.runners.model.textures import Texture, has_layers
from glconform.tables import Target
from glconform.tables.tokens import GL

_TEXTARGETS_2D = {GL.TEXTURE_2D, GL.TEXTURE_2D_MULTISAMPLE, GL.TEXTURE_RECTANGLE, *CUBE_FACES}

# A command's arguments are checked in three parts. Each adds every error that applies to this list.
Errors = list[int]


def attachment_points(
    context: Context, attachment: int, past_the_last: int, errors: Errors
) -> tuple[int, ...]:
    """The points that an `attachment` argument stands for (table 9.2)."""
    if attachment == GL.DEPTH_STENCIL_ATTACHMENT:
        return GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT
    if GL.COLOR_ATTACHMENT0 <= attachment <= GL.COLOR_ATTACHMENT31:
        if attachment - GL.COLOR_ATTACHMENT0 >= context.limits.color_attachments:
            errors.append(past_the_last)
    elif attachment not in (GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT):
        errors.append(GL.INVALID_ENUM)
    return (attachment,)


class AttachmentCommands(Commands):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._textargets_2d = _TEXTARGETS_2D & context.image_targets.keys()

    @records_errors
    def glFramebufferTexture(self, target: int, attachment: int, texture: int, level: int) -> None:
        errors: Errors = []
        self._attach_level(self._bound(target, errors), attachment, texture, level, errors)

    @records_errors
    def glNamedFramebufferTexture(self, framebuffer: int, attachment: int, texture: int, level: int) -> None:
        errors: Errors = []
        self._attach_level(self._named(framebuffer, errors), attachment, texture, level, errors)

    @records_errors
    def glFramebufferTextureLayer(
        self, target: int, attachment: int, texture: int, level: int, layer: int
    ) -> None:
        errors: Errors = []
        self._attach_layer(self._bound(target, errors), attachment, texture, level, layer, errors)

    @records_errors
    def glNamedFramebufferTextureLayer(
        self, framebuffer: int, attachment: int, texture: int, level: int, layer: int
    ) -> None:
        errors: Errors = []
        self._attach_layer(self._named(framebuffer, errors), attachment, texture, level, layer, errors)

    @records_errors
    def glFramebufferTexture1D(
        self, target: int, attachment: int, textarget: int, texture: int, level: int
    ) -> None:
        self._attach_by_target((GL.TEXTURE_1D,), target, attachment, textarget, texture, level)

    @records_errors
    def glFramebufferTexture2D(
        self, target: int, attachment: int, textarget: int, texture: int, level: int
    ) -> None:
        self._attach_by_target(self._textargets_2d, target, attachment, textarget, texture, level)

    @records_errors
    def glFramebufferTexture3D(
        self, target: int, attachment: int, textarget: int, texture: int, level: int, layer: int
    ) -> None:
        self._attach_by_target((GL.TEXTURE_3D,), target, attachment, textarget, texture, level, layer)

    @records_errors
    def glFramebufferRenderbuffer(
        self, target: int, attachment: int, renderbuffertarget: int, renderbuffer: int
    ) -> None:
        errors: Errors = []
        framebuffer = self._bound(target, errors)
        self._attach_renderbuffer(framebuffer, attachment, renderbuffertarget, renderbuffer, errors)

    @records_errors
    def glNamedFramebufferRenderbuffer(
        self, framebuffer: int, attachment: int, renderbuffertarget: int, renderbuffer: int
    ) -> None:
        errors: Errors = []
        found = self._named(framebuffer, errors)
        self._attach_renderbuffer(found, attachment, renderbuffertarget, renderbuffer, errors)

    def _bound(self, target: int, errors: Errors) -> Framebuffer:
        if target in FRAMEBUFFER_TARGETS:
            return self._named(self.context.framebuffer_at(target).name, errors)
        errors.append(GL.INVALID_ENUM)
        return self.context.default_framebuffer

    def _named(self, name: int, errors: Errors) -> Framebuffer:
        if name not in self.context.framebuffers.objects:
            errors.append(GL.INVALID_OPERATION)
        return self.context.framebuffers.objects.get(name, self.context.default_framebuffer)

    def _attach_renderbuffer(
        self, framebuffer: Framebuffer, attachment: int, target: int, name: int, errors: Errors
    ) -> None:
        context = self.context
        renderbuffer = context.renderbuffers.objects.get(name)
        if target != GL.RENDERBUFFER and (name or context.dialect.checks_detaching_target):
            errors.append(GL.INVALID_ENUM)
        # The object must be of the type that `target` names, which none is if that is wrong.
        if name and not (renderbuffer and target == GL.RENDERBUFFER):
            errors.append(GL.INVALID_OPERATION)
        points = attachment_points(context, attachment, context.dialect.color_point_error, errors)
        context.refuse(errors)
        for point in points:
            framebuffer.attach(point, Attachment(renderbuffer.texture, 0) if renderbuffer else None)

    # Texture zero detaches, and the arguments that would select an image are then ignored (§9.2.8.1).

    def _attach_level(
        self, framebuffer: Framebuffer, attachment: int, name: int, level: int, errors: Errors
    ) -> None:
        context, image = self.context, None
        if texture := context.textures.objects.get(name):
            if texture.target.token == GL.TEXTURE_BUFFER:
                errors.append(GL.INVALID_OPERATION)
            self._check_level(texture, texture.target, level, errors)
            image = Attachment(texture, level, layered=has_layers(texture.target))
        elif name:
            errors.append(GL.INVALID_VALUE)
        points = attachment_points(context, attachment, context.dialect.layered_color_point_error, errors)
        context.refuse(errors)
        for point in points:
            framebuffer.attach(point, image)

    def _attach_layer(
        self, framebuffer: Framebuffer, attachment: int, name: int, level: int, layer: int, errors: Errors
    ) -> None:
        context, dialect, image = self.context, self.context.dialect, None
        if texture := context.textures.objects.get(name):
            target = texture.target
            is_cube_map = target.token == GL.TEXTURE_CUBE_MAP
            if not has_layers(target) or (is_cube_map and not dialect.attaches_cube_layers):
                errors.append(GL.INVALID_OPERATION)
            elif is_cube_map:
                # No error is listed, but table 9.3 has no face for a higher layer.
                if layer >= len(CUBE_FACES) and not dialect.takes_unlisted_layers:
                    errors.append(GL.INVALID_VALUE)
            elif layer >= self._layer_limit(target):
                errors.append(GL.INVALID_VALUE)
            if target.token in dialect.layers_with_2d_levels:
                target = context.targets[GL.TEXTURE_2D]
            self._check_level(texture, target, level, errors)
            image = Attachment(texture, level, layer)
        elif name:
            errors += dialect.missing_layer_errors
        if name and min(layer, level) < 0:
            errors.append(GL.INVALID_VALUE)
        points = attachment_points(context, attachment, dialect.color_point_error, errors)
        context.refuse(errors)
        for point in points:
            framebuffer.attach(point, image)
            framebuffer.attached_by_layer.add(point)

    def _attach_by_target(
        self,
        accepted: Container[int],
        target: int,
        attachment: int,
        textarget: int,
        name: int,
        level: int,
        layer: int = 0,
    ) -> None:
        errors: Errors = []
        context, dialect, image = self.context, self.context.dialect, None
        framebuffer = self._bound(target, errors)
        if name:
            texture = context.textures.objects.get(name)
            expected = GL.TEXTURE_CUBE_MAP if textarget in CUBE_FACES else textarget
            if not texture:
                errors += dialect.missing_texture_errors
            if textarget not in accepted:
                errors += dialect.textarget_errors
            elif texture and texture.target.token != expected:
                errors.append(GL.INVALID_OPERATION)
            if texture:
                # The bound on the level goes by `textarget`, even if the texture has another.
                self._check_level(texture, context.targets.get(expected, texture.target), level, errors)
                image = Attachment(texture, level, CUBE_FACES.get(textarget, layer))
            if (
                level < 0
                or layer >= context.limits.depth_3d
                or (layer < 0 and not dialect.takes_unlisted_layers)
            ):
                errors.append(GL.INVALID_VALUE)
        points = attachment_points(context, attachment, dialect.color_point_error, errors)
        context.refuse(errors)
        for point in points:
            framebuffer.attach(point, image)

    def _check_level(self, texture: Texture, target: Target, level: int, errors: Errors) -> None:
        """Where a level that the texture lacks can be attached, the attachment is incomplete."""
        levels, bound = self.context.limits.levels(target), self.context.dialect.level_bound
        if bound and texture.immutable:
            levels = min(levels, texture.parameters[bound])
        if not 0 <= level < levels:
            errors.append(GL.INVALID_VALUE)

    def _layer_limit(self, target: Target) -> int:
        limits, dialect = self.context.limits, self.context.dialect
        if not target.array:
            return limits.depth_3d
        if target.cube and dialect.cube_arrays_have_own_limit:
            return 6 * limits.by_token[GL.MAX_CUBE_MAP_TEXTURE_SIZE]
        return limits.layers if dialect.arrays_have_own_limit else limits.size_3d
