"""What a sampler reads from a complete texture (§8.13 to §8.16, §11.1.3)."""

from __future__ import annotations

import math

import numpy as np

from glconform.runners.model import conversions, filtering
from glconform.runners.model import texel_freedoms as freedoms
from glconform.runners.model.codecs import Values
from glconform.runners.model.context import Context
from glconform.runners.model.errors import require
from glconform.runners.model.formats import components, is_color, kind_of
from glconform.runners.model.offerings import reported_bits
from glconform.runners.model.stores import Image
from glconform.runners.model.textures import SWIZZLES, Texture
from glconform.runners.protocol import Grid
from glconform.tables import Format
from glconform.tables.tokens import GL

_SWIZZLE_SOURCES = (GL.RED, GL.GREEN, GL.BLUE, GL.ALPHA, GL.ZERO, GL.ONE)
_WRAPS = (GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T, GL.TEXTURE_WRAP_R)
_NEAREST_IN_A_LEVEL = (GL.NEAREST, GL.NEAREST_MIPMAP_NEAREST, GL.NEAREST_MIPMAP_LINEAR)
_OF_ONE_LEVEL = (GL.NEAREST, GL.LINEAR, GL.NEAREST_MIPMAP_NEAREST, GL.LINEAR_MIPMAP_NEAREST)
_LOD_STEPS = {"8_bits": 256, "4_bits": 16}
_NARROW_BITS = 10


def lacks_base_level(context: Context, texture: Texture) -> bool:
    """Whether the driver lets the base level of a view pass its last, which makes it incomplete."""
    if not texture.immutable or context.choice(freedoms.VIEW_BASE_LEVEL) == "own_levels":
        return False
    parameters = texture.parameters
    base = min(parameters[GL.TEXTURE_BASE_LEVEL], parameters[GL.TEXTURE_IMMUTABLE_LEVELS] - 1)
    return base not in texture.images


def level_count(context: Context, texture: Texture) -> int:
    """textureQueryLevels (§11.1.3.4)."""
    levels, parameters = texture.mip_range(), texture.parameters
    if lacks_base_level(context, texture):
        return 0
    if texture.immutable and context.choice(freedoms.VIEW_QUERY_LEVELS) == "immutable_levels":
        top = max(levels.start, parameters[GL.TEXTURE_MAX_LEVEL])
        return min(parameters[GL.TEXTURE_IMMUTABLE_LEVELS] - 1, top) - levels.start + 1
    require(texture.immutable or texture.uses_mipmaps or len(levels) == 1, "the count is the driver's choice")
    return len(levels)


def accessible_image(texture: Texture, lod: int) -> Image:
    """The image that texelFetch and textureSize mean by `lod` (§11.1.3.2, §11.1.3.4)."""
    levels = texture.mip_range()
    require(0 <= lod < len(levels), "the level is outside the texture's mipmap range")
    require(lod == 0 or texture.immutable or texture.is_mipmap_complete(), "the mipmap is incomplete")
    return texture.image(levels[lod])


def fetch(context: Context, texture: Texture, kind: str, lod: int, sample: int, grid: Grid) -> Values:
    """§11.1.3.2. No sampler state applies, so sRGB is always decoded."""
    image = accessible_image(texture, lod)
    require(not texture.target.cube, "texelFetch cannot read a cube map")
    require(lod == 0 or texture.uses_mipmaps, "only a mipmap filter gives access to this level")
    require(0 <= sample < max(image.samples, 1), "there is no such sample")
    require(all(cells <= size for cells, size in zip(grid, image.size, strict=True)), "outside the image")
    srgb = image.format.srgb
    old = not context.es and context.profile.version < "4.5"
    if old and context.choice(freedoms.OLD_SRGB_FETCH) == "skippable":
        srgb = texture.decodes_srgb(image.format)
    width, height, slices = grid
    values = _texels(context, texture, image, kind)[:slices, :height, :width]
    if srgb:
        values = conversions.linearize(context, values)
    return _result(context, texture, image.format, values)


def sample(context: Context, texture: Texture, kind: str, lod: float, first_layer: int, grid: Grid) -> Values:
    """§8.14 and §8.15."""
    require(not texture.target.multisample, "a multisample texture cannot be sampled")
    filter, levels, fraction = _select(context, texture, lod)
    format = texture.image(levels[0]).format
    srgb = texture.decodes_srgb(format)
    decodes_first = context.choice(freedoms.SRGB_FILTERING) == "decode_first"
    linear, results = filter not in _NEAREST_IN_A_LEVEL, []
    for level in levels:
        values = _texels(context, texture, texture.image(level), kind)
        if srgb and decodes_first:
            values = conversions.linearize(context, values)
        results.append(_filtered(context, texture, values, linear, first_layer, grid))
    values = results[0]
    if len(results) > 1:
        values = filtering.blend(context, values, results[1], np.array(fraction))
    if srgb and not decodes_first:
        values = conversions.linearize(context, values)
    return _result(context, texture, format, values)


