"""CopyImageSubData, GenerateMipmap and BindImageTexture in the model, and each value of their freedoms."""

from __future__ import annotations

import ctypes

import numpy as np
import pytest
from model_driver import ENUM, OPERATION, VALUE, Driver

from glconform.runners.model.copy_freedoms import COPY_FREEDOMS
from glconform.tables.tokens import GL

T2D, CUBE, CUBE_ARRAY = GL.TEXTURE_2D, GL.TEXTURE_CUBE_MAP, GL.TEXTURE_CUBE_MAP_ARRAY
MULTISAMPLE, FACE = GL.TEXTURE_2D_MULTISAMPLE, GL.TEXTURE_CUBE_MAP_POSITIVE_X
RGTC, DXT1, ETC2 = GL.COMPRESSED_RED_RGTC1, GL.COMPRESSED_RGB_S3TC_DXT1_EXT, GL.COMPRESSED_RGB8_ETC2
S3TC, INT_MAX = "EXT_texture_compression_s3tc", 2**31 - 1
BYTES = (GL.RGBA, GL.UNSIGNED_BYTE)


def end(name, target=T2D, level=0, at=(0, 0, 0)):
    return name, target, level, *at


def copy(gl, source, destination, size=(1, 1, 1)):
    return gl.CopyImageSubData(*source, *destination, *size)


def unfiltered(gl, format, width=4, height=4):
    name = gl.texture(T2D, format, width, height)
    gl.TexParameteri(T2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST)
    gl.TexParameteri(T2D, GL.TEXTURE_MAG_FILTER, GL.NEAREST)
    return name


def copy_between(gl, first, second):
    """Of one block."""
    ends = [end(unfiltered(gl, format, 12, 12)) for format in (first, second)]
    return copy(gl, *ends, gl.model.context.formats[first].block)


def mutable(gl, size=4, data=None):
    name = gl.bind(T2D)
    assert not gl.TexImage2D(T2D, 0, GL.RGBA8, size, size, 0, *BYTES, data)
    return name


def faces(gl, count, level=0, size=4):
    for face in range(count):
        assert not gl.TexImage2D(FACE + face, level, GL.RGBA8, size, size, 0, *BYTES, None)


def blocks(gl, name, level=0):
    return gl.model.context.textures[name].images[level].blocks()


def numbered(gl, name):
    data = blocks(gl, name)
    data[...] = np.arange(data.size).reshape(data.shape) % 100
    return data


def renderbuffer(gl, format=None, samples=0):
    name = gl.name("Renderbuffers")
    assert not gl.BindRenderbuffer(GL.RENDERBUFFER, name)
    if format:
        assert not gl.RenderbufferStorageMultisample(GL.RENDERBUFFER, samples, format, 4, 4)
    return end(name, GL.RENDERBUFFER)


def delete(gl, name):
    gl.DeleteTextures(1, (ctypes.c_uint * 1)(name))
    return name


def bind_image(gl, name, unit=1, level=2, layered=0, layer=3, access=GL.READ_WRITE, format=GL.RGBA8):
    return gl.BindImageTexture(unit, name, level, layered, layer, access, format)


def unit_state(gl, unit=1):
    names = ("NAME", "LEVEL", "LAYERED", "LAYER", "ACCESS", "FORMAT")
    return [gl.ask("GetIntegeri_v", getattr(GL, f"IMAGE_BINDING_{name}"), unit) for name in names]


# CopyImageSubData


