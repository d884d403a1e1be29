# yaml-language-server: $schema=../schema.json
# What is done through views and plain textures. Each case fills a store, performs an operation of operations.yaml, and
# compares all of the store with what it must hold.
version: 1

rules:
  texel.window:
    summary: A view's levels, layers and faces are those of the original, counted from the view's first.
    source: &views {gl: "GL 4.6 §8.18", gles: "OES_texture_view §8.16view"}
  texel.reinterpretation:
    summary: A view reads and writes the bits of the original's texels in its own format.
    source: {gl: "GL 4.6 §8.18 and §8.26", gles: "OES_texture_view §8.16view, ES 3.2 §8.23"}
  texel.shared_store:
    summary: All views of a store see each write at once. It lasts as long as any of them, and they share nothing else.
    source: *views
  texel.past_the_end:
    summary: A view ends at its own last layer. A region past it is an error, and an attachment there is incomplete.
    source:
      gl: "GL 4.6 §8.6, §8.11.4, §8.21, §9.4.1 and §18.3.2"
      gles: "ES 3.2 §8.6, §9.4.1 and §16.2.2"
  texel.level_range:
    summary: TEXTURE_BASE_LEVEL and TEXTURE_MAX_LEVEL count from a texture's own first level, and are clamped to its last.
    source: {gl: "GL 4.6 §8.10 and §8.14.3", gles: "ES 3.2 §8.10 and §8.14.3, OES_texture_view §8.9"}
  texel.base_level_of_view:
    summary: A base level past the last level of a view is clamped to that level.
    interpretation: >-
      The clamp is to TEXTURE_IMMUTABLE_LEVELS, which for a view counts levels that only its original has.
      We go by the sentence that makes both parameters relative to the view.
    source: {gl: "GL 4.6 §8.10 and §8.14.3", gles: "ES 3.2 §8.10, OES_texture_view §8.9"}
  texel.query_levels_of_view:
    summary: textureQueryLevels of a view stops at the view's last level, not at TEXTURE_IMMUTABLE_LEVELS.
    interpretation: >-
      The formula has TEXTURE_IMMUTABLE_LEVELS, which for a view counts levels that only its original has.
      We go by the purpose of the function, which is to count the levels that can be accessed.
    source: {gl: "GL 4.6 §11.1.3.4"}
  texel.multisample_filters:
    summary: A multisample texture whose format cannot be filtered is complete, whatever its filters.
    interpretation: >-
      Before GL 4.6 and ES 3.2, such a texture is complete only with nearest filters, and those of a multisample
      texture cannot be set. We read these texts as the later ones, which leave its filters out of the rule.
    source: {gl: "GL 4.6 §8.17 and §11.1.3.3", gles: "ES 3.2 §8.17 and §11.1.3.3"}
  texel.past_the_last_cube:
    summary: On GL 4.3 and 4.4 too, an attachment past the last layer of a cube map array is incomplete.
    interpretation: These two texts leave cube map arrays out of that rule. Those before and after them name it.
    source: {gl: "GL 4.6 §9.4.1"}
  texel.plain:
    summary: An immutable texture holds the texels of its format in each of its levels, layers and faces.
    source: {gl: "GL 4.6 §8.19 and §8.5.1", gles: "ES 3.2 §8.18 and §8.5.1"}
  texel.attached_first:
    summary: An attachment names a level and a layer, so it follows when the texture gets its storage.
    source: {gl: "GL 4.6 §9.2.8 and §9.4.2", gles: "ES 3.2 §9.2.8 and §9.4.2"}
  texel.moved_copy:
    summary: A copy takes the box that it names in one texture to the place that it names in the other.
    source: {gl: "GL 4.6 §8.6, §18.3.1 and §18.3.2", gles: "ES 3.2 §8.6, §16.2.1 and §16.2.2"}
  texel.aspect:
    summary: A clear or a blit sets only the buffers of its mask. The clear depth starts as 1, and the clear stencil as 0.
    source: {gl: "GL 4.6 §17.4.3 and §18.3.1", gles: "ES 3.2 §15.2.3 and §16.2.1"}
  texel.saturation:
    summary: A drawn value is clamped to the range of the view's format, not to that of the original's.
    source: {gl: "GL 4.6 §2.3.4, §2.3.5.2 and §8.18", gles: "ES 3.2 §2.3.4 and §2.3.5.2, OES_texture_view §8.16view"}
  texel.swizzle:
    summary: A view's swizzle picks from the components of the view's own format.
    source: {gl: "GL 4.6 §15.2.1 and §8.18", gles: "ES 3.2 §14.2.1, OES_texture_view §8.16view"}
  texel.level_of_detail:
    summary: The level of detail is clamped by the view's own limits, and picks the nearest of its levels if it has a mipmap filter.
    source: {gl: "GL 4.6 §8.14.1 and §8.14.3", gles: "ES 3.2 §8.14.1 and §8.14.3"}
  texel.absent_image:
    summary: An image unit that has no image of the view loads zero and stores nothing, whatever the original has there.
    source: {gl: "GL 4.6 §8.26 and §5.1.2", gles: "ES 3.2 §8.23 and §5.1.2"}
  texel.mutable:
    summary: On a mutable texture, a command that specifies an image gives it that size, format and those texels.
    source: {gl: "GL 4.6 §8.5 to §8.7", gles: "ES 3.2 §8.5 to §8.7"}

