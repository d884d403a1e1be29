"""The errors of the model's commands on a region of a texture, and each value of their freedoms."""

from __future__ import annotations

import ctypes

import pytest
from model_driver import ENUM, OPERATION, VALUE, Driver

from glconform.runners.model.region_freedoms import REGION_FREEDOMS
from glconform.tables.tokens import GL

T2D, T3D, ARRAY = GL.TEXTURE_2D, GL.TEXTURE_3D, GL.TEXTURE_2D_ARRAY
CUBE, CUBE_ARRAY, FACE = GL.TEXTURE_CUBE_MAP, GL.TEXTURE_CUBE_MAP_ARRAY, GL.TEXTURE_CUBE_MAP_POSITIVE_X
RGTC, ETC2, ASTC = GL.COMPRESSED_RED_RGTC1, GL.COMPRESSED_RGB8_ETC2, GL.COMPRESSED_RGBA_ASTC_4x4_KHR
RGBA = (GL.RGBA, GL.UNSIGNED_BYTE)
ZEROS = (ctypes.c_ubyte * 4096)()
TEXEL = (0, 0, 0, 1, 1, 1)
INT_MAX = 2**31 - 1
NO_NAME = 99
DSA = "ARB_direct_state_access"


def read(gl, name, level, *box, size=4096):
    return gl.GetTextureSubImage(name, level, *box, *RGBA, size, (ctypes.c_ubyte * 4096)())


def texels(gl, name, *box, level=0):
    """The red of each."""
    out = (ctypes.c_ubyte * (4 * box[3] * box[4] * box[5]))()
    assert not gl.GetTextureSubImage(name, level, *box, *RGBA, len(out), out)
    return list(out[::4])


def clear(gl, name, level, *box, red=0):
    return gl.ClearTexSubImage(name, level, *box, *RGBA, bytes([red] * 4))


def write(gl, *box, level=0, target=T2D):
    return gl.TexSubImage2D(target, level, *box, *RGBA, ZEROS)


def with_source(gl):
    source = gl.flat()
    assert not gl.attach(source)
    return source


def cube_of_level_1(gl):
    name = gl.bind(CUBE)
    for face in range(6):
        assert not gl.TexImage2D(FACE + face, 1, GL.RGBA8, 2, 2, 0, *RGBA, None)
    return name


def write_above_a_missing_base(gl):
    return gl.TextureSubImage3D(cube_of_level_1(gl), 1, *TEXEL, *RGBA, ZEROS)


def write_to_bound_cube_array(gl):
    gl.bind(CUBE_ARRAY)
    assert not gl.TexImage3D(CUBE_ARRAY, 1, GL.RGBA8, 2, 2, 6, 0, *RGBA, None)
    return gl.TexSubImage3D(CUBE_ARRAY, 1, *TEXEL, *RGBA, ZEROS)


def write_compressed_face(gl):
    return gl.CompressedTextureSubImage3D(gl.texture(CUBE, RGTC, 4, 4), 0, 0, 0, 2, 4, 4, 1, RGTC, 8, ZEROS)


def invalidate_buffer_texture(gl):
    name, buffer = gl.bind(GL.TEXTURE_BUFFER), gl.name("Buffers")
    gl.BindBuffer(GL.TEXTURE_BUFFER, buffer)
    gl.BufferData(GL.TEXTURE_BUFFER, 16, None, GL.STATIC_DRAW)
    gl.TexBuffer(GL.TEXTURE_BUFFER, GL.RGBA8, buffer)
    return [gl.InvalidateTexSubImage(name, 0, 0, 0, 0, width, 1, 1) for width in (0, 4, 5)]


def row_after_invalidation(gl):
    name = gl.flat()
    assert not clear(gl, name, 0, 0, 0, 0, 4, 4, 1, red=7)
    assert not gl.InvalidateTexSubImage(name, 0, 1, 0, 0, 2, 1, 1)
    return [red == 7 for red in texels(gl, name, 0, 0, 0, 4, 1, 1)]


def invalidate_no_texture(gl):
    return gl.InvalidateTexSubImage(NO_NAME, 0, *TEXEL)


