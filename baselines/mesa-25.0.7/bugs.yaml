# The bugs behind every failure of Mesa 25.0.7 on llvmpipe. A failure belongs to the first bug with a pattern
# that is found in "NAME STATUS RULES... | MESSAGE". `cause` names the function in Mesa's source.
# An entry with `warning: true` explains the status Warn; only those entries match a warning.

- id: minlevel-wraps
  title: A `minlevel` near 2³² on a view of a view crashes
  rule: view.min_level
  cause: _mesa_TextureView adds the offsets in 32 bits before it checks them
  patterns: ['minlevel_429496729\d\.third_view\S* Crash']
- id: minlayer-wraps
  title: A `minlayer` near 2³² on a view of a view succeeds
  rule: view.min_layer
  cause: _mesa_TextureView adds the offsets in 32 bits before it checks them
  patterns: ['429496729\d\S* Fail view\.min_layer.*got GL_NO_ERROR']
- id: view-defaults
  title: A rectangle view starts with the filter and wrap modes of a 2D texture
  rule: view.own_parameters
  cause: texture_view sets the target without finish_texture_init
  patterns: ['view\.own_parameter\.rectangle\.rectangle\.(min_filter|wrap_[st])\.\S+ Fail']

- id: extra-levels-stay
  title: TexStorage leaves the further levels of a mutable texture or a proxy as they were
  rule: storage.images
  cause: initialize_texture_fields touches only the new levels
  patterns:
    - 'storage\.(name\.\S+\.mutable|proxy\.)\S* Fail storage\.images .*WIDTH\): expected 0,'
    - 'texel\.earlier\.\w+\.plain\.\w+\.more_levels\.\S+\.mipmap_plain Fail .*WIDTH\): expected 0,'
- id: multisample-proxy
  title: TexStorage*Multisample refuses every proxy target
  rule: storage.valid
  cause: texture_image_multisample takes a proxy for the default texture
  patterns: ['_ms\.proxy_2d_multisample\S* Fail storage\.(valid|unsized_format) .*got GL_INVALID_OPERATION']
- id: proxy-cube-array
  title: A proxy cube map array that is not square, or has no multiple of six layers, gives no error
  rule: storage.cube_square
  cause: texture_storage counts both as a size that is not supported
  patterns: ['proxy_cube_map_array\.\S+ Fail storage\.cube_(square|array_depth) .*got GL_NO_ERROR']
- id: compressed-target-error
  title: An RGTC, ETC2 or EAC format in a 1D array gives INVALID_ENUM
  rule: storage.compressed_target
  cause: _mesa_target_can_be_compressed has it as its default
  patterns: ['storage\.format\.\w+\.1d_array\.\S+ Fail storage\.compressed_target .*got GL_INVALID_ENUM']
- id: es-s3tc-in-3d
  title: On ES, TexStorage3D takes an S3TC format for a 3D texture
  rule: storage.compressed_target
  cause: _mesa_target_can_be_compressed allows it wherever ES 3 is supported
  patterns: ['^gles\.storage\.format\.3d\.3d\.\w+_s3tc_\S+ Fail storage\.compressed_target .*got GL_NO_ERROR']
- id: unsized-formats
  title: TexStorage takes STENCIL_INDEX, and on ES COMPRESSED_RED and COMPRESSED_RG
  rule: storage.unsized_format
  cause: _mesa_is_legal_tex_storage_format does not list them
  patterns: ['storage\.not_a_format\.\S+\.(stencil_index|compressed_rg|compressed_red)\b\S* Fail .*got GL_NO_ERROR']

- id: color-attachment-31
  title: COLOR_ATTACHMENT31 gives INVALID_ENUM
  rule: attach.color_index
  cause: get_attachment knows only 0 to 15
  patterns: ['color_attachment31\S* Fail (attach|renderbuffer)\.color_index .*got GL_INVALID_ENUM']
- id: array-textarget
  title: FramebufferTexture1D and 2D take array targets
  rule: attach.textarget
  cause: check_textarget lists them
  patterns: ['_array\S* Fail attach\.textarget \|.*_ARRAY,.*got GL_NO_ERROR']
- id: layer-of-1d-array
  title: FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER is 0 for a 1D array
  rule: attach.state
  cause: get_framebuffer_attachment_parameter answers only for 3D and 2D arrays
  patterns: ['\.1d_array\S* Fail attach\.state .*TEXTURE_LAYER\): expected \d+, got 0$']
