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

C_WORDS: dict[str, Any] = {"float": ctypes.c_float, "int": ctypes.c_int, "uint": ctypes.c_uint}
_CANDIDATE_COLORS = 16
_MASK_BITS = 32
_ALL_SAMPLES = 2**_MASK_BITS - 1
_COMMON_BITS = np.uint8(0x55)  # of all samples, so that a resolve which must pick one of them has known bits


def attachment_point(layout: Layout) -> int:
    if layout.has_depth:
        return GL.DEPTH_STENCIL_ATTACHMENT if layout.has_stencil else GL.DEPTH_ATTACHMENT
    return GL.STENCIL_ATTACHMENT if layout.has_stencil else GL.COLOR_ATTACHMENT0


def buffer_mask(layout: Layout) -> int:
    mask = layout.has_depth * GL.DEPTH_BUFFER_BIT | layout.has_stencil * GL.STENCIL_BUFFER_BIT
    return mask or GL.COLOR_BUFFER_BIT


def attach(
    texture: Alias,
    binding: int,
    level: int,
    layer: int,
    by_name: bool = False,
    separately: bool = False,
    shares: bool = True,
) -> int:
    """Gives the framebuffer, which is left bound. `separately` attaches depth and stencil in two calls.

    Where bindings are kept, a read `shares` the framebuffer for drawing if that has the image already.
    """
    gl, target = texture.gl, texture.target
    gl.require(texture.format.renderable, "rendering to this format")
    point = attachment_point(texture.layout)
    if point != GL.COLOR_ATTACHMENT0:
        gl.require_feature("colorless_framebuffer")
    scene, image = texture.scene, (texture.copy_target, texture.name, level, layer)
    for framebuffer in map(scene.framebuffer_for, (binding, *[GL.DRAW_FRAMEBUFFER] * shares)):
        if scene.bindings.holds((framebuffer, point), image):
            gl.bind_framebuffer(binding, framebuffer)
            return framebuffer
    framebuffer = scene.bind_framebuffer(binding)
    scene.bindings.changes((framebuffer, point), image)
    for one in fixtures.points_of(point) if separately else (point,):
        if texture.is_renderbuffer or not by_name:
            attach_at(texture, binding, one, level, layer)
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


def attach_unchecked(texture: Alias, binding: int, level: int, layer: int) -> None:
    """As `attach`, where the framebuffer need not be complete yet."""
    point = attachment_point(texture.layout)
    if point != GL.COLOR_ATTACHMENT0:
        texture.gl.require_feature("colorless_framebuffer")
    place = (texture.scene.bind_framebuffer(binding), point)
    texture.scene.bindings.changes(place, (texture.copy_target, texture.name, level, layer))
    attach_at(texture, binding, point, level, layer)


def attach_at(texture: Alias, binding: int, point: int, level: int, layer: int) -> None:
    """To whichever framebuffer is bound."""
    if texture.is_renderbuffer:
        texture.gl.call("glFramebufferRenderbuffer", binding, point, GL.RENDERBUFFER, texture.name)
    else:
        fixtures.attach(texture.gl, binding, point, texture.name, texture.target.token, level, layer)


@contextmanager
def with_read_buffer(texture: Alias, level: int) -> Iterator[None]:
    """Even a read of depth or stencil is refused while the read buffer has no image (§8.6 and §18.2.3)."""
    if attachment_point(texture.layout) == GL.COLOR_ATTACHMENT0:
        yield
        return
    gl, area = texture.gl, Shape(GL.TEXTURE_2D, 1, *texture.level(level).size[:2], 1)
    attach_color = partial(fixtures.attach, gl, GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0)
    attach_color(fixtures.create(gl, immutable(area, GL.RGBA8)), GL.TEXTURE_2D, 0, 0)
    texture.scene.bindings.forget(GL.TEXTURE_2D)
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
    texels = texture.pattern.take(count * _CANDIDATE_COLORS)
    if unit_range:
        sizes = layout.fields(texels) & layout.largest
        texels = layout.texels(np.where(sizes > layout.one, 2 * layout.one - sizes, sizes))
    candidates = Bits.exactly(texels)
    after = precision.converted(texture.layout, candidates, scene.tolerances, steps)
    return after.part(np.unpackbits(after.unknown, axis=-1).sum(axis=-1).argsort(kind="stable")[:count])


