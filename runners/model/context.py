"""The state of a context, and the commands that touch no object."""

from __future__ import annotations

import ctypes
import functools
from collections.abc import Callable
from typing import Concatenate, ParamSpec, TypeVar

from glconform.runners.model.codecs import Blocks
from glconform.runners.model.dialect import Dialect, choice
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.framebuffers import Framebuffer
from glconform.runners.model.freedoms import Freedom
from glconform.runners.model.image_bindings import ImageBindings
from glconform.runners.model.limits import Limits
from glconform.runners.model.names import Names
from glconform.runners.model.offerings import (
    offered_formats,
    offered_targets,
    renderbuffer_formats,
    stand_ins,
    unviewable_formats,
    view_classes,
)
from glconform.runners.model.renderbuffers import Renderbuffer
from glconform.runners.model.stores import Store
from glconform.runners.model.textures import Texture
from glconform.runners.profile import Profile
from glconform.runners.protocol import Buffer
from glconform.tables import Format, Tables
from glconform.tables.tokens import GL

P = ParamSpec("P")
Group = TypeVar("Group", bound="Commands")

# Table 8.19: each face's number, by its target.
CUBE_FACES = {GL.TEXTURE_CUBE_MAP_POSITIVE_X + face: face for face in range(6)}
FRAMEBUFFER_TARGETS = (GL.FRAMEBUFFER, GL.DRAW_FRAMEBUFFER, GL.READ_FRAMEBUFFER)


class Context:
    """`profile` has been completed. `formats` and `targets` hold only what it offers."""

    def __init__(self, tables: Tables, profile: Profile) -> None:
        self.tables = tables
        self.profile = profile
        self.es = tables.api == "gles"
        self.dialect = Dialect(profile)
        self.limits = Limits(tables, profile)
        self.formats = offered_formats(tables, profile)
        self.renderbuffer_formats = renderbuffer_formats(tables, profile, self.formats)
        self.stand_ins = stand_ins(profile, self.renderbuffer_formats)
        self.targets = offered_targets(tables, profile)
        self.view_classes = view_classes(tables, profile, self.formats)
        self.unviewable_formats = unviewable_formats(profile, self.formats)
        self.errors: list[int] = []

        self.textures = Names[Texture](self.dialect.names)
        self.default_textures = {token: Texture(0, target) for token, target in self.targets.items()}
        proxies = {t.proxy: Texture(0, t, proxy=True) for t in self.targets.values() if t.proxy}
        self.bound_textures = self.default_textures | proxies
        # The targets that name a single image: the binding and the face of each.
        self.image_targets = {token: (token, 0) for token in self.bound_textures} | {
            token: (GL.TEXTURE_CUBE_MAP, face) for token, face in CUBE_FACES.items()
        }
        del self.image_targets[GL.TEXTURE_CUBE_MAP]
        self.image_bindings = ImageBindings(profile)
        self.unfenced_stores: set[Store] = set()

        self.renderbuffers = Names[Renderbuffer](self.dialect.names)
        self.bound_renderbuffer: Renderbuffer | None = None

        self.framebuffers = Names[Framebuffer](self.dialect.names)
        self.default_framebuffer = self.new_framebuffer(0)
        self.draw_framebuffer = self.read_framebuffer = self.default_framebuffer

        self.vertex_arrays = Names[None](self.dialect.names)
        self.vertex_array = 0

        self.buffers = Names[bytearray](self.dialect.names)
        self.bound_buffers: dict[int, bytearray] = {}

        self.enabled = {GL.SCISSOR_TEST: False, GL.FRAMEBUFFER_SRGB: self.es, GL.DITHER: True}
        self.scissor = (0, 0, 0, 0)
        self.alignments = {GL.PACK_ALIGNMENT: 4, GL.UNPACK_ALIGNMENT: 4}

    def choice(self, freedom: Freedom) -> str:
        return choice(self.profile, freedom)

    def refuse(self, errors: list[int]) -> None:
        """Raise one of the errors that apply to a call, if any does."""
        if errors:
            order = self.dialect.error_order
            preferred = errors[-1] if order == "last" else getattr(GL, order, errors[0])
            raise GLError(preferred if preferred in errors else errors[0])

    def record(self, error: int) -> None:
        """§2.3.1."""
        if not self.errors or (self.dialect.has_several_flags and error not in self.errors):
            self.errors.append(error)

    def new_framebuffer(self, name: int) -> Framebuffer:
        return Framebuffer(name, self.dialect, self.limits)

    def texture_and_face(self, target: int) -> tuple[Texture, int]:
        require(target in self.image_targets, "the target names no texture image")
        binding, face = self.image_targets[target]
        return self.bound_textures[binding], face

    def framebuffer_at(self, target: int) -> Framebuffer:
        if target == GL.READ_FRAMEBUFFER:
            return self.read_framebuffer
        if target in (GL.FRAMEBUFFER, GL.DRAW_FRAMEBUFFER):
            return self.draw_framebuffer
        raise GLError(GL.INVALID_ENUM)

    def named_framebuffer(self, name: int, errors: list[int]) -> Framebuffer:
        """For a command that takes zero for the default framebuffer."""
        if name and name not in self.framebuffers.objects:
            errors.append(GL.INVALID_OPERATION)
        return self.framebuffers.objects.get(name, self.default_framebuffer)

    def completeness_errors(self, *framebuffers: Framebuffer) -> list[int]:
        """Of a command that renders to these or reads from them (§9.4.4)."""
        is_complete = all(each.status(self.es) == GL.FRAMEBUFFER_COMPLETE for each in framebuffers)
        return [] if is_complete else [GL.INVALID_FRAMEBUFFER_OPERATION]

    def view_class(self, format: Format) -> str:
        """The name of the format's class in table 8.22, or an empty one."""
        return self.view_classes.get(format.token, "")

    def compatible(self, first: Format, second: Format) -> bool:
        """§8.18 and §18.3.2."""
        return first is second or self.view_class(first) == self.view_class(second) != ""