definitions:
  # Windows. A view has two levels and `view_layers` layers; its store has room on both sides.
  view_layers(orig, target):
    when not (has_layers(orig) and has_layers(target)): 1
    when not target.cube: 3
    when target.array and orig.array: 12
    otherwise: 6
  store_layers(orig, target): (view_layers(orig, target) + 9) // 6 * 6 if orig.cube else view_layers(orig, target) + 3
  store_for(orig, target, levels, width, height): >-
    shape(orig, levels=levels, width=width, height=width if orig.cube or target.cube else height,
          slices=store_layers(orig, target) if orig.array else 8)
  part_of(parent, target, level, layer, layers): >-
    view(parent, target, minlevel=level if target.mipmaps else 0, numlevels=2 if target.mipmaps else 1,
         minlayer=min(layer, parent.layers - layers), numlayers=layers)
  window_on(orig, target, width, height, level, layer): >-
    part_of(store_for(orig, target, levels=4, width=width, height=height), target,
            level=level, layer=layer, layers=view_layers(orig, target))
  inside(orig, target): window_on(orig, target, width=8, height=4, level=1, layer=2)
  view_or_plain(viewed, part): part if viewed else plain_like(part)
  roomy(target): window_on(array_form(target), target, width=48, height=44, level=1, layer=2)
  # The view between leaves out the first level, and the first layer or cube of an array.
  between(store): >-
    view(store, store.target, minlevel=1 if store.target.mipmaps else 0, numlevels=4 if store.target.mipmaps else 1,
         minlayer=spare_layers(store), numlayers=store.layers - spare_layers(store))
  spare_layers(store):
    when not store.target.array: 0
    when store.target.cube: 6
    otherwise: 1
  nested(orig, target): >-
    part_of(between(shape(orig, levels=5, width=16, height=16 if orig.cube or target.cube else 8,
                          slices=store_layers(orig, target) + (6 if orig.cube else 1) if orig.array else 16)),
            target, level=1, layer=1, layers=view_layers(orig, target))
  entire(store, target): view(store, target, minlevel=0, numlevels=store.levels, minlayer=0, numlayers=store.layers)
  entire_slices(orig, target):
    when has_layers(target): 6
    when has_layers(orig): 1
    otherwise: 4

  # Formats. A class goes by its first member, and a format without one by itself.
  representative_of(format): format.view_formats[0]
  representatives: "[f for f in formats if f == representative_of(f)]"
  class_representatives: >-
    [f for f in representatives if f.view_class != '']
  # The member that a view of this format is made from: one that reads otherwise.
  partner(format):
    by format:
      RGBA8: R32F
      SRGB8_ALPHA8: RGBA8
      otherwise: after(format.view_formats, format)
  fitting_target(format): TEXTURE_2D_ARRAY if can_hold(TEXTURE_2D_ARRAY, format) else TEXTURE_3D
  fits(orig, target, format): can_hold(orig, format) and can_hold(target, format)
  usual_formats(operation, orig, target): >-
    [f for f in [RGBA8, SRGB8_ALPHA8, DEPTH24_STENCIL8, COMPRESSED_RED_RGTC1 if api == 'gl' else COMPRESSED_RGB8_ETC2,
                 COMPRESSED_RGBA_BPTC_UNORM] if applies(operation, target, f) and fits(orig, target, f)]
  working(orig, target): "[o for o in operations if len(usual_formats(o, orig, target)) > 0]"
  kinds_of_format: >-
    [RGBA8, SRGB8_ALPHA8, RGB8, R8UI, RGBA32F, DEPTH_COMPONENT32F, DEPTH24_STENCIL8,
     COMPRESSED_RED_RGTC1 if api == 'gl' else COMPRESSED_RGB8_ETC2, BGRA8_EXT]
  members_for(operation, representative): "[f for f in representative.view_formats if applies(operation, fitting_target(f), f)]"
  # One write and one read of every texture, for the axes that need not meet every operation.
  is_basic(operation, target): >-
    operation.name in (['clear', 'fetch'] if target.multisample else ['upload', 'upload_blocks', 'sample'])

  # A driver may compile a shader for each operation, target and pair of formats, at a tenth of a second
  # each. So the operations that need one meet fewer formats, and their variants fewer still.
  is_light(operation): >-
    operation.method in ['upload', 'clear_texture', 'clear_framebuffer', 'download', 'read_pixels', 'copy_image_to',
                         'copy_image_from', 'blit_to']
  is_main(operation): >-
    is_light(operation)
    or operation.name in ['fetch', 'sample', 'draw', 'image_load', 'image_store', 'mipmap', 'blit_from', 'copy_to', 'copy_from']
  # For these, llvmpipe compiles once more if the texture has a second level.
  copies(operation): >-
    operation.method in ['copy_from_framebuffer', 'copy_image_to', 'blit_to', 'blit_from', 'copy_to_texture', 'copy_image_from']
  stands_for_class(operation, store_format, view_format): >-
    store_format == partner(view_format)
    and (view_format in [RGBA8, SRGB8_ALPHA8, DEPTH24_STENCIL8]
         or view_format.view_class != '' and view_format == members_for(operation, representative_of(view_format))[0])
    or store_format == SRGB8_ALPHA8 and view_format == RGBA8

  # An incomplete texture may have any size. Other operations rest on the same rule only where they show
  # what such a texture would: a refusal, or zeros and ones. The harness tells that.
  needs_nearest(operation, target, format): >-
    target.multisample and operation.method in ['image_size', 'texture_size']
    and ((format.integer or format.stencil) and before('GL 4.6')
         or (format.integer or not format.color or format in [R32F, RG32F, RGBA32F]) and before('ES 3.2'))
  # The operations that attach a layer.
  attaches(operation): >-
    operation.method not in ['upload', 'copy_from_framebuffer', 'copy_image_to', 'copy_image_from', 'clear_texture', 'download']

  # What is tried at once after a write.
  followers:
    {upload, copy_to, copy_image_to, clear_sub_image, clear_scissored, draw, blit_to, image_store_layer,
     fetch, fetch_stencil, sample, image_load, download, read_pixels, blit_from, copy_from, copy_image_from}

  histories: {view_first, refilled, parent_deleted, sibling_deleted, parent_parameters, over_mutable, rebound}
  # Only uncompressed images are specified as mutable ones, and in ES no multisample image.
  can_have(history, target, format): >-
    not (history == 'over_mutable' and (format.compressed or api == 'gles' and target.multisample))
    and not (history == 'rebound' and not can_hold(TEXTURE_2D_ARRAY, format))