- id: es-layer-of-cube
  title: On ES, FramebufferTextureLayer with a cube map does nothing and gives no error
  rule: attach.state
  cause: check_texture_target returns false without an error
  patterns: ['^gles\.attach\.\w+\.(layer\.)?cube_map(\.\S+)? Fail .*\| glFramebufferTextureLayer\(']
- id: stale-layered
  title: Stencil takes over from depth, or depth from stencil, whether the attachment is layered
  rule: attach.state
  cause: _mesa_framebuffer_texture reuses the other point without comparing that
  patterns:
    - 'attach\.replace\.\S+ Fail attach\.state .*(DEPTH|STENCIL)_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_LAYERED\)'
    - 'texel\.rebinding\.\w+\.depth24_stencil8\.layer\.clear_layered\.clear_two_attachments Fail .*should be'
- id: level-outside-range
  title: A level of a mutable texture outside its base and maximum level counts as a complete attachment
  rule: attach.complete_level
  cause: test_attachment_completeness asks only whether the texture is mipmap complete
  patterns:
    - 'attach\.complete_level\.\w+\.mutable\.\S+ Fail .*got GL_FRAMEBUFFER_COMPLETE'
    - 'complete\.level\.\S+ Fail complete\.level_range .*got GL_FRAMEBUFFER_COMPLETE'

- id: range-before-storage
  title: A base or maximum level that is set before TexStorage is never clamped
  rule: texel.level_range
  cause: set_tex_parameteri clamps only when it stores the value
  patterns:
    - 'level_range\.\w+\.plain\.before_storage\.(base_(3|far)|base_1\.max_0|base_2\.max_[01])\.\S+ Fail'
    - 'texel\.parameter\.\w+\.plain\.\w+\.base_(3_max_1|past_end|huge)\.\w+\.texture\.before_storage\.\w+ Fail '
- id: view-of-rgb9-e5
  title: A view is as renderable as its original, so one of RGB9_E5 or SR8_EXT in a required format cannot be rendered to
  rule: operation.clear
  cause: do_validate_attachment asks about the original's format
  patterns:
    - '\.(rgb9_e5|sr8)\b\S* Fail .*got GL_FRAMEBUFFER_UNSUPPORTED'
    - 'complete\.view_format\.sr8\.\S+ Fail .*got GL_FRAMEBUFFER_COMPLETE'
- id: blit-from-view
  title: A colour blit from a view ignores its level and layer offsets
  rule: operation.blit_from
  cause: do_blit_framebuffer never reads MinLevel or MinLayer
  patterns:
    - '\.blit_from(_named|_srgb)? Fail .*of the copy should be .*works on a plain'
    - 'moved_copy\.\w+\.blit\.from\.rgba8 Fail'
    - 'texel\.surface\.\w+\.(layer|inside|of_cube)\.(?!depth|stencil)\w+\.\S+\.blit_(from_(flipped|enlarged|reduced|halved|second)|within) Fail .*works on a plain'
    - 'texel\.(partner|samples|parameter)\.\w+\.(layer|inside)\.(?!depth|stencil)\w+\.(\w+\.)?blit_from\w*\.\S+ Fail .*of the copy.*works on a plain'
    - 'texel\.at_once\.(layer|face|multisample_layer|(?!lone|rectangle)\w+_view)\.(itself|from_original)\.(?!depth|stencil)\w+\.\w+\.\w+\.blit_from\.\w+ Fail .*of the copy should be'
    - 'texel\.(rebinding|contexts)\.(layer|face|multisample_layer|(?!lone|rectangle)\w+_view)\.(?!depth|stencil)\w+\.\S+\.blit_from\b\S* Fail .*of the copy should be'
    # The source is the partner, a view that lacks the first layer.
    - 'texel\.(partner|samples)\.(?!3d)\w+\.\w+\.(?!depth|stencil)\w+\.(\d+\.)?blit_to(_named|_srgb)?\.view\.\w+ Fail .*should be what was written'
    - 'texel\.again\.(layer|array_view)\.\w+\.(?!depth|stencil)\w+\.blit_from\.\w+ Fail .*of the copy should be'
  flakes:
    # Zeros are expected, and the image that is read in their place may be undefined.
    - '\.texel\.surface\.(3d|cube_map|cube_map_array)\.(layer|inside|of_cube)\.(?!depth|stencil)\S+\.clear_zero\.blit_(from\w*|within)$'
