"""A runner plugin whose context breaks in the case that makes a view in RG8, and stays broken.

    fault=NAME     how it breaks; see `_broken_call`
    at=FUNCTION    the call that breaks it: the view's, or the next of this function after it
    at=open        it is broken from the start
    at=idle        it breaks as soon as the file `break` appears, which it then removes
    at=always:F    every call of the function F breaks it
    format=NAME    in place of RG8, or `any`
    once=yes       only the first time, across all processes
    over=egl       a real driver in place of the model
    later=TEXT     the renderer of every process but the first

In the current folder each process leaves worker-PID, and `touched` if it calls a driver that has crashed.
"""

import os
from pathlib import Path

from saboteur import first_time, strike

from glconform.runners.opening import open_driver
from glconform.tables.tokens import GL

CONTEXT_LOST, GUILTY, INNOCENT = 0x0507, 0x8253, 0x8254
_FAULTS_OF_WINDOWS = {
    "violation": "exception: access violation reading 0x0000000000000008",
    "overflow": "exception: stack overflow",
}


class Context:
    def __init__(self, request):
        self._options = options = request.options
        self._driver = open_driver(options.get("over", "model"), request._replace(options={}))
        if self._driver.is_model:
            self.probes = self._driver.probes
        self._fault, self._at = options.get("fault"), options.get("at", "glTextureView")
        self._format = request.tables.tokens.get(options.get("format", "RG8"))
        self._renderer = options["later"] if "later" in options and not first_time() else None
        self._is_armed, self._is_broken = False, self._at == "open"
        self._errors = {"lost_once": [CONTEXT_LOST], "memory": [GL.OUT_OF_MEMORY]}.get(self._fault, [])

    def lookup(self, name):
        real = (lambda: 0) if name.startswith("glGetGraphicsResetStatus") else self._driver.function(name)
        return real and (lambda *arguments: self._call(name, real, arguments))

    def _call(self, name, real, arguments):
        if self._is_broken and self._fault in _FAULTS_OF_WINDOWS:
            Path("touched").touch()
        self._is_armed |= name.startswith("glTextureView") and self._format in (None, arguments[3])
        if self._at == "idle" and Path("break").exists():
            Path("break").unlink()
            self._is_broken = True
        if not self._is_broken and (
            (self._is_armed and name.startswith(self._at)) or self._at == f"always:{name}"
        ):
            self._is_armed = False
            self._is_broken = "once" not in self._options or first_time()
        if self._is_broken:
            return self._broken_call(name, real, arguments)
        if self._renderer and (name, arguments) == ("glGetString", (GL.RENDERER,)):
            return self._renderer.encode()
        return real(*arguments)

    def _broken_call(self, name, real, arguments):
        match self._fault:
            case "lost":
                return CONTEXT_LOST if name == "glGetError" else 0
            case "stuck":
                return GL.INVALID_OPERATION if name == "glGetError" else 0
            case "guilty" | "innocent" if name.startswith("glGetGraphicsResetStatus"):
                return GUILTY if self._fault == "guilty" else INNOCENT
            case "lost_once" | "memory" if name == "glGetError" and self._errors:
                return self._errors.pop()
            case "lost_once" | "memory" | "guilty" | "innocent":  # it seems well, but makes no more views
                return None if name.startswith("glTextureView") else real(*arguments)
            case "violation" | "overflow":
                raise OSError(_FAULTS_OF_WINDOWS[self._fault])
            case "illegal":
                error = OSError("Windows Error 0xc000001d")
                error.winerror = -0x3FFFFFE3
                raise error
            case "hangup":
                raise BrokenPipeError("the simulator has gone")
            case "raise":
                raise ValueError("the simulator is confused")
            case "blind" | "segfault" | "hang":  # all is well until pixels are read
                return strike(self._fault) if name == "glReadPixels" else real(*arguments)
            case "silent":
                return 0

    def close(self):
        if self._is_broken:
            Path("touched").touch()
        self._driver.close()


def open_context(request):
    Path(f"worker-{os.getpid()}").touch()
    return Context(request)
