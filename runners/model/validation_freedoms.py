"""The freedoms of a driver in errors, state and framebuffer status. `Dialect` applies them."""

from __future__ import annotations

from glconform.runners.model.freedoms import Freedom

# For a rule that a later text corrects: the driver follows its own version's text, or the correction.
_CORRECTED = ("own", "later")

# Any command

ERROR_ORDER = Freedom(
    "error_order",
    ("first", "last", "INVALID_ENUM", "INVALID_VALUE", "INVALID_OPERATION"),
    "Which error a call gives when several apply: by the order of checking, or this one if it is among them",
    "GL 4.6 §2.3.1 and ES 3.2 §2.3.1 set no order",
)
ERROR_FLAGS = Freedom(
    "error_flags",
    ("one", "several"),
    "Whether GetError keeps only the first error, or one of each code and gives the newest first",
    "GL 4.6 §2.3.1, ES 3.2 §2.3.1",
)
NAMES = Freedom(
    "names",
    ("lowest", "rising", "scattered"),
    "Whether Gen* reuses deleted names, counts upwards, or gives large names far apart",
    "GL 4.6 §2.6.1.1, ES 3.2 §2.6.1.1",
)

# Storage

MEMORY = Freedom(
    "memory",
    ("unlimited", "1024MiB", "128MiB"),
    "The size above which a texture is OUT_OF_MEMORY, and its proxy is cleared",
    "GL 4.6 §2.3.1 and §8.22, ES 3.2 §8.18",
)
AFTER_OUT_OF_MEMORY = Freedom(
    "after_out_of_memory",
    ("unchanged", "immutable"),
    "Whether OUT_OF_MEMORY leaves the texture as it was, or immutable and without images",
    "GL 4.6 §2.3.1, ES 3.2 §8.18: the result is undefined",
)
DEEP_TEXTURE_WIDTH = Freedom(
    "deep_texture_width",
    ("up_to", "below"),
    "Whether a deep 3D texture may be exactly as wide as its limit",
    "NV_deep_texture3D: its state table against its addition to §3.8.1",
    is_reading=True,
)
UNKNOWN_FORMAT_ERROR = Freedom(
    "unknown_format_error",
    ("INVALID_ENUM", "of_teximage"),
    "The error of TexStorage* for a token that is no internal format at all",
    "GL 4.6 §2.3.1, and §8.5 through the pseudocode of §8.19; likewise in ES",
)
GENERIC_COMPRESSED_FORMATS = Freedom(
    "generic_compressed_formats",
    ("refused", "accepted"),
    "GL: COMPRESSED_RGBA and its like in TexStorage*",
    "GL 4.6 §8.19 refuses only the formats of table 8.11, though these have no size either",
    is_reading=True,
)
ODD_STENCIL_FORMATS = Freedom(
    "odd_stencil_formats",
    _CORRECTED,
    "GL up to 4.3 with ARB_texture_stencil8: STENCIL_INDEX1, 4 and 16 are refused, or accepted",
    "ARB_texture_stencil8 issue 3; GL 4.4 table 8.13",
)
RGB565_IN_4_1 = Freedom(
    "rgb565_in_4_1",
    _CORRECTED,
    "GL 4.1 without ARB_ES2_compatibility: RGB565 is no format, or is one",
    "GL 4.1 table 3.12; ARB_ES2_compatibility issue 12",
)
SHARED_EXPONENT_RENDERING = Freedom(
    "shared_exponent_rendering",
    _CORRECTED,
    "GL up to 4.2: RGB9_E5 is colour-renderable, or is not",
    "GL 4.2 §4.4.4; GL 4.3 table 8.12",
)
SRGB_R8_RENDERING = Freedom(
    "srgb_r8_rendering",
    ("later", "own"),
    "GL up to 4.2: SR8_EXT is not colour-renderable, or is, as every RED format",
    "EXT_texture_sRGB_R8; GL 4.2 §4.4.4",
)
ES2_COLOR_FORMATS = Freedom(
    "es2_color_formats",
    ("renderable", "unrenderable"),
    "A format that only an extension for ES 2.0, such as EXT_color_buffer_half_float, makes renderable",
    "These extensions add to a table that ES 3.0 replaced, and require none of their formats",
    is_reading=True,
)
COMPRESSED_TARGETS = Freedom(
    "compressed_targets",
    ("refused", "accepted"),
    "A compressed 2D array, cube map array or rectangle that the texts neither demand nor agree to forbid",
    "GL 4.6 §8.5 against §8.7; §8.19 and the extensions are silent on some families",
)
COMPRESSED_TARGET_ERROR = Freedom(
    "compressed_target_error",
    ("INVALID_OPERATION", "INVALID_ENUM"),
    "GL: the error for a compressed 1D or rectangle texture, where §8.19 names none",
    "GL 4.6 §8.7, ARB_texture_storage",
)
RECTANGLE_LEVELS_ERROR = Freedom(
    "rectangle_levels_error",
    ("INVALID_VALUE", "INVALID_OPERATION"),
    "With ARB_texture_storage: the error for a rectangle texture of several levels",
    "GL 4.6 §8.5 through the pseudocode of §8.19; ARB_texture_storage, Errors",
)
NAMED_1D_TARGET_ERROR = Freedom(
    "named_1d_target_error",
    _CORRECTED,
    "GL 4.5: TextureStorage1D of another target is INVALID_ENUM, or INVALID_OPERATION",
    "GL 4.5 §8.19; GL 4.6 §8.19",
)
MULTISAMPLE_FORMAT_ERROR = Freedom(
    "multisample_format_error",
    ("INVALID_ENUM", "INVALID_OPERATION"),
    "GL up to 4.3: the error for a multisample texture whose format is not renderable",
    "GL 4.3 §8.8 names none, which leaves §2.3.1",
    is_reading=True,
)
ZERO_SAMPLES = Freedom(
    "zero_samples",
    _CORRECTED,
    "GL up to 4.1: a request for no samples gets the least count, or is INVALID_VALUE",
    "GL 4.1 §3.8.6; GL 4.2 §3.9.6",
)
SAMPLE_ROUNDING = Freedom(
    "sample_rounding",
    ("least", "next_larger"),
    "Whether a request for a supported count gets that count, or the one above it",
    "GL 4.6 §8.8, ES 3.2 §8.8",
    is_reading=True,
)
COMPONENT_SIZES = Freedom(
    "component_sizes",
    ("exact", "wider", "common"),
    "The sizes reported for formats without a view class: as asked, rounded up, or 8 and 24 if not required",
    "GL 4.6 §8.5.1, ES 3.2 §8.5.1",
)
COMPRESSED_SIZES = Freedom(
    "compressed_sizes",
    ("8", "4", "16"),
    "The component size reported for a compressed format",
    "GL 4.6 §8.11.3 and ES 3.2 §8.11.3 ask for a rough figure",
)
PROXY_SHAPE = Freedom(
    "proxy_shape",
    ("cleared", "error"),
    "A proxy for a cube map that is not square, or for a rectangle texture of several levels",
    "GL 4.6 §8.22 against §8.5",
    is_reading=True,
)
PROXY_SAMPLES = Freedom(
    "proxy_samples",
    ("cleared", "error"),
    "GL up to 4.3: a proxy with too many samples",
    "GL 4.3 §8.21 and §8.8; the exception for proxies came with GL 4.4 §8.22",
)
CLEARED_PROXY_FORMAT = Freedom(
    "cleared_proxy_format",
    ("initial", "zero", "requested"),
    "The internal format that a cleared proxy reports",
    "GL 4.6 §8.22 leaves it out of the state that is cleared",
)

