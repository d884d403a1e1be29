"""The model's implementation-dependent values. They differ, so that using the wrong one shows."""

from __future__ import annotations

from glconform.specs.tables import Target
from glconform.specs.tokens import GL

SAMPLE_COUNTS = (4, 2, 1)

LIMITS = {
    GL.MAX_TEXTURE_SIZE: 16384,
    GL.MAX_CUBE_MAP_TEXTURE_SIZE: 4096,
    GL.MAX_RECTANGLE_TEXTURE_SIZE: 8192,
    GL.MAX_3D_TEXTURE_SIZE: 1024,
    GL.MAX_ARRAY_TEXTURE_LAYERS: 512,
    GL.MAX_COLOR_ATTACHMENTS: 8,
    GL.MAX_SAMPLES: max(SAMPLE_COUNTS),
    GL.MAX_FRAGMENT_IMAGE_UNIFORMS: 8,
}


def level_limit(target: Target) -> int:
    """How many levels the largest texture of this target has (§8.11.3)."""
    return LIMITS[target.limit].bit_length() if target.mipmaps else 1
