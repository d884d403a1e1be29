# yaml-language-server: $schema=../schema.json
# The framebuffers whose status is asked for. Most have two attachments that differ in one respect.
version: 1

definitions:
  asked_about(by_name, target): framebuffer_name('unbound' if by_name else 'bound', binding_of(target))
  flat_image(kind, format):
    by kind:
      mutable: mutable(small(TEXTURE_2D, square=false, layers=1, views=0), format)
      immutable: immutable(small(TEXTURE_2D, square=false, layers=1, views=0), format)
      view: immutable(small(TEXTURE_2D, square=false, layers=1, views=1), format)
  small_renderbuffer(format, samples): renderbuffer('unbound', format=format, width=8, height=4, samples=samples)
  format_at(point): DEPTH24_STENCIL8 if point in depth_and_stencil_points else RGBA8
  pair_samples(rank): shared_samples([RGBA8, DEPTH24_STENCIL8], rank)
  # The two points of a pair, in the order in which they are filled.
  point_pairs(which):
    by which:
      colors: [COLOR_ATTACHMENT0, COLOR_ATTACHMENT1]
      color_depth: [COLOR_ATTACHMENT0, DEPTH_STENCIL_ATTACHMENT]
      color_stencil: [COLOR_ATTACHMENT0, STENCIL_ATTACHMENT]
      depth_color: [DEPTH_ATTACHMENT, COLOR_ATTACHMENT0]
  pair_texture(target, point, views, layers): >-
    immutable(small(target, square=true, layers=layers, views=views), format_at(point),
              samples=pair_samples(rank=0) if target.multisample else 0)
  sampled_kinds: {none, fixed, free, other, view_fixed, view_free}
  sampled_texture(kind, point): >-
    flat_image('immutable', format_at(point)) if kind == 'none' else
    immutable(small(TEXTURE_2D_MULTISAMPLE, square=false, layers=1, views=1 if kind in ['view_fixed', 'view_free'] else 0),
              format_at(point), fixedsamplelocations=kind not in ['free', 'view_free'],
              samples=pair_samples(1 if kind == 'other' else 0))
  # Its first colour attachment is sound, so that no other error applies to a command that uses it.
  with_fault(framebuffer, fault, unsigned):
    by fault:
      none: usable(framebuffer, unsigned)
      format: attached(usable(framebuffer, unsigned), COLOR_ATTACHMENT1, small_renderbuffer(DEPTH_COMPONENT16, samples=0))
      no_storage: attached(usable(framebuffer, unsigned), COLOR_ATTACHMENT1, renderbuffer('unbound'))
      no_level: attached(usable(framebuffer, unsigned), COLOR_ATTACHMENT1, flat_image('mutable', RGBA8), level=3, layer=0)
  usable(framebuffer, unsigned): >-
    attached(attached(framebuffer, COLOR_ATTACHMENT0, small_renderbuffer(RGBA8UI if unsigned else RGBA8, samples=0)),
             DEPTH_STENCIL_ATTACHMENT, small_renderbuffer(DEPTH24_STENCIL8, samples=0))