class Commands:
    """A group of GL commands. A method has the name of the function that it implements."""

    def __init__(self, context: Context) -> None:
        self.context = context


def records_errors(command: Callable[Concatenate[Group, P], None]) -> Callable[Concatenate[Group, P], None]:
    """Turn a GLError into the error flag (§2.3.1). A command raises one before it changes any state."""

    @functools.wraps(command)
    def recording(group: Group, /, *args: P.args, **kwargs: P.kwargs) -> None:
        try:
            command(group, *args, **kwargs)
        except GLError as error:
            group.context.record(error.code)

    return recording


def deliver(data: Blocks, out: Buffer) -> None:
    """Copy a result to client memory."""
    require(ctypes.sizeof(out) >= data.size, "the result does not fit its buffer")
    ctypes.memmove(out, data.tobytes(), data.size)


class ContextCommands(Commands):
    def glGetError(self) -> int:
        errors = self.context.errors
        return errors.pop() if errors else GL.NO_ERROR

    def glEnable(self, cap: int) -> None:
        self._switch(cap, True)

    def glDisable(self, cap: int) -> None:
        self._switch(cap, False)

    def _switch(self, cap: int, is_on: bool) -> None:
        require(cap in self.context.enabled, "the model lacks this capability")
        require(
            cap != GL.FRAMEBUFFER_SRGB or self.context.dialect.has_srgb_switch,
            "the driver has no sRGB switch",
        )
        self.context.enabled[cap] = is_on

    def glScissor(self, x: int, y: int, width: int, height: int) -> None:
        require(min(x, y, width, height) >= 0, "the model takes no negative scissor box")
        self.context.scissor = (x, y, width, height)

    def glPixelStorei(self, pname: int, param: int) -> None:
        require(pname in self.context.alignments, "the model has no pixel storage modes but the alignments")
        self.context.alignments[pname] = param

    def glMemoryBarrier(self, barriers: int) -> None:
        require(barriers, "the barrier has no bits")
        while self.context.unfenced_stores:
            self.context.unfenced_stores.pop().unfenced.clear()
