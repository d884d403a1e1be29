"""The parameters that decide what sampling gives, as a texture and its sampler object have them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from glconform.harness.session import Session
from glconform.tables.objects import Extent
from glconform.tables.tokens import GL

SWIZZLES = (GL.TEXTURE_SWIZZLE_R, GL.TEXTURE_SWIZZLE_G, GL.TEXTURE_SWIZZLE_B, GL.TEXTURE_SWIZZLE_A)
SWIZZLE_SOURCES = (GL.RED, GL.GREEN, GL.BLUE, GL.ALPHA, GL.ZERO, GL.ONE)
WRAPS = (GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T, GL.TEXTURE_WRAP_R)

# With their initial values.
SAMPLER_STATE = {
    GL.TEXTURE_MIN_FILTER: GL.NEAREST_MIPMAP_LINEAR,
    GL.TEXTURE_MAG_FILTER: GL.LINEAR,
    **dict.fromkeys(WRAPS, GL.REPEAT),
    GL.TEXTURE_MIN_LOD: -1000,
    GL.TEXTURE_MAX_LOD: 1000,
    GL.TEXTURE_LOD_BIAS: 0,
    GL.TEXTURE_COMPARE_MODE: GL.NONE,
    GL.TEXTURE_COMPARE_FUNC: GL.LEQUAL,
    GL.TEXTURE_SRGB_DECODE_EXT: GL.DECODE_EXT,
}
INITIAL = {
    **SAMPLER_STATE,
    **dict(zip(SWIZZLES, SWIZZLE_SOURCES, strict=False)),
    GL.TEXTURE_BASE_LEVEL: 0,
    GL.TEXTURE_MAX_LEVEL: 1000,
    GL.DEPTH_STENCIL_TEXTURE_MODE: GL.DEPTH_COMPONENT,
}
# As a case gives them to each texture with levels.
USUAL = INITIAL | {GL.TEXTURE_MIN_FILTER: GL.NEAREST_MIPMAP_NEAREST, GL.TEXTURE_MAG_FILTER: GL.NEAREST}


class Sampler:
    def __init__(self, gl: Session) -> None:
        self._gl = gl
        self.name = gl.generate("glGenSamplers", "glDeleteSamplers")
        self.parameters: dict[int, int] = {}

    def set(self, pname: int, value: int) -> None:
        self._gl.call("glSamplerParameteri", self.name, pname, value)
        self.parameters[pname] = value


class Parametrized(ABC):
    """A texture that keeps track of its parameters."""

    def __init__(self, gl: Session, name: int, extent: Extent) -> None:
        self.gl = gl
        self.name = name
        self.extent = extent
        self.target = gl.tables.targets[extent.target]
        self.sampled_levels = range(extent.levels)  # as TEXTURE_BASE_LEVEL and TEXTURE_MAX_LEVEL leave them
        self.parameters: dict[int, int] = {}  # those that have been set
        self.sampler: Sampler | None = None  # bound whenever a shader reads it

    @abstractmethod
    def bind(self) -> None: ...

    @property
    def max_level(self) -> int:
        return self.parameter(GL.TEXTURE_MAX_LEVEL)

    def parameter(self, pname: int) -> int:
        """As sampling has it."""
        holder = self.sampler if self.sampler and pname in SAMPLER_STATE else self
        return holder.parameters.get(pname, INITIAL[pname])

    def set(self, pname: int, value: int, by_name: bool = False) -> None:
        if self.sampler and pname in SAMPLER_STATE:
            self.sampler.set(pname, value)
            return
        if by_name:
            self.gl.call("glTextureParameteri", self.name, pname, value)
        else:
            self.bind()
            self.gl.call("glTexParameteri", self.target.token, pname, value)
        self.note(pname, value)

    def note(self, pname: int, value: int) -> None:
        self.parameters[pname] = value
        if pname in (GL.TEXTURE_BASE_LEVEL, GL.TEXTURE_MAX_LEVEL):  # GL 4.6 §8.14.3
            base, last = self.parameter(GL.TEXTURE_BASE_LEVEL), self.extent.levels - 1
            self.sampled_levels = range(min(base, last), min(max(base, self.max_level), last) + 1)

    @contextmanager
    def setting(self, values: Mapping[int, int]) -> Iterator[None]:
        """Afterwards, these parameters are as they were, whatever the block has made of them."""
        before = {pname: self.parameter(pname) for pname in values}
        self.change(values)
        yield
        self.change(before)

    def change(self, values: Mapping[int, int], by_name: bool = False) -> None:
        for pname, value in values.items():
            if value != self.parameter(pname):
                self.set(pname, value, by_name)

    def filters(
        self, mipmap_filter: int = GL.NEAREST_MIPMAP_NEAREST, filter: int = GL.NEAREST
    ) -> dict[int, int]:
        minifying = mipmap_filter if self.target.mipmaps else filter
        return {GL.TEXTURE_MIN_FILTER: minifying, GL.TEXTURE_MAG_FILTER: filter}

    def set_filter(self, mipmap_filter: int = GL.NEAREST_MIPMAP_NEAREST, filter: int = GL.NEAREST) -> None:
        """By default the filters that leave a texture of any format complete."""
        if self.target.multisample:
            return
        values = self.filters(mipmap_filter, filter)
        if not self.target.mipmaps:  # view.own_parameter checks that a rectangle starts so
            values |= {GL.TEXTURE_WRAP_S: GL.CLAMP_TO_EDGE, GL.TEXTURE_WRAP_T: GL.CLAMP_TO_EDGE}
        self.bind()
        for pname, value in values.items():
            self.gl.glTexParameteri(self.target.token, pname, value)
        self.parameters |= values
