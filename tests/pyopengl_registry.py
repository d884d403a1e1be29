"""Prints PyOpenGL's tokens and prototypes as JSON, for the core versions and the extensions given.

It is a script, so that importing PyOpenGL chooses no platform for the process that runs the tests.
"""

import ctypes
import importlib
import json
import sys

from OpenGL.constant import IntConstant

_GL = ["1_0", "1_1", "1_2", "1_3", "1_4", "1_5", "2_0", "2_1", "3_0", "3_1", "3_2", "3_3"]
_GL += [f"4_{minor}" for minor in range(7)]
_CORE = [f"GL.VERSION.GL_{version}" for version in _GL] + ["GLES2.VERSION.GLES2_2_0"]


def type_name(c_type):
    if c_type is None:
        return "void"
    is_scalar = isinstance(c_type, type) and issubclass(c_type, ctypes._SimpleCData)
    return (
        c_type.__name__
        if is_scalar and not issubclass(c_type, (ctypes.c_char_p, ctypes.c_void_p))
        else "pointer"
    )


def main(extensions):
    modules = _CORE + [f"{api}.{name.replace('_', '.', 1)}" for api in ("GL", "GLES2") for name in extensions]
    tokens, functions = {}, {}
    for name in modules:
        try:
            module = importlib.import_module(f"OpenGL.raw.{name}")
        except ModuleNotFoundError:
            continue  # an extension of the other API
        for key in dir(module):
            value = getattr(module, key)
            if isinstance(value, IntConstant):
                tokens[key.removeprefix("GL_")] = int(value)
            elif key.startswith("gl") and hasattr(value, "argtypes"):
                functions[key] = [type_name(c_type) for c_type in (value.restype, *value.argtypes)]
    json.dump({"tokens": tokens, "functions": functions}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1:])
