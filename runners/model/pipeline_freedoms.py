"""The freedoms of a driver in fragment operations, blits, pixel storage, samplers and EGL images."""

from __future__ import annotations

from glconform.runners.model.freedoms import Freedom

_CORRECTED = ("own", "later")
_ONE_SAMPLE = ("first_sample", "last_sample", "by_pixel")

# Draws and clears

DITHERING = Freedom(
    "dithering",
    ("ordered", "either_neighbour", "none"),
    "What DITHER does in a normalized format: move a value by its fraction, or however near a code it is",
    "GL 4.6 §17.3.8; ES 3.2 §15.1.7",
)
BLEND_PRECISION = Freedom(
    "blend_precision",
    ("exact", "of_format"),
    "Whether the source colour is rounded to the buffer's format before it is blended",
    "GL 4.6 §17.3.6.1 and ES 3.2 §15.1.5.1 ask only for the precision of the destination",
)
ZERO_FACTORS = Freedom(
    "zero_factors",
    ("skipped", "multiplied"),
    "Whether a NaN or an infinity that is blended with the factor ZERO spoils the result",
    "GL 4.6 §17.3.6.1; §2.3.4.1 promises a zero product only of finite numbers",
)
OLD_SNORM_BLEND = Freedom(
    "old_snorm_blend",
    ("as_written", "as_corrected"),
    "Up to GL 4.1, whether blending clamps to [0, 1] for a signed normalized buffer too",
    "GL 4.1 §4.1.7; GL 4.2 §4.1.7",
    is_reading=True,
)
OLD_SRGB_LOGIC_OP = Freedom(
    "old_srgb_logic_op",
    ("as_written", "as_corrected"),
    "Up to GL 4.1, whether a logical operation acts on an sRGB buffer under FRAMEBUFFER_SRGB",
    "GL 4.1 §4.1.10; GL 4.2 §4.1.10",
    is_reading=True,
)
UNWRITTEN_OUTPUTS = Freedom(
    "unwritten_outputs",
    ("garbage", "kept"),
    "What a draw leaves in a draw buffer for which the shader has no output",
    "GL 4.6 §17.4.1, ES 3.2 §15.2.1: the colour is undefined",
)
SURPLUS_LAYERS = Freedom(
    "surplus_layers",
    ("cleared", "kept"),
    "Whether a clear reaches the layers of an attachment that another one lacks",
    "GL 4.6 §9.8 clears all layers, and §9.2 limits rendering to the fewest; likewise in ES",
    is_reading=True,
)

# Blits

CONDITIONAL_BLITS = Freedom(
    "conditional_blits",
    _CORRECTED,
    "GL up to 4.3: a blit ignores conditional rendering, or is discarded by it",
    "GL 4.3 §10.10 lists the commands without it; GL 4.4 §2.4 and §10.10",
)
BLIT_TIES = Freedom(
    "blit_ties",
    ("upper", "lower"),
    "Which source pixel a scaled blit takes for a centre that lies exactly between two",
    "GL 4.6 §18.3.1 and ES 3.2 §16.2.1 give no equation; §2.3.4.1",
)
BLIT_EDGES = Freedom(
    "blit_edges",
    ("of_buffer", "of_rectangle"),
    "At which edges a blit with LINEAR clamps: only those of the read buffer, or the source rectangle's too",
    "GL 4.6 §18.3.1, ES 3.2 §16.2.1",
)
FLIPPED_SAMPLES = Freedom(
    "flipped_samples",
    ("accepted", "refused"),
    "GL: a flipped blit from or to a multisample buffer",
    "GL 4.6 §18.3.1 demands identical dimensions, and also speaks of negative ones",
    is_reading=True,
)
COLOR_RESOLVE = Freedom(
    "color_resolve",
    ("mean", "weighted", "first_sample", "last_sample", "by_format"),
    "How a blit resolves float and normalized colours. `by_format` gives each format one of the others",
    "GL 4.6 §18.3.1, ES 3.2 §16.2.1",
)
SRGB_RESOLVE = Freedom(
    "srgb_resolve",
    ("as_read", "encoded", "decoded"),
    "Whether sRGB samples are averaged in linear space only if the blit decodes them, never or always",
    "GL 4.6 §18.3.1, ES 3.2 §16.2.1",
)
INTEGER_RESOLVE = Freedom(
    "integer_resolve",
    _ONE_SAMPLE,
    "Which sample of an integer colour a blit takes",
    "GL 4.6 §18.3.1, ES 3.2 §16.2.1",
)
STENCIL_RESOLVE = Freedom(
    "stencil_resolve",
    _ONE_SAMPLE,
    "Which sample of a stencil index a blit takes",
    "GL 4.6 §18.3.1, ES 3.2 §16.2.1",
)
OLD_INTEGER_RESOLVE = Freedom(
    "old_integer_resolve",
    ("one_sample", "mean"),
    "Up to GL 4.3, whether a blit may average integer colours and stencil indices",
    "GL 4.3 §18.3.1 does not say how samples become one; GL 4.4 §18.3.1 does",
    is_reading=True,
)
DEPTH_RESOLVE = Freedom(
    "depth_resolve",
    ("first_sample", "last_sample", "least", "greatest", "mean"),
    "How a blit resolves depths",
    "GL 4.6 §18.3.1 and ES 3.2 §16.2.1 allow any value from the least to the greatest",
)

