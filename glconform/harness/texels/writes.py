"""The methods that write through a view. Their keyword arguments are the `options` of an operation."""

from __future__ import annotations

from contextlib import nullcontext

from glconform.harness.texels import (
    copies,
    framebuffers,
    images,
    mipmaps,
    precision,
    reads,
    transfers,
)
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.partners import partner_of, with_partner
from glconform.harness.texels.stores import Alias, Box
from glconform.runners.protocol import Stage
from glconform.tables.objects import WHOLE_LEVEL, Shape
from glconform.tables.tokens import GL


def upload(view: Alias, by_name: bool = False, from_buffer: bool = False) -> None:
    if by_name:
        view.unbind()
        if view.target.token == GL.TEXTURE_CUBE_MAP and view.format.family in ("rgtc", "etc2"):
            view.gl.assume(
                view.gl.has("compressed_cube_by_name"), "before GL 4.5, the text refuses this upload"
            )
    for box in view.parts():
        texels = view.new_texels(box)
        transfers.upload(view, box, texels, by_name, from_buffer)
        view.wrote(box, view.scene.as_uploaded(view, Bits.exactly(texels)))


@with_partner("source")
def copy_from_framebuffer(view: Alias, by_name: bool = False) -> None:
    scene = view.scene
    if view.target.token == GL.TEXTURE_1D_ARRAY:
        shape = Shape(GL.TEXTURE_2D, 1, view.extent.width, view.extent.layers, 1)
        rows = scene.fill(scene.allocate("source", shape, view.format.token))
        for box in view.parts():
            copies.copy_pixels(rows, Box(0, 0, 0, 0, box.width, box.depth, 1), view, box, view, by_name)
        return
    for ends in copies.ends_of(partner_of(copy_from_framebuffer, view), view, view):
        copies.copy_pixels(*ends, view, by_name)


@with_partner("source", multisample=None)
def copy_image_to(view: Alias) -> None:
    copies.copy_image(partner_of(copy_image_to, view), view, view)


@with_partner("source")
def blit_to(view: Alias, by_name: bool = False, switch_srgb: bool = False) -> None:
    copies.blit(partner_of(blit_to, view), view, view, by_name, switch_srgb)


def _clear_values(view: Alias, count: int, value: str, unit_range: bool) -> Bits:
    if value == "other":
        return framebuffers.telling_colors(view, count, unit_range=unit_range)
    texel = view.layout.texels(view.layout.one * {"zero": 0, "one": 1}[value])
    return Bits.exactly(texel[None].repeat(count, axis=0))


def clear_texture(view: Alias, part: bool = False, no_data: bool = False) -> None:
    format = view.format
    for box in view.parts() if part else view.levels():
        texel = view.pattern.take(1) * (not no_data)
        where = transfers.box_arguments(view, box) if part else (box.level,)
        data = (format.pixel_format, format.pixel_type, None if no_data else texel.tobytes())
        view.call("glClearTexSubImage" if part else "glClearTexImage", view.name, *where, *data)
        # A driver may clear by drawing.
        view.wrote(box, precision.converted(view.layout, Bits.exactly(texel), view.scene.tolerances))


def clear_framebuffer(
    view: Alias,
    value: str = "other",
    scissored: bool = False,
    layered: bool = False,
    by_name: bool = False,
    separately: bool = False,
    with_clear_color: bool = False,
    switch_srgb: bool = False,
) -> None:
    gl = view.gl
    boxes = view.parts() if scissored else view.levels()
    if layered:
        boxes = [box._replace(z=0, depth=view.level(box.level).depth) for box in boxes]
    else:
        boxes = [one for box in boxes for one in box.slices()] if scissored else view.slices()
    colors = _clear_values(view, len(boxes), value, with_clear_color and not gl.has("unclamped_clear_color"))
    scissor_test = framebuffers.switched(gl, GL.SCISSOR_TEST, False) if scissored else nullcontext()
    with framebuffers.srgb_state(gl, switch_srgb) as encoded, scissor_test:
        for number, box in enumerate(boxes):
            layer, texel = WHOLE_LEVEL if layered else box.z, colors.bits[number]
            framebuffer = framebuffers.attach(
                view, GL.DRAW_FRAMEBUFFER, box.level, layer, by_name, separately
            )
            if scissored:
                gl.glScissor(box.x, box.y, box.width, box.height)
            if by_name:
                gl.bind_framebuffer(GL.DRAW_FRAMEBUFFER, 0)
            if with_clear_color:
                gl.glClearColor(*framebuffers.shader_values(view.layout, texel, encoded).tolist())
                view.call("glClear", GL.COLOR_BUFFER_BIT)
            else:
                framebuffers.clear(view, texel, encoded, framebuffer if by_name else 0)
            is_open = encoded and not gl.has("srgb_clear")
            view.wrote(box, precision.perhaps_srgb(view.layout, colors.part(number), is_open))


def draw(view: Alias, layered: bool = False, switch_srgb: bool = False) -> None:
    with framebuffers.srgb_state(view.gl, switch_srgb) as encoded:
        for box in view.levels() if layered else view.slices():
            framebuffers.attach(view, GL.DRAW_FRAMEBUFFER, box.level, WHOLE_LEVEL if layered else box.z)
            framebuffers.draw(view, framebuffers.drawn_part(view, box), encoded, layered)


def image_store(view: Alias, one_layer: bool = False, stage: Stage = "compute") -> None:
    gl, layout = view.gl, view.layout
    images.require_images(view, stage)
    if reads.is_taken_for_incomplete(view, one_layer, stage):
        return
    images.await_earlier_accesses(gl)
    for variable, grid, box in images.bound_images(view, one_layer, GL.WRITE_ONLY):
        texels = view.new_texels(grid)
        words = framebuffers.shader_words(layout, texels)
        gl.probes.image_store(variable, view.format.token, view.store.samples, grid.size, stage, words)
        view.wrote(box, precision.converted(layout, Bits.exactly(texels[: box.depth]), view.scene.tolerances))
    view.scene.call("glMemoryBarrier", GL.ALL_BARRIER_BITS)


def generate_mipmap(view: Alias, by_name: bool = False, checkerboards: bool = False) -> None:
    mipmaps.require_format(view)
    if checkerboards:
        mipmaps.reduce_checkerboards(view, by_name)
    mipmaps.reduce_plain_colors(view, by_name)
