"""Sampler objects, wrap modes, borders, and the probes that read through them."""

import struct

import pytest
from model_driver import COLOR, ENUM, OPERATION, VALUE, Painter, floats, uints
from pytest import approx

from glconform.runners.model.errors import Misuse
from glconform.runners.protocol import PipelineProbes
from glconform.tables.tokens import GL

T2D, ONE = GL.TEXTURE_2D, (1, 1, 1)


def border(gl, format, data, color):
    gl.image(format, data)
    gl.TexParameteri(T2D, GL.TEXTURE_WRAP_S, GL.CLAMP_TO_BORDER)
    gl.TexParameterfv(T2D, GL.TEXTURE_BORDER_COLOR, floats(*color))
    return list(gl.probe("sample_shifted", T2D, "float", 0, (1, 0, 0), ONE)[0])


def two_levels(gl):
    name = gl.texture(T2D, GL.R8UI, 2, 1, levels=2)
    for level, data in enumerate(([1, 2], [3])):
        gl.TexSubImage2D(T2D, level, 0, 0, len(data), 1, *gl.transfer(GL.R8UI), bytes(data))
    gl.TexParameteri(T2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST_MIPMAP_NEAREST)
    gl.TexParameteri(T2D, GL.TEXTURE_MAG_FILTER, GL.NEAREST)
    return name


def test_the_model_has_all_probes():
    assert isinstance(Painter().probes, PipelineProbes)


@pytest.mark.parametrize(
    ("wrap", "texels"),
    [
        (GL.REPEAT, [1, 2]),
        (GL.MIRRORED_REPEAT, [2, 1]),
        (GL.CLAMP_TO_EDGE, [1, 1]),
        (GL.CLAMP_TO_BORDER, [9, 9]),
    ],
)
def test_a_sampler_replaces_the_state_of_the_texture(wrap, texels):
    gl = Painter()
    gl.image(GL.R8UI, [1, 2])
    sampler = gl.name("Samplers")
    gl.BindSampler(0, sampler)
    arguments = ("sample_shifted", T2D, "uint", 0, (-1, 0, 0), (2, 1, 1))
    with pytest.raises(Misuse, match="incomplete"):
        gl.probe(*arguments, cells=2)
    for pname in (GL.TEXTURE_MIN_FILTER, GL.TEXTURE_MAG_FILTER):
        gl.SamplerParameteri(sampler, pname, GL.NEAREST)
    gl.SamplerParameteri(sampler, GL.TEXTURE_WRAP_S, wrap)
    gl.SamplerParameterIuiv(sampler, GL.TEXTURE_BORDER_COLOR, uints(9, 8, 7, 6))
    assert gl.probe(*arguments, cells=2, kind="uint").tolist() == [[texel, 0, 0, 1] for texel in texels]
    gl.DeleteSamplers(1, uints(sampler))
    assert list(gl.probe(*arguments, cells=2, kind="uint")[:, 0]) == [1, 2]


def test_the_errors_of_samplers():
    gl = Painter("gles 3.0")
    sampler = gl.name("Samplers")
    assert gl.BindSampler(0, sampler + 1) == OPERATION
    assert gl.SamplerParameteri(sampler, GL.TEXTURE_BASE_LEVEL, 0) == ENUM
    assert gl.SamplerParameteri(sampler, GL.TEXTURE_LOD_BIAS, 0) == ENUM
    assert gl.SamplerParameteri(sampler, GL.TEXTURE_WRAP_S, GL.CLAMP_TO_BORDER) == ENUM
    for choice, error in (("own", VALUE), ("later", OPERATION)):
        gl = Painter("gl 4.0", sampler_name_error=choice)
        assert gl.SamplerParameteri(7, GL.TEXTURE_MIN_FILTER, GL.NEAREST) == error


def test_a_border_out_of_range_is_clamped_until_gl_4_4():
    assert border(Painter("gl 4.4"), GL.RG8, [0, 0], (2, -1, 1, 0)) == [1, 0, 0, 1]
    assert border(Painter("gles 3.2"), GL.R16F, [0, 0], (-1e9, 0, 0, 0)) == [-65504, 0, 0, 1]
    assert border(Painter(), GL.R32F, bytes(4), (-1e9, 0, 0, 0))[0] == -1e9
    with pytest.raises(Misuse, match="outside the format's range"):
        border(Painter(), GL.R8, [0], (2, 0, 0, 0))


