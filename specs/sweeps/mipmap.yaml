# yaml-language-server: $schema=../schema.json
# What is tried on GenerateMipmap and GenerateTextureMipmap.
version: 1

definitions:
  mipmap_targets: "[t for t in storage_targets if t.mipmaps]"

sweeps:
  mipmap.target:
    summary: Every token that is or resembles a target.
    command: mipmap
    axes:
      target: targets if by_name else targets_and_others
    with:
      texture:
        when target.mipmaps: mutable(mipmap_base(target), RGBA8)
        when target.dimensions > 0: immutable(mipmap_base(target), RGBA8)
        when target.is_target: empty_texture('bound', target)
        otherwise: mutable(mipmap_base(TEXTURE_CUBE_MAP if target in cube_faces else TEXTURE_2D), RGBA8)

  mipmap.name:
    summary: Every kind of texture, and by name every kind of name.
    command: mipmap
    axes:
      target: mipmap_targets
      texture:
        zero: texture_name('zero') if by_name else empty_texture('default', target)
        unused: texture_name('unused')
        generated: texture_name('generated')
        deleted: texture_name('deleted')
        bound: empty_texture('bound', target)
        mutable: mutable(mipmap_base(target), RGBA8)
        immutable: immutable(small(target, square=false, layers=6, views=0), RGBA8)
        view: immutable(small(target, square=false, layers=6, views=1), RGBA8)
    only:
      texture: texture.exists or texture.kind == 'default' or by_name and target == TEXTURE_2D
    quick: target in [TEXTURE_2D, TEXTURE_CUBE_MAP] or target.cube and texture_label in ['bound', 'mutable']

  mipmap.format:
    summary: Every sized format, in a mutable texture and in an immutable one.
    command: mipmap
    forms: {bound: _bound}
    axes:
      storage: {mutable, immutable}
      format: "[f for f in formats if f.block_depth <= 1 and (storage == 'immutable' or not f.compressed)]"
    only:
      # It has another token in TexImage2D.
      format: storage == 'immutable' or format.pixel_format != BGRA_EXT
    with:
      texture:
        when storage == 'mutable': mutable(mipmap_base(TEXTURE_2D), format)
        otherwise: immutable(shape(TEXTURE_2D, levels=4, width=8, height=4, slices=1), format)
    quick: storage == 'immutable'

  mipmap.view_format:
    summary: A view goes by its own format, and not by that of its original.
    command: mipmap
    axes:
      store_format: [RGBA8, RGBA8UI]
      format: [RGBA8, RGBA8UI, RGB10_A2, R32F]
    with:
      texture: reinterpreted(immutable(small(TEXTURE_2D, square=false, layers=1, views=1), store_format), format)
    quick: not by_name and format in [RGBA8, RGBA8UI]

  mipmap.unsized:
    summary: The unsized colour formats.
    command: mipmap
    forms: {bound: _bound}
    axes:
      base_format: "[RGB, RGBA] + ([LUMINANCE, ALPHA, LUMINANCE_ALPHA] if api == 'gles' else [RED, RG])"
    set_up:
      - glTexImage2D(TEXTURE_2D, 0, base_format, 8, 4, 0, base_format, UNSIGNED_BYTE, NULL)

  mipmap.range:
    summary: Each base level with each maximum level, inside and outside the levels that the texture has.
    command: mipmap
    forms: {bound: _bound}
    axes:
      target: [TEXTURE_2D, TEXTURE_3D, TEXTURE_CUBE_MAP, TEXTURE_CUBE_MAP_ARRAY]
      storage: {mutable, immutable, view}
      level_base: [0, 1, 2, 1000]
      level_max: [0, 1, 2, 1000]
    only:
      level_base: storage != 'view' or level_base < 3  # see texel.base_level_of_view
    with:
      texture:
        when storage == 'mutable': mutable(small_store(target, levels=2, side=8, square=target.cube, layers=6), RGBA8)
        otherwise: immutable(small(target, square=false, layers=6, views=1 if storage == 'view' else 0), RGBA8)
    set_up:
      - glTexParameteri(target, TEXTURE_BASE_LEVEL, level_base)
      - glTexParameteri(target, TEXTURE_MAX_LEVEL, level_max)
    quick: storage == 'mutable' and target in [TEXTURE_2D, TEXTURE_CUBE_MAP] and level_base in [1, 2] and level_max >= 2

  mipmap.size:
    summary: Base levels that are wide, tall, deep, odd or a single texel. Layers do not count.
    command: mipmap
    forms: {bound: _bound}
    axes:
      target: mipmap_targets
      size:
        wide: shape(target, levels=1, width=17, height=3, slices=6)
        tall: shape(target, levels=1, width=3, height=16, slices=6)
        deep: shape(target, levels=1, width=3, height=3, slices=18)
        texel: shape(target, levels=1, width=1, height=1, slices=6)
    only:
      size: size.width == size.height or not target.cube
    with:
      texture: mutable(size, RGBA8)
    quick: size_label == 'deep'

  mipmap.odd_image:
    summary: One image of another size or format, or empty, at, above or below the base level. In a cube map it is one face.
    command: mipmap
    axes:
      image: [TEXTURE_2D, TEXTURE_CUBE_MAP_POSITIVE_X, TEXTURE_CUBE_MAP_NEGATIVE_Z]
      odd: {size, format, empty}
      odd_level: [0, 1]
      level_base: [0, 1]
    only:
      level_base: image != TEXTURE_2D or level_base != odd_level
    let:
      side: {by odd: {size: 2, format: 8 >> odd_level, empty: 0}}
    with:
      target: TEXTURE_CUBE_MAP if image in cube_faces else image
      odd_is_empty: odd == 'empty'
      texture: mutable(small_store(target, levels=2, side=8, square=true, layers=6), RGBA8)
    set_up:
      - glBindTexture(target, texture)
      - glTexParameteri(target, TEXTURE_BASE_LEVEL, level_base)
      - glTexImage2D(image, odd_level, RGBA4 if odd == 'format' else RGBA8, side, side, 0, RGBA, UNSIGNED_BYTE, NULL)
    quick: image == TEXTURE_CUBE_MAP_NEGATIVE_Z and level_base == 0
