"""A data store with what it must hold, and the textures through which a case reaches it."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

import numpy as np

from glconform.harness import bgra
from glconform.harness.session import Session
from glconform.harness.texels.conditions import Bindings, Conditions
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.layouts import Texels, layout_of
from glconform.harness.texels.parameters import Parametrized
from glconform.harness.texels.patterns import Pattern
from glconform.tables.objects import Extent, Shape, Window
from glconform.tables.tokens import GL

_MOST_SLICES = 6  # that an operation on one slice at a time visits


class Box(NamedTuple):
    """In texels. `z` counts the layers, faces or 3D slices of every target."""

    level: int
    x: int
    y: int
    z: int
    width: int
    height: int
    depth: int

    @property
    def size(self) -> tuple[int, int, int]:
        return self[4:]

    @property
    def corners(self) -> tuple[int, int, int, int]:
        return self.x, self.y, self.x + self.width, self.y + self.height

    def slices(self) -> Iterator[Box]:
        """All of them, or else those at the ends and on both sides of the seam between two cubes."""
        level, x, y, first, width, height, depth = self
        numbers = range(first, first + depth)
        chosen = numbers if depth <= _MOST_SLICES else (*numbers[:2], *numbers[4:7], numbers[-1])
        return (Box(level, x, y, z, width, height, 1) for z in dict.fromkeys(chosen))


@lru_cache(maxsize=64)
def _levels_of(extent: Extent) -> tuple[Box, ...]:
    return tuple(Box(level, 0, 0, 0, *extent.size(level)) for level in range(extent.levels))


class Store:
    whole: Alias  # the texture that fills and checks it

    def __init__(self, title: str, samples: int) -> None:
        self.title = title
        self.samples = samples
        self.levels: list[Bits] = []
        self.initial: list[Bits] = []  # as it was filled
        self.later_samples: list[Bits] = []  # from sample 1 on, once they differ from the first
        self.is_unchecked = False  # something has been written since it was filled or checked


class Surroundings(Protocol):
    """What an operation on a texture may ask of its case. `Scene` is the implementation."""

    gl: Session
    rule: str
    tolerances: Mapping[str, float]
    conditions: Conditions
    bindings: Bindings
    pattern: Pattern
    stores: list[Store]
    view: Alias | None
    prepared: dict[Hashable, list[Any]]

    def call(self, function: str, *arguments: Any) -> None: ...

    def during(self, function: str) -> AbstractContextManager[None]: ...

    def pattern_for(self, format: int) -> Pattern: ...

    def bind_framebuffer(self, binding: int) -> int: ...

    def new_framebuffer(self, binding: int) -> int: ...

    def framebuffer_for(self, binding: int) -> int: ...

    def delete_framebuffers(self) -> None: ...

    def delete(self, texture: Alias) -> None: ...

    def chain(self, whole: Alias, windows: Sequence[Window], format: int) -> list[Alias]: ...

    def allocate(self, title: str, shape: Shape, format: int, name: int = 0) -> Alias: ...

    def new_renderbuffer(self, title: str, shape: Shape, format: int) -> Alias: ...

    def fill(self, whole: Alias) -> Alias: ...

    def as_uploaded(self, texture: Alias, texels: Bits) -> Bits: ...

    def new_view(self, original: Alias, window: Window, format: int) -> Alias: ...

    def plain_like(self, view: Alias, title: str, multisample: bool = False) -> Alias: ...


class Alias(Parametrized):
    """A texture: the one that made its store, or a view."""

    is_renderbuffer = False

    def __init__(self, scene: Surroundings, store: Store, name: int, format: int, extent: Extent) -> None:
        super().__init__(scene.gl, name, extent)
        self.scene = scene
        self.store = store
        self.format = self.gl.tables.formats[format]
        self.layout = layout_of(self.format)
        self.focus: Box | None = None  # the one slice that operations visit, if not all

    @property
    def copy_target(self) -> int:
        return GL.RENDERBUFFER if self.is_renderbuffer else self.target.token

    def bind(self) -> None:
        if self.scene.bindings.changes(self.target.token, self.name):
            self.gl.glBindTexture(self.target.token, self.name)

    def unbind(self) -> None:
        """So that a command by name cannot get by with what is bound."""
        if self.scene.bindings.changes(self.target.token, 0):
            self.gl.glBindTexture(self.target.token, 0)

    def readable(self) -> Alias:
        """A texture that holds what this does."""
        return self

    # Commands

    def call(self, function: str, *arguments: Any) -> None:
        """A command that moves texels to or from this texture."""
        if bgra.may_refuse(self.gl, self.format, function):
            bgra.call_or_skip(self.gl, self.scene.rule, function, *arguments)
        elif self is self.scene.view:
            self.scene.call(function, *arguments)
        else:
            self.gl.call(function, *arguments, rule=self.scene.rule)

    def expect_complete(self, binding: int) -> None:
        """Of the framebuffer that this texture has just been attached to."""
        required, renders = map(
            self.gl.capabilities.meets, (self.format.must_render, self.format.surely_renders)
        )
        self.gl.expect_status(self.scene.rule, binding, GL.FRAMEBUFFER_COMPLETE, required, renders)

    # Parts of it

    def level(self, level: int) -> Box:
        return _levels_of(self.extent)[level]

    def levels(self) -> Sequence[Box]:
        return [self.level(self.focus.level)] if self.focus else _levels_of(self.extent)

    def visits(self, level: int) -> bool:
        return not self.focus or self.focus.level == level

    def focus_on(self, level: int, z: int) -> Alias:
        self.focus = self.level(level)._replace(z=z, depth=1)
        return self

    def parts(self) -> list[Box]:
        """A box in each level. In the first it starts one block in, on every axis that has room."""
        first, *others = [self.focus] if self.focus else self.levels()
        if self.scene.conditions.extent == "all":
            return [first, *others]
        x, y, z = (
            block if size > block else 0 for size, block in zip(first.size, self.format.block, strict=True)
        )
        return [
            Box(first.level, x, y, first.z + z, first.width - x, first.height - y, first.depth - z),
            *others,
        ]

    def slices(self) -> list[Box]:
        """Whole slices, each of which can be attached."""
        return [self.focus] if self.focus else [one for level in self.levels() for one in level.slices()]

    def ends(self) -> list[Box]:
        """For operations too slow for every slice: the last of the first level, and the very last."""
        slices = self.slices()
        return list(dict.fromkeys([[one for one in slices if one.level == slices[0].level][-1], slices[-1]]))

    def blocks(self, box: Box) -> tuple[int, int, int]:
        """The slices, rows and columns of blocks that it covers."""
        width, height, depth = self.format.block
        return -(-box.depth // depth), -(-box.height // height), -(-box.width // width)

    # What it must hold

    def _index(self, box: Box) -> tuple[slice, slice, slice]:
        width, height, depth = self.format.block
        z, y, x = self.extent.min_layer + box.z // depth, box.y // height, box.x // width
        slices, rows, columns = self.blocks(box)
        return slice(z, z + slices), slice(y, y + rows), slice(x, x + columns)

    def known(self, box: Box, sample: int = 0) -> Bits:
        if sample and self.store.later_samples:
            return self.store.later_samples[sample - 1].part(self._index(box))
        return self.store.levels[self.extent.min_level + box.level].part(self._index(box))

    def known_of_every_sample(self, box: Box) -> Bits:
        bits, unknown = self.known(box)
        for other in (sample.part(self._index(box)) for sample in self.store.later_samples):
            unknown = unknown | other.unknown | (other.bits ^ bits)
        return Bits(bits, unknown)

    def samples_apart(self) -> Sequence[int | None]:
        """The numbers of the samples, or None for them all while they are alike."""
        return range(self.store.samples) if self.store.later_samples else [None]

    def wrote(self, box: Box, written: Bits, only: Texels | None = None, sample: int | None = None) -> None:
        """`only` has the bits of a texel that were written, and `sample` the sample, if not all."""
        store, level, index = self.store, self.extent.min_level + box.level, self._index(box)
        store.is_unchecked = True
        if level < len(store.initial) and store.levels[level] is store.initial[level]:
            store.levels[level] = store.levels[level].copy()
        if sample is not None and not store.later_samples:
            store.later_samples = [store.levels[level].copy() for _ in range(store.samples - 1)]
        samples = [store.levels[level], *store.later_samples]
        for after in samples if sample is None else [samples[sample]]:
            for array, new in zip(after, written, strict=True):
                array[index] = new if only is None else (array[index] & ~only) | (new & only)

    def lost(self, box: Box, only: Texels | None = None) -> None:
        """These texels may now hold anything."""
        anything = np.full(self.format.bytes, 0xFF, np.uint8)
        self.wrote(box, Bits(anything, anything), only)

    def holding_anything(self) -> Alias:
        """For a new store, which is then not filled."""
        shapes = [(*self.blocks(box), self.format.bytes) for box in _levels_of(self.extent)]
        self.store.levels = [
            Bits(np.zeros(shape, np.uint8), np.full(shape, 0xFF, np.uint8)) for shape in shapes
        ]
        self.store.initial, self.store.later_samples = list(self.store.levels), []
        return self

    def new_texels(self, box: Box) -> Texels:
        return self.pattern.take(*self.blocks(box))

    @property
    def pattern(self) -> Pattern:
        return self.scene.pattern_for(self.format.token)
