# yaml-language-server: $schema=../schema.json
# The commands that work on a region of one level: which texture, level and region each takes. The errors of
# pixel transfer and of the read framebuffer are not encoded, so `format`, `type` and the framebuffer stay valid.
version: 1

definitions:
  # The size of a level, as the width, height and depth arguments count it. A view has only its own levels
  # and layers. A level without an image has no texels, and a dimension that the target lacks counts as 1.
  level_sizes(texture, level):
    when 0 <= level < texture.levels: >-
      size_arguments(texture.target, max(1, texture.width >> level), max(1, texture.height >> level),
                     slices=max(1, texture.depth >> level) * texture.layers)
      if texture.target != TEXTURE_CUBE_MAP else [max(1, texture.width >> level), max(1, texture.height >> level), 6]
    when texture.target == TEXTURE_CUBE_MAP: [0, 0, 6]
    otherwise: "[0 if at < texture.target.dimensions else 1 for at in range(0, 3)]"
  # GL 4.6 §8.6, equations 8.4 to 8.6. The sums are exact: they do not wrap at 32 bits.
  region_outside(offsets, sizes, edges): >-
    smallest(offsets) < 0
    or offsets[0] + sizes[0] > edges[0] or offsets[1] + sizes[1] > edges[1] or offsets[2] + sizes[2] > edges[2]
  impossible_level(target, level): level < 0 or level > max_level(target)
  # NV_deep_texture3D may give a 3D texture one more level than MAX_3D_TEXTURE_SIZE does.
  deep_level(target, level): target == TEXTURE_3D and level == max_level(target) + 1 and has('deep_3d')
  # `faces_match` is false where a sweep has given one face another size or format.
  incomplete_cube(texture, faces_match): texture.target.cube and (texture.levels == 0 or not faces_match)

  block_sizes(format): [format.block_width, format.block_height, format.block_depth]
  starts_inside_block(offsets, block): >-
    offsets[0] % block[0] != 0 or offsets[1] % block[1] != 0 or offsets[2] % block[2] != 0
  # Whether the region has a size that is no whole number of blocks, and does not end at the level's edge either.
  ends_inside_block(offsets, sizes, edges, block): >-
    len([at for at in range(0, 3) if sizes[at] % block[at] != 0 and offsets[at] + sizes[at] != edges[at]]) > 0
  blocks_across(size, block): (max(0, size) + block - 1) // block
  region_bytes(format, sizes): >-
    format.bytes * blocks_across(sizes[0], format.block_width) * blocks_across(sizes[1], format.block_height)
    * blocks_across(sizes[2], format.block_depth)
  # More than any level of these cases holds. No `imageSize` or `bufSize` is above it.
  region_memory: 16384

  # GL 4.6 table 8.15.
  sub_image_targets(dimensions, by_name):
    - "[t for t in targets_of(dimensions, multisample=false) if t != TEXTURE_CUBE_MAP]"
    - cube_faces if dimensions == 2 and not by_name else []
    - "[TEXTURE_CUBE_MAP] if dimensions == 3 and by_name else []"

