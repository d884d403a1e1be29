# yaml-language-server: $schema=../schema.json
# CopyImageSubData, CopyImageSubDataOES and CopyImageSubDataEXT. Each rule holds for both ends of the copy.
version: 1

definitions:
  # GL 4.6 table 18.4 and ES 3.2 table 16.3, by the bits of a texel or block. An uncompressed and a compressed
  # format are compatible if they are in one row.
  copy_row_texels(bits):
    by bits:
      128: [RGBA32UI, RGBA32I, RGBA32F]
      # In ES, the last two come from EXT_texture_norm16.
      64: [RGBA16F, RG32F, RGBA16UI, RG32UI, RGBA16I, RG32I, RGBA16, RGBA16_SNORM]
  copy_row_blocks(bits):
    by bits:
      128:
        - copy_rgtc_and_bptc_128
        # ARB_copy_image and OES_copy_image, table 4.X.1.
        - [COMPRESSED_RGBA_S3TC_DXT3_EXT, COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT,
           COMPRESSED_RGBA_S3TC_DXT5_EXT, COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT]
        - copy_etc2_and_astc_128 if api == 'gles' else []
      64:
        - [COMPRESSED_RED_RGTC1, COMPRESSED_SIGNED_RED_RGTC1]
        # ARB_copy_image and OES_copy_image, table 4.X.1.
        - [COMPRESSED_RGB_S3TC_DXT1_EXT, COMPRESSED_SRGB_S3TC_DXT1_EXT,
           COMPRESSED_RGBA_S3TC_DXT1_EXT, COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT]
        - copy_etc2_64 if api == 'gles' else []
  copy_rgtc_and_bptc_128:
    [COMPRESSED_RG_RGTC2, COMPRESSED_SIGNED_RG_RGTC2, COMPRESSED_RGBA_BPTC_UNORM, COMPRESSED_SRGB_ALPHA_BPTC_UNORM,
     COMPRESSED_RGB_BPTC_SIGNED_FLOAT, COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT]
  copy_etc2_and_astc_128:
    - [COMPRESSED_RGBA8_ETC2_EAC, COMPRESSED_SRGB8_ALPHA8_ETC2_EAC, COMPRESSED_RG11_EAC, COMPRESSED_SIGNED_RG11_EAC]
    - "[f for f in formats if f.family in ['astc', 'astc_3d']]"
  copy_etc2_64:
    [COMPRESSED_RGB8_ETC2, COMPRESSED_SRGB8_ETC2, COMPRESSED_R11_EAC, COMPRESSED_SIGNED_R11_EAC,
     COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2]
  copy_row(format):
    when format in (copy_row_blocks(bits=128) if format.compressed else copy_row_texels(bits=128)): 128
    when format in (copy_row_blocks(bits=64) if format.compressed else copy_row_texels(bits=64)): 64
    otherwise: 0

  # Whether the driver's own texts have the format in that table, and in the table of classes.
  copy_row_is_promised(format):
    when format.family == 's3tc' or api == 'gles' and format.family in ['rgtc', 'bptc', 'astc_3d']: has('copy_image_extension')
    when api == 'gles' and format.bits == 16 and format.type in ['unorm', 'snorm']: has('copy_norm16')
    otherwise: true
  copy_class_is_promised(format):
    when api == 'gl': has('views') and class_is_promised(format, format)
    when format.compressed or format.bits == 16: copy_row_is_promised(format)
    otherwise: class_is_promised(format, format)

  copy_takes(target): target == RENDERBUFFER or target.dimensions > 0
  # Texels across, texels down, and slices. The layers of a 1D array are slices too.
  copy_extent(texture, level): >-
    [max(1, texture.width >> level), max(1, texture.height >> level), max(1, texture.depth >> level) * texture.layers]
  copy_block(format): "[format.block_width, format.block_height, format.block_depth] if format.compressed else [1, 1, 1]"

  # The faults of one end, as `copy_fault` names them for one axis. `end` is the offset plus the size.
  copy_faults(at, size, extent, block): >-
    [copy_fault(at[0], at[0] + size[0], extent[0], block[0]), copy_fault(at[1], at[1] + size[1], extent[1], block[1]),
     copy_fault(at[2], at[2] + size[2], extent[2], block[2])]
  copy_fault(offset, end, side, block):
    when offset < 0 or end > side + -side % block: ('outside')
    when offset % block != 0 or end % block != 0 and end != side: ('unaligned')
    when end > side: ('overhangs')  # in the last block, of which the image has only a part
    otherwise: "''"

  # GL 4.6 §8.17, without the rules on formats. `odd_level` has one image that does not match the others.
  copy_is_complete(texture, level_base, level_max, odd_level, nearest):
    when texture.immutable: true
    when level_base >= texture.levels or texture.target == TEXTURE_CUBE_MAP and odd_level == level_base: false
    when nearest or not texture.target.mipmaps: true
    otherwise: >-
      level_base <= level_max and last_mipmap_level(texture, level_max) < texture.levels
      and not level_base <= odd_level <= last_mipmap_level(texture, level_max)
  copy_needs_nearest(format): >-
    format.integer and (before('GL 4.6') or before('ES 3.2'))
    or api == 'gles' and not marked(format, 'TF') and not format.compressed and before('ES 3.2')

