# yaml-language-server: $schema=schema.json
# The kinds of object that a case can start from, beside textures and framebuffers.
version: 1

objects:
  renderbuffer:
    summary: One image that can only be rendered to, read and copied.
    generate: glGenRenderbuffers
    create: glCreateRenderbuffers
    delete: glDeleteRenderbuffers
    test: glIsRenderbuffer
    # NONE stands for no storage.
    attributes: {format: NONE, width: 0, height: 0, samples: 0}
    bind: glBindRenderbuffer(RENDERBUFFER, renderbuffer)
    binding: glGetIntegerv(RENDERBUFFER_BINDING)
    set_up:
      - glRenderbufferStorageMultisample(RENDERBUFFER, samples, format, width, height)
    granted:
      samples: glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_SAMPLES)
    queries:
      - glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_WIDTH)
      - glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_HEIGHT)
      - glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_INTERNAL_FORMAT)
      - glGetRenderbufferParameteriv(RENDERBUFFER, RENDERBUFFER_SAMPLES)
    attach: glFramebufferRenderbuffer(binding, point, RENDERBUFFER, renderbuffer)
