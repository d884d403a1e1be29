"""Framebuffer objects: what is attached to them, and whether they are complete."""

from __future__ import annotations

from typing import NamedTuple

from glconform.runners.model.codecs import Blocks
from glconform.runners.model.formats import components
from glconform.runners.model.stores import Image
from glconform.runners.model.textures import Texture
from glconform.specs.tokens import GL

# The component that an image needs at an attachment point; at any other point it needs red.
_NEEDED_COMPONENT = {GL.DEPTH_ATTACHMENT: "d", GL.STENCIL_ATTACHMENT: "s"}


def component_at(point: int) -> str:
    return _NEEDED_COMPONENT.get(point, "r")


class Attachment(NamedTuple):
    """It names a level and not an image, because the image may be specified, or replaced, later."""

    texture: Texture
    level: int
    layer: int = 0  # or the face of a cube map
    layered: bool = False

    @property
    def image(self) -> Image | None:
        image = self.texture.images.get(self.level)
        # Only cube maps can lack faces, and for them the layer is below six.
        return image if image and self.layer % 6 in image.faces else None

    def blocks(self) -> Blocks:
        blocks = self.texture.image(self.level).blocks()
        return blocks if self.layered else blocks[self.layer : self.layer + 1]

    def is_complete(self, point: int) -> bool:
        """§9.4.1."""
        image, texture = self.image, self.texture
        if not image or self.layer >= image.size[2]:
            return False
        if not image.format.renderable or component_at(point) not in components(image.format):
            return False
        if texture.immutable:
            return True
        levels = texture.mip_range()
        if self.level not in levels:
            return False
        if self.level != levels.start:
            return texture.is_mipmap_complete()
        return not self.layered or texture.is_base_complete()


class Framebuffer:
    def __init__(self, name: int) -> None:
        self.name = name
        self.attachments: dict[int, Attachment] = {}  # by attachment point

    def attach(self, point: int, attachment: Attachment | None) -> None:
        if previous := self.attachments.pop(point, None):
            previous.texture.release()
        if attachment:
            attachment.texture.retain()
            self.attachments[point] = attachment

    def status(self, es: bool) -> int:
        """§9.4.2, ES §9.4.2."""
        attached = self.attachments
        if not self.name:
            return GL.FRAMEBUFFER_UNDEFINED  # the context has no surface
        if not attached:
            return GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
        if not all(attachment.is_complete(point) for point, attachment in attached.items()):
            return GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        images = [attachment.texture.image(attachment.level) for attachment in attached.values()]
        if len({(image.samples, image.fixed_sample_locations) for image in images}) > 1:
            return GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE
        if any(attachment.layered for attachment in attached.values()):
            colors = [attachment for point, attachment in attached.items() if component_at(point) == "r"]
            color_targets = {attachment.texture.target.token for attachment in colors}
            if len(color_targets) > 1 or not all(attachment.layered for attachment in attached.values()):
                return GL.FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS
        depth, stencil = attached.get(GL.DEPTH_ATTACHMENT), attached.get(GL.STENCIL_ATTACHMENT)
        if es and depth and stencil and depth != stencil:
            return GL.FRAMEBUFFER_UNSUPPORTED
        return GL.FRAMEBUFFER_COMPLETE
