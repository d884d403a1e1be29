"""What a sampler reads from a complete texture (§8.13 to §8.16, §11.1.3)."""

from __future__ import annotations

import math

import numpy as np

from glconform.runners.model.codecs import Values, decode, srgb_to_linear
from glconform.runners.model.errors import require
from glconform.runners.model.formats import components, is_color, kind_of
from glconform.runners.model.stores import Image
from glconform.runners.model.textures import SWIZZLES, Texture
from glconform.runners.protocol import Grid
from glconform.specs.tokens import GL

_SWIZZLE_SOURCES = (GL.RED, GL.GREEN, GL.BLUE, GL.ALPHA, GL.ZERO, GL.ONE)


def accessible_image(texture: Texture, lod: int) -> Image:
    """The image that texelFetch and textureSize mean by `lod` (§11.1.3.2, §11.1.3.4)."""
    levels = texture.mip_range()
    require(0 <= lod < len(levels), "the level is outside the texture's mipmap range")
    return texture.image(levels[lod])


def fetch(texture: Texture, kind: str, lod: int, sample: int, grid: Grid) -> Values:
    """§11.1.3.2. No sampler state applies, so sRGB is always decoded."""
    image = accessible_image(texture, lod)
    require(not texture.target.cube, "texelFetch cannot read a cube map")
    require(lod == 0 or texture.uses_mipmaps, "only a mipmap filter gives access to this level")
    require(0 <= sample < max(image.samples, 1), "there is no such sample")
    require(all(cells <= size for cells, size in zip(grid, image.size, strict=True)), "outside the image")
    width, height, slices = grid
    return _texels(texture, image, kind, image.format.srgb)[:slices, :height, :width]


def sample(texture: Texture, kind: str, lod: float, first_layer: int, grid: Grid) -> Values:
    """§8.14.3. Within a level LINEAR acts as NEAREST, which is right at the centres of texels."""
    require(not texture.target.multisample, "a multisample texture cannot be sampled")
    parameters, levels = texture.parameters, texture.mip_range()
    lod = min(max(lod, parameters[GL.TEXTURE_MIN_LOD]), parameters[GL.TEXTURE_MAX_LOD])
    lod = min(max(lod, 0), len(levels) - 1) if texture.uses_mipmaps else 0
    if parameters[GL.TEXTURE_MIN_FILTER] in (GL.NEAREST_MIPMAP_NEAREST, GL.LINEAR_MIPMAP_NEAREST):
        lod = math.ceil(lod + 0.5) - 1  # equation 8.14
    whole = math.floor(lod)
    values = _nearest(texture, texture.image(levels[whole]), kind, first_layer, grid)
    if fraction := lod - whole:
        coarser = _nearest(texture, texture.image(levels[whole + 1]), kind, first_layer, grid)
        with np.errstate(invalid="ignore"):  # infinities of both signs
            return (1 - fraction) * values + fraction * coarser
    return values


def _nearest(texture: Texture, image: Image, kind: str, first_layer: int, grid: Grid) -> Values:
    target = texture.target
    cells = [np.arange(count) for count in grid]
    x, y, z = ((2 * cell + 1) * size // (2 * len(cell)) for cell, size in zip(cells, image.size, strict=True))
    if target.token == GL.TEXTURE_RECTANGLE:
        x, y = np.minimum(cells[0], image.size[0] - 1), np.minimum(cells[1], image.size[1] - 1)
    if target.texel_dimensions < 3:
        # The layer is clamped to the view (§8.14.2); that of a cube map array counts whole cubes.
        faces = 6 if target.cube else 1
        layer = np.clip(first_layer + cells[2] // faces, 0, image.size[2] // faces - 1)
        z = layer * faces + cells[2] % faces
    return _texels(texture, image, kind, texture.decodes_srgb(image.format))[np.ix_(z, y, x)]


def _texels(texture: Texture, image: Image, kind: str, srgb: bool) -> Values:
    """Every texel of an image as a shader gets it (§15.2.1)."""
    format, parameters = image.format, texture.parameters
    stencil = texture.samples_stencil(format)
    require(kind == ("uint" if stencil else kind_of(format)), "the sampler is not of the texture's kind")
    require(is_color(format) or not parameters[GL.TEXTURE_COMPARE_MODE], "the probes have no shadow samplers")
    values = decode(format, image.blocks())
    if not is_color(format):
        values[..., 0] = values[..., components(format).index("s" if stencil else "d")]
        values[..., 1] = 0
    if srgb:
        values = srgb_to_linear(values)
    constants = np.broadcast_to((0.0, 1.0), (*values.shape[:-1], 2))
    swizzle = [_SWIZZLE_SOURCES.index(parameters[pname]) for pname in SWIZZLES]
    return np.concatenate([values, constants], axis=-1)[..., swizzle]
