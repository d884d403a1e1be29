"""What to draw so that adding it to a texture's texels gives known ones."""

from __future__ import annotations

import numpy as np

from glconform.harness.texels import precision
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.layouts import Values, srgb_decoded
from glconform.harness.texels.stores import Alias, Box


def addend(texture: Alias, box: Box, encoded: bool) -> tuple[Values, Bits]:
    """The fragments, and the texels afterwards. An integer format is not blended, and takes them as they are.

    Each sum is larger than both its terms, so that the error of neither grows in it.
    """
    layout, tolerances, texels = texture.layout, texture.scene.tolerances, texture.new_texels(box)
    if layout.is_integer:
        return precision.padded(layout.values(layout.fields(texels))), Bits.exactly(texels)
    known = precision.transferred(layout, texture.known_of_every_sample(box), tolerances)
    old, (lowest, highest), new = (
        layout.fields(known.bits),
        precision.ends(layout, known),
        layout.fields(texels),
    )
    # An sRGB step is finer than a linear one only in the lower half.
    large = layout.one + new % (2 << layout.mantissa_bits) if layout.is_float else new | (layout.one + 1) // 2
    total = np.maximum(large, highest & layout.largest) | (old & layout.sign_bits)
    before, after = layout.values(old), layout.values(total)
    if encoded and texture.format.srgb:
        before, after = srgb_decoded(before), srgb_decoded(after)
    with np.errstate(invalid="ignore"):
        fragments = np.nan_to_num(after - before, posinf=0, neginf=0)
    doubt = precision.spanning(layout, total - (old - lowest), total + (highest - old))
    doubt = np.where((lowest ^ highest) & layout.sign_bits, layout.all_ones, doubt)
    return precision.padded(fragments), blended(texture, Bits(layout.texels(total), layout.texels(doubt)))


def blended(texture: Alias, exact: Bits) -> Bits:
    tolerances = texture.scene.tolerances
    return precision.converted(texture.layout, exact, tolerances, tolerances["blend_steps"])
