# yaml-language-server: $schema=../schema.json
# What is tried on the renderbuffer commands. Each sweep goes through every form unless it lists some.
version: 1

definitions:
  renderbuffer_and_other_targets: [RENDERBUFFER, RENDERBUFFER_BINDING, FRAMEBUFFER, TEXTURE_2D, TEXTURE_2D_MULTISAMPLE, NONE]
  # No ES driver must render to those that are left out, so no case can start from such a renderbuffer.
  renderbuffer_formats: >-
    [f for f in formats if can_hold(RENDERBUFFER, f) and (api == 'gl' or f not in [SRGB8, RGB16F, BGRA8_EXT])]
  # Unsized formats, sized ones of the other API, and tokens that are no format at all.
  renderbuffer_non_formats:
    - unsized_formats
    - "[f for f in [LUMINANCE, ALPHA, LUMINANCE_ALPHA] if f not in unsized_formats]"
    - "[f for f in [R3_G3_B2, RGBA12, STENCIL_INDEX16] if not f.is_format]"
    - generic_compressed_formats
    - [SRGB, RGBA_INTEGER, UNSIGNED_BYTE, RENDERBUFFER, NONE]
  # Its token may then come with an extension that the tables do not list.
  lacks_format(format): format.is_format and not format.compressed and not marked(format, 'RB') and not marked(format, 'TX')
  # A few of each kind, for the quick tier.
  telling_renderbuffer_formats:
    [RGBA8, RGB565, R8UI, RGB16F, RGBA32F, RGB9_E5, SRGB8, RGB8I, DEPTH_COMPONENT16, DEPTH24_STENCIL8, STENCIL_INDEX8,
     COMPRESSED_RGB8_ETC2, RGBA, DEPTH_STENCIL, LUMINANCE, NONE]

