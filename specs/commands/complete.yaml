# yaml-language-server: $schema=../schema.json
# CheckFramebufferStatus and its form by name, and the commands that need a complete framebuffer.
version: 1

commands:
  framebuffer_status:
    summary: A framebuffer that breaks no rule is complete, whatever the sizes, kinds and layer counts of its images.
    source: &whole {gl: "GL 4.6 §9.4.2", gles: "ES 3.2 §9.4.2"}
    returns: FRAMEBUFFER_COMPLETE
    forms:
      bound: {function: glCheckFramebufferStatus,      facts: {by_name: false}}
      named: {function: glCheckNamedFramebufferStatus, facts: {by_name: true}}

    arguments:
      target: FRAMEBUFFER
      # For a sweep whose set_up needs an object by name.
      texture: texture_name('zero')
      renderbuffer: renderbuffer('zero')
      # As it is at the call.
      framebuffer: attached(asked_about(by_name, target), COLOR_ATTACHMENT0, flat_image('mutable', RGBA8))
      # Bound wherever `framebuffer` is not.
      bystander: framebuffer_name('bound', FRAMEBUFFER if by_name else binding_beside(target))
      one_image: false  # whether DEPTH_ATTACHMENT and STENCIL_ATTACHMENT hold the same
      # The rest is state that a sweep brings about in its set_up. First that of the framebuffer:
      draw_buffer: COLOR_ATTACHMENT0
      read_buffer: COLOR_ATTACHMENT0
      default_width: 0
      default_height: 0
      default_samples: 0
      # And that of its mutable textures. In a cube map with an `odd_face`, one face that is not attached
      # on its own differs from the others at the base level.
      base_level: 0
      top_level: 1000
      odd_face: false
      # Unless this is set, a sweep takes its sample counts from those that a framebuffer can have.
      any_samples: false

    let:
      is_asked: framebuffer.exists and target in framebuffer_targets
      images: framebuffer.attachments if is_asked else []
      points: "[a.point for a in images]"
      has_default_size: default_width != 0 and default_height != 0
      without_storage: "[a for a in images if a.renderbuffer.exists and a.renderbuffer.format == NONE]"
      without_level: "[a for a in images if a.texture.exists and a.level >= a.texture.levels]"
      past_last_layer: "[a.texture.target for a in images if is_past_last_layer(a)]"
      mutables: "[a for a in images if a.texture.kind == 'mutable']"
      outside_levels: any_of([a for a in mutables if not base_level <= a.level <= last_mipmap_level(a.texture, top_level)])
      broken_mipmap: >-
        any_of([a for a in mutables
                if a.level != base_level and (odd_face or last_mipmap_level(a.texture, top_level) >= a.texture.levels)])
      layered: "[a for a in images if is_layered(a)]"
      layered_odd_cube: odd_face and any_of([a for a in layered if a.level == base_level])
      color_formats: "[attached_format(a) for a in images if a.point not in depth_and_stencil_points and attached_format(a) != NONE]"
      depth_formats: "[attached_format(a) for a in images if a.point in depth_points and attached_format(a) != NONE]"
      stencil_formats: "[attached_format(a) for a in images if a.point in stencil_points and attached_format(a) != NONE]"
      not_rendered: "[f for f in color_formats if not (f.color and driver_renders(f))]"
      # Those that suit their points, but need not be supported.
      not_required: >-
        [f for f in [f for f in color_formats if f.color and f not in not_rendered]
                    + [f for f in depth_formats if f.depth] + [f for f in stencil_formats if f.stencil]
         if not marked(f, 'RR')]
      separate_images: DEPTH_ATTACHMENT in points and STENCIL_ATTACHMENT in points and not one_image
      uses_both_parts: any_of(depth_formats) and any_of(stencil_formats) and not separate_images
      counts: "[attached_samples(a) for a in images]"
      samples_differ: not all_same(counts)
      only_across_kinds: >-
        samples_differ and has('mixed_samples')
        and all_same([attached_samples(a) for a in images if a.point not in depth_and_stencil_points])
        and all_same([attached_samples(a) for a in images if a.point in depth_and_stencil_points])
      too_many_samples: >-
        any_samples and has('no_attachments') and any_of([n for n in counts if below(MAX_FRAMEBUFFER_SAMPLES, n)])
      samples: counts[0] if len(counts) > 0 else 0

    clauses:
      complete.target:
        error: INVALID_ENUM
        when: target not in framebuffer_targets
        summary: The target must be a framebuffer target, in the form by name too.
        source: *whole
      complete.framebuffer_name:
        error: INVALID_OPERATION
        when: by_name and not framebuffer.exists and framebuffer.kind != 'zero'
        summary: The name must be zero or that of an existing framebuffer object.
        source: {gl: "GL 4.6 §9.4.2, ARB_direct_state_access"}
      complete.no_default_framebuffer:
        result: FRAMEBUFFER_UNDEFINED
        unspecified: true
        when: framebuffer.kind == 'zero' and target in framebuffer_targets
        summary: The default framebuffer is complete if the context has one, and otherwise undefined.
        source: *whole

      # Each attachment by itself
      complete.no_level:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        when: any_of(without_level)
        summary: A texture must have an image with texels at the attached level.
        source: &attachment {gl: "GL 4.6 §9.4.1", gles: "ES 3.2 §9.4.1"}
      complete.no_storage:
        # Its initial format need not be one that the driver supports at this point.
        result: &unfit [FRAMEBUFFER_INCOMPLETE_ATTACHMENT, FRAMEBUFFER_UNSUPPORTED]
        when: any_of(without_storage)
        summary: An attached renderbuffer must have been given storage.
        source: *attachment
      complete.zero_size:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        when: >-
          any_of([a for a in images
                  if a.renderbuffer.format != NONE and (a.renderbuffer.width == 0 or a.renderbuffer.height == 0)])
        summary: An attached renderbuffer must have a width and a height.
        source: *attachment
      complete.too_large:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        when: any_of([a for a in images if is_too_large(a)]) and has('no_attachments')
        summary: An image must fit within MAX_FRAMEBUFFER_WIDTH and MAX_FRAMEBUFFER_HEIGHT.
        source: *attachment
      complete.layer:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        when: >-
          any_of([t for t in past_last_layer if not (t.multisample or t.cube and since('GL 4.3') and before('GL 4.5'))])
        summary: The attached layer must be one that the texture has at that level. A view has only its own.
        source: *attachment
      complete.layer_of_multisample_array:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        when: TEXTURE_2D_MULTISAMPLE_ARRAY in past_last_layer
        summary: The attached layer of a multisample array must be one that it has.
        interpretation: The rule names two-dimensional arrays, and not the multisample ones. We take those to be meant too.
        source: *attachment
      complete.layer_of_cube_array:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        when: TEXTURE_CUBE_MAP_ARRAY in past_last_layer and since('GL 4.3') and before('GL 4.5')
        summary: On GL 4.3 and 4.4 too, the attached layer of a cube map array must be one that it has.
        interpretation: >-
          These texts leave cube map arrays out of the rule, which GL 4.2 and 4.5 apply to them. We take that for a slip.
        source: {gl: "GL 4.6 §9.4.1"}
      complete.too_many_layers:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        when: >-
          any_of([a for a in layered if below(MAX_FRAMEBUFFER_LAYERS, attached_slices(a))]) and has('no_attachments')
        summary: A layered attachment can have at most MAX_FRAMEBUFFER_LAYERS layers.
        source: *attachment
      complete.too_many_samples:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        when: too_many_samples and not has('color_storage_samples')
        summary: An image can have at most MAX_FRAMEBUFFER_SAMPLES samples.
        source: *attachment
      complete.sample_modes:
        result: [FRAMEBUFFER_INCOMPLETE_ATTACHMENT, FRAMEBUFFER_INCOMPLETE_MULTISAMPLE]
        unspecified: true
        when: samples != 0 and not samples_differ and has('color_storage_samples')
        summary: With this extension, the driver's own list says which sample counts a framebuffer can have.
        source: {gl: "AMD_framebuffer_multisample_advanced", gles: "AMD_framebuffer_multisample_advanced"}
      complete.level_range:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        when: outside_levels and not before('GL 4.4')
        summary: The attached level of a mutable texture must lie from its base level to the last that sampling uses.
        source: &levels {gl: "GL 4.6 §9.4.1 and §8.17", gles: "ES 3.2 §9.4.1 and §8.17"}
      complete.mipmap:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        when: broken_mipmap and not before('GL 4.4')
        summary: A mutable texture must be mipmap complete unless its base level is the one attached.
        source: *levels
      complete.levels_before_4_4:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        optional: true
        when: (outside_levels or broken_mipmap) and before('GL 4.4')
        summary: A driver may follow the later texts, which have rules for the levels of a mutable texture.
        source: {gl: "GL 4.4 §9.4.1"}
      complete.layered_cube:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        when: layered_odd_cube and (since('GL 4.6') or since('ES 3.2'))
        summary: The faces of a cube map that is attached as a whole must agree in size and format.
        interpretation: >-
          GL 4.6 and ES 3.2 say so only since their revisions of May 2022. We take those to bind drivers that are
          older than they are.
        source: *levels
      complete.layered_cube_before_2022:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        unspecified: true
        when: layered_odd_cube and not (since('GL 4.6') or since('ES 3.2'))
        summary: A driver may follow the later texts, which want the faces of a layered cube map to agree.
        source: *levels
      complete.face_of_odd_cube:
        result: FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        optional: true
        when: odd_face and any_of([a for a in mutables if a.level == base_level and not is_layered(a)]) and not since('GL 4.6')
        summary: These texts want a cube map to be cube complete, in a sentence that may or may not cover its base level.
        source: {gl: "GL 4.5 §9.4.1", gles: "ES 3.2 §9.4.1"}
      # A format that does not suit its point is also none that §9.4.3 promises there.
      complete.color_format:
        result: *unfit
        when: any_of([f for f in not_rendered if not may_render(f) and not (api == 'gl' and f == RGB9_E5)])
        summary: The image at a colour attachment must have a colour-renderable format.
        source: &formats {gl: "GL 4.6 §9.4 and §9.4.1", gles: "ES 3.2 §9.4 and §9.4.1"}
      complete.shared_exponent:
        result: *unfit
        when: api == 'gl' and RGB9_E5 in not_rendered and since('GL 4.3')
        summary: From GL 4.3, RGB9_E5 is not colour-renderable.
        interpretation: >-
          The table of formats does not mark it so. EXT_texture_shared_exponent lets a driver render to it, and the
          Khronos CTS demands it of renderbuffers. We go by the table.
        source: {gl: "GL 4.6 §9.4 and table 8.12"}
      complete.color_format_left_open:
        result: *unfit
        optional: true
        when: >-
          any_of([f for f in not_rendered if may_render(f)])
          or any_of([f for f in not_required if api == 'gles' or not marked(f, 'CR')])
        summary: >-
          A driver may or may not render to a format that only GL before 4.3 calls renderable, or an extension that
          promises no single format.
        source:
          gl: "GL 4.2 §4.4.4"
          gles: "ES 3.2 §9.4, EXT_color_buffer_half_float, APPLE_color_buffer_packed_float, NV_packed_float"
      complete.depth_format:
        result: *unfit
        when: any_of([f for f in depth_formats if not f.depth])
        summary: The image at the depth attachment must have a format with depth.
        source: *formats
      complete.stencil_format:
        result: *unfit
        when: any_of([f for f in stencil_formats if not f.stencil])
        summary: The image at the stencil attachment must have a format with stencil.
        source: *formats

      # The framebuffer as a whole
      complete.no_attachment:
        result: FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
        when: is_asked and len(images) == 0 and not has_default_size
        summary: A framebuffer needs an attachment, or else both a default width and a default height.
        source: *whole
      complete.only_absent_images:
        result: FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
        when: 0 < len(without_level) + len(without_storage) == len(images) and not has_default_size
        never_alone: Each of those attachments is incomplete too.
        summary: A framebuffer whose attached objects all lack their image has no image attached either.
        source: *whole
      complete.draw_buffer:
        result: FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER
        when: is_asked and draw_buffer != NONE and draw_buffer not in points and not has('colorless_framebuffer')
        summary: Before GL 4.1 and ARB_ES2_compatibility, a draw buffer must name a point that is in use.
        source: &buffers {gl: "GL 4.0 §4.4.4"}
      complete.read_buffer:
        result: FRAMEBUFFER_INCOMPLETE_READ_BUFFER
        when: is_asked and read_buffer != NONE and read_buffer not in points and not has('colorless_framebuffer')
        summary: Before GL 4.1 and ARB_ES2_compatibility, the read buffer must name a point that is in use.
        source: *buffers
      complete.optional_format:
        result: FRAMEBUFFER_UNSUPPORTED
        optional: true
        when: any_of([f for f in not_required if marked(f, 'CR')])
        summary: Only the required renderbuffer formats must be supported, and those in any combination.
        source: {gl: "GL 4.6 §9.4.2 and §9.4.3"}
      complete.separate_images:
        result: FRAMEBUFFER_UNSUPPORTED
        when: separate_images and not has('separate_depth_stencil')
        summary: In ES, the depth and the stencil attachment must be one image.
        source: {gles: "ES 3.2 §9.4.2 and §9.4.3"}
      complete.optional_separate_images:
        result: FRAMEBUFFER_UNSUPPORTED
        optional: true
        when: >-
          separate_images if api == 'gl' else
          DEPTH_STENCIL in [f.base for f in depth_formats + stencil_formats] and not uses_both_parts
          and has('separate_depth_stencil')
        summary: GL need not support two images for depth and stencil, nor the ES extension one part of an image with both.
        source: {gl: "GL 4.6 §9.4.3", gles: "EXT_separate_depth_stencil"}
      complete.samples:
        # A driver may have restrictions of its own on such images, and report those first.
        result: &samples_disagree [FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, FRAMEBUFFER_UNSUPPORTED]
        when: samples_differ and not only_across_kinds
        summary: All images must have the same number of samples, be they textures or renderbuffers.
        source: *whole
      complete.mixed_samples:
        result: *samples_disagree
        unspecified: true
        when: only_across_kinds
        summary: With these extensions, a driver may let depth and stencil have other samples than colour.
        source:
          gl: "NV_framebuffer_mixed_samples, AMD_framebuffer_multisample_advanced"
          gles: "NV_framebuffer_mixed_samples, AMD_framebuffer_multisample_advanced"
      complete.mixed_kinds_in_es_3_1:
        result: FRAMEBUFFER_INCOMPLETE_MULTISAMPLE
        optional: true
        when: >-
          api == 'gles' and not samples_differ and samples != 0
          and not all_same([a.texture.exists for a in images]) and before('ES 3.2')
        summary: ES 3.1 keeps a rule of ES 3.0 that allows no multisample renderbuffer beside a texture. ES 3.2 drops it.
        source: {gles: "ES 3.1 §9.4.2"}
      complete.sample_locations:
        result: *samples_disagree
        when: not all_same([a.renderbuffer.exists or a.texture.fixed_sample_locations for a in images])
        summary: Either all images have fixed sample locations or none has. A renderbuffer counts as having them.
        source: *whole
      complete.layered:
        result: FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS
        when: 0 < len(layered) < len(images)
        summary: If one attachment is layered, all must be.
        source: *whole
      complete.layered_targets:
        result: FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS
        when: not all_same([a.texture.target for a in layered if a.point not in depth_and_stencil_points])
        summary: Layered colour attachments must be of one target. Depth and stencil may be of another.
        source: *whole

    effects:
      complete.unchanged:
        check: unchanged
        with: {subject: framebuffer}
        summary: Asking for the status leaves the attachments as they are.
        source: *whole
      complete.sample_state:
        set_up: ["glBindFramebuffer(DRAW_FRAMEBUFFER, framebuffer)"]
        gives:
          glGetIntegerv(SAMPLES): within(default_samples, int_max) if len(images) == 0 and default_samples != 0 else samples
          glGetIntegerv(SAMPLE_BUFFERS): (samples if len(images) > 0 else default_samples) != 0
        summary: A complete framebuffer has the samples of its images. Without any, it has at least its default samples.
        source: {gl: "GL 4.6 §9.2.3.1 and §9.2.1", gles: "ES 3.2 §9.2.3.1 and §9.2.1"}

  framebuffer_use:
    summary: A command that uses only complete framebuffers succeeds, whatever the state of the other one.
    source: &use {gl: "GL 4.6 §9.4.4", gles: "ES 3.2 §9.4.4"}
    forms:
      clear:       {function: glClear,                facts: &draws {draws: true, takes_pixels: false, by_name: false, unsigned: false}}
      clear_fv:    {function: glClearBufferfv,        facts: *draws}
      clear_iv:    {function: glClearBufferiv,        facts: *draws, passes: {buffer: stencil_buffer}}
      clear_uiv:   {function: glClearBufferuiv,       facts: {<<: *draws, unsigned: true}}
      clear_fi:    {function: glClearBufferfi,        facts: *draws, passes: {buffer: both_buffers}}
      named_clear: {function: glClearNamedFramebufferfv, facts: {<<: *draws, by_name: true}, passes: {framebuffer: drawFramebuffer}}
      read:        {function: glReadPixels,           facts: &reads {draws: false, takes_pixels: true, by_name: false, unsigned: false}}
      copy:        {function: glCopyTexImage2D,       facts: *reads}
      copy_part:   {function: glCopyTexSubImage2D,    facts: *reads}
      blit:        {function: glBlitFramebuffer,      facts: {<<: *reads, draws: true}}
      named_blit:  {function: glBlitNamedFramebuffer, facts: {<<: *reads, draws: true, by_name: true}}

    arguments:
      # Each is 'none', or what makes that framebuffer incomplete.
      draw_fault: ('none')
      read_fault: ('none')
      drawFramebuffer: with_fault(framebuffer_name('unbound' if by_name else 'bound', DRAW_FRAMEBUFFER), draw_fault, unsigned)
      readFramebuffer: with_fault(framebuffer_name('unbound' if by_name else 'bound', READ_FRAMEBUFFER), read_fault, unsigned)
      texture: flat_image('mutable', RGBA8)
      width: 2
      height: 2
      mask: COLOR_BUFFER_BIT
      buffer: COLOR
      stencil_buffer: STENCIL
      both_buffers: DEPTH_STENCIL
      target: TEXTURE_2D
      internalformat: RGBA8
      format: RGBA
      type: UNSIGNED_BYTE
      filter: NEAREST
      value: memory(16)
      pixels: memory(16)
      <<: {drawbuffer: 0, depth: 0, stencil: 0, level: 0, border: 0, x: 0, y: 0, xoffset: 0, yoffset: 0}
      srcX0: 0
      srcY0: 0
      dstX0: 0
      dstY0: 0
      srcX1: width
      srcY1: height
      dstX1: width
      dstY1: height

    clauses:
      complete.draw_to_incomplete:
        error: INVALID_FRAMEBUFFER_OPERATION
        when: draws and draw_fault != 'none'
        summary: Nothing can be rendered to an incomplete framebuffer, not even an empty region.
        source: *use
      complete.read_from_incomplete:
        error: INVALID_FRAMEBUFFER_OPERATION
        when: takes_pixels and read_fault != 'none'
        summary: Nothing can be read from an incomplete framebuffer, not even an empty region.
        source: *use

definitions:
  any_of(items): len(items) > 0
  all_same(items): len([item for item in items if item != items[0]]) == 0
  depth_points: [DEPTH_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT]
  stencil_points: [STENCIL_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT]
  depth_and_stencil_points: [DEPTH_ATTACHMENT, STENCIL_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT]

  # Of an attachment, be it a texture or a renderbuffer.
  attached_format(a): a.texture.format if a.texture.exists else a.renderbuffer.format
  attached_samples(a): a.texture.samples if a.texture.exists else a.renderbuffer.samples
  attached_slices(a): max(1, a.texture.depth >> a.level) * a.texture.layers
  is_layered(a): a.layer == whole_level and has_slices(a.texture.target)
  is_past_last_layer(a): a.level < a.texture.levels and a.layer >= attached_slices(a)
  is_too_large(a): >-
    below(MAX_FRAMEBUFFER_WIDTH, a.texture.width if a.texture.exists else a.renderbuffer.width)
    or below(MAX_FRAMEBUFFER_HEIGHT, a.texture.height if a.texture.exists else a.renderbuffer.height)
  # For a format that the driver's table does not mark as renderable.
  may_render(format): >-
    format.color and not format.compressed and (before('GL 4.3') if api == 'gl' else renderable_by_other_text(format))
