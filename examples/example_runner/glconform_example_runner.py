"""A complete runner plugin: a surfaceless EGL context made with nothing but ctypes.

For your own platform, replace the EGL calls. `--runner-option library=PATH` shows how a setting arrives.
"""

import ctypes
from ctypes import c_char_p, c_int, c_void_p

from glconform.runners.protocol import Context, Request, RunnerError

PLATFORM_SURFACELESS_MESA = 0x31DD
APIS = {"gl": 0x30A2, "gles": 0x30A0}
CONTEXT_MAJOR_VERSION, CONTEXT_MINOR_VERSION, NONE = 0x3098, 0x30FB, 0x3038


class ExampleContext:
    def __init__(self, egl: ctypes.CDLL, display: c_void_p) -> None:
        self._egl = egl
        self._display = display

    def lookup(self, name: str) -> int | None:
        address: int | None = self._egl.eglGetProcAddress(c_char_p(name.encode()))
        return address

    def close(self) -> None:
        self._egl.eglMakeCurrent(self._display, None, None, None)
        self._egl.eglTerminate(self._display)


def open_context(request: Request) -> Context:
    try:
        egl = ctypes.CDLL(request.options.get("library", "libEGL.so.1"))
    except OSError as error:
        raise RunnerError(f"{error}; install an EGL driver") from None
    for function in (egl.eglGetPlatformDisplay, egl.eglCreateContext, egl.eglGetProcAddress):
        function.restype = c_void_p

    display = c_void_p(egl.eglGetPlatformDisplay(PLATFORM_SURFACELESS_MESA, None, None))
    if not (egl.eglInitialize(display, None, None) and egl.eglBindAPI(APIS[request.api])):
        raise RunnerError(f"EGL has no surfaceless display for {request.api}")
    for major, minor in request.versions():
        # For desktop GL, EGL's default profile is the core one.
        attributes = (c_int * 5)(CONTEXT_MAJOR_VERSION, major, CONTEXT_MINOR_VERSION, minor, NONE)
        context = c_void_p(egl.eglCreateContext(display, None, None, attributes))
        if context and egl.eglMakeCurrent(display, None, None, context):
            return ExampleContext(egl, display)
    raise RunnerError(f"EGL gives no {request.api} {request.tables.oldest} context")
