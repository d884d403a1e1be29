"""The real driver, as the faults call it."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

from glconform.runners.protocol import GLFunction

Lookup = Callable[[str], GLFunction | None]
_Answer = ctypes.c_int * 4


@cache
def _egl() -> ctypes.CDLL:
    library = ctypes.CDLL("libEGL.so.1")
    library.eglGetProcAddress.restype = ctypes.c_void_p
    return library


class Real:
    """Has every GL function as an attribute, also those that the suite's tables lack."""

    def __init__(self, lookup: Lookup) -> None:
        self._lookup = lookup

    def __getattr__(self, name: str) -> GLFunction:
        if not name.startswith("gl"):
            raise AttributeError(name)
        try:
            found = self._lookup(name)
        except KeyError:  # a live driver has no prototype for it
            found = None
        function: GLFunction = found or ctypes.CFUNCTYPE(ctypes.c_int)(
            _egl().eglGetProcAddress(name.encode())
        )
        setattr(self, name, function)
        return function

    def ask(self, query: str, *args: int) -> int:
        """The answer of a query that ends in a pointer to one integer, or 0 if it is refused."""
        answer = _Answer()
        getattr(self, query)(*args, answer)
        return int(answer[0])

    def four(self, query: str, *args: int) -> tuple[int, int, int, int]:
        """Likewise, of a query with four answers."""
        answer = _Answer()
        getattr(self, query)(*args, answer)
        return answer[0], answer[1], answer[2], answer[3]

    def integer(self, pname: int) -> int:
        return self.ask("glGetIntegerv", pname)

    def is_enabled(self, capability: int) -> bool:
        return bool(self.glIsEnabled(capability) & 0xFF)

    def error_of(self, function: str, *args: object) -> int:
        """Make a call on the side, and take its error."""
        self.glGetError()
        getattr(self, function)(*args)
        return int(self.glGetError())

    @contextmanager
    def scratch(self, kind: str) -> Iterator[int]:
        """A name among the "Textures" or "Framebuffers". Only for armed faults: it moves later names."""
        names = (ctypes.c_uint * 1)()
        getattr(self, f"glGen{kind}")(1, names)
        try:
            yield names[0]
        finally:
            getattr(self, f"glDelete{kind}")(1, names)
