"""Descriptions of the objects that a case starts from.

The specs build them in expressions, the generator reasons about them, and the harness creates them.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from glconform.tables import Target

WHOLE_LEVEL = -1  # as the layer of an attachment: layered, if the target has layers
UNUSED_NAME = 0x00ABCDEF  # no driver counts this far in one run


class Window(NamedTuple):
    """The arguments of one TextureView call, all within the texture that it views."""

    target: int
    minlevel: int
    numlevels: int
    minlayer: int
    numlayers: int


class Shape(NamedTuple):
    """A store, and the chain of views that leads from it to a texture."""

    target: int
    levels: int
    width: int
    height: int  # 1 for the 1D targets
    slices: int  # layers, faces or layer-faces; the depth of a 3D texture
    views: tuple[Window, ...] = ()


class Extent(NamedTuple):
    """The part of a store that a texture covers."""

    target: int
    min_level: int
    levels: int
    min_layer: int
    layers: int
    width: int
    height: int
    depth: int  # 1 unless it is a 3D texture

    def size(self, level: int = 0) -> tuple[int, int, int]:
        """Width, height and slices of a level."""
        width, height, depth = (max(1, side >> level) for side in (self.width, self.height, self.depth))
        return width, height, depth * self.layers

    def viewed(self, window: Window) -> Extent:
        width, height, depth = (max(1, side >> window.minlevel) for side in self[-3:])
        return Extent(
            window.target,
            self.min_level + window.minlevel,
            window.numlevels,
            self.min_layer + window.minlayer,
            window.numlayers,
            width,
            height,
            depth,
        )


def extent_of(shape: Shape, targets: Mapping[int, Target]) -> Extent:
    layers, depth = (1, shape.slices) if targets[shape.target].texel_dimensions == 3 else (shape.slices, 1)
    extent = Extent(shape.target, 0, shape.levels, 0, layers, shape.width, shape.height, depth)
    for window in shape.views:
        extent = extent.viewed(window)
    return extent


class Texture(NamedTuple):
    kind: str  # zero, unused, generated, deleted, default, bound, created, proxy, mutable or immutable
    target: int = 0
    shape: Shape | None = None
    format: int = 0
    fixed_sample_locations: bool = True
    store_format: int = 0  # where the last view has another format than the store
    samples: int = 0  # of a multisample texture; 0 leaves them to the harness


class Declared:
    """An object of a `type` that the specs declare, with the attributes that it is given."""

    def __init__(self, type: str, kind: str, /, **given: int) -> None:
        self.type = type
        self.kind = kind  # zero, unused, generated, created, bound, unbound or deleted
        self.given = given


class Attachment(NamedTuple):
    point: int
    texture: Texture | Declared | int  # a description, or an object that the case has already made
    level: int
    layer: int


class Framebuffer(NamedTuple):
    kind: str  # zero, unused, generated, deleted, bound, unbound or created
    binding: int = 0
    attachments: tuple[Attachment, ...] = ()


def texture_name(kind: str) -> Texture:
    """A name with no texture behind it: zero, unused (never generated), generated or deleted."""
    return Texture(kind)


def empty_texture(kind: str, target: int) -> Texture:
    """A texture without images: default (name zero), bound, created, proxy or proxy_with_levels."""
    return Texture(kind, target)


def mutable(shape: Shape, format: int) -> Texture:
    return Texture("mutable", shape.target, shape, format)


def immutable(shape: Shape, format: int, fixed_sample_locations: bool = True, samples: int = 0) -> Texture:
    target = shape.views[-1].target if shape.views else shape.target
    return Texture("immutable", target, shape, format, fixed_sample_locations, samples=samples)


def reinterpreted(view: Texture, format: int) -> Texture:
    """The same view, but in another format than its store."""
    return view._replace(format=format, store_format=view.store_format or view.format)


def framebuffer_name(kind: str, binding: int) -> Framebuffer:
    """`binding` gets the framebuffer if `kind` is bound, and framebuffer 0 if it is zero."""
    return Framebuffer(kind, binding)


def attached(
    framebuffer: Framebuffer, point: int, texture: Texture | Declared | int, level: int = 0, layer: int = 0
) -> Framebuffer:
    attachment = Attachment(point, texture, level, layer)
    return framebuffer._replace(attachments=(*framebuffer.attachments, attachment))


def token_label(name: str) -> str:
    """How a token reads in the name of a case."""
    label = name.lower().removeprefix("texture_").replace("_texture_", "_")
    return label.removesuffix("_ext").removesuffix("_khr").removesuffix("_oes")


def integer_label(value: int) -> str:
    return str(value) if value >= 0 else f"minus_{-value}"
