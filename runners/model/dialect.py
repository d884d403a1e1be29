"""What one driver does wherever drivers differ: by its version, its extensions and its choices.

Everything is worked out once, so that the commands ask no questions about versions.
"""

from __future__ import annotations

from glconform.runners.model import framebuffer_freedoms as framebuffer_free
from glconform.runners.model import validation_freedoms as free
from glconform.runners.model.freedoms import Freedom
from glconform.runners.model.sampler_state import MIRROR_CLAMP_TO_EDGE
from glconform.runners.profile import Profile
from glconform.tables.tokens import GL

_NEVER = "9.9"


def offers(profile: Profile, *extensions: str, gl: str = _NEVER, es: str = _NEVER) -> bool:
    """Whether the driver has one of the extensions, or at least the version that is given for its API."""
    version = es if profile.api == "gles" else gl
    return profile.version >= version or not profile.extensions.isdisjoint(extensions)


def choice(profile: Profile, freedom: Freedom) -> str:
    return profile.choices.get(freedom.name, freedom.values[0])


def has_sample_query(profile: Profile) -> bool:
    return offers(profile, "ARB_internalformat_query", gl="4.2", es="3.0")


class Dialect:
    def __init__(self, profile: Profile) -> None:
        self._profile = profile
        self._es = profile.api == "gles"
        self.error_order = self._choice(free.ERROR_ORDER)
        self.has_several_flags = self._choice(free.ERROR_FLAGS) == "several"
        self.names = self._choice(free.NAMES)
        self._read_storage()
        self._read_views()
        self._read_attaching()
        self._read_queries()
        self._read_status()
        self._read_renderbuffers()
        self._read_color_buffers()

    def _read_storage(self) -> None:
        memory = self._choice(free.MEMORY)
        self.memory = 0 if memory == "unlimited" else int(memory.removesuffix("MiB")) << 20
        self.freezes_without_memory = self._choice(free.AFTER_OUT_OF_MEMORY) == "immutable"
        self.takes_generic_formats = (
            not self._es and self._choice(free.GENERIC_COMPRESSED_FORMATS) == "accepted"
        )

        # §8.19 names the error for these. ES 3.0 lists only those that its TexImage* takes (table 3.3).
        self.unsized_formats = {GL.RGB, GL.RGBA}
        if self._es:
            self.unsized_formats |= {GL.LUMINANCE, GL.LUMINANCE_ALPHA, GL.ALPHA}
        if self._offers(gl="3.3", es="3.1"):
            self.unsized_formats |= {GL.RED, GL.RG, GL.DEPTH_COMPONENT, GL.DEPTH_STENCIL}
        if self._offers("ARB_texture_stencil8", "OES_texture_stencil8", gl="4.4", es="3.2"):
            self.unsized_formats.add(GL.STENCIL_INDEX)
        self.unknown_format_errors = [GL.INVALID_ENUM]
        if self._choice(free.UNKNOWN_FORMAT_ERROR) == "of_teximage":
            self.unknown_format_errors = [GL.INVALID_VALUE]
            if not self._offers(gl="3.3", es="3.2"):
                # Until ES 3.2 §8.5 corrected it, such a token only made an unlisted combination.
                self.unknown_format_errors.insert(0, GL.INVALID_OPERATION)

        self.compressed_target_error = self._error(free.COMPRESSED_TARGET_ERROR)
        self.names_compressed_rectangles = self._offers(gl="4.6")
        self.rectangle_levels_error = GL.INVALID_VALUE
        if self._offers("ARB_texture_storage"):
            self.rectangle_levels_error = self._error(free.RECTANGLE_LEVELS_ERROR)
        self.named_1d_target_error = GL.INVALID_OPERATION
        if self._profile.version == "4.5" and self._choice(free.NAMED_1D_TARGET_ERROR) == "own":
            self.named_1d_target_error = GL.INVALID_ENUM

        self.multisample_format_error = GL.INVALID_ENUM
        if not self._offers(gl="4.4", es="3.0"):
            self.multisample_format_error = self._error(free.MULTISAMPLE_FORMAT_ERROR)
        self.least_samples = int(self._corrected(free.ZERO_SAMPLES, gl="4.2", es="3.0"))
        # ARB_internalformat_query removes the INVALID_VALUE of GL 4.1 §3.8.6.
        self.checks_max_samples = not has_sample_query(self._profile)
        self.skips_a_count = self._choice(free.SAMPLE_ROUNDING) == "next_larger"

        self.proxy_shape_is_error = self._choice(free.PROXY_SHAPE) == "error"
        self.proxy_samples_is_error = (
            not self._offers(gl="4.4") and self._choice(free.PROXY_SAMPLES) == "error"
        )
        self.cleared_proxy_format = self._choice(free.CLEARED_PROXY_FORMAT)

    def _read_views(self) -> None:
        self.refuses_empty_views = self._offers(gl="4.5") or self._choice(free.EMPTY_VIEW) == "refused"
        self.view_enum_error = self._error(free.VIEW_ENUM_ERROR)
        overlap_error = self._error(free.VIEW_OVERLAP_ERROR)
        self.view_range_error = overlap_error if self._offers(gl="4.5") else GL.INVALID_VALUE

    def _read_attaching(self) -> None:
        version, bound = self._profile.version, self._choice(free.ATTACH_LEVEL_BOUND)
        # The parameter that bounds the level of an immutable texture.
        self.level_bound: int | None = None
        if self._offers(gl="4.6") or bound == "view_levels":
            self.level_bound = GL.TEXTURE_VIEW_NUM_LEVELS
        elif self._offers(gl="4.5", es="3.2") or bound == "immutable_levels":
            self.level_bound = GL.TEXTURE_IMMUTABLE_LEVELS
        self.layers_with_2d_levels: set[int] = set()
        if not self._offers(gl="4.5", es="3.0") and self._choice(free.LAYER_LEVEL_LIMIT) == "of_2d":
            self.layers_with_2d_levels.add(GL.TEXTURE_CUBE_MAP_ARRAY)
            if version >= "4.2":
                self.layers_with_2d_levels.add(GL.TEXTURE_2D_MULTISAMPLE_ARRAY)

        errors = (GL.INVALID_ENUM, GL.INVALID_OPERATION)
        self.color_point_error = errors[self._corrected(free.COLOR_ATTACHMENT_ERROR, gl="4.5", es="3.0")]
        self.layered_color_point_error = errors[
            self._corrected(free.COLOR_ATTACHMENT_ERROR, gl="4.5", es="3.2")
        ]

        # For a name without a texture. GL 4.3 alone lists the error of FramebufferTexture for the others.
        self.missing_texture_errors = [GL.INVALID_OPERATION] + [GL.INVALID_VALUE] * (version == "4.3")
        # The new text of FramebufferTextureLayer inherits from FramebufferTexture, and knows cube maps.
        has_new_layer_text = self._offers("ARB_direct_state_access", gl="4.5", es="3.2")
        self.missing_layer_errors = (
            [GL.INVALID_VALUE, GL.INVALID_OPERATION] if has_new_layer_text else self.missing_texture_errors
        )
        self.attaches_cube_layers = has_new_layer_text and (
            self._offers(gl="4.6") or self._choice(free.CUBE_MAP_LAYER) == "accepted"
        )
        self.textarget_errors = [self._error(free.TEXTARGET_ERROR)]
        if not self._offers(gl="4.4", es="3.0"):
            self.textarget_errors.append(GL.INVALID_ENUM)  # §9.2.8 names no error yet, so §2.3.1 holds

        self.takes_unlisted_layers = self._choice(free.UNLISTED_LAYERS) == "incomplete"
        self.arrays_have_own_limit = self._corrected(free.ARRAY_LAYER_LIMIT, gl="4.2", es="3.0")
        self.cube_arrays_have_own_limit = (
            self._offers(gl="4.5") and self._choice(free.CUBE_ARRAY_LAYER_LIMIT) == "cube_size"
        )

    def _read_queries(self) -> None:
        views = self._offers("ARB_texture_view", "OES_texture_view", "EXT_texture_view", gl="4.3")
        borders = self._offers("OES_texture_border_clamp", "EXT_texture_border_clamp", gl="3.3", es="3.2")
        self.wrap_modes = {GL.REPEAT, GL.MIRRORED_REPEAT, GL.CLAMP_TO_EDGE}
        if borders:
            self.wrap_modes.add(GL.CLAMP_TO_BORDER)
        if self._offers(gl="4.4"):
            self.wrap_modes.add(MIRROR_CLAMP_TO_EDGE)
        present = {
            GL.TEXTURE_BORDER_COLOR: borders,
            GL.TEXTURE_LOD_BIAS: not self._es,
            GL.TEXTURE_IMMUTABLE_FORMAT: self._offers("ARB_texture_storage", gl="4.2", es="3.0"),
            GL.TEXTURE_IMMUTABLE_LEVELS: views or self._offers("ARB_ES3_compatibility", es="3.0"),
            GL.TEXTURE_VIEW_MIN_LEVEL: views,
            GL.TEXTURE_VIEW_NUM_LEVELS: views,
            GL.TEXTURE_VIEW_MIN_LAYER: views,
            GL.TEXTURE_VIEW_NUM_LAYERS: views,
            GL.TEXTURE_TARGET: self._offers("ARB_direct_state_access", gl="4.5"),
            GL.TEXTURE_SRGB_DECODE_EXT: self._offers("EXT_texture_sRGB_decode"),
            GL.DEPTH_STENCIL_TEXTURE_MODE: self._offers("ARB_stencil_texturing", gl="4.3", es="3.1"),
        }
        self.absent_parameters = {pname for pname, is_present in present.items() if not is_present}
        self.targets_without_parameters = {GL.TEXTURE_BUFFER}
        if not self._offers("ARB_texture_storage_multisample", gl="4.3", es="3.1"):
            self.targets_without_parameters |= {GL.TEXTURE_2D_MULTISAMPLE, GL.TEXTURE_2D_MULTISAMPLE_ARRAY}
        switches = {
            GL.FRAMEBUFFER_SRGB: self._offers("EXT_sRGB_write_control", gl="3.3"),
            GL.SAMPLE_MASK: self._offers(gl="3.3", es="3.1"),
            GL.COLOR_LOGIC_OP: not self._es,
        }
        self.absent_switches = {cap for cap, is_present in switches.items() if not is_present}
        self.has_wide_format_query = self._offers("ARB_internalformat_query2", gl="4.3")

        self.has_layered_query = self._offers(
            "OES_geometry_shader", "EXT_geometry_shader", gl="3.3", es="3.2"
        )
        self.refuses_empty_depth_stencil = self._choice(free.EMPTY_DEPTH_STENCIL_QUERY) == "refused"
        self.refuses_depth_stencil_type = self._corrected(free.DEPTH_STENCIL_TYPE_QUERY, gl="4.4", es="3.0")
        self.stencil_has_depth_type = self._choice(free.STENCIL_COMPONENT_TYPE) == "of_depth"
        self.layered_cube_face = GL.TEXTURE_CUBE_MAP_POSITIVE_X
        if self._corrected(free.LAYERED_CUBE_FACE, gl="4.2", es="3.0"):
            self.layered_cube_face = GL.NONE
        self.cube_layer_query = self._choice(free.CUBE_LAYER_QUERY)
        self.hides_unlisted_layers = self._choice(free.UNLISTED_ARRAY_LAYER) == "zero"

    def _read_status(self) -> None:
        self.status_order = self._choice(free.STATUS_ORDER)
        self.optional_formats = self._choice(free.OPTIONAL_FORMATS)
        self.needs_color_buffer = not self._offers("ARB_ES2_compatibility", gl="4.1", es="3.0")
        self.has_separate_depth_stencil = self._offers("EXT_separate_depth_stencil")
        self.avoids_separate_images = self._choice(free.SEPARATE_DEPTH_STENCIL) == "unsupported"
        self.avoids_deep_layers = self._choice(free.DEEP_LAYERED) == "unsupported"
        self.checks_mutable_levels = self._corrected(free.MUTABLE_LEVEL_RULE, gl="4.4", es="3.0")
        self.checks_layered_cubes = self._corrected(free.LAYERED_CUBE_RULE, gl="4.6", es="3.2")
        self.avoids_misplaced_formats = (
            self._choice(framebuffer_free.MISPLACED_FORMAT_STATUS) == "unsupported"
        )
        self.mixes_multisample_images = self._corrected(
            framebuffer_free.MIXED_MULTISAMPLE_RULE, gl="3.3", es="3.2"
        )
        self.allows_more_depth_samples = self._offers("NV_framebuffer_mixed_samples")
        self.allows_more_color_samples = self._offers("AMD_framebuffer_multisample_advanced")
        self.has_default_framebuffer = self._choice(framebuffer_free.DEFAULT_FRAMEBUFFER) == "present"
        self.outside_common_area = self._choice(framebuffer_free.OUTSIDE_THE_COMMON_AREA)

    def _read_renderbuffers(self) -> None:
        self.answers_unsized_formats = not self._es or not self._corrected(
            framebuffer_free.UNSIZED_SAMPLE_QUERY, gl=_NEVER, es="3.2"
        )
        self.max_samples_error = GL.INVALID_VALUE
        if self._choice(framebuffer_free.RENDERBUFFER_SAMPLES_ERROR) == "later":
            self.max_samples_error = GL.INVALID_OPERATION
        self.takes_one_float_sample = (
            self._offers(es="3.1") and self._choice(framebuffer_free.ONE_FLOAT_SAMPLE) == "accepted"
        )
        self.empties_without_memory = self._choice(framebuffer_free.RENDERBUFFER_WITHOUT_MEMORY) == "emptied"
        self.hides_empty_images = self._choice(framebuffer_free.EMPTY_IMAGE_COMPONENTS) == "none"
        self.checks_detaching_target = self._choice(framebuffer_free.DETACHING_TARGET) == "checked"

    def _read_color_buffers(self) -> None:
        """The errors for a buffer that a framebuffer object cannot have."""
        self.excess_draw_error = self.excess_read_error = self.window_read_error = GL.INVALID_OPERATION
        if not self._corrected(framebuffer_free.COLOR_BUFFER_ERRORS, gl="4.3", es="3.0"):
            self.excess_draw_error = GL.INVALID_VALUE
        if not self._corrected(framebuffer_free.COLOR_BUFFER_ERRORS, gl="4.4", es="3.0"):
            self.excess_read_error = self.window_read_error = GL.INVALID_ENUM
        if self._choice(framebuffer_free.EXCESS_BUFFER_ERROR) == "INVALID_ENUM":
            self.excess_draw_error = self.excess_read_error = GL.INVALID_ENUM

    def _offers(self, *extensions: str, gl: str = _NEVER, es: str = _NEVER) -> bool:
        return offers(self._profile, *extensions, gl=gl, es=es)

    def _choice(self, freedom: Freedom) -> str:
        return choice(self._profile, freedom)

    def _error(self, freedom: Freedom) -> int:
        code: int = getattr(GL, self._choice(freedom))
        return code

    def _corrected(self, freedom: Freedom, *, gl: str, es: str) -> bool:
        """Whether the driver follows the rule that came with these versions."""
        return self._offers(gl=gl, es=es) or self._choice(freedom) == "later"
