# The bugs behind every failure of Mesa 22.3.6. A failure belongs to the first bug with a pattern that is
# found in "NAME STATUS RULES... | MESSAGE". `cause` names the function in Mesa's source.
# An entry with `warning: true` matches only the status Warn.

- id: zero-levels
  title: TextureView with `numlevels` 0 crashes
  rule: view.empty
  cause: st_TextureView reads the view's level 0
  patterns: ['view\.range\..*numlevels_0\S* Crash']
- id: zero-layers
  title: TextureView with `numlayers` 0 succeeds
  rule: view.empty
  cause: texture_view has no such check
  patterns: ['^gl\.view\.(range|layers)\.\S+ Fail view\.empty \| glTextureView\(.*, 0\) .*got GL_NO_ERROR']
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
- id: multisample-view-filters
  title: On ES, a multisample view of integers or stencil is incomplete, though its filters must be ignored
  rule: operation.fetch
  cause: texture_view leaves the filters of a 2D texture, which _mesa_is_texture_complete ignores only from two samples on
  drivers: [softpipe]
  patterns: ['^gles\.\S+multisample\S* Fail .*got \(0, 0, 0, 1065353216\)']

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
  title: A compressed format in a forbidden target gives INVALID_ENUM
  rule: storage.compressed_target
  cause: _mesa_target_can_be_compressed has it as its default
  patterns: ['storage\.format\.\S+ Fail storage\.compressed_target .*got GL_INVALID_ENUM']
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
- id: level-past-view
  title: On GL 4.6, a level past the last of a view can be attached
  rule: attach.level_of_view
  cause: check_level goes by the original's levels
  patterns: ['_view\.\S+ Fail attach\.level_of_view .*got GL_NO_ERROR']
- id: array-textarget
  title: FramebufferTexture1D and 2D take array targets
  rule: attach.textarget
  cause: check_textarget lists them
  patterns: ['_array\S* Fail attach\.textarget [^|]*\|.*_ARRAY,.*got GL_NO_ERROR']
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
    - 'level_range\.\w+\.plain\.before_storage\.(base_(3|far)|base_1\.max_0|base_2\.max_[01])\.'
    - 'texel\.parameter\.\w+\.plain\.\w+\.base_(3_max_1|past_end|huge)\.\w+\.texture\.before_storage\.\w+ Fail '
- id: huge-base-level
  title: A huge base level that is set before TexStorage crashes once a program samples the texture's unit
  rule: texel.changed_parameter
  cause: _mesa_is_texture_complete indexes the images by the base level, which was never clamped
  patterns: ['texel\.parameter\.\w+\.plain\.\w+\.base_huge\.\w+\.texture\.before_storage\.\w+ Crash ']
  # These sample nothing themselves, so it depends on the program that is still in use.
  flakes: ['\.texel\.parameter\.\w+\.plain\.\w+\.base_huge\.(blit|clear|copy|download|draw|image|mipmap|read|resolve|upload)\w*\.texture\.before_storage\.']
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
  cause: st_generate_mipmap never reads MinLayer or NumLayers
  patterns:
    - 'operation\.mipmap(?!.*store level 0, layer (5|11), \(\d+, \d+\), outside).*works on a plain'
    - 'aliases\.\w+\.\w+\.mipmap_plain\.'
    - 'texel\.at_once\.(layer|face|array_view|cube_view|cube_array_view|1d_array_view)\.((itself|to_original|to_sibling)\.\w+\.\w+\.mipmap_plain|(itself|from_original)\.\S+\.mipmap_as_it_is)\.\S+ Fail .*should be'
    - 'texel\.contexts\.(layer|array_view)\.\w+\.\w+\.mipmap_plain\.\w+ Fail .*should be'
    - 'texel\.again\.(layer|array_view)\.itself\.\w+\.\w+\.mipmap_plain Fail .*outside the view, should be unchanged'