- id: mipmap-layers
  title: GenerateMipmap ignores the layers of a view, and fills all of the original's, or only a cube map's first face
  rule: operation.mipmap
  cause: st_generate_mipmap goes by the target of the resource, and never reads MinLayer or NumLayers
  patterns:
    - ' Fail [^|]*operation\.mipmap.*outside the view, should be .*works on a plain'
    - 'window\.cube_map\.(2d|2d_array|cube_map_array)\.\w+\.mipmap\w* Fail .*works on a plain'
    - 'aliases\.\w+\.\w+\.mipmap_plain\.\S+ Fail'
    - 'texel\.surface\.(2d|2d_array)\.of_cube\.\S+\.mipmap\w* Fail .*works on a plain'
    - 'texel\.at_once\.(layer|face|array_view|cube_view|cube_array_view|1d_array_view)\.((itself|to_original|to_sibling)\.\w+\.\w+\.mipmap_plain|(itself|from_original)\.\S+\.mipmap_as_it_is)\.\S+ Fail .*should be'
    - 'texel\.contexts\.(layer|array_view)\.\w+\.\w+\.mipmap_plain\.\w+ Fail .*should be'
    - 'texel\.again\.(layer|array_view)\.itself\.\w+\.\w+\.mipmap_plain Fail .*outside the view, should be unchanged'
- id: copy-in-original-format
  title: CopyTexSubImage into a view converts to the original's format
  rule: operation.copy_to
  cause: st_CopyTexSubImage takes the format of the resource
  patterns:
    - 'format\.\S+\.copy_to(_named)?(\.entire)? Fail .*works on a plain'
    - 'aliases\.\w+\.\w+\.copy_to\.\S+ Fail'
    - 'deferred\.\w+\.\w+\.(both|second)\.\w+\.copy_to Fail'
    - 'texel\.surface\.\w+\.\w+\.(?!depth|stencil)\w+\.as_other\.\S+\.copy_(to|within) Fail .*works on a plain'
    - 'texel\.(large|at_limit|partner|ignored_state)\.\S+\.(entire|layer|inside)\.(?!depth|stencil)\w+\.(\w+\.)?copy_to(_named)?\b\S* Fail .*works on a plain'
    - 'texel\.bits\.(?!r32ui)\w+\.integers\.\S+\.copy_to Fail .*should be what was written'
    - 'texel\.at_once\.(layer|face|multisample_layer|\w+_view)\.((itself|to_original|to_sibling)\.(?!depth|stencil)\w+\.\w+\.copy_to\.\w+|(itself|from_original)\.(?!depth|stencil)\w+\.\w+\.\w+\.copy_to)\.\w+ Fail .*should be'
    - 'texel\.contexts\.(layer|face|multisample_layer|\w+_view)\.(?!depth|stencil)\w+\.\w+\.copy_to\.\w+ Fail .*should be'
    # The destination is the partner, a view of another format.
    - 'texel\.partner\.\w+\.(entire|inside)\.(?!depth|stencil)\w+\.copy_from\.view\.\w+ Fail .*of the copy.*works on a plain'
    - 'texel\.again\.(lone_view|layer|array_view)\.itself\.(?!depth|stencil)\w+\.\w+\.copy_to Fail .*layer 0, \(\d, \d\) of the (view|copy) should be'
    - 'texel\.deep\.\w+\.\w+\.entire\.rgba8\.copy_to Fail .*works on a plain'
    - 'texel\.kind\.\w+\.entire\.(?!depth)\w+\.copy_within Fail .*works on a plain'
- id: copy-as-floats
  title: CopyTexSubImage writes zeros for a stencil-only texture
  rule: operation.copy_from
  cause: fallback_copy_texsubimage takes the values for floats
  patterns:
    - '\.stencil_index\d+\.copy_(to|from) Fail .*got bytes 00;'
    - 'texel\.surface\.\w+\.\w+\.stencil_index8\.\S+\.copy_(to|from|within) Fail .*got (bytes 00;|\(0, )'
