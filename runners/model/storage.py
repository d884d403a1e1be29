"""Giving a texture its images: immutable with Tex*Storage* (§8.19), mutable with *TexImage* (§8.5)."""

from __future__ import annotations

from glconform.runners.model.context import CUBE_FACES, Commands, records_errors
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.formats import is_color
from glconform.runners.model.limits import LIMITS, SAMPLE_COUNTS, level_limit
from glconform.runners.model.pixels import Pixels, copy_from_framebuffer, require_own_transfer, unpack
from glconform.runners.model.stores import ORIGIN, Image, Store, chain_length, minify, swap_1d_layers
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Grid
from glconform.specs.tables import Format, Target
from glconform.specs.tokens import GL

# What tells the commands of a family apart: how many size arguments they have, and whether samples.
Shape = tuple[int, bool]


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


def _within_limits(target: Target, size: Grid) -> bool:
    """§8.5.3."""
    if target.array and size[2] > LIMITS[GL.MAX_ARRAY_TEXTURE_LAYERS]:
        return False
    return max(size[: target.texel_dimensions]) <= LIMITS[target.limit]


def _allocated_samples(samples: int) -> int:
    """§8.8: the next count that the model supports. Zero stands for a single-sample texture."""
    return min(count for count in (0, *SAMPLE_COUNTS) if count >= samples)


def _refusal(target: Target, size: Grid, levels: int, samples: int) -> int:
    """The error for a texture that "would not be supported" (§8.22); a proxy is cleared instead."""
    if not _within_limits(target, size) or (target.cube and size[0] != size[1]):
        return GL.INVALID_VALUE
    if levels > 1 and not target.mipmaps:
        return GL.INVALID_VALUE  # from the TexImage2D of a rectangle texture's level 1
    return GL.INVALID_OPERATION if samples > LIMITS[GL.MAX_SAMPLES] else GL.NO_ERROR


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
        texture = self._bound(target, (3, True))
        self._allocate(texture, internalformat, (width, height, depth), 1, samples, fixed)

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
        texture = self._named(name, (3, True))
        self._allocate(texture, internalformat, (width, height, depth), 1, samples, fixed)

    def _bound(self, target: int, shape: Shape) -> Texture:
        texture = self.context.bound_textures.get(target)
        if not texture or _shape(texture.target) != shape:
            raise GLError(GL.INVALID_ENUM)
        if not texture.name and not texture.proxy:
            raise GLError(GL.INVALID_OPERATION)
        return texture

    def _named(self, name: int, shape: Shape) -> Texture:
        texture = self.context.textures.objects.get(name)
        if not texture or _shape(texture.target) != shape:
            raise GLError(GL.INVALID_OPERATION)
        return texture

    def _allocate(
        self,
        texture: Texture,
        internalformat: int,
        arguments: tuple[int, ...],
        levels: int,
        samples: int = 0,
        fixed: int = True,
    ) -> None:
        target, format = texture.target, self.context.formats.get(internalformat)
        size = _grid(target, arguments)
        if not format or (target.multisample and not format.renderable):
            raise GLError(GL.INVALID_ENUM)
        if min(levels, *size) < 1 or (target.multisample and samples < 1):
            raise GLError(GL.INVALID_VALUE)
        # §8.5.3 names the proxy in this error, but not in the one for a plain cube map.
        if target.cube and target.array and (size[0] != size[1] or size[2] % 6):
            raise GLError(GL.INVALID_VALUE)
        if texture.immutable or levels > chain_length(target, size) or not _holds(target, format):
            raise GLError(GL.INVALID_OPERATION)
        refusal = _refusal(target, size, levels, samples)
        if refusal and not texture.proxy:
            raise GLError(refusal)

        texture.drop_images()
        if refusal:
            return
        sizes = [minify(target, size, level) for level in range(levels)]
        store, samples = Store(format, sizes), _allocated_samples(samples)
        for level in range(levels):
            image = Image(target, format, sizes[level], store, level, 0, samples, bool(fixed))
            texture.set_image(level, image)
        if not texture.proxy:
            texture.freeze(levels, 0, 0, size[2] if target.array or target.cube else 1)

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
        image, offset, extent = self._specify(target, level, internalformat, (width,), border)
        copy_from_framebuffer(self.context, x, y, image.format, image.region(offset, extent))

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
        image, offset, extent = self._specify(target, level, internalformat, (width, height), border)
        copy_from_framebuffer(self.context, x, y, image.format, image.region(offset, extent))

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
        image, offset, extent = self._specify(target, level, internalformat, arguments, border)
        if pixels is not None:
            require_own_transfer(image.format, transfer)
            unpack(self.context, pixels, image.region(offset, extent))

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
        image, offset, extent = self._specify(target, level, internalformat, arguments, border)
        require(size == image.parameters.get(GL.TEXTURE_COMPRESSED_IMAGE_SIZE), "wrong compressed size")
        if data is not None:
            unpack(self.context, data, image.region(offset, extent))

    def _specify(
        self,
        image_target: int,
        level: int,
        internalformat: int,
        arguments: tuple[int, ...],
        border: int,
        samples: int = 0,
        fixed: int = True,
    ) -> tuple[Image, Grid, Grid]:
        """Define a mutable image. Return it, with the offset and extent of the part that was specified."""
        texture, face = self.context.texture_and_face(image_target)
        if texture.immutable:
            raise GLError(GL.INVALID_OPERATION)  # §8.19.1
        require(internalformat in self.context.formats, "the model takes only sized internal formats")
        target, format = texture.target, self.context.formats[internalformat]
        size = _grid(target, arguments)
        require(_shape(target) == (len(arguments), samples > 0), "the command does not take this target")
        require(_holds(target, format), "the target does not take this format")
        require(0 <= level < level_limit(target) and border == 0, "bad level or border")
        require(min(size) > 0 and not _refusal(target, size, 1, samples), "bad size or sample count")

        store = Store(format, [size])
        image = Image(target, format, size, store, 0, 0, _allocated_samples(samples), bool(fixed))
        if image_target not in CUBE_FACES:
            texture.set_image(level, image)
            return image, ORIGIN, size
        # The faces of a level share one image, so a face that differs from the others displaces them.
        image.faces = {face}
        previous = texture.images.get(level)
        if previous and (previous.format, previous.size) == (format, size):
            image.store, image.faces = previous.store, {face, *previous.faces}
        texture.set_image(level, image)
        return image, (0, 0, face), (size[0], size[1], 1)
