"""Binding a texture to an image unit, and asking what is bound (§8.26, ES §8.23)."""

from __future__ import annotations

from glconform.runners.model import copy_freedoms as free
from glconform.runners.model.context import Commands, Context, records_errors
from glconform.runners.model.dialect import offers
from glconform.runners.model.errors import GLError
from glconform.runners.model.image_bindings import ImageBinding
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Buffer
from glconform.tables import NEVER
from glconform.tables.tokens import GL

_ACCESSES = (GL.READ_ONLY, GL.WRITE_ONLY, GL.READ_WRITE)


class ImageUnitCommands(Commands):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        has_images = context.profile.meets(context.tables.features.get("images", NEVER))
        self._units = range(context.limits.by_token[GL.MAX_IMAGE_UNITS] if has_images else 0)

    @records_errors
    def glBindImageTexture(
        self, unit: int, name: int, level: int, layered: int, layer: int, access: int, format: int
    ) -> None:
        context, errors = self.context, []
        texture = context.textures.objects.get(name)
        if unit not in self._units or level < 0 or layer < 0 or (name and not texture):
            errors.append(GL.INVALID_VALUE)
        if access not in _ACCESSES:
            errors.append(GL.INVALID_ENUM)  # §8.26 names no error, so §2.3.1 holds
        if format not in context.formats:
            errors.append(getattr(GL, context.choice(free.IMAGE_FORMAT_ERROR)))
        elif not context.formats[format].image:
            errors.append(GL.INVALID_VALUE)
        if context.es and name:
            errors += self._es_errors(texture)
        context.refuse(errors)
        context.image_bindings.bind(unit, ImageBinding(texture, level, bool(layered), layer, access, format))

    def _es_errors(self, texture: Texture | None) -> list[int]:
        context, errors = self.context, []
        refuses_multisample = (
            offers(context.profile, es="3.2") or context.choice(free.MULTISAMPLE_IMAGE_BINDING) == "later"
        )
        if texture and texture.target.multisample and refuses_multisample:
            errors.append(GL.INVALID_ENUM)
        if not texture or not (texture.immutable or texture.target.token == GL.TEXTURE_BUFFER):
            errors.append(GL.INVALID_OPERATION)
        return errors

    @records_errors
    def glGetIntegeri_v(self, target: int, index: int, data: Buffer) -> None:
        """§22.1. The image units are all the indexed state that the model has."""
        binding = self.context.image_bindings[index]
        state = {
            GL.IMAGE_BINDING_NAME: binding.texture.name if binding.texture else 0,
            GL.IMAGE_BINDING_LEVEL: binding.level,
            GL.IMAGE_BINDING_LAYERED: int(binding.layered),
            GL.IMAGE_BINDING_LAYER: binding.layer,
            GL.IMAGE_BINDING_ACCESS: binding.access,
            GL.IMAGE_BINDING_FORMAT: binding.format,
        }
        if target not in state or not self._units:
            raise GLError(GL.INVALID_ENUM)
        if index not in self._units:
            raise GLError(GL.INVALID_VALUE)
        data[0] = state[target]