sweeps:
  renderbuffer.storage_name:
    summary: Every kind of name, and every token that resembles the target, with a renderbuffer bound and without.
    command: renderbuffer_storage
    axes:
      target: "[RENDERBUFFER] if by_name else renderbuffer_and_other_targets"
      kind: &kinds {zero, unused, generated, deleted, created, unbound, bound}
    only:
      kind: by_name or kind in ['zero', 'bound']
    with:
      renderbuffer: renderbuffer(kind)
      bystander: renderbuffer('bound' if by_name and kind != 'bound' else 'unbound', format=RGB5_A1, width=2, height=7)

  renderbuffer.format:
    summary: Every sized format and other tokens, with the format's most samples in the forms that take some.
    command: renderbuffer_storage
    axes:
      internalformat: [formats, renderbuffer_non_formats]
    with:
      samples:
        when not multisample: 0
        when can_hold(RENDERBUFFER, internalformat): samples_to_try(RENDERBUFFER, internalformat)
        otherwise: 1
    skip: &lacking
      the driver lacks the format: lacks_format(internalformat)
    quick: internalformat in telling_renderbuffer_formats or not by_name

  renderbuffer.size:
    summary: Width against height, around zero, around the limit and at the edges of their type.
    command: renderbuffer_storage
    axes:
      samples: {_none: 0, multisampled: 1}
      width: &sides
        - [int_min, -1, 0, 1, 7, int_max]
        - {below_max: MAX_RENDERBUFFER_SIZE - 1, max: MAX_RENDERBUFFER_SIZE, above_max: MAX_RENDERBUFFER_SIZE + 1}
      height: *sides
    only:
      samples: multisample or samples == 0
      # Of the squares near the limit, which run only if --max-texture-mb allows, one is enough.
      height: samples == 0 and width_label == height_label == 'max' or width_label not in near or height_label not in near
    let:
      near: {below_max, max}
    with:
      internalformat: R8
    quick: >-
      samples == 0 and (width_label == '1' and height_label in ['minus_1', '0', '1', 'max', 'above_max']
                        or height_label == '1' and width_label in ['minus_1', 'max', 'above_max'])

  renderbuffer.sample_count:
    summary: Sample counts around zero, between the usual ones and around the format's maximum.
    command: renderbuffer_storage
    forms: [ms, named_ms]
    axes:
      internalformat: [RGBA8, SRGB8_ALPHA8, RGBA32F, R8UI, RG16I, DEPTH_COMPONENT16, DEPTH24_STENCIL8, STENCIL_INDEX8]
      samples:
        - [int_min, -1, 0, 1, int_max]
        - up_to_3: min(3, most)
          up_to_5: min(5, most)
          max: most
          above_max: most + 1
    let:
      most: samples_to_try(RENDERBUFFER, internalformat)
    quick: internalformat in [RGBA8, R8UI] and (not by_name or samples_label in ['minus_1', 'max', 'above_max'])

  renderbuffer.respecify:
    summary: Storage over earlier storage that is the same, or differs in its samples, format or size alone.
    command: renderbuffer_storage
    forms: [ms, named]
    axes:
      internalformat: &color_and_depth [RGBA8, DEPTH24_STENCIL8]
      samples: {_none: 0, multisampled: "shared_samples([RGBA8, DEPTH24_STENCIL8], rank=0)"}
      earlier_format: *color_and_depth
      earlier_samples: {_none: 0, was_multisampled: "shared_samples([RGBA8, DEPTH24_STENCIL8], rank=0)"}
      earlier_width: {same_size: 8, was_empty: 0, was_narrower: 4, was_wider: 16}
    only:
      samples: multisample or samples_label == '_none'
      earlier_width: earlier_width > 0 or earlier_samples_label == '_none'
    with:
      renderbuffer: >-
        renderbuffer('unbound' if by_name else 'bound', format=earlier_format, width=earlier_width, height=4,
                     samples=earlier_samples)
    quick: earlier_width == 8 and internalformat == RGBA8

  renderbuffer.query:
    summary: Every parameter and other tokens, of renderbuffers without storage, with storage and with samples.
    command: renderbuffer_query
    axes:
      renderbuffer:
        fresh: renderbuffer(kind)
        created: renderbuffer('created')
        color: renderbuffer(kind, format=RGB10_A2, width=8, height=4)
        multisampled: renderbuffer(kind, format=RGBA8, width=5, height=9, samples=shared_samples([RGBA8], rank=0))
      pname:
        - renderbuffer_pnames
        - [RENDERBUFFER, RENDERBUFFER_BINDING, SAMPLES, TEXTURE_WIDTH, FRAMEBUFFER_ATTACHMENT_RED_SIZE, NONE]
        - after_stencil_size: RENDERBUFFER_STENCIL_SIZE + 1
    only:
      renderbuffer: by_name or renderbuffer.kind != 'created'
    let:
      kind: ('unbound' if by_name else 'bound')
    quick: pname in first(5, renderbuffer_pnames) or pname == SAMPLES

  renderbuffer.query_name:
    summary: Every kind of name, and every token that resembles the target, with a renderbuffer bound and without.
    command: renderbuffer_query
    axes:
      target: "[RENDERBUFFER] if by_name else renderbuffer_and_other_targets"
      kind: *kinds
    only:
      kind: by_name or kind in ['zero', 'bound']
    with:
      renderbuffer: renderbuffer(kind)
      bystander: renderbuffer('bound' if by_name and kind != 'bound' else 'unbound', format=RGB5_A1, width=2, height=7)

  renderbuffer.lacking_component:
    summary: Every component that a renderable format does not have.
    command: renderbuffer_query
    forms: {bound: _bound}
    axes:
      format: renderbuffer_formats
      pname: "[p for p in renderbuffer_sizes if renderbuffer_component_bits(format, p) == 0]"
    with:
      renderbuffer: renderbuffer('bound', format=format, width=8, height=4)
    skip: &unsure
      the driver need not render to the format: not (driver_holds(RENDERBUFFER, format) and marked(format, 'CR'))
    quick: format in [RGB8, DEPTH_COMPONENT24, STENCIL_INDEX8]

  renderbuffer.counts:
    summary: The sample counts of every sized format, and of other tokens.
    command: renderbuffer_sample_query
    axes:
      internalformat: [formats, renderbuffer_non_formats]
    skip: *lacking
    quick: internalformat in telling_renderbuffer_formats

  renderbuffer.counts_call:
    summary: The two parameters and other tokens, with room for no answer, for one and for all.
    command: renderbuffer_sample_query
    axes:
      pname: [SAMPLES, NUM_SAMPLE_COUNTS, RENDERBUFFER_SAMPLES, SAMPLE_BUFFERS, NONE]
      count: [int_min, -1, 0, 1, 256]
    quick: count in [-1, 1] and pname != NONE

  renderbuffer.bind:
    summary: Every kind of name against every token that resembles the target.
    command: renderbuffer_bind
    axes:
      target: renderbuffer_and_other_targets
      kind: *kinds
    only:
      # ES would make an object of the unused name, and could then hand that name to a later case.
      kind: api == 'gl' or kind not in ['created', 'unused']
    with:
      renderbuffer: renderbuffer(kind, format=RGBA8, width=8, height=4) if kind in ['deleted', 'unbound', 'bound'] else renderbuffer(kind)
      bystander: renderbuffer('unbound' if kind == 'bound' else 'bound', format=RGB5_A1, width=2, height=7)
    quick: target == RENDERBUFFER or kind == 'generated'

  renderbuffer.is:
    summary: Every kind of name.
    command: renderbuffer_test
    axes:
      kind: *kinds
    only:
      kind: &creatable kind != 'created' or in_api('direct_state_access')
    with:
      renderbuffer: renderbuffer(kind)

  renderbuffer.names:
    summary: No names, and fewer.
    command: renderbuffer_names
    axes:
      n: [int_min, -1, 0]

  renderbuffer.delete:
    summary: Every kind of name, with a count of one, zero and less.
    command: renderbuffer_delete
    axes:
      kind: *kinds
      n: [int_min, -1, 0, 1]
    only:
      kind: *creatable
    with:
      renderbuffers: renderbuffer(kind)
    quick: n == 1 or kind == 'bound'

  renderbuffer.delete_attached:
    summary: Deleting a renderbuffer that is at one point or at two, while its framebuffer is bound in each way or not at all.
    command: renderbuffer_delete
    axes:
      binding: [framebuffer_targets, {unbound: NONE}]
      point: main_points
      kind: {bound, unbound}
      n: [-1, 0, 1]
    with:
      renderbuffers: renderbuffer(kind, format=format_for(point), width=8, height=4)
      framebuffer: >-
        attached(attached(framebuffer_name('unbound' if binding == NONE else 'bound', FRAMEBUFFER if binding == NONE else binding),
                          point, renderbuffers), COLOR_ATTACHMENT1, bystander)
    quick: n == 1 and kind == 'bound' and point in [COLOR_ATTACHMENT0, DEPTH_STENCIL_ATTACHMENT]

  renderbuffer.point:
    summary: Every attachment point, and other tokens, through every framebuffer target, with each kind of image.
    command: renderbuffer_attach
    assume:
      that: MAX_COLOR_ATTACHMENTS
      is_below: 32
      when: attachment_label in ['color_attachment31', 'above_max_color']
      otherwise: the driver has so many colour attachments that there is no token past them
    axes:
      attachment:
        - main_points
        - [COLOR_ATTACHMENT1, COLOR_ATTACHMENT31]
        - below_max_color: COLOR_ATTACHMENT0 + (MAX_COLOR_ATTACHMENTS - 2)
          max_color: COLOR_ATTACHMENT0 + (MAX_COLOR_ATTACHMENTS - 1)
          above_max_color: COLOR_ATTACHMENT0 + MAX_COLOR_ATTACHMENTS
          before_color_0: COLOR_ATTACHMENT0 + -1
          after_depth: DEPTH_ATTACHMENT + 1
        - [COLOR, DEPTH, STENCIL, DEPTH_STENCIL, BACK, FRONT_LEFT, NONE]
      renderbuffer:
        color: renderbuffer('unbound', format=RGBA8, width=8, height=4)
        depth: renderbuffer('unbound', format=DEPTH_COMPONENT16, width=8, height=4)
        depth_stencil: renderbuffer('unbound', format=DEPTH24_STENCIL8, width=8, height=4)
        no_storage: renderbuffer('unbound')
        zero: renderbuffer('zero')
      target: "[FRAMEBUFFER] if by_name else framebuffer_targets"
    quick: target == FRAMEBUFFER and (renderbuffer_label == 'color' or attachment_label == 'depth_stencil_attachment')

  renderbuffer.framebuffer:
    summary: Every framebuffer target and other tokens, with an object or the default framebuffer bound; by name, every kind of name.
    command: renderbuffer_attach
    axes:
      target: "[FRAMEBUFFER] if by_name else [framebuffer_targets, RENDERBUFFER, TEXTURE_2D, DRAW_FRAMEBUFFER_BINDING, NONE]"
      kind: *kinds
      renderbuffer:
        _attach: renderbuffer('unbound', format=RGBA8, width=8, height=4)
        detach: renderbuffer('zero')
    only:
      kind: by_name or kind in ['zero', 'bound']
    with:
      framebuffer: framebuffer_name(kind, READ_FRAMEBUFFER if by_name else binding_of(target))
      bystander: framebuffer_name('bound', DRAW_FRAMEBUFFER if by_name else binding_beside(target))
    quick: renderbuffer_label == '_attach'

  renderbuffer.attach_name:
    summary: Every kind of name against every token that resembles the renderbuffertarget, at a point that is in use.
    command: renderbuffer_attach
    axes:
      renderbuffertarget: renderbuffer_and_other_targets
      kind: *kinds
    only:
      kind: *creatable
    with:
      renderbuffer: renderbuffer(kind)
      framebuffer: >-
        attached(framebuffer_name('unbound' if by_name else 'bound', DRAW_FRAMEBUFFER), COLOR_ATTACHMENT0,
                 renderbuffer('unbound', format=RGBA4, width=3, height=5))
    quick: renderbuffertarget == RENDERBUFFER or renderbuffertarget == TEXTURE_2D and kind in ['zero', 'bound']

  renderbuffer.attach_format:
    summary: Every renderable format at its own point.
    command: renderbuffer_attach
    forms: {bound: _bound}
    axes:
      format: renderbuffer_formats
    with:
      renderbuffer: renderbuffer('unbound', format=format, width=8, height=4)
      attachment: attachment_for(format)
    skip: *unsure
    quick: format in telling_renderbuffer_formats

  renderbuffer.replace:
    summary: Attaching or detaching over, or beside, another renderbuffer or an image of a texture.
    command: renderbuffer_attach
    axes:
      attachment: main_points
      kind: {_attach: ('unbound'), detach: ('zero')}
      point: main_points
      earlier: {renderbuffer, level, face, layer, layered}
    let:
      subject: framebuffer_name('unbound' if by_name else 'bound', DRAW_FRAMEBUFFER)
      earlier_target:
        by earlier: {level: TEXTURE_2D, face: TEXTURE_CUBE_MAP, otherwise: TEXTURE_2D_ARRAY}
      texture: immutable(small(earlier_target, square=true, layers=6, views=0), format_for(point))
    with:
      renderbuffer: renderbuffer('zero') if kind == 'zero' else renderbuffer(kind, format=format_for(attachment), width=4, height=4)
      framebuffer:
        by earlier:
          renderbuffer: attached(subject, point, renderbuffer('unbound', format=format_for(point), width=3, height=5))
          level: attached(subject, point, texture, level=1, layer=0)
          layered: attached(subject, point, texture, level=1, layer=whole_level)
          otherwise: attached(subject, point, texture, level=1, layer=3)
    quick: not by_name and earlier in ['renderbuffer', 'layer'] and point in [attachment, DEPTH_STENCIL_ATTACHMENT] and attachment != STENCIL_ATTACHMENT

  renderbuffer.replaced:
    summary: Attaching a texture, or texture zero, over or beside a renderbuffer.
    command: attach
    forms: [2d, named_layer]
    axes:
      attachment: main_points
      texture:
        _attach: immutable(small(usual_target(dimensions), square=false, layers=6, views=0), format_for(attachment))
        detach: texture_name('zero')
      point: main_points
    with:
      framebuffer: >-
        attached(framebuffer_name('unbound' if by_name else 'bound', DRAW_FRAMEBUFFER), point,
                 renderbuffer('unbound', format=format_for(point), width=4, height=2))
      level: 1
      layer: 2
    only:
      point: texture_label == '_attach' or attachment != DEPTH_STENCIL_ATTACHMENT
    quick: not by_name and point == attachment

  renderbuffer.attachment_query:
    summary: Every parameter of an attachment, those of a texture too, at each point.
    command: renderbuffer_attachment_query
    axes:
      pname:
        - renderbuffer_attachment_pnames
        - [FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE, FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER]
        - [FRAMEBUFFER_ATTACHMENT_LAYERED, RENDERBUFFER_WIDTH, NONE]
      attachment: main_points
    quick: attachment == COLOR_ATTACHMENT0 and not by_name or pname == FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE

  renderbuffer.split_query:
    summary: Asking about DEPTH_STENCIL_ATTACHMENT after one of its points has got another object, or none.
    command: renderbuffer_attachment_query
    axes:
      other: {renderbuffer, texture, nothing}
      point: [DEPTH_ATTACHMENT, STENCIL_ATTACHMENT]
      pname: [FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, FRAMEBUFFER_ATTACHMENT_OBJECT_NAME]
    let:
      packed: >-
        attached(framebuffer_name('unbound' if by_name else 'bound', FRAMEBUFFER), DEPTH_STENCIL_ATTACHMENT,
                 renderbuffer('unbound', format=DEPTH24_STENCIL8, width=8, height=4))
    with:
      attachment: DEPTH_STENCIL_ATTACHMENT
      framebuffer:
        by other:
          renderbuffer: attached(packed, point, renderbuffer('unbound', format=DEPTH24_STENCIL8, width=8, height=4))
          texture: attached(packed, point, immutable(small(TEXTURE_2D, square=false, layers=1, views=0), DEPTH24_STENCIL8))
          nothing: attached(packed, point, renderbuffer('zero'))
    quick: point == STENCIL_ATTACHMENT and pname == FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE

  renderbuffer.attached_storage:
    summary: An attached renderbuffer that has no storage, gets its first, or gets another format.
    command: renderbuffer_attachment_query
    forms: {bound: _bound}
    axes:
      attachment: main_points
      format:
        by attachment:
          COLOR_ATTACHMENT0: [NONE, R8, SRGB8_ALPHA8, RG16I]
          DEPTH_ATTACHMENT: [NONE, DEPTH_COMPONENT16, DEPTH_COMPONENT32F]
          STENCIL_ATTACHMENT: [NONE]
          DEPTH_STENCIL_ATTACHMENT: [DEPTH32F_STENCIL8]
      renderbuffer:
        first: renderbuffer('bound')
        other: renderbuffer('bound', format=format_for(attachment), width=8, height=4)
    only:
      renderbuffer: format != NONE or renderbuffer_label == 'first'
    set_up:
      - call: glBindRenderbuffer(RENDERBUFFER, renderbuffer)
        when: format != NONE
      - call: glRenderbufferStorage(RENDERBUFFER, format, 8, 4)
        when: format != NONE
