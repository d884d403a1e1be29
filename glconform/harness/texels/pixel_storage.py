"""Transfers whose memory is not tightly packed, is a buffer object, or has another type than the texels."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from glconform.harness import families
from glconform.harness.session import Session
from glconform.harness.texels import framebuffers, observing, precision, reads, transfers
from glconform.harness.texels.expectations import Bits, Range
from glconform.harness.texels.stores import Alias, Box
from glconform.runners.protocol import Buffer
from glconform.tables.objects import Shape
from glconform.tables.tokens import GL

_BUFFER_OFFSET = 16
_FILLER = 0xA5
_WIDE_TRANSFERS = {
    "float": (GL.RGBA, GL.FLOAT),
    "int": (GL.RGBA_INTEGER, GL.INT),
    "uint": (GL.RGBA_INTEGER, GL.UNSIGNED_INT),
}


class Memory(NamedTuple):
    """Where one call has its texels."""

    modes: dict[str, int]  # by their names after PACK_ or UNPACK_
    offsets: NDArray[np.int64]  # by image, row, column and byte
    size: int  # to the end of the last texel, without the padding after it


def _memory(view: Alias, box: Box, dimensions: int, modes: str) -> Memory:
    """GL 4.6 §8.4.4.1, §8.5 and §8.7. Only an upload can be `overlapping`."""
    format, (images, rows, columns) = view.format, view.blocks(box)
    if view.target.texel_dimensions == 1:
        images, rows = 1, images
    width, height, depth = format.block
    alignment, length, skips, image_height = 1 if format.family else 8, columns, [0, 0, 0], rows
    if modes == "overlapping":
        alignment, length = 1, max(columns - 1, 1)
    elif modes == "padded":
        alignment, length = min(alignment, 4), columns + 3
        skips, image_height = [2, int(dimensions > 1), int(dimensions > 2)], rows + 2 * (dimensions > 2)
    given = {"ALIGNMENT": alignment}
    if modes == "swapped":
        given["SWAP_BYTES"] = True
    elif modes != "aligned":
        given |= {
            "ROW_LENGTH": length * width,
            "SKIP_PIXELS": skips[0] * width,
            "SKIP_ROWS": skips[1] * height,
        }
    if modes == "padded" and dimensions > 2:
        given |= {"IMAGE_HEIGHT": image_height * height, "SKIP_IMAGES": skips[2] * depth}
    if format.family:
        names = (f"COMPRESSED_BLOCK_{name}" for name in ("WIDTH", "HEIGHT", "DEPTH", "SIZE"))
        given |= dict(zip(names, (*format.block, format.bytes), strict=True))
    row_bytes = -(-length * format.bytes // alignment) * alignment
    z, y, x, byte = np.ogrid[:images, :rows, :columns, : format.bytes]
    if modes == "swapped":
        byte ^= (format.bytes if format.packed else format.bytes // len(format.bits)) - 1
    offsets = (
        ((z + skips[2]) * image_height + y + skips[1]) * row_bytes + (x + skips[0]) * format.bytes + byte
    )
    return Memory(given, offsets.reshape(*view.blocks(box), -1), int(offsets.max()) + 1)


@contextmanager
def _modes(gl: Session, direction: str, memory: Memory) -> Iterator[None]:
    pnames = {getattr(GL, f"{direction}_{name}"): value for name, value in memory.modes.items()}
    for pname, value in pnames.items():
        gl.glPixelStorei(pname, value)
    try:
        yield
    finally:
        for pname in pnames:
            gl.glPixelStorei(pname, int(pname in (GL.PACK_ALIGNMENT, GL.UNPACK_ALIGNMENT)))


@contextmanager
def _bound(gl: Session, target: int, buffer: int) -> Iterator[None]:
    gl.glBindBuffer(target, buffer)
    try:
        yield
    finally:
        gl.glBindBuffer(target, 0)


def _new_buffer(gl: Session, data: bytes) -> int:
    name = gl.generate("glGenBuffers", "glDeleteBuffers")
    with _bound(gl, GL.PIXEL_UNPACK_BUFFER, name):
        padded = bytes(_BUFFER_OFFSET) + data
        gl.call("glBufferData", GL.PIXEL_UNPACK_BUFFER, len(padded), padded, GL.STATIC_DRAW)
    return name


def _sub_image(
    texture: Alias, subject: int, box: Box, pixels: Any, transfer: tuple[int, int] | None = None
) -> None:
    format, (offsets, sizes) = texture.format, transfers.offsets_and_sizes(texture, box, by_name=False)
    own = (
        (format.token, transfers.byte_count(texture, box))
        if format.family
        else (format.pixel_format, format.pixel_type)
    )
    function = (families.COMPRESSED_SUB_IMAGE if format.family else families.SUB_IMAGE)[len(sizes)][0]
    texture.call(function, subject, box.level, *offsets, *sizes, *(transfer or own), pixels)


def stored_upload(view: Alias, modes: str = "padded", from_buffer: bool = False) -> None:
    gl = view.gl
    for subject, box in (
        one for part in view.parts() for one in transfers.subjects(view, part, by_name=False)
    ):
        memory = _memory(view, box, view.target.dimensions, modes)
        data = np.full(memory.size, _FILLER, np.uint8)
        data[memory.offsets] = view.new_texels(box)
        buffer = _new_buffer(gl, data.tobytes()) if from_buffer else 0
        with _modes(gl, "UNPACK", memory), _bound(gl, GL.PIXEL_UNPACK_BUFFER, buffer):
            _sub_image(view, subject, box, _BUFFER_OFFSET if buffer else data.tobytes())
        view.wrote(box, view.scene.as_uploaded(view, Bits.exactly(data[memory.offsets])))


def _each_read(view: Alias, command: str) -> Iterator[tuple[Box, int, tuple[Any, ...]]]:
    """Prepares each call in turn. Gives its box, its dimensions, and its function and first arguments."""
    if command == "download":
        function = (families.GET_COMPRESSED_IMAGE if view.format.family else families.GET_IMAGE)[0]
        for image in reads.whole_images(view, by_name=False):
            ((subject, box),) = transfers.subjects(view, image, by_name=False)
            yield box, view.target.dimensions, (function, subject, box.level)
        return
    for box in view.ends():
        framebuffers.attach(view, GL.READ_FRAMEBUFFER, box.level, box.z)
        with framebuffers.with_read_buffer(view, box.level):
            yield box, 2, ("glReadPixels", 0, 0, box.width, box.height)


def stored_read(
    view: Alias, command: str = "read_pixels", modes: str = "padded", to_buffer: bool = False
) -> None:
    gl, format = view.gl, view.format
    transfer = () if format.family else (format.pixel_format, format.pixel_type)
    decode = observing.as_transferred(view) if command == "download" else reads.as_read_in_own_transfer(view)
    for box, dimensions, call in _each_read(view, command):
        memory = _memory(view, box, dimensions, modes)
        out = transfers.new_buffer(memory.size)
        ctypes.memset(out, _FILLER, memory.size)
        buffer = _new_buffer(gl, bytes(out)) if to_buffer else 0
        with _modes(gl, "PACK", memory), _bound(gl, GL.PIXEL_PACK_BUFFER, buffer):
            view.call(*call, *transfer, _BUFFER_OFFSET if buffer else out)
        if buffer:
            _check_buffer(view, buffer, memory, decode(view.known(box)))
        else:
            _check_memory(view, box, out, memory, decode(view.known(box)))


def _check_memory(view: Alias, box: Box, out: Any, memory: Memory, texels: Bits) -> None:
    """The bytes between the texels must stay as they were."""
    expected = Bits.exactly(np.full((memory.size, 1), _FILLER, np.uint8))
    for whole, part in zip(expected, texels, strict=True):
        whole[memory.offsets, 0] = part
    what = f"the memory for level {box.level}, size {box.size} from {box[1:4]},"

    def explain() -> tuple[list[str], None]:
        found = expected.found_in(out)
        at = int(expected.wrong(found).argmax())
        places = np.argwhere(memory.offsets == at)
        place = (
            "lies between the texels" if not len(places) else "is of texel ({2}, {1}, {0})".format(*places[0])
        )
        modes = ", ".join(f"PACK_{name} {value}" for name, value in memory.modes.items())
        values = f"expected {expected.bits[at, 0]:02x}, got {found[at, 0]:02x}"
        return [f"in {what} byte {at} {place}: {values}", f"with {modes}"], None

    view.gl.verify(view.scene.rule, out, expected, what, explain)


def _check_buffer(view: Alias, buffer: int, memory: Memory, texels: Bits) -> None:
    """By an upload from it, which every version has. The layers of a 1D array are rows there."""
    images, rows, columns, _ = texels.bits.shape
    if view.target.texel_dimensions == 1:
        images, rows = 1, images
    width, height, _ = view.format.block
    shape = Shape(GL.TEXTURE_2D_ARRAY, 1, columns * width, rows * height, images)
    copy = view.scene.allocate("copy of the buffer", shape, view.format.token).holding_anything()
    with _modes(view.gl, "UNPACK", memory), _bound(view.gl, GL.PIXEL_UNPACK_BUFFER, buffer):
        _sub_image(copy, GL.TEXTURE_2D_ARRAY, copy.level(0), _BUFFER_OFFSET)
    uploaded = Bits(*(array.reshape(images, rows, columns, -1) for array in texels))
    copy.wrote(
        copy.level(0),
        uploaded
        if view.format.family
        else precision.transferred(copy.layout, uploaded, view.scene.tolerances),
    )
    observing.check_store(copy.store)


def converted_upload(view: Alias, command: str = "upload") -> None:
    """From four words for each texel, which the driver converts to the view's format."""
    layout, transfer = view.layout, _WIDE_TRANSFERS[precision.kind_of(view.layout)]
    for part in view.parts():
        if command == "clear":
            color = framebuffers.telling_colors(view, 1)
            words = framebuffers.shader_words(layout, color.bits)
            view.call("glClearTexSubImage", view.name, *transfers.box_arguments(view, part), *transfer, words)
            view.wrote(part, color)
            continue
        for subject, box in transfers.subjects(view, part, by_name=False):
            texels = view.new_texels(box)
            _sub_image(view, subject, box, framebuffers.shader_words(layout, texels), transfer)
            view.wrote(box, precision.converted(layout, Bits.exactly(texels), view.scene.tolerances))


