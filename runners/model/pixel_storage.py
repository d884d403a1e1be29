"""Where the pixel storage modes put each group in memory (§8.4.4.1, §8.7, §18.2.9)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from glconform.runners.model.codecs import Blocks
from glconform.runners.model.dialect import offers
from glconform.runners.model.errors import require
from glconform.runners.profile import Profile
from glconform.tables import Format
from glconform.tables.tokens import GL

# Table 8.2. Every other type has four bytes, or two words of four.
_ELEMENT_BYTES = {
    **dict.fromkeys((GL.BYTE, GL.UNSIGNED_BYTE), 1),
    **dict.fromkeys((GL.SHORT, GL.UNSIGNED_SHORT, GL.HALF_FLOAT), 2),
    **dict.fromkeys((GL.UNSIGNED_SHORT_4_4_4_4, GL.UNSIGNED_SHORT_5_5_5_1, GL.UNSIGNED_SHORT_5_6_5), 2),
}
_BLOCK_MODES = tuple(f"COMPRESSED_BLOCK_{name}" for name in ("SIZE", "WIDTH", "HEIGHT", "DEPTH"))
_OF_IMAGES = ("IMAGE_HEIGHT", "SKIP_IMAGES")


def element_bytes(type: int) -> int:
    return _ELEMENT_BYTES.get(type, 4)


def initial_modes(profile: Profile) -> dict[int, int]:
    """Those that the driver has (tables 8.1 and 18.1, ES tables 8.1 and 16.1)."""
    modes = {GL.PACK_ALIGNMENT: 4, GL.UNPACK_ALIGNMENT: 4}
    for direction in ("PACK", "UNPACK"):
        names = ["ROW_LENGTH", "SKIP_ROWS", "SKIP_PIXELS"]
        if direction == "UNPACK" or profile.api == "gl":
            names += _OF_IMAGES
        if profile.api == "gl":
            names.append("SWAP_BYTES")
        if offers(profile, gl="4.2"):
            names += _BLOCK_MODES
        modes |= {getattr(GL, f"{direction}_{name}"): 0 for name in names}
    return modes


class Layout(NamedTuple):
    """Of a box in memory. All but the shape is in bytes."""

    shape: tuple[int, ...]  # images, rows, groups, and the bytes of a group
    start: int
    image_stride: int
    row_stride: int

    @property
    def end(self) -> int:
        """Just past the last group. The last row has no padding."""
        images, rows, groups, size = self.shape
        if min(self.shape) <= 0:
            return 0
        return self.start + (images - 1) * self.image_stride + (rows - 1) * self.row_stride + groups * size

    @property
    def overlaps_itself(self) -> bool:
        images, rows, groups, size = self.shape
        return (rows > 1 and self.row_stride < groups * size) or (
            images > 1 and self.image_stride < (rows - 1) * self.row_stride + groups * size
        )

    def within(self, memory: Blocks) -> Blocks:
        strides = (self.image_stride, self.row_stride, self.shape[-1], 1)
        return np.lib.stride_tricks.as_strided(memory[self.start :], self.shape, strides)


class Modes(NamedTuple):
    """Those of one direction, for one command."""

    values: Mapping[int, int]
    direction: str  # PACK or UNPACK
    has_images: bool  # whether the command takes its pixels as three-dimensional

    def get(self, name: str) -> int:
        if name in _OF_IMAGES and not self.has_images:
            return 0
        return self.values.get(getattr(GL, f"{self.direction}_{name}"), 0)

    def of_pixels(self, shape: tuple[int, ...]) -> Layout:
        _, rows, groups, size = shape
        row = (self.get("ROW_LENGTH") or groups) * size
        row += -row % self.get("ALIGNMENT")
        image = (self.get("IMAGE_HEIGHT") or rows) * row
        start = self.get("SKIP_IMAGES") * image + self.get("SKIP_ROWS") * row + self.get("SKIP_PIXELS") * size
        return Layout(shape, start, image, row)

    def of_blocks(self, shape: tuple[int, ...], format: Format) -> Layout:
        """Each block mode that is set switches on the modes of one more dimension. No alignment applies."""
        given = [*map(self.get, _BLOCK_MODES), 0]
        given = given[: given.index(0)]
        dimensions = len(given) - 1
        require(
            dimensions < 1 or given == [format.bytes, *format.block[:dimensions]],
            "the block modes are not those of the format",
        )

        def in_blocks(name: str, axis: int) -> int:
            texels, block = self.get(name) if axis < dimensions else 0, format.block[axis]
            require(not (name.startswith("SKIP") and texels % block), "a skip splits a block")
            return -(-texels // block)

        _, rows, groups, size = shape
        row = (in_blocks("ROW_LENGTH", 0) or groups) * size
        image = (in_blocks("IMAGE_HEIGHT", 1) or rows) * row
        start = in_blocks("SKIP_IMAGES", 2) * image + in_blocks("SKIP_ROWS", 1) * row
        return Layout(shape, start + in_blocks("SKIP_PIXELS", 0) * size, image, row)

    def swapped(self, pixels: Blocks, type: int) -> Blocks:
        """Table 8.4."""
        if not self.get("SWAP_BYTES"):
            return pixels
        return (
            pixels.reshape(*pixels.shape[:-1], -1, element_bytes(type))[..., ::-1]
            .reshape(pixels.shape)
            .copy()
        )
