"""The errors of the commands on a region: of target, name, level, bounds, blocks and sizes.

A check gathers every error that applies, and `Context.refuse` picks one. What depends on an image is
not checked once the target, the name or the level is wrong.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from glconform.runners.model import region_freedoms as free
from glconform.runners.model.context import Context
from glconform.runners.model.dialect import offers
from glconform.runners.model.formats import is_color, kind_of
from glconform.runners.model.freedoms import Freedom
from glconform.runners.model.pixels import read_source_errors
from glconform.runners.model.regions import Box, Region, whole_level
from glconform.runners.model.stores import ALL_FACES, block_counts
from glconform.runners.model.textures import Texture
from glconform.tables import Format
from glconform.tables.tokens import GL

_ENUM, _VALUE, _OPERATION = GL.INVALID_ENUM, GL.INVALID_VALUE, GL.INVALID_OPERATION
_INTEGER_PIXELS = (GL.RED_INTEGER, GL.RG_INTEGER, GL.RGB_INTEGER, GL.RGBA_INTEGER)
_OTHER_COLOR_PIXELS = (GL.RED, GL.RG, GL.RGB, GL.RGBA)
_DEPTH_STENCIL_PIXELS = (GL.DEPTH_COMPONENT, GL.DEPTH_STENCIL, GL.STENCIL_INDEX)


class Destination(NamedTuple):
    """What a *SubImage*D command was given."""

    dimensions: int
    target: int | None  # None if the texture is named
    texture: Texture | None  # None if the target or the name stands for none
    level: int
    box: Box


class RegionChecks:
    """Each public method raises an error, or gives the region, which has an image unless it is empty."""

    def __init__(self, context: Context) -> None:
        self._context = context

    def upload(self, destination: Destination) -> Region:
        """TexSubImage* (§8.6)."""
        region, errors = self._find(destination)
        if region:
            errors += self._bounds_errors(region, _VALUE) + self._encoding_errors(region)
        return self._settle(region, errors)

    def copy(self, destination: Destination) -> Region:
        """CopyTexSubImage* (§8.6)."""
        region, errors = self._find(destination)
        image = region.image if region else None
        if region:
            errors += self._bounds_errors(region, _VALUE) + self._encoding_errors(region)
        if image and image.format.family and self._context.es:
            errors.append(_OPERATION)  # no colour buffer has the component sizes that ES §8.6 asks for
        errors += read_source_errors(self._context, image.format if image else None)
        return self._settle(region, errors)

    def compressed_upload(self, destination: Destination, token: int, size: int) -> Region:
        """CompressedTexSubImage* (§8.7)."""
        context, box = self._context, destination.box
        region, errors = self._find(destination)
        format = context.formats.get(token)
        if not format or not format.family:
            errors.append(_ENUM)
        else:
            errors += self._compressed_target_errors(destination, format)
            if not box.is_negative and size != _compressed_bytes(format, box):
                errors.append(_VALUE)
        if size < 0:
            errors.append(_VALUE)
        if region:
            is_rectangle = region.texture.target.token == GL.TEXTURE_RECTANGLE
            if is_rectangle and not offers(context.profile, "NV_texture_rectangle_compressed"):
                errors.append(_OPERATION if destination.target is None else _ENUM)
            errors += self._bounds_errors(region, self._error(free.COMPRESSED_BOUNDS_ERROR))
            image = region.image
            if (
                not image
                or image.format.token != token
                or box.splits_a_block(image.format.block, region.size)
            ):
                errors.append(_OPERATION)
        return self._settle(region, errors)

    def clear(self, name: int, level: int, box: Box | None, pixel_format: int) -> Region:
        """ClearTexSubImage, or ClearTexImage if there is no box (§8.21, EXT_clear_texture)."""
        context, errors = self._context, []
        texture = context.textures.objects.get(name)
        if box and box.is_negative:
            errors.append(_VALUE if offers(context.profile, gl="4.6") else self._error(free.CLEAR_SIZE_ERROR))
        if not texture or texture.target.token == GL.TEXTURE_BUFFER:
            return self._settle(None, [_OPERATION, *errors])
        if not self._has_level(texture, level) and context.choice(free.CLEAR_LEVEL_ERROR) != "undefined":
            return self._settle(None, [self._error(free.CLEAR_LEVEL_ERROR), *errors])
        region = Region(texture, level, box) if box else whole_level(texture, level)
        image = region.image
        if self._is_outside(region, is_3d=True) or not (box or image):
            errors.append(_OPERATION)
        # The error is for a compressed texture, so a level that it lacks is no way around it.
        if any(each.format.family for each in ([image] if image else texture.images.values())):
            errors.append(_OPERATION)
        if _is_other_kind(image.format if image else context.formats[GL.RGBA8], pixel_format):
            errors.append(_OPERATION)
        return self._settle(region, errors)

    def read(self, name: int, level: int, box: Box, needed: int, size: int) -> Region:
        """GetTextureSubImage (§8.11.4), which has `needed` bytes to write."""
        region, errors = self._find_readable(name, level, box, size)
        if needed > size:
            errors.append(_OPERATION)
        return self._settle(region, errors)

    def compressed_read(self, name: int, level: int, box: Box, size: int) -> Region:
        """GetCompressedTextureSubImage (§8.11.4)."""
        region, errors = self._find_readable(name, level, box, size)
        image = region.image if region else None
        if region and image and image.format.family:
            block = image.format.block
            # Unlike an upload, it takes a partial block only with the whole of that dimension.
            if box.starts_within_a_block(block) or any(
                length % step and (start, length) != (0, limit)
                for start, length, step, limit in zip(*box, block, region.size, strict=True)
            ):
                errors.append(_VALUE)
            if not box.is_negative and _compressed_bytes(image.format, box) > size:
                errors.append(_OPERATION)
        elif region:
            errors.append(_OPERATION)
        return self._settle(region, errors)

    def invalidation(self, name: int, level: int, box: Box | None) -> Region:
        """InvalidateTexSubImage, or InvalidateTexImage if there is no box (§8.20).

        The region of a buffer texture has no image, even if not empty.
        """
        texture = self._context.textures.objects.get(name)
        errors = [] if texture else [self._invalidation_error(free.INVALIDATE_NAME_ERROR, "4.6")]
        if not box:
            return self._settle(self._at_level(texture, level, Box((0, 0, 0), (0, 0, 0)), errors), errors)
        region = self._at_level(texture, level, box, errors)
        outside = self._invalidation_error(free.INVALIDATE_BOUNDS_ERROR, "4.5")
        if region and region.texture.target.token == GL.TEXTURE_BUFFER:
            has_texels = self._context.choice(free.INVALIDATE_BUFFER_WIDTH) == "texels"
            if box.exceeds((region.texture.buffer_texels if has_texels else 0, 1, 1)):
                errors.append(outside)
        elif region:
            errors += self._bounds_errors(region, outside, is_3d=True)
        return self._settle(region, errors)

    # These two give the region, if the command can act on its texture and level, and the errors so far.

    def _find(self, destination: Destination) -> tuple[Region | None, list[int]]:
        """Table 8.15."""
        dimensions, target, texture, level, box = destination
        is_named, errors = target is None, []
        if not texture or not _takes(dimensions, texture, is_named):
            texture = None
            errors.append(_OPERATION if is_named else _ENUM)
        elif (
            dimensions == 3
            and self._checks_cubes(is_named)
            and _is_broken_cube(self._context, texture, level)
        ):
            errors.append(_OPERATION)
        return self._at_level(texture, level, box, errors), errors

    def _find_readable(self, name: int, level: int, box: Box, size: int) -> tuple[Region | None, list[int]]:
        context, errors = self._context, []
        texture = context.textures.objects.get(name)
        if not texture:
            is_old = context.profile.version == "4.5" and context.choice(free.READ_NAME_ERROR) == "own"
            errors.append(_VALUE if is_old else _OPERATION)
        elif texture.target.multisample or texture.target.token == GL.TEXTURE_BUFFER:
            texture = None
            errors.append(_OPERATION)
        elif self._checks_cubes(is_named=True) and _is_broken_cube(context, texture, level):
            errors.append(_OPERATION)
        region = self._at_level(texture, level, box, errors)
        if min(size, *box.offset) < 0:
            errors.append(_VALUE)
        if region:
            errors += self._bounds_errors(region, _VALUE, is_3d=True)
            target = region.texture.target
            absent = range(3 if target.cube else target.dimensions, 3)
            if any((box.offset[axis], box.extent[axis]) != (0, 1) for axis in absent):
                errors.append(_VALUE)
        return region, errors

    def _at_level(self, texture: Texture | None, level: int, box: Box, errors: list[int]) -> Region | None:
        is_bad_level = not self._has_level(texture, level) if texture else level < 0
        if is_bad_level or box.is_negative:
            errors.append(_VALUE)
        return Region(texture, level, box) if texture and not is_bad_level else None

    def _has_level(self, texture: Texture, level: int) -> bool:
        return 0 <= level < self._context.limits.levels(texture.target)

    def _checks_cubes(self, is_named: bool) -> bool:
        context = self._context
        if is_named:
            return self._is_corrected(free.INCOMPLETE_CUBE_REGION, gl="4.5")
        return context.profile.version == "4.5" and context.choice(free.BOUND_CUBE_ARRAY_REGION) == "own"

    def _is_outside(self, region: Region, *, is_3d: bool) -> bool:
        """`is_3d` is for a command that takes three coordinates whatever the target."""
        is_void = is_3d and not region.image and self._context.choice(free.MISSING_IMAGE_DEPTH) == "zero"
        return region.box.exceeds((0, 0, 0) if is_void else region.size)

    def _bounds_errors(self, region: Region, error: int, *, is_3d: bool = False) -> list[int]:
        if not region.image and self._context.choice(free.MISSING_IMAGE) != "empty":
            return [_OPERATION]
        return [error] if self._is_outside(region, is_3d=is_3d) else []

    def _encoding_errors(self, region: Region) -> list[int]:
        """For texels that the driver would have to compress (§8.6, and each family's extension)."""
        context, image, box = self._context, region.image, region.box
        if not image or not image.format.family:
            return []
        family = image.format.family
        if family.startswith("astc"):
            is_refused = context.es or context.choice(free.ASTC_ENCODING) == "refused" or any(box.offset)
        elif family == "etc2" and self._is_corrected(free.ETC2_ENCODING, gl="4.6", es="3.0"):
            is_refused = True
        else:
            # Any size will do in the corner, except by the text of S3TC for ES.
            is_exempt = box.offset[:2] == (0, 0) and not (context.es and family == "s3tc")
            is_refused = not is_exempt and box.splits_a_block(image.format.block, region.size)
        return [_OPERATION] * is_refused

    def _compressed_target_errors(self, destination: Destination, format: Format) -> list[int]:
        """§8.7 has these for some formats, beside the error for a target that the command never takes."""
        context, texture = self._context, destination.texture
        target = texture.target.token if texture else destination.target
        if destination.dimensions != 3 or target in (GL.TEXTURE_2D_ARRAY, None):
            return []
        is_flat = format.family in (("etc2",) if context.es else ("etc2", "rgtc"))
        if texture and texture.target.cube and _takes(3, texture, destination.target is None):
            is_refused = is_flat and not self._is_corrected(free.COMPRESSED_CUBE_REGION, gl="4.5", es="3.2")
        elif context.es:
            is_refused = is_flat or (format.family == "astc" and target != GL.TEXTURE_3D)
        else:
            # GL goes by the texture's format, and ES by the argument.
            image = texture.images.get(destination.level) if texture else None
            is_refused = is_flat and image is not None and image.format is format
        return [_OPERATION] * is_refused

    def _invalidation_error(self, freedom: Freedom, since: str) -> int:
        context = self._context
        if context.choice(freedom) == "extension" and offers(context.profile, "ARB_invalidate_subdata"):
            return _VALUE
        return _OPERATION if self._is_corrected(freedom, gl=since) else _VALUE

    def _is_corrected(self, freedom: Freedom, **since: str) -> bool:
        return offers(self._context.profile, **since) or self._context.choice(freedom) == "later"

    def _error(self, freedom: Freedom) -> int:
        code: int = getattr(GL, self._context.choice(freedom))
        return code

    def _settle(self, region: Region | None, errors: list[int]) -> Region:
        self._context.refuse(errors)
        assert region
        return region


def _takes(dimensions: int, texture: Texture, is_named: bool) -> bool:
    """By name, a cube map is a 3D image of six faces."""
    target = texture.target
    own = 3 if is_named and target.cube else target.dimensions
    return dimensions == own and not (texture.proxy or target.multisample)


def _is_broken_cube(context: Context, texture: Texture, level: int) -> bool:
    """Whether it should be cube complete or cube array complete (§8.17), and is not."""
    if not texture.target.cube:
        return False
    if context.choice(free.CUBE_REGION_LEVEL) == "base":
        return not texture.is_base_complete()
    if not 0 <= level < context.limits.levels(texture.target):
        return False  # that is an error of its own
    return level not in texture.images or len(texture.images[level].faces) < len(ALL_FACES)


def _is_other_kind(format: Format, pixel_format: int) -> bool:
    """§8.21: colour, integer colour, depth, stencil and both do not mix."""
    if not is_color(format):
        return pixel_format != format.base
    others = _INTEGER_PIXELS if kind_of(format) == "float" else _OTHER_COLOR_PIXELS
    return pixel_format in others + _DEPTH_STENCIL_PIXELS


def _compressed_bytes(format: Format, box: Box) -> int:
    return math.prod(block_counts(format, box.extent)) * format.bytes
