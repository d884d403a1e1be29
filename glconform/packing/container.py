"""The file of a pack: a header, compressed blocks, and a table of those."""

from __future__ import annotations

import struct
import zlib
from collections.abc import Iterable
from typing import BinaryIO, NamedTuple

import numpy as np

PACK_FORMAT = 1
MAGIC = b"GLCPACK\n"
_HEADER = struct.Struct("<8sIIQI")  # the magic, the format, and the table's length, place and CRC
_ROW = struct.Struct("<QIII")  # a block's place, its size there and unpacked, and its CRC
_RAW_DEFLATE = -15


class Block(NamedTuple):
    stored: bytes
    size: int


def block_of(data: bytes | bytearray) -> Block:
    return Block(zlib.compress(data, 6, _RAW_DEFLATE), len(data))


def varints(words: Iterable[int]) -> bytes:
    """Seven bits a byte, the lowest first. The high bit says that another follows."""
    values = np.fromiter(words, np.uint64)[:, None] >> np.arange(0, 35, 7, dtype=np.uint64)
    has_more = values > 0x7F
    is_needed = values > 0
    is_needed[:, 0] = True
    return ((values & np.uint64(0x7F)).astype(np.uint8) | has_more.astype(np.uint8) << 7)[is_needed].tobytes()


def fields(*values: int | str) -> bytes:
    """A text has its length before it."""
    texts = (value.encode(errors="replace") if isinstance(value, str) else value for value in values)
    return b"".join(varints([len(one)]) + one if isinstance(one, bytes) else varints([one]) for one in texts)


class Container:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._rows: list[bytes] = []
        file.write(bytes(_HEADER.size))

    @property
    def next_number(self) -> int:
        return len(self._rows)

    def add(self, block: Block) -> int:
        self._rows.append(
            _ROW.pack(self._file.tell(), len(block.stored), block.size, zlib.crc32(block.stored))
        )
        self._file.write(block.stored)
        return len(self._rows) - 1

    def close(self) -> None:
        """The last block must be the directory."""
        table, place = b"".join(self._rows), self._file.tell()
        self._file.write(table)
        self._file.seek(0)
        self._file.write(_HEADER.pack(MAGIC, PACK_FORMAT, len(self._rows), place, zlib.crc32(table)))
