# yaml-language-server: $schema=../schema.json
# BindImageTexture. A level, layer or format that does not suit the texture is no error: it makes loads and stores invalid.
version: 1

definitions:
  # The unit itself if the driver has it, and else the first.
  image_unit_or_first(unit): unit if unit < MAX_IMAGE_UNITS else 0

commands:
  image_unit:
    summary: A BindImageTexture call that breaks no rule succeeds.
    source: &section {gl: "GL 4.6 §8.26", gles: "ES 3.2 §8.23"}
    forms:
      _bind: {function: glBindImageTexture}

    arguments:
      unit: 1
      # What the unit holds before the call, with other values for all of its state.
      earlier: immutable(small(TEXTURE_2D_ARRAY, square=false, layers=6, views=0), R32I)
      texture: immutable(small(TEXTURE_2D_ARRAY, square=false, layers=6, views=0), RGBA8)
      level: 0
      layered: false
      layer: 0
      access: READ_WRITE
      format: RGBA8

    set_up:
      - glBindImageTexture(image_unit_or_first(unit), earlier, 2, true, 3, WRITE_ONLY, R32I)
    clean_up:
      - glBindImageTexture(image_unit_or_first(unit), 0, 0, false, 0, READ_ONLY, R8 if api == 'gl' else R32UI)

    let:
      unbinds: texture.kind == 'zero'
      has_choice: has_slices(texture.target)
      bad_access: access not in [READ_ONLY, WRITE_ONLY, READ_WRITE]

    clauses:
      image_unit.unit:
        error: INVALID_VALUE
        when: unit >= MAX_IMAGE_UNITS
        summary: The unit must be below MAX_IMAGE_UNITS.
        source: *section
      image_unit.level:
        error: INVALID_VALUE
        when: level < 0
        summary: The level cannot be negative.
        source: *section
      image_unit.layer:
        error: INVALID_VALUE
        when: layer < 0
        summary: The layer cannot be negative, even where it is not used.
        source: *section
      image_unit.texture_name:
        error: INVALID_VALUE
        when: not unbinds and not texture.exists
        summary: The name must be zero or that of an existing texture.
        source: {gl: "GL 4.6 §8.26"}
      image_unit.texture_name_in_es:
        error: [INVALID_VALUE, INVALID_OPERATION]
        when: not unbinds and not texture.exists
        summary: The name must be zero or that of an existing texture. Any other is not that of an immutable one either.
        source: {gles: "ES 3.2 §8.23"}
      image_unit.format:
        error: INVALID_VALUE
        when: not marked(format, 'IM')
        summary: The format must be one of those of image units.
        source: {gl: "GL 4.6 §8.26", gles: "ES 3.2 §8.23, NV_image_formats"}
      image_unit.format_code:
        error: INVALID_ENUM
        tolerated: true
        when: not format.is_format
        summary: Even a token that is no sized format at all is an invalid value.
        interpretation: >-
          The command names that error for any format outside its table. A driver may keep that for sized formats, and
          give the general error for a token that the parameter does not take.
        source: &enums {gl: "GL 4.6 §8.26 and §2.3.1", gles: "ES 3.2 §8.23 and §2.3.1"}
      image_unit.access:
        error: INVALID_ENUM
        when: bad_access
        summary: The access must be READ_ONLY, WRITE_ONLY or READ_WRITE.
        source: *enums
      image_unit.access_code:
        error: INVALID_VALUE
        tolerated: true
        when: bad_access
        summary: Any other access is an invalid enum, and not an invalid value.
        interpretation: >-
          The command lists no error for it, so we apply the general one. A driver may instead treat it as the
          command treats its other token, the format.
        source: *enums
      image_unit.mutable:
        error: INVALID_OPERATION
        when: texture.exists and not texture.immutable and texture.target != TEXTURE_BUFFER
        summary: The texture must be immutable, or a buffer texture.
        source: {gles: "ES 3.2 §8.23, OES_texture_buffer"}
      image_unit.multisample:
        error: INVALID_ENUM
        when: texture.target.multisample and since('ES 3.2')
        summary: The texture cannot be multisample.
        interpretation: ES 3.2 has this error only since its revision of June 2016. We take that to bind older drivers.
        source: {gles: "ES 3.2 §8.23"}
      image_unit.multisample_before_3_2:
        error: INVALID_ENUM
        optional: true
        when: texture.target.multisample and before('ES 3.2')
        summary: ES 3.1 has no multisample images and no error for such a texture. ES 3.2 adds the error.
        source: {gles: "ES 3.2 §8.23"}

    effects:
      image_unit.name:
        gives:
          glGetIntegeri_v(IMAGE_BINDING_NAME, unit): texture
          glGetIntegeri_v(IMAGE_BINDING_NAME, 1 if unit == 0 else 0): 0
        summary: The unit holds the texture, or none for the name zero, and no other unit does.
        source: &state {gl: "GL 4.6 §8.26 and chapter 23", gles: "ES 3.2 §8.23 and chapter 21"}
      image_unit.state:
        when: not unbinds
        gives:
          glGetIntegeri_v(IMAGE_BINDING_LEVEL, unit): level
          # A driver need not keep what is ignored: both for a texture without layers, and the layer of a whole level.
          glGetIntegeri_v(IMAGE_BINDING_LAYERED, unit): layered if has_choice or not layered else one_of(true, false)
          glGetIntegeri_v(IMAGE_BINDING_LAYER, unit): layer if has_choice and not layered or layer == 0 else one_of(layer, 0)
          glGetIntegeri_v(IMAGE_BINDING_ACCESS, unit): access
          glGetIntegeri_v(IMAGE_BINDING_FORMAT, unit): format
        summary: The unit has the level, layer, access and format as they were given, also for a view.
        source: *state

    after_refusal:
      glGetIntegeri_v(IMAGE_BINDING_NAME, image_unit_or_first(unit)): earlier
      glGetIntegeri_v(IMAGE_BINDING_LEVEL, image_unit_or_first(unit)): 2
      glGetIntegeri_v(IMAGE_BINDING_LAYERED, image_unit_or_first(unit)): true
      glGetIntegeri_v(IMAGE_BINDING_LAYER, image_unit_or_first(unit)): one_of(3, 0)
      glGetIntegeri_v(IMAGE_BINDING_ACCESS, image_unit_or_first(unit)): WRITE_ONLY
      glGetIntegeri_v(IMAGE_BINDING_FORMAT, image_unit_or_first(unit)): R32I
