# yaml-language-server: $schema=../schema.json
# GenerateMipmap and GenerateTextureMipmap. The texels that they make are checked by the operations of operations.yaml.
version: 1

definitions:
  # The q of GL 4.6 §8.14.3, for a mutable texture.
  last_mipmap_level(texture, level_max): min(log2(max(texture.width, texture.height, texture.depth)), level_max)
  last_image_of(target): TEXTURE_CUBE_MAP_NEGATIVE_Z if target == TEXTURE_CUBE_MAP else target
  # A texture with only its first level, which is 8×4, or 8×8 for a cube.
  mipmap_base(target): small_store(target, levels=1, side=8, square=target.cube, layers=6)

commands:
  mipmap:
    summary: A call to generate mipmaps that breaks no rule succeeds.
    source: &section {gl: "GL 4.6 §8.14.4", gles: "ES 3.2 §8.14.4"}
    forms:
      bound: {function: glGenerateMipmap,        facts: {by_name: false}}
      named: {function: glGenerateTextureMipmap, facts: {by_name: true}}

    arguments:
      # In the form by name, this is the effective target of `texture`. In the other, `texture` is bound to it.
      target: TEXTURE_2D
      texture: mutable(mipmap_base(target), RGBA8)
      # A call by name must leave alone what is bound.
      bystander: mutable(mipmap_base(target), RGBA8) if by_name and target.mipmaps else texture_name('zero')
      # The state that a sweep's set-up gives the texture.
      level_base: 0
      level_max: 1000
      odd_level: -1  # it has one image that does not match the others
      odd_is_empty: false
      base_format: texture.format

    let:
      legal: target.mipmaps and (texture.exists or not by_name)
      has_base: texture.immutable or level_base < texture.levels
      cube_incomplete: legal and target.cube and (not has_base or odd_level == level_base)
      # GL 4.5 says of every target that a missing base level is no error. GL 4.6 excepts the cubes.
      cube_without_base_in_4_5: cube_incomplete and (not has_base or odd_is_empty) and since('GL 4.5') and before('GL 4.6')
      cube_array_before_4_0: cube_incomplete and target == TEXTURE_CUBE_MAP_ARRAY and before('GL 4.0')
      no_base: legal and not has_base and not target.cube
      no_base_is_settled: since('GL 4.5') or since('ES 3.2')
      cube_error_is_listed: by_name or not since('GL 4.5')
      es_sized: api == 'gles' and legal and has_base and base_format not in [RGB, RGBA, LUMINANCE, ALPHA, LUMINANCE_ALPHA]
      filters: es_sized and base_format.color and not base_format.compressed and marked(base_format, 'TF')
      renders: filters and marked(base_format, 'CR')
      may_render: >-
        filters and not renders and (
        marked(base_format, 'MR')
        or base_format == R11F_G11F_B10F and has('vendor_packed_float_targets')
        or base_format == RGB9_E5 and has('vendor_shared_exponent_targets')
        or base_format == RGB32F and has('vendor_rgb32f_targets')
        or base_format == RGBA32F and has('vendor_rgba32f_targets'))
      last_level: last_mipmap_level(texture, level_max) if legal and has_base else 0
      num_levels: texture.levels if texture.immutable or last_level <= level_base else max(texture.levels, last_level + 1)
      uniform: has_base and base_format.is_format and (odd_level < 0 or level_base < odd_level <= last_level)

    clauses:
      mipmap.target:
        error: INVALID_ENUM
        when: not by_name and not target.mipmaps
        summary: The target must be that of a texture with levels, and no proxy or cube face.
        source: *section
      mipmap.texture_name:
        error: INVALID_OPERATION
        when: by_name and not texture.exists
        summary: The name must be that of an existing texture.
        source: &by_name {gl: "GL 4.6 §8.14.4, ARB_direct_state_access"}
      mipmap.effective_target:
        error: INVALID_OPERATION
        when: by_name and texture.exists and not target.mipmaps
        summary: The texture's target must be one that has levels.
        source: *by_name
      mipmap.cube:
        error: INVALID_OPERATION
        when: cube_incomplete and cube_error_is_listed and not cube_without_base_in_4_5 and not cube_array_before_4_0
        summary: A cube map or cube map array must have all its faces at the base level, in one size and format.
        source: {gl: "GL 4.6 §8.14.4 and §8.17", gles: "ES 3.2 §8.14.4 and §8.17"}
      mipmap.cube_by_target:
        error: INVALID_OPERATION
        when: cube_incomplete and not cube_error_is_listed and not cube_without_base_in_4_5
        summary: From GL 4.5 too, GenerateMipmap refuses a cube that is not cube complete.
        interpretation: >-
          These texts demand a complete cube of both commands, and list the error only for GenerateTextureMipmap.
          We take that for a slip, as GL 4.4 and ES have the error.
        source: {gl: "GL 4.6 §8.14.4 and §8.17"}
      mipmap.cube_without_base_in_4_5:
        error: INVALID_OPERATION
        optional: true
        when: cube_without_base_in_4_5
        summary: GL 4.5 has both an error and none for a cube without a base level. GL 4.6 keeps the error.
        source: {gl: "GL 4.5 §8.14.4"}
      mipmap.cube_array_before_4_0:
        error: INVALID_OPERATION
        optional: true
        when: cube_array_before_4_0
        summary: The extension that brings cube map arrays to GL 3.3 does not add that error for them.
        source: {gl: "GL 4.0 §3.8.11"}
      mipmap.cube_array_without_levels:
        error: INVALID_OPERATION
        optional: true
        when: >-
          legal and target == TEXTURE_CUBE_MAP_ARRAY and has_base and (before('GL 4.6') or before('ES 3.2'))
          and not copy_is_complete(texture, level_base, level_max, odd_level, nearest=false)
        summary: The older texts call a cube map array cube array complete only if it has all its levels already.
        source: {gl: "GL 4.5 §8.14.4 and §8.17", gles: "ES 3.2 §8.17, OES_texture_cube_map_array"}
      mipmap.format:
        error: INVALID_OPERATION
        when: es_sized and not (renders or may_render)
        summary: A sized format must be a colour format that is both renderable and filterable.
        source: {gles: "ES 3.2 §8.14.4"}
      mipmap.format_may_render:
        error: INVALID_OPERATION
        optional: true
        when: may_render
        summary: An extension lets the driver render to this format, and does not promise it.
        source: {gles: "ES 3.2 §8.14.4, EXT_color_buffer_half_float, NV_sRGB_formats"}
      mipmap.no_base_in_older_texts:
        error: INVALID_OPERATION
        optional: true
        when: no_base and not no_base_is_settled
        summary: The texts before GL 4.5 and ES 3.2 do not say what happens without a base level.
        source: *section
      mipmap.no_base_before_2017:
        error: INVALID_OPERATION
        tolerated: true
        when: no_base and no_base_is_settled and not since('GL 4.6')
        summary: Without a base level, the call does nothing and is no error.
        interpretation: >-
          GL 4.5 and ES 3.2 say so only since their revisions of 2017 and 2018. We take those to bind drivers that are
          older than they are.
        source: *section
      mipmap.any_format:
        error: INVALID_OPERATION
        tolerated: true
        when: legal and has_base and (base_format.integer or base_format.compressed or base_format.depth)
        summary: GL has no error for the format of the texture.
        interpretation: >-
          The command lists none. Yet GetInternalformativ may report that mipmaps cannot be generated for a format, and
          integers, depth, stencil and blocks have no plain filtered reduction.
        source: {gl: "GL 4.6 §8.14.4 and §22.3.2"}

    effects:
      mipmap.levels:
        check: texture_levels
        when: uniform
        with:
          target: texture.target
          format: texture.format
          levels: num_levels
          size: size_arguments(target, texture.width, texture.height, slices=texture.depth * texture.layers)
          samples: 0
          fixed_sample_locations: true
        summary: A mutable texture gets levels in the base level's format, down to one texel or the maximum level. No other level changes.
        source: {gl: "GL 4.6 §8.14.4 and §8.14.3", gles: "ES 3.2 §8.14.4 and §8.14.3"}
      mipmap.unsized_levels:
        when: base_format in unsized_formats
        gives:
          glGetTexLevelParameteriv(target, last_level, TEXTURE_WIDTH): 1
        summary: A texture of an unsized format gets its levels too.
        source: *section
      mipmap.no_new_images:
        check: unchanged
        when: texture.immutable or not has_base
        with: {subject: texture}
        summary: An immutable texture, or one without a base level, keeps its state.
        source: {gl: "GL 4.6 §8.14.4 and §8.14.3", gles: "ES 3.2 §8.14.4 and §8.14.3"}
      mipmap.bystander_unchanged:
        check: unchanged
        when: by_name
        with: {subject: bystander}
        summary: A call by name changes only the texture that it names.
        source: *by_name