@pytest.mark.parametrize("driver", ["gl 4.3", "gl 4.6", "gles 3.2", "gles 3.0 OES_copy_image"])
def test_a_copy_checks_either_end(driver):
    gl = Driver(driver)
    good, other = end(gl.flat()), gl.flat(levels=2)
    expected = [
        (end(other, level=1, at=(1, 1, 0)), 0),
        *((end(other, target), ENUM) for target in (GL.TEXTURE_3D, GL.TEXTURE_BUFFER, GL.PROXY_TEXTURE_2D)),
        (end(gl.cube(), FACE), ENUM),
        (end(other, GL.RENDERBUFFER), VALUE),
        (end(gl.name()), VALUE),
        (end(mutable(gl)), OPERATION),
        (end(gl.bind(T2D)), OPERATION),
        (end(delete(gl, gl.flat())), VALUE),
        *((end(other, level=level), VALUE) for level in (-1, 2, INT_MAX)),
        *((end(other, at=at), VALUE) for at in ((-1, 0, 0), (0, 4, 0), (0, 0, 1), (INT_MAX, 0, 0))),
    ]
    for wrong, error in expected:
        assert (copy(gl, wrong, good), copy(gl, good, wrong)) == (error, error), wrong
    assert [copy(gl, good, end(other), (width, 1, 1)) for width in (-1, 0, 4, 5)] == [VALUE, 0, 0, VALUE]


@pytest.mark.parametrize(
    ("driver", "first", "second", "error"),
    [
        ("gl 4.6", GL.RGBA8, GL.R32F, 0),
        ("gl 4.6", GL.RGBA8, GL.RG8, OPERATION),
        ("gl 4.6", GL.DEPTH_COMPONENT32F, GL.DEPTH_COMPONENT32F, 0),
        ("gl 4.6", GL.DEPTH_COMPONENT32F, GL.R32F, OPERATION),
        ("gl 4.2 ARB_copy_image", GL.RG8, GL.R16UI, OPERATION),
        ("gl 4.2 ARB_copy_image ARB_texture_view", GL.RG8, GL.R16UI, 0),
        ("gles 3.0 OES_copy_image", GL.RG8, GL.R16UI, 0),
        ("gl 4.2 ARB_copy_image", RGTC, GL.RG32UI, 0),
        ("gl 4.6", RGTC, GL.RGBA32UI, OPERATION),
        ("gl 4.6", RGTC, GL.RGBA12, OPERATION),
        ("gl 4.6", RGTC, GL.DEPTH32F_STENCIL8, OPERATION),
        ("gl 4.6", RGTC, ETC2, OPERATION),
        ("gl 4.6", ETC2, GL.RG32UI, OPERATION),
        ("gles 3.2", ETC2, GL.RG32UI, 0),
        ("gles 3.2", GL.COMPRESSED_RGBA_ASTC_6x6_KHR, GL.RGBA32I, 0),
        (f"gles 3.2 OES_copy_image {S3TC}", DXT1, GL.RG32UI, 0),
        ("gles 3.2 EXT_texture_norm16", GL.RG16, GL.RGBA8, 0),
        ("gles 3.2 EXT_texture_norm16", GL.R16, GL.RG8, OPERATION),
        ("gles 3.2 EXT_texture_norm16 EXT_copy_image", GL.RGBA16, ETC2, 0),
        ("gles 3.2 EXT_texture_norm16 OES_copy_image EXT_texture_view", GL.R16, GL.RG8, 0),
    ],
)
def test_which_formats_are_compatible(driver, first, second, error):
    gl = Driver(driver)
    assert (copy_between(gl, first, second), copy_between(gl, second, first)) == (error, error)


def test_a_compressed_region_splits_a_block_only_at_the_edge():
    gl = Driver("gl 4.6")
    source, same, wider = (gl.texture(T2D, RGTC, width, 4) for width in (6, 6, 8))
    regions = [(0, 4), (0, 6), (4, 2), (0, 2), (2, 4), (4, 4)]
    errors = [copy(gl, end(source, at=(x, 0, 0)), end(same, at=(x, 0, 0)), (n, 4, 1)) for x, n in regions]
    assert errors == [0, 0, 0, VALUE, VALUE, VALUE]
    assert copy(gl, end(source), end(wider), (6, 4, 1)) == VALUE


def test_a_block_and_a_texel_trade_their_bits():
    gl = Driver("gl 4.6")
    source, plain = gl.texture(T2D, RGTC, 6, 8), unfiltered(gl, GL.RG32UI)
    back, data = gl.texture(T2D, RGTC, 12, 8), numbered(gl, source)
    assert copy(gl, end(source), end(plain, at=(3, 1, 0)), (6, 8, 1)) == VALUE
    assert not copy(gl, end(source), end(plain, at=(2, 1, 0)), (6, 8, 1))
    assert not copy(gl, end(plain, at=(2, 1, 0)), end(back, at=(4, 0, 0)), (2, 2, 1))
    assert (blocks(gl, plain)[:, 1:3, 2:] == data).all()
    assert (blocks(gl, back)[:, :, 1:] == data).all()


