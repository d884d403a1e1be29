# yaml-language-server: $schema=../schema.json
# One operation, crossed with what a GPU's driver picks its path by: the size, how the texels got there, the other end
# of a copy, the samples, the state around it, and the bits. Each sweep is a covering array.
version: 1

rules:
  texel.any_size:
    summary: A texture holds what was written to it, whatever its size and whichever command wrote it.
    source: {gl: "GL 4.6 §8.19, §8.18 and §9.2.8", gles: "ES 3.2 §8.18 and §9.2.8, OES_texture_view §8.16view"}
  texel.any_partner:
    summary: A copy or a blit is the same to and from every kind of texture, and a renderbuffer.
    source: {gl: "GL 4.6 §8.6, §18.3.1 and §18.3.2", gles: "ES 3.2 §8.6, §16.2.1 and §16.2.2"}
  texel.samples:
    summary: Each sample has a value of its own, and a resolve makes a texel of the samples of its own pixel.
    source: {gl: "GL 4.6 §8.8, §11.1.3.3 and §18.3.1", gles: "ES 3.2 §8.8, §11.1.3.3 and §16.2.1"}
  texel.resolve_mean:
    summary: A resolve of colours that are no integers gives the mean of the samples.
    interpretation: >-
      The texts leave the method to the driver, and recommend the mean only in another place. A view fails if it is
      resolved otherwise while a plain texture of its shape and format gets the mean.
    source: {gl: "GL 4.6 §18.3.1", gles: "ES 3.2 §16.2.1"}
  texel.resolve_one_sample:
    summary: Before GL 4.4 too, a resolve of integers or stencil takes the value of one sample.
    interpretation: These texts say only that the samples become one. The later ones, and all of ES, say which way.
    source: {gl: "GL 4.6 §18.3.1"}
  texel.ignored_state:
    summary: >-
      The state of rasterization, of fragments and of pixel storage acts only on the commands for which the
      specification says so.
    source:
      gl: "GL 4.6 §8.4.1, §10.9, §14.1, §17.4.3 and §18.3.1"
      gles: "ES 3.2 §8.4.1, §13.1, §15.2.3 and §16.2.1"
  texel.any_bits:
    summary: An integer view and CopyImageSubData keep every bit, whatever it would mean in the original's format.
    source: {gl: "GL 4.6 §8.18, §8.26 and §18.3.2", gles: "OES_texture_view §8.16view, ES 3.2 §8.23 and §16.2.2"}

