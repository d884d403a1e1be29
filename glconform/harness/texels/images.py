"""Binding a texture to the image unit."""

from __future__ import annotations

from collections.abc import Iterator

from glconform.harness.texels.stores import Alias, Box
from glconform.runners.protocol import Stage
from glconform.specs.tokens import GL


def require_images(texture: Alias, stage: Stage) -> None:
    gl = texture.gl
    gl.require(texture.format.image, "an image of this format")
    if stage == "fragment":
        gl.assume(gl.limit("MAX_FRAGMENT_IMAGE_UNIFORMS") > 0, "the driver has no images in fragment shaders")
    if texture.target.multisample:
        gl.assume(
            gl.limit("MAX_IMAGE_SAMPLES") >= texture.store.samples, "the driver's images have too few samples"
        )


def bound_images(texture: Alias, one_layer: bool, access: int) -> Iterator[tuple[int, Box]]:
    """Binds each level, or each slice, in turn. Gives the target of the image variable, and the box."""
    target = texture.target
    variable = target.token
    if one_layer and target.token != GL.TEXTURE_RECTANGLE:  # GL 4.6 §8.26
        flat = GL.TEXTURE_1D if target.texel_dimensions == 1 else GL.TEXTURE_2D
        variable = GL.TEXTURE_2D_MULTISAMPLE if target.multisample else flat
    for box in texture.slices() if one_layer else texture.levels():
        arguments = (texture.name, box.level, not one_layer, box.z, access, texture.format.token)
        texture.scene.call("glBindImageTexture", 0, *arguments)
        yield variable, box


def with_one_more_slice(texture: Alias, box: Box, one_layer: bool) -> Box:
    """An access past the last layer must miss, though the store may have a layer there."""
    has_more = not one_layer and (texture.target.array or texture.target.dimensions == 3)
    return box._replace(depth=box.depth + has_more)
