"""GenerateMipmap. The filter is the driver's choice, so the images are such that any filter will do."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from glconform.harness.outcomes import SUCCESS, error, other_reading
from glconform.harness.queries import Query
from glconform.harness.texels import framebuffers, observing, precision, transfers
from glconform.harness.texels.expectations import Bits, Range
from glconform.harness.texels.layouts import Fields, srgb_decoded
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.tokens import GL

_IF_ANY_FORMAT = SUCCESS | other_reading(error("mipmap.any_format", GL.INVALID_OPERATION))


def require_format(view: Alias) -> None:
    for needs in (view.format.renderable, view.format.surely_renders, view.format.filterable):
        view.gl.require(needs, "making mipmaps of this format")


def generate(view: Alias, by_name: bool) -> None:
    if by_name:
        view.unbind()
        view.call("glGenerateTextureMipmap", view.name)
    else:
        view.bind()
        view.call("glGenerateMipmap", view.target.token)


def _steps(view: Alias, level: int) -> float:
    return view.scene.tolerances["mipmap_steps"] * (level - view.sampled_levels.start)


def reduce_plain_colors(view: Alias, by_name: bool) -> None:
    """Each layer has one colour, which every level that is generated must get."""
    scene, extent, (first, *generated) = view.scene, view.extent, view.sampled_levels
    base = view.level(first)
    steps = _steps(view, view.sampled_levels[-1]) or None
    colors = framebuffers.telling_colors(view, extent.layers, steps).bits[:, None, None]
    texels = np.broadcast_to(colors, (*view.blocks(base), view.format.bytes))
    in_store = base._replace(level=extent.min_level + first, z=extent.min_layer)
    transfers.upload(view.store.whole, in_store, texels)
    view.wrote(base, Bits.exactly(colors))
    generate(view, by_name)
    for level in generated:
        after = precision.converted(view.layout, Bits.exactly(colors), scene.tolerances, _steps(view, level))
        view.wrote(view.level(level), after)
    _expect_no_more_levels(view)


def mipmap_as_it_is(view: Alias) -> None:
    """Of the texels that the view has. Only of a layer with one colour is the result known."""
    if not view.format.family:
        require_format(view)
    layout, (first, *generated) = view.layout, view.sampled_levels
    bits, unknown = view.known(view.level(first))
    axes = (0, 1, 2) if view.target.texel_dimensions == 3 else (1, 2)
    colors = bits[: 1 if 0 in axes else None, :1, :1].copy()
    is_plain = ((bits == colors) & (unknown == unknown[: len(colors), :1, :1])).all(
        axis=(*axes, 3), keepdims=True
    )
    base = Bits(colors, np.where(is_plain, unknown[: len(colors), :1, :1], 0xFF).astype(np.uint8))
    if view.format.family:
        view.bind()
        view.gl.check(view.scene.rule, _IF_ANY_FORMAT, "glGenerateMipmap", view.target.token)
    else:
        generate(view, by_name=False)
    for level in generated:
        if view.format.family:
            view.lost(view.level(level))
        else:
            summed = precision.resolved(layout, base)
            after = precision.converted(layout, summed, view.scene.tolerances, _steps(view, level))
            view.wrote(view.level(level), after)
    _expect_no_more_levels(view)


def _expect_no_more_levels(view: Alias) -> None:
    """A short chain must not grow."""
    scene, extent, base = view.scene, view.extent, view.level(0)
    if extent.levels < view.gl.level_count(view.target) and view.gl.has("level_queries"):
        view.bind()
        image = next(transfers.subjects(view, base, by_name=False))[0]
        batch = view.gl.batch([Query("glGetTexLevelParameteriv", image, (extent.levels, GL.TEXTURE_WIDTH))])
        view.gl.expect_state(scene.rule, batch, view.name, [0])


def _pairs(view: Alias) -> Iterator[tuple[Fields, Fields]]:
    """Two texels whose mean, if it is taken in another format of the class, is far from both."""
    layout = view.layout
    # Neighbours in value that differ in as many bits as can be.
    above = layout.one if layout.is_float else (layout.largest + 1) // 2 * (layout.sign_bits == 0)
    yield (above - 1) & layout.all_ones, above
    # Texels that differ in one component only.
    first, second = layout.fields(view.pattern.take(2))
    for changed in dict.fromkeys((0, layout.count - 1)):
        yield first, np.where(np.arange(layout.count) == changed, second, first)


def reduce_checkerboards(view: Alias, by_name: bool) -> None:
    """Each component of the result must lie between those of the board's two colours."""
    layout, (first, *generated) = view.layout, view.sampled_levels
    base = view.level(first)
    for pair in _pairs(view):
        board = layout.texels(np.stack(pair))[np.indices(view.blocks(base)).sum(axis=0) % 2]
        transfers.upload(view, base, board)
        generate(view, by_name)
        for level in generated:
            _expect_between(view, view.level(level), pair)


def _expect_between(view: Alias, box: Box, pair: tuple[Fields, Fields]) -> None:
    layout, tolerances = view.layout, view.scene.tolerances
    slack = precision.step_counts(layout, tolerances, _steps(view, box.level) + 1)
    ends = np.stack([fields + change for fields in pair for change in (-slack, 0 * slack, slack)])
    ends = ends.clip(0, layout.all_ones) if layout.format.type == "unorm" else ends & layout.all_ones
    values = layout.values(ends)
    values = precision.padded(srgb_decoded(values) if layout.format.srgb else values)
    margin = tolerances["float_relative"] * np.abs(values).max(axis=0)
    shape = (*view.blocks(box), 4)
    low, high = values.min(axis=0) - margin, values.max(axis=0) + margin
    expected = Range(np.broadcast_to(low, shape), np.broadcast_to(high, shape), "f4")
    out = observing.probed(view, box, observing.fetching(view))
    observing.compare(
        view, box, out, observing.as_shader_reads(view), expected, "between the colours of the board"
    )
