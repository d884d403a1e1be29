"""The state of a context, and what every group of commands builds on."""

from __future__ import annotations

import copy
import ctypes
import functools
from collections.abc import Callable
from typing import Any, Concatenate, ParamSpec, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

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
from glconform.runners.model.pipeline import Pipeline, Query
from glconform.runners.model.pixel_storage import initial_modes
from glconform.runners.model.renderbuffers import Renderbuffer
from glconform.runners.model.sampler_state import Parameters
from glconform.runners.model.stores import Image, Store
from glconform.runners.model.textures import Texture
from glconform.runners.model.visibility import ShareGroup
from glconform.runners.profile import Profile
from glconform.runners.protocol import Buffer
from glconform.tables import Format, Tables
from glconform.tables.tokens import GL

P = ParamSpec("P")
Group = TypeVar("Group", bound="Commands")

# Table 8.19: each face's number, by its target.
CUBE_FACES = {GL.TEXTURE_CUBE_MAP_POSITIVE_X + face: face for face in range(6)}
FRAMEBUFFER_TARGETS = (GL.FRAMEBUFFER, GL.DRAW_FRAMEBUFFER, GL.READ_FRAMEBUFFER)
_INITIALLY_OFF = (
    GL.RASTERIZER_DISCARD,
    GL.CULL_FACE,
    GL.SCISSOR_TEST,
    GL.SAMPLE_MASK,
    GL.STENCIL_TEST,
    GL.DEPTH_TEST,
    GL.COLOR_LOGIC_OP,
)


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

        # What a second context shares (§5).
        self.share_group = ShareGroup()
        self.textures = Names[Texture](self.dialect.names)
        self.samplers = Names[Parameters](self.dialect.names)
        self.renderbuffers = Names[Renderbuffer](self.dialect.names)
        self.buffers = Names[bytearray](self.dialect.names)
        self.unfenced_stores: set[Store] = set()
        self._make_own_state()

    def _make_own_state(self) -> None:
        self.errors: list[int] = []

        self.default_textures = {token: Texture(0, target) for token, target in self.targets.items()}
        for texture in self.default_textures.values():
            texture.retain()  # for its binding
        proxies = {t.proxy: Texture(0, t, proxy=True) for t in self.targets.values() if t.proxy}
        self.bound_textures = self.default_textures | proxies
        # The targets that name a single image: the binding and the face of each.
        self.image_targets = {token: (token, 0) for token in self.bound_textures} | {
            token: (GL.TEXTURE_CUBE_MAP, face) for token, face in CUBE_FACES.items()
        }
        del self.image_targets[GL.TEXTURE_CUBE_MAP]
        self.image_bindings = ImageBindings(self.profile)
        self.bound_samplers: dict[int, Parameters] = {}  # by unit
        self.bound_renderbuffer: Renderbuffer | None = None
        self.bound_buffers: dict[int, bytearray] = {}

        self.framebuffers = Names[Framebuffer](self.dialect.names)
        self.default_framebuffer = self.new_framebuffer(0)
        self.draw_framebuffer = self.read_framebuffer = self.default_framebuffer
        self.rendered_levels = WeakKeyDictionary[Store, set[int]]()  # since the last TextureBarrier

        self.vertex_arrays = Names[None](self.dialect.names)
        self.vertex_array = 0
        self.queries = Names[Query](self.dialect.names)

        self.enabled = dict.fromkeys(_INITIALLY_OFF, False) | {GL.FRAMEBUFFER_SRGB: self.es, GL.DITHER: True}
        self.pipeline = Pipeline(self.limits.draw_buffers)
        self.pixel_modes = initial_modes(self.profile)

    def sibling(self) -> Context:
        """A new context of the same driver and share group."""
        sibling = copy.copy(self)
        sibling._make_own_state()
        return sibling

    def release_objects(self) -> None:
        """As the context is destroyed. What has a name, or is bound in another one, lives on (§5.1.1)."""
        for texture in self.default_textures.values():
            self.bind_texture(texture)
        self.bind_renderbuffer(None)
        self.image_bindings.clear()
        for framebuffer in self.framebuffers.objects.values():
            framebuffer.detach_all()

    # A binding keeps its object alive, if another context deletes the name (§5.1.3).

    def bind_texture(self, texture: Texture) -> None:
        texture.retain()
        texture.refresh()
        self.bound_textures[texture.target.token].release()
        self.bound_textures[texture.target.token] = texture

    def bind_renderbuffer(self, renderbuffer: Renderbuffer | None) -> None:
        if renderbuffer:
            renderbuffer.texture.retain()
            renderbuffer.texture.refresh()
        if self.bound_renderbuffer:
            self.bound_renderbuffer.texture.release()
        self.bound_renderbuffer = renderbuffer

    def note_rendering(self, image: Image) -> None:
        self.rendered_levels.setdefault(image.store, set()).add(image.store_level)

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


def elements(array: Buffer | bytes, kind: str, count: int) -> list[Any]:
    """The first 32-bit elements behind a pointer. `kind` is float, int or uint."""
    return np.frombuffer(memoryview(array), f"<{kind[0]}4", count).tolist() if count > 0 else []


def deliver(data: Blocks, out: Buffer) -> None:
    """Copy a result to client memory."""
    require(ctypes.sizeof(out) >= data.size, "the result does not fit its buffer")
    ctypes.memmove(out, data.tobytes(), data.size)
