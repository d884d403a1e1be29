"""A headless context through EGL 1.4 or later. docs/runners.md has the options."""

from __future__ import annotations

from collections.abc import Iterator
from ctypes import byref, c_int, c_void_p
from functools import partial
from typing import Any

from glconform.runners.egl_displays import displays
from glconform.runners.egl_library import (
    CLIENT_APIS,
    EXTENSIONS,
    VENDOR,
    VERSION,
    EglLibrary,
    GlFunctions,
    attribute_list,
)
from glconform.runners.egl_settings import OPTIONS, Settings, read_settings
from glconform.runners.egl_sharing import Images, SecondContext
from glconform.runners.opening import refuse_unknown_options
from glconform.runners.protocol import Request, RunnerError

_APIS = {"gl": 0x30A2, "gles": 0x30A0}
_RENDERABLE_TYPE, _OPENGL_BIT, _ES2_BIT, _ES3_BIT = 0x3040, 0x08, 0x04, 0x40
_SURFACE_TYPE, _PBUFFER_BIT = 0x3033, 0x01
_MAJOR_VERSION, _MINOR_VERSION = 0x3098, 0x30FB
_CORE_PROFILE = (0x30FD, 0x01)
_RESET_STRATEGY, _RESET_STRATEGY_EXT, _LOSE_CONTEXT_ON_RESET = 0x31BD, 0x3138, 0x31BF
_PBUFFER_SIZE = (0x3057, 16, 0x3056, 16)
_ADVICE = (
    "Install an EGL driver (on Debian or Ubuntu: apt-get install libegl1 libegl-mesa0 libgl1-mesa-dri), "
    "or use --runner glfw on a desktop."
)


class _Unusable(Exception):
    """This display gives no context, though another may."""


def open_context(request: Request) -> EglContext:
    refuse_unknown_options(request, "egl", OPTIONS)
    settings = read_settings(request.options)
    advice = [] if settings.library or settings.is_platform_chosen else [_ADVICE]
    try:
        egl = EglLibrary(settings.library)
    except RunnerError as error:
        raise RunnerError(". ".join([str(error), *advice])) from None
    lines = [f"{settings.library or 'EGL'} gives no {request.api} {request.tables.oldest} context"]
    for name, display in displays(egl, settings):
        if not display:
            lines.append(f"  {name}: there is no such display ({egl.error()})")
        elif not egl.eglInitialize(display, None, None):
            lines.append(f"  {name}: it cannot be initialized ({egl.error()})")
        else:
            try:
                return EglContext(egl, display, request, settings)
            except _Unusable as problem:
                lines += [f"  {name}: {problem}", *_offers(egl, display)]
                egl.eglTerminate(display)
    lines.append(f"  platforms and client extensions: {' '.join(egl.client_extensions) or 'none'}")
    if "EGL_ANGLE_platform_angle" in egl.client_extensions and not settings.is_platform_chosen:
        advice = ["This is ANGLE: --runner-option angle=NAME chooses its back end, such as swiftshader."]
    raise RunnerError("\n".join([*lines, *advice]))


def _offers(egl: EglLibrary, display: int) -> list[str]:
    version, vendor, apis, extensions = (
        egl.text(display, name) or "none" for name in (VERSION, VENDOR, CLIENT_APIS, EXTENSIONS)
    )
    return [f"    EGL {version} of {vendor}; client APIs: {apis}", f"    extensions: {extensions}"]


