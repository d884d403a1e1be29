# yaml-language-server: $schema=../schema.json
# What is tried on BindImageTexture.
version: 1

sweeps:
  image_unit.unit:
    summary: Units around the driver's limit and at the edges of their type, with a texture and with none.
    command: image_unit
    axes:
      unit: [0, {last: MAX_IMAGE_UNITS - 1, limit: MAX_IMAGE_UNITS, above: MAX_IMAGE_UNITS + 1}, uint_edges]
      texture:
        _texture: immutable(small(TEXTURE_2D, square=false, layers=1, views=0), RGBA8)
        zero: texture_name('zero')
    quick: unit_label in ['0', 'last', 'limit']

  image_unit.name:
    summary: Every kind of name, and every kind of texture of every target.
    command: image_unit
    axes:
      target: targets
      texture:
        zero: texture_name('zero')
        unused: texture_name('unused')
        generated: texture_name('generated')
        deleted: texture_name('deleted')
        bound: empty_texture('bound', target)
        mutable: mutable(small(stored, square=false, layers=6, views=0), RGBA8)
        immutable: immutable(small(stored, square=false, layers=6, views=0), RGBA8)
        view: immutable(small(stored, square=false, layers=6, views=1), RGBA8)
      layered: {one_layer: false, layered: true}
    only:
      texture: >-
        (texture.target == target or target == TEXTURE_2D)
        and not (api == 'gles' and target.multisample and texture.kind == 'mutable')
    let:
      stored: target if target.dimensions > 0 else TEXTURE_2D
    with:
      level: 1 if target.mipmaps else 0
      layer: 1
    quick: layered and (target == TEXTURE_2D or texture_label == 'immutable' or target == TEXTURE_BUFFER)

  image_unit.range:
    summary: The level and the layer, from the least integer to the greatest, far past those of the texture.
    command: image_unit
    axes:
      texture:
        zero: texture_name('zero')
        2d: immutable(small(TEXTURE_2D, square=false, layers=1, views=0), RGBA8)
        2d_array: immutable(small(TEXTURE_2D_ARRAY, square=false, layers=6, views=0), RGBA8)
        view: immutable(small(TEXTURE_2D_ARRAY, square=false, layers=6, views=1), RGBA8)
      argument: {level, layer, unused_layer}
      value: [int_min, -1, 0, 2, 3, 5, 6, 256, 65536, int_max]
    joined: [value]
    with:
      level: value if argument == 'level' else 0
      layer: 0 if argument == 'level' else value
      layered: argument == 'unused_layer'
    quick: texture_label == '2d_array' and value in [-1, 0, 6, int_max]

  image_unit.access:
    summary: Each access, and the tokens beside them.
    command: image_unit
    axes:
      access: [READ_ONLY, WRITE_ONLY, READ_WRITE, NONE, STATIC_DRAW, {before: READ_ONLY + -1, after: READ_WRITE + 1}]

  image_unit.format:
    summary: Every sized format, and other tokens, as the format of the unit.
    command: image_unit
    axes:
      format: [formats, unsized_formats, RGBA_INTEGER, NONE]