commands:
  copy:
    summary: A copy that breaks no rule succeeds.
    source: &section {gl: "GL 4.6 §18.3.2", gles: "ES 3.2 §16.2.2"}
    forms:
      textures:
        function: glCopyImageSubData
        facts: {src_is_texture: true, dst_is_texture: true}
      from_renderbuffer:
        function: glCopyImageSubData
        passes: {srcName: src_renderbuffer}
        facts: {src_is_texture: false, dst_is_texture: true}
      to_renderbuffer:
        function: glCopyImageSubData
        passes: {dstName: dst_renderbuffer}
        facts: {src_is_texture: true, dst_is_texture: false}
      renderbuffers:
        function: glCopyImageSubData
        passes: {srcName: src_renderbuffer, dstName: dst_renderbuffer}
        facts: {src_is_texture: false, dst_is_texture: false}

    arguments:
      srcName: copy_texture(TEXTURE_2D, views=0) if src_is_texture else texture_name('zero')
      dstName: copy_texture(TEXTURE_2D, views=0) if dst_is_texture else texture_name('zero')
      src_renderbuffer: renderbuffer('zero') if src_is_texture else copy_renderbuffer(RGBA8, samples=0)
      dst_renderbuffer: renderbuffer('zero') if dst_is_texture else copy_renderbuffer(RGBA8, samples=0)
      srcTarget: srcName.target if src_is_texture else RENDERBUFFER
      dstTarget: dstName.target if dst_is_texture else RENDERBUFFER
      srcLevel: 0
      dstLevel: 0
      srcX: 0
      srcY: 0
      srcZ: 0
      dstX: 0
      dstY: 0
      dstZ: 0
      srcWidth: 1
      srcHeight: 1
      srcDepth: 1
      # The state of the textures. Unless both filters are made NEAREST, they are the initial ones.
      src_nearest: false
      dst_nearest: false
      level_base: 0
      level_max: 1000
      src_odd_level: -1
      dst_odd_level: -1

      # What follows from one end alone. No sweep sets these.
      src_exists: srcName.exists if src_is_texture else src_renderbuffer.exists
      dst_exists: dstName.exists if dst_is_texture else dst_renderbuffer.exists
      src_found: src_exists and copy_takes(srcTarget) and srcTarget == (srcName.target if src_is_texture else RENDERBUFFER)
      dst_found: dst_exists and copy_takes(dstTarget) and dstTarget == (dstName.target if dst_is_texture else RENDERBUFFER)
      src_format: srcName.format if src_is_texture else src_renderbuffer.format
      dst_format: dstName.format if dst_is_texture else dst_renderbuffer.format
      src_row: copy_row(src_format)
      dst_row: copy_row(dst_format)
      src_block: copy_block(src_format)
      dst_block: copy_block(dst_format)
      src_has_level: src_found and 0 <= srcLevel < (srcName.levels if src_is_texture else 1)
      dst_has_level: dst_found and 0 <= dstLevel < (dstName.levels if dst_is_texture else 1)
      src_extent:
        when src_has_level and src_is_texture: copy_extent(srcName, srcLevel)
        otherwise: [src_renderbuffer.width, src_renderbuffer.height, 1]
      dst_extent:
        when dst_has_level and dst_is_texture: copy_extent(dstName, dstLevel)
        otherwise: [dst_renderbuffer.width, dst_renderbuffer.height, 1]
      src_incomplete: >-
        src_is_texture and src_found and not copy_is_complete(srcName, level_base, level_max, src_odd_level, src_nearest)
      dst_incomplete: >-
        dst_is_texture and dst_found and not copy_is_complete(dstName, level_base, level_max, dst_odd_level, dst_nearest)
      src_size: [srcWidth, srcHeight, srcDepth]
      src_faults: copy_faults([srcX, srcY, srcZ], src_size, src_extent, src_block) if src_has_level else []
      smallest_size: smallest(src_size)

    set_up:
      - {call: "glBindTexture(srcTarget, srcName)", when: src_nearest}
      - {call: "glTexParameteri(srcTarget, TEXTURE_MIN_FILTER, NEAREST)", when: src_nearest}
      - {call: "glTexParameteri(srcTarget, TEXTURE_MAG_FILTER, NEAREST)", when: src_nearest}
      - {call: "glBindTexture(dstTarget, dstName)", when: dst_nearest}
      - {call: "glTexParameteri(dstTarget, TEXTURE_MIN_FILTER, NEAREST)", when: dst_nearest}
      - {call: "glTexParameteri(dstTarget, TEXTURE_MAG_FILTER, NEAREST)", when: dst_nearest}

    let:
      both_found: src_found and dst_found
      only_mipmap_incomplete: >-
        (not src_incomplete or copy_is_complete(srcName, level_base, level_max, src_odd_level, nearest=true))
        and (not dst_incomplete or copy_is_complete(dstName, level_base, level_max, dst_odd_level, nearest=true))
      may_be_waived: only_mipmap_incomplete and (since('GL 4.6') or since('ES 3.2'))
      src_samples: srcName.samples if src_is_texture else src_renderbuffer.samples
      dst_samples: dstName.samples if dst_is_texture else dst_renderbuffer.samples
      other_samples: both_found and src_samples != dst_samples
      one_and_none: other_samples and 0 in [src_samples, dst_samples] and not below(1, max(src_samples, dst_samples))
      one_is_compressed: src_format.compressed != dst_format.compressed
      same_row: one_is_compressed and src_row == dst_row != 0
      same_class: src_format != dst_format and shares_class(src_format, dst_format)
      unlike_blocks: >-
        not one_is_compressed and (src_block[0] != dst_block[0] or src_block[1] != dst_block[1] or src_block[2] != dst_block[2])
      # A block of one end is a texel of the other.
      dst_size:
        when not one_is_compressed: src_size
        otherwise:
          - -(-srcWidth // src_block[0]) * dst_block[0]
          - -(-srcHeight // src_block[1]) * dst_block[1]
          - -(-srcDepth // src_block[2]) * dst_block[2]
      dst_faults: >-
        copy_faults([dstX, dstY, dstZ], dst_size, dst_extent, dst_block) if dst_has_level and not unlike_blocks else []
      faults: src_faults + dst_faults
      fills_last_block: one_is_compressed and 'overhangs' in dst_faults
      outside: ('outside' in faults or 'overhangs' in (src_faults if one_is_compressed else faults))
      # The region would fit if y counted the layers of a 1D array, as it does for the other commands.
      fits_as_rows: >-
        outside and srcDepth == 1 and (src_faults[0] == '' and dst_faults[0] == '' if len(faults) == 6 else false)
        and ('outside' not in src_faults
             or srcTarget == TEXTURE_1D_ARRAY and srcZ == 0 and 0 <= srcY <= srcName.layers - srcHeight)
        and ('outside' not in dst_faults
             or dstTarget == TEXTURE_1D_ARRAY and dstZ == 0 and 0 <= dstY <= dstName.layers - srcHeight)
        and TEXTURE_1D_ARRAY in [srcTarget, dstTarget]

    clauses:
      copy.target:
        error: INVALID_ENUM
        when: not (src_found or copy_takes(srcTarget)) or not (dst_found or copy_takes(dstTarget))
        summary: A target must be RENDERBUFFER or that of a texture, and no proxy, cube face or buffer texture.
        source: *section
      copy.target_mismatch:
        error: INVALID_ENUM
        when: >-
          src_exists and not src_found and copy_takes(srcTarget) or dst_exists and not dst_found and copy_takes(dstTarget)
        summary: A target must be that of the object.
        source: *section
      copy.name:
        error: INVALID_VALUE
        when: not (src_exists and dst_exists)
        summary: A name must be that of an existing texture or renderbuffer.
        source: *section
      copy.texture_as_renderbuffer:
        error: INVALID_VALUE
        when: src_is_texture and srcTarget == RENDERBUFFER or dst_is_texture and dstTarget == RENDERBUFFER
        never_alone: copy.target_mismatch fires too.
        summary: With the target RENDERBUFFER, the name of a texture is the name of no renderbuffer.
        source: *section
      copy.default_texture:
        error: INVALID_OPERATION
        tolerated: true
        when: src_is_texture and srcName.kind == 'zero' or dst_is_texture and dstName.kind == 'zero'
        summary: Zero is not the name of a texture, so it is an invalid value.
        interpretation: Zero can also be taken to name a default texture, which is refused for being incomplete.
        source: *section
      copy.incomplete:
        error: INVALID_OPERATION
        when: (src_incomplete or dst_incomplete) and not may_be_waived
        summary: A texture must be complete, with its own filters, whichever level is copied.
        source: &complete {gl: "GL 4.6 §18.3.2 and §8.17", gles: "ES 3.2 §16.2.2 and §8.17"}
      copy.incomplete_mipmap:
        error: INVALID_OPERATION
        when: (src_incomplete or dst_incomplete) and may_be_waived
        summary: In GL 4.6 and ES 3.2 too, a texture with a mipmap filter must be mipmap complete.
        interpretation: >-
          These texts waive the rules of completeness that are about formats, and their change logs speak of mipmap
          completeness. We take the waiver to cover only the rules on filtering a format.
        source: *complete
      copy.incomplete_by_format:
        error: INVALID_OPERATION
        optional: true
        when: >-
          src_is_texture and not src_nearest and src_has_level and copy_needs_nearest(src_format)
          or dst_is_texture and not dst_nearest and dst_has_level and copy_needs_nearest(dst_format)
        summary: Before GL 4.6 and ES 3.2, which correct this, a format that cannot be filtered needs nearest filters.
        source: *complete
      copy.level:
        error: INVALID_VALUE
        when: src_found != src_has_level or dst_found != dst_has_level
        summary: A level must be one that the texture has, counted from a view's first, and zero for a renderbuffer.
        source: *section
      copy.level_not_sampled:
        error: INVALID_VALUE
        optional: true
        when: src_has_level and not level_base <= srcLevel <= level_max or dst_has_level and not level_base <= dstLevel <= level_max
        summary: The text does not say whether a level below the base or above the maximum is a valid one.
        source: *section
      copy.negative_size:
        error: INVALID_VALUE
        when: smallest_size < 0
        summary: Width, height and depth cannot be negative.
        source: {gl: "GL 4.6 §18.3.2 and §2.3.1", gles: "ES 3.2 §16.2.2 and §2.3.1"}
      copy.region:
        error: INVALID_VALUE
        when: outside and smallest_size > 0 and not fits_as_rows
        summary: The region must lie within the level, and within the layers or faces of a view, at both ends.
        source: *section
      copy.empty_region:
        error: INVALID_VALUE
        optional: true
        when: outside and smallest_size == 0
        summary: A region without texels may or may not count as outside the image.
        source: *section
      copy.empty_in_unused_dimension:
        error: INVALID_VALUE
        optional: true
        when: >-
          srcDepth == 0 and not (has_slices(srcTarget) and has_slices(dstTarget))
          or srcHeight == 0 and (srcTarget.texel_dimensions == 1 or dstTarget.texel_dimensions == 1)
        summary: The extension says in an issue that the size must be one in a dimension that the target lacks.
        source: {gl: "GL 4.6 §18.3.2, ARB_copy_image", gles: "ES 3.2 §16.2.2, OES_copy_image"}
      copy.layers_as_rows:
        error: INVALID_VALUE
        when: fits_as_rows and smallest_size > 0
        summary: A layer of a 1D array is one texel high, as the layers are chosen by z.
        interpretation: >-
          The text has z and the depth choose the slices of a 1D array. Yet the height of its image is the number of
          layers, so a region that goes by y is not plainly outside it.
        source: {gl: "GL 4.6 §18.3.2"}
      copy.alignment:
        error: INVALID_VALUE
        when: ('unaligned' in faults)
        summary: In a compressed image, the region starts at a block, and ends at one or at the image's edge.
        source: {gl: "GL 4.6 §18.3.2 and §8.7", gles: "ES 3.2 §16.2.2 and §8.7"}
      copy.last_block:
        error: INVALID_VALUE
        optional: true
        when: fills_last_block
        summary: A texel becomes one whole block, which may or may not count as outside an image that ends within it.
        source: *section
      copy.formats:
        error: INVALID_OPERATION
        when: both_found and src_format != dst_format and not (same_class or same_row)
        summary: The formats must be the same, in one view class, or in one row of the table of blocks and texels.
        source: {gl: "GL 4.6 §18.3.2 and table 8.22, ARB_copy_image", gles: "ES 3.2 §16.2.2, OES_copy_image, EXT_texture_norm16"}
      copy.unlike_blocks:
        error: INVALID_VALUE
        when: unlike_blocks
        never_alone: The clause above fires too.
        summary: Between blocks of two shapes, the region at the destination has no defined size, and may not fit its blocks.
        source: *section
      copy.other_table:
        error: INVALID_OPERATION
        optional: true
        when: >-
          same_row and not (copy_row_is_promised(src_format) and copy_row_is_promised(dst_format))
          or same_class and not (copy_class_is_promised(src_format) and copy_class_is_promised(dst_format))
        summary: A driver may refuse two formats that are compatible only by the table of an extension that it lacks.
        source: {gl: "ARB_copy_image, ARB_texture_view, ARB_internalformat_query2", gles: "OES_copy_image, EXT_texture_norm16"}
      copy.samples:
        error: INVALID_OPERATION
        when: other_samples and not one_and_none
        summary: Both images must have the same number of samples.
        source: *section
      copy.one_sample:
        error: INVALID_OPERATION
        optional: true
        when: one_and_none
        summary: A multisample image of one sample may or may not match an image that is not multisample.
        source: *section

    effects:
      copy.destination_kept:
        check: unchanged
        when: dst_is_texture
        with: {subject: dstName}
        summary: A copy changes only texels, and not the size or format of the destination.
        source: *section
