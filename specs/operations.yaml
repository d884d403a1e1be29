# yaml-language-server: $schema=schema.json
# The ways to write and read texels. `method` and `options` name a function of the harness and its
# arguments; `when` says which targets and formats of a view the specification lets it work on.
version: 1

definitions:
  transfers(target, format): not format.compressed and not target.multisample
  renders(format): format.renderable
  has_srgb_twin(format): format.renderable and format in [RGB8, SRGB8, RGBA8, SRGB8_ALPHA8]
  # ES §8.6 copies only colours, and neither the snorm nor the 16-bit normalized ones. Its tables lack BGRA.
  copies_pixels(target, format): >-
    format.renderable and not target.multisample
    and (api == 'gl' or format.color and format.type != 'snorm' and format not in [RGB9_E5, BGRA8_EXT]
                        and not (format.type == 'unorm' and format.bits == 16))
  # ES §16.1.2 reads only colours; the extensions for snorm and 16 bits add transfers for RGBA alone.
  reads_pixels(target, format): >-
    format.renderable and not target.multisample
    and (api == 'gl' or format.color and format != RGB9_E5
                        and (format.base == RGBA or format.type != 'snorm' and (format.type != 'unorm' or format.bits <= 8)))
  is_image(target, format): format.image and (api == 'gl' or not target.multisample)
  # Outside a view class, the driver chooses how many bits a filter's result keeps.
  # ES §8.14.4 goes by its own table, to which the extensions that render RGB16F and SRGB8 add nothing.
  makes_mipmaps(target, format): >-
    target.mipmaps and format.renderable and format.filterable and format.view_class != ''
    and (api == 'gl' or format not in [RGB16F, SRGB8, RGB9_E5])

