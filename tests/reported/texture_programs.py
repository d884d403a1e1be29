"""The programs for views and immutable storage."""

import ctypes

from .gl import BLACK, GREEN, RED, e
from .programs import ARRAY, CRASH, CUBE, program


@program((RED, GREEN), (GREEN, RED))
def clear_of_view_hits_first_layer(gl, near):
    array = gl.filled(RED, RED, target=ARRAY)
    gl.ClearTexImage(gl.view(e.TEXTURE_2D, array, 0 if near else 1, 1), 0, e.RGBA, e.UNSIGNED_BYTE, GREEN)
    return gl.texel(array), gl.texel(array, z=1)


@program(GREEN, RED)
def view_of_one_layer_samples_first_layer(gl, near):
    view = gl.view(e.TEXTURE_2D, gl.filled(RED, GREEN, target=ARRAY), 0 if near else 1, 1)
    return gl.sample(e.TEXTURE_2D, view)


@program(GREEN, CRASH)
def sampling_cube_view_crashes(gl, near):
    view = gl.view(CUBE, gl.filled(*[GREEN] * 6, target=ARRAY), 0, 6)
    return gl.sample(CUBE, gl.storage(CUBE) if near else view)


@program(e.INVALID_VALUE, e.INVALID_OPERATION)
def cube_array_view_layer_count_wrong_error(gl, near):
    gl.view(CUBE if near else e.TEXTURE_CUBE_MAP_ARRAY, gl.storage(ARRAY, (4, 4, 12)), 0, 7)
    return gl.GetError()


@program(e.NO_ERROR, e.INVALID_OPERATION)
def proxy_becomes_immutable(gl, near):
    gl.TexStorage2D(e.PROXY_TEXTURE_2D, 1, e.RGBA8, 1 << 20 if near else 4, 4)
    gl.TexStorage2D(e.PROXY_TEXTURE_2D, 1, e.RGBA8, 8, 8)
    return gl.GetError()


@program(e.NO_ERROR, CRASH)
def mipmaps_of_short_compressed_chain_crash(gl, near):
    gl.storage(size=(16, 16), format=e.RGTC1, levels=5 if near else 2)
    gl.GenerateMipmap(e.TEXTURE_2D)
    return gl.GetError()


@program(e.NO_ERROR, CRASH)
def astc_upload_with_base_level_crashes(gl, near):
    gl.storage(size=(8, 160), format=e.ASTC_8X5, levels=5)
    gl.TexParameteri(e.TEXTURE_2D, e.TEXTURE_BASE_LEVEL, 0 if near else 4)
    gl.CompressedTexSubImage2D(e.TEXTURE_2D, 4, 0, 0, 1, 10, e.ASTC_8X5, 32, bytes(32))
    return gl.GetError()


@program(GREEN, CRASH)
def raised_base_level_of_npot_storage_crashes(gl, near):
    width = 8 if near else 6
    texture = gl.storage(size=(width, 4), levels=2)
    gl.TexSubImage2D(e.TEXTURE_2D, 1, 0, 0, width // 2, 2, e.RGBA, e.UNSIGNED_BYTE, GREEN * width)
    gl.sample(e.TEXTURE_2D, texture)
    gl.BindTexture(e.TEXTURE_2D, texture)
    gl.TexParameteri(e.TEXTURE_2D, e.TEXTURE_BASE_LEVEL, 1)
    return gl.sample(e.TEXTURE_2D, texture)


@program(GREEN, CRASH)
def upload_to_attached_storage_crashes(gl, near):
    texture = gl.filled(BLACK)
    gl.framebuffer(0 if near else texture)
    gl.TexSubImage2D(e.TEXTURE_2D, 0, 0, 0, 1, 1, e.RGBA, e.UNSIGNED_BYTE, GREEN)
    return gl.texel(texture)


@program(b"x" * 48, b"x" * 8 + bytes(40))
def compressed_cube_reads_back_one_face(gl, near):
    texture = gl.storage(ARRAY, (4, 4, 6), e.RGTC1) if near else gl.storage(CUBE, format=e.RGTC1)
    gl.CompressedTextureSubImage3D(texture, 0, 0, 0, 0, 4, 4, 6, e.RGTC1, 48, b"x" * 48)
    data = ctypes.create_string_buffer(48)
    gl.GetCompressedTextureImage(texture, 0, 48, data)
    return data.raw
