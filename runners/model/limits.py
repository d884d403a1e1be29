"""Implementation-dependent limits: which a driver has, the least that each may be, and what they bound."""

from __future__ import annotations

import math

from glconform.runners.model import validation_freedoms as free
from glconform.runners.model.dialect import choice, offers
from glconform.runners.profile import Profile
from glconform.runners.protocol import Grid
from glconform.tables import Tables, Target
from glconform.tables.tokens import GL

# Those of the model without a profile. They differ, so that using the wrong one shows. For that, four
# are below what GL has demanded since 4.1.
DEFAULT_LIMITS = {
    "MAX_TEXTURE_SIZE": 16384,
    "MAX_CUBE_MAP_TEXTURE_SIZE": 4096,
    "MAX_RECTANGLE_TEXTURE_SIZE": 8192,
    "MAX_3D_TEXTURE_SIZE": 1024,
    "MAX_ARRAY_TEXTURE_LAYERS": 512,
    "MAX_RENDERBUFFER_SIZE": 20000,
    "MAX_IMAGE_UNITS": 9,
    "MAX_COLOR_ATTACHMENTS": 8,
    "MAX_SAMPLES": 32,
    "MAX_COLOR_TEXTURE_SAMPLES": 32,
    "MAX_DEPTH_TEXTURE_SAMPLES": 32,
    "MAX_INTEGER_SAMPLES": 32,
    "MAX_IMAGE_SAMPLES": 32,
    "MAX_FRAMEBUFFER_SAMPLES": 32,
    "MAX_FRAGMENT_IMAGE_UNIFORMS": 8,
    "MAX_DEEP_3D_TEXTURE_WIDTH_HEIGHT_NV": 512,
    "MAX_DEEP_3D_TEXTURE_DEPTH_NV": 8192,
    # Large enough for any texture of a profile that leaves them out.
    "MAX_FRAMEBUFFER_WIDTH": 1 << 20,
    "MAX_FRAMEBUFFER_HEIGHT": 1 << 20,
    "MAX_FRAMEBUFFER_LAYERS": 1 << 20,
}
# A suite need not have these tokens.
_FRAMEBUFFER_LIMITS = {
    "MAX_FRAMEBUFFER_WIDTH": 0x9315,
    "MAX_FRAMEBUFFER_HEIGHT": 0x9316,
    "MAX_FRAMEBUFFER_LAYERS": 0x9317,
    "MAX_FRAMEBUFFER_SAMPLES": 0x9318,
}


def token_named(tables: Tables, name: str) -> int | None:
    return tables.tokens.get(name, vars(GL).get(name, _FRAMEBUFFER_LIMITS.get(name)))


