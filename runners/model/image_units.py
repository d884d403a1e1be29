"""Binding a texture to an image unit."""

from __future__ import annotations

from glconform.runners.model.context import Commands, ImageUnit
from glconform.runners.model.errors import require
from glconform.runners.model.textures import has_layers


class ImageUnitCommands(Commands):
    def glBindImageTexture(
        self, unit: int, name: int, level: int, layered: int, layer: int, access: int, format: int
    ) -> None:
        """§8.26, ES §8.23."""
        context = self.context
        require(unit == 0, "the model has one image unit")
        require(level >= 0 and layer >= 0, "negative level or layer")
        require(format in context.formats and context.formats[format].image, "no image unit format")
        context.image_unit = None
        if name:
            texture = context.textures[name]
            require(
                not context.es or (texture.immutable and not texture.target.multisample),
                "ES binds only immutable single-sample textures to image units",
            )
            samples = texture.images[0].samples if 0 in texture.images else 0
            require(samples <= context.limits.image_samples, "more samples than MAX_IMAGE_SAMPLES")
            one_layer = layer if has_layers(texture.target) and not layered else None
            context.image_unit = ImageUnit(texture, level, one_layer, access, context.formats[format])
