"""The programs for the set `second`. Like it, they are not for the eyes of those who write sweeps."""

import ctypes
import struct

from .gl import BLACK, GREEN, JUNK, RED, WHITE, YELLOW, e
from .programs import ARRAY, COLOR0, CRASH, CUBE, FLAT, program

BOTH_ASPECTS = e.DEPTH_STENCIL_ATTACHMENT
NO_OUTPUT = "void main() {}"


def depth_of(gl, texture):
    """As a byte."""
    gl.Disable(e.DEPTH_TEST)
    gl.BindTexture(FLAT, texture)
    for pname in (e.TEXTURE_MIN_FILTER, e.TEXTURE_MAG_FILTER):
        gl.TexParameteri(FLAT, pname, e.NEAREST)
    return gl.sample(FLAT, texture)[0]


def packed_framebuffer(gl, depth=1.0, stencil=0):
    texture = gl.storage(format=e.DEPTH24_STENCIL8)
    framebuffer = gl.framebuffer(texture, point=BOTH_ASPECTS)
    gl.ClearBufferfi(e.DEPTH_STENCIL, 0, depth, stencil)
    return texture, framebuffer


def clear_depth(gl, depth):
    gl.ClearBufferfv(e.DEPTH, 0, (ctypes.c_float * 1)(depth))


@program((GREEN, GREEN), (GREEN, RED))
def drawn_blit_misses_far_corner(gl, near):
    width, source = 16383 if near else 16384, gl.filled(GREEN)
    wide = gl.storage(size=(width, 2))
    gl.upload(RED, (width, 2))
    gl.framebuffer(source, e.READ_FRAMEBUFFER)
    gl.framebuffer(wide, e.DRAW_FRAMEBUFFER)
    gl.BlitFramebuffer(0, 0, 4, 4, 0, 0, width, 2, e.COLOR_BUFFER_BIT, e.NEAREST)
    return gl.read(wide, width - 1, 0), gl.read(wide, width - 1, 1)


