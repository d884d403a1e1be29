"""A data store with what it must hold, and the textures through which a case reaches it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

from glconform.harness import bgra
from glconform.harness.session import Session
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.layouts import Texels, layout_of
from glconform.harness.texels.patterns import Pattern
from glconform.tables.objects import Extent, Shape, Window
from glconform.tables.tokens import GL

_MOST_SLICES = 6  # that an operation on one slice at a time visits
_INITIAL_MAX_LEVEL = 1000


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


class Surroundings(Protocol):
    """What an operation on a texture may ask of its case. `Scene` is the implementation."""

    gl: Session
    rule: str
    tolerances: Mapping[str, float]
    pattern: Pattern
    stores: list[Store]
    view: Alias | None

    def call(self, function: str, *arguments: Any) -> None: ...

    def bind_framebuffer(self, binding: int) -> int: ...

    def allocate(self, title: str, shape: Shape, format: int, name: int = 0) -> Alias: ...

    def fill(self, whole: Alias) -> Alias: ...

    def as_uploaded(self, texture: Alias, texels: Bits) -> Bits: ...

    def new_view(self, original: Alias, window: Window, format: int) -> Alias: ...

    def plain_like(self, view: Alias, title: str, multisample: bool = False) -> Alias: ...


class Alias:
    """A texture: the one that made its store, or a view."""

    def __init__(self, scene: Surroundings, store: Store, name: int, format: int, extent: Extent) -> None:
        self.scene = scene
        self.gl = scene.gl
        self.store = store
        self.name = name
        self.extent = extent
        self.target = self.gl.tables.targets[extent.target]
        self.format = self.gl.tables.formats[format]
        self.layout = layout_of(self.format)
        self.sampled_levels = range(extent.levels)  # as TEXTURE_BASE_LEVEL and TEXTURE_MAX_LEVEL leave them
        self.max_level = _INITIAL_MAX_LEVEL

    def bind(self) -> None:
        self.gl.glBindTexture(self.target.token, self.name)

    def set(self, pname: int, value: int) -> None:
        self.bind()
        self.gl.call("glTexParameteri", self.target.token, pname, value)
        if pname == GL.TEXTURE_MAX_LEVEL:
            self.max_level = value

    def set_filter(self, mipmap_filter: int = GL.NEAREST_MIPMAP_NEAREST, filter: int = GL.NEAREST) -> None:
        """By default the filters that leave a texture of any format complete."""
        target, set_parameter = self.target, self.gl.glTexParameteri
        if target.multisample:
            return
        self.bind()
        set_parameter(target.token, GL.TEXTURE_MIN_FILTER, mipmap_filter if target.mipmaps else filter)
        set_parameter(target.token, GL.TEXTURE_MAG_FILTER, filter)
        if not target.mipmaps:  # view.own_parameter checks that a rectangle starts so
            set_parameter(target.token, GL.TEXTURE_WRAP_S, GL.CLAMP_TO_EDGE)
            set_parameter(target.token, GL.TEXTURE_WRAP_T, GL.CLAMP_TO_EDGE)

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
        return _levels_of(self.extent)

    def parts(self) -> list[Box]:
        """A box in each level. In the first it starts one block in, on every axis that has room."""
        first, *others = self.levels()
        x, y, z = (
            block if size > block else 0 for size, block in zip(first.size, self.format.block, strict=True)
        )
        return [Box(0, x, y, z, first.width - x, first.height - y, first.depth - z), *others]

    def slices(self) -> list[Box]:
        """Whole slices, each of which can be attached."""
        return [one for level in self.levels() for one in level.slices()]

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

    def known(self, box: Box) -> Bits:
        return self.store.levels[self.extent.min_level + box.level].part(self._index(box))

    def wrote(self, box: Box, written: Bits, only: Texels | None = None) -> None:
        """`only` has the bits of a texel that were written, if not all."""
        level, index = self.extent.min_level + box.level, self._index(box)
        after = self.store.levels[level]
        if level < len(self.store.initial) and after is self.store.initial[level]:
            after = self.store.levels[level] = Bits(after.bits.copy(), after.unknown.copy())
        for array, new in zip(after, written, strict=True):
            array[index] = new if only is None else (array[index] & ~only) | (new & only)

    def new_texels(self, box: Box) -> Texels:
        return self.scene.pattern.take(*self.blocks(box))
