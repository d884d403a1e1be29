"""An EGL library: its own functions, and where its GL functions are to be found."""

from __future__ import annotations

import ctypes
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from ctypes import c_char_p, c_int, c_uint, c_void_p
from functools import cached_property
from typing import Any

from glconform.runners.native import gl_string, prototype, symbol
from glconform.runners.protocol import RunnerError

NONE = 0x3038
VENDOR, VERSION, EXTENSIONS, CLIENT_APIS = 0x3053, 0x3054, 0x3055, 0x308D

# Only what EGL 1.4 has. The result comes first.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "eglGetProcAddress": (c_void_p, c_char_p),
    "eglBindAPI": (c_uint, c_uint),
    "eglChooseConfig": (c_uint, c_void_p, c_void_p, c_void_p, c_int, c_void_p),
    "eglCreateContext": (c_void_p, c_void_p, c_void_p, c_void_p, c_void_p),
    "eglCreatePbufferSurface": (c_void_p, c_void_p, c_void_p, c_void_p),
    "eglDestroyContext": (c_uint, c_void_p, c_void_p),
    "eglDestroySurface": (c_uint, c_void_p, c_void_p),
    "eglGetCurrentContext": (c_void_p,),
    "eglGetDisplay": (c_void_p, c_void_p),
    "eglGetError": (c_int,),
    "eglInitialize": (c_uint, c_void_p, c_void_p, c_void_p),
    "eglMakeCurrent": (c_uint, c_void_p, c_void_p, c_void_p, c_void_p),
    "eglQueryString": (c_char_p, c_void_p, c_int),
    "eglTerminate": (c_uint, c_void_p),
}
_ERROR_NAMES = (
    "SUCCESS NOT_INITIALIZED BAD_ACCESS BAD_ALLOC BAD_ATTRIBUTE BAD_CONFIG BAD_CONTEXT BAD_CURRENT_SURFACE "
    "BAD_DISPLAY BAD_MATCH BAD_NATIVE_PIXMAP BAD_NATIVE_WINDOW BAD_PARAMETER BAD_SURFACE CONTEXT_LOST"
)
_ERRORS = dict(enumerate(_ERROR_NAMES.split(), 0x3000))
_FILE_NAMES = {
    "win32": {"egl": ["libEGL.dll"], "gles": ["libGLESv2.dll"], "gl": ["opengl32.dll"]},
    "darwin": {"egl": ["libEGL.dylib"], "gles": ["libGLESv2.dylib"], "gl": ["libGL.dylib"]},
}.get(
    sys.platform,
    {
        "egl": ["libEGL.so.1", "libEGL.so"],
        "gles": ["libGLESv2.so.2", "libGLESv2.so"],
        "gl": ["libOpenGL.so.0", "libOpenGL.so", "libGL.so.1", "libGL.so"],
    },
)


def attribute_list(values: Sequence[int], c_type: Any = c_int) -> Any:
    return (c_type * (len(values) + 1))(*values, NONE)


def _load(names: Sequence[str]) -> ctypes.CDLL:
    reasons = []
    for name in names:
        try:
            return ctypes.CDLL(name, ctypes.RTLD_GLOBAL)
        except OSError as error:
            reasons.append(error)
    raise RunnerError(f"cannot load {names[0]}: {reasons[0]}")


class EglLibrary:
    """`egl.eglInitialize(...)` is the library's own function."""

    def __init__(self, path: str | None) -> None:
        self.path = path
        self.handle = _load([path] if path else _FILE_NAMES["egl"])
        for name, signature in _SIGNATURES.items():
            address = symbol(self.handle, name)
            if not address and "eglGetProcAddress" in vars(self):
                address = self.eglGetProcAddress(name.encode())
            if address:
                setattr(self, name, prototype(*signature)(address))
        self.client_extensions = self.text(None, EXTENSIONS).split()
        self.eglGetError()  # EGL 1.4 need not answer without a display

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name not in _SIGNATURES:
            raise AttributeError(name)
        raise RunnerError(f"{self.path or 'libEGL'} is no EGL library: it has no {name}")

    def text(self, display: int | None, name: int) -> str:
        return (self.eglQueryString(display, name) or b"").decode(errors="replace").strip()

    def error(self) -> str:
        code = self.eglGetError()
        return f"EGL_{_ERRORS[code]}" if code in _ERRORS else f"error 0x{code:04X}"

    def extension_function(self, name: str, *extensions: str) -> int | None:
        """eglGetProcAddress may give an address for any name, so one of the extensions must be listed."""
        if set(extensions).isdisjoint(self.client_extensions):
            return None
        address: int | None = self.eglGetProcAddress(name.encode())
        return address


class GlFunctions:
    """Finds the functions of the context that is current."""

    def __init__(self, egl: EglLibrary, api: str, gl_library: str | None, egl_gives_core: bool) -> None:
        self._egl, self._api = egl, api
        self._named = _load([gl_library]) if gl_library else None
        if self._named and not gl_string(symbol(self._named, "glGetString")):
            raise RunnerError(f"gl_library={gl_library} does not answer for the context that EGL made")
        # Before EGL 1.5, what eglGetProcAddress gives for a core function need not be callable.
        self._sources = [self._from_egl, self._from_libraries]
        if gl_library or not egl_gives_core:
            self._sources.reverse()

    def lookup(self, name: str) -> int | None:
        return next(filter(None, (source(name) for source in self._sources)), None)

    def _from_egl(self, name: str) -> int | None:
        address: int | None = self._egl.eglGetProcAddress(name.encode())
        return address

    def _from_libraries(self, name: str) -> int | None:
        return symbol(self._library, name) if self._library else None

    @cached_property
    def _library(self) -> ctypes.CDLL | None:
        """Another vendor's library knows nothing of this context, and gives no version."""
        answering = (found for found in self._candidates() if gl_string(symbol(found, "glGetString")))
        return self._named or next(answering, None)

    def _candidates(self) -> Iterator[ctypes.CDLL]:
        yield self._egl.handle
        folder, file = os.path.split(self._egl.path or "")
        twin = file.replace("EGL", "GLESv2" if self._api == "gles" else "GL")  # as libEGL_vendor.so has
        for name in [*[twin] * (twin != file), *_FILE_NAMES[self._api]]:
            try:
                yield ctypes.CDLL(os.path.join(folder, name))
            except OSError:
                continue
