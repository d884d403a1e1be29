"""The part of a texture that a command names, which need not exist."""

from __future__ import annotations

from typing import NamedTuple

from glconform.runners.model.codecs import Blocks
from glconform.runners.model.errors import require
from glconform.runners.model.stores import ALL_FACES, Image, Samples, alike_samples, swap_1d_layers
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Grid
from glconform.tables.tokens import GL


class Box(NamedTuple):
    """In a command's coordinates: the layers of a 1D array count in y, the faces of a cube map in z."""

    offset: Grid
    extent: Grid

    @property
    def is_empty(self) -> bool:
        return 0 in self.extent

    @property
    def is_negative(self) -> bool:
        return min(self.extent) < 0

    def exceeds(self, size: Grid) -> bool:
        """Equations 8.4 to 8.6, which hold for an empty box too."""
        return any(
            start < 0 or start + length > limit for start, length, limit in zip(*self, size, strict=True)
        )

    def starts_within_a_block(self, block: Grid) -> bool:
        return any(start % step for start, step in zip(self.offset, block, strict=True))

    def splits_a_block(self, block: Grid, size: Grid) -> bool:
        """§8.7. The last block may hang over the edge of the image."""
        return self.starts_within_a_block(block) or any(
            length % step and start + length != limit
            for start, length, step, limit in zip(*self, block, size, strict=True)
        )


class Region(NamedTuple):
    """The images of a view are its own, so its levels and layers count from the view."""

    texture: Texture
    level: int
    box: Box

    @property
    def image(self) -> Image | None:
        """None unless the level is defined, in each face that the box reaches."""
        if self.texture.target.token != GL.TEXTURE_CUBE_MAP:
            return self.texture.images.get(self.level)
        first, count = self.box.offset[2], self.box.extent[2]
        faces = [face for face in ALL_FACES if first <= face < first + count]
        if not faces:
            return self.texture.images.get(self.level)
        image = self.texture.image_with(self.level, faces[0])
        return image if image and all(face in image.faces for face in faces) else None

    @property
    def size(self) -> Grid:
        """Of the level. An undefined one has no texels (§8.22)."""
        target = self.texture.target
        if image := self.image:
            return swap_1d_layers(target, image.size)
        depth = len(ALL_FACES) if target.token == GL.TEXTURE_CUBE_MAP else int(target.dimensions < 3)
        return 0, int(target.dimensions < 2), depth

    def defined_image(self) -> Image:
        image = self.image
        require(image, "the texture has no image at this level")
        assert image
        return image

    # The blocks of a valid region. As in the box, the layers of a 1D array are rows.

    def blocks(self) -> Blocks:
        return self._part_of(self.defined_image().blocks())

    def writable(self, samples: Samples = (0,)) -> Blocks:
        return self._part_of(self.defined_image().writable(samples))

    def fill(self, texel: Blocks | int) -> None:
        """In every sample."""
        for samples in alike_samples([self.defined_image()]):
            self.writable(samples)[...] = texel

    def _part_of(self, blocks: Blocks) -> Blocks:
        target = self.texture.target
        offset, extent = (swap_1d_layers(target, triple) for triple in self.box)
        part = blocks[self.defined_image().spans(offset, extent)]
        return part.swapaxes(0, 1) if target.texel_dimensions == 1 else part

    def in_whole_blocks(self, *, outwards: bool) -> Region:
        """With the blocks that it covers in part, or without them."""
        block, spans = self.defined_image().format.block, []
        for start, length, step, limit in zip(*self.box, block, self.size, strict=True):
            end = start + length
            start += -(start % step) if outwards else -start % step
            end = min(limit, end + (-end % step if outwards or end == limit else -(end % step)))
            spans.append((start, max(0, end - start)))
        (x, width), (y, height), (z, depth) = spans
        return self._replace(box=Box((x, y, z), (width, height, depth)))


def whole_level(texture: Texture, level: int) -> Region:
    image = texture.images.get(level)
    size = swap_1d_layers(texture.target, image.size) if image else (0, 0, 0)
    return Region(texture, level, Box((0, 0, 0), size))
