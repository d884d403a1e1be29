"""A renderbuffer in the place of a texture with one image."""

from __future__ import annotations

from glconform.harness.texels import copies
from glconform.harness.texels.stores import Alias
from glconform.tables.objects import Shape
from glconform.tables.tokens import GL


class Renderbuffer(Alias):
    is_renderbuffer = True

    def bind(self) -> None:
        self.gl.glBindRenderbuffer(GL.RENDERBUFFER, self.name)

    def set_filter(self, mipmap_filter: int = 0, filter: int = 0) -> None:
        """It has none."""

    def readable(self) -> Alias:
        box = self.level(0)
        shape = Shape(GL.TEXTURE_2D, 1, *box.size)
        copy = self.scene.allocate(f"copy of the {self.store.title}", shape, self.format.token)
        copies.blit_box(self, box, copy.holding_anything(), box, self)
        return copy
