"""Commands that move texels into, out of and between existing images."""

from __future__ import annotations

import numpy as np

from glconform.runners.model import conversions
from glconform.runners.model.client_memory import Memory, Pixels
from glconform.runners.model.codecs import Blocks, encode
from glconform.runners.model.context import CUBE_FACES, Commands, Context, records_errors
from glconform.runners.model.errors import require
from glconform.runners.model.formats import is_color, kind_of
from glconform.runners.model.pipeline_freedoms import CLEAR_BYTE_SWAP
from glconform.runners.model.pixel_storage import Modes
from glconform.runners.model.pixels import copy_from_framebuffer, group_bytes, read_source, texels_of, upload
from glconform.runners.model.readback import pixels_of
from glconform.runners.model.region_errors import Destination, RegionChecks
from glconform.runners.model.regions import Box, Region, whole_level
from glconform.runners.model.stores import UNDEFINED_BYTE
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Grid
from glconform.tables import Format
from glconform.tables.tokens import GL


def _clear(context: Context, region: Region, transfer: tuple[int, int], data: bytes | None) -> None:
    """§8.21."""
    if not region.image or region.box.is_empty:
        return
    format = region.image.format
    size = group_bytes(context, format, transfer)
    pixel = np.frombuffer(bytes(size) if data is None else data, np.uint8, size)
    if context.choice(CLEAR_BYTE_SWAP) == "applied":
        pixel = Modes(context.pixel_modes, "UNPACK", has_images=False).swapped(pixel, transfer[1])
    region.fill(texels_of(context, format, transfer, pixel))


def _compress(region: Region) -> None:
    """The encoding is the driver's own (§8.5), so a case can expect nothing of these blocks."""
    region.in_whole_blocks(outwards=True).fill(UNDEFINED_BYTE)


def _format_of_transfer(context: Context, transfer: tuple[int, int]) -> Format | None:
    """One whose texels are laid out like these pixels."""
    formats = context.tables.formats.values()
    return next((each for each in formats if (each.pixel_format, each.pixel_type) == transfer), None)