- id: copy-in-original-format
  title: CopyTexSubImage into a view converts to the original's format
  rule: operation.copy_to
  cause: st_CopyTexSubImage takes the format of the resource
  patterns:
    - 'format\.\S+\.copy_to(_named)?(\.entire)? .*works on a plain'
    - 'aliases\.\w+\.\w+\.copy_to\.'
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
  title: CopyTexSubImage writes zeros for a stencil-only texture, and on zink for RGB integers
  rule: operation.copy_from
  cause: fallback_copy_texsubimage takes the values for floats
  patterns:
    - '(stencil_index\d+|rgb\d+u?i)\.copy_(to|from)\S* .*fails on a plain'
    - 'plain\.(stencil_index\d+|rgb\d+u?i)\.copy_(to|from)\S* Fail'
    - 'texel\.surface\.\w+\.\w+\.stencil_index8\.\S+\.copy_(to|from|within) Fail .*got (bytes 00;|\(0, )'
    - 'texel\.bits\.rgb\d+(f|_snorm)\.integers\.\S+\.copy_from Fail .*of the copy'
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
- id: emulated-blocks-offsets
  title: Uploads, downloads and copies through an ETC2 or ASTC view reach the wrong blocks, or crash
  rule: operation.upload_blocks
  cause: st_TextureView shares the blocks without the level offset, and not at all with five faces of a cube view of an array; st_UnmapTextureImage omits the layer offset
  patterns:
    - '^gles\.texel\.(window|history|inner_region)\.\S+\.upload_blocks(_buffer)? '
    - '^gles\.sub_image\.\w+\.compressed_2d\.\S+\.cube_map_negative_z\.view Crash'
    - '^gles\.texel\.moved_copy\.\w+\.copy_image\.\w+\.compressed_rgb8_etc2 '
    - '^(?!\S+\.(surface|large)\.\S+\.entire\.)\S+(_etc2|_eac|_astc)\S*\.(upload_blocks|download_blocks|copy_image)\w* '
    - 'texel\.(partner|parameter)\.\w+\.inside\.\w+_(etc2|astc)\w*\.(\w+\.)?(upload_blocks|download_blocks|copy_image_\w+)\.\S+ (Fail|Crash) '
    - 'texel\.partner\.(?!3d)\w+\.\w+\.\w+_(etc2|astc)\w*\.copy_image_from\.view\.\w+ Fail .*of the copy'
    - 'texel\.at_once\.(layer|face|array_view|cube_view|cube_array_view|1d_array_view)\.((itself|to_original|to_sibling)\.\w+_(etc2|astc)\w*\.\w+\.(upload_blocks|copy_image_to)|(itself|from_original)\.\w+_(etc2|astc)\w*\.\w+\.\w+\.(upload_blocks|copy_image_\w+))\.\S+ (Fail|Crash) '
- id: array-layer-offset
  title: Sampling an array view clamps the layer to the view's range, without adding its first layer
  rule: operation.sample
  cause: coord_to_layer and sp_get_texels
  drivers: [softpipe]
  patterns:
    - '^\S+ Fail texel\.(swizzle|level_of_detail) \| level \d, layer 1, .* layer (3, .* layer 2|2, .* layer 1) .*works on a plain'
    - '^\S+ Fail operation\.(fetch|sample)\w* [^|]*\| level \d, layer [1-9]\d*, .* of the view (should|reads unlike).*works on a plain'
    - 'texel\.surface\.(1d|2d)_array\.(layer|inside|of_cube)\.\S+\.(compare|gather\w*|blit_to_halved) Fail .*layer [1-9]\d*, \(\d+, \d+\) of the view (should be|reads unlike).*works on a plain'
    - 'texel\.parameter\.2d_array\.inside\.\w+\.\w+\.(gather|sample_gradient)\.\S+ Fail .*layer [1-9]\d*, \(\d+, \d+\) of the view (should be|reads unlike)'
    - 'texel\.again\.array_view\.\w+\.\w+\.(fetch\w*|sample\w*|gather|compare)\.\w+ Fail .*layer [1-9]\d*, \(\d+, \d+\) of the view (should be|reads unlike)'
    - 'texel\.at_once\.(1d_)?array_view\.(itself|from_original)\.\S+\.(fetch|sample)\.\w+ Fail .*layer [1-9]\d*, \(\d+, \d+\) of the view (should be|reads unlike)'
    - 'texel\.contexts\.array_view\.\S+\.(fetch|sample) Fail .*layer [1-9]\d*, \(\d+, \d+\) of the view (should be|reads unlike)'
    - 'texel\.rebinding\.array_view\.\S+\.(fetch|sample)\b\S* Fail .*layer [1-9]\d*, \(\d+, \d+\) of the view (should be|reads unlike)'
    - 'texel\.rebinding\.array_view\.\w+\.texture\.\w+\.(fetch|sample) Fail .*layer 2, \(\d+, \d+\) of the other texture should be'
