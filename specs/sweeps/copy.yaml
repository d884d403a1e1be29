# yaml-language-server: $schema=../schema.json
# What is tried on CopyImageSubData. Where an axis is called `end`, the other end of the copy has room to spare.
version: 1

rules:
  copy.bits:
    summary: A copy between compatible formats moves the bits as they are, and a block is a texel of the other image.
    source: {gl: "GL 4.6 §18.3.2", gles: "ES 3.2 §16.2.2"}

definitions:
  copy_texture(target, views): >-
    immutable(small(target, square=false, layers=12 if target.cube else 3, views=views), RGBA8,
              samples=copy_samples(rank=0) if target.multisample else 0)
  copy_renderbuffer(format, samples): renderbuffer('unbound', format=format, width=8, height=4, samples=samples)
  copy_samples(rank): shared_samples([RGBA8], rank)
  copy_spare(target): >-
    immutable(shape(target if target.multisample else TEXTURE_2D_ARRAY, levels=1, width=16, height=16, slices=16),
              RGBA8, samples=copy_samples(rank=0) if target.multisample else 0)
  # It holds a block of any format.
  copy_patch(format): >-
    immutable(shape(TEXTURE_2D if can_hold(TEXTURE_2D, format) else TEXTURE_3D, levels=1, width=12, height=12, slices=6), format)
  copy_block_kind(format):
    when not format.compressed: 1
    when format.block_width * format.block_height * format.block_depth == 16: 16
    otherwise: 0
  # In ES, no driver must have SR8_EXT in its class.
  copy_class(format): "[f for f in format.view_formats if api == 'gl' or f != SR8_EXT]"
  copy_usual_blocks: COMPRESSED_RED_RGTC1 if api == 'gl' else COMPRESSED_RGB8_ETC2

  # An offset and a size along one axis of an image whose size there is `side`.
  copy_spans:
    {whole, last, too_long, shifted, past, before, least_offset, negative, least_size, empty, empty_at_end, empty_past,
     offset_wraps, size_wraps, both_wrap}
  copy_span(span, side):
    by span:
      whole: [0, side]
      last: [side - 1, 1]
      too_long: [0, side + 1]
      shifted: [1, side]
      past: [side, 1]
      before: [-1, 1]
      least_offset: [int_min, 1]
      negative: [1, -1]
      least_size: [0, int_min]
      empty: [0, 0]
      empty_at_end: [side, 0]
      empty_past: [side + 1, 0]
      offset_wraps: [int_max, 1]
      size_wraps: [1, int_max]
      both_wrap: [int_max, int_max]

