# yaml-language-server: $schema=../schema.json
# What is tried on the commands that work on a region of one level. One dimension varies at a time.
version: 1

definitions:
  region_owner(target): TEXTURE_CUBE_MAP if target in cube_faces else target
  # For the compressed forms, the most widespread format that the target can hold, if there is one.
  region_format(target, compressed):
    when not compressed: RGBA8
    when api == 'gl' and can_hold(target, COMPRESSED_RED_RGTC1): COMPRESSED_RED_RGTC1
    when can_hold(target, COMPRESSED_RGB8_ETC2): COMPRESSED_RGB8_ETC2
    when can_hold(target, COMPRESSED_RGBA_BPTC_UNORM): COMPRESSED_RGBA_BPTC_UNORM
    otherwise: RGBA8
  # Those of the targets on which a form can succeed. The first and last face stand for all six.
  region_targets(candidates, compressed): >-
    [t for t in candidates
     if (region_format(region_owner(t), compressed).compressed or not compressed)
     and (t not in cube_faces or t in [TEXTURE_CUBE_MAP_POSITIVE_X, TEXTURE_CUBE_MAP_NEGATIVE_Z])]
  readable_targets: "[t for t in storage_targets if not t.multisample]"

  # The level on which regions are tried is 6 × 3 texels or blocks (6 × 6 in a cube, 3 deep if 3D). There are
  # three levels. The store of a view has a level and a layer more on each side.
  region_level(target): 1 if target.mipmaps else 0
  region_layers(target): 12 if target.cube else 4
  region_shape(target, unit, as_view):
    when as_view: >-
      last_view(target, small_store(array_form(target), levels=5, side=6 * unit << 2 * region_level(target),
                                    square=target.cube, layers=small_layers(target, region_layers(target)) + 2))
    otherwise: >-
      small_store(target, levels=3, side=6 * unit << region_level(target), square=target.cube, layers=region_layers(target))
  region_texture(kind, target, compressed):
    when target == TEXTURE_BUFFER: empty_texture('bound', target)
    # The older texts want all the levels of a cube map array before they call it cube array complete.
    when kind == 'mutable' and target == TEXTURE_CUBE_MAP_ARRAY: >-
      mutable(small_store(target, levels=4, side=12, square=true, layers=region_layers(target)), RGBA8)
    when kind == 'mutable': mutable(region_shape(target, unit=1, as_view=false), RGBA8)
    otherwise: >-
      immutable(region_shape(target, unit=region_format(target, compressed).block_width, as_view=kind == 'view'),
                region_format(target, compressed))
  region_can_be_mutable(target, compressed): not compressed and not (api == 'gles' and target.multisample)

  level_places: {int_min, minus_1, first, last, after_last, max, above_max, int_max}
  level_at(place, texture):
    by place:
      int_min:    int_min
      minus_1:    -1
      first:      0
      last:       texture.levels - 1
      after_last: texture.levels  # the store of a view has it
      max:        max_level(texture.target)
      above_max:  max_level(texture.target) + 1
      int_max:    int_max
  # Only the levels near its own depend on how a texture was made.
  level_is_tried(place, kind, target):
    by place:
      first: kind != 'empty' and target.mipmaps
      last: kind != 'empty'
      after_last: true
      max, above_max: kind == 'immutable' and target.mipmaps
      otherwise: kind == 'immutable'

  # The offset and size in one dimension, counted in texels or blocks. `most` is the greatest count that an int holds.
  region_spans: >-
    ['whole', 'last', 'empty', 'empty_at_edge', 'before', 'after', 'shifted', 'too_long', 'empty_past_edge',
     'min_offset', 'max_offset', 'max_size', 'offset_wraps', 'size_wraps', 'negative_size', 'min_size']
  region_span(span, edge, most):
    by span:
      whole:           [0, edge]
      last:            [edge - 1, 1]
      empty:           [0, 0]
      empty_at_edge:   [edge, 0]
      before:          [-1, 1]
      after:           [edge, 1]
      shifted:         [1, edge]
      too_long:        [0, edge + 1]
      empty_past_edge: [edge + 1, 0]
      min_offset:      [-most - 1, 1]
      max_offset:      [most, 0]
      max_size:        [0, most]
      offset_wraps:    [most, 1]
      size_wraps:      [1, most]
      negative_size:   [1, -1]
      min_size:        [0, -most - 1]
  region_axes(count): first(count, ['x', 'y', 'z'])
  region_along(axis, values):
    by axis:
      x: values[0]
      y: values[1]
      z: values[2]

  # One format of each family. The ASTC blocks are wider than high.
  block_formats: >-
    [f for f in formats if f in [
      COMPRESSED_RED_RGTC1, COMPRESSED_RGBA_BPTC_UNORM, COMPRESSED_RGB_S3TC_DXT1_EXT, COMPRESSED_RGB8_ETC2,
      COMPRESSED_RGBA_ASTC_6x5_KHR, COMPRESSED_RGBA_ASTC_5x4x4_OES]]
  block_target(dimensions, format):
    when dimensions == 2: TEXTURE_2D
    when format.block_depth > 1: TEXTURE_3D
    otherwise: TEXTURE_2D_ARRAY
  # No side of a block divides these sizes.
  ragged_shape(target): shape(target, levels=5, width=26, height=22, slices=14 if target == TEXTURE_3D else 2)
  # The offset and size in one dimension, in texels.
  block_spans: >-
    ['second', 'whole', 'to_edge', 'padded', 'short', 'long', 'second_short', 'offset_1', 'offset_4', 'offset_1_to_edge']
  block_span(span, edge, block):
    by span:
      second:           [block, block]
      whole:            [0, edge]
      to_edge:          [edge - edge % block, edge % block]
      padded:           [edge - edge % block, block]
      short:            [0, block - 1]
      long:             [0, block + 1]
      second_short:     [block, block - 1]
      offset_1:         [1, block]
      offset_4:         [4, block]
      offset_1_to_edge: [1, edge - 1]