- id: emulated-blocks-format
  title: An ETC2 or EAC view samples what was decoded for the format that wrote it
  rule: operation.sample
  cause: st_UnmapTextureImage decodes once, into a format of its choice
  patterns:
    - '(_etc2|_eac)\S*\.((fetch|sample(?!r))\S*|\w+\.entire) Fail .*reads unlike a plain texture'
    - 'texel\.surface\.\w+\.(entire\.\w+_etc2\.as_other\.\S+\.(upload_blocks|copy_image_to)\w*|\w+\.\w+_etc2\.as_other\.\S+\.gather) Fail .*reads unlike a plain texture'
    - 'texel\.(large|partner|ignored_state)\.\S+\.entire\.\w+_etc2\.(\w+\.)?(upload_blocks|copy_image_to)\b\S* Fail .*reads unlike a plain texture'
    - 'texel\.at_once\.lone_view\.\w+\.\w+_etc2\.\S+ Fail .*reads unlike a plain texture'
    - 'texel\.kind\.\w+\.entire\.\w+_eac\.gather Fail .*reads unlike a plain texture'

- id: clear-in-original-format
  title: ClearTexImage through an integer view changes bits that the original's float or snorm format would not keep
  rule: texel.any_bits
  cause: st_ClearTexSubImage passes no format, so util_clear_texture and its like unpack and pack the value in that of the resource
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
  drivers: [llvmpipe, zink]
  patterns: ['texel\.kind\.\w+\.\w+\.rgb10_a2ui\.draw_inverted Fail .*got bytes ff ff ff ff']
- id: earlier-scene-hides-write
  title: While a clear of another image is pending, a read does not wait for GenerateMipmap
  rule: operation.mipmap_plain
  cause: lp_setup_is_resource_referenced answers for the first scene that has the resource, so its read hides a later one's write
  drivers: [llvmpipe]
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

- id: upload-in-original-format
  title: TexSubImage from a buffer into a view converts to the original's format
  rule: operation.upload_buffer
  cause: st_TexSubImage takes the format of the resource where it uploads by drawing
  drivers: [zink]
  patterns:
    - 'format\.\S+\.upload_buffer(\.entire)? Fail .*works on a plain'
    - 'aliases\.\w+\.\w+\.upload_buffer\.'
    - 'texel\.surface\.\w+\.\w+\.(?!depth|stencil)\w+\.as_other\.\w+\.\w+\.upload_(buffer|aligned|converted|overlapping|padded_buffer) Fail .*works on a plain'
    - 'texel\.(large|at_limit|deep|ignored_state)\.\S+\.(entire|layer)\.(?!depth|stencil)\w+\.(\w+\.)?upload_buffer\b\S* Fail .*works on a plain'
    - 'texel\.bits\.(?!r32ui)\w+\.integers\.\S+\.upload_buffer Fail .*should be'
    - 'texel\.at_once\.(layer|face|multisample_layer|\w+_view)\.(itself|to_original|to_sibling)\.(?!depth|stencil)\w+\.\w+\.upload_buffer\.\S+ Fail .*should be'
    - 'texel\.again\.(layer|face|multisample_layer|\w+_view)\.itself\.(?!depth|stencil)\w+\.\w+\.upload_buffer Fail .*should be'
    - 'texel\.contexts\.(layer|face|multisample_layer|\w+_view)\.(?!depth|stencil)\w+\.\w+\.upload_buffer\.\w+ Fail .*should be'
    - 'texel\.kind\.\w+\.entire\.(?!depth|stencil)\w+\.upload_(aligned|converted|overlapping|padded_buffer) Fail .*works on a plain'
