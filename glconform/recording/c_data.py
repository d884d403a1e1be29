"""The arrays of a reproducer: test data, buffers for results, and what those must hold."""

from __future__ import annotations

import ctypes
import re
from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from glconform.recording.buffers import whole_of
from glconform.runners.protocol import Buffer

C_TYPES = {"u1": "unsigned char", "i4": "int", "u4": "unsigned", "f4": "float"}
_WIDTH = 116
_MOST_SPELT_TEXELS = 1024  # more take a compiler seconds, and the test data repeats anyway


def c_string(text: str) -> str:
    """A literal. Octal escapes cannot run on into the next character, and `?` could start a trigraph."""
    plain = {ord("\n"): "\\n", ord('"'): '\\"', ord("\\"): "\\\\", ord("?"): "\\?"}
    escaped = (
        plain.get(byte) or (chr(byte) if 32 <= byte < 127 else f"\\{byte:03o}")
        for byte in text.encode(errors="surrogateescape")
    )
    return f'"{"".join(escaped)}"'


def c_comment(text: str) -> str:
    """For one line inside a block comment: nothing in it may end that, or join it to the next line."""
    line = "".join(letter if letter.isprintable() else " " for letter in text)
    return re.sub(r"\*(?=/)|/(?=\*)|\?(?=\?)|\\", r"\g<0>_", line)


def _wrapped(numbers: Iterable[str]) -> list[str]:
    """As textwrap would, which is too slow for the texels of a large image."""
    return re.findall(rf"(.{{1,{_WIDTH}}})(?: |$)", ", ".join(numbers))


class Array(NamedTuple):
    declaration: str
    lines: list[str]  # of its initializer; none for zeros


class Data:
    def __init__(self) -> None:
        self.arrays: list[Array] = []
        self._names: dict[Any, str] = {}
        self._counts: Counter[str] = Counter()

    def _named(self, key: Any, noun: str, declaration: str, lines: list[str]) -> str:
        """`declaration` has {} for the name. Equal arrays are written once."""
        if key not in self._names:
            self._counts[noun] += 1
            self._names[key] = f"{noun}{self._counts[noun]}"
            self.arrays.append(Array(declaration.format(self._names[key]), lines))
        return self._names[key]

    def _numbers(self, noun: str, c_type: str, numbers: Iterable[str]) -> str:
        items = list(numbers)
        lines = [] if set(items) == {"0"} else _wrapped(items)
        return self._named((c_type, *items), noun, f"const {c_type} {{}}[{len(items)}]", lines)

    def bytes(self, noun: str, data: bytes) -> str:
        text = "\\x" + data.hex(" ").replace(" ", "\\x")
        lines = [f'"{text[at : at + _WIDTH - 4]}"' for at in range(0, len(text), _WIDTH - 4)] * any(data)
        return self._named(data, noun, f"_Alignas(8) const unsigned char {{}}[{len(data) + 1}]", lines)

    def bounds(self, low: NDArray[Any], high: NDArray[Any]) -> str:
        """In pairs. Anything is right where they are NAN."""
        pairs = np.stack([low, high], axis=-1).ravel().tolist()
        return self._numbers(
            "bounds",
            "double",
            (f"{value:.10g}".replace("nan", "NAN").replace("inf", "INFINITY") for value in pairs),
        )

    def shared_bounds(self, low: NDArray[Any], high: NDArray[Any]) -> tuple[str, str]:
        """The bounds of each distinct texel, and which of them each texel has: NULL for a small image."""
        if low.size <= 4 * _MOST_SPELT_TEXELS or low.shape[-1] != 4:
            return self.bounds(low, high), "NULL"
        texels = np.concatenate([low, high], axis=-1, dtype=np.float64).reshape(-1, 8)
        _, first, numbers = np.unique(texels.view("V64").ravel(), return_index=True, return_inverse=True)
        three_bytes_each = numbers.astype("<u4").view(np.uint8).reshape(-1, 4)[:, :3].tobytes()
        bounds = self.bounds(texels[first, :4], texels[first, 4:])
        return bounds, self.bytes("which", three_bytes_each)

    def source(self, text: str) -> str:
        lines = [c_string(line) for line in text.splitlines(keepends=True)]
        return self._named(text, "source", f"const char {{}}[{len(text.encode()) + 1}]", lines)

    def result(self, buffer: Buffer) -> str:
        """The place in an array that stands for this buffer, which may be part of a larger one."""
        whole, offset = whole_of(buffer)
        declaration = f"_Alignas(8) unsigned char {{}}[{ctypes.sizeof(whole)}]"
        before = bytes(whole)  # a case may fill it, to see which bytes the driver leaves alone
        lines = _wrapped(map(str, before)) if any(before) else []
        name = self._named(("result", ctypes.addressof(whole)), "result", declaration, lines)
        return f"{name} + {offset}" if offset else name
