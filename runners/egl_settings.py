"""The options of the egl runner. A reproducer opens its context with the same ones."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import NamedTuple

from glconform.runners.opening import choice
from glconform.runners.protocol import RunnerError

OPTIONS = ("angle", "attributes", "device", "gl_library", "library", "platform", "surface")

DEFAULT_DISPLAY, SURFACELESS, DEVICE, ANGLE = 0, 0x31DD, 0x313F, 0x3202
PLATFORMS = {
    "surfaceless": SURFACELESS,
    "device": DEVICE,
    "default": DEFAULT_DISPLAY,  # no platform, but eglGetDisplay
    "angle": ANGLE,
    "android": 0x3141,
    "gbm": 0x31D7,
    "wayland": 0x31D8,
    "x11": 0x31D5,
}
_TYPE, _DEVICE_TYPE, _NATIVE_PLATFORM = 0x3203, 0x3209, 0x348F  # EGL_ANGLE_platform_angle
ANGLE_BACK_ENDS = {
    "d3d11": (_TYPE, 0x3208),
    "gl": (_TYPE, 0x320D),
    "gles": (_TYPE, 0x320E),
    "metal": (_TYPE, 0x3489),
    "swiftshader": (_TYPE, 0x3450, _DEVICE_TYPE, 0x3487),
    "vulkan": (_TYPE, 0x3450),
    "warp": (_TYPE, 0x3208, _DEVICE_TYPE, 0x320B),
}


class Route(NamedTuple):
    """One way to a display."""

    platform: int
    attributes: tuple[int, ...] = ()

    @property
    def name(self) -> str:
        names = {number: name for name, number in PLATFORMS.items()}
        headless = " without a window system" * (_NATIVE_PLATFORM in self.attributes[::2])
        return f"platform {names.get(self.platform, f'0x{self.platform:04X}')}{headless}"


class Settings(NamedTuple):
    library: str | None = None
    gl_library: str | None = None
    routes: tuple[Route, ...] = (Route(SURFACELESS), Route(DEVICE), Route(DEFAULT_DISPLAY))  # tried in turn
    is_platform_chosen: bool = False
    device: int | None = None
    surface: str | None = None  # "none" or "pbuffer"; or else the first of them that works


def read_settings(options: Mapping[str, str]) -> Settings:
    settings = Settings(
        library=_library(options.get("library")),
        gl_library=_library(options.get("gl_library")),
        surface=choice(options, "surface", ("none", "pbuffer")),
    )
    if (device := options.get("device")) is not None:
        settings = settings._replace(device=_number(device, f"device={device}: give an index, from 0"))
    platform, attributes = _platform(options), _attributes(options.get("attributes"))
    if attributes and not platform:
        raise RunnerError("attributes= needs a platform=, other than default, that they are for")
    if platform is None:
        return settings
    if back_end := choice(options, "angle", ANGLE_BACK_ENDS):
        attributes = (*ANGLE_BACK_ENDS[back_end], *attributes)
    routes = [Route(platform, attributes)]
    if platform == ANGLE and _NATIVE_PLATFORM not in attributes[::2]:
        routes.append(Route(ANGLE, (*attributes, _NATIVE_PLATFORM, SURFACELESS)))  # on Linux it looks for X
    return settings._replace(routes=tuple(routes), is_platform_chosen=True)


def _library(name: str | None) -> str | None:
    """A bare name is left for the system to search for."""
    return os.path.abspath(name) if name and os.path.dirname(name) else name or None


def _platform(options: Mapping[str, str]) -> int | None:
    asked = {f"{key}={options[key]}": PLATFORMS[key] for key in ("angle", "device") if key in options}
    if (name := options.get("platform")) is not None:
        advice = f"platform={name}: give the number of a platform, or one of {', '.join(PLATFORMS)}"
        asked[f"platform={name}"] = PLATFORMS[name] if name in PLATFORMS else _number(name, advice)
    if len(set(asked.values())) > 1:
        raise RunnerError(f"{' and '.join(asked)} ask for different platforms")
    return next(iter(asked.values()), None)


def _attributes(text: str | None) -> tuple[int, ...]:
    advice = f"attributes={text}: give pairs of numbers, as in 0x3203:0x3450,0x3209:0x3487"
    pairs = [pair.split(":") for pair in text.split(",")] if text else []
    if any(len(pair) != 2 for pair in pairs):
        raise RunnerError(advice)
    return tuple(_number(item, advice, least=-(2**31)) for pair in pairs for item in pair)


def _number(text: str, advice: str, least: int = 0) -> int:
    try:
        number = int(text, 16 if "x" in text.lower() else 10)
    except ValueError:
        raise RunnerError(advice) from None
    if not least <= number < 2**31:
        raise RunnerError(advice)
    return number