- id: blit-to-unbound
  title: BlitNamedFramebuffer to a framebuffer that is not bound ignores the view's layer offset and format
  rule: operation.blit_to_named
  cause: finish_render_texture clears is_rtt, which _mesa_update_renderbuffer_surface goes by
  patterns:
    - '\.blit_to_named(\.entire)? Fail .*works on a plain'
    - 'texel\.partner\.\w+\.(entire|inside)\.(?!depth|stencil)\w+\.blit_to_named\.\S+ Fail .*should be'
    # The destination is the partner, a view that lacks the first layer.
    - 'texel\.(partner|samples)\.\w+\.\w+\.(?!depth|stencil)\w+\.(\d+\.)?blit_from_named\.view\.\w+ Fail .*of the copy'
- id: compressed-cube-by-name
  title: CompressedTextureSubImage3D on part of a cube map reads each further face from the wrong place
  rule: operation.upload_blocks_named
  cause: compressed_tex_sub_image steps by the size of a whole face
  patterns:
    - '^gl\.texel\.window\.\w+\.cube_map\.\w+\.upload_blocks_named Fail'
    - '^gl\.texel\.plain_target\.cube_map\.\w+_rgtc1\.upload_blocks_named Fail'
- id: emulated-blocks-format
  title: On ES, an ETC2 or EAC view samples what was decoded for the format that wrote it
  rule: operation.sample
  cause: st_UnmapTextureImage decodes once, into a format of its choice
  patterns:
    - '(_etc2|_eac)\S*\.((fetch|sample(?!r))\S*|\w+\.entire) Fail .*reads unlike a plain texture'
    # These views start at layer 0, so an upload goes to the right place.
    - 'mixed\.(entire|origin|level)\.\w+\.\w+(_etc2|_eac)\.upload_blocks Fail .*reads unlike a plain texture'
    - 'target_format\.(2d\.\w+|cube_map\.cube_map\w*)\.\w+(_etc2|_eac)\.upload_blocks Fail .*reads unlike a plain texture'
    - 'texel\.surface\.\w+\.(entire\.\w+_etc2\.as_other\.\S+\.(upload_blocks|copy_image_to)\w*|\w+\.\w+_etc2\.as_other\.\S+\.gather) Fail .*reads unlike a plain texture'
    - 'texel\.(large|partner|ignored_state)\.\S+\.entire\.\w+_etc2\.(\w+\.)?(upload_blocks|copy_image_to)\b\S* Fail .*reads unlike a plain texture'
    - 'texel\.at_once\.lone_view\.\w+\.\w+_etc2\.\S+ Fail .*reads unlike a plain texture'
    - 'texel\.kind\.\w+\.entire\.\w+_eac\.gather Fail .*reads unlike a plain texture'
- id: emulated-blocks-offsets
  title: Uploads, downloads and copies through an ETC2, EAC or ASTC view reach the wrong blocks, or crash
  rule: operation.upload_blocks
  cause: st_TextureView shares the blocks without the level offset, and not at all with five faces of a cube view of an array; st_UnmapTextureImage omits the layer offset
  patterns:
    - '^gles\.texel\.(window|history|inner_region)\.\S+\.upload_blocks(_buffer)? Fail'
    - '^gles\.texel\.(window|history|target_format)\.\w+_array\.cube_map\.\S+\.(upload_blocks|copy_image)\w* Crash'
    - '^gles\.texel\.inner_region\.cube_map\.upload_blocks Crash'
    - '^gles\.sub_image\.\w+\.compressed_2d\.\S+\.cube_map_negative_z\.view Crash'
    - '^gles\.texel\.moved_copy\.\w+\.copy_image\.\w+\.compressed_rgb8_etc2 (Fail|Crash)'
    - '^(?!\S+\.(surface|large)\.\S+\.entire\.)\S+(_etc2|_eac|_astc)\S*\.(upload_blocks|download_blocks|copy_image)\w* Fail'
    - 'texel\.surface\.cube_map\.(layer|inside|of_cube)\.\w+_(etc2|astc)\w*\.\S+\.(upload_blocks|copy_image)\w* Crash '
    - 'texel\.(partner|parameter)\.\w+\.inside\.\w+_(etc2|astc)\w*\.(\w+\.)?(upload_blocks|download_blocks|copy_image_\w+)\.\S+ (Fail|Crash) '
    - 'texel\.partner\.(?!3d)\w+\.\w+\.\w+_(etc2|astc)\w*\.copy_image_from\.view\.\w+ Fail .*of the copy'
    - 'texel\.at_once\.(layer|face|array_view|cube_view|cube_array_view|1d_array_view)\.((itself|to_original|to_sibling)\.\w+_(etc2|astc)\w*\.\w+\.(upload_blocks|copy_image_to)|(itself|from_original)\.\w+_(etc2|astc)\w*\.\w+\.\w+\.(upload_blocks|copy_image_\w+))\.\S+ (Fail|Crash) '

