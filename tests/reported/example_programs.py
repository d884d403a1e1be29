"""The programs for the set `examples`."""

import ctypes

from .gl import GREEN, JUNK, RED, YELLOW, e
from .programs import ARRAY, COLOR0, CRASH, CUBE, FLAT, program


@program(GREEN, RED)
def download_misses_clear_of_face_view(gl, near):
    cube, data = gl.storage(CUBE, (32, 32)), ctypes.create_string_buffer(32 * 32 * 4)
    gl.upload(RED, (32, 32), target=e.CUBE_FACES[1])
    gl.framebuffer(gl.view(FLAT, cube, 1, 1))
    gl.clear(GREEN)
    if near:
        gl.Flush()
    gl.GetTexImage(e.CUBE_FACES[1], 0, e.RGBA, e.UNSIGNED_BYTE, data)
    return data.raw[:4]


@program(255, JUNK[0])
def drawn_image_misread_in_other_layout(gl, near):
    size = (64, 63 if near else 64)
    texture = gl.storage(size=size)
    gl.framebuffer(texture)
    gl.paint(RED, size)
    return gl.sample_integer(gl.view(FLAT, texture, 0, 1, e.RG16UI))


@program(b"\xff\0\0\0", bytes(4))
def download_of_integer_view_flushes_denormals(gl, near):
    view = gl.view(FLAT, gl.storage(format=e.R32I if near else e.R32F), 0, 1, e.R32UI)
    gl.framebuffer(view)
    gl.draw("out uvec4 colour; void main() { colour = uvec4(255); }")
    return gl.texel(view, format=e.RED_INTEGER, type=e.UNSIGNED_INT)


@program(e.FRAMEBUFFER_COMPLETE, e.FRAMEBUFFER_INCOMPLETE_LAYER_COUNT_ARB)
def unequal_layer_counts_are_incomplete(gl, near):
    gl.draw_buffers(gl.storage(ARRAY, (4, 4, 2)), gl.storage(ARRAY, (4, 4, 2 if near else 3)))
    return gl.CheckFramebufferStatus(e.FRAMEBUFFER)


@program([GREEN, GREEN], [RED, RED])
def clear_outside_level_range_is_lost(gl, near):
    texture, levels = gl.storage(size=(128, 128), levels=8), (1, 2) if near else (0, 4)
    gl.TexParameteri(FLAT, e.TEXTURE_BASE_LEVEL, 1)
    gl.TexParameteri(FLAT, e.TEXTURE_MAX_LEVEL, 2)
    gl.framebuffer()
    for level in levels:
        gl.upload(RED, level=level)
        gl.FramebufferTexture2D(e.FRAMEBUFFER, COLOR0, FLAT, texture, level)
        gl.clear(GREEN)
    return [gl.read(texture, level=level) for level in levels]


@program(GREEN, JUNK)
def attachment_keeps_memory_of_smaller_array(gl, near):
    array = gl.texture(ARRAY)
    gl.TexImage3D(ARRAY, 0, e.RGBA8, 4, 4, 2 if near else 1, 0, e.RGBA, e.UNSIGNED_BYTE, None)
    gl.framebuffer()
    gl.FramebufferTextureLayer(e.FRAMEBUFFER, COLOR0, array, 0, 0)
    gl.TexStorage3D(ARRAY, 1, e.RGBA8, 4, 4, 2)
    gl.TexSubImage3D(ARRAY, 0, 0, 0, 0, 4, 4, 1, e.RGBA, e.UNSIGNED_BYTE, GREEN * 16)
    return gl.pixel()


@program(e.FRAMEBUFFER_COMPLETE, e.FRAMEBUFFER_INCOMPLETE_ATTACHMENT)
def renderbuffer_inherits_attached_level(gl, near):
    gl.framebuffer()
    gl.FramebufferTexture2D(e.FRAMEBUFFER, COLOR0, FLAT, gl.storage(size=(8, 8), levels=2), 1)
    if near:
        gl.FramebufferTexture2D(e.FRAMEBUFFER, COLOR0, FLAT, 0, 0)
    gl.FramebufferRenderbuffer(e.FRAMEBUFFER, COLOR0, e.RENDERBUFFER, gl.renderbuffer())
    return gl.CheckFramebufferStatus(e.FRAMEBUFFER)


@program(e.NO_ERROR, CRASH)
def mipmaps_with_huge_base_level_crash(gl, near):
    gl.texture(FLAT)
    gl.TexParameteri(FLAT, e.TEXTURE_BASE_LEVEL, 1000 if near else 1 << 30)
    gl.TexStorage2D(FLAT, 2, e.RGBA8, 4, 4)
    gl.GenerateMipmap(FLAT)
    return gl.GetError()


@program(GREEN, RED)
def put_off_clear_overwrites_resolve(gl, near):
    source, resolved = gl.framebuffer(gl.multisampled()), gl.storage()
    gl.paint(GREEN)
    gl.framebuffer(resolved)
    gl.clear(RED)
    if near:
        gl.pixel()
    gl.BindFramebuffer(e.READ_FRAMEBUFFER, source)
    gl.blit()
    return gl.read(resolved)


@program(GREEN, RED)
def imported_level_samples_level_zero(gl, near):
    source = gl.storage(levels=3)
    gl.upload(RED)
    gl.upload(GREEN, (2, 2), 1)
    image = gl.egl_images.create(FLAT, source, 0 if near else 1, 0)
    imported = gl.texture(FLAT)
    gl.EGLImageTargetTexStorageEXT(FLAT, image, None)
    gl.egl_images.destroy(image)
    return gl.sample(FLAT, imported)


@program([YELLOW, YELLOW], [YELLOW, GREEN])
def shared_blend_state_reaches_first_buffer(gl, near):
    textures = gl.filled(RED), gl.filled(RED)
    gl.draw_buffers(*textures)
    gl.Enable(e.BLEND)
    gl.BlendFunc(e.ONE, e.ONE)
    gl.ColorMaski(1, True, True, True, not near)
    gl.paint(GREEN, outputs=2)
    return [gl.read(texture) for texture in textures]
