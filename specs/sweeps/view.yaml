# yaml-language-server: $schema=../schema.json
# What is tried on TextureView. Arguments that a sweep does not mention keep the command's valid values.
version: 1

rules:
  view.class_query:
    summary: VIEW_COMPATIBILITY_CLASS gives the format's view class, or NONE if it has none.
    source: {gl: "GL 4.6 §22.3.2"}
  view.own_parameters:
    summary: A view starts with the initial parameters of its target, and shares none with the original.
    source: {gl: "GL 4.6 §8.1, §8.18 and §8.22", gles: "ES 3.2 §8.1 and §8.19, OES_texture_view §8.16view"}
  view.binding:
    summary: Making a view binds nothing. It can be bound to its own target only, until it is deleted.
    source: {gl: "GL 4.6 §8.1, §8.18 and §5.1.2", gles: "ES 3.2 §8.1 and §5.1.2, OES_texture_view §8.16view"}

definitions:
  # The values of a GLuint at which signed or 32-bit sums go wrong.
  uint_edges: [int_max, int_max + 1, uint_max - 1, uint_max]
  # The quick tier views each format as itself and as the next of its class.
  near_format(orig_format, format): format == orig_format or next_in_class(orig_format, format)

sweeps:
  view.target:
    summary: Every original target against every token that is or resembles a target.
    command: view
    axes:
      orig_target: targets
      target: targets_and_others
      views: &plain_and_chains {_plain: 0, view: 1, view_of_view: 2, third_view: 3}
    only:
      views: views == 0 or orig_target != TEXTURE_BUFFER
    with:
      origtexture:
        by orig_target:
          TEXTURE_BUFFER: empty_texture('bound', TEXTURE_BUFFER)
          otherwise: immutable(small(orig_target, square=true, layers=6, views=views), RGBA8)
    quick: views == 0 and (target.is_target or orig_target == TEXTURE_2D) or views == 1 and target in orig_target.view_targets

  view.format:
    summary: Every ordered pair of sized formats.
    command: view
    axes:
      orig_format: formats
      internalformat: formats
      views: &plain_and_view {_plain: 0, view: 1}
    let:
      fitting_target: TEXTURE_2D if can_hold(TEXTURE_2D, orig_format) else TEXTURE_3D
    with:
      target: fitting_target
      origtexture: immutable(small(fitting_target, square=false, layers=1, views=views), orig_format)
    quick: views == 0 or orig_format == RGBA8 and near_format(orig_format, internalformat)

  view.not_a_format:
    summary: Unsized formats and other tokens as the new format.
    command: view
    axes:
      orig_format: [RGBA8, R8, DEPTH_COMPONENT16, DEPTH24_STENCIL8, COMPRESSED_RGB8_ETC2]
      internalformat:
        - unsized_formats
        - [COMPRESSED_RGB, VIEW_CLASS_32_BITS, RGBA_INTEGER, NONE]
        - "[f for f in [RGB10, RGBA12, DEPTH_COMPONENT32] if not f.is_format]"
      views: *plain_and_view
    with:
      origtexture: immutable(small(TEXTURE_2D_ARRAY, square=false, layers=6, views=views), orig_format)
    quick: views == 0 and orig_format == RGBA8

  view.format_on_target:
    summary: Every legal pair of formats on every legal pair of targets that can hold it.
    command: view
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      views: *plain_and_view
      orig_format: "[f for f in formats if can_hold(orig_target, f) and can_hold(target, f)]"
      internalformat: "[f for f in orig_format.view_formats if can_hold(target, f)]"
    with:
      origtexture: immutable(small(orig_target, square=target.cube, layers=6, views=views), orig_format)
    quick: >-
      orig_target == TEXTURE_2D_ARRAY and views == 0 and orig_format == COMPRESSED_RGB8_ETC2
      and internalformat == orig_format

  view.range:
    summary: Each level and layer argument on its own, from zero to past the end, on every legal pair of targets.
    command: view
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      argument: {minlevel, numlevels, minlayer, numlayers}
      value:
        - range(0, 5 if argument in ['minlevel', 'numlevels'] else past_the_layers)
        - uint_edges
      views: {_plain: 0, third_view: 3}
    joined: [value]
    only:
      # A crash costs a thousand ordinary cases. So the two values that crash some drivers are tried less:
      # zero levels once for each new target, and a first level that wraps around on 2D arrays only.
      value: not no_levels or target == orig_target
      views: views == 0 or not (no_levels or wraps) or orig_target == TEXTURE_2D_ARRAY and target == orig_target
    let:
      past_the_layers: {when orig_target.array: 15, when orig_target.cube: 8, otherwise: 3}
      no_levels: argument == 'numlevels' and value == 0
      wraps: argument == 'minlevel' and value >= uint_max - 1
    with:
      origtexture: immutable(small(orig_target, square=target.cube, layers=12, views=views), RGBA8)
      minlevel: value if argument == 'minlevel' else 0
      numlevels: value if argument == 'numlevels' else 2
      minlayer: value if argument == 'minlayer' else 0
      numlayers:
        when argument == 'numlayers': value
        when target.cube: 6
        otherwise: 1
    quick: >-
      orig_target == TEXTURE_2D_ARRAY and views == (0 if value == 0 else 3) and not wraps
      or views == 3 and value in [1, uint_max] and target == orig_target

  view.levels:
    summary: Every first level with every number of levels.
    command: view
    axes:
      target: "[t for t in storage_targets if t.mipmaps]"
      views: {_plain: 0, view: 1, view_of_view: 2}
      minlevel: ["range(0, 5)", uint_edges]
      numlevels: ["range(1, 5)", uint_edges]
    only:
      minlevel: views == 0 or minlevel < uint_max - 1  # see view.range
    with:
      origtexture: immutable(small(target, square=false, layers=6, views=views), RGBA8)
    quick: target == TEXTURE_3D and views == 2

  view.layers:
    summary: Every first layer with every number of layers.
    command: view
    axes:
      orig_target: "[t for t in storage_targets if has_layers(t)]"
      target: orig_target.view_targets
      views: {_plain: 0, view_of_view: 2}
      minlayer: ["range(0, layers + 2)", uint_edges]
      numlayers: ["range(0, layers + 2)", uint_edges]
    let:
      # Two cubes where cubes can be made, and otherwise a few.
      layers:
        when target == TEXTURE_CUBE_MAP_ARRAY and orig_target.array: 12
        when orig_target == TEXTURE_2D_ARRAY: 8
        when orig_target.cube: 6
        otherwise: 4
    with:
      origtexture: immutable(small(orig_target, square=target.cube, layers=layers, views=views), RGBA8)
    quick: orig_target == TEXTURE_2D_ARRAY and views == 2 and minlayer in [2, 6, 7] and numlayers in [6, 12, uint_max]

  view.shape:
    summary: Originals that are wide, tall, odd or a single texel, viewed from each of their levels.
    command: view
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      size:
        wide: shape(orig_target, levels=5, width=20, height=3, slices=6)
        tall: shape(orig_target, levels=2 if orig_target.texel_dimensions == 1 else 5, width=3, height=20, slices=6)
        nearly_square: shape(orig_target, levels=4, width=9, height=8, slices=6)
        odd: shape(orig_target, levels=4, width=13, height=13, slices=6)
        texel: shape(orig_target, levels=1, width=1, height=1, slices=6)
        deep: shape(orig_target, levels=5, width=3, height=3, slices=20)
      minlevel: range(0, size.levels)
    only:
      size: (size.width == size.height or not orig_target.cube) and (size_label != 'deep' or orig_target == TEXTURE_3D)
    with:
      origtexture: immutable(size, RGBA8)
      numlevels: 5
    quick: minlevel == min(2, size.levels - 1) and (size_label in ['wide', 'odd'] or size_label == 'nearly_square' and target.cube)

  view.multisample:
    summary: A multisample view has the samples of its original, fixed or not.
    command: view
    axes:
      orig_target: "[t for t in storage_targets if t.multisample]"
      target: orig_target.view_targets
      locations: {fixed: true, free: false}
      views: *plain_and_chains
    with:
      origtexture: >-
        immutable(small(orig_target, square=false, layers=6, views=views), RGBA8, fixedsamplelocations=locations)

  view.name:
    summary: Every kind of name as the view and as the original.
    command: view
    axes:
      texture: &names
        zero: texture_name('zero')
        unused: texture_name('unused')
        generated: texture_name('generated')
        deleted: texture_name('deleted')
        bound: empty_texture('bound', TEXTURE_2D_ARRAY)
        bound_elsewhere: empty_texture('bound', TEXTURE_3D)
        created: empty_texture('created', TEXTURE_2D_ARRAY)
        buffer: empty_texture('bound', TEXTURE_BUFFER)
        mutable: mutable(small(TEXTURE_2D_ARRAY, square=false, layers=6, views=0), RGBA8)
        immutable: immutable(small(TEXTURE_2D_ARRAY, square=false, layers=6, views=0), RGBA8)
        view: immutable(small(TEXTURE_2D_ARRAY, square=false, layers=6, views=1), RGBA8)
      origtexture: *names
    only:
      texture: texture.kind != 'created' or in_api('direct_state_access')
      origtexture: origtexture.kind != 'created' or in_api('direct_state_access')
    quick: texture.kind == 'generated' or origtexture.immutable

  view.mutable:
    summary: A mutable original of every target.
    command: view
    axes:
      orig_target: >-
        [t for t in storage_targets if api == 'gl' or not t.multisample]
      target: orig_target.view_targets
    with:
      origtexture: mutable(small(orig_target, square=true, layers=6, views=0), RGBA8)

  view.at_limit:
    summary: Views of the far end of an original that is as wide, or has as many layers, as the driver allows.
    command: view
    axes:
      orig_target: "[t for t in storage_targets if not t.cube]"
      target: orig_target.view_targets
      end:
        last_level: shape(orig_target, levels=max_level(orig_target) + 1, width=orig_target.limit, height=1, slices=1)
        last_layers: shape(orig_target, levels=1, width=1, height=1, slices=MAX_ARRAY_TEXTURE_LAYERS)
      step: {before: -1, at: 0, past: 1}
    only:
      end:
        by end_label:
          last_level: orig_target.mipmaps and not target.cube
          otherwise: orig_target.array
    with:
      origtexture: immutable(end, R8)
      internalformat: R8UI
      minlevel: end.levels - 1 + step if end_label == 'last_level' else 0
      minlayer: end.layers - (6 if target.cube else 1) + step if end_label == 'last_layers' else 0
    quick: orig_target == TEXTURE_2D_ARRAY

  view.too_large:
    summary: A 2D array around the size limit of cube maps.
    command: view
    assume:
      that: MAX_CUBE_MAP_TEXTURE_SIZE
      is_below: MAX_TEXTURE_SIZE
      otherwise: the driver's cube maps can be as large as its 2D arrays
    axes:
      target: TEXTURE_2D_ARRAY.view_targets
      side: {below: MAX_CUBE_MAP_TEXTURE_SIZE - 1, at: MAX_CUBE_MAP_TEXTURE_SIZE, above: MAX_CUBE_MAP_TEXTURE_SIZE + 1}
    with:
      origtexture: immutable(shape(TEXTURE_2D_ARRAY, levels=1, width=side, height=side, slices=6), R8)
      internalformat: R8
      numlayers: 1 if target == TEXTURE_2D else 6
    quick: side_label == 'above' and target in [TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP]

  view.class_query:
    summary: The view class that the driver reports for each format.
    procedure: view_class
    rule: view.class_query
    needs: view_class_query
    axes:
      format: formats
      target: "[t for t in [TEXTURE_2D, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP] if can_hold(t, format)]"
    with:
      view_class: format.class_token if class_is_promised(format, format) else one_of(format.class_token, NONE)
    quick: target == TEXTURE_2D

  view.own_parameter:
    summary: Each texture parameter, changed on the original before or after the view is made, or on the view.
    procedure: own_parameter
    rule: view.own_parameters
    needs: views
    axes:
      orig_target: storage_targets
      target: orig_target.view_targets
      pname:
        - [TEXTURE_BASE_LEVEL, TEXTURE_MAX_LEVEL, TEXTURE_SWIZZLE_R, TEXTURE_SWIZZLE_A, DEPTH_STENCIL_TEXTURE_MODE]
        - >-
          [] if target.multisample else
          [TEXTURE_MIN_FILTER, TEXTURE_MAG_FILTER, TEXTURE_WRAP_S, TEXTURE_WRAP_T, TEXTURE_MIN_LOD, TEXTURE_MAX_LOD,
           TEXTURE_COMPARE_MODE, TEXTURE_COMPARE_FUNC]
      order: {original_first, original_later, view}
    only:
      pname: target.mipmaps or pname != TEXTURE_BASE_LEVEL
    let:
      # GL 4.6 §8.22: the initial value, then another that is legal.
      numbers:
        by pname:
          TEXTURE_BASE_LEVEL: [0, 1]
          TEXTURE_MIN_LOD: [-1000, 1]
          TEXTURE_MAX_LEVEL, TEXTURE_MAX_LOD: [1000, 0]
          otherwise: []
      tokens:
        by pname:
          TEXTURE_SWIZZLE_R: [RED, BLUE]
          TEXTURE_SWIZZLE_A: [ALPHA, GREEN]
          DEPTH_STENCIL_TEXTURE_MODE: [DEPTH_COMPONENT, STENCIL_INDEX]
          TEXTURE_MIN_FILTER: [NEAREST_MIPMAP_LINEAR if target.mipmaps else LINEAR, NEAREST]
          TEXTURE_MAG_FILTER: [LINEAR, NEAREST]
          TEXTURE_COMPARE_MODE: [NONE, COMPARE_REF_TO_TEXTURE]
          TEXTURE_COMPARE_FUNC: [LEQUAL, GREATER]
          TEXTURE_WRAP_S, TEXTURE_WRAP_T:
            when target.mipmaps: [REPEAT, CLAMP_TO_EDGE]
            otherwise: [CLAMP_TO_EDGE, CLAMP_TO_BORDER]
          otherwise: []
    with:
      shape: >-
        view(small(orig_target, square=true, layers=6, views=0), target,
             minlevel=0, numlevels=3 if target.mipmaps else 1, minlayer=0, numlayers=6 if target.cube else 1)
      format: RGBA8
    quick: orig_target == TEXTURE_2D_ARRAY and target == TEXTURE_2D or target == TEXTURE_RECTANGLE

  view.binding:
    summary: The bindings as a view is made, bound to another target and to its own, and deleted.
    procedure: view_binding
    rule: view.binding
    needs: views
    axes:
      target: storage_targets
    let:
      orig_target: array_form(target)
    with:
      shape: >-
        view(small(orig_target, square=true, layers=6, views=0), target,
             minlevel=0, numlevels=1, minlayer=0, numlayers=6 if target.cube else 1)
      other_target: orig_target if target != orig_target else after(storage_targets, target)
      query: target.binding
    quick: target == TEXTURE_2D