- id: masked-stencil-clear
  title: A clear with some bits of the stencil masked writes zeros to the others
  rule: operation.clear_first
  cause: zink_draw gives back faces the second reference value even where stencil is one-sided, and clear_with_quad sets only the first
  drivers: [zink]
  patterns:
    - 'texel\.(surface|samples|at_once)\.\S+\.(depth24_stencil8|stencil_index8)\.\S+\.clear_(first|others)\b\S* Fail .*should be'
    - 'texel\.kind\.\w+\.\w+\.depth32f_stencil8\.clear_(first|others) Fail .*should be'
- id: conditional-clear-texture
  title: ClearTexImage and ClearTexSubImage do nothing under a render condition that fails
  rule: texel.ignored_state
  cause: zink_clear_texture goes through zink_clear, which makes the clear conditional
  drivers: [zink]
  patterns: ['texel\.ignored_state\.\S+\.clear(_sub)?_image\.failed_condition Fail .*holds its old texels']
- id: conditional-copy
  title: A copy to or from a view of another format does nothing under a render condition that fails
  rule: texel.ignored_state
  cause: zink_blit draws without ZINK_BLIT_NO_COND_RENDER, whatever render_condition_enable says
  drivers: [zink]
  patterns: ['texel\.ignored_state\.\w+\.entire\.\w+\.copy_(to|from|image_to)\.failed_condition Fail .*holds its old texels']
- id: conditional-clear-replaces
  title: A clear under a render condition that fails cancels the clear before it
  rule: operation.clear_if_failed
  cause: get_clear_data gives the new clear the place of the pending one, though it is conditional
  drivers: [zink]
  patterns: ['texel\.surface\.\S+\.clear(_zero)?\.clear_if_failed Fail .*should be']
  flakes:
    # The texels stay undefined, and may be zero.
    - '\.texel\.surface\.\S+\.clear_zero\.clear_if_failed$'
- id: conditional-blit-drops-clear
  title: A blit under a render condition that fails cancels the clear before it
  rule: operation.blit_if_failed
  cause: zink_blit has apply_dst_clears discard the pending clear, though the blit is conditional
  drivers: [zink]
  patterns: ['texel\.surface\.\S+\.clear(_zero)?\.blit_if_failed Fail .*should be']
  flakes:
    # The texels stay undefined, and may be zero.
    - '\.texel\.surface\.\S+\.clear_zero\.blit_if_failed$'

- id: pending-clear-dropped
  title: A blit or a copy over all of one image cancels a pending clear of other levels or layers
  rule: texel.in_order
  cause: fb_clears_apply_or_discard_internal compares only the resource and the rectangle
  drivers: [zink]
  patterns:
    - 'texel\.surface\.\w+\.of_cube\.\S+\.clear(_zero)?\.(blit_to_(enlarged|flipped|two)|copy_image_within) Fail .*layer (5|11), \(\d+, \d+\), outside the view'
    - 'texel\.at_once\.cube_view\.\w+\.\w+\.\w+\.clear_layered\.resolve_to\.all Fail .*holds its old texels'
    - 'texel\.surface\.\w+\.of_cube\.\S+\.clear(_zero)?\.mipmap\w* Fail .*store level 0, layer (5|11), \(\d+, \d+\), outside the view'
  flakes:
    # The texels stay undefined, and may be zero or those of an earlier case.
    - '\.texel\.surface\.\w+\.of_cube\.\S+\.clear(_zero)?\.(blit_to_(enlarged|flipped|two)|copy_image_within|mipmap\w*)$'
- id: blit-to-slice
  title: A flipped or scaled blit from a 2D image to a slice of a 3D texture reaches slice 0
  rule: operation.blit_to_flipped
  cause: lavapipe's handle_blit_image takes the slice from the offsets only if the source is 3D
  drivers: [zink]
  patterns: ['texel\.(surface|partner)\.3d\.\S+\.blit_to_(flipped|enlarged|halved)\b\S* Fail .*should be']
- id: upload-many-slices
  title: TexSubImage from a buffer to more than 2048 slices puts the later ones over the first
  rule: operation.upload_buffer
  cause: st_TexSubImage draws the slices as layers, of whose number llvmpipe's lp_rast_shader_inputs keeps 11 bits
  drivers: [zink]
  patterns: ['texel\.deep\.3d\.most\.\w+\.rgba8\.upload_buffer Fail .*should be']
