"""Draws and clears under the state of the pipeline."""

import ctypes
import math
import struct

import pytest
from model_driver import COLOR, DEPTH, ENUM, OPERATION, STENCIL, VALUE, Painter, floats, uints

from glconform.runners.model.errors import Misuse
from glconform.tables.tokens import GL

FB, BOTH, T2D = GL.FRAMEBUFFER, GL.DEPTH_STENCIL_ATTACHMENT, GL.TEXTURE_2D


def target(gl, format, data, height=1):
    name = gl.image(format, data, height)
    gl.framebuffer(FB, {COLOR: name})
    return name


def adding(gl, source=GL.ONE, destination=GL.ONE):
    gl.Enable(GL.BLEND)
    gl.BlendFunc(source, destination)


def fail_condition(gl):
    query = gl.name("Queries")
    gl.BeginQuery(GL.SAMPLES_PASSED, query)
    gl.EndQuery(GL.SAMPLES_PASSED)
    gl.BeginConditionalRender(query, GL.QUERY_WAIT)


def test_blending_and_masks_go_by_draw_buffer():
    gl = Painter()
    names = [gl.image(GL.RG8, [10, 20]) for _ in range(3)]
    gl.framebuffer(FB, {COLOR + index: name for index, name in enumerate(names)})
    assert not gl.DrawBuffers(3, uints(COLOR + 2, COLOR, COLOR + 1))
    gl.BlendFunc(GL.ONE, GL.DST_ALPHA)
    gl.Enablei(GL.BLEND, 0)
    gl.ColorMaski(1, 0, 1, 1, 1)
    gl.fragments([0.2], [0.4])
    assert list(map(gl.bytes_of, names)) == [[10, 102], [0xA5, 0xA5], [61, 71]]
    assert not gl.ClearBufferfv(GL.COLOR, 1, floats(1, 1, 1, 1))
    assert gl.bytes_of(names[0]) == [10, 255]
    assert gl.ClearBufferfv(GL.COLOR, 8, floats(1, 1, 1, 1)) == VALUE


def test_blending_ignores_integers_and_decodes_srgb():
    gl = Painter()
    adding(gl)
    name = target(gl, GL.R8UI, [3])
    gl.fragments([4], kind="uint")
    assert gl.bytes_of(name) == [4]
    name = target(gl, GL.SRGB8_ALPHA8, [137] * 4)
    gl.Enable(GL.FRAMEBUFFER_SRGB)
    gl.fragments([0.25])
    assert gl.bytes_of(name) == [188, 188, 188, 201]


def test_es_does_not_blend_32_bit_floats():
    gl = Painter("gles 3.2")
    name = target(gl, GL.R32F, bytes(4))
    adding(gl)
    gl.fragments([1])
    assert (gl.raw("GetError")(), gl.bytes_of(name)) == (OPERATION, [0] * 4)


@pytest.mark.parametrize(("factors", "is_nan"), [("skipped", False), ("multiplied", True)])
def test_zero_factors(factors, is_nan):
    gl = Painter(zero_factors=factors)
    name = target(gl, GL.R32F, struct.pack("f", math.inf))
    adding(gl, GL.ONE, GL.ZERO)
    gl.fragments([1])
    assert math.isnan(struct.unpack("f", bytes(gl.bytes_of(name)))[0]) == is_nan


@pytest.mark.parametrize(("precision", "result"), [("exact", 2050), ("of_format", 2048)])
def test_blend_precision(precision, result):
    gl = Painter(blend_precision=precision)
    name = target(gl, GL.R16F, struct.pack("e", 0.5))
    adding(gl)
    gl.fragments([2048.75])
    assert struct.unpack("e", bytes(gl.bytes_of(name))) == (result,)


@pytest.mark.parametrize(("version", "snorm", "srgb"), [("4.1", 0, 0), ("4.2", 0x81, 255)])
def test_what_gl_4_2_changed(version, snorm, srgb):
    gl = Painter(f"gl {version} ARB_texture_storage")
    name = target(gl, GL.R8_SNORM, [0])
    adding(gl)
    gl.fragments([-1])
    assert gl.bytes_of(name) == [snorm]
    name = target(gl, GL.SRGB8_ALPHA8, [9] * 4)
    gl.Enable(GL.FRAMEBUFFER_SRGB)
    gl.Enable(GL.COLOR_LOGIC_OP)
    gl.LogicOp(GL.CLEAR)
    gl.fragments([1])
    assert gl.bytes_of(name) == [srgb] * 4


