"""Which components a format has, and how the queries describe them."""

from __future__ import annotations

from glconform.tables import Format
from glconform.tables.tokens import GL

# Table 8.11.
_COMPONENTS = {
    GL.RED: "r",
    GL.RG: "rg",
    GL.RGB: "rgb",
    GL.RGBA: "rgba",
    GL.DEPTH_COMPONENT: "d",
    GL.DEPTH_STENCIL: "ds",
    GL.STENCIL_INDEX: "s",
}
TYPE_TOKENS = {
    "unorm": GL.UNSIGNED_NORMALIZED,
    "snorm": GL.SIGNED_NORMALIZED,
    "float": GL.FLOAT,
    "int": GL.INT,
    "uint": GL.UNSIGNED_INT,
}
_SIZE_QUERIES = {
    "r": GL.TEXTURE_RED_SIZE,
    "g": GL.TEXTURE_GREEN_SIZE,
    "b": GL.TEXTURE_BLUE_SIZE,
    "a": GL.TEXTURE_ALPHA_SIZE,
    "d": GL.TEXTURE_DEPTH_SIZE,
    "s": GL.TEXTURE_STENCIL_SIZE,
}
_TYPE_QUERIES = {
    "r": GL.TEXTURE_RED_TYPE,
    "g": GL.TEXTURE_GREEN_TYPE,
    "b": GL.TEXTURE_BLUE_TYPE,
    "a": GL.TEXTURE_ALPHA_TYPE,
    "d": GL.TEXTURE_DEPTH_TYPE,
}

# The level parameters of an image that was never specified (§8.22).
NULL_IMAGE = {
    GL.TEXTURE_WIDTH: 0,
    GL.TEXTURE_HEIGHT: 0,
    GL.TEXTURE_DEPTH: 0,
    GL.TEXTURE_INTERNAL_FORMAT: GL.RGBA,
    GL.TEXTURE_SHARED_SIZE: 0,
    GL.TEXTURE_COMPRESSED: GL.FALSE,
    GL.TEXTURE_SAMPLES: 0,
    GL.TEXTURE_FIXED_SAMPLE_LOCATIONS: GL.TRUE,
    **dict.fromkeys(_SIZE_QUERIES.values(), 0),
    **dict.fromkeys(_TYPE_QUERIES.values(), GL.NONE),
}


def components(format: Format) -> str:
    """A letter for each: red, green, blue, alpha, depth, stencil."""
    return _COMPONENTS[format.base]


def transfer_components(format: Format) -> str:
    """The same letters, in the order of the format's own pixel transfer (table 8.3)."""
    return "bgra" if format.pixel_format == GL.BGRA_EXT else components(format)


def is_color(format: Format) -> bool:
    return "r" in components(format)


def kind_of(format: Format) -> str:
    """What a shader, a clear or a blit sees: float, int or uint."""
    return format.type if format.type in ("int", "uint") else "float"


def format_parameters(format: Format, sizes: tuple[int, ...]) -> dict[int, int]:
    """The level parameters that follow from the format and its component sizes (§8.11.3)."""
    parameters = {
        GL.TEXTURE_INTERNAL_FORMAT: format.token,
        GL.TEXTURE_SHARED_SIZE: format.shared_bits,
        GL.TEXTURE_COMPRESSED: bool(format.family),
    }
    for component, bits in zip(components(format), sizes, strict=False):
        parameters[_SIZE_QUERIES[component]] = bits
        if component in _TYPE_QUERIES:
            parameters[_TYPE_QUERIES[component]] = TYPE_TOKENS[format.type]
    return parameters
