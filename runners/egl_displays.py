"""The displays that an EGL library has for the runner's settings."""

from __future__ import annotations

from collections.abc import Iterator
from ctypes import byref, c_int, c_ssize_t, c_uint, c_void_p

from glconform.runners.egl_library import EglLibrary, attribute_list
from glconform.runners.egl_settings import DEFAULT_DISPLAY, DEVICE, SURFACELESS, Route, Settings
from glconform.runners.native import prototype, symbol
from glconform.runners.protocol import RunnerError

_MAX_DEVICES = 32
_ANNOUNCED_BY = {SURFACELESS: "EGL_MESA_platform_surfaceless", DEVICE: "EGL_EXT_platform_device"}


def displays(egl: EglLibrary, settings: Settings) -> Iterator[tuple[str, int | None]]:
    """What each is called in a message, and its handle if EGL gives one."""
    for route in settings.routes:
        if route.platform == DEFAULT_DISPLAY:
            yield "the default display", egl.eglGetDisplay(None)
        elif not settings.is_platform_chosen and _ANNOUNCED_BY[route.platform] not in egl.client_extensions:
            continue
        elif route.platform == DEVICE:
            devices = _devices(egl)
            if settings.is_platform_chosen and (settings.device or 0) >= len(devices):
                count = f"EGL lists {len(devices)} device(s), numbered from 0"
                raise RunnerError(f"device={settings.device or 0}: {count}")
            for index, device in enumerate(devices):
                if settings.device in (None, index):
                    yield f"device {index}", _platform_display(egl, route, device)
        else:
            yield route.name, _platform_display(egl, route, None)


def _platform_display(egl: EglLibrary, route: Route, native: int | None) -> int | None:
    """The function of the extension and that of EGL 1.5 differ in the width of an attribute."""
    core = "eglGetPlatformDisplay"
    getters = [
        (egl.extension_function(f"{core}EXT", "EGL_EXT_platform_base"), c_int),
        (
            symbol(egl.handle, core) or egl.extension_function(core, "EGL_KHR_client_get_all_proc_addresses"),
            c_ssize_t,
        ),
    ]
    for address, c_type in getters:
        if address:
            get_display = prototype(c_void_p, c_uint, c_void_p, c_void_p)(address)
            display: int | None = get_display(
                route.platform, native, attribute_list(route.attributes, c_type)
            )
            if display:
                return display
    return None


def _devices(egl: EglLibrary) -> list[int]:
    handles, count = (c_void_p * _MAX_DEVICES)(), c_int()
    extensions = ("EGL_EXT_device_enumeration", "EGL_EXT_device_base", _ANNOUNCED_BY[DEVICE])
    if address := egl.extension_function("eglQueryDevicesEXT", *extensions):
        prototype(c_uint, c_int, c_void_p, c_void_p)(address)(_MAX_DEVICES, handles, byref(count))
    return list(filter(None, handles[: count.value]))