# Views

EMPTY_VIEW = Freedom(
    "empty_view",
    ("refused", "accepted"),
    "GL up to 4.4, and ES: a view of no levels or no layers",
    "GL 4.4 §8.18 and OES_texture_view have no error for it; GL 4.5 §8.18 has",
)
VIEW_ENUM_ERROR = Freedom(
    "view_enum_error",
    ("INVALID_OPERATION", "INVALID_ENUM"),
    "The error of TextureView for a token that is no target, or no format, at all",
    "GL 4.6 §8.18 against §2.3.1",
    is_reading=True,
)
VIEW_OVERLAP_ERROR = Freedom(
    "view_overlap_error",
    ("INVALID_VALUE", "INVALID_OPERATION"),
    "The error of TextureView from GL 4.5 for a first level or layer past the last",
    "GL 4.6 §8.18 has an error for just these, and a wider one that covers them too",
    is_reading=True,
)
NORM16_VIEWS = Freedom(
    "norm16_views",
    ("classless", "classed"),
    "ES with OES_texture_view but not EXT_texture_view: whether the 16-bit normalized formats have classes",
    "EXT_texture_norm16, Interactions, names only the EXT, which the OES repeats",
    is_reading=True,
)
SRGB_R8_VIEWS = Freedom(
    "srgb_r8_views",
    ("classed", "classless"),
    "ES: whether SR8_EXT has a view class",
    "EXT_texture_sRGB_R8 has had one since revision 5",
)
S3TC_VIEWS = Freedom(
    "s3tc_views",
    ("classless", "classed"),
    "From GL 4.3, if ARB_texture_view is not listed: whether the S3TC formats have classes",
    "GL 4.6 table 8.22 lacks the rows that ARB_texture_view has",
    is_reading=True,
)

