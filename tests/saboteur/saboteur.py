"""A runner plugin that is the model with real faults planted in it.

    FORMAT=FAULT       strikes each view made with that format (R32F=segfault); for R8, each storage
    FORMAT=FAULT,once  strikes only the first time, across all processes
    gl=FAULT           strikes while the context opens; likewise gles
    gl=FAULT,later     spares the first process
    renderer=TEXT      is the name that the driver gives

In the current folder each process leaves the files worker-PID and closed-PID, and a hang leaves `hanging`.
"""

import ctypes
import os
import sys
import time
from pathlib import Path

from glconform.runners.model import open_model
from glconform.runners.protocol import RunnerError
from glconform.tables.tokens import GL

AWKWARD_TEXT = "</script><img src=x onerror=alert(1)> & \x1b[31m\x00 ]]>"
LEAKED = []


def strike(fault):
    match fault:
        case "segfault":
            ctypes.string_at(1)
        case "abort":
            print("Assertion failed", file=sys.stderr, flush=True)
            os.abort()
        case "exit":
            os._exit(0)
        case "hang":
            Path("hanging").touch()
            time.sleep(600)
        case "raise":
            raise ValueError(AWKWARD_TEXT)
        case "refuse":
            raise RunnerError("this device has no such API")
        case "leak":
            LEAKED.append(b"x" * 120_000_000)
            time.sleep(0.6)
        case "chatter":
            print("a word from the driver", flush=True)


def first_time():
    try:
        Path("struck").touch(exist_ok=False)
    except FileExistsError:
        return False
    return True


class Context:
    def __init__(self, request):
        self._model = open_model(request)
        self.probes = self._model.probes
        self._renderer = request.options.get("renderer", "saboteur")
        self._faults = {
            token: request.options[name]
            for name, token in request.tables.tokens.items()
            if name in request.options
        }

    def lookup(self, name):
        real = self._model.function(name)
        if name == "glGetString":
            return lambda token: self._renderer.encode() if token == GL.RENDERER else real(token)
        if name.startswith("glTextureView"):
            return self._sabotaged(real, 3)
        if name == "glTexStorage2D":
            sabotaged = self._sabotaged(real, 2)
            return lambda *arguments: (sabotaged if arguments[2] == GL.R8 else real)(*arguments)
        return real

    def _sabotaged(self, real, format_at):
        def call(*arguments):
            fault, _, once = self._faults.get(arguments[format_at], "").partition(",")
            if fault and (not once or first_time()):
                strike(fault)
                if fault == "error":
                    return self._model.function("glTexStorage2D")(0, 1, GL.R8, 1, 1)  # INVALID_ENUM
            return real(*arguments)

        return call

    def close(self):
        Path(f"closed-{os.getpid()}").touch()


def open_context(request):
    Path(f"worker-{os.getpid()}").touch()
    fault, _, later = request.options.get(request.api, "").partition(",")
    if not later or not first_time():
        strike(fault)
    return Context(request)