- id: clear-in-original-format
  title: ClearTexImage through an integer view changes bits that the original's float or snorm format would not keep
  rule: texel.any_bits
  cause: st_ClearTexSubImage passes no format, so util_clear_texture_sw and its like unpack and pack the value in that of the resource
  patterns: ['texel\.bits\.(\w+(_snorm|f)|rgb9_e5)\.integers\.\S+\.clear_image Fail .*should be what was written']
- id: stale-sampler-view
  title: A texture that was sampled before TexStorage goes on sampling its old images
  rule: texel.earlier_images
  cause: st_texture_storage replaces the resource without st_texture_release_all_sampler_views
  patterns:
    - 'texel\.earlier\.(?!2d_multisample)\w+\.plain\.\w+\.\w+\.(fetch|sample)\.\w+\.(fetch|sample) Fail .*should be'
    # ES checks every store by sampling the original.
    - '^gles\.texel\.earlier\.\w+\.\w+\.\w+\.\w+\.(fetch|sample)\.\w+\.\w+ Fail .*should be'
- id: stale-multisample-binding
  title: A bound multisample texture that gets storage goes on sampling its old image until other texture state changes
  rule: texel.earlier_images
  cause: texture_image_multisample does not call _mesa_dirty_texobj
  patterns: ['texel\.earlier\.2d_multisample\w*\.plain\.\w+\.\w+\.fetch\.\w+\.\w+ Fail .*should be']
- id: integer-mipmap-filter
  title: An integer texture is sampled with mipmaps though its filter is NEAREST
  rule: texel.changed_parameter
  cause: st_convert_sampler sets min_mip_filter to nearest for every integer format
  patterns: ['texel\.parameter\.\w+\.\w+\.r32ui\.no_mipmaps\.sample\w*\.\S+ Fail .*should be']
- id: packed-integer-logic-op
  title: INVERT gives all ones in RGB10_A2UI
  rule: operation.draw_inverted
  cause: generate_unswizzled_blend inverts components of 16 bits, which convert_from_blend_type then clamps
  patterns: ['texel\.kind\.\w+\.\w+\.rgb10_a2ui\.draw_inverted Fail .*got bytes ff ff ff ff']

- id: earlier-scene-hides-write
  title: While a clear of another image is pending, a read does not wait for GenerateMipmap
  rule: operation.mipmap_plain
  cause: lp_setup_is_resource_referenced answers for the first scene that has the resource, so its read hides a later one's write
  by_chance: It is a race with the rasterizer's threads. Under Valgrind the C program loses it.
  patterns: ['texel\.earlier\.\w+\.\w+\.rgba8\.\w+\.clear\.\w+\.mipmap_plain Fail .*level 1, .*holds its old texels']
  flakes: ['\.texel\.earlier\.\w+\.\w+\.rgba8\.(?!more_levels)\w+\.clear\.\w+\.mipmap_plain$']
- id: egl-image-level
  title: With an EGL image of a level above 0, uploads to its texture, blits from it and samples of its views reach level 0
  rule: texel.egl_image
  cause: st_bind_egl_image keeps the level in level_override, which only the texture's own sampler views go by
  patterns:
    - 'texel\.egl_image\.levels\.last\.\w+\.(storage|view_of_storage|texture)\.(import|source\.\w+)\.(upload|blit_from)\.\S+ Fail .*should be'
    - 'texel\.egl_image\.levels\.last\.\w+\.view_of_storage\.(import|source\.\w+)\.sample\.\S+ Fail .*should be'
- id: egl-renderbuffer-layer
  title: A blit to or from a renderbuffer that is an EGL image of a face or a 3D slice reaches another image
  rule: texel.egl_image
  cause: _mesa_update_renderbuffer_surface makes the surface anew for layer 0, and for a slice finds no level of its depth
  patterns: ['texel\.egl_image\.(cube\.last|3d\.\w+)\.\w+\.renderbuffer\.(import|source\.\w+)\.blit_(to|from)\.\S+ (Fail|Crash) ']
  flakes: ['\.texel\.egl_image\.3d\.\w+\.\w+\.renderbuffer\.(import|source\.\w+)\.blit_(to|from)\.']
