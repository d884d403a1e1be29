"""The records of textures, of their images, and of what was written to them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Rectangle = tuple[int, int, int, int]  # x, y, width and height


class Image(NamedTuple):
    """One level. Layers, faces and 3D slices all count as slices, also those of a 1D array."""

    format: int
    width: int
    height: int
    slices: int


NO_IMAGE = Image(0, 0, 0, 0)


@dataclass(eq=False)
class Texture:
    """Also stands for a renderbuffer, whose target is RENDERBUFFER. New storage makes a new record."""

    name: int  # 0 once it is deleted
    target: int
    images: dict[int, Image] = field(default_factory=dict)
    is_immutable: bool = False
    is_multisampled: bool = False
    has_positive_x: bool = False
    store: Texture | None = None  # of a view: the texture that was given the storage
    min_level: int = 0
    min_layer: int = 0
    sampled_base_level: int | None = None
    first_base_level: int = 0  # when it was given its storage
    earlier: Texture | None = None  # the mutable texture that this storage replaced
    origin: Attachment | None = None  # of the EGL image that it was made from
    # The rest is kept only in a root.
    is_exported: bool = False
    writes: dict[int, list[Write]] = field(default_factory=dict)  # the latest of each level, in order
    reads: int = 0
    writes_besides_draws: int = 0
    marks: dict[str, int] = field(default_factory=dict)  # what a fault wants to know again later

    @property
    def root(self) -> Texture:
        return self.store or self

    def level(self, level: int) -> Attachment:
        return Attachment(self, level, is_layered=True)

    def levels(self) -> list[Attachment]:
        return [self.level(level) for level in self.images]


class Attachment(NamedTuple):
    """One slice of a level, or all of them. It need not be attached to anything."""

    texture: Texture
    level: int = 0
    layer: int = 0  # or face
    is_layered: bool = False

    @property
    def image(self) -> Image:
        return self.texture.images.get(self.level, NO_IMAGE)

    @property
    def area(self) -> Rectangle:
        image = self.image
        return 0, 0, image.width, image.height

    @property
    def store_level(self) -> int:
        return self.texture.min_level + self.level

    @property
    def store_slices(self) -> range:
        first = self.texture.min_layer + self.layer
        return range(first, first + (self.image.slices if self.is_layered else 1))

    def is_at_least(self, side: int) -> bool:
        image = self.image
        return image.width >= side and image.height >= side

    def overlaps(self, other: Attachment) -> bool:
        if self.texture.root is not other.texture.root or self.store_level != other.store_level:
            return False
        own, others = self.store_slices, other.store_slices
        return own.start < others.stop and others.start < own.stop

    def writes(self) -> list[Write]:
        """The last write to each of its slices. None is known where an EGL image could hide one."""
        root = self.texture.root
        if root.is_exported or root.origin:
            return []
        return [write for write in root.writes.get(self.store_level, ()) if write.to.overlaps(self)]


class Write(NamedTuple):
    """A write to several slices, but not to all, counts as a partial one to all."""

    how: Literal["draw", "clear", "upload", "other"]
    to: Attachment
    is_whole: bool = False
    point: int = 0  # of a draw or a clear
    colour: tuple[float, ...] = ()  # of a clear
    in_second_context: bool = False
    reads_before: int = 0

    @property
    def is_rendered(self) -> bool:
        return self.how in ("draw", "clear")


def intersection(first: Rectangle, second: Rectangle) -> Rectangle:
    x, y = max(first[0], second[0]), max(first[1], second[1])
    right = min(first[0] + first[2], second[0] + second[2])
    top = min(first[1] + first[3], second[1] + second[3])
    return x, y, max(right - x, 0), max(top - y, 0)