- id: pending-clear-format
  title: A clear that is still pending is carried out in the format of the next view that is attached
  rule: texel.shared_store
  cause: zink_fb_clear_rewrite converts it only if the sign or the sRGB encoding differs
  drivers: [zink]
  patterns:
    - 'deferred\.\w+\.\w+\.(both|first|second)\.(clear\w*\.\w+|draw\.clear(_sub)?_image) Fail'
    - 'texel\.rendered\.\S+\.clear(_one)?\.(clear_scissored|draw|draw_blended) Fail .*works on a plain'
    - 'texel\.(surface\.\w+\.\w+\.(?!depth|stencil)\w+\.as_other\.\w+|large\.\w+\.\w+\.entire\.(?!depth|stencil)\w+)\.clear\.(draw\w*|clear_(scissored|layered_scissored|but_alpha|first|others)) Fail .*works on a plain'
    - 'texel\.at_once\.(layer|face|multisample_layer|\w+_view)\.(to_original|to_sibling|from_original)\.(?!depth|stencil)\w+\.\w+\.(clear(_layered)?\.(draw\w*|clear_scissored|clear_others)|(clear|draw)\w*\.clear_sub_image)\.\w+ Fail .*should be'
    - 'texel\.between\.\w+\.(?!depth|stencil)\w+\.clear\.\w+\.draw_blended Fail .*should be'
    - 'texel\.rebinding\.\w+\.(?!depth|stencil)\w+\.view_format\.clear\.(draw|blit_to) Fail .*should be'
    - 'texel\.at_once\.1d_array_view\.itself\.rg16ui\.\w+\.clear\.copy_image_to\.part Fail .*should be'
    - 'texel\.bits\.rgba8\.integers\.2d_multisample\.\w+\.clear_image Fail .*should be'
  flakes:
    # Whether the clear is still pending at the draw depends on what ran before.
    - '\.texel\.rendered\.\w+\.\w+\.\w+\.clear(_one)?\.draw(_blended)?$'
    - '\.texel\.(surface\.\w+\.\w+\.(?!depth|stencil)\w+\.as_other\.\w+|large\.\w+\.\w+\.entire\.(?!depth|stencil)\w+)\.clear\.draw\w*$'
    - '\.texel\.at_once\.(layer|face|multisample_layer|\w+_view)\.(to_original|to_sibling|from_original)\.(?!depth|stencil)\w+\.\w+\.clear(_layered)?\.draw\w*\.'
    - '\.texel\.between\.(layer|face|multisample_layer|\w+_view|\w+(?=\.\w+\.clear\.new_view))\.(?!depth|stencil)\w+\.clear\.\w+\.draw_blended$'

- id: pending-integer-clear
  title: A clear to small integers becomes a clear to zero if anything is drawn over it
  rule: operation.clear_scissored
  cause: clear_tile_rgba compares the integers as floats, among which they are denormals
  drivers: [softpipe]
  patterns:
    - 'deferred\.\w+\.\w+i\.(both|original)\.clear\w*\.\w+ Fail .*got (bytes 00|\(0, )'
    - 'texel\.at_once\.\w+\.itself\.\w+i\.\w+\.clear(_layered)?\.clear_others\.\w+ Fail .*got (bytes 00|\(0, )'
- id: multisample-images
  title: Multisample images are offered, but every access misses
  rule: operation.image_load
  cause: has_compat_target and sp_tgsi_get_dims lack those targets
  drivers: [softpipe]
  patterns:
    - 'multisample\S*\.image_\w+(\.plain)? Fail'
    - 'texel\.(parameter|samples|at_once|again|between|rebinding|contexts)\.(2d_)?multisample\S*\.image_(load|store|size)\S* Fail '
- id: image-target
  title: An image access misses where the view's target is not one that the original's target could have
  rule: operation.image_load
  cause: has_compat_target goes by the target of the resource
  drivers: [softpipe]
  patterns:
    - 'texel\.(window|history|target_format)\.(\w+)\.(?!\2\.)\S+\.image_\w+ Fail .*(got \(0, 0, 0, [01]\)|holds its old texels).*works on a plain'
    - 'texel\.(surface|parameter)\.(cube_map(_array)?\.(layer|inside)|2d_array\.of_cube)\.\S+\.image_(load|store)(_fragment)?\b\S* Fail .*works on a plain'
    - 'texel\.at_once\.cube(_array)?_view\.((itself|to_original|to_sibling)\.\w+\.\w+\.image_store|(itself|from_original)\.\w+\.\w+\.\w+\.image_(load|store))\.\S+ Fail .*should be'
    - 'texel\.rebinding\.cube_view\.\S+\.image_(load|store)\b\S* Fail .*should be'
