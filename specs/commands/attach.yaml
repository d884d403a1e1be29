# yaml-language-server: $schema=../schema.json
# FramebufferTexture, its 1D, 2D, 3D and Layer forms, and the forms by name.
version: 1

commands:
  attach:
    summary: An attach call that breaks no rule succeeds. With texture zero, level, textarget and layer are ignored.
    source: &section {gl: "GL 4.6 §9.2.8", gles: "ES 3.2 §9.2.8"}
    # `dimensions` is 0 in the forms that take no textarget.
    forms:
      texture:     {function: glFramebufferTexture,           facts: {dimensions: 0, one_layer: false, by_name: false}}
      1d:          {function: glFramebufferTexture1D,         facts: {dimensions: 1, one_layer: false, by_name: false}}
      2d:          {function: glFramebufferTexture2D,         facts: {dimensions: 2, one_layer: false, by_name: false}}
      3d:          {function: glFramebufferTexture3D,         facts: {dimensions: 3, one_layer: true, by_name: false}}
      layer:       {function: glFramebufferTextureLayer,      facts: {dimensions: 0, one_layer: true, by_name: false}}
      named:       {function: glNamedFramebufferTexture,      facts: {dimensions: 0, one_layer: false, by_name: true}}
      named_layer: {function: glNamedFramebufferTextureLayer, facts: {dimensions: 0, one_layer: true, by_name: true}}

    arguments:
      target: FRAMEBUFFER
      attachment: COLOR_ATTACHMENT0
      texture: immutable(small(usual_target(dimensions), square=false, layers=6, views=0), RGBA8)
      # In the forms with a target, this is what is bound to it.
      framebuffer: framebuffer_name('unbound' if by_name else 'bound', binding_of(target))
      # Bound wherever `framebuffer` is not.
      bystander: framebuffer_name('bound', FRAMEBUFFER if by_name else binding_beside(target))
      textarget:
        when texture.target == TEXTURE_CUBE_MAP: TEXTURE_CUBE_MAP_NEGATIVE_Y
        when texture.exists: texture.target
        otherwise: usual_target(dimensions)
      level: 0
      layer: 0

    let:
      detach: texture.kind == 'zero'
      layer_form: one_layer and dimensions == 0
      whole_form: not one_layer and dimensions == 0
      # The kind of texture that the call says it is attaching.
      kind:
        when dimensions == 0: texture.target
        when textarget in cube_faces: TEXTURE_CUBE_MAP
        otherwise: textarget
      cube_by_layer: layer_form and kind == TEXTURE_CUBE_MAP
      color_index_given: COLOR_ATTACHMENT0 <= attachment <= COLOR_ATTACHMENT31
      points: >-
        [DEPTH_ATTACHMENT, STENCIL_ATTACHMENT, attachment] if attachment == DEPTH_STENCIL_ATTACHMENT else [attachment]
      past_color_limit: color_index_given and attachment >= COLOR_ATTACHMENT0 + MAX_COLOR_ATTACHMENTS
      textarget_not_taken: dimensions > 0 and not detach and textarget not in textargets_of(dimensions)
      past_view: texture.immutable and level >= texture.levels
      past_store: texture.immutable and level >= texture.immutable_levels
      past_level_limit: >-
        not detach and level > max_level(kind)
        and not (kind == TEXTURE_3D and has('deep_3d') and not below(log2(MAX_DEEP_3D_TEXTURE_DEPTH_NV), level))
      # Without a face as textarget, the text leaves a cube to "all other values", and so to MAX_TEXTURE_SIZE.
      cube_level_is_open: >-
        dimensions == 0 and kind.cube and level >= max_level(kind) - 1
        and below(log2(MAX_TEXTURE_SIZE), level) != past_level_limit
      # In GL 4.2 to 4.4, a multisample array is among those other values too.
      multisample_level_is_open: >-
        dimensions == 0 and kind.multisample and kind.array and past_level_limit and level < int_max
        and since('GL 4.2') and before('GL 4.5')
      past_array_limit: layer_form and kind.array and layer > MAX_ARRAY_TEXTURE_LAYERS - 1
      # GL 4.1 treats the layer of an array as the slice of a 3D texture. GL 4.2 corrects that.
      layer_is_open: >-
        layer_form and kind.array and layer >= MAX_ARRAY_TEXTURE_LAYERS - 2 and before('GL 4.2')
        and below(layer, MAX_3D_TEXTURE_SIZE) == past_array_limit

    clauses:
      attach.target:
        error: INVALID_ENUM
        when: not by_name and target not in [DRAW_FRAMEBUFFER, READ_FRAMEBUFFER, FRAMEBUFFER]
        summary: The target must be a framebuffer target.
        source: *section
      attach.default_framebuffer:
        error: INVALID_OPERATION
        when: not by_name and framebuffer.kind == 'zero' and target in [DRAW_FRAMEBUFFER, READ_FRAMEBUFFER, FRAMEBUFFER]
        summary: Nothing can be attached to the default framebuffer.
        source: *section
      attach.framebuffer_name:
        error: INVALID_OPERATION
        when: by_name and not framebuffer.exists
        summary: The name must be that of an existing framebuffer object.
        source: {gl: "GL 4.6 §9.2.8, ARB_direct_state_access"}
      attach.color_index:
        error: INVALID_OPERATION
        when: past_color_limit
        summary: A colour attachment's number must be below MAX_COLOR_ATTACHMENTS.
        source: *section
      attach.color_index_before_4_5:
        error: INVALID_ENUM
        when: past_color_limit and not has('attach_errors_of_4_5')
        never_alone: The clause above fires too.
        summary: Before GL 4.5, such an attachment was an invalid enum.
        source: {gl: "GL 4.4 §9.2.8"}
      attach.color_index_of_extension:
        error: INVALID_ENUM
        when: past_color_limit and dimensions == 0 and before('ES 3.2') and has('layered_attachment')
        never_alone: attach.color_index fires too.
        summary: The geometry shader extensions call it an invalid enum, in the two forms that they describe.
        source: {gles: "OES_geometry_shader §9.2.8"}
      attach.point:
        error: INVALID_ENUM
        when: not color_index_given and attachment not in [DEPTH_ATTACHMENT, STENCIL_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT]
        summary: The attachment must be an attachment point of a framebuffer object.
        source: {gl: "GL 4.6 §9.2.8, table 9.2", gles: "ES 3.2 §9.2.8, table 9.1"}
      attach.texture_name:
        error: INVALID_VALUE
        when: dimensions == 0 and not detach and not texture.exists and not layer_form
        summary: The texture must be zero or an existing texture.
        source: *section
      attach.layer_texture_name:
        # It inherits the clause above, and the name is also no texture of a kind that has layers.
        error: [INVALID_VALUE, INVALID_OPERATION]
        when: layer_form and not detach and not texture.exists
        summary: The texture whose layer is attached must be zero or an existing texture.
        source: *section
      attach.texture_name_in_4_3:
        error: INVALID_VALUE
        when: dimensions > 0 and not detach and not texture.exists and since('GL 4.3') and before('GL 4.4')
        never_alone: attach.textarget_mismatch fires too, as the prose of that version has it.
        summary: GL 4.3 alone lists this error for a missing texture in the forms with a textarget.
        source: {gl: "GL 4.3 §9.2.8"}
      attach.buffer_texture:
        error: INVALID_OPERATION
        when: texture.target == TEXTURE_BUFFER
        summary: A buffer texture cannot be attached.
        source: *section
      attach.textarget:
        error: INVALID_OPERATION
        when: textarget_not_taken
        summary: The textarget must be one of those that the function takes.
        source: *section
      attach.textarget_enum:
        error: INVALID_ENUM
        when: textarget_not_taken and (kind.dimensions == 0 or before('GL 4.4') or before('ES 3.1'))
        never_alone: Such a textarget is also not among those that the function takes.
        summary: >-
          A token that is the target of no attachable image is an invalid enum. So is any textarget that the
          function does not take, in the texts that name no other error for it or give that no precedence.
        source: {gl: "GL 4.6 §2.3.1", gles: "ES 3.2 §2.3.1"}
      attach.textarget_code:
        error: INVALID_ENUM
        tolerated: true
        when: textarget_not_taken
        summary: A texture target that the function does not take is an invalid operation, not an invalid enum.
        interpretation: >-
          The general rule makes any token that a command does not allow an invalid enum, unless the command
          describes other behaviour. We take the error that it lists for such behaviour, and not for a second error.
        source: {gl: "GL 4.6 §9.2.8 and §2.3.1", gles: "ES 3.2 §9.2.8 and §2.3.1"}
      attach.textarget_mismatch:
        error: INVALID_OPERATION
        when: dimensions > 0 and not detach and (not texture.exists or texture.target != kind)
        summary: The texture must exist, and be of the kind that textarget says.
        source: *section
      attach.level:
        error: INVALID_VALUE
        when: not detach and level < 0 or past_level_limit and not cube_level_is_open and not multisample_level_is_open
        summary: The level must be one that the target can have.
        source: *section
      attach.multisample_level_before_4_5:
        error: INVALID_VALUE
        optional: true
        when: multisample_level_is_open
        summary: GL 4.2 to 4.4 do not keep a multisample array to level zero.
        source: {gl: "GL 4.6 §9.2.8"}
      attach.level_of_cube:
        error: INVALID_VALUE
        when: cube_level_is_open and past_level_limit
        summary: The level of a cube map or a cube map array is bound by MAX_CUBE_MAP_TEXTURE_SIZE in every form.
        interpretation: &cube_level >-
          The text names that limit only for a face as textarget, and MAX_TEXTURE_SIZE for all other values.
          We take the forms without a textarget to go by the texture's own limit.
        source: *section
      attach.level_of_large_cube:
        error: INVALID_VALUE
        tolerated: true
        when: cube_level_is_open and not past_level_limit
        summary: Every level that a cube map or a cube map array can have can be attached in every form.
        interpretation: *cube_level
        source: *section
      attach.level_of_view:
        error: INVALID_VALUE
        when: past_view and since('GL 4.6')
        summary: The level of an immutable texture must be below its TEXTURE_VIEW_NUM_LEVELS.
        source: {gl: "GL 4.6 §9.2.8"}
      attach.level_of_view_before_4_5:
        error: INVALID_VALUE
        optional: true
        when: past_view and not past_store and not since('GL 4.6') or past_store and not has('immutable_level_bound')
        summary: A driver may follow the later texts, which refuse a level that an immutable texture does not have.
        source: {gl: "GL 4.5 §9.2.8, GL 4.6 appendix J.4", gles: "ES 3.2 §9.2.8, GL 4.6 appendix J.4"}
      attach.level_of_immutable:
        error: INVALID_VALUE
        when: past_store and not whole_form and has('immutable_level_bound') and not since('GL 4.6')
        summary: The level of an immutable texture must be below its TEXTURE_IMMUTABLE_LEVELS.
        source: *section
      attach.level_of_immutable_layered:
        error: INVALID_VALUE
        when: past_store and whole_form and has('immutable_level_bound') and not since('GL 4.6')
        summary: FramebufferTexture takes only a level that is supported for the texture, and so has that bound too.
        source: *section
      attach.level_of_immutable_by_cts:
        error: INVALID_VALUE
        when: past_store and whole_form and not has('immutable_level_bound') and not before('GL 4.4')
        never_alone: attach.level_of_view_before_4_5 fires too.
        summary: On GL 4.4 and ES 3.1 too, FramebufferTexture refuses a level past an immutable texture's last.
        interpretation: >-
          These texts refuse a level that is not supported for the texture, and define that by the target alone.
          The Khronos CTS demands the error of them all the same.
        source: {gl: "GL 4.4 §9.2.8", gles: "OES_geometry_shader §9.2.8"}
      attach.layer_negative:
        error: INVALID_VALUE
        when: layer_form and not detach and layer < 0
        summary: The layer cannot be negative.
        source: *section
      attach.slice_negative:
        error: INVALID_VALUE
        unspecified: true
        when: dimensions == 3 and not detach and layer < 0
        summary: Only the Layer forms have an error for a negative layer; for FramebufferTexture3D it is undefined.
        source: {gl: "GL 4.6 §9.2.8"}
      attach.layer_3d:
        error: INVALID_VALUE
        when: >-
          one_layer and not detach and kind == TEXTURE_3D and layer > MAX_3D_TEXTURE_SIZE - 1
          and not (has('deep_3d') and below(layer, MAX_DEEP_3D_TEXTURE_DEPTH_NV))
        summary: The slice of a 3D texture must be below MAX_3D_TEXTURE_SIZE, or below the limit on deep ones.
        source: {gl: "GL 4.6 §9.2.8, NV_deep_texture3D", gles: "ES 3.2 §9.2.8"}
      attach.layer_array:
        error: INVALID_VALUE
        when: past_array_limit and not layer_is_open and (not kind.cube or since('ES 3.2') or layer == int_max)
        summary: The layer of an array must be below MAX_ARRAY_TEXTURE_LAYERS. In ES 3.2 that includes cube map arrays.
        source: *section
      attach.layer_array_before_4_2:
        error: INVALID_VALUE
        optional: true
        when: layer_is_open
        summary: Before GL 4.2, the bound on the layer of an array was MAX_3D_TEXTURE_SIZE.
        source: {gl: "GL 4.1 §4.4.2, GL 4.2 §4.4.2"}
      attach.layer_cube_array:
        error: INVALID_VALUE
        when: layer_form and kind == TEXTURE_CUBE_MAP_ARRAY and layer // 6 > MAX_CUBE_MAP_TEXTURE_SIZE - 1
        never_alone: On the drivers that the generator imagines, such a layer is past MAX_ARRAY_TEXTURE_LAYERS too.
        summary: The cube that a layer-face lies in must be below MAX_CUBE_MAP_TEXTURE_SIZE.
        source: {gl: "GL 4.6 §9.2.8"}
      attach.layer_cube_array_as_array:
        error: INVALID_VALUE
        optional: true
        when: kind == TEXTURE_CUBE_MAP_ARRAY and past_array_limit and not since('ES 3.2')
        summary: The text leaves open whether a cube map array is also bound by the limit on array textures.
        source: {gl: "GL 4.6 §9.2.8", gles: "ES 3.1 §9.2.8"}
      attach.layer_cube_face:
        error: INVALID_VALUE
        unspecified: true
        when: cube_by_layer and layer > 5
        never_alone: Except on GL 4.6, a driver may also refuse the cube map itself.
        summary: No face has this layer number, yet the text gives no error for it.
        source: *section
      attach.layer_target:
        error: INVALID_OPERATION
        when: layer_form and texture.exists and not has_slices(kind)
        summary: A layer can be attached only from a 3D, array or cube map texture.
        source: *section
      attach.layer_cube_before_dsa:
        error: INVALID_OPERATION
        when: cube_by_layer and not has('cube_map_layer_attachment')
        summary: Before GL 4.5 and ES 3.2, a face cannot be attached by its layer number.
        interpretation: >-
          The later texts allow it. We take that for a new feature, and not for a correction that an older
          driver may follow too.
        source: {gl: "GL 4.6 §9.2.8", gles: "ES 3.2 §9.2.8"}
      attach.layer_cube_before_2022:
        error: INVALID_OPERATION
        optional: true
        when: cube_by_layer and has('cube_map_layer_attachment') and not since('GL 4.6')
        summary: >-
          The errors of GL 4.5, and of ES 3.2 until May 2022, refuse the cube map that their prose allows.
          A driver that accepts it must attach the face.
        source: {gl: "GL 4.5 §9.2.8", gles: "ES 3.2 §9.2.8"}
      attach.layer_cube_in_4_6:
        error: INVALID_OPERATION
        tolerated: true
        when: cube_by_layer and since('GL 4.6')
        summary: A face of a cube map can be attached by its layer number.
        interpretation: >-
          Until its revision of May 2022, GL 4.6 also listed an error for it. We take that revision to bind
          drivers that are older than it.
        source: {gl: "GL 4.6 §9.2.8"}

    effects:
      attach.state:
        check: attachment
        when: not detach
        with:
          FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: TEXTURE
          FRAMEBUFFER_ATTACHMENT_OBJECT_NAME: texture
          FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL: level
          # For a face that is attached by its layer number, §9.2.8.1 stores the number and no face,
          # while §9.2.3 returns the face and no number. GL 4.1 §4.4.2 stores the first face for any other texture.
          FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
            when cube_by_layer: one_of(NONE, cube_faces[layer])
            when dimensions == 0 and kind == TEXTURE_CUBE_MAP: one_of(NONE, TEXTURE_CUBE_MAP_POSITIVE_X)
            when kind == TEXTURE_CUBE_MAP: textarget
            when before('GL 4.2'): one_of(NONE, TEXTURE_CUBE_MAP_POSITIVE_X)
            otherwise: NONE
          # The lists of §9.2.3 also leave out cube map arrays and multisample arrays.
          FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER:
            when layer_form and (kind.cube or kind.multisample): one_of(layer, 0)
            when one_layer: layer
            otherwise: 0
          FRAMEBUFFER_ATTACHMENT_LAYERED: >-
            one_of(true, false)
            if whole_form and kind.array and (kind.cube and not since('ES 3.2') or kind.multisample and api == 'gl')
            else whole_form and has_slices(kind)
        summary: The attachment point holds what the call said and nothing of before; the other points keep theirs.
        source: &effects {gl: "GL 4.6 §9.2.8.1 and §9.2.3", gles: "ES 3.2 §9.2.8.1 and §9.2.3"}
      attach.detached:
        check: attachment
        when: detach
        with:
          points: "[DEPTH_ATTACHMENT, STENCIL_ATTACHMENT] if attachment == DEPTH_STENCIL_ATTACHMENT else [attachment]"
          FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: NONE
          FRAMEBUFFER_ATTACHMENT_OBJECT_NAME: 0
        summary: Attaching texture zero empties the attachment point; the other points keep theirs.
        source: *effects
      attach.both_detached:
        check: attachment_point
        when: detach and attachment == DEPTH_STENCIL_ATTACHMENT
        with:
          point: attachment
          FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: NONE
          FRAMEBUFFER_ATTACHMENT_OBJECT_NAME: 0
        summary: With both its points empty, DEPTH_STENCIL_ATTACHMENT can be asked about, and is empty.
        interpretation: >-
          The prose wants the same object at both points, and two empty points have none. We go by the list of
          errors, which refuses only different objects.
        source: {gl: "GL 4.6 §9.2.3", gles: "ES 3.2 §9.2.3"}
      attach.image_format:
        check: attachment_format
        when: >-
          texture.format.renderable and 0 <= level < texture.levels
          and (attachment == attachment_for(texture.format) or color_index_given and texture.format.color)
        with: {point: attachment, format: texture.format}
        summary: The attachment reports the components, type and encoding of the attached texture's own format.
        source: {gl: "GL 4.6 §9.2.3", gles: "ES 3.2 §9.2.3"}
      attach.texture_unchanged:
        check: unchanged
        with: {subject: texture}
        summary: Attaching a texture does not change it.
        source: *effects
      attach.bystander_unchanged:
        check: unchanged
        with: {subject: bystander}
        summary: Only the framebuffer that the call names changes. FRAMEBUFFER means the draw framebuffer.
        source: *section

definitions:
  textargets_of(dimensions):
    by dimensions:
      1: [TEXTURE_1D]
      3: [TEXTURE_3D]
      otherwise: "[t for t in [TEXTURE_2D, TEXTURE_2D_MULTISAMPLE, TEXTURE_RECTANGLE] if t.is_target] + cube_faces"
  usual_target(dimensions):
    by dimensions: {0: TEXTURE_2D_ARRAY, 1: TEXTURE_1D, 2: TEXTURE_2D, 3: TEXTURE_3D}
  binding_of(target): READ_FRAMEBUFFER if target == READ_FRAMEBUFFER else DRAW_FRAMEBUFFER
  binding_beside(target): DRAW_FRAMEBUFFER if target == READ_FRAMEBUFFER else READ_FRAMEBUFFER
  # Whether a form can attach an image of a texture with this target.
  form_takes(dimensions, one_layer, target): >-
    (has_slices(target) or not one_layer) if dimensions == 0 else
    target in textargets_of(dimensions) or dimensions == 2 and target == TEXTURE_CUBE_MAP
