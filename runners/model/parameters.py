"""Setting the parameters of a texture (§8.10), and which values a sampler's may have too (§8.2)."""

from __future__ import annotations

import ctypes
from typing import Any

from glconform.runners.model.context import Commands, Context, elements
from glconform.runners.model.errors import require
from glconform.runners.model.pipeline import COMPARISONS
from glconform.runners.model.sampler_state import SAMPLER_STATE, WRAPS, Border
from glconform.runners.model.textures import SETTABLE_STATE, Texture
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL

_PLAIN_FILTERS = (GL.NEAREST, GL.LINEAR)
_TOKENS = {
    GL.TEXTURE_MAG_FILTER: _PLAIN_FILTERS,
    GL.TEXTURE_MIN_FILTER: (*_PLAIN_FILTERS, *range(GL.NEAREST_MIPMAP_NEAREST, GL.LINEAR_MIPMAP_LINEAR + 1)),
    GL.TEXTURE_COMPARE_MODE: (GL.NONE, GL.COMPARE_REF_TO_TEXTURE),
    GL.TEXTURE_COMPARE_FUNC: tuple(COMPARISONS),
    GL.TEXTURE_SRGB_DECODE_EXT: (GL.DECODE_EXT, GL.SKIP_DECODE_EXT),
}
_REAL = (GL.TEXTURE_MIN_LOD, GL.TEXTURE_MAX_LOD, GL.TEXTURE_LOD_BIAS)


def vector_value(pname: int, kind: str, params: Buffer) -> Any:
    """What the fv, Iiv or Iuiv form of a command sets."""
    if pname == GL.TEXTURE_BORDER_COLOR:
        return Border(kind, tuple(elements(params, kind, 4)))
    (value,) = elements(params, kind, 1)
    return value if pname in _REAL else round(value)


def is_legal(context: Context, pname: int, value: Any) -> bool:
    if pname in WRAPS:
        return value in context.dialect.wrap_modes
    if pname == GL.TEXTURE_BORDER_COLOR:
        return isinstance(value, Border)
    return pname not in _TOKENS or value in _TOKENS[pname]


def deliver_parameter(value: Any, params: Buffer) -> None:
    """§2.2.2. The array's type tells the forms of a query apart, as far as their results are defined."""
    wants_floats = params._type_ is ctypes.c_float
    if not isinstance(value, Border):
        params[0] = value if wants_floats else round(value)
    elif value.kind == "float" and not wants_floats:
        params[:4] = [round(min(max(each, -1), 1) * (2**31 - 1)) for each in value.color]
    else:
        params[:4] = list(value.color)


class ParameterCommands(Commands):
    def glTexParameteri(self, target: int, pname: int, param: int) -> None:
        self._set(self._bound(target), pname, param)

    def glTexParameterfv(self, target: int, pname: int, params: Buffer) -> None:
        self._set(self._bound(target), pname, vector_value(pname, "float", params))

    def glTexParameterIiv(self, target: int, pname: int, params: Buffer) -> None:
        self._set(self._bound(target), pname, vector_value(pname, "int", params))

    def glTexParameterIuiv(self, target: int, pname: int, params: Buffer) -> None:
        self._set(self._bound(target), pname, vector_value(pname, "uint", params))

    def glTextureParameteri(self, name: int, pname: int, param: int) -> None:
        self._set(self.context.textures[name], pname, param)

    def _bound(self, target: int) -> Texture:
        require(target in self.context.targets, "this is no texture target")
        return self.context.bound_textures[target]

    def _set(self, texture: Texture, pname: int, value: Any) -> None:
        dialect, target = self.context.dialect, texture.target
        require(target.token not in dialect.targets_without_parameters, "no parameters here")
        require(pname not in dialect.absent_parameters, "the driver lacks this parameter")
        require(pname in SETTABLE_STATE, "the model cannot set this parameter")
        require(not (target.multisample and pname in SAMPLER_STATE), "no sampler state here")
        require(is_legal(self.context, pname, value), "the parameter cannot have this value")
        require(pname not in (GL.TEXTURE_BASE_LEVEL, GL.TEXTURE_MAX_LEVEL) or value >= 0, "negative level")
        if not target.mipmaps:
            require(pname != GL.TEXTURE_BASE_LEVEL or not value, "the target has no mipmaps")
            require(pname != GL.TEXTURE_MIN_FILTER or value in _PLAIN_FILTERS, "the target has no mipmaps")
            require(
                pname not in WRAPS[:2] or value in (GL.CLAMP_TO_EDGE, GL.CLAMP_TO_BORDER),
                "a rectangle texture can only be clamped",
            )
        texture.parameters[pname] = value