- id: image-past-last-layer
  title: An image access past the last layer of a view reaches the original's next
  rule: operation.image_store
  cause: get_dimensions takes the layers of the resource
  drivers: [softpipe]
  patterns:
    - 'image_load.*past the last layer'
    - 'aliases\.\w+\.\w+\.image_store\.'
    - 'operation\.image_store.*outside the view, should be unchanged'
    - 'texel\.rebinding\.array_view\.\w+\.view\.\w+\.image_store Fail .*should be unchanged'
  flakes:
    # These fillings leave that layer undefined, so it may hold zeros.
    - '\.texel\.surface\.cube_map_array\.of_cube\.\S+\.(clear|clear_zero|draw|resolve_to|copy_image_to)\.image_load(_fragment)?$'
- id: snorm-clamped-at-zero
  title: Under a colour mask, or beside a second draw buffer, negative snorm values are written as zero
  rule: operation.draw_red
  cause: blend_fallback clamps the fragments of every normalized format to [0, 1]
  drivers: [softpipe]
  patterns: ['texel\.kind\.\w+\.\w+\.\w+_snorm\.(draw_(red|but_red|\w+_of_two|beside_larger|before_other_format|behind_gap)|mask_\w+|clear_(first|others|but_alpha)) Fail .*should be.*got (bytes[ 0-9a-f]* 00|\([^)]*\b0[,)])']
- id: stale-fragment-y
  title: After a clear of a framebuffer of another height, `gl_FragCoord.y` is off by the difference
  rule: operation.draw
  cause: _mesa_update_clear_state drops _NEW_BUFFERS, so the program keeps the old height among its constants
  drivers: [softpipe]
  patterns:
    - 'texel\.surface\.\S+\.(draw_behind_gap|clear_(color|depth|stencil)_(and_test|test_\w+)) Fail .*should be'
    # A multisample image or a renderbuffer with depth and stencil is filled by a clear and a draw.
    - 'texel\.(surface|deep|earlier|ignored_state|parameter|partner|contexts)\.\S+\.depth24_stencil8\.(\S+\.)?resolve_to\b\S* Fail .*should be'
    - 'texel\.partner\.(\w+\.\w+\.depth24_stencil8\.\w+\.renderbuffer|2d_multisample\w*\.\w+\.depth24_stencil8\.copy_image_to\.larger_image)\.\w+ Fail .*should be'
    - 'texel\.rebinding\.multisample_layer\.depth24_stencil8\.target\.\w+\.draw Fail .*of the other texture should be'
    - 'texel\.kind\.\S+\.(draw_behind_gap|clear_(color|depth|stencil)_(and_test|test_\w+)|depth32f_stencil8\.resolve_to) Fail .*should be'
  flakes:
    # GL reads a store without a program, so the height may be that of the case before.
    - '^gl\.texel\.surface\.\S+\.(draw_behind_gap|clear_(color|depth|stencil)_(and_test|test_\w+))$'
    - '^gl\.texel\.\S+\.depth24_stencil8\.(\S+\.)?(resolve_to|renderbuffer)\b'
    - '^gl\.texel\.(partner\.2d_multisample\w*\.\w+\.depth24_stencil8\.copy_image_to\.larger_image\.|rebinding\.multisample_layer\.depth24_stencil8\.target\.\w+\.draw$)'
    - '^gl\.texel\.kind\.\S+\.(draw_behind_gap|clear_(color|depth|stencil)_(and_test|test_\w+)|depth32f_stencil8\.resolve_to)$'
