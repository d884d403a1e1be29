"""Framebuffer objects: what is attached to them, and whether they are complete."""

from __future__ import annotations

from typing import NamedTuple

from glconform.runners.model.codecs import Blocks
from glconform.runners.model.dialect import Dialect
from glconform.runners.model.errors import require
from glconform.runners.model.formats import components
from glconform.runners.model.limits import Limits
from glconform.runners.model.stores import Image
from glconform.runners.model.textures import Texture
from glconform.tables.tokens import GL

# The component that an image needs at an attachment point; at any other point it needs red.
_NEEDED_COMPONENT = {GL.DEPTH_ATTACHMENT: "d", GL.STENCIL_ATTACHMENT: "s"}
# GL 4.0 §4.4.4. A suite need not have these tokens.
INCOMPLETE_DRAW_BUFFER, INCOMPLETE_READ_BUFFER = 0x8CDB, 0x8CDC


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
        """The blocks to render to."""
        image = self.texture.image(self.level)
        require(image.is_conformant, "the driver says that this sample count is not conformant")
        require(not self.layered or len(image.faces) == 6, "the layered cube map lacks faces")
        blocks = image.blocks()
        return blocks if self.layered else blocks[self.layer : self.layer + 1]

    def is_complete(self, point: int, dialect: Dialect, limits: Limits) -> bool:
        """§9.4.1."""
        image, texture = self.image, self.texture
        if not image or not 0 <= self.layer < image.size[2]:
            return False
        if not image.format.renderable or component_at(point) not in components(image.format):
            return False
        width, height, layers, samples = limits.framebuffer
        if image.size[0] > width or image.size[1] > height or image.samples > samples:
            return False
        if self.layered and image.size[2] > layers:
            return False
        if texture.immutable:
            return True
        if dialect.checks_mutable_levels:
            levels = texture.mip_range()
            if self.level not in levels or (self.level != levels.start and not texture.is_mipmap_complete()):
                return False
        return not (self.layered and dialect.checks_layered_cubes) or len(image.faces) == 6


class Framebuffer:
    def __init__(self, name: int, dialect: Dialect, limits: Limits) -> None:
        self.name = name
        self.attachments: dict[int, Attachment] = {}  # by attachment point
        self.attached_by_layer: set[int] = set()  # the points last set by FramebufferTextureLayer
        self._dialect, self._limits = dialect, limits

    def attach(self, point: int, attachment: Attachment | None) -> None:
        self.attached_by_layer.discard(point)
        if attachment:
            attachment.texture.retain()
        if previous := self.attachments.pop(point, None):
            previous.texture.release()
        if attachment:
            self.attachments[point] = attachment

    def status(self, es: bool) -> int:
        """§9.4.2, ES §9.4.2."""
        if not self.name:
            return GL.FRAMEBUFFER_UNDEFINED  # the context has no surface
        broken = self._broken_rules(es)
        if not broken:
            return GL.FRAMEBUFFER_COMPLETE
        order = self._dialect.status_order
        return broken[0] if order == "first" else broken[-1] if order == "last" else broken[:2][-1]

    def _broken_rules(self, es: bool) -> list[int]:
        attached, dialect, broken = self.attachments, self._dialect, []
        if not attached:
            broken.append(GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT)
        if not all(each.is_complete(point, dialect, self._limits) for point, each in attached.items()):
            broken.append(GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT)
        images = [image for each in attached.values() if (image := each.image)]
        if len({(image.samples, image.fixed_sample_locations) for image in images}) > 1:
            broken.append(GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE)
        if any(each.layered for each in attached.values()):
            colors = [each for point, each in attached.items() if component_at(point) == "r"]
            color_targets = {each.texture.target.token for each in colors}
            if len(color_targets) > 1 or not all(each.layered for each in attached.values()):
                broken.append(GL.FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS)
        if dialect.needs_color_buffer and GL.COLOR_ATTACHMENT0 not in attached:
            broken += [INCOMPLETE_DRAW_BUFFER, INCOMPLETE_READ_BUFFER]  # both are initially that point
        if self._has_unsupported_pair(es) or any(map(self._is_unsupported, attached.values())):
            broken.append(GL.FRAMEBUFFER_UNSUPPORTED)
        return broken

    def _has_unsupported_pair(self, es: bool) -> bool:
        """§9.4.3, ES §9.4.2 and EXT_separate_depth_stencil."""
        depth, stencil = (
            self.attachments.get(GL.DEPTH_ATTACHMENT),
            self.attachments.get(GL.STENCIL_ATTACHMENT),
        )
        if not depth or not stencil or depth == stencil:
            return False
        if not es:
            return self._dialect.avoids_separate_images
        if not self._dialect.has_separate_depth_stencil:
            return True
        return self._dialect.avoids_separate_images and any(
            image and image.format.base == GL.DEPTH_STENCIL for image in (depth.image, stencil.image)
        )

    def _is_unsupported(self, attachment: Attachment) -> bool:
        dialect, image = self._dialect, attachment.image
        if not image:
            return False
        if (
            dialect.avoids_deep_layers
            and attachment.layered
            and self._limits.is_deep(image.target, image.size)
        ):
            return True
        if dialect.optional_formats == "complete" or image.format.must_render or not image.format.renderable:
            return False
        return dialect.optional_formats == "unsupported" or image.format.token % 2 == 1
