# yaml-language-server: $schema=../schema.json
# Renderbuffers: their names, their storage and their queries. renderbuffer_attach.yaml puts them in framebuffers.
version: 1

commands:
  renderbuffer_storage:
    summary: A renderbuffer storage call that breaks no rule succeeds.
    source: &section {gl: "GL 4.6 §9.2.4", gles: "ES 3.2 §9.2.4"}
    forms:
      plain:    {function: glRenderbufferStorage,                 facts: {multisample: false, by_name: false}}
      ms:       {function: glRenderbufferStorageMultisample,      facts: {multisample: true, by_name: false}}
      named:    {function: glNamedRenderbufferStorage,            facts: {multisample: false, by_name: true}}
      named_ms: {function: glNamedRenderbufferStorageMultisample, facts: {multisample: true, by_name: true}}
    even_if_lacking: [internalformat]  # a renderbuffer can have formats that no texture can

    arguments:
      target: RENDERBUFFER
      # In the forms with a target, this is what is bound to it. A refused call must leave it its storage.
      renderbuffer: renderbuffer('unbound' if by_name else 'bound', format=RGBA4, width=3, height=5)
      bystander: renderbuffer('bound' if by_name else 'unbound', format=RGB5_A1, width=2, height=7)
      samples: 0
      internalformat: RGBA8
      width: 8
      height: 4

    let:
      sized: driver_holds(RENDERBUFFER, internalformat)
      unsized: api == 'gl' and internalformat in unsized_formats
      disputed: not sized and renderable_by_other_text(internalformat)
      not_renderable: not (sized or unsized or disputed)
      too_large: max(width, height) > MAX_RENDERBUFFER_SIZE
      integer_in_es_3_0: samples > 0 and is_integer_color(internalformat) and not has('integer_samples')
      too_many_samples: >-
        sized and samples > 0 and not integer_in_es_3_0 and samples > samples_to_try(RENDERBUFFER, internalformat)

    clauses:
      renderbuffer.storage_target:
        error: INVALID_ENUM
        when: not by_name and target != RENDERBUFFER
        summary: The target must be RENDERBUFFER.
        source: *section
      renderbuffer.storage_nothing_bound:
        error: INVALID_OPERATION
        when: not by_name and renderbuffer.kind == 'zero'
        summary: Zero is no renderbuffer, so to change it is the same error as to ask about it.
        source: {gl: "GL 4.6 §9.2.4 and §9.2.6", gles: "ES 3.2 §9.2.4 and §9.2.6"}
      renderbuffer.storage_name:
        error: INVALID_OPERATION
        when: by_name and not renderbuffer.exists
        summary: The name must be that of an existing renderbuffer.
        source: &by_name {gl: "GL 4.6 §9.2.4, ARB_direct_state_access"}
      renderbuffer.negative_size:
        error: INVALID_VALUE
        when: min(width, height) < 0
        summary: Neither width nor height can be negative. Either can be zero.
        source: &general {gl: "GL 4.6 §9.2.4 and §2.3.1", gles: "ES 3.2 §9.2.4 and §2.3.1"}
      renderbuffer.too_large:
        error: INVALID_VALUE
        when: too_large
        summary: Neither width nor height can be above MAX_RENDERBUFFER_SIZE.
        source: *section
      renderbuffer.out_of_memory:
        error: OUT_OF_MEMORY
        optional: true
        when: not too_large and min(width, height) > 0 and max(width, height) > 64
        summary: A renderbuffer near the limit may be more than the driver has memory for.
        source: *general
      renderbuffer.not_renderable:
        error: INVALID_ENUM
        when: not_renderable
        summary: The format must be renderable, and in ES also sized.
        source: {gl: "GL 4.6 §9.2.4 and §9.4", gles: "ES 3.2 §9.2.4 and §9.4"}
      renderbuffer.not_renderable_samples:
        error: INVALID_OPERATION
        when: not_renderable and samples > 0
        never_alone: The clause above fires too.
        summary: One sample is more than such a format has.
        source: *section
      renderbuffer.optional_format:
        error: INVALID_ENUM
        optional: true
        when: disputed or sized and not marked(internalformat, 'CR')
        summary: An extension or an older text lets the driver render to the format, and no text promises it.
        source:
          gl: "GL 4.6 table 8.12, GL 4.2 §4.4.4, EXT_texture_shared_exponent"
          gles: "EXT_color_buffer_half_float, NV_sRGB_formats, APPLE_color_buffer_packed_float, NV_packed_float, CHROMIUM_color_buffer_float_rgb, CHROMIUM_color_buffer_float_rgba"
      renderbuffer.negative_samples:
        error: INVALID_VALUE
        when: samples < 0
        summary: The number of samples cannot be negative. It can be zero.
        source: *general
      renderbuffer.too_many_samples:
        error: INVALID_OPERATION
        when: too_many_samples and has('sample_count_query') and not has_own_sample_limit(internalformat, samples)
        summary: There can be no more samples than GetInternalformativ reports for the format.
        source: {gl: "GL 4.6 §9.2.4 and §22.3", gles: "ES 3.2 §9.2.4 and §20.3.1"}
      renderbuffer.color_storage_samples:
        error: INVALID_OPERATION
        unspecified: true
        when: too_many_samples and has('sample_count_query') and has_own_sample_limit(internalformat, samples)
        summary: With this extension a colour format is bound by the extension's limits, which may be higher.
        source: {gl: "AMD_framebuffer_multisample_advanced", gles: "AMD_framebuffer_multisample_advanced"}
      renderbuffer.above_max_samples:
        error: [INVALID_VALUE, INVALID_OPERATION]
        when: >-
          too_many_samples and not has('sample_count_query') and (not is_integer_color(internalformat) or below(MAX_SAMPLES, samples))
        summary: Without that query, there can be no more samples than MAX_SAMPLES. GL 4.2 changes the error to the second.
        source: &before_the_query {gl: "GL 4.1 §4.4.2"}
      renderbuffer.above_max_integer_samples:
        error: INVALID_OPERATION
        when: >-
          too_many_samples and not has('sample_count_query') and is_integer_color(internalformat) and below(MAX_INTEGER_SAMPLES, samples)
        summary: Nor can an integer format then have more than MAX_INTEGER_SAMPLES.
        source: *before_the_query
      renderbuffer.integer_samples:
        error: INVALID_OPERATION
        when: integer_in_es_3_0
        summary: In ES 3.0 an integer format cannot have samples.
        source: {gles: "ES 3.0 §4.4.2.1"}
      renderbuffer.no_sample_counts:
        error: INVALID_OPERATION
        unspecified: true
        when: >-
          samples > 0 and not (not_renderable or too_many_samples or integer_in_es_3_0)
          and not (sized and driver_multisamples(RENDERBUFFER, internalformat))
        summary: A format that need have no sample counts may be refused even one sample.
        source: {gl: "GL 4.6 §9.2.4 and §9.2.5", gles: "ES 3.2 §9.2.5 and §20.3.1"}

    effects:
      renderbuffer.storage_keeps_binding:
        when: bystander.kind == 'bound'
        gives:
          glGetIntegerv(RENDERBUFFER_BINDING): bystander
        summary: A call by name binds nothing.
        source: *by_name
      renderbuffer.image:
        set_up:
          - {call: "glBindRenderbuffer(RENDERBUFFER, renderbuffer)", when: by_name}
        gives:
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_WIDTH): width
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_HEIGHT): height
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_INTERNAL_FORMAT): internalformat
        summary: The renderbuffer has the size and the format that it was given.
        source: *section
      renderbuffer.samples:
        gives:
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_SAMPLES): >-
            0 if samples == 0 else within(samples, most_samples_granted(RENDERBUFFER, internalformat, samples))
        summary: Zero samples stay zero. Any other request is met, or raised no further than the next count that the driver has.
        source: *section
      renderbuffer.bits:
        when: min(width, height) > 0 and sized and marked(internalformat, 'RR')
        gives:
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_RED_SIZE): renderbuffer_bits(internalformat.red_bits, internalformat.color)
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_GREEN_SIZE): renderbuffer_bits(internalformat.green_bits, internalformat.color)
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_BLUE_SIZE): renderbuffer_bits(internalformat.blue_bits, internalformat.color)
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_ALPHA_SIZE): renderbuffer_bits(internalformat.alpha_bits, internalformat.color)
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_DEPTH_SIZE): renderbuffer_bits(internalformat.depth_bits, not internalformat.color)
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_STENCIL_SIZE): renderbuffer_bits(internalformat.stencil_bits, not internalformat.color)
        summary: A required format gets at least its bits. A colour image has no depth or stencil, and those have no colour.
        source: {gl: "GL 4.6 §9.2.5 and §9.2.6", gles: "ES 3.2 §9.2.5 and §9.2.6"}
      renderbuffer.storage_bystander:
        check: unchanged
        with: {subject: bystander}
        summary: Only the renderbuffer that the call names, or that is bound, gets the storage.
        source: *section

  renderbuffer_query:
    summary: A query of a renderbuffer that breaks no rule succeeds.
    source: &queries {gl: "GL 4.6 §9.2.6", gles: "ES 3.2 §9.2.6"}
    forms:
      bound: {function: glGetRenderbufferParameteriv,      facts: {by_name: false}}
      named: {function: glGetNamedRenderbufferParameteriv, facts: {by_name: true}}
    arguments:
      target: RENDERBUFFER
      # In the form with a target, this is what is bound to it.
      renderbuffer: renderbuffer('unbound' if by_name else 'bound', format=RGBA8, width=8, height=4)
      bystander: renderbuffer('bound' if by_name else 'unbound', format=DEPTH24_STENCIL8, width=2, height=7)
      pname: RENDERBUFFER_WIDTH
      params: memory(16)
    let:
      format: renderbuffer.format
      about_format: pname == RENDERBUFFER_INTERNAL_FORMAT
      format_answer:
        when format != NONE: format
        when api == 'gl': RGBA
        otherwise: RGBA4
      bits: renderbuffer_component_bits(format, pname)
      same_kind: format != NONE and format.color == (pname in renderbuffer_color_sizes)
      answer:
        by pname:
          RENDERBUFFER_WIDTH: renderbuffer.width
          RENDERBUFFER_HEIGHT: renderbuffer.height
          RENDERBUFFER_SAMPLES: renderbuffer.samples
          otherwise: renderbuffer_bits(bits if bits > 0 and marked(format, 'RR') else 0, same_kind)
    clauses:
      renderbuffer.query_target:
        error: INVALID_ENUM
        when: not by_name and target != RENDERBUFFER
        summary: The target must be RENDERBUFFER.
        source: *queries
      renderbuffer.query_nothing_bound:
        error: INVALID_OPERATION
        when: not by_name and renderbuffer.kind == 'zero'
        summary: A renderbuffer must be bound.
        source: *queries
      renderbuffer.query_name:
        error: INVALID_OPERATION
        when: by_name and not renderbuffer.exists
        summary: The name must be that of an existing renderbuffer.
        source: {gl: "GL 4.6 §9.2.6, ARB_direct_state_access"}
      renderbuffer.query_pname:
        error: INVALID_ENUM
        when: pname not in renderbuffer_pnames
        summary: The parameter must be part of a renderbuffer's state.
        source: *queries
    # Where the driver has both forms, both must give the answer.
    effects:
      renderbuffer.query_keeps_binding:
        when: bystander.kind == 'bound'
        gives:
          glGetIntegerv(RENDERBUFFER_BINDING): bystander
        summary: A query by name binds nothing.
        source: {gl: "GL 4.6 §9.2.6, ARB_direct_state_access"}
      renderbuffer.query_number:
        when: not about_format
        gives:
          glGetNamedRenderbufferParameteriv(renderbuffer, pname): answer
        summary: The query by name gives the size, samples and bits of the named renderbuffer, which start as zero.
        source: &named_state {gl: "GL 4.6 §9.2.6 and chapter 23, ARB_direct_state_access"}
      renderbuffer.query_format:
        when: about_format
        gives:
          glGetNamedRenderbufferParameteriv(renderbuffer, pname): format_answer
        summary: The query by name gives the format of the named renderbuffer, which starts as RGBA.
        source: *named_state
      renderbuffer.bound_number:
        when: not by_name and not about_format
        gives:
          glGetRenderbufferParameteriv(RENDERBUFFER, pname): answer
        summary: The query gives the size, samples and bits of the bound renderbuffer, which start as zero.
        source: &state {gl: "GL 4.6 §9.2.6 and chapter 23", gles: "ES 3.2 §9.2.6 and chapter 21"}
      renderbuffer.bound_format:
        when: not by_name and about_format
        gives:
          glGetRenderbufferParameteriv(RENDERBUFFER, pname): format_answer
        summary: The query gives the format of the bound renderbuffer, which starts as RGBA in GL and as RGBA4 in ES.
        source: *state
      renderbuffer.spare_component:
        when: not by_name and pname in renderbuffer_sizes and same_kind and bits == 0
        gives:
          glGetRenderbufferParameteriv(RENDERBUFFER, pname): 0
        summary: A renderbuffer has no bits for a component that its format lacks.
        interpretation: >-
          The query gives the actual resolutions, and a driver may store RGB8 as RGBA8, or depth with stencil. We take
          the image to have only the components of its format, as a texture and an attachment do.
        source: {gl: "GL 4.6 §9.2.6 and §9.2.3"}

  # Only the target RENDERBUFFER, and only what the query says of samples.
  renderbuffer_sample_query:
    summary: A query of a format's sample counts that breaks no rule succeeds.
    source: &counts {gl: "GL 4.6 §22.3", gles: "ES 3.2 §20.3"}
    forms:
      _query: {function: glGetInternalformativ}
    even_if_lacking: [internalformat]
    arguments:
      target: RENDERBUFFER
      internalformat: RGBA8
      pname: SAMPLES
      count: 1
      params: memory(1024)
    let:
      sized: driver_holds(RENDERBUFFER, internalformat)
      unsized: internalformat in (unsized_formats if api == 'gl' else [RGB, RGBA])
      disputed: not sized and renderable_by_other_text(internalformat)
      not_renderable: not (sized or unsized or disputed)
      integer_in_es_3_0: is_integer_color(internalformat) and not has('integer_samples')
      promised: sized and marked(internalformat, 'RR') and not marked(internalformat, 'NS') and not integer_in_es_3_0
    clauses:
      renderbuffer.counts_format:
        error: INVALID_ENUM
        when: not_renderable and not has('any_format_query')
        summary: In ES, and in GL before 4.3 and ARB_internalformat_query2, the format must be renderable.
        source: {gl: "GL 4.2 §6.1.15, ARB_internalformat_query", gles: "ES 3.2 §20.3"}
      renderbuffer.counts_optional_format:
        error: INVALID_ENUM
        unspecified: true
        when: (disputed or sized and not marked(internalformat, 'CR')) and not has('any_format_query')
        summary: The driver's texts leave open whether this format is renderable.
        source: *counts
      renderbuffer.counts_unsized:
        error: INVALID_ENUM
        when: unsized and since('ES 3.2')
        summary: The format must be a sized one.
        source: {gles: "ES 3.2 §20.3"}
      renderbuffer.counts_unsized_before_3_2:
        error: INVALID_ENUM
        optional: true
        when: unsized and before('ES 3.2')
        summary: Before ES 3.2 any renderable format will do, and RGB and RGBA are renderable.
        source: {gles: "ES 3.1 §19.3, ES 3.2 §20.3"}
      renderbuffer.counts_pname:
        error: INVALID_ENUM
        when: pname not in [SAMPLES, NUM_SAMPLE_COUNTS]
        summary: The parameter must be one that the query has.
        source: *counts
      renderbuffer.counts_negative:
        error: INVALID_VALUE
        when: count < 0
        summary: The room for the answer cannot be negative.
        source: *counts
    effects:
      renderbuffer.promised_samples:
        when: promised
        gives:
          glGetInternalformativ(RENDERBUFFER, internalformat, NUM_SAMPLE_COUNTS, 1): within(1, int_max)
          glGetInternalformativ(RENDERBUFFER, internalformat, SAMPLES, 1):
            when not is_integer_color(internalformat): within(MAX_SAMPLES, int_max)
            when since('ES 3.2'): within(MAX_INTEGER_SAMPLES, int_max)
            otherwise: within(min(MAX_INTEGER_SAMPLES, MAX_SAMPLES), int_max)
        summary: The first count of a required format is at least MAX_SAMPLES, or MAX_INTEGER_SAMPLES for integers.
        source: {gl: "GL 4.6 §9.2.5 and §22.3", gles: "ES 3.2 §9.2.5 and §20.3.1"}
      renderbuffer.no_counts:
        when: not_renderable or sized and integer_in_es_3_0
        gives:
          glGetInternalformativ(RENDERBUFFER, internalformat, NUM_SAMPLE_COUNTS, 1): 0
        summary: A format that is not renderable has no sample counts, and nor has an integer format in ES 3.0.
        source: {gl: "GL 4.6 §22.3.2", gles: "ES 3.0 §6.1.15"}

  renderbuffer_bind:
    summary: Zero and any name from GenRenderbuffers can be bound, and in ES any other name too.
    source: *section
    forms:
      _bind: {function: glBindRenderbuffer}
    arguments:
      target: RENDERBUFFER
      renderbuffer: renderbuffer('generated')
      bystander: renderbuffer('bound', format=RGB5_A1, width=2, height=7)
    clean_up: ["glDeleteRenderbuffers(1, renderbuffer)"]  # the call may have made it
    let:
      is_new: renderbuffer.kind in ['generated', 'unused', 'deleted']
    clauses:
      renderbuffer.bind_target:
        error: INVALID_ENUM
        when: target != RENDERBUFFER
        summary: The target must be RENDERBUFFER.
        source: *general
      renderbuffer.bind_name:
        error: INVALID_OPERATION
        when: renderbuffer.kind in ['unused', 'deleted']
        summary: In GL, a name other than zero must have been generated, and not deleted since.
        source: {gl: "GL 4.6 §9.2.4"}
    effects:
      renderbuffer.bound:
        gives:
          glGetIntegerv(RENDERBUFFER_BINDING): renderbuffer
          glIsRenderbuffer(renderbuffer): renderbuffer.kind != 'zero'
        summary: The name is bound, and unless it is zero it is now that of a renderbuffer.
        source: *section
      renderbuffer.new:
        when: is_new
        gives:
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_WIDTH): 0
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_HEIGHT): 0
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_SAMPLES): 0
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_RED_SIZE): 0
        summary: A name that is bound for the first time has no storage, whatever it named before it was deleted.
        source: *section
      renderbuffer.bound_again:
        when: renderbuffer.exists
        gives:
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_WIDTH): renderbuffer.width
          glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_HEIGHT): renderbuffer.height
        summary: Binding an existing renderbuffer does not change it.
        source: *section
      renderbuffer.bind_bystander:
        check: unchanged
        with: {subject: bystander}
        summary: The renderbuffer that was bound before keeps its state.
        source: *section

  renderbuffer_test:
    summary: Any name can be tested without an error.
    source: *section
    forms:
      _is: {function: glIsRenderbuffer}
    arguments:
      renderbuffer: renderbuffer('bound')
    clauses: {}
    effects:
      renderbuffer.exists:
        gives:
          glIsRenderbuffer(renderbuffer): renderbuffer.exists
        summary: A name is that of a renderbuffer from when it is first bound, or created, until it is deleted.
        source: *section

  renderbuffer_names:
    summary: Any number of names can be asked for, even none.
    source: *section
    forms:
      gen:    {function: glGenRenderbuffers}
      create: {function: glCreateRenderbuffers}
    arguments:
      n: 0
      renderbuffers: memory(16)
    clauses:
      renderbuffer.names_negative:
        error: INVALID_VALUE
        when: n < 0
        summary: The number of names cannot be negative.
        source: *general

