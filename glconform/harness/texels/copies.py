"""The commands that copy from one texture to another. Either may be the view under test."""

from __future__ import annotations

from glconform.harness import families
from glconform.harness.outcomes import SUCCESS, error, other_reading
from glconform.harness.session import Session
from glconform.harness.texels import completeness, framebuffers, precision, transfers
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.tokens import GL

_IF_COMPLETE = SUCCESS | other_reading(error(completeness.RULE, GL.INVALID_OPERATION))


def copy_image(source: Alias, destination: Alias, view: Alias) -> None:
    gl, function = view.gl, "glCopyImageSubData"
    for box in view.parts():
        ends = ((end.name, end.target.token, *box[:4]) for end in (source, destination))
        arguments = (*(argument for end in ends for argument in end), *box.size)
        if not completeness.rests_on_filters(view):
            view.call(function, *arguments)
        elif not gl.check(view.scene.rule, _IF_COMPLETE, gl.preferred_name(function), *arguments):
            continue
        destination.wrote(box, source.known(box))


def blit(source: Alias, destination: Alias, view: Alias, by_name: bool, switch_srgb: bool) -> None:
    scene = view.scene
    with framebuffers.srgb_state(view.gl, switch_srgb) as encoded:
        for box in (one for part in view.parts() for one in part.slices()):
            ends = [(source, GL.READ_FRAMEBUFFER), (destination, GL.DRAW_FRAMEBUFFER)]
            names = {
                binding: framebuffers.attach(end, binding, box.level, box.z, by_name)
                for end, binding in (ends if source is view else ends[::-1])
            }
            named = (names[GL.READ_FRAMEBUFFER], names[GL.DRAW_FRAMEBUFFER]) if by_name else ()
            if by_name:
                view.gl.bind_framebuffer(GL.FRAMEBUFFER, 0)
            corners = (box.x, box.y, box.x + box.width, box.y + box.height)
            function = "glBlitNamedFramebuffer" if by_name else "glBlitFramebuffer"
            scene.call(
                function, *named, *corners, *corners, framebuffers.buffer_mask(view.layout), GL.NEAREST
            )
            read, steps = source.known(box), None
            if source.store.samples:
                read = precision.resolved(view.layout, read)
                steps = _resolve_steps(source)
            read = precision.perhaps_srgb(view.layout, read, _converts_one_way(view.gl, encoded))
            destination.wrote(box, precision.converted(view.layout, read, scene.tolerances, steps))


def _converts_one_way(gl: Session, encoded: bool) -> bool:
    """Whether the driver's text has a blit encode without decoding, or the other way round."""
    if gl.has("srgb_blit_by_switch"):
        return False
    return not encoded if gl.has("srgb_blit_decodes") else encoded and gl.has("srgb_blit_encodes")


def _resolve_steps(source: Alias) -> float | None:
    """Samples may be averaged in pairs, and each mean be rounded."""
    halvings = (source.store.samples - 1).bit_length()
    return halvings * source.scene.tolerances["conversion_steps"] if halvings > 1 else None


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
