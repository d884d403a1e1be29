"""The freedoms of a driver in CopyImageSubData, GenerateMipmap and BindImageTexture."""

from __future__ import annotations

from glconform.runners.model.freedoms import Freedom

# For a rule that a later text corrects: the driver follows its own version's text, or the correction.
_CORRECTED = ("own", "later")

# CopyImageSubData

DEFAULT_TEXTURE_COPIES = Freedom(
    "default_texture_copies",
    ("refused", "accepted"),
    "Whether the name zero in CopyImageSubData is no texture, or the default texture of the target",
    "GL 4.6 §18.3.2 asks for a valid texture, and §8.1 gives the default ones that name; likewise in ES",
    is_reading=True,
)
COPY_FILTER_RULE = Freedom(
    "copy_filter_rule",
    _CORRECTED,
    "GL up to 4.5, and ES up to 3.1: a texture whose format does not allow its filters is not copied, or is",
    "GL 4.5 §18.3.2, OES_copy_image; GL 4.6 §18.3.2, ES 3.2 §16.2.2",
)
MULTISAMPLE_COPY_FILTERS = Freedom(
    "multisample_copy_filters",
    ("ignored", "applied"),
    "Where copy_filter_rule refuses: whether the initial filters of a multisample texture count too",
    "GL 4.5 §8.17 and ES 3.1 §8.16 do not exempt them, though they cannot be set",
    is_reading=True,
)
COPY_MIPMAP_RULE = Freedom(
    "copy_mipmap_rule",
    ("required", "waived"),
    "GL 4.6 and ES 3.2: whether a copied texture with a mipmap filter must be mipmap complete",
    "GL 4.6 §18.3.2 and ES 3.2 §16.2.2 waive only the rules about formats, but their change logs this one",
    is_reading=True,
)
ONE_SAMPLE_COPIES = Freedom(
    "one_sample_copies",
    ("refused", "accepted"),
    "A copy between a multisample image of one sample and a single-sample image",
    "GL 4.6 §18.3.2, ES 3.2 §16.2.2: each has one sample, but the queries give 1 and 0",
    is_reading=True,
)
EXTENSION_COPIES = Freedom(
    "extension_copies",
    ("refused", "accepted"),
    "A pair of formats that is compatible only by a copy extension which the driver does not list",
    "GL 4.6 table 18.4 and ES 3.2 tables 16.3 and 16.4 lack rows of the extensions that they took in",
    is_reading=True,
)
UNSIZED_COPIES = Freedom(
    "unsized_copies",
    ("refused", "accepted"),
    "GL: whether a renderbuffer of a base format is compatible only with its like, or as its sized format is",
    "GL 4.6 §18.3.2 has no base format in its tables, but GL 4.5 §8.5 lets the effective format count",
    is_reading=True,
)
OVERHANGING_BLOCKS = Freedom(
    "overhanging_blocks",
    ("refused", "accepted"),
    "An uncompressed texel that is copied to a block which the edge of the image cuts",
    "GL 4.6 §18.3.2 and ES 3.2 §16.2.2 make it one block, but also a whole block's worth of texels",
    is_reading=True,
)
UNUSED_COPY_DIMENSIONS = Freedom(
    "unused_copy_dimensions",
    ("bounded", "fixed"),
    "Whether a copy may have a size of zero in a dimension that the target lacks",
    "GL 4.6 §18.3.2 and ES 3.2 §16.2.2 only bound the region; ARB_copy_image issue 6 demands a size of one",
    is_reading=True,
)

# GenerateMipmap

MIPMAP_FORMATS = Freedom(
    "mipmap_formats",
    ("all", "filterable", "uncompressed_color"),
    "GL: GenerateMipmap takes every format, or refuses integer and stencil, or also depth and compressed",
    "GL 4.6 §8.14.4 has no error for a format, but §22.3.1 lets MANUAL_GENERATE_MIPMAP be NONE",
    is_reading=True,
)
EMPTY_MIPMAPS = Freedom(
    "empty_mipmaps",
    _CORRECTED,
    "ES up to 3.1: GenerateMipmap without a base level is INVALID_OPERATION, or does nothing",
    "ES 3.1 §8.13.4; ES 3.2 §8.14.4",
)
EMPTY_CUBE_MIPMAPS = Freedom(
    "empty_cube_mipmaps",
    ("refused", "ignored"),
    "GL 4.5: GenerateMipmap of a cube map or cube map array without a base level",
    "GL 4.5 §8.14.4 demands cube completeness, and also calls an absent base level no error",
    is_reading=True,
)
BOUND_CUBE_MIPMAPS = Freedom(
    "bound_cube_mipmaps",
    ("refused", "ignored"),
    "From GL 4.5: GenerateMipmap, unlike GenerateTextureMipmap, of a texture that is not cube complete",
    "GL 4.6 §8.14.4 demands cube completeness of both commands, and lists the error for one",
    is_reading=True,
)
CUBE_ARRAY_MIPMAPS = Freedom(
    "cube_array_mipmaps",
    _CORRECTED,
    "GL up to 4.5, and ES 3.1: GenerateMipmap needs a complete cube map array, or only its base level",
    "GL 4.5 §8.17, OES_texture_cube_map_array; GL 4.6 §8.17, ES 3.2 §8.17",
)

# BindImageTexture

IMAGE_FORMAT_ERROR = Freedom(
    "image_format_error",
    ("INVALID_VALUE", "INVALID_ENUM"),
    "The error of BindImageTexture for a token that is no sized format at all",
    "GL 4.6 §8.26 against §2.3.1; likewise in ES",
    is_reading=True,
)
MULTISAMPLE_IMAGE_BINDING = Freedom(
    "multisample_image_binding",
    _CORRECTED,
    "ES 3.1: BindImageTexture takes a multisample texture, or gives INVALID_ENUM",
    "ES 3.1 §8.22; ES 3.2 §8.23",
)
IGNORED_IMAGE_LAYER = Freedom(
    "ignored_image_layer",
    ("given", "cleared"),
    "What an image unit reports of `layered` and `layer` where they have no effect",
    "GL 4.6 §8.26 and ES 3.2 §8.23 ignore them, and the state tables describe what is bound",
)
UNBOUND_IMAGE_STATE = Freedom(
    "unbound_image_state",
    ("given", "initial"),
    "The other state of an image unit after BindImageTexture with the name zero",
    "GL 4.6 §8.26 and ES 3.2 §8.23 say only that the texture is unbound",
)
DELETED_IMAGE_STATE = Freedom(
    "deleted_image_state",
    _CORRECTED,
    "GL up to 4.3: the other state of an image unit outlasts the deletion of its texture, or is reset",
    "GL 4.3 §5.1.2; GL 4.4 §5.1.2",
)

COPY_FREEDOMS = tuple(value for value in list(globals().values()) if isinstance(value, Freedom))
