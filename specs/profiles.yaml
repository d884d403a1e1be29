# yaml-language-server: $schema=schema.json
# The APIs, and the words in which a requirement is written.
#
# A requirement is `always`, or versions, extensions and features joined by `and` and `or`.
version: 1

# `oldest` is the first version that the suite runs on, and what `always` means.
# `newest` is the text that the rules cite, and what the model offers by default.
# `extensions` bring something to test. `relaxing_extensions` only change a rule, a limit or what a token
# means, so the model has them only where a profile says so.
apis:
  gl:
    oldest: 3.3
    newest: 4.6
    extensions:
      - ARB_ES2_compatibility
      - ARB_ES3_compatibility
      - ARB_clear_texture
      - ARB_compute_shader
      - ARB_copy_image
      - ARB_direct_state_access
      - ARB_framebuffer_no_attachments
      - ARB_get_texture_sub_image
      - ARB_internalformat_query
      - ARB_internalformat_query2
      - ARB_invalidate_subdata
      - ARB_shader_image_load_store
      - ARB_shader_image_size
      - ARB_stencil_texturing
      - ARB_texture_barrier
      - ARB_texture_compression_bptc
      - ARB_texture_cube_map_array
      - ARB_texture_query_levels
      - ARB_texture_stencil8
      - ARB_texture_storage
      - ARB_texture_storage_multisample
      - ARB_texture_view
      - EXT_EGL_image_storage
      - EXT_texture_compression_s3tc
      - EXT_texture_sRGB
      - EXT_texture_sRGB_R8
      - EXT_texture_sRGB_decode
      - KHR_texture_compression_astc_hdr
      - KHR_texture_compression_astc_ldr
      - KHR_texture_compression_astc_sliced_3d
    relaxing_extensions:
      - AMD_framebuffer_multisample_advanced
      - NV_deep_texture3D
      - NV_framebuffer_mixed_samples
      - NV_internalformat_sample_query
      - NV_texture_rectangle_compressed
  gles:
    oldest: "3.0"
    newest: 3.2
    extensions:
      - EXT_EGL_image_storage
      - EXT_clear_texture
      - EXT_color_buffer_float
      - EXT_color_buffer_half_float
      - EXT_copy_image
      - EXT_geometry_shader
      - EXT_render_snorm
      - EXT_sRGB_write_control
      - EXT_texture_border_clamp
      - EXT_texture_buffer
      - EXT_texture_compression_bptc
      - EXT_texture_compression_rgtc
      - EXT_texture_compression_s3tc
      - EXT_texture_compression_s3tc_srgb
      - EXT_texture_cube_map_array
      - EXT_texture_format_BGRA8888
      - EXT_texture_norm16
      - EXT_texture_sRGB_R8
      - EXT_texture_sRGB_decode
      - EXT_texture_storage
      - EXT_texture_view
      - KHR_texture_compression_astc_hdr
      - KHR_texture_compression_astc_ldr
      - KHR_texture_compression_astc_sliced_3d
      - NV_image_formats
      - NV_sRGB_formats
      - OES_EGL_image
      - OES_copy_image
      - OES_geometry_shader
      - OES_texture_3D
      - OES_texture_border_clamp
      - OES_texture_buffer
      - OES_texture_compression_astc
      - OES_texture_cube_map_array
      - OES_texture_float_linear
      - OES_texture_stencil8
      - OES_texture_storage_multisample_2d_array
      - OES_texture_view
      - QCOM_render_sRGB_R8_RG8
      - QCOM_render_shared_exponent
    relaxing_extensions:
      - AMD_framebuffer_multisample_advanced
      - ANGLE_texture_rectangle
      - APPLE_color_buffer_packed_float
      - CHROMIUM_color_buffer_float_rgb
      - CHROMIUM_color_buffer_float_rgba
      - EXT_separate_depth_stencil
      - NV_framebuffer_mixed_samples
      - NV_internalformat_sample_query
      - NV_packed_float

