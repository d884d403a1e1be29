"""Draws and clears of one attachment, under the state that decides which bits a fragment changes."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from glconform.harness.session import Session
from glconform.harness.texels import (
    blending,
    framebuffers,
    ignored_state,
    images,
    precision,
    reads,
)
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.layouts import Values
from glconform.harness.texels.partners import new_image
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.tokens import GL

# Red, green, blue and alpha; and for the other formats, depth and the bits of the stencil.
MASKS = {
    "first": ((True, False, False, False), True, 0x0F),
    "others": ((False, True, True, True), False, 0xF0),
    "no_alpha": ((True, True, True, False), True, 0),
}


def draw_values(texture: Alias, box: Box, outputs: Sequence[Values], depth: float = 0.5) -> None:
    """To whatever is attached, one output for each draw buffer."""
    kind: Any = precision.kind_of(texture.layout)
    words = np.concatenate(outputs).astype(precision.WORD_TYPES[kind]).tobytes()
    texture.gl.pipeline_probes.draw_fragments(kind, (box.width, box.height, len(outputs)), depth, words)
    texture.gl.expect_no_error(texture.scene.rule)


@contextmanager
def blend_factors(gl: Session, source: int, destination: int) -> Iterator[None]:
    gl.glBlendFunc(source, destination)
    try:
        with framebuffers.switched(gl, GL.BLEND, False):
            yield
    finally:
        gl.glBlendFunc(GL.ONE, GL.ZERO)


def _attached_in_turn(view: Alias) -> Iterator[Box]:
    for box in view.ends():
        framebuffers.attach(view, GL.DRAW_FRAMEBUFFER, box.level, box.z)
        yield box


def blended_draw(view: Alias, by_absent_alpha: bool = False, switch_srgb: bool = False) -> None:
    """Adds to the texels. Or replaces them, weighted by an alpha that the format lacks, and so is one."""
    factors = (GL.DST_ALPHA, GL.ZERO) if by_absent_alpha else (GL.ONE, GL.ONE)
    with framebuffers.srgb_state(view.gl, switch_srgb) as encoded:
        for box in (framebuffers.drawn_part(view, whole) for whole in _attached_in_turn(view)):
            values, after = blending.addend(view, box, encoded)
            if by_absent_alpha:
                values = framebuffers.shader_values(view.layout, after.bits, encoded)
            with blend_factors(view.gl, *factors):
                draw_values(view, box, [values])
            view.wrote(box, after)


def negative_blend(view: Alias) -> None:
    """Adds fragments that the view's format clamps to zero, and so changes nothing."""
    for box in _attached_in_turn(view):
        with blend_factors(view.gl, GL.ONE, GL.ONE):
            draw_values(view, box, [np.full((*view.blocks(box), 4), -0.5)])
        for sample in view.samples_apart():
            view.wrote(box, blending.blended(view, view.known(box, sample or 0)), sample=sample)


def dithered_write(view: Alias, command: str = "draw") -> None:
    """Even zero and one may become their neighbours, as a float need not hit them."""
    gl, layout, tolerances = view.gl, view.layout, view.scene.tolerances
    steps = tolerances["conversion_steps"]
    for box in _attached_in_turn(view):
        with framebuffers.switched(gl, GL.DITHER, False):
            if command == "draw":
                written = precision.converted(layout, Bits.exactly(view.new_texels(box)), tolerances, steps)
                draw_values(view, box, [framebuffers.shader_values(layout, written.bits, gl.is_es)])
            else:
                written = framebuffers.telling_colors(view, 1, steps)
                framebuffers.clear(view, written.bits[0], gl.is_es)
        view.wrote(box, written)


def inverting_draw(view: Alias, switch_srgb: bool = False) -> None:
    gl, layout = view.gl, view.layout
    is_ignored = layout.is_float or (switch_srgb and view.format.srgb)
    gl.glLogicOp(GL.INVERT)
    gl.at_end(gl.glLogicOp, GL.COPY)
    for box in _attached_in_turn(view):
        old, texels = view.known_of_every_sample(box), view.new_texels(box)
        with framebuffers.srgb_state(gl, switch_srgb), framebuffers.switched(gl, GL.COLOR_LOGIC_OP, False):
            draw_values(view, box, [framebuffers.shader_values(layout, texels, switch_srgb)])
        after = Bits.exactly(texels) if is_ignored else Bits(~old.bits, old.unknown)
        view.wrote(box, precision.converted(layout, after, view.scene.tolerances))


