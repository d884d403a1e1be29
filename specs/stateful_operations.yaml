# yaml-language-server: $schema=schema.json
# The ways to write and read texels that need more than the initial state, or more than one attachment.
# The fields are those of operations.yaml.
version: 1

definitions:
  renders_color(format): format.renderable and format.color and format != RGB9_E5
  # ES blends 32-bit floats only with an extension. No text says how snorm values are clamped on the way.
  can_blend(format): >-
    renders_color(format) and format.type != 'snorm' and (api == 'gl' or format.type != 'float' or format.bits < 32)
  blits_to(target, format): format.renderable and (api == 'gl' or not target.multisample)
  blits_mapped(target, format): format.renderable and not target.multisample
  # A filter may take sRGB texels as they are, or decoded.
  blits_filtered(target, format): >-
    blits_mapped(target, format) and renders_color(format) and format.filterable and not format.srgb
  draws_itself(target, format): renders_color(format) and not (target.cube or target.multisample or format.srgb)
  takes_coordinates(target): target.mipmaps and not target.cube
  # ES §16.1.2 has one transfer for each type of component.
  reads_own_transfer(target, format): >-
    reads_pixels(target, format) and (api == 'gl' or format in [RGBA8, SRGB8_ALPHA8, RGB10_A2, RGBA32F, RGBA32I, RGBA32UI])
  # Before GL 4.2, snorm values have two equations.
  converts(target, format): transfers(target, format) and format.color and format.type != 'snorm' and format != RGB9_E5
  swaps_bytes(target, format): transfers(target, format) and format.color
  has_block_rows(target, format): format.compressed and format.block_depth == 1
  gathers(target): target.texel_dimensions == 2 and not target.multisample

