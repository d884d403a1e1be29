# yaml-language-server: $schema=schema.json
# What the queries about an image answer. The procedures texture_levels and attachment_format check it.
version: 1

image_state:
  level.size:
    of: level_size
    gives:
      TEXTURE_WIDTH: halved(width, level)
      TEXTURE_HEIGHT: halved(height, level) if target.texel_dimensions > 1 else height
      TEXTURE_DEPTH: halved(depth, level) if target.texel_dimensions > 2 else depth
    summary: Each level has half the sides of the one before, rounded down and at least 1. Layers stay.
    source: {gl: "GL 4.6 §8.19 and §8.14.3", gles: "ES 3.2 §8.18 and §8.14.3"}
  level.compressed_size:
    of: level_bytes
    when: format.compressed
    gives:
      TEXTURE_COMPRESSED_IMAGE_SIZE: >-
        blocks_in(width, format.block_width) * blocks_in(height, format.block_height)
        * blocks_in(depth, format.block_depth) * format.bytes
    summary: A compressed image is made of whole blocks.
    source: {gl: "GL 4.6 §8.7 and §8.11.3"}

  level.compressed:
    of: texture_format
    gives: {TEXTURE_COMPRESSED: format.compressed}
    summary: A level says whether its format is a compressed one.
    source: &queries {gl: "GL 4.6 §8.11.3", gles: "ES 3.2 §8.11.3"}
  level.compressed_type:
    of: texture_format
    when: format.compressed
    gives:
      TEXTURE_RED_TYPE:
        when format.family in ['astc', 'astc_3d'] and not format.srgb and has('astc_hdr'): one_of(listed_type(format), FLOAT)
        otherwise: listed_type(format)
    summary: A compressed format has the type of its components. Their sizes are only rough, and are not checked.
    source: *queries
  level.components:
    of: texture_format
    when: not format.compressed
    gives:
      TEXTURE_RED_SIZE: level_bits(format, format.red_bits, spare=format.color)
      TEXTURE_RED_TYPE: level_type(format, format.red_bits)
      TEXTURE_GREEN_SIZE: level_bits(format, format.green_bits, spare=format.color)
      TEXTURE_GREEN_TYPE: level_type(format, format.green_bits)
      TEXTURE_BLUE_SIZE: level_bits(format, format.blue_bits, spare=format.color)
      TEXTURE_BLUE_TYPE: level_type(format, format.blue_bits)
      TEXTURE_ALPHA_SIZE: level_bits(format, format.alpha_bits, spare=format.color)
      TEXTURE_ALPHA_TYPE: level_type(format, format.alpha_bits)
      TEXTURE_DEPTH_SIZE: level_bits(format, format.depth_bits, spare=not format.color)
      TEXTURE_DEPTH_TYPE: level_type(format, format.depth_bits)
      TEXTURE_STENCIL_SIZE: level_bits(format, format.stencil_bits, spare=not format.color)
      TEXTURE_SHARED_SIZE: within(format.shared_bits, most_bits) if format.shared_bits > 0 else 0
    summary: A level has the components of its format, with at least their bits if the format is a required one.
    source: {gl: "GL 4.6 §8.5.1 and §8.11.3", gles: "ES 3.2 §8.5.1 and §8.11.3"}

  attachment.components:
    of: attachment_format
    when: surely_renderable(format)
    gives:
      FRAMEBUFFER_ATTACHMENT_RED_SIZE: stored_bits(format, format.red_bits)
      FRAMEBUFFER_ATTACHMENT_GREEN_SIZE: stored_bits(format, format.green_bits)
      FRAMEBUFFER_ATTACHMENT_BLUE_SIZE: stored_bits(format, format.blue_bits)
      FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE: stored_bits(format, format.alpha_bits)
      FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE: stored_bits(format, format.depth_bits)
      FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE: stored_bits(format, format.stencil_bits)
    summary: An attachment has the components of its image, and no others.
    source: &attachments {gl: "GL 4.6 §9.2.3", gles: "ES 3.2 §9.2.3"}
  attachment.encoding:
    of: attachment_format
    when: format.color and surely_renderable(format)
    gives: {FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING: SRGB if format.srgb else LINEAR}
    summary: A colour attachment says whether its format is an sRGB one.
    source: *attachments
  attachment.type:
    of: attachment_format
    when: not format.stencil and surely_renderable(format)
    gives: {FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE: stored_type(format)}
    summary: An attachment has the type of its format. That of stencil is not defined.
    source: *attachments

definitions:
  halved(side, times): max(1, side >> times)
  blocks_in(side, block): (side + block - 1) // block
  most_bits: 64
  surely_renderable(format): marked(format, 'MR') and marked(format, 'CR')
  listed_type(format):
    by format.type:
      unorm: UNSIGNED_NORMALIZED
      snorm: SIGNED_NORMALIZED
      float: FLOAT
      int: INT
      uint: UNSIGNED_INT
  # A driver may use more bits. For a format that is not required, it may use any number but zero, and any type.
  stored_bits(format, bits):
    when bits == 0: 0
    when marked(format, 'RT'): within(bits, most_bits)
    otherwise: within(1, most_bits)
  stored_type(format):
    when marked(format, 'RT'): listed_type(format)
    otherwise: one_of(UNSIGNED_NORMALIZED, SIGNED_NORMALIZED, FLOAT, INT, UNSIGNED_INT)
  # ES may store a `spare` component that the format lacks, as RGBA8 for RGB8.
  level_bits(format, bits, spare):
    when bits == 0 and spare and not has('exact_components'): within(0, most_bits)
    otherwise: stored_bits(format, bits)
  level_type(format, bits): stored_type(format) if bits > 0 else NONE