def test_the_layers_of_a_1d_array_count_in_z():
    gl = Driver("gl 4.6")
    layers, cube = end(gl.texture(GL.TEXTURE_1D_ARRAY, GL.RGBA8, 4, 6), GL.TEXTURE_1D_ARRAY), gl.cube()
    assert [copy(gl, layers, end(cube, CUBE), size) for size in ((4, 1, 6), (4, 2, 1))] == [0, VALUE]


def test_a_face_that_was_never_specified_is_not_copied():
    gl = Driver("gl 4.6")
    flat, cube = end(gl.flat()), gl.bind(CUBE)
    gl.TexParameteri(CUBE, GL.TEXTURE_MIN_FILTER, GL.NEAREST)
    faces(gl, 5)
    assert copy(gl, flat, end(cube, CUBE)) == OPERATION
    faces(gl, 6)
    faces(gl, 1, level=1, size=2)
    assert [copy(gl, flat, end(cube, CUBE, 1, (0, 0, face))) for face in (0, 1)] == [0, VALUE]
    gl.TexImage2D(FACE + 1, 1, GL.RGBA8, 3, 3, 0, *BYTES, None)
    assert [copy(gl, flat, end(cube, CUBE, 1, (0, 0, face))) for face in (0, 1)] == [0, 0]


def test_an_overlap_is_no_error_but_spoils_the_texels():
    gl = Driver("gl 4.6")
    name = gl.flat()
    data = numbered(gl, name)
    left = data[:, :, :2].copy()
    assert not copy(gl, end(name), end(name, at=(2, 0, 0)), (2, 4, 1))
    assert (data[:, :, 2:] == left).all()
    assert not copy(gl, end(name), end(name, at=(1, 0, 0)), (2, 4, 1))
    assert (data[:, :, 1:3] != left).all()


@pytest.mark.parametrize("driver", ["gl 4.6", "gles 3.2"])
def test_a_renderbuffer_is_copied_like_a_texture(driver):
    gl = Driver(driver)
    source, destination, between = gl.flat(), gl.flat(), renderbuffer(gl, GL.R32UI)
    data = numbered(gl, source)
    assert not copy(gl, end(source), between, (4, 4, 1))
    assert not copy(gl, between, end(destination), (4, 4, 1))
    assert (blocks(gl, destination) == data).all()
    assert copy(gl, end(*between[:2], level=1), end(source)) == VALUE
    sampled = renderbuffer(gl, GL.RGBA8, 4)
    assert copy(gl, sampled, end(source)) == OPERATION
    assert not copy(gl, sampled, end(gl.texture(MULTISAMPLE, GL.RGBA8, 4, 4, levels=4), MULTISAMPLE))
    empty = renderbuffer(gl), renderbuffer(gl)
    assert [copy(gl, *empty, size) for size in ((0, 0, 1), (1, 1, 1))] == [0, VALUE]


@pytest.mark.parametrize(
    ("driver", "format", "pname", "value", "error"),
    [
        ("gl 4.4", GL.DEPTH24_STENCIL8, GL.DEPTH_STENCIL_TEXTURE_MODE, GL.STENCIL_INDEX, OPERATION),
        ("gl 4.5", GL.DEPTH24_STENCIL8, GL.DEPTH_STENCIL_TEXTURE_MODE, GL.STENCIL_INDEX, 0),
        ("gl 4.5", GL.R32F, GL.TEXTURE_MAG_FILTER, GL.LINEAR, 0),
        ("gles 3.1 OES_copy_image", GL.R32F, GL.TEXTURE_MAG_FILTER, GL.LINEAR, OPERATION),
        ("gles 3.1 OES_copy_image", GL.DEPTH_COMPONENT16, GL.TEXTURE_MAG_FILTER, GL.LINEAR, OPERATION),
        ("gles 3.2", GL.DEPTH_COMPONENT16, GL.TEXTURE_MAG_FILTER, GL.LINEAR, 0),
    ],
)
def test_each_version_has_its_own_rules_for_filters(driver, format, pname, value, error):
    gl = Driver(driver)
    ends = end(unfiltered(gl, format)), end(unfiltered(gl, format))
    gl.TexParameteri(T2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST_MIPMAP_NEAREST)
    gl.TexParameteri(T2D, pname, value)
    assert copy(gl, *ends) == error