def test_stencil_and_depth_tests():
    gl = Painter()
    color = gl.image(GL.R8, [0, 0, 0])
    both = gl.image(GL.DEPTH32F_STENCIL8, struct.pack("fIfIfI", 1, 0x12, 0, 0x13, 1, 0x13))
    gl.framebuffer(FB, {COLOR: color, BOTH: both})
    gl.Enable(GL.DEPTH_TEST)
    gl.Enable(GL.STENCIL_TEST)
    gl.StencilFunc(GL.EQUAL, 0x43, 0x0F)
    gl.StencilOp(GL.INVERT, GL.KEEP, GL.REPLACE)
    gl.StencilMask(0x7F)
    gl.fragments([1, 1, 1])
    assert gl.bytes_of(color) == [0, 0, 255]
    assert struct.unpack("fIfIfI", bytes(gl.bytes_of(both))) == (1, 0x6D, 0, 0x13, 0.5, 0x43)
    gl.DepthMask(False)
    gl.StencilMask(0x0F)
    gl.ClearBufferfi(GL.DEPTH_STENCIL, 0, 0.25, 0xFF)
    assert struct.unpack("fIfIfI", bytes(gl.bytes_of(both))) == (1, 0x6F, 0, 0x1F, 0.5, 0x4F)


def test_a_colour_mask_keeps_the_bits_of_a_nan():
    gl = Painter()
    name = target(gl, GL.RG32F, struct.pack("2I", 0x7F800001, 0))
    gl.ColorMask(0, 1, 0, 0)
    gl.ClearBufferfv(GL.COLOR, 0, floats(2, 2, 2, 2))
    assert bytes(gl.bytes_of(name)) == struct.pack("If", 0x7F800001, 2)


def cull(gl):
    gl.Enable(GL.CULL_FACE)
    gl.CullFace(GL.FRONT_AND_BACK)


def clear_by_logic(gl):
    gl.Enable(GL.COLOR_LOGIC_OP)
    gl.LogicOp(GL.CLEAR)


@pytest.mark.parametrize(
    ("driver", "switch", "stopped"),
    [
        ("gl 4.6", lambda gl: gl.Enable(GL.RASTERIZER_DISCARD), {"draw", "clear"}),
        ("gl 4.6", lambda gl: gl.ColorMask(0, 0, 0, 0), {"draw", "clear"}),
        ("gl 4.6", lambda gl: gl.Enable(GL.SCISSOR_TEST), {"draw", "clear", "blit"}),
        ("gl 4.6", fail_condition, {"draw", "clear", "blit"}),
        ("gl 4.3 ARB_clear_texture", fail_condition, {"draw", "clear"}),
        ("gl 4.6", cull, {"draw"}),
        ("gl 4.6", clear_by_logic, {"draw"}),
        ("gl 4.6", lambda gl: adding(gl, GL.ZERO, GL.ZERO), {"draw"}),
    ],
)
def test_which_commands_heed_which_state(driver, switch, stopped):
    gl = Painter(driver)
    source = gl.image(GL.R8, [255])
    commands = {
        "draw": lambda _: gl.fragments([1]),
        "clear": lambda _: gl.ClearBufferfv(GL.COLOR, 0, floats(1, 1, 1, 1)),
        "blit": lambda _: gl.BlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL.COLOR_BUFFER_BIT, GL.NEAREST),
        "copy": lambda _: gl.CopyTexSubImage2D(T2D, 0, 0, 0, 0, 0, 1, 1),
        "clear_texture": lambda name: gl.ClearTexImage(name, 0, GL.RGBA, GL.FLOAT, bytes(floats(1, 1, 1, 1))),
    }
    switch(gl)
    for command, run in commands.items():
        name = target(gl, GL.R8, [0])
        gl.framebuffer(GL.READ_FRAMEBUFFER, {COLOR: source})
        assert not run(name)
        assert gl.bytes_of(name) == [0 if command in stopped else 255], command


@pytest.mark.parametrize(
    ("habit", "codes"),
    [("ordered", [10, 10, 11, 10]), ("either_neighbour", [10, 11, 11, 10]), ("none", [10] * 4)],
)
def test_dithering(habit, codes):
    gl = Painter(dithering=habit)
    name = target(gl, GL.RG8, bytes(8), height=2)
    gl.Enable(GL.DITHER)
    gl.ClearBufferfv(GL.COLOR, 0, floats(10.25 / 255, 1, 0, 0))
    assert (gl.bytes_of(name)[::2], gl.bytes_of(name)[1::2]) == (codes, [255] * 4)