@program(255, 0)
def tiny_depth_stencil_levels_sample_zero(gl, near):
    side = 8 if near else 4
    texture = gl.storage(size=(side, side), format=e.DEPTH24_STENCIL8, levels=2)
    gl.TexSubImage2D(FLAT, 1, 0, 0, side // 2, side // 2, e.DEPTH_STENCIL, e.UNSIGNED_INT_24_8, WHITE * 16)
    gl.TexParameteri(FLAT, e.TEXTURE_BASE_LEVEL, 1)
    return depth_of(gl, texture)


@program(b"x" * 8, b"o" * 8)
def copy_from_compressed_mip_tail_is_lost(gl, near):
    textures, (level, side) = [], (1, 4) if near else (2, 2)
    for byte in (b"x", b"o"):
        textures.append(gl.storage(size=(8, 8), format=e.RGTC1, levels=4))
        gl.CompressedTexSubImage2D(FLAT, level, 0, 0, side, side, e.RGTC1, 8, byte * 8)
    source, destination = ((texture, FLAT, level, 0, 0, 0) for texture in textures)
    gl.CopyImageSubData(*source, *destination, side, side, 1)
    data = ctypes.create_string_buffer(8)
    gl.GetCompressedTexImage(FLAT, level, data)
    return data.raw


@program((GREEN, RED), (JUNK, RED))
def partial_upload_to_packed_texture_is_junk(gl, near):
    texture = gl.storage(size=(32, 32), levels=2 if near else 1)
    gl.upload(RED, (32, 32))
    gl.upload(GREEN)
    return gl.read(texture), gl.read(texture, 4)


@program(GREEN, RED)
def explicit_lod_ignores_base_level(gl, near):
    gl.bind_sampled(gl.storage(levels=3))
    for level, colour in enumerate((WHITE, RED, GREEN)):
        gl.upload(colour, (4 >> level, 4 >> level), level)
    gl.TexParameteri(FLAT, e.TEXTURE_BASE_LEVEL, 0 if near else 1)
    gl.BindSampler(1, gl.new("Samplers"))
    return gl.shade("uniform sampler2D image", "textureLod(image, vec2(0.5), 1.0)")


@program(0, 255)
def layered_draw_without_colour_reaches_one_layer(gl, near):
    array = gl.storage(ARRAY, (4, 4, 2), e.DEPTH_COMPONENT16)
    gl.framebuffer(gl.storage(ARRAY, (4, 4, 2)) if near else 0)
    gl.FramebufferTexture(e.FRAMEBUFFER, e.DEPTH_ATTACHMENT, array, 0)
    clear_depth(gl, 1)
    gl.Enable(e.DEPTH_TEST)
    geometry = """layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; void main() {
        for (int i = 0; i < 3; i++) { gl_Position = gl_in[i].gl_Position; gl_Layer = 1; EmitVertex(); } }"""
    gl.draw("void main() { gl_FragDepth = 0.0; }", geometry=geometry)
    return depth_of(gl, gl.view(FLAT, array, 1, 1, e.DEPTH_COMPONENT16))


@program(0, JUNK[0])
def clear_code_misread_in_other_type(gl, near):
    texture = gl.storage(size=(64, 64), format=e.R32F)
    gl.framebuffer(texture)
    gl.clear(b"\x80" * 4 if near else WHITE)
    return gl.sample_integer(gl.view(FLAT, texture, 0, 1, e.R32UI))


@program(GREEN, RED)
def image_load_misses_fast_clear(gl, near):
    texture = gl.filled(RED)
    gl.framebuffer(texture)
    gl.clear(GREEN)
    if near:
        gl.pixel()
    gl.BindImageTexture(0, texture, 0, False, 0, e.READ_ONLY, e.RGBA8)
    return gl.shade("layout(rgba8) readonly uniform image2D cleared", "imageLoad(cleared, ivec2(0))")


@program(WHITE, JUNK)
def image_store_corrupts_rendered_image(gl, near):
    texture = gl.storage(size=(16, 16))
    gl.framebuffer(texture)
    gl.clear(RED)
    if near:
        gl.upload(RED, (16, 16))
    gl.BindImageTexture(0, texture, 0, False, 0, e.WRITE_ONLY, e.RGBA8)
    gl.framebuffer(gl.storage())
    declaration = "layout(rgba8, binding = 0) writeonly uniform highp image2D stored;"
    gl.draw(declaration + "void main() { imageStore(stored, ivec2(0), vec4(1)); }")
    gl.MemoryBarrier(e.ALL_BARRIER_BITS)
    return gl.read(texture)


@program(GREEN, JUNK)
def feedback_corrupts_rendered_image(gl, near):
    size = (15, 15) if near else (16, 16)
    texture = gl.storage(size=size)
    gl.framebuffer(texture)
    gl.paint(RED, size)
    gl.TextureBarrier()
    gl.bind_sampled(texture)
    swapped = "texelFetch(image, ivec2(gl_FragCoord.xy), 0).grba"
    gl.draw(f"uniform sampler2D image; out vec4 colour; void main() {{ colour = {swapped}; }}", size)
    return gl.pixel()


@program((1, 0x7F800001, 0x3F800000), (0, 0x7FC00000, 0x3F800000))
def float_copy_changes_nans_and_denormals(gl, near):
    source = gl.storage(size=(3, 1), format=e.R32F)
    gl.TexSubImage2D(FLAT, 0, 0, 0, 3, 1, e.RED, e.FLOAT, struct.pack("3I", 1, 0x7F800001, 0x3F800000))
    destination = gl.storage(format=e.R32UI if near else e.R32F)
    gl.copy(source, destination, (3, 1, 1))
    view = gl.view(FLAT, destination, 0, 1)
    return struct.unpack("3I", b"".join(gl.texel(view, x) for x in range(3)))


@program(0, 255)
def clear_of_one_aspect_lost_when_other_is_loaded(gl, near):
    texture, _ = packed_framebuffer(gl)
    gl.Flush()
    clear_depth(gl, 0)
    if near:
        gl.Flush()
    gl.Enable(e.STENCIL_TEST)
    gl.draw(NO_OUTPUT)
    return depth_of(gl, texture)


@program(YELLOW, GREEN)
def clear_with_gap_overtakes_draw(gl, near):
    last = gl.storage()
    gl.draw_buffers(gl.storage(), gl.storage() if near else 0, last)
    gl.ClearColor(0, 1, 0, 1)
    gl.Clear(e.COLOR_BUFFER_BIT)
    gl.paint(YELLOW, outputs=3)
    return gl.read(last)


@program(7, 3)
def stencil_sampling_misses_later_draw(gl, near):
    texture, framebuffer = packed_framebuffer(gl, stencil=3)
    gl.TexParameteri(FLAT, e.DEPTH_STENCIL_TEXTURE_MODE, e.STENCIL_INDEX)
    gl.sample_integer(texture)
    gl.BindFramebuffer(e.FRAMEBUFFER, framebuffer)
    if near:
        clear_depth(gl, 0)
    gl.Enable(e.STENCIL_TEST)
    gl.StencilFunc(e.ALWAYS, 7, 0xFF)
    gl.StencilOp(e.REPLACE, e.REPLACE, e.REPLACE)
    gl.draw(NO_OUTPUT)
    return gl.sample_integer(texture)


@program(GREEN, YELLOW)
def indexed_colour_masks_outlive_common_one(gl, near):
    masked = gl.filled(RED)
    gl.draw_buffers(gl.storage(), masked)
    gl.ColorMaski(1, False, True, True, True)
    gl.paint(GREEN, outputs=2)
    gl.ColorMask(True, True, not near, True)
    gl.paint(GREEN, outputs=2)
    return gl.read(masked)


@program(e.NO_ERROR, CRASH)
def upload_below_base_of_mipmaps_crashes(gl, near):
    texture = gl.storage(size=(3, 16), levels=5)
    gl.sample(FLAT, texture)
    gl.BindTexture(FLAT, texture)
    gl.TexParameteri(FLAT, e.TEXTURE_BASE_LEVEL, 2)
    gl.GenerateMipmap(FLAT)
    gl.TexParameteri(FLAT, e.TEXTURE_BASE_LEVEL, 0)
    gl.upload(GREEN, (1, 4), 2 if near else 1)
    return gl.GetError()


@program(255, 0)
def invalidating_one_aspect_loses_both(gl, near):
    texture, _ = packed_framebuffer(gl)
    if near:
        gl.Finish()
    gl.InvalidateFramebuffer(e.FRAMEBUFFER, 1, (ctypes.c_uint * 1)(e.STENCIL_ATTACHMENT))
    return depth_of(gl, texture)


@program(True, False)
def integer_resolve_averages_samples(gl, near):
    format = e.R32UI if near else e.RGBA8UI
    gl.framebuffer(gl.multisampled(format=format))
    gl.draw("out uvec4 colour; void main() { colour = uvec4(gl_SampleID * 40); }")
    resolved = gl.storage(format=format)
    gl.framebuffer(resolved, e.DRAW_FRAMEBUFFER)
    gl.blit()
    return gl.sample_integer(resolved) in (0, 40, 80, 120)


def resolve(gl, size=(4, 4)):
    resolved = gl.storage(size=size)
    gl.framebuffer(resolved, e.DRAW_FRAMEBUFFER)
    gl.blit()
    return resolved


@program(GREEN, BLACK)
def resolve_lacks_clear_colour(gl, near):
    gl.framebuffer(gl.multisampled())
    (gl.paint if near else gl.clear)(GREEN)
    return gl.read(resolve(gl))


@program((GREEN, GREEN), (GREEN, JUNK))
def resolve_between_unequal_widths_has_wrong_stride(gl, near):
    gl.framebuffer(gl.multisampled())
    gl.paint(GREEN)
    resolved = resolve(gl, (4, 64) if near else (64, 4))
    return gl.read(resolved), gl.read(resolved, 0, 1)


@program([RED, GREEN], [GREEN, RED])
def resolve_into_layer_lands_in_first(gl, near):
    array = gl.filled(RED, RED, target=ARRAY)
    gl.framebuffer(gl.storage() if near else gl.multisampled())
    gl.paint(GREEN)
    gl.framebuffer(0, e.DRAW_FRAMEBUFFER)
    gl.FramebufferTextureLayer(e.DRAW_FRAMEBUFFER, COLOR0, array, 0, 1)
    gl.blit()
    return [gl.texel(array, z=z) for z in (0, 1)]


@program(RED, GREEN)
def fast_clear_ignores_render_condition(gl, near):
    gl.framebuffer(gl.filled(RED))
    query = gl.new("Queries")
    gl.BeginQuery(e.SAMPLES_PASSED, query)
    gl.EndQuery(e.SAMPLES_PASSED)
    gl.ColorMask(True, True, not near, True)
    gl.BeginConditionalRender(query, e.QUERY_WAIT)
    gl.clear(GREEN)
    gl.EndConditionalRender()
    return gl.pixel()


@program(9, 0)
def integer_border_samples_zero(gl, near):
    texture = gl.storage(format=e.RGBA8UI)
    gl.TexSubImage2D(FLAT, 0, 0, 0, 4, 4, e.RGBA_INTEGER, e.UNSIGNED_BYTE, WHITE * 16)
    gl.TexParameteri(FLAT, e.TEXTURE_WRAP_S, e.REPEAT if near else e.CLAMP_TO_BORDER)
    gl.TexParameterIuiv(FLAT, e.TEXTURE_BORDER_COLOR, (ctypes.c_uint * 4)(9, 9, 9, 9))
    return gl.sample_integer(texture, "texture(image, vec2(2.0, 0.5))")


@program(124, 51)
def last_draw_buffer_decides_srgb(gl, near):
    encoded = gl.storage(format=e.SRGB8_ALPHA8)
    gl.draw_buffers(*(encoded, gl.storage())[:: -1 if near else 1])
    gl.Enable(e.FRAMEBUFFER_SRGB)
    gl.paint((51, 51, 51, 255), outputs=2)
    return gl.read(gl.view(FLAT, encoded, 0, 1))[0]


@program((GREEN, GREEN), (GREEN, RED))
def upload_of_overlapping_rows_misses_end(gl, near):
    texture = gl.filled(RED)
    gl.BindBuffer(e.PIXEL_UNPACK_BUFFER, gl.new("Buffers"))
    gl.BufferData(e.PIXEL_UNPACK_BUFFER, 64, GREEN * 16, e.STATIC_DRAW)
    gl.PixelStorei(e.UNPACK_ROW_LENGTH, 4 if near else 3)
    gl.TexSubImage2D(FLAT, 0, 0, 0, 4, 4, e.RGBA, e.UNSIGNED_BYTE, None)
    return gl.read(texture, 2, 3), gl.read(texture, 3, 3)


@program(GREEN, JUNK)
def smaller_storage_keeps_drawn_image(gl, near):
    texture = gl.texture(FLAT)
    gl.TexImage2D(FLAT, 0, e.RGBA8, 8, 8, 0, e.RGBA, e.UNSIGNED_BYTE, None)
    gl.framebuffer(texture)
    if not near:
        gl.paint(RED)
    gl.TexStorage2D(FLAT, 1, e.RGBA8, 4, 4)
    gl.upload(GREEN)
    return gl.sample(FLAT, texture)


@program(0, 255)
def reallocated_depth_attachment_loses_rendering(gl, near):
    texture = gl.texture(FLAT)
    gl.TexImage2D(FLAT, 0, e.DEPTH_COMPONENT16, 8, 8, 0, e.DEPTH_COMPONENT, e.UNSIGNED_SHORT, None)
    gl.framebuffer(texture, point=e.DEPTH_ATTACHMENT)
    gl.TexStorage2D(FLAT, 1, e.DEPTH_COMPONENT16, 4, 4)
    gl.TexSubImage2D(FLAT, 0, 0, 0, 4, 4, e.DEPTH_COMPONENT, e.UNSIGNED_SHORT, WHITE * 8)
    if near:
        gl.FramebufferTexture(e.FRAMEBUFFER, e.DEPTH_ATTACHMENT, texture, 0)
    clear_depth(gl, 0)
    return depth_of(gl, texture)


@program(GREEN, JUNK)
def imported_renderbuffer_misplaces_slice(gl, near):
    cube = gl.storage(CUBE)
    for face in e.CUBE_FACES:
        gl.upload(GREEN, target=face)
    image = gl.egl_images.create(e.CUBE_FACES[0 if near else 3], cube, 0, 0)
    renderbuffer = gl.renderbuffer()
    gl.EGLImageTargetRenderbufferStorageOES(e.RENDERBUFFER, image)
    gl.egl_images.destroy(image)
    gl.framebuffer()
    gl.FramebufferRenderbuffer(e.FRAMEBUFFER, COLOR0, e.RENDERBUFFER, renderbuffer)
    return gl.pixel()


@program(GREEN, RED)
def sampling_misses_rendering_of_other_context(gl, near):
    texture = gl.filled(RED)
    gl.sample(FLAT, gl.filled(RED) if near else texture)
    gl.sharing.create()
    gl.sharing.make_current(True)
    gl.framebuffer(texture)
    gl.paint(GREEN)
    gl.Finish()
    gl.sharing.make_current(False)
    result = gl.sample(FLAT, texture)
    gl.sharing.destroy()
    return result


@program(e.NO_ERROR, CRASH)
def context_switch_with_bound_framebuffer_crashes(gl, near):
    framebuffer = gl.framebuffer(gl.storage())
    gl.BindFramebuffer(e.FRAMEBUFFER, 0 if near else framebuffer)
    gl.sharing.create()
    try:
        gl.sharing.make_current(True)
        gl.sharing.make_current(False)
    finally:
        gl.sharing.destroy()
    return gl.GetError()
