"""Attaching a texture, and the ways to write to an attachment."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np

from glconform.harness import families, fixtures
from glconform.harness.session import Session
from glconform.harness.texels import precision
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.layouts import Layout, Texels, Values, srgb_decoded
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.objects import WHOLE_LEVEL, Shape, immutable
from glconform.tables.tokens import GL

_CLEAR_TYPES: dict[str, Any] = {"float": ctypes.c_float, "int": ctypes.c_int, "uint": ctypes.c_uint}
_CANDIDATE_COLORS = 16


def attachment_point(layout: Layout) -> int:
    if layout.has_depth:
        return GL.DEPTH_STENCIL_ATTACHMENT if layout.has_stencil else GL.DEPTH_ATTACHMENT
    return GL.STENCIL_ATTACHMENT if layout.has_stencil else GL.COLOR_ATTACHMENT0


def buffer_mask(layout: Layout) -> int:
    mask = layout.has_depth * GL.DEPTH_BUFFER_BIT | layout.has_stencil * GL.STENCIL_BUFFER_BIT
    return mask or GL.COLOR_BUFFER_BIT


def attach(
    texture: Alias, binding: int, level: int, layer: int, by_name: bool = False, separately: bool = False
) -> int:
    """Gives the framebuffer, which is left bound. `separately` attaches depth and stencil in two calls."""
    gl, target = texture.gl, texture.target
    gl.require(texture.format.renderable, "rendering to this format")
    point = attachment_point(texture.layout)
    if point != GL.COLOR_ATTACHMENT0:
        gl.require_feature("colorless_framebuffer")
    framebuffer = texture.scene.bind_framebuffer(binding)
    for one in fixtures.points_of(point) if separately else (point,):
        if not by_name:
            fixtures.attach(gl, binding, one, texture.name, target.token, level, layer)
        elif layer == WHOLE_LEVEL or not (target.array or target.cube or target.dimensions == 3):
            gl.call("glNamedFramebufferTexture", framebuffer, one, texture.name, level)
        elif target.array or not target.cube:
            gl.call("glNamedFramebufferTextureLayer", framebuffer, one, texture.name, level, layer)
        elif not gl.attempt(  # the attach sweeps judge a refusal of a face by its number
            GL.INVALID_OPERATION,
            "glNamedFramebufferTextureLayer",
            framebuffer,
            one,
            texture.name,
            level,
            layer,
        ):
            fixtures.attach(gl, binding, one, texture.name, target.token, level, layer)
    texture.expect_complete(binding)
    return framebuffer


@contextmanager
def with_read_buffer(texture: Alias, level: int) -> Iterator[None]:
    """Even a read of depth or stencil is refused while the read buffer has no image (§8.6 and §18.2.3)."""
    if attachment_point(texture.layout) == GL.COLOR_ATTACHMENT0:
        yield
        return
    gl, area = texture.gl, Shape(GL.TEXTURE_2D, 1, *texture.level(level).size[:2], 1)
    attach_color = partial(fixtures.attach, gl, GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0)
    attach_color(fixtures.create(gl, immutable(area, GL.RGBA8)), GL.TEXTURE_2D, 0, 0)
    texture.expect_complete(GL.READ_FRAMEBUFFER)
    yield
    attach_color(0, GL.TEXTURE_2D, 0, 0)


@contextmanager
def switched(gl: Session, capability: int, initially: bool) -> Iterator[None]:
    switch, restore = (gl.glDisable, gl.glEnable) if initially else (gl.glEnable, gl.glDisable)
    switch(capability)
    try:
        yield
    finally:
        restore(capability)


@contextmanager
def srgb_state(gl: Session, switch: bool) -> Iterator[bool]:
    """Gives whether writes are encoded. FRAMEBUFFER_SRGB starts off in GL and on in ES."""
    if not switch:
        yield gl.is_es
        return
    with switched(gl, GL.FRAMEBUFFER_SRGB, gl.is_es):
        yield not gl.is_es


def shader_values(layout: Layout, texels: Texels, encoded: bool = False) -> Values:
    """The four components that a shader or a clear must give to store these texels."""
    values = layout.values(layout.fields(texels))
    return precision.padded(srgb_decoded(values) if encoded and layout.format.srgb else values)


def shader_words(layout: Layout, texels: Texels, encoded: bool = False) -> bytes:
    word = precision.WORD_TYPES[precision.kind_of(layout)]
    return shader_values(layout, texels, encoded).astype(word).tobytes()


def telling_colors(texture: Alias, count: int, steps: float | None = None, unit_range: bool = False) -> Bits:
    """Texels after a conversion: of many, those that it leaves the most known bits."""
    scene, layout = texture.scene, texture.layout
    texels = scene.pattern.take(count * _CANDIDATE_COLORS)
    if unit_range:
        sizes = layout.fields(texels) & layout.largest
        texels = layout.texels(np.where(sizes > layout.one, 2 * layout.one - sizes, sizes))
    candidates = Bits.exactly(texels)
    after = precision.converted(texture.layout, candidates, scene.tolerances, steps)
    return after.part(np.unpackbits(after.unknown, axis=-1).sum(axis=-1).argsort(kind="stable")[:count])


def clear(texture: Alias, texel: Texels, encoded: bool, framebuffer: int = 0) -> None:
    """Clears the bound draw framebuffer, or else the named one."""
    layout = texture.layout
    values: list[Any] = shader_values(layout, texel, encoded).tolist()
    if layout.has_depth and layout.has_stencil:
        kind, arguments = "depth_stencil", (GL.DEPTH_STENCIL, 0, values[0], int(values[1]))
    else:
        kind = "int" if layout.has_stencil else precision.kind_of(layout)
        buffer = GL.DEPTH if layout.has_depth else GL.STENCIL if layout.has_stencil else GL.COLOR
        array: Any = (_CLEAR_TYPES[kind] * 4)(*(map(int, values) if layout.is_integer else values))
        arguments = (buffer, 0, array)  # type: ignore[assignment]
    bound, named = families.CLEAR_BUFFER[kind]
    if framebuffer:
        texture.call(named, framebuffer, *arguments)
    else:
        texture.call(bound, *arguments)


def draw(texture: Alias, box: Box, encoded: bool, layered: bool = False) -> None:
    """Draws new texels over a box at the origin of what is attached. Stencil stays as it is."""
    layout, scene = texture.layout, texture.scene
    texels = texture.new_texels(box)
    kind: Any = "depth" if layout.has_depth else precision.kind_of(layout)
    texture.gl.probes.draw(kind, box.size, layered, shader_words(layout, texels, encoded))
    texture.gl.expect_no_error(scene.rule)
    only = layout.texels(layout.all_ones * layout.typed) if layout.has_stencil else None
    texture.wrote(box, precision.converted(layout, Bits.exactly(texels), scene.tolerances), only)


def fill_slice(texture: Alias, box: Box) -> None:
    """For a multisample texture, which takes no upload."""
    attach(texture, GL.DRAW_FRAMEBUFFER, box.level, box.z)
    if texture.layout.has_stencil:
        color = telling_colors(texture, 1)
        clear(texture, color.bits[0], encoded=False)
        texture.wrote(box, color)
    if texture.format.base != GL.STENCIL_INDEX:
        draw(texture, box, encoded=texture.gl.is_es)
