"""The optional parts of the egl runner: a second context, and EGL images."""

from __future__ import annotations

from collections.abc import Callable, Container
from ctypes import c_uint, c_void_p

from glconform.runners.egl_library import EglLibrary, attribute_list
from glconform.runners.native import prototype
from glconform.tables.tokens import GL

_PRESERVED, _LEVEL, _ZOFFSET = 0x30D2, 0x30BC, 0x30BD
# By GL's token: EGL's, and the extension that has it.
IMAGE_SOURCES = {
    GL.TEXTURE_2D: (0x30B1, "EGL_KHR_gl_texture_2D_image"),
    GL.TEXTURE_3D: (0x30B2, "EGL_KHR_gl_texture_3D_image"),
    GL.RENDERBUFFER: (0x30B9, "EGL_KHR_gl_renderbuffer_image"),
    **{
        GL.TEXTURE_CUBE_MAP_POSITIVE_X + face: (0x30B3 + face, "EGL_KHR_gl_texture_cubemap_image")
        for face in range(6)
    },
}


def image_attributes(target: int, level: int, layer: int) -> list[int]:
    place = [_LEVEL, level] * (target != GL.RENDERBUFFER) + [_ZOFFSET, layer] * (target == GL.TEXTURE_3D)
    return [_PRESERVED, 1, *place]


class SecondContext:
    """The two take turns on one surface, if they need any."""

    def __init__(
        self, egl: EglLibrary, display: int, surface: int | None, first: int, create: Callable[[], int | None]
    ) -> None:
        self._egl, self._display, self._surface = egl, display, surface
        self._first, self._create = first, create
        self._second: int | None = None

    def create(self) -> bool:
        self._second = self._create()
        return bool(self._second)

    def make_current(self, second: bool) -> None:
        context = self._second if second else self._first
        if not self._egl.eglMakeCurrent(self._display, self._surface, self._surface, context):
            raise OSError(f"eglMakeCurrent fails with {self._egl.error()}")

    def destroy(self) -> None:
        self._egl.eglDestroyContext(self._display, self._second)


class Images:
    def __init__(self, egl: EglLibrary, display: int, extensions: Container[str]) -> None:
        self._egl, self._display, self._extensions = egl, display, extensions

    def create(self, target: int, name: int, level: int, layer: int) -> int | None:
        source, extension = IMAGE_SOURCES[target]
        if extension not in self._extensions or "EGL_KHR_image_base" not in self._extensions:
            return None
        signature = prototype(c_void_p, c_void_p, c_void_p, c_uint, c_void_p, c_void_p)
        create = signature(self._egl.eglGetProcAddress(b"eglCreateImageKHR"))
        attributes = attribute_list(image_attributes(target, level, layer))
        image: int | None = create(self._display, self._egl.eglGetCurrentContext(), source, name, attributes)
        return image

    def destroy(self, image: int) -> None:
        signature = prototype(c_uint, c_void_p, c_void_p)
        signature(self._egl.eglGetProcAddress(b"eglDestroyImageKHR"))(self._display, image)
