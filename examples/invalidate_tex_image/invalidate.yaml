# InvalidateTexImage: a function, its command with three error clauses, and two sweeps.
version: 1

apis:
  gl: {extensions+: [ARB_invalidate_subdata]}

functions:
  glInvalidateTexImage:
    c: void(uint texture, int level)
    gl: 4.3 or ARB_invalidate_subdata

commands:
  invalidate:
    summary: An InvalidateTexImage call that breaks no rule succeeds.
    source: &section {gl: "GL 4.6 §8.20"}
    forms:
      _image: {function: glInvalidateTexImage}
    arguments:
      texture: immutable(small(TEXTURE_2D, square=false, layers=1, views=0), RGBA8)
      level: 0
    clauses:
      invalidate.name:
        error: [INVALID_OPERATION, INVALID_VALUE]
        when: not texture.exists
        summary: The name must be that of a texture.
        source: *section
      invalidate.level:
        error: INVALID_VALUE
        when: level < 0 or texture.target.mipmaps and level > log2(texture.target.limit)
        summary: The level must be one that the largest texture of the target could have.
        source: *section
      invalidate.single_level:
        error: INVALID_VALUE
        when: texture.exists and not texture.target.mipmaps and level != 0
        summary: A target without mipmaps has only level zero.
        source: *section
    effects:
      invalidate.state_unchanged:
        check: unchanged
        with: {subject: texture}
        summary: Only the texels become undefined; sizes and parameters stay.
        source: *section

sweeps:
  invalidate.name:
    summary: Every kind of name.
    command: invalidate
    axes:
      texture:
        zero: texture_name('zero')
        unused: texture_name('unused')
        deleted: texture_name('deleted')
        mutable: mutable(small(TEXTURE_2D, square=false, layers=1, views=0), RGBA8)
        immutable: immutable(small(TEXTURE_2D, square=false, layers=1, views=0), RGBA8)
        view: immutable(small(TEXTURE_2D, square=false, layers=1, views=1), RGBA8)
  invalidate.level:
    summary: Levels at both ends of the range and outside it, on every target.
    command: invalidate
    axes:
      target: storage_targets
      level:
        - [int_min, -1, 0, 1, int_max]
        - {max: max_level(target)}
    with:
      texture: immutable(small(target, square=true, layers=6, views=0), RGBA8)

errata:
  invalidate_name_error:
    page: ARB_invalidate_subdata
    says: A name that is no texture gives INVALID_VALUE.
    holds: The core text gives INVALID_OPERATION. A driver may follow either.
    source: GL 4.6 §8.20
    about: [invalidate.name]