- id: integer-logic-op
  title: A logical operation on integers, or on components of more than 8 bits, gives wrong values
  rule: operation.draw_inverted
  cause: logicop_quad takes every value for a float, and makes a byte of it
  drivers: [softpipe]
  patterns:
    - 'texel\.surface\.\w+\.\w+\.\w+\du?i\.\S+\.draw_inverted Fail .*should be'
    - 'texel\.kind\.\w+\.\w+\.(rgba16|\w+\du?i)\.draw_inverted Fail .*should be'
- id: gather-min-lod
  title: textureGather reads the level that TEXTURE_MIN_LOD leads to, and not the base level
  rule: texel.changed_parameter
  cause: compute_lambda_lod clamps the level of detail of a gather too, and mip_filter_nearest goes by it
  drivers: [softpipe]
  patterns: ['texel\.parameter\.\S+\.min_lod\.gather\.\S+ Fail .*layer 0, .*should be']
- id: gradient-without-bias
  title: textureGrad ignores TEXTURE_LOD_BIAS
  rule: texel.changed_parameter
  cause: compute_lambda_lod_unclamped does not add it where the derivatives are explicit
  drivers: [softpipe]
  patterns: ['texel\.parameter\.\S+\.lod_bias\.sample_gradient\.\S+ Fail .*should be']
- id: linear-3d-tiles
  title: A linear filter on a 3D texture wider than 32 texels takes some texels from another slice
  rule: operation.sample_linear
  cause: img_filter_3d_linear keeps pointers into tiles that its later lookups evict from the cache
  drivers: [softpipe]
  patterns: ['texel\.surface\.3d\.\S+\.(odd|short_chain|one_level)\.\w+\.sample_linear Fail .*\((32|63), \d+\).* should be']
- id: snorm-below-minus-one
  title: The snorm value -128 samples as less than -1
  rule: texel.reinterpretation
  cause: the generated unpack functions divide by 127 and do not clamp
  drivers: [softpipe]
  patterns: ['_snorm\.\S+ Fail .*got \([^)]*-1\.0079']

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
- id: few-framebuffer-samples
  title: MAX_FRAMEBUFFER_SAMPLES is 1, below the least of 4, so a default of four samples is refused
  rule: general.valid_call
  cause: st_init_extensions offers framebuffers without attachments to a driver that has no multisampling
  drivers: [softpipe]
  patterns: ['complete\.default_size\.\S+ Fail .*DEFAULT_SAMPLES, 4\) .*got GL_INVALID_VALUE']
- id: too-many-layers
  title: A layered attachment with more than MAX_FRAMEBUFFER_LAYERS counts as complete
  rule: complete.too_many_layers
  cause: test_attachment_completeness does not look at that limit
  patterns: [' Fail complete\.too_many_layers \|']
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
  title: CopyImageSubData crashes on a `z` outside the faces of a cube map, and refuses an empty region after the last
  rule: copy.region
  cause: prepare_target_err looks up the face before any bound is checked
  patterns: ['copy\.region\.\w+\.cube_map\.(view\.)?z\.(before|least_offset|empty_past|empty_at_end) (Crash|Fail) ']
  flakes: ['\.copy\.region\.\w+\.cube_map\.(view\.)?z\.(before|empty_past)$']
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
- id: clear-wraps
  title: ClearTexSubImage takes slices whose end is past 2³¹, and may hang
  rule: clear_region.outside
  cause: _mesa_ClearTexSubImage adds offset and size in 32 bits
  patterns: ['clear_region\.region\.z\.\w+_wraps\.\S+ (Fail|Timeout|Crash) clear_region\.outside ']
- id: clear-no-layers
  title: ClearTexSubImage of no layers crashes once the work is submitted
  rule: clear_region.valid
  cause: zink's create_clear_surface makes a surface whose last layer is before its first
  drivers: [zink]
  patterns: ['clear_region\.region\.[yz]\.empty\.\S+ Crash ']
- id: clear-negative-size-4-6
  title: On GL 4.6, ClearTexSubImage gives INVALID_OPERATION for a negative size
  rule: clear_region.negative_size
  cause: _mesa_ClearTexSubImage has one error for all that is wrong with a region
  patterns: [' Fail clear_region\.negative_size \|.*got GL_INVALID_OPERATION']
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
- id: mipmap-no-base-4-6
  title: On GL 4.6, GenerateMipmap without a base level is an error
  rule: mipmap.valid
  cause: generate_texture_mipmap wants the image
  patterns: ['^gl\.mipmap\.(name\.\S+\.(bound|zero)|range\.\w+\.mutable\.2\.1000) Fail mipmap\.valid .*got GL_INVALID_OPERATION']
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