@pytest.mark.parametrize(("habit", "outside"), [("written", 255), ("kept", 7), ("garbage", 0xA5)])
def test_outside_a_smaller_attachment(habit, outside):
    gl = Painter(outside_the_common_area=habit)
    name = gl.image(GL.R8, [7, 7])
    gl.framebuffer(FB, {COLOR: name, DEPTH: gl.image(GL.DEPTH_COMPONENT16, bytes(2))})
    gl.fragments([1, 1])
    assert gl.bytes_of(name) == [255, outside]


@pytest.mark.parametrize(("habit", "last"), [("cleared", 0), ("kept", 0xA5)])
def test_surplus_layers(habit, last):
    gl = Painter(surplus_layers=habit)
    names = [gl.texture(GL.TEXTURE_2D_ARRAY, GL.R8, 1, 1, layers) for layers in (3, 2)]
    for index, name in enumerate(names):
        gl.FramebufferTexture(FB, COLOR + index, name, 0)
    gl.Clear(GL.COLOR_BUFFER_BIT)
    assert gl.bytes_of(names[0]) == [0, 0, last]
    with pytest.raises(Misuse, match="too few layers"):
        gl.probes.draw("float", (1, 1, 3), True, bytes(48))


@pytest.mark.parametrize(
    ("driver", "buffers", "error"),
    [
        ("gl 4.6", [COLOR + 1, GL.NONE, GL.NONE, COLOR], GL.NO_ERROR),
        ("gles 3.0", [COLOR + 1], OPERATION),
        ("gl 4.6", [COLOR, COLOR], OPERATION),
        ("gl 4.6", [COLOR + 8], OPERATION),
        ("gl 4.6", [GL.FRONT_AND_BACK], ENUM),
        ("gl 4.4", [GL.BACK], ENUM),
        ("gles 3.0", [GL.BACK], OPERATION),
        ("gles 3.0", [GL.NONE] * 5, VALUE),
    ],
)
def test_the_errors_of_draw_buffers(driver, buffers, error):
    assert Painter(driver).DrawBuffers(len(buffers), uints(*buffers)) == error


def test_a_copy_takes_the_read_buffer():
    gl = Painter()
    gl.framebuffer(FB, {COLOR: gl.image(GL.R8, [1]), COLOR + 1: gl.image(GL.R8, [2])})
    gl.ReadBuffer(COLOR + 1)
    name = gl.image(GL.R8, [0])
    assert not gl.CopyTexSubImage2D(T2D, 0, 0, 0, 0, 0, 1, 1)
    assert gl.bytes_of(name) == [2]


@pytest.mark.parametrize(("habit", "spoiled"), [("garbage", 0xA5), ("kept", 4)])
def test_invalidation_keeps_to_its_part_and_area(habit, spoiled):
    gl = Painter(invalidated_texels=habit)
    name = gl.image(GL.DEPTH24_STENCIL8, [4] * 8)
    gl.framebuffer(FB, {BOTH: name})
    assert not gl.InvalidateSubFramebuffer(FB, 2, uints(STENCIL, COLOR), -3, 0, 4, 9)
    assert gl.bytes_of(name) == [spoiled] + [4] * 7
    assert not gl.InvalidateTexImage(name, 0)
    assert gl.bytes_of(name) == [spoiled] * 8


def test_the_errors_of_invalidation():
    gl = Painter()
    assert gl.InvalidateFramebuffer(T2D, 0, None) == ENUM
    assert gl.InvalidateFramebuffer(FB, -1, None) == VALUE
    assert gl.InvalidateFramebuffer(FB, 1, uints(GL.COLOR)) == ENUM
    assert gl.InvalidateFramebuffer(FB, 1, uints(COLOR + 8)) == OPERATION
    assert gl.InvalidateNamedFramebufferData(99, 0, None) == OPERATION
    assert gl.InvalidateTexImage(0, 0) == OPERATION
    assert gl.InvalidateTexImage(gl.flat(), 15) == VALUE


def test_storage_replaces_an_attached_mutable_image():
    gl = Painter()
    name = gl.bind(T2D)
    gl.TexImage2D(T2D, 0, GL.R32F, 5, 3, 0, GL.RED, GL.FLOAT, None)
    gl.TexParameteri(T2D, GL.TEXTURE_BASE_LEVEL, 2**31 - 1)
    gl.attach(name)
    assert not gl.TexStorage2D(T2D, 1, GL.R8I, 2, 1)
    assert not gl.ClearBufferiv(GL.COLOR, 0, (ctypes.c_int * 4)(-128))
    assert gl.bytes_of(name) == [0x80, 0x80]
