"""Faults in copies between images, and from a framebuffer to a texture."""

from __future__ import annotations

import ctypes

from . import enums as e
from .call import Call
from .fault import GL, GLES, angle, fault, magnum, mesa
from .formats import SNORM8
from .image_copy import Corner, Side, image_copy
from .texels import edit


def _at_level_of_store(side: Side, level: int) -> Corner:
    """If the store's name is deleted, this names nothing, and the copy is lost."""
    store = side.texture.store
    if not (store and side.texture.min_level):
        return side.corner._replace(level=level)
    z = side.corner.z + side.texture.min_layer
    return side.corner._replace(name=store.name, target=store.target, level=level, z=z)


@fault(
    "glCopyImageSubData",
    driver="Mesa i965",
    report=mesa("fcb6d5b9ef"),
    summary="A copy between textures takes the source's level number for both sides, and ignores the "
    "first level of a view.",
    apis=GL,
)
def copy_uses_source_level_for_both(call: Call) -> None:
    copy = image_copy(call)
    if not copy or e.RENDERBUFFER in (copy.source.corner.target, copy.destination.corner.target):
        return
    level, sides = copy.source.corner.level, (copy.source, copy.destination)
    is_moved = any(side.corner.level + side.texture.min_level != level for side in sides)
    if is_moved and copy.is_valid() and call.strikes():
        call.drop()
        source, destination = (_at_level_of_store(side, level) for side in sides)
        call.gl.glCopyImageSubData(*source, *destination, *copy.size)


@fault(
    "glCopyImageSubData",
    driver="Intel, Windows",
    report="https://github.com/Ryujinx/Ryujinx/pull/2198",
    summary="A copy into a later layer of a view lands in the view's first layer.",
    apis=GL,
)
def copy_into_view_ignores_layer(call: Call) -> None:
    copy = image_copy(call)
    if not (copy and copy.destination.texture.store and copy.destination.corner.z):
        return
    if copy.destination.corner.target != e.TEXTURE_3D and copy.is_valid() and call.strikes():
        call.run(*copy.source.corner, *copy.destination.corner._replace(z=0), *copy.size)


@fault(
    "glCopyImageSubData",
    driver="Mesa i965 before 10.6.4",
    report="github.com/dolphin-emu/dolphin, Source/Core/VideoCommon/DriverDetails.h, BUG_BROKEN_COPYIMAGE",
    summary="A copy between uncompressed images is drawn, so the scissor test clips it.",
    apis=GL,
)
def copy_is_scissored(call: Call) -> None:
    copy = image_copy(call) if call.gl.is_enabled(e.SCISSOR_TEST) else None
    if not copy or any(call.shadow.block(side.image.format) for side in (copy.source, copy.destination)):
        return
    box, source, destination = (ctypes.c_int * 4)(), copy.source.corner, copy.destination.corner
    call.gl.glGetIntegerv(e.SCISSOR_BOX, box)
    x, y = max(destination.x, box[0]), max(destination.y, box[1])
    width = min(destination.x + copy.width, box[0] + box[2]) - x
    height = min(destination.y + copy.height, box[1] + box[3]) - y
    if (width, height) != (copy.width, copy.height) and copy.is_valid() and call.strikes():
        call.drop()
        if width > 0 and height > 0:
            source = source._replace(x=source.x + x - destination.x, y=source.y + y - destination.y)
            call.gl.glCopyImageSubData(*source, *destination._replace(x=x, y=y), width, height, copy.depth)


@fault(
    "glCopyImageSubData",
    driver="Mesa core",
    report=mesa("912babba7b"),
    summary="A copy from a compressed image that ends in a partial block at the image's edge raises "
    "INVALID_VALUE.",
    apis=GL,
)
def copy_refuses_partial_block_at_edge(call: Call) -> None:
    copy = image_copy(call)
    block = call.shadow.block(copy.source.image.format) if copy else None
    if not (copy and block and (copy.width % block[0] or copy.height % block[1])):
        return
    if copy.is_valid() and call.strikes():
        call.drop(e.INVALID_VALUE)


