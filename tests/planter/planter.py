"""A runner plugin that is the live EGL driver with one bug planted in every view: `bug=NAME`."""

from functools import partial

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
        if name in ("glTexStorage2D", "glTexStorage3D"):
            return partial(self._storage, self._real(name, name))
        return self._driver.lookup(name)

    def _storage(self, real, target, levels, format, *size):
        self._stored_format = format  # a case makes its view right after the store
        real(target, levels, format, *size)

    def _bugged(self, name, target, original, format, minlevel, numlevels, minlayer, numlayers):
        match self._bug:
            case "level_offset":
                minlevel = 0
            case "layer_offset":
                minlayer = 0
            case "parent_format":
                format = self._stored_format
            case "extent":
                numlevels = ALL_THE_REST
                numlayers = ALL_THE_REST if target == GL.TEXTURE_2D_ARRAY else numlayers
        return name, target, original, format, minlevel, numlevels, minlayer, numlayers


def open_context(request):
    return Context(request)
