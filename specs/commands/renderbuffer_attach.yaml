# yaml-language-server: $schema=../schema.json
# Renderbuffers in framebuffers: attaching one, asking about the attachment, and deleting one.
version: 1

commands:
  renderbuffer_attach:
    summary: A call that attaches or detaches a renderbuffer and breaks no rule succeeds, whatever the format.
    source: &section {gl: "GL 4.6 §9.2.7", gles: "ES 3.2 §9.2.7"}
    forms:
      bound: {function: glFramebufferRenderbuffer,      facts: {by_name: false}}
      named: {function: glNamedFramebufferRenderbuffer, facts: {by_name: true}}

    arguments:
      target: FRAMEBUFFER
      attachment: COLOR_ATTACHMENT0
      renderbuffertarget: RENDERBUFFER
      renderbuffer: renderbuffer('unbound', format=RGBA8, width=8, height=4)
      # In the form with a target, this is what is bound to it.
      framebuffer: framebuffer_name('unbound' if by_name else 'bound', binding_of(target))
      # Bound wherever `framebuffer` is not.
      bystander: framebuffer_name('bound', FRAMEBUFFER if by_name else binding_beside(target))

    let:
      detach: renderbuffer.kind == 'zero'
      format: renderbuffer.format
      color_index_given: COLOR_ATTACHMENT0 <= attachment <= COLOR_ATTACHMENT31
      past_color_limit: color_index_given and attachment >= COLOR_ATTACHMENT0 + MAX_COLOR_ATTACHMENTS
      both: attachment == DEPTH_STENCIL_ATTACHMENT

    clauses:
      renderbuffer.attach_target:
        error: INVALID_ENUM
        when: not by_name and target not in framebuffer_targets
        summary: The target must be a framebuffer target.
        source: *section
      renderbuffer.default_framebuffer:
        error: INVALID_OPERATION
        when: not by_name and framebuffer.kind == 'zero' and target in framebuffer_targets
        summary: Nothing can be attached to the default framebuffer.
        source: *section
      renderbuffer.framebuffer_name:
        error: INVALID_OPERATION
        when: by_name and not framebuffer.exists
        summary: The name must be that of an existing framebuffer object.
        source: {gl: "GL 4.6 §9.2.7, ARB_direct_state_access"}
      renderbuffer.color_index:
        error: INVALID_OPERATION
        when: past_color_limit
        summary: A colour attachment's number must be below MAX_COLOR_ATTACHMENTS.
        source: *section
      renderbuffer.color_index_before_4_5:
        error: INVALID_ENUM
        when: past_color_limit and not has('attach_errors_of_4_5')
        never_alone: The clause above fires too.
        summary: Before GL 4.5, such an attachment was an invalid enum.
        source: {gl: "GL 4.4 §9.2.7"}
      renderbuffer.point:
        error: INVALID_ENUM
        when: not color_index_given and attachment not in [DEPTH_ATTACHMENT, STENCIL_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT]
        summary: The attachment must be an attachment point of a framebuffer object.
        source: {gl: "GL 4.6 §9.2.7, table 9.2", gles: "ES 3.2 §9.2.7, table 9.1"}
      renderbuffer.renderbuffertarget:
        error: INVALID_ENUM
        when: renderbuffertarget != RENDERBUFFER and not detach
        never_alone: The clause below fires too.
        summary: The renderbuffertarget must be RENDERBUFFER.
        source: *section
      renderbuffer.of_other_type:
        error: INVALID_OPERATION
        when: renderbuffertarget != RENDERBUFFER and not detach
        never_alone: The clause above fires too.
        summary: The renderbuffer must be of the type that renderbuffertarget names.
        source: *section
      renderbuffer.renderbuffertarget_of_zero:
        error: INVALID_ENUM
        optional: true
        when: renderbuffertarget != RENDERBUFFER and detach
        summary: The prose ignores the renderbuffertarget of name zero, and the list of errors makes no such exception.
        source: *section
      renderbuffer.attach_name:
        error: INVALID_OPERATION
        when: not detach and not renderbuffer.exists
        summary: The renderbuffer must be zero or an existing renderbuffer.
        source: *section
      renderbuffer.not_depth_stencil:
        error: INVALID_OPERATION
        tolerated: true
        when: both and renderbuffer.exists and format != NONE and format.base != DEPTH_STENCIL
        summary: A renderbuffer of any format can be attached to DEPTH_STENCIL_ATTACHMENT.
        interpretation: >-
          The text says that it should have depth and stencil, and lists no error. We take any other format to make
          the framebuffer incomplete, as it does for a texture.
        source: {gl: "GL 4.6 §9.2.7 and §9.4.1", gles: "ES 3.2 §9.2.7 and §9.4.1"}

    effects:
      renderbuffer.attached:
        check: attachment
        with:
          points:
            when not both: [attachment]
            when detach: [DEPTH_ATTACHMENT, STENCIL_ATTACHMENT]
            otherwise: [DEPTH_ATTACHMENT, STENCIL_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT]
          FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: NONE if detach else RENDERBUFFER
          FRAMEBUFFER_ATTACHMENT_OBJECT_NAME: renderbuffer
        summary: The attachment point holds the renderbuffer, or nothing for name zero; the other points keep theirs.
        source: &state {gl: "GL 4.6 §9.2.7 and §9.2.3", gles: "ES 3.2 §9.2.7 and §9.2.3"}
      renderbuffer.attached_format:
        check: attachment_format
        when: (attachment == attachment_for(format) or color_index_given and format.color) and marked(format, 'RR')
        with: {point: attachment, format: renderbuffer.format}
        summary: The attachment reports the components, type and encoding of a required format.
        source: {gl: "GL 4.6 §9.2.3 and §9.2.5", gles: "ES 3.2 §9.2.3 and §9.2.5"}
      renderbuffer.attach_keeps_binding:
        when: renderbuffer.kind != 'bound'
        gives:
          glGetIntegerv(RENDERBUFFER_BINDING): 0
        summary: Attaching a renderbuffer does not bind it.
        source: *section
      renderbuffer.attach_unchanged:
        check: unchanged
        with: {subject: renderbuffer}
        summary: Attaching a renderbuffer does not change it.
        source: *section
      renderbuffer.attach_bystander:
        check: unchanged
        with: {subject: bystander}
        summary: Only the framebuffer that the call names changes. FRAMEBUFFER means the draw framebuffer.
        source: *section

  # Only what a renderbuffer at `attachment` adds to the rules of the query.
  renderbuffer_attachment_query:
    summary: An attached renderbuffer tells its type, name, component sizes, component type and encoding.
    source: &queries {gl: "GL 4.6 §9.2.3", gles: "ES 3.2 §9.2.3"}
    forms:
      bound: {function: glGetFramebufferAttachmentParameteriv,      facts: {by_name: false}}
      named: {function: glGetNamedFramebufferAttachmentParameteriv, facts: {by_name: true}}
    arguments:
      target: FRAMEBUFFER
      attachment: COLOR_ATTACHMENT0
      renderbuffer: renderbuffer('bound', format=format_for(attachment), width=8, height=4)
      # That of the renderbuffer when the call is made.
      format: renderbuffer.format
      framebuffer: attached(framebuffer_name('unbound' if by_name else 'bound', FRAMEBUFFER), attachment, renderbuffer)
      pname: FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE
      params: memory(16)
    let:
      both: attachment == DEPTH_STENCIL_ATTACHMENT
      # A later attachment to one of the two points has taken the renderbuffer's place there.
      split: both and len(framebuffer.attachments) > 1
      type_of_both: both and pname == FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE
    clauses:
      renderbuffer.attachment_pname:
        error: INVALID_ENUM
        when: pname not in renderbuffer_attachment_pnames
        summary: A renderbuffer has no level, face or layer to ask about, and is neither layered nor not.
        source: *queries
      renderbuffer.different_objects:
        error: INVALID_OPERATION
        when: split
        summary: DEPTH_STENCIL_ATTACHMENT can be asked about only while both points hold the same object.
        source: *queries
      renderbuffer.type_of_both:
        error: INVALID_OPERATION
        when: type_of_both and not before('GL 4.4')
        summary: Depth and stencil together have no one component type.
        source: *queries
      renderbuffer.type_of_both_enum:
        error: INVALID_ENUM
        when: type_of_both and since('GL 4.5')
        never_alone: The clause above fires too.
        summary: GL 4.5 still rules the query out but lists no error for it, which leaves that for a parameter that does not suit.
        source: {gl: "GL 4.6 §9.2.3"}
      renderbuffer.type_of_both_before_4_4:
        error: [INVALID_OPERATION, INVALID_ENUM]
        unspecified: true
        when: type_of_both and before('GL 4.4')
        summary: Before GL 4.4 the query is not ruled out, and has no defined answer.
        source: {gl: "GL 4.3 §9.2.3, GL 4.4 §9.2.3"}
    effects:
      renderbuffer.attachment_follows:
        check: attachment_format
        when: format != NONE and attachment == attachment_for(format)
        with: {point: attachment, format: format}
        summary: The attachment reports the storage that the renderbuffer has now, also if it got that while attached.
        source: {gl: "GL 4.6 §9.2.3 and §9.2.4", gles: "ES 3.2 §9.2.3 and §9.2.4"}
      renderbuffer.attachment_without_storage:
        check: attachment_point
        when: format == NONE and not both
        needs: absent_image_queries
        with:
          point: attachment
          FRAMEBUFFER_ATTACHMENT_RED_SIZE: 0
          FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE: 0
          FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE: 0
          FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE: 0
          FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE: NONE
          FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING: LINEAR
        summary: A renderbuffer without storage has no bits and no component type, and counts as linear.
        source: *queries

  renderbuffer_delete:
    summary: Any name can be deleted. Zero, and a name that is not in use, are ignored.
    source: &names {gl: "GL 4.6 §9.2.4", gles: "ES 3.2 §9.2.4"}
    forms:
      _delete: {function: glDeleteRenderbuffers}
    arguments:
      n: 1
      renderbuffers: renderbuffer('bound', format=RGBA8, width=8, height=4)
      bystander: renderbuffer('unbound' if renderbuffers.kind == 'bound' else 'bound', format=RGBA4, width=8, height=4)
      # `renderbuffers` is at this point of `framebuffer`, and `bystander` at COLOR_ATTACHMENT1. NONE if neither is attached.
      point: NONE
      # Where `framebuffer` is bound, or NONE.
      binding: NONE
      framebuffer: framebuffer_name('zero', FRAMEBUFFER)
    let:
      deletes: n > 0 and renderbuffers.exists
      detaches: deletes and point != NONE and binding != NONE
      only_read_before_4_2: detaches and binding == READ_FRAMEBUFFER and before('GL 4.2')
      points: "[DEPTH_ATTACHMENT, STENCIL_ATTACHMENT] if point == DEPTH_STENCIL_ATTACHMENT else [point]"
    clauses:
      renderbuffer.delete_negative:
        error: INVALID_VALUE
        when: n < 0
        summary: The number of names cannot be negative.
        source: {gl: "GL 4.6 §9.2.4 and §2.3.1", gles: "ES 3.2 §9.2.4 and §2.3.1"}
    effects:
      renderbuffer.deleted:
        gives:
          glIsRenderbuffer(renderbuffers): renderbuffers.exists and not deletes
        summary: A deleted name is at once no renderbuffer, even while a framebuffer still holds the image.
        source: {gl: "GL 4.6 §9.2.4 and §5.1.3", gles: "ES 3.2 §9.2.4 and §5.1.3"}
      renderbuffer.delete_unbinds:
        when: deletes and renderbuffers.kind == 'bound'
        gives:
          glGetIntegerv(RENDERBUFFER_BINDING): 0
        summary: Deleting the bound renderbuffer binds zero.
        source: *names
      renderbuffer.delete_keeps_binding:
        when: bystander.kind == 'bound'
        gives:
          glGetIntegerv(RENDERBUFFER_BINDING): bystander
        summary: Deleting any other name leaves the binding alone.
        source: *names
      renderbuffer.delete_detaches:
        check: attachment
        when: detaches and not only_read_before_4_2
        with: &empty {FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: NONE, FRAMEBUFFER_ATTACHMENT_OBJECT_NAME: 0}
        summary: Deleting a renderbuffer empties each point that holds it in a bound framebuffer, and no other.
        source: {gl: "GL 4.6 §9.2.7 and §5.1.2", gles: "ES 3.2 §9.2.7 and §5.1.2"}
      renderbuffer.delete_from_read_framebuffer:
        check: attachment
        when: only_read_before_4_2
        with: *empty
        summary: Before GL 4.2 too, deleting a renderbuffer detaches it from a framebuffer that is bound only for reading.
        interpretation: >-
          These texts speak of the currently bound framebuffer, though there are two bindings. We read them as
          GL 4.2 does, which covers both.
        source: {gl: "GL 4.6 §9.2.7"}
      renderbuffer.delete_stays_attached:
        when: point != NONE and not detaches
        set_up: ["glBindFramebuffer(READ_FRAMEBUFFER, framebuffer)"]
        gives:
          glGetFramebufferAttachmentParameteriv(READ_FRAMEBUFFER, point, FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE): RENDERBUFFER
          glGetFramebufferAttachmentParameteriv(READ_FRAMEBUFFER, point, FRAMEBUFFER_ATTACHMENT_OBJECT_NAME): renderbuffers
          glGetFramebufferAttachmentParameteriv(READ_FRAMEBUFFER, point, FRAMEBUFFER_ATTACHMENT_RED_SIZE): >-
            renderbuffer_bits(renderbuffers.format.red_bits, renderbuffers.format.color)
          glGetFramebufferAttachmentParameteriv(READ_FRAMEBUFFER, point, FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE): >-
            renderbuffer_bits(renderbuffers.format.depth_bits, not renderbuffers.format.color)
        summary: A framebuffer that is not bound keeps a deleted renderbuffer, with its image.
        source: {gl: "GL 4.6 §9.2.7 and §5.1.3", gles: "ES 3.2 §9.2.7 and §5.1.3"}
      renderbuffer.delete_bystander:
        check: unchanged
        with: {subject: bystander}
        summary: Only the named renderbuffer is deleted.
        source: *names

definitions:
  renderbuffer_attachment_pnames:
    - [FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, FRAMEBUFFER_ATTACHMENT_OBJECT_NAME]
    - [FRAMEBUFFER_ATTACHMENT_RED_SIZE, FRAMEBUFFER_ATTACHMENT_GREEN_SIZE, FRAMEBUFFER_ATTACHMENT_BLUE_SIZE]
    - [FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE, FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE, FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE]
    - [FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING]
