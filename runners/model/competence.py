"""What the model was written for. An overlay can add more, and the model must not pretend to judge that."""

from __future__ import annotations

from typing import Any

from glconform.runners.protocol import GLFunction, NotImplementedByRunner
from glconform.tables import Function, Tables
from glconform.tables.tokens import GL

_IMPLEMENTED = """
ANGLE_texture_rectangle APPLE_color_buffer_packed_float ARB_ES2_compatibility ARB_ES3_compatibility
ARB_clear_texture ARB_compute_shader ARB_copy_image ARB_direct_state_access ARB_get_texture_sub_image
ARB_framebuffer_no_attachments ARB_invalidate_subdata
ARB_internalformat_query ARB_internalformat_query2 ARB_shader_image_load_store ARB_shader_image_size
ARB_stencil_texturing ARB_texture_compression_bptc ARB_texture_cube_map_array ARB_texture_query_levels
ARB_texture_stencil8 ARB_texture_storage ARB_texture_storage_multisample ARB_texture_view
CHROMIUM_color_buffer_float_rgb CHROMIUM_color_buffer_float_rgba EXT_clear_texture EXT_color_buffer_float
EXT_color_buffer_half_float EXT_copy_image EXT_geometry_shader EXT_render_snorm EXT_sRGB_write_control
EXT_separate_depth_stencil EXT_texture_border_clamp EXT_texture_buffer EXT_texture_compression_bptc
EXT_texture_compression_rgtc EXT_texture_compression_s3tc EXT_texture_compression_s3tc_srgb
EXT_texture_cube_map_array EXT_texture_norm16 EXT_texture_sRGB EXT_texture_sRGB_decode EXT_texture_storage
EXT_texture_view KHR_texture_compression_astc_hdr KHR_texture_compression_astc_ldr
KHR_texture_compression_astc_sliced_3d NV_deep_texture3D NV_image_formats NV_internalformat_sample_query
NV_packed_float NV_sRGB_formats NV_texture_rectangle_compressed OES_copy_image OES_geometry_shader
OES_texture_3D OES_texture_border_clamp OES_texture_buffer OES_texture_compression_astc
OES_texture_cube_map_array OES_texture_float_linear OES_texture_stencil8
OES_texture_storage_multisample_2d_array OES_texture_view QCOM_render_shared_exponent
EXT_texture_format_BGRA8888 EXT_texture_sRGB_R8 QCOM_render_sRGB_R8_RG8 NV_framebuffer_mixed_samples
AMD_framebuffer_multisample_advanced ARB_texture_barrier EXT_EGL_image_storage OES_EGL_image
"""
IMPLEMENTED_EXTENSIONS = frozenset(_IMPLEMENTED.split())


def unclaimable_extensions(tables: Tables) -> frozenset[str]:
    """A clause asks about an extension through a feature. One that only fills the tables needs no code."""
    in_features = {atom for needs in tables.features.values() for group in needs for atom in group}
    return (
        frozenset(in_features.intersection(tables.extensions + tables.relaxing_extensions))
        - IMPLEMENTED_EXTENSIONS
    )


def foreign_tokens(tables: Tables) -> dict[int, str]:
    """Those that neither the model's code nor a row of the tables gives a meaning."""
    known = {*vars(GL).values(), *tables.formats, *(row.token for row in tables.view_classes.values())}
    known |= {token for row in tables.targets.values() for token in (row.token, row.proxy)}
    known |= {tables.tokens[name] for name in tables.limits}
    return {value: name for name, value in tables.tokens.items() if value not in known}


def declining(function: GLFunction, signature: Function, foreign: dict[int, str]) -> GLFunction:
    """The same function, which gives no verdict on a call with a foreign token."""
    places = [at for at, (c_type, _) in enumerate(signature.parameters) if c_type == "enum"]

    def call(*arguments: Any) -> Any:
        for token in (arguments[at] for at in places if arguments[at] in foreign):
            raise NotImplementedByRunner(f"the model does not implement GL_{foreign[token]}")
        return function(*arguments)

    return call if foreign and places else function