def invalidate_too_much(gl):
    return gl.InvalidateTexSubImage(gl.flat(), 0, 0, 0, 0, 5, 1, 1)


# By freedom: the calls, and on each driver their outcome for each value.
FREEDOM_CASES = {
    "missing_image": (
        lambda gl: gl.flat() and [write(gl, 0, 0, width, 0, level=1) for width in (0, 1)],
        {"gles 3.0": [[0, VALUE], [OPERATION, OPERATION]]},
    ),
    "missing_image_depth": (
        lambda gl: [clear(gl, gl.flat(), 1, 0, 0, 0, 0, 0, depth) for depth in (0, 1)],
        {"gl 4.6": [[0, 0], [0, OPERATION]]},
    ),
    "incomplete_cube_region": (
        write_above_a_missing_base,
        {f"gl 4.4 {DSA}": [0, OPERATION], "gl 4.5": [OPERATION, OPERATION]},
    ),
    "bound_cube_array_region": (
        write_to_bound_cube_array,
        {"gl 4.4": [0, 0], "gl 4.5": [OPERATION, 0], "gl 4.6": [0, 0]},
    ),
    "cube_region_level": (write_above_a_missing_base, {"gl 4.6": [OPERATION, 0]}),
    "compressed_bounds_error": (
        lambda gl: gl.flat(ETC2) and gl.CompressedTexSubImage2D(T2D, 0, 4, 0, 4, 4, ETC2, 8, ZEROS),
        {"gles 3.2": [VALUE, OPERATION]},
    ),
    "compressed_cube_region": (write_compressed_face, {f"gl 4.4 {DSA}": [OPERATION, 0], "gl 4.5": [0, 0]}),
    "etc2_encoding": (
        lambda gl: gl.flat(ETC2) and write(gl, 0, 0, 4, 4),
        {"gl 4.5": [0, OPERATION], "gl 4.6": [OPERATION] * 2, "gles 3.0": [OPERATION] * 2},
    ),
    "astc_encoding": (
        lambda gl: gl.texture(T2D, ASTC, 8, 8) and [write(gl, x, 0, 4, 4) for x in (0, 4)],
        {
            "gl 4.6 KHR_texture_compression_astc_ldr": [[OPERATION, OPERATION], [0, OPERATION]],
            "gles 3.2": [[OPERATION, OPERATION]] * 2,
        },
    ),
    "clear_level_error": (
        lambda gl: [clear(gl, gl.flat(), -1, 0, 0, 0, size, size, size) for size in (0, 1)],
        {"gl 4.6": [[0, OPERATION], [VALUE, VALUE], [OPERATION, OPERATION]]},
    ),
    "clear_size_error": (
        lambda gl: clear(gl, gl.flat(), 0, 1, 0, 0, -1, 1, 1),
        {"gl 4.5": [VALUE, OPERATION], "gl 4.6": [VALUE, VALUE]},
    ),
    "read_name_error": (
        lambda gl: read(gl, NO_NAME, 0, *TEXEL),
        {
            "gl 4.4 ARB_get_texture_sub_image": [OPERATION] * 2,
            "gl 4.5": [VALUE, OPERATION],
            "gl 4.6": [OPERATION] * 2,
        },
    ),
    "invalidate_name_error": (
        invalidate_no_texture,
        {
            "gl 4.5": [VALUE, OPERATION, VALUE],
            "gl 4.6": [OPERATION] * 3,
            "gl 4.6 ARB_invalidate_subdata": [OPERATION, OPERATION, VALUE],
        },
    ),
    "invalidate_bounds_error": (
        invalidate_too_much,
        {
            "gl 4.4": [VALUE, OPERATION, VALUE],
            "gl 4.5": [OPERATION] * 3,
            "gl 4.5 ARB_invalidate_subdata": [OPERATION, OPERATION, VALUE],
        },
    ),
    "invalidate_buffer_width": (
        invalidate_buffer_texture,
        {"gl 4.6": [[0, 0, OPERATION], [0, OPERATION, OPERATION]]},
    ),
    "invalidated_texels": (row_after_invalidation, {"gl 4.6": [[True, False, False, True], [True] * 4]}),
}


