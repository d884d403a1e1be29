"""Texture objects: their parameters, their images, and whether they are complete."""

from __future__ import annotations

import copy
from dataclasses import replace

from glconform.runners.model.errors import require
from glconform.runners.model.formats import NULL_IMAGE, is_color, kind_of
from glconform.runners.model.sampler_state import SAMPLER_STATE, WRAPS, Parameters
from glconform.runners.model.stores import ALL_FACES, Image, Store, chain_length, minify
from glconform.tables import Format, Target
from glconform.tables.tokens import GL

SWIZZLES = {
    GL.TEXTURE_SWIZZLE_R: GL.RED,
    GL.TEXTURE_SWIZZLE_G: GL.GREEN,
    GL.TEXTURE_SWIZZLE_B: GL.BLUE,
    GL.TEXTURE_SWIZZLE_A: GL.ALPHA,
}
SETTABLE_STATE = {
    **SAMPLER_STATE,
    **SWIZZLES,
    GL.TEXTURE_BASE_LEVEL: 0,
    GL.TEXTURE_MAX_LEVEL: 1000,
    GL.DEPTH_STENCIL_TEXTURE_MODE: GL.DEPTH_COMPONENT,
}
_INITIAL_STATE = {
    **SETTABLE_STATE,
    GL.TEXTURE_IMMUTABLE_FORMAT: GL.FALSE,
    GL.TEXTURE_IMMUTABLE_LEVELS: 0,
    GL.TEXTURE_VIEW_MIN_LEVEL: 0,
    GL.TEXTURE_VIEW_NUM_LEVELS: 0,
    GL.TEXTURE_VIEW_MIN_LAYER: 0,
    GL.TEXTURE_VIEW_NUM_LAYERS: 0,
}
_RECTANGLE_STATE = {
    GL.TEXTURE_MIN_FILTER: GL.LINEAR,
    GL.TEXTURE_WRAP_S: GL.CLAMP_TO_EDGE,
    GL.TEXTURE_WRAP_T: GL.CLAMP_TO_EDGE,
    GL.TEXTURE_WRAP_R: GL.CLAMP_TO_EDGE,
}


def has_layers(target: Target) -> bool:
    """Whether a level is a stack of layers, faces or 3D slices."""
    return target.array or target.cube or target.texel_dimensions == 3


