"""GenerateMipmap (§8.14.4, ES §8.14.4)."""

from __future__ import annotations

import numpy as np

from glconform.runners.model.codecs import Values, decode, encode, linear_to_srgb, srgb_to_linear
from glconform.runners.model.context import Commands
from glconform.runners.model.errors import require
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Grid


def _box_filter(values: Values, size: Grid) -> Values:
    """Average pairs along each axis that shrinks. The last texel of an odd length is left out."""
    for axis, length in enumerate(reversed(size)):
        if length < values.shape[axis]:
            even = 2 * np.arange(length)
            with np.errstate(invalid="ignore"):  # infinities of both signs
                values = (values.take(even, axis) + values.take(even + 1, axis)) / 2
    return values


class MipmapCommands(Commands):
    def glGenerateMipmap(self, target: int) -> None:
        self._generate(self.context.bound_textures[target])

    def glGenerateTextureMipmap(self, name: int) -> None:
        self._generate(self.context.textures[name])

    def _generate(self, texture: Texture) -> None:
        require(texture.target.mipmaps, "the target has no mipmaps")
        require(texture.is_mipmap_complete(), "the model fills only levels that exist")
        base, *derived = (texture.images[level] for level in texture.mip_range())
        format = base.format
        require(not format.family, "the model cannot compress")
        require(
            not self.context.es or (format.renderable and format.filterable),
            "ES makes mipmaps only of formats that are renderable and filterable",
        )
        srgb = texture.decodes_srgb(format)  # EXT_texture_sRGB_decode: filter in linear space
        values = decode(format, base.blocks())
        if srgb:
            values = srgb_to_linear(values)
        for image in derived:
            values = _box_filter(values, image.size)
            image.blocks()[...] = encode(format, linear_to_srgb(values) if srgb else values)
