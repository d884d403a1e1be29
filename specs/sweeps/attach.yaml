# yaml-language-server: $schema=../schema.json
# What is tried on the attach commands. Each sweep goes through every form unless it lists some.
version: 1

rules:
  attach.delete:
    summary: Deleting a texture detaches it from the bound framebuffers only, and no other view of its store.
    source: {gl: "GL 4.6 §9.2.8.1 and §5.1.2", gles: "ES 3.2 §9.2.8.1 and §5.1.2"}
  attach.delete_from_read_framebuffer:
    summary: Before GL 4.2 too, deleting a texture detaches it from a framebuffer that is bound only for reading.
    interpretation: >-
      These texts speak of the currently bound framebuffer, though there are two bindings. We read them as
      GL 4.2 does, which names both.
    source: {gl: "GL 4.6 §9.2.8.1"}
  attach.delete_framebuffer:
    summary: Deleting a bound framebuffer puts zero in its binding, and leaves the other binding alone.
    source: {gl: "GL 4.6 §9.2", gles: "ES 3.2 §9.2"}
  attach.combination:
    summary: Attachments must suit their points, and agree in their samples and in being layered.
    source: {gl: "GL 4.6 §9.4.1 and §9.4.2", gles: "ES 3.2 §9.4.1 and §9.4.2"}
  attach.complete_level:
    summary: Any level of an immutable texture is complete. That of a mutable one must be its base, or in a complete mipmap.
    source: &completeness {gl: "GL 4.6 §9.4.1 and §8.17", gles: "ES 3.2 §9.4.1 and §8.17"}
  attach.complete_cube:
    summary: A face that has no image is incomplete as an attachment, and so is the whole cube map.
    source: *completeness
  attach.complete_layered_cube:
    summary: A cube map that lacks a face is incomplete as a layered attachment.
    interpretation: >-
      GL 4.6 and ES 3.2 say so only since their revisions of May 2022. We take those to bind drivers that are
      older than they are.
    source: {gl: "GL 4.6 §9.4.1", gles: "ES 3.2 §9.4.1"}
  attach.no_image:
    summary: An attachment without an image is incomplete, and has no component bits or type.
    source: {gl: "GL 4.6 §9.4.1 and §9.2.3", gles: "ES 3.2 §9.4.1 and §9.2.3"}
  attach.query:
    summary: An empty point tells only its type and name, and DEPTH_STENCIL_ATTACHMENT needs one object at both points.
    source: {gl: "GL 4.6 §9.2.3", gles: "ES 3.2 §9.2.3"}

definitions:
  fresh_framebuffer: framebuffer_name('bound', FRAMEBUFFER)
  with_one(point, texture, layer): attached(fresh_framebuffer, point, texture, level=0, layer=layer)
  with_two(first, first_layer, point, second, second_layer): >-
    attached(with_one(COLOR_ATTACHMENT0, first, layer=first_layer), point, second, level=0, layer=second_layer)
  attachable(dimensions, one_layer): "[t for t in storage_targets if form_takes(dimensions, one_layer, t)]"
  format_for(point): RGBA8 if point == COLOR_ATTACHMENT0 else DEPTH24_STENCIL8
  first_level(parent): view(parent, parent.target, minlevel=0, numlevels=1, minlayer=0, numlayers=parent.layers)
  framebuffer_targets: [FRAMEBUFFER, DRAW_FRAMEBUFFER, READ_FRAMEBUFFER]
  # Its only attachment has no image, so it has no image attached either. The driver reports one (§9.4.2).
  without_image: one_of(FRAMEBUFFER_INCOMPLETE_ATTACHMENT, FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT)
  main_points: [COLOR_ATTACHMENT0, DEPTH_ATTACHMENT, STENCIL_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT]

