"""Records how the texels of each image got there, and what work a driver could still be putting off."""

from __future__ import annotations

from collections.abc import Callable

from . import entry_points as calls
from . import enums as e
from .call import Call
from .image_copy import image_copy
from .objects import Attachment, Texture, Write

_KEPT = 16  # of the writes to one level, so that filling an array layer by layer stays linear


def _note(call: Call, write: Write) -> Write:
    root, slices = write.to.texture.root, write.to.store_slices
    write = Write(*write[:5], call.shadow.context.is_second, root.reads)
    writes = root.writes.setdefault(write.to.store_level, [])
    if writes:
        writes[:] = [
            old
            for old in writes[-_KEPT:]
            if (own := old.to.store_slices).stop <= slices.start or slices.stop <= own.start
        ]
    writes.append(write)
    root.writes_besides_draws += write.how != "draw"
    return write


def _flush(call: Call) -> None:
    call.shadow.context.pending = []


def _read(call: Call, texture: Texture | None) -> None:
    _flush(call)
    if texture:
        texture.root.reads += 1


def _clear(call: Call) -> None:
    context, writes = call.shadow.context, call.work.rendered
    earlier = [
        old
        for old in context.pending[-_KEPT:]
        if old.how == "clear" and not any(_replaces(new, old) for new in writes)
    ]
    context.pending = earlier + [_note(call, write) for write in writes]


def _replaces(new: Write, old: Write) -> bool:
    return new.to.overlaps(old.to) and {new.point, old.point} != set(e.DEPTH_STENCIL_POINTS)


def _shader_run(call: Call) -> None:
    context, work = call.shadow.context, call.work
    context.fetched = [each.texture for each in work.fetched]
    for texture in context.fetched:
        texture.root.reads += 1
    for attachment, lookups in work.images:
        attachment.texture.root.reads += "imageLoad" in lookups
        if "imageStore" in lookups:
            _note(call, Write("other", attachment))
    context.pending = [_note(call, write) for write in work.rendered]


def _framebuffer_read(call: Call) -> None:
    source = call.work.source
    _read(call, source.texture if source else None)


def _blit(call: Call) -> None:
    _framebuffer_read(call)
    for blit in call.work.blits:
        _note(call, Write("other", blit.destination))
    if call.args[-2] & ~e.COLOR_BUFFER_BIT:
        for attachment in call.work.depth_stencil.values():
            _note(call, Write("other", attachment))


def _transfer(call: Call, write: Write) -> None:
    """It does not end the work that is put off for other textures."""
    context, root = call.shadow.context, write.to.texture.root
    context.pending = [old for old in context.pending if old.to.texture.root is not root]
    _note(call, write)


def _sub_image(call: Call) -> None:
    if "Copy" in call.name:
        _framebuffer_read(call)
    if region := call.work.region:
        _transfer(
            call, Write("upload" if call.name in calls.UPLOADS else "other", region.to, region.is_whole)
        )


def _level(call: Call) -> None:
    if texture := call.shadow.textures.get(call.args[0]):
        _transfer(call, Write("other", texture.level(call.args[1])))


def _download(call: Call) -> None:
    _read(call, call.texture())


def _image_copy(call: Call) -> None:
    if copy := image_copy(call):
        _read(call, copy.source.texture)
        corner, texture, _ = copy.destination
        to = Attachment(texture, corner.level, corner.z) if copy.depth == 1 else texture.level(corner.level)
        _note(call, Write("other", to))


def _mipmaps(call: Call) -> None:
    texture = call.texture()
    _read(call, texture)
    if texture:
        base = call.shadow.base_level(texture)
        for level in texture.levels():
            if level.level > base:
                _note(call, Write("other", level))


HISTORIANS: dict[str, Callable[[Call], None]] = {
    **dict.fromkeys(("glFlush", "glFinish", "glMemoryBarrier", "glTextureBarrier"), _flush),
    **dict.fromkeys((*calls.INVALIDATIONS, "glInvalidateSubFramebuffer"), _flush),
    **dict.fromkeys(calls.CLEARS, _clear),
    **dict.fromkeys(calls.SHADER_RUNS, _shader_run),
    **dict.fromkeys(calls.BLITS, _blit),
    **dict.fromkeys(("glReadPixels", "glCopyTexImage1D", "glCopyTexImage2D"), _framebuffer_read),
    **dict.fromkeys((*calls.UPLOADS, *calls.COMPRESSED_UPLOADS, *calls.FRAMEBUFFER_COPIES), _sub_image),
    "glClearTexSubImage": _sub_image,
    **dict.fromkeys(("glClearTexImage", "glInvalidateTexImage", "glInvalidateTexSubImage"), _level),
    **dict.fromkeys((*calls.DOWNLOADS, *calls.COMPRESSED_DOWNLOADS), _download),
    "glCopyImageSubData": _image_copy,
    **dict.fromkeys(calls.MIPMAP_GENERATIONS, _mipmaps),
}
