"""Faults that need a certain size, level or layer."""

from __future__ import annotations

import ctypes
from contextlib import ExitStack

from .. import entry_points as calls
from .. import enums as e
from ..call import Call
from ..fault import BOTH, GL, GLES, angle, mesa, mesa_notes
from ..image_copy import image_copy
from ..shaders import Sampled, sampler_object, sampler_parameter, texture_parameter
from ..shadow import Shadow
from ..texels import Snapshot, kept, misread, spoil
from . import second

_TRIANGLE = 16384


@second(
    *calls.BLITS,
    driver="Mesa nvc0",
    report=mesa("a651bc027d"),
    summary="A blit that is no plain copy is drawn as one triangle with legs of 16384, and misses the "
    "pixels beyond its long side.",
    apis=BOTH,
)
def drawn_blit_misses_far_corner(call: Call) -> None:
    for blit in call.work.blits:
        left, bottom, width, height = blit.area
        right, top = left + width, bottom + height
        if right + top - 1 > _TRIANGLE and not blit.is_plain_copy and call.strikes():
            with Snapshot(call.shadow, blit.destination) as before:
                call.run()
                for y in range(max(bottom, _TRIANGLE - right + 1), top):
                    x = max(left, _TRIANGLE - y)
                    before.restore((x, y, right - x, 1))
            return


@second(
    *calls.SHADER_RUNS,
    driver="AMD, Direct3D 11",
    report=angle("commit 9e3d7aa096"),
    summary="The depth of the 2×2 and 1×1 mip levels of a 2D depth-stencil texture samples as 0.",
    apis=GLES,
)
def tiny_depth_stencil_levels_sample_zero(call: Call) -> None:
    shadow = call.shadow
    tiny = [
        level
        for each in call.work.fetched
        if each.texture.target == e.TEXTURE_2D
        and each.texture.level(0).image.format in (e.DEPTH24_STENCIL8, e.DEPTH32F_STENCIL8)
        and texture_parameter(shadow, each, e.DEPTH_STENCIL_TEXTURE_MODE) != e.STENCIL_INDEX
        for level in map(each.texture.level, shadow.level_range(each.texture))
        if level.store_level and max(level.area) <= 2
    ]
    if tiny and call.strikes():
        with misread(shadow, tiny, 0):
            call.run()


@second(
    "glCopyImageSubData",
    driver="Mesa radeonsi and r600g",
    report=mesa("57f38e9f92"),
    summary="The last two levels of a compressed texture's full chain, which are smaller than a block, "
    "cannot be the source of a copy; here nothing is copied.",
    apis=GL,
)
def copy_from_compressed_mip_tail_is_lost(call: Call) -> None:
    copy = image_copy(call)
    if not (copy and call.shadow.block(copy.source.image.format)):
        return
    store, level = copy.source.texture.root, copy.source.texture.level(copy.source.corner.level)
    last = max(store.images)
    is_in_tail = last >= 2 and level.store_level > last - 2 and max(store.level(last).area) == 1
    if is_in_tail and copy.is_valid() and call.strikes():
        call.drop()


@second(
    "glTexSubImage2D",
    "glTextureSubImage2D",
    driver="Mesa panfrost",
    report=mesa_notes("24.0.0", "panfrost, updating part of a packed texture; pan_resource.c for the sizes"),
    summary="A 2D texture of 32×32 or more is packed once all its levels are uploaded whole. An upload to a "
    "part of it then goes wrong; here that part holds junk.",
    apis=BOTH,
)
def partial_upload_to_packed_texture_is_junk(call: Call) -> None:
    region = call.work.region
    if not region or region.is_whole:
        return
    store, format = region.to.texture.root, call.shadow.format_of(region.to)
    if not (store.is_immutable and store.target == e.TEXTURE_2D and store.level(0).is_at_least(32)):
        return
    is_packed = all(
        [(write.how, write.is_whole) for write in level.writes()] == [("upload", True)]
        for level in store.levels()
    )
    is_packable = format and format.type == "unorm" and set(format.bits) == {8}
    if is_packed and is_packable and call.succeeds() and call.strikes():
        spoil(call.shadow, region.to, region.area)


def _add_to_bias(stack: ExitStack, shadow: Shadow, sampled: Sampled, amount: int) -> None:
    gl, bias = shadow.gl, (ctypes.c_float * 1)()
    sampler = sampler_object(shadow, sampled.unit)
    kind, name = ("Sampler", sampler) if sampler else ("Texture", sampled.texture.name)
    getattr(gl, f"glGet{kind}Parameterfv")(name, e.TEXTURE_LOD_BIAS, bias)
    set_parameter = getattr(gl, f"gl{kind}Parameterfv")
    set_parameter(name, e.TEXTURE_LOD_BIAS, (ctypes.c_float * 1)(bias[0] + amount))
    stack.callback(set_parameter, name, e.TEXTURE_LOD_BIAS, bias)


@second(
    *calls.SHADER_RUNS,
    driver="Mesa v3d",
    report=mesa("6a78416dab"),
    summary="textureLod counts from level 0 and is then clamped to BASE_LEVEL, where it should count from "
    "it.",
    apis=GL,
)
def explicit_lod_ignores_base_level(call: Call) -> None:
    shadow = call.shadow
    raised = [
        (each, levels.start)
        for each in call.work.fetched
        if "textureLod" in each.lookups
        and (levels := shadow.level_range(each.texture)).start > 0
        and len(levels) > 1
        if sampler_parameter(shadow, each, e.TEXTURE_MIN_FILTER) not in (e.NEAREST, e.LINEAR)
    ]
    if raised and call.strikes():
        with ExitStack() as stack:
            for each, base in raised:
                _add_to_bias(stack, shadow, each, -base)
            call.run()


@second(
    *calls.DRAWS,
    driver="Mesa freedreno",
    report=mesa_notes("22.0.0", "freedreno, layered rendering without colour"),
    summary="A layered draw goes wrong if only depth or stencil is attached; here it reaches only layer 0.",
    apis=BOTH,
)
def layered_draw_without_colour_reaches_one_layer(call: Call) -> None:
    work = call.work
    if not work.depth_stencil or work.draw_framebuffer.attachments(e.COLOR_POINTS):
        return
    later = {
        to._replace(layer=layer, is_layered=False)
        for _, to, *_ in work.rendered
        if to.is_layered and work.program.selects_layer
        for layer in range(1, to.image.slices)
    }
    if later and call.strikes():
        with kept(call.shadow, later):
            call.run()