sweeps:
  sub_image.target:
    summary: Every token that is or resembles a target, with a texture of that target bound where there can be one.
    command: sub_image
    axes:
      target: targets if by_name else targets_and_others
    only:
      # A legal target that can hold no compressed format would be refused for its format.
      target: >-
        not compressed or target == TEXTURE_RECTANGLE or target not in sub_image_targets(dimensions, by_name)
        or region_format(region_owner(target), compressed).compressed
    with:
      texture:
        # It has room for a block.
        when compressed and target == TEXTURE_RECTANGLE and api == 'gl': immutable(region_shape(target, unit=4, as_view=false), RGBA8)
        otherwise: >-
          region_texture('immutable', region_owner(target) if region_owner(target).is_target else TEXTURE_2D, compressed)
    quick: target in [TEXTURE_1D, TEXTURE_2D, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP, TEXTURE_RECTANGLE]

  sub_image.name:
    summary: Every kind of name.
    command: sub_image
    forms: [named_1d, named_2d, named_3d, named_copy_1d, named_copy_2d, named_copy_3d, named_compressed_2d, named_compressed_3d]
    axes:
      texture:
        <<: &no_textures
          zero: texture_name('zero')
          unused: texture_name('unused')
          generated: texture_name('generated')
          deleted: texture_name('deleted')
        created: empty_texture('created', target)
        immutable: region_texture('immutable', target, compressed)
    quick: texture_label in ['unused', 'immutable']

  sub_image.level:
    summary: Levels around the texture's last and the target's last, with a region and with an empty one.
    command: sub_image
    axes:
      place: level_places
      region: &regions {texel, empty}
      target: region_targets(sub_image_targets(dimensions, by_name), compressed)
      texture: &level_textures
        <<: &textures
          immutable: region_texture('immutable', owner, compressed)
          mutable: region_texture('mutable', owner, compressed)
          view: region_texture('view', owner, compressed)
        empty: empty_texture('bound', owner)
    only:
      texture: &level_textures_only >-
        level_is_tried(place, texture_label, owner)
        and (texture_label != 'mutable' or region_can_be_mutable(owner, compressed))
    let:
      owner: region_owner(target)
      side: &side {when region == 'empty': 0, when compressed: 4, otherwise: 1}
    with:
      level: level_at(place, texture)
      width: side
      height: side
      depth: min(side, 1)
    quick: >-
      target in [TEXTURE_1D, TEXTURE_2D, TEXTURE_3D]
      and (place == 'after_last' and texture_label == 'view' or place == 'above_max' and region == 'empty')

  sub_image.region:
    summary: Each offset and size around both edges of a level and at the edges of its type, and sums that wrap.
    command: sub_image
    axes:
      axis: region_axes(dimensions)
      span: region_spans
      target: region_targets(sub_image_targets(dimensions, by_name), compressed)
      texture: *textures
    only:
      # A copy is always one deep.
      span: >-
        (span in ['last', 'before', 'after', 'min_offset', 'offset_wraps'] or not (copies and axis == 'z'))
        and not (wraps and dimensions == 1)
      texture: &span_textures_only >-
        texture_label != 'mutable' or span in ['whole', 'last', 'after'] and region_can_be_mutable(owner, compressed)
    let:
      owner: region_owner(target)
      <<: &span_variables
        block: block_sizes(region_format(owner, compressed))
        unit: region_along(axis, block)
        counts: region_span(span, edge=region_along(axis, level_sizes(texture, level)) // unit, most=int_max // unit)
        offset: counts[0] * unit
        size: counts[1] * unit
        # Where the sum wraps, the region is empty in another dimension. A driver that lets it through
        # then fails the case without writing outside its memory.
        wraps: span in ['offset_wraps', 'size_wraps']
    with: &span_arguments
      level: region_level(owner)
      <<: &offset_arguments
        xoffset: offset if axis == 'x' else 0
        yoffset: offset if axis == 'y' else 0
        zoffset: offset if axis == 'z' else 0
      width:
        when axis == 'x': size
        when wraps: 0
        otherwise: block[0]
      height:
        when axis == 'y': size
        when wraps and axis == 'x': 0
        otherwise: block[1]
      depth: size if axis == 'z' else 1
    quick: >-
      axis == region_axes(dimensions)[-1]
      and (span in ['last', 'after'] and texture_label == 'view'
           or span in ['before', 'shifted', 'offset_wraps', 'negative_size'] and texture_label == 'immutable'
           and target in [TEXTURE_1D, TEXTURE_2D, TEXTURE_2D_ARRAY])

  sub_image.wrapping_row:
    summary: A sum that wraps in the forms whose region cannot be empty in another dimension.
    command: sub_image
    forms: [1d, named_1d, copy_1d, named_copy_1d]
    axes:
      width: {small: 1, int_max: int_max}
    with:
      xoffset: 1
    quick: false

  sub_image.cube:
    summary: The first face of a cube map whose last face has another size or format, or no image.
    command: sub_image
    forms: [2d, copy_2d, named_3d, named_copy_3d]
    axes: &last_face
      last_face: {same, smaller, other_format, absent}
    let: &last_face_variables
      last_side:
        by last_face: {smaller: 6, absent: 0, otherwise: 12}
    with:
      target: TEXTURE_CUBE_MAP if by_name else TEXTURE_CUBE_MAP_POSITIVE_X
      <<: &mutable_cube
        texture: region_texture('mutable', TEXTURE_CUBE_MAP, compressed=false)
      faces_match: last_face == 'same'
    set_up: &specify_last_face
      - glBindTexture(TEXTURE_CUBE_MAP, texture)
      - >-
        glTexImage2D(TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, RGBA4 if last_face == 'other_format' else RGBA8,
                     last_side, last_side, 0, RGBA, UNSIGNED_BYTE, NULL)

  sub_image.blocks:
    summary: Regions that start or end on and off the blocks of a compressed level whose last blocks are partial.
    command: sub_image
    forms: &compressed_forms [compressed_2d, compressed_3d, named_compressed_2d, named_compressed_3d]
    axes:
      axis: region_axes(count=3)
      span: block_spans
      format: >-
        [f for f in block_formats if can_hold(block_target(dimensions, f), f) and (axis != 'z' or f.block_depth > 1)
         and (not by_name or f.family == 'rgtc')]
    let: &block_variables
      block: block_sizes(texture.format)
      texels: block_span(span, edge=region_along(axis, level_sizes(texture, level=0)), block=region_along(axis, block))
      offset: texels[0]
      size: texels[1]
    with:
      target: block_target(dimensions, format)
      texture: immutable(ragged_shape(target), format)
      <<: &block_arguments
        <<: *offset_arguments
        width: size if axis == 'x' else block[0]
        height: size if axis == 'y' else block[1]
        depth: size if axis == 'z' else block[2]
    quick: >-
      axis == 'y' and span in ['second', 'to_edge', 'second_short', 'offset_1']
      and format in [COMPRESSED_RED_RGTC1, COMPRESSED_RGB8_ETC2, COMPRESSED_RGBA_ASTC_6x5_KHR]

  sub_image.texels_in_blocks:
    summary: The same regions, of texels that the driver must compress.
    command: sub_image
    apis: [gl]
    forms: [2d, named_3d, copy_3d, named_copy_2d]
    axes:
      axis: region_axes(count=2)
      span: block_spans
    let: *block_variables
    with:
      texture: immutable(ragged_shape(target), COMPRESSED_RED_RGTC1)
      <<: *block_arguments
    quick: axis == 'y' and span in ['second', 'second_short', 'offset_1']

  sub_image.small_level:
    summary: A level that is smaller than a block, in a view too, whose store has larger levels.
    command: sub_image
    forms: *compressed_forms
    axes: &small_level_axes
      kind: {immutable, view}
      level: [1, 2]
      region: {whole, one_texel, whole_block}
    let: &small_level_variables
      edges: level_sizes(texture, level)
    with:
      texture: immutable(small(target, square=false, layers=2, views=1 if kind == 'view' else 0), region_format(target, compressed))
      <<: &small_level_arguments
        width:
          by region: {whole: "edges[0]", one_texel: 1, whole_block: 4}
        height:
          by region: {whole: "edges[1]", one_texel: 1, whole_block: 4}
    quick: kind == 'view' and level == 2

  sub_image.image_size:
    summary: Sizes of the data around the right one, for a region with partial blocks.
    command: sub_image
    forms: *compressed_forms
    axes:
      format: >-
        [f for f in block_formats if can_hold(block_target(dimensions, f), f) and (not by_name or f.family == 'rgtc')]
      imageSize: &byte_counts
        exact: exact
        byte_less: exact - 1
        byte_more: exact + 1
        block_less: exact - texture.format.bytes
        block_more: exact + texture.format.bytes
        "0": 0
        minus_1: -1
        int_min: int_min
    let:
      exact: region_bytes(format, [width, height, depth])
    with:
      target: block_target(dimensions, format)
      texture: immutable(ragged_shape(target), format)
      level: 1
      width: 13
      height: 11
      depth: level_sizes(texture, level)[2]
    quick: imageSize_label in ['exact', 'byte_less', 'block_more'] and format in [COMPRESSED_RED_RGTC1, COMPRESSED_RGB8_ETC2]

  sub_image.view_format:
    summary: Compressed data in the format of a view, and in that of its store.
    command: sub_image
    forms: *compressed_forms
    axes:
      format: {of_view: view_format, of_store: store_format}
    let:
      store_format: region_format(target, compressed)
      view_format: after(store_format.view_formats, store_format)
    with:
      texture: reinterpreted(region_texture('view', target, compressed), view_format)

  clear_region.name:
    summary: Every kind of name, and the textures that cannot be cleared.
    command: clear_region
    axes: &names
      texture:
        <<: *no_textures
        immutable: region_texture('immutable', TEXTURE_2D, compressed=false)
        compressed: region_texture('immutable', TEXTURE_2D, compressed=true)
        multisample: region_texture('immutable', TEXTURE_2D_MULTISAMPLE, compressed=false)
        multisample_array: region_texture('immutable', TEXTURE_2D_MULTISAMPLE_ARRAY, compressed=false)
        buffer: empty_texture('bound', TEXTURE_BUFFER)
    with: &name_arguments
      bystander: empty_texture('bound', TEXTURE_2D)
      width: 4
      height: 4 if texture.target == TEXTURE_2D and (compressed or texture.format.compressed) else 1

  clear_region.level:
    summary: Levels around the texture's last and the target's last, with a region and with an empty one.
    command: clear_region
    axes: &level_axes
      place: level_places
      region: *regions
      owner: storage_targets
      texture: *level_textures
    only:
      region: region == 'texel' or not whole
      texture: *level_textures_only
    let:
      side: *side
    with: &level_arguments
      level: level_at(place, texture)
      width: side
      height: side
      depth: side
    quick: &levels_quick >-
      place == 'after_last' and texture_label == 'view' and region == 'texel'
      or place in ['minus_1', 'last', 'after_last', 'above_max'] and texture_label == 'immutable' and owner in [TEXTURE_2D, TEXTURE_3D]

  clear_region.region:
    summary: Each offset and size around both edges of a level and at the edges of its type, and sums that wrap.
    command: clear_region
    forms: {part: _part}
    axes: &span_axes
      axis: region_axes(count=3)
      span: region_spans
      owner: storage_targets
      texture: *textures
    only:
      # A driver that lets this sum through may go over 2³¹ empty slices, and so cost the run a timeout each time.
      owner: axis != 'z' or span != 'size_wraps' or owner in [TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP]
      texture: >-
        texture_label == 'immutable' or texture_label == 'view' and (axis != 'z' or span != 'size_wraps')
        or span in ['whole', 'last', 'after'] and region_can_be_mutable(owner, compressed)
    let: *span_variables
    with: *span_arguments
    quick: &spans_quick >-
      axis == ('y' if owner == TEXTURE_1D_ARRAY else 'z') and span in ['last', 'after'] and texture_label == 'view'
      or axis == 'y' and texture_label == 'immutable' and (owner == TEXTURE_2D or owner == TEXTURE_1D and span in ['whole', 'empty'])
      or axis == 'z' and texture_label == 'immutable' and owner == TEXTURE_2D and span == 'empty'

  clear_region.cube:
    summary: The first face of a cube map whose last face has another size or format, or no image.
    command: clear_region
    forms: {part: _part}
    axes: *last_face
    let: *last_face_variables
    with: *mutable_cube
    set_up: *specify_last_face

  read_region.name:
    summary: Every kind of name, and the textures that cannot be read.
    command: read_region
    axes: *names
    with: *name_arguments

  read_region.level:
    summary: Levels around the texture's last and the target's last, with a region and with an empty one.
    command: read_region
    axes:
      place: level_places
      region: *regions
      owner: region_targets(readable_targets, compressed)
      texture: *level_textures
    only:
      texture: *level_textures_only
    let:
      side: *side
    with:
      level: level_at(place, texture)
      width: side
      height: side if owner.dimensions > 1 else 1
      depth: min(side, 1) if owner.dimensions == 3 or owner.cube else 1
    quick: *levels_quick

  read_region.region:
    summary: Each offset and size around both edges of a level and at the edges of its type, and sums that wrap.
    command: read_region
    axes:
      axis: region_axes(count=3)
      span: region_spans
      owner: region_targets(readable_targets, compressed)
      texture: *textures
    only: &span_only
      texture: *span_textures_only
    let: *span_variables
    with: *span_arguments
    quick: *spans_quick

  read_region.cube:
    summary: The first face of a cube map whose last face has another size or format, or no image.
    command: read_region
    forms: {texels: _texels}
    axes: *last_face
    let: *last_face_variables
    with:
      <<: *mutable_cube
      faces_match: last_face == 'same'
    set_up: *specify_last_face

  read_region.buffer:
    summary: Sizes of the buffer around that of a region which leaves out the first slice.
    command: read_region
    axes:
      owner: region_targets(readable_targets, compressed)
      bufSize: *byte_counts
    let:
      edges: level_sizes(texture, level)
      exact: region_bytes(texture.format, [width, height, depth])
    with:
      texture: region_texture('immutable', owner, compressed)
      level: 2 * region_level(owner)
      zoffset: min(1, edges[2] - 1)
      width: edges[0]
      height: edges[1]
      depth: edges[2] - zoffset
    quick: bufSize_label in ['exact', 'byte_less', 'minus_1'] and owner in [TEXTURE_2D, TEXTURE_CUBE_MAP]

  read_region.blocks:
    summary: Regions that start or end on and off the blocks of a compressed level whose last blocks are partial.
    command: read_region
    forms: {compressed: _compressed}
    axes:
      axis: region_axes(count=2)
      span: block_spans
      internalformat: block_formats
    let: *block_variables
    with:
      texture: immutable(ragged_shape(TEXTURE_2D), internalformat)
      <<: *block_arguments
    quick: internalformat == COMPRESSED_RED_RGTC1 and axis == 'y'

  read_region.small_level:
    summary: A level that is smaller than a block, in a view too, whose store has larger levels.
    command: read_region
    forms: {compressed: _compressed}
    axes: *small_level_axes
    let: *small_level_variables
    with:
      texture: immutable(small(TEXTURE_2D, square=false, layers=1, views=1 if kind == 'view' else 0), COMPRESSED_RED_RGTC1)
      <<: *small_level_arguments
    quick: kind == 'view' and level == 2

  invalidate_region.name:
    summary: Every kind of name, and textures that the other commands refuse.
    command: invalidate_region
    axes: *names
    with: *name_arguments

  invalidate_region.level:
    summary: Levels around the texture's last and the target's last, with a region and with an empty one.
    command: invalidate_region
    axes: *level_axes
    only:
      texture: *level_textures_only
    let:
      side: *side
    with: *level_arguments
    quick: *levels_quick

  invalidate_region.buffer_level:
    summary: The only level of a buffer texture, and the next.
    command: invalidate_region
    axes:
      level: [0, 1]
    with:
      texture: empty_texture('bound', TEXTURE_BUFFER)

  invalidate_region.region:
    summary: Each offset and size around both edges of a level and at the edges of its type, and sums that wrap.
    command: invalidate_region
    axes: *span_axes
    only: *span_only
    let: *span_variables
    with: *span_arguments
    quick: *spans_quick

  invalidate_region.cube:
    summary: The first face of a cube map whose last face has another size or format, or no image.
    command: invalidate_region
    axes: *last_face
    let: *last_face_variables
    with: *mutable_cube
    set_up: *specify_last_face
