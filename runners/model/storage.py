"""Giving a texture its images: immutable with Tex*Storage* (§8.19), mutable with *TexImage* (§8.5)."""

from __future__ import annotations

from glconform.runners.model.client_memory import Memory, Pixels
from glconform.runners.model.context import CUBE_FACES, Commands, records_errors
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.formats import NULL_IMAGE, is_color
from glconform.runners.model.offerings import reported_bits
from glconform.runners.model.pixels import copy_from_framebuffer, upload
from glconform.runners.model.regions import Box, Region, whole_level
from glconform.runners.model.samples import allocated_count
from glconform.runners.model.stores import (
    Image,
    Store,
    byte_count,
    chain_length,
    minify,
    swap_1d_layers,
)
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Grid
from glconform.tables import Format, Target
from glconform.tables.tokens import GL

# What tells the commands of a family apart: how many size arguments they have, and whether samples.
Shape = tuple[int, bool]
# §8.5 lets an uncompressed format stand in for a generic compressed one.
# What TexImage* stores for a base format (§8.5.1). Of luminance and alpha, only the sizes are modelled.
_EFFECTIVE_FORMATS = {
    GL.RED: GL.R8,
    GL.RG: GL.RG8,
    GL.RGB: GL.RGB8,
    GL.RGBA: GL.RGBA8,
    GL.ALPHA: GL.R8,
    GL.LUMINANCE: GL.R8,
    GL.LUMINANCE_ALPHA: GL.RG8,
}
_GENERIC_FORMATS = {
    GL.COMPRESSED_RED: GL.R8,
    GL.COMPRESSED_RG: GL.RG8,
    GL.COMPRESSED_RGB: GL.RGB8,
    GL.COMPRESSED_RGBA: GL.RGBA8,
    GL.COMPRESSED_SRGB: GL.SRGB8,
    GL.COMPRESSED_SRGB_ALPHA: GL.SRGB8_ALPHA8,
}


def _shape(target: Target) -> Shape:
    return target.dimensions, target.multisample


def _grid(target: Target, arguments: tuple[int, ...]) -> Grid:
    """A command's width, height and depth as the size of an image."""
    width, height, depth = (*arguments, 1, 1)[:3]
    if target.token == GL.TEXTURE_CUBE_MAP:
        depth = 6
    return swap_1d_layers(target, (width, height, depth))


def _holds(target: Target, format: Format) -> bool:
    """§8.5 and §8.7."""
    if format.family:
        return bool(format.targets.get(target.token))
    return target.holds_depth or is_color(format)