@pytest.mark.parametrize("freedom", REGION_FREEDOMS, ids=lambda freedom: freedom.name)
def test_each_value_has_its_effect(freedom):
    calls, expected = FREEDOM_CASES[freedom.name]
    for driver, outcomes in expected.items():
        got = [calls(Driver(driver, choices={freedom.name: value})) for value in freedom.values]
        assert got == outcomes, driver


# Each takes the name of a bound 2D array, a level and a box. Beside it is its error for a box outside.
COMMANDS = {
    "TexSubImage3D": (lambda gl, _, *where: gl.TexSubImage3D(ARRAY, *where, *RGBA, ZEROS), VALUE),
    "TextureSubImage3D": (lambda gl, *where: gl.TextureSubImage3D(*where, *RGBA, ZEROS), VALUE),
    "GetTextureSubImage": (read, VALUE),
    "ClearTexSubImage": (clear, OPERATION),
    "InvalidateTexSubImage": (lambda gl, *where: gl.InvalidateTexSubImage(*where), OPERATION),
}


@pytest.mark.parametrize("axis", range(3))
@pytest.mark.parametrize("command", COMMANDS)
def test_a_box_is_bounded_by_the_level_and_layers_of_a_view(command, axis):
    gl, (call, outside), size = Driver("gl 4.6"), COMMANDS[command], (4, 2, 3)[axis]
    parent, view = gl.texture(ARRAY, GL.RGBA8, 16, 8, 6, levels=4), gl.name()
    assert not gl.TextureView(view, ARRAY, parent, GL.RGBA8, 1, 2, 2, 3)
    gl.BindTexture(ARRAY, view)
    expected = {
        (0, size): 0,
        (size - 1, 1): 0,
        (size, 0): 0,
        (0, size + 1): outside,
        (size + 1, 0): outside,
        (-1, 1): outside,
        (INT_MAX, 1): outside,
        (1, INT_MAX): outside,
        (1, -1): VALUE,
    }
    for span, error in expected.items():
        box = list(TEXEL)
        box[axis::3] = span
        assert call(gl, view, 1, *box) == error, span
    assert call(gl, view, 2, *TEXEL) == outside


@pytest.mark.parametrize("command", [name for name in COMMANDS if name != "ClearTexSubImage"])
def test_a_level_is_bounded_by_the_limit(command):
    gl, (call, _) = Driver("gl 4.6"), COMMANDS[command]
    name, last = gl.texture(ARRAY, GL.RGBA8, 1, 1, 1), 14
    assert [call(gl, name, level, *[0] * 6) for level in (-1, last, last + 1)] == [VALUE, 0, VALUE]


@pytest.mark.parametrize("command", [name for name in COMMANDS if name != "TexSubImage3D"])
def test_a_name_needs_a_texture(command):
    gl, (call, _) = Driver("gl 4.6"), COMMANDS[command]
    assert [call(gl, name, 0, *TEXEL) for name in (0, NO_NAME, gl.name())] == [OPERATION] * 3


def test_a_command_takes_only_its_targets():
    gl = Driver("gl 4.6")
    wrong = (
        CUBE,
        T3D,
        GL.TEXTURE_1D,
        GL.PROXY_TEXTURE_2D,
        GL.TEXTURE_2D_MULTISAMPLE,
        GL.TEXTURE_BUFFER,
        GL.BACK,
    )
    assert {write(gl, 0, 0, 0, 0, target=target) for target in wrong} == {ENUM}
    right = (T2D, FACE + 5, GL.TEXTURE_1D_ARRAY, GL.TEXTURE_RECTANGLE)
    assert {write(gl, 0, 0, 0, 0, target=target) for target in right} == {0}
    assert write(gl, 0, 0, 0, 0, target=GL.TEXTURE_RECTANGLE, level=1) == VALUE
    assert gl.CompressedTexSubImage2D(GL.TEXTURE_RECTANGLE, 0, 0, 0, 0, 0, RGTC, 0, None) == ENUM
    assert gl.TextureSubImage2D(gl.cube(), 0, 0, 0, 1, 1, *RGBA, ZEROS) == OPERATION
    assert Driver("gles 3.1").TexSubImage3D(CUBE_ARRAY, 0, *[0] * 6, *RGBA, None) == ENUM


