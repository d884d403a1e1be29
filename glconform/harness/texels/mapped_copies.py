"""Blits and copies whose two boxes differ: flipped, scaled, clipped, resolved, or within one texture."""

from __future__ import annotations

from contextlib import nullcontext

import numpy as np

from glconform.harness.texels import copies, framebuffers, observing, precision
from glconform.harness.texels.expectations import Range
from glconform.harness.texels.partners import new_image, partner_of, with_partner
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.tokens import GL

# How many times larger the source is, and the destination. A third has no sample on the edge of a texel.
_SCALES = {"enlarged": (1, 2), "reduced": (3, 1), "halved": (2, 1)}


@with_partner("source", multisample=True)
def resolve_to(view: Alias) -> None:
    """A multisample view gets each sample as it is."""
    copies.blit(partner_of(resolve_to, view), view, view, by_name=False, switch_srgb=False)


def mapped_blit_to(view: Alias, mapping: str = "flipped") -> None:
    for box in view.ends():
        source_size, size = _sizes(box, mapping, own=1)
        source = new_image(view, "source", (*source_size, 1))
        _blit(source, source.level(0), view, box._replace(width=size[0], height=size[1]), view, mapping)


def mapped_blit_from(view: Alias, mapping: str = "flipped") -> None:
    for box in view.ends():
        (width, height), size = _sizes(box, mapping, own=0)
        copy = new_image(view, "copy", (*size, 1))
        _blit(view, box._replace(width=width, height=height), copy, copy.level(0), view, mapping)
        observing.check_store(copy.store)


def _sizes(box: Box, mapping: str, own: int) -> list[tuple[int, int]]:
    """Of the source and the destination. Neither is larger than the box, which is of end number `own`."""
    scales = _SCALES.get(mapping, (1, 1))

    def along(side: int) -> tuple[int, ...]:
        count = side // max(scales)
        return tuple(count * scale for scale in scales) if count else scales if scales[own] == 1 else (1, 1)

    return list(zip(along(box.width), along(box.height), strict=True))


def _blit(source: Alias, source_box: Box, destination: Alias, box: Box, view: Alias, mapping: str) -> None:
    gl, (_, _, width, height) = view.gl, source_box.corners
    framebuffers.attach(source, GL.READ_FRAMEBUFFER, source_box.level, source_box.z, shares=False)
    framebuffers.attach(destination, GL.DRAW_FRAMEBUFFER, box.level, box.z)
    read, drawn = source_box.corners, box.corners
    rows, columns = (
        ((np.arange(to) + 0.5) * of / to).astype(int) for of, to in ((height, box.height), (width, box.width))
    )
    x, y = int(width > 1), int(height > 1)
    if mapping == "flipped":
        read, drawn = (width, 0, 0, height), (0, height, width, 0)
        rows, columns = rows[::-1], columns[::-1]
    elif mapping in ("clipped", "scissored"):
        rows, columns, box = rows[y:], columns[x:], box._replace(width=width - x, height=height - y)
        if mapping == "clipped":
            drawn = (-x, -y, width - x, height - y)
        else:
            box = box._replace(x=x, y=y)
            gl.glScissor(x, y, box.width, box.height)
    filter = GL.LINEAR if mapping == "halved" else GL.NEAREST
    if filter == GL.LINEAR:
        gl.require(view.format.filterable, "filtering this format")
    with framebuffers.switched(gl, GL.SCISSOR_TEST, False) if mapping == "scissored" else nullcontext():
        view.scene.call("glBlitFramebuffer", *read, *drawn, framebuffers.buffer_mask(view.layout), filter)
    if filter == GL.LINEAR:
        _expect_means(source, source_box, destination, box)
    else:
        destination.wrote(
            box, copies.as_blitted(view, source.known(source_box).part(np.ix_(np.arange(1), rows, columns)))
        )


def _expect_means(source: Alias, source_box: Box, destination: Alias, box: Box) -> None:
    """Each sample lies where the texels that it stands for meet."""
    bounds = observing.as_shader_reads(source)(copies.as_blitted(source, source.known(source_box)))
    groups = (1, box.height, source_box.height // box.height, box.width, source_box.width // box.width, 4)
    is_off_centre = any(side & (side - 1) for side in (*box.size, *source.level(source_box.level).size[:2]))
    bounds = precision.filtered(bounds, source.scene.tolerances, is_off_centre)
    low, high = (values.reshape(groups).mean(axis=(2, 4)) for values in bounds[:2])
    destination.lost(box)
    readable, means = (
        destination.readable(),
        precision.once_stored(source.layout, Range(low, high, bounds.type)),
    )
    observing.expect_in_box(readable, box, means, "the mean of four texels of the source")


def copy_within(view: Alias, command: str = "copy_image") -> None:
    """To one image, from another level and another slice. Or else between its halves."""
    box = view.ends()[0]
    sources = [view.level(int(not box.level))._replace(depth=1)] if view.extent.levels > 1 else []
    if view.level(box.level).depth > 1:
        sources.append(box._replace(z=int(not box.z)))
    if not sources:
        view.gl.assume(command == "copy_image" and box.width > 1, "the texture has no second image")
        box = box._replace(width=box.width // 2)
        sources = [box._replace(x=box.width)]
    for number, source in enumerate(sources):
        # The later copy leaves a column of the earlier one.
        width, height = max(min(source.width, box.width) - number, 1), min(source.height, box.height)
        ends = (
            view,
            source._replace(width=width, height=height),
            view,
            box._replace(width=width, height=height),
        )
        if command == "copy_image":
            copies.copy_image_box(*ends, view)
        elif command == "blit":
            copies.blit_box(*ends, view)
        else:
            copies.copy_pixels(*ends, view, by_name=False)