def converted_read(view: Alias, command: str = "read_pixels") -> None:
    for box, _, call in _each_read(view, command):
        out = observing.cells_for(box)
        view.call(*call, *_WIDE_TRANSFERS[precision.kind_of(view.layout)], out)
        observing.compare(view, box, out, observing.as_shader_reads(view, decode_srgb=False))


def one_aspect_read(view: Alias, command: str = "read_pixels", buffer: str = "depth") -> None:
    """Only the `depth`, as floats, or only the `stencil`, as bytes."""
    is_stencil = buffer == "stencil"
    *transfer, word = (
        (GL.STENCIL_INDEX, GL.UNSIGNED_BYTE, "u1") if is_stencil else (GL.DEPTH_COMPONENT, GL.FLOAT, "f4")
    )
    for box, _, call in _each_read(view, command):
        low, high, _ = observing.as_shader_reads(view, stencil=is_stencil)(view.known(box))
        expected = Range(low[..., :1], high[..., :1], word)
        out = transfers.new_buffer(expected.low.size * np.dtype(word).itemsize)
        view.call(*call, *transfer, out)
        what = f"the {buffer} of level {box.level} of the view, size {box.size} from {box[1:4]},"
        view.gl.verify(view.scene.rule, out, expected, what, partial(_first_wrong_value, what, expected, out))


def _first_wrong_value(what: str, expected: Range, out: Buffer) -> tuple[list[str], None]:
    found = expected.found_in(out)
    z, y, x = np.argwhere(expected.wrong(found))[0]
    values = f"expected about {expected.typical()[z, y, x, 0]:.6g}, got {found[z, y, x, 0]:.6g}"
    return [f"in {what} texel ({x}, {y}, {z}) is wrong: {values}"], None
