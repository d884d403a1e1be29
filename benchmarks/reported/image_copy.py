"""The arguments of CopyImageSubData, with the objects that they name."""

from __future__ import annotations

from typing import NamedTuple

from . import enums as e
from .call import Call
from .objects import Image, Texture
from .real import Real
from .shadow import Shadow


class Corner(NamedTuple):
    """The six arguments of one side."""

    name: int
    target: int
    level: int
    x: int
    y: int
    z: int


class Side(NamedTuple):
    corner: Corner
    texture: Texture
    image: Image


class ImageCopy(NamedTuple):
    gl: Real
    source: Side
    destination: Side
    width: int
    height: int
    depth: int

    @property
    def size(self) -> tuple[int, int, int]:
        return self.width, self.height, self.depth

    def is_valid(self) -> bool:
        """With a depth of 0, the driver checks all but the slices, and copies nothing."""
        corners = (*self.source.corner, *self.destination.corner)
        return not self.gl.error_of("glCopyImageSubData", *corners, self.width, self.height, 0)


def image_copy(call: Call) -> ImageCopy | None:
    """None unless the copy is of at least one texel, between slices that exist."""
    width, height, depth = call.args[12:]
    source = _side(call.shadow, Corner(*call.args[:6]), depth)
    destination = _side(call.shadow, Corner(*call.args[6:12]), depth)
    if source and destination and min(width, height, depth) > 0:
        return ImageCopy(call.gl, source, destination, width, height, depth)
    return None


def _side(shadow: Shadow, corner: Corner, depth: int) -> Side | None:
    texture = (shadow.renderbuffers if corner.target == e.RENDERBUFFER else shadow.textures).get(corner.name)
    image = texture.images.get(corner.level) if texture and texture.target == corner.target else None
    if texture and image and 0 <= corner.z <= image.slices - depth:
        return Side(corner, texture, image)
    return None
