"""Moving pixels and blocks from and to client memory, or the buffer that is bound in its place."""

from __future__ import annotations

import numpy as np

from glconform.runners.model.codecs import Blocks
from glconform.runners.model.context import Context
from glconform.runners.model.errors import require
from glconform.runners.model.pixel_storage import Layout, Modes, element_bytes
from glconform.runners.protocol import Buffer
from glconform.tables import Format
from glconform.tables.tokens import GL

Pixels = bytes | Buffer | int | None  # client memory, or an offset into the bound buffer


class Memory:
    """Where one command unpacks from or packs to. `limit` is its bufSize, if it has one."""

    def __init__(
        self, context: Context, direction: str, pointer: Pixels, *, has_images: bool, limit: int | None = None
    ) -> None:
        self._modes = Modes(context.pixel_modes, direction, has_images)
        self._buffer = context.bound_buffers.get(getattr(GL, f"PIXEL_{direction}_BUFFER"))
        self._pointer, self._limit = pointer, limit

    @property
    def is_null(self) -> bool:
        return self._pointer is None and self._buffer is None

    def needed(self, shape: tuple[int, ...]) -> int:
        return self._modes.of_pixels(shape).end

    def read_pixels(self, shape: tuple[int, ...], type: int) -> Blocks:
        pixels = self._window(self._modes.of_pixels(shape), element_bytes(type))
        return self._modes.swapped(np.ascontiguousarray(pixels), type)

    def read_blocks(self, shape: tuple[int, ...], format: Format) -> Blocks:
        return self._window(self._modes.of_blocks(shape, format), 1)

    def write_pixels(self, pixels: Blocks, type: int) -> None:
        self._write(
            self._modes.of_pixels(pixels.shape), element_bytes(type), self._modes.swapped(pixels, type)
        )

    def write_blocks(self, blocks: Blocks, format: Format) -> None:
        self._write(self._modes.of_blocks(blocks.shape, format), 1, blocks)

    def _write(self, layout: Layout, element: int, data: Blocks) -> None:
        require(not layout.overlaps_itself, "the rows or images of the result overlap")
        require(self._limit is None or layout.end <= self._limit, "bufSize is too small")
        self._window(layout, element)[...] = data

    def _window(self, layout: Layout, element: int) -> Blocks:
        pointer = self._pointer
        if pointer is None or isinstance(pointer, int):
            require(self._buffer is not None, "there is an offset but no pixel buffer")
            require((pointer or 0) % element == 0, "the offset is no multiple of the type's size")
            memory = np.frombuffer(self._buffer or b"", np.uint8)[pointer:]
        else:
            require(self._buffer is None, "there is client memory but a pixel buffer is bound")
            memory = np.frombuffer(memoryview(pointer), np.uint8)
        require(layout.end <= memory.size, "the pixels do not fit their memory")
        return layout.within(memory)
