"""GenerateMipmap (§8.14.4, ES §8.14.4)."""

from __future__ import annotations

import dataclasses
import math

import numpy as np

from glconform.runners.model import conversions
from glconform.runners.model import copy_freedoms as free
from glconform.runners.model.codecs import Values, linear_to_srgb
from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.dialect import offers
from glconform.runners.model.errors import GLError
from glconform.runners.model.formats import components, is_color, kind_of
from glconform.runners.model.stores import Image, Store, minify
from glconform.runners.model.texel_freedoms import MIPMAP_FILTER, MIPMAP_SOURCE, SRGB_MIPMAPS
from glconform.runners.model.texture_completeness import base_image, forbids_filters, lacks_mipmaps
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Grid
from glconform.tables import Format
from glconform.tables.tokens import GL


def _box(values: Values, axis: int, length: int) -> Values:
    """Average pairs. The last texel of an odd length is left out."""
    even = 2 * np.arange(length)
    return (values.take(even, axis) + values.take(even + 1, axis)) / 2


def _weighted(values: Values, axis: int, length: int, filter: str) -> Values:
    """Weigh each texel by its distance from the centre of the new one."""
    size = values.shape[axis]
    scale = size / length
    centres = np.arange(0.5, length) * scale
    if filter == "point":
        points: Values = values.take(centres.astype(np.int64), axis)
        return points
    reach = {"area": (scale + 1) / 2, "bilinear": 1.0, "tent": scale}[filter]
    shape = (length, *[1] * (values.ndim - 1 - axis))
    total, weight = np.zeros(()), np.zeros(shape)
    for step in range(-math.ceil(reach), math.ceil(reach) + 1):
        taps = centres.astype(np.int64) + step
        weights = (reach - np.abs(taps + 0.5 - centres)).clip(0, 1 if filter == "area" else None)
        weights = (weights * ((taps >= 0) & (taps < size))).reshape(shape)
        # Texels out of reach take no part, even if they are not finite.
        total = total + np.where(weights > 0, weights * values.take(taps, axis, mode="clip"), 0)
        weight += weights
    mean: Values = total / weight
    return mean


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
        context = self.context
        if target not in context.targets or not context.targets[target].mipmaps:
            raise GLError(GL.INVALID_ENUM)
        texture = context.bound_textures[target]
        may_ignore = (
            offers(context.profile, gl="4.5") and context.choice(free.BOUND_CUBE_MIPMAPS) == "ignored"
        )
        has_base = base_image(context, texture) and texture.is_base_complete()
        if has_base or not (may_ignore and texture.target.cube):
            self._generate(texture)

    @records_errors
    def glGenerateTextureMipmap(self, name: int) -> None:
        texture = self.context.textures.objects.get(name)
        if not texture or not texture.target.mipmaps:
            raise GLError(GL.INVALID_OPERATION)
        self._generate(texture)

    def _generate(self, texture: Texture) -> None:
        base = base_image(self.context, texture)
        if not base:
            if self._needs_base_level(texture):
                raise GLError(GL.INVALID_OPERATION)
        elif self._is_incomplete_cube(texture) or not self._takes(base.format):
            raise GLError(GL.INVALID_OPERATION)
        else:
            derived = self._derived_images(texture, base)
            # An EGL sibling has another base image by now.
            self._fill(texture, texture.image(texture.mip_range().start), derived)

    def _needs_base_level(self, texture: Texture) -> bool:
        context, version = self.context, self.context.profile.version
        if texture.target.cube:
            return version != "4.5" or context.choice(free.EMPTY_CUBE_MIPMAPS) == "refused"
        # Until ES 3.2, the error for a base level without a fit format covers an absent one.
        return context.es and version < "3.2" and context.choice(free.EMPTY_MIPMAPS) == "own"

    def _is_incomplete_cube(self, texture: Texture) -> bool:
        """Whether a cube map is not cube complete, or a cube map array not cube array complete (§8.17)."""
        context = self.context
        if not texture.target.cube:
            return False
        base = base_image(context, texture)
        if not base or not texture.is_base_complete():
            return True
        is_corrected = (
            offers(context.profile, gl="4.6", es="3.2") or context.choice(free.CUBE_ARRAY_MIPMAPS) == "later"
        )
        if is_corrected or not texture.target.array:
            return False
        return lacks_mipmaps(texture) or forbids_filters(context, texture, base.format)

    def _takes(self, format: Format) -> bool:
        is_plain_color = is_color(format) and not format.family
        if self.context.es:
            return bool(is_plain_color and format.renderable and format.filterable)
        is_filterable = kind_of(format) == "float" and "s" not in components(format)
        taken = {
            "all": True,
            "filterable": is_filterable,
            "uncompressed_color": is_filterable and is_plain_color,
        }
        return taken[self.context.choice(free.MIPMAP_FORMATS)]

    def _derived_images(self, texture: Texture, base: Image) -> list[Image]:
        """Those from levelbase + 1 to q. A mutable texture gets new ones, whatever it had there."""
        levels = texture.mip_range()
        if texture.immutable:
            return [texture.images[level] for level in levels[1:]]
        texture.orphan()
        images = []
        for level in range(levels.start + 1, min(levels.stop, self.context.limits.levels(texture.target))):
            size = minify(texture.target, base.size, level - levels.start)
            store = Store(base.format, [size], 0, self.context.share_group)
            images.append(dataclasses.replace(base, size=size, store=store, store_level=0, first_slice=0))
            texture.set_image(level, images[-1])
        return images

    def _fill(self, texture: Texture, base: Image, derived: list[Image]) -> None:
        context, format = self.context, base.format
        if format.family:
            # The model cannot compress, and no text says which blocks a driver must make.
            for image in derived:
                image.writable()[...] = conversions.GARBAGE
            return
        # Only EXT_texture_sRGB_decode demands that sRGB be filtered in linear space.
        srgb = texture.decodes_srgb(format) and (
            offers(context.profile, "EXT_texture_sRGB_decode") or context.choice(SRGB_MIPMAPS) == "linear"
        )
        values = self._load(base, srgb)
        for image in derived:
            values = _reduce(values, image.size, context.choice(MIPMAP_FILTER))
            encoded = linear_to_srgb(values) if srgb else values
            image.writable()[...] = conversions.store(context, format, encoded)
            if context.choice(MIPMAP_SOURCE) == "stored":
                values = self._load(image, srgb)

    def _load(self, image: Image, srgb: bool) -> Values:
        values = conversions.load(self.context, image.format, image.blocks())
        return conversions.linearize(self.context, values) if srgb else values
