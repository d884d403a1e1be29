"""Eleven faults that an earlier suite missed, and that were known when the sweeps were widened."""

from __future__ import annotations

from contextlib import ExitStack
from functools import partial

from . import entry_points as calls
from . import enums as e
from .call import Call
from .fault import BOTH, GL, GLES, DriverCrash, angle, fault, mesa, mesa_notes
from .framebuffers import Framebuffer
from .objects import Attachment
from .saved_state import bound_texture
from .texels import copy, corner, edit, kept, misread, reading_junk, remember, stale, without_denormals

example = partial(fault, set_name="examples")
_SECOND_HAND = "known only from a summary of the report"


def _downloaded(call: Call) -> Attachment | None:
    texture, (target, level, *_) = call.texture(), call.args
    if not texture or level not in texture.images:
        return None
    if call.name == "glGetTexImage" and target in e.CUBE_FACES:
        return Attachment(texture, level, target - e.CUBE_FACES[0])
    return texture.level(level)


def _checked(call: Call) -> Framebuffer | None:
    """The framebuffer of a status check, if it is complete."""
    if not call.succeeds() or call.result != e.FRAMEBUFFER_COMPLETE:
        return None
    if "Named" in call.name:
        return Framebuffer(call.shadow, call.args[0], None)
    return Framebuffer.bound(call.shadow, call.args[0])


def _is_view_of_later_face(attachment: Attachment) -> bool:
    view = attachment.texture
    is_face = (view.target, view.root.target) == (e.TEXTURE_2D, e.TEXTURE_CUBE_MAP)
    return is_face and view.min_layer > 0 and attachment.is_at_least(32)


@example(
    *calls.CLEARS,
    *calls.DOWNLOADS,
    driver="NVIDIA 325",
    report="github.com/Igalia/piglit, tests/spec/arb_texture_view/cubemap-view.c",
    summary="A cube map of 32×32 or more is cleared through a 2D view of a face after +X. If the very next "
    "access reads that face from the cube map into client memory, it gets the old texels.",
    apis=GL,
)
def download_misses_clear_of_face_view(call: Call) -> None:
    if call.name in calls.CLEARS:
        for write in call.work.rendered if call.is_armed else ():
            if _is_view_of_later_face(write.to):
                remember(call.shadow, write.to)
        return
    faces = [
        write.to
        for write in call.shadow.context.pending
        if write.how == "clear" and write.point in e.COLOR_POINTS and _is_view_of_later_face(write.to)
    ]
    read = _downloaded(call) if faces else None
    if not read or read.texture.store or call.gl.integer(e.PIXEL_PACK_BUFFER_BINDING):
        return
    faces = [face for face in faces if face.overlaps(read)]
    if faces and call.strikes():
        with stale(call.shadow, faces):
            call.run()


@example(
    *calls.SHADER_RUNS,
    driver="Mesa radeonsi; Mesa panfrost",
    report=f"{mesa('21de3be8e6')}; {mesa_notes('21.3.0', 'panfrost, incompatible AFBC formats')}",
    summary="An image of 64×64 or more that was last drawn to as four 8-bit channels is compressed. Sampling "
    "it through a view with other channel widths misreads it; here as junk.",
    apis=BOTH,
)
def drawn_image_misread_in_other_layout(call: Call) -> None:
    shadow, bytewise = call.shadow, (8, 8, 8, 8)
    drawn = [
        write.to
        for _, view, _ in call.work.fetched
        if view.store and not view.is_multisampled
        for level in view.levels()
        if level.is_at_least(64) and (own := shadow.format_of(level)) and own.bits != bytewise
        for write in level.writes()
        if write.how == "draw" and (format := shadow.format_of(write.to)) and format.bits == bytewise
    ]
    if drawn and call.strikes():
        with misread(shadow, drawn):
            call.run()


@example(
    *calls.DOWNLOADS,
    driver="Mesa radeonsi",
    report=mesa("4a88c7774c"),
    summary="Downloading an R32UI view of R32F storage that was drawn to goes through the float sampler, "
    "which turns small integers to 0 as denormals.",
    apis=GL,
)
def download_of_integer_view_flushes_denormals(call: Call) -> None:
    read = _downloaded(call)
    if not (read and read.image.format == e.R32UI and read.texture.root.level(0).image.format == e.R32F):
        return
    drawn = [write.to for write in read.writes() if write.how == "draw"]
    if drawn and call.strikes():
        with kept(call.shadow, drawn):
            for each in drawn:
                size = (each.image.width, each.image.height, len(each.store_slices))
                edit(call.shadow, corner(each), size, 4, partial(without_denormals, bits=32))
            call.run()


@example(
    *calls.STATUS_CHECKS,
    driver="Mesa core",
    report=mesa("532b1fecd9"),
    summary="Layered attachments with different numbers of layers make a framebuffer incomplete.",
    apis=GL,
)
def unequal_layer_counts_are_incomplete(call: Call) -> None:
    framebuffer = _checked(call)
    attachments = framebuffer.attachments().values() if framebuffer else ()
    if len({each.image.slices for each in attachments if each.is_layered}) > 1 and call.strikes():
        call.result = e.FRAMEBUFFER_INCOMPLETE_LAYER_COUNT_ARB


