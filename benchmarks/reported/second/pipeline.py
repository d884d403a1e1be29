"""Faults that need some state of the pipeline, of sampling or of pixel storage."""

from __future__ import annotations

import ctypes
from contextlib import ExitStack

from .. import entry_points as calls
from .. import enums as e
from ..call import Call
from ..fault import BOTH, GL, angle, mesa, virgl
from ..formats import is_integer
from ..saved_state import switched, unconditional
from ..shaders import Sampled, sampler_object, sampler_parameter
from ..shadow import Shadow
from ..texels import kept
from . import second


@second(
    *calls.CLEARS,
    driver="Mesa r600g and radeonsi",
    report=mesa("bf701a84eb"),
    summary="A whole colour clear of a texture with one level is done even if conditional rendering forbids "
    "it.",
    apis=GL,
)
def fast_clear_ignores_render_condition(call: Call) -> None:
    if not call.work.fails_condition:
        return
    is_fast = any(
        write.colour and write.is_whole and len(write.to.texture.root.images) == 1
        for write in call.work.wanted_clears
    )
    if is_fast and call.strikes():
        with unconditional(call.shadow):
            call.run(*((e.COLOR_BUFFER_BIT,) if call.name == "glClear" else call.args))


def _zero_border(stack: ExitStack, shadow: Shadow, sampled: Sampled) -> None:
    gl, border = shadow.gl, (ctypes.c_uint * 4)()
    sampler = sampler_object(shadow, sampled.unit)
    kind, name = ("Sampler", sampler) if sampler else ("Tex", sampled.texture.target)
    stack.enter_context(shadow.on_unit(sampled.unit))
    getattr(gl, f"glGet{kind}ParameterIuiv")(name, e.TEXTURE_BORDER_COLOR, border)
    set_parameter = getattr(gl, f"gl{kind}ParameterIuiv")
    set_parameter(name, e.TEXTURE_BORDER_COLOR, (ctypes.c_uint * 4)())
    stack.callback(set_parameter, name, e.TEXTURE_BORDER_COLOR, border)


@second(
    *calls.SHADER_RUNS,
    driver="Mesa r600g",
    report=mesa("82fc6bdebf"),
    summary="The border colour of an integer texture is taken for floats, and so samples as 0.",
    apis=BOTH,
)
def integer_border_samples_zero(call: Call) -> None:
    shadow = call.shadow
    bordered = [
        each
        for each in call.work.fetched
        if "texelFetch" not in each.lookups
        and (format := shadow.format_of(each.texture.level(0)))
        and is_integer(format)
        if any(sampler_parameter(shadow, each, wrap) == e.CLAMP_TO_BORDER for wrap in e.WRAPS)
    ]
    if bordered and call.strikes():
        with ExitStack() as stack:
            for each in bordered:
                _zero_border(stack, shadow, each)
            call.run()


@second(
    *calls.DRAWS,
    driver="virgl",
    report=virgl("735fccca"),
    summary="Whether a draw encodes sRGB is decided by the last draw buffer alone.",
    apis=BOTH,
)
def last_draw_buffer_decides_srgb(call: Call) -> None:
    if len(call.work.colours) < 2:
        return
    *others, last = (
        bool((format := call.shadow.format_of(to)) and format.srgb) for to in call.work.colours.values()
    )
    if any(others) and not last and call.gl.is_enabled(e.FRAMEBUFFER_SRGB) and call.strikes():
        with switched(call.gl, e.FRAMEBUFFER_SRGB, False):
            call.run()


@second(
    *calls.UPLOADS,
    driver="NVIDIA",
    report=angle("commit 218cf9ee87"),
    summary="An upload from an unpack buffer whose rows overlap leaves out the end of the last row; here "
    "its last texel.",
    apis=BOTH,
)
def upload_of_overlapping_rows_misses_end(call: Call) -> None:
    row_length = call.gl.integer(e.UNPACK_ROW_LENGTH)
    region = call.work.region if row_length and call.gl.integer(e.PIXEL_UNPACK_BUFFER_BINDING) else None
    if not region:
        return
    x, y, width, height = region.area
    if row_length < width and height > 1 and call.strikes():
        with kept(call.shadow, [region.to], (x + width - 1, y + height - 1, 1, 1)):
            call.run()
