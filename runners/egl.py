"""A headless context through EGL: surfaceless, or on a device.

Options: `device` (an index) and `library` (the path of a vendor's own libEGL).
"""

from __future__ import annotations

import ctypes
import os
from collections.abc import Iterator
from typing import Any

from glconform.runners.opening import refuse_unknown_options
from glconform.runners.protocol import Request, RunnerError

_PLATFORM_SURFACELESS_MESA = 0x31DD
_PLATFORM_DEVICE_EXT = 0x313F
_MAX_DEVICES = 32
_ADVICE = (
    "Install an EGL driver (on Debian or Ubuntu: apt-get install libegl1 libegl-mesa0 libgl1-mesa-dri), "
    "or use --runner glfw on a desktop."
)


def open_context(request: Request) -> EglContext:
    refuse_unknown_options(request, "egl", ("device", "library"))
    return EglContext(_import_egl(request.options.get("library")), request)


def _import_egl(library: str | None) -> Any:
    """PyOpenGL's raw EGL entry points, with its error checking off."""
    os.environ["PYOPENGL_PLATFORM"] = "egl"
    try:
        import OpenGL

        OpenGL.ERROR_CHECKING = OpenGL.ERROR_LOGGING = False
        from OpenGL import platform

        loaded = ctypes.CDLL(library, ctypes.RTLD_GLOBAL) if library else platform.PLATFORM.EGL
        platform.PLATFORM.EGL = platform.PLATFORM.GL = loaded
        loaded.eglGetProcAddress  # noqa: B018 - fails if the library is no EGL
        from OpenGL.raw.EGL import _errors

        _errors._error_checker = None  # PyOpenGL leaves this unset when checking is off
        from OpenGL.raw.EGL.VERSION import EGL_1_5
    except (ImportError, OSError, AttributeError) as error:
        raise RunnerError(f"cannot load {library or 'libEGL'}: {error}. {_ADVICE}") from None
    from OpenGL.raw.EGL.VERSION import EGL_1_0, EGL_1_2, EGL_1_4

    return type("EGL", (), {**vars(EGL_1_0), **vars(EGL_1_2), **vars(EGL_1_4), **vars(EGL_1_5)})


def _attributes(*values: int) -> Any:
    return (ctypes.c_int * len(values))(*values)


class EglContext:
    def __init__(self, egl: Any, request: Request) -> None:
        from OpenGL import platform

        self._egl = egl
        self._library = platform.PLATFORM.EGL
        prototype = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_char_p)
        self._get_proc_address = prototype(("eglGetProcAddress", self._library))
        problem = "EGL has no display that can be initialized"
        for display in self._displays(request.options.get("device")):
            self._display = display
            if self._display and egl.eglInitialize(self._display, None, None):
                if self._make_current(request):
                    return
                version = f"{request.api} {request.tables.oldest}"
                problem = f"EGL gives no {version} context (error 0x{egl.eglGetError():04X})"
                egl.eglTerminate(self._display)
        raise RunnerError(f"{problem}. {_ADVICE}")

    def _displays(self, device: str | None) -> Iterator[Any]:
        egl = self._egl
        extensions = (egl.eglQueryString(egl.EGL_NO_DISPLAY, egl.EGL_EXTENSIONS) or b"").split()
        if device is None and b"EGL_MESA_platform_surfaceless" in extensions:
            yield self._platform_display(_PLATFORM_SURFACELESS_MESA, None)
        devices = self._devices() if b"EGL_EXT_platform_device" in extensions else []
        if device is not None:
            if not (device.isdecimal() and int(device) < len(devices)):
                raise RunnerError(f"device={device}: EGL lists {len(devices)} device(s), numbered from 0")
            devices = [devices[int(device)]]
        for handle in devices:
            yield self._platform_display(_PLATFORM_DEVICE_EXT, handle)
        if device is None:
            yield egl.eglGetDisplay(egl.EGL_DEFAULT_DISPLAY)

    def _platform_display(self, platform: int, native: int | None) -> Any:
        prototype = ctypes.CFUNCTYPE(self._egl.EGLDisplay, ctypes.c_uint, ctypes.c_void_p, ctypes.c_void_p)
        return prototype(self.lookup("eglGetPlatformDisplayEXT") or 0)(platform, native, None)

    def _devices(self) -> list[int]:
        handles, count = (ctypes.c_void_p * _MAX_DEVICES)(), ctypes.c_int()
        prototype = ctypes.CFUNCTYPE(ctypes.c_uint, ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)
        if address := self.lookup("eglQueryDevicesEXT"):
            prototype(address)(_MAX_DEVICES, handles, ctypes.byref(count))
        return list(filter(None, handles[: count.value]))

    def _make_current(self, request: Request) -> bool:
        egl, display, is_es = self._egl, self._display, request.api == "gles"
        if not egl.eglBindAPI(egl.EGL_OPENGL_ES_API if is_es else egl.EGL_OPENGL_API):
            return False
        api_bit = egl.EGL_OPENGL_ES3_BIT if is_es else egl.EGL_OPENGL_BIT
        wanted = _attributes(egl.EGL_RENDERABLE_TYPE, api_bit, egl.EGL_SURFACE_TYPE, 0, egl.EGL_NONE)
        configs, count = (egl.EGLConfig * 1)(), (ctypes.c_int * 1)()
        egl.eglChooseConfig(display, wanted, configs, 1, count)
        profile = (
            () if is_es else (egl.EGL_CONTEXT_OPENGL_PROFILE_MASK, egl.EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT)
        )
        for major, minor in request.versions():
            version = (egl.EGL_CONTEXT_MAJOR_VERSION, major, egl.EGL_CONTEXT_MINOR_VERSION, minor)
            attributes = _attributes(*version, *profile, egl.EGL_NONE)
            self._context = egl.eglCreateContext(display, configs[0], egl.EGL_NO_CONTEXT, attributes)
            if self._context:
                return bool(
                    egl.eglMakeCurrent(display, egl.EGL_NO_SURFACE, egl.EGL_NO_SURFACE, self._context)
                )
        return False

    def lookup(self, name: str) -> int | None:
        address: int | None = self._get_proc_address(name.encode())
        return address

    def close(self) -> None:
        egl = self._egl
        egl.eglMakeCurrent(self._display, egl.EGL_NO_SURFACE, egl.EGL_NO_SURFACE, egl.EGL_NO_CONTEXT)
        egl.eglDestroyContext(self._display, self._context)
