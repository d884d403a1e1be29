"""Commands that move texels into, out of and between existing images."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from glconform.runners.model import conversions
from glconform.runners.model.codecs import Blocks
from glconform.runners.model.context import CUBE_FACES, Commands, Context, records_errors
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.pixels import (
    Pixels,
    copy_from_framebuffer,
    pack,
    read_framebuffer,
    require_own_transfer,
    unpack,
    upload,
)
from glconform.runners.model.readback import read_pixels
from glconform.runners.model.stores import Image, swap_1d_layers
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Buffer, Grid
from glconform.tables.tokens import GL


class Region(NamedTuple):
    image: Image
    blocks: Blocks


def _check_bounds(image: Image, offset: Grid, extent: Grid, error: int = GL.INVALID_VALUE) -> None:
    """§8.6, §8.11.4 and §18.3.2."""
    if any(
        start < 0 or start + length > size
        for start, length, size in zip(offset, extent, image.size, strict=True)
    ):
        raise GLError(error)


def _region(
    texture: Texture, level: int, offset: Grid, extent: Grid, error: int = GL.INVALID_VALUE
) -> Region:
    image = texture.image(level)
    offset, extent = swap_1d_layers(texture.target, offset), swap_1d_layers(texture.target, extent)
    _check_bounds(image, offset, extent, error)
    return Region(image, image.region(offset, extent))


def _whole(texture: Texture, level: int) -> Region:
    image = texture.image(level)
    return Region(image, image.blocks())


def _clear(context: Context, region: Region, transfer: tuple[int, int], data: bytes | None) -> None:
    """§8.21."""
    format = region.image.format
    require(not format.family, "a compressed texture cannot be cleared")
    require_own_transfer(format, transfer)
    texel = np.frombuffer(bytes(format.bytes) if data is None else data, np.uint8, format.bytes)
    region.blocks[...] = conversions.uploaded(context, format, texel)


class TransferCommands(Commands):
    @records_errors
    def glTexSubImage1D(
        self, target: int, level: int, x: int, width: int, format: int, type: int, pixels: Pixels
    ) -> None:
        self._write(self._bound(1, target, level, (x, 0, 0), (width, 1, 1)), (format, type), pixels)

    @records_errors
    def glTexSubImage2D(
        self,
        target: int,
        level: int,
        x: int,
        y: int,
        width: int,
        height: int,
        format: int,
        type: int,
        pixels: Pixels,
    ) -> None:
        self._write(self._bound(2, target, level, (x, y, 0), (width, height, 1)), (format, type), pixels)

    @records_errors
    def glTexSubImage3D(
        self,
        target: int,
        level: int,
        x: int,
        y: int,
        z: int,
        width: int,
        height: int,
        depth: int,
        format: int,
        type: int,
        pixels: Pixels,
    ) -> None:
        self._write(self._bound(3, target, level, (x, y, z), (width, height, depth)), (format, type), pixels)

    @records_errors
    def glTextureSubImage1D(
        self, name: int, level: int, x: int, width: int, format: int, type: int, pixels: Pixels
    ) -> None:
        self._write(self._named(1, name, level, (x, 0, 0), (width, 1, 1)), (format, type), pixels)

    @records_errors
    def glTextureSubImage2D(
        self,
        name: int,
        level: int,
        x: int,
        y: int,
        width: int,
        height: int,
        format: int,
        type: int,
        pixels: Pixels,
    ) -> None:
        self._write(self._named(2, name, level, (x, y, 0), (width, height, 1)), (format, type), pixels)

    @records_errors
    def glTextureSubImage3D(
        self,
        name: int,
        level: int,
        x: int,
        y: int,
        z: int,
        width: int,
        height: int,
        depth: int,
        format: int,
        type: int,
        pixels: Pixels,
    ) -> None:
        self._write(self._named(3, name, level, (x, y, z), (width, height, depth)), (format, type), pixels)

    @records_errors
    def glCompressedTexSubImage2D(
        self,
        target: int,
        level: int,
        x: int,
        y: int,
        width: int,
        height: int,
        format: int,
        size: int,
        data: Pixels,
    ) -> None:
        self._write_blocks(self._bound(2, target, level, (x, y, 0), (width, height, 1)), format, size, data)

    @records_errors
    def glCompressedTexSubImage3D(
        self,
        target: int,
        level: int,
        x: int,
        y: int,
        z: int,
        width: int,
        height: int,
        depth: int,
        format: int,
        size: int,
        data: Pixels,
    ) -> None:
        region = self._bound(3, target, level, (x, y, z), (width, height, depth))
        self._write_blocks(region, format, size, data)

    @records_errors
    def glCompressedTextureSubImage2D(
        self,
        name: int,
        level: int,
        x: int,
        y: int,
        width: int,
        height: int,
        format: int,
        size: int,
        data: Pixels,
    ) -> None:
        self._write_blocks(self._named(2, name, level, (x, y, 0), (width, height, 1)), format, size, data)

    @records_errors
    def glCompressedTextureSubImage3D(
        self,
        name: int,
        level: int,
        x: int,
        y: int,
        z: int,
        width: int,
        height: int,
        depth: int,
        format: int,
        size: int,
        data: Pixels,
    ) -> None:
        self._write_blocks(self._named(3, name, level, (x, y, z), (width, height, depth)), format, size, data)

    @records_errors
    def glCopyTexSubImage1D(self, target: int, level: int, xoffset: int, x: int, y: int, width: int) -> None:
        self._copy(self._bound(1, target, level, (xoffset, 0, 0), (width, 1, 1)), x, y)

    @records_errors
    def glCopyTexSubImage2D(
        self, target: int, level: int, xoffset: int, yoffset: int, x: int, y: int, width: int, height: int
    ) -> None:
        self._copy(self._bound(2, target, level, (xoffset, yoffset, 0), (width, height, 1)), x, y)

    @records_errors
    def glCopyTexSubImage3D(
        self,
        target: int,
        level: int,
        xoffset: int,
        yoffset: int,
        zoffset: int,
        x: int,
        y: int,
        width: int,
        height: int,
    ) -> None:
        self._copy(self._bound(3, target, level, (xoffset, yoffset, zoffset), (width, height, 1)), x, y)

    @records_errors
    def glCopyTextureSubImage1D(
        self, name: int, level: int, xoffset: int, x: int, y: int, width: int
    ) -> None:
        self._copy(self._named(1, name, level, (xoffset, 0, 0), (width, 1, 1)), x, y)

    @records_errors
    def glCopyTextureSubImage2D(
        self, name: int, level: int, xoffset: int, yoffset: int, x: int, y: int, width: int, height: int
    ) -> None:
        self._copy(self._named(2, name, level, (xoffset, yoffset, 0), (width, height, 1)), x, y)

    @records_errors
    def glCopyTextureSubImage3D(
        self,
        name: int,
        level: int,
        xoffset: int,
        yoffset: int,
        zoffset: int,
        x: int,
        y: int,
        width: int,
        height: int,
    ) -> None:
        self._copy(self._named(3, name, level, (xoffset, yoffset, zoffset), (width, height, 1)), x, y)

    def glClearTexImage(self, name: int, level: int, format: int, type: int, data: bytes | None) -> None:
        _clear(self.context, _whole(self.context.textures[name], level), (format, type), data)

    @records_errors
    def glClearTexSubImage(
        self,
        name: int,
        level: int,
        x: int,
        y: int,
        z: int,
        width: int,
        height: int,
        depth: int,
        format: int,
        type: int,
        data: bytes | None,
    ) -> None:
        texture = self.context.textures[name]
        region = _region(texture, level, (x, y, z), (width, height, depth), GL.INVALID_OPERATION)
        _clear(self.context, region, (format, type), data)

    def glGetTexImage(self, target: int, level: int, format: int, type: int, out: Buffer) -> None:
        self._read(self._bound_image(target, level), (format, type), out)

    def glGetTextureImage(
        self, name: int, level: int, format: int, type: int, size: int, out: Buffer
    ) -> None:
        self._read(self._fitting(_whole(self.context.textures[name], level), size), (format, type), out)

    @records_errors
    def glGetTextureSubImage(
        self,
        name: int,
        level: int,
        x: int,
        y: int,
        z: int,
        width: int,
        height: int,
        depth: int,
        format: int,
        type: int,
        size: int,
        out: Buffer,
    ) -> None:
        region = _region(self.context.textures[name], level, (x, y, z), (width, height, depth))
        self._read(self._fitting(region, size), (format, type), out)

    def glGetCompressedTexImage(self, target: int, level: int, out: Buffer) -> None:
        self._read_blocks(self._bound_image(target, level), out)

    def glGetCompressedTextureImage(self, name: int, level: int, size: int, out: Buffer) -> None:
        self._read_blocks(self._fitting(_whole(self.context.textures[name], level), size), out)

    @records_errors
    def glGetCompressedTextureSubImage(
        self,
        name: int,
        level: int,
        x: int,
        y: int,
        z: int,
        width: int,
        height: int,
        depth: int,
        size: int,
        out: Buffer,
    ) -> None:
        region = _region(self.context.textures[name], level, (x, y, z), (width, height, depth))
        self._read_blocks(self._fitting(region, size), out)

    def glReadPixels(
        self, x: int, y: int, width: int, height: int, format: int, type: int, out: Buffer
    ) -> None:
        source, blocks = read_framebuffer(self.context, format, x, y, width, height)
        pack(self.context, read_pixels(self.context, source, blocks, (format, type)), out)

    def _bound(self, dimensions: int, target: int, level: int, offset: Grid, extent: Grid) -> Region:
        texture, face = self.context.texture_and_face(target)
        require(texture.target.dimensions == dimensions, "the command does not take this target")
        x, y, z = offset
        return _region(texture, level, (x, y, z + face), extent)

    def _named(self, dimensions: int, name: int, level: int, offset: Grid, extent: Grid) -> Region:
        """§8.6: by name, a cube map is a 3D image of six faces."""
        texture = self.context.textures[name]
        require(
            dimensions == (3 if texture.target.cube else texture.target.dimensions),
            "the command does not take this target",
        )
        return _region(texture, level, offset, extent)

    def _bound_image(self, target: int, level: int) -> Region:
        texture, face = self.context.texture_and_face(target)
        image, blocks = _whole(texture, level)
        return Region(image, blocks[face : face + 1] if target in CUBE_FACES else blocks)

    @staticmethod
    def _fitting(region: Region, size: int) -> Region:
        require(region.blocks.size <= size, "bufSize is too small")
        return region

    def _write(self, region: Region, transfer: tuple[int, int], pixels: Pixels) -> None:
        require(not region.image.samples, "a multisample texture takes no uploads")
        upload(self.context, region.image.format, transfer, pixels, region.blocks)

    def _write_blocks(self, region: Region, format: int, size: int, data: Pixels) -> None:
        require(region.image.format.family and format == region.image.format.token, "wrong compressed format")
        require(size == region.blocks.size, "wrong compressed size")
        unpack(self.context, data, region.blocks)

    def _copy(self, region: Region, x: int, y: int) -> None:
        require(not region.image.samples, "a multisample texture takes no copies from the framebuffer")
        copy_from_framebuffer(self.context, x, y, region.image.format, region.blocks)

    def _read(self, region: Region, transfer: tuple[int, int], out: Buffer) -> None:
        require(not region.image.samples, "a multisample texture cannot be read back")
        require_own_transfer(region.image.format, transfer)
        pack(self.context, conversions.downloaded(self.context, region.image.format, region.blocks), out)

    def _read_blocks(self, region: Region, out: Buffer) -> None:
        require(region.image.format.family, "the texture is not compressed")
        pack(self.context, region.blocks, out)
