"""Makes a Driver of any live context: binds its functions and gives it the shader probes."""

from __future__ import annotations

import ctypes
import sys
from typing import Any

from glconform.runners.protocol import Context, EglImages, GLFunction, Probes, Sharing
from glconform.runners.shader_probes import ShaderProbes
from glconform.tables import Function, Tables

_SCALARS: dict[str, Any] = {
    "void": None,
    "enum": ctypes.c_uint,
    "bitfield": ctypes.c_uint,
    "uint": ctypes.c_uint,
    "int": ctypes.c_int,
    "sizei": ctypes.c_int,
    "boolean": ctypes.c_ubyte,
    "ubyte": ctypes.c_ubyte,
    "char": ctypes.c_char,
    "float": ctypes.c_float,
    "intptr": ctypes.c_ssize_t,
    "sizeiptr": ctypes.c_ssize_t,
}
_NEED_CONVERSION = ("float", "intptr", "sizeiptr", "void*", "const void*")
# No case calls these, so a suite's tables need not have them. The worker asks them between cases.
_RESET_STATUS = {
    name: Function(name, "enum", (), {})
    for name in (
        "glGetGraphicsResetStatus",
        "glGetGraphicsResetStatusARB",
        "glGetGraphicsResetStatusEXT",
        "glGetGraphicsResetStatusKHR",
    )
}


def bind(address: int, function: Function) -> GLFunction:
    """The raw function: nothing checks errors or alters arguments on the way."""
    result = ctypes.c_char_p if "*" in function.result else _SCALARS[function.result]
    types = [c_type for c_type, _ in function.parameters]
    arguments = [ctypes.c_void_p if "*" in name else _SCALARS[name.removeprefix("const ")] for name in types]
    if sys.platform == "win32":
        return ctypes.WINFUNCTYPE(result, *arguments)(address)
    # ctypes passes 32-bit integers and arrays rightly by itself, in half the time.
    needs_types = any(name in _NEED_CONVERSION for name in types) or len(types) > 8
    # A query of a parameter does not block, so it need not release the interpreter lock.
    prototype = ctypes.PYFUNCTYPE if "Parameter" in function.name else ctypes.CFUNCTYPE
    bound: GLFunction = prototype(result, *(arguments if needs_types else ()))(address)
    return bound


class LiveDriver:
    is_model = False

    def __init__(self, context: Context, tables: Tables) -> None:
        self._context = context
        self._functions = {name: row for row in tables.functions.values() for name in row.entry_points}
        self._functions = _RESET_STATUS | self._functions
        self.probes: Probes = getattr(context, "probes", None) or ShaderProbes(self.function, tables)
        self.sharing: Sharing | None = getattr(context, "sharing", None)
        if self.sharing and isinstance(self.probes, ShaderProbes):
            self.sharing = self.probes.following(self.sharing)
        self.egl_images: EglImages | None = getattr(context, "egl_images", None)

    def function(self, name: str) -> GLFunction | None:
        found = self._context.lookup(name)
        if isinstance(found, int):
            return bind(found, self._functions[name]) if found else None
        return found

    def close(self) -> None:
        self._context.close()