class TransferCommands(Commands):
    @property
    def _checks(self) -> RegionChecks:
        return RegionChecks(self.context)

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
        destination = self._bound(3, target, level, (x, y, z), (width, height, depth))
        self._write_blocks(destination, format, size, data)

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

    @records_errors
    def glClearTexImage(self, name: int, level: int, format: int, type: int, data: bytes | None) -> None:
        _clear(self.context, self._checks.clear(name, level, None, format), (format, type), data)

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
        region = self._checks.clear(name, level, Box((x, y, z), (width, height, depth)), format)
        _clear(self.context, region, (format, type), data)

    def glGetTexImage(self, target: int, level: int, format: int, type: int, out: Pixels) -> None:
        self._read(self._bound_image(target, level), (format, type), out)

    def glGetTextureImage(
        self, name: int, level: int, format: int, type: int, size: int, out: Pixels
    ) -> None:
        self._read(whole_level(self.context.textures[name], level), (format, type), out, size)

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
        out: Pixels,
    ) -> None:
        box = Box((x, y, z), (width, height, depth))
        layout = _format_of_transfer(self.context, (format, type))
        memory = self._packed(self.context.textures.objects.get(name), out, size)
        needed = memory.needed((depth, height, width, layout.bytes if layout else 0))
        region = self._checks.read(name, level, box, needed, size)
        if not box.is_empty:
            self._read(region, (format, type), out, size)

    def glGetCompressedTexImage(self, target: int, level: int, out: Pixels) -> None:
        self._read_blocks(self._bound_image(target, level), out)

    def glGetCompressedTextureImage(self, name: int, level: int, size: int, out: Pixels) -> None:
        self._read_blocks(whole_level(self.context.textures[name], level), out, size)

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
        out: Pixels,
    ) -> None:
        region = self._checks.compressed_read(name, level, Box((x, y, z), (width, height, depth)), size)
        if not region.box.is_empty:
            self._read_blocks(region, out, size)

    def _bound(self, dimensions: int, target: int, level: int, offset: Grid, extent: Grid) -> Destination:
        binding, face = self.context.image_targets.get(target, (GL.NONE, 0))
        x, y, z = offset
        box = Box((x, y, z + face), extent)
        return Destination(dimensions, target, self.context.bound_textures.get(binding), level, box)

    def _named(self, dimensions: int, name: int, level: int, offset: Grid, extent: Grid) -> Destination:
        return Destination(
            dimensions, None, self.context.textures.objects.get(name), level, Box(offset, extent)
        )

    def _bound_image(self, target: int, level: int) -> Region:
        texture, face = self.context.texture_and_face(target)
        region = whole_level(texture, level)
        width, height, _ = region.box.extent
        return region._replace(box=Box((0, 0, face), (width, height, 1))) if target in CUBE_FACES else region

    def _packed(self, texture: Texture | None, out: Pixels, size: int | None = None) -> Memory:
        """§8.11.4. Only by its name, which comes with a `size`, is a cube map read as six images."""
        has_images = texture is not None and (
            texture.target.dimensions == 3 or (texture.target.cube and size is not None)
        )
        return Memory(self.context, "PACK", out, has_images=has_images, limit=size)

    def _write(self, destination: Destination, transfer: tuple[int, int], pixels: Pixels) -> None:
        region = self._checks.upload(destination)
        if not region.image or region.box.is_empty:
            return
        if region.image.format.family:
            require(
                not self.context.es or transfer[0] == region.image.format.base, "not the format's own base"
            )
            _compress(region)
        else:
            memory = Memory(self.context, "UNPACK", pixels, has_images=destination.dimensions == 3)
            upload(self.context, region.image.format, transfer, memory, region.writable())

    def _write_blocks(self, destination: Destination, format: int, size: int, data: Pixels) -> None:
        region = self._checks.compressed_upload(destination, format, size)
        if not region.box.is_empty:
            memory = Memory(self.context, "UNPACK", data, has_images=destination.dimensions == 3)
            out = region.writable()
            out[...] = memory.read_blocks(out.shape, region.defined_image().format)

    def _copy(self, destination: Destination, x: int, y: int) -> None:
        region = self._checks.copy(destination)
        if not region.image or region.box.is_empty:
            return
        format = region.image.format
        if format.family:
            _compress(region)
            return
        source = read_source(self.context, format)
        assert source
        (xoffset, yoffset, zoffset), (width, height, _) = region.box
        left, bottom = max(x, 0), max(y, 0)
        extent = (min(x + width, source.size[0]) - left, min(y + height, source.size[1]) - bottom, 1)
        if extent != region.box.extent:
            region.fill(UNDEFINED_BYTE)  # pixels outside the framebuffer are undefined (§18.2.2)
        if min(extent) > 0:
            inside = region._replace(box=Box((xoffset + left - x, yoffset + bottom - y, zoffset), extent))
            copy_from_framebuffer(self.context, left, bottom, format, inside.writable())

    def _read(self, region: Region, transfer: tuple[int, int], out: Pixels, size: int | None = None) -> None:
        image = region.defined_image()
        require(not image.samples, "a multisample texture cannot be read back")
        if image.format.family:
            pixels = self._decompressed(region, image.format, transfer)
        else:
            pixels = pixels_of(self.context, image.format, region.blocks(), transfer)
        self._packed(region.texture, out, size).write_pixels(pixels, transfer[1])

    def _decompressed(self, region: Region, format: Format, transfer: tuple[int, int]) -> Blocks:
        layout = _format_of_transfer(self.context, transfer)
        require(layout and is_color(layout) and kind_of(layout) == "float", "the model lacks this conversion")
        assert layout
        around = region.in_whole_blocks(outwards=True)
        columns, rows, slices = (
            slice(start - first, start - first + length)
            for start, length, first in zip(*region.box, around.box.offset, strict=True)
        )
        values = conversions.load(self.context, format, around.blocks())[slices, rows, columns]
        return encode(layout, values, conversions.rounding(self.context))

    def _read_blocks(self, region: Region, out: Pixels, size: int | None = None) -> None:
        format = region.defined_image().format
        require(format.family, "the texture is not compressed")
        self._packed(region.texture, out, size).write_blocks(region.blocks(), format)
