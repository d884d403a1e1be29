"""The parameters that decide what sampling gives, and the sampler object that can hold some of them."""

from __future__ import annotations

from glconform.harness.session import Session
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


class Sampler:
    def __init__(self, gl: Session) -> None:
        self._gl = gl
        self.name = gl.generate("glGenSamplers", "glDeleteSamplers")
        self.parameters: dict[int, int] = {}

    def set(self, pname: int, value: int) -> None:
        self._gl.call("glSamplerParameteri", self.name, pname, value)
        self.parameters[pname] = value
