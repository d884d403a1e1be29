"""Faults that need one piece of work to follow another."""

from __future__ import annotations

from contextlib import ExitStack

from .. import entry_points as calls
from .. import enums as e
from ..call import Call
from ..fault import BOTH, GLES, DriverCrash, angle, mesa, mesa_notes, virgl
from ..framebuffers import wipe
from ..objects import Attachment, Write
from ..recording import names_in
from ..saved_state import colour_mask
from ..shaders import Sampled, texture_parameter
from ..texels import kept, remember, revert, stale
from ..work import TESTS
from . import second

_PACKED = (e.DEPTH24_STENCIL8, e.DEPTH32F_STENCIL8)


def _packed_attachment(attachments: dict[int, Attachment]) -> Attachment | None:
    """The one that serves as both depth and stencil."""
    depth, stencil = (attachments.get(point) for point in e.DEPTH_STENCIL_POINTS)
    return depth if depth and depth == stencil and depth.image.format in _PACKED else None


def _other(point: int) -> int:
    return e.STENCIL_ATTACHMENT if point == e.DEPTH_ATTACHMENT else e.DEPTH_ATTACHMENT


@second(
    *calls.CLEARS,
    *calls.DRAWS,
    driver="Mesa v3d",
    report=mesa("afcc714c98"),
    summary="A whole clear of only the depth or only the stencil of a packed attachment is lost if the very "
    "next access is a draw that tests the other.",
    apis=BOTH,
)
def clear_of_one_aspect_lost_when_other_is_loaded(call: Call) -> None:
    packed = _packed_attachment(call.work.depth_stencil)
    if not packed:
        return
    if call.name in calls.CLEARS:
        if call.is_armed and any(write.to == packed for write in call.work.rendered):
            remember(call.shadow, packed)
        return
    clears = [write for write in call.shadow.context.pending if write.how == "clear" and write.to == packed]
    if len(clears) != 1 or not clears[0].is_whole:
        return
    if call.gl.is_enabled(TESTS[_other(clears[0].point)]) and call.work.rendered and call.strikes():
        revert(call.shadow, packed)


def _is_black_or_white(write: Write) -> bool:
    return set(write.colour[:3]) in ({0}, {1}) and write.colour[3] in (0, 1)


@second(
    *calls.DRAWS,
    driver="Qualcomm Adreno",
    report=angle("commit 74af31adca"),
    summary="With a gap among the draw buffers, a clear to a colour other than black or white races with a "
    "draw right after it; here the clear wins.",
    apis=GLES,
)
def clear_with_gap_overtakes_draw(call: Call) -> None:
    drawn = call.work.colours
    if max(drawn, default=-1) < len(drawn):
        return
    raced = [
        write.to
        for write in call.shadow.context.pending
        if write.colour and not _is_black_or_white(write) and write.to in drawn.values()
    ]
    if raced and call.strikes():
        with kept(call.shadow, raced):
            call.run()


def _reads_stencil(call: Call, sampled: Sampled) -> bool:
    format = sampled.texture.level(0).image.format
    if format in _PACKED:
        return texture_parameter(call.shadow, sampled, e.DEPTH_STENCIL_TEXTURE_MODE) == e.STENCIL_INDEX
    return format == e.STENCIL_INDEX8


