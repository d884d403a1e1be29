"""Blits, and samples that have values of their own."""

import struct

import numpy as np
import pytest
from model_driver import COLOR, DEPTH, OPERATION, STENCIL, TABLES, Painter, uints

from glconform.runners.model import Model
from glconform.runners.model.errors import Misuse
from glconform.tables.tokens import GL

MS, READ, DRAW = GL.TEXTURE_2D_MULTISAMPLE, GL.READ_FRAMEBUFFER, GL.DRAW_FRAMEBUFFER
BITS = {COLOR: GL.COLOR_BUFFER_BIT, DEPTH: GL.DEPTH_BUFFER_BIT, STENCIL: GL.STENCIL_BUFFER_BIT}
ONE, PIXEL = (1, 1, 1), (0, 0, 1, 1)


def blit(gl, source, destination, taken=PIXEL, place=PIXEL, point=COLOR, filter=GL.NEAREST):
    gl.framebuffer(READ, {point: source})
    gl.framebuffer(DRAW, {point: destination})
    return gl.BlitFramebuffer(*taken, *place, BITS[point], filter)


def samples_of(gl, format, values, point=COLOR, kind="float"):
    """A texture of one pixel, whose samples are drawn one by one."""
    name = gl.texture(MS, format, 1, 1, levels=len(values))
    gl.framebuffer(GL.FRAMEBUFFER, {point: name})
    for cap in (GL.SAMPLE_MASK, GL.DEPTH_TEST, GL.STENCIL_TEST):
        gl.Enable(cap)
    gl.DepthFunc(GL.ALWAYS)
    gl.StencilOp(GL.KEEP, GL.KEEP, GL.REPLACE)
    for sample, value in enumerate(values):
        gl.SampleMaski(0, 1 << sample)
        gl.StencilFunc(GL.ALWAYS, int(value), 0xFF)
        gl.fragments([value], depth=value if point == DEPTH else 0, kind=kind)
    return name


def fetched(gl, name):
    gl.BindTexture(MS, name)
    return [gl.probe("fetch", MS, "float", 0, sample, ONE, "fragment")[0, 0] for sample in range(4)]


def test_copies_and_blits_go_sample_by_sample():
    gl = Painter()
    source = samples_of(gl, GL.R32F, [1, 2, 3, 4])
    copied, blitted = (gl.texture(MS, GL.R32F, 1, 1, levels=4) for _ in range(2))
    assert not gl.CopyImageSubData(source, MS, 0, 0, 0, 0, copied, MS, 0, 0, 0, 0, *ONE)
    assert not blit(gl, source, blitted)
    assert fetched(gl, copied) == fetched(gl, blitted) == [1, 2, 3, 4]
    assert not gl.ClearTexImage(copied, 0, GL.RED, GL.FLOAT, None)
    assert fetched(gl, copied) == [0] * 4


def test_an_image_store_reaches_the_first_samples():
    gl = Painter()
    name = gl.texture(MS, GL.R32F, 1, 1, levels=4)
    gl.BindImageTexture(0, name, 0, False, 0, GL.READ_WRITE, GL.R32F)
    for count in (4, 3, 1):
        gl.probes.image_store(MS, GL.R32F, count, ONE, "compute", struct.pack("4f", count, 0, 0, 0))
    gl.MemoryBarrier(GL.ALL_BARRIER_BITS)
    assert fetched(gl, name) == [1, 3, 3, 4]
    assert gl.probe("image_load", MS, GL.R32F, 3, ONE, "compute")[0, 0] == 4


def test_samples_that_are_alike_share_their_memory():
    gl = Painter()
    name = gl.texture(MS, GL.R8, 1, 1, levels=4)
    gl.framebuffer(GL.FRAMEBUFFER, {COLOR: name})
    gl.fragments([1])
    assert len(set(map(id, gl.model.context.textures[name].images[0].store.levels[0]))) == 1


def test_the_default_sample_counts():
    counts = Model(TABLES["gl"]).context.profile.sample_counts
    assert {each for target in counts.values() for each in target.values()} == {(32, 16, 8, 4, 2, 1)}


