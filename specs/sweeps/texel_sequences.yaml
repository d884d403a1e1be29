# yaml-language-server: $schema=../schema.json
# Several operations in turn, with one thing changed between them, and stores that other contexts and EGL images share.
# Each sweep is a covering array.
version: 1

rules:
  texel.in_order:
    summary: Commands take effect in their order, through whichever texture of a store they go.
    source: {gl: "GL 4.6 §2.1 and §8.18", gles: "ES 3.2 §2.1, OES_texture_view §8.16view"}
  texel.rebound:
    summary: An attachment point, an image unit and a texture unit keep nothing of what they held before.
    source: {gl: "GL 4.6 §8.1, §8.26, §9.2.7 and §9.2.8", gles: "ES 3.2 §8.1, §8.23, §9.2.7 and §9.2.8"}
  texel.changed_parameter:
    summary: >-
      A parameter holds from the next command on, for its own texture alone. It does not change which texels
      a transfer, a copy, a clear or a draw reaches.
    source: {gl: "GL 4.6 §8.2, §8.10, §8.14 and §9.4.1", gles: "ES 3.2 §8.2, §8.10, §8.14 and §9.4.1"}
  texel.earlier_images:
    summary: Storage replaces all the images that a texture had, also where it is bound or attached.
    source: {gl: "GL 4.6 §8.19 and §9.2.8", gles: "ES 3.2 §8.18 and §9.2.8"}
  texel.two_contexts:
    summary: What one context has done and finished, another that shares with it sees once it binds the texture again.
    source: {gl: "GL 4.6 §5.3 and §5.1.3", gles: "ES 3.2 §5.3 and §5.1.3"}
  texel.egl_image:
    summary: >-
      An EGL image and all that is made of it have the texels of one image of its source, and outlive each other.
      A texture that is specified anew shares them no more.
    source:
      gl: "EXT_EGL_image_storage, EGL_KHR_image_base, EGL_KHR_gl_texture_2D_image"
      gles: "OES_EGL_image, EXT_EGL_image_storage, EGL_KHR_image_base, EGL_KHR_gl_texture_2D_image"

definitions:
  # A texture, as its target and its window; `lone` has only one image.
  layout_target(layout):
    by layout:
      lone, lone_view, levels, layer, face: TEXTURE_2D
      array, array_view: TEXTURE_2D_ARRAY
      cube, cube_view: TEXTURE_CUBE_MAP
      cube_array_view: TEXTURE_CUBE_MAP_ARRAY
      3d, 3d_view: TEXTURE_3D
      multisample, multisample_layer: TEXTURE_2D_MULTISAMPLE
      rectangle_view: TEXTURE_RECTANGLE
      1d_array_view: TEXTURE_1D_ARRAY
  layout_window(layout):
    by layout:
      lone, levels, array, cube, 3d, multisample: ('plain')
      lone_view, rectangle_view: ('entire')
      face: ('of_cube')
      cube_view, cube_array_view, multisample_layer: ('layer')
      otherwise: ('inside')
  layout_store(layout, side): >-
    sized_store(layout_window(layout), layout_target(layout), levels=1 if layout in ['lone', 'lone_view'] else 2,
                width=side, height=side)
  layout_shape(layout, side): window_of(layout_window(layout), layout_target(layout), layout_store(layout, side))
  layout_fits(layout, format): fits(store_target(layout_window(layout), layout_target(layout)), layout_target(layout), format)
  layouts:
    - {lone, lone_view, levels, layer, face, array, array_view, cube, cube_view, cube_array_view, 3d, 3d_view,
       multisample, multisample_layer}
    - (['rectangle_view', '1d_array_view']) if api == 'gl' else []
  last_slice(texture, level): max(texture.depth >> level, 1) * texture.layers - 1
  store_format_in(layout, format): format if layout_window(layout) == 'plain' else other_layout(format)

  # A driver may put off a clear or a draw, and drop either if it is invalidated or covered.
  first_write_names: >-
    write_names + ['clear_zero', 'clear_depth', 'clear_stencil', 'clear_layered', 'draw_plain', 'invalidate_attachment']
  next_write_names:
    {upload, upload_blocks, copy_to, copy_image_to, clear_sub_image, clear_scissored, clear_others, draw, draw_blended,
     draw_depth_tested, draw_stencil_tested, blit_to, resolve_to, image_store, mipmap_as_it_is, invalidate_attachment_box}
  sampling_names: {fetch, sample, sample_outside, texture_size, query_levels, gather, sample_gradient}
  image_names: {image_load, image_load_layer, image_store, image_store_layer, image_size}
  attaching_names: {clear, clear_layered, clear_two_attachments, draw, blit_to, read_pixels, blit_from, copy_from}
  renderbuffer_names: {clear, clear_two_attachments, draw, blit_to, read_pixels, blit_from, copy_from}