# Names for requirements. A feature is absent from an API that it does not list.
features:
  any_format_query: {gl: 4.3 or ARB_internalformat_query2}
  astc_hdr: {gl: KHR_texture_compression_astc_hdr, gles: KHR_texture_compression_astc_hdr or OES_texture_compression_astc}
  astc_slices:
    gl: KHR_texture_compression_astc_hdr or KHR_texture_compression_astc_sliced_3d
    gles: KHR_texture_compression_astc_hdr or KHR_texture_compression_astc_sliced_3d or OES_texture_compression_astc
  attach_errors_of_4_5: {gl: 4.5, gles: always}  # GL 4.6 appendix I.3
  block_storage_modes: {gl: 4.2}
  border_color: {gl: always, gles: 3.2 or OES_texture_border_clamp or EXT_texture_border_clamp}
  clear_texture: {gl: 4.4 or ARB_clear_texture, gles: EXT_clear_texture}
  color_storage_samples: {gl: AMD_framebuffer_multisample_advanced, gles: AMD_framebuffer_multisample_advanced}
  # Before, a framebuffer needed an image for its draw and read buffers.
  colorless_framebuffer: {gl: 4.1 or ARB_ES2_compatibility, gles: always}
  compressed_rectangles: {gl: NV_texture_rectangle_compressed}
  compute: {gl: 4.3 or ARB_compute_shader and ARB_shader_image_load_store, gles: 3.1}
  conditional_blits: {gl: 4.4}  # GL 4.4 §2.4 makes a blit a rendering command
  copy_image: {gl: 4.3 or ARB_copy_image, gles: 3.2 or OES_copy_image or EXT_copy_image}
  # Their tables for CopyImageSubData have compressed formats that the core tables lack.
  copy_image_extension: {gl: ARB_copy_image, gles: OES_copy_image or EXT_copy_image}
  copy_norm16: {gles: EXT_copy_image}  # the one that EXT_texture_norm16 adds its formats to
  core_storage: {gl: 4.2, gles: always}
  cube_map_layer_attachment: {gl: 4.5 or ARB_direct_state_access, gles: 3.2}
  deep_3d: {gl: NV_deep_texture3D}
  direct_state_access: {gl: 4.5 or ARB_direct_state_access}
  empty_view_error: {gl: 4.5}
  es_rectangles: {gles: ANGLE_texture_rectangle}
  float_targets: {gles: 3.2 or EXT_color_buffer_float}
  gather: {gl: "4.0", gles: 3.1}
  half_float_targets: {gles: 3.2 or EXT_color_buffer_float or EXT_color_buffer_half_float}
  image_size: {gl: 4.3 or ARB_shader_image_size, gles: 3.1}
  images: {gl: 4.2 or ARB_shader_image_load_store, gles: 3.1}
  immutable_level_bound: {gl: 4.5, gles: 3.2}  # on the level that is attached
  immutable_levels: {gl: 4.3 or ARB_texture_view or ARB_ES3_compatibility, gles: always}
  indexed_draw_state: {gl: always, gles: 3.2}
  invalidation: {gl: 4.3 or ARB_invalidate_subdata, gles: always}
  invalidation_by_name: {gl: 4.5}
  layered_attachment: {gl: always, gles: 3.2 or OES_geometry_shader or EXT_geometry_shader}
  mirror_clamp: {gl: 4.4}
  mixed_samples:
    gl: NV_framebuffer_mixed_samples or AMD_framebuffer_multisample_advanced
    gles: NV_framebuffer_mixed_samples or AMD_framebuffer_multisample_advanced
  # EXT_texture_sRGB_R8 got its view class in the revision that brought it to GL. An ES driver may follow an earlier one.
  narrow_srgb_classes: {gl: always}
  no_attachments: {gl: 4.3 or ARB_framebuffer_no_attachments, gles: 3.1}
  query_levels: {gl: 4.3 or ARB_texture_query_levels}
  s3tc_classes: {gl: ARB_texture_view, gles: always}  # the core table lacks them
  s3tc_srgb: {gl: EXT_texture_sRGB, gles: EXT_texture_compression_s3tc_srgb}
  sample_count_query: {gl: 4.2 or ARB_internalformat_query, gles: always}
  separate_depth_stencil: {gl: always, gles: EXT_separate_depth_stencil}
  srgb_decode_control: {gl: EXT_texture_sRGB_decode, gles: EXT_texture_sRGB_decode}
  srgb_logic_op: {gl: 4.2}  # before, FRAMEBUFFER_SRGB did not turn it off
  srgb_write_control: {gl: always, gles: EXT_sRGB_write_control}
  stencil_sampling: {gl: 4.3 or ARB_stencil_texturing, gles: 3.1}
  stencil_textures: {gl: 4.4 or ARB_texture_stencil8, gles: 3.2 or OES_texture_stencil8}
  storage_extension: {gl: ARB_texture_storage}  # it stands for CompressedTexImage*, which the core text does not
  sub_image_query: {gl: 4.5 or ARB_get_texture_sub_image}
  texture_barrier: {gl: 4.5 or ARB_texture_barrier}
  texture_target_query: {gl: 4.5 or ARB_direct_state_access}
  vendor_packed_float_targets: {gles: APPLE_color_buffer_packed_float or NV_packed_float}
  vendor_rgb32f_targets: {gles: CHROMIUM_color_buffer_float_rgb}
  vendor_rgba32f_targets: {gles: CHROMIUM_color_buffer_float_rgba}
  vendor_shared_exponent_targets: {gles: APPLE_color_buffer_packed_float}
  view_class_query: {gl: 4.3 or ARB_internalformat_query2 and ARB_texture_view}
  views: {gl: 4.3 or ARB_texture_view, gles: OES_texture_view or EXT_texture_view}

  # What a later text changed in the queries and the texel commands. The harness reads these: on a driver
  # without one, it accepts the older behaviour too, or keeps clear of the difference.
  # An attachment without an image has sizes of zero (GL 4.4 §9.2.3).
  absent_image_queries: {gl: 4.4, gles: always}
  # CompressedTextureSubImage3D takes a cube map of RGTC or ETC2 (GL 4.5 §8.7).
  compressed_cube_by_name: {gl: 4.5}
  # A level has no bits for a component that its format lacks (GL 4.6 §8.5.1). ES 3.2 §8.5.1 lets any allocation exceed its table.
  exact_components: {gl: always}
  # TEXTURE_IMMUTABLE_FORMAT can be asked for (GL 4.2 §6.1.3).
  immutable_format: {gl: 4.2 or ARB_texture_storage, gles: always}
  # An integer format can be multisampled (ES 3.1 §9.2.4).
  integer_samples: {gl: always, gles: 3.1}
  # GetTexLevelParameter exists (ES 3.1 §8.10.3).
  level_queries: {gl: always, gles: 3.1}
  # A fetch ignores the filters of a multisample texture (GL 4.5 §11.1.3.3). See texel.multisample_filters.
  multisample_ignores_filters: {gl: 4.5, gles: always}
  # So does completeness, which copies and images need (GL 4.6 and ES 3.2 §8.17).
  multisample_is_complete: {gl: 4.6, gles: 3.2}
  # GetTexParameter takes the multisample targets (GL 4.3 §8.11).
  multisample_parameters: {gl: 4.3 or ARB_texture_storage_multisample, gles: always}
  # Before, a read packed snorm values by another equation than an upload used (GL 4.1 §2.1.2 and §4.3.1).
  one_snorm_equation: {gl: 4.2, gles: always}
  # A proxy has a sample count and sample locations (GL 4.4 §8.22).
  proxy_samples: {gl: 4.4}
  # An sRGB blit: GL 4.2 §4.3.2 encodes under FRAMEBUFFER_SRGB and never decodes. GL 4.3 §18.3.1 always
  # decodes. GL 4.4 §18.3.1 does both or neither.
  srgb_blit_encodes: {gl: 4.2, gles: always}
  srgb_blit_decodes: {gl: 4.3, gles: always}
  srgb_blit_by_switch: {gl: 4.4, gles: always}
  # A clear is encoded as a draw is (GL 4.2 §4.2.3).
  srgb_clear: {gl: 4.2, gles: always}
  # Before, the stencil of a packed format was complete only with the filter NEAREST (GL 4.4 §8.17).
  stencil_mipmap_filter: {gl: 4.5, gles: always}
  # Before, ClearColor took values of the type clampf (GL 4.1 §4.2.3).
  unclamped_clear_color: {gl: 4.2, gles: always}