definitions:
  every_operation: operations + stateful_operations
  operations_for(names, target, format): "[o for o in every_operation if o.name in names and applies(o, target, format)]"
  the_upload(format): "[o for o in operations if o.name == ('upload_blocks' if format.compressed else 'upload')][0]"
  first_filling(target, format): "[o for o in operations if o.name == 'draw'][0] if target.multisample else the_upload(format)"
  filling_names: {upload, upload_blocks, draw, clear, clear_zero, resolve_to, copy_image_to}
  # These go from one image of the texture to another.
  needs_two_levels(operation): operation.name in ['draw_from_level', 'draw_from_sibling', 'blit_within', 'copy_within']

  # One format for each way in which hardware stores or reads texels.
  first_blocks: COMPRESSED_RED_RGTC1 if api == 'gl' else COMPRESSED_RGB8_ETC2
  second_blocks: COMPRESSED_RGBA_BPTC_UNORM if api == 'gl' else COMPRESSED_RGBA_ASTC_5x4_KHR
  main_formats: [RGBA8, SRGB8_ALPHA8, RG16UI, R32F, DEPTH24_STENCIL8, first_blocks]
  path_formats: >-
    main_formats + [R8, RGB8, RGB565, RGB10_A2, RGBA16F, RGBA32UI, DEPTH_COMPONENT16, DEPTH_COMPONENT32F, STENCIL_INDEX8,
                    second_blocks]
  further_formats: >-
    [RG8, RGBA16, RGBA4, RGB5_A1, SRGB8, R8_SNORM, RGBA8_SNORM, RG16_SNORM, R16F, RG32F, RGB32F, R11F_G11F_B10F, RGB9_E5, R8I,
     RGBA16I, R32I, RGB10_A2UI, DEPTH_COMPONENT24, DEPTH32F_STENCIL8, COMPRESSED_SIGNED_RG_RGTC2,
     COMPRESSED_RGB_BPTC_SIGNED_FLOAT, COMPRESSED_SRGB_S3TC_DXT1_EXT, COMPRESSED_SIGNED_R11_EAC, COMPRESSED_SRGB8_ALPHA8_ETC2_EAC]
  # The member of its class that a view is made from: one that is laid out otherwise, and can be rendered to.
  other_layout(format):
    by format:
      RGBA8: R32F
      SRGB8_ALPHA8, RG16UI, R32F, R32UI, RGB10_A2: RGBA8
      R8, R8_SNORM: R8UI
      RGBA16F: RG32UI
      RGBA32UI: RGBA32F
      otherwise: partner(format)

  # The store of a texture with this target, levels and size, and the texture itself. As a view it is all of its store
  # (entire), lacks the first layer (layer), also the first level (inside), or the first face of a cube (of_cube).
  window_kinds: {plain, entire, layer, inside, of_cube}
  has_window(window, target):
    by window:
      layer: array_form(target).array
      inside: target.mipmaps
      of_cube: array_form(target) == TEXTURE_2D_ARRAY
      otherwise: true
  own_slices(target):
    when target.cube: 6
    when target.array: 2
    otherwise: 4 if target.texel_dimensions == 3 else 1
  store_target(window, target):
    by window:
      layer, inside: array_form(target)
      of_cube: TEXTURE_CUBE_MAP_ARRAY if target.cube else TEXTURE_CUBE_MAP
      otherwise: target
  sized_store(window, target, levels, width, height):
    by window:
      layer: >-
        shape(array_form(target), levels=levels, width=height if target.cube else width, height=height,
              slices=own_slices(target) + 1)
      inside: >-
        shape(array_form(target), levels=levels + 1, width=2 * (height if target.cube else width), height=2 * height,
              slices=8 if target.texel_dimensions == 3 else own_slices(target) + 1)
      of_cube: shape(store_target(window, target), levels=levels, width=height, height=height, slices=12)
      otherwise: shape(target, levels=levels, width=height if target.cube else width, height=height, slices=own_slices(target))
  window_of(window, target, store):
    by window:
      plain: store
      entire: entire(store, target)
      otherwise: >-
        view(store, target, minlevel=1 if window == 'inside' else 0, numlevels=store.levels - (1 if window == 'inside' else 0),
             minlayer=1 if has_layers(store.target) else 0, numlayers=own_slices(target) if has_layers(target) else 1)
  sized(window, target, levels, width, height): >-
    window_of(window, target, sized_store(window, target, levels=levels, width=width, height=height))
  # The side whose length decides how many levels there can be.
  long_side(window, target, width, height): height if target.cube or window == 'of_cube' else width

  renderable_side(most, limit): min(most, limit) if has('no_attachments') else most

  # What has the other end of a copy.
  copies_any(operation): copies(operation) or operation.method == 'resolve_to'
  # A renderbuffer holds only what can be rendered to, and need not have the samples of a texture.
  takes_partner(partner, operation, target, format):
    by partner:
      renderbuffer: >-
        can_hold(RENDERBUFFER, format) and format.renderable and operation.method != 'copy_to_texture'
        and (not target.multisample or operation.method in ['blit_to', 'blit_from'])
      image: copies_any(operation) and can_hold(TEXTURE_2D, format)
      # Part of a block can be copied only at the edge of an image.
      larger_image: copies_any(operation) and not format.compressed
      view: copies_any(operation) and operation.method != 'resolve_to'
      same_target: copies_any(operation) and operation.method != 'resolve_to'
      otherwise: true

  # One operation of each kind.
  write_names:
    {upload, upload_buffer, upload_blocks, copy_to, copy_image_to, clear_image, clear, draw, blit_to, resolve_to,
     image_store, mipmap_plain}
  read_names:
    {fetch, sample, image_load, download, download_blocks, read_pixels, read_pixels_buffer, blit_from, copy_from,
     copy_image_from}

  transfer_methods:
    {upload, stored_upload, clear_texture, download, read_pixels, copy_from_framebuffer, copy_to_texture, copy_image_to,
     copy_image_from, generate_mipmap}
  # A clear heeds the scissor test, the masks, discard, the condition and sRGB. A blit heeds the scissor test and sRGB,
  # and on discard and the condition its texts differ or are silent. So are they on sRGB in a read of the framebuffer.
  ignores(operation, state):
    by state:
      scissor_test, discard, failed_condition: operation.method in transfer_methods
      masks: operation.method != 'clear_framebuffer'
      srgb: operation.method in transfer_methods and operation.method not in ['read_pixels', 'copy_from_framebuffer', 'copy_to_texture']
      unpack_buffer: operation.method != 'upload'
      unpack_modes: operation.method != 'upload' or operation.name == 'upload_blocks'
      pack_buffer, pack_modes: operation.method not in ['download', 'read_pixels']
      otherwise: true

