"""Which pixels of a framebuffer a rendering command reaches (§9.2, §14.9.2)."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from glconform.runners.model.attached import Attachment
from glconform.runners.model.context import Context
from glconform.runners.model.framebuffers import Framebuffer
from glconform.tables.tokens import GL


class Area(NamedTuple):
    left: int
    bottom: int
    right: int
    top: int

    @property
    def is_empty(self) -> bool:
        return self.right <= self.left or self.top <= self.bottom

    @property
    def cells(self) -> tuple[slice, slice, slice]:
        """Its place in every slice of an array. It must not reach below zero."""
        return slice(None), slice(self.bottom, self.top), slice(self.left, self.right)

    def within(self, other: Area) -> Area:
        left, bottom = max(self.left, other.left), max(self.bottom, other.bottom)
        right, top = min(self.right, other.right), min(self.top, other.top)
        return Area(left, bottom, max(left, right), max(bottom, top))


def area_at(x: int, y: int, width: int, height: int) -> Area:
    return Area(x, y, x + width, y + height)


def area_of(attachment: Attachment) -> Area:
    return Area(0, 0, *attachment.existing_image().size[:2])


def reached(context: Context, framebuffer: Framebuffer, used: Iterable[Attachment], area: Area) -> Area:
    """The part of `area` in which a command acts on the attachments that it uses."""
    for each in (
        used if context.dialect.outside_common_area == "written" else framebuffer.attachments.values()
    ):
        area = area.within(area_of(each))
    return area.within(area_at(*context.pipeline.scissor)) if context.enabled[GL.SCISSOR_TEST] else area
