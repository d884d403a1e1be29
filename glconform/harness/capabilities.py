"""What a context offers, asked of the driver itself."""

from __future__ import annotations

import ctypes
import re
from typing import NamedTuple

from glconform.runners.protocol import Driver, GLFunction, RunnerError
from glconform.specs.tables import Requirement, Tables, is_version
from glconform.specs.tokens import GL


class Capabilities(NamedTuple):
    api: str
    is_model: bool
    vendor: str
    renderer: str
    version_text: str
    version: str  # major.minor; a driver may hand out a newer context than was asked for
    extensions: frozenset[str]  # without GL_
    limits: dict[str, int]

    def meets(self, requirement: Requirement) -> bool:
        return any(
            all(atom <= self.version if is_version(atom) else atom in self.extensions for atom in group)
            for group in requirement
        )


def query_capabilities(driver: Driver, tables: Tables) -> Capabilities:
    def function(name: str) -> GLFunction:
        found = driver.function(name)
        if found is None:
            raise RunnerError(f"the context has no {name}, so it is older than {tables.api} {tables.oldest}")
        return found

    get_string, get_integer, get_error = map(function, ("glGetString", "glGetIntegerv", "glGetError"))

    def text(value: bytes | None) -> str:
        return (value or b"").decode(errors="replace")

    def integer(token: int) -> int:
        value = (ctypes.c_int * 4)()
        get_integer(token, value)
        get_error()  # a limit that this API lacks stays zero
        return int(value[0])

    version_text = text(get_string(GL.VERSION))
    version = f"{integer(GL.MAJOR_VERSION)}.{integer(GL.MINOR_VERSION)}"
    if version < tables.oldest:
        raise RunnerError(f"the context is {version_text!r}; the suite needs {tables.api} {tables.oldest}")
    if not driver.is_model and bool(re.match(r"OpenGL ES\b", version_text)) != (tables.api == "gles"):
        raise RunnerError(f"asked for a {tables.api} context, but got {version_text!r}")
    get_indexed = function("glGetStringi")
    extensions = (text(get_indexed(GL.EXTENSIONS, index)) for index in range(integer(GL.NUM_EXTENSIONS)))
    return Capabilities(
        api=tables.api,
        is_model=driver.is_model,
        vendor=text(get_string(GL.VENDOR)),
        renderer=text(get_string(GL.RENDERER)),
        version_text=version_text,
        version=version,
        extensions=frozenset(name.removeprefix("GL_") for name in extensions),
        limits={name: integer(tables.tokens[name]) for name in tables.limits},
    )