class EglContext:
    def __init__(self, egl: EglLibrary, display: int, request: Request, settings: Settings) -> None:
        self._egl, self._display, self._request = egl, display, request
        self._is_es = request.api == "gles"
        self._extensions = {*egl.text(display, EXTENSIONS).split(), *egl.client_extensions}
        self._is_1_5 = egl.text(display, VERSION) >= "1.5"
        self._surface: int | None = None
        if not egl.eglBindAPI(_APIS[request.api]):
            raise _Unusable(f"it does not have the API ({egl.error()})")
        config = self._config()
        self._context, attributes = self._create(config)
        try:
            surface = self._make_current(config, settings.surface)
            gives_core = self._has("EGL_KHR_get_all_proc_addresses", "EGL_KHR_client_get_all_proc_addresses")
            self._functions = GlFunctions(egl, request.api, settings.gl_library, gives_core)
            if not self.lookup("glGetString"):
                raise _Unusable(
                    "neither eglGetProcAddress, the library nor one beside it has the GL functions; "
                    "--runner-option gl_library=PATH says where they are"
                )
        except (_Unusable, RunnerError):
            self.close()
            raise
        # Contexts share only if they have the same reset strategy.
        create_second = partial(egl.eglCreateContext, display, config, self._context, attributes)
        self.sharing = SecondContext(egl, display, surface, self._context, create_second)
        self.egl_images = Images(egl, display, self._extensions)

    def _has(self, *extensions: str) -> bool:
        """For the extensions that EGL 1.5 took in."""
        return self._is_1_5 or not self._extensions.isdisjoint(extensions)

    def _config(self) -> int | None:
        """One that allows a pbuffer, if there is any. Before ES 3 had a bit, it went by that of ES 2."""
        config, count = c_void_p(), c_int()
        for api_bit in (_ES3_BIT, _ES2_BIT) if self._is_es else (_OPENGL_BIT,):
            for surface_bit in (_PBUFFER_BIT, 0):
                wanted = attribute_list([_RENDERABLE_TYPE, api_bit, _SURFACE_TYPE, surface_bit])
                if self._egl.eglChooseConfig(self._display, wanted, byref(config), 1, byref(count)) and count:
                    return config.value
        if self._extensions.isdisjoint(("EGL_KHR_no_config_context", "EGL_MESA_configless_context")):
            raise _Unusable("it has no config for the API")
        return None

    def _create(self, config: int | None) -> tuple[int, Any]:
        """Also gives the attributes that it was made with."""
        tried = {}
        for version, attributes in self._versions():
            # A driver tells of a reset only if it was asked to. This does not turn on robust access.
            for strategy in [*self._reset_strategies(), ()]:
                wanted = attribute_list([*attributes, *strategy])
                context: int | None = self._egl.eglCreateContext(self._display, config, None, wanted)
                if context:
                    return context, wanted
            tried[version] = self._egl.error()
        if not tried:
            raise _Unusable("a core profile needs EGL 1.5 or EGL_KHR_create_context")
        errors = ", ".join(dict.fromkeys(tried.values()))
        raise _Unusable(f"it refuses the versions {', '.join(tried)} ({errors})")

    def _versions(self) -> Iterator[tuple[str, tuple[int, ...]]]:
        if self._has("EGL_KHR_create_context"):
            profile = () if self._is_es else _CORE_PROFILE
            for major, minor in self._request.versions():
                yield f"{major}.{minor}", (_MAJOR_VERSION, major, _MINOR_VERSION, minor, *profile)
        elif self._is_es:
            yield "3", (_MAJOR_VERSION, 3)  # gives the newest that the driver has

    def _reset_strategies(self) -> Iterator[tuple[int, int]]:
        if self._is_es and "EGL_EXT_create_context_robustness" in self._extensions:
            yield _RESET_STRATEGY_EXT, _LOSE_CONTEXT_ON_RESET
        elif self._is_1_5 or (self._has("EGL_KHR_create_context") and not self._is_es):
            yield _RESET_STRATEGY, _LOSE_CONTEXT_ON_RESET

    def _make_current(self, config: int | None, surface: str | None) -> int | None:
        """Gives the surface."""
        egl, display, problems = self._egl, self._display, []
        kinds = ["none", "pbuffer"] if self._has("EGL_KHR_surfaceless_context") else ["pbuffer", "none"]
        for kind in [surface] if surface else kinds:
            handle = None
            if kind == "pbuffer":
                handle = self._surface = egl.eglCreatePbufferSurface(
                    display, config, attribute_list(_PBUFFER_SIZE)
                )
            if (handle or kind == "none") and egl.eglMakeCurrent(display, handle, handle, self._context):
                return handle
            problems.append(
                f"{'with a pbuffer' if kind == 'pbuffer' else 'without a surface'} ({egl.error()})"
            )
        raise _Unusable(f"its context cannot be made current {' or '.join(problems)}")

    def lookup(self, name: str) -> int | None:
        return self._functions.lookup(name)

    def close(self) -> None:
        self._egl.eglMakeCurrent(self._display, None, None, None)
        if self._surface:
            self._egl.eglDestroySurface(self._display, self._surface)
        self._egl.eglDestroyContext(self._display, self._context)
