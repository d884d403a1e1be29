"""What each extension depends on, from its Dependencies section, and which version took it in."""

from __future__ import annotations

from glconform.runners.model.dialect import has_sample_query, offers
from glconform.runners.profile import Profile

_CORE_IN_GL = {
    "ARB_texture_cube_map_array": "4.0",
    "ARB_ES2_compatibility": "4.1",
    "ARB_internalformat_query": "4.2",
    "ARB_shader_image_load_store": "4.2",
    "ARB_texture_compression_bptc": "4.2",
    "ARB_texture_storage": "4.2",
    "ARB_ES3_compatibility": "4.3",
    "ARB_compute_shader": "4.3",
    "ARB_copy_image": "4.3",
    "ARB_framebuffer_no_attachments": "4.3",
    "ARB_internalformat_query2": "4.3",
    "ARB_invalidate_subdata": "4.3",
    "ARB_shader_image_size": "4.3",
    "ARB_stencil_texturing": "4.3",
    "ARB_texture_query_levels": "4.3",
    "ARB_texture_storage_multisample": "4.3",
    "ARB_texture_view": "4.3",
    "ARB_clear_texture": "4.4",
    "ARB_texture_stencil8": "4.4",
    "ARB_direct_state_access": "4.5",
    "ARB_get_texture_sub_image": "4.5",
    "ARB_texture_barrier": "4.5",
}
_CORE_IN_ES = {
    "KHR_texture_compression_astc_ldr": "3.2",
    "OES_geometry_shader": "3.2",
}
# Only what the oldest version of the suite does not already meet.
_LEAST_GL = {"ARB_compute_shader": "4.2", "ARB_shader_image_size": "4.2"}
_NEED_ES_3_1 = {
    "EXT_clear_texture",
    "EXT_geometry_shader",
    "EXT_texture_buffer",
    "EXT_texture_cube_map_array",
    "EXT_texture_view",
    "NV_image_formats",
    "OES_geometry_shader",
    "OES_texture_buffer",
    "OES_texture_cube_map_array",
    "OES_texture_stencil8",
    "OES_texture_storage_multisample_2d_array",
    "OES_texture_view",
}
# All of the inner groups, and any one extension of each.
_NEEDS = {
    "APPLE_color_buffer_packed_float": (("EXT_color_buffer_half_float",),),
    "ARB_ES3_compatibility": (("ARB_ES2_compatibility",), ("ARB_texture_storage",)),
    "ARB_internalformat_query2": (("ARB_internalformat_query",),),
    "ARB_texture_storage_multisample": (("ARB_texture_storage",),),
    "ARB_texture_view": (("ARB_texture_storage",),),
    "EXT_texture_compression_s3tc_srgb": (("EXT_texture_compression_s3tc",),),
    "EXT_texture_cube_map_array": (("EXT_geometry_shader",),),
    "KHR_texture_compression_astc_hdr": (("KHR_texture_compression_astc_ldr",),),
    "KHR_texture_compression_astc_sliced_3d": (("KHR_texture_compression_astc_ldr",),),
    "OES_texture_compression_astc": (("KHR_texture_compression_astc_hdr",),),
    "OES_texture_cube_map_array": (("OES_geometry_shader", "EXT_geometry_shader"),),
    "QCOM_render_sRGB_R8_RG8": (("EXT_texture_sRGB_R8",),),
}


def is_core(profile: Profile, name: str) -> bool:
    since = (_CORE_IN_ES if profile.api == "gles" else _CORE_IN_GL).get(name)
    return since is not None and profile.version >= since


def is_possible(profile: Profile, name: str) -> bool:
    """Whether a driver of this version, with these extensions, can have that one."""
    if not offers(profile, gl=_LEAST_GL.get(name, "3.3"), es="3.1" if name in _NEED_ES_3_1 else "3.0"):
        return False
    if name == "NV_internalformat_sample_query":
        return has_sample_query(profile)
    if name == "EXT_EGL_image_storage":
        return offers(profile, "ARB_texture_storage", gl="4.2", es="3.0")
    return all(
        any(other in profile.extensions or is_core(profile, other) for other in group)
        for group in _NEEDS.get(name, ())
    )
