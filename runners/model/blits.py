"""BlitFramebuffer (§18.3.1, ES §16.2.1). Of the fragment operations, it heeds the scissor test and sRGB."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from glconform.runners.model import pipeline_freedoms as free
from glconform.runners.model import resolves, stretching, writing
from glconform.runners.model.areas import Area, area_of, reached
from glconform.runners.model.attached import Attachment, component_at
from glconform.runners.model.codecs import Blocks
from glconform.runners.model.context import Commands, Context, records_errors
from glconform.runners.model.dialect import offers
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.formats import components, is_color, kind_of
from glconform.runners.model.framebuffers import Framebuffer
from glconform.runners.model.rendering import complete_framebuffers, mask_errors
from glconform.runners.model.stores import Image, Samples, alike_samples
from glconform.runners.model.texel_freedoms import FRAMEBUFFER_COPIES, OLD_SRGB_BLIT
from glconform.tables import Format
from glconform.tables.tokens import GL

_POINTS_BY_BIT = {GL.DEPTH_BUFFER_BIT: GL.DEPTH_ATTACHMENT, GL.STENCIL_BUFFER_BIT: GL.STENCIL_ATTACHMENT}


class _Corners(NamedTuple):
    """A rectangle as the command gives it, which may run backwards."""

    x0: int
    y0: int
    x1: int
    y1: int

    @property
    def size(self) -> tuple[int, int]:
        return self.x1 - self.x0, self.y1 - self.y0

    @property
    def area(self) -> Area:
        x0, y0, x1, y1 = self
        return Area(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))

    def is_scaled_to(self, other: _Corners) -> bool:
        return list(map(abs, self.size)) != list(map(abs, other.size))


class _Route(NamedTuple):
    part: str  # the colour ("r"), the depth or the stencil
    origin: Attachment
    target: Attachment


def _routes(read: Framebuffer, draw: Framebuffer, mask: int) -> Iterator[_Route]:
    """A buffer that either framebuffer lacks is ignored."""
    if mask & GL.COLOR_BUFFER_BIT and (origin := read.source(GL.COLOR_ATTACHMENT0)):
        for target in draw.color_destinations().values():
            yield _Route("r", origin, target)
    for bit, point in _POINTS_BY_BIT.items():
        if mask & bit and point in read.attachments and point in draw.attachments:
            yield _Route(component_at(point), read.attachments[point], draw.attachments[point])


def _nearest(
    context: Context, pixels: range, source: tuple[int, ...], destination: tuple[int, ...]
) -> NDArray[np.int64]:
    """Along one axis, the source pixel under the centre of each of these."""
    (s0, s1), (d0, d1) = (
        (source, destination) if destination[0] < destination[1] else (source[::-1], destination[::-1])
    )
    # In integers, as a centre may lie exactly between two pixels.
    offsets = (2 * (np.arange(pixels.start, pixels.stop) - d0) + 1) * (s1 - s0)
    indices: NDArray[np.int64] = s0 + (offsets - (context.choice(free.BLIT_TIES) == "lower")) // (
        2 * (d1 - d0)
    )
    return indices


def _srgb(context: Context) -> tuple[bool, bool]:
    """Whether a blit decodes an sRGB source, and whether it encodes for an sRGB destination."""
    enabled, version = context.enabled[GL.FRAMEBUFFER_SRGB], context.profile.version
    if context.es or version >= "4.4" or context.choice(OLD_SRGB_BLIT) == "as_corrected":
        return enabled, enabled
    # GL 4.3 §18.3.1 always decodes, GL 4.2 §4.3.2 never does, and before it no conversion applies.
    return version == "4.3", enabled and version >= "4.2"


def _require_images(context: Context, source: Image, destination: Image, same_place: bool) -> None:
    profile, same_format = context.profile, source.format is destination.format
    require(is_color(source.format) or same_format, "the formats differ")
    require(kind_of(source.format) == kind_of(destination.format), "the colour buffers differ in kind")
    require(not source.samples or destination.samples in (0, source.samples), "sample counts differ")
    if not context.es:
        require(
            same_format or profile.version >= "4.4" or not (source.samples or destination.samples),
            "before GL 4.4, a multisample blit cannot convert",
        )
        return
    require(not destination.samples, "ES cannot blit to a multisample buffer")
    require(
        not source.samples or (same_format and same_place), "ES resolves only to the same format and place"
    )
    require(
        (source.format.type == "float") == (destination.format.type == "float")
        or profile.meets(context.tables.features["float_targets"]),
        "this ES cannot blit between fixed and floating point",
    )


class BlitCommands(Commands):
    def glBlitFramebuffer(self, *arguments: int) -> None:
        context = self.context
        self.glBlitNamedFramebuffer(context.read_framebuffer.name, context.draw_framebuffer.name, *arguments)

    @records_errors
    def glBlitNamedFramebuffer(self, read_name: int, draw_name: int, *arguments: int) -> None:
        context = self.context
        source, destination, (mask, filter) = (
            _Corners(*arguments[:4]),
            _Corners(*arguments[4:8]),
            arguments[8:],
        )
        read, draw = complete_framebuffers(context, read_name, draw_name, errors=mask_errors(mask))
        require(
            filter == GL.NEAREST or (filter == GL.LINEAR and not mask & ~GL.COLOR_BUFFER_BIT), "bad filter"
        )
        routes = list(_routes(read, draw, mask))
        for route in routes:
            require(read is not draw or not offers(context.profile, es="3.2"), "the same framebuffer")
            self._check(route, source, destination, filter)
        if context.pipeline.fails_condition and (
            offers(context.profile, gl="4.4") or context.choice(free.CONDITIONAL_BLITS) == "later"
        ):
            return
        area = reached(context, draw, [route.target for route in routes], destination.area)
        if routes and not (area.is_empty or source.area.is_empty):
            columns = _nearest(context, range(area.left, area.right), source[::2], destination[::2])
            rows = _nearest(context, range(area.bottom, area.top), source[1::2], destination[1::2])
            taken = Area(int(columns.min()), int(rows.min()), int(columns.max()) + 1, int(rows.max()) + 1)
            for route in routes:
                require(taken.within(area_of(route.origin)) == taken, "the region lies outside the image")
                if filter == GL.LINEAR and source.is_scaled_to(destination):
                    self._stretch(route, source, destination, area)
                else:
                    self._copy(route, columns, rows, area)
        writing.end_rendering(context, draw)

    def _check(self, route: _Route, source: _Corners, destination: _Corners, filter: int) -> None:
        context, (_, origin, target) = self.context, route
        first, second = origin.existing_image(), target.existing_image()
        _require_images(context, first, second, source == destination)
        require(not context.es or origin != target, "same buffer")
        require(
            origin.first_slice != target.first_slice or source.area.within(destination.area).is_empty,
            "the rectangles overlap",
        )
        if filter == GL.LINEAR:
            require(kind_of(first.format) == "float", "integers cannot be filtered")
        if first.samples or second.samples:
            require(not source.is_scaled_to(destination), "a multisample blit cannot scale")
            if source.size != destination.size and context.choice(free.FLIPPED_SAMPLES) == "refused":
                raise GLError(GL.INVALID_OPERATION)

    def _stretch(self, route: _Route, source: _Corners, destination: _Corners, area: Area) -> None:
        context, (part, origin, target) = self.context, route
        image, (decodes, encodes) = target.existing_image(), _srgb(context)
        xs = stretching.centres(context, range(area.left, area.right), source[::2], destination[::2])
        ys = stretching.centres(context, range(area.bottom, area.top), source[1::2], destination[1::2])
        values = stretching.filtered(context, origin, source.area, xs, ys, decodes)
        texels = writing.color_texels(context, image.format, values, encodes)
        masks = writing.part_masks(image.format, part)
        writing.merge(image.format, target.writable(image.all_samples)[:1][area.cells], texels, masks)
        context.note_rendering(image)

    def _copy(self, route: _Route, columns: NDArray[np.int64], rows: NDArray[np.int64], area: Area) -> None:
        part, origin, target = route
        source, destination = origin.existing_image(), target.existing_image()

        def plane(samples: Samples) -> tuple[Samples, Blocks]:
            blocks = source.blocks(samples[0])[origin.layers][:1]
            return samples, blocks.take(rows, axis=1).take(columns, axis=2)

        masks = writing.part_masks(destination.format, part)
        for samples in alike_samples([destination, source], destination.all_samples):
            if destination.samples:
                planes = [plane(samples if source.samples else (0,))]
            else:
                planes = [plane(each) for each in alike_samples([source])]
            texels = self._converted(source.format, destination.format, part, planes)
            writing.merge(destination.format, target.writable(samples)[:1][area.cells], texels, masks)
        self.context.note_rendering(destination)

    def _converted(self, source: Format, destination: Format, part: str, planes: resolves.Planes) -> Blocks:
        context = self.context
        decodes, encodes = _srgb(context)
        # Converting these to values and back would give the same bits.
        is_lossless = source.type in ("int", "uint", "unorm") and not (source.srgb and decodes)
        if len(planes) > 1:
            values = resolves.resolve(context, source, part, planes, decodes)
        elif (
            source is destination
            and part == "r"
            and (decodes == encodes or not source.srgb)
            and (is_lossless or context.choice(FRAMEBUFFER_COPIES) == "copied")
        ):
            return planes[0][1]
        else:
            values = resolves.read(context, source, planes[0][1], decodes)
        if part == "r":
            return writing.color_texels(context, destination, values, encodes)
        return writing.part_texels(context, destination, part, values[..., components(source).index(part)])
