"""What a clear, a draw, a blit or an upload acts on. Each is worked out once, for all the faults."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from . import enums as e
from . import shaders
from .framebuffers import Framebuffer
from .objects import Attachment, Rectangle, Write, intersection

if TYPE_CHECKING:
    from .call import Call

_T = TypeVar("_T")
_VALUE_TYPES: dict[str, Any] = {"uiv": ctypes.c_uint, "iv": ctypes.c_int, "fv": ctypes.c_float}
_ASPECTS = {e.DEPTH_ATTACHMENT: e.DEPTH_BUFFER_BIT, e.STENCIL_ATTACHMENT: e.STENCIL_BUFFER_BIT}
_BUFFER_BITS = {
    e.COLOR: e.COLOR_BUFFER_BIT,
    e.DEPTH: e.DEPTH_BUFFER_BIT,
    e.STENCIL: e.STENCIL_BUFFER_BIT,
    e.DEPTH_STENCIL: e.DEPTH_BUFFER_BIT | e.STENCIL_BUFFER_BIT,
}
TESTS = {e.DEPTH_ATTACHMENT: e.DEPTH_TEST, e.STENCIL_ATTACHMENT: e.STENCIL_TEST}


class _once(Generic[_T]):
    """functools.cached_property without the lock that it takes before Python 3.12."""

    def __init__(self, compute: Callable[[Work], _T]) -> None:
        self._compute = compute

    def __get__(self, work: Work, owner: type) -> _T:
        value = work.__dict__[self._compute.__name__] = self._compute(work)
        return value


class Blit(NamedTuple):
    """Of colour, to one draw buffer."""

    source: Attachment
    destination: Attachment
    source_box: tuple[int, ...]  # two corners
    box: tuple[int, ...]
    area: Rectangle  # what is written

    @property
    def is_resolve(self) -> bool:
        return self.source.texture.is_multisampled and not self.destination.texture.is_multisampled

    @property
    def is_plain_copy(self) -> bool:
        """Neither converted, resolved, scaled nor flipped."""
        sizes = {(x1 - x0, y1 - y0) for x0, y0, x1, y1 in (self.source_box, self.box)}
        return (
            len(sizes) == 1
            and self.source.image.format == self.destination.image.format
            and not self.is_resolve
        )


class Region(NamedTuple):
    to: Attachment
    area: Rectangle
    is_whole: bool  # all of `to`


class Work:
    """Each attribute makes sense only for the calls that it names."""

    def __init__(self, call: Call) -> None:
        self._name, self._args, self._shadow, self._gl = call.name, call.args, call.shadow, call.gl

    def _framebuffer(self, target: int, argument: int) -> Framebuffer:
        if "Named" in self._name:
            return Framebuffer(self._shadow, self._args[argument], None)
        return Framebuffer.bound(self._shadow, target)

    @_once
    def draw_framebuffer(self) -> Framebuffer:
        return self._framebuffer(e.DRAW_FRAMEBUFFER, int("Blit" in self._name))

    @_once
    def read_framebuffer(self) -> Framebuffer:
        return self._framebuffer(e.READ_FRAMEBUFFER, 0)

    @_once
    def source(self) -> Attachment | None:
        """The read buffer."""
        return self.read_framebuffer.read_attachment()

    @_once
    def colours(self) -> dict[int, Attachment]:
        """By the index of the draw buffer."""
        return {} if self._name == "glDispatchCompute" else self.draw_framebuffer.drawn_attachments()

    @_once
    def depth_stencil(self) -> dict[int, Attachment]:
        return (
            {}
            if self._name == "glDispatchCompute"
            else self.draw_framebuffer.attachments(e.DEPTH_STENCIL_POINTS)
        )

    @_once
    def scissor(self) -> Rectangle | None:
        return self._gl.four("glGetIntegerv", e.SCISSOR_BOX) if self._gl.is_enabled(e.SCISSOR_TEST) else None

    @_once
    def fails_condition(self) -> bool:
        condition = self._shadow.context.condition
        if not condition:
            return False
        has_passed = bool(self._gl.ask("glGetQueryObjectuiv", condition[0], e.QUERY_RESULT))
        return has_passed == (condition[1] in e.INVERTED_CONDITIONS)

    @_once
    def _is_discarded(self) -> bool:
        return self._gl.is_enabled(e.RASTERIZER_DISCARD)

    def _visible(self, area: Rectangle) -> Rectangle:
        return intersection(area, self.scissor) if self.scissor else area

    def colour_mask(self, index: int) -> tuple[int, ...]:
        return self._gl.four("glGetIntegeri_v", e.COLOR_WRITEMASK, index)

    def _clear_colour(self) -> tuple[float, ...]:
        if self._name == "glClear":
            values = (ctypes.c_float * 4)()
            self._gl.glGetFloatv(e.COLOR_CLEAR_VALUE, values)
            return tuple(values)
        kind = next((kind for suffix, kind in _VALUE_TYPES.items() if self._name.endswith(suffix)), None)
        if not (kind and self._args[-1]):
            return ()
        return tuple(ctypes.cast(self._args[-1], ctypes.POINTER(kind))[:4])

    @_once
    def wanted_clears(self) -> list[Write]:
        """Of a clear, as if there were no conditional rendering."""
        if self._name == "glClear":
            bits, only = self._args[0], None
        else:
            buffer, only = self._args[1:3] if "Named" in self._name else self._args[:2]
            bits = _BUFFER_BITS.get(buffer, 0)
        if bits & ~e.ALL_BUFFER_BITS or self._is_discarded:
            return []
        writes = []
        for index, to in self.colours.items() if bits & e.COLOR_BUFFER_BIT else ():
            if only in (None, index) and any(mask := self.colour_mask(index)):
                is_whole = all(mask) and self._visible(to.area) == to.area
                point = self.draw_framebuffer.draw_buffer(index)
                writes.append(Write("clear", to, is_whole, point, self._clear_colour()))
        for point, to in self.depth_stencil.items():
            if bits & _ASPECTS[point] and not only:
                is_depth = point == e.DEPTH_ATTACHMENT
                opened = self._gl.integer(e.DEPTH_WRITEMASK if is_depth else e.STENCIL_WRITEMASK) & 0xFF
                if opened:
                    is_whole = (is_depth or opened == 0xFF) and self._visible(to.area) == to.area
                    writes.append(Write("clear", to, is_whole, point))
        return [write for write in writes if write.to.image.width]

    @_once
    def rendered(self) -> list[Write]:
        """Of a clear or a shader's run."""
        if self.fails_condition:
            return []
        if "Clear" in self._name:
            return self.wanted_clears
        if self._is_discarded:
            return []
        framebuffer = self.draw_framebuffer
        writes = [
            Write("draw", to, point=framebuffer.draw_buffer(index)) for index, to in self.colours.items()
        ]
        for point, to in self.depth_stencil.items():
            if self._gl.is_enabled(TESTS[point]):
                writes.append(Write("draw", to, point=point))
        return writes

    @_once
    def _program_name(self) -> int:
        return 0 if "Clear" in self._name else self._gl.integer(e.CURRENT_PROGRAM)

    @_once
    def program(self) -> shaders.Program:
        return shaders.program(self._shadow, self._program_name)

    @_once
    def sampled(self) -> list[shaders.Sampled]:
        """Of a shader's run: the textures that its samplers point at."""
        return shaders.sampled(self._shadow, self._program_name)

    @_once
    def fetched(self) -> list[shaders.Sampled]:
        """Those of them that are immutable, and whose texels it reads."""
        return [each for each in self.sampled if each.texture.is_immutable and each.reads_texels]

    @_once
    def images(self) -> list[shaders.BoundImage]:
        return shaders.bound_images(self._shadow, self._program_name)

    @_once
    def blits(self) -> list[Blit]:
        *corners, bits, _ = self._args[-10:]
        source = self.source
        if not (bits & e.COLOR_BUFFER_BIT and source and source.image.width) or self.fails_condition:
            return []
        x0, y0, x1, y1 = box = tuple(corners[4:])
        area = self._visible((min(x0, x1), min(y0, y1), abs(x1 - x0), abs(y1 - y0)))
        # Of a layered attachment, a blit takes only the first layer.
        source, *destinations = (each._replace(is_layered=False) for each in (source, *self.colours.values()))
        blits = [
            Blit(source, to, tuple(corners[:4]), box, intersection(area, to.area)) for to in destinations
        ]
        return [blit for blit in blits if all(blit.area[2:])]

    @_once
    def region(self) -> Region | None:
        """Of an upload, a copy from the framebuffer, or ClearTexSubImage."""
        name, (first, level, *rest) = self._name, self._args
        is_named = "Texture" in name or "Clear" in name
        texture = self._shadow.textures.get(first) if is_named else self._shadow.bound_texture(first)
        if not texture or level not in texture.images:
            return None
        count = 3 if "Clear" in name else int(name[-2])
        x, y, z = (*rest[:count], 0, 0)[:3]
        width, height, depth = (*(rest[count + 2 :] if "Copy" in name else rest[count : 2 * count]), 1, 1)[:3]
        if texture.target == e.TEXTURE_1D_ARRAY:
            y, z, height, depth = 0, y, 1, height
        elif not is_named and first in e.CUBE_FACES:
            z = first - e.CUBE_FACES[0]
        if min(width, height, depth) <= 0:
            return None
        to = Attachment(texture, level, z) if depth == 1 else texture.level(level)
        area = (x, y, width, height)
        return Region(to, area, area == to.area and depth == len(to.store_slices))
