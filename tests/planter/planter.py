"""A runner plugin that is the live EGL driver with one bug planted in every view: `bug=NAME`."""

import ctypes

from glconform.runners import egl
from glconform.runners.live import bind
from glconform.specs.tokens import GL

ALL_THE_REST = 0xFFFF


class Context:
    def __init__(self, request):
        self._bug = request.options["bug"]
        self._tables = request.tables
        self._driver = egl.open_context(request._replace(options={}))
        self.close = self._driver.close

    def _real(self, name, function):
        return bind(self._driver.lookup(name), self._tables.functions[function])

    def lookup(self, name):
        if name.startswith("glTextureView"):
            real = self._real(name, "glTextureView")
            return lambda *arguments: real(*self._bugged(*arguments))
        return self._driver.lookup(name)

    def _format_of(self, texture, target):
        """Leaves the original bound, which is no matter: the suite binds a texture before each use."""
        value = (ctypes.c_int * 1)()
        self._real("glBindTexture", "glBindTexture")(target, texture)
        query = self._real("glGetTexLevelParameteriv", "glGetTexLevelParameteriv")
        query(target, 0, GL.TEXTURE_INTERNAL_FORMAT, value)
        return value[0]

    def _bugged(self, name, target, original, format, minlevel, numlevels, minlayer, numlayers):
        match self._bug:
            case "level_offset":
                minlevel = 0
            case "layer_offset":
                minlayer = 0
            case "parent_format":
                format = self._format_of(original, GL.TEXTURE_2D_ARRAY)
            case "extent":
                numlevels = ALL_THE_REST
                numlayers = ALL_THE_REST if target == GL.TEXTURE_2D_ARRAY else numlayers
        return name, target, original, format, minlevel, numlevels, minlayer, numlayers


def open_context(request):
    return Context(request)
