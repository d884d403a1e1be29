"""The freedoms of a driver in the commands on a region of a texture."""

from __future__ import annotations

from glconform.runners.model.freedoms import Freedom

# For a rule that a later text corrects: the driver follows its own version's text, or the correction.
_CORRECTED = ("own", "later")

# Images that are missing

MISSING_IMAGE = Freedom(
    "missing_image",
    ("empty", "INVALID_OPERATION"),
    "A region of an undefined level, except in a clear: judged against a size of zero, or refused",
    "GL 4.6 §8.6 and §8.22 leave only the bounds; GL 4.4 §8.6 and ES 3.0 §3.8.5 ask for an existing array",
    is_reading=True,
)
MISSING_IMAGE_DEPTH = Freedom(
    "missing_image_depth",
    ("of_target", "zero"),
    "Whether such a level has a size of 1 in the dimensions that its target lacks, and a cube map 6 faces",
    "GL 4.6 §8.20 and §8.21 against §8.22 and ARB_clear_texture issue 15",
    is_reading=True,
)
INCOMPLETE_CUBE_REGION = Freedom(
    "incomplete_cube_region",
    _CORRECTED,
    "GL up to 4.4: a named cube map or cube map array that is not cube complete is taken, or refused",
    "ARB_direct_state_access and ARB_get_texture_sub_image list no error; GL 4.5 §8.6 and §8.11.4 do",
)
BOUND_CUBE_ARRAY_REGION = Freedom(
    "bound_cube_array_region",
    _CORRECTED,
    "GL 4.5: *TexSubImage3D of a cube map array that is not cube array complete is refused, or taken",
    "GL 4.5 §8.6; GL 4.6 §8.6",
)
CUBE_REGION_LEVEL = Freedom(
    "cube_region_level",
    ("base", "addressed"),
    "Which level must have all its faces for those errors",
    "GL 4.6 §8.17 defines it by the base level, which §8.6 and §8.11.4 otherwise ignore",
    is_reading=True,
)

# Compressed images

COMPRESSED_BOUNDS_ERROR = Freedom(
    "compressed_bounds_error",
    ("INVALID_VALUE", "INVALID_OPERATION"),
    "The error of CompressedTex*SubImage* for whole blocks outside the image",
    "GL 4.6 and ES 3.2 §8.7 inherit the bounds from §8.6, but list only an error for a partial update",
    is_reading=True,
)
COMPRESSED_CUBE_REGION = Freedom(
    "compressed_cube_region",
    _CORRECTED,
    "GL up to 4.4, and ES up to 3.1: RGTC or ETC2 faces in CompressedTex*SubImage3D are refused, or taken",
    "GL 4.4 and ES 3.1 §8.7 take only 2D arrays; GL 4.5 and ES 3.2 §8.7",
)
ETC2_ENCODING = Freedom(
    "etc2_encoding",
    _CORRECTED,
    "GL up to 4.5: TexSubImage* and CopyTexSubImage* compress to ETC2, or are INVALID_OPERATION",
    "GL 4.5 §8.6; GL 4.6 §8.5 and table 8.14",
)
ASTC_ENCODING = Freedom(
    "astc_encoding",
    ("refused", "at_origin"),
    "GL: whether these commands compress to ASTC if all offsets are zero",
    "KHR_texture_compression_astc_hdr, Interactions, names only TexImage*, which leaves GL 4.6 §8.6",
    is_reading=True,
)

# Clearing

CLEAR_LEVEL_ERROR = Freedom(
    "clear_level_error",
    ("undefined", "INVALID_VALUE", "INVALID_OPERATION"),
    "A clear of a level that no texture of the target can have: like any undefined level, or this error",
    "GL 4.6 §8.21 and EXT_clear_texture list no error for it, but build on TexSubImage3D",
    is_reading=True,
)
CLEAR_SIZE_ERROR = Freedom(
    "clear_size_error",
    ("INVALID_VALUE", "INVALID_OPERATION"),
    "GL up to 4.5, and ES: the error of ClearTexSubImage for a negative size",
    "GL 4.5 §2.3.1 against the error of §8.21 for a region outside the image; GL 4.6 §8.21 settles it",
    is_reading=True,
)

# Reading

READ_NAME_ERROR = Freedom(
    "read_name_error",
    _CORRECTED,
    "GL 4.5: Get*TextureSubImage of a name without a texture is INVALID_VALUE, or INVALID_OPERATION",
    "GL 4.5 §8.11.4; GL 4.6 §8.11.4, ARB_get_texture_sub_image",
)

# Invalidating

INVALIDATE_NAME_ERROR = Freedom(
    "invalidate_name_error",
    (*_CORRECTED, "extension"),
    "A name without a texture: INVALID_VALUE up to GL 4.5 and by a listed extension, later INVALID_OPERATION",
    "GL 4.5 §8.20, ARB_invalidate_subdata; GL 4.6 §8.20",
)
INVALIDATE_BOUNDS_ERROR = Freedom(
    "invalidate_bounds_error",
    (*_CORRECTED, "extension"),
    "A region out of bounds: INVALID_VALUE up to GL 4.4 and by a listed extension, later INVALID_OPERATION",
    "GL 4.4 §8.20, ARB_invalidate_subdata; GL 4.5 §8.20",
)
INVALIDATE_BUFFER_WIDTH = Freedom(
    "invalidate_buffer_width",
    ("texels", "zero"),
    "Whether the region of a buffer texture is bounded by the texels of its buffer, or must be empty",
    "GL 4.6 §8.20 takes buffer textures, which have a width (§8.11.3) but no image of their own (§8.9)",
    is_reading=True,
)
INVALIDATED_TEXELS = Freedom(
    "invalidated_texels",
    ("garbage", "kept"),
    "What the Invalidate* commands leave in their region",
    "GL 4.6 §8.20 and §17.4.4, ES 3.2 §15.2.4: the values are undefined",
)

REGION_FREEDOMS = tuple(value for value in list(globals().values()) if isinstance(value, Freedom))
