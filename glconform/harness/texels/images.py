"""Binding a texture to the image unit."""

from __future__ import annotations

from collections.abc import Iterator

from glconform.harness.session import Session
from glconform.harness.texels.stores import Alias, Box
from glconform.runners.protocol import Stage
from glconform.tables.tokens import GL


def require_images(texture: Alias, stage: Stage) -> None:
    gl = texture.gl
    gl.require(texture.format.image, "an image of this format")
    if stage == "fragment":
        gl.assume(gl.limit("MAX_FRAGMENT_IMAGE_UNIFORMS") > 0, "the driver has no images in fragment shaders")
    if texture.target.multisample:
        gl.assume(
            gl.limit("MAX_IMAGE_SAMPLES") >= texture.store.samples, "the driver's images have too few samples"
        )


def await_earlier_accesses(gl: Session) -> None:
    """Nothing else orders a store after them (GL 4.6 §7.13.2)."""
    gl.call("glMemoryBarrier", GL.SHADER_IMAGE_ACCESS_BARRIER_BIT)


def bound_images(texture: Alias, one_layer: bool, access: int) -> Iterator[tuple[int, Box, Box]]:
    """Binds each level, or each slice, in turn. Gives the image variable's target, a grid, and its texels.

    Where the store has a layer after the last of an array view, the grid reaches it too, and must miss.
    """
    target, extent, variable = texture.target, texture.extent, texture.target.token
    has_more = target.array and extent.min_layer + extent.layers < texture.store.whole.extent.layers
    if one_layer and target.token != GL.TEXTURE_RECTANGLE:  # GL 4.6 §8.26
        flat = GL.TEXTURE_1D if target.texel_dimensions == 1 else GL.TEXTURE_2D
        variable = GL.TEXTURE_2D_MULTISAMPLE if target.multisample else flat
    if one_layer:
        first = texture.level(texture.sampled_levels.start)
        past = first._replace(z=first.depth, depth=1)
        accesses = [(box, box) for box in texture.slices()] + [(past, past._replace(depth=0))] * has_more
    else:
        accesses = [(box._replace(depth=box.depth + has_more), box) for box in texture.levels()]
    for grid, box in accesses:
        if box.level not in texture.sampled_levels or (texture.focus and not box.depth):
            continue
        arguments = (texture.name, box.level, not one_layer, box.z, access, texture.format.token)
        if texture.scene.bindings.changes("image unit", arguments):
            texture.scene.call("glBindImageTexture", 0, *arguments)
        yield variable, grid, box