# Attaching

ATTACH_LEVEL_BOUND = Freedom(
    "attach_level_bound",
    ("own", "immutable_levels", "view_levels"),
    "What bounds the attached level of an immutable texture, if it is stricter than the version's own bound",
    "§9.2.8: nothing up to GL 4.4 and ES 3.1; TEXTURE_IMMUTABLE_LEVELS in GL 4.5 and ES 3.2; "
    "TEXTURE_VIEW_NUM_LEVELS in GL 4.6",
)
LAYER_LEVEL_LIMIT = Freedom(
    "layer_level_limit",
    ("of_target", "of_2d"),
    "GL up to 4.4: the levels that FramebufferTextureLayer takes of cube map arrays, and from 4.2 of "
    "multisample arrays",
    "GL 4.3 §9.2.8 bounds all targets that it does not list by MAX_TEXTURE_SIZE",
)
COLOR_ATTACHMENT_ERROR = Freedom(
    "color_attachment_error",
    _CORRECTED,
    "GL up to 4.4, and FramebufferTexture in ES 3.1: a colour attachment past the last is INVALID_ENUM, "
    "or INVALID_OPERATION",
    "GL 4.4 §9.2.8, EXT_geometry_shader; GL 4.5 §9.2.8, ES 3.2 §9.2.8",
)
TEXTARGET_ERROR = Freedom(
    "textarget_error",
    ("INVALID_OPERATION", "INVALID_ENUM"),
    "The error for a `textarget` that the function never takes",
    "GL 4.6 §9.2.8 against §2.3.1; likewise in ES",
    is_reading=True,
)
CUBE_MAP_LAYER = Freedom(
    "cube_map_layer",
    ("accepted", "refused"),
    "GL 4.5, ARB_direct_state_access before it, and ES 3.2: a cube map in FramebufferTextureLayer",
    "GL 4.5 §9.2.8 describes it and lists an error for it, as ES 3.2 did until May 2022",
)
UNLISTED_LAYERS = Freedom(
    "unlisted_layers",
    ("refused", "incomplete"),
    "A seventh face of a cube map, or a negative layer in FramebufferTexture3D",
    "GL 4.6 §9.2.8 and ES 3.2 §9.2.8 have neither an error nor an image for them",
    is_reading=True,
)
ARRAY_LAYER_LIMIT = Freedom(
    "array_layer_limit",
    _CORRECTED,
    "GL up to 4.1: the layer of an array is bounded by MAX_3D_TEXTURE_SIZE, or by MAX_ARRAY_TEXTURE_LAYERS",
    "GL 4.1 §4.4.2; GL 4.2 §4.4.2",
)
CUBE_ARRAY_LAYER_LIMIT = Freedom(
    "cube_array_layer_limit",
    ("cube_size", "array_layers"),
    "From GL 4.5: whether the bound on the layers of arrays holds for a cube map array, beside its own",
    "GL 4.6 §9.2.8",
    is_reading=True,
)