definitions:
  renderbuffer_color_sizes: [RENDERBUFFER_RED_SIZE, RENDERBUFFER_GREEN_SIZE, RENDERBUFFER_BLUE_SIZE, RENDERBUFFER_ALPHA_SIZE]
  renderbuffer_sizes: [renderbuffer_color_sizes, RENDERBUFFER_DEPTH_SIZE, RENDERBUFFER_STENCIL_SIZE]
  # GL 4.6 table 23.27, ES 3.2 table 21.17.
  renderbuffer_pnames:
    [RENDERBUFFER_WIDTH, RENDERBUFFER_HEIGHT, RENDERBUFFER_INTERNAL_FORMAT, RENDERBUFFER_SAMPLES, renderbuffer_sizes]
  renderbuffer_component_bits(format, pname):
    by pname:
      RENDERBUFFER_RED_SIZE: format.red_bits
      RENDERBUFFER_GREEN_SIZE: format.green_bits
      RENDERBUFFER_BLUE_SIZE: format.blue_bits
      RENDERBUFFER_ALPHA_SIZE: format.alpha_bits
      RENDERBUFFER_DEPTH_SIZE: format.depth_bits
      RENDERBUFFER_STENCIL_SIZE: format.stencil_bits
      otherwise: 0
  # Stencil counts as `integer` too.
  is_integer_color(format): format.integer and format.color
  # The two kinds of component are colour, and depth or stencil.
  renderbuffer_bits(least, same_kind): within(least, 64) if same_kind else 0
  # Up to GL 4.2 a format is renderable by its base. That takes in RGB9_E5, and the Khronos CTS still demands that of renderbuffers.
  renderable_by_other_text(format):
    by format:
      RGB9_E5: api == 'gl' or has('vendor_shared_exponent_targets')
      R11F_G11F_B10F: has('vendor_packed_float_targets')
      SR8_EXT: before('GL 4.3')
      RGB32F: has('vendor_rgb32f_targets')
      RGBA32F: has('vendor_rgba32f_targets')
      otherwise: false
  has_own_sample_limit(format, samples): format.color and samples < int_max and has('color_storage_samples')
