"""The state of a context, and the commands that touch no object."""

from __future__ import annotations

import ctypes
import functools
import itertools
from collections.abc import Callable
from typing import Concatenate, Generic, NamedTuple, ParamSpec, TypeVar

from glconform.runners.model.codecs import Blocks
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.framebuffers import Framebuffer
from glconform.runners.model.freedoms import Freedom
from glconform.runners.model.stores import Store
from glconform.runners.model.textures import Texture
from glconform.runners.profile import Profile
from glconform.runners.protocol import Buffer
from glconform.specs.tables import Format, Tables
from glconform.specs.tokens import GL

T = TypeVar("T")
P = ParamSpec("P")
Group = TypeVar("Group", bound="Commands")

# Table 8.19: each face's number, by its target.
CUBE_FACES = {GL.TEXTURE_CUBE_MAP_POSITIVE_X + face: face for face in range(6)}


class Names(Generic[T]):
    """A name space. A generated name has no object until it is first bound (§2.6.1.1)."""

    def __init__(self) -> None:
        self.used: set[int] = set()
        self.objects: dict[int, T] = {}

    def generate(self, count: int, out: Buffer) -> None:
        # Deleted names come back, as on real drivers, so a case's names do not depend on earlier cases.
        free = (name for name in itertools.count(1) if name not in self.used)
        for index in range(count):
            out[index] = next(free)
            self.used.add(out[index])

    def bind(self, name: int, create: Callable[[], T]) -> T:
        require(name in self.used, "the name was never generated, or has been deleted")
        if name not in self.objects:
            self.objects[name] = create()
        return self.objects[name]

    def delete(self, count: int, names: Buffer) -> list[T]:
        """Free the names, and return the objects that they had."""
        self.used.difference_update(names[:count])
        return [self.objects.pop(name) for name in names[:count] if name in self.objects]

    def __getitem__(self, name: int) -> T:
        require(name in self.objects, "there is no object of this name")
        return self.objects[name]


class ImageUnit(NamedTuple):
    texture: Texture
    level: int
    layer: int | None  # None if the whole level is bound
    access: int
    format: Format


class Context:
    def __init__(self, tables: Tables, profile: Profile) -> None:
        self.tables = tables
        self.profile = profile
        self.es = tables.api == "gles"
        self.formats = {token: format for token, format in tables.formats.items() if format.needs}
        self.targets = {token: target for token, target in tables.targets.items() if target.needs}
        self.error = GL.NO_ERROR

        self.textures = Names[Texture]()
        self.default_textures = {token: Texture(0, target) for token, target in self.targets.items()}
        proxies = {t.proxy: Texture(0, t, proxy=True) for t in self.targets.values() if t.proxy}
        self.bound_textures = self.default_textures | proxies
        # The targets that name a single image: the binding and the face of each.
        self.image_targets = {token: (token, 0) for token in self.bound_textures} | {
            token: (GL.TEXTURE_CUBE_MAP, face) for token, face in CUBE_FACES.items()
        }
        del self.image_targets[GL.TEXTURE_CUBE_MAP]
        self.image_unit: ImageUnit | None = None
        self.unfenced_stores: set[Store] = set()

        self.framebuffers = Names[Framebuffer]()
        self.default_framebuffer = Framebuffer(0)
        self.draw_framebuffer = self.read_framebuffer = self.default_framebuffer

        self.buffers = Names[bytearray]()
        self.bound_buffers: dict[int, bytearray] = {}

        self.enabled = {GL.SCISSOR_TEST: False, GL.FRAMEBUFFER_SRGB: self.es, GL.DITHER: True}
        self.scissor = (0, 0, 0, 0)
        self.alignments = {GL.PACK_ALIGNMENT: 4, GL.UNPACK_ALIGNMENT: 4}

    def choice(self, freedom: Freedom) -> str:
        return self.profile.choices.get(freedom.name, freedom.values[0])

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

    def view_class(self, format: Format) -> str:
        """The name of the format's class in table 8.22, or an empty one."""
        name = format.view_class
        return name if name and self.tables.view_classes[name].needs else ""

    def compatible(self, first: Format, second: Format) -> bool:
        """§8.18."""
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
            group.context.error = group.context.error or error.code

    return recording


def deliver(data: Blocks, out: Buffer) -> None:
    """Copy a result to client memory."""
    require(ctypes.sizeof(out) >= data.size, "the result does not fit its buffer")
    ctypes.memmove(out, data.tobytes(), data.size)


class ContextCommands(Commands):
    def glGetError(self) -> int:
        error, self.context.error = self.context.error, GL.NO_ERROR
        return error

    def glEnable(self, cap: int) -> None:
        require(cap in self.context.enabled, "the model lacks this capability")
        self.context.enabled[cap] = True

    def glDisable(self, cap: int) -> None:
        require(cap in self.context.enabled, "the model lacks this capability")
        self.context.enabled[cap] = False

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
