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
  patterns: ['storage\.(name\.\S+\.mutable|proxy\.)\S* Fail storage\.images .*WIDTH\): expected 0,']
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
  patterns: ['color_attachment31\S* Fail attach\.color_index .*got GL_INVALID_ENUM']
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
  patterns: ['attach\.replace\.\S+ Fail attach\.state .*(DEPTH|STENCIL)_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_LAYERED\)']
- id: level-outside-range
  title: A level of a mutable texture outside its base and maximum level counts as a complete attachment
  rule: attach.complete_level
  cause: test_attachment_completeness asks only whether the texture is mipmap complete
  patterns: ['attach\.complete_level\.\w+\.mutable\.\S+ Fail .*got GL_FRAMEBUFFER_COMPLETE']

- id: range-before-storage
  title: A base or maximum level that is set before TexStorage is never clamped
  rule: texel.level_range
  cause: set_tex_parameteri clamps only when it stores the value
  patterns: ['level_range\.\w+\.plain\.before_storage\.(base_(3|far)|base_1\.max_0|base_2\.max_[01])\.\S+ Fail']
- id: view-of-rgb9-e5
  title: A view of RGB9_E5 in a required format cannot be rendered to
  rule: operation.clear
  cause: do_validate_attachment asks about the original's format
  patterns: ['\.rgb9_e5\.\S+ Fail .*got GL_FRAMEBUFFER_UNSUPPORTED']
- id: blit-from-view
  title: A colour blit from a view ignores its level and layer offsets
  rule: operation.blit_from
  cause: do_blit_framebuffer never reads MinLevel or MinLayer
  patterns:
    - '\.blit_from(_named|_srgb)? Fail .*of the copy should be .*works on a plain'
    - 'moved_copy\.\w+\.blit\.from\.rgba8 Fail'
- id: mipmap-layers
  title: GenerateMipmap ignores the layers of a view, and fills all of the original's, or only a cube map's first face
  rule: operation.mipmap
  cause: st_generate_mipmap goes by the target of the resource, and never reads MinLayer or NumLayers
  patterns:
    - ' Fail [^|]*operation\.mipmap.*outside the view, should be .*works on a plain'
    - 'window\.cube_map\.(2d|2d_array|cube_map_array)\.\w+\.mipmap\w* Fail .*works on a plain'
    - 'aliases\.\w+\.\w+\.mipmap_plain\.\S+ Fail'
- id: copy-in-original-format
  title: CopyTexSubImage into a view converts to the original's format
  rule: operation.copy_to
  cause: st_CopyTexSubImage takes the format of the resource
  patterns:
    - 'format\.\S+\.copy_to(_named)?(\.entire)? Fail .*works on a plain'
    - 'aliases\.\w+\.\w+\.copy_to\.\S+ Fail'
    - 'deferred\.\w+\.\w+\.(both|second)\.\w+\.copy_to Fail'
- id: copy-as-floats
  title: CopyTexSubImage writes zeros for a stencil-only texture
  rule: operation.copy_from
  cause: fallback_copy_texsubimage takes the values for floats
  patterns: ['\.stencil_index\d+\.copy_(to|from) Fail .*got bytes 00;']
- id: blit-to-unbound
  title: BlitNamedFramebuffer to a framebuffer that is not bound ignores the view's layer offset and format
  rule: operation.blit_to_named
  cause: finish_render_texture clears is_rtt, which _mesa_update_renderbuffer_surface goes by
  patterns: ['\.blit_to_named(\.entire)? Fail .*works on a plain']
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
    - '(_etc2|_eac)\S*\.((fetch|sample)\S*|\w+\.entire) Fail .*reads unlike a plain texture'
    # These views start at layer 0, so an upload goes to the right place.
    - 'mixed\.(entire|origin|level)\.\w+\.\w+(_etc2|_eac)\.upload_blocks Fail .*reads unlike a plain texture'
    - 'target_format\.(2d\.\w+|cube_map\.cube_map\w*)\.\w+(_etc2|_eac)\.upload_blocks Fail .*reads unlike a plain texture'
- id: emulated-blocks-offsets
  title: Uploads, downloads and copies through an ETC2, EAC or ASTC view reach the wrong blocks, or crash
  rule: operation.upload_blocks
  cause: st_TextureView shares the blocks without the level offset, and not at all with five faces of a cube view of an array; st_UnmapTextureImage omits the layer offset
  patterns:
    - '^gles\.texel\.(window|history|inner_region)\.\S+\.upload_blocks(_buffer)? Fail'
    - '^gles\.texel\.(window|history|target_format)\.\w+_array\.cube_map\.\S+\.(upload_blocks|copy_image)\w* Crash'
    - '^gles\.texel\.inner_region\.cube_map\.upload_blocks Crash'
    - '^gles\.texel\.moved_copy\.\w+\.copy_image\.\w+\.compressed_rgb8_etc2 (Fail|Crash)'
    - '(_etc2|_eac|_astc)\S*\.(upload_blocks|download_blocks|copy_image)\w* Fail'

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
  patterns: ['level_range\.\w+\.view\.\w+\.base_(3|far)\.\S+ Warn texel\.base_level_of_view ']
