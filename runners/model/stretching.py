"""How a blit with LINEAR stretches its source rectangle (§18.3.1, ES §16.2.1)."""

from __future__ import annotations

import numpy as np

from glconform.runners.model import conversions, filtering, resolves
from glconform.runners.model.areas import Area, area_of
from glconform.runners.model.attached import Attachment
from glconform.runners.model.codecs import Values
from glconform.runners.model.context import Context
from glconform.runners.model.pipeline_freedoms import BLIT_EDGES
from glconform.runners.model.texel_freedoms import SRGB_FILTERING
from glconform.tables.tokens import GL


def centres(context: Context, pixels: range, source: tuple[int, ...], destination: tuple[int, ...]) -> Values:
    """Along one axis, where the centre of each of these pixels lies in the source."""
    (s0, s1), (d0, d1) = source, destination
    exact = s0 + (np.arange(pixels.start, pixels.stop) + 0.5 - d0) * (s1 - s0) / (d1 - d0)
    return filtering.interpolated(context, exact, abs(d1 - d0))


def filtered(
    context: Context, origin: Attachment, rectangle: Area, xs: Values, ys: Values, decodes_srgb: bool
) -> Values:
    """The colours of the read buffer at each crossing of these coordinates."""
    image, edges = origin.existing_image(), area_of(origin)
    if context.choice(BLIT_EDGES) == "of_rectangle":
        edges = edges.within(rectangle)
    decodes_last = image.format.srgb and decodes_srgb and context.choice(SRGB_FILTERING) == "filter_first"
    blocks = image.blocks()[origin.layers][:1][edges.cells]
    values = resolves.read(context, image.format, blocks, decodes_srgb and not decodes_last)
    for number, coordinates in ((2, xs - edges.left), (1, ys - edges.bottom)):
        axis = filtering.Axis(number, GL.CLAMP_TO_EDGE, lambda: np.zeros(4))
        values = filtering.linear(context, values, axis, coordinates)
    return conversions.linearize(context, values) if decodes_last else values
