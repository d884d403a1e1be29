"""What textureLod must give: within a level, between two, and outside the view's levels and layers."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from glconform.former_names import former_parameters
from glconform.harness.texels import precision
from glconform.harness.texels.expectations import Bits, Range
from glconform.harness.texels.layouts import srgb_decoded
from glconform.harness.texels.observing import filtered_levels
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.tokens import GL

_EDGE = 1 / 16  # of a texel: so near its edge, either neighbour may be taken


class Lookup(NamedTuple):
    grid: Box  # of cells, laid over its level
    lod: float
    first_layer: int = 0
    should: str = ""  # what it must give, if not the texels of the grid


def _beyond(view: Alias, level: int, lod: int) -> Lookup:
    """With one layer or cube more at each end."""
    box, target = view.level(level), view.target
    grid = box._replace(depth=box.depth + 2 * target.array * (6 if target.cube else 1))
    return Lookup(grid, lod, -target.array, "the nearest texel of the view")


def level_read(view: Alias, lod: int) -> int:
    """By a filter that takes the nearest level, or none but the base (GL 4.6 §8.14.1 and §8.14.3)."""
    biased = lod + view.parameter(GL.TEXTURE_LOD_BIAS)
    clamped = max(min(biased, view.parameter(GL.TEXTURE_MAX_LOD)), view.parameter(GL.TEXTURE_MIN_LOD))
    levels = filtered_levels(view)
    return levels[min(max(clamped, 0), len(levels) - 1)]


def each_level(view: Alias) -> Iterator[Lookup]:
    """And the level after the last, which the store has and the view has not."""
    count = len(view.sampled_levels)
    yield from (Lookup(view.level(level_read(view, lod)), lod) for lod in range(count))
    if view.target.mipmaps:
        yield _beyond(view, level_read(view, count), count)


def between_levels(view: Alias) -> Iterator[Lookup]:
    for lod, level in enumerate(view.sampled_levels):
        yield Lookup(view.level(level), lod + 0.5, should="the mean of that level and the next")


def outside(view: Alias) -> Iterator[Lookup]:
    count = len(view.sampled_levels)
    return (_beyond(view, level_read(view, lod), lod) for lod in (-1, count, count + 20))


LOOKUPS = {"levels": each_level, "between_levels": between_levels, "outside": outside}


@former_parameters(sight="decode")
def expected_range(view: Alias, lookup: Lookup, decode: Callable[[Bits], Range], is_linear: bool) -> Range:
    level, tolerances = lookup.grid.level, view.scene.tolerances
    bounds = _nearest(view, lookup, level, decode)
    if lookup.lod % 1 and level + 1 in view.sampled_levels:
        coarser = _nearest(view, lookup, level + 1, decode)
        mean = Range((bounds.low + coarser.low) / 2, (bounds.high + coarser.high) / 2, bounds.type)
        return precision.widened(mean, np.abs(bounds.typical()) + np.abs(coarser.typical()), tolerances)
    if not (is_linear or lookup.lod % 1):
        return bounds
    sides = lookup.grid.size[: view.target.texel_dimensions]
    is_off_centre = is_linear and any(side & (side - 1) for side in sides)  # a float holds no such centre
    return precision.filtered(bounds, tolerances, is_off_centre)


def or_decoded_afterwards(decoded_first: Range, still_encoded: Range) -> Range:
    """A driver may filter sRGB texels first, and decode the result (GL 4.6 §8.24)."""
    low, high = srgb_decoded(still_encoded.low), srgb_decoded(still_encoded.high)
    return Range(np.minimum(decoded_first.low, low), np.maximum(decoded_first.high, high), decoded_first.type)


def _nearest(view: Alias, lookup: Lookup, level: int, decode: Callable[[Bits], Range]) -> Range:
    box, grid = view.level(level), lookup.grid
    bounds = decode(view.known(box))
    if grid == box:
        return bounds
    (x, x_edge), (y, y_edge), (z, z_edge) = map(_texel_numbers, grid.size, box.size)
    if view.target.texel_dimensions < 3:
        faces, cells = 6 if view.target.cube else 1, np.arange(grid.depth)
        z = np.clip(lookup.first_layer + cells // faces, 0, box.depth // faces - 1) * faces + cells % faces
        z_edge = np.zeros(grid.depth, np.bool_)
    low, high = bounds.low[np.ix_(z, y, x)], bounds.high[np.ix_(z, y, x)]
    low[z_edge[:, None, None] | y_edge[:, None] | x_edge] = np.nan
    return Range(low, high, bounds.type)


def _texel_numbers(cells: int, texels: int) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """For the centre of each cell: the texel, and whether it is too near an edge to be sure of that."""
    centres = (np.arange(cells) + 0.5) * texels / cells
    return centres.astype(np.int64), (np.abs(centres - np.rint(centres)) < _EDGE) & (texels > 1)
