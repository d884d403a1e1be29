"""The programs for attachments and framebuffers."""

import ctypes
import struct

from .gl import BLACK, GREEN, RED, e
from .programs import ARRAY, COLOR0, CRASH, CUBE, program


@program(e.NO_ERROR, CRASH)
def attaching_cube_without_positive_x_crashes(gl, near):
    cube, face = gl.texture(CUBE), e.CUBE_FACES[0 if near else 3]
    gl.TexImage2D(face, 0, e.RGBA8, 4, 4, 0, e.RGBA, e.UNSIGNED_BYTE, None)
    gl.framebuffer()
    gl.FramebufferTexture2D(e.FRAMEBUFFER, COLOR0, face, cube, 0)
    return gl.GetError()


@program(e.FRAMEBUFFER_INCOMPLETE_ATTACHMENT, CRASH)
def attaching_missing_layer_crashes(gl, near):
    gl.framebuffer()
    gl.FramebufferTextureLayer(e.FRAMEBUFFER, COLOR0, gl.storage(ARRAY, (4, 4, 2)), 0, 1 if near else 2)
    return gl.CheckFramebufferStatus(e.FRAMEBUFFER)


@program(True, False)
def named_layered_attach_of_cube_array_fails(gl, near):
    texture = gl.storage(ARRAY if near else e.TEXTURE_CUBE_MAP_ARRAY, (4, 4, 6))
    gl.NamedFramebufferTexture(gl.framebuffer(), COLOR0, texture, 0)
    return gl.CheckFramebufferStatus(e.FRAMEBUFFER) == e.FRAMEBUFFER_COMPLETE


@program(e.INVALID_OPERATION, e.INVALID_VALUE)
def attaching_unbound_renderbuffer_wrong_error(gl, near):
    gl.framebuffer()
    gl.FramebufferRenderbuffer(e.FRAMEBUFFER, COLOR0, e.RENDERBUFFER, gl.new("Renderbuffers") + near)
    return gl.GetError()


@program(e.INVALID_OPERATION, e.INVALID_ENUM)
def query_of_empty_attachment_wrong_error(gl, near):
    gl.framebuffer()
    point = COLOR0 + 20 if near else COLOR0
    gl.GetFramebufferAttachmentParameteriv(e.FRAMEBUFFER, point, e.ATTACHMENT_LEVEL, (ctypes.c_int * 1)())
    return gl.GetError()


@program(e.FRAMEBUFFER_INCOMPLETE_ATTACHMENT, e.FRAMEBUFFER_INCOMPLETE_FORMATS_EXT)
def unrenderable_texture_wrong_status(gl, near):
    gl.framebuffer(gl.storage(format=e.DEPTH_COMPONENT32F if near else e.RGB9_E5))
    return gl.CheckFramebufferStatus(e.FRAMEBUFFER)


@program([0.5, 0.5], [0.5, 0.0])
def layered_depth_clear_reaches_one_layer(gl, near):
    array = gl.storage(ARRAY, (4, 4, 2), e.DEPTH_COMPONENT32F)
    gl.ClearTexImage(array, 0, e.DEPTH_COMPONENT, e.FLOAT, None)
    gl.framebuffer(array, point=e.DEPTH_ATTACHMENT)
    gl.Scissor(0, 0, 2 if near else 4, 4)
    gl.Enable(e.SCISSOR_TEST)
    gl.ClearBufferfv(e.DEPTH, 0, (ctypes.c_float * 1)(0.5))
    texels = (gl.texel(array, z=z, format=e.DEPTH_COMPONENT, type=e.FLOAT) for z in (0, 1))
    return [struct.unpack("f", texel)[0] for texel in texels]


@program(51, 124)
def linear_attachment_cleared_as_srgb(gl, near):
    gl.framebuffer(gl.storage())
    (gl.Disable if near else gl.Enable)(e.FRAMEBUFFER_SRGB)
    gl.ClearColor(0.2, 0, 0, 1)
    gl.Clear(e.COLOR_BUFFER_BIT)
    return gl.pixel()[0]


@program(GREEN, RED)
def blit_from_multisample_layer_reads_first(gl, near):
    array = gl.texture(e.TEXTURE_2D_MULTISAMPLE_ARRAY)
    gl.TexStorage3DMultisample(e.TEXTURE_2D_MULTISAMPLE_ARRAY, 4, e.RGBA8, 4, 4, 2, True)
    gl.framebuffer()
    for layer, colour in enumerate([(1, 0, 0, 1)] if near else [(1, 0, 0, 1), (0, 1, 0, 1)]):
        gl.FramebufferTextureLayer(e.FRAMEBUFFER, COLOR0, array, 0, layer)
        gl.ClearBufferfv(e.COLOR, 0, (ctypes.c_float * 4)(*colour))
    resolved = gl.storage()
    gl.framebuffer(resolved, e.DRAW_FRAMEBUFFER)
    gl.BlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, e.COLOR_BUFFER_BIT, e.NEAREST)
    return gl.texel(resolved)


@program(GREEN, BLACK)
def invalidating_read_framebuffer_hits_draw(gl, near):
    first, second = gl.filled(RED), gl.filled(GREEN)
    gl.framebuffer(first, e.READ_FRAMEBUFFER)
    draw = gl.framebuffer(second, e.DRAW_FRAMEBUFFER)
    gl.InvalidateFramebuffer(e.READ_FRAMEBUFFER, 1, (ctypes.c_uint * 1)(COLOR0 + near))
    gl.BindFramebuffer(e.READ_FRAMEBUFFER, draw)
    return gl.pixel()


@program(GREEN, BLACK)
def deleting_bound_framebuffer_loses_contents(gl, near):
    texture = gl.filled(GREEN)
    framebuffer = gl.framebuffer(texture)
    gl.BindFramebuffer(e.FRAMEBUFFER, 0 if near else framebuffer)
    gl.delete("Framebuffers", framebuffer)
    gl.framebuffer(texture)
    return gl.pixel()
