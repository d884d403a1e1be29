"""GenerateMipmap (§8.14.4, ES §8.14.4)."""

from __future__ import annotations

import numpy as np

from glconform.runners.model import conversions
from glconform.runners.model.codecs import Values, linear_to_srgb
from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.sampling import lacks_base_level
from glconform.runners.model.stores import Image
from glconform.runners.model.texel_freedoms import MIPMAP_FILTER, MIPMAP_SOURCE, SRGB_MIPMAPS
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Grid
from glconform.tables.tokens import GL


def _box(values: Values, axis: int, length: int) -> Values:
    """Average pairs. The last texel of an odd length is left out."""
    even = 2 * np.arange(length)
    return (values.take(even, axis) + values.take(even + 1, axis)) / 2


def _weighted(values: Values, axis: int, length: int, filter: str) -> Values:
    """Weigh each texel by its distance from the centre of the new one."""
    scale = values.shape[axis] / length
    rows = []
    for centre in np.arange(0.5, length) * scale:
        distances = np.abs(np.arange(0.5, values.shape[axis]) - centre)
        if filter == "point":
            weights = 1.0 * (np.arange(len(distances)) == int(centre))
        else:
            reach = {"area": (scale + 1) / 2, "bilinear": 1.0, "tent": scale}[filter]
            weights = (reach - distances).clip(0, 1 if filter == "area" else None)
        # Texels out of reach take no part, even if they are not finite.
        taps = np.flatnonzero(weights)
        rows.append(np.average(values.take(taps, axis), axis, weights[taps]))
    return np.stack(rows, axis)


def _reduce(values: Values, size: Grid, filter: str) -> Values:
    for axis, length in enumerate(reversed(size)):
        if length < values.shape[axis]:
            with np.errstate(invalid="ignore"):  # infinities of both signs
                values = (
                    _box(values, axis, length) if filter == "box" else _weighted(values, axis, length, filter)
                )
    return values


class MipmapCommands(Commands):
    @records_errors
    def glGenerateMipmap(self, target: int) -> None:
        self._generate(self.context.bound_textures[target])

    @records_errors
    def glGenerateTextureMipmap(self, name: int) -> None:
        self._generate(self.context.textures[name])

    def _generate(self, texture: Texture) -> None:
        context, profile = self.context, self.context.profile
        require(texture.target.mipmaps, "the target has no mipmaps")
        if lacks_base_level(context, texture):
            if texture.target.cube:
                raise GLError(GL.INVALID_OPERATION)  # it is not cube complete
            return
        require(texture.is_mipmap_complete(), "the model fills only levels that exist")
        base, *derived = (texture.images[level] for level in texture.mip_range())
        format = base.format
        require(not format.family, "the model cannot compress")
        require(
            not context.es or (format.renderable and format.filterable),
            "ES makes mipmaps only of formats that are renderable and filterable",
        )
        # Only EXT_texture_sRGB_decode demands that sRGB be filtered in linear space.
        srgb = texture.decodes_srgb(format) and (
            "EXT_texture_sRGB_decode" in profile.extensions or context.choice(SRGB_MIPMAPS) == "linear"
        )
        values = self._load(base, srgb)
        for image in derived:
            values = _reduce(values, image.size, context.choice(MIPMAP_FILTER))
            encoded = linear_to_srgb(values) if srgb else values
            image.blocks()[...] = conversions.store(context, format, encoded)
            if context.choice(MIPMAP_SOURCE) == "stored":
                values = self._load(image, srgb)

    def _load(self, image: Image, srgb: bool) -> Values:
        values = conversions.load(self.context, image.format, image.blocks())
        return conversions.linearize(self.context, values) if srgb else values