class Texture:
    def __init__(self, name: int, target: Target, *, proxy: bool = False) -> None:
        self.name = name
        self.target = target
        self.proxy = proxy
        self.references = 1  # its name, and each binding and attachment (§5.1.3)
        self.images: dict[int, Image] = {}  # by level; each holds a reference to its store
        # By level: the faces of a mutable cube map that differ from the one specified last.
        self._odd_faces: dict[int, list[Image]] = {}
        self.is_egl_sibling = False
        self.parameters: Parameters = {**_INITIAL_STATE, GL.TEXTURE_TARGET: target.token}
        self.buffer_texels = 0  # of a buffer texture, when its buffer was attached
        self.null_image = NULL_IMAGE  # the parameters of a level without an image
        if target.token == GL.TEXTURE_RECTANGLE:
            self.parameters.update(_RECTANGLE_STATE)
        elif target.token == GL.TEXTURE_BUFFER:
            self.null_image = NULL_IMAGE | {GL.TEXTURE_INTERNAL_FORMAT: GL.R8}  # §8.22

    def retain(self) -> None:
        self.references += 1

    def release(self) -> None:
        self.references -= 1
        if not self.references:
            self.drop_images()

    def drop_images(self) -> None:
        for level in self.images:
            for image in self.images_at(level):
                image.store.release()
        self.images.clear()
        self._odd_faces.clear()
        self.is_egl_sibling = False

    def refresh(self) -> None:
        """As it is bound or attached, which shows what another context has finished (§5.3.3)."""
        for image in self.images.values():
            image.store.visibility.attach()

    def orphan(self) -> None:
        """Before any level is specified anew, an EGL sibling takes a copy of its texels (OES_EGL_image)."""
        if not self.is_egl_sibling:
            return
        self.is_egl_sibling = False
        for level in list(self.images):
            for image in self.images_at(level):
                store = Store(image.format, [image.size], 0, image.store.group)
                own, blocks = replace(image, store=store, store_level=0, first_slice=0), image.blocks()
                self.set_image(level, own)
                own.writable()[...] = blocks

    def with_sampler(self, sampler: Parameters | None) -> Texture:
        """A stand-in for lookups, in which a sampler object's state replaces the texture's (§8.2)."""
        if sampler is None or self.target.multisample:
            return self
        require(
            self.target.mipmaps
            or (
                sampler[GL.TEXTURE_MIN_FILTER] in (GL.NEAREST, GL.LINEAR)
                and {sampler[wrap] for wrap in WRAPS[:2]} <= {GL.CLAMP_TO_EDGE, GL.CLAMP_TO_BORDER}
            ),
            "the texture is incomplete: a rectangle can neither repeat nor have mipmaps",
        )
        sampled = copy.copy(self)
        sampled.parameters = self.parameters | sampler
        return sampled

    def set_image(self, level: int, image: Image) -> None:
        image.store.retain()
        previous = self.images_at(level)
        self._odd_faces.pop(level, None)
        for other in previous:
            if faces := set(other.faces).difference(image.faces):
                self._odd_faces.setdefault(level, []).append(replace(other, faces=faces))
            else:
                other.store.release()
        self.images[level] = image

    def images_at(self, level: int) -> list[Image]:
        """More than one only where the faces of a cube map differ in format or size."""
        return [self.images[level], *self._odd_faces.get(level, ())] if level in self.images else []

    def image_with(self, level: int, face: int) -> Image | None:
        """Only a cube map can lack a face."""
        image = self.images.get(level)
        if not image or face in image.faces:
            return image
        return next((other for other in self._odd_faces.get(level, ()) if face in other.faces), None)

    def image(self, level: int) -> Image:
        require(level in self.images, "the texture has no image at this level")
        return self.images[level]

    def freeze(self, immutable_levels: int, min_level: int, min_layer: int, num_layers: int) -> None:
        """Make the format of the present images immutable (§8.18, §8.19)."""
        self.parameters.update(
            {
                GL.TEXTURE_IMMUTABLE_FORMAT: GL.TRUE,
                GL.TEXTURE_IMMUTABLE_LEVELS: immutable_levels,
                GL.TEXTURE_VIEW_MIN_LEVEL: min_level,
                GL.TEXTURE_VIEW_NUM_LEVELS: len(self.images),
                GL.TEXTURE_VIEW_MIN_LAYER: min_layer,
                GL.TEXTURE_VIEW_NUM_LAYERS: num_layers,
            }
        )

    @property
    def immutable(self) -> bool:
        return bool(self.parameters[GL.TEXTURE_IMMUTABLE_FORMAT])

    @property
    def uses_mipmaps(self) -> bool:
        return self.target.mipmaps and self.parameters[GL.TEXTURE_MIN_FILTER] not in (GL.NEAREST, GL.LINEAR)

    def decodes_srgb(self, format: Format) -> bool:
        return format.srgb and self.parameters[GL.TEXTURE_SRGB_DECODE_EXT] == GL.DECODE_EXT

    def samples_stencil(self, format: Format) -> bool:
        """§8.16."""
        if format.base == GL.DEPTH_STENCIL:
            return bool(self.parameters[GL.DEPTH_STENCIL_TEXTURE_MODE] == GL.STENCIL_INDEX)
        return format.base == GL.STENCIL_INDEX

    def mip_range(self) -> range:
        """The levels from levelbase to q (§8.14.3). Empty if a mutable texture has none."""
        base, top = self.parameters[GL.TEXTURE_BASE_LEVEL], self.parameters[GL.TEXTURE_MAX_LEVEL]
        if self.immutable:
            # The text clamps to TEXTURE_IMMUTABLE_LEVELS, but a view may have fewer levels than that.
            last = len(self.images) - 1
            base = min(base, last)
            return range(base, min(max(base, top), last) + 1)
        length = chain_length(self.target, self.images[base].size) if base in self.images else 0
        return range(base, min(base + length, top + 1))

    def is_base_complete(self) -> bool:
        """§8.17."""
        return self._has_whole_level(self.mip_range().start)

    def is_mipmap_complete(self) -> bool:
        """§8.17."""
        levels = self.mip_range()
        if not levels or not all(self._has_whole_level(level) for level in levels):
            return False
        base = self.images[levels.start]
        return all(
            (self.images[level].format, self.images[level].size)
            == (base.format, minify(self.target, base.size, step))
            for step, level in enumerate(levels)
        )

    def require_images(self) -> None:
        """Completeness (§8.17) without the rules that depend on the format."""
        complete = self.is_mipmap_complete() if self.uses_mipmaps else self.is_base_complete()
        require(complete, "the texture is incomplete")

    def require_complete(self, es: bool) -> None:
        """§8.17, ES §8.17."""
        self.require_images()
        format = self.images[self.mip_range().start].format
        require(
            self.target.multisample
            or (
                self.parameters[GL.TEXTURE_MAG_FILTER] == GL.NEAREST
                and self.parameters[GL.TEXTURE_MIN_FILTER] in (GL.NEAREST, GL.NEAREST_MIPMAP_NEAREST)
            )
            or (
                kind_of(format) == "float"
                and not self.samples_stencil(format)
                and (
                    not es
                    or (format.filterable if is_color(format) else self.parameters[GL.TEXTURE_COMPARE_MODE])
                )
            ),
            "the texture is incomplete: its format cannot be filtered",
        )

    def _has_whole_level(self, level: int) -> bool:
        image = self.images.get(level)
        return image is not None and not image.is_empty and len(image.faces) == len(ALL_FACES)
