"""The freedoms of a driver in renderbuffers and in framebuffer completeness. `Dialect` applies them."""

from __future__ import annotations

from glconform.runners.model.freedoms import Freedom

_CORRECTED = ("own", "later")

# Renderbuffers

UNSIZED_RENDERBUFFERS = Freedom(
    "unsized_renderbuffers",
    ("common", "narrow", "wide"),
    "GL: the sized format that a renderbuffer of a base format gets, such as RGBA8, RGBA4 or RGBA16",
    "GL 4.6 §9.2.4",
)
UNSIZED_SAMPLE_QUERY = Freedom(
    "unsized_sample_query",
    _CORRECTED,
    "ES up to 3.1: GetInternalformativ answers for RGB and RGBA, or refuses them",
    "ES 3.1 §19.3 and §9.4; ES 3.2 §20.3",
)
RENDERBUFFER_SAMPLES_ERROR = Freedom(
    "renderbuffer_samples_error",
    _CORRECTED,
    "GL up to 4.1 without ARB_internalformat_query: more than MAX_SAMPLES is INVALID_VALUE, "
    "or INVALID_OPERATION",
    "GL 4.1 §4.4.2; GL 4.2 §4.4.2",
)
ONE_FLOAT_SAMPLE = Freedom(
    "one_float_sample",
    ("refused", "accepted"),
    "From ES 3.1: a renderbuffer of one sample, in a required float format that lists no sample count",
    "ES 3.2 §9.2.4 and §20.3.1 against §9.2.5; EXT_color_buffer_float",
    is_reading=True,
)
RENDERBUFFER_WITHOUT_MEMORY = Freedom(
    "renderbuffer_without_memory",
    ("unchanged", "emptied"),
    "Whether OUT_OF_MEMORY leaves a renderbuffer as it was, or without storage",
    "GL 4.6 §2.3.1, ES 3.2 §2.3.1: the result is undefined",
)
EMPTY_IMAGE_COMPONENTS = Freedom(
    "empty_image_components",
    ("of_format", "none"),
    "The components reported for a renderbuffer, or an attached image, whose width or height is zero",
    "GL 4.6 §9.2.3 and §9.2.6 do not say whether it has storage; likewise in ES",
    is_reading=True,
)
DETACHING_TARGET = Freedom(
    "detaching_target",
    ("ignored", "checked"),
    "A wrong `renderbuffertarget` when the renderbuffer is zero",
    "GL 4.6 §9.2.7 and ES 3.2 §9.2.7 both ignore it and list an error for it; GL 4.3 §9.2.7 only ignores it",
)

# Draw and read buffers

COLOR_BUFFER_ERRORS = Freedom(
    "color_buffer_errors",
    _CORRECTED,
    "A buffer that a framebuffer object cannot have: INVALID_VALUE from DrawBuffer up to GL 4.2 for an "
    "attachment, and INVALID_ENUM from ReadBuffer up to GL 4.3; or INVALID_OPERATION",
    "GL 4.2 §4.2.1, GL 4.3 §18.2.1; GL 4.3 §17.4.1, GL 4.4 §18.2.1",
)
EXCESS_BUFFER_ERROR = Freedom(
    "excess_buffer_error",
    ("specific", "INVALID_ENUM"),
    "The error of DrawBuffer and ReadBuffer for a colour attachment past the last",
    "GL 4.6 §17.4.1 and §18.2.1 have an error for just these, and a wider one that covers them too; "
    "likewise ES 3.2 §16.1.1",
    is_reading=True,
)

# Completeness and rendering

DEFAULT_FRAMEBUFFER = Freedom(
    "default_framebuffer",
    ("absent", "present"),
    "Whether the context has a surface: double-buffered, without stereo and without samples",
    "GL 4.6 §9.4, ES 3.2 §9.4",
)
MISPLACED_FORMAT_STATUS = Freedom(
    "misplaced_format_status",
    ("incomplete", "unsupported"),
    "The status for an image whose format is not renderable at its attachment point",
    "GL 4.6 §9.4.2 and §9.4.3 require no combination that has such a format; likewise in ES",
)
MIXED_MULTISAMPLE_RULE = Freedom(
    "mixed_multisample_rule",
    _CORRECTED,
    "ES 3.1: a multisample renderbuffer beside a texture of as many samples is incomplete, or complete",
    "ES 3.1 §9.4.2 has the rule of ES 3.0 beside the new one; ES 3.2 §9.4.2",
)
OUTSIDE_THE_COMMON_AREA = Freedom(
    "outside_the_common_area",
    ("written", "kept", "garbage"),
    "What a clear, a draw or a blit does to the part of any attachment that a smaller one lacks",
    "GL 4.6 §9.2, ES 3.2 §9.2: the result is undefined there",
)

FRAMEBUFFER_FREEDOMS = tuple(value for value in list(globals().values()) if isinstance(value, Freedom))
