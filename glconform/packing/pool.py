"""The bytes that some cases share. Test data is a stream that repeats, so an image is a few pieces of it."""

from __future__ import annotations

import hashlib
from zlib import crc32

PAGE_BYTES = 1 << 16
_PERIOD = 96  # a multiple of every texel's size, and of the size of its bounds
_SHORT = 256  # such data is its own key

Pieces = tuple[int, ...]  # for each, its length and its source


def _common_length(first: bytes, at: int, second: bytes | bytearray, other_at: int, step: int) -> int:
    """In whole steps, which begin long and end at `step`."""
    most, length, stride = min(len(first) - at, len(second) - other_at), 0, step
    is_growing = True
    while stride >= step:
        end = length + stride
        if end <= most and first[at + length : at + end] == second[other_at + length : other_at + end]:
            length, stride = end, stride << is_growing
        else:
            is_growing, stride = False, stride >> 1
    return length


class Pool:
    """A piece's source is twice its place in the pool, or else one more than twice the distance back."""

    def __init__(self) -> None:
        self.data = bytearray()
        self._anchors: dict[int, int] = {}  # by the CRC of the bytes there
        self._known: dict[bytes, Pieces] = {}

    def pieces_of(self, data: bytes, record: int = 1) -> Pieces:
        """`record` is the size of the units that it consists of, if those are known."""
        key = data if len(data) <= _SHORT else hashlib.blake2b(data, digest_size=16).digest()
        if key not in self._known:
            self._known[key] = self._cut(data, record)
        return self._known[key]

    def _cut(self, data: bytes, record: int) -> Pieces:
        pool, anchors, pieces = self.data, self._anchors, list[int]()
        width, spacing = (3 * record, record) if record > 1 else (24, 8)
        at = new = 0  # the bytes from `new` on are in no piece yet
        start = len(pool)  # of the new bytes, which go to the pool as they are passed
        while at + width <= len(data):
            here = data[at : at + width]
            length = source = 0
            if at >= _PERIOD and data[at - _PERIOD : at - _PERIOD + width] == here:
                length, source = _common_length(data, at, data, at - _PERIOD, record), 2 * _PERIOD + 1
            place = anchors.get(crc32(here))
            if place is not None:
                pool += data[new + len(pool) - start : at]
                if (found := _common_length(data, at, pool, place, record)) > length:
                    length, source = found, 2 * place
            if length >= width:
                pool += data[new + len(pool) - start : at]
                pieces += [at - new, 2 * start] * (at > new) + [length, source]
                at = new = at + length
                start = len(pool)
                continue
            if (at - new) % spacing == 0:
                anchors[crc32(here)] = start + at - new
            at += record
        pool += data[new + len(pool) - start :]
        return (*pieces, *[len(data) - new, 2 * start] * (len(data) > new))

    def pages(self) -> list[bytearray]:
        return [self.data[at : at + PAGE_BYTES] for at in range(0, len(self.data), PAGE_BYTES)]
