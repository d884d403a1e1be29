"""Where a buffer of a recorded case lies."""

from __future__ import annotations

import ctypes
from typing import Any

from glconform.runners.protocol import Buffer


def whole_of(buffer: Buffer) -> tuple[Buffer, int]:
    """The buffer that it is a part of, which may be itself, and its offset in that."""
    whole: Any = buffer
    while isinstance(shared := (whole._objects or {}).get("ffffffff"), memoryview):
        whole = shared.obj
    return whole, ctypes.addressof(buffer) - ctypes.addressof(whole)