sweeps:
  copy.target:
    summary: A texture of every target, named with every token that is or resembles a target.
    command: copy
    forms: {textures: _textures}
    axes:
      end: {src, dst}
      own_target: targets
      target: targets_and_others
    only:
      target: own_target != TEXTURE_BUFFER or target == own_target
    let:
      texture: empty_texture('bound', own_target) if own_target == TEXTURE_BUFFER else copy_texture(own_target, views=0)
    with:
      srcName: texture if end == 'src' else copy_spare(own_target)
      dstName: texture if end == 'dst' else copy_spare(own_target)
      srcTarget: target if end == 'src' else srcName.target
      dstTarget: target if end == 'dst' else dstName.target
    quick: own_target == TEXTURE_2D and target in [TEXTURE_2D, TEXTURE_3D, RENDERBUFFER, TEXTURE_CUBE_MAP_POSITIVE_X]

  copy.target_pair:
    summary: From every target to every other, as a plain texture and as a view, in the last slice of each.
    command: copy
    forms: {textures: _textures}
    one_entry_point: true
    axes:
      src: storage_targets
      dst: storage_targets
      views: {_plain: 0, views: 1}
    only:
      dst: src.multisample == dst.multisample
    with:
      srcName: copy_texture(src, views)
      dstName: copy_texture(dst, views)
      srcZ: copy_extent(srcName, level=0)[2] - 1
      dstZ: copy_extent(dstName, level=0)[2] - 1
      srcWidth: 8
    quick: views == 0 and dst == TEXTURE_2D

  copy.name:
    summary: Every kind of texture name at each end.
    command: copy
    forms: {textures: _textures}
    axes:
      end: {src, dst}
      texture:
        zero: texture_name('zero')
        unused: texture_name('unused')
        generated: texture_name('generated')
        deleted: texture_name('deleted')
        bound: empty_texture('bound', TEXTURE_2D)
        created: empty_texture('created', TEXTURE_2D)
        mutable: mutable(shape(TEXTURE_2D, levels=4, width=8, height=4, slices=1), RGBA8)
        immutable: copy_texture(TEXTURE_2D, views=0)
        third_view: copy_texture(TEXTURE_2D, views=3)
    only:
      texture: texture.kind != 'created' or in_api('direct_state_access')
    with:
      srcName: texture if end == 'src' else copy_texture(TEXTURE_2D, views=0)
      dstName: texture if end == 'dst' else copy_texture(TEXTURE_2D, views=0)
      srcTarget: TEXTURE_2D
      dstTarget: TEXTURE_2D
    quick: texture_label in ['zero', 'generated', 'deleted', 'immutable']

  copy.renderbuffer_name:
    summary: Every kind of renderbuffer name at each end.
    command: copy
    forms: {renderbuffers: _renderbuffers}
    axes:
      end: {src, dst}
      name:
        zero: renderbuffer('zero')
        unused: renderbuffer('unused')
        generated: renderbuffer('generated')
        deleted: renderbuffer('deleted', format=RGBA8, width=8, height=4)
        no_storage: renderbuffer('bound')
        created: renderbuffer('created')
        bound: renderbuffer('bound', format=RGBA8, width=8, height=4)
        unbound: copy_renderbuffer(RGBA8, samples=0)
    only:
      name: name.kind != 'created' or in_api('direct_state_access')
    with:
      src_renderbuffer: name if end == 'src' else copy_renderbuffer(RGBA8, samples=0)
      dst_renderbuffer: name if end == 'dst' else copy_renderbuffer(RGBA8, samples=0)
    quick: name_label in ['zero', 'generated', 'bound']

  copy.renderbuffer_format:
    summary: Renderbuffers of each kind of format, to and from textures and other renderbuffers.
    command: copy
    forms: [from_renderbuffer, to_renderbuffer, renderbuffers]
    one_entry_point: true
    axes:
      held: [RGBA8, RG32UI, RGB565, DEPTH24_STENCIL8, STENCIL_INDEX8]
      other: >-
        [held, R32UI, RGBA4, DEPTH_COMPONENT24] + ([copy_usual_blocks] if src_is_texture or dst_is_texture else [])
    with:
      src_renderbuffer: renderbuffer('zero') if src_is_texture else copy_renderbuffer(held, samples=0)
      dst_renderbuffer: renderbuffer('zero') if dst_is_texture else copy_renderbuffer(held if src_is_texture else other, samples=0)
      srcName: copy_patch(other) if src_is_texture else texture_name('zero')
      dstName: copy_patch(other) if dst_is_texture else texture_name('zero')
      src_nearest: src_is_texture
      dst_nearest: dst_is_texture
      srcWidth: src_block[0]
      srcHeight: src_block[1]
    skip:
      the driver has no such renderbuffers: not driver_holds(RENDERBUFFER, held)
    quick: held == RGBA8 and other in [R32UI, RGBA4]

  copy.renderbuffer_region:
    summary: The level, and each offset and size at its edges, in a renderbuffer.
    command: copy
    forms: [from_renderbuffer, to_renderbuffer]
    one_entry_point: true
    axes:
      level: [0, -1, 1]
      axis: {x, y, z}
      span: copy_spans
    only:
      span: level == 0 or axis == 'x' and span == 'whole'
    let:
      part: copy_span(span, region_along(axis, [8, 4, 1]))
      elsewhere: 1 if span == 'size_wraps' else 0
      src_offset: elsewhere if src_is_texture else part[0]
      dst_offset: elsewhere if dst_is_texture else part[0]
    with:
      srcName: copy_spare(TEXTURE_2D) if src_is_texture else texture_name('zero')
      dstName: copy_spare(TEXTURE_2D) if dst_is_texture else texture_name('zero')
      srcLevel: 0 if src_is_texture else level
      dstLevel: 0 if dst_is_texture else level
      <<: &along_the_axis
        srcX: src_offset if axis == 'x' else 0
        srcY: src_offset if axis == 'y' else 0
        srcZ: src_offset if axis == 'z' else 0
        dstX: dst_offset if axis == 'x' else 0
        dstY: dst_offset if axis == 'y' else 0
        dstZ: dst_offset if axis == 'z' else 0
        srcWidth: part[1] if axis == 'x' else 1
        srcHeight: part[1] if axis == 'y' else 1
        srcDepth: part[1] if axis == 'z' else 1
    quick: span in ['whole', 'shifted']

  copy.region:
    summary: Each offset and size at its edges and where their sum overflows, in every target and in a view of it.
    command: copy
    forms: {textures: _textures}
    one_entry_point: true
    axes:
      end: {src, dst}
      target: storage_targets
      views: {_plain: 0, view: 1}
      axis: {x, y, z}
      span: copy_spans
    let:
      texture: copy_texture(target, views)
      level: 1 if target.mipmaps else 0
      part: copy_span(span, region_along(axis, copy_extent(texture, level)))
      elsewhere: 1 if span == 'size_wraps' else 0  # so that the sum overflows at both ends
      src_offset: part[0] if end == 'src' else elsewhere
      dst_offset: part[0] if end == 'dst' else elsewhere
    with:
      srcName: texture if end == 'src' else copy_spare(target)
      dstName: texture if end == 'dst' else copy_spare(target)
      srcLevel: level if end == 'src' else 0
      dstLevel: level if end == 'dst' else 0
      <<: *along_the_axis
    quick: >-
      target == TEXTURE_2D_ARRAY and views == 0 and span in ['whole', 'last', 'past', 'before', 'negative', 'empty_past']
      or target == TEXTURE_2D and views == 0 and axis == 'z' and span == 'empty'
      or has_slices(target) and axis == 'z' and span in ['last', 'past'] and views == 1
      or target == TEXTURE_1D_ARRAY and axis == 'y' and span in ['last', 'past'] and views == 0

  copy.level:
    summary: Every level of a texture and of a view whose original has more, and those around them.
    command: copy
    forms: {textures: _textures}
    one_entry_point: true
    axes:
      end: {src, dst}
      target: storage_targets
      views: {_plain: 0, third_view: 3}
      level: [int_min, "range(-1, 5)", 32, int_max]
    let:
      texture: copy_texture(target, views)
    with:
      srcName: texture if end == 'src' else copy_spare(target)
      dstName: texture if end == 'dst' else copy_spare(target)
      srcLevel: level if end == 'src' else 0
      dstLevel: level if end == 'dst' else 0
    quick: target == TEXTURE_2D and level in [-1, 2, 3]

  copy.within:
    summary: Between two levels, slices or halves of one texture.
    command: copy
    forms: {textures: _textures}
    one_entry_point: true
    axes:
      target: storage_targets
      apart: {levels, slices, halves}
    only:
      apart: (apart != 'levels' or target.mipmaps) and (apart != 'slices' or has_slices(target))
    with:
      srcName: copy_texture(target, views=0)
      dstName: srcName
      dstLevel: 1 if apart == 'levels' else 0
      dstZ: 1 if apart == 'slices' else 0
      dstX: 4 if apart == 'halves' else 0
      srcWidth: 4
    quick: target == TEXTURE_2D_ARRAY

  copy.complete:
    summary: Textures with too few levels or an odd image, by their filters and their range of levels.
    command: copy
    forms: {textures: _textures}
    one_entry_point: true
    axes:
      end: {src, dst}
      target: "[t for t in storage_targets if t.mipmaps]"
      images: {immutable, all_levels, two_levels, odd_size, odd_format, odd_base}
      filter: {mipmaps, nearest}
      levels: {_all: [0, 1000], to_1: [0, 1], from_1: [1, 1000], reversed: [1, 0]}
      level: [0, 1]
    only:
      images: not is_odd or target == TEXTURE_CUBE_MAP or target == TEXTURE_2D and images != 'odd_base'
      levels: levels_label == '_all' or target in [TEXTURE_2D, TEXTURE_CUBE_MAP]
    let:
      is_odd: images in ['odd_size', 'odd_format', 'odd_base']
      # Level 2, or 0, gets another image: in a cube map, only its last face.
      odd_level: {when images == 'odd_base': 0, when is_odd: 2, otherwise: -1}
      odd_side: 2 if images == 'odd_format' else 4
      store: shape(target, levels=4 if is_odd or images == 'all_levels' else 2, width=8, height=8, slices=6)
      texture: immutable(store, RGBA8) if images == 'immutable' else mutable(store, RGBA8)
      other: immutable(shape(TEXTURE_2D, levels=2, width=8, height=8, slices=1), RGBA8)
    with:
      srcName: texture if end == 'src' else other
      dstName: texture if end == 'dst' else other
      srcLevel: level
      dstLevel: level
      src_nearest: end == 'src' and filter == 'nearest'
      dst_nearest: end == 'dst' and filter == 'nearest'
      level_base: levels[0]
      level_max: levels[1]
      src_odd_level: odd_level if end == 'src' else -1
      dst_odd_level: odd_level if end == 'dst' else -1
    set_up:
      - {call: "glBindTexture(target, srcName)", when: end == 'src'}
      - {call: "glBindTexture(target, dstName)", when: end == 'dst'}
      - glTexParameteri(target, TEXTURE_BASE_LEVEL, level_base)
      - glTexParameteri(target, TEXTURE_MAX_LEVEL, level_max)
      - call: >-
          glTexImage2D(last_image_of(target), odd_level, RGB10_A2 if images == 'odd_format' else RGBA8, odd_side, odd_side, 0,
                       RGBA, UNSIGNED_INT_2_10_10_10_REV if images == 'odd_format' else UNSIGNED_BYTE, NULL)
        when: is_odd
    quick: >-
      target == TEXTURE_CUBE_MAP and levels_label == '_all' and level == 0 and end == 'src'
      or target == TEXTURE_2D and images in ['immutable', 'two_levels'] and filter == 'mipmaps' and level == 0

  copy.filter:
    summary: Formats that cannot be filtered, with the initial filters, which are linear.
    command: copy
    forms: {textures: _textures}
    one_entry_point: true
    axes:
      format: [RGBA8, R8UI, RGBA32I, RGBA32F, DEPTH_COMPONENT16, DEPTH24_STENCIL8, STENCIL_INDEX8]
      linear: {src, dst, neither}
    with:
      srcName: copy_patch(format)
      dstName: copy_patch(format)
      src_nearest: linear != 'src'
      dst_nearest: linear != 'dst'
    quick: format in [R8UI, DEPTH_COMPONENT16]

  copy.samples:
    summary: Each pair of no samples and two sample counts, between textures and renderbuffers.
    command: copy
    forms: [textures, from_renderbuffer, to_renderbuffer, renderbuffers]
    one_entry_point: true
    axes:
      src: &counts {none: 0, some: copy_samples(rank=0), other: copy_samples(rank=1)}
      dst: *counts
    let:
      flat: shape(TEXTURE_2D, levels=1, width=8, height=4, slices=1)
      sampled: shape(TEXTURE_2D_MULTISAMPLE, levels=1, width=8, height=4, slices=1)
    with:
      # The sample locations need not match.
      srcName: immutable(sampled if src_label != 'none' else flat, RGBA8, samples=src) if src_is_texture else texture_name('zero')
      dstName:
        when dst_is_texture: >-
          immutable(sampled if dst_label != 'none' else flat, RGBA8, fixedsamplelocations=not src_is_texture, samples=dst)
        otherwise: texture_name('zero')
      src_renderbuffer: renderbuffer('zero') if src_is_texture else copy_renderbuffer(RGBA8, samples=src)
      dst_renderbuffer: renderbuffer('zero') if dst_is_texture else copy_renderbuffer(RGBA8, samples=dst)

  copy.block:
    summary: Regions on and off the blocks of a compressed image whose last blocks are partial, to and from blocks or texels.
    command: copy
    forms: {textures: _textures}
    one_entry_point: true
    axes:
      format:
        - [copy_usual_blocks, COMPRESSED_RGBA_BPTC_UNORM, COMPRESSED_RGBA_ASTC_8x5_KHR]
        - "[f for f in [COMPRESSED_RGBA_ASTC_5x4x4_OES] if f.is_format]"
      other: {blocks, texels}
      end: {src, dst}
      axis: {x, y, z}
      span: {second, two, off_by_one, half_way, short, long, partial, to_the_edge, overhang, past}
    only:
      other: other == 'blocks' or copy_row(format) != 0
      axis: axis != 'z' or format.block_depth > 1
    let:
      block: copy_block(format)
      step: region_along(axis, block)
      # The image is two blocks and two texels long.
      texels:
        by span:
          second: [step, step]
          two: [0, 2 * step]
          off_by_one: [1, step]
          half_way: [step // 2, step - step // 2]
          short: [0, step - 1]
          long: [0, step + 1]
          partial: [2 * step, 2]
          to_the_edge: [0, 2 * step + 2]
          overhang: [2 * step, step]
          past: [3 * step, step]
      from_texels: other == 'texels' and end == 'dst'
      size: (texels[1] + step - 1) // step if from_texels else texels[1]
      # Another compressed image is like the first, so that a partial block has a place there too.
      elsewhere: texels[0] if other == 'blocks' and span == 'partial' else 0
      src_offset: texels[0] if end == 'src' else elsewhere
      dst_offset: texels[0] if end == 'dst' else elsewhere
      target: TEXTURE_3D if format.block_depth > 1 else TEXTURE_2D
      texture: immutable(shape(target, levels=1, width=2 * block[0] + 2, height=2 * block[1] + 2, slices=2 * block[2] + 2), format)
      partner:
        when other == 'blocks': texture
        otherwise: immutable(shape(target, levels=1, width=3, height=3, slices=3), copy_row_texels(copy_row(format))[0])
    with:
      srcName: texture if end == 'src' else partner
      dstName: texture if end == 'dst' else partner
      src_nearest: true
      dst_nearest: true
      <<: *along_the_axis
      srcWidth: size if axis == 'x' else src_block[0]
      srcHeight: size if axis == 'y' else src_block[1]
      srcDepth: size if axis == 'z' else src_block[2]
    quick: format == copy_usual_blocks and axis == 'x'

  copy.format:
    summary: Every ordered pair of sized formats, for one texel or block.
    command: copy
    forms: {textures: _textures}
    one_entry_point: true
    axes:
      src: formats
      kind: {_texels: 1, _small_blocks: 16, _large_blocks: 0}  # it keeps the generated table short
      dst: "[f for f in formats if copy_block_kind(f) == kind]"
    with:
      srcName: copy_patch(src)
      dstName: copy_patch(dst)
      src_nearest: true
      dst_nearest: true
      srcWidth: src_block[0]
      srcHeight: src_block[1]
      srcDepth: src_block[2]
    quick: >-
      src.bytes == dst.bytes and src.block_width <= 5 and dst.block_width <= 5 and src.block_depth == 1 and dst.block_depth == 1
      or dst in src.view_formats or dst == after(formats, src)

  copy.class_bits:
    summary: The bits that arrive, in both directions between each format and the next of its class.
    procedure: moved_copy
    rule: copy.bits
    axes:
      format: "[f for f in formats if len(f.view_formats) > 1 and f.block_depth <= 1 and not f.class_is_optional]"
      direction: {to, from}
    only:
      format: format in copy_class(format)
    let:
      other_format: after(copy_class(format), format)
    with:
      command: copy_image
      shape: &room_for_blocks shape(TEXTURE_2D, levels=1, width=60, height=60, slices=1)
    skip:
      the driver need not copy between these formats: not (copy_class_is_promised(format) and copy_class_is_promised(other_format))
    quick: direction == 'to' and format == format.view_formats[0] and format.family != 'astc'

  copy.block_bits:
    summary: The bits that arrive, between each compressed format and each uncompressed one of its row.
    procedure: moved_copy
    rule: copy.bits
    axes:
      bits: {_128: 128, _64: 64}
      format: "[f for f in copy_row_blocks(bits) if f.block_depth == 1]"
      other_format: copy_row_texels(bits)
      direction: {to, from}
    only:
      # The ASTC blocks of the test data are NaN as floats, whose bits no upload or read need keep.
      other_format: format.family != 'astc' or other_format.type != 'float'
    with:
      command: copy_image
      shape: *room_for_blocks
    skip:
      the driver need not copy between this compressed format and texels: not copy_row_is_promised(format)
      the driver need not copy between this format and blocks: not copy_row_is_promised(other_format)
    quick: format in [copy_usual_blocks, COMPRESSED_RGBA_BPTC_UNORM] and other_format in [RGBA16UI, RGBA32F]
