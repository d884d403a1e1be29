"""What stored suites and spec folders without `image_state` took for granted. It serves only those."""

from __future__ import annotations

from glconform.harness.offers import Offers
from glconform.tables import Format, Formula
from glconform.tables.tokens import GL

_SIDES = {"width": GL.TEXTURE_WIDTH, "height": GL.TEXTURE_HEIGHT, "depth": GL.TEXTURE_DEPTH}
_COMPONENTS = ("RED", "GREEN", "BLUE", "ALPHA", "DEPTH", "STENCIL")
_TYPES = {
    "unorm": GL.UNSIGNED_NORMALIZED,
    "snorm": GL.SIGNED_NORMALIZED,
    "float": GL.FLOAT,
    "int": GL.INT,
    "uint": GL.UNSIGNED_INT,
}
_MOST_BITS = 64


def implied_image_state(gl: Offers, of: str, subject: int) -> dict[int, Formula]:
    if of == "level_size":
        halving = gl.tables.targets[subject].texel_dimensions
        return {
            query: ("max", 1, (">>", side, "level")) if at < halving else side
            for at, (side, query) in enumerate(_SIDES.items())
        }
    by_kind = {"level_bytes": _bytes, "texture_format": _of_texture, "attachment_format": _of_attachment}
    return by_kind[of](gl, gl.tables.formats[subject])


def _bytes(gl: Offers, format: Format) -> dict[int, Formula]:
    size: Formula = format.bytes
    for side, block in zip(_SIDES, format.block, strict=True):
        size = ("*", size, ("//", ("+", side, block - 1), block))
    return {GL.TEXTURE_COMPRESSED_IMAGE_SIZE: size} if format.family and not gl.is_es else {}


def _bits(gl: Offers, format: Format) -> dict[str, Formula]:
    first = {GL.DEPTH_COMPONENT: 4, GL.DEPTH_STENCIL: 4, GL.STENCIL_INDEX: 5}.get(format.base, 0)
    exact = gl.capabilities.meets(format.exact)
    present = dict(zip(_COMPONENTS[first:], format.bits, strict=False))
    return {
        name: ("within", present[name] if exact else 1, _MOST_BITS) if name in present else 0
        for name in _COMPONENTS
    }


def _type(gl: Offers, format: Format) -> Formula:
    return _TYPES[format.type] if gl.capabilities.meets(format.exact) else ("one_of", *_TYPES.values())


def _of_texture(gl: Offers, format: Format) -> dict[int, Formula]:
    state: dict[int, Formula] = {GL.TEXTURE_COMPRESSED: int(bool(format.family))}
    if format.family:
        is_hdr = format.family.startswith("astc") and not format.srgb and gl.has("astc_hdr")
        return state | {GL.TEXTURE_RED_TYPE: ("one_of", _TYPES[format.type], *[GL.FLOAT] * is_hdr)}
    alike = _COMPONENTS[4:] if gl.tables.is_depth_or_stencil(format) else _COMPONENTS[:4]
    for name, bits in _bits(gl, format).items():
        may_be_spare = bits == 0 and name in alike and not gl.has("exact_components")
        state[getattr(GL, f"TEXTURE_{name}_SIZE")] = ("within", 0, _MOST_BITS) if may_be_spare else bits
        if name != "STENCIL":
            state[getattr(GL, f"TEXTURE_{name}_TYPE")] = _type(gl, format) if bits else GL.NONE
    state[GL.TEXTURE_SHARED_SIZE] = ("within", format.shared_bits, _MOST_BITS) if format.shared_bits else 0
    return state


def _of_attachment(gl: Offers, format: Format) -> dict[int, Formula]:
    state = {getattr(GL, f"FRAMEBUFFER_ATTACHMENT_{name}_SIZE"): n for name, n in _bits(gl, format).items()}
    if not gl.tables.is_depth_or_stencil(format):
        state[GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING] = GL.SRGB if format.srgb else GL.LINEAR
    if format.base not in (GL.DEPTH_STENCIL, GL.STENCIL_INDEX):
        state[GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE] = _type(gl, format)
    return state if all(map(gl.capabilities.meets, (format.renderable, format.surely_renders))) else {}
