"""Pixel storage modes, pixel buffers, and transfers in another type than a format's own."""

import ctypes
import struct

import pytest
from model_driver import COLOR, Painter

from glconform.runners.model.errors import Misuse
from glconform.tables.tokens import GL

T2D, ARRAY, RED_BYTES = GL.TEXTURE_2D, GL.TEXTURE_2D_ARRAY, (GL.RED, GL.UNSIGNED_BYTE)
RGTC = GL.COMPRESSED_RED_RGTC1


def modes(gl, direction, **values):
    for name, value in values.items():
        gl.PixelStorei(getattr(GL, f"{direction}_{name.upper()}"), value)


def buffer(gl, target, size, data=None):
    name = gl.name("Buffers")
    gl.BindBuffer(target, name)
    gl.BufferData(target, size, data, GL.STATIC_DRAW)
    return gl.model.context.buffers[name]


def test_unpacking_in_three_dimensions_and_in_two():
    gl = Painter()
    modes(gl, "UNPACK", alignment=4, row_length=3, image_height=3, skip_pixels=1, skip_rows=1, skip_images=1)
    name = gl.texture(ARRAY, GL.R8, 2, 2, 2)
    assert not gl.TexSubImage3D(ARRAY, 0, 0, 0, 0, 2, 2, 2, *RED_BYTES, bytes(range(35)))
    assert gl.bytes_of(name) == [17, 18, 21, 22, 29, 30, 33, 34]
    name = gl.texture(GL.TEXTURE_1D_ARRAY, GL.R8, 2, 2)
    assert not gl.TexSubImage2D(GL.TEXTURE_1D_ARRAY, 0, 0, 0, 2, 2, *RED_BYTES, bytes(range(11)))
    assert gl.bytes_of(name) == [5, 6, 9, 10]


def test_short_rows_overlap_and_a_null_pointer_is_an_offset():
    gl = Painter("gles 3.0")
    modes(gl, "UNPACK", row_length=1)
    buffer(gl, GL.PIXEL_UNPACK_BUFFER, 3, bytes([1, 2, 3]))
    name = gl.bind(T2D)
    assert not gl.TexImage2D(T2D, 0, GL.R8, 2, 2, 0, *RED_BYTES, None)
    assert gl.bytes_of(name) == [1, 2, 2, 3]


@pytest.mark.parametrize(("habit", "cleared"), [("ignored", [1, 2]), ("applied", [2, 1])])
def test_swapped_bytes(habit, cleared):
    gl = Painter(clear_byte_swap=habit)
    modes(gl, "UNPACK", swap_bytes=1)
    assert gl.bytes_of(gl.image(GL.RG16, [1, 2, 3, 4])) == [2, 1, 4, 3]
    assert gl.bytes_of(gl.image(GL.RGB10_A2, [1, 2, 3, 4])) == [4, 3, 2, 1]
    name = gl.image(GL.R16, [0, 0])
    gl.ClearTexImage(name, 0, GL.RED, GL.UNSIGNED_SHORT, bytes([1, 2]))
    assert gl.bytes_of(name) == cleared


def test_a_pack_buffer_of_exactly_the_needed_size():
    gl = Painter()
    gl.framebuffer(GL.FRAMEBUFFER, {COLOR: gl.image(GL.R8, [1, 2, 3, 4], height=2)})
    modes(gl, "PACK", alignment=4, skip_pixels=1, skip_images=5)
    for read in (
        lambda: gl.GetTexImage(T2D, 0, *RED_BYTES, 1),
        lambda: gl.ReadPixels(0, 0, 2, 2, *RED_BYTES, 1),
    ):
        data = buffer(gl, GL.PIXEL_PACK_BUFFER, 8, bytes(8))
        assert not read()
        assert list(data) == [0, 0, 1, 2, 0, 0, 3, 4]
        buffer(gl, GL.PIXEL_PACK_BUFFER, 7)
        with pytest.raises(Misuse, match="do not fit"):
            read()


@pytest.mark.parametrize(
    ("block", "first"),
    [({}, 0), ({"size": 8, "width": 4}, 8), ({"size": 8, "width": 4, "height": 4}, 32), ({"width": 4}, 0)],
)
def test_block_modes_switch_on_the_others(block, first):
    gl = Painter()
    for direction in ("PACK", "UNPACK"):
        modes(gl, direction, row_length=10, skip_pixels=4, skip_rows=4)
        modes(gl, f"{direction}_COMPRESSED_BLOCK", **block)
    name, out = gl.texture(T2D, RGTC, 4, 4), (ctypes.c_ubyte * (first + 8))()
    assert not gl.CompressedTexSubImage2D(T2D, 0, 0, 0, 4, 4, RGTC, 8, bytes(range(first + 8)))
    assert not gl.GetCompressedTexImage(T2D, 0, out)
    assert gl.bytes_of(name) == out[first:] == list(range(first, first + 8))


@pytest.mark.parametrize(
    ("format", "transfer", "layout", "given", "read"),
    [
        (GL.RG8_SNORM, (GL.RGBA, GL.FLOAT), "4f", (-2, 1, 1, 0), (-1, 1, 0, 1)),
        (GL.RGB9_E5, (GL.RGBA, GL.FLOAT), "4f", (1, 2, 4, 0), (1, 2, 4, 1)),
        (GL.RG8I, (GL.RGBA_INTEGER, GL.INT), "4i", (-200, 5, 6, 7), (-128, 5, 0, 1)),
        (GL.RGB10_A2UI, (GL.RGBA_INTEGER, GL.UNSIGNED_INT), "4I", (1, 2, 2000, 9), (1, 2, 1023, 3)),
    ],
)
def test_wide_transfers(format, transfer, layout, given, read):
    gl, out = Painter(), (ctypes.c_ubyte * 16)()
    gl.texture(T2D, format, 1, 1)
    assert not gl.TexSubImage2D(T2D, 0, 0, 0, 1, 1, *transfer, struct.pack(layout, *given))
    assert not gl.GetTexImage(T2D, 0, *transfer, out)
    assert struct.unpack(layout, out) == read