def masked_write(view: Alias, command: str = "draw", mask: str = "first") -> None:
    gl, layout, tolerances = view.gl, view.layout, view.scene.tolerances
    colors, depth, stencil = MASKS[mask]
    fields = layout.all_ones * colors[: layout.count]
    if layout.has_depth or layout.has_stencil:
        fields = np.array([layout.all_ones[0] * depth] * layout.has_depth + [stencil] * layout.has_stencil)
    for box in _attached_in_turn(view):
        written = framebuffers.telling_colors(view, 1)
        if command == "draw":
            written = precision.converted(layout, Bits.exactly(view.new_texels(box)), tolerances)
        with _masks(gl, colors, depth, stencil):
            if command == "draw":
                draw_values(view, box, [framebuffers.shader_values(layout, written.bits, gl.is_es)])
            else:
                framebuffers.clear(view, written.bits[0], gl.is_es)
        for sample in view.samples_apart():  # the others may be loaded and stored again
            view.wrote(
                box, precision.transferred(layout, view.known(box, sample or 0), tolerances), sample=sample
            )
        view.wrote(box, written, layout.texels(fields))


@contextmanager
def _masks(gl: Session, colors: tuple[bool, ...], depth: bool, stencil: int) -> Iterator[None]:
    def set_all(colors: tuple[bool, ...], depth: bool, stencil: int) -> None:
        gl.glColorMask(*colors)
        gl.glDepthMask(depth)
        gl.glStencilMask(stencil)

    set_all(colors, depth, stencil)
    try:
        yield
    finally:
        set_all((True,) * 4, True, 0xFF)


def discarded_write(view: Alias, command: str = "clear", by: str = "discard") -> None:
    """Under that state, which the command must heed, and so change nothing."""
    for box in _attached_in_turn(view):
        texel = framebuffers.telling_colors(view, 1).bits
        if command == "blit":
            source = new_image(view, "source", box.size)
            framebuffers.attach(source, GL.READ_FRAMEBUFFER, 0, 0, shares=False)
            framebuffers.attach(view, GL.DRAW_FRAMEBUFFER, box.level, box.z)
        with ignored_state.in_force(view.gl, by, command):
            if command == "clear":
                framebuffers.clear(view, texel[0], view.gl.is_es)
            elif command == "blit":
                mask = framebuffers.buffer_mask(view.layout)
                view.call("glBlitFramebuffer", *box.corners, *box.corners, mask, GL.NEAREST)
            else:
                values = framebuffers.shader_values(view.layout, texel)
                draw_values(view, box, [np.broadcast_to(values, (*view.blocks(box), 4))])


def clear_one_buffer(view: Alias, buffer: str = "depth") -> None:
    for box in _attached_in_turn(view):
        clear_aspect(view, box, buffer)


def clear_aspect(texture: Alias, box: Box, buffer: str) -> None:
    """The `depth` or the `stencil` of what is attached, by a call that names only that."""
    layout, color = texture.layout, framebuffers.telling_colors(texture, 1)
    values = layout.values(layout.fields(color.bits[0])).tolist()
    if buffer == "depth":
        texture.call("glClearBufferfv", GL.DEPTH, 0, (ctypes.c_float * 1)(values[0]))
    else:
        texture.call("glClearBufferiv", GL.STENCIL, 0, (ctypes.c_int * 1)(int(values[-1])))
    texture.wrote(box, color, layout.texels(layout.all_ones * (layout.typed == (buffer == "depth"))))


def plain_draw(view: Alias) -> None:
    """One colour for each slice, which compresses best, and of which any mipmap filter gives that colour."""
    boxes = view.slices()
    for box, color in zip(boxes, framebuffers.telling_colors(view, len(boxes)).bits, strict=True):
        framebuffers.attach(view, GL.DRAW_FRAMEBUFFER, box.level, box.z)
        texels = np.broadcast_to(color, (*view.blocks(box), view.format.bytes))
        framebuffers.draw(view, box, view.gl.is_es, texels=texels)


def write_each_sample(view: Alias, command: str = "draw") -> None:
    if command == "draw":
        for box in _attached_in_turn(view):
            framebuffers.draw_each_sample(view, framebuffers.drawn_part(view, box))
        return
    probes, layout = view.gl.pipeline_probes, view.layout
    images.require_images(view, "compute")
    if reads.is_taken_for_incomplete(view):
        return
    for variable, grid, box in images.bound_images(view, False, GL.WRITE_ONLY):
        for last in reversed(range(view.store.samples)):  # each store leaves one more sample alone
            texels = view.new_texels(grid)
            images.await_earlier_accesses(view.gl)
            words = framebuffers.shader_words(layout, texels)
            probes.image_store(variable, view.format.token, last + 1, grid.size, "compute", words)
            stored = precision.converted(layout, Bits.exactly(texels[: box.depth]), view.scene.tolerances)
            view.wrote(box, stored, sample=last)
    view.scene.call("glMemoryBarrier", GL.ALL_BARRIER_BITS)
