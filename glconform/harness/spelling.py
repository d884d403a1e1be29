"""Writes GL calls and values as a person would."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from glconform.harness.outcomes import Allowed
from glconform.tables import Function, Tables
from glconform.tables.tokens import GL

NO_RESULT = -1  # a call has returned zero, and raised no error
_SMALLEST_ENUM = 0x0200
ENUMS_TYPED_AS_INT = ("internalformat", "param")
_MASKS = ("COLOR_BUFFER_BIT", "DEPTH_BUFFER_BIT", "STENCIL_BUFFER_BIT")
_VALUE_IS_AN_ENUM = (
    "_FORMAT",
    "_TYPE",
    "_TARGET",
    "_FACE",
    "_ENCODING",
    "_CLASS",
    "_FILTER",
    "_MODE",
    "_FUNC",
    "_ACCESS",
)


class Spelling:
    def __init__(self, tables: Tables) -> None:
        self.names = {value: f"GL_{name}" for name, value in reversed(list(tables.tokens.items()))}
        self.names[0] = "GL_NONE"
        self.functions: dict[str, Function] = {
            name: function
            for function in tables.functions.values()
            for name in (function.name, *function.entry_points)
        }

    def token(self, value: int) -> str:
        if value in self.names:
            return self.names[value]
        if 0 < value - GL.COLOR_ATTACHMENT0 < 32:
            return f"GL_COLOR_ATTACHMENT0 + {value - GL.COLOR_ATTACHMENT0}"
        return f"0x{value:04X}"

    def error(self, value: int, success: int = 0) -> str:
        """Of a call that returns `success` when nothing is wrong, the value may also be another result."""
        if value == NO_RESULT:
            return "0"
        return self.token(value or success) if value or success else "GL_NO_ERROR"

    def argument(self, c_type: str, name: str, value: Any) -> str:
        if value is None:
            return "NULL"
        if not isinstance(value, int | float):
            return name
        if isinstance(value, float):
            return repr(value)
        if c_type == "boolean":
            return "GL_TRUE" if value else "GL_FALSE"
        if c_type == "enum" or (
            name in ENUMS_TYPED_AS_INT and value >= _SMALLEST_ENUM and value in self.names
        ):
            return self.token(value)
        if name == "mask" and c_type == "bitfield":
            return " | ".join(f"GL_{bit}" for bit in _MASKS if value & getattr(GL, bit)) or "0"
        return self.token(value) if c_type == "bitfield" else str(int(value))

    def call(self, name: str, arguments: Sequence[Any]) -> str:
        pairs = zip(self.functions[name].parameters, arguments, strict=False)
        return f"{name}({', '.join(self.argument(*parameter, value) for parameter, value in pairs)})"

    def state(self, pname: int, value: Any) -> str:
        """A value that the query `pname` gave, or should have."""
        if isinstance(value, Allowed):
            return " or ".join(
                self.state(pname, low) if low == high else f"{low} to {high}" for low, high in value.ranges
            )
        if not isinstance(value, int) and not value.is_integer():
            return repr(value)
        is_token = self.has_token_values(pname) and value >= _SMALLEST_ENUM
        return self.token(int(value)) if is_token else str(int(value))

    def has_token_values(self, pname: int) -> bool:
        name = self.token(pname)
        return name.endswith(_VALUE_IS_AN_ENUM) or "_WRAP_" in name or "_SWIZZLE_" in name