@fault(
    "glCopyImageSubData",
    driver="AMD",
    report="github.com/baldurk/renderdoc, renderdoc/driver/gl/gl_common.cpp, "
    "VendorCheck_AMD_copy_compressed_cubemaps",
    summary="A copy of all six faces between compressed cube maps gives wrong data; here only the first "
    "face arrives.",
    apis=GL,
)
def copy_of_compressed_cube_loses_faces(call: Call) -> None:
    copy = image_copy(call)
    if not (copy and copy.depth == 6):
        return
    sides = (copy.source, copy.destination)
    are_cubes = all(
        side.corner.target == e.TEXTURE_CUBE_MAP and call.shadow.block(side.image.format) for side in sides
    )
    if are_cubes and copy.is_valid() and call.strikes():
        call.run(*call.args[:-1], 1)


@fault(
    "glCopyImageSubData",
    driver="Mesa radeonsi",
    report=mesa("3050978864"),
    summary="A copy from an 8-bit SNORM image goes through floats and does not keep all bits; here -128 "
    "becomes -127.",
    apis=GL,
)
def copy_of_snorm8_is_inexact(call: Call) -> None:
    copy = image_copy(call)
    if not copy or copy.source.image.format not in SNORM8 or copy.source.texture.is_multisampled:
        return
    if call.succeeds() and call.strikes():
        texel = call.shadow.formats[copy.source.image.format].bytes
        edit(
            call.shadow,
            copy.destination.corner,
            copy.size,
            texel,
            lambda data: data.replace(b"\x80", b"\x81"),
        )


@fault(
    "glCopyImageSubData",
    driver="Mesa core",
    report=mesa("c0856eacf1"),
    summary="A copy between unequal sample counts raises no error if either side is a renderbuffer.",
    apis=GL,
)
def copy_skips_sample_check_of_renderbuffers(call: Call) -> None:
    copy = image_copy(call)
    if not copy or e.RENDERBUFFER not in (copy.source.corner.target, copy.destination.corner.target):
        return
    # llvmpipe has one sample count above 0, so two multisampled images always agree.
    if copy.source.texture.is_multisampled == copy.destination.texture.is_multisampled:
        return
    formats = {copy.source.image.format, copy.destination.image.format}
    classes = {
        call.gl.ask("glGetInternalformativ", e.TEXTURE_2D, format, e.VIEW_COMPATIBILITY_CLASS, 1)
        for format in formats
    }
    are_compatible = len(formats) == 1 or (len(classes) == 1 and 0 not in classes)
    if are_compatible and call.run() == e.INVALID_OPERATION and call.strikes():
        call.error = e.NO_ERROR


@fault(
    "glCopyTextureSubImage3D",
    driver="AMD, Windows",
    report=magnum("amd-windows-broken-dsa-cubemap-copy"),
    summary="CopyTextureSubImage3D into a cube map raises INVALID_VALUE.",
    apis=GL,
)
def named_copy_into_cube_is_refused(call: Call) -> None:
    texture = call.texture()
    if not (texture and texture.target == e.TEXTURE_CUBE_MAP and 0 <= call.args[4] < 6):
        return
    if not call.gl.error_of(call.name, *call.args[:-2], 0, 0) and call.strikes():
        call.drop(e.INVALID_VALUE)


@fault(
    "glCopyTexImage2D",
    driver="Apple, iOS",
    report=angle("include/platform/gl_features.json, emulate_CopyTexImage2D_from_renderbuffers"),
    summary="CopyTexImage2D from a renderbuffer raises an error without cause; here INVALID_OPERATION.",
    apis=GLES,
)
def copy_tex_image_from_renderbuffer_raises_error(call: Call) -> None:
    source = call.work.source
    if source and source.texture.target == e.RENDERBUFFER and call.succeeds() and call.strikes():
        call.error = e.INVALID_OPERATION