sweeps:
  texel.surface:
    summary: Every operation, target and kind of format, at sizes across tiles and pages, after each kind of filling.
    procedure: under_conditions
    rule: texel.any_size
    axes:
      target: storage_targets
      window: "[w for w in window_kinds if has_window(w, target)]"
      view_format: "[f for f in path_formats if fits(store_target(window, target), target, f)]"
      store_format: {_same: view_format, as_other: other_layout(view_format)}
      size: {tile, page, odd, one_level, short_chain}
      filling: operations_for(filling_names, store_target(window, target), store_format)
      operation: "[o for o in every_operation if o.name not in by_name and applies(o, target, view_format)]"
    only:
      store_format: store_format_label == '_same' or window != 'plain' and store_format != view_format
      operation: not needs_two_levels(operation) or target.mipmaps and size not in ['tile', 'one_level']
    let:
      # These differ from their twins only in how they find the texture.
      by_name:
        {upload_named, upload_blocks_named, copy_to_named, clear_named, blit_to_named, mipmap_named, download_named,
         download_blocks_named, blit_from_named}
      # These vary the state of another operation, whose triples they would only repeat.
      in_pairs:
        {blend_negative, blend_first, draw_dithered, clear_dithered, draw_inverted_srgb, draw_both_tested, draw_from_sibling,
         blit_if_failed, read_pixels_depth, read_pixels_stencil, download_depth, download_stencil, sample_mirrored,
         sample_mirrored_once, sample_border_blocks, sample_border_swizzled, sample_border_sampler}
      width: {by size: {tile: 16, page: 32, odd: 67, one_level: 64, short_chain: 128}}
      height: {by size: {tile: 16, page: 32, odd: 35, one_level: 64, short_chain: 64}}
      levels:
        by size:
          tile, one_level: 1
          short_chain: 2
          otherwise: log2(long_side(window, target, width, height)) + 1
    with:
      shape: sized(window, target, levels=levels, width=width, height=height)
    rests_on:
      texel.multisample_filters: needs_nearest(operation, target, view_format)
    cover:
      - among: view_format in main_formats + [DEPTH_COMPONENT16] and operation.name not in in_pairs
        full: 3
        quick: [1, [size, filling]]
      - among: operation.name not in in_pairs
        full: [2, [view_format, size, filling], [target, window, view_format]]
        quick: [[view_format, filling], [operation]]
      - full: 2
        quick: [[operation]]

  texel.kind:
    summary: Every operation that has state, in each further kind of format.
    procedure: under_conditions
    rule: texel.reinterpretation
    axes:
      target: [TEXTURE_2D, TEXTURE_2D_ARRAY]
      window: {plain, entire}
      view_format: further_formats
      operation: "[o for o in stateful_operations if applies(o, target, view_format)]"
    with:
      shape: sized(window, target, levels=2, width=16, height=8)
      store_format: view_format if window == 'plain' else other_layout(view_format)
      filling: first_filling(target, view_format)
    cover: {full: 2, quick: [[view_format]]}

  texel.rendered:
    summary: A store of each format that was drawn, cleared or resolved, and then used in each format of its class.
    procedure: under_conditions
    rule: texel.reinterpretation
    needs: views
    axes:
      store_format: >-
        [f for f in formats if f.renderable and f.required and len(f.view_formats) > 1]
      view_format: store_format.view_formats
      window: {entire, layer}
      filling: operations_for(['draw', 'clear', 'clear_one', 'resolve_to'], TEXTURE_2D, store_format)
      operation: operations_for(after_rendering, TEXTURE_2D, view_format)
    only:
      filling: filling.name != 'resolve_to' or can_hold(TEXTURE_2D_MULTISAMPLE, view_format)
      # Another format's one may be a NaN or a denormal, and a tile may be loaded and stored where nothing is drawn.
      operation: >-
        not (filling.name == 'clear_one' and view_format.type in ['float', 'snorm'] and view_format != store_format
             and operation.name in ['clear_scissored', 'draw', 'draw_blended'])
    let:
      after_rendering:
        {upload, copy_image_to, clear_scissored, draw, draw_blended, image_store, mipmap_as_it_is,
         fetch, image_load, download, read_pixels, blit_from, copy_image_from}
    with:
      shape: sized(window, TEXTURE_2D, levels=2 if operation.method == 'mipmap_as_it_is' else 1, width=64, height=64)
    cover:
      - among: store_format == RGBA8 and filling.name == 'draw'
        full: [[view_format, operation]]
        quick: [[view_format]]
      - full: [2, [view_format, filling, operation], [store_format, view_format, filling]]
        quick: [[filling], [operation]]

  texel.large:
    summary: The main operations on images that fill many pages, also with rows of an odd length.
    procedure: under_conditions
    rule: texel.any_size
    axes:
      size: {256x256, 300x130, 640x520, 1024x256, 1021x66}
      target: [TEXTURE_2D, TEXTURE_2D_ARRAY, TEXTURE_3D, TEXTURE_CUBE_MAP, TEXTURE_2D_MULTISAMPLE]
      window: {plain, entire}
      view_format: "[f for f in main_formats if can_hold(target, f)]"
      filling: operations_for(['upload', 'upload_blocks', 'draw', 'clear'], target, store_format)
      operation: operations_for(write_names + read_names + ['draw_blended', 'draw_depth_tested'], target, view_format)
    only:
      target: target == TEXTURE_2D or size == '256x256' or size == '300x130' and target != TEXTURE_3D
    let:
      store_format: view_format if window == 'plain' else other_layout(view_format)
      width: {by size: {256x256: 256, 300x130: 300, 640x520: 640, 1024x256: 1024, 1021x66: 1021}}
      height: {by size: {256x256: 256, 300x130: 130, 640x520: 520, 1024x256: 256, 1021x66: 66}}
      levels:
        when size == '300x130': 8
        otherwise: 2 if operation.method == 'generate_mipmap' else 1
    with:
      shape: sized(window, target, levels=levels, width=width, height=height)
    cover:
      - among: size == '256x256' and target == TEXTURE_2D
        full: [[window, filling, operation], [view_format, operation]]
        quick: [[filling]]
      - full: 2
        quick: [[size]]

  texel.at_limit:
    summary: The main operations on an image with one side as long as the driver can render to.
    procedure: under_conditions
    rule: texel.any_size
    axes:
      target: "[t for t in storage_targets if not t.cube]"
      side: {wide, tall}
      window: "[w for w in ['plain', 'layer'] if has_window(w, target)]"
      view_format: "[f for f in [RGBA8, R32UI, DEPTH24_STENCIL8] if can_hold(target, f)]"
      extent: {part, all}
      operation: operations_for(write_names + read_names + ['clear_scissored', 'draw_blended'], target, view_format)
    only:
      side: side == 'wide' or target.texel_dimensions > 1
    let:
      # The probes have a texture and a compute grid of that size too.
      most: min(target.limit, MAX_TEXTURE_SIZE, MAX_RENDERBUFFER_SIZE, 32768)
      store_format: view_format if window == 'plain' else other_layout(view_format)
    with:
      shape: >-
        sized(window, target, levels=2 if operation.method == 'generate_mipmap' else 1,
              width=renderable_side(most, MAX_FRAMEBUFFER_WIDTH) if side == 'wide' else 2,
              height=renderable_side(most, MAX_FRAMEBUFFER_HEIGHT) if side == 'tall' else 2)
      filling: first_filling(target, view_format)
      extent: extent
    cover:
      - among: target == TEXTURE_2D and extent == 'all' and view_format == RGBA8
        full: [[side, window, operation]]
        quick: [[side]]
      - full: 2
        quick: [[extent]]

  texel.deep:
    summary: The main operations, and those on all layers at once, with more slices than a tile or a small counter has.
    procedure: under_conditions
    rule: texel.any_size
    axes:
      target: [TEXTURE_3D, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP_ARRAY]
      slices: {some: 18, many: 132, most: most}
      window: {plain, entire}
      view_format: "[f for f in [RGBA8, DEPTH24_STENCIL8] if can_hold(target, f)]"
      operation: operations_for(write_names + read_names + ['clear_layered', 'draw_layered'], target, view_format)
    only:
      # The probes keep what they write in an array, and a layered attachment has a limit of its own.
      operation: >-
        slices_label != 'most' or operation.name not in ['clear_layered', 'draw_layered', 'image_store'] and not copies(operation)
    let:
      # The older texts bound the layer of any attachment by the limit of 3D textures.
      most: MAX_3D_TEXTURE_SIZE if target == TEXTURE_3D else min(MAX_ARRAY_TEXTURE_LAYERS, MAX_3D_TEXTURE_SIZE) // 6 * 6
      side: 2 if slices_label == 'most' else 8
    with:
      shape: window_of(window, target, shape(target, levels=2, width=side, height=side, slices=slices))
      store_format: view_format if window == 'plain' else other_layout(view_format)
      filling: first_filling(target, view_format)
    cover: {full: [2, [target, slices, operation]], quick: [[slices]]}

  texel.partner:
    summary: Every copy and every second attachment, with each kind of object at the other end, in part and in full.
    procedure: under_conditions
    rule: texel.any_partner
    axes:
      target: storage_targets
      window: "[w for w in ['plain', 'entire', 'inside'] if has_window(w, target)]"
      view_format: "[f for f in main_formats + [RGBA32UI, DEPTH_COMPONENT16] if fits(store_target(window, target), target, f)]"
      operation: "[o for o in every_operation if (copies_any(o) or o.name in beside) and applies(o, target, view_format)]"
      partner: {texture, same_target, view, image, larger_image, renderbuffer}
      extent: {part, all}
    only:
      partner: takes_partner(partner, operation, target, view_format)
      extent: extent == 'all' or copies_any(operation)
    let:
      beside: {draw_depth_tested, draw_stencil_tested, draw_second_of_two, draw_beside_larger, blit_to_flipped, blit_from_reduced}
    with:
      shape: sized(window, target, levels=2, width=32, height=16)
      store_format: view_format if window == 'plain' else other_layout(view_format)
      filling: first_filling(target, view_format)
      partner: partner
      extent: extent
    cover:
      - among: operation.name in ['copy_image_to', 'copy_image_from'] and extent == 'all' and partner == 'same_target'
        full: [[target, view_format, operation]]
        quick: [[view_format]]
      - full: 3
        quick: [[partner, extent]]

  texel.samples:
    summary: Multisample images with a value for each sample, at every count, and resolves from and to views.
    procedure: under_conditions
    rule: texel.samples
    axes:
      target: [TEXTURE_2D_MULTISAMPLE, TEXTURE_2D_MULTISAMPLE_ARRAY, TEXTURE_2D, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP, TEXTURE_3D]
      window: "[w for w in ['plain', 'entire', 'layer'] if has_window(w, target)]"
      view_format: >-
        [f for f in path_formats + [RGBA8I] if can_hold(target, f) and can_hold(TEXTURE_2D_MULTISAMPLE, f)]
      samples: [1, 2, 4, 8, 16, 32]
      operation: operations_for(of_samples if target.multisample else ['resolve_to'], target, view_format)
      partner: {texture, view, larger_image, renderbuffer}
      extent: {part, all}
    only:
      partner: >-
        partner == 'texture' or copies_any(operation) and takes_partner(partner, operation, target, view_format)
    let:
      of_samples:
        {draw_samples, image_store_samples, draw, draw_red, clear_scissored, clear_first, clear_sub_image, blit_to, resolve_to,
         copy_image_to, copy_image_within, invalidate_attachment_box, fetch, fetch_compute, fetch_stencil, image_load,
         image_load_layer, blit_from, blit_from_named, blit_from_srgb, copy_image_from}
      store_format: >-
        other_layout(view_format) if window != 'plain' and can_hold(TEXTURE_2D_MULTISAMPLE, other_layout(view_format)) else view_format
    with:
      shape: sized(window, target, levels=2, width=16, height=8)
      filling: "operations_for(['draw_samples', 'upload'], target, store_format)[0]"
      samples: samples
      partner: partner
      extent: extent
    rests_on:
      texel.resolve_one_sample: >-
        samples > 1 and (view_format.integer or view_format.stencil) and before('GL 4.4')
        and (operation.method == 'blit_from' or operation.method == 'resolve_to' and not target.multisample)
    cover:
      # Every driver has a count of about four.
      - among: samples == 4
        full: 3
        quick: [[operation, window], [view_format]]
      - full: [2, [view_format, samples, operation]]
        quick: [[samples]]

  texel.ignored_state:
    summary: Each command that a driver may do by drawing, under each state that would spoil a draw.
    procedure: under_conditions
    rule: texel.ignored_state
    axes:
      target: [TEXTURE_2D, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP, TEXTURE_3D, TEXTURE_2D_MULTISAMPLE]
      window: {plain, entire}
      view_format: "[f for f in [RGBA8, SRGB8_ALPHA8, RG16UI, DEPTH24_STENCIL8, first_blocks] if can_hold(target, f)]"
      operation: operations_for(by_drawing, target, view_format)
      ignored:
        - {scissor_test, masks, blending, tests, primitives, discard, srgb, unpack_buffer, pack_buffer, unpack_modes, pack_modes}
        - {logic_op, failed_condition, sample_mask}
    only:
      ignored: >-
        ignores(operation, ignored) and (api == 'gl' or ignored not in ['logic_op', 'failed_condition'])
        and (target.multisample or ignored != 'sample_mask')
    let:
      by_drawing:
        {upload, upload_buffer, upload_blocks, copy_to, copy_image_to, clear_image, clear_sub_image, clear, blit_to,
         resolve_to, mipmap_plain, download, download_blocks, read_pixels, blit_from, copy_from, copy_image_from}
    with:
      shape: sized(window, target, levels=2, width=16, height=8)
      store_format: view_format if window == 'plain' else other_layout(view_format)
      filling: first_filling(target, view_format)
      ignored: ignored
    cover: {full: 3, quick: [[operation, ignored]]}

  texel.bits:
    summary: Bits that a float or an snorm unit would change, through integer views and in copies.
    procedure: with_any_bits
    rule: texel.any_bits
    axes:
      store_format: >-
        [f for f in formats if f.view_class != '' and not f.compressed and f.type in ['float', 'snorm']] + [RGBA8, R32UI]
      texture: {integers, own_format, plain}
      target: >-
        [t for t in [TEXTURE_2D, TEXTURE_2D_ARRAY, TEXTURE_2D_MULTISAMPLE] if can_hold(t, store_format) and can_hold(t, integer_format)]
      bits: {denormal, not_a_number, sign_only, extreme}
      operation: operations_for(keeping if texture == 'integers' else copying, target, view_format)
    only:
      operation: operation.name != 'resolve_to' or can_hold(TEXTURE_2D_MULTISAMPLE, store_format)
    let:
      copying: {copy_image_to, copy_image_from, copy_image_within}
      keeping:
        {upload, upload_buffer, copy_to, copy_image_to, clear_image, clear, clear_scissored, draw, blit_to, resolve_to,
         image_store, fetch, sample, gather, image_load, download, read_pixels, blit_from, copy_from, copy_image_from}
      integer_format: {by store_format.bytes: {1: R8UI, 2: R16UI, 3: RGB8UI, 4: R32UI, 6: RGB16UI, 8: RG32UI, 12: RGB32UI, 16: RGBA32UI}}
      view_format: integer_format if texture == 'integers' else store_format
    with:
      shape: sized('plain' if texture == 'plain' else 'entire', target, levels=2, width=16, height=8)
      partner: ('view') if texture == 'own_format' else ('texture')
    skip:
      the driver need not copy between these formats: >-
        texture == 'plain' and not (copy_class_is_promised(store_format) and copy_class_is_promised(integer_format))
    cover:
      - among: texture == 'integers' and store_format == R32F and target == TEXTURE_2D
        full: [[bits, operation]]
        quick: [[bits], [operation]]
      - full: [2, [store_format, texture, bits], [store_format, bits, operation]]
        quick: [[texture, bits]]
