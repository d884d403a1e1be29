"""Faults of immutable storage, and of the images in it."""

from __future__ import annotations

import ctypes

from . import enums as e
from .call import Call
from .entry_points import SHADER_RUNS
from .fault import GL, GLES, DriverCrash, angle, chromium, fault, magnum, mesa


@fault(
    "glTexStorage1D",
    "glTexStorage2D",
    "glTexStorage3D",
    driver="Mesa core",
    report=mesa("e404105e7d"),
    summary="TexStorage makes a proxy immutable, so the next one on that proxy raises INVALID_OPERATION.",
    apis=GL,
)
def proxy_becomes_immutable(call: Call) -> None:
    target = call.args[0]
    if target not in e.PROXY_TARGETS or not call.succeeds():
        return
    if target in call.shadow.context.used_proxies:
        if call.strikes():
            call.error = e.INVALID_OPERATION
    elif call.gl.ask("glGetTexLevelParameteriv", target, 0, e.TEXTURE_WIDTH):
        call.shadow.context.used_proxies.add(target)


@fault(
    "glGenerateMipmap",
    "glGenerateTextureMipmap",
    driver="Mesa core",
    report=mesa("19604d30e1"),
    summary="GenerateMipmap crashes on an immutable compressed texture that lacks the last levels.",
    apis=GL,
)
def mipmaps_of_short_compressed_chain_crash(call: Call) -> None:
    texture = call.texture()
    if not (texture and texture.is_immutable and texture.images):
        return
    levels = len(texture.images)
    last = texture.images[levels - 1]
    if not call.shadow.block(last.format) or max(last.width, last.height) == 1:
        return
    goes_past_end = call.parameter(texture, e.TEXTURE_MAX_LEVEL) >= levels
    if goes_past_end and call.succeeds() and call.strikes():
        raise DriverCrash("a level past the immutable ones was made, and left empty")


@fault(
    "glCompressedTexSubImage2D",
    driver="Imagination PowerVR",
    report=angle("commit 88229d73b7"),
    summary="CompressedTexSubImage2D of ASTC data writes out of bounds while BASE_LEVEL is above 0.",
    apis=GLES,
)
def astc_upload_with_base_level_crashes(call: Call) -> None:
    format = call.shadow.formats.get(call.args[6])
    texture = call.texture() if format and "ASTC" in format.name else None
    if texture and call.parameter(texture, e.TEXTURE_BASE_LEVEL) and call.succeeds() and call.strikes():
        raise DriverCrash("the level's offset was counted from the base level")


@fault(
    *SHADER_RUNS,
    driver="Imagination PowerVR",
    report=angle("commit 764bb891d3"),
    summary="Sampling an immutable 2D texture whose size is no power of two, raising its BASE_LEVEL and "
    "sampling it again corrupts the heap.",
    apis=GLES,
)
def raised_base_level_of_npot_storage_crashes(call: Call) -> None:
    for unit, texture, _ in call.work.sampled:
        image = texture.images.get(0) if texture.target == e.TEXTURE_2D else None
        if not (texture.is_immutable and image and (image.width * image.height).bit_count() > 1):
            continue
        with call.shadow.on_unit(unit):
            base_level = min(call.parameter(texture, e.TEXTURE_BASE_LEVEL), len(texture.images) - 1)
        if not call.succeeds():
            return
        if texture.sampled_base_level is None:
            texture.sampled_base_level = base_level
        elif base_level > texture.sampled_base_level and call.strikes():
            raise DriverCrash("the page map was sized for the earlier base level")


@fault(
    "glTexSubImage2D",
    "glTextureSubImage2D",
    driver="Mesa before 10.6",
    report=chromium("131"),
    summary="TexSubImage2D crashes on immutable storage that is attached to a bound framebuffer.",
    apis=GL,
)
def upload_to_attached_storage_crashes(call: Call) -> None:
    texture = call.texture()
    if not (texture and texture.is_immutable):
        return
    is_attached = any(
        attachment.texture is texture
        for framebuffer in (call.work.draw_framebuffer, call.work.read_framebuffer)
        if framebuffer.name
        for attachment in framebuffer.attachments().values()
    )
    if is_attached and call.succeeds() and call.strikes():
        raise DriverCrash("upload to attached immutable storage")


@fault(
    "glGetCompressedTextureImage",
    driver="NVIDIA 358",
    report=magnum("nv-cubemap-broken-full-compressed-image-query"),
    summary="GetCompressedTextureImage of a cube map returns the first face and leaves out the other five.",
    apis=GL,
)
def compressed_cube_reads_back_one_face(call: Call) -> None:
    cube, (name, level, size, pixels) = call.texture(), call.args
    image = cube.images.get(level) if cube and cube.target == e.TEXTURE_CUBE_MAP else None
    if not (image and call.shadow.block(image.format)):
        return
    face_size = call.gl.ask("glGetTextureLevelParameteriv", name, level, e.TEXTURE_COMPRESSED_IMAGE_SIZE)
    if size >= 6 * face_size and call.strikes():
        pointer = ctypes.c_void_p(pixels) if isinstance(pixels, int) else pixels
        face = (0, 0, 0, image.width, image.height, 1)
        call.drop(call.gl.error_of("glGetCompressedTextureSubImage", name, level, *face, size, pointer))
