"""Framebuffer objects: their attachments, their parameters and their status."""

from __future__ import annotations

from glconform.runners.model import completeness
from glconform.runners.model.attached import Attachment
from glconform.runners.model.dialect import Dialect
from glconform.runners.model.limits import Limits
from glconform.runners.model.textures import Texture
from glconform.tables.tokens import GL

# The parameters that have a limit, in the order of `Limits.framebuffer` (§9.2.1).
BOUNDED_DEFAULTS = (
    GL.FRAMEBUFFER_DEFAULT_WIDTH,
    GL.FRAMEBUFFER_DEFAULT_HEIGHT,
    GL.FRAMEBUFFER_DEFAULT_LAYERS,
    GL.FRAMEBUFFER_DEFAULT_SAMPLES,
)
_DEFAULT_FIXED_SAMPLE_LOCATIONS = 0x9314  # a suite need not have this token


class Framebuffer:
    def __init__(self, name: int, dialect: Dialect, limits: Limits) -> None:
        self.name = name
        self.attachments: dict[int, Attachment] = {}  # by attachment point
        self.attached_by_layer: set[int] = set()  # the points last set by FramebufferTextureLayer
        self.defaults = dict.fromkeys((*BOUNDED_DEFAULTS, _DEFAULT_FIXED_SAMPLE_LOCATIONS), 0)
        self.draw_buffers = [GL.COLOR_ATTACHMENT0]  # those that follow are NONE
        self.read_buffer = GL.COLOR_ATTACHMENT0
        self._dialect, self._limits = dialect, limits

    def attach(self, point: int, attachment: Attachment | None) -> None:
        self.attached_by_layer.discard(point)
        if attachment:
            attachment.texture.retain()
            attachment.texture.refresh()
        if previous := self.attachments.pop(point, None):
            previous.texture.release()
        if attachment:
            self.attachments[point] = attachment

    def detach(self, texture: Texture) -> None:
        for point, attachment in list(self.attachments.items()):
            if attachment.texture is texture:
                self.attach(point, None)

    def detach_all(self) -> None:
        for point in list(self.attachments):
            self.attach(point, None)

    def source(self, point: int) -> Attachment | None:
        """What a read takes: of the depth, of the stencil, or for COLOR_ATTACHMENT0 of the read buffer."""
        return self.attachments.get(self.read_buffer if point == GL.COLOR_ATTACHMENT0 else point)

    def color_destinations(self) -> dict[int, Attachment]:
        """By the number of each draw buffer that has an image."""
        attached = self.attachments
        return {index: attached[point] for index, point in enumerate(self.draw_buffers) if point in attached}

    def common_layers(self) -> int:
        """How many layers all attachments have (§9.2)."""
        counts = (each.existing_image().size[2] if each.layered else 1 for each in self.attachments.values())
        return min(counts, default=1)

    def common_area(self) -> tuple[int, int]:
        """The width and height that all attachments have (§9.2)."""
        sizes = [each.existing_image().size for each in self.attachments.values()]
        return min(size[0] for size in sizes), min(size[1] for size in sizes)

    def status(self, es: bool) -> int:
        """§9.4.2, ES §9.4.2."""
        dialect = self._dialect
        if not self.name:
            return GL.FRAMEBUFFER_COMPLETE if dialect.has_default_framebuffer else GL.FRAMEBUFFER_UNDEFINED
        if dialect.avoids_misplaced_formats and completeness.has_misplaced_format(self.attachments):
            return GL.FRAMEBUFFER_UNSUPPORTED
        broken = self._broken_rules(es)
        if not broken:
            return GL.FRAMEBUFFER_COMPLETE
        order = dialect.status_order
        return broken[0] if order == "first" else broken[-1] if order == "last" else broken[:2][-1]

    def _broken_rules(self, es: bool) -> list[int]:
        attached, dialect, limits = self.attachments, self._dialect, self._limits
        has_size = (
            self.defaults[GL.FRAMEBUFFER_DEFAULT_WIDTH] and self.defaults[GL.FRAMEBUFFER_DEFAULT_HEIGHT]
        )
        is_broken = {
            GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT: not attached and not has_size,
            GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT: not all(
                completeness.is_attachment_complete(each, point, dialect, limits)
                for point, each in attached.items()
            ),
            GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE: completeness.samples_differ(attached, dialect),
            GL.FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS: completeness.layers_differ(attached),
            GL.FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER: any(map(self._misses, self.draw_buffers)),
            GL.FRAMEBUFFER_INCOMPLETE_READ_BUFFER: self._misses(self.read_buffer),
            GL.FRAMEBUFFER_UNSUPPORTED: completeness.is_unsupported(attached, es, dialect, limits),
        }
        return [status for status in is_broken if is_broken[status]]

    def _misses(self, buffer: int) -> bool:
        """GL 4.0 §4.4.4."""
        return self._dialect.needs_color_buffer and buffer != GL.NONE and buffer not in self.attachments