# Attachment queries

EMPTY_DEPTH_STENCIL_QUERY = Freedom(
    "empty_depth_stencil_query",
    ("answered", "refused"),
    "A query of DEPTH_STENCIL_ATTACHMENT when both points are empty",
    "GL 4.6 §9.2.3, ES 3.2 §9.2.3: the objects do not differ, but neither is there one",
    is_reading=True,
)
DEPTH_STENCIL_TYPE_QUERY = Freedom(
    "depth_stencil_type_query",
    _CORRECTED,
    "GL up to 4.3: the component type of DEPTH_STENCIL_ATTACHMENT is that of the depth, or an error",
    "GL 4.3 §9.2.3; GL 4.4 §9.2.3",
)
STENCIL_COMPONENT_TYPE = Freedom(
    "stencil_component_type",
    ("UNSIGNED_INT", "of_depth"),
    "The component type of a depth and stencil image at the stencil attachment",
    "GL 4.6 §9.2.3 and ES 3.2 §9.2.3 do not say which component is meant",
    is_reading=True,
)
LAYERED_CUBE_FACE = Freedom(
    "layered_cube_face",
    _CORRECTED,
    "GL up to 4.1: the face of a layered cube map is POSITIVE_X, or NONE",
    "GL 4.1 §4.4.2; GL 4.2 §4.4.2",
)
CUBE_LAYER_QUERY = Freedom(
    "cube_layer_query",
    ("face", "layer", "both"),
    "Which query shows the face of a cube map that FramebufferTextureLayer attached",
    "GL 4.6 §9.2.3 against §9.2.8.1; likewise in ES",
    is_reading=True,
)
UNLISTED_ARRAY_LAYER = Freedom(
    "unlisted_array_layer",
    ("layer", "zero"),
    "The layer reported for a cube map array or a multisample array",
    "GL 4.6 §9.2.8.1 sets it, but §9.2.3 does not list these targets; likewise in ES",
    is_reading=True,
)

# Framebuffer status

STATUS_ORDER = Freedom(
    "status_order",
    ("first", "second", "last"),
    "Which status a framebuffer has when it breaks several rules",
    "GL 4.6 §9.4.2, ES 3.2 §9.4.2",
)
OPTIONAL_FORMATS = Freedom(
    "optional_formats",
    ("complete", "unsupported", "some"),
    "Whether renderable formats that are not required are FRAMEBUFFER_UNSUPPORTED",
    "GL 4.6 §9.4.2 and §9.4.3, EXT_color_buffer_half_float",
)
SEPARATE_DEPTH_STENCIL = Freedom(
    "separate_depth_stencil",
    ("complete", "unsupported"),
    "Separate depth and stencil images: any in GL; with EXT_separate_depth_stencil, if one has both parts",
    "GL 4.6 §9.4.3, EXT_separate_depth_stencil",
)
DEEP_LAYERED = Freedom(
    "deep_layered",
    ("complete", "unsupported"),
    "A layered attachment of a 3D texture that is deeper than MAX_3D_TEXTURE_SIZE",
    "NV_deep_texture3D issue 2",
)
MUTABLE_LEVEL_RULE = Freedom(
    "mutable_level_rule",
    _CORRECTED,
    "GL up to 4.3: any level of a mutable texture is complete, or only one within a complete mipmap",
    "GL 4.3 §9.4.1; GL 4.4 §9.4.1",
)
LAYERED_CUBE_RULE = Freedom(
    "layered_cube_rule",
    _CORRECTED,
    "GL up to 4.5, and ES 3.1: a layered cube map that lacks faces is complete, or is not",
    "GL 4.5 §9.4.1, ES 3.1 §9.4.1; GL 4.6 §9.4.1, ES 3.2 §9.4.1",
)

VALIDATION_FREEDOMS = tuple(value for value in list(globals().values()) if isinstance(value, Freedom))
