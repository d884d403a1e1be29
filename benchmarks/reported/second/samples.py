"""Faults in resolves."""

from __future__ import annotations

from .. import entry_points as calls
from .. import enums as e
from ..call import Call
from ..fault import BOTH, GL, mesa, mesa_notes
from ..formats import is_integer
from ..framebuffers import holding
from ..objects import Attachment
from ..texels import Snapshot, copy, kept, spoil
from . import second

# The formats that the blitter of llvmpipe averages, by their channel widths.
_NORMALIZED: dict[tuple[int, ...], int] = {
    (bits,) * len(channels): getattr(e, f"{channels}{bits}")
    for channels in ("R", "RG", "RGBA")
    for bits in (8, 16)
}


@second(
    *calls.BLITS,
    driver="Mesa nv50 and nvc0",
    report=mesa("d73f1f2ad8"),
    summary="A resolve of integers averages the samples, where it should pick one; here only with channels "
    "of 8 or 16 bits.",
    apis=GL,
)
def integer_resolve_averages_samples(call: Call) -> None:
    shadow = call.shadow
    for blit in call.work.blits:
        format = shadow.format_of(blit.source) if blit.is_resolve else None
        if not (format and is_integer(format) and format.bits in _NORMALIZED):
            continue
        if blit.destination.image.format == format.token and call.succeeds() and call.strikes():
            with (
                Snapshot(shadow, blit.source, _NORMALIZED[format.bits]) as source,
                Snapshot(shadow, blit.destination, _NORMALIZED[format.bits]) as resolved,
                holding(shadow, e.READ_FRAMEBUFFER, e.COLOR_ATTACHMENT0, Attachment(source.texture)),
                holding(shadow, e.DRAW_FRAMEBUFFER, e.COLOR_ATTACHMENT0, Attachment(resolved.texture)),
            ):
                call.gl.glBlitFramebuffer(*blit.source_box, *blit.box, e.COLOR_BUFFER_BIT, e.NEAREST)
                resolved.restore()


@second(
    *calls.BLITS,
    driver="Mesa i965",
    report=mesa("666ffbbae5"),
    summary="A resolve of an image that was last written by a whole clear lacks the clear colour; here it "
    "gives zeros.",
    apis=BOTH,
)
def resolve_lacks_clear_colour(call: Call) -> None:
    for blit in call.work.blits:
        is_cleared = blit.is_resolve and any(
            write.is_whole and any(write.colour) for write in blit.source.writes()
        )
        if is_cleared and call.succeeds() and call.strikes():
            spoil(call.shadow, blit.destination, blit.area, 0)


@second(
    *calls.BLITS,
    driver="Mesa vc4",
    report=mesa("6eabdb8959"),
    summary="A resolve takes the source's stride from the destination, so it is wrong if their widths "
    "differ; here all rows but the image's first are junk.",
    apis=BOTH,
)
def resolve_between_unequal_widths_has_wrong_stride(call: Call) -> None:
    for blit in call.work.blits:
        x, y, width, height = blit.area
        is_in_place = blit.is_resolve and blit.source_box == blit.box
        differs = is_in_place and blit.source.image.width != blit.destination.image.width
        if differs and y + height > 1 and call.succeeds() and call.strikes():
            spoil(call.shadow, blit.destination, (x, max(y, 1), width, y + height - max(y, 1)))


@second(
    *calls.BLITS,
    driver="Mesa zink",
    report=mesa_notes("21.0.0", "zink, layered resolves"),
    summary="A resolve into a later layer of an array goes wrong; here it lands in the first layer.",
    apis=GL,
)
def resolve_into_layer_lands_in_first(call: Call) -> None:
    for blit in call.work.blits:
        to = blit.destination
        if blit.is_resolve and to.layer and to.texture.target in e.ARRAY_TARGETS and call.strikes():
            with kept(call.shadow, [to]):
                if call.succeeds():
                    copy(call.shadow, to, to._replace(layer=0), blit.area)
            return