operations:
  # Writes

  upload:
    method: upload
    when: transfers(target, format)
    summary: TexSubImage writes the texels that it names in the view, in the view's format, and no others.
    source: &upload {gl: "GL 4.6 §8.6 and §8.18", gles: "ES 3.2 §8.6, OES_texture_view §8.16view"}
  upload_buffer:
    method: upload
    options: {from_buffer: true}
    when: transfers(target, format)
    summary: TexSubImage from a buffer writes the texels that it names in the view, and no others.
    source: *upload
  upload_named:
    method: upload
    options: {by_name: true}
    needs: direct_state_access
    when: transfers(target, format)
    summary: TextureSubImage writes the texels that it names in the view, and no others.
    source: {gl: "GL 4.6 §8.6 and §8.18, ARB_direct_state_access"}
  upload_blocks:
    method: upload
    when: format.compressed
    summary: CompressedTexSubImage writes the blocks that it names in the view, and no others.
    source: &blocks {gl: "GL 4.6 §8.7 and §8.18", gles: "ES 3.2 §8.7, OES_texture_view §8.16view"}
  upload_blocks_buffer:
    method: upload
    options: {from_buffer: true}
    when: format.compressed
    summary: CompressedTexSubImage from a buffer writes the blocks that it names in the view, and no others.
    source: *blocks
  upload_blocks_named:
    method: upload
    options: {by_name: true}
    needs: direct_state_access
    when: format.compressed
    summary: CompressedTextureSubImage writes the blocks that it names in the view, and no others.
    source: {gl: "GL 4.6 §8.7 and §8.18, ARB_direct_state_access"}

  copy_to:
    method: copy_from_framebuffer
    when: copies_pixels(target, format)
    summary: CopyTexSubImage writes the texels that it names in the view, in the view's format, and no others.
    source: *upload
  copy_to_named:
    method: copy_from_framebuffer
    options: {by_name: true}
    needs: direct_state_access
    when: copies_pixels(target, format)
    summary: CopyTextureSubImage writes the texels that it names in the view, and no others.
    source: {gl: "GL 4.6 §8.6 and §8.18, ARB_direct_state_access"}
  copy_image_to:
    method: copy_image_to
    needs: copy_image
    summary: CopyImageSubData writes the bits to the texels that it names in the view, and no others.
    source: &copy_image {gl: "GL 4.6 §18.3.2 and §8.18", gles: "ES 3.2 §16.2.2, OES_texture_view §8.16view"}

  clear_image:
    method: clear_texture
    needs: clear_texture
    when: not format.compressed
    summary: ClearTexImage fills the view's layers of a level, in the view's format, and no others.
    source: &clear_texture {gl: "GL 4.6 §8.21 and §8.18", gles: "EXT_clear_texture, OES_texture_view §8.16view"}
  clear_image_null:
    method: clear_texture
    options: {no_data: true}
    needs: clear_texture
    when: not format.compressed
    summary: ClearTexImage without data fills the view's layers of a level with zeros, and no others.
    source: *clear_texture
  clear_sub_image:
    method: clear_texture
    options: {part: true}
    needs: clear_texture
    when: not format.compressed
    summary: ClearTexSubImage fills the texels that it names in the view, and no others.
    source: *clear_texture

  clear:
    method: clear_framebuffer
    when: renders(format)
    summary: A clear fills the attached image of the view, in the view's format, and no other.
    source: &clear {gl: "GL 4.6 §17.4.3 and §8.18", gles: "ES 3.2 §15.2.3, OES_texture_view §8.16view"}
  clear_zero:
    method: clear_framebuffer
    options: {value: zero}
    when: renders(format)
    summary: A clear to zero fills the attached image of the view, and no other.
    source: *clear
  clear_one:
    method: clear_framebuffer
    options: {value: one}
    when: renders(format)
    summary: A clear to one fills the attached image of the view, in the view's format, and no other.
    source: *clear
  clear_color:
    method: clear_framebuffer
    options: {with_clear_color: true}
    when: renders(format) and format.color and not format.integer
    summary: Clear fills the attached image of the view with the clear colour, and no other.
    source: *clear
  clear_scissored:
    method: clear_framebuffer
    options: {scissored: true}
    when: renders(format)
    summary: A scissored clear fills its box in the attached image of the view, and nothing else.
    source: *clear
  clear_layered:
    method: clear_framebuffer
    options: {layered: true}
    needs: layered_attachment
    when: renders(format)
    summary: A clear of a layered attachment fills all the view's layers, and no others.
    source: &layered {gl: "GL 4.6 §9.8 and §8.18", gles: "ES 3.2 §9.8, OES_texture_view §8.16view"}
  clear_layered_scissored:
    method: clear_framebuffer
    options: {layered: true, scissored: true}
    needs: layered_attachment
    when: renders(format)
    summary: A scissored clear of a layered attachment fills its box in all the view's layers, and nothing else.
    source: *layered
  clear_named:
    method: clear_framebuffer
    options: {by_name: true}
    needs: direct_state_access
    when: renders(format)
    summary: ClearNamedFramebuffer fills the image of the view that was attached by name, and no other.
    source: {gl: "GL 4.6 §17.4.3 and §8.18, ARB_direct_state_access"}
  clear_two_attachments:
    method: clear_framebuffer
    options: {separately: true}
    when: format.depth and format.stencil
    summary: Depth and stencil that were attached in two calls are cleared in the same image of the view.
    source: *clear
  clear_srgb:
    method: clear_framebuffer
    options: {switch_srgb: true}
    needs: srgb_write_control
    when: has_srgb_twin(format)
    summary: With FRAMEBUFFER_SRGB switched, a clear is encoded only if that is on and the view's format is sRGB.
    source: &srgb {gl: "GL 4.6 §17.3.7 and §8.18", gles: "ES 3.2 §15.1.6, EXT_sRGB_write_control"}

  draw:
    method: draw
    when: renders(format) and format.base != STENCIL_INDEX
    summary: A draw writes to the attached image of the view, in the view's format, and to no other.
    source: {gl: "GL 4.6 §9.2.8 and §8.18", gles: "ES 3.2 §9.2.8, OES_texture_view §8.16view"}
  draw_layered:
    method: draw
    options: {layered: true}
    needs: layered_attachment
    when: renders(format) and format.base != STENCIL_INDEX
    summary: gl_Layer counts from the view's first layer.
    source: *layered
  draw_srgb:
    method: draw
    options: {switch_srgb: true}
    needs: srgb_write_control
    when: has_srgb_twin(format)
    summary: With FRAMEBUFFER_SRGB switched, a draw is encoded only if that is on and the view's format is sRGB.
    source: *srgb

  blit_to:
    method: blit_to
    when: renders(format) and (api == 'gl' or not target.multisample)
    summary: A blit writes to the attached image of the view, in the view's format, and to no other.
    source: &blit {gl: "GL 4.6 §18.3.1 and §8.18", gles: "ES 3.2 §16.2.1, OES_texture_view §8.16view"}
  blit_to_named:
    method: blit_to
    options: {by_name: true}
    needs: direct_state_access
    when: renders(format)
    summary: BlitNamedFramebuffer writes to the attached image of the view, and to no other.
    source: {gl: "GL 4.6 §18.3.1 and §8.18, ARB_direct_state_access"}
  blit_to_srgb:
    method: blit_to
    options: {switch_srgb: true}
    needs: srgb_write_control
    when: has_srgb_twin(format) and (api == 'gl' or not target.multisample)
    summary: With FRAMEBUFFER_SRGB switched, a blit is encoded by the view's format, not the original's.
    source: *blit

  image_store:
    method: image_store
    needs: compute
    when: is_image(target, format)
    summary: imageStore writes to the view's own level and layers, and past its last layer to nothing.
    source: &images {gl: "GL 4.6 §8.26 and §8.18", gles: "ES 3.2 §8.23, OES_texture_view §8.16view"}
  image_store_layer:
    method: image_store
    options: {one_layer: true}
    needs: compute
    when: is_image(target, format)
    summary: imageStore to one bound layer writes to that layer of the view, and past its last to nothing.
    source: *images
  image_store_fragment:
    method: image_store
    options: {stage: fragment}
    needs: images
    when: is_image(target, format)
    summary: imageStore in a fragment shader writes to the view's own level and layers, and to no others.
    source: *images

  mipmap:
    method: generate_mipmap
    options: {checkerboards: true}
    when: makes_mipmaps(target, format)
    summary: GenerateMipmap filters the view's own layers, in its format, into its own levels and no others.
    source: &mipmap {gl: "GL 4.6 §8.14.4 and §8.18", gles: "ES 3.2 §8.14.4, OES_texture_view §8.16view"}
  mipmap_named:
    method: generate_mipmap
    options: {checkerboards: true, by_name: true}
    needs: direct_state_access
    when: makes_mipmaps(target, format)
    summary: GenerateTextureMipmap filters the view's own layers, in its format, into its own levels and no others.
    source: {gl: "GL 4.6 §8.14.4 and §8.18, ARB_direct_state_access"}
  mipmap_plain:
    method: generate_mipmap
    when: makes_mipmaps(target, format)
    summary: GenerateMipmap of layers that have one colour each gives that colour, in the view's levels and no others.
    source: *mipmap

  # Reads

  fetch:
    method: fetch
    when: not target.cube
    summary: texelFetch reads the view's own levels and layers, in the view's format.
    source: &fetch {gl: "GL 4.6 §11.1.3.2 and §8.18", gles: "ES 3.2 §11.1.3.2, OES_texture_view §8.16view"}
  fetch_compute:
    method: fetch
    options: {stage: compute}
    needs: compute
    when: not target.cube
    summary: texelFetch in a compute shader reads the view's own levels and layers, in the view's format.
    source: *fetch
  fetch_stencil:
    method: fetch
    options: {stencil: true}
    needs: stencil_sampling
    when: format.depth and format.stencil
    summary: A view whose DEPTH_STENCIL_TEXTURE_MODE is STENCIL_INDEX gives the stencil of its own images.
    source: {gl: "GL 4.6 §8.23.1 and §8.18", gles: "ES 3.2 §8.20, OES_texture_view §8.16view"}
  sample:
    method: sample
    when: not target.multisample
    summary: Sampling reads the view's own levels, layers and faces, in the view's format.
    source: &sample {gl: "GL 4.6 §8.13, §8.14 and §8.18", gles: "ES 3.2 §8.13 and §8.14, OES_texture_view §8.16view"}
  sample_linear:
    method: sample
    options: {linear: true}
    when: not target.multisample and format.filterable
    summary: A linear filter at the centre of a texel gives that texel of the view.
    source: *sample
  sample_between_levels:
    method: sample
    options: {at: between_levels}
    when: target.mipmaps and format.filterable
    summary: A level of detail halfway between two of the view's levels gives their mean; past its last, that level.
    source: *sample
  sample_outside:
    method: sample
    options: {at: outside}
    when: target.mipmaps
    summary: The level of detail and the layer are clamped to the view, not to the original.
    source: *sample
  sample_undecoded:
    method: sample
    options: {skip_decode: true}
    needs: srgb_decode_control
    when: not target.multisample and format.srgb
    summary: SKIP_DECODE_EXT on an sRGB view gives its encoded values.
    source: {gl: "EXT_texture_sRGB_decode, GL 4.6 §8.18", gles: "EXT_texture_sRGB_decode, OES_texture_view §8.16view"}
  texture_size:
    method: texture_size
    summary: textureSize gives the size and the layers of the view's own level.
    source: {gl: "GL 4.6 §11.1.3.4 and §8.18", gles: "ES 3.2 §11.1.3.4, OES_texture_view §8.16view"}
  query_levels:
    method: query_levels
    needs: query_levels
    when: target.mipmaps
    summary: textureQueryLevels counts the view's own levels.
    source: {gl: "GL 4.6 §11.1.3.4 and §8.18"}

  image_load:
    method: image_load
    needs: compute
    when: is_image(target, format)
    summary: imageLoad reads the view's own level and layers, and past its last layer zero.
    source: *images
  image_load_layer:
    method: image_load
    options: {one_layer: true}
    needs: compute
    when: is_image(target, format)
    summary: imageLoad from one bound layer reads that layer of the view, and past its last zero.
    source: *images
  image_load_fragment:
    method: image_load
    options: {stage: fragment}
    needs: images
    when: is_image(target, format)
    summary: imageLoad in a fragment shader reads the view's own level and layers.
    source: *images
  image_size:
    method: image_size
    needs: image_size
    when: is_image(target, format)
    summary: imageSize gives the size and the layers of the view's own level.
    source: *images

  download:
    method: download
    when: transfers(target, format)
    summary: GetTexImage gives the view's own level and layers, in the view's format, and no more.
    source: &download {gl: "GL 4.6 §8.11.4 and §8.18"}
  download_named:
    method: download
    options: {by_name: true}
    needs: direct_state_access
    when: transfers(target, format)
    summary: GetTextureImage gives the view's own level and layers, and no more.
    source: *download
  download_part:
    method: download
    options: {by_name: true, part: true}
    needs: sub_image_query
    when: transfers(target, format)
    summary: GetTextureSubImage gives the texels that it names in the view.
    source: *download
  download_blocks:
    method: download
    when: format.compressed
    summary: GetCompressedTexImage gives the view's own level and layers, and no more.
    source: *download
  download_blocks_named:
    method: download
    options: {by_name: true}
    needs: direct_state_access
    when: format.compressed
    summary: GetCompressedTextureImage gives the view's own level and layers, and no more.
    source: *download
  download_blocks_part:
    method: download
    options: {by_name: true, part: true}
    needs: sub_image_query
    when: format.compressed
    summary: GetCompressedTextureSubImage gives the blocks that it names in the view.
    source: *download

  read_pixels:
    method: read_pixels
    when: reads_pixels(target, format)
    summary: ReadPixels reads the attached image of the view, in the view's format.
    source: {gl: "GL 4.6 §18.2 and §8.18", gles: "ES 3.2 §16.1, OES_texture_view §8.16view"}
  blit_from:
    method: blit_from
    when: renders(format)
    summary: A blit reads the attached image of the view, in the view's format.
    source: *blit
  blit_from_named:
    method: blit_from
    options: {by_name: true}
    needs: direct_state_access
    when: renders(format)
    summary: BlitNamedFramebuffer reads the attached image of the view, in the view's format.
    source: {gl: "GL 4.6 §18.3.1 and §8.18, ARB_direct_state_access"}
  blit_from_srgb:
    method: blit_from
    options: {switch_srgb: true}
    needs: srgb_write_control
    when: has_srgb_twin(format)
    summary: With FRAMEBUFFER_SRGB switched, a blit is decoded by the view's format, not the original's.
    source: *blit
  copy_from:
    method: copy_to_texture
    when: copies_pixels(target, format)
    summary: CopyTexSubImage reads the attached image of the view, in the view's format.
    source: *upload
  copy_image_from:
    method: copy_image_from
    needs: copy_image
    summary: CopyImageSubData reads the bits of the texels that it names in the view.
    source: *copy_image