commands:
  sub_image:
    summary: A call that replaces part of an image and breaks no rule succeeds.
    source: &sub_image {gl: "GL 4.6 §8.6", gles: "ES 3.2 §8.6"}
    forms:
      1d:                  {function: glTexSubImage1D,               facts: {dimensions: 1, by_name: false, copies: false, compressed: false}}
      2d:                  {function: glTexSubImage2D,               facts: {dimensions: 2, by_name: false, copies: false, compressed: false}}
      3d:                  {function: glTexSubImage3D,               facts: {dimensions: 3, by_name: false, copies: false, compressed: false}}
      named_1d:            {function: glTextureSubImage1D,           facts: {dimensions: 1, by_name: true, copies: false, compressed: false}}
      named_2d:            {function: glTextureSubImage2D,           facts: {dimensions: 2, by_name: true, copies: false, compressed: false}}
      named_3d:            {function: glTextureSubImage3D,           facts: {dimensions: 3, by_name: true, copies: false, compressed: false}}
      copy_1d:             {function: glCopyTexSubImage1D,           facts: {dimensions: 1, by_name: false, copies: true, compressed: false}}
      copy_2d:             {function: glCopyTexSubImage2D,           facts: {dimensions: 2, by_name: false, copies: true, compressed: false}}
      copy_3d:             {function: glCopyTexSubImage3D,           facts: {dimensions: 3, by_name: false, copies: true, compressed: false}}
      named_copy_1d:       {function: glCopyTextureSubImage1D,       facts: {dimensions: 1, by_name: true, copies: true, compressed: false}}
      named_copy_2d:       {function: glCopyTextureSubImage2D,       facts: {dimensions: 2, by_name: true, copies: true, compressed: false}}
      named_copy_3d:       {function: glCopyTextureSubImage3D,       facts: {dimensions: 3, by_name: true, copies: true, compressed: false}}
      compressed_2d:       {function: glCompressedTexSubImage2D,     facts: {dimensions: 2, by_name: false, copies: false, compressed: true}}
      compressed_3d:       {function: glCompressedTexSubImage3D,     facts: {dimensions: 3, by_name: false, copies: false, compressed: true}}
      named_compressed_2d: {function: glCompressedTextureSubImage2D, facts: {dimensions: 2, by_name: true, copies: false, compressed: true}}
      named_compressed_3d: {function: glCompressedTextureSubImage3D, facts: {dimensions: 3, by_name: true, copies: false, compressed: true}}

    arguments:
      # In the forms by name, this is the effective target of `texture`.
      target: "[TEXTURE_1D, TEXTURE_2D, TEXTURE_2D_ARRAY][dimensions - 1]"
      # In the other forms, this is what is bound to `target`.
      texture: region_texture('immutable', target, compressed)
      # A call by name must go by the texture that it names, and not by the one that is bound.
      bystander: empty_texture('bound', target) if by_name else texture_name('zero')
      source:
        when copies: >-
          attached(framebuffer_name('bound', READ_FRAMEBUFFER), COLOR_ATTACHMENT0,
                   mutable(shape(TEXTURE_2D, levels=1, width=32, height=32, slices=1), RGBA8), level=0, layer=0)
        otherwise: framebuffer_name('zero', READ_FRAMEBUFFER)
      faces_match: true
      level: 0
      format:
        when not compressed: RGBA
        when texture.format.compressed: texture.format
        otherwise: region_format(TEXTURE_2D, compressed)
      type: UNSIGNED_BYTE
      xoffset: 0
      yoffset: 0
      zoffset: 0
      width: format.block_width if compressed else 1
      height: format.block_height if compressed else 1
      depth: format.block_depth if compressed else 1
      x: 0
      y: 0
      imageSize: min(region_bytes(format, [width, height, depth]), region_memory) if compressed else 0
      pixels: memory(region_memory)
      data: memory(region_memory)

    let:
      legal_target: target in sub_image_targets(dimensions, by_name) and not (compressed and target == TEXTURE_RECTANGLE)
      found: legal_target and (texture.exists or not by_name)
      # An offset that the function lacks is 0, and such a size is 1.
      offsets: first(3, first(dimensions, [xoffset, yoffset, zoffset]) + [0, 0])
      sizes: first(3, first(min(dimensions, 2) if copies else dimensions, [width, height, depth]) + [1, 1])
      edges: level_sizes(texture, level)
      bad_level: found and impossible_level(texture.target, level) and not deep_level(texture.target, level)
      has_image: found and 0 <= level < texture.levels
      no_image: found and not bad_level and not has_image
      outside: found and not bad_level and region_outside(offsets, sizes, edges)
      in_blocks: has_image and texture.format.compressed
      block: block_sizes(texture.format)

    clauses:
      sub_image.target:
        error: INVALID_ENUM
        when: not by_name and target not in sub_image_targets(dimensions, by_name)
        summary: The target must be one of those that the function takes.
        source: {gl: "GL 4.6 §8.6 and §2.3.1", gles: "ES 3.2 §8.6 and §2.3.1"}
      sub_image.es_rectangle:
        error: [INVALID_OPERATION, INVALID_VALUE]
        when: target == TEXTURE_RECTANGLE and dimensions == 2 and has('es_rectangles')
        never_alone: The tables have no such target in ES, so the clause above fires too.
        summary: With this extension the target is legal, and the texture bound to it has no image.
        source: {gles: "ANGLE_texture_rectangle, ES 3.2 §8.6"}
      sub_image.compressed_rectangle:
        error: INVALID_ENUM
        when: compressed and not by_name and dimensions == 2 and target == TEXTURE_RECTANGLE
        never_alone: The clause below fires too.
        summary: The compressed forms do not take a rectangle.
        source: {gl: "GL 4.6 §8.7"}
      sub_image.compressed_rectangle_format:
        error: INVALID_OPERATION
        when: compressed and not by_name and dimensions == 2 and target == TEXTURE_RECTANGLE
        never_alone: The clause above fires too.
        summary: The rectangle of these cases has another format than the data, which an extension makes the only fault.
        source: {gl: "GL 4.6 §8.7, NV_texture_rectangle_compressed"}
      sub_image.compressed_3d_target:
        error: INVALID_OPERATION
        when: compressed and not by_name and dimensions == 3 and not legal_target and format.family in ['rgtc', 'etc2']
        never_alone: sub_image.target fires too.
        summary: For these formats the three-dimensional form has an error of its own for any other target.
        source: &compressed {gl: "GL 4.6 §8.7", gles: "ES 3.2 §8.7"}
      sub_image.texture_name:
        error: INVALID_OPERATION
        when: by_name and not texture.exists
        summary: The name must be that of an existing texture.
        source: &by_name {gl: "GL 4.6 §8.6 and §8.7, ARB_direct_state_access"}
      sub_image.effective_target:
        error: INVALID_OPERATION
        when: by_name and texture.exists and not legal_target
        summary: The texture's target must be one of those that the function takes.
        source: *by_name
      sub_image.effective_target_code:
        error: INVALID_ENUM
        tolerated: true
        when: compressed and by_name and texture.exists and not legal_target and target != TEXTURE_RECTANGLE
        summary: In the compressed forms too, a texture of another target is an invalid operation.
        interpretation: >-
          For these forms the text names that error only for a rectangle. We take the rest from the forms that
          they are modelled on, as no token is passed. A driver may go by the error for a wrong target.
        source: *by_name
      sub_image.cube_incomplete:
        error: INVALID_OPERATION
        when: found and by_name and incomplete_cube(texture, faces_match) and since('GL 4.5')
        summary: A cube that is given by name must be cube complete.
        source: {gl: "GL 4.6 §8.6"}
      sub_image.cube_incomplete_before_4_5:
        error: INVALID_OPERATION
        optional: true
        when: found and by_name and incomplete_cube(texture, faces_match) and before('GL 4.5')
        summary: The extension lacks that error, which a revision of GL 4.5 added.
        source: {gl: "ARB_direct_state_access, GL 4.5 §8.6"}
      sub_image.compressed_cube_before_4_5:
        error: INVALID_OPERATION
        optional: true
        when: >-
          compressed and by_name and found and target == TEXTURE_CUBE_MAP and format.family in ['rgtc', 'etc2']
          and not has('compressed_cube_by_name')
        summary: Before GL 4.5, the three-dimensional form takes these formats only in a 2D array.
        source: {gl: "GL 4.4 §8.7, GL 4.5 §8.7"}
      sub_image.level:
        error: INVALID_VALUE
        when: bad_level
        summary: The level must be one that the largest texture of the target could have, and zero for a rectangle.
        source: *sub_image
      sub_image.level_of_deep_3d:
        error: INVALID_VALUE
        optional: true
        when: found and deep_level(texture.target, level)
        never_alone: The clause below fires too.
        summary: With this extension a 3D texture can have more levels, so this one may only lack an image.
        source: {gl: "NV_deep_texture3D"}
      sub_image.no_image:
        error: [INVALID_OPERATION, INVALID_VALUE]
        optional: true
        when: no_image
        summary: >-
          The commands are defined only for an image that exists, and the reference pages refuse any other
          as an invalid operation. Unless the region is empty, it is outside the level too.
        source: *sub_image
      sub_image.negative_size:
        error: INVALID_VALUE
        when: smallest(sizes) < 0
        summary: Width, height and depth cannot be negative.
        source: {gl: "GL 4.6 §8.6 and §2.3.1", gles: "ES 3.2 §8.6 and §2.3.1"}
      sub_image.outside:
        error: INVALID_VALUE
        when: outside
        summary: The region must lie inside the level, even if it is empty. A view has only its own levels and layers.
        source: *sub_image
      sub_image.compressed_outside:
        error: INVALID_OPERATION
        when: compressed and (outside or smallest(sizes) < 0)
        never_alone: One of the two clauses above fires too.
        summary: The compressed forms refuse any region but the whole level, unless it is made of the level's blocks.
        source: *compressed
      sub_image.compressed_format:
        error: INVALID_OPERATION
        when: compressed and found and not bad_level and (no_image or format != texture.format)
        summary: The data must have the image's own format, which for a view is not that of its store.
        source: *compressed
      sub_image.image_size:
        error: INVALID_VALUE
        when: compressed and imageSize != region_bytes(format, sizes)
        summary: The size of the data must be that of the blocks which the region touches.
        source: *compressed
      sub_image.block_offset:
        error: INVALID_OPERATION
        when: in_blocks and starts_inside_block(offsets, block)
        summary: In a compressed image, the region must start where a block does.
        source: {gl: "GL 4.6 §8.6 and §8.7", gles: "ES 3.2 §8.7"}
      sub_image.block_size:
        error: INVALID_OPERATION
        when: compressed and in_blocks and ends_inside_block(offsets, sizes, edges, block)
        summary: Compressed data must fill whole blocks, except at the edge of the level.
        source: *compressed
      sub_image.block_size_of_texels:
        error: INVALID_OPERATION
        when: >-
          not compressed and in_blocks and ends_inside_block(offsets, sizes, edges, block)
          and (xoffset != 0 or yoffset != 0)
        summary: So must texels that the driver compresses, unless the region starts in the corner of the image.
        source: {gl: "GL 4.6 §8.6"}

    effects:
      sub_image.same_image:
        check: unchanged
        with: {subject: texture}
        summary: The texture keeps its size and format.
        source: *sub_image

  clear_region:
    summary: A call that clears a level, or part of one, and breaks no rule succeeds.
    source: &clear {gl: "GL 4.6 §8.21", gles: "EXT_clear_texture"}
    forms:
      part:  {function: glClearTexSubImage, facts: {whole: false, compressed: false}}
      whole: {function: glClearTexImage,    facts: {whole: true, compressed: false}}
    arguments:
      texture: region_texture('immutable', TEXTURE_2D, compressed)
      bystander: &bystander empty_texture('bound', texture.target)
      level: 0
      <<: &first_texel {xoffset: 0, yoffset: 0, zoffset: 0, width: 1, height: 1, depth: 1}
      format: RGBA
      type: UNSIGNED_BYTE
      data: memory(4)
    let: &region
      offsets: [xoffset, yoffset, zoffset]
      sizes: [width, height, depth]
      edges: level_sizes(texture, level)
      # The cases keep inside the texels of a buffer texture.
      outside: texture.exists and texture.target != TEXTURE_BUFFER and region_outside(offsets, sizes, edges)
      bad_level: texture.exists and impossible_level(texture.target, level)
      no_image: >-
        texture.exists and texture.target != TEXTURE_BUFFER and not 0 <= level < texture.levels
        and (not bad_level or deep_level(texture.target, level))
    clauses:
      clear_region.texture_name:
        error: INVALID_OPERATION
        when: not texture.exists
        summary: The name must be that of a texture, and not zero.
        source: *clear
      clear_region.buffer:
        error: INVALID_OPERATION
        when: texture.target == TEXTURE_BUFFER
        summary: A buffer texture cannot be cleared.
        source: *clear
      clear_region.compressed:
        error: INVALID_OPERATION
        when: texture.format.compressed
        summary: A compressed texture cannot be cleared.
        source: *clear
      clear_region.level:
        error: [INVALID_VALUE, INVALID_OPERATION]
        unspecified: true
        when: bad_level
        summary: >-
          No error is named for a level that the target cannot have. It has no image, and is an invalid value
          to the commands that specify one.
        source: {gl: "GL 4.6 §8.21 and §8.5.3", gles: "EXT_clear_texture, ES 3.2 §8.5.3"}
      clear_region.no_image:
        error: INVALID_OPERATION
        when: whole and texture.exists and not 0 <= level < texture.levels
        summary: A level that is cleared whole must have an image. A view has only its own levels.
        source: *clear
      clear_region.negative_size:
        error: INVALID_VALUE
        when: not whole and smallest(sizes) < 0
        summary: Width, height and depth cannot be negative.
        source: &clear_sizei {gl: "GL 4.6 §8.21 and §2.3.1", gles: "ES 3.2 §2.3.1"}
      clear_region.negative_size_code:
        error: INVALID_OPERATION
        tolerated: true
        when: not whole and smallest(sizes) < 0 and not since('GL 4.6')
        summary: Before GL 4.6 and in ES too, a negative size is an invalid value.
        interpretation: >-
          These texts leave it to the general rule on sizes. The command's own error for a region that the image
          does not contain can be read to cover it.
        source: *clear_sizei
      clear_region.nothing_of_no_image:
        error: INVALID_OPERATION
        tolerated: true
        when: not whole and texture.exists and texture.target != TEXTURE_BUFFER and not 0 <= level < texture.levels
        summary: An empty region can be cleared in a level that has no image.
        interpretation: >-
          Such a level has a size of zero, and ARB_clear_texture says in an issue that the call then does nothing. Yet
          the command also inherits the errors of ClearTexImage, which refuses the level.
        source: *clear
      clear_region.outside:
        error: INVALID_OPERATION
        when: not whole and outside
        summary: The region must lie inside the level, even if it is empty. A view has only its own levels and layers.
        source: *clear
    effects:
      clear_region.same_image:
        check: unchanged
        with: {subject: texture}
        summary: The texture keeps its size and format.
        source: *clear

  read_region:
    summary: A call that reads part of a level and breaks no rule succeeds.
    source: &read {gl: "GL 4.6 §8.11.4, ARB_get_texture_sub_image"}
    forms:
      texels:     {function: glGetTextureSubImage,           facts: {compressed: false}}
      compressed: {function: glGetCompressedTextureSubImage, facts: {compressed: true}}
    arguments:
      texture: region_texture('immutable', TEXTURE_2D, compressed)
      bystander: *bystander
      faces_match: true
      level: 0
      xoffset: 0
      yoffset: 0
      zoffset: 0
      width: max(1, texture.format.block_width)
      height: max(1, texture.format.block_height)
      depth: 1
      format: RGBA
      type: UNSIGNED_BYTE
      bufSize: region_memory
      pixels: memory(region_memory)
    let:
      <<: *region
      in_blocks: texture.format.compressed and 0 <= level < texture.levels
      not_in_blocks: compressed and 0 <= level < texture.levels and not in_blocks
      block: block_sizes(texture.format)
      needed: region_bytes(texture.format if compressed and texture.format.compressed else RGBA8, [width, height, depth])
    clauses:
      read_region.texture_name:
        error: INVALID_OPERATION
        when: not texture.exists
        summary: The name must be that of an existing texture.
        source: *read
      read_region.texture_name_before_4_6:
        error: INVALID_VALUE
        when: not texture.exists and before('GL 4.6')
        never_alone: The clause above fires too.
        summary: GL 4.5 gives this error, and GL 4.6 corrects it.
        source: {gl: "GL 4.5 §8.11.4"}
      read_region.target:
        error: INVALID_OPERATION
        when: texture.target == TEXTURE_BUFFER or texture.target.multisample
        summary: A buffer texture or a multisample texture cannot be read.
        source: *read
      read_region.cube_incomplete:
        error: INVALID_OPERATION
        when: incomplete_cube(texture, faces_match) and since('GL 4.5')
        summary: A cube must be cube complete.
        source: {gl: "GL 4.6 §8.11.4"}
      read_region.cube_incomplete_before_4_5:
        error: INVALID_OPERATION
        optional: true
        when: incomplete_cube(texture, faces_match) and before('GL 4.5')
        summary: The extension lacks that error, which a revision of GL 4.5 added.
        source: {gl: "ARB_get_texture_sub_image, GL 4.5 §8.11.4"}
      read_region.level:
        error: INVALID_VALUE
        when: bad_level and not deep_level(texture.target, level)
        summary: As for GetTexImage, the level must be one that the target can have.
        source: *read
      read_region.level_of_deep_3d:
        error: INVALID_VALUE
        optional: true
        when: deep_level(texture.target, level)
        summary: &deep With this extension a 3D texture can have more levels, so this one may be legal.
        source: {gl: "NV_deep_texture3D"}
      read_region.no_image_code:
        error: INVALID_OPERATION
        tolerated: true
        when: not compressed and no_image
        summary: A level without an image is read as one of size zero.
        interpretation: &no_image >-
          The command has no error for such a level, and its state gives it a size of zero. A driver may instead refuse
          it, as the reference pages have TexSubImage do.
        source: &null_image {gl: "GL 4.6 §8.11.4 and §8.22"}
      read_region.negative_size:
        error: INVALID_VALUE
        when: smallest(sizes) < 0
        summary: Width, height and depth cannot be negative.
        source: &sizei {gl: "GL 4.6 §8.11.4 and §2.3.1"}
      read_region.outside:
        error: INVALID_VALUE
        when: outside
        summary: The region must lie inside the level, even if it is empty. A view has only its own levels and layers.
        source: *read
      read_region.one_row:
        error: INVALID_VALUE
        when: texture.target == TEXTURE_1D and (yoffset != 0 or height != 1)
        summary: The region of a 1D texture is exactly its one row.
        source: *read
      read_region.one_slice:
        error: INVALID_VALUE
        when: >-
          texture.target in [TEXTURE_1D, TEXTURE_1D_ARRAY, TEXTURE_2D, TEXTURE_RECTANGLE] and (zoffset != 0 or depth != 1)
        summary: The region of a texture without slices is exactly one deep.
        source: *read
      read_region.negative_buffer:
        error: INVALID_VALUE
        when: bufSize < 0
        never_alone: The clause below fires too.
        summary: The size of the buffer cannot be negative.
        source: *sizei
      read_region.small_buffer:
        error: INVALID_OPERATION
        when: needed > bufSize
        summary: The buffer must hold the whole region.
        source: *read
      read_region.not_compressed:
        error: INVALID_OPERATION
        when: not_in_blocks and since('GL 4.5')
        summary: The compressed form needs an image that is made of blocks.
        source: *read
      read_region.not_compressed_before_4_5:
        error: INVALID_OPERATION
        unspecified: true
        when: not_in_blocks and before('GL 4.5')
        summary: The extension does not list that error.
        source: {gl: "ARB_get_texture_sub_image, GL 4.5 §8.11.4"}
      read_region.no_blocks:
        error: INVALID_OPERATION
        optional: true
        when: compressed and texture.exists and not 0 <= level < texture.levels
        summary: A level without an image has the initial format, which is not compressed, so that error may apply.
        source: *null_image
      read_region.no_slice:
        error: INVALID_VALUE
        optional: true
        when: texture.exists and not 0 <= level < texture.levels and depth > 0
        summary: A level without an image may count as zero deep, even where the target has no depth.
        source: *null_image
      read_region.block_offset:
        error: INVALID_VALUE
        when: compressed and in_blocks and starts_inside_block(offsets, block)
        summary: The region must start where a block does.
        source: *read
      read_region.block_size:
        error: INVALID_VALUE
        when: >-
          compressed and in_blocks and
          len([at for at in range(0, 3) if sizes[at] % block[at] != 0 and (offsets[at] != 0 or sizes[at] != edges[at])]) > 0
        summary: Each size must be whole blocks, or the whole of the level. To end at its edge is not enough.
        source: *read

  invalidate_region:
    summary: An InvalidateTexSubImage call that breaks no rule succeeds.
    source: &invalidate {gl: "GL 4.6 §8.20"}
    forms:
      _part: {function: glInvalidateTexSubImage, facts: {compressed: false}}
    arguments:
      texture: region_texture('immutable', TEXTURE_2D, compressed)
      bystander: *bystander
      level: 0
      <<: *first_texel
    let: *region
    clauses:
      invalidate_region.texture_name:
        error: INVALID_OPERATION
        when: not texture.exists
        summary: The name must be that of a texture, and not zero.
        source: *invalidate
      invalidate_region.texture_name_before_4_6:
        error: INVALID_VALUE
        when: not texture.exists and before('GL 4.6')
        never_alone: The clause above fires too.
        summary: The earlier texts give this error, and GL 4.6 corrects it.
        source: {gl: "GL 4.5 §8.20, ARB_invalidate_subdata"}
      invalidate_region.texture_name_code:
        error: INVALID_VALUE
        tolerated: true
        when: not texture.exists and since('GL 4.6')
        summary: From GL 4.6, a name without a texture is an invalid operation.
        interpretation: The extension, which these drivers list too, still gives INVALID_VALUE.
        source: {gl: "GL 4.6 §8.20, ARB_invalidate_subdata"}
      invalidate_region.level:
        error: INVALID_VALUE
        when: bad_level and not deep_level(texture.target, level)
        summary: The level must be one that the largest texture of the target could have, and zero without mipmaps.
        source: *invalidate
      invalidate_region.level_of_deep_3d:
        error: INVALID_VALUE
        optional: true
        when: deep_level(texture.target, level)
        summary: *deep
        source: {gl: "NV_deep_texture3D"}
      invalidate_region.no_image:
        error: [INVALID_OPERATION, INVALID_VALUE]
        tolerated: true
        when: no_image
        summary: An empty region can be invalidated in a level that has no image.
        interpretation: *no_image
        source: {gl: "GL 4.6 §8.20 and §8.22"}
      invalidate_region.buffer:
        error: [INVALID_OPERATION, INVALID_VALUE]
        tolerated: true
        when: texture.target == TEXTURE_BUFFER and width > 0
        summary: The region of a buffer texture is bounded by the texels of its buffer.
        interpretation: >-
          The command takes buffer textures, and a query gives their width. Yet they have no image of their own, so a
          driver may count them as empty.
        source: {gl: "GL 4.6 §8.20, §8.9 and §8.11.3"}
      invalidate_region.negative_size:
        error: INVALID_VALUE
        when: smallest(sizes) < 0
        summary: Width, height and depth cannot be negative.
        source: *invalidate
      invalidate_region.outside:
        error: INVALID_OPERATION
        when: outside
        summary: The region must lie inside the level, even if it is empty. A view has only its own levels and layers.
        source: *invalidate
      invalidate_region.outside_before_4_5:
        error: INVALID_VALUE
        when: outside and before('GL 4.5')
        never_alone: The clause above fires too.
        summary: The earlier texts give the error of TexSubImage3D for such a region.
        source: {gl: "GL 4.4 §8.20, ARB_invalidate_subdata"}
      invalidate_region.outside_code:
        error: INVALID_VALUE
        tolerated: true
        when: outside and since('GL 4.5')
        summary: From GL 4.5, a region outside the level is an invalid operation.
        interpretation: >-
          GL 4.5 changed the error without a word in its change log, and still refers to TexSubImage3D for
          the condition. That command, and the extension which these drivers list too, give INVALID_VALUE.
        source: {gl: "GL 4.6 §8.20 and §8.6"}
    effects:
      invalidate_region.same_image:
        check: unchanged
        with: {subject: texture}
        summary: Only the texels become undefined; the texture keeps its size and format.
        source: *invalidate
