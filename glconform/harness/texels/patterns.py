"""Test data: texels that differ from each other, and that survive every format that a case uses."""

from __future__ import annotations

import hashlib
from functools import lru_cache
from math import prod

import numpy as np
from numpy.typing import NDArray

from glconform.harness.texels.layouts import Fields, Layout, Texels
from glconform.harness.verdicts import Skip

_CANDIDATES = 4096
_FEWEST = 67
_EXPONENTS = 8  # around 1.0, so that no texel drowns another in a filter's tolerance
_WILD_LENGTH = 4093
# For each 32 bits of noise: those that are kept, and those that are set. They suit 8 and 16 bits too.
WILD_BITS = {
    "denormal": [(0x007F03FF, 0), (0x000000FF, 0)],
    "not_a_number": [(0x807F83FF, 0x7F817C01), (0x80000000, 0x7F800000), (0x80008000, 0x7C007C00)],
    "sign_only": [(0x80808080, 0), (0x80008000, 0), (0, 0x80000000)],
    "extreme": [(0, 0xFFFFFFFF), (0x80, 0x7FFFFF7F), (0xFF, 0x01000001), (0xFFFFFFFF, 0)],
}


class Pattern:
    """A fixed stream of texels. Each part of a store gets another stretch, and so tells where it belongs."""

    def __init__(self, layouts: tuple[Layout, ...], is_exact: bool = True, bits: str = "tame") -> None:
        """The first layout gets values of moderate size. `is_exact`: the driver must store all its bits.

        With any other `bits`, the texels survive only where nothing converts them.
        """
        main = layouts[0].format
        self._texels = (
            _stream(layouts, is_exact and bool(main.exact)) if bits == "tame" else _wild(main.bytes, bits)
        )
        self._position = 0

    def take(self, *shape: int) -> Texels:
        start, texels = self._position, self._texels
        self._position += prod(shape)
        if self._position <= len(texels):
            return texels[start : self._position].reshape(*shape, -1)
        return texels.take(np.arange(start, self._position) % len(texels), axis=0).reshape(*shape, -1)


@lru_cache(maxsize=32)
def _stream(layouts: tuple[Layout, ...], is_exact: bool) -> Texels:
    main = layouts[0]
    format = main.format
    noise = hashlib.shake_128(b"glconform").digest(_CANDIDATES * format.bytes)
    texels = np.frombuffer(noise, np.uint8).reshape(_CANDIDATES, format.bytes).copy()
    if format.family:
        texels[:, : len(format.block_header)] = format.block_header
    else:
        texels = main.texels(_tamed(main, main.fields(texels), is_exact))
    for layout in layouts:
        if not layout.format.family:
            texels = texels[~layout.may_change_bits(layout.fields(texels))]
    if len(texels) < _FEWEST:
        raise Skip("too little test data keeps its bits in all of these formats")
    # With a prime length, no two slices of any size start at the same place.
    length = next(n for n in range(len(texels), 0, -1) if all(n % factor for factor in range(2, 65)))
    texels.flags.writeable = False
    return texels[:length]


@lru_cache(maxsize=32)
def _wild(texel_bytes: int, bits: str) -> Texels:
    noise = np.frombuffer(hashlib.shake_128(bits.encode()).digest(4 * _WILD_LENGTH * texel_bytes), "<u4")
    kinds = np.array(WILD_BITS[bits], "<u4")
    kept, forced = kinds[(noise >> 10) % len(kinds)].T
    words: NDArray[np.uint32] = (noise & kept) | forced
    return words.view(np.uint8)[: _WILD_LENGTH * texel_bytes].reshape(_WILD_LENGTH, texel_bytes)


def _tamed(layout: Layout, fields: Fields, is_exact: bool) -> Fields:
    format = layout.format
    is_narrow = not layout.has_depth and tuple(layout.widths[: layout.count]) != format.bits
    if is_narrow or not is_exact:  # only zero and one are certain to fit what the driver stores
        return (fields & 1) * layout.one
    if format.shared_bits:
        fields[..., -1] = fields[..., -1] % _EXPONENTS + 2 ** (format.shared_bits - 1) - _EXPONENTS // 2
    elif layout.is_float:
        span = _EXPONENTS << layout.mantissa_bits
        signs = 0 if layout.has_depth else fields & layout.sign_bits
        lowest = layout.one - (span if layout.has_depth else span // 2)
        fields = np.where(layout.typed, lowest + fields % span + signs, fields)
    return fields
