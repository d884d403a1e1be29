"""Renderbuffer objects (§9.2.4, ES §9.2.4)."""

from __future__ import annotations

from glconform.runners.model.stores import Image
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
    def __init__(self, name: int) -> None:
        self.name = name
        self.references = 1  # its name, and each attachment (§5.1.3)
        self.image: Image | None = None  # None until it is given storage, which may have a size of zero

    def retain(self) -> None:
        self.references += 1

    def release(self) -> None:
        self.references -= 1
        if not self.references:
            self.set_image(None)

    def set_image(self, image: Image | None) -> None:
        if image:
            image.store.retain()
        if self.image:
            self.image.store.release()
        self.image = image
