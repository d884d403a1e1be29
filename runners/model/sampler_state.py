"""The state that a sampler object has, and a texture too (§8.2, ES §8.2)."""

from __future__ import annotations

from typing import Any, NamedTuple

from glconform.tables.tokens import GL

MIRROR_CLAMP_TO_EDGE = 0x8743  # a suite need not have this token
Parameters = dict[int, Any]  # integers, but the levels of detail may be floats, and the border is a Border


class Border(NamedTuple):
    kind: str  # as it was given: float, int or uint. The initial zeros have none, and suit every format
    color: tuple[float, ...]


# The initial values of §8.22 and EXT_texture_sRGB_decode.
SAMPLER_STATE: Parameters = {
    GL.TEXTURE_MIN_FILTER: GL.NEAREST_MIPMAP_LINEAR,
    GL.TEXTURE_MAG_FILTER: GL.LINEAR,
    GL.TEXTURE_WRAP_S: GL.REPEAT,
    GL.TEXTURE_WRAP_T: GL.REPEAT,
    GL.TEXTURE_WRAP_R: GL.REPEAT,
    GL.TEXTURE_BORDER_COLOR: Border("", (0, 0, 0, 0)),
    GL.TEXTURE_MIN_LOD: -1000,
    GL.TEXTURE_MAX_LOD: 1000,
    GL.TEXTURE_LOD_BIAS: 0,
    GL.TEXTURE_COMPARE_MODE: GL.NONE,
    GL.TEXTURE_COMPARE_FUNC: GL.LEQUAL,
    GL.TEXTURE_SRGB_DECODE_EXT: GL.DECODE_EXT,
}
WRAPS = (GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T, GL.TEXTURE_WRAP_R)
