"""The freedoms of a driver in storing, converting, filtering and writing texels."""

from __future__ import annotations

from glconform.runners.model.freedoms import Freedom

# Numbers.

FIXED_POINT_ROUNDING = Freedom(
    "fixed_point_rounding",
    ("nearest_even", "nearest_up", "toward_zero", "away_from_zero"),
    "Which neighbour a value becomes in a normalized format",
    "GL 4.6 §2.3.5.2 and §17.3.8; ES 3.2 §2.3.5.2",
)
HALF_FLOAT_ROUNDING = Freedom(
    "half_float_rounding",
    ("nearest", "toward_zero"),
    "Which neighbour a value becomes in a 16-bit float",
    "GL 4.6 and ES 3.2 §2.3.4.2 name no rounding",
)
PACKED_FLOAT_ROUNDING = Freedom(
    "packed_float_rounding",
    ("nearest", "toward_zero"),
    "Which neighbour a value becomes in an 11- or 10-bit float",
    "GL 4.6 and ES 3.2 §2.3.4.3 and §2.3.4.4",
)
DENORMALS = Freedom(
    "denormals",
    ("kept", "flushed_in_32_bits", "flushed"),
    "Whether a denormal float survives a conversion",
    "ES 3.2 §2.3.4.2 to §2.3.4.4; GL 4.6 §2.3.4 asks only that the result be predictable",
)
NEGATIVE_ZERO = Freedom(
    "negative_zero",
    ("kept", "positive"),
    "Whether a zero keeps its sign in a conversion",
    "ES 3.2 §2.3.4.2; GL 4.6 §2.3.4 asks only that the result be predictable",
)
NAN = Freedom(
    "nan",
    ("kept", "canonical", "zero"),
    "What a conversion makes of a NaN",
    "GL 4.6 and ES 3.2 §2.3.4.1 to §2.3.4.4",
)
INFINITY = Freedom(
    "infinity",
    ("kept", "largest_finite"),
    "What a conversion makes of an infinity",
    "GL 4.6 and ES 3.2 §2.3.4.1 to §2.3.4.4",
)
INTEGER_OVERFLOW = Freedom(
    "integer_overflow",
    ("clamped", "wrapped"),
    "What a draw, a clear or a blit stores of an integer that is too wide for the colour buffer",
    "GL 4.6 §9.6, §15.2.3, §17.4.3.1 and §18.3.1 define no conversion",
)
NORMALIZED_PRECISION = Freedom(
    "normalized_precision",
    ("single", "1_in_100000"),
    "How exact the float is that a shader or ReadPixels gets from a normalized component",
    "GL 4.6 and ES 3.2 §2.3.4.1",
)
NARROW_SAMPLER_PRECISION = Freedom(
    "narrow_sampler_precision",
    ("single", "half", "8_bits"),
    "How exact a sampler's result is for a normalized format of at most 10 bits",
    "GL 4.6 and ES 3.2 §2.3.4 let the format limit the precision, without saying how far",
    is_reading=True,
)
SURPLUS_BITS = Freedom(
    "surplus_bits",
    ("kept", "dropped"),
    "Whether a format such as RGB5 or DEPTH_COMPONENT24 holds more bits than it reports",
    "GL 4.6 §8.5 and §8.5.1; ES 3.2 §8.5.1",
)

# Transfers. A conversion loses what the freedoms above say, turns the lower of the two signed
# normalized patterns for -1 into the higher, and picks a shared exponent anew.

UPLOADS = Freedom(
    "uploads",
    ("copied", "converted"),
    "Whether an upload or ClearTexImage in the format's own type goes through floating point",
    "GL 4.6 §8.4.4.3 describes a conversion, and §2.3.5.1 gives both results one value",
)
DOWNLOADS = Freedom(
    "downloads",
    ("copied", "converted"),
    "Whether GetTexImage or ReadPixels in the format's own type goes through floating point",
    "GL 4.6 §8.11.4 and §18.2.4 describe a conversion, and §2.3.5.1 gives both results one value",
)
FRAMEBUFFER_COPIES = Freedom(
    "framebuffer_copies",
    ("converted", "copied"),
    "Whether a blit or CopyTexSubImage within one colour format goes through floating point",
    "GL 4.6 §8.6 and §18.3.1",
)
UNUSED_BITS = Freedom(
    "unused_bits",
    ("kept", "zero", "garbage"),
    "What a download has in the 24 unused bits of FLOAT_32_UNSIGNED_INT_24_8_REV",
    "GL 4.6 §8.4.4.2",
)
OLD_SNORM_PACKING = Freedom(
    "old_snorm_packing",
    ("as_corrected", "as_written"),
    "Up to GL 4.1, whether a download to BYTE or SHORT uses the equation that has no zero",
    "GL 3.3 §2.1.5 and table 4.9; GL 4.2 §2.1.2 replaces it",
    is_reading=True,
)
ES_SNORM_READS = Freedom(
    "es_snorm_reads",
    ("signed", "clamped"),
    "Whether ReadPixels on ES returns the negative values of a signed normalized buffer",
    "EXT_render_snorm adds signed types, but leaves the clamp of ES 3.2 §16.1.5",
    is_reading=True,
)
FLOAT_DEPTH_CLEAR = Freedom(
    "float_depth_clear",
    ("kept", "clamped"),
    "Whether ClearBuffer clamps the value for a floating-point depth buffer to [0, 1]",
    "GL 4.6 §17.4.3.1 refers to ClearDepth, which clamps, but names only fixed-point buffers",
    is_reading=True,
)

# sRGB.

