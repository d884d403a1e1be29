# yaml-language-server: $schema=../schema.json
# What is tried on the attach commands. Each sweep goes through every form unless it lists some.
version: 1

rules:
  attach.delete:
    summary: Deleting a texture detaches it from the bound framebuffers only, and no other view of its store.
    source: {gl: "GL 4.6 §9.2.8.1 and §5.1.2", gles: "ES 3.2 §9.2.8.1 and §5.1.2"}

definitions:
  attachable(dimensions, one_layer): "[t for t in storage_targets if form_takes(dimensions, one_layer, t)]"
  format_for(point): RGBA8 if point == COLOR_ATTACHMENT0 else DEPTH24_STENCIL8
  first_level(parent): view(parent, parent.target, 0, 1, 0, parent.layers)
  framebuffer_targets: [FRAMEBUFFER, DRAW_FRAMEBUFFER, READ_FRAMEBUFFER]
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
      texture: >-
        empty_texture('bound', TEXTURE_BUFFER) if texture_target == TEXTURE_BUFFER else
        immutable(small(texture_target, false, 6, depth), RGBA8)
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
      texture: >-
        texture_name('zero') if texture_target == NONE else
        empty_texture('bound', TEXTURE_BUFFER) if texture_target == TEXTURE_BUFFER else
        immutable(small(texture_target, false, 6, depth), RGBA8)
    quick: depth == 0 and texture_target in [usual_target(dimensions), TEXTURE_CUBE_MAP, NONE]

  attach.point:
    summary: Every attachment point, and other tokens, through every framebuffer target.
    command: attach
    assume:
      that: MAX_COLOR_ATTACHMENTS
      is_below: 31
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
        color: immutable(small(usual_target(dimensions), false, 6, 0), RGBA8)
        view: immutable(small(usual_target(dimensions), false, 6, 1), RGBA8)
        depth_stencil: immutable(small(usual_target(dimensions % 3), false, 6, 0), DEPTH24_STENCIL8)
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
        _plain: immutable(small(usual_target(dimensions), false, 6, 0), RGBA8)
        view: immutable(small(usual_target(dimensions), false, 6, 1), RGBA8)
        zero: texture_name('zero')

  attach.framebuffer_name:
    summary: Every kind of name as the framebuffer.
    command: attach
    forms: [named, named_layer]
    axes:
      kind: ["'zero'", "'unused'", "'generated'", "'deleted'", "'unbound'", "'created'", "'bound'"]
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
        mutable: mutable(small(usual_target(dimensions), false, 6, 0), RGBA8)
        immutable: immutable(small(usual_target(dimensions), false, 6, 0), RGBA8)
      framebuffer:
        _empty: subject
        in_use: attached(subject, COLOR_ATTACHMENT0, other, 1, 2)
    only:
      texture: texture.kind != 'created' or in_api('direct_state_access')
    let:
      subject: framebuffer_name('unbound' if by_name else 'bound', DRAW_FRAMEBUFFER)
      other: immutable(small(TEXTURE_2D_ARRAY, false, 6, 0), RGBA8)

  attach.level:
    summary: Every level from below zero to past the end, around the limit, and at the edges of its type.
    command: attach
    axes:
      texture_target: attachable(dimensions, one_layer)
      texture:
        empty: empty_texture('bound', texture_target)
        mutable: mutable(small(texture_target, false, 6, 0), RGBA8)
        immutable: immutable(small(texture_target, false, 6, 0), RGBA8)
        third_view: immutable(small(texture_target, false, 6, 3), RGBA8)
        one_level_view: immutable(first_level(small(texture_target, false, 6, 0)), RGBA8)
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
      texture: immutable(small(texture_target, false, 12, depth), RGBA8)
    quick: depth == 1 and layer_label in ['minus_1', '5', '6', 'max', 'above_max', 'above_max_cube']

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
      framebuffer: attached(subject, point, immutable(small(TEXTURE_2D_ARRAY, false, 6, 0), format_for(point)), 1, 2)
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
    only:
      earlier: earlier == 0 or has_slices(texture_target)
    let:
      subject: framebuffer_name('unbound' if by_name else 'bound', DRAW_FRAMEBUFFER)
      earlier_level: 1 if earlier == 0 and texture_target.mipmaps else 0
      earlier_layer: whole_level if earlier == 2 else 1
    with:
      texture: immutable(small(texture_target, false, 6, 1), format_for(point))
      framebuffer: attached(subject, point, texture, earlier_level, earlier_layer)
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
      earlier_shape: small(earlier_target, true, 6, 0)
    with:
      texture: immutable(small(texture_target, false, 6, 0), RGBA8)
      framebuffer: attached(subject, COLOR_ATTACHMENT0, immutable(earlier_shape, RGBA8), 0, earlier_layer)
    quick: texture_target == usual_target(dimensions)

  attach.format:
    summary: A view in every renderable format, of an original in every format of its class.
    command: attach
    forms: [2d, layer, named]
    axes:
      format: "[f for f in formats if f.renderable]"
      orig_format: format.view_formats
    with:
      texture: reinterpreted(immutable(small(usual_target(dimensions), false, 6, 1), orig_format), format)
      attachment: attachment_for(format)
    quick: dimensions == 2 and orig_format == after(format.view_formats, format)

  attach.delete:
    summary: Deleting an attached view, or its original, while the framebuffer is bound or not.
    procedure: delete_attached
    rule: attach.delete
    needs: views
    axes:
      target: storage_targets
      point: "main_points if target.holds_depth else [COLOR_ATTACHMENT0]"
      binding: [framebuffer_targets, {unbound: NONE}]
      deleted: ["'view'", "'original'"]
    with:
      shape: small(target, false, 6, 1)
      format: format_for(point)
    quick: target == TEXTURE_2D_ARRAY
