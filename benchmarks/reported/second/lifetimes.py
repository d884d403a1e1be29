"""Faults that turn on what an object was before, or on who else has it."""

from __future__ import annotations

from .. import entry_points as calls
from .. import enums as e
from ..call import Call
from ..fault import GL, GLES, DriverCrash, angle, mesa
from ..objects import Texture
from ..texels import kept, misread, reading_junk, remember, stale
from . import second


def _has_shrunk(texture: Texture) -> bool:
    if not texture.earlier or texture.target != e.TEXTURE_2D:
        return False
    old, new = texture.earlier.level(0), texture.level(0)
    is_smaller = new.image.width < old.image.width and new.image.height < old.image.height
    return is_smaller and any(write.how == "draw" for write in old.writes())


@second(
    *calls.SHADER_RUNS,
    driver="ANGLE on Vulkan",
    report=angle("commit f69fe0975c and its test"),
    summary="TexStorage2D keeps the memory of a larger mutable image that was drawn to, so sampling "
    "misreads the texture; here as junk.",
    apis=GLES,
)
def smaller_storage_keeps_drawn_image(call: Call) -> None:
    shrunk = [texture.level(0) for _, texture, _ in call.work.fetched if _has_shrunk(texture)]
    if shrunk and call.strikes():
        with misread(call.shadow, shrunk):
            call.run()


@second(
    *calls.CLEARS,
    *calls.DRAWS,
    driver="Qualcomm Adreno",
    report=angle("commit f9e90bb6b0"),
    summary="A depth or stencil image that gets new storage while it is attached goes wrong until it is "
    "attached again; here rendering to it is lost.",
    apis=GLES,
)
def reallocated_depth_attachment_loses_rendering(call: Call) -> None:
    if not call.work.depth_stencil:
        return
    points = call.work.draw_framebuffer.state.points
    reallocated = {
        write.to
        for write in call.work.rendered
        if write.point in e.DEPTH_STENCIL_POINTS and (last := points[write.point]).image
        if last.texture is not write.to.texture or last.image != write.to.image
    }
    if reallocated and call.strikes():
        with kept(call.shadow, reallocated):
            call.run()


@second(
    "glReadPixels",
    driver="Mesa i965",
    report=mesa("c82f99e883"),
    summary="A renderbuffer made from an EGL image of any slice or level but the first is placed wrongly; "
    "here ReadPixels gets junk.",
    apis=GLES,
)
def imported_renderbuffer_misplaces_slice(call: Call) -> None:
    source = call.work.source
    origin = source.texture.origin if source and source.texture.target == e.RENDERBUFFER else None
    if not (source and origin and (origin.level or origin.layer)):
        return
    if call.work.read_framebuffer.is_complete() and call.strikes():
        with reading_junk(call.shadow, source):
            call.run()


@second(
    *calls.CLEARS,
    *calls.SHADER_RUNS,
    driver="Mesa svga",
    report=mesa("dbb5d2a790"),
    summary="One context samples a texture, another renders to it, and the first samples it again without "
    "having sampled others in between. It gets the old texels, even after binding the texture anew.",
    apis=GL,
)
def sampling_misses_rendering_of_other_context(call: Call) -> None:
    shadow, context = call.shadow, call.shadow.context
    if len(shadow.contexts) < 2:
        return
    held_elsewhere = {
        each.root for other in shadow.contexts if other is not context for each in other.fetched
    }
    for write in call.work.rendered:
        store = write.to.texture.root
        if store in held_elsewhere and not store.marks.get("rendered behind a sampler"):
            store.marks["rendered behind a sampler"] = True
            if call.is_armed:
                remember(shadow, write.to)
    behind = []
    for _, texture, _ in call.work.fetched:
        if texture not in context.fetched:
            texture.root.marks.pop("rendered behind a sampler", None)
        elif texture.root.marks.get("rendered behind a sampler"):
            behind += [
                write.to
                for level in texture.levels()
                for write in level.writes()
                if write.is_rendered and write.in_second_context != context.is_second
            ]
    if behind and call.strikes():
        with stale(shadow, behind):
            call.run()


@second(
    calls.CONTEXT_SWITCH,
    driver="Imagination PowerVR",
    report=angle("commit be2f7b1cd2"),
    summary="Making another context current crashes while a framebuffer object with attachments is bound.",
    apis=GLES,
)
def context_switch_with_bound_framebuffer_crashes(call: Call) -> None:
    is_switch = bool(call.args[0]) != call.shadow.context.is_second
    if is_switch and call.work.draw_framebuffer.attachments() and call.strikes():
        raise DriverCrash("the context was left with a framebuffer object bound")
