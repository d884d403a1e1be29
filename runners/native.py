"""How ctypes calls a Khronos API on this system."""

from __future__ import annotations

import ctypes
import sys
from typing import Any

from glconform.tables.tokens import GL


def prototype(result: Any, *arguments: Any) -> Any:
    """EGL and GL are stdcall on Windows, which differs from cdecl where that is 32-bit."""
    if sys.platform == "win32":
        return ctypes.WINFUNCTYPE(result, *arguments)
    return ctypes.CFUNCTYPE(result, *arguments)


def symbol(library: ctypes.CDLL, name: str) -> int | None:
    try:
        return ctypes.cast(library[name], ctypes.c_void_p).value
    except AttributeError:
        return None


def gl_string(get_string: int | None, name: int = GL.VERSION) -> str:
    """From the glGetString at this address. Empty unless it belongs to the current context."""
    text = prototype(ctypes.c_char_p, ctypes.c_uint)(get_string)(name) if get_string else None
    return (text or b"").decode(errors="replace")