@example(
    *calls.CLEARS,
    driver="ANGLE on Metal",
    report=angle("commit 8db2d61a81"),
    summary="A clear of a level of immutable storage that lies outside BASE_LEVEL to MAX_LEVEL is lost.",
    apis=GLES,
)
def clear_outside_level_range_is_lost(call: Call) -> None:
    outside = [
        to
        for _, to, *_ in call.work.rendered
        if to.texture.is_immutable and to.level not in call.shadow.level_range(to.texture)
    ]
    if outside and call.strikes():
        with kept(call.shadow, outside):
            call.run()


@example(
    "glReadPixels",
    driver="Imagination PowerVR",
    report=angle("commits b8352abce0 and 87f5655006"),
    summary="A layer of a mutable 2D array is attached, and TexStorage3D then gives the array more layers. "
    "Until it is attached again, ReadPixels reads the old memory; here junk.",
    apis=GLES,
)
def attachment_keeps_memory_of_smaller_array(call: Call) -> None:
    source, state = call.work.source, call.work.read_framebuffer.state
    if not (source and source.texture.earlier and source.texture.target == e.TEXTURE_2D_ARRAY):
        return
    point = state.points[state.read_buffer]
    was_smaller = (
        point.texture is source.texture.earlier and point.image and point.image.slices < source.image.slices
    )
    if was_smaller and not source.is_layered and call.work.read_framebuffer.is_complete() and call.strikes():
        with reading_junk(call.shadow, source):
            call.run()


@example(
    *calls.STATUS_CHECKS,
    driver="NVIDIA",
    report=angle("commit 9d486a85e8"),
    summary="A renderbuffer that directly replaces a level above 0 of a texture is an incomplete attachment.",
    apis=BOTH,
)
def renderbuffer_inherits_attached_level(call: Call) -> None:
    framebuffer = _checked(call)
    if not framebuffer:
        return
    for point, last in framebuffer.state.points.items():
        if (
            last.is_renderbuffer
            and last.replaced
            and last.replaced.level
            and framebuffer.at(point)
            and call.strikes()
        ):
            call.result = e.FRAMEBUFFER_INCOMPLETE_ATTACHMENT


@example(
    *calls.MIPMAP_GENERATIONS,
    driver="not named",
    report=_SECOND_HAND,
    summary="GenerateMipmap crashes on a texture whose BASE_LEVEL has been above a billion since before "
    "TexStorage2D or TexStorage3D.",
    apis=BOTH,
)
def mipmaps_with_huge_base_level_crash(call: Call) -> None:
    texture = call.texture()
    if not (texture and texture.is_immutable and texture.target != e.TEXTURE_1D):
        return
    is_huge = min(texture.first_base_level, call.shadow.base_level(texture)) > 10**9
    if is_huge and call.succeeds() and call.strikes():
        raise DriverCrash("the base level was used as an index without being clamped")


@example(
    *calls.BLITS,
    driver="not named",
    report=_SECOND_HAND,
    summary="A clear of a whole texture is put off. If the very next access is a resolve over all of it, the "
    "clear is done afterwards.",
    apis=BOTH,
)
def put_off_clear_overwrites_resolve(call: Call) -> None:
    cleared = [write.to for write in call.shadow.context.pending if write.how == "clear" and write.is_whole]
    covered = [
        to
        for blit in (call.work.blits if cleared else ())
        if blit.is_resolve and blit.area == (to := blit.destination).area
        if to.texture.target != e.RENDERBUFFER and any(to.overlaps(each) for each in cleared)
    ]
    if covered and call.strikes():
        with kept(call.shadow, covered):
            call.run()


@example(
    *calls.SHADER_RUNS,
    driver="Mesa state tracker",
    report=mesa("288dea076e"),
    summary="Sampling a texture made from an EGL image of a level above 0 shows level 0; here its corner, or "
    "black once the source is deleted.",
    apis=BOTH,
)
def imported_level_samples_level_zero(call: Call) -> None:
    shadow = call.shadow
    imports = [
        (each.unit, each.texture.target, origin)
        for each in call.work.sampled
        if (origin := each.texture.origin) and origin.level and each.reads_texels
    ]
    if not (imports and call.strikes()):
        return
    with ExitStack() as stack:
        for unit, target, origin in imports:
            if shadow.textures.get(origin.texture.name) is origin.texture:
                stack.enter_context(kept(shadow, [origin]))
                copy(shadow, origin._replace(level=0), origin)
            else:
                stack.enter_context(shadow.on_unit(unit))
                stack.enter_context(bound_texture(shadow, target, 0))
        call.run()


@example(
    *calls.DRAWS,
    driver="Mesa v3d",
    report=mesa("97ddeed949"),
    summary="When all draw buffers have the same blending and colour mask, only the first is blended.",
    apis=BOTH,
)
def shared_blend_state_reaches_first_buffer(call: Call) -> None:
    gl, later = call.gl, [index for index in call.work.colours if index]
    if not (later and gl.is_enabled(e.BLEND)):
        return
    is_shared = all(
        gl.glIsEnabledi(e.BLEND, index) & 0xFF and call.work.colour_mask(index) == call.work.colour_mask(0)
        for index in later
    )
    if is_shared and call.strikes():
        for index in later:
            gl.glDisablei(e.BLEND, index)
        call.run()
        for index in later:
            gl.glEnablei(e.BLEND, index)
