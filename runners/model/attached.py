"""What is at an attachment point of a framebuffer (§9.2.2, ES §9.2.2)."""

from __future__ import annotations

from typing import NamedTuple

from glconform.runners.model.codecs import Blocks
from glconform.runners.model.errors import require
from glconform.runners.model.stores import Image, Samples, Store
from glconform.runners.model.textures import Texture
from glconform.tables.tokens import GL

# The component that an image needs at an attachment point; at any other point it needs red.
_NEEDED_COMPONENT = {GL.DEPTH_ATTACHMENT: "d", GL.STENCIL_ATTACHMENT: "s"}


def component_at(point: int) -> str:
    return _NEEDED_COMPONENT.get(point, "r")


class Attachment(NamedTuple):
    """It names a level and not an image, because the image may be specified, or replaced, later."""

    texture: Texture  # or the one inside a renderbuffer
    level: int
    layer: int = 0  # or the face of a cube map
    layered: bool = False

    @property
    def is_renderbuffer(self) -> bool:
        return self.texture.target.token == GL.RENDERBUFFER

    @property
    def image(self) -> Image | None:
        # Only cube maps can lack faces, and for them the layer is below six.
        return self.texture.image_with(self.level, self.layer % 6)

    def existing_image(self) -> Image:
        image = self.image
        require(image, "the attachment has no image")
        assert image
        return image

    @property
    def layers(self) -> slice:
        return slice(None) if self.layered else slice(self.layer, self.layer + 1)

    @property
    def first_slice(self) -> tuple[Store, int, int]:
        return self.existing_image().slice_at(self.layer)

    def writable(self, samples: Samples) -> Blocks:
        """The blocks to render to."""
        image = self.existing_image()
        require(image.is_conformant, "the driver says that this sample count is not conformant")
        require(not self.layered or len(image.faces) == 6, "the layered cube map lacks faces")
        return image.writable(samples)[self.layers]

    def rectangle(self, x: int, y: int, width: int, height: int) -> Blocks:
        """The blocks to read: of layer zero, if it is layered (§9.8)."""
        image = self.existing_image()
        return image.blocks()[image.spans((x, y, self.layer), (width, height, 1))]