SRGB_DECODE_PRECISION = Freedom(
    "srgb_decode_precision",
    ("exact", "table_of_12_bits", "within_half_a_code"),
    "How exact the conversion from sRGB to linear is",
    "GL 4.6 §8.24 gives an equation, and §2.3.4 lets the format limit the precision",
    is_reading=True,
)
SRGB_FILTERING = Freedom(
    "srgb_filtering",
    ("decode_first", "filter_first"),
    "Whether a sampler decodes sRGB before or after it filters",
    "GL 4.6 §8.24; ES 3.2 §8.21",
)
OLD_SRGB_BLIT = Freedom(
    "old_srgb_blit",
    ("as_written", "as_corrected"),
    "Up to GL 4.3, whether a blit follows its own version or converts as FRAMEBUFFER_SRGB says",
    "GL 4.1 and 4.2 §4.3.2 and GL 4.3 §18.3.1, each changed by the next; GL 4.4 §18.3.1",
    is_reading=True,
)
OLD_SRGB_CLEAR = Freedom(
    "old_srgb_clear",
    ("as_written", "as_corrected"),
    "Up to GL 4.1, whether a clear leaves out the sRGB conversion",
    "GL 4.1 §4.2.3 does not list it; GL 4.2 §4.2.3 does",
    is_reading=True,
)
OLD_SRGB_FETCH = Freedom(
    "old_srgb_fetch",
    ("decoded", "skippable"),
    "Up to GL 4.4, whether SKIP_DECODE_EXT acts on texelFetch",
    "EXT_texture_sRGB_decode has table X.1 among its edits to ES; GL 4.5 §11.1.3.2 excludes sampler state",
    is_reading=True,
)
SRGB_MIPMAPS = Freedom(
    "srgb_mipmaps",
    ("linear", "encoded"),
    "Without EXT_texture_sRGB_decode, the space in which GenerateMipmap filters sRGB",
    "GL 4.6 and ES 3.2 §8.14.4 require no particular filter",
)

# Sampling.

MAGNIFICATION_SWITCH = Freedom(
    "magnification_switch",
    ("zero", "half"),
    "Up to GL 4.4, the LOD at which LINEAR magnification gives way to NEAREST_MIPMAP_*",
    "GL 4.4 §8.15",
)
NEAREST_LEVEL = Freedom(
    "nearest_level",
    ("preferred", "alternative"),
    "From GL 4.4 and on ES, whether a LOD halfway between two levels selects the coarser",
    "GL 4.6 and ES 3.2 §8.14.3",
)
LOD_FRACTION = Freedom(
    "lod_fraction",
    ("exact", "8_bits", "4_bits"),
    "How many bits of the fraction weigh two levels",
    "GL 4.6 §8.14.3 names no precision; §2.3.4.1 asks more of floating point",
    is_reading=True,
)
FILTER_WEIGHTS = Freedom(
    "filter_weights",
    ("exact", "8_bits_rounded", "8_bits_truncated"),
    "How many bits of the fraction weigh two texels",
    "GL 4.6 §8.14.2 names no precision; §2.3.4.1 asks more of floating point",
    is_reading=True,
)
COORDINATE_ERROR = Freedom(
    "coordinate_error",
    ("none", "low", "high"),
    "To which side a texture coordinate errs that no float holds exactly",
    "GL 4.6 and ES 3.2 §2.3.4.1",
)
ZERO_WEIGHTS = Freedom(
    "zero_weights",
    ("skipped", "multiplied"),
    "Whether a NaN or an infinity that a linear filter weighs with zero spoils the result",
    "GL 4.6 §8.14.2 and §8.14.3; §2.3.4.1 promises a zero product only of finite numbers",
)
STENCIL_COMPONENTS = Freedom(
    "stencil_components",
    ("as_red", "replicated", "garbage"),
    "What a sampler returns beside a stencil index",
    "GL 4.6 §11.1.3.5 and §8.12 expand a depth to four components, and say only red of a stencil index",
    is_reading=True,
)
VIEW_BASE_LEVEL = Freedom(
    "view_base_level",
    ("own_levels", "immutable_levels"),
    "To which levels a view's base level is clamped; past its own, the view is incomplete",
    "GL 4.6 §8.10 makes the level relative to the view; §8.14.3 clamps to TEXTURE_IMMUTABLE_LEVELS",
    is_reading=True,
)
VIEW_QUERY_LEVELS = Freedom(
    "view_query_levels",
    ("own_levels", "immutable_levels"),
    "Which levels textureQueryLevels counts in a view",
    "GL 4.6 §11.1.3.4 speaks of accessible levels, but computes with TEXTURE_IMMUTABLE_LEVELS",
    is_reading=True,
)

# Mipmap generation.

MIPMAP_FILTER = Freedom(
    "mipmap_filter",
    ("box", "area", "bilinear", "tent", "point"),
    "The filter of GenerateMipmap",
    "GL 4.6 and ES 3.2 §8.14.4",
)
MIPMAP_SOURCE = Freedom(
    "mipmap_source",
    ("unrounded", "stored"),
    "Whether GenerateMipmap rounds each level before it derives the next",
    "GL 4.6 and ES 3.2 §8.14.4",
)

# Images.

ES_INVALID_LOAD_ALPHA = Freedom(
    "es_invalid_load_alpha",
    ("zero", "one", "garbage"),
    "The alpha of an invalid image load on ES",
    "ES 3.1 §8.22; ES 3.2 §8.23",
)
INVALID_LOAD_MISSING_ALPHA = Freedom(
    "invalid_load_missing_alpha",
    ("zero", "one"),
    "On GL, the alpha of an invalid image load in a format that has none",
    "GL 4.6 §8.26 makes such a load zero, and also fills in missing components",
    is_reading=True,
)

TEXEL_FREEDOMS: tuple[Freedom, ...] = tuple(
    value for value in list(globals().values()) if isinstance(value, Freedom)
)
