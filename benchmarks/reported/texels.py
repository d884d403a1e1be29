"""Saves, restores and spoils texels. Only for armed faults, since it makes textures of its own.

All goes through CopyImageSubData, which no state of the pipeline affects.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager

from . import enums as e
from .formats import RAW
from .framebuffers import holding
from .objects import Attachment, Image, Rectangle, Texture
from .saved_state import bound_texture, tight_client_memory
from .shadow import Shadow

JUNK = 0x35  # in every byte, it is a finite number other than 0 and 1 in every format
_SAMPLES = 4  # the only count above 0 that llvmpipe has


def corner(attachment: Attachment, x: int = 0, y: int = 0) -> tuple[int, ...]:
    """One side of a CopyImageSubData. The texels of a deleted view are reached through its store."""
    texture = attachment.texture
    if texture.name:
        return texture.name, texture.target, attachment.level, x, y, attachment.layer
    return texture.root.name, texture.root.target, attachment.store_level, x, y, attachment.store_slices.start


def copy(shadow: Shadow, source: Attachment, destination: Attachment, area: Rectangle | None = None) -> None:
    x, y, width, height = area or destination.area
    slices = min(len(source.store_slices), len(destination.store_slices))
    shadow.gl.glCopyImageSubData(*corner(source, x, y), *corner(destination, x, y), width, height, slices)


def _new_array(shadow: Shadow, image: Image, is_multisampled: bool = False) -> Texture:
    gl, names = shadow.gl, (ctypes.c_uint * 1)()
    target = e.TEXTURE_2D_MULTISAMPLE_ARRAY if is_multisampled else e.TEXTURE_2D_ARRAY
    gl.glGenTextures(1, names)
    with bound_texture(shadow, target, names[0]):
        if is_multisampled:
            gl.glTexStorage3DMultisample(target, _SAMPLES, *image, True)
        else:
            gl.glTexStorage3D(target, 1, *image)
            for pname in (e.TEXTURE_MIN_FILTER, e.TEXTURE_MAG_FILTER):
                gl.glTexParameteri(target, pname, e.NEAREST)
    return Texture(names[0], target, {0: image})


def _upload(shadow: Shadow, array: Texture, data: bytes) -> None:
    format, *size = array.images[0]
    row = shadow.formats[format]
    with bound_texture(shadow, array.target, array.name), tight_client_memory(shadow.gl):
        shadow.gl.glTexSubImage3D(array.target, 0, 0, 0, 0, *size, row.pixel_format, row.pixel_type, data)


class Snapshot:
    """A copy of some texels, in an array texture of their own format or of a compatible one."""

    def __init__(self, shadow: Shadow, of: Attachment, format: int = 0) -> None:
        self._shadow, self.of = shadow, of
        image = of.image._replace(format=format or of.image.format, slices=len(of.store_slices))
        self.texture = _new_array(shadow, image, of.texture.is_multisampled)
        copy(shadow, of, self.texture.level(0))

    def __enter__(self) -> Snapshot:
        return self

    def __exit__(self, *_: object) -> None:
        self.delete()

    def restore(self, area: Rectangle | None = None) -> None:
        copy(self._shadow, self.texture.level(0), self.of, area)

    def fill(self, byte: int) -> None:
        """Not for multisampled texels, nor for a format that cannot be uploaded."""
        format, width, height, slices = self.texture.images[0]
        row = self._shadow.formats.get(format)
        if row and not row.family and not self.of.texture.is_multisampled:
            _upload(self._shadow, self.texture, bytes([byte]) * (row.bytes * width * height * slices))

    def delete(self) -> None:
        self._shadow.gl.glDeleteTextures(1, (ctypes.c_uint * 1)(self.texture.name))


def spoil(shadow: Shadow, attachment: Attachment, area: Rectangle | None = None, byte: int = JUNK) -> None:
    with Snapshot(shadow, attachment) as junk:
        junk.fill(byte)
        junk.restore(area)


@contextmanager
def kept(shadow: Shadow, attachments: Iterable[Attachment], area: Rectangle | None = None) -> Iterator[None]:
    """What is written to these in the meantime is lost."""
    with ExitStack() as stack:
        for attachment in attachments:
            stack.callback(stack.enter_context(Snapshot(shadow, attachment)).restore, area)
        yield


@contextmanager
def misread(shadow: Shadow, attachments: list[Attachment], byte: int = JUNK) -> Iterator[None]:
    """These hold junk in the meantime."""
    with kept(shadow, attachments):
        for attachment in attachments:
            spoil(shadow, attachment, byte=byte)
        yield


@contextmanager
def reading_junk(shadow: Shadow, like: Attachment) -> Iterator[None]:
    """The read framebuffer has junk in the place of this colour image."""
    with Snapshot(shadow, like) as junk:
        junk.fill(JUNK)
        with holding(shadow, e.READ_FRAMEBUFFER, e.COLOR_ATTACHMENT0, Attachment(junk.texture)):
            yield


def _key(attachment: Attachment) -> tuple[Texture, int, int]:
    return attachment.texture.root, attachment.store_level, attachment.store_slices.start


def remember(shadow: Shadow, attachment: Attachment) -> None:
    """Save the texels that a call is about to replace, for `revert` and `stale`."""
    if earlier := shadow.snapshots.pop(_key(attachment), None):
        earlier.delete()
    shadow.snapshots[_key(attachment)] = Snapshot(shadow, attachment)


def revert(shadow: Shadow, attachment: Attachment) -> None:
    if old := shadow.snapshots.get(_key(attachment)):
        old.restore()


@contextmanager
def stale(shadow: Shadow, attachments: list[Attachment]) -> Iterator[None]:
    """These hold their remembered texels in the meantime."""
    with kept(shadow, attachments):
        for attachment in attachments:
            revert(shadow, attachment)
        yield


def edit(
    shadow: Shadow,
    at: tuple[int, ...],
    size: tuple[int, int, int],
    texel: int,
    change: Callable[[bytes], bytes],
) -> None:
    """Change the bytes of a box of texels, each `texel` bytes long, from the corner `at`. Only in GL."""
    gl, raw = shadow.gl, shadow.formats[RAW[texel]]
    array = _new_array(shadow, Image(raw.token, *size))
    data = ctypes.create_string_buffer(texel * size[0] * size[1] * size[2])
    if not gl.error_of("glCopyImageSubData", *at, *corner(array.level(0)), *size):
        with tight_client_memory(gl):
            gl.glGetTextureImage(array.name, 0, raw.pixel_format, raw.pixel_type, len(data), data)
        if (changed := change(data.raw)) != data.raw:
            _upload(shadow, array, changed)
            gl.glCopyImageSubData(*corner(array.level(0)), *at, *size)
    gl.glDeleteTextures(1, (ctypes.c_uint * 1)(array.name))


def without_denormals(data: bytes, bits: int) -> bytes:
    """Of floats of 16 or 32 bits."""
    words = memoryview(bytearray(data)).cast("H" if bits == 16 else "I")
    exponent, sign = 0x7C00 if bits == 16 else 0x7F800000, 1 << (bits - 1)
    for index, word in enumerate(words):
        if not word & exponent:
            words[index] = word & sign
    return words.tobytes()
