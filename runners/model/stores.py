"""Data stores, and the images through which textures see them."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from glconform.runners.model.codecs import Blocks
from glconform.runners.model.errors import require
from glconform.runners.model.formats import NULL_IMAGE, format_parameters
from glconform.runners.model.visibility import ShareGroup, Visibility
from glconform.runners.protocol import Grid
from glconform.tables import Format, Target
from glconform.tables.tokens import GL

ORIGIN = (0, 0, 0)
ALL_FACES = range(6)
# New texels are undefined. Zeros would let a case that relies on them pass.
UNDEFINED_BYTE = 0xA5
Samples = tuple[int, ...]


def swap_1d_layers(target: Target, triple: Grid) -> Grid:
    """Between a command's coordinates and the model's.

    Commands count the layers of a 1D array in y. The model counts every target's layers in z.
    """
    x, y, z = triple
    return (x, z, y) if target.texel_dimensions == 1 else triple


def minify(target: Target, size: Grid, levels: int) -> Grid:
    """The size that many levels further down (§8.14.3)."""
    width, height, slices = size
    if target.texel_dimensions == 3:
        slices = max(1, slices >> levels)
    return max(1, width >> levels), max(1, height >> levels), slices


def chain_length(target: Target, size: Grid) -> int:
    """How many levels a full mipmap of this size has (§8.14.3)."""
    return max(size[: target.texel_dimensions]).bit_length()


def block_counts(format: Format, size: Grid) -> list[int]:
    """How many blocks cover each dimension. An uncompressed texel is a block of one."""
    return [-(-texels // block) for texels, block in zip(size, format.block, strict=True)]


def byte_count(format: Format, sizes: Sequence[Grid], samples: int) -> int:
    """What a driver needs for levels of these sizes."""
    return sum(math.prod(block_counts(format, size)) for size in sizes) * format.bytes * max(samples, 1)


class Store:
    """The bytes behind a texture and all its views. A level takes memory only once it is touched.

    A level has an array for each sample. Samples share one array until a write tells them apart.
    """

    def __init__(self, format: Format, sizes: Sequence[Grid], samples: int, group: ShareGroup) -> None:
        self._format = format
        self._sizes = sizes
        self._samples = max(samples, 1)
        self.levels: dict[int, list[Blocks]] = {}
        self.group = group
        self.visibility = Visibility(group)
        self.references = 0
        self.unfenced: set[int] = set()  # levels with an image store since the last MemoryBarrier

    def retain(self) -> None:
        self.references += 1

    def release(self) -> None:
        self.references -= 1
        if not self.references:
            self.levels.clear()

    def planes(self, level: int) -> list[Blocks]:
        require(self.references > 0, "the data store has been freed")
        if level not in self.levels:
            columns, rows, slices = block_counts(self._format, self._sizes[level])
            shape = (slices, rows, columns, self._format.bytes)
            self.levels[level] = [np.full(shape, UNDEFINED_BYTE, np.uint8)] * self._samples
        return self.levels[level]

    def own_plane(self, level: int, samples: Samples) -> Blocks:
        """An array that just these samples have. They must be alike so far."""
        self.visibility.write()
        planes = self.planes(level)
        plane = planes[samples[0]]
        if len(samples) < len(planes) and sum(each is plane for each in planes) > len(samples):
            plane = plane.copy()
            for sample in samples:
                planes[sample] = plane
        return plane


@dataclass
class Image:
    """One level of a texture, with all its layers or faces: a window on one level of a store."""

    target: Target
    format: Format
    size: Grid
    store: Store
    store_level: int
    first_slice: int
    samples: int
    fixed_sample_locations: bool
    reported_bits: tuple[int, ...]
    is_conformant: bool = True  # as NV_internalformat_sample_query says of its sample count
    faces: Collection[int] = ALL_FACES  # fewer while a mutable cube map is being specified

    @property
    def is_empty(self) -> bool:
        return 0 in self.size

    @cached_property
    def parameters(self) -> dict[int, int]:
        """The answers of GetTexLevelParameter (§8.11.3). For a cube map, they describe one face."""
        size = (*self.size[:2], 1) if self.target.token == GL.TEXTURE_CUBE_MAP else self.size
        width, height, depth = swap_1d_layers(self.target, size)
        parameters = {
            **NULL_IMAGE,
            **format_parameters(self.format, self.reported_bits),
            GL.TEXTURE_WIDTH: width,
            GL.TEXTURE_HEIGHT: height,
            GL.TEXTURE_DEPTH: depth,
            GL.TEXTURE_SAMPLES: self.samples,
            GL.TEXTURE_FIXED_SAMPLE_LOCATIONS: self.fixed_sample_locations,
        }
        if self.format.family:
            blocks = math.prod(block_counts(self.format, size))
            parameters[GL.TEXTURE_COMPRESSED_IMAGE_SIZE] = blocks * self.format.bytes
        return parameters

    @property
    def all_samples(self) -> Samples:
        return tuple(range(max(self.samples, 1)))

    def slice_at(self, layer: int) -> tuple[Store, int, int]:
        """What identifies the texels of a layer, through whichever view."""
        return self.store, self.store_level, self.first_slice + layer

    def blocks(self, sample: int = 0) -> Blocks:
        """To read."""
        self._require_fence()
        self.store.visibility.require()
        return self._window(self.store.planes(self.store_level)[sample])

    def writable(self, samples: Samples = (0,)) -> Blocks:
        """To write, for a group of `alike_samples`."""
        self._require_fence()
        return self.unfenced_blocks(samples)

    def unfenced_blocks(self, samples: Samples) -> Blocks:
        """Likewise for an image store: one may follow another without a barrier."""
        return self._window(self.store.own_plane(self.store_level, samples))

    def spans(self, offset: Grid, extent: Grid) -> tuple[slice, ...]:
        """Where the blocks of a box are that is given in texels."""
        spans = []
        for start, length, size, block in zip(offset, extent, self.size, self.format.block, strict=True):
            end = start + length
            require(0 <= start <= end <= size, "the region lies outside the image")
            require(start % block == 0 and (end % block == 0 or end == size), "the region splits a block")
            spans.append(slice(start // block, -(-end // block)))
        return tuple(reversed(spans))

    def _require_fence(self) -> None:
        require(self.store_level not in self.store.unfenced, "no MemoryBarrier since an image store")

    def _window(self, plane: Blocks) -> Blocks:
        return plane[self.first_slice : self.first_slice + self.size[2]]


def alike_samples(images: Sequence[Image], samples: Iterable[int] | None = None) -> list[Samples]:
    """These samples, or all of the first image, in groups that no write has told apart in any image.

    An image with fewer samples takes part with its own, over and over.
    """
    levels = [image.store.planes(image.store_level) for image in images]
    groups: dict[tuple[int, ...], list[int]] = {}
    for sample in images[0].all_samples if samples is None else samples:
        groups.setdefault(tuple([id(planes[sample % len(planes)]) for planes in levels]), []).append(sample)
    return [tuple(group) for group in groups.values()]