sweeps:
  texel.window:
    summary: Every operation, on every legal pair of targets, through every window and on a plain texture.
    procedure: one_operation
    rule: texel.window
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      window: &windows
        plain: store_for(orig_target, target, levels=3, width=8, height=4)
        entire: >-
          entire(shape(orig_target, levels=2, width=4, height=4, slices=entire_slices(orig_target, target)),
                 orig_target if orig_target.cube and not has_layers(target) else target)
        origin: window_on(orig_target, target, width=8, height=4, level=0, layer=0)
        level: window_on(orig_target, target, width=8, height=4, level=1, layer=0)
        layer: window_on(orig_target, target, width=8, height=4, level=0, layer=2)
        inside: inside(orig_target, target)
        end: window_on(orig_target, target, width=8, height=4, level=2, layer=99)
        odd: window_on(orig_target, target, width=21, height=13, level=1, layer=1)
        nested: nested(orig_target, target)
        large: >-
          part_of(shape(orig_target, levels=3, width=64, height=64, slices=6 if target.cube or orig_target.cube else 3),
                  target, level=0, layer=1, layers=6 if target.cube else 1)
        last_levels: >-
          part_of(shape(orig_target, levels=max_level(orig_target) + 1, width=orig_target.limit, height=1, slices=6),
                  target, level=max_level(orig_target) - 3, layer=1, layers=min(6, view_layers(orig_target, target)))
        last_layers: >-
          part_of(shape(orig_target, levels=2, width=2, height=2 if orig_target.cube or target.cube else 1,
                        slices=MAX_ARRAY_TEXTURE_LAYERS // 6 * 6),
                  target, level=0, layer=MAX_ARRAY_TEXTURE_LAYERS // 6 * 6 - 13, layers=view_layers(orig_target, target))
      operation: working(orig_target, target)
    only:
      window: &distinct_windows
        by window_label:
          plain: target == orig_target
          entire: window.target == target
          level, layer: target.mipmaps and has_layers(orig_target)
          origin, end: target.mipmaps or orig_target.array
          large: target == TEXTURE_2D and not orig_target.cube
          last_levels: target.mipmaps and not (target.cube or orig_target.cube)
          last_layers: orig_target.array and target.mipmaps
          otherwise: true
    let:
      format: usual_formats(operation, orig_target, target)[0]
    with: {shape: window, store_format: format, view_format: format, history: fresh}
    rests_on: &nearest
      texel.multisample_filters: needs_nearest(operation, target, format)
    quick: >-
      window_label == 'inside' or window_label == 'plain' and target == TEXTURE_3D
      or window_label == 'nested' and is_basic(operation, target) and target == orig_target

  texel.format:
    summary: Every operation on every class, the main ones on every format, and writes and reads on every ordered pair.
    procedure: one_operation
    rule: texel.reinterpretation
    needs: views
    axes:
      store_format: formats
      view_format: store_format.view_formats
      operation: "[o for o in operations if applies(o, fitting_target(view_format), view_format)]"
      # Without offsets, a bug in them cannot hide one in the format.
      window:
        _inside: >-
          view(store, store.target, minlevel=1, numlevels=1 if copies(operation) else 2,
               minlayer=1 if store.target.array else 0, numlayers=2 if store.target.array else 1)
        entire: entire(store, store.target)
    only:
      operation: >-
        is_light(operation) or operation.name in ['fetch', 'draw']
        or is_main(operation) and (store_format == partner(view_format) or view_format == R8_SNORM and store_format == R8UI)
        or stands_for_class(operation, store_format, view_format)
      window: window_label != 'entire' or stands_for_class(operation, store_format, view_format)
    let:
      representative: representative_of(view_format)
      # A compressed view has more than one block each way.
      store:
        when store_format.compressed: >-
          shape(fitting_target(store_format), levels=4, width=4 * store_format.block_width,
                height=4 * store_format.block_height, slices=4 * store_format.block_depth)
        otherwise: shape(TEXTURE_2D_ARRAY, levels=4, width=8, height=4, slices=4)
    with: {shape: window, history: fresh}
    quick: >-
      operation.name in ['upload', 'upload_blocks'] and window_label != 'entire'
      or stands_for_class(operation, store_format, view_format)
      and (window_label != 'entire' or view_format in [RGBA8, SRGB8_ALPHA8] and not is_light(operation))
      and not (view_format == representative_of(RGBA8) and applies(operation, TEXTURE_2D_ARRAY, RGBA8))

  texel.plain:
    summary: The main operations on a plain texture of every format, and all the others on one of each kind.
    procedure: one_operation
    rule: texel.plain
    axes:
      format: formats
      operation: >-
        [o for o in operations if applies(o, fitting_target(format), format)
         and (is_main(o) or format in kinds_of_format or o.name in ['upload_blocks', 'texture_size'])]
    with:
      shape:
        when format.compressed: >-
          shape(fitting_target(format), levels=2, width=2 * format.block_width, height=2 * format.block_height,
                slices=2 * format.block_depth)
        otherwise: shape(TEXTURE_2D_ARRAY, levels=1 if copies(operation) else 2, width=4, height=2, slices=2)
      store_format: format
      view_format: format
      history: fresh
    quick: operation.name == ('upload_blocks' if format.compressed else 'upload') and format.block_width <= 4

  texel.plain_target:
    summary: The main operations on a plain texture of every target, in each kind of format.
    procedure: one_operation
    rule: texel.plain
    axes:
      target: storage_targets
      format: "[f for f in kinds_of_format if can_hold(target, f)]"
      operation: "[o for o in operations if is_main(o) and applies(o, target, format)]"
    with:
      shape: store_for(target, target, levels=3, width=8, height=4)
      store_format: format
      view_format: format
      history: fresh
    rests_on:
      texel.multisample_filters: needs_nearest(operation, target, format)
    quick: format == RGBA8 and (is_basic(operation, target) or operation.name in ['draw', 'blit_to'])

  texel.target_format:
    summary: Every class with the main operations on every target, and with a write and a read on every pair of targets.
    procedure: one_operation
    rule: texel.reinterpretation
    needs: views
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      view_format: >-
        [f for f in class_representatives + [RGBA8, SRGB8_ALPHA8, DEPTH_COMPONENT32F, DEPTH24_STENCIL8]
         if fits(orig_target, target, f) and fits(orig_target, target, partner(f))]
      operation: >-
        [o for o in operations if applies(o, target, view_format)
         and (is_basic(o, target) or orig_target == array_form(target) and view_format.block_width <= 4
              and (is_light(o) or is_main(o) and view_format in [RGBA32F, RGB8, RGBA8, SRGB8_ALPHA8, R8UI, DEPTH24_STENCIL8]))]
    let:
      representative: representative_of(view_format)
    with:
      shape: inside(orig_target, target)
      store_format: partner(view_format)
      history: fresh
    rests_on:
      texel.multisample_filters: needs_nearest(operation, target, view_format)
    quick: false

  texel.history:
    summary: Every operation on every target, after each thing that can have happened to the store before.
    procedure: one_operation
    rule: texel.shared_store
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      history: histories
      operation: "[o for o in working(orig_target, target) if orig_target == array_form(target) or is_basic(o, target)]"
      viewed: &view_and_plain {_view: true, plain: false}
    only:
      viewed: viewed or history in ['refilled', 'over_mutable', 'rebound'] and orig_target == array_form(target)
      operation: can_have(history, target, format)
    let:
      format: usual_formats(operation, orig_target, target)[0]
    with:
      shape: view_or_plain(viewed, inside(orig_target, target))
      store_format: format
      view_format: format
    rests_on: *nearest
    quick: >-
      target == TEXTURE_2D and orig_target == TEXTURE_2D_ARRAY
      and (is_basic(operation, target) or operation.name in ['draw', 'image_store', 'mipmap', 'clear_two_attachments'])

  texel.mixed:
    summary: The pairs of a history, a window and a class that no other sweep has.
    procedure: one_operation
    rule: texel.shared_store
    needs: views
    axes:
      window: *windows
      history: [{fresh}, histories]
      view_format: "[f for f in class_representatives if can_hold(target, f)] + [DEPTH24_STENCIL8]"
      operation: "[o for o in operations if is_basic(o, target) and applies(o, target, view_format)]"
    only:
      window: window_label != 'plain'
      view_format: >-
        can_have(history, target, view_format)
        and (history == 'fresh' or window_label == 'inside' or view_format == representative_of(RGBA8))
    let:
      orig_target: TEXTURE_2D_ARRAY
      target: TEXTURE_2D_ARRAY
      representative: representative_of(view_format)
    with: {shape: window, store_format: partner(view_format)}
    quick: false

  texel.aliases:
    summary: A write through one view, and at once any operation through the original or a view that overlaps it.
    procedure: two_aliases
    rule: texel.shared_store
    needs: views
    axes:
      other:
        overlapping: view(store, TEXTURE_2D_ARRAY, minlevel=0, numlevels=3, minlayer=2, numlayers=3)
        flat: view(store, TEXTURE_2D, minlevel=1, numlevels=2, minlayer=2, numlayers=1)
        original: store
      view_format: [RGBA8, R32UI, SRGB8_ALPHA8, RG16F, DEPTH24_STENCIL8]
      first: >-
        [o for o in operations if applies(o, TEXTURE_2D_ARRAY, view_format) and o.name in
         ['upload_buffer', 'copy_to', 'copy_image_to', 'clear_image', 'clear', 'clear_zero', 'clear_one', 'clear_layered',
          'draw', 'blit_to', 'image_store', 'mipmap_plain']]
      second: "[o for o in operations if o.name in followers and applies(o, TEXTURE_2D_ARRAY, other_format)]"
    let:
      store: shape(TEXTURE_2D_ARRAY, levels=4, width=16, height=8, slices=6)
      other_format:
        when view_format.depth: DEPTH24_STENCIL8
        when view_format == RGBA8: R32UI
        otherwise: RGBA8
    with:
      shape: view(store, TEXTURE_2D_ARRAY, minlevel=1, numlevels=2, minlayer=1, numlayers=3)
      store_format: other_format
    quick: >-
      other_label == 'overlapping' and view_format == RGBA8 and second.name in ['clear_scissored', 'fetch']
      or other_label == 'original' and view_format == R32UI and first.name == 'clear_one'

  # A driver puts off a clear or a draw only until the framebuffer changes. So here there is just one image.
  texel.deferred:
    summary: A clear or a draw that a driver may put off, and at once another operation on the same image.
    procedure: two_aliases
    rule: texel.shared_store
    axes:
      image:
        only_image: entire(shape(TEXTURE_2D, levels=1, width=4, height=4, slices=1), TEXTURE_2D)
        inside: >-
          view(shape(TEXTURE_2D_ARRAY, levels=3, width=8, height=8, slices=3), TEXTURE_2D,
               minlevel=1, numlevels=1, minlayer=1, numlayers=1)
        plain: shape(TEXTURE_2D, levels=1, width=4, height=4, slices=1)
      format: [RGBA8, SRGB8_ALPHA8, R8UI, R8I, RGBA16F, RGBA32F, DEPTH24_STENCIL8]
      # Which of the two operations are in that format, and not in the original's other one.
      in_view_format: {both, first, second, original}
      first: >-
        [o for o in operations if o.name in ['clear', 'clear_one', 'draw'] and applies(o, TEXTURE_2D, view_format)]
      second: >-
        [o for o in operations if o.name in followers + ['clear_image'] and applies(o, TEXTURE_2D, other_format)]
    only:
      in_view_format: in_view_format == 'original' or format.view_class != '' and image_label != 'plain'
    let:
      view_format: partner(format) if in_view_format == 'second' else format
      other_format: partner(format) if in_view_format == 'first' else format
    with:
      shape: image
      other: image
      store_format: format if in_view_format == 'original' else partner(format)
    quick: >-
      (image_label == 'inside' and in_view_format != 'original' or image_label == 'plain') and format == RGBA8 and first.name == 'clear'
      and second.name in ['clear_scissored', 'fetch', 'copy_image_to', 'read_pixels']

  texel.past_the_end:
    summary: Every operation that names a layer, aimed at the one after the view's last.
    procedure: past_the_end
    rule: texel.past_the_end
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      operation: "[o for o in working(orig_target, target) if o.name in in_three_dimensions + (by_layer if layered else [])]"
      viewed: *view_and_plain
    only:
      viewed: viewed or orig_target == array_form(target)
    let:
      in_three_dimensions: {copy_image_to, copy_image_from, clear_sub_image, download_part, download_blocks_part}
      by_layer:
        {upload, upload_buffer, upload_named, upload_blocks, upload_blocks_buffer, upload_blocks_named,
         copy_to, copy_to_named, clear, clear_zero, clear_one, clear_color, clear_scissored, clear_named,
         clear_two_attachments, clear_srgb, draw, draw_srgb, blit_to, blit_to_named, blit_to_srgb,
         read_pixels, blit_from, blit_from_named, blit_from_srgb, copy_from}
      of_blocks: {upload_blocks, upload_blocks_buffer, upload_blocks_named}
      # §9.4.1 does not name the multisample arrays.
      layered: (target.array or target.dimensions == 3) and not target.multisample
    with:
      shape: view_or_plain(viewed, inside(orig_target, target))
      format: usual_formats(operation, orig_target, target)[0]
      refusal:
        when operation.method == 'clear_texture': INVALID_OPERATION
        # See sub_image.compressed_outside.
        when operation.name in of_blocks: one_of(INVALID_VALUE, INVALID_OPERATION)
        otherwise: INVALID_VALUE
    rests_on:
      texel.past_the_last_cube: >-
        target == TEXTURE_CUBE_MAP_ARRAY and attaches(operation) and since('GL 4.3') and before('GL 4.5')
    quick: orig_target == TEXTURE_2D_ARRAY and target in [TEXTURE_2D_ARRAY, TEXTURE_2D]

  texel.level_range:
    summary: The base and the maximum level inside, at and far past a texture's own three levels.
    procedure: level_range
    rule: texel.level_range
    axes:
      target: "[t for t in storage_targets if t.mipmaps]"
      texture:
        plain: small(target, square=false, layers=6, views=0)
        view: small(target, square=false, layers=6, views=1)
      moment: {before_storage, after_storage, after_use}
      base_level:
        base_0: 0
        base_1: 1
        base_2: 2
        base_3: 3
        # Without storage, a driver that fails to clamp 1000 later reads outside its own arrays, and
        # the result differs from run to run.
        base_far: 8 if moment == 'before_storage' else 1000
      max_level: {max_0: 0, max_1: 1, max_3: 3, max_1000: 1000}
      operation: >-
        [o for o in working(target, target) if o.name in
         ['sample_outside', 'fetch', 'texture_size', 'query_levels', 'mipmap_plain', 'upload', 'download']]
    only:
      moment: moment != 'before_storage' or texture_label == 'plain'
      operation: operation.method not in ['upload', 'download'] or moment == 'after_storage' and max_level == 1
    with: {shape: texture, format: RGBA8}
    rests_on:
      texel.base_level_of_view: texture_label == 'view' and base_level > 2 and operation.method not in ['upload', 'download']
    quick: >-
      target == TEXTURE_2D and (base_level == 1 and max_level in [1, 1000] or base_level > 3 and max_level == 0)

  texel.attached_first:
    summary: A texture that is attached before it gets its storage, and cleared without being attached again.
    procedure: attached_before_storage
    rule: texel.attached_first
    axes:
      target: storage_targets
      format: "[f for f in [RGBA8, R32UI, DEPTH24_STENCIL8] if can_hold(target, f)]"
      earlier: {empty, mutable, cleared}
      level: {level_0: 0, level_1: 1}
      layer: {first_layer: 0, second_layer: 1, layered: whole_level}
    only:
      earlier: earlier == 'empty' or api == 'gl' or not target.multisample
      level: level == 0 or target.mipmaps and earlier != 'cleared'
      layer: layer == 0 or has_slices(target)
    with:
      shape: small(target, square=false, layers=6, views=0)
    quick: format == RGBA8 and target in [TEXTURE_2D, TEXTURE_CUBE_MAP]

  texel.inner_region:
    summary: The operations that take one box, on a box that touches no edge of the view.
    procedure: inner_region
    rule: texel.window
    axes:
      target: storage_targets
      operation: >-
        [o for o in working(array_form(target), target) if o.name in
         ['upload', 'upload_named', 'upload_blocks', 'upload_blocks_named', 'copy_to', 'copy_to_named', 'clear_sub_image',
          'clear_scissored', 'download_part', 'download_blocks_part', 'read_pixels']]
      viewed: *view_and_plain
    with:
      shape: view_or_plain(viewed, roomy(target))
      format: usual_formats(operation, array_form(target), target)[0]
    quick: target == TEXTURE_2D_ARRAY and operation.name in ['upload', 'clear_scissored']

  texel.moved_copy:
    summary: Each command that copies, to and from another place in another texture, also between blocks and texels.
    procedure: moved_copy
    rule: texel.moved_copy
    axes:
      target: "[t for t in storage_targets if not t.multisample]"
      command: {copy_image, copy_pixels, blit}
      direction: {to, from}
      format: "[f for f in [RGBA8, DEPTH24_STENCIL8, RG32UI, blocks] if fits(array_form(target), target, f)]"
      viewed: *view_and_plain
    only:
      format: >-
        command == 'copy_image' and (format != RG32UI or target.texel_dimensions > 1) or format == RGBA8
        or format.depth and command == 'blit'
    let:
      # GL 4.6 table 18.4 and ES 3.2 table 16.3 pair it with RG32UI.
      blocks: COMPRESSED_RED_RGTC1 if api == 'gl' else COMPRESSED_RGB8_ETC2
    with:
      shape: view_or_plain(viewed, roomy(target))
      other_format:
        when format == RG32UI: blocks
        when format == blocks: RG32UI
        otherwise: format
    quick: target == TEXTURE_2D_ARRAY and format == RGBA8 and direction == 'to'

  texel.aspect:
    summary: A clear or a blit of only the depth, or only the stencil, of a view that has both.
    procedure: one_aspect
    rule: texel.aspect
    axes:
      target: "[t for t in storage_targets if t.holds_depth]"
      format: [DEPTH24_STENCIL8, DEPTH32F_STENCIL8]
      mask: [DEPTH_BUFFER_BIT, STENCIL_BUFFER_BIT]
      command:
        when target.multisample: {clear}
        otherwise: {clear, blit}
      viewed: *view_and_plain
    with:
      shape: view_or_plain(viewed, inside(array_form(target), target))
    quick: target == TEXTURE_2D and format == DEPTH24_STENCIL8

  texel.saturation:
    summary: A draw of values that are too large and too small for a view of a floating-point or an integer original.
    procedure: saturated_draw
    rule: texel.saturation
    axes:
      store_format: [R32F, R32UI]
      view_format: [RGBA8, SRGB8_ALPHA8, RGB10_A2, RGBA8_SNORM, R11F_G11F_B10F]
      viewed: *view_and_plain
    only:
      viewed: viewed or store_format == R32F
    with:
      store_format: store_format if viewed else view_format
      shape: view_or_plain(viewed, inside(TEXTURE_2D_ARRAY, TEXTURE_2D))
      # The red, green, blue and alpha that the view must then hold.
      stored:
        by view_format:
          R11F_G11F_B10F: [65024, 0, 64512, 1]
          RGBA8_SNORM: [1, -1, 1, -1]
          otherwise: [1, 0, 1, 0]
    quick: store_format == R32F and view_format == RGBA8

  texel.swizzle:
    summary: A swizzle on a view that has more, fewer or other components than its original.
    procedure: swizzle
    rule: texel.swizzle
    axes:
      target: storage_targets
      view_format: "[f for f in [RGBA8, SRGB8_ALPHA8, RG16F, R32UI, RGBA8I] if fits(array_form(target), target, f)]"
      order: {rotated, constants}
      viewed: *view_and_plain
    with:
      shape: view_or_plain(viewed, inside(array_form(target), target))
      store_format:
        when not viewed: view_format
        when view_format == RGBA8: R32F
        otherwise: RGBA8
      sources:
        by order:
          rotated: [GREEN, BLUE, ALPHA, RED]
          otherwise: [ONE, ZERO, RED, GREEN]
    quick: target == TEXTURE_2D and view_format == RGBA8

  texel.level_of_detail:
    summary: Levels of detail that are not whole, or that the view's limits clamp, with and without a mipmap filter.
    procedure: level_of_detail
    rule: texel.level_of_detail
    axes:
      target: "[t for t in storage_targets if t.mipmaps]"
      filter: [NEAREST_MIPMAP_NEAREST, NEAREST]
      limits: {below_1, above_1, min_lod, max_lod}
      viewed: *view_and_plain
    let:
      level: 0 if filter == NEAREST else 1
    with:
      shape: small(target, square=false, layers=6, views=1 if viewed else 0)
      # TEXTURE_MIN_LOD, TEXTURE_MAX_LOD, the shader's level of detail in quarters, and the level that is read.
      lookup:
        by limits:
          min_lod:   [    1, 1000, 0, level]
          max_lod:   [-1000,    1, 8, level]
          below_1:   [-1000, 1000, 3, level]
          otherwise: [-1000, 1000, 5, level]
    quick: target == TEXTURE_2D and filter != NEAREST and limits in ['min_lod', 'max_lod']

  texel.absent_image:
    summary: An image unit with the level or the layer after a view's last, or with a view that has been deleted.
    procedure: absent_image
    rule: texel.absent_image
    axes:
      target: "[t for t in storage_targets if t.mipmaps]"
      absent: {level, layer, deleted}
      viewed: *view_and_plain
    only:
      viewed: viewed or absent != 'deleted'
      absent: absent != 'layer' or has_slices(target)
    with:
      shape: view_or_plain(viewed, inside(array_form(target), target))
    quick: target == TEXTURE_2D_ARRAY

  texel.mutable:
    summary: Every command that specifies an image with texels, on every level and face of a mutable texture.
    procedure: specified_images
    rule: texel.mutable
    axes:
      target: "[t for t in storage_targets if not t.multisample]"
      format: >-
        [RGBA8]
        + [f for f in [COMPRESSED_RED_RGTC1 if api == 'gl' else COMPRESSED_RGB8_ETC2, BGRA8_EXT] if can_hold(target, f)]
      source:
        when target.dimensions < 3 and format == RGBA8: {memory, framebuffer}
        otherwise: {memory}
    with:
      shape: shape(target, levels=4, width=8, height=8 if target.cube else 4, slices=6 if target.cube else 3)
    quick: target == TEXTURE_2D and format == RGBA8

# The generator proves that the sweeps above reach these.
coverage:
  operation × target pair × window:
    tier: full
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      window: *windows
      operation: working(orig_target, target)
    only:
      window: *distinct_windows
  main operation × format:
    tier: full
    axes:
      view_format: formats
      operation: "[o for o in operations if is_main(o) and applies(o, fitting_target(view_format), view_format)]"
  upload and fetch × format pair:
    tier: full
    axes:
      store_format: formats
      view_format: store_format.view_formats
      operation: >-
        [o for o in operations if o.name in ['upload', 'upload_blocks', 'fetch']
         and applies(o, fitting_target(view_format), view_format)]
  operation × target pair:
    tier: quick
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      operation: working(orig_target, target)
  operation × class:
    tier: quick
    axes:
      representative: class_representatives
      operation: "[o for o in operations if len(members_for(o, representative)) > 0]"
  target pair × class:
    tier: full
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      representative: >-
        [f for f in class_representatives if fits(orig_target, target, f) and fits(orig_target, target, partner(f))]
  history × operation:
    tier: full
    axes:
      history: histories
      operation: working(TEXTURE_2D_ARRAY, TEXTURE_2D_ARRAY)
    only:
      operation: can_have(history, TEXTURE_2D_ARRAY, usual_formats(operation, TEXTURE_2D_ARRAY, TEXTURE_2D_ARRAY)[0])
  history × target pair:
    tier: full
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      history: "[h for h in histories if can_have(h, target, RGBA8)]"
  history × class:
    tier: full
    axes:
      representative: "[f for f in class_representatives if can_hold(TEXTURE_2D_ARRAY, f)]"
      history: "[h for h in histories if can_have(h, TEXTURE_2D_ARRAY, representative)]"
  window × history:
    tier: full
    axes:
      window: &window_names {entire, origin, level, layer, inside, end, odd, nested, large, last_levels, last_layers}
      history: histories
  window × class:
    tier: full
    axes:
      window: *window_names
      representative: "[f for f in class_representatives if can_hold(TEXTURE_2D_ARRAY, f)]"
