"""The calls that move texels between memory and a texture, for every target."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from math import prod
from typing import Any

from glconform.harness import families
from glconform.harness.fixtures import CUBE_FACES, size_arguments
from glconform.harness.texels.layouts import Texels
from glconform.harness.texels.stores import Alias, Box
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL

_BUFFER_OFFSET = 16  # a multiple of every texel's alignment


def new_buffer(size: int) -> Buffer:
    return (ctypes.c_ubyte * size)()


def part_of(buffer: Buffer, offset: int, size: int) -> Buffer:
    return (ctypes.c_ubyte * size).from_buffer(buffer, offset)


def byte_count(texture: Alias, box: Box) -> int:
    return prod(texture.blocks(box)) * texture.format.bytes


def box_arguments(texture: Alias, box: Box) -> tuple[int, ...]:
    """For the commands that take three offsets and sizes. They count the layers of a 1D array in y."""
    level, x, y, z, width, height, depth = box
    return (level, x, z, y, width, depth, height) if texture.target.texel_dimensions == 1 else box


def subjects(texture: Alias, box: Box, by_name: bool) -> Iterator[tuple[int, Box]]:
    """The first argument of each call that it takes to reach the box, with that call's part of it."""
    if by_name:
        yield texture.name, box
        return
    texture.bind()
    if texture.target.token == GL.TEXTURE_CUBE_MAP:
        yield from ((CUBE_FACES[one.z], one) for one in box.slices())
    else:
        yield texture.target.token, box


def offsets_and_sizes(texture: Alias, box: Box, by_name: bool) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """For the commands with a number of dimensions in their name. By name, a cube map has three."""
    if by_name and texture.target.cube:
        return box[1:4], box.size
    return size_arguments(texture.target, *box[1:4]), size_arguments(texture.target, *box.size)


def upload(
    texture: Alias, box: Box, texels: Texels, by_name: bool = False, from_buffer: bool = False
) -> None:
    gl, format, data = texture.gl, texture.format, texels.tobytes()
    if from_buffer:
        gl.glBindBuffer(GL.PIXEL_UNPACK_BUFFER, gl.generate("glGenBuffers", "glDeleteBuffers"))
        padded = bytes(_BUFFER_OFFSET) + data
        gl.call("glBufferData", GL.PIXEL_UNPACK_BUFFER, len(padded), padded, GL.STATIC_DRAW)
    start = 0
    try:
        for subject, part in subjects(texture, box, by_name):
            offsets, sizes = offsets_and_sizes(texture, part, by_name)
            size = byte_count(texture, part)
            how = (format.token, size) if format.family else (format.pixel_format, format.pixel_type)
            pixels: Any = _BUFFER_OFFSET + start if from_buffer else data[start : start + size]
            function = (families.COMPRESSED_SUB_IMAGE if format.family else families.SUB_IMAGE)[len(sizes)][
                by_name
            ]
            texture.call(function, subject, box.level, *offsets, *sizes, *how, pixels)
            start += size
    finally:
        if from_buffer:
            gl.glBindBuffer(GL.PIXEL_UNPACK_BUFFER, 0)


def download(texture: Alias, box: Box, out: Buffer, by_name: bool = False, part: bool = False) -> None:
    """Without `part`, the box is a whole level."""
    format, start = texture.format, 0
    how = () if format.family else (format.pixel_format, format.pixel_type)
    if part:
        function = "glGetCompressedTextureSubImage" if format.family else "glGetTextureSubImage"
    else:
        function = (families.GET_COMPRESSED_IMAGE if format.family else families.GET_IMAGE)[by_name]
    for subject, piece in subjects(texture, box, by_name):
        size = byte_count(texture, piece)
        where = box_arguments(texture, piece) if part else (box.level,)
        texture.call(function, subject, *where, *how, *[size] * by_name, part_of(out, start, size))
        start += size