- id: freed-view-behind-gap
  title: A draw with no draw buffers before it can corrupt the heap
  rule: operation.draw_behind_gap
  cause: lavapipe's add_img_view_surface frees the surface of an earlier attachment with the same view, and zink puts one view in every gap
  drivers: [zink]
  by_chance: Valgrind shows the freed surface being read, but a short program seldom crashes of it.
  patterns: ['texel\.surface\.cube_map(_array)?\.\S+\.odd\.\w+\.draw_behind_gap Crash ']
  flakes: ['\.texel\.surface\.cube_map(_array)?\.\S+\.odd\.\w+\.draw_behind_gap$']

- id: unsteady-blend
  title: A blended draw to a resolved cube view can abort or change another face, late in a long run
  rule: operation.draw_blended
  cause: not found; the same calls pass in a fresh process, so the heap may have been corrupted before
  drivers: [zink]
  by_chance: It has been seen only in runs of the whole suite.
  patterns: ['texel\.surface\.cube_map\.of_cube\.r8\.as_other\.odd\.resolve_to\.draw_blended (Crash|Fail) ']
  flakes: ['\.texel\.surface\.cube_map\.of_cube\.r8\.as_other\.odd\.resolve_to\.draw_blended$']

- id: freed-resource-two-contexts
  title: An image load after a second context has written the texture can crash
  rule: texel.two_contexts
  cause: not found; Valgrind shows zink reading a freed resource during the next ReadPixels
  drivers: [zink]
  by_chance: It needs the cases before it, and then strikes about every other time.
  patterns: ['texel\.contexts\.\w+\.\w+\.writes\w*\.\w+\.image_load Crash ']
  flakes: ['\.texel\.contexts\.\w+\.\w+\.writes\w*\.\w+\.image_load$']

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
- id: multisample-view-filters-gl
  warning: true
  title: On GL 3.3, a multisample view of integers or stencil is incomplete
  rule: texel.multisample_filters
  cause: texture_view leaves the filters of a 2D texture, which _mesa_is_texture_complete ignores only from two samples on
  drivers: [softpipe]
  patterns:
    - '^(?!\S*\.image_)\S+ Warn texel\.multisample_filters .*got \(0, 0, 0, 1065353216\)'
    - '\.2d_multisample\w*\.entire\.\S+\.texture_size Warn texel\.multisample_filters .*got \[1, 1'
- id: multisample-integer-images
  warning: true
  title: On GL 3.3, every access to a multisample image of integers misses, as to any multisample image
  rule: texel.multisample_filters
  cause: has_compat_target and sp_tgsi_get_dims lack those targets
  drivers: [softpipe]
  patterns:
    - '\.image_\w+ Warn texel\.multisample_filters '
    - 'texel\.(parameter|samples|at_once|again|between|rebinding|contexts)\.\S+\.image_(load|store|size)\S* Warn [^|]*texel\.multisample_filters '
- id: es31-seventh-face
  warning: true
  title: On ES 3.1, FramebufferTextureLayer gives no error for a cube map with a layer past its faces, where the state is not checked
  rule: attach.layer_cube_before_dsa
  cause: check_texture_target returns false without an error
  drivers: [softpipe]
  patterns: ['^gles\.attach\.layer\.cube_map\.\S+ Warn attach\.layer_cube_before_dsa ']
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
- id: clear-negative-size
  warning: true
  title: ClearTexSubImage gives INVALID_OPERATION for a negative size
  rule: clear_region.negative_size_code
  cause: _mesa_ClearTexSubImage has one error for all that is wrong with a region
  patterns: [' Warn clear_region\.negative_size_code \|']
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
- id: mipmap-cube-4-6
  warning: true
  title: On GL 4.6, GenerateMipmap takes a cube without a base level if that is not below the maximum level
  rule: mipmap.cube_by_target
  cause: generate_texture_mipmap returns before it checks anything
  patterns: ['mipmap\.range\.\S+ Warn mipmap\.cube_by_target \|']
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
