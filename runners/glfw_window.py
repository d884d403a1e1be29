"""A context in a hidden GLFW window, for Windows, macOS and desktops. docs/runners.md has the options."""

from __future__ import annotations

import re
import sys
from typing import Any

from glconform.runners.native import gl_string
from glconform.runners.opening import choice, refuse_unknown_options
from glconform.runners.protocol import Request, RunnerError
from glconform.tables.tokens import GL

# GLFW's name for each, and what ANGLE calls it in GL_RENDERER.
_ANGLE_BACK_ENDS = {
    "d3d11": ("D3D11", "Direct3D11"),
    "gl": ("OPENGL", "OpenGL(?! ES)"),
    "gles": ("OPENGLES", "OpenGL ES"),
    "metal": ("METAL", "Metal"),
    "vulkan": ("VULKAN", "Vulkan"),
}
_ADVICE = (
    "The glfw runner needs a display and a GL driver (on Debian or Ubuntu: apt-get install xvfb xauth libgl1 "
    "libgl1-mesa-dri, then run under `xvfb-run -s -noreset`). Without a display, use --runner egl."
)
_ANGLE_ADVICE = (
    "GLFW takes the first libEGL and libGLESv2 on the system's search path. They must be of an ANGLE that "
    "has this back end and windows; for any other, use --runner egl with library=PATH and angle=NAME."
)


def open_context(request: Request) -> GlfwContext:
    refuse_unknown_options(request, "glfw", ("angle", "context", "forward_compatible"))
    try:
        import glfw
    except ImportError as error:
        raise RunnerError(f"cannot load GLFW: {error} {_ADVICE}") from None
    return GlfwContext(glfw, request)


class GlfwContext:
    def __init__(self, glfw: Any, request: Request) -> None:
        self._glfw = glfw
        glfw.ERROR_REPORTING = "ignore"
        angle = choice(request.options, "angle", _ANGLE_BACK_ENDS)
        hints = self._hints(request, angle)
        if angle:
            if glfw.get_version() < (3, 4):
                raise RunnerError(
                    f"angle={angle} needs GLFW 3.4; this is {glfw.get_version_string().decode()}"
                )
            back_end = getattr(glfw, f"ANGLE_PLATFORM_TYPE_{_ANGLE_BACK_ENDS[angle][0]}")
            glfw.init_hint(glfw.ANGLE_PLATFORM_TYPE, back_end)
        if not glfw.init():
            raise self._refusal("GLFW does not start", _ADVICE)
        glfw.default_window_hints()
        for hint, value in hints.items():
            glfw.window_hint(hint, value)
        self._open_window(request, _ANGLE_ADVICE if angle else _ADVICE)
        if angle:
            self._check_back_end(angle)
        self.sharing = _SecondWindow(glfw, self._window)

    def _check_back_end(self, angle: str) -> None:
        """GLFW drops the hint without a word where the EGL that it finds lacks the back end."""
        renderer = gl_string(self.lookup("glGetString"), GL.RENDERER)
        if not re.match(f"ANGLE.*{_ANGLE_BACK_ENDS[angle][1]}", renderer):
            self.close()
            raise RunnerError(f"angle={angle}, but the renderer is {renderer!r}. {_ANGLE_ADVICE}")

    def _hints(self, request: Request, angle: str | None) -> dict[int, int]:
        glfw = self._glfw
        context = choice(request.options, "context", ("native", "egl"))
        forward = choice(request.options, "forward_compatible", ("yes", "no"))
        if angle and context == "native":
            raise RunnerError(f"angle={angle} needs context=egl")
        hints = {glfw.VISIBLE: glfw.FALSE}
        if angle or context == "egl":
            hints[glfw.CONTEXT_CREATION_API] = glfw.EGL_CONTEXT_API
        if request.api == "gles":
            hints[glfw.CLIENT_API] = glfw.OPENGL_ES_API
        else:
            hints[glfw.OPENGL_PROFILE] = glfw.OPENGL_CORE_PROFILE
            # macOS has no other core contexts, and GLFW 3.3 wants to be told so.
            hints[glfw.OPENGL_FORWARD_COMPAT] = forward == "yes" if forward else sys.platform == "darwin"
        return hints

    def _open_window(self, request: Request, advice: str) -> None:
        glfw = self._glfw
        for major, minor in request.versions():
            glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, major)
            glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, minor)
            self._window = glfw.create_window(16, 16, "glconform", None, None)
            if self._window:
                glfw.make_context_current(self._window)
                return
        tried = ", ".join(f"{major}.{minor}" for major, minor in request.versions())
        raise self._refusal(
            f"GLFW gives no {request.api} {request.tables.oldest} context (tried {tried})", advice
        )

    def _refusal(self, what: str, advice: str) -> RunnerError:
        _, cause = self._glfw.get_error()
        return RunnerError(f"{what}: {(cause or b'no reason given').decode(errors='replace')}. {advice}")

    def lookup(self, name: str) -> int | None:
        address: int | None = self._glfw.get_proc_address(name)
        return address

    def close(self) -> None:
        self._glfw.destroy_window(self._window)


class _SecondWindow:
    """The hints that made the first are still in force."""

    def __init__(self, glfw: Any, first: Any) -> None:
        self._glfw, self._first, self._second = glfw, first, None

    def create(self) -> bool:
        self._second = self._glfw.create_window(16, 16, "glconform", None, self._first)
        return bool(self._second)

    def make_current(self, second: bool) -> None:
        self._glfw.make_context_current(self._second if second else self._first)

    def destroy(self) -> None:
        self._glfw.destroy_window(self._second)
