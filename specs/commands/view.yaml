# yaml-language-server: $schema=../schema.json
# TextureView, TextureViewOES and TextureViewEXT. The clauses are in the order of GL 4.6 §8.18.
version: 1

commands:
  view:
    summary: A TextureView call that breaks no rule succeeds.
    source: &section {gl: "GL 4.6 §8.18", gles: "OES_texture_view §8.16view"}
    forms:
      _view: {function: glTextureView}

    arguments:
      texture: texture_name('generated')
      target: TEXTURE_2D_ARRAY
      origtexture: immutable(small(TEXTURE_2D_ARRAY, square=true, layers=6, views=0), RGBA8)
      internalformat: RGBA8
      minlevel: 0
      numlevels: 1
      minlayer: 0
      numlayers: 6 if target.cube else 1

    let:
      num_levels: min(numlevels, origtexture.levels - minlevel)
      num_layers: min(numlayers, origtexture.layers - minlayer)
      square_view: >-
        0 < minlevel < origtexture.levels and max(1, origtexture.width >> minlevel) == max(1, origtexture.height >> minlevel)
      same_format: internalformat == origtexture.format
      compatible_format: same_format or shares_class(origtexture.format, internalformat)
      is_empty: origtexture.exists and (num_levels <= 0 or num_layers <= 0)

    clauses:
      view.texture_zero:
        error: INVALID_VALUE
        when: texture.kind == 'zero'
        summary: The view's name cannot be zero.
        source: *section
      view.texture_not_generated:
        error: INVALID_OPERATION
        when: texture.kind in ['unused', 'deleted']
        summary: The view's name must come from GenTextures.
        source: *section
      view.texture_has_target:
        error: INVALID_OPERATION
        when: texture.exists
        summary: The view's name must not have been given a target yet.
        source: *section
      view.original_not_texture:
        error: INVALID_VALUE
        when: not origtexture.exists
        summary: The original must be a texture.
        source: *section
      view.original_zero:
        error: INVALID_OPERATION
        tolerated: true
        when: origtexture.kind == 'zero'
        summary: Zero is not the name of a texture, so as the original it is an invalid value.
        interpretation: Zero can also be taken to name a default texture, which is refused for being mutable.
        source: *section
      view.original_mutable:
        error: INVALID_OPERATION
        # A name that is only generated is in use, and its TEXTURE_IMMUTABLE_FORMAT is not TRUE.
        # So both this clause and the one above describe it.
        when: (origtexture.exists or origtexture.kind == 'generated') and not origtexture.immutable
        summary: The original must have an immutable format.
        source: *section
      view.target:
        error: INVALID_OPERATION
        when: origtexture.exists and target not in origtexture.target.view_targets
        summary: The new target must be one that the table allows for the original's.
        source: {gl: "GL 4.6 §8.18, table 8.21", gles: "OES_texture_view table 8.X.1"}
      view.target_enum:
        error: INVALID_ENUM
        when: len(target.view_targets) == 0
        never_alone: Such a target is also incompatible with every original.
        summary: A token that can never be the target of a view is an invalid enum.
        source: &enums {gl: "GL 4.6 §2.3.1", gles: "ES 3.2 §2.3.1"}
      view.format_class:
        error: INVALID_OPERATION
        when: origtexture.format.view_class != '' and not compatible_format
        summary: The new format must be in the view class of the original's.
        source: &classes {gl: "GL 4.6 §8.18, table 8.22", gles: "OES_texture_view table 8.X.2"}
      view.format_class_optional:
        error: INVALID_OPERATION
        optional: true
        when: compatible_format and not same_format and not class_is_promised(origtexture.format, internalformat)
        summary: A driver may refuse two formats that only another extension's table puts in one class.
        source:
          gl: "GL 4.6 table 8.22, ARB_texture_view, ARB_internalformat_query2"
          gles: "OES_texture_view table 8.X.2, EXT_texture_norm16 (Interactions)"
      view.compressed_target:
        error: [INVALID_OPERATION, INVALID_ENUM]
        unspecified: true
        when: >-
          internalformat.compressed and compatible_format and target in origtexture.target.view_targets
          and not driver_compresses(target, internalformat)
        summary: The texts give no meaning to a compressed view whose target the driver need not store so.
        source: {gles: "OES_texture_view §8.16view, ES 3.2 §8.7"}
      view.format_without_class:
        error: INVALID_OPERATION
        when: origtexture.exists and origtexture.format.view_class == '' and not same_format
        summary: A format that has no view class can only be viewed as itself.
        source: *classes
      view.format_enum:
        error: INVALID_ENUM
        when: not internalformat.is_format
        never_alone: Such a format is also incompatible with every original.
        summary: A token that is no sized format is an invalid enum.
        source: *enums
      view.min_level:
        error: INVALID_VALUE
        when: origtexture.exists and minlevel >= origtexture.levels
        summary: The view's first level must be a level of the original.
        source: *section
      view.min_layer:
        error: INVALID_VALUE
        when: origtexture.exists and minlayer >= origtexture.layers
        summary: The view's first layer must be a layer of the original.
        source: *section
      view.cube_layer_count:
        error: INVALID_VALUE
        when: origtexture.exists and target == TEXTURE_CUBE_MAP and num_layers != 6
        summary: A cube map view needs exactly six layers after clamping.
        source: *section
      view.cube_array_layer_count:
        error: INVALID_VALUE
        when: origtexture.exists and target == TEXTURE_CUBE_MAP_ARRAY and num_layers % 6 != 0
        summary: A cube map array view needs a multiple of six layers after clamping.
        source: *section
      view.cube_layers_of_mutable:
        error: INVALID_VALUE
        tolerated: true
        when: target == TEXTURE_CUBE_MAP and origtexture.kind == 'mutable' and num_layers == 6
        summary: A mutable original with six layers is refused for being mutable, and not for its layers.
        interpretation: >-
          The count is clamped to the layers of the original. We take those to be the ones that it has, and not
          its TEXTURE_VIEW_NUM_LAYERS, which is zero.
        source: *section
      view.single_layer:
        error: INVALID_VALUE
        when: >-
          target in [TEXTURE_1D, TEXTURE_2D, TEXTURE_3D, TEXTURE_RECTANGLE, TEXTURE_2D_MULTISAMPLE]
          and numlayers != 1
        summary: A target without layers needs numlayers to be 1 as given, not after clamping.
        source: *section
      view.cube_square:
        error: INVALID_OPERATION
        when: target.cube and origtexture.width != origtexture.height and not square_view
        summary: A cube map or cube map array view needs a square original.
        source: *section
      view.cube_square_above:
        error: INVALID_OPERATION
        optional: true
        when: target.cube and origtexture.width != origtexture.height and square_view
        summary: The text does not say whether levels that the view leaves out must be square too.
        source: *section
      view.too_large:
        error: INVALID_OPERATION
        when: >-
          target in origtexture.target.view_targets
          and max(origtexture.width, origtexture.height, origtexture.depth) > target.limit
        summary: The original must fit the size limit of the new target.
        source: *section
      view.empty:
        error: INVALID_OPERATION
        when: is_empty and has('empty_view_error')
        summary: A view needs at least one level and one layer.
        source: {gl: "GL 4.6 §8.18"}
      view.empty_undefined:
        error: [INVALID_VALUE, INVALID_OPERATION]
        unspecified: true
        when: (numlevels == 0 or numlayers == 0) and not has('empty_view_error')
        summary: Only GL 4.5 and later define an error, or a meaning, for a view without levels or layers.
        source: {gl: "GL 4.6 §8.18", gles: "OES_texture_view §8.16view"}
      view.empty_before_4_5:
        error: INVALID_OPERATION
        tolerated: true
        when: is_empty and numlevels > 0 and numlayers > 0 and not has('empty_view_error')
        summary: Before GL 4.5, a first level or layer past the original's last is only an invalid value.
        interpretation: >-
          GL 4.5 adds an error for a view that is left empty. We take that for a new rule, and not for a
          correction, as the Khronos CTS demands the older error of every version.
        source: {gl: "GL 4.6 §8.18"}

    effects:
      view.parameters:
        check: texture_parameters
        with:
          TEXTURE_IMMUTABLE_FORMAT: true
          TEXTURE_IMMUTABLE_LEVELS: origtexture.immutable_levels
          TEXTURE_VIEW_MIN_LEVEL: minlevel + origtexture.min_level
          TEXTURE_VIEW_NUM_LEVELS: num_levels
          TEXTURE_VIEW_MIN_LAYER: minlayer + origtexture.min_layer
          TEXTURE_VIEW_NUM_LAYERS: num_layers
          TEXTURE_TARGET: target
        summary: A view is immutable, adds its offsets to the original's, and is clamped to the original.
        source: *section
      view.images:
        check: texture_levels
        with:
          format: internalformat
          levels: num_levels
          size: >-
            size_arguments(target, width=max(1, origtexture.width >> minlevel),
                           height=max(1, origtexture.height >> minlevel),
                           slices=max(1, origtexture.depth >> minlevel) * num_layers)
          samples: origtexture.samples
          fixed_sample_locations: origtexture.fixed_sample_locations
        summary: A view's levels are the original's, counted from minlevel, in the new format.
        source: {gl: "GL 4.6 §8.18 and §8.11.3", gles: "OES_texture_view §8.16view, ES 3.2 §8.11.3"}
      view.original_unchanged:
        check: unchanged
        with: {subject: origtexture}
        summary: Making a view does not change the original.
        source: *section

    retry:
      when: texture.kind == 'generated' and origtexture.immutable
      with:
        target: origtexture.target
        internalformat: origtexture.format
        minlevel: 0
        numlevels: 1
        minlayer: 0
        numlayers: 6 if origtexture.target.cube else 1