sweeps:
  texel.at_once:
    summary: Each kind of write to one image, and as the very next thing each kind of read or write of that image.
    procedure: in_turn
    rule: texel.in_order
    axes:
      layout: layouts
      # From the view to itself, to its original or to a view of all that; or from the original to the view.
      way: {itself, to_original, to_sibling, from_original}
      format: "[f for f in main_formats if layout_fits(layout, f)]"
      place: {first, last}
      first: operations_for(first_write_names, writer.target, writer_format)
      second: operations_for(read_names + next_write_names, reader.target, reader_format)
      extent: {part, all}
    only:
      way: way == 'itself' or layout_window(layout) != 'plain'
      place: place == 'first' or layout not in ['lone', 'lone_view', 'multisample', 'multisample_layer', 'rectangle_view']
    let:
      store: layout_store(layout, side=32)
      texture: layout_shape(layout, side=32)
      store_format: store_format_in(layout, format)
      writer: store if way == 'from_original' else texture
      reader: {by way: {to_original: store, to_sibling: "entire(store, store.target)", otherwise: texture}}
      writer_format: store_format if way == 'from_original' else format
      reader_format: store_format if way in ['to_original', 'to_sibling'] else format
      level: 0 if place == 'first' else texture.levels - 1
      slice: 0 if place == 'first' else last_slice(texture, level)
      in_store: [texture.min_level + level, texture.min_layer + slice]
    with:
      shape: writer
      view_format: writer_format
      image: in_store if way == 'from_original' else [level, slice]
      neighbour: ('itself') if way == 'itself' else ('same_store')
      other: reader
      other_format: reader_format
      other_image: in_store if way in ['to_original', 'to_sibling'] else [level, slice]
      extent: extent
    cover:
      - among: layout == 'lone' and format in [RGBA8, DEPTH24_STENCIL8]
        full: [[format, first, second, extent]]
        quick: [[first], [second]]
      - among: first.name in ['upload', 'clear', 'draw', 'image_store'] and second.name in read_names and format == RGBA8
        full: [[layout, way, first, second]]
        quick: [[layout, way]]
      - full: [2, [way, first, second], [format, first, second], [layout, way, first], [layout, way, second]]
        quick: [[first, second]]

  texel.again:
    summary: Each kind of read, each kind of write to that image, and the same read again.
    procedure: in_turn
    rule: texel.in_order
    axes:
      layout: {lone, lone_view, levels, layer, array_view, cube, 3d, multisample}
      way: {itself, by_original}
      format: "[f for f in main_formats if layout_fits(layout, f)]"
      read: operations_for(read_names + ['fetch_stencil', 'gather', 'compare', 'sample_with_sampler'], texture.target, format)
      write: operations_for(first_write_names + ['draw_depth_tested', 'draw_stencil_tested'], writer.target, writer_format)
    only:
      way: way == 'itself' or layout_window(layout) != 'plain'
    let:
      texture: layout_shape(layout, side=32)
      store_format: store_format_in(layout, format)
      writer: texture if way == 'itself' else layout_store(layout, side=32)
      writer_format: format if way == 'itself' else store_format
    with:
      first: read
      second: write
      shape: texture
      view_format: format
      image: [0, 0]
      neighbour: ('itself') if way == 'itself' else ('same_store')
      other: writer
      other_format: writer_format
      other_image: "[0, 0] if way == 'itself' else [texture.min_level, texture.min_layer]"
      first_again: true
      rebinding: when_needed
    cover: {full: [2, [way, read, write], [format, read, write]], quick: [1, [way, read], [way, write]]}

  texel.between:
    summary: A write, then one thing that ends a render pass or an object, and then a read through the original.
    procedure: in_turn
    rule: texel.in_order
    axes:
      layout: {lone, lone_view, layer, face, array_view, multisample, multisample_layer}
      format: "[f for f in [RGBA8, RG16UI, DEPTH24_STENCIL8] if layout_fits(layout, f)]"
      first: operations_for(['upload', 'clear', 'draw', 'blit_to', 'resolve_to', 'image_store'], texture.target, format)
      interlude: {new_view, flush, other_clear, detach, delete_framebuffer, delete_view}
      second: operations_for(read_names + ['draw_blended'], store.target, reader_format)
    only:
      interlude: interlude != 'delete_view' or layout_window(layout) != 'plain'
    let:
      store: layout_store(layout, side=64)
      texture: layout_shape(layout, side=64)
      store_format: store_format_in(layout, format)
      # A view that is made only now has another layout than the texture that was written.
      reader_format: other_layout(format) if interlude == 'new_view' else store_format
    with:
      shape: texture
      view_format: format
      image: [0, 0]
      neighbour: same_store
      other: entire(store, store.target) if interlude == 'new_view' else store
      other_format: reader_format
      other_image: [texture.min_level, texture.min_layer]
      between: interlude
    cover: {full: 3, quick: [[first, interlude]]}

  texel.rebinding:
    summary: An operation, one with a single thing changed in what is attached or bound, and the first again.
    procedure: in_turn
    rule: texel.rebound
    axes:
      layout: {levels, layer, array, array_view, cube, cube_view, 3d, multisample_layer}
      format: "[f for f in [RGBA8, R32UI, DEPTH24_STENCIL8] if layout_fits(layout, f)]"
      change: {nothing, level, layer, view, view_format, image_format, texture, target, renderbuffer}
      first: operations_for(binding_names, texture.target, format)
      second: operations_for(second_names, other.target, other_format)
    only:
      change:
        by change:
          level: texture.levels > 1
          layer: last_slice(texture, level) > 0
          view: layout in ['layer', 'array_view', 'cube_view', 'multisample_layer']
          view_format: format.color
          image_format: format.color and (api == 'gl' or not texture.target.multisample)
          otherwise: true
    let:
      binding_names: attaching_names + image_names + ['upload', 'sample', 'fetch']
      second_names: {by change: {renderbuffer: renderbuffer_names, image_format: image_names, otherwise: binding_names}}
      store: layout_store(layout, side=16)
      texture: layout_shape(layout, side=16)
      level: texture.levels - 1
      slice: last_slice(texture, level)
      other:
        by change:
          view: view(store, texture.target, minlevel=0, numlevels=texture.levels, minlayer=0, numlayers=texture.layers)
          view_format: >-
            view(store, texture.target, minlevel=texture.min_level, numlevels=texture.levels, minlayer=texture.min_layer,
                 numlayers=texture.layers)
          target, renderbuffer: >-
            shape(TEXTURE_2D_MULTISAMPLE if texture.target.multisample else TEXTURE_2D, levels=1, width=8, height=8, slices=1)
          otherwise: texture
      other_format:
        when change not in ['view_format', 'image_format']: format
        otherwise: R32UI if format == RGBA8 else RGBA8
    with:
      shape: texture
      store_format: format
      view_format: format
      image: [level, slice]
      neighbour:
        by change:
          view, view_format: same_store
          texture, target: other_store
          image_format: image_format
          renderbuffer: renderbuffer
          otherwise: itself
      other_image: {by change: {level: [0, slice], layer: [level, 0], "target, renderbuffer": [0, 0], otherwise: [level, slice]}}
      first_again: true
      rebinding: when_needed
    rests_on:
      texel.multisample_filters: needs_nearest(first, texture.target, format) or needs_nearest(second, other.target, other_format)
    cover:
      - among: first == second
        full: [[layout, change, first]]
        quick: [[change, first]]
      - full: [2, [change, first, second], [format, change, second]]
        quick: [[layout]]

  texel.parameter:
    summary: An operation, a change to a parameter of the texture or its sampler, and each kind of operation after that.
    procedure: changed_parameters
    rule: texel.changed_parameter
    axes:
      target: storage_targets
      window: "[w for w in ['plain', 'inside', 'entire'] if has_window(w, target) and (w != 'entire' or not target.mipmaps)]"
      format: "[f for f in [RGBA8, SRGB8_ALPHA8, R32UI, DEPTH24_STENCIL8, first_blocks, second_blocks] if fits(store_target(window, target), target, f)]"
      change: level_changes + sampler_changes + ['swizzle', 'stencil']
      second: operations_for(uses, target, format)
      holder: {texture, by_name, sampler_object}
      moment: {before_storage, after_storage, after_use}
      size: {even, odd}
    only:
      change:
        by change:
          swizzle: true
          stencil: format.stencil
          compare: format.depth and not target.multisample
          skip_decode: format.srgb and not target.multisample
          lod_bias: api == 'gl' and target.mipmaps
          otherwise: target.mipmaps
      second:
        by change:
          # A lookup without a shadow sampler is undefined, and so was a fetch without decoding before 2016.
          compare: second.name not in sampling_names
          skip_decode: second.name != 'fetch'
          no_mipmaps: second.name != 'query_levels'
          # Such a texture is incomplete unless its format can be filtered.
          linear: >-
            second.name not in sampling_names
            and (format.filterable and format.color or second.name not in image_names + ['copy_image_to', 'copy_image_from'])
          otherwise: true
      holder:
        by holder:
          by_name: api == 'gl'
          sampler_object: change in sampler_changes
          otherwise: true
      moment: moment != 'before_storage' or window == 'plain' and holder == 'texture' and change in level_changes + ['swizzle']
    let:
      level_changes: {base_1, base_1_max_2, base_3_max_1, max_0, base_past_end, base_huge, max_huge}
      sampler_changes: {min_lod, max_lod, lod_bias, no_mipmaps, linear, compare, skip_decode}
      uses: write_names + read_names + sampling_names + ['image_size']
    with:
      # The same kind of operation comes before the change, so that whatever it has cached is there.
      first: second
      shape: sized(window, target, levels=5, width=16 if size == 'even' else 21, height=16 if size == 'even' else 19)
      store_format: format
      view_format: format
      rebinding: when_needed
      TEXTURE_BASE_LEVEL: {by change: {"base_1, base_1_max_2": 1, base_3_max_1: 3, base_past_end: 5, base_huge: int_max, otherwise: 0}}
      TEXTURE_MAX_LEVEL: {by change: {base_1_max_2: 2, base_3_max_1: 1, max_0: 0, max_huge: int_max, otherwise: 1000}}
      TEXTURE_MIN_LOD: 2 if change == 'min_lod' else -1000
      TEXTURE_MAX_LOD: 1 if change == 'max_lod' else 1000
      TEXTURE_LOD_BIAS: 1 if change == 'lod_bias' else 0
      TEXTURE_MIN_FILTER: {by change: {no_mipmaps: NEAREST, linear: LINEAR_MIPMAP_LINEAR, otherwise: NEAREST_MIPMAP_NEAREST}}
      TEXTURE_MAG_FILTER: LINEAR if change == 'linear' else NEAREST
      TEXTURE_COMPARE_MODE: COMPARE_REF_TO_TEXTURE if change == 'compare' else NONE
      TEXTURE_SRGB_DECODE_EXT: SKIP_DECODE_EXT if change == 'skip_decode' else DECODE_EXT
      TEXTURE_SWIZZLE_R: ALPHA if change == 'swizzle' else RED
      TEXTURE_SWIZZLE_G: RED if change == 'swizzle' else GREEN
      TEXTURE_SWIZZLE_A: ZERO if change == 'swizzle' else ALPHA
      DEPTH_STENCIL_TEXTURE_MODE: STENCIL_INDEX if change == 'stencil' else DEPTH_COMPONENT
    skip:
      needs GL_EXT_texture_sRGB_decode: change == 'skip_decode' and not has('srgb_decode_control')
      the driver cannot sample stencil with a mipmap filter: >-
        change == 'stencil' and not (has('stencil_sampling') and has('stencil_mipmap_filter'))
    rests_on:
      texel.base_level_of_view: >-
        window != 'plain' and change in ['base_past_end', 'base_huge']
        and second.name in sampling_names + image_names + ['copy_image_to', 'copy_image_from', 'mipmap_plain']
      texel.multisample_filters: needs_nearest(second, target, format)
    cover:
      - among: format == RGBA8 and holder == 'texture' and moment == 'after_use' and target == TEXTURE_2D and window == 'plain'
        full: [[change, second, size]]
        quick: [[change, size], [second]]
      # A driver that fails to clamp a huge level reads outside its arrays, and its results vary from run to run.
      - among: change != 'base_huge' or moment != 'before_storage'
        full: [[change, window]]
        quick: [1, [change, window], [change, moment]]
      - among: format == RGBA8 and change in ['base_huge', 'base_past_end'] and second.name == 'mipmap_plain'
        full: [[target, window, change, moment]]
      - among: format == RGBA8 and holder == 'texture' and moment != 'after_storage' and target in [TEXTURE_2D, TEXTURE_3D]
        full: [[window, change, second], [change, second, moment], [target, change, moment]]
      - full: [2, [target, change, second], [format, change, second]]

  texel.earlier:
    summary: A mutable texture that has just been used gets storage of another shape, and is used without a new binding.
    procedure: over_earlier_images
    rule: texel.earlier_images
    axes:
      target: "[t for t in storage_targets if api == 'gl' or not t.multisample]"
      window: {plain, entire}
      format: "[f for f in [RGBA8, R32UI, DEPTH24_STENCIL8] if can_hold(target, f)]"
      was: {same, larger, smaller, fewer_levels, more_levels, fewer_layers, more_layers, other_format}
      earlier_use: operations_for(['upload', 'upload_buffer', 'clear', 'draw', 'fetch', 'sample', 'read_pixels'], target, earlier_format)
      filling: operations_for(['upload', 'clear', 'draw'], target, format)
      operation: operations_for(write_names + read_names, target, format)
    only:
      was:
        by was:
          fewer_levels, more_levels: target.mipmaps
          other_format: not target.multisample  # it might need another count
          fewer_layers, more_layers: target.array or target.texel_dimensions == 3
          otherwise: true
    let:
      side: {by was: {larger: 32, smaller: 8, otherwise: 16}}
      step: 6 if target.cube else 1
      earlier_format:
        when was != 'other_format': format
        otherwise: R8 if format.color else DEPTH32F_STENCIL8
      store: shape(target, levels=2, width=16, height=16, slices=2 * step)
    with:
      earlier: >-
        shape(target, levels=1 if was == 'fewer_levels' else 2 + (3 if was == 'more_levels' else 0), width=side, height=side,
              slices=step * (1 if was == 'fewer_layers' else 2 + (2 if was == 'more_layers' else 0)))
      shape: window_of(window, target, store)
      rebinding: when_needed
    cover:
      - among: >-
          window == 'plain' and format == RGBA8 and filling.name == 'upload' and earlier_use.name in ['upload', 'clear', 'read_pixels']
          and operation.name in ['clear', 'draw', 'read_pixels', 'sample']
        full: [[target, was, earlier_use, operation]]
        quick: [[was, earlier_use]]
      - full: [2, [was, earlier_use, operation], [format, was, earlier_use], [was, earlier_use, filling]]
        quick: [1]

  texel.bound_first:
    summary: A texture is attached and on an image unit before it has any image, and is used once it has storage.
    procedure: bound_before_storage
    rule: texel.attached_first
    axes:
      target: storage_targets
      format: "[f for f in [RGBA8, R32UI, DEPTH24_STENCIL8] if can_hold(target, f)]"
      place: {first, last}
      operation: operations_for(write_names + read_names, target, format)
    only:
      place: place == 'first' or target.mipmaps or target.array
    let:
      shape: sized('plain', target, levels=2, width=16, height=16)
      level: 0 if place == 'first' else shape.levels - 1
    with:
      image: [level, "0 if place == 'first' else last_slice(shape, level)"]
      filling: first_filling(target, format)
    cover: {full: 3, quick: 1}

  texel.contexts:
    summary: One part in the life of a texture falls to a second context, and the first sees what it has done.
    procedure: in_two_contexts
    rule: texel.two_contexts
    axes:
      layout: {lone, lone_view, levels, layer, array_view, cube, 3d_view, multisample}
      format: "[f for f in [RGBA8, RG16UI, DEPTH24_STENCIL8] if layout_fits(layout, f)]"
      second_context:
        {writes, writes_original, writes_and_ends, reads, sets_base_level, deletes_original, makes_texture, gives_storage,
         makes_view}
      write: operations_for(write_names, layout_target(layout), format)
      read: operations_for(read_names, layout_target(layout), format)
    only:
      second_context:
        by second_context:
          deletes_original, makes_view: layout_window(layout) != 'plain'
          sets_base_level: layout not in ['lone', 'lone_view', 'multisample']
          otherwise: true
    with:
      shape: layout_shape(layout, side=32)
      store_format: store_format_in(layout, format)
      view_format: format
    cover:
      - among: second_context == 'writes' and layout in ['lone', 'layer'] and format == RGBA8
        full: [[write, read], [layout, write], [layout, read]]
        quick: [[layout]]
      - full: 2
        quick: [[second_context]]

  texel.egl_image:
    summary: An EGL image of a level, a face, a slice, a view or a renderbuffer is imported, and each side sees the other's writes.
    procedure: through_egl_image
    rule: texel.egl_image
    axes:
      layout: {lone, levels, cube, 3d, layer, face, lone_renderbuffer}
      place: {first, last}
      format: [RGBA8, R8, RGB10_A2]
      imported: {storage, view_of_storage, texture, renderbuffer}
      first_through: {source, import}
      first: operations_for(renderbuffer_names if renderbuffer_first else image_uses, TEXTURE_2D, format)
      second: operations_for(renderbuffer_names if renderbuffer_second else image_uses, TEXTURE_2D, format)
      meanwhile: {nothing, image_destroyed, first_deleted, import_respecified}
    only:
      place: place == 'first' or layout not in ['lone', 'lone_renderbuffer']
      # EXT_EGL_image_storage wants the target of the source, and an image has only one face or slice.
      imported: api == 'gles' if imported in ['texture', 'renderbuffer'] else layout not in ['cube', '3d']
      meanwhile: meanwhile != 'import_respecified' or imported == 'texture' and first_through == 'import'
    let:
      image_uses: renderbuffer_names + ['upload', 'sample']
      from_renderbuffer: layout == 'lone_renderbuffer'
      renderbuffer_first: from_renderbuffer if first_through == 'source' else imported == 'renderbuffer'
      renderbuffer_second: from_renderbuffer if first_through == 'import' else imported == 'renderbuffer'
      texture: layout_shape('lone' if from_renderbuffer else layout, side=16)
      level: 0 if place == 'first' else texture.levels - 1
    with:
      shape: texture
      image: [level, "0 if place == 'first' else last_slice(texture, level)"]
      exported: ('renderbuffer') if from_renderbuffer else ('texture')
    cover:
      - among: format == RGBA8 and first_through == 'import' and meanwhile == 'nothing'
        full: [[layout, place, imported, first]]
        quick: [[layout, place]]
      - among: meanwhile != 'import_respecified'
        full: [2, [first_through, first, second], [layout, imported, meanwhile]]
        quick: [1]
      - {full: 2, quick: 1}
