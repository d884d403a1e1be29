"""Where the components of a format lie in a texel, and what their bits mean."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from glconform.tables import Format
from glconform.tables.tokens import GL

Texels = NDArray[np.uint8]  # by slice, row, column and byte; compressed blocks count as texels
Fields = NDArray[np.int64]  # the bits of each component, unsigned
Values = NDArray[np.float64]

_SMALL_FLOAT_EXPONENT_BITS = 5


class Layout:
    """Of a format's own pixel transfer. A shared exponent is one more field, and so is stencil.

    Fields are in the order of the base format, whichever order the transfer has.
    """

    def __init__(self, format: Format) -> None:
        self.format = format
        self.count = len(format.bits)
        self.has_depth = format.base in (GL.DEPTH_COMPONENT, GL.DEPTH_STENCIL)
        self.has_stencil = format.base in (GL.STENCIL_INDEX, GL.DEPTH_STENCIL)
        self.is_integer = format.type in ("int", "uint")
        self.is_float = format.type == "float" and not format.shared_bits
        widths, shifts = list(format.bits), list(format.packed)
        if format.shared_bits:
            widths, shifts = [*widths, format.shared_bits], [*shifts, sum(widths)]
        elif not format.packed:
            widths = [8 * format.bytes // self.count for _ in widths]
        self.widths, self._shifts = np.array(widths, np.int64), np.array(shifts, np.int64)
        self._word = f"<u{format.bytes // (1 if format.packed else max(self.count, 1))}"
        self._swaps_red_and_blue = format.pixel_format == GL.BGRA_EXT
        self.all_ones: Fields = (1 << self.widths) - 1
        # The fields of the format's own type: not stencil beside depth, nor a shared exponent.
        self.typed = np.arange(len(widths)) < (1 if format.base == GL.DEPTH_STENCIL else self.count)
        signed = format.type in ("snorm", "int") or (self.is_float and widths[:1] >= [16])
        self.sign_bits: Fields = (1 << self.widths - 1) * (self.typed & signed)
        self.largest: Fields = self.all_ones - self.sign_bits
        self.mantissa_bits: Fields = self.widths - np.where(self.widths == 32, 8, _SMALL_FLOAT_EXPONENT_BITS)
        self.mantissa_bits = np.where(self.typed, self.mantissa_bits - signed, 0).clip(0)
        self.one: Fields = np.where(self.typed & (not self.is_integer), self.largest, 1)
        if self.is_float:
            self.one = np.where(self.typed, self.largest >> self.mantissa_bits + 1 << self.mantissa_bits, 1)

    def fields(self, texels: Texels) -> Fields:
        words = np.ascontiguousarray(texels).view(self._word).astype(np.int64)
        return (words >> self._shifts) & self.all_ones if self.format.packed else self._swapped(words)

    def texels(self, fields: Fields) -> Texels:
        if self.format.packed:
            fields = (fields << self._shifts).sum(axis=-1, keepdims=True)
        return self._swapped(fields).astype(self._word, order="C").view(np.uint8)

    def _swapped(self, fields: Fields) -> Fields:
        return fields[..., [2, 1, 0, 3]] if self._swaps_red_and_blue else fields

    def values(self, fields: Fields) -> Values:
        """GL 4.6 §2.3.4, §2.3.5.1 and §8.25. An sRGB component stays encoded."""
        format = self.format
        if format.shared_bits:
            bias = 2 ** (format.shared_bits - 1) - 1
            return np.asarray(fields[..., :-1] * np.exp2(fields[..., -1:] - bias - format.bits[0]))
        if self.is_float:
            return np.where(self.typed, self._floats(fields), fields)
        integers = (fields - 2 * (fields & self.sign_bits)).astype(np.float64)
        if self.is_integer:
            return integers
        return np.maximum(integers / np.where(self.typed, self.largest, 1), -1.0)

    def _floats(self, fields: Fields) -> Values:
        with np.errstate(invalid="ignore"):  # a signalling NaN
            if self.widths[0] == 32:
                return fields.astype(np.uint32).view(np.float32).astype(np.float64)
            halves = fields << (10 - self.mantissa_bits)
            return halves.astype(np.uint16).view(np.float16).astype(np.float64)

    def may_change_bits(self, fields: Fields, highest: Fields | None = None) -> NDArray[np.bool_]:
        """The texels that need not keep their bits when they pass through this format.

        With `highest`, a texel has all the bits of `fields`, and may have any of those.
        """
        format, highest = self.format, fields if highest is None else highest
        if format.shared_bits:  # its encoder always takes the smallest exponent that fits
            brightest = fields[..., :-1].max(axis=-1)
            return np.asarray((brightest < 2 ** (format.bits[0] - 1)) & (highest[..., -1] > 0))
        if format.type == "snorm":  # two patterns mean -1
            return np.asarray(((fields & self.largest <= 1) & (highest & self.sign_bits != 0)).any(axis=-1))
        if self.is_float:  # infinities, NaNs, denormals and minus zero
            least, most = ((end & self.largest) >> self.mantissa_bits for end in (fields, highest))
            odd = (most == self.largest >> self.mantissa_bits) | ((least == 0) & (highest != 0))
            return np.asarray((odd & self.typed).any(axis=-1))
        return np.zeros(fields.shape[:-1], np.bool_)

    fragile = may_change_bits  # its former name


def layout_of(format: Format) -> Layout:
    layout = _layouts.get(format.token)
    if layout is None or (layout.format is not format and layout.format != format):
        layout = _layouts[format.token] = Layout(format)
    return layout


_layouts: dict[int, Layout] = {}


def srgb_decoded(values: Values) -> Values:
    """GL 4.6 §8.24. Alpha is linear."""
    linear = values.copy()
    color = values[..., :3]
    with np.errstate(invalid="ignore"):  # the branch not taken, below zero
        linear[..., :3] = np.where(color <= 0.04045, color / 12.92, ((color + 0.055) / 1.055) ** 2.4)
    return linear