# GenerateMipmap


def generate_for(gl, format):
    gl.flat(format, levels=3)
    return gl.GenerateMipmap(T2D)


def test_only_a_texture_with_mipmaps_gets_them():
    gl = Driver("gl 4.6")
    for target in (GL.TEXTURE_RECTANGLE, MULTISAMPLE, GL.TEXTURE_BUFFER):
        assert (gl.GenerateTextureMipmap(gl.bind(target)), gl.GenerateMipmap(target)) == (OPERATION, ENUM)
    assert [gl.GenerateMipmap(target) for target in (FACE, GL.PROXY_TEXTURE_2D, T2D)] == [ENUM, ENUM, 0]
    assert [gl.GenerateTextureMipmap(name) for name in (0, gl.name())] == [OPERATION, OPERATION]
    assert Driver("gl 3.3").GenerateMipmap(CUBE_ARRAY) == ENUM


@pytest.mark.parametrize("driver", ["gl 3.3", "gl 4.6", "gles 3.0", "gles 3.2"])
def test_a_cube_map_needs_six_faces(driver):
    gl = Driver(driver)
    gl.bind(CUBE)
    for count, error in ((0, OPERATION), (5, OPERATION), (6, 0)):
        faces(gl, count)
        assert gl.GenerateMipmap(CUBE) == error


@pytest.mark.parametrize(
    ("driver", "format", "error"),
    [
        ("gles 3.0", GL.SRGB8_ALPHA8, 0),
        ("gles 3.0", GL.R16F, OPERATION),
        ("gles 3.0 EXT_color_buffer_float", GL.R16F, 0),
        ("gles 3.2 OES_texture_float_linear", GL.R32F, 0),
        *(
            ("gles 3.2", format, OPERATION)
            for format in (GL.R32F, GL.R8UI, GL.SRGB8, GL.DEPTH_COMPONENT16, ETC2)
        ),
    ],
)
def test_es_makes_mipmaps_of_what_it_renders_and_filters(driver, format, error):
    assert generate_for(Driver(driver), format) == error


def test_a_mutable_texture_gets_its_levels_up_to_the_maximum():
    gl = Driver("gl 4.6")
    name = mutable(gl, 8, bytes([10] * 4 + [30] * 4) * 32)
    gl.TexImage2D(T2D, 1, GL.RGBA8, 7, 7, 0, *BYTES, None)
    gl.TexParameteri(T2D, GL.TEXTURE_MAX_LEVEL, 2)
    assert not gl.GenerateMipmap(T2D)
    assert [gl.ask("GetTexLevelParameteriv", T2D, level, GL.TEXTURE_WIDTH) for level in range(4)] == [
        8,
        4,
        2,
        0,
    ]
    assert (blocks(gl, name, 2) == 20).all()
    gl.TexParameteri(T2D, GL.TEXTURE_BASE_LEVEL, INT_MAX)
    assert not gl.GenerateMipmap(T2D)


def test_a_view_fills_only_its_own_levels():
    gl = Driver("gl 4.6")
    name = gl.texture(T2D, GL.RGBA8, 8, 8, levels=4)
    for level in range(4):
        blocks(gl, name, level)[...] = level
    assert not gl.view(name, first=1, levels=2)
    assert not gl.GenerateTextureMipmap(gl.last)
    assert [blocks(gl, name, level).max() for level in range(4)] == [0, 1, 1, 3]


# BindImageTexture


