# yaml-language-server: $schema=../schema.json
# What is tried on the storage commands. Each sweep goes through every form unless it lists some.
version: 1

definitions:
  # The targets that a form takes, with their proxies unless it works by name.
  form_targets(dimensions, multisample, by_name): >-
    targets_of(dimensions, multisample)
    + [t.proxy for t in targets_of(dimensions, multisample) if t.proxy != NONE and not by_name]
  size_names(dimensions): first(dimensions, ['width', 'height', 'depth'])
  counts_layers(target, argument): target.array and argument == size_names(target.dimensions)[-1]

sweeps:
  storage.target:
    summary: Every token that is or resembles a target.
    command: storage
    axes:
      target: targets if by_name else targets_and_others
    with:
      height: 8

  storage.format:
    summary: Every sized format in every target.
    command: storage
    axes:
      target: form_targets(dimensions, multisample, by_name)
      internalformat: "[f for f in formats if target.is_target or not f.compressed]"
    with:
      levels: 2 if target.stands_for.mipmaps else 1
      samples: samples_to_try(target.stands_for, internalformat) if multisample and internalformat.renderable else 1
    quick: >-
      not by_name and target.is_target
      or internalformat in [RGBA8, RGB16, RGB9_E5, RGBA32F, DEPTH24_STENCIL8, COMPRESSED_RGB8_ETC2, COMPRESSED_RGBA_BPTC_UNORM,
                            SR8_EXT]

  storage.not_a_format:
    summary: Unsized formats and other tokens as the format.
    command: storage
    axes:
      target: form_targets(dimensions, multisample, by_name)
      internalformat: [unsized_formats, generic_compressed_formats, RGBA_INTEGER, UNSIGNED_BYTE, TEXTURE_2D, NONE]
    quick: target == targets_of(dimensions, multisample)[0]

  storage.size:
    summary: Each size on its own, around zero, around six and at the edges of its type.
    command: storage
    axes:
      target: form_targets(dimensions, multisample, by_name)
      argument: size_names(dimensions) + (['sides'] if target.stands_for.cube else [])
      value: [int_min, "range(-1, 15)", int_max]
    joined: [value]
    with:
      width: value if argument in ['width', 'sides'] else 6
      height: value if argument in ['height', 'sides'] else 6
      depth: value if argument == 'depth' else 6
    quick: not by_name and value in [0, 1, 7] or value == 0

  storage.levels:
    summary: Every number of levels, with each size in turn the largest, at and around a power of two.
    command: storage
    forms: [1d, 2d, 3d, named_1d, named_2d, named_3d]
    axes:
      target: form_targets(dimensions, multisample, by_name)
      argument: size_names(dimensions)
      value:
        when target.stands_for.cube and argument == 'depth': [12, 36]
        otherwise: [1, 7, 8, 9]
      levels: [int_min, "range(-1, 6)", int_max]
    joined: [value]
    only:
      argument: not (target.stands_for.cube and argument == 'height')
    with:
      width: value if argument == 'width' else 2
      height:
        when target.stands_for.cube: width
        when argument == 'height': value
        otherwise: 2
      depth:
        when argument == 'depth': value
        when target.stands_for.cube: 6
        otherwise: 2
    quick: value in [7, 12] and levels in [0, 2, 3, 4, int_max]

  storage.limit:
    summary: Each size one below, at and one above the driver's limit.
    command: storage
    axes:
      target: form_targets(dimensions, multisample, by_name)
      argument: size_names(dimensions)
      step: {far_below: -2, below: -1, at: 0, above: 1}
    only:
      argument: not (real.cube and argument == 'height')
      step: step > 0 or real == target  # a proxy may refuse any large texture
    let:
      real: target.stands_for
      value:
        when step_label == 'far_below': 6
        when not counts_layers(real, argument): real.limit + step
        when real.cube: MAX_ARRAY_TEXTURE_LAYERS // 6 * 6 + 6 * step
        otherwise: MAX_ARRAY_TEXTURE_LAYERS + step
    with:
      # The largest cube takes gigabytes in any format, so it runs only if --max-texture-mb allows. In this
      # one most drivers refuse it at once, for lack of memory, and only a wrong limit gives another error.
      internalformat: RGBA8 if real.cube else R8
      width: value if argument == 'width' else 1
      height:
        when real.cube: width
        when argument == 'height': value
        otherwise: 1
      depth:
        when argument == 'depth': value
        when real.cube: 6
        otherwise: 1
    quick: step > 0 or step == 0 and not by_name and not (real.cube and real.array and argument == 'width')

  storage.level_limit:
    summary: The longest chain of levels that the driver allows, and one level more or less.
    command: storage
    forms: [1d, 2d, 3d, named_1d, named_2d, named_3d]
    axes:
      target: "[t for t in targets_of(dimensions, multisample) if t.mipmaps and not t.cube]"
      step: {below: -1, at: 0, above: 1}
    with:
      internalformat: R8
      width: target.limit
      height: 1
      depth: 1
      levels: max_level(target) + 1 + step

  storage.samples:
    summary: Sample counts around zero and around the format's maximum.
    command: storage
    forms: [2d_ms, 3d_ms, named_2d_ms, named_3d_ms]
    axes:
      target: form_targets(dimensions, multisample, by_name)
      internalformat: [RGBA8, R8UI, RG16I, RGBA32F, DEPTH_COMPONENT16, DEPTH24_STENCIL8, STENCIL_INDEX8]
      samples:
        int_min: int_min
        minus_1: -1
        "0": 0
        "1": 1
        below_max: max(1, most - 1)
        max: most
        above_max: most + 1
        int_max: int_max
      fixedsamplelocations: {fixed: true, free: false}
    let:
      most: max_samples(target.stands_for, internalformat)
    quick: internalformat == RGBA8

  storage.name:
    summary: Every kind of texture, and by name every kind of name.
    command: storage
    axes:
      target: targets_of(dimensions, multisample)
      texture:
        zero: texture_name('zero') if by_name else empty_texture('default', target)
        unused: texture_name('unused')
        generated: texture_name('generated')
        deleted: texture_name('deleted')
        bound: empty_texture('bound', target)
        created: empty_texture('created', target)
        mutable: mutable(small(target, square=false, layers=12, views=0), RG8)
        same_storage: >-
          immutable(shape(target, levels=1, width=8, height=8 if target.cube else 4,
                          slices=4 if target.dimensions == 2 else 6), RGBA8)
        other_storage: immutable(small(target, square=false, layers=12, views=0), RG8)
        view: immutable(small(target, square=false, layers=6, views=1), RGBA8)
        third_view: immutable(small(target, square=false, layers=6, views=3), RGBA8)
    only:
      texture: >-
        (by_name or texture.kind not in ['unused', 'generated', 'deleted'])
        and (api == 'gl' or texture.kind != 'created' and not (texture.kind == 'mutable' and multisample))
    quick: not by_name or target == targets_of(dimensions, multisample)[0]

  storage.proxy:
    summary: A proxy that has more levels from an earlier call, or as many.
    command: storage
    forms: [1d, 2d, 3d]
    apis: [gl]
    axes:
      target: "[t.proxy for t in targets_of(dimensions, multisample) if t.mipmaps]"
      levels: {_fewer: 2, as_many: 5}
    with:
      texture: empty_texture('proxy_with_levels', target)
      width: 16 if levels == 5 else 8
      height: width if target.stands_for.cube else 4

  storage.respecify:
    summary: Every command that specifies an image, on a level inside and outside an immutable texture.
    command: respecify
    axes:
      target: >-
        [t for t in targets_of(dimensions, multisample) if t != TEXTURE_CUBE_MAP and can_hold(t, internalformat)]
        + (cube_faces if dimensions == 2 and not multisample else [])
      texture:
        empty: empty_texture('bound', owner)
        mutable: mutable(small(owner, square=true, layers=6, views=0), RGBA8)
        immutable: immutable(small(owner, square=true, layers=6, views=0), internalformat)
        view: immutable(small(owner, square=true, layers=6, views=1), internalformat)
        third_view: immutable(small(owner, square=true, layers=6, views=3), internalformat)
      level: "[0, 2, 3] if owner.mipmaps else [0]"
      width: {same_size: 8 >> level, other_size: 4}
      fixedsamplelocations: {_fixed: true, free: false}
    only:
      fixedsamplelocations: fixedsamplelocations or multisample and texture_label == 'empty'
    let:
      owner: TEXTURE_CUBE_MAP if target in cube_faces else target
    with:
      height: 6 if target == TEXTURE_1D_ARRAY else width
      depth: max(1, 4 >> level) if target == TEXTURE_3D else 6
    quick: level == 0 and width_label == 'same_size'
