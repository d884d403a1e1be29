"""What a sampler reads from a complete texture (§8.13 to §8.16, §11.1.3)."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from glconform.runners.model import conversions, filtering
from glconform.runners.model import texel_freedoms as freedoms
from glconform.runners.model.borders import border_texel
from glconform.runners.model.codecs import Values, linear_to_srgb
from glconform.runners.model.context import Context
from glconform.runners.model.errors import require
from glconform.runners.model.formats import components, is_color, kind_of
from glconform.runners.model.offerings import reported_bits
from glconform.runners.model.pipeline import compared
from glconform.runners.model.pipeline_freedoms import COMPARE_REFERENCE, MAX_LOD_BIAS, SRGB_BORDER
from glconform.runners.model.sampler_state import WRAPS
from glconform.runners.model.stores import ORIGIN, Image
from glconform.runners.model.textures import SWIZZLES, Texture
from glconform.runners.protocol import Grid
from glconform.tables import Format
from glconform.tables.tokens import GL

_SWIZZLE_SOURCES = (GL.RED, GL.GREEN, GL.BLUE, GL.ALPHA, GL.ZERO, GL.ONE)
_GATHERED = ((0, 1), (1, 1), (1, 0), (0, 0))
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
        return int(min(parameters[GL.TEXTURE_IMMUTABLE_LEVELS] - 1, top)) - levels.start + 1
    require(texture.immutable or texture.uses_mipmaps or len(levels) == 1, "the count is the driver's choice")
    return len(levels)


def accessible_image(texture: Texture, lod: int) -> Image:
    """The image that texelFetch and textureSize mean by `lod` (§11.1.3.2, §11.1.3.4)."""
    levels = texture.mip_range()
    require(0 <= lod < len(levels), "the level is outside the texture's mipmap range")
    require(lod == 0 or texture.immutable or texture.is_mipmap_complete(), "the mipmap is incomplete")
    return texture.image(levels[lod])


def fetch(
    context: Context, texture: Texture, kind: str, lod: int, sample: int, origin: Grid, grid: Grid
) -> Values:
    """§11.1.3.2. No sampler state applies, so sRGB is always decoded."""
    image = accessible_image(texture, lod)
    require(not texture.target.cube, "texelFetch cannot read a cube map")
    require(lod == 0 or texture.uses_mipmaps, "only a mipmap filter gives access to this level")
    require(sample in image.all_samples, "there is no such sample")
    _require_sampler(texture, image.format, kind)
    spans = [slice(start, start + cells) for start, cells in zip(origin, grid, strict=True)]
    require(
        all(span.start >= 0 and span.stop <= size for span, size in zip(spans, image.size, strict=True)),
        "outside the image",
    )
    srgb = image.format.srgb
    old = not context.es and context.profile.version < "4.5"
    if old and context.choice(freedoms.OLD_SRGB_FETCH) == "skippable":
        srgb = texture.decodes_srgb(image.format)
    values = _texels(context, texture, image, sample, tuple(reversed(spans)))
    if srgb:
        values = conversions.linearize(context, values)
    return _result(context, texture, image.format, values)


def sample(
    context: Context, texture: Texture, kind: str, lod: float, first_layer: int, shift: Grid, grid: Grid
) -> Values:
    """§8.14 and §8.15."""
    require(not texture.target.multisample, "a multisample texture cannot be sampled")
    filter, levels, fraction = _select(context, texture, lod)
    format = texture.image(levels[0]).format
    _require_sampler(texture, format, kind)
    srgb = texture.decodes_srgb(format)
    decodes_first = srgb and context.choice(freedoms.SRGB_FILTERING) == "decode_first"
    linear, results = filter not in _NEAREST_IN_A_LEVEL, []
    border = partial(_border, context, texture, format, is_encoded=srgb and not decodes_first)
    for level in levels:
        values = _layers(texture, _texels(context, texture, texture.image(level)), first_layer, grid)
        if decodes_first:
            values = conversions.linearize(context, values)
        results.append(_filtered(context, texture, values, border, linear, shift, grid))
    values = results[0]
    if len(results) > 1:
        values = filtering.blend(context, values, results[1], np.array(fraction))
    if srgb and not decodes_first:
        values = conversions.linearize(context, values)
    return _result(context, texture, format, values)


def gradient_lod(texture: Texture, gradient: float) -> float:
    """§8.14.1. With only ds/dx, the bounds on an approximate scale factor meet."""
    scale = abs(gradient) * accessible_image(texture, 0).size[0]
    return math.log2(scale) if scale else -math.inf


def gather(context: Context, texture: Texture, kind: str, component: int, grid: Grid) -> Values:
    """§8.14.2: of the base level, the four texels that LINEAR would take at the far corner of each cell."""
    target, image = texture.target, accessible_image(texture, 0)
    require(target.texel_dimensions == 2 and not target.multisample, "there is no gather for this target")
    require(0 <= component < 4, "there is no such component")
    _require_sampler(texture, image.format, kind)
    values = _layers(texture, _texels(context, texture, image), 0, grid)
    if texture.decodes_srgb(image.format):
        values = conversions.linearize(context, values)
    border = partial(_border, context, texture, image.format, is_encoded=False)
    across, down = (_axis(context, texture, dimension, border) for dimension in (0, 1))
    columns, rows = (
        np.floor(np.arange(1, cells + 1) * (size / cells if target.mipmaps else 1) - 0.5).astype(np.int64)
        for cells, size in zip(grid[:2], image.size[:2], strict=True)
    )
    corners = (down.take(across.take(values, columns + i), rows + j) for i, j in _GATHERED)
    gathered = np.stack(
        [_result(context, texture, image.format, each)[..., component] for each in corners], -1
    )
    if target.cube:
        # These corners lie on an edge of the cube, where §8.13 lets a driver take either face.
        gathered[:, -1] = gathered[:, :, -1] = conversions.GARBAGE
    return gathered


def compare(context: Context, texture: Texture, reference: float, grid: Grid) -> Values:
    """§8.23.1. LINEAR weighs the results as it would the texels."""
    parameters, image = texture.parameters, accessible_image(texture, 0)
    format, filter = image.format, parameters[GL.TEXTURE_MAG_FILTER]
    require(not texture.target.multisample, "a multisample texture cannot be sampled")
    require(not is_color(format) and not texture.samples_stencil(format), "the texture gives no depths")
    require(parameters[GL.TEXTURE_COMPARE_MODE], "a shadow sampler needs a comparison mode")
    require(parameters[GL.TEXTURE_MIN_FILTER] == filter, "the filters differ")
    references = np.full(4, np.float32(reference), np.float64)
    if format.type != "float":
        references = references.clip(0, 1)
        if context.choice(COMPARE_REFERENCE) == "of_format":
            references = conversions.load(context, format, conversions.store(context, format, references))

    def results(depths: Values) -> Values:
        incoming, stored = (
            each[..., 0].astype(np.float32).astype(np.float64) for each in (references, depths)
        )
        depths[..., 0] = compared(parameters[GL.TEXTURE_COMPARE_FUNC], incoming, stored)
        return depths

    def border() -> Values:
        return results(_border(context, texture, format, is_encoded=False))

    values = results(_layers(texture, _texels(context, texture, image), 0, grid))
    values = _swizzled(
        texture, _filtered(context, texture, values, border, filter == GL.LINEAR, ORIGIN, grid)
    )
    values[..., 1:] = 0
    return values


def _select(context: Context, texture: Texture, lod: float) -> tuple[int, range, float]:
    """The filter, the one or two levels that it reads, and the weight of the second (§8.14.1, §8.14.3)."""
    parameters, levels, version = texture.parameters, texture.mip_range(), context.profile.version
    lowest, highest = parameters[GL.TEXTURE_MIN_LOD], parameters[GL.TEXTURE_MAX_LOD]
    require(lowest <= highest, "the LOD is undefined when its bounds cross")
    limit = int(context.choice(MAX_LOD_BIAS))
    bias = min(max(parameters[GL.TEXTURE_LOD_BIAS], -limit), limit)
    # A rectangle texture is read with derivatives of one texel.
    lod = min(max((lod if texture.target.mipmaps else 0) + bias, lowest), highest)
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


def _layers(texture: Texture, values: Values, first_layer: int, grid: Grid) -> Values:
    """The layer is clamped to the view (§8.14.2); that of a cube map array counts whole cubes."""
    if texture.target.texel_dimensions == 3:
        return values
    faces, slices = 6 if texture.target.cube else 1, np.arange(grid[2])
    layer = np.clip(first_layer + slices // faces, 0, len(values) // faces - 1)
    return values.take(layer * faces + slices % faces, axis=0)


def _axis(context: Context, texture: Texture, dimension: int, border: Callable[[], Values]) -> filtering.Axis:
    # ES §8.13.1 filters across the edges of faces, whatever the wrap mode.
    is_seamless = texture.target.cube and context.es
    return filtering.Axis(
        2 - dimension, GL.CLAMP_TO_EDGE if is_seamless else texture.parameters[WRAPS[dimension]], border
    )


def _filtered(
    context: Context,
    texture: Texture,
    values: Values,
    border: Callable[[], Values],
    linear: bool,
    shift: Grid,
    grid: Grid,
) -> Values:
    target = texture.target
    if target.texel_dimensions == 1:
        values = values.repeat(grid[1], axis=1)
    for dimension, cells in enumerate(grid[: target.texel_dimensions]):
        axis = _axis(context, texture, dimension, border)
        size = values.shape[axis.number]
        if target.token == GL.TEXTURE_RECTANGLE:
            coordinates = np.arange(0.5, cells)
        else:
            coordinates = filtering.centres(context, cells, size, shift[dimension])
        if linear:
            require(
                not (target.cube and context.es) or cells <= size,
                "the model does not filter across cube faces",
            )
            values = filtering.linear(context, values, axis, coordinates)
        else:
            values = filtering.nearest(values, axis, coordinates)
    return values


def _require_sampler(texture: Texture, format: Format, kind: str) -> None:
    """§11.1.3.5, for one that is no shadow sampler."""
    stencil = texture.samples_stencil(format)
    require(kind == ("uint" if stencil else kind_of(format)), "the sampler is not of the texture's kind")
    require(
        is_color(format) or stencil or not texture.parameters[GL.TEXTURE_COMPARE_MODE],
        "a comparison mode needs a shadow sampler",
    )


def _texels(
    context: Context, texture: Texture, image: Image, sample: int = 0, part: tuple[slice, ...] = ()
) -> Values:
    """Texels of an image as base colours, with sRGB still encoded."""
    format, blocks = image.format, image.blocks(sample)
    if format.family:
        width, height, depth = image.size
        return conversions.load(context, format, blocks)[:depth, :height, :width][part]
    return _base_colors(context, texture, format, conversions.load(context, format, blocks[part]))


def _border(context: Context, texture: Texture, format: Format, *, is_encoded: bool) -> Values:
    """`is_encoded` if the result of the filter is yet to be decoded."""
    border = _base_colors(context, texture, format, border_texel(context, texture, format))
    if not texture.decodes_srgb(format) or is_encoded == (context.choice(SRGB_BORDER) == "decoded"):
        return border
    return linear_to_srgb(border) if is_encoded else conversions.linearize(context, border)


def _base_colors(context: Context, texture: Texture, format: Format, values: Values) -> Values:
    """§15.2.1."""
    stencil = texture.samples_stencil(format)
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
    return _swizzled(texture, conversions.as_floats(context, format, values))


def _swizzled(texture: Texture, values: Values) -> Values:
    swizzle = [_SWIZZLE_SOURCES.index(texture.parameters[pname]) for pname in SWIZZLES]
    if swizzle == [0, 1, 2, 3]:
        return values
    constants = np.broadcast_to((0.0, 1.0), (*values.shape[:-1], 2))
    return np.concatenate([values, constants], axis=-1)[..., swizzle]