- id: egl-image-of-view
  title: An EGL image of a view ignores its level and layer offsets
  rule: texel.egl_image
  cause: dri2_create_from_texture never reads MinLevel or MinLayer
  patterns: ['texel\.egl_image\.(layer|face)\.\w+\.\w+\.renderbuffer\.\S+ Fail .*should be']

- id: unsized-counts
  title: On ES 3.2, GetInternalformativ answers for RGB and RGBA
  rule: renderbuffer.counts_unsized
  cause: _is_renderable lets both through, as ES 3.1 did
  patterns: [' Fail renderbuffer\.counts_unsized \|']
- id: default-samples
  title: SAMPLES is 0 for a framebuffer without attachments until something is drawn
  rule: complete.sample_state
  cause: only st_update_framebuffer_state works out DefaultGeometry._NumSamples
  patterns: ['complete\.default_size\.\S+ Fail complete\.sample_state \|.*got 0$']
- id: es-rgb16-renders
  title: On ES, RGB16 and RGB16_SNORM count as colour-renderable
  rule: complete.color_format
  cause: is_format_color_renderable does not list them among those that are not
  patterns: ['^gles\.complete\.(format\.\w+|view_format)\.rgb16(_snorm)?\b\S* Fail complete\.color_format \|']

- id: copy-wraps
  title: CopyImageSubData takes a region whose end is past 2³¹, and mostly crashes
  rule: copy.region
  cause: check_region_bounds adds offset and size in 32 bits
  patterns: ['copy\.(renderbuffer_)?region\.\S+_wraps? (Crash|Fail|Timeout) ']
  flakes: ['\.copy\.(renderbuffer_)?region\.\S+_wraps?$']
- id: copy-cube-face
  title: CopyImageSubData refuses an empty region after the last face of a cube map
  rule: copy.valid
  cause: prepare_target_err wants `z` to be a face
  patterns: ['copy\.region\.\w+\.cube_map\.(view\.)?z\.empty_at_end Fail ']
- id: unbound-names
  title: A name that was generated and never bound is taken for an object, so a command gives another error or none
  rule: copy.name
  cause: _mesa_lookup_texture and _mesa_lookup_renderbuffer find it, and their callers do not ask whether it was bound
  patterns: ['\.generated\b\S* Fail (copy\.name|(image_unit|invalidate_region|mipmap|sub_image)\.texture_name) ']

- id: sub-image-wraps
  title: TexSubImage and its copying and compressed forms take a region whose end is past 2³¹, and may crash
  rule: sub_image.outside
  cause: error_check_subtexture_dimensions adds offset and size in 32 bits
  patterns: ['sub_image\.(region\.\S+_wraps\.|wrapping_row\.)\S+ (Fail|Crash) [^|]*sub_image\.outside ']
- id: named-copy-to-cube
  title: CopyTextureSubImage3D takes a seventh face, and a cube map that is not cube complete
  rule: sub_image.cube_incomplete
  cause: _mesa_CopyTextureSubImage3D turns `zoffset` into a face target, and checks only that image
  patterns: ['sub_image\.(cube\.named_copy_3d|region\.named_copy_3d\.z\.after\.cube_map)\.\S+ Fail .*got GL_NO_ERROR']
- id: sub-image-proxy
  title: TexSubImage3D gives INVALID_OPERATION for the proxy of a cube map array
  rule: sub_image.target
  cause: legal_texsubimage_target lists it
  patterns: ['sub_image\.target\.\w+\.proxy_cube_map_array Fail ']
- id: texels-in-corner
  title: TexSubImage refuses part of a block in the corner of a compressed image
  rule: sub_image.valid
  cause: error_check_subtexture_dimensions has no exception for offsets of zero
  patterns: ['sub_image\.texels_in_blocks\.\S+ Fail sub_image\.valid \|']
- id: clear-empty
  title: ClearTexSubImage takes an empty region wherever it lies
  rule: clear_region.outside
  cause: _mesa_ClearTexSubImage returns before it checks the bounds
  patterns: ['clear_region\.region\.\w\.(\w+_wraps|empty_past_edge|max_offset)\.\S+ Fail clear_region\.outside ']