operations:
  # Fragments

  draw_plain:
    stateful: true
    method: plain_draw
    when: renders(format) and format.base != STENCIL_INDEX
    summary: A draw of one colour fills the attached image of the view, in the view's format, and no other.
    source: {gl: "GL 4.6 §9.2.8 and §8.18", gles: "ES 3.2 §9.2.8, OES_texture_view §8.16view"}
  draw_blended:
    stateful: true
    method: blended_draw
    when: can_blend(format)
    summary: Blending adds to the texels as the view's format reads them. An integer view is not blended.
    source: &blend {gl: "GL 4.6 §17.3.6 and §8.18", gles: "ES 3.2 §15.1.5, OES_texture_view §8.16view"}
  draw_blended_srgb:
    stateful: true
    method: blended_draw
    options: {switch_srgb: true}
    needs: srgb_write_control
    when: has_srgb_twin(format)
    summary: With FRAMEBUFFER_SRGB switched, blending decodes only if that is on and the view's format is sRGB.
    source: {gl: "GL 4.6 §17.3.6 and §17.3.7", gles: "ES 3.2 §15.1.5 and §15.1.6, EXT_sRGB_write_control"}
  draw_by_absent_alpha:
    stateful: true
    method: blended_draw
    options: {by_absent_alpha: true}
    when: can_blend(format) and format.alpha_bits == 0 and not format.integer
    summary: DST_ALPHA is one if the view's format has no alpha, whatever the original's has.
    source: *blend
  blend_negative:
    stateful: true
    method: negative_blend
    when: can_blend(format) and format.type == 'unorm'
    summary: Before it is blended, a fragment is clamped to the range of the view's format, not to that of the original's.
    source: *blend
  draw_dithered:
    stateful: true
    method: dithered_write
    when: renders_color(format) and format.required
    summary: Dithering moves a drawn value by at most one step of the view's format, and an integer not at all.
    source: &dither {gl: "GL 4.6 §17.3.8 and §8.18", gles: "ES 3.2 §15.1.7, OES_texture_view §8.16view"}
  clear_dithered:
    stateful: true
    method: dithered_write
    options: {command: clear}
    when: renders_color(format) and format.required
    summary: Dithering moves a cleared value by at most one step of the view's format, and an integer not at all.
    source: *dither
  draw_inverted:
    stateful: true
    method: inverting_draw
    # Before GL 4.2 it acts on sRGB too. No text says which bits an snorm value has there.
    when: renders_color(format) and format.type != 'snorm' and not format.srgb and format.view_class != ''
    summary: A logical operation acts on the bits of the view's format, and not at all if that is floating-point.
    source: {gl: "GL 4.6 §17.3.9 and §8.18"}
  draw_inverted_srgb:
    stateful: true
    method: inverting_draw
    options: {switch_srgb: true}
    needs: srgb_logic_op
    when: has_srgb_twin(format)
    summary: Under FRAMEBUFFER_SRGB, a logical operation acts unless the view's format is sRGB.
    source: {gl: "GL 4.6 §17.3.9 and §8.18"}
  draw_red:
    stateful: true
    method: masked_write
    when: renders_color(format)
    summary: A draw under a colour mask changes only those components of the view's format.
    source: &masks {gl: "GL 4.6 §17.4.2 and §8.18", gles: "ES 3.2 §15.2.2, OES_texture_view §8.16view"}
  draw_but_red:
    stateful: true
    method: masked_write
    options: {mask: others}
    when: renders_color(format)
    summary: A draw leaves alone the component of the view's format that is masked.
    source: *masks
  clear_first:
    stateful: true
    method: masked_write
    options: {command: clear}
    when: renders(format) and format != RGB9_E5
    summary: A clear under masks changes only red, or only depth and the low bits of the stencil.
    source: &masked_clear {gl: "GL 4.6 §17.4.2 and §17.4.3", gles: "ES 3.2 §15.2.2 and §15.2.3"}
  clear_others:
    stateful: true
    method: masked_write
    options: {command: clear, mask: others}
    when: renders(format) and format != RGB9_E5
    summary: A clear under masks changes all but red, or only the high bits of the stencil.
    source: *masked_clear
  clear_but_alpha:
    stateful: true
    method: masked_write
    options: {command: clear, mask: no_alpha}
    when: renders(format) and format != RGB9_E5
    summary: A clear under masks leaves alone alpha, if the view's format has it, and the stencil.
    source: *masked_clear
  clear_depth:
    stateful: true
    method: clear_one_buffer
    when: format.depth and format.stencil
    summary: ClearBuffer of the depth alone keeps the stencil of the same image.
    source: &one_buffer {gl: "GL 4.6 §17.4.3", gles: "ES 3.2 §15.2.3"}
  clear_stencil:
    stateful: true
    method: clear_one_buffer
    options: {buffer: stencil}
    when: format.depth and format.stencil
    summary: ClearBuffer of the stencil alone keeps the depth of the same image.
    source: *one_buffer
  clear_discarded:
    stateful: true
    method: discarded_write
    when: renders(format)
    summary: Under RASTERIZER_DISCARD, a clear changes nothing.
    source: {gl: "GL 4.6 §14.1", gles: "ES 3.2 §13.1"}
  clear_if_failed:
    stateful: true
    method: discarded_write
    options: {by: failed_condition}
    when: renders(format)
    summary: While the condition for rendering fails, a clear changes nothing.
    source: &condition {gl: "GL 4.6 §10.9"}
  draw_if_failed:
    stateful: true
    method: discarded_write
    options: {command: draw, by: failed_condition}
    when: renders_color(format)
    summary: While the condition for rendering fails, a draw changes nothing.
    source: *condition
  blit_if_failed:
    stateful: true
    method: discarded_write
    options: {command: blit, by: failed_condition}
    needs: conditional_blits
    when: blits_mapped(target, format)
    summary: While the condition for rendering fails, a blit changes nothing.
    source: {gl: "GL 4.6 §10.9"}
  draw_depth_tested:
    stateful: true
    method: tested_draw
    when: (renders_color(format) or format.depth) and not target.multisample
    summary: The depth test reads and writes the attached image of its own view, and decides for the colours.
    source: {gl: "GL 4.6 §17.3.4 and §9.2.8", gles: "ES 3.2 §15.1.3 and §9.2.8"}
  draw_depth_tested_larger:
    stateful: true
    method: tested_draw
    options: {other_size: larger}
    when: (renders_color(format) or format.depth) and not target.multisample
    summary: The depth test works in the area that a colour and a depth attachment of different sizes share.
    source: {gl: "GL 4.6 §17.3.4 and §9.2", gles: "ES 3.2 §15.1.3 and §9.2"}
  draw_stencil_tested:
    stateful: true
    method: tested_draw
    options: {test: stencil}
    when: (renders_color(format) or format.stencil) and not target.multisample
    summary: The stencil test reads and writes the attached image of its own view, and decides for the colours.
    source: {gl: "GL 4.6 §17.3.3 and §9.2.8", gles: "ES 3.2 §15.1.2 and §9.2.8"}
  draw_both_tested:
    stateful: true
    method: tested_draw
    options: {test: both}
    when: (renders_color(format) or format.depth and format.stencil) and not target.multisample
    summary: The stencil test comes first, and the depth test of the same image decides how the stencil changes.
    source: {gl: "GL 4.6 §17.3.3 and §17.3.4", gles: "ES 3.2 §15.1.2 and §15.1.3"}
  clear_depth_and_test:
    stateful: true
    method: tested_draw
    options: {cleared: depth}
    when: format.depth and not target.multisample
    summary: The depth test sees a clear that came just before it.
    source: &cleared {gl: "GL 4.6 §17.4.3, §17.3.3 and §17.3.4", gles: "ES 3.2 §15.2.3, §15.1.2 and §15.1.3"}
  clear_depth_test_stencil:
    stateful: true
    method: tested_draw
    options: {test: stencil, cleared: depth}
    when: format.depth and format.stencil and not target.multisample
    summary: A clear of the depth outlasts a draw that tests the stencil of the same image.
    source: *cleared
  clear_stencil_test_depth:
    stateful: true
    method: tested_draw
    options: {cleared: stencil}
    when: format.depth and format.stencil and not target.multisample
    summary: A clear of the stencil outlasts a draw that tests the depth of the same image.
    source: *cleared
  clear_color_test_depth:
    stateful: true
    method: tested_draw
    options: {cleared: color}
    when: (renders_color(format) or format.depth) and not target.multisample
    summary: A clear of the colours shows where the draw after it fails the depth test.
    source: *cleared
  draw_samples:
    stateful: true
    method: write_each_sample
    when: target.multisample and renders(format)
    summary: A draw under a sample mask writes those samples of the view, and no others.
    source: {gl: "GL 4.6 §14.9.3 and §8.18", gles: "ES 3.2 §13.8.3, OES_texture_view §8.16view"}
  image_store_samples:
    stateful: true
    method: write_each_sample
    options: {command: image_store}
    needs: compute
    when: target.multisample and is_image(target, format)
    summary: imageStore writes the sample of the view that it names, and no other.
    source: {gl: "GL 4.6 §8.26 and §8.18"}
  draw_after_barrier:
    stateful: true
    method: draw_from_itself
    needs: texture_barrier
    when: draws_itself(target, format)
    summary: After TextureBarrier, a shader reads what has been drawn to the image that is still attached.
    source: {gl: "GL 4.6 §9.3.1, ARB_texture_barrier"}
  draw_from_level:
    stateful: true
    method: draw_from_itself
    options: {source: other_level}
    when: draws_itself(target, format) and target.mipmaps
    summary: A level outside the base and maximum levels can be drawn to while the view is sampled.
    source: {gl: "GL 4.6 §9.3.1", gles: "ES 3.2 §9.3.1"}
  draw_from_sibling:
    stateful: true
    method: draw_from_itself
    options: {source: sibling}
    needs: views
    when: draws_itself(target, format) and target.mipmaps
    summary: An image can be drawn to while a view of other levels or layers of its store is sampled.
    source: {gl: "GL 4.6 §9.3.1 and §8.18", gles: "ES 3.2 §9.3.1, OES_texture_view §8.16view"}

  # Several attachments

  draw_first_of_two:
    stateful: true
    method: beside_another
    options: {place: 0}
    when: renders_color(format)
    summary: Each of two draw buffers gets its own output, in its own image and format.
    source: &buffers {gl: "GL 4.6 §17.4.1 and §9.2.8", gles: "ES 3.2 §15.2.1 and §9.2.8"}
  draw_second_of_two:
    stateful: true
    method: beside_another
    when: renders_color(format)
    summary: The second draw buffer has its own level, layer and format.
    source: *buffers
  draw_before_other_format:
    stateful: true
    method: beside_another
    options: {place: 0, other_format: true}
    when: renders_color(format) and not target.multisample
    summary: The first draw buffer is converted and encoded by its own format, not by the next one's.
    source: &mixed {gl: "GL 4.6 §17.4.1 and §17.3.7", gles: "ES 3.2 §15.2.1 and §15.1.6"}
  blend_behind_other_format:
    stateful: true
    method: beside_another
    options: {command: blend, other_format: true}
    when: can_blend(format) and not target.multisample
    summary: The second draw buffer is blended and encoded by its own format, not by the first one's.
    source: *mixed
  draw_behind_gap:
    stateful: true
    method: behind_a_gap
    options: {place: 3}
    when: renders_color(format)
    summary: A draw buffer can be cleared and drawn to though those before it are NONE.
    source: *buffers
  draw_beside_larger:
    stateful: true
    method: beside_another
    options: {other_size: larger}
    when: renders_color(format)
    summary: Beside a larger attachment, a draw fills the view's image.
    source: &sizes {gl: "GL 4.6 §9.2 and §17.4.1", gles: "ES 3.2 §9.2 and §15.2.1"}
  clear_beside_smaller:
    stateful: true
    method: beside_another
    options: {command: clear, place: 0, other_size: smaller}
    when: renders_color(format)
    summary: Beside a smaller attachment, a clear fills the area that the two share.
    source: *sizes
  blend_both:
    stateful: true
    method: beside_another
    options: {command: blend}
    when: can_blend(format)
    summary: One blend state holds for all draw buffers.
    source: &blend_buffers {gl: "GL 4.6 §17.3.6 and §17.4.1", gles: "ES 3.2 §15.1.5 and §15.2.1"}
  blend_second:
    stateful: true
    method: beside_another
    options: {command: blend_one}
    needs: indexed_draw_state
    when: can_blend(format)
    summary: Blending can be off for one draw buffer and on for the next.
    source: *blend_buffers
  blend_first:
    stateful: true
    method: beside_another
    options: {command: blend_one, place: 0}
    needs: indexed_draw_state
    when: can_blend(format)
    summary: Blending can be turned on for one draw buffer, and stay off for the next.
    source: *blend_buffers
  mask_first:
    stateful: true
    method: beside_another
    options: {command: mask_one}
    needs: indexed_draw_state
    when: renders_color(format)
    summary: The colour mask of one draw buffer does not hold for the next.
    source: &mask_buffers {gl: "GL 4.6 §17.4.2 and §17.4.1", gles: "ES 3.2 §15.2.2 and §15.2.1"}
  mask_second:
    stateful: true
    method: beside_another
    options: {command: mask_one, place: 0}
    needs: indexed_draw_state
    when: renders_color(format)
    summary: The colour mask of the second draw buffer holds for that alone, until one is set for all.
    source: *mask_buffers
  clear_second_of_two:
    stateful: true
    method: beside_another
    options: {command: clear}
    when: renders_color(format)
    summary: ClearBuffer fills the draw buffer that it names, and no other.
    source: {gl: "GL 4.6 §17.4.3 and §17.4.1", gles: "ES 3.2 §15.2.3 and §15.2.1"}
  blit_to_two:
    stateful: true
    method: beside_another
    options: {command: blit}
    when: renders_color(format) and not target.multisample
    summary: A blit writes to every draw buffer.
    source: {gl: "GL 4.6 §18.3.1 and §17.4.1", gles: "ES 3.2 §16.2.1 and §15.2.1"}
  blit_from_second:
    stateful: true
    method: read_second_attachment
    when: renders_color(format) and not target.multisample
    summary: A blit reads the attachment that ReadBuffer names.
    source: {gl: "GL 4.6 §18.3.1 and §18.2", gles: "ES 3.2 §16.2.1 and §16.1"}
  draw_beside_more_layers:
    stateful: true
    method: unequal_layers
    needs: layered_attachment
    when: target.array and not target.multisample and (renders_color(format) or format.depth)
    summary: Layered attachments may have different numbers of layers, and a draw reaches those that all have.
    source: &layers {gl: "GL 4.6 §9.2 and §9.8", gles: "ES 3.2 §9.2 and §9.8"}
  draw_beside_fewer_layers:
    stateful: true
    method: unequal_layers
    options: {other_layers: fewer}
    needs: layered_attachment
    when: target.array and not (target.multisample or target.cube) and (renders_color(format) or format.depth)
    summary: Beside an attachment with fewer layers, a draw reaches those that both have.
    source: *layers

  # Blits and copies

  resolve_to:
    stateful: true
    method: resolve_to
    when: blits_to(target, format) and can_hold(TEXTURE_2D_MULTISAMPLE, format)
    summary: A blit from a multisample image writes the view's attached image, sample by sample if that has samples.
    source: &blit {gl: "GL 4.6 §18.3.1 and §8.18", gles: "ES 3.2 §16.2.1, OES_texture_view §8.16view"}
  blit_to_flipped:
    stateful: true
    method: mapped_blit_to
    when: blits_mapped(target, format)
    summary: A blit to the view is flipped on each axis on which its two rectangles run in different directions.
    source: *blit
  blit_to_enlarged:
    stateful: true
    method: mapped_blit_to
    options: {mapping: enlarged}
    when: blits_mapped(target, format)
    summary: A blit to a larger rectangle of the view takes the nearest texel for each.
    source: *blit
  blit_to_halved:
    stateful: true
    method: mapped_blit_to
    options: {mapping: halved}
    when: blits_filtered(target, format)
    summary: A linear blit to a rectangle of half the size gives the view the mean of four texels.
    source: *blit
  blit_to_clipped:
    stateful: true
    method: mapped_blit_to
    options: {mapping: clipped}
    when: blits_mapped(target, format)
    summary: A blit that reaches past the edge of the view's image writes the part inside it, unmoved.
    source: *blit
  blit_to_scissored:
    stateful: true
    method: mapped_blit_to
    options: {mapping: scissored}
    when: blits_mapped(target, format)
    summary: A scissored blit writes only its box of the view's image.
    source: *blit
  blit_from_flipped:
    stateful: true
    method: mapped_blit_from
    when: blits_mapped(target, format)
    summary: A flipped blit reads the attached image of the view, within that image's own size.
    source: *blit
  blit_from_enlarged:
    stateful: true
    method: mapped_blit_from
    options: {mapping: enlarged}
    when: blits_mapped(target, format)
    summary: A blit to a larger rectangle takes the nearest texel of the view for each.
    source: *blit
  blit_from_reduced:
    stateful: true
    method: mapped_blit_from
    options: {mapping: reduced}
    when: blits_mapped(target, format)
    summary: A blit to a smaller rectangle takes the nearest texel of the attached level, and of no other.
    source: *blit
  blit_from_halved:
    stateful: true
    method: mapped_blit_from
    options: {mapping: halved}
    when: blits_filtered(target, format)
    summary: A linear blit to a rectangle of half the size takes the mean of four texels, in the view's format.
    source: *blit
  blit_within:
    stateful: true
    method: copy_within
    options: {command: blit}
    when: blits_mapped(target, format)
    summary: A blit can go from one image of a view to another.
    source: *blit
  copy_within:
    stateful: true
    method: copy_within
    options: {command: copy_pixels}
    when: copies_pixels(target, format)
    summary: CopyTexSubImage can go from one image of a view to another.
    source: {gl: "GL 4.6 §8.6 and §9.3", gles: "ES 3.2 §8.6 and §9.3"}
  copy_image_within:
    stateful: true
    method: copy_within
    needs: copy_image
    when: not format.compressed
    summary: CopyImageSubData can go between two places of one view that do not overlap.
    source: {gl: "GL 4.6 §18.3.2 and §8.18", gles: "ES 3.2 §16.2.2, OES_texture_view §8.16view"}
  mipmap_as_it_is:
    stateful: true
    method: mipmap_as_it_is
    # GL has no error for a compressed format, and every driver must be able to encode RGTC.
    when: makes_mipmaps(target, format) or api == 'gl' and target.mipmaps and format.family == 'rgtc'
    summary: GenerateMipmap keeps the base level, gives the others its colour if it has just one, and adds no level.
    source: {gl: "GL 4.6 §8.14.4 and §8.18", gles: "ES 3.2 §8.14.4, OES_texture_view §8.16view"}

  # Pixel storage

  upload_aligned:
    stateful: true
    method: stored_upload
    options: {modes: aligned, from_buffer: true}
    when: transfers(target, format)
    summary: An upload starts each row at the alignment, and its buffer needs no padding after the last.
    source: &unpack {gl: "GL 4.6 §8.4.4.1 and §8.5", gles: "ES 3.2 §8.4.2.1 and §8.5"}
  upload_padded:
    stateful: true
    method: stored_upload
    when: transfers(target, format)
    summary: An upload goes by the row length, the image height and the skips, in texels of the view's format.
    source: *unpack
  upload_padded_buffer:
    stateful: true
    method: stored_upload
    options: {from_buffer: true}
    when: transfers(target, format)
    summary: An upload from a buffer goes by the row length, the image height and the skips.
    source: *unpack
  upload_overlapping:
    stateful: true
    method: stored_upload
    options: {modes: overlapping, from_buffer: true}
    when: transfers(target, format)
    summary: The rows of an upload overlap if the row length is less than its width.
    source: *unpack
  upload_swapped:
    stateful: true
    method: stored_upload
    options: {modes: swapped}
    when: swaps_bytes(target, format)
    summary: UNPACK_SWAP_BYTES turns round each element of the view's transfer, not of the original's.
    source: {gl: "GL 4.6 §8.4.4.1 and §8.5"}
  upload_blocks_padded:
    stateful: true
    method: stored_upload
    needs: block_storage_modes
    when: has_block_rows(target, format)
    summary: With the block's size set, a compressed upload goes by the row length, the image height and the skips.
    source: {gl: "GL 4.6 §8.7"}
  upload_converted:
    stateful: true
    method: converted_upload
    when: converts(target, format)
    summary: An upload in another type is converted to the view's format, not to the original's.
    source: {gl: "GL 4.6 §8.5 and §8.18"}
  clear_image_converted:
    stateful: true
    method: converted_upload
    options: {command: clear}
    needs: clear_texture
    when: converts(target, format)
    summary: The data of ClearTexSubImage is converted to the view's format, not to the original's.
    source: {gl: "GL 4.6 §8.21 and §8.18"}
  read_pixels_padded:
    stateful: true
    method: stored_read
    when: reads_own_transfer(target, format)
    summary: ReadPixels goes by the row length and the skips, and leaves alone the bytes between the rows.
    source: &pack {gl: "GL 4.6 §18.2", gles: "ES 3.2 §16.1"}
  read_pixels_buffer:
    stateful: true
    method: stored_read
    options: {modes: aligned, to_buffer: true}
    when: reads_own_transfer(target, format)
    summary: ReadPixels into a buffer reads the view's attached image, and needs no padding after the last row.
    source: *pack
  read_pixels_converted:
    stateful: true
    method: converted_read
    when: converts(target, format) and renders(format)
    summary: ReadPixels in another type converts from the view's format, not from the original's.
    source: {gl: "GL 4.6 §18.2 and §8.18"}
  read_pixels_depth:
    stateful: true
    method: one_aspect_read
    when: format.depth and not target.multisample
    summary: ReadPixels gives the depth alone, as floats, of the view's attached image.
    source: {gl: "GL 4.6 §18.2 and §8.18"}
  read_pixels_stencil:
    stateful: true
    method: one_aspect_read
    options: {buffer: stencil}
    when: format.stencil and not target.multisample
    summary: ReadPixels gives the stencil alone, as bytes, of the view's attached image.
    source: {gl: "GL 4.6 §18.2 and §8.18"}
  download_padded:
    stateful: true
    method: stored_read
    options: {command: download}
    when: transfers(target, format)
    summary: GetTexImage goes by the row length, the image height and the skips, and leaves alone the bytes between.
    source: &download {gl: "GL 4.6 §8.11.4 and §8.18"}
  download_swapped:
    stateful: true
    method: stored_read
    options: {command: download, modes: swapped}
    when: swaps_bytes(target, format)
    summary: PACK_SWAP_BYTES turns round each element of the view's transfer, not of the original's.
    source: *download
  download_buffer:
    stateful: true
    method: stored_read
    options: {command: download, to_buffer: true}
    when: transfers(target, format)
    summary: GetTexImage into a buffer gives the view's own level and layers.
    source: *download
  download_blocks_padded:
    stateful: true
    method: stored_read
    options: {command: download}
    needs: block_storage_modes
    when: has_block_rows(target, format)
    summary: With the block's size set, GetCompressedTexImage goes by the row length, the image height and the skips.
    source: *download
  download_converted:
    stateful: true
    method: converted_read
    options: {command: download}
    when: converts(target, format)
    summary: GetTexImage in another type converts from the view's format, not from the original's.
    source: *download
  download_depth:
    stateful: true
    method: one_aspect_read
    options: {command: download}
    when: format.depth and not target.multisample
    summary: GetTexImage gives the depth alone, as floats, of the view's own level and layers.
    source: *download
  download_stencil:
    stateful: true
    method: one_aspect_read
    options: {command: download, buffer: stencil}
    needs: stencil_textures
    when: format.stencil and not target.multisample
    summary: GetTexImage gives the stencil alone, as bytes, of the view's own level and layers.
    source: *download

  # Sampling

  gather:
    stateful: true
    method: gather
    needs: gather
    when: gathers(target)
    summary: textureGather gives the first component of four texels of the view's base level, in the view's format.
    source: &lookup {gl: "GL 4.6 §8.14.2 and §8.18", gles: "ES 3.2 §8.14.2, OES_texture_view §8.16view"}
  gather_last:
    stateful: true
    method: gather
    options: {last_component: true}
    needs: gather
    when: gathers(target) and format.color and not format.compressed and format.green_bits > 0
    summary: textureGather gives the component that it names, as the view's format has it.
    source: *lookup
  compare:
    stateful: true
    method: compare_depth
    when: format.depth and not target.multisample
    summary: A shadow sampler compares with the view's own depth, by the function that the view has at the time.
    source: {gl: "GL 4.6 §8.23.1 and §8.18", gles: "ES 3.2 §8.20, OES_texture_view §8.16view"}
  sample_gradient:
    stateful: true
    method: sample_by_gradient
    when: takes_coordinates(target)
    summary: The level of detail follows from the gradient and the size of the view's base level, not the original's.
    source: {gl: "GL 4.6 §8.14.1 and §8.18", gles: "ES 3.2 §8.14.1, OES_texture_view §8.16view"}
  sample_wrapped:
    stateful: true
    method: wrap
    when: takes_coordinates(target) and not format.compressed
    summary: Each coordinate wraps at the view's own size, by the mode that it has at the time.
    source: *lookup
  sample_mirrored:
    stateful: true
    method: mirror
    when: takes_coordinates(target)
    summary: MIRRORED_REPEAT leaves the image as it is, and turns round every other repeat on both sides of it.
    source: *lookup
  sample_mirrored_once:
    stateful: true
    method: mirror
    options: {once: true}
    needs: mirror_clamp
    when: takes_coordinates(target)
    summary: MIRROR_CLAMP_TO_EDGE turns round the repeat below zero, and clamps all others.
    source: {gl: "GL 4.6 §8.14.2 and §8.18"}
  sample_border:
    stateful: true
    method: border
    needs: border_color
    when: takes_coordinates(target) and not format.compressed and format.base != STENCIL_INDEX
    summary: The border has the colour that was set last, with the components and the type of the view's format.
    source: *lookup
  sample_border_blocks:
    stateful: true
    method: border
    needs: border_color
    when: takes_coordinates(target) and format.compressed
    summary: The border of a compressed view has the components of the view's base format.
    source: *lookup
  sample_border_swizzled:
    stateful: true
    method: border
    options: {swizzled: true}
    needs: border_color
    when: takes_coordinates(target) and format.color
    summary: The view's swizzle acts on the border colour once, as on a texel.
    source: {gl: "GL 4.6 §8.14.2 and §15.2.1", gles: "ES 3.2 §8.14.2 and §14.2.1"}
  sample_border_sampler:
    stateful: true
    method: border
    options: {of_sampler: true}
    needs: border_color
    when: takes_coordinates(target) and format.base != STENCIL_INDEX
    summary: A sampler object's border colour gets the components and the type of the view's format.
    source: {gl: "GL 4.6 §8.14.2 and §8.2", gles: "ES 3.2 §8.14.2 and §8.2"}
  sample_with_sampler:
    stateful: true
    method: sample_with_sampler
    when: not target.multisample
    summary: While a sampler object is bound, its state stands for the view's, for completeness too.
    source: {gl: "GL 4.6 §8.2 and §8.17", gles: "ES 3.2 §8.2 and §8.17"}

  # Invalidation

  invalidate_level:
    stateful: true
    method: invalidate
    options: {command: level}
    needs: invalidation
    summary: InvalidateTexImage keeps every texel outside the view's layers of that level.
    source: &invalidate_texture {gl: "GL 4.6 §8.20 and §8.18"}
  invalidate_box:
    stateful: true
    method: invalidate
    options: {command: box}
    needs: invalidation
    when: not format.compressed
    summary: InvalidateTexSubImage keeps every texel outside the box that it names in the view.
    source: *invalidate_texture
  invalidate_attachment:
    stateful: true
    method: invalidate
    needs: invalidation
    when: renders(format)
    summary: InvalidateFramebuffer keeps every image but the one that is attached.
    source: &invalidate {gl: "GL 4.6 §17.4.4", gles: "ES 3.2 §15.2.4"}
  invalidate_attachment_box:
    stateful: true
    method: invalidate
    options: {command: attachment_box}
    needs: invalidation
    when: renders(format)
    summary: InvalidateSubFramebuffer keeps every texel outside its rectangle.
    source: *invalidate
  invalidate_named:
    stateful: true
    method: invalidate
    options: {command: attachment_by_name}
    needs: invalidation_by_name
    when: renders(format)
    summary: InvalidateNamedFramebufferData keeps every image but the one that is attached.
    source: {gl: "GL 4.6 §17.4.4"}
  invalidate_read:
    stateful: true
    method: invalidate
    options: {command: read_attachment}
    needs: invalidation
    when: renders(format)
    summary: To invalidate the read framebuffer keeps the images of the draw framebuffer.
    source: *invalidate
  invalidate_stencil:
    stateful: true
    method: invalidate
    options: {command: stencil}
    needs: invalidation
    when: format.depth and format.stencil
    summary: To invalidate the stencil of an image keeps its depth.
    source: *invalidate
  invalidate_depth:
    stateful: true
    method: invalidate
    options: {command: depth}
    needs: invalidation
    when: format.depth and format.stencil
    summary: To invalidate the depth of an image keeps its stencil.
    source: *invalidate
