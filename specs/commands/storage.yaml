# yaml-language-server: $schema=../schema.json
# TexStorage* and TextureStorage*. Each stands for a series of TexImage* calls, whose errors apply too.
version: 1

commands:
  storage:
    summary: A storage call that breaks no rule succeeds.
    source: &section {gl: "GL 4.6 §8.19", gles: "ES 3.2 §8.18"}
    forms:
      1d:          {function: glTexStorage1D,                facts: {dimensions: 1, multisample: false, by_name: false}}
      2d:          {function: glTexStorage2D,                facts: {dimensions: 2, multisample: false, by_name: false}}
      3d:          {function: glTexStorage3D,                facts: {dimensions: 3, multisample: false, by_name: false}}
      2d_ms:       {function: glTexStorage2DMultisample,     facts: {dimensions: 2, multisample: true, by_name: false}}
      3d_ms:       {function: glTexStorage3DMultisample,     facts: {dimensions: 3, multisample: true, by_name: false}}
      named_1d:    {function: glTextureStorage1D,            facts: {dimensions: 1, multisample: false, by_name: true}}
      named_2d:    {function: glTextureStorage2D,            facts: {dimensions: 2, multisample: false, by_name: true}}
      named_3d:    {function: glTextureStorage3D,            facts: {dimensions: 3, multisample: false, by_name: true}}
      named_2d_ms: {function: glTextureStorage2DMultisample, facts: {dimensions: 2, multisample: true, by_name: true}}
      named_3d_ms: {function: glTextureStorage3DMultisample, facts: {dimensions: 3, multisample: true, by_name: true}}

    arguments:
      # In the forms by name, this is the effective target of `texture`.
      target: targets_of(dimensions, multisample)[0]
      # In the other forms, this is what is bound to `target`.
      texture: >-
        empty_texture('proxy' if target in proxy_targets else 'bound',
                      target if target.stands_for.is_target else targets_of(dimensions, multisample)[0])
      # A call by name must leave alone what is bound.
      bystander: empty_texture('bound', target) if by_name else texture_name('zero')
      internalformat: RGBA8
      levels: 1
      samples: 1
      width: 8
      height: 8 if target.stands_for.cube else 4
      depth: 6
      fixedsamplelocations: true

    let:
      kind: target.stands_for
      proxy: kind != target
      legal_target: kind.dimensions == dimensions and kind.multisample == multisample
      sizes: first(dimensions, [width, height, depth])
      side: largest(first(kind.texel_dimensions, sizes)) if legal_target else 1
      num_layers:
        when kind.array: sizes[-1]
        when kind.cube: 6
        otherwise: 1
      deep: >-
        legal_target and kind == TEXTURE_3D and depth > kind.limit and has('deep_3d')
        and max(width, height) < MAX_DEEP_3D_TEXTURE_WIDTH_HEIGHT_NV and not below(MAX_DEEP_3D_TEXTURE_DEPTH_NV, depth)
      too_large: legal_target and not deep and (side > kind.limit or num_layers > MAX_ARRAY_TEXTURE_LAYERS)
      large: not proxy and not too_large and (side > 64 or num_layers > 64)
      renders: multisample and driver_renders(internalformat)
      named_by_norm16: api == 'gles' and internalformat in [RGB16, R16_SNORM, RG16_SNORM, RGB16_SNORM, RGBA16_SNORM]
      vendor_renders: >-
        multisample and not renders and (
        internalformat == R11F_G11F_B10F and has('vendor_packed_float_targets')
        or internalformat == RGB9_E5 and has('vendor_shared_exponent_targets')
        or internalformat == RGB32F and has('vendor_rgb32f_targets')
        or internalformat == RGBA32F and has('vendor_rgba32f_targets'))
      shared_exponent: api == 'gl' and multisample and not renders and internalformat == RGB9_E5
      early_narrow_srgb: multisample and internalformat.srgb and internalformat.base in [RED, RG] and before('GL 4.3')
      no_samples: legal_target and renders and not driver_multisamples(kind, internalformat)
      too_many_samples: legal_target and renders and samples > max_samples(kind, internalformat)
      not_square: legal_target and kind.cube and width != height
      wrong_for_compression: >-
        legal_target and not multisample and internalformat.compressed and not driver_compresses(kind, internalformat)
      # GL has the errors for the two-dimensional targets from 4.5. ARB_texture_storage has that for a rectangle.
      forbidden: >-
        wrong_for_compression and kind in internalformat.forbidden_targets
        and not (kind == TEXTURE_RECTANGLE and has('compressed_rectangles'))
        and (kind == TEXTURE_3D or not before('GL 4.5') or kind == TEXTURE_RECTANGLE and has('storage_extension'))
      # Base formats that the driver's TexImage* does not take either.
      unknown_base: >-
        internalformat in [RED, RG, DEPTH_COMPONENT, DEPTH_STENCIL, STENCIL_INDEX] if api == 'gles' else
        internalformat == STENCIL_INDEX and not has('stencil_textures')
      unknown_format: >-
        not multisample and not internalformat.is_format and (internalformat not in unsized_formats or unknown_base)
        and not (api == 'gl' and internalformat in generic_compressed_formats)
      # A proxy answers a request that it cannot meet with empty state.
      num_levels: 0 if too_large or too_many_samples or not_square else levels

    clauses:
      storage.default_texture:
        error: INVALID_OPERATION
        when: not by_name and texture.kind == 'default'
        summary: The default texture cannot be given immutable storage.
        source: *section
      storage.texture_name:
        error: INVALID_OPERATION
        when: by_name and not texture.exists
        summary: The name must be that of an existing texture.
        source: {gl: "GL 4.6 §8.19, ARB_direct_state_access"}
      storage.size:
        error: INVALID_VALUE
        when: smallest(sizes) < 1
        summary: Width, height and depth must each be at least 1.
        source: *section
      storage.levels:
        error: INVALID_VALUE
        when: levels < 1
        summary: There must be at least one level.
        source: *section
      storage.unsized_format:
        error: INVALID_ENUM
        when: internalformat in unsized_formats and not (api == 'gl' and multisample and unknown_base)
        summary: The format must be a sized one.
        source: *section
      storage.stencil_base_format:
        error: INVALID_ENUM
        unspecified: true
        when: multisample and unknown_base
        never_alone: storage.not_renderable_before_4_4 fires too.
        summary: Without stencil textures, STENCIL_INDEX is renderable and is not among the base formats that are refused.
        source: {gl: "GL 4.3 §8.19 and §9.4"}
      storage.generic_compressed_format:
        error: INVALID_ENUM
        unspecified: true
        when: not multisample and internalformat in generic_compressed_formats
        summary: The pseudocode accepts the generic compressed formats, and the extension's issues say both that they are valid and that no unsized format is.
        source: {gl: "GL 4.6 §8.19 and §8.5, ARB_texture_storage (Issues)"}
      storage.unknown_format:
        error: [INVALID_VALUE, INVALID_ENUM]
        when: unknown_format
        summary: A token that is no internal format is an invalid value to TexImage*, and in general an invalid enum.
        source: {gl: "GL 4.6 §8.5.3 and §2.3.1", gles: "ES 3.2 §8.5.3 and §2.3.1"}
      storage.unknown_format_before_3_2:
        error: INVALID_OPERATION
        when: unknown_format and before('ES 3.2')
        never_alone: The clause above fires too.
        summary: Before ES 3.2, TexImage* has only the error for a combination that is not in its table.
        source: {gles: "ES 3.2 §8.5"}
      storage.target:
        error: INVALID_ENUM
        when: not by_name and not legal_target
        summary: The target must be one of those that the function takes.
        source: *section
      storage.es_rectangle:
        error: INVALID_OPERATION
        when: target == TEXTURE_RECTANGLE and dimensions == 2 and not multisample and has('es_rectangles')
        never_alone: The tables have no such target in ES, so the clause above fires too.
        summary: With this extension the target is legal, and the texture bound to it is the default one.
        source: {gles: "ANGLE_texture_rectangle, ES 3.2 §8.18"}
      storage.effective_target:
        error: INVALID_OPERATION
        when: by_name and texture.exists and not legal_target
        summary: The texture's target must be one of those that the function takes.
        source: {gl: "GL 4.6 §8.19, ARB_direct_state_access"}
      storage.effective_target_1d:
        error: INVALID_ENUM
        when: by_name and dimensions == 1 and texture.exists and not legal_target and before('GL 4.6')
        never_alone: The clause above fires too.
        summary: GL 4.5 gives this error for TextureStorage1D, and GL 4.6 corrects it.
        source: {gl: "GL 4.5 §8.19"}
      storage.too_many_levels:
        error: INVALID_OPERATION
        when: legal_target and side >= 1 and levels > log2(side) + 1
        summary: There can be no more levels than it takes to halve the largest side to 1. Layers do not count.
        source: *section
      storage.level_past_limit:
        error: INVALID_VALUE
        optional: true
        when: legal_target and kind.mipmaps and levels > 1 and levels > max_level(kind) + 1
        never_alone: So many levels are also too many for the size, or the size is too large.
        summary: Past the last level that the target can have, the largest size may be zero.
        source: &images {gl: "GL 4.6 §8.5.3", gles: "ES 3.2 §8.5.3"}
      storage.rectangle_levels:
        # The first is that of TexImage2D for any other level, the second that of the extension.
        error: [INVALID_VALUE, INVALID_OPERATION]
        when: legal_target and target == TEXTURE_RECTANGLE and levels > 1
        summary: A rectangle texture has only level zero.
        source: {gl: "GL 4.6 §8.19 and §8.5.3, ARB_texture_storage (Errors)"}
      storage.proxy_rectangle_levels:
        error: [INVALID_VALUE, INVALID_OPERATION]
        unspecified: true
        when: legal_target and target == PROXY_TEXTURE_RECTANGLE and levels > 1
        summary: The text does not say whether a proxy rectangle with levels is an error or only unsupported.
        source: {gl: "GL 4.6 §8.5.3 and §8.22"}
      storage.too_large:
        error: INVALID_VALUE
        when: too_large and not proxy
        summary: Each side must fit the target's limit, and the layers MAX_ARRAY_TEXTURE_LAYERS.
        source: {gl: "GL 4.6 §8.5.3, §8.8 and chapter 23, NV_deep_texture3D", gles: "ES 3.2 §8.5.3, §8.8 and chapter 21"}
      storage.multisample_proxy_size:
        error: INVALID_VALUE
        tolerated: true
        when: too_large and proxy and multisample
        summary: A multisample proxy that is too large is left empty, without an error.
        interpretation: >-
          The error for a multisample texture that is too large has no exception for proxies. We take the
          general rule on proxies to apply to it, as it does to every other target.
        source: {gl: "GL 4.6 §8.22 and §8.8"}
      storage.cube_square:
        error: INVALID_VALUE
        when: not_square and target != PROXY_TEXTURE_CUBE_MAP
        summary: The faces of a cube must be square.
        source: *images
      storage.proxy_cube_square:
        error: INVALID_VALUE
        optional: true
        when: not_square and target == PROXY_TEXTURE_CUBE_MAP
        summary: The error for faces that are not square names no proxy, so this one may instead be left empty.
        source: {gl: "GL 4.6 §8.5.3 and §8.22"}
      storage.cube_array_depth:
        error: INVALID_VALUE
        when: legal_target and kind == TEXTURE_CUBE_MAP_ARRAY and depth % 6 != 0
        summary: A cube map array has a multiple of six layer-faces.
        source: *images
      storage.depth_format_target:
        error: INVALID_OPERATION
        when: >-
          legal_target and not kind.holds_depth
          and (internalformat.depth or internalformat.stencil or internalformat in [DEPTH_COMPONENT, DEPTH_STENCIL, STENCIL_INDEX])
        summary: A 3D texture cannot hold depth or stencil.
        source: {gl: "GL 4.6 §8.5", gles: "ES 3.2 §8.5"}
      storage.compressed_target:
        error: INVALID_OPERATION
        when: forbidden
        summary: A compressed format cannot be stored in a target that its family forbids.
        source: {gl: "GL 4.6 §8.5.3, §8.7 and §8.19", gles: "ES 3.2 §8.7 and §8.18"}
      storage.compressed_target_enum:
        error: INVALID_ENUM
        when: >-
          forbidden and (internalformat.family == 'rgtc' if api == 'gles' else
                         before('GL 4.4') or kind == TEXTURE_RECTANGLE and before('GL 4.6'))
        never_alone: The clause above fires too.
        summary: >-
          Where the core text of TexStorage* has no error for such a target, the extensions give this one,
          as CompressedTexImage* does.
        source: {gl: "ARB_texture_storage, GL 4.6 §8.7", gles: "EXT_texture_compression_rgtc"}
      storage.compressed_3d_format:
        error: [INVALID_ENUM, INVALID_VALUE]
        when: forbidden and internalformat.block_depth > 1 and dimensions == 2
        never_alone: storage.compressed_target fires too.
        summary: Only the three-dimensional commands know the formats whose blocks have a depth.
        source: {gles: "OES_texture_compression_astc (New Tokens)"}
      storage.compressed_target_open:
        error: [INVALID_OPERATION, INVALID_ENUM]
        unspecified: true
        when: wrong_for_compression and not forbidden
        summary: The driver's texts neither require nor forbid this compressed format in this target.
        source: {gl: "GL 4.6 §8.5.3 and §8.7, NV_texture_rectangle_compressed", gles: "ES 3.2 §8.7 and §8.18"}
      storage.samples:
        error: INVALID_VALUE
        when: multisample and (samples < 0 or samples == 0 and not before('GL 4.2'))
        summary: There must be at least one sample.
        source: &samples {gl: "GL 4.6 §8.8 and §2.3.1", gles: "ES 3.2 §8.8 and §2.3.1"}
      storage.zero_samples_before_4_2:
        error: INVALID_VALUE
        unspecified: true
        when: multisample and samples == 0 and before('GL 4.2')
        summary: The error for zero samples came with GL 4.2.
        source: {gl: "GL 4.1 §3.8.6, GL 4.2 §3.9.6"}
      storage.too_many_samples:
        error: INVALID_OPERATION
        when: too_many_samples and not proxy and has('sample_count_query')
        summary: There can be no more samples than GetInternalformativ reports for the format.
        source: *samples
      storage.above_max_samples:
        error: INVALID_VALUE
        when: too_many_samples and not proxy and not has('sample_count_query') and below(MAX_SAMPLES, samples)
        never_alone: The clause below fires too.
        summary: Without that query, there can be no more samples than MAX_SAMPLES.
        source: {gl: "GL 4.1 §3.8.6"}
      storage.too_many_samples_unasked:
        error: [INVALID_VALUE, INVALID_OPERATION]
        unspecified: true
        when: too_many_samples and not has('sample_count_query')
        summary: Nor need a driver then have more than its limits for colour, depth and integer textures.
        source: {gl: "GL 4.1 §3.8.6"}
      storage.proxy_samples_before_4_4:
        error: INVALID_OPERATION
        optional: true
        when: too_many_samples and proxy and not has('proxy_samples')
        summary: Before GL 4.4, the error for too many samples has no exception for a proxy.
        source: {gl: "GL 4.6 §8.8"}
      storage.no_samples:
        error: [INVALID_OPERATION, INVALID_ENUM]
        unspecified: true
        when: no_samples
        summary: A format without sample counts may be refused, for its samples or as one that cannot be multisampled.
        source: {gl: "GL 4.6 §8.8 and §22.3", gles: "ES 3.2 §8.8 and §20.3.1"}
      storage.not_renderable:
        error: INVALID_ENUM
        when: >-
          multisample and internalformat not in unsized_formats
          and not (renders or named_by_norm16 or vendor_renders or shared_exponent or early_narrow_srgb)
        summary: A multisample texture needs a renderable format.
        source: *samples
      storage.not_renderable_before_4_4:
        error: INVALID_OPERATION
        when: >-
          multisample and not renders and not shared_exponent and not early_narrow_srgb and before('GL 4.4')
          and (internalformat not in unsized_formats or unknown_base)
        never_alone: storage.not_renderable or storage.stencil_base_format fires too.
        summary: Before GL 4.4 no error is named for such a format, and one sample is more than it has.
        source: {gl: "GL 4.6 §8.8"}
      storage.shared_exponent:
        error: INVALID_ENUM
        when: shared_exponent and since('GL 4.3')
        summary: RGB9_E5 is not renderable, so a multisample texture cannot have it.
        interpretation: >-
          The table of formats has not marked it as renderable since GL 4.3. Yet EXT_texture_shared_exponent
          lets a driver render to it, and the Khronos CTS demands that of renderbuffers, which share the definition.
        source: {gl: "GL 4.6 §8.8 and table 8.12"}
      storage.shared_exponent_code:
        error: INVALID_OPERATION
        tolerated: true
        when: shared_exponent and since('GL 4.3')
        summary: RGB9_E5 is refused as a format that is not renderable, and not for its samples.
        interpretation: A driver that counts the format as renderable may still have no sample count for it.
        source: {gl: "GL 4.6 §8.8 and table 8.12"}
      storage.shared_exponent_before_4_3:
        error: [INVALID_ENUM, INVALID_OPERATION]
        optional: true
        when: shared_exponent and before('GL 4.3')
        summary: Up to GL 4.2 every RGB format is renderable. GL 4.3 corrects that for RGB9_E5.
        source: {gl: "GL 4.2 §4.4.4, GL 4.3 table 8.12"}
      storage.narrow_srgb_before_4_3:
        error: [INVALID_ENUM, INVALID_OPERATION]
        unspecified: true
        when: early_narrow_srgb and not renders
        summary: Up to GL 4.2 every RED or RG format is renderable. The extension says otherwise in a column that came later.
        source: {gl: "GL 4.2 §4.4.4, EXT_texture_sRGB_R8"}
      storage.not_renderable_norm16:
        error: INVALID_ENUM
        unspecified: true
        when: multisample and not renders and named_by_norm16
        summary: The extension lists these formats for the multisample forms, yet does not make them renderable.
        source: {gles: "EXT_texture_norm16 (New Tokens)"}
      storage.not_renderable_vendor:
        error: [INVALID_ENUM, INVALID_OPERATION]
        unspecified: true
        when: vendor_renders
        summary: A vendor's extension renders to this format, and is silent on multisample textures.
        source:
          gles: "APPLE_color_buffer_packed_float, NV_packed_float, CHROMIUM_color_buffer_float_rgb, CHROMIUM_color_buffer_float_rgba"
      storage.immutable:
        error: INVALID_OPERATION
        when: texture.immutable
        summary: An immutable texture cannot be given storage again, even the same.
        source: {gl: "GL 4.6 §8.19.1", gles: "ES 3.2 §8.18"}
      storage.out_of_memory:
        error: OUT_OF_MEMORY
        optional: true
        when: large
        summary: A texture near the limits may be more than the driver has memory for.
        source: *images
      storage.never_storable:
        error: INVALID_VALUE
        optional: true
        when: large and kind.cube and side > 64 and (before('GL 4.2') or before('ES 3.1'))
        never_alone: The clause above fires too.
        summary: The older texts make it an invalid value to ask for an image that can never be stored.
        source: *images

    effects:
      storage.parameters:
        check: texture_parameters
        when: not proxy
        with:
          TEXTURE_IMMUTABLE_FORMAT: true
          TEXTURE_IMMUTABLE_LEVELS: num_levels
          TEXTURE_VIEW_MIN_LEVEL: 0
          TEXTURE_VIEW_NUM_LEVELS: num_levels
          TEXTURE_VIEW_MIN_LAYER: 0
          TEXTURE_VIEW_NUM_LAYERS: num_layers
          TEXTURE_TARGET: target
        summary: The texture becomes immutable, and a view of all its own levels and layers.
        source: {gl: "GL 4.6 §8.19", gles: "ES 3.2 §8.18, OES_texture_view §8.17"}
      storage.images:
        check: texture_levels
        with:
          format: internalformat
          levels: num_levels
          size: first(3, sizes + [1, 1])  # a size that the function lacks is 1
          samples: samples
          fixed_sample_locations: fixedsamplelocations
        summary: Each level has the format, its bits and half the size of the one before; other levels are empty.
        source: {gl: "GL 4.6 §8.19, §8.5.1 and §8.22", gles: "ES 3.2 §8.18, §8.5.1 and §8.19"}
      storage.bystander_unchanged:
        check: unchanged
        when: by_name
        with: {subject: bystander}
        summary: A call by name changes only the texture that it names.
        source: {gl: "GL 4.6 §8.19, ARB_direct_state_access"}

    retry:
      when: >-
        texture.kind in ['bound', 'created', 'mutable'] and target in targets_of(dimensions, multisample)
      with: {internalformat: RGBA8, levels: 1, samples: 1, width: 4, height: 4, depth: 6}

  # The other commands that would change a texture's size or format. Only what immutability adds to
  # them is encoded, so all their other arguments stay valid.
  respecify:
    summary: A valid image can be specified for a texture that is not immutable.
    source: {gl: "GL 4.6 §8.5 to §8.8", gles: "ES 3.2 §8.5 to §8.7"}
    forms:
      image_1d:      {function: glTexImage1D,            facts: {dimensions: 1, multisample: false, compressed: false}}
      image_2d:      {function: glTexImage2D,            facts: {dimensions: 2, multisample: false, compressed: false}}
      image_3d:      {function: glTexImage3D,            facts: {dimensions: 3, multisample: false, compressed: false}}
      image_2d_ms:   {function: glTexImage2DMultisample, facts: {dimensions: 2, multisample: true, compressed: false}}
      image_3d_ms:   {function: glTexImage3DMultisample, facts: {dimensions: 3, multisample: true, compressed: false}}
      copy_1d:       {function: glCopyTexImage1D,        facts: {dimensions: 1, multisample: false, compressed: false}}
      copy_2d:       {function: glCopyTexImage2D,        facts: {dimensions: 2, multisample: false, compressed: false}}
      compressed_2d: {function: glCompressedTexImage2D,  facts: {dimensions: 2, multisample: false, compressed: true}}
      compressed_3d: {function: glCompressedTexImage3D,  facts: {dimensions: 3, multisample: false, compressed: true}}
    arguments:
      target: TEXTURE_2D
      texture: empty_texture('bound', TEXTURE_2D)
      source: >-
        attached(framebuffer_name('bound', READ_FRAMEBUFFER), COLOR_ATTACHMENT0,
                 immutable(shape(TEXTURE_2D, levels=1, width=16, height=16, slices=1), RGBA8), level=0, layer=0)
      internalformat: COMPRESSED_RGB8_ETC2 if compressed else RGBA8
      level: 0
      samples: 1
      width: 8
      height: 8
      depth: 6
      fixedsamplelocations: true
      border: 0
      x: 0
      y: 0
      format: RGBA
      type: UNSIGNED_BYTE
      pixels: NULL
      imageSize: (width + 3) // 4 * ((height + 3) // 4) * (depth if dimensions == 3 else 1) * internalformat.bytes
      data: NULL
    clauses:
      respecify.immutable:
        error: INVALID_OPERATION
        when: texture.immutable
        summary: No image of an immutable texture can be specified again, even at the same size and format.
        source: {gl: "GL 4.6 §8.19.1", gles: "ES 3.2 §8.18"}
      respecify.compressed_target:
        error: INVALID_OPERATION
        unspecified: true
        when: compressed and texture.target == TEXTURE_CUBE_MAP_ARRAY and not driver_compresses(texture.target, internalformat)
        summary: Before ES 3.2, a cube map array need not take this compressed format.
        source: {gles: "ES 3.2 §8.7, OES_texture_cube_map_array"}
    effects:
      respecify.stays_mutable:
        check: texture_parameters
        with:
          target: texture.target
          TEXTURE_IMMUTABLE_FORMAT: false
          TEXTURE_IMMUTABLE_LEVELS: 0
          TEXTURE_VIEW_MIN_LEVEL: 0
          TEXTURE_VIEW_NUM_LEVELS: 0
          TEXTURE_VIEW_MIN_LAYER: 0
          TEXTURE_VIEW_NUM_LAYERS: 0
        summary: Only immutable storage changes the initial values of the immutability and view parameters.
        source: {gl: "GL 4.6 §8.22", gles: "ES 3.2 §8.19, OES_texture_view §8.18"}
      respecify.multisample_image:
        check: texture_levels
        when: multisample
        with:
          format: internalformat
          levels: 1
          size: "[width, height, depth if dimensions == 3 else 1]"
          samples: samples
          fixed_sample_locations: fixedsamplelocations
        summary: A mutable multisample image has the size, format and samples that it was given.
        source: {gl: "GL 4.6 §8.8"}

definitions:
  targets_of(dimensions, multisample): >-
    [t for t in targets if t.dimensions == dimensions and t.multisample == multisample]