@pytest.mark.parametrize(("driver", "format"), [("gl 4.6", GL.R8), ("gles 3.1", GL.R32UI)])
def test_an_image_unit_keeps_its_state_until_the_texture_is_deleted(driver, format):
    gl = Driver(driver)
    initial, name = [0, 0, 0, 0, GL.READ_ONLY, format], gl.cube()
    assert not bind_image(gl, name)
    assert not bind_image(gl, name, unit=2, layered=255)
    assert [unit_state(gl, unit) for unit in range(3)] == [
        initial,
        *([name, 2, layered, 3, GL.READ_WRITE, GL.RGBA8] for layered in (0, 1)),
    ]
    delete(gl, name)
    assert unit_state(gl, 1) == unit_state(gl, 2) == initial


@pytest.mark.parametrize("driver", ["gl 3.3 ARB_shader_image_load_store ARB_texture_storage", "gles 3.2"])
def test_a_wrong_binding_changes_nothing(driver):
    gl = Driver(driver)
    name, units, before = gl.flat(), gl.ask("GetIntegerv", GL.MAX_IMAGE_UNITS), unit_state(gl)
    for wrong in ({"unit": units}, {"level": -1}, {"layer": -1}, {"format": GL.RGB8}):
        assert bind_image(gl, name, **wrong) == bind_image(gl, 0, **wrong) == VALUE
    assert (bind_image(gl, gl.name()), bind_image(gl, name, access=GL.NONE)) == (VALUE, ENUM)
    assert unit_state(gl) == before
    assert unit_state(gl, units)[0] == f"error {VALUE:#x}"
    assert gl.ask("GetIntegeri_v", GL.MAX_IMAGE_UNITS, 0) == f"error {ENUM:#x}"


def test_es_binds_only_immutable_and_buffer_textures():
    for driver, error in (("gl 4.6", 0), ("gles 3.2", OPERATION)):
        gl = Driver(driver)
        assert (bind_image(gl, mutable(gl)), bind_image(gl, gl.bind(GL.TEXTURE_BUFFER))) == (error, 0)


@pytest.mark.parametrize("driver", ["gl 4.1", "gles 3.0"])
def test_a_driver_without_image_units_has_none_to_ask_about(driver):
    assert unit_state(Driver(driver), 0)[0] == f"error {ENUM:#x}"


# Freedoms


def copy_default_texture(gl):
    gl.TexImage2D(T2D, 0, GL.RGBA8, 1, 1, 0, *BYTES, None)
    return copy(gl, end(0), end(gl.flat()))


def multisample(gl, format, samples=1):
    return end(gl.texture(MULTISAMPLE, format, 4, 4, levels=samples), MULTISAMPLE)


def copy_to_cut_block(gl):
    source, destination = unfiltered(gl, GL.RG32UI), gl.texture(T2D, RGTC, 6, 2)
    data, error = numbered(gl, source), copy(gl, end(source), end(destination), (2, 1, 1))
    assert copy(gl, end(source), end(destination), (3, 1, 1)) == VALUE
    return error, bool((blocks(gl, destination) == data[:, :1, :2]).all())


def generate_for_one_face(gl):
    name = gl.bind(CUBE)
    faces(gl, 1)
    assert gl.GenerateTextureMipmap(name) == OPERATION
    return gl.GenerateMipmap(CUBE)


def generate_for_cube_array(gl):
    gl.bind(CUBE_ARRAY)
    gl.TexImage3D(CUBE_ARRAY, 0, GL.RGBA8, 4, 4, 6, 0, *BYTES, None)
    return gl.GenerateMipmap(CUBE_ARRAY)


def reported_layers(gl):
    return [bind_image(gl, name, layered=1) or unit_state(gl)[2:4] for name in (gl.flat(), gl.cube())]


def state_after_deletion(gl):
    bind_image(gl, gl.flat())
    delete(gl, gl.last)
    return unit_state(gl)[:2]