def test_multisample_and_buffer_textures():
    gl = Driver("gl 4.6")
    samples, buffer = gl.texture(GL.TEXTURE_2D_MULTISAMPLE, GL.RGBA8, 1, 1), gl.bind(GL.TEXTURE_BUFFER)
    assert [clear(gl, name, 0, *TEXEL) for name in (samples, buffer)] == [0, OPERATION]
    assert [read(gl, name, 0, *TEXEL) for name in (samples, buffer)] == [OPERATION] * 2
    assert [gl.InvalidateTexSubImage(samples, level, *TEXEL) for level in (0, 1)] == [0, VALUE]


def test_a_face_that_is_missing_is_no_image():
    gl = Driver("gl 4.6")
    name = gl.bind(CUBE)
    assert not gl.TexImage2D(FACE + 1, 0, GL.RGBA8, 2, 2, 0, *RGBA, None)
    assert [write(gl, 0, 0, 1, 1, target=FACE + face) for face in range(3)] == [VALUE, 0, VALUE]
    assert [clear(gl, name, 0, 0, 0, 1, 1, 1, depth) for depth in (1, 2)] == [0, OPERATION]
    assert gl.ClearTexImage(name, 0, *RGBA, None) == read(gl, name, 0, 0, 0, 1, 1, 1, 1) == OPERATION


def test_a_clear_needs_an_uncompressed_image_of_its_kind():
    gl = Driver("gl 4.6")
    for format in (RGTC, GL.RGBA8UI, GL.DEPTH_COMPONENT16):
        assert gl.ClearTexImage(gl.flat(format), 0, *RGBA, None) == OPERATION
    assert [gl.ClearTexImage(gl.flat(), level, *RGBA, None) for level in (0, 1)] == [0, OPERATION]