@second(
    *calls.SHADER_RUNS,
    driver="Mesa i965",
    report=mesa("be07cc43a2"),
    summary="Stencil is sampled from a copy, which every write but a draw refreshes. So sampling, drawing "
    "to the stencil and sampling again gives the first values.",
    apis=BOTH,
)
def stencil_sampling_misses_later_draw(call: Call) -> None:
    shadow, behind = call.shadow, []
    for each in call.work.fetched:
        if _reads_stencil(call, each):
            store = each.texture.root
            if store.marks.get("stencil copied at") != store.writes_besides_draws:
                store.marks["stencil copied at"] = store.writes_besides_draws
            else:
                behind += [
                    write.to
                    for level in each.texture.levels()
                    for write in level.writes()
                    if store.marks.get(_drawn_mark(write.to)) == store.writes_besides_draws
                ]
    for write in call.work.rendered:
        store, mark = (
            write.to.texture.root,
            _drawn_mark(write.to) if write.point == e.STENCIL_ATTACHMENT else "",
        )
        if mark and store.marks.get("stencil copied at") == store.writes_besides_draws != store.marks.get(
            mark
        ):
            store.marks[mark] = store.writes_besides_draws
            if call.is_armed:
                remember(shadow, write.to)
    if behind and call.strikes():
        with stale(shadow, behind):
            call.run()


def _drawn_mark(to: Attachment) -> str:
    return f"stencil drawn to {to.store_level}, {to.store_slices.start} at"


@second(
    *calls.DRAWS,
    driver="virgl",
    report=virgl("080918e3"),
    summary="After a draw with a colour mask for each draw buffer, one mask for all is not applied if it is "
    "the one that the first buffer had.",
    apis=BOTH,
)
def indexed_colour_masks_outlive_common_one(call: Call) -> None:
    context, drawn = call.shadow.context, call.work.colours
    if not any(drawn):
        return
    old, new = context.colour_masks, [call.work.colour_mask(index) for index in range(len(e.COLOR_POINTS))]
    if not old or set(new) != {old[0]}:
        context.colour_masks = new
    elif any(old[index] != old[0] for index in drawn) and call.strikes():
        with ExitStack() as stack:
            for index in drawn:
                stack.enter_context(colour_mask(call.gl, index, old[index]))
            call.run()


@second(
    *calls.MIPMAP_GENERATIONS,
    "glTexSubImage2D",
    driver="Imagination PowerVR",
    report=angle("commit ef03123d07 and its test"),
    summary="An immutable 2D texture whose size is no power of two is read, and has its mipmaps made from a "
    "BASE_LEVEL above 0. An upload to a level below that one then crashes.",
    apis=GLES,
)
def upload_below_base_of_mipmaps_crashes(call: Call) -> None:
    if call.name == "glTexSubImage2D":
        region = call.work.region
        is_below = region and region.to.level < region.to.texture.marks.get("mipmaps made from", 0)
        if is_below and call.succeeds() and call.strikes():
            raise DriverCrash("the levels below the base level were let go")
        return
    texture = call.texture()
    if not (texture and texture.is_immutable and texture.target == e.TEXTURE_2D and texture.reads):
        return
    image, base = texture.level(0).image, call.shadow.level_range(texture).start
    if base and (image.width * image.height).bit_count() > 1 and call.succeeds():
        texture.marks["mipmaps made from"] = base


@second(
    *calls.INVALIDATIONS,
    driver="Mesa freedreno",
    report=mesa_notes(
        "21.3.0", "freedreno, invalidating one aspect; freedreno_resource.c for the conditions"
    ),
    summary="Invalidating only the depth or only the stencil of a packed attachment, right after rendering "
    "to it, loses the other too.",
    apis=BOTH,
)
def invalidating_one_aspect_loses_both(call: Call) -> None:
    pending = call.shadow.context.pending
    if not (pending and call.succeeds()):
        return
    work = call.work
    framebuffer = work.read_framebuffer if call.args[0] == e.READ_FRAMEBUFFER else work.draw_framebuffer
    packed = _packed_attachment(framebuffer.attachments(e.DEPTH_STENCIL_POINTS))
    points = set(names_in(*call.args[1:])) & {*e.DEPTH_STENCIL_POINTS, e.DEPTH_STENCIL_ATTACHMENT}
    if not packed or len(points) != 1 or e.DEPTH_STENCIL_ATTACHMENT in points:
        return
    if any(write.to == packed for write in pending) and call.strikes():
        wipe(call.shadow, _other(points.pop()), packed)
