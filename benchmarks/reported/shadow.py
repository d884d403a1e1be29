"""What the faults know of the contexts.

Images, attachments and writes are recorded. Bindings and the state of the pipeline are asked of the driver
when a fault needs them, so that the frequent calls that set them need no wrapper.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from glconform.tables import Format, Tables

from . import enums as e
from .objects import Attachment, Image, Texture, Write
from .real import Real

if TYPE_CHECKING:
    from .shaders import Program
    from .texels import Snapshot


class Point(NamedTuple):
    """The last call that attached something at one point of a framebuffer."""

    name: int
    is_renderbuffer: bool
    level: int
    layer: int | None  # None for all that there are
    texture: Texture | None  # these two as they were at that time
    image: Image | None
    replaced: Attachment | None  # what was there until then


@dataclass
class FramebufferState:
    points: dict[int, Point] = field(default_factory=dict)
    draw_buffers: tuple[int, ...] = (e.COLOR_ATTACHMENT0,)
    read_buffer: int = e.COLOR_ATTACHMENT0


@dataclass
class Context:
    """What two sharing contexts each have for themselves."""

    is_second: bool = False
    held_error: int = 0
    framebuffers: dict[int, FramebufferState] = field(default_factory=dict)
    condition: tuple[int, int] | None = None  # the query and the mode of conditional rendering
    used_proxies: set[int] = field(default_factory=set)
    pending: list[Write] = field(default_factory=list)  # the last draw or run of clears, if nothing followed
    fetched: list[Texture] = field(default_factory=list)  # by the last shader that ran
    colour_masks: list[tuple[int, ...]] = field(default_factory=list)


class Shadow:
    def __init__(self, gl: Real, tables: Tables) -> None:
        self.gl = gl
        self.formats = tables.formats
        self.context = Context()  # the current one
        self.contexts = [self.context]
        self.textures: dict[int, Texture] = {}
        self.renderbuffers: dict[int, Texture] = {}
        self.generated_renderbuffers: set[int] = set()
        self.level_limits: dict[int, dict[int, int]] = {}  # by name, since they can be set before any image
        self.programs: dict[int, Program] = {}
        self.egl_images: dict[int, Attachment] = {}
        self.snapshots: dict[tuple[Texture, int, int], Snapshot] = {}  # only an armed fault takes any

    def forget_program(self) -> None:
        """Drop what outlasts a program's objects, so that the next one is judged by its own calls."""
        for context in self.contexts:
            context.used_proxies.clear()
            context.pending, context.fetched, context.colour_masks = [], [], []
        while self.snapshots:
            self.snapshots.popitem()[1].delete()

    def format_of(self, attachment: Attachment) -> Format | None:
        """None for a missing image or an unsized format."""
        return self.formats.get(attachment.image.format)

    def block(self, format: int) -> tuple[int, int, int] | None:
        """The size of a block, if the format is compressed."""
        row = self.formats.get(format)
        return row.block if row and row.family else None

    def base_level(self, texture: Texture) -> int:
        """As it was set."""
        return self.level_limits.get(texture.name, {}).get(e.TEXTURE_BASE_LEVEL, 0)

    def level_range(self, texture: Texture) -> range:
        """The levels of an immutable texture that can be sampled."""
        last = len(texture.images) - 1
        base = min(self.base_level(texture), last)
        top = self.level_limits.get(texture.name, {}).get(e.TEXTURE_MAX_LEVEL, last)
        return range(base, max(base, min(top, last)) + 1)

    def bound_name(self, target: int) -> int:
        binding = e.BINDINGS.get(e.TEXTURE_CUBE_MAP if target in e.CUBE_FACES else target)
        return self.gl.integer(binding) if binding else 0

    def bound_texture(self, target: int) -> Texture | None:
        return self.textures.get(self.bound_name(target))

    @contextmanager
    def on_unit(self, unit: int) -> Iterator[None]:
        active = self.gl.integer(e.ACTIVE_TEXTURE)
        self.gl.glActiveTexture(e.TEXTURE0 + unit)
        try:
            yield
        finally:
            self.gl.glActiveTexture(active)