- id: read-wraps
  title: GetTextureSubImage takes faces of a cube map whose end is past 2³¹
  rule: read_region.outside
  cause: dimensions_error_check adds offset and size in 32 bits
  patterns: ['read_region\.region\.\w+\.z\.\w+_wraps\.cube_map\.\w+ Fail ']
- id: read-to-edge
  title: GetCompressedTextureSubImage takes part of a block wherever the region ends at the edge
  rule: read_region.block_size
  cause: dimensions_error_check uses the rule for uploads
  patterns: ['\.to_edge\.\S+ Fail read_region\.block_size \|']
- id: read-negative-buffer
  title: GetTextureSubImage takes a negative `bufSize`
  rule: read_region.negative_buffer
  cause: _mesa_validate_pbo_access makes it unsigned
  patterns: [' Fail read_region\.negative_buffer .*got GL_NO_ERROR']
- id: read-empty-cube
  title: Get*TextureSubImage takes an empty region of a cube map array without images, and the compressed form of a cube map too
  rule: read_region.cube_incomplete
  cause: common_error_check asks only of a cube map whether it is complete, and getcompressedteximage_error_check never asks
  patterns: ['read_region\.level\.\S+\.empty Fail read_region\.cube_incomplete ']
- id: read-compressed-buffer
  title: GetCompressedTextureSubImage gives INVALID_VALUE for a buffer texture
  rule: read_region.target
  cause: _mesa_GetCompressedTextureSubImage does not check the target
  patterns: ['read_region\.name\.compressed\.buffer Fail ']
- id: invalidate-crash
  title: InvalidateTexSubImage crashes on a wrong name or level
  rule: invalidate_region.level
  cause: _mesa_InvalidateTexSubImage goes on with the NULL that invalidate_tex_image_error_check returns
  patterns: ['invalidate_region\.(buffer_level|level|name)\.\S+ Crash ']
- id: invalidate-level
  title: InvalidateTexSubImage takes a level past the limit
  rule: invalidate_region.level
  cause: invalidate_tex_image_error_check compares it with TEXTURE_MAX_LEVEL
  patterns: ['invalidate_region\.level\.above_max\.\S+ Fail ']
- id: invalidate-bounds
  title: InvalidateTexSubImage takes a negative size, an end past 2³¹, and any region of a level without an image
  rule: invalidate_region.outside
  cause: _mesa_InvalidateTexSubImage checks only the ends, in 32 bits, and only of an image that exists
  patterns: [' Fail invalidate_region\.(outside|negative_size) .*got GL_NO_ERROR']
- id: invalidate-faces
  title: InvalidateTexSubImage refuses every face of a cube map but the first
  rule: invalidate_region.valid
  cause: _mesa_InvalidateTexSubImage gives a cube map a depth of 1
  patterns:
    - 'invalidate_region\.region\.z\.\w+\.cube_map\.\w+ Fail invalidate_region\.valid '
    - 'texel\.surface\.cube_map\.\S+\.invalidate_box Fail .*glInvalidateTexSubImage.*got GL_INVALID_VALUE'

- id: mipmap-etc2
  title: On GL, GenerateMipmap of a small ETC2 or EAC texture gives OUT_OF_MEMORY
  rule: mipmap.valid
  cause: st_generate_mipmap falls back to _mesa_generate_mipmap, which has no encoder for them
  patterns: ['^gl\.mipmap\.format\.\S+_(etc2|eac) Fail .*got GL_OUT_OF_MEMORY']
- id: mipmap-cube
  title: GenerateMipmap takes a cube without a base level if that is not below the maximum level
  rule: mipmap.cube
  cause: generate_texture_mipmap returns before it checks anything
  patterns: ['mipmap\.range\.cube_map\S+ Fail mipmap\.cube .*got GL_NO_ERROR']
- id: mipmap-target-code
  title: GenerateTextureMipmap gives INVALID_ENUM for a texture without levels
  rule: mipmap.effective_target
  cause: validate_params_and_generate_mipmap has the error of GenerateMipmap
  patterns: [' Fail mipmap\.effective_target .*got GL_INVALID_ENUM']
- id: image-unit-bits
  title: An image unit keeps 8 bits of the level and 16 of the layer
  rule: image_unit.state
  cause: gl_image_unit has fields of those sizes
  patterns: ['image_unit\.range\.\S+_(256|65536|2147483647) Fail image_unit\.state ']