# Pixel storage

CLEAR_BYTE_SWAP = Freedom(
    "clear_byte_swap",
    ("ignored", "applied"),
    "Whether UNPACK_SWAP_BYTES acts on the data of ClearTexImage",
    "GL 4.6 §8.21 converts the data by §8.4.4, which has the swap, but names no storage mode",
    is_reading=True,
)

# Sampler state

SAMPLER_NAME_ERROR = Freedom(
    "sampler_name_error",
    _CORRECTED,
    "GL up to 4.0: SamplerParameter of a name without a sampler is INVALID_VALUE, or INVALID_OPERATION",
    "GL 4.0 §3.8.2; GL 4.1 §3.8.2",
)
MAX_LOD_BIAS = Freedom(
    "max_lod_bias",
    ("2", "16"),
    "GL: the value of MAX_TEXTURE_LOD_BIAS, to which TEXTURE_LOD_BIAS is clamped",
    "GL 4.6 §8.14.1 and the state tables",
)
BORDER_PRECISION = Freedom(
    "border_precision",
    ("exact", "of_format"),
    "Whether the border colour is rounded to the texture's format",
    "GL 4.6 and ES 3.2 §8.14.2 match it to the internal format, and name no precision",
)
SRGB_BORDER = Freedom(
    "srgb_border",
    ("linear", "decoded"),
    "Whether the border colour of an sRGB texture is taken as it is, or decoded as a texel is",
    "GL 4.6 §8.14.2 puts it in the place of a texel, and §8.24 does not mention it; likewise in ES",
    is_reading=True,
)
STENCIL_BORDER = Freedom(
    "stencil_border",
    ("first_component", "garbage"),
    "The border of a texture whose stencil is sampled",
    "GL 4.6 and ES 3.2 §8.14.2 describe it only for colour and depth",
    is_reading=True,
)
COMPARE_REFERENCE = Freedom(
    "compare_reference",
    ("float", "of_format"),
    "Whether the reference of a depth comparison is rounded to a fixed-point texture's format",
    "GL 4.6 §8.23.1 only clamps it, and §2.3.4 lets the format limit the precision",
    is_reading=True,
)

# EGL images

EGL_IMAGE_SOURCES = Freedom(
    "egl_image_sources",
    ("all", "2d_textures", "none"),
    "Of which objects EGL makes an image",
    "EGL_KHR_gl_image is four extensions, and EGL_KHR_image_base lets a preserved image be refused",
)
EGL_IMAGE_IMPORTS = Freedom(
    "egl_image_imports",
    ("all", "same_target", "none"),
    "Which images GL takes: `same_target` gives immutable storage only from a 2D texture",
    "OES_EGL_image lets any be refused; so does EXT_EGL_image_storage, which asks for the source's target",
)

PIPELINE_FREEDOMS = tuple(value for value in list(globals().values()) if isinstance(value, Freedom))