@pytest.mark.parametrize(
    ("choices", "format", "point", "values", "resolved"),
    [
        ({}, GL.R8, COLOR, [0, 0, 0, 0.8], [51]),
        ({"color_resolve": "weighted"}, GL.R8, COLOR, [0, 0, 0, 1], [102]),
        ({"color_resolve": "last_sample"}, GL.R8, COLOR, [0, 0, 0, 1], [255]),
        ({}, GL.SRGB8_ALPHA8, COLOR, [0, 0, 0, 1], [64] * 4),
        ({"srgb_resolve": "decoded"}, GL.SRGB8_ALPHA8, COLOR, [0, 0, 0, 1], [137, 137, 137, 64]),
        ({}, GL.R8UI, COLOR, [1, 2, 3, 10], [1]),
        ({"integer_resolve": "by_pixel"}, GL.R8UI, COLOR, [1, 2, 3, 10], [1]),
        ({"integer_resolve": "last_sample"}, GL.R8UI, COLOR, [1, 2, 3, 10], [10]),
        ({"old_integer_resolve": "mean"}, GL.R8UI, COLOR, [1, 2, 3, 10], [4]),
        ({"stencil_resolve": "last_sample"}, GL.DEPTH24_STENCIL8, STENCIL, [1, 2, 3, 4], [4, 0, 0, 0]),
        ({"depth_resolve": "greatest"}, GL.DEPTH_COMPONENT16, DEPTH, [0, 1, 0, 0], [255, 255]),
        ({"depth_resolve": "least"}, GL.DEPTH_COMPONENT16, DEPTH, [1, 1, 0, 1], [0, 0]),
    ],
)
def test_resolves(choices, format, point, values, resolved):
    gl = Painter("gl 4.3", old_srgb_blit="as_corrected", **choices)
    source = samples_of(gl, format, values, point, "uint" if format == GL.R8UI else "float")
    name = gl.image(format, bytes(len(resolved)))
    assert not blit(gl, source, name, point=point)
    assert gl.bytes_of(name) == resolved


@pytest.mark.parametrize(
    ("ties", "taken", "place", "result"),
    [
        ("upper", (0, 4), (4, 0), [4, 3, 2, 1]),
        ("upper", (4, 0), (4, 0), [1, 2, 3, 4]),
        ("upper", (1, 3), (0, 4), [2, 2, 3, 3]),
        ("upper", (0, 4), (-2, 6), [2, 2, 3, 3]),
        ("upper", (0, 3), (1, 2), [0, 2, 0, 0]),
        ("upper", (0, 4), (0, 2), [2, 4, 0, 0]),
        ("lower", (0, 4), (0, 2), [1, 3, 0, 0]),
    ],
)
def test_flipped_scaled_and_clipped_blits(ties, taken, place, result):
    gl = Painter(blit_ties=ties)
    name = gl.image(GL.R8, bytes(4))
    rectangles = ((x0, 0, x1, 1) for x0, x1 in (taken, place))
    assert not blit(gl, gl.image(GL.R8, [1, 2, 3, 4]), name, *rectangles)
    assert gl.bytes_of(name) == result


@pytest.mark.parametrize(
    ("choices", "taken", "place", "result"),
    [
        ({}, (0, 4), (0, 2), [20, 160, 0, 0]),
        ({}, (4, 0), (0, 2), [160, 20, 0, 0]),
        ({}, (0, 4), (2, 0), [160, 20, 0, 0]),
        ({}, (0, 2), (0, 4), [0, 10, 30, 60]),
        ({}, (1, 3), (0, 4), [30, 60, 100, 140]),
        ({"blit_edges": "of_rectangle"}, (1, 3), (0, 4), [40, 60, 100, 120]),
        ({"blit_edges": "of_rectangle"}, (0, 4), (-2, 6), [30, 60, 100, 140]),
        ({}, (2, 4), (0, 3), [107, 160, 200, 0]),
    ],
)
def test_a_linear_blit_filters(choices, taken, place, result):
    gl = Painter(**choices)
    name = gl.image(GL.R8, bytes(4))
    rectangles = ((x0, 0, x1, 1) for x0, x1 in (taken, place))
    assert not blit(gl, gl.image(GL.R8, [0, 40, 120, 200]), name, *rectangles, filter=GL.LINEAR)
    assert gl.bytes_of(name) == result