def _select(context: Context, texture: Texture, lod: float) -> tuple[int, range, float]:
    """The filter, the one or two levels that it reads, and the weight of the second (§8.14.1, §8.14.3)."""
    parameters, levels, version = texture.parameters, texture.mip_range(), context.profile.version
    lowest, highest = parameters[GL.TEXTURE_MIN_LOD], parameters[GL.TEXTURE_MAX_LOD]
    require(lowest <= highest, "the LOD is undefined when its bounds cross")
    # A rectangle texture is read with derivatives of one texel.
    lod = min(max(lod if texture.target.mipmaps else 0, lowest), highest)
    minify, magnify = parameters[GL.TEXTURE_MIN_FILTER], parameters[GL.TEXTURE_MAG_FILTER]
    switches_late = (
        context.choice(freedoms.MAGNIFICATION_SWITCH) == "half"
        and not context.es
        and version < "4.5"
        and magnify == GL.LINEAR
        and minify in (GL.NEAREST_MIPMAP_NEAREST, GL.NEAREST_MIPMAP_LINEAR)
    )
    if lod <= (0.5 if switches_late else 0):
        return magnify, levels[:1], 0
    lod = min(lod, len(levels) - 1) if texture.uses_mipmaps else 0
    if minify not in _OF_ONE_LEVEL:
        whole, fraction = int(lod), lod % 1
        if steps := _LOD_STEPS.get(context.choice(freedoms.LOD_FRACTION)):
            fraction = math.floor(fraction * steps) / steps
        reads_two = fraction or context.choice(freedoms.ZERO_WEIGHTS) == "multiplied"
        return minify, levels[whole : whole + (2 if reads_two else 1)], fraction
    if (context.es or version >= "4.4") and context.choice(freedoms.NEAREST_LEVEL) == "alternative":
        whole = math.floor(lod + 0.5)
    else:
        whole = math.ceil(lod + 0.5) - 1
    return minify, levels[whole : whole + 1], 0


def _filtered(
    context: Context, texture: Texture, values: Values, linear: bool, first_layer: int, grid: Grid
) -> Values:
    target = texture.target
    if target.texel_dimensions < 3:
        # The layer is clamped to the view (§8.14.2); that of a cube map array counts whole cubes.
        faces, slices = 6 if target.cube else 1, np.arange(grid[2])
        layer = np.clip(first_layer + slices // faces, 0, len(values) // faces - 1)
        values = values[layer * faces + slices % faces]
    for dimension, cells in enumerate(grid[: max(target.texel_dimensions, 2)]):
        axis, wrap = 2 - dimension, texture.parameters[_WRAPS[dimension]]
        size = values.shape[axis]
        if target.token == GL.TEXTURE_RECTANGLE:
            coordinates = np.arange(0.5, cells)
        else:
            coordinates = filtering.centres(context, cells, size)
        if target.cube and context.es:
            # ES §8.13.1 filters across the edges of faces, whatever the wrap mode.
            require(not linear or cells <= size, "the model does not filter across cube faces")
            wrap = GL.CLAMP_TO_EDGE
        if linear and dimension < target.texel_dimensions:
            values = filtering.linear(context, values, axis, coordinates, wrap)
        else:
            values = filtering.nearest(values, axis, coordinates, wrap)
    return values


def _texels(context: Context, texture: Texture, image: Image, kind: str) -> Values:
    """Every texel of an image as a base colour (§15.2.1), with sRGB still encoded."""
    format, parameters = image.format, texture.parameters
    stencil = texture.samples_stencil(format)
    require(kind == ("uint" if stencil else kind_of(format)), "the sampler is not of the texture's kind")
    require(is_color(format) or not parameters[GL.TEXTURE_COMPARE_MODE], "the probes have no shadow samplers")
    values = conversions.load(context, format, image.blocks())
    if not is_color(format):
        values[..., 0] = values[..., components(format).index("s" if stencil else "d")]
        values[..., 1] = 0
    if stencil and (others := context.choice(freedoms.STENCIL_COMPONENTS)) != "as_red":
        values[..., 1:] = values[..., :1] if others == "replicated" else conversions.GARBAGE
    return values


def _result(context: Context, texture: Texture, format: Format, values: Values) -> Values:
    """A base colour as the shader gets it."""
    precision = context.choice(freedoms.NARROW_SAMPLER_PRECISION)
    if precision != "single" and format.type.endswith("norm") and not format.family:
        bits = reported_bits(format, context.profile)
        if precision == "half" and max(bits) <= _NARROW_BITS:
            values = values.astype(np.float16).astype(np.float64)
        elif set(bits) == {8} and format.bits == bits and not format.srgb:
            values = conversions.to_reported_bits(context, format, values, np.rint)
    values = conversions.as_floats(context, format, values)
    constants = np.broadcast_to((0.0, 1.0), (*values.shape[:-1], 2))
    swizzle = [_SWIZZLE_SOURCES.index(texture.parameters[pname]) for pname in SWIZZLES]
    return np.concatenate([values, constants], axis=-1)[..., swizzle]