sweeps:
  attach.texture:
    summary: A texture of every target, plain or a view, through every form.
    command: attach
    axes:
      texture_target: targets
      depth: &plain_and_chains {_plain: 0, view: 1, view_of_view: 2, third_view: 3}
    only:
      depth: depth == 0 or texture_target != TEXTURE_BUFFER
    with:
      texture:
        by texture_target:
          TEXTURE_BUFFER: empty_texture('bound', TEXTURE_BUFFER)
          otherwise: immutable(small(texture_target, square=false, layers=6, views=depth), RGBA8)
      level: 1 if texture_target.mipmaps else 0
      layer: 1
    quick: depth < 2

  attach.textarget:
    summary: A texture of every target, and texture zero, against every token that is or resembles a textarget.
    command: attach
    forms: [1d, 2d, 3d]
    axes:
      texture_target: [targets, {zero: NONE}]
      textarget: targets_and_others
      depth: &plain_and_view {_plain: 0, view: 1}
    only:
      depth: depth == 0 or texture_target.dimensions > 0
    with:
      texture:
        by texture_target:
          NONE: texture_name('zero')
          TEXTURE_BUFFER: empty_texture('bound', TEXTURE_BUFFER)
          otherwise: immutable(small(texture_target, square=false, layers=6, views=depth), RGBA8)
    quick: depth == 0 and texture_target in [usual_target(dimensions), TEXTURE_CUBE_MAP, NONE]

  attach.point:
    summary: Every attachment point, and other tokens, through every framebuffer target.
    command: attach
    assume:
      that: MAX_COLOR_ATTACHMENTS
      is_below: 32
      when: attachment_label in ['color_attachment31', 'above_max_color']
      otherwise: the driver has so many colour attachments that there is no token past them
    axes:
      target: "[FRAMEBUFFER] if by_name else framebuffer_targets"
      attachment:
        - main_points
        - [COLOR_ATTACHMENT1, COLOR_ATTACHMENT31]
        - below_max_color: COLOR_ATTACHMENT0 + (MAX_COLOR_ATTACHMENTS - 2)
          max_color: COLOR_ATTACHMENT0 + (MAX_COLOR_ATTACHMENTS - 1)
          above_max_color: COLOR_ATTACHMENT0 + MAX_COLOR_ATTACHMENTS
          before_color_0: COLOR_ATTACHMENT0 + -1
          after_depth: DEPTH_ATTACHMENT + 1
        - [COLOR, DEPTH, STENCIL, DEPTH_STENCIL, BACK, FRONT_LEFT, NONE]
      texture:
        color: immutable(small(usual_target(dimensions), square=false, layers=6, views=0), RGBA8)
        view: immutable(small(usual_target(dimensions), square=false, layers=6, views=1), RGBA8)
        depth_stencil: immutable(small(usual_target(dimensions % 3), square=false, layers=6, views=0), DEPTH24_STENCIL8)
        zero: texture_name('zero')
    only:
      texture: texture_label != 'depth_stencil' or dimensions != 3
    quick: target == FRAMEBUFFER and texture_label in ['color', 'zero'] or attachment in main_points

  attach.framebuffer:
    summary: Every framebuffer target, and other tokens, with a framebuffer object or the default one bound.
    command: attach
    forms: [texture, 1d, 2d, 3d, layer]
    axes:
      target: [framebuffer_targets, RENDERBUFFER, TEXTURE_2D, DRAW_FRAMEBUFFER_BINDING, NONE]
      framebuffer:
        object: framebuffer_name('bound', binding_of(target))
        default: framebuffer_name('zero', binding_of(target))
      texture: &some_or_zero
        _plain: immutable(small(usual_target(dimensions), square=false, layers=6, views=0), RGBA8)
        view: immutable(small(usual_target(dimensions), square=false, layers=6, views=1), RGBA8)
        zero: texture_name('zero')

  attach.framebuffer_name:
    summary: Every kind of name as the framebuffer.
    command: attach
    forms: [named, named_layer]
    axes:
      kind: {zero, unused, generated, deleted, unbound, created, bound}
      texture: *some_or_zero
    with:
      framebuffer: framebuffer_name(kind, READ_FRAMEBUFFER)
      bystander: framebuffer_name('bound', DRAW_FRAMEBUFFER)

  attach.name:
    summary: Every kind of name as the texture, on an empty attachment point and on one in use.
    command: attach
    axes:
      texture:
        zero: texture_name('zero')
        unused: texture_name('unused')
        generated: texture_name('generated')
        deleted: texture_name('deleted')
        bound: empty_texture('bound', usual_target(dimensions))
        created: empty_texture('created', usual_target(dimensions))
        mutable: mutable(small(usual_target(dimensions), square=false, layers=6, views=0), RGBA8)
        immutable: immutable(small(usual_target(dimensions), square=false, layers=6, views=0), RGBA8)
      framebuffer:
        _empty: subject
        in_use: attached(subject, COLOR_ATTACHMENT0, other, level=1, layer=2)
    only:
      texture: texture.kind != 'created' or in_api('direct_state_access')
    let:
      subject: framebuffer_name('unbound' if by_name else 'bound', DRAW_FRAMEBUFFER)
      other: immutable(small(TEXTURE_2D_ARRAY, square=false, layers=6, views=0), RGBA8)

  attach.level:
    summary: Every level from below zero to past the end, around the limit, and at the edges of its type.
    command: attach
    axes:
      texture_target: attachable(dimensions, one_layer)
      texture:
        empty: empty_texture('bound', texture_target)
        mutable: mutable(small(texture_target, square=false, layers=6, views=0), RGBA8)
        immutable: immutable(small(texture_target, square=false, layers=6, views=0), RGBA8)
        third_view: immutable(small(texture_target, square=false, layers=6, views=3), RGBA8)
        one_level_view: immutable(first_level(small(texture_target, square=false, layers=6, views=0)), RGBA8)
      level:
        - [int_min, "range(-1, 8 if texture_target.mipmaps else 3)", int_max]
        - {below_max: last - 1, max: last, above_max: last + 1}
    let:
      last: max_level(texture_target)
    only:
      texture: api == 'gl' or not (texture.kind == 'mutable' and texture_target.multisample)
      level: level_label not in ['below_max', 'max', 'above_max'] or texture_target.mipmaps and not texture.immutable
    quick: >-
      texture_label in ['mutable', 'immutable', 'one_level_view'] and level_label in ['minus_1', '1', '3', 'max', 'above_max']
      and (not by_name or texture_target == TEXTURE_2D_ARRAY)

  attach.layer:
    summary: Every layer from below zero to past the end, around the limits, and at the edges of its type.
    command: attach
    forms: {layer: _layer, named_layer: named, 3d: 3d_form}
    axes:
      texture_target: attachable(dimensions, one_layer)
      layer:
        - [int_min, "range(-1, 14)", int_max]
        - below_max: last - 1
          max: last
          above_max: last + 1
          max_cube: MAX_CUBE_MAP_TEXTURE_SIZE * 6 - 1
          above_max_cube: MAX_CUBE_MAP_TEXTURE_SIZE * 6
      depth: *plain_and_chains
    let:
      last: (MAX_3D_TEXTURE_SIZE if texture_target == TEXTURE_3D else MAX_ARRAY_TEXTURE_LAYERS) - 1
    only:
      layer: layer_label not in ['max_cube', 'above_max_cube'] or api == 'gl' and texture_target == TEXTURE_CUBE_MAP_ARRAY
    with:
      texture: immutable(small(texture_target, square=false, layers=12, views=depth), RGBA8)
    quick: depth < 2 and layer_label in ['minus_1', '5', '6', 'max', 'above_max', 'above_max_cube']

  attach.detach:
    summary: Texture zero with a level or a layer that would otherwise be an error.
    command: attach
    axes:
      point: main_points
      attachment: main_points
      ignored: [int_min, -1, 0, int_max]
    let:
      subject: framebuffer_name('unbound' if by_name else 'bound', DRAW_FRAMEBUFFER)
    with:
      texture: texture_name('zero')
      framebuffer: >-
        attached(subject, point, immutable(small(TEXTURE_2D_ARRAY, square=false, layers=6, views=0), format_for(point)),
                 level=1, layer=2)
      level: ignored
      layer: ignored
    quick: ignored == -1

  attach.replace:
    summary: Attaching over, or beside, an earlier attachment with another level, layer, face or texture.
    command: attach
    axes:
      texture_target: "[t for t in attachable(dimensions, one_layer) if t.holds_depth or dimensions == 3]"
      point: "main_points if texture_target.holds_depth else [COLOR_ATTACHMENT0]"
      attachment: >-
        [COLOR_ATTACHMENT0, COLOR_ATTACHMENT1] if point == COLOR_ATTACHMENT0 else
        [DEPTH_ATTACHMENT, STENCIL_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT]
      earlier: {other_image: 0, other_layer: 1, whole_level: 2}
      depth: &view_and_plain {_view: 1, plain: 0}
    only:
      earlier: earlier == 0 or has_slices(texture_target)
    let:
      subject: framebuffer_name('unbound' if by_name else 'bound', DRAW_FRAMEBUFFER)
      earlier_level: 1 if earlier == 0 and texture_target.mipmaps else 0
      earlier_layer: whole_level if earlier == 2 else 1
    with:
      texture: immutable(small(texture_target, square=false, layers=6, views=depth), format_for(point))
      framebuffer: attached(subject, point, texture, level=earlier_level, layer=earlier_layer)
    quick: texture_target in [TEXTURE_CUBE_MAP, usual_target(dimensions)] and not by_name

  attach.replace_other:
    summary: Attaching over an image of a texture with another target.
    command: attach
    axes:
      texture_target: attachable(dimensions, one_layer)
      earlier_target: "[t for t in storage_targets if has_slices(t)]"
      earlier_layer: {one_layer: 3, whole_level: whole_level}
    let:
      subject: framebuffer_name('unbound' if by_name else 'bound', DRAW_FRAMEBUFFER)
      earlier_shape: small(earlier_target, square=true, layers=6, views=0)
    with:
      texture: immutable(small(texture_target, square=false, layers=6, views=0), RGBA8)
      framebuffer: attached(subject, COLOR_ATTACHMENT0, immutable(earlier_shape, RGBA8), level=0, layer=earlier_layer)
    quick: texture_target == usual_target(dimensions)

  attach.format:
    summary: Every renderable format, as a plain texture and as a view of every format of its class.
    command: attach
    forms: [2d, layer, named]
    axes:
      format: "[f for f in formats if f.renderable]"
      orig_format: format.view_formats
      depth: *view_and_plain
    only:
      depth: depth == 1 or orig_format == format
    let:
      stored: immutable(small(usual_target(dimensions), square=false, layers=6, views=depth), orig_format)
    with:
      texture: stored if depth == 0 else reinterpreted(stored, format)
      attachment: attachment_for(format)
    quick: dimensions == 2 and (depth == 0 or next_in_class(format, orig_format))

  attach.delete:
    summary: Deleting an attached texture, or the original of an attached view, while the framebuffer is bound or not.
    procedure: delete_attached
    rule: attach.delete
    axes:
      target: storage_targets
      point: "main_points if target.holds_depth else [COLOR_ATTACHMENT0]"
      binding: [framebuffer_targets, {unbound: NONE}]
      deleted: {view, original, plain}
    with:
      shape: small(target, square=false, layers=6, views=0 if deleted == 'plain' else 1)
      format: format_for(point)
    rests_on:
      attach.delete_from_read_framebuffer: binding == READ_FRAMEBUFFER and deleted != 'original' and before('GL 4.2')
    quick: target == TEXTURE_2D_ARRAY

  attach.delete_framebuffer:
    summary: Deleting the draw or the read framebuffer.
    procedure: delete_framebuffer
    rule: attach.delete_framebuffer
    axes:
      binding: [DRAW_FRAMEBUFFER, READ_FRAMEBUFFER]
    with:
      other: READ_FRAMEBUFFER if binding == DRAW_FRAMEBUFFER else DRAW_FRAMEBUFFER

  attach.combination:
    summary: Framebuffers that break one rule of completeness each, and their nearest complete ones.
    procedure: combination
    rule: attach.combination
    axes:
      depth: *view_and_plain
      framebuffer:
        empty: fresh_framebuffer
        color_as_depth: with_one(DEPTH_ATTACHMENT, flat, layer=0)
        depth_as_color: with_one(COLOR_ATTACHMENT0, depths, layer=0)
        depth_as_stencil: with_one(STENCIL_ATTACHMENT, depths, layer=0)
        compressed: with_one(COLOR_ATTACHMENT0, blocks, layer=0)
        two_layers: with_two(first=array, first_layer=1, point=COLOR_ATTACHMENT1, second=cube, second_layer=2)
        two_layered: >-
          with_two(first=array, first_layer=whole_level, point=COLOR_ATTACHMENT1, second=array, second_layer=whole_level)
        layered_depth: >-
          with_two(first=cube, first_layer=whole_level, point=DEPTH_ATTACHMENT, second=depths, second_layer=whole_level)
        layered_and_layer: >-
          with_two(first=array, first_layer=whole_level, point=COLOR_ATTACHMENT1, second=array, second_layer=0)
        layer_and_layered_depth: >-
          with_two(first=array, first_layer=0, point=DEPTH_ATTACHMENT, second=depths, second_layer=whole_level)
        layered_targets: >-
          with_two(first=array, first_layer=whole_level, point=COLOR_ATTACHMENT1, second=cube, second_layer=whole_level)
        same_samples: with_two(first=free, first_layer=0, point=COLOR_ATTACHMENT1, second=free, second_layer=0)
        other_samples: with_two(first=fixed, first_layer=0, point=COLOR_ATTACHMENT1, second=flat, second_layer=0)
        other_locations: with_two(first=fixed, first_layer=0, point=COLOR_ATTACHMENT1, second=free, second_layer=0)
        separate_stencil: >-
          attached(with_one(DEPTH_ATTACHMENT, both, layer=0), STENCIL_ATTACHMENT, both, level=0, layer=0)
    let:
      flat: immutable(small(TEXTURE_2D, square=true, layers=6, views=depth), RGBA8)
      array: immutable(small(TEXTURE_2D_ARRAY, square=true, layers=6, views=depth), RGBA8)
      cube: immutable(small(TEXTURE_CUBE_MAP, square=true, layers=6, views=depth), RGBA8)
      depths: immutable(small(TEXTURE_2D_ARRAY, square=true, layers=6, views=depth), DEPTH_COMPONENT16)
      both: immutable(small(TEXTURE_2D, square=true, layers=6, views=depth), DEPTH24_STENCIL8)
      blocks: >-
        immutable(small(TEXTURE_2D, square=true, layers=6, views=depth),
                  COMPRESSED_RED_RGTC1 if api == 'gl' else COMPRESSED_RGB8_ETC2)
      fixed: >-
        immutable(small(TEXTURE_2D_MULTISAMPLE, square=true, layers=6, views=depth), RGBA8, fixedsamplelocations=true)
      free: >-
        immutable(small(TEXTURE_2D_MULTISAMPLE, square=true, layers=6, views=depth), RGBA8, fixedsamplelocations=false)
    only:
      framebuffer: depth == 1 or framebuffer_label != 'empty'
    with:
      # A driver may have restrictions of its own on formats and samples, and report those first (§9.4.2).
      # With EXT_separate_depth_stencil, as in GL, that includes two images of a packed format.
      status:
        by framebuffer_label:
          empty: FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
          two_layers, two_layered, layered_depth, same_samples: FRAMEBUFFER_COMPLETE
          layered_and_layer, layer_and_layered_depth, layered_targets: FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS
          other_samples, other_locations: one_of(FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, FRAMEBUFFER_UNSUPPORTED)
          separate_stencil:
            when has('separate_depth_stencil'): one_of(FRAMEBUFFER_COMPLETE, FRAMEBUFFER_UNSUPPORTED)
            otherwise: FRAMEBUFFER_UNSUPPORTED
          otherwise: one_of(FRAMEBUFFER_INCOMPLETE_ATTACHMENT, FRAMEBUFFER_UNSUPPORTED)
      exactly: true
    quick: framebuffer_label in ['depth_as_color', 'layered_targets', 'other_locations', 'separate_stencil']

  attach.complete_level:
    summary: Each level of a texture that has three of its four, inside and outside its range of levels.
    procedure: attached_level
    rule: attach.complete_level
    axes:
      target: [TEXTURE_2D, TEXTURE_2D_ARRAY]
      texture:
        mutable: mutable(small(target, square=false, layers=6, views=0), RGBA8)
        immutable: immutable(small(target, square=false, layers=6, views=0), RGBA8)
        view: immutable(small(target, square=false, layers=6, views=1), RGBA8)
      base_level: {base_0: 0, base_1: 1}
      max_level: {max_1: 1, max_2: 2, max_1000: 1000}
      level: range(0, 3)
    with:
      # The rules for the levels of a mutable texture came with GL 4.4.
      status:
        when texture.immutable or level == base_level or base_level < level <= max_level < 3: FRAMEBUFFER_COMPLETE
        when before('GL 4.4'): one_of(FRAMEBUFFER_INCOMPLETE_ATTACHMENT, FRAMEBUFFER_COMPLETE)
        otherwise: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
    quick: target == TEXTURE_2D and base_level == 1 and max_level == 1 and level == 2

  attach.complete_cube:
    summary: A mutable cube map that lacks one face, and then gets it.
    procedure: missing_face
    rule: attach.complete_cube
    axes:
      face: range(0, 6)
      layer: {that_face: face, layered: whole_level}
    with:
      # The earlier texts ask for a complete cube only where the level is not the base.
      status:
        when layer != whole_level: without_image
        when before('GL 4.6') or before('ES 3.2'): one_of(FRAMEBUFFER_INCOMPLETE_ATTACHMENT, FRAMEBUFFER_COMPLETE)
        otherwise: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
    rests_on:
      attach.complete_layered_cube: layer == whole_level and (since('GL 4.6') or since('ES 3.2'))
    quick: face == 5

  attach.no_image:
    summary: A texture without images, a level past a mutable one's last, and in ES one that only a view's original has.
    procedure: missing_image
    rule: attach.no_image
    axes:
      target: "[t for t in storage_targets if t.mipmaps]"
      texture:
        empty: empty_texture('bound', target)
        mutable: mutable(shape(target, levels=2, width=8, height=8, slices=6), RGBA8)
        view: immutable(first_level(small(target, square=false, layers=6, views=0)), RGBA8)
      layer: {first_layer: 0, layered: whole_level}
    only:
      texture: texture_label != 'view' or api == 'gles'
      layer: layer == 0 or has_slices(target)
    with:
      level: 0 if texture_label == 'empty' else 2
      status: without_image
    quick: target == TEXTURE_2D

  attach.query:
    summary: Questions about an attachment that have no answer.
    procedure: refused_query
    rule: attach.query
    axes:
      framebuffer:
        empty: fresh_framebuffer
        only_depth: with_one(DEPTH_ATTACHMENT, both, layer=0)
        only_stencil: with_one(STENCIL_ATTACHMENT, both, layer=0)
        two_textures: attached(with_one(DEPTH_ATTACHMENT, both, layer=0), STENCIL_ATTACHMENT, both, level=0, layer=0)
        one_texture: with_one(DEPTH_STENCIL_ATTACHMENT, both, layer=0)
    only:
      # GL says that this query cannot be performed, but gives no error for it.
      framebuffer: framebuffer_label != 'one_texture' or api == 'gles'
    let:
      both: immutable(small(TEXTURE_2D, square=false, layers=6, views=0), DEPTH24_STENCIL8)
    with:
      point: COLOR_ATTACHMENT0 if framebuffer_label == 'empty' else DEPTH_STENCIL_ATTACHMENT
      pname:
        by framebuffer_label:
          empty: FRAMEBUFFER_ATTACHMENT_RED_SIZE
          one_texture: FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE
          otherwise: FRAMEBUFFER_ATTACHMENT_OBJECT_NAME
    quick: framebuffer_label == 'two_textures'
