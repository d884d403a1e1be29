"""A draw, from its fragments on: coverage (§14.9.3), the tests and the colour buffers (§17.3)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from glconform.runners.model import blending, conversions, writing
from glconform.runners.model.areas import Area, reached
from glconform.runners.model.attached import Attachment
from glconform.runners.model.codecs import Blocks, Values
from glconform.runners.model.context import Context
from glconform.runners.model.dialect import offers
from glconform.runners.model.errors import require
from glconform.runners.model.formats import components, kind_of
from glconform.runners.model.pipeline import Passes, compared
from glconform.runners.model.pipeline_freedoms import UNWRITTEN_OUTPUTS
from glconform.runners.model.pixels import require_complete
from glconform.runners.model.stores import Image, Samples, alike_samples
from glconform.runners.protocol import Grid
from glconform.tables import Format
from glconform.tables.tokens import GL


class Fragments(NamedTuple):
    """Those that cover a grid from the origin. Slice n goes to layer n."""

    grid: Grid
    kind: str
    colors: Sequence[Values]  # by output
    depths: Values | None = None  # None if the probe names no depth
    forces_depth: bool = False  # as if the depth test were on, with the function ALWAYS


def discards_primitives(context: Context) -> bool:
    """The probes' triangles face the front."""
    enabled, pipeline = context.enabled, context.pipeline
    is_culled = enabled[GL.CULL_FACE] and pipeline.cull_face == GL.FRONT_AND_BACK
    return is_culled or enabled[GL.RASTERIZER_DISCARD] or pipeline.fails_condition


def draw(context: Context, fragments: Fragments) -> None:
    framebuffer, enabled = context.draw_framebuffer, context.enabled
    require_complete(context, framebuffer)
    colors = framebuffer.color_destinations()
    if _refuses_blending(context, colors):
        context.record(GL.INVALID_OPERATION)
        return
    if discards_primitives(context):
        return
    tests_depth = fragments.forces_depth or enabled[GL.DEPTH_TEST]
    depth = framebuffer.attachments.get(GL.DEPTH_ATTACHMENT) if tests_depth else None
    stencil = framebuffer.attachments.get(GL.STENCIL_ATTACHMENT) if enabled[GL.STENCIL_TEST] else None
    used = [each for each in (*colors.values(), depth, stencil) if each]
    width, height, layers = fragments.grid
    require(layers <= framebuffer.common_layers(), "an attachment has too few layers")
    require(len({each.first_slice for each in colors.values()}) == len(colors), "an image is attached twice")
    area = reached(context, framebuffer, used, Area(0, 0, width, height))
    images = [each.existing_image() for each in used]
    for samples in () if area.is_empty else _covered(context, images):
        batch = _Batch(context, fragments, area, samples)
        passes = batch.test(stencil, depth)
        if passes is None or passes.any():
            context.pipeline.count_samples()
            for index, attachment in colors.items():
                batch.write_color(index, attachment, passes)
    for image in images:
        context.note_rendering(image)
    writing.end_rendering(context, framebuffer)


def _refuses_blending(context: Context, colors: Mapping[int, Attachment]) -> bool:
    """ES §15.1.5, EXT_color_buffer_float."""
    blends = context.pipeline.blends
    if not context.es or not any(blends) or offers(context.profile, "EXT_float_blend"):
        return False
    formats = {index: each.existing_image().format for index, each in colors.items()}
    wide = [blends[index] for index, each in formats.items() if (each.type, each.bits[0]) == ("float", 32)]
    require(any(wide) or not wide, "ES may refuse blending beside a buffer of 32-bit floats")
    return any(wide)


def _covered(context: Context, images: Sequence[Image]) -> list[Samples]:
    """The samples that the fragments cover, in groups that all images hold alike."""
    counts = {image.samples for image in images}
    count = max(counts, default=0)
    samples = tuple(range(max(count, 1)))
    if count and context.enabled[GL.SAMPLE_MASK]:
        samples = tuple(sample for sample in samples if context.pipeline.sample_mask >> sample & 1)
    groups = alike_samples(images, samples)
    require(len(counts) < 2 or groups == [tuple(range(count))], "the model cannot tell mixed samples apart")
    return groups