@pytest.mark.parametrize(
    ("x", "width", "uploaded", "encoded", "downloaded"),
    [
        (0, 10, 0, 0, 0),
        (4, 4, 0, 0, 0),
        (8, 2, 0, 0, VALUE),
        (0, 2, OPERATION, 0, VALUE),
        (4, 2, OPERATION, OPERATION, VALUE),
        (2, 4, OPERATION, OPERATION, VALUE),
        (8, 4, VALUE, VALUE, VALUE),
    ],
)
def test_each_command_has_its_own_rule_for_blocks(x, width, uploaded, encoded, downloaded):
    gl, size = Driver("gl 4.6"), 8 * -(-width // 4)
    name, out = gl.texture(T2D, RGTC, 10, 4), (ctypes.c_ubyte * size)()
    assert gl.CompressedTexSubImage2D(T2D, 0, x, 0, width, 4, RGTC, size, ZEROS) == uploaded
    assert write(gl, x, 0, width, 4) == encoded
    assert gl.GetCompressedTextureSubImage(name, 0, x, 0, 0, width, 4, 1, size, out) == downloaded


def test_a_compressed_upload_needs_the_format_and_its_exact_size():
    gl = Driver("gl 4.6")
    gl.flat(RGTC)
    arguments = [(RGTC, 7), (RGTC, 9), (RGTC, -8), (ETC2, 8), (GL.COMPRESSED_RED, 8)]
    errors = [gl.CompressedTexSubImage2D(T2D, 0, 0, 0, 4, 4, *each, ZEROS) for each in arguments]
    assert errors == [VALUE, VALUE, VALUE, OPERATION, ENUM]


def test_a_read_needs_room_and_one_slice_of_a_flat_texture():
    gl = Driver("gl 4.6")
    name = gl.flat()
    assert [read(gl, name, 0, 0, 0, 0, 2, 2, 1, size=size) for size in (16, 15, -1)] == [0, OPERATION, VALUE]
    assert read(gl, name, 0, 0, 0, 0, 1, 1, 0) == VALUE
    assert gl.GetCompressedTextureSubImage(name, 0, *TEXEL, 16, ZEROS) == OPERATION
    assert gl.GetCompressedTextureSubImage(gl.flat(RGTC), 0, 0, 0, 0, 4, 4, 1, 7, ZEROS) == OPERATION


def test_rows_are_padded_to_the_alignment():
    gl, red = Driver("gl 4.6"), (GL.RED, GL.UNSIGNED_BYTE)
    name, out = gl.flat(GL.R8), (ctypes.c_ubyte * 6)()
    assert not gl.TexSubImage2D(T2D, 0, 0, 0, 2, 2, *red, bytes([1, 2, 9, 9, 3, 4]))
    errors = [gl.GetTextureSubImage(name, 0, 0, 0, 0, 2, 2, 1, *red, size, out) for size in (5, 6)]
    assert (errors, list(out)) == ([OPERATION, 0], [1, 2, 0, 0, 3, 4])


def test_a_read_decompresses_part_of_a_block():
    gl = Driver("gl 4.6")
    name = gl.texture(T2D, RGTC, 8, 4)
    assert not gl.CompressedTexSubImage2D(T2D, 0, 0, 0, 8, 4, RGTC, 16, bytes(range(16)))
    assert texels(gl, name, 5, 1, 0, 2, 1, 1) == texels(gl, name, 0, 0, 0, 8, 4, 1)[13:15]


def test_an_invalidation_spares_a_block_that_it_covers_in_part():
    gl = Driver("gl 4.6")
    name, out = gl.texture(T2D, RGTC, 10, 4), (ctypes.c_ubyte * 24)()
    assert not gl.CompressedTexSubImage2D(T2D, 0, 0, 0, 10, 4, RGTC, 24, ZEROS)
    assert not gl.InvalidateTexSubImage(name, 0, 1, 0, 0, 9, 4, 1)
    gl.GetCompressedTextureImage(name, 0, 24, out)
    assert [bool(byte) for byte in out[::8]] == [False, True, True]


def test_a_copy_checks_its_destination_and_the_framebuffer():
    gl = Driver("gl 4.6")
    name = gl.texture(GL.TEXTURE_1D_ARRAY, GL.RGBA8, 4, 2)
    assert gl.CopyTextureSubImage2D(name, 0, 0, 0, 0, 0, 1, 1) == GL.INVALID_FRAMEBUFFER_OPERATION
    with_source(gl)
    assert [gl.CopyTextureSubImage2D(name, 0, 0, 0, 0, 0, 4, rows) for rows in (2, 3, -1)] == [
        0,
        VALUE,
        VALUE,
    ]
    assert [gl.CopyTextureSubImage3D(gl.cube(), 0, 0, 0, face, 0, 0, 1, 1) for face in (5, 6)] == [0, VALUE]
    assert gl.CopyTextureSubImage1D(name, 0, 0, 0, 0, 1) == OPERATION
    assert gl.CopyTextureSubImage2D(gl.flat(GL.DEPTH_COMPONENT16), 0, 0, 0, 0, 0, 1, 1) == OPERATION


def test_a_copy_from_beyond_the_framebuffer_keeps_what_is_inside():
    gl = Driver("gl 4.6")
    assert not clear(gl, with_source(gl), 0, 0, 0, 0, 4, 4, 1, red=7)
    name = gl.texture(T2D, GL.RGBA8, 6, 1)
    assert not gl.CopyTexSubImage2D(T2D, 0, 0, 0, -1, 0, 6, 1)
    assert [red == 7 for red in texels(gl, name, 0, 0, 0, 6, 1, 1)] == [False, *[True] * 4, False]
    assert not gl.CopyTexSubImage2D(T2D, 0, 0, 0, INT_MAX, 0, 6, 1)


@pytest.mark.parametrize(("order", "error"), [("INVALID_ENUM", ENUM), ("INVALID_OPERATION", OPERATION)])
def test_either_of_two_errors_can_come_first(order, error):
    gl = Driver("gles 3.0", choices={"error_order": order})
    assert gl.CompressedTexSubImage3D(T2D, 0, 0, 0, 0, 4, 4, 1, ETC2, 8, ZEROS) == error
