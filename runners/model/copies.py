"""CopyImageSubData (§18.3.2, ES §16.2.2)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from glconform.runners.model import copy_freedoms as free
from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.conversions import GARBAGE
from glconform.runners.model.copy_formats import can_copy
from glconform.runners.model.dialect import offers
from glconform.runners.model.renderbuffers import RENDERBUFFER_TARGET
from glconform.runners.model.stores import ALL_FACES, Image, alike_samples, block_counts
from glconform.runners.model.texture_completeness import base_image, forbids_filters, lacks_mipmaps
from glconform.runners.model.textures import Texture, has_layers
from glconform.runners.protocol import Grid
from glconform.tables import Format, Target
from glconform.tables.tokens import GL


class _End(NamedTuple):
    """The source or the destination. Only a renderbuffer that never got storage has no image."""

    target: Target
    format: Format
    image: Image | None
    is_unsized: bool = False  # `format` only stands in for the one that was asked for

    @property
    def size(self) -> Grid:
        return self.image.size if self.image else (0, 0, 1)

    @property
    def samples(self) -> int:
        return self.image.samples if self.image else 0

    def holds(self, offset: Grid, extent: Grid) -> bool:
        """Whether the region lies inside, on faces that exist, and splits no block but at the edge."""
        for start, length, size, block in zip(offset, extent, self.size, self.format.block, strict=True):
            end = start + length
            if start < 0 or max(start, end) > size or start % block or (end % block and end != size):
                return False
        faces = self.image.faces if self.image else ALL_FACES
        return all(face in faces for face in ALL_FACES[offset[2] : offset[2] + max(extent[2], 0)])


class CopyCommands(Commands):
    @records_errors
    def glCopyImageSubData(
        self,
        src_name: int,
        src_target: int,
        src_level: int,
        src_x: int,
        src_y: int,
        src_z: int,
        dst_name: int,
        dst_target: int,
        dst_level: int,
        dst_x: int,
        dst_y: int,
        dst_z: int,
        width: int,
        height: int,
        depth: int,
    ) -> None:
        """Unlike the other commands, it counts the layers of a 1D array in z."""
        errors: list[int] = []
        source = self._end(src_name, src_target, src_level, src_z, errors)
        destination = self._end(dst_name, dst_target, dst_level, dst_z, errors)
        src_offset, dst_offset = (src_x, src_y, src_z), (dst_x, dst_y, dst_z)
        src_extent = dst_extent = (width, height, depth)
        if min(src_extent) < 0 or (source and not self._admits(source, src_offset, src_extent)):
            errors.append(GL.INVALID_VALUE)
        if source and destination:
            is_compatible = self._are_compatible(source, destination)
            if not is_compatible or not self._have_equal_samples(source, destination):
                errors.append(GL.INVALID_OPERATION)
            # Between unlike blocks that cannot be copied, no text says how large the second region is.
            if is_compatible or source.format.block == destination.format.block:
                dst_extent = self._written_extent(source, src_extent, destination, dst_offset)
                if not self._admits(destination, dst_offset, dst_extent):
                    errors.append(GL.INVALID_VALUE)
        self.context.refuse(errors)
        assert source and destination

        if source.image and destination.image and min(src_extent) > 0:
            taken = source.image.spans(src_offset, src_extent)
            place = destination.image.spans(dst_offset, dst_extent)
            for samples in alike_samples([source.image, destination.image]):
                replaced = destination.image.writable(samples)[place]
                blocks = source.image.blocks(samples[0])[taken]
                # §18.3: an overlap is no error, but its result is undefined.
                replaced[...] = GARBAGE if np.shares_memory(replaced, blocks) else blocks

    def _end(self, name: int, target: int, level: int, z: int, errors: list[int]) -> _End | None:
        """None if the arguments select no image."""
        context = self.context
        if target == GL.RENDERBUFFER:
            return self._renderbuffer_end(name, level, errors)
        texture = context.textures.objects.get(name)
        if target not in context.targets or target == GL.TEXTURE_BUFFER:
            errors.append(GL.INVALID_ENUM)
            if not texture and name not in context.renderbuffers.objects:
                errors.append(GL.INVALID_VALUE)
            return None
        if not name and context.choice(free.DEFAULT_TEXTURE_COPIES) == "accepted":
            texture = context.default_textures[target]
        if not texture or texture.target.token != target:
            errors.append(GL.INVALID_ENUM if texture else GL.INVALID_VALUE)
            return None
        if not self._is_complete(texture):
            errors.append(GL.INVALID_OPERATION)
        if image := texture.image_with(level, z) or texture.images.get(level):
            return _End(texture.target, image.format, image)
        errors.append(GL.INVALID_VALUE)
        return None

    def _renderbuffer_end(self, name: int, level: int, errors: list[int]) -> _End | None:
        context = self.context
        renderbuffer = context.renderbuffers.objects.get(name)
        if not renderbuffer or level:
            errors.append(GL.INVALID_VALUE)
            return None
        if image := renderbuffer.image:
            return _End(
                RENDERBUFFER_TARGET, image.format, image, renderbuffer.internal_format != image.format.token
            )
        initial = context.formats[GL.RGBA4] if context.es else context.stand_ins[GL.RGBA]
        return _End(RENDERBUFFER_TARGET, initial, None, not context.es)

    def _is_complete(self, texture: Texture) -> bool:
        context = self.context
        base = base_image(context, texture)
        if not base or not texture.is_base_complete():
            return False
        if offers(context.profile, gl="4.6", es="3.2"):
            return not lacks_mipmaps(texture) or context.choice(free.COPY_MIPMAP_RULE) == "waived"
        if context.choice(free.COPY_FILTER_RULE) == "later":
            return not lacks_mipmaps(texture)
        if texture.target.multisample and context.choice(free.MULTISAMPLE_COPY_FILTERS) == "ignored":
            return True
        return not lacks_mipmaps(texture) and not forbids_filters(context, texture, base.format)

    def _are_compatible(self, source: _End, destination: _End) -> bool:
        if (source.is_unsized or destination.is_unsized) and self.context.choice(
            free.UNSIZED_COPIES
        ) == "refused":
            return (
                source.is_unsized == destination.is_unsized
                and source.format.token == destination.format.token
            )
        return can_copy(self.context, source.format, destination.format)

    def _have_equal_samples(self, source: _End, destination: _End) -> bool:
        least = int(self.context.choice(free.ONE_SAMPLE_COPIES) == "accepted")
        return max(source.samples, least) == max(destination.samples, least)

    def _admits(self, end: _End, offset: Grid, extent: Grid) -> bool:
        if self.context.choice(free.UNUSED_COPY_DIMENSIONS) == "fixed":
            _, height, depth = extent
            if (end.target.texel_dimensions == 1 and height != 1) or (
                not has_layers(end.target) and depth != 1
            ):
                return False
        return end.holds(offset, extent)

    def _written_extent(self, source: _End, extent: Grid, destination: _End, offset: Grid) -> Grid:
        """The size of the destination's region, in its own texels. Block goes to block."""
        if source.format.block == destination.format.block:
            return extent
        trims = self.context.choice(free.OVERHANGING_BLOCKS) == "accepted"
        lengths = []
        for count, block, start, size in zip(
            block_counts(source.format, extent),
            destination.format.block,
            offset,
            destination.size,
            strict=True,
        ):
            overhang = start + count * block - size
            lengths.append(count * block - (overhang if trims and count and 0 < overhang < block else 0))
        width, height, depth = lengths
        return width, height, depth