- id: multisample-rgb9-e5
  warning: true
  title: On GL, a multisample texture can be RGB9_E5, which the table of formats does not mark as renderable
  rule: storage.shared_exponent
  cause: _mesa_base_fbo_format accepts it
  patterns: ['_ms\.\S+\.rgb9_e5 Warn storage\.shared_exponent .*got GL_NO_ERROR']
- id: multisample-rgb9-e5-proxy
  warning: true
  title: A multisample proxy of RGB9_E5 gives INVALID_OPERATION, as every multisample proxy does
  rule: storage.shared_exponent_code
  cause: _mesa_base_fbo_format accepts the format, and texture_image_multisample then takes the proxy for the default texture
  patterns: ['_ms\.proxy_\w+\.rgb9_e5 Warn storage\.shared_exponent_code .*got GL_INVALID_OPERATION']
- id: base-level-past-view
  warning: true
  title: A base level past the last of a view is not clamped to the view
  rule: texel.base_level_of_view
  cause: set_tex_parameteri clamps to the original's levels
  patterns:
    - 'level_range\.\w+\.view\.\w+\.base_(3|far)\.\S+ Warn texel\.base_level_of_view '
    - 'texel\.parameter\.\w+\.inside\.\w+\.base_(past_end|huge)\.(fetch|gather|sample\w*|texture_size|query_levels|image_\w+|copy_image_\w+|mipmap_plain)\.\S+ Warn texel\.base_level_of_view '
- id: not-depth-stencil
  warning: true
  title: DEPTH_STENCIL_ATTACHMENT refuses a renderbuffer that lacks depth or stencil
  rule: renderbuffer.not_depth_stencil
  cause: framebuffer_renderbuffer_error checks the format
  patterns: [' Warn renderbuffer\.not_depth_stencil \|']
- id: multisample-layer
  warning: true
  title: A layer past the end of a multisample array counts as a complete attachment
  rule: complete.layer_of_multisample_array
  cause: test_attachment_completeness has no case for that target
  patterns: [' Warn complete\.layer_of_multisample_array \|']
- id: rgb9-e5-view-renders
  warning: true
  title: On GL, an RGB9_E5 view of a renderable format counts as a complete attachment
  rule: complete.shared_exponent
  cause: do_validate_attachment asks about the original's format
  patterns: ['complete\.view_format\.\S+ Warn complete\.shared_exponent \|']
- id: compressed-target-code
  warning: true
  title: CompressedTextureSubImage* gives INVALID_ENUM for a texture of another target
  rule: sub_image.effective_target_code
  cause: compressed_subtexture_target_check has one error for both forms
  patterns: [' Warn sub_image\.effective_target_code \|']
- id: clear-no-image
  warning: true
  title: ClearTexSubImage refuses an empty region of a level without an image
  rule: clear_region.nothing_of_no_image
  cause: get_tex_images_for_clear wants an image for both commands
  patterns: [' Warn clear_region\.nothing_of_no_image \|']
- id: invalidate-outside-code
  warning: true
  title: InvalidateTexSubImage gives INVALID_VALUE for a region outside the level
  rule: invalidate_region.outside_code
  cause: _mesa_InvalidateTexSubImage follows ARB_invalidate_subdata
  patterns: [' Warn invalidate_region\.outside_code \|']
- id: mipmap-formats
  warning: true
  title: On GL, GenerateMipmap refuses integer, stencil and ASTC formats
  rule: mipmap.any_format
  cause: _mesa_is_valid_generate_texture_mipmap_internalformat leaves them out
  patterns: [' Warn mipmap\.any_format \|']
- id: mipmap-no-base
  warning: true
  title: GenerateMipmap without a base level is an error
  rule: mipmap.no_base_before_2017
  cause: generate_texture_mipmap wants the image
  patterns: [' Warn mipmap\.no_base_before_2017 \|']
- id: image-access-code
  warning: true
  title: BindImageTexture gives INVALID_VALUE for a wrong `access`
  rule: image_unit.access_code
  cause: validate_bind_image_texture has one error for all its arguments
  patterns: [' Warn image_unit\.access_code \|']
- id: es-multisample-image
  warning: true
  title: On ES 3.2, BindImageTexture takes a multisample texture
  rule: image_unit.multisample
  cause: _mesa_BindImageTexture has no such check
  patterns: [' Warn image_unit\.multisample \|']