@pytest.mark.parametrize(("weights", "weight"), [("exact", 1 / 3), ("8_bits_truncated", 85 / 256)])
def test_a_linear_blit_filters_both_axes(weights, weight):
    gl = Painter(filter_weights=weights)
    source, name = gl.texture(GL.TEXTURE_2D, GL.R32F, 2, 2), gl.image(GL.R32F, bytes(4))
    assert not gl.TextureSubImage2D(source, 0, 0, 0, 2, 2, GL.RED, GL.FLOAT, struct.pack("4f", 0, 1, 8, 9))
    assert not blit(gl, source, name, (0, 0, 2, 2), (-2, 0, 4, 1), filter=GL.LINEAR)
    assert struct.unpack("f", bytes(gl.bytes_of(name)))[0] == pytest.approx(4 + weight)


@pytest.mark.parametrize(("order", "red"), [("decode_first", 187), ("filter_first", 127)])
def test_a_linear_blit_of_srgb(order, red):
    gl = Painter("gles 3.0", srgb_filtering=order)
    source, name = gl.image(GL.SRGB8_ALPHA8, [0] * 4 + [254] * 4), gl.image(GL.SRGB8_ALPHA8, bytes(4))
    assert not blit(gl, source, name, (0, 0, 2, 1), filter=GL.LINEAR)
    assert gl.bytes_of(name) == [red, red, red, 127]


@pytest.mark.parametrize(("habit", "error"), [("accepted", GL.NO_ERROR), ("refused", OPERATION)])
def test_a_flipped_resolve(habit, error):
    gl = Painter(flipped_samples=habit)
    assert blit(gl, samples_of(gl, GL.R8, [1, 1]), gl.image(GL.R8, [0]), place=(1, 0, 0, 1)) == error


def test_a_blit_within_one_image_must_not_overlap():
    gl = Painter()
    name = gl.image(GL.R8, [1, 2, 3])
    assert not blit(gl, name, name, place=(2, 0, 3, 1), filter=GL.LINEAR)
    assert gl.bytes_of(name) == [1, 2, 1]
    with pytest.raises(Misuse, match="overlap"):
        blit(gl, name, name, (0, 0, 2, 1), (1, 0, 3, 1))


def test_a_blit_goes_to_every_draw_buffer():
    gl = Painter("gles 3.0")
    names = [gl.image(GL.R8, [0]), gl.image(GL.RG8, [9, 9])]
    gl.framebuffer(READ, {COLOR: gl.image(GL.R8, [5])})
    gl.framebuffer(DRAW, {COLOR: names[0], COLOR + 1: names[1]})
    gl.DrawBuffers(2, uints(COLOR, COLOR + 1))
    assert not gl.BlitFramebuffer(*PIXEL, *PIXEL, GL.COLOR_BUFFER_BIT, GL.NEAREST)
    assert list(map(gl.bytes_of, names)) == [[5], [5, 0]]


def test_any_bits_survive_integer_views_of_a_float_store():
    gl = Painter(nan="zero", denormals="flushed", negative_zero="positive", uploads="converted")
    words, views = np.array([0x7F800001, 1, 0x80000000], "<u4").tobytes(), []
    for _ in range(2):
        assert not gl.view(gl.image(GL.R32F, bytes(12)), GL.R32UI)
        views.append(gl.last)
    assert not gl.TextureSubImage2D(views[0], 0, 0, 0, 3, 1, *gl.transfer(GL.R32UI), words)
    assert not blit(gl, *views, (0, 0, 3, 1), (0, 0, 3, 1))
    assert bytes(gl.bytes_of(views[1])) == words
