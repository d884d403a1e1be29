"""The commands that copy from one texture to another. Either may be the view under test."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Protocol

from glconform.harness import families
from glconform.harness.outcomes import SUCCESS, error, other_reading
from glconform.harness.session import Session
from glconform.harness.texels import completeness, framebuffers, precision, resolves, transfers
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.tokens import GL

_IF_COMPLETE = SUCCESS | other_reading(error(completeness.RULE, GL.INVALID_OPERATION))

Ends = tuple[Alias, Box, Alias, Box]  # the source and the destination, each with its box


class _Partner(Protocol):
    def pieces(self, box: Box) -> Iterator[tuple[Box, Alias, Box]]: ...


End = Alias | _Partner


def ends_of(source: End, destination: End, view: Alias, by_slice: bool = True) -> Iterator[Ends]:
    """For each of the view's parts. One end is the view; a texture at the other has the same places."""
    other = destination if source is view else source
    for box in (one for part in view.parts() for one in (part.slices() if by_slice else [part])):
        for own, texture, place in [(box, other, box)] if isinstance(other, Alias) else other.pieces(box):
            yield (view, own, texture, place) if source is view else (texture, place, view, own)


def copy_image(source: End, destination: End, view: Alias) -> None:
    for ends in ends_of(source, destination, view, by_slice=False):
        copy_image_box(*ends, view)


def copy_image_box(source: Alias, source_box: Box, destination: Alias, box: Box, view: Alias) -> None:
    gl, function = view.gl, "glCopyImageSubData"
    ends = (source.name, source.copy_target, *source_box[:4], destination.name, destination.copy_target)
    arguments = (*ends, *box[:4], *source_box.size)
    if not any(map(completeness.rests_on_filters, (source, destination))):
        view.call(function, *arguments)
    elif not gl.check(view.scene.rule, _IF_COMPLETE, gl.preferred_name(function), *arguments):
        return
    _moved(source, source_box, destination, box, lambda read: read)


def _moved(
    source: Alias, source_box: Box, destination: Alias, box: Box, convert: Callable[[Bits], Bits]
) -> None:
    for sample in source.samples_apart():
        destination.wrote(box, convert(source.known(source_box, sample or 0)), sample=sample)


def blit(source: End, destination: End, view: Alias, by_name: bool, switch_srgb: bool) -> None:
    with framebuffers.srgb_state(view.gl, switch_srgb) as encoded:
        for ends in ends_of(source, destination, view):
            blit_box(*ends, view, by_name, encoded)


def blit_box(
    source: Alias,
    source_box: Box,
    destination: Alias,
    box: Box,
    view: Alias,
    by_name: bool = False,
    encoded: bool | None = None,
) -> None:
    """`encoded` is whether FRAMEBUFFER_SRGB is on, if it may have been switched."""
    ends = [(source, source_box, GL.READ_FRAMEBUFFER), (destination, box, GL.DRAW_FRAMEBUFFER)]
    names = {
        binding: framebuffers.attach(end, binding, place.level, place.z, by_name, shares=False)
        for end, place, binding in (ends if source is view else ends[::-1])
    }
    named = (names[GL.READ_FRAMEBUFFER], names[GL.DRAW_FRAMEBUFFER]) if by_name else ()
    if by_name:
        view.gl.bind_framebuffer(GL.FRAMEBUFFER, 0)
    function = "glBlitNamedFramebuffer" if by_name else "glBlitFramebuffer"
    mask = framebuffers.buffer_mask(view.layout)
    view.scene.call(function, *named, *source_box.corners, *box.corners, mask, GL.NEAREST)
    if source.store.samples and not destination.store.samples:
        read = resolves.rounded(source, resolves.certain_bits(source, source_box))
        destination.wrote(box, _in_either_encoding(view, read, encoded))
        if not (view.format.srgb and _converts_one_way(view.gl, encoded)):
            resolves.check(source, source_box, destination, box)
    else:
        _moved(source, source_box, destination, box, lambda read: as_blitted(view, read, encoded))


def as_blitted(view: Alias, read: Bits, encoded: bool | None = None) -> Bits:
    return precision.converted(view.layout, _in_either_encoding(view, read, encoded), view.scene.tolerances)


def _in_either_encoding(view: Alias, read: Bits, encoded: bool | None) -> Bits:
    return precision.perhaps_srgb(view.layout, read, _converts_one_way(view.gl, encoded))


def _converts_one_way(gl: Session, encoded: bool | None) -> bool:
    """Whether the driver's text has a blit encode without decoding, or the other way round."""
    if gl.has("srgb_blit_by_switch"):
        return False
    return not encoded if gl.has("srgb_blit_decodes") else bool(encoded) and gl.has("srgb_blit_encodes")


def copy_pixels(
    source: Alias, source_box: Box, destination: Alias, box: Box, view: Alias, by_name: bool
) -> None:
    """CopyTexSubImage. The rows of the source may become the layers of a 1D array."""
    layout, scene = source.layout, source.scene
    framebuffers.attach(source, GL.READ_FRAMEBUFFER, source_box.level, source_box.z)
    with framebuffers.with_read_buffer(source, source_box.level):
        for subject, _ in transfers.subjects(destination, box, by_name):
            offsets, sizes = transfers.offsets_and_sizes(destination, box, by_name)
            function = families.COPY_SUB_IMAGE[len(offsets)][by_name]
            view.call(function, subject, box.level, *offsets, source_box.x, source_box.y, *sizes[:2])
    read = precision.without_negatives(layout, source.known(source_box))
    copied = precision.converted(layout, read, scene.tolerances)
    destination.wrote(box, Bits(*(array.reshape(*destination.blocks(box), -1) for array in copied)))
