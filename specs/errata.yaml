# yaml-language-server: $schema=schema.json
# Where the reference pages and OES_texture_view are wrong or incomplete. The rules follow `holds`.
version: 1

errata:
  # glTextureView. The 2012 page and its copy in a language binding have the same description and
  # errors, so an entry is about both unless it names one.
  view_array_as_cube:
    page: glTextureView (2012)
    says: A 2D array can be viewed only as a 2D texture or a 2D array.
    holds: It can also be viewed as a cube map or a cube map array.
    source: GL 4.6 §8.18, table 8.21
    about: [view_targets, view.target]
  view_target_spelling:
    page: glTextureView (2012)
    says: The table of targets has GL_TEXTUER_CUBE_MAP_ARRAY and GL_TEXTURE_MULTISAMPLE_ARRAY, twice each.
    holds: The tokens are TEXTURE_CUBE_MAP_ARRAY and TEXTURE_2D_MULTISAMPLE_ARRAY.
    source: GL 4.6 §8.18, table 8.21
    about: [view_targets]
  view_class_names:
    page: glTextureView (2012)
    says: The classes have labels such as 128-bit and GL_RGTC1_RED.
    holds: They are tokens, such as VIEW_CLASS_128_BITS and VIEW_CLASS_RGTC1_RED. The members are the same.
    source: GL 4.6 table 8.22 and §22.3.2
    about: [view_classes, view.class_query]
  view_query_function:
    page: glTextureView (2012)
    says: The view parameters are read with glTexParameter.
    holds: They are read with GetTexParameter, and TexParameter cannot set them.
    source: GL 4.6 §8.10 and §8.11.2
    about: [view.parameters]
  view_binding_omissions:
    page: glTextureView (binding)
    says: It announces a table of targets and a table of formats but has neither, and lists one parameter of eight.
    holds: The two tables of the specification apply.
    source: GL 4.6 §8.18, tables 8.21 and 8.22
    about: [view_targets, view_classes]
  view_original_name:
    page: glTextureView
    says: An origtexture that is no texture gives INVALID_OPERATION.
    holds: It gives INVALID_VALUE.
    source: GL 4.6 §8.18
    about: [view.original_not_texture]
  view_texture_name:
    page: glTextureView
    says: A texture that does not come from GenTextures gives INVALID_VALUE.
    holds: It gives INVALID_OPERATION. INVALID_VALUE is for zero.
    source: GL 4.6 §8.18
    about: [view.texture_not_generated, view.texture_zero]
  view_cube_layers:
    page: glTextureView
    says: The errors test numlayers of the cube targets as given, though the description clamps it first.
    holds: The cube targets test the clamped count. The targets without layers test the count as given.
    source: GL 4.6 §8.18
    about: [view.cube_layer_count, view.cube_array_layer_count, view.single_layer]
  view_cube_square:
    page: glTextureView
    says: The description wants a square original for the cube targets, but no error goes with it.
    holds: An original that is not square gives INVALID_OPERATION.
    source: GL 4.6 §8.18
    about: [view.cube_square]
  view_empty:
    page: glTextureView
    says: There is no error for a view without levels or layers.
    holds: Since GL 4.5, a clamped count of zero or less gives INVALID_OPERATION.
    source: GL 4.6 §8.18 and appendix I.3
    about: [view.empty]
  view_format_without_class:
    page: glTextureView
    says: Only the table decides which formats are compatible, and it has no depth, stencil or ETC2 format.
    holds: A format that is in no class can be viewed as itself, and as nothing else.
    source: GL 4.6 §8.18
    about: [view.format_without_class]
  view_state:
    page: glTextureView
    says: It names the view parameters without giving their values.
    holds: >-
      A view is immutable and has the original's TEXTURE_IMMUTABLE_LEVELS. Its first level and layer
      add to the original's, and its counts are the clamped ones.
    source: GL 4.6 §8.18
    about: [view.parameters]

  # OES_texture_view. It is normative itself; these are its slips, and what later texts add to it.
  oes_rgtc_spelling:
    page: OES_texture_view
    says: VIEW_CLASS_RGTC2_RG holds COMPRESSED_RG_RGTC2_EXT and COMPRESSED_SIGNED_RG_RGTC2_EXT.
    holds: >-
      The tokens are COMPRESSED_RED_GREEN_RGTC2_EXT and COMPRESSED_SIGNED_RED_GREEN_RGTC2_EXT. They have
      the values of the desktop tokens, whose names the tables use.
    source: EXT_texture_compression_rgtc, New Tokens; gl.xml
    about: [view_classes]
  oes_removed_classes:
    page: OES_texture_view
    says: Issue 1 counts the RGTC and BPTC classes among what the extension leaves out.
    holds: All four are in its table, and apply where the driver has the formats.
    source: OES_texture_view table 8.X.2 and issue 2
    about: [view_classes]
  oes_srgb_s3tc:
    page: OES_texture_view
    says: The S3TC classes depend on EXT_texture_compression_s3tc alone.
    holds: That extension has no sRGB formats. The second member of each class needs another extension.
    source: EXT_texture_compression_s3tc_srgb, New Tokens
    about: [view_classes]
  oes_norm16:
    page: OES_texture_view
    says: No class has a 16-bit normalized format.
    holds: >-
      EXT_texture_norm16 adds two each to the classes of 16, 32, 48 and 64 bits. It does so for
      EXT_texture_view, and does not mention the OES extension.
    source: EXT_texture_norm16, additions to table 8.X.2
    about: [view_classes, view.format_class_optional]
  oes_minlevels:
    page: OES_texture_view
    says: The number of levels is clamped with an argument called minlevels.
    holds: The argument is minlevel.
    source: OES_texture_view §8.16view; GL 4.6 §8.18
    about: [view.parameters]
  oes_empty:
    page: OES_texture_view
    says: It gives neither an error nor a meaning to a view without levels or layers.
    holds: >-
      The error that GL 4.5 added is not in the extension, so ES requires none. The rules on numlayers
      for cube maps and for targets without layers still apply.
    source: OES_texture_view §8.16view; GL 4.6 appendix I.3
    about: [view.empty_undefined]
  oes_section_numbers:
    page: OES_texture_view
    says: Immutable storage is §8.17, texture state §8.18 and image bindings §8.22, as in ES 3.1.
    holds: In ES 3.2 they are §8.18, §8.19 and §8.23.
    source: ES 3.2 chapter 8
    about: [storage.parameters, respecify.stays_mutable]

  # glTexStorage3D
  storage_target_spelling:
    page: glTexStorage3D
    says: The targets include GL_TEXTURE_CUBE_ARRAY, GL_PROXY_TEXTURE_CUBE_ARRAY and GL_TEXURE_CUBE_ARRAY.
    holds: The tokens are TEXTURE_CUBE_MAP_ARRAY and PROXY_TEXTURE_CUBE_MAP_ARRAY.
    source: GL 4.6 §8.19
    about: [targets, storage.target, storage.too_many_levels]
  storage_base_formats:
    page: glTexStorage3D
    says: RGBA2 and RGBA4 have the base format RGB.
    holds: Their base format is RGBA.
    source: GL 4.6 table 8.12
    about: [formats]
  storage_rgb16_snorm:
    page: glTexStorage3D
    says: The components of RGB16_SNORM are unsigned.
    holds: They are signed.
    source: GL 4.6 table 8.12
    about: [formats]
  storage_missing_color_formats:
    page: glTexStorage3D
    says: The table of valid colour formats lacks RGB565, RGB16 and RGBA16_SNORM.
    holds: All three are valid.
    source: GL 4.6 §8.5 and table 8.12
    about: [formats]
  storage_missing_depth_formats:
    page: glTexStorage3D
    says: Six depth and stencil formats are valid.
    holds: So are DEPTH_COMPONENT32, STENCIL_INDEX1, STENCIL_INDEX4 and STENCIL_INDEX16, on GL only.
    source: GL 4.6 §8.5 and table 8.13; ES 3.2 table 8.11
    about: [formats]
  storage_stencil_version:
    page: glTexStorage3D
    says: STENCIL_INDEX8 needs GL 4.4.
    holds: ARB_texture_stencil8, ES 3.2 and OES_texture_stencil8 give it too.
    source: GL 4.6 appendix H.1; ES 3.2 table 8.11; OES_texture_stencil8
    about: [formats]
  storage_compressed_formats:
    page: glTexStorage3D
    says: No compressed format is among the valid ones.
    holds: The specific compressed formats are valid in the targets that their family allows.
    source: GL 4.6 §8.5 and §8.7; ES 3.2 §8.18; ARB_texture_storage
    about: [families, storage.compressed_target]
  storage_format_error:
    page: glTexStorage3D
    says: Whatever is not a sized format gives INVALID_ENUM.
    holds: >-
      That error is stated for the unsized base formats only. TexImage3D gives INVALID_VALUE for a token
      that is no format, and takes the generic compressed formats on GL.
    source: GL 4.6 §8.19, §8.5 and §8.5.3
    about: [storage.unsized_format, storage.unknown_format, storage.generic_compressed_format]
  storage_sizes:
    page: glTexStorage3D
    says: Only width and levels must be at least 1.
    holds: Height and depth must be too.
    source: GL 4.6 §8.19
    about: [storage.size, storage.levels]
  storage_default_texture:
    page: glTexStorage3D
    says: There is no error for the default texture.
    holds: With zero bound to the target, the call gives INVALID_OPERATION.
    source: GL 4.6 §8.19
    about: [storage.default_texture]
  storage_image_errors:
    page: glTexStorage3D
    says: Its errors include none of those of the TexImage3D calls that it stands for.
    holds: >-
      They all apply: the size limits, square faces and a multiple of six layer-faces for a cube map
      array, and the targets that depth, stencil and compressed formats can be in.
    source: GL 4.6 §8.19, §8.5 and §8.5.3
    about: [storage.too_large, storage.cube_square, storage.cube_array_depth, storage.depth_format_target,
            storage.compressed_target]
  storage_state:
    page: glTexStorage3D
    says: Beside the new levels, it mentions only a change to TEXTURE_IMMUTABLE_FORMAT.
    holds: >-
      The call also sets TEXTURE_IMMUTABLE_LEVELS, TEXTURE_VIEW_NUM_LEVELS and TEXTURE_VIEW_NUM_LAYERS,
      and empties any further levels that the texture had.
    source: GL 4.6 §8.19
    about: [storage.parameters, storage.images]

  # glFramebufferTexture
  attach_texture_name:
    page: glFramebufferTexture
    says: A name that is no texture gives INVALID_VALUE in every form.
    holds: In the forms with a textarget it gives INVALID_OPERATION.
    source: GL 4.6 §9.2.8; ES 3.2 §9.2.8
    about: [attach.texture_name, attach.textarget_mismatch]
  attach_color_index:
    page: glFramebufferTexture
    says: Every attachment that is not accepted gives INVALID_ENUM.
    holds: COLOR_ATTACHMENTm with m from MAX_COLOR_ATTACHMENTS to 31 gives INVALID_OPERATION.
    source: GL 4.6 §9.2.8 and appendix I.3; ES 3.2 §9.2.8
    about: [attach.color_index, attach.point]
  attach_immutable_level:
    page: glFramebufferTexture
    says: Only the target and its size limit bound the level.
    holds: >-
      The level of an immutable texture must also be below its TEXTURE_VIEW_NUM_LEVELS on GL 4.6, and
      below its TEXTURE_IMMUTABLE_LEVELS on GL 4.5 and ES 3.2.
    source: GL 4.6 §9.2.8; ES 3.2 §9.2.8
    about: [attach.level_of_view, attach.level_of_immutable]
  attach_multisample_array:
    page: glFramebufferTexture
    says: The rule on levels treats TEXTURE_2D_MULTISAMPLE_ARRAY as a possible textarget.
    holds: No function takes it as a textarget. Such a texture is attached whole or by layer, at level zero.
    source: GL 4.6 §9.2.8
    about: [attach.textarget, attach.level]
  attach_textarget_error:
    page: glFramebufferTexture
    says: The description limits each function's textarget, but the only error is for one that does not fit the texture.
    holds: A textarget that the function does not take gives INVALID_OPERATION, even if it fits the texture.
    source: GL 4.6 §9.2.8; ES 3.2 §9.2.8
    about: [attach.textarget]
  attach_texture_zero:
    page: glFramebufferTexture
    says: It allows texture zero without saying what that does.
    holds: It empties the attachment point, and level, textarget and layer are ignored.
    source: GL 4.6 §9.2.8.1; ES 3.2 §9.2.8.1
    about: [attach.detached]