# A limit stays symbolic until run time. To work out what a case must do, the generator tries it on
# five imagined drivers, one a column, from the smallest that the specifications allow to a very large
# one. The outcome must be the same on all of them.
limits:
  MAX_TEXTURE_SIZE:           [1024, 16384, 16384, 32768, 131072]
  MAX_3D_TEXTURE_SIZE:        [256, 2048, 16384, 256, 65536]
  MAX_CUBE_MAP_TEXTURE_SIZE:  [1024, 16384, 4096, 2048, 131072]
  MAX_RECTANGLE_TEXTURE_SIZE: [1024, 16384, 4096, 32768, 131072]
  MAX_ARRAY_TEXTURE_LAYERS:   [256, 2048, 512, 8192, 65536]
  MAX_RENDERBUFFER_SIZE:      [1024, 16384, 8192, 65536, 131072]
  MAX_IMAGE_UNITS:            [4, 8, 8, 32, 192]
  MAX_COLOR_ATTACHMENTS:      [4, 8, 8, 16, 8]
  MAX_SAMPLES:                [1, 4, 8, 16, 32]
  MAX_COLOR_TEXTURE_SAMPLES:  [1, 4, 8, 16, 32]
  MAX_DEPTH_TEXTURE_SAMPLES:  [1, 4, 4, 16, 32]
  MAX_INTEGER_SAMPLES:        [1, 1, 4, 16, 32]
  MAX_FRAMEBUFFER_WIDTH:      [2048, 16384, 2048, 32768, 131072]
  MAX_FRAMEBUFFER_HEIGHT:     [2048, 16384, 2048, 32768, 131072]
  MAX_FRAMEBUFFER_LAYERS:     [256, 2048, 256, 8192, 65536]
  MAX_FRAMEBUFFER_SAMPLES:    [4, 4, 8, 8, 32]
  MAX_IMAGE_SAMPLES:          [1, 4, 8, 16, 32]
  MAX_FRAGMENT_IMAGE_UNIFORMS: [1, 8, 8, 16, 32]
  MAX_DEEP_3D_TEXTURE_WIDTH_HEIGHT_NV: [256, 512, 512, 256, 4096]
  MAX_DEEP_3D_TEXTURE_DEPTH_NV:        [2048, 4096, 16384, 8192, 131072]
