"""Direct GL calls on a model that has a given profile."""

from __future__ import annotations

import ctypes
import json
from importlib.resources import files
from typing import Any

import numpy as np

from glconform.runners.model import Model
from glconform.runners.profile import Profile
from glconform.tables import APIS, Tables
from glconform.tables.tokens import GL

TABLES = {
    api: Tables.from_json(json.loads((files("glconform.generated_tests") / api / "tables.json").read_text()))
    for api in APIS
}
ENUM, VALUE, OPERATION = GL.INVALID_ENUM, GL.INVALID_VALUE, GL.INVALID_OPERATION
COLOR, DEPTH, STENCIL = GL.COLOR_ATTACHMENT0, GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT


def profile_of(driver: str, **fields: Any) -> Profile:
    """`driver` is an API, a version and any extensions: "gl 4.2 ARB_texture_view"."""
    api, version, *extensions = driver.split()
    return Profile(api, False, "", "", "", version, frozenset(extensions), {})._replace(**fields)


class Driver:
    """Each GL function is an attribute that returns the call's error. A new framebuffer is bound."""

    def __init__(self, profile: Profile | str, **fields: Any) -> None:
        if isinstance(profile, str):
            profile = profile_of(profile, **fields)
        self.model = Model(TABLES[profile.api], profile)
        self.BindFramebuffer(GL.FRAMEBUFFER, self.name("Framebuffers"))

    def raw(self, name: str) -> Any:
        return self.model.function(f"gl{name}") or self.model.function(f"gl{name}OES")

    def __getattr__(self, name: str) -> Any:
        def call(*arguments: object) -> int:
            self.raw(name)(*arguments)
            return int(self.raw("GetError")())

        return call

    def name(self, kind: str = "Textures") -> int:
        names = (ctypes.c_uint * 1)()
        self.raw(f"Gen{kind}")(1, names)
        return int(names[0])

    def ask(self, query: str, *arguments: int) -> int | str:
        out = (ctypes.c_int * 1)(-1)
        error = getattr(self, query)(*arguments, out)
        return f"error {error:#x}" if error else int(out[0])

    def bind(self, target: int) -> int:
        name = self.name()
        self.BindTexture(target, name)
        return name

    def store(self, target: int, format: int, *size: int, levels: int = 1) -> int:
        """The error of TexStorage* on a new texture, or on a proxy. `levels` also serves as samples."""
        tables = self.model.context.tables
        if target in tables.targets:
            self.last = self.bind(target)
        if any(row.multisample and target in (row.token, row.proxy) for row in tables.targets.values()):
            return int(getattr(self, f"TexStorage{len(size)}DMultisample")(target, levels, format, *size, 1))
        return int(getattr(self, f"TexStorage{len(size)}D")(target, levels, format, *size))

    def texture(self, target: int, format: int, *size: int, levels: int = 1) -> int:
        assert self.store(target, format, *size, levels=levels) == GL.NO_ERROR
        return int(self.last)

    def flat(self, format: int = GL.RGBA8, levels: int = 1) -> int:
        return self.texture(GL.TEXTURE_2D, format, 4, 4, levels=levels)

    def cube(self) -> int:
        return self.texture(GL.TEXTURE_CUBE_MAP, GL.RGBA8, 4, 4)

    def view(self, original: int, format: int = GL.RGBA8, first: int = 0, levels: int = 1) -> int:
        """The error of making a 2D view."""
        self.last = self.name()
        return int(self.TextureView(self.last, GL.TEXTURE_2D, original, format, first, levels, 0, 1))

    def attach(self, texture: int, level: int = 0, point: int = COLOR, textarget: int = GL.TEXTURE_2D) -> int:
        return int(self.FramebufferTexture2D(GL.FRAMEBUFFER, point, textarget, texture, level))

    def attach_layer(self, texture: int, layer: int, level: int = 0) -> int:
        return int(self.FramebufferTextureLayer(GL.FRAMEBUFFER, COLOR, texture, level, layer))

    def attach_past_a_view(self) -> int:
        assert self.view(self.flat(levels=3)) == GL.NO_ERROR
        return self.attach(self.last, 1)

    def attached(self, pname: str, point: int = COLOR) -> int | str:
        token = getattr(GL, f"FRAMEBUFFER_ATTACHMENT_{pname}")
        return self.ask("GetFramebufferAttachmentParameteriv", GL.FRAMEBUFFER, point, token)

    def level(self, target: int, pname: int) -> int | str:
        return self.ask("GetTexLevelParameteriv", target, 0, pname)

    def status(self, **formats: int) -> int:
        """After attaching a new texture of each format, to `color`, `depth` or `stencil`."""
        for point, format in formats.items():
            assert not self.attach(
                self.flat(format), 0, {"color": COLOR, "depth": DEPTH, "stencil": STENCIL}[point]
            )
        return int(self.raw("CheckFramebufferStatus")(GL.FRAMEBUFFER))


def uints(*values: int) -> Any:
    return (ctypes.c_uint * len(values))(*values)


def floats(*values: float) -> Any:
    return (ctypes.c_float * len(values))(*values)


class Painter(Driver):
    """A driver with short ways to fill, draw to and read textures. Keywords are choices."""

    def __init__(self, driver: str = "gl 4.6", **choices: str) -> None:
        super().__init__(driver, choices=choices)
        self.probes: Any = self.model.probes
        self.PixelStorei(GL.PACK_ALIGNMENT, 1)
        self.PixelStorei(GL.UNPACK_ALIGNMENT, 1)
        self.Disable(GL.DITHER)

    def transfer(self, format: int) -> tuple[int, int]:
        row = self.model.context.formats[format]
        return row.pixel_format, row.pixel_type

    def image(self, format: int, data: Any, height: int = 1) -> int:
        """A complete 2D texture of these bytes, left bound."""
        data = bytes(data)
        width = len(data) // self.model.context.formats[format].bytes // height
        name = self.texture(GL.TEXTURE_2D, format, width, height)
        assert not self.TexSubImage2D(GL.TEXTURE_2D, 0, 0, 0, width, height, *self.transfer(format), data)
        for pname in (GL.TEXTURE_MIN_FILTER, GL.TEXTURE_MAG_FILTER):
            self.TexParameteri(GL.TEXTURE_2D, pname, GL.NEAREST)
        return name

    def bytes_of(self, name: int, level: int = 0) -> list[int]:
        return list(self.model.context.textures[name].images[level].blocks().tobytes())

    def framebuffer(self, target: int, attached: dict[int, int]) -> None:
        """Bind a new one, with a texture at each point."""
        self.BindFramebuffer(target, self.name("Framebuffers"))
        for point, name in attached.items():
            textarget = self.model.context.textures[name].target.token
            assert not self.FramebufferTexture2D(target, point, textarget, name, 0)

    def fragments(self, *outputs: Any, depth: float = 0.5, kind: str = "float") -> None:
        """Draw one row. Each output has a number for each pixel, which is its every component."""
        values = np.array(outputs, f"{kind[0]}4").repeat(4)
        self.probes.draw_fragments(kind, (len(outputs[0]), 1, len(outputs)), depth, values.tobytes())

    def probe(self, probe: str, *arguments: Any, cells: int = 1, kind: str = "float") -> Any:
        """The four words of each cell."""
        out = (ctypes.c_uint * (4 * cells))()
        getattr(self.probes, probe)(*arguments, out)
        return np.frombuffer(out, f"{kind[0]}4").reshape(cells, 4)