sweeps:
  complete.target:
    summary: Each target and other tokens, while the framebuffer beside the one asked about has the other status.
    command: framebuffer_status
    axes:
      target: [framebuffer_targets, RENDERBUFFER, TEXTURE_2D, DRAW_FRAMEBUFFER_BINDING, NONE]
      filled: {complete: true, empty: false}
    let:
      beside: framebuffer_name('bound', FRAMEBUFFER if by_name else binding_beside(target))
      image: flat_image('immutable', RGBA8)
    with:
      framebuffer: attached(asked_about(by_name, target), COLOR_ATTACHMENT0, image) if filled else asked_about(by_name, target)
      bystander: beside if filled else attached(beside, COLOR_ATTACHMENT0, image)

  complete.name:
    summary: The default framebuffer, and by name every kind of name.
    command: framebuffer_status
    axes:
      target: framebuffer_targets
      kind: {zero, unused, generated, deleted, created, complete}
    only:
      kind: by_name or kind == 'zero'
    with:
      framebuffer:
        when kind == 'complete': attached(asked_about(by_name, target), COLOR_ATTACHMENT0, flat_image('immutable', RGBA8))
        otherwise: framebuffer_name(kind, binding_of(target))
    quick: target == FRAMEBUFFER

  complete.format:
    summary: A texture of every format at each kind of point, alone.
    command: framebuffer_status
    forms: &bound {bound: _bound}
    axes:
      point: main_points
      format: "[f for f in formats if can_hold(TEXTURE_2D, f)]"
    only:
      format: point == COLOR_ATTACHMENT0 or not format.color or format in telling_renderbuffer_formats
    with:
      framebuffer: attached(asked_about(by_name, target), point, flat_image('immutable', format))
    quick: format in telling_renderbuffer_formats or point == attachment_for(format)

  complete.view_format:
    summary: A view is as renderable as its own format, whatever that of its store.
    command: framebuffer_status
    forms: *bound
    axes:
      format: "[f for f in formats if not f.compressed and len(f.view_formats) > 1]"
      store_format: "[f for f in format.view_formats if f != format and (f.renderable != format.renderable or next_in_class(format, f))]"
    with:
      framebuffer: attached(asked_about(by_name, target), COLOR_ATTACHMENT0, reinterpreted(flat_image('view', store_format), format))
    quick: RGBA8 in [format, store_format]

  complete.renderbuffer_format:
    summary: A renderbuffer of every format at each kind of point, alone.
    command: framebuffer_status
    forms: *bound
    axes:
      point: main_points
      format: renderbuffer_formats
    only:
      format:
        by point:
          COLOR_ATTACHMENT0: true
          DEPTH_STENCIL_ATTACHMENT: format.depth and format.stencil  # see renderbuffer.not_depth_stencil
          otherwise: not format.color or format == RGBA8
    with:
      framebuffer: attached(asked_about(by_name, target), point, small_renderbuffer(format, samples=0))
    skip: &unsure
      the driver need not render to the format: not (driver_holds(RENDERBUFFER, format) and marked(format, 'CR'))
    quick: format in [RGBA8, DEPTH_COMPONENT16, STENCIL_INDEX8] or point == attachment_for(format)

  complete.format_pair:
    summary: A renderbuffer of every format, beside a texture of each size and type of texel.
    command: framebuffer_status
    forms: *bound
    axes:
      format: renderbuffer_formats
      beside: [R8, RGB565, SRGB8_ALPHA8, RGB10_A2, RGBA16UI, RGBA32I, DEPTH_COMPONENT16, DEPTH24_STENCIL8, DEPTH32F_STENCIL8]
    only:
      beside: beside.color or format.color
    with:
      framebuffer: >-
        attached(attached(asked_about(by_name, target), attachment_for(format), small_renderbuffer(format, samples=0)),
                 COLOR_ATTACHMENT1 if format.color and beside.color else attachment_for(beside), flat_image('immutable', beside))
    skip: *unsure
    quick: format in [RGBA8, DEPTH_COMPONENT16] and beside in [RGB565, RGBA32I]

  complete.layers:
    summary: Every pair of targets, each attached by a layer and as a whole, with different numbers of layers.
    command: framebuffer_status
    forms: *bound
    axes:
      points: {colors, color_depth, depth_color}
      views: {_plain: 0, views: 1}
      first: "[t for t in storage_targets if can_hold(t, format_at(point_pairs(points)[0]))]"
      first_layer: &layer_or_level {layer: 0, whole: whole_level}
      second: "[t for t in storage_targets if can_hold(t, format_at(point_pairs(points)[1])) and t.multisample == first.multisample]"
      second_layer: *layer_or_level
    joined: [first_layer, second_layer]
    let: &two_points
      first_point: point_pairs(points)[0]
      second_point: point_pairs(points)[1]
    with:
      framebuffer: >-
        attached(attached(asked_about(by_name, target), first_point, pair_texture(first, first_point, views, layers=6), level=0, layer=first_layer),
                 second_point, pair_texture(second, second_point, views, layers=12), level=0, layer=second_layer)
    quick: points != 'depth_color' and views == 0 and first == TEXTURE_2D_ARRAY and second in [TEXTURE_2D, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP]

  complete.kinds:
    summary: A texture of every target, by a layer and as a whole, beside a renderbuffer.
    command: framebuffer_status
    axes:
      points: {colors, color_depth, depth_color}
      views: {_plain: 0, view: 1}
      first: "[t for t in storage_targets if can_hold(t, format_at(point_pairs(points)[0]))]"
      first_layer: *layer_or_level
    joined: [first_layer]
    let: *two_points
    with:
      framebuffer: >-
        attached(attached(asked_about(by_name, target), first_point, pair_texture(first, first_point, views, layers=6), level=0, layer=first_layer),
                 second_point, small_renderbuffer(format_at(second_point), samples=pair_samples(rank=0) if first.multisample else 0))
    quick: points == 'color_depth' and views == 0 and first in [TEXTURE_2D, TEXTURE_2D_ARRAY, TEXTURE_2D_MULTISAMPLE]

  complete.texture_samples:
    summary: Two textures or views, by their samples and their sample locations.
    command: framebuffer_status
    forms: *bound
    axes:
      points: &all_pairs {colors, color_depth, color_stencil, depth_color}
      first: sampled_kinds
      second: sampled_kinds
    let: *two_points
    with:
      framebuffer: >-
        attached(attached(asked_about(by_name, target), first_point, sampled_texture(first, first_point)),
                 second_point, sampled_texture(second, second_point))
    quick: points in ['colors', 'color_depth'] and first == 'fixed'

  complete.mixed_samples:
    summary: A renderbuffer and a texture or view, by their samples and the texture's sample locations.
    command: framebuffer_status
    forms: *bound
    axes:
      points: *all_pairs
      first: &counts {none: 0, some: pair_samples(rank=0), other: pair_samples(rank=1)}
      second: sampled_kinds
    let: *two_points
    with:
      framebuffer: >-
        attached(attached(asked_about(by_name, target), first_point, small_renderbuffer(format_at(first_point), samples=first)),
                 second_point, sampled_texture(second, second_point))
    quick: points == 'colors' and second in ['none', 'fixed', 'free']

  complete.renderbuffer_samples:
    summary: Two renderbuffers, by their samples.
    command: framebuffer_status
    axes:
      points: *all_pairs
      first: *counts
      second: *counts
    let: *two_points
    with:
      framebuffer: >-
        attached(attached(asked_about(by_name, target), first_point, small_renderbuffer(format_at(first_point), samples=first)),
                 second_point, small_renderbuffer(format_at(second_point), samples=second))
    quick: points == 'color_depth' and not by_name

  complete.odd_one:
    summary: Four points in use, the last colour attachment among them, of which one has a fault.
    command: framebuffer_status
    forms: *bound
    axes:
      point: [COLOR_ATTACHMENT0, COLOR_ATTACHMENT1, {last_color: COLOR_ATTACHMENT0 + (MAX_COLOR_ATTACHMENTS - 1)}, DEPTH_STENCIL_ATTACHMENT]
      fault: {none, samples, layered, format}
    let:
      others: "[p for p in [COLOR_ATTACHMENT0, COLOR_ATTACHMENT1, COLOR_ATTACHMENT0 + 2, DEPTH_STENCIL_ATTACHMENT] if p != point or point_label == 'last_color']"
      odd:
        by fault:
          samples: sampled_texture('fixed', point)
          format: flat_image('immutable', RGBA8 if point == DEPTH_STENCIL_ATTACHMENT else DEPTH_COMPONENT16)
          otherwise: pair_texture(TEXTURE_2D_ARRAY, point, views=0, layers=6)
    with:
      framebuffer: >-
        attached(attached(attached(attached(asked_about(by_name, target), point, odd, level=0, layer=whole_level if fault == 'layered' else 0),
                                   others[0], flat_image('immutable', format_at(others[0]))),
                          others[1], flat_image('immutable', format_at(others[1]))),
                 others[-1], flat_image('immutable', format_at(others[-1])))
    quick: point_label == 'last_color'

  complete.size:
    summary: A renderbuffer that is smaller than the image beside it, larger, of another shape, or without texels.
    command: framebuffer_status
    forms: *bound
    axes:
      points: {colors, color_depth, depth_color}
      kind: {mutable, immutable, view}
      width: &sides [0, 1, 8, 17]
      height: *sides
    let: *two_points
    with:
      framebuffer: >-
        attached(attached(asked_about(by_name, target), first_point, flat_image(kind, format_at(first_point))),
                 second_point, renderbuffer('unbound', format=format_at(second_point), width=width, height=height))
    quick: points == 'color_depth' and kind == 'immutable' and height == 8

  complete.level_sizes:
    summary: Two textures or views at each pair of their levels.
    command: framebuffer_status
    forms: *bound
    axes:
      points: {colors, color_depth}
      kind: {immutable, view}
      first: [0, 1, 2]
      second: [0, 1, 2]
    let: *two_points
    with:
      framebuffer: >-
        attached(attached(asked_about(by_name, target), first_point, flat_image(kind, format_at(first_point)), level=first, layer=0),
                 second_point, flat_image('immutable', format_at(second_point)), level=second, layer=0)
    quick: first == 2 and second == 0

  complete.limit:
    summary: The widest, the tallest and the deepest texture, and the most samples, against the limits of a framebuffer.
    command: framebuffer_status
    forms: *bound
    needs: no_attachments
    axes:
      image:
        wide: immutable(shape(TEXTURE_2D, levels=1, width=MAX_TEXTURE_SIZE, height=1, slices=1), R8)
        tall: immutable(shape(TEXTURE_2D, levels=1, width=1, height=MAX_TEXTURE_SIZE, slices=1), R8)
        layers: immutable(shape(TEXTURE_2D_ARRAY, levels=1, width=1, height=1, slices=MAX_ARRAY_TEXTURE_LAYERS), R8)
        slices: immutable(shape(TEXTURE_3D, levels=1, width=1, height=1, slices=MAX_3D_TEXTURE_SIZE), R8)
        samples: >-
          immutable(shape(TEXTURE_2D_MULTISAMPLE, levels=1, width=8, height=4, slices=1), RGBA8,
                    samples=max_samples(TEXTURE_2D_MULTISAMPLE, RGBA8))
      layer: *layer_or_level
    only:
      layer: layer == 0 or has_slices(image.target)
    with:
      framebuffer: attached(asked_about(by_name, target), COLOR_ATTACHMENT0, image, level=0, layer=layer)
      any_samples: image.target.multisample

  complete.layer:
    summary: The last layer of a level and those past it, which the store of a view has.
    command: framebuffer_status
    forms: *bound
    axes:
      of: "[t for t in storage_targets if has_slices(t) and t != TEXTURE_CUBE_MAP]"
      views: {_plain: 0, view: 1}
      level: "[0, 1] if of.mipmaps else [0]"
      layer: {last: slices - 1, after_last: slices, far: 251}
    let:
      image: pair_texture(of, COLOR_ATTACHMENT0, views, layers=6)
      slices: max(1, image.depth >> level) * image.layers
    with:
      framebuffer: attached(asked_about(by_name, target), COLOR_ATTACHMENT0, image, level=level, layer=layer)
    quick: (level == 1 or of.multisample) and layer_label != 'far'

  complete.level:
    summary: Each level of a mutable texture with all its levels or too few, inside and outside its range of levels.
    command: framebuffer_status
    forms: *bound
    axes:
      of: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_3D, TEXTURE_2D_ARRAY]
      levels: {all_levels: 4, three_levels: 3}
      base_level: {base_0: 0, base_1: 1}
      top_level: {max_1: 1, max_2: 2, max_1000: 1000}
      level: range(0, 4)
    with:
      texture: mutable(small_store(of, levels=levels, side=8, square=true, layers=6), RGBA8)
      framebuffer: attached(asked_about(by_name, target), COLOR_ATTACHMENT0, texture, level=level, layer=0)
    set_up:
      - glBindTexture(of, texture)
      - glTexParameteri(of, TEXTURE_BASE_LEVEL, base_level)
      - glTexParameteri(of, TEXTURE_MAX_LEVEL, top_level)
    quick: of == TEXTURE_2D and top_level != 2 and base_level == 1

  complete.cube:
    summary: A mutable cube map whose last face has another size or format, attached by its first face and as a whole.
    command: framebuffer_status
    forms: *bound
    axes:
      last_face: {same, smaller, other_format}
      level: [0, 1]
      layer: *layer_or_level
    let:
      side: 4 if last_face == 'smaller' else 8
    with:
      texture: mutable(small_store(TEXTURE_CUBE_MAP, levels=4, side=8, square=true, layers=6), RGBA8)
      framebuffer: attached(asked_about(by_name, target), COLOR_ATTACHMENT0, texture, level=level, layer=layer)
      odd_face: last_face != 'same'
    set_up:
      - glBindTexture(TEXTURE_CUBE_MAP, texture)
      - >-
        glTexImage2D(TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, RGBA4 if last_face == 'other_format' else RGBA8, side, side, 0,
                     RGBA, UNSIGNED_BYTE, NULL)

  complete.absent_image:
    summary: A renderbuffer without storage or a texture without the level, alone and beside an image.
    command: framebuffer_status
    axes:
      point: [COLOR_ATTACHMENT0, DEPTH_ATTACHMENT, STENCIL_ATTACHMENT]
      absent: {storage, any_level, that_level}
      company: {alone, beside_image}
    let:
      start:
        when company == 'alone': asked_about(by_name, target)
        otherwise: >-
          attached(asked_about(by_name, target), COLOR_ATTACHMENT1 if point == COLOR_ATTACHMENT0 else COLOR_ATTACHMENT0,
                   flat_image('immutable', RGBA8))
    with:
      framebuffer:
        by absent:
          storage: attached(start, point, renderbuffer('unbound'))
          any_level: attached(start, point, empty_texture('bound', TEXTURE_2D))
          that_level: attached(start, point, flat_image('mutable', format_at(point)), level=3, layer=0)
    quick: point != STENCIL_ATTACHMENT and not by_name

  complete.default_size:
    summary: A framebuffer with a default width, height or samples, without an attachment and with one.
    command: framebuffer_status
    needs: no_attachments
    axes:
      filled: {empty: false, attached: true}
      default_width: [0, 5]
      default_height: [0, 3]
      default_samples: {_none: 0, multisampled: 4}
    with:
      framebuffer:
        when filled: attached(asked_about(by_name, target), COLOR_ATTACHMENT0, flat_image('immutable', RGBA8))
        otherwise: asked_about(by_name, target)
    set_up:
      - glBindFramebuffer(DRAW_FRAMEBUFFER, framebuffer)
      - glFramebufferParameteri(DRAW_FRAMEBUFFER, FRAMEBUFFER_DEFAULT_WIDTH, default_width)
      - glFramebufferParameteri(DRAW_FRAMEBUFFER, FRAMEBUFFER_DEFAULT_HEIGHT, default_height)
      - glFramebufferParameteri(DRAW_FRAMEBUFFER, FRAMEBUFFER_DEFAULT_SAMPLES, default_samples)
    quick: not by_name and not filled

  complete.buffers:
    summary: Draw and read buffers that name a point in use, an empty one, or none.
    command: framebuffer_status
    apis: [gl]
    forms: *bound
    axes:
      point: [COLOR_ATTACHMENT0, COLOR_ATTACHMENT1, DEPTH_ATTACHMENT]
      draw_buffer: &buffers [NONE, COLOR_ATTACHMENT0, COLOR_ATTACHMENT1]
      read_buffer: *buffers
    with:
      framebuffer: attached(asked_about(by_name, target), point, flat_image('immutable', format_at(point)))
    set_up:
      - glBindFramebuffer(FRAMEBUFFER, framebuffer)
      - glDrawBuffer(draw_buffer)
      - glReadBuffer(read_buffer)
    quick: point == COLOR_ATTACHMENT0

  complete.one_renderbuffer:
    summary: One renderbuffer that is attached for depth, and then for stencil.
    command: framebuffer_status
    axes:
      format: &packed [DEPTH24_STENCIL8, DEPTH32F_STENCIL8]
    let: &colored
      start: attached(asked_about(by_name, target), COLOR_ATTACHMENT0, small_renderbuffer(RGBA8, samples=0))
    with:
      one_image: true
      renderbuffer: small_renderbuffer(format, samples=0)
      framebuffer: attached(attached(start, DEPTH_ATTACHMENT, renderbuffer), STENCIL_ATTACHMENT, renderbuffer)

  complete.one_texture:
    summary: One image of a texture or view that is attached for depth, and then for stencil.
    command: framebuffer_status
    axes:
      format: *packed
      kind: {mutable, immutable, view}
    let: *colored
    with:
      one_image: true
      texture: flat_image(kind, format)
      framebuffer: attached(attached(start, DEPTH_ATTACHMENT, texture), STENCIL_ATTACHMENT, texture)

  complete.two_images:
    summary: Depth from a renderbuffer or a texture, and stencil from another renderbuffer.
    command: framebuffer_status
    forms: *bound
    axes:
      kind: {renderbuffer, texture}
      depth_format: [DEPTH_COMPONENT16, DEPTH24_STENCIL8]
      stencil_format: [STENCIL_INDEX8, DEPTH24_STENCIL8]
    let:
      <<: *colored
      with_depth:
        when kind == 'texture': attached(start, DEPTH_ATTACHMENT, flat_image('immutable', depth_format))
        otherwise: attached(start, DEPTH_ATTACHMENT, small_renderbuffer(depth_format, samples=0))
    with:
      framebuffer: attached(with_depth, STENCIL_ATTACHMENT, small_renderbuffer(stencil_format, samples=0))

  complete.new_storage:
    summary: The status follows when an attached renderbuffer gets other storage after the status was asked for.
    command: framebuffer_status
    axes:
      earlier: &storages {sound, depth, empty, multisampled}
      now: *storages
      meanwhile: {still_bound, unbound}
    only:
      now: now != earlier
      meanwhile: meanwhile == 'unbound' or not by_name
    let:
      format: DEPTH_COMPONENT16 if now == 'depth' else RGBA8
      width: 0 if now == 'empty' else 8
      samples: pair_samples(rank=0) if now == 'multisampled' else 0
    with:
      renderbuffer: renderbuffer('bound', format=format, width=width, height=4, samples=samples)
      framebuffer: >-
        attached(attached(asked_about(by_name, target), COLOR_ATTACHMENT0, small_renderbuffer(RGBA8, samples=0)),
                 COLOR_ATTACHMENT1, renderbuffer)
    set_up:
      - glBindRenderbuffer(RENDERBUFFER, renderbuffer)
      - >-
        glRenderbufferStorageMultisample(RENDERBUFFER, pair_samples(rank=0) if earlier == 'multisampled' else 0,
                                         DEPTH_COMPONENT16 if earlier == 'depth' else RGBA8, 0 if earlier == 'empty' else 8, 4)
      - glBindFramebuffer(DRAW_FRAMEBUFFER, framebuffer)
      - glCheckFramebufferStatus(DRAW_FRAMEBUFFER)
      - {call: "glBindFramebuffer(DRAW_FRAMEBUFFER, 0)", when: meanwhile == 'unbound'}
      - glRenderbufferStorageMultisample(RENDERBUFFER, samples, format, width, 4)
      - {call: "glBindFramebuffer(DRAW_FRAMEBUFFER, framebuffer)", when: meanwhile == 'unbound' and not by_name}
    quick: not by_name and 'sound' in [earlier, now]

  complete.new_image:
    summary: The status follows when an attached texture gets another format after the status was asked for.
    command: framebuffer_status
    axes:
      point: [COLOR_ATTACHMENT0, DEPTH_ATTACHMENT]
      format: [RGBA8, DEPTH_COMPONENT16]
      meanwhile: {still_bound, unbound}
    only:
      meanwhile: meanwhile == 'unbound' or not by_name
    let:
      earlier: DEPTH_COMPONENT16 if format == RGBA8 else RGBA8
    with:
      texture: mutable(shape(TEXTURE_2D, levels=1, width=8, height=4, slices=1), format)
      framebuffer: attached(asked_about(by_name, target), point, texture)
    set_up:
      - glBindTexture(TEXTURE_2D, texture)
      - glTexImage2D(TEXTURE_2D, 0, earlier, 8, 4, 0, earlier.pixel_format, earlier.pixel_type, NULL)
      - glBindFramebuffer(DRAW_FRAMEBUFFER, framebuffer)
      - glCheckFramebufferStatus(DRAW_FRAMEBUFFER)
      - {call: "glBindFramebuffer(DRAW_FRAMEBUFFER, 0)", when: meanwhile == 'unbound'}
      - glTexImage2D(TEXTURE_2D, 0, format, 8, 4, 0, format.pixel_format, format.pixel_type, NULL)
      - {call: "glBindFramebuffer(DRAW_FRAMEBUFFER, framebuffer)", when: meanwhile == 'unbound' and not by_name}
    quick: point == COLOR_ATTACHMENT0 and not by_name

  complete.use:
    summary: Clears, reads, copies and blits while the draw or the read framebuffer is incomplete.
    command: framebuffer_use
    axes:
      draw_fault: &faults {none, format, no_storage, no_level}
      read_fault: *faults
      width: {_region: 2, empty: 0}
    only:
      read_fault: draw_fault == 'none' or read_fault == 'none'
      width: width > 0 or takes_pixels
    quick: draw_fault in ['none', 'format'] and read_fault in ['none', 'format'] and width > 0
