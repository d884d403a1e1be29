"""The three things that a buffer of texels can be held to. A reproducer has each of them in C."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from glconform.harness.texels.layouts import Texels, Values
from glconform.runners.protocol import Buffer

Mask = NDArray[np.bool_]


class Bits(NamedTuple):
    """Texels that must have these bits, but for those that are set in `unknown`."""

    bits: Texels
    unknown: Texels

    @classmethod
    def exactly(cls, bits: Texels) -> Bits:
        return cls(bits, np.zeros(bits.shape, np.uint8))

    def copy(self) -> Bits:
        return Bits(self.bits.copy(), self.unknown.copy())

    def part(self, index: Any) -> Bits:
        return Bits(self.bits[index], self.unknown[index])

    def found_in(self, buffer: Buffer) -> NDArray[Any]:
        return np.frombuffer(memoryview(buffer), np.uint8, self.bits.size).reshape(self.bits.shape)

    def wrong(self, actual: NDArray[Any]) -> Mask:
        return np.asarray(((actual ^ self.bits) & ~self.unknown).any(axis=-1))

    def holds(self, buffer: Buffer) -> bool:
        return bytes(buffer) == self.bits.tobytes() or not self.wrong(self.found_in(buffer)).any()

    def typical(self) -> NDArray[Any]:
        return self.bits


class Range(NamedTuple):
    """Four components for each texel, between these bounds. Where `low` is NaN, anything is right."""

    low: Values
    high: Values
    type: str  # of a component in the buffer, as NumPy names it

    def found_in(self, buffer: Buffer) -> NDArray[Any]:
        return np.frombuffer(memoryview(buffer), self.type, self.low.size).reshape(self.low.shape)

    def _right(self, actual: NDArray[Any]) -> Mask:
        with np.errstate(invalid="ignore"):  # a signalling NaN
            return np.asarray(((self.low <= actual) & (actual <= self.high)) | np.isnan(self.low))

    def wrong(self, actual: NDArray[Any]) -> Mask:
        return np.asarray(~self._right(actual).all(axis=-1))

    def holds(self, buffer: Buffer) -> bool:
        return bool(self._right(self.found_in(buffer)).all())

    def typical(self) -> NDArray[Any]:
        return (self.low + self.high) / 2


class SameAs(NamedTuple):
    """Four floats for each texel, equal to what the driver gave for a plain texture."""

    reference: Buffer
    shape: tuple[int, ...]

    def found_in(self, buffer: Buffer) -> NDArray[Any]:
        return np.frombuffer(memoryview(buffer), np.float32).reshape(self.shape)

    def wrong(self, actual: NDArray[Any]) -> Mask:
        return np.asarray((actual.view(np.uint32) != self.typical().view(np.uint32)).any(axis=-1))

    def holds(self, buffer: Buffer) -> bool:
        return bytes(buffer) == bytes(self.reference)

    def typical(self) -> NDArray[Any]:
        return self.found_in(self.reference)


Expectation = Bits | Range | SameAs