def minimums(profile: Profile) -> dict[str, int]:
    """The limits that the driver has, each with the least value in its version's state tables."""
    es, is_large = profile.api == "gles", offers(profile, gl="4.1")
    size = 16384 if is_large else 2048 if es else 1024
    layers = 2048 if is_large else 256
    least = {
        "MAX_TEXTURE_SIZE": size,
        "MAX_CUBE_MAP_TEXTURE_SIZE": size,
        "MAX_RENDERBUFFER_SIZE": size,
        "MAX_3D_TEXTURE_SIZE": layers,
        "MAX_ARRAY_TEXTURE_LAYERS": layers,
        "MAX_COLOR_ATTACHMENTS": 4 if es else 8,
        "MAX_SAMPLES": 4,
    }
    if offers(profile, "ANGLE_texture_rectangle", gl="3.3"):
        least["MAX_RECTANGLE_TEXTURE_SIZE"] = size
    if offers(profile, gl="3.3", es="3.1"):
        least |= {"MAX_COLOR_TEXTURE_SAMPLES": 1, "MAX_DEPTH_TEXTURE_SAMPLES": 1, "MAX_INTEGER_SAMPLES": 1}
    if offers(profile, "ARB_shader_image_load_store", gl="4.2"):
        least |= {"MAX_IMAGE_SAMPLES": 0, "MAX_FRAGMENT_IMAGE_UNIFORMS": 8, "MAX_IMAGE_UNITS": 8}
    elif offers(profile, es="3.1"):
        least["MAX_IMAGE_UNITS"] = 4
        least["MAX_FRAGMENT_IMAGE_UNIFORMS"] = 4 if offers(profile, es="3.2") else 0
    if offers(profile, "NV_deep_texture3D"):
        least |= {"MAX_DEEP_3D_TEXTURE_WIDTH_HEIGHT_NV": 64, "MAX_DEEP_3D_TEXTURE_DEPTH_NV": 64}
    if offers(profile, "ARB_framebuffer_no_attachments", gl="4.3", es="3.1"):
        least |= {"MAX_FRAMEBUFFER_WIDTH": size, "MAX_FRAMEBUFFER_HEIGHT": size, "MAX_FRAMEBUFFER_SAMPLES": 4}
        if offers(profile, "OES_geometry_shader", "EXT_geometry_shader", gl="3.3", es="3.2"):
            least["MAX_FRAMEBUFFER_LAYERS"] = layers
    return least


class Limits:
    """The limits of a completed profile."""

    def __init__(self, tables: Tables, profile: Profile) -> None:
        named, present = profile.limits, minimums(profile)
        self.by_token = {
            token: value
            for name, value in named.items()
            if (value or name in present) and (token := token_named(tables, name))
        }
        self.layers = named["MAX_ARRAY_TEXTURE_LAYERS"]
        self.color_attachments = named["MAX_COLOR_ATTACHMENTS"]
        # The least that the versions allow, as a suite cannot ask for these two.
        self.draw_buffers = 4 if profile.api == "gles" else 8
        counts = (
            max(each, default=1) for target in profile.sample_counts.values() for each in target.values()
        )
        self.sample_mask_words = -(-max(counts, default=1) // 32)
        self.samples = named["MAX_SAMPLES"]
        self.integer_samples = named.get("MAX_INTEGER_SAMPLES", 0)
        self.renderbuffer_size = named["MAX_RENDERBUFFER_SIZE"]
        self.image_samples = named.get("MAX_IMAGE_SAMPLES", 0)
        self.size_3d = named["MAX_3D_TEXTURE_SIZE"]
        self.framebuffer = tuple(named.get(name) or math.inf for name in _FRAMEBUFFER_LIMITS)

        self._deep_width = self._deep_depth = 0
        if offers(profile, "NV_deep_texture3D"):
            self._deep_width = named["MAX_DEEP_3D_TEXTURE_WIDTH_HEIGHT_NV"]
            self._deep_width -= choice(profile, free.DEEP_TEXTURE_WIDTH) == "below"
            self._deep_depth = named["MAX_DEEP_3D_TEXTURE_DEPTH_NV"]
        self.depth_3d = max(self.size_3d, self._deep_depth)

    def levels(self, target: Target) -> int:
        """How many levels the largest texture of this target has (§8.11.3)."""
        if not target.mipmaps:
            return 1
        return (self.depth_3d if target.texel_dimensions == 3 else self.by_token[target.limit]).bit_length()

    def is_deep(self, target: Target, size: Grid) -> bool:
        """Whether only NV_deep_texture3D allows this depth."""
        return target.texel_dimensions == 3 and self.size_3d < size[2] <= self._deep_depth

    def admit(self, target: Target, size: Grid) -> bool:
        """§8.5.3, §8.8 and NV_deep_texture3D."""
        if target.array and size[2] > self.layers:
            return False
        if max(size[: target.texel_dimensions]) <= self.by_token[target.limit]:
            return True
        return (
            target.texel_dimensions == 3 and max(size[:2]) <= self._deep_width and size[2] <= self._deep_depth
        )