# A driver that has the freedom, the calls, their outcome for each value, and a driver that lacks it.
CASES = {
    "default_texture_copies": ("gl 4.6", copy_default_texture, [VALUE, 0], None),
    "copy_filter_rule": (
        "gl 4.5",
        lambda gl: copy(gl, end(gl.flat(GL.R32UI)), end(gl.flat())),
        [OPERATION, 0],
        "gl 4.6",
    ),
    "multisample_copy_filters": (
        "gl 4.5",
        lambda gl: copy(gl, multisample(gl, GL.R8UI), multisample(gl, GL.R8UI)),
        [0, OPERATION],
        "gles 3.2",
    ),
    "copy_mipmap_rule": (
        "gl 4.6",
        lambda gl: copy(gl, end(mutable(gl)), end(gl.flat())),
        [OPERATION, 0],
        "gl 4.5",
    ),
    "one_sample_copies": (
        "gl 4.6",
        lambda gl: copy(gl, multisample(gl, GL.RGBA8), end(gl.flat())),
        [OPERATION, 0],
        None,
    ),
    "extension_copies": (
        f"gl 4.6 {S3TC}",
        lambda gl: copy_between(gl, DXT1, GL.RG32UI),
        [OPERATION, 0],
        f"gl 4.6 {S3TC} ARB_copy_image",
    ),
    "unsized_copies": (
        "gl 4.6",
        lambda gl: [
            copy(gl, renderbuffer(gl, GL.RGBA), renderbuffer(gl, other)) for other in (GL.RGBA, GL.RGBA8)
        ],
        [[0, OPERATION], [0, 0]],
        None,
    ),
    "overhanging_blocks": ("gl 4.6", copy_to_cut_block, [(VALUE, False), (0, True)], None),
    "unused_copy_dimensions": (
        "gl 4.6",
        lambda gl: [copy(gl, end(gl.flat()), end(gl.flat()), size) for size in ((1, 0, 1), (1, 1, 0))],
        [[0, 0], [0, VALUE]],
        None,
    ),
    "mipmap_formats": (
        "gl 4.6",
        lambda gl: [
            generate_for(gl, format)
            for format in (GL.RGB9_E5, GL.R8I, GL.DEPTH24_STENCIL8, GL.DEPTH_COMPONENT16, RGTC)
        ],
        [[0] * 5, [0, OPERATION, OPERATION, 0, 0], [0] + [OPERATION] * 4],
        "gles 3.2 EXT_texture_compression_rgtc",
    ),
    "empty_mipmaps": ("gles 3.1", lambda gl: gl.GenerateMipmap(T2D), [OPERATION, 0], "gles 3.2"),
    "empty_cube_mipmaps": ("gl 4.5", lambda gl: gl.GenerateMipmap(CUBE), [OPERATION, 0], "gl 4.6"),
    "bound_cube_mipmaps": ("gl 4.6", generate_for_one_face, [OPERATION, 0], "gl 4.4 ARB_direct_state_access"),
    "cube_array_mipmaps": ("gl 4.5", generate_for_cube_array, [OPERATION, 0], "gles 3.2"),
    "image_format_error": (
        "gl 4.6",
        lambda gl: [bind_image(gl, 0, format=format) for format in (GL.RGB8, GL.BACK)],
        [[VALUE, VALUE], [VALUE, ENUM]],
        None,
    ),
    "multisample_image_binding": (
        "gles 3.1",
        lambda gl: bind_image(gl, multisample(gl, GL.RGBA8)[0]),
        [0, ENUM],
        "gles 3.2",
    ),
    "ignored_image_layer": ("gl 4.6", reported_layers, [[[1, 3], [1, 3]], [[0, 0], [1, 0]]], None),
    "unbound_image_state": ("gl 4.6", lambda gl: bind_image(gl, 0) or unit_state(gl)[1], [2, 0], None),
    "deleted_image_state": ("gl 4.3", state_after_deletion, [[0, 2], [0, 0]], "gl 4.4"),
}


@pytest.mark.parametrize("freedom", COPY_FREEDOMS, ids=lambda freedom: freedom.name)
def test_each_value_has_its_effect(freedom):
    driver, calls, expected, unfree = CASES[freedom.name]

    def outcomes(driver):
        return [calls(Driver(driver, choices={freedom.name: value})) for value in freedom.values]

    assert outcomes(driver) == expected
    if unfree:
        assert len(set(map(repr, outcomes(unfree)))) == 1
