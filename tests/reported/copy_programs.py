"""The programs for copies."""

import ctypes

from .gl import BLACK, GREEN, RED, e
from .programs import ARRAY, COLOR0, CUBE, program


@program((BLACK, GREEN), (GREEN, BLACK))
def copy_uses_source_level_for_both(gl, near):
    source, destination = gl.filled(GREEN), gl.storage(size=(8, 8), levels=2)
    for level in (0, 1):
        gl.ClearTexImage(destination, level, e.RGBA, e.UNSIGNED_BYTE, None)
    gl.copy(source, destination, level=0 if near else 1)
    return gl.texel(destination), gl.texel(destination, level=1)


@program([RED, RED, GREEN], [RED, GREEN, RED])
def copy_into_view_ignores_layer(gl, near):
    source, array = gl.filled(GREEN, target=ARRAY), gl.filled(RED, RED, RED, target=ARRAY)
    gl.copy(source, array if near else gl.view(ARRAY, array, 1, 2), target=ARRAY, z=1)
    return [gl.texel(array, z=z) for z in range(3)]


@program((GREEN, GREEN), (RED, GREEN))
def copy_is_scissored(gl, near):
    source, destination = gl.filled(GREEN), gl.filled(RED)
    gl.Enable(e.SCISSOR_TEST)
    gl.Scissor(0 if near else 2, 0, 4, 4)
    gl.copy(source, destination)
    return gl.texel(destination), gl.texel(destination, x=3)


@program(e.NO_ERROR, e.INVALID_VALUE)
def copy_refuses_partial_block_at_edge(gl, near):
    source, destination = (gl.storage(size=(6, 4), format=e.RGTC1) for _ in range(2))
    gl.copy(source, destination, (4 if near else 6, 4, 1))
    return gl.GetError()


@program(b"x" * 8, b"o" * 8)
def copy_of_compressed_cube_loses_faces(gl, near):
    source, destination = (gl.storage(CUBE, format=e.RGTC1) for _ in range(2))
    for cube, byte in ((source, b"x"), (destination, b"o")):
        gl.CompressedTextureSubImage3D(cube, 0, 0, 0, 0, 4, 4, 6, e.RGTC1, 48, byte * 48)
    gl.copy(source, destination, (4, 4, 1 if near else 6), CUBE)
    data = ctypes.create_string_buffer(8)
    gl.GetCompressedTexImage(e.CUBE_FACES[5], 0, data)
    return data.raw


@program(b"\x80\x01\x7f\xff", b"\x81\x01\x7f\xff")
def copy_of_snorm8_is_inexact(gl, near):
    original, destination = gl.filled(b"\x80\x01\x7f\xff"), gl.storage()
    between = gl.storage(format=e.RGBA8 if near else e.RGBA8_SNORM)
    gl.copy(original, between)
    gl.copy(between, destination)
    return gl.texel(destination)


@program(e.INVALID_OPERATION, e.NO_ERROR)
def copy_skips_sample_check_of_renderbuffers(gl, near):
    gl.copy(gl.renderbuffer(0 if near else 4), gl.renderbuffer(), target=e.RENDERBUFFER)
    return gl.GetError()


@program(e.NO_ERROR, e.INVALID_VALUE)
def named_copy_into_cube_is_refused(gl, near):
    gl.framebuffer(gl.filled(GREEN))
    texture = gl.storage(ARRAY, (4, 4, 6)) if near else gl.storage(CUBE)
    gl.CopyTextureSubImage3D(texture, 0, 0, 0, 2, 0, 0, 4, 4)
    return gl.GetError()


@program(e.NO_ERROR, e.INVALID_OPERATION)
def copy_tex_image_from_renderbuffer_raises_error(gl, near):
    gl.framebuffer(gl.storage())
    if not near:
        gl.FramebufferRenderbuffer(e.FRAMEBUFFER, COLOR0, e.RENDERBUFFER, gl.renderbuffer())
    gl.texture(e.TEXTURE_2D)
    gl.CopyTexImage2D(e.TEXTURE_2D, 0, e.RGBA8, 0, 0, 4, 4, 0)
    return gl.GetError()