class StorageCommands(Commands):
    @records_errors
    def glTexStorage1D(self, target: int, levels: int, internalformat: int, width: int) -> None:
        self._allocate(self._bound(target, (1, False)), internalformat, (width,), levels)

    @records_errors
    def glTexStorage2D(self, target: int, levels: int, internalformat: int, width: int, height: int) -> None:
        self._allocate(self._bound(target, (2, False)), internalformat, (width, height), levels)

    @records_errors
    def glTexStorage3D(
        self, target: int, levels: int, internalformat: int, width: int, height: int, depth: int
    ) -> None:
        self._allocate(self._bound(target, (3, False)), internalformat, (width, height, depth), levels)

    @records_errors
    def glTexStorage2DMultisample(
        self, target: int, samples: int, internalformat: int, width: int, height: int, fixed: int
    ) -> None:
        self._allocate(self._bound(target, (2, True)), internalformat, (width, height), 1, samples, fixed)

    @records_errors
    def glTexStorage3DMultisample(
        self, target: int, samples: int, internalformat: int, width: int, height: int, depth: int, fixed: int
    ) -> None:
        found = self._bound(target, (3, True))
        self._allocate(found, internalformat, (width, height, depth), 1, samples, fixed)

    @records_errors
    def glTextureStorage1D(self, name: int, levels: int, internalformat: int, width: int) -> None:
        self._allocate(self._named(name, (1, False)), internalformat, (width,), levels)

    @records_errors
    def glTextureStorage2D(
        self, name: int, levels: int, internalformat: int, width: int, height: int
    ) -> None:
        self._allocate(self._named(name, (2, False)), internalformat, (width, height), levels)

    @records_errors
    def glTextureStorage3D(
        self, name: int, levels: int, internalformat: int, width: int, height: int, depth: int
    ) -> None:
        self._allocate(self._named(name, (3, False)), internalformat, (width, height, depth), levels)

    @records_errors
    def glTextureStorage2DMultisample(
        self, name: int, samples: int, internalformat: int, width: int, height: int, fixed: int
    ) -> None:
        self._allocate(self._named(name, (2, True)), internalformat, (width, height), 1, samples, fixed)

    @records_errors
    def glTextureStorage3DMultisample(
        self, name: int, samples: int, internalformat: int, width: int, height: int, depth: int, fixed: int
    ) -> None:
        found = self._named(name, (3, True))
        self._allocate(found, internalformat, (width, height, depth), 1, samples, fixed)

    # These two give the texture, if the command can act on it, and the errors so far.

    def _bound(self, target: int, shape: Shape) -> tuple[Texture | None, list[int]]:
        texture = self.context.bound_textures.get(target)
        if not texture or _shape(texture.target) != shape:
            return None, [GL.INVALID_ENUM]
        return texture, [] if texture.name or texture.proxy else [GL.INVALID_OPERATION]

    def _named(self, name: int, shape: Shape) -> tuple[Texture | None, list[int]]:
        texture = self.context.textures.objects.get(name)
        if texture and _shape(texture.target) == shape:
            return texture, []
        is_1d = texture and shape[0] == 1
        return None, [self.context.dialect.named_1d_target_error if is_1d else GL.INVALID_OPERATION]

    def _allocate(
        self,
        found: tuple[Texture | None, list[int]],
        internalformat: int,
        arguments: tuple[int, ...],
        levels: int,
        samples: int | None = None,
        fixed: int = True,
    ) -> None:
        (texture, errors), context, dialect = found, self.context, self.context.dialect
        format = self._storage_format(internalformat, samples is not None, errors)
        is_empty = min(levels, *arguments) < 1
        if is_empty or (samples is not None and samples < dialect.least_samples):
            errors.append(GL.INVALID_VALUE)
        is_supported = True
        if texture:
            target, size = texture.target, _grid(texture.target, arguments)
            # §8.5.3 names the proxy in this error, but not in the one for a plain cube map.
            if target.cube and target.array and (size[0] != size[1] or size[2] % 6):
                errors.append(GL.INVALID_VALUE)
            if texture.immutable or (not is_empty and levels > chain_length(target, size)):
                errors.append(GL.INVALID_OPERATION)
            if format and not _holds(target, format):
                errors.append(self._target_error(target, format))
            # What "would not be supported" (§8.22) clears a proxy instead.
            for error, is_error_of_proxy in self._refusals(target, format, size, levels, samples or 0):
                is_supported = False
                if is_error_of_proxy or not texture.proxy:
                    errors.append(error)
        context.refuse(errors)
        assert texture and format

        sizes = [minify(target, size, level) for level in range(levels)]
        layers = size[2] if target.array or target.cube else 1
        if is_supported and dialect.memory and byte_count(format, sizes, samples or 0) > dialect.memory:
            is_supported = False
            if not texture.proxy:
                if dialect.freezes_without_memory:
                    texture.drop_images()
                    texture.freeze(levels, 0, 0, layers)
                raise GLError(GL.OUT_OF_MEMORY)
        texture.drop_images()
        if texture.proxy:
            texture.null_image = NULL_IMAGE
        if not is_supported:
            shown = {"initial": GL.RGBA, "zero": 0, "requested": internalformat}[dialect.cleared_proxy_format]
            texture.null_image = NULL_IMAGE | {GL.TEXTURE_INTERNAL_FORMAT: shown}
            return
        samples, is_conformant = self._allocated_samples(target, format, samples or 0)
        store, bits = (
            Store(format, sizes, samples, context.share_group),
            reported_bits(format, context.profile),
        )
        for level in range(levels):
            image = Image(
                target, format, sizes[level], store, level, 0, samples, bool(fixed), bits, is_conformant
            )
            texture.set_image(level, image)
        if not texture.proxy:
            texture.freeze(levels, 0, 0, layers)

    def _storage_format(self, token: int, is_multisample: bool, errors: list[int]) -> Format | None:
        dialect, format = self.context.dialect, self.context.formats.get(token)
        if token in dialect.unsized_formats:
            errors.append(GL.INVALID_ENUM)
        elif is_multisample:
            if format and format.renderable:
                return format
            errors.append(dialect.multisample_format_error)
        elif format:
            return format
        elif token not in _GENERIC_FORMATS or self.context.es:
            errors += dialect.unknown_format_errors
        elif dialect.takes_generic_formats:
            return self.context.formats[_GENERIC_FORMATS[token]]
        else:
            errors.append(GL.INVALID_ENUM)
        return None

    def _target_error(self, target: Target, format: Format) -> int:
        """For a format that the target does not hold (§8.5, §8.7, §8.19)."""
        dialect = self.context.dialect
        if target.token == GL.TEXTURE_RECTANGLE:
            is_open = not (dialect.names_compressed_rectangles and format.family in ("rgtc", "etc2"))
        else:
            is_open = target.dimensions == 1
        return dialect.compressed_target_error if format.family and is_open else GL.INVALID_OPERATION

    def _refusals(
        self, target: Target, format: Format | None, size: Grid, levels: int, samples: int
    ) -> list[tuple[int, bool]]:
        """The errors for a texture that the driver does not support, and whether a proxy gets each too."""
        dialect, limits, refusals = self.context.dialect, self.context.limits, []
        if not limits.admit(target, size):
            refusals.append((GL.INVALID_VALUE, False))
        if target.cube and size[0] != size[1]:
            refusals.append((GL.INVALID_VALUE, dialect.proxy_shape_is_error))
        if levels > 1 and not target.mipmaps:
            refusals.append((dialect.rectangle_levels_error, dialect.proxy_shape_is_error))
        if target.multisample:
            counts = self.context.profile.sample_counts[target.name].get(format.name) if format else None
            if counts is not None and max(samples, 1) > max(counts, default=0):
                refusals.append((GL.INVALID_OPERATION, dialect.proxy_samples_is_error))
            if dialect.checks_max_samples and samples > limits.samples:
                refusals.append((GL.INVALID_VALUE, dialect.proxy_samples_is_error))
        return refusals

    def _allocated_samples(self, target: Target, format: Format, samples: int) -> tuple[int, bool]:
        """§8.8: the count that a request gets, and whether it is conformant. Zero is single-sample."""
        if not target.multisample:
            return 0, True
        return allocated_count(self.context.profile, self.context.dialect, target.name, format, samples)

    @records_errors
    def glTexImage1D(
        self,
        target: int,
        level: int,
        internalformat: int,
        width: int,
        border: int,
        format: int,
        type: int,
        pixels: Pixels,
    ) -> None:
        self._upload(target, level, internalformat, (width,), border, (format, type), pixels)

    @records_errors
    def glTexImage2D(
        self,
        target: int,
        level: int,
        internalformat: int,
        width: int,
        height: int,
        border: int,
        format: int,
        type: int,
        pixels: Pixels,
    ) -> None:
        self._upload(target, level, internalformat, (width, height), border, (format, type), pixels)

    @records_errors
    def glTexImage3D(
        self,
        target: int,
        level: int,
        internalformat: int,
        width: int,
        height: int,
        depth: int,
        border: int,
        format: int,
        type: int,
        pixels: Pixels,
    ) -> None:
        self._upload(target, level, internalformat, (width, height, depth), border, (format, type), pixels)

    @records_errors
    def glCompressedTexImage2D(
        self,
        target: int,
        level: int,
        internalformat: int,
        width: int,
        height: int,
        border: int,
        size: int,
        data: Pixels,
    ) -> None:
        self._upload_compressed(target, level, internalformat, (width, height), border, size, data)

    @records_errors
    def glCompressedTexImage3D(
        self,
        target: int,
        level: int,
        internalformat: int,
        width: int,
        height: int,
        depth: int,
        border: int,
        size: int,
        data: Pixels,
    ) -> None:
        self._upload_compressed(target, level, internalformat, (width, height, depth), border, size, data)

    @records_errors
    def glCopyTexImage1D(
        self, target: int, level: int, internalformat: int, x: int, y: int, width: int, border: int
    ) -> None:
        self.context.refuse(self.context.completeness_errors(self.context.read_framebuffer))
        region = self._specify(target, level, internalformat, (width,), border)
        copy_from_framebuffer(self.context, x, y, region.defined_image().format, region.writable())

    @records_errors
    def glCopyTexImage2D(
        self,
        target: int,
        level: int,
        internalformat: int,
        x: int,
        y: int,
        width: int,
        height: int,
        border: int,
    ) -> None:
        self.context.refuse(self.context.completeness_errors(self.context.read_framebuffer))
        region = self._specify(target, level, internalformat, (width, height), border)
        copy_from_framebuffer(self.context, x, y, region.defined_image().format, region.writable())

    @records_errors
    def glTexImage2DMultisample(
        self, target: int, samples: int, internalformat: int, width: int, height: int, fixed: int
    ) -> None:
        self._specify(target, 0, internalformat, (width, height), 0, samples, fixed)

    @records_errors
    def glTexImage3DMultisample(
        self, target: int, samples: int, internalformat: int, width: int, height: int, depth: int, fixed: int
    ) -> None:
        self._specify(target, 0, internalformat, (width, height, depth), 0, samples, fixed)

    def _upload(
        self,
        target: int,
        level: int,
        internalformat: int,
        arguments: tuple[int, ...],
        border: int,
        transfer: tuple[int, int],
        pixels: Pixels,
    ) -> None:
        region = self._specify(target, level, internalformat, arguments, border)
        memory = Memory(self.context, "UNPACK", pixels, has_images=len(arguments) == 3)
        if not (memory.is_null or region.texture.proxy):
            upload(self.context, region.defined_image().format, transfer, memory, region.writable())

    def _upload_compressed(
        self,
        target: int,
        level: int,
        internalformat: int,
        arguments: tuple[int, ...],
        border: int,
        size: int,
        data: Pixels,
    ) -> None:
        region = self._specify(target, level, internalformat, arguments, border)
        image, memory = (
            region.defined_image(),
            Memory(self.context, "UNPACK", data, has_images=len(arguments) == 3),
        )
        require(size == image.parameters.get(GL.TEXTURE_COMPRESSED_IMAGE_SIZE), "wrong compressed size")
        if not (memory.is_null or region.texture.proxy):
            out = region.writable()
            out[...] = memory.read_blocks(out.shape, image.format)

    def _specify(
        self,
        image_target: int,
        level: int,
        internalformat: int,
        arguments: tuple[int, ...],
        border: int,
        samples: int = 0,
        fixed: int = True,
    ) -> Region:
        """Define a mutable image, and return the part that was specified."""
        texture, face = self.context.texture_and_face(image_target)
        if texture.immutable:
            raise GLError(GL.INVALID_OPERATION)  # §8.19.1
        if internalformat == GL.BGRA_EXT and self.context.es:
            internalformat = GL.BGRA8_EXT  # EXT_texture_format_BGRA8888 gives both the same bits
        internalformat = _EFFECTIVE_FORMATS.get(internalformat, internalformat)
        require(internalformat in self.context.formats, "the model does not know this internal format")
        target, format = texture.target, self.context.formats[internalformat]
        size = _grid(target, arguments)
        require(_shape(target) == (len(arguments), samples > 0), "the command does not take this target")
        if not _holds(target, format):
            raise GLError(GL.INVALID_OPERATION)  # §8.5 and §8.7
        require(0 <= level < self.context.limits.levels(target) and border == 0, "bad level or border")
        require(not target.multisample or format.renderable, "the format is not renderable")
        require(
            min(size) >= 0 and not self._refusals(target, format, size, 1, samples),
            "bad size or sample count",
        )

        texture.orphan()
        samples, is_conformant = self._allocated_samples(target, format, samples)
        store = Store(format, [size], samples, self.context.share_group)
        bits = reported_bits(format, self.context.profile)
        image = Image(target, format, size, store, 0, 0, samples, bool(fixed), bits, is_conformant)
        if image_target not in CUBE_FACES:
            texture.set_image(level, image)
            return whole_level(texture, level)
        # The faces of a level that are alike share one image.
        image.faces = {face}
        for other in texture.images_at(level):
            if (other.format, other.size) == (format, size):
                image.store, image.faces = other.store, {face, *other.faces}
        texture.set_image(level, image)
        return Region(texture, level, Box((0, 0, face), (size[0], size[1], 1)))
