"""Invalidating the texels of a texture (§8.20) or of a framebuffer (§17.4.4, ES §15.2.4)."""

from __future__ import annotations

from glconform.runners.model.areas import Area, area_at
from glconform.runners.model.attached import component_at
from glconform.runners.model.attachments import attachment_points
from glconform.runners.model.context import Commands, elements, records_errors
from glconform.runners.model.formats import components
from glconform.runners.model.framebuffers import Framebuffer
from glconform.runners.model.region_errors import RegionChecks
from glconform.runners.model.region_freedoms import INVALIDATED_TEXELS
from glconform.runners.model.regions import Box
from glconform.runners.model.stores import UNDEFINED_BYTE, Image, alike_samples
from glconform.runners.model.writing import spoil
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL

_EVERYWHERE = Area(0, 0, 2**31, 2**31)
_WINDOW_PARTS = (GL.COLOR, GL.DEPTH, GL.STENCIL)
_WINDOW_COLORS = range(GL.FRONT_LEFT, GL.FRONT_LEFT + 4)  # GL only


class InvalidationCommands(Commands):
    @records_errors
    def glInvalidateTexSubImage(
        self, name: int, level: int, x: int, y: int, z: int, width: int, height: int, depth: int
    ) -> None:
        region = RegionChecks(self.context).invalidation(name, level, Box((x, y, z), (width, height, depth)))
        if self._spoils(region.image):
            # The other texels of a block must survive.
            region = region.in_whole_blocks(outwards=False)
            if not region.box.is_empty:
                region.fill(UNDEFINED_BYTE)

    @records_errors
    def glInvalidateTexImage(self, name: int, level: int) -> None:
        texture = RegionChecks(self.context).invalidation(name, level, None).texture
        for image in filter(self._spoils, texture.images_at(level)):
            for samples in alike_samples([image]):
                image.writable(samples)[...] = UNDEFINED_BYTE

    @records_errors
    def glInvalidateFramebuffer(self, target: int, count: int, attachments: Buffer) -> None:
        self._invalidate(self.context.framebuffer_at(target), count, attachments, _EVERYWHERE, [])

    @records_errors
    def glInvalidateSubFramebuffer(
        self, target: int, count: int, attachments: Buffer, x: int, y: int, width: int, height: int
    ) -> None:
        errors = [GL.INVALID_VALUE] if min(width, height) < 0 else []
        area = area_at(x, y, width, height)
        self._invalidate(self.context.framebuffer_at(target), count, attachments, area, errors)

    @records_errors
    def glInvalidateNamedFramebufferData(self, name: int, count: int, attachments: Buffer) -> None:
        errors: list[int] = []
        framebuffer = self.context.named_framebuffer(name, errors)
        self.context.refuse(errors)
        self._invalidate(framebuffer, count, attachments, _EVERYWHERE, [])

    def _invalidate(
        self, framebuffer: Framebuffer, count: int, attachments: Buffer, area: Area, errors: list[int]
    ) -> None:
        """No state of the pipeline applies, and an incomplete framebuffer need not be spared."""
        context, points = self.context, set[int]()
        if count < 0:
            errors.append(GL.INVALID_VALUE)
        for token in elements(attachments, "uint", count):
            if framebuffer.name:
                points.update(attachment_points(context, token, GL.INVALID_OPERATION, errors))
            elif token not in _WINDOW_PARTS and (context.es or token not in _WINDOW_COLORS):
                errors.append(GL.INVALID_ENUM)
        context.refuse(errors)
        for point in points & framebuffer.attachments.keys():
            attachment = framebuffer.attachments[point]
            image = attachment.image
            if (
                image
                and self._spoils(image)
                and not image.format.family
                and component_at(point) in components(image.format)
            ):
                spoil(attachment, point, area)

    def _spoils(self, image: Image | None) -> bool:
        """A level that was never touched is undefined already, and need not take memory."""
        is_touched = image is not None and image.store_level in image.store.levels
        return is_touched and self.context.choice(INVALIDATED_TEXELS) == "garbage"
