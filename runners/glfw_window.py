"""A context in a hidden GLFW window, for Windows, macOS and desktops."""

from __future__ import annotations

from typing import Any

from glconform.runners.opening import refuse_unknown_options
from glconform.runners.protocol import Request, RunnerError

_ADVICE = (
    "The glfw runner needs a display and a GL driver (on Debian or Ubuntu: apt-get install xvfb xauth libgl1 "
    "libgl1-mesa-dri, then run under `xvfb-run -s -noreset`). Without a display, use --runner egl."
)


def open_context(request: Request) -> GlfwContext:
    refuse_unknown_options(request, "glfw", ())
    try:
        import glfw
    except ImportError as error:
        raise RunnerError(f"cannot load GLFW: {error} {_ADVICE}") from None
    return GlfwContext(glfw, request)


class GlfwContext:
    def __init__(self, glfw: Any, request: Request) -> None:
        self._glfw = glfw
        glfw.ERROR_REPORTING = "ignore"
        if not glfw.init():
            raise self._refusal("GLFW does not start")
        glfw.default_window_hints()
        glfw.window_hint(glfw.VISIBLE, False)
        if request.api == "gles":
            glfw.window_hint(glfw.CLIENT_API, glfw.OPENGL_ES_API)
        else:
            glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
        for major, minor in request.versions():
            glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, major)
            glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, minor)
            self._window = glfw.create_window(16, 16, "glconform", None, None)
            if self._window:
                glfw.make_context_current(self._window)
                return
        raise self._refusal(f"GLFW gives no {request.api} {request.tables.oldest} context")

    def _refusal(self, what: str) -> RunnerError:
        _, cause = self._glfw.get_error()
        return RunnerError(f"{what}: {(cause or b'no reason given').decode(errors='replace')}. {_ADVICE}")

    def lookup(self, name: str) -> int | None:
        address: int | None = self._glfw.get_proc_address(name)
        return address

    def close(self) -> None:
        self._glfw.destroy_window(self._window)
