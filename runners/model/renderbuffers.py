"""Renderbuffer objects (§9.2.4, ES §9.2.4)."""

from __future__ import annotations

from glconform.runners.model.stores import Image
from glconform.runners.model.textures import Texture
from glconform.tables import ALWAYS, Target
from glconform.tables.tokens import GL

# The tables have no row for it. Whether it has samples is a matter of each image.
RENDERBUFFER_TARGET = Target(
    token=GL.RENDERBUFFER,
    name="RENDERBUFFER",
    dimensions=2,
    texel_dimensions=2,
    array=False,
    cube=False,
    mipmaps=False,
    multisample=False,
    holds_depth=True,
    limit=GL.MAX_RENDERBUFFER_SIZE,
    proxy=0,
    glsl="",
    view_targets=(),
    needs=ALWAYS,
)


class Renderbuffer:
    """Its image is the only level of a texture that no texture command can name.

    A framebuffer attaches that texture, which so outlives the name as any other does (§5.1.3).
    """

    def __init__(self, name: int) -> None:
        self.name = name
        self.texture = Texture(name, RENDERBUFFER_TARGET)
        self.internal_format: int | None = None  # as it was asked for, and so perhaps unsized

    @property
    def image(self) -> Image | None:
        """None until it is given storage, which may have a size of zero."""
        return self.texture.images.get(0)