@pytest.mark.parametrize(
    ("choices", "format", "red"),
    [
        ({}, GL.RGBA8, 0.5),
        ({"border_precision": "of_format"}, GL.RGBA8, 128 / 255),
        ({}, GL.SRGB8_ALPHA8, 0.5),
        ({"srgb_filtering": "filter_first"}, GL.SRGB8_ALPHA8, 0.5),
        ({"srgb_border": "decoded"}, GL.SRGB8_ALPHA8, 0.21404),
    ],
)
def test_the_freedoms_of_a_border(choices, format, red):
    assert border(Painter(**choices), format, bytes(4), [0.5] * 4)[0] == approx(red, abs=1e-4)


def test_bias_and_gradient_select_the_level():
    gl = Painter()
    two_levels(gl)
    reds = [gl.probe("sample_gradient", T2D, "uint", each, ONE, kind="uint")[0, 0] for each in (0, 0.5, 1)]
    assert reds == [2, 2, 3]
    for limit, red in (("2", 2), ("16", 3)):
        gl = Painter(max_lod_bias=limit)
        two_levels(gl)
        gl.TexParameterfv(T2D, GL.TEXTURE_LOD_BIAS, floats(3))
        assert gl.probe("sample", T2D, "uint", -2, 0, ONE, kind="uint")[0, 0] == red


def test_gather_wraps_and_swizzles():
    gl = Painter()
    gl.image(GL.R8UI, [1, 2, 3, 4], height=2)
    gl.TexParameteri(T2D, GL.TEXTURE_SWIZZLE_B, GL.RED)
    gathered = gl.probe("gather", T2D, "uint", 2, (2, 2, 1), cells=4, kind="uint")
    assert gathered[[0, 3]].tolist() == [[3, 4, 2, 1], [2, 1, 3, 4]]


@pytest.mark.parametrize(("habit", "results"), [("float", [0, 0, 1]), ("of_format", [0, 1, 1])])
def test_comparison(habit, results):
    gl = Painter("gles 3.0", compare_reference=habit)
    gl.image(GL.DEPTH_COMPONENT16, struct.pack("3H", 0, 100, 200))
    gl.TexParameteri(T2D, GL.TEXTURE_COMPARE_MODE, GL.COMPARE_REF_TO_TEXTURE)
    assert list(gl.probe("compare", T2D, 100.25 / 65535, (3, 1, 1), cells=3)[:, 0]) == results


def test_without_a_barrier_an_attached_level_must_be_out_of_reach():
    gl = Painter("gles 3.2")
    name = two_levels(gl)
    gl.attach(name, 1)
    with pytest.raises(Misuse, match="feedback loop"):
        gl.probes.draw_fetched(T2D, "uint", 0, (1, 0, 0), ONE)
    gl.TexParameteri(T2D, GL.TEXTURE_MAX_LEVEL, 0)
    gl.probes.draw_fetched(T2D, "uint", 0, (1, 0, 0), ONE)
    assert gl.bytes_of(name, 1) == [2]


def test_with_a_barrier_one_image_can_feed_itself():
    gl = Painter()
    name = gl.image(GL.R8UI, [0, 0, 0])
    gl.framebuffer(GL.FRAMEBUFFER, {COLOR: name})
    gl.fragments([1, 2, 3], kind="uint")
    with pytest.raises(Misuse, match="no TextureBarrier"):
        gl.probes.draw_fetched(T2D, "uint", 0, (2, 0, 0), ONE)
    gl.TextureBarrier()
    with pytest.raises(Misuse, match="overlap"):
        gl.probes.draw_fetched(T2D, "uint", 0, (1, 0, 0), (2, 1, 1))
    gl.probes.draw_fetched(T2D, "uint", 0, (2, 0, 0), ONE)
    assert gl.bytes_of(name) == [3, 2, 3]
