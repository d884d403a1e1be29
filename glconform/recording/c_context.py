"""How a reproducer gets its context: as the egl runner did, from the same library."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from glconform.harness.capabilities import Capabilities
from glconform.recording.c_data import c_string
from glconform.runners.egl_settings import Settings, read_settings


def egl_settings(runner: str, options: Mapping[str, str]) -> Settings:
    """The options of any other runner mean nothing to EGL."""
    return read_settings(options) if runner == "egl" else Settings()


def context_of(settings: Settings, driver: Capabilities) -> dict[str, Any]:
    """What templates/context.c.j2 fills in. Text comes as C literals."""
    return {
        "library": c_string(settings.library) if settings.library else "NULL",
        "gl_library": c_string(settings.gl_library) if settings.gl_library else "NULL",
        "renderer": c_string(driver.renderer),
        "routes": settings.routes,
        "is_platform_chosen": settings.is_platform_chosen,
        "device": -1 if settings.device is None else settings.device,
        "surface": settings.surface,
    }