def clear(texture: Alias, texel: Texels, encoded: bool, framebuffer: int = 0, drawbuffer: int = 0) -> None:
    """Clears the bound draw framebuffer, or else the named one."""
    layout = texture.layout
    values: list[Any] = shader_values(layout, texel, encoded).tolist()
    if layout.has_depth and layout.has_stencil:
        kind, arguments = "depth_stencil", (GL.DEPTH_STENCIL, 0, values[0], int(values[1]))
    else:
        kind = "int" if layout.has_stencil else precision.kind_of(layout)
        buffer = GL.DEPTH if layout.has_depth else GL.STENCIL if layout.has_stencil else GL.COLOR
        array: Any = (C_WORDS[kind] * 4)(*(map(int, values) if layout.is_integer else values))
        arguments = (buffer, drawbuffer, array)  # type: ignore[assignment]
    bound, named = families.CLEAR_BUFFER[kind]
    if framebuffer:
        texture.call(named, framebuffer, *arguments)
    else:
        texture.call(bound, *arguments)


def draw(
    texture: Alias,
    box: Box,
    encoded: bool,
    layered: bool = False,
    sample: int | None = None,
    texels: Texels | None = None,
) -> None:
    """Draws these texels, or new ones, over a box at the origin of what is attached, but no stencil."""
    layout, scene = texture.layout, texture.scene
    texels = texture.new_texels(box) if texels is None else texels
    kind: Any = "depth" if layout.has_depth else precision.kind_of(layout)
    texture.gl.probes.draw(kind, box.size, layered, shader_words(layout, texels, encoded))
    texture.gl.expect_no_error(scene.rule)
    only = layout.texels(layout.all_ones * layout.typed) if layout.has_stencil else None
    texture.wrote(box, precision.converted(layout, Bits.exactly(texels), scene.tolerances), only, sample)


def drawn_part(texture: Alias, box: Box) -> Box:
    """The last column keeps its texels, which a driver must load before it draws."""
    return box if texture.scene.conditions.extent == "all" else box._replace(width=max(box.width - 1, 1))


def stencil_bits(layout: Layout, mask: int = 0xFF) -> Texels:
    return layout.texels(np.where(np.arange(layout.count) == layout.count - 1, mask, 0))


@contextmanager
def stencil_test(
    gl: Session, function: int, reference: int, read: int, on_pass: int, written: int
) -> Iterator[None]:
    """`read` and `written` are masks."""
    gl.glStencilFunc(function, reference, read)
    gl.glStencilOp(GL.KEEP, GL.KEEP, on_pass)
    gl.glStencilMask(written)
    try:
        with switched(gl, GL.STENCIL_TEST, False):
            yield
    finally:
        gl.glStencilFunc(GL.ALWAYS, 0, 0xFF)
        gl.glStencilOp(GL.KEEP, GL.KEEP, GL.KEEP)
        gl.glStencilMask(0xFF)


def masked_samples(texture: Alias) -> Iterator[int]:
    """Each sample, with the mask set to it alone. A driver may grant more samples than a word has bits."""
    gl, samples = texture.gl, range(texture.store.samples)
    starts = samples[::_MASK_BITS]
    for word in range(len(starts)):
        gl.at_end(gl.glSampleMaski, word, _ALL_SAMPLES)
    for sample in samples:
        for word, start in enumerate(starts):
            gl.glSampleMaski(word, 1 << sample >> start & _ALL_SAMPLES)
        yield sample


def draw_each_sample(texture: Alias, box: Box) -> None:
    """Gives each sample of what is attached texels of its own."""
    gl, layout, probes = texture.gl, texture.layout, texture.gl.pipeline_probes
    common = texture.new_texels(box) & _COMMON_BITS
    with switched(gl, GL.SAMPLE_MASK, False):
        for sample in masked_samples(texture):
            texels = texture.new_texels(box)
            mixed = common | texels & ~_COMMON_BITS
            if texture.format.base != GL.STENCIL_INDEX:
                keeps_any_bits = texture.format.view_class and texture.format.type in ("unorm", "int", "uint")
                draw(texture, box, gl.is_es, sample=sample, texels=mixed if keeps_any_bits else texels)
            if layout.has_stencil:
                texel = mixed[0, 0, 0]
                with stencil_test(gl, GL.ALWAYS, int(layout.fields(texel)[-1]), 0xFF, GL.REPLACE, 0xFF):
                    probes.draw_fragments("float", box.size, 0.5, bytes(16 * box.width * box.height))
                texture.wrote(box, Bits.exactly(texel), stencil_bits(layout), sample)


def fill_slice(texture: Alias, box: Box) -> None:
    """For an image that takes no upload."""
    attach(texture, GL.DRAW_FRAMEBUFFER, box.level, box.z)
    if texture.store.samples and texture.scene.conditions.samples:
        draw_each_sample(texture, box)
        return
    if texture.layout.has_stencil:
        color = telling_colors(texture, 1)
        clear(texture, color.bits[0], encoded=False)
        texture.wrote(box, color)
    if texture.format.base != GL.STENCIL_INDEX:
        draw(texture, box, encoded=texture.gl.is_es)
