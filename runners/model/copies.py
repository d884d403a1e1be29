"""CopyImageSubData."""

from __future__ import annotations

import numpy as np

from glconform.runners.model.context import Commands, Context, records_errors
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.formats import is_color
from glconform.runners.model.sampling import lacks_base_level
from glconform.runners.model.stores import Image
from glconform.runners.protocol import Grid
from glconform.tables import Format
from glconform.tables.tokens import GL

# Table 18.4 and ARB_copy_image. ES table 16.3 and OES_copy_image have every family.
_FAMILIES_COPIED_ON_GL = ("rgtc", "bptc", "s3tc")


def _check_bounds(image: Image, offset: Grid, extent: Grid, error: int = GL.INVALID_VALUE) -> None:
    """§8.6, §8.11.4 and §18.3.2."""
    if any(
        start < 0 or start + length > size
        for start, length, size in zip(offset, extent, image.size, strict=True)
    ):
        raise GLError(error)


def _can_copy(context: Context, first: Format, second: Format) -> bool:
    """§18.3.2, ES §16.2.2."""
    if bool(first.family) != bool(second.family):
        listed = context.es or (first.family or second.family) in _FAMILIES_COPIED_ON_GL
        return listed and first.bytes == second.bytes and is_color(first) and is_color(second)
    # ARB_copy_image borrows the classes from views; ES has a table of its own.
    has_classes = context.es or context.profile.meets(context.tables.features["views"])
    return context.compatible(first, second) if has_classes else first is second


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
        """§18.3.2. Unlike the other commands, it counts the layers of a 1D array in z."""
        source = self._copy_operand(src_name, src_target, src_level)
        destination = self._copy_operand(dst_name, dst_target, dst_level)
        first, second = source.format, destination.format
        require(source.samples == destination.samples, "the sample counts differ")
        require(_can_copy(self.context, first, second), "the formats are not compatible")
        _check_bounds(source, (src_x, src_y, src_z), (width, height, depth))
        _check_bounds(destination, (dst_x, dst_y, dst_z), (1, 1, 1))
        blocks = source.region((src_x, src_y, src_z), (width, height, depth))
        offset = (dst_x, dst_y, dst_z)
        # Block goes to block, and the last one may hang over the edge of the image.
        width, height, depth = (
            min(count * block, size - start)
            for count, block, size, start in zip(
                blocks.shape[2::-1], second.block, destination.size, offset, strict=True
            )
        )
        replaced = destination.region(offset, (width, height, depth))
        require(replaced.shape == blocks.shape, "the region lies outside the destination")
        require(not np.shares_memory(replaced, blocks), "the regions overlap")
        replaced[...] = blocks

    def _copy_operand(self, name: int, target: int, level: int) -> Image:
        context = self.context
        texture = context.textures[name]
        require(texture.target.token == target, "the texture has another target")
        require(not lacks_base_level(context, texture), "the texture is incomplete")
        texture.require_images()
        # Older texts, and the extensions, do not exempt the rules that depend on the format.
        if context.profile.version < ("3.2" if context.es else "4.6"):
            texture.require_complete(context.es)
        return texture.image(level)