class _Batch:
    """The fragments within an area, for samples that are alike and so fare alike."""

    def __init__(self, context: Context, fragments: Fragments, area: Area, samples: Samples) -> None:
        self._context, self._fragments, self._area, self._samples = context, fragments, area, samples

    def test(self, stencil: Attachment | None, depth: Attachment | None) -> Passes | None:
        """§17.3.3 and §17.3.4. None if there is no test."""
        if not stencil:
            return self._test_depth(depth, None) if depth else None
        context, pipeline = self._context, self._context.pipeline
        format, out = self._buffer(stencil)
        function, reference, mask = pipeline.stencil_function
        highest = 2 ** writing.stencil_bits(context, format) - 1
        reference, mask = min(max(reference, 0), highest), mask & highest
        stored = self._part(format, "s", out).astype(np.int64)
        stencil_passes = compared(function, reference & mask, (stored & mask).astype(np.float64))
        passes = self._test_depth(depth, stencil_passes) if depth else stencil_passes
        results = {GL.KEEP: stored, GL.ZERO: 0, GL.REPLACE: reference, GL.INVERT: stored ^ highest}
        failed, depth_failed, passed = (results[operation] for operation in pipeline.stencil_operations)
        indices = np.where(passes, passed, np.where(stencil_passes, depth_failed, failed))
        texels = writing.part_texels(context, format, "s", indices.astype(np.float64))
        writing.merge(format, out, texels, writing.part_masks(format, "s", pipeline.stencil_mask))
        return passes

    def _test_depth(self, depth: Attachment, earlier: Passes | None) -> Passes:
        context, fragments = self._context, self._fragments
        require(fragments.depths is not None, "the depth test is on, but this probe has no depth")
        assert fragments.depths is not None
        format, out = self._buffer(depth)
        texels = writing.part_texels(context, format, "d", fragments.depths[self._area.cells])
        function = GL.ALWAYS if fragments.forces_depth else context.pipeline.depth_function
        if function == GL.ALWAYS:
            passes = np.ones(out.shape[:-1], np.bool_)
        else:
            passes = compared(function, self._part(format, "d", texels), self._part(format, "d", out))
        if earlier is not None:
            passes &= earlier
        if context.pipeline.depth_mask:
            writing.merge(format, out, texels, writing.part_masks(format, "d"), passes)
        return passes

    def write_color(self, index: int, attachment: Attachment, passes: Passes | None) -> None:
        context, (format, out) = self._context, self._buffer(attachment)
        if index < len(self._fragments.colors):
            texels = self._color_texels(index, format, out)
        elif context.choice(UNWRITTEN_OUTPUTS) == "garbage":
            texels = writing.undefined_texels(format)
        else:
            return
        masks = writing.channel_masks(format, context.pipeline.color_masks[index])
        writing.merge(format, out, texels, masks, passes)

    def _color_texels(self, index: int, format: Format, stored: Blocks) -> Blocks:
        context, kind = self._context, self._fragments.kind
        require(kind == kind_of(format), "the values are not of the colour buffer's kind")
        values, is_logical = (
            self._fragments.colors[index][self._area.cells],
            context.enabled[GL.COLOR_LOGIC_OP],
        )
        if context.pipeline.blends[index] and kind == "float" and not is_logical:
            values = blending.blended(context, format, values, stored)
        texels = writing.color_texels(
            context, format, values, context.enabled[GL.FRAMEBUFFER_SRGB], self._area
        )
        return blending.combined(context, format, texels, stored) if is_logical else texels

    def _buffer(self, attachment: Attachment) -> tuple[Format, Blocks]:
        blocks = attachment.writable(self._samples)[: self._fragments.grid[2]]
        return attachment.existing_image().format, blocks[self._area.cells]

    def _part(self, format: Format, part: str, blocks: Blocks) -> Values:
        return conversions.load(self._context, format, blocks)[..., components(format).index(part)]
