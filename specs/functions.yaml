# yaml-language-server: $schema=schema.json
# Every GL function that the suite calls: its C prototype (types without the GL prefix), and where it
# exists. A mapping gives one entry point for each suffix; `core` is the one without.
version: 1

functions:
  # Under test: views
  glTextureView:
    c: void(uint texture, enum target, uint origtexture, enum internalformat, uint minlevel, uint numlevels, uint minlayer, uint numlayers)
    gl: 4.3 or ARB_texture_view
    gles: {OES: OES_texture_view, EXT: EXT_texture_view}

  # Under test: storage
  glTexStorage1D:
    c: void(enum target, sizei levels, enum internalformat, sizei width)
    gl: 4.2 or ARB_texture_storage
  glTexStorage2D:
    c: void(enum target, sizei levels, enum internalformat, sizei width, sizei height)
    gl: 4.2 or ARB_texture_storage
    gles: {core: always, EXT: EXT_texture_storage}
  glTexStorage3D:
    c: void(enum target, sizei levels, enum internalformat, sizei width, sizei height, sizei depth)
    gl: 4.2 or ARB_texture_storage
    gles: {core: always, EXT: EXT_texture_storage and OES_texture_3D}
  glTexStorage2DMultisample:
    c: void(enum target, sizei samples, enum internalformat, sizei width, sizei height, boolean fixedsamplelocations)
    gl: 4.3 or ARB_texture_storage_multisample
    gles: 3.1
  glTexStorage3DMultisample:
    c: void(enum target, sizei samples, enum internalformat, sizei width, sizei height, sizei depth, boolean fixedsamplelocations)
    gl: 4.3 or ARB_texture_storage_multisample
    gles: {core: 3.2, OES: OES_texture_storage_multisample_2d_array}
  glTextureStorage1D:
    c: void(uint texture, sizei levels, enum internalformat, sizei width)
    gl: direct_state_access and 4.2 or direct_state_access and ARB_texture_storage
  glTextureStorage2D:
    c: void(uint texture, sizei levels, enum internalformat, sizei width, sizei height)
    gl: direct_state_access and 4.2 or direct_state_access and ARB_texture_storage
  glTextureStorage3D:
    c: void(uint texture, sizei levels, enum internalformat, sizei width, sizei height, sizei depth)
    gl: direct_state_access and 4.2 or direct_state_access and ARB_texture_storage
  glTextureStorage2DMultisample:
    c: void(uint texture, sizei samples, enum internalformat, sizei width, sizei height, boolean fixedsamplelocations)
    gl: direct_state_access and 4.3 or direct_state_access and ARB_texture_storage_multisample
  glTextureStorage3DMultisample:
    c: void(uint texture, sizei samples, enum internalformat, sizei width, sizei height, sizei depth, boolean fixedsamplelocations)
    gl: direct_state_access and 4.3 or direct_state_access and ARB_texture_storage_multisample
  glTexImage1D:
    c: void(enum target, int level, int internalformat, sizei width, int border, enum format, enum type, const void* pixels)
    gl: always
  glTexImage2D:
    c: void(enum target, int level, int internalformat, sizei width, sizei height, int border, enum format, enum type, const void* pixels)
    gl: always
    gles: always
  glTexImage3D:
    c: void(enum target, int level, int internalformat, sizei width, sizei height, sizei depth, int border, enum format, enum type, const void* pixels)
    gl: always
    gles: always
  glCompressedTexImage2D:
    c: void(enum target, int level, enum internalformat, sizei width, sizei height, int border, sizei imageSize, const void* data)
    gl: always
    gles: always
  glCompressedTexImage3D:
    c: void(enum target, int level, enum internalformat, sizei width, sizei height, sizei depth, int border, sizei imageSize, const void* data)
    gl: always
    gles: always
  glCopyTexImage2D:
    c: void(enum target, int level, enum internalformat, int x, int y, sizei width, sizei height, int border)
    gl: always
    gles: always
  glCopyTexImage1D:
    c: void(enum target, int level, enum internalformat, int x, int y, sizei width, int border)
    gl: always
  glTexImage2DMultisample:
    c: void(enum target, sizei samples, enum internalformat, sizei width, sizei height, boolean fixedsamplelocations)
    gl: always
  glTexImage3DMultisample:
    c: void(enum target, sizei samples, enum internalformat, sizei width, sizei height, sizei depth, boolean fixedsamplelocations)
    gl: always

  # Under test: attachment
  glFramebufferTexture:
    c: void(enum target, enum attachment, uint texture, int level)
    gl: always
    gles: {core: 3.2, OES: OES_geometry_shader, EXT: EXT_geometry_shader}
  glFramebufferTexture1D:
    c: void(enum target, enum attachment, enum textarget, uint texture, int level)
    gl: always
  glFramebufferTexture2D:
    c: void(enum target, enum attachment, enum textarget, uint texture, int level)
    gl: always
    gles: always
  glFramebufferTexture3D:
    c: void(enum target, enum attachment, enum textarget, uint texture, int level, int layer)
    gl: always
  glFramebufferTextureLayer:
    c: void(enum target, enum attachment, uint texture, int level, int layer)
    gl: always
    gles: always
  glNamedFramebufferTexture:
    c: void(uint framebuffer, enum attachment, uint texture, int level)
    gl: direct_state_access
  glNamedFramebufferTextureLayer:
    c: void(uint framebuffer, enum attachment, uint texture, int level, int layer)
    gl: direct_state_access

  # Under test: renderbuffers
  glGenRenderbuffers:
    c: void(sizei n, uint* renderbuffers)
    gl: always
    gles: always
  glCreateRenderbuffers:
    c: void(sizei n, uint* renderbuffers)
    gl: direct_state_access
  glDeleteRenderbuffers:
    c: void(sizei n, const uint* renderbuffers)
    gl: always
    gles: always
  glIsRenderbuffer:
    c: boolean(uint renderbuffer)
    gl: always
    gles: always
  glBindRenderbuffer:
    c: void(enum target, uint renderbuffer)
    gl: always
    gles: always
  glRenderbufferStorage:
    c: void(enum target, enum internalformat, sizei width, sizei height)
    gl: always
    gles: always
  glRenderbufferStorageMultisample:
    c: void(enum target, sizei samples, enum internalformat, sizei width, sizei height)
    gl: always
    gles: always
  glNamedRenderbufferStorage:
    c: void(uint renderbuffer, enum internalformat, sizei width, sizei height)
    gl: direct_state_access
  glNamedRenderbufferStorageMultisample:
    c: void(uint renderbuffer, sizei samples, enum internalformat, sizei width, sizei height)
    gl: direct_state_access
  glFramebufferRenderbuffer:
    c: void(enum target, enum attachment, enum renderbuffertarget, uint renderbuffer)
    gl: always
    gles: always
  glNamedFramebufferRenderbuffer:
    c: void(uint framebuffer, enum attachment, enum renderbuffertarget, uint renderbuffer)
    gl: direct_state_access
  glGetRenderbufferParameteriv:
    c: void(enum target, enum pname, int* params)
    gl: always
    gles: always
  glGetNamedRenderbufferParameteriv:
    c: void(uint renderbuffer, enum pname, int* params)
    gl: direct_state_access

  # Under test: completeness
  glCheckFramebufferStatus:
    c: enum(enum target)
    gl: always
    gles: always
  glCheckNamedFramebufferStatus:
    c: enum(uint framebuffer, enum target)
    gl: direct_state_access
  glFramebufferParameteri:
    c: void(enum target, enum pname, int param)
    gl: no_attachments
    gles: 3.1
  glDrawBuffer:
    c: void(enum buf)
    gl: always
  glReadBuffer:
    c: void(enum src)
    gl: always
    gles: always

  # Context
  glGetError:
    c: enum()
    gl: always
    gles: always
  glGetString:
    c: const ubyte*(enum name)
    gl: always
    gles: always
  glGetStringi:
    c: const ubyte*(enum name, uint index)
    gl: always
    gles: always
  glGetIntegerv:
    c: void(enum pname, int* data)
    gl: always
    gles: always
  glGetIntegeri_v:
    c: void(enum target, uint index, int* data)
    gl: always
    gles: always
  glEnable:
    c: void(enum cap)
    gl: always
    gles: always
  glDisable:
    c: void(enum cap)
    gl: always
    gles: always
  glScissor:
    c: void(int x, int y, sizei width, sizei height)
    gl: always
    gles: always
  glPixelStorei:
    c: void(enum pname, int param)
    gl: always
    gles: always
  glGetInternalformativ:
    c: void(enum target, enum internalformat, enum pname, sizei count, int* params)
    gl: sample_count_query
    gles: always
  glGetInternalformatSampleivNV:
    c: void(enum target, enum internalformat, sizei samples, enum pname, sizei count, int* params)
    gl: NV_internalformat_sample_query
    gles: NV_internalformat_sample_query
  glMemoryBarrier:
    c: void(bitfield barriers)
    gl: images
    gles: 3.1
  glBindImageTexture:
    c: void(uint unit, uint texture, int level, boolean layered, int layer, enum access, enum format)
    gl: images
    gles: 3.1

  # The state of the pipeline
  glFlush:
    c: void()
    gl: always
    gles: always
  glFinish:
    c: void()
    gl: always
    gles: always
  glBlendFunc:
    c: void(enum sfactor, enum dfactor)
    gl: always
    gles: always
  glColorMask:
    c: void(boolean red, boolean green, boolean blue, boolean alpha)
    gl: always
    gles: always
  glDepthMask:
    c: void(boolean flag)
    gl: always
    gles: always
  glStencilFunc:
    c: void(enum func, int ref, uint mask)
    gl: always
    gles: always
  glStencilOp:
    c: void(enum fail, enum zfail, enum zpass)
    gl: always
    gles: always
  glStencilMask:
    c: void(uint mask)
    gl: always
    gles: always
  glCullFace:
    c: void(enum mode)
    gl: always
    gles: always
  glDrawBuffers:
    c: void(sizei n, const enum* bufs)
    gl: always
    gles: always
  glEnablei:
    c: void(enum target, uint index)
    gl: indexed_draw_state
    gles: indexed_draw_state
  glDisablei:
    c: void(enum target, uint index)
    gl: indexed_draw_state
    gles: indexed_draw_state
  glColorMaski:
    c: void(uint index, boolean r, boolean g, boolean b, boolean a)
    gl: indexed_draw_state
    gles: indexed_draw_state
  glSampleMaski:
    c: void(uint maskNumber, uint samples)
    gl: always
    gles: 3.1
  glLogicOp:
    c: void(enum opcode)
    gl: always
  glGenQueries:
    c: void(sizei n, uint* ids)
    gl: always
  glDeleteQueries:
    c: void(sizei n, const uint* ids)
    gl: always
  glBeginQuery:
    c: void(enum target, uint id)
    gl: always
  glEndQuery:
    c: void(enum target)
    gl: always
  glBeginConditionalRender:
    c: void(uint id, enum mode)
    gl: always
  glEndConditionalRender:
    c: void()
    gl: always
  glTextureBarrier:
    c: void()
    gl: texture_barrier

  # The state of sampling
  glGenSamplers:
    c: void(sizei count, uint* samplers)
    gl: always
    gles: always
  glDeleteSamplers:
    c: void(sizei count, const uint* samplers)
    gl: always
    gles: always
  glBindSampler:
    c: void(uint unit, uint sampler)
    gl: always
    gles: always
  glSamplerParameteri:
    c: void(uint sampler, enum pname, int param)
    gl: always
    gles: always
  glSamplerParameterfv:
    c: void(uint sampler, enum pname, const float* param)
    gl: always
    gles: always
  glTexParameterfv:
    c: void(enum target, enum pname, const float* params)
    gl: always
    gles: always
  glSamplerParameterIiv:
    c: void(uint sampler, enum pname, const int* param)
    gl: always
    gles: {core: 3.2, OES: OES_texture_border_clamp, EXT: EXT_texture_border_clamp}
  glSamplerParameterIuiv:
    c: void(uint sampler, enum pname, const uint* param)
    gl: always
    gles: {core: 3.2, OES: OES_texture_border_clamp, EXT: EXT_texture_border_clamp}
  glTexParameterIiv:
    c: void(enum target, enum pname, const int* params)
    gl: always
    gles: {core: 3.2, OES: OES_texture_border_clamp, EXT: EXT_texture_border_clamp}
  glTexParameterIuiv:
    c: void(enum target, enum pname, const uint* params)
    gl: always
    gles: {core: 3.2, OES: OES_texture_border_clamp, EXT: EXT_texture_border_clamp}
  glTextureParameteri:
    c: void(uint texture, enum pname, int param)
    gl: direct_state_access
  glBindTextureUnit:
    c: void(uint unit, uint texture)
    gl: direct_state_access

  # Invalidation
  glInvalidateFramebuffer:
    c: void(enum target, sizei numAttachments, const enum* attachments)
    gl: invalidation
    gles: always
  glInvalidateSubFramebuffer:
    c: void(enum target, sizei numAttachments, const enum* attachments, int x, int y, sizei width, sizei height)
    gl: invalidation
    gles: always
  glInvalidateNamedFramebufferData:
    c: void(uint framebuffer, sizei numAttachments, const enum* attachments)
    gl: invalidation_by_name
  glInvalidateTexImage:
    c: void(uint texture, int level)
    gl: invalidation

  # EGL images
  glEGLImageTargetTexture2DOES:
    c: void(enum target, void* image)
    gles: OES_EGL_image
  glEGLImageTargetRenderbufferStorageOES:
    c: void(enum target, void* image)
    gles: OES_EGL_image
  glEGLImageTargetTexStorageEXT:
    c: void(enum target, void* image, const int* attrib_list)
    gl: EXT_EGL_image_storage
    gles: EXT_EGL_image_storage

  # Objects
  glGenTextures:
    c: void(sizei n, uint* textures)
    gl: always
    gles: always
  glDeleteTextures:
    c: void(sizei n, const uint* textures)
    gl: always
    gles: always
  glBindTexture:
    c: void(enum target, uint texture)
    gl: always
    gles: always
  glIsTexture:
    c: boolean(uint texture)
    gl: always
    gles: always
  glTexParameteri:
    c: void(enum target, enum pname, int param)
    gl: always
    gles: always
  glGenFramebuffers:
    c: void(sizei n, uint* framebuffers)
    gl: always
    gles: always
  glDeleteFramebuffers:
    c: void(sizei n, const uint* framebuffers)
    gl: always
    gles: always
  glBindFramebuffer:
    c: void(enum target, uint framebuffer)
    gl: always
    gles: always
  glGenBuffers:
    c: void(sizei n, uint* buffers)
    gl: always
    gles: always
  glDeleteBuffers:
    c: void(sizei n, const uint* buffers)
    gl: always
    gles: always
  glBindBuffer:
    c: void(enum target, uint buffer)
    gl: always
    gles: always
  glBufferData:
    c: void(enum target, sizeiptr size, const void* data, enum usage)
    gl: always
    gles: always
  glTexBuffer:
    c: void(enum target, enum internalformat, uint buffer)
    gl: always
    gles: {core: 3.2, OES: OES_texture_buffer, EXT: EXT_texture_buffer}
  glCreateTextures:
    c: void(enum target, sizei n, uint* textures)
    gl: direct_state_access
  glCreateFramebuffers:
    c: void(sizei n, uint* framebuffers)
    gl: direct_state_access

  # Queries
  glGetTexParameteriv:
    c: void(enum target, enum pname, int* params)
    gl: always
    gles: always
  glGetTexParameterfv:
    c: void(enum target, enum pname, float* params)
    gl: always
    gles: always
  glGetTexLevelParameteriv:
    c: void(enum target, int level, enum pname, int* params)
    gl: always
    gles: 3.1
  glGetTexLevelParameterfv:
    c: void(enum target, int level, enum pname, float* params)
    gl: always
    gles: 3.1
  glGetFramebufferAttachmentParameteriv:
    c: void(enum target, enum attachment, enum pname, int* params)
    gl: always
    gles: always
  glGetTexParameterIiv:
    c: void(enum target, enum pname, int* params)
    gl: always
    gles: {core: 3.2, OES: OES_texture_border_clamp, EXT: EXT_texture_border_clamp}
  glGetTexParameterIuiv:
    c: void(enum target, enum pname, uint* params)
    gl: always
    gles: {core: 3.2, OES: OES_texture_border_clamp, EXT: EXT_texture_border_clamp}
  glGetTextureParameteriv:
    c: void(uint texture, enum pname, int* params)
    gl: direct_state_access
  glGetTextureParameterfv:
    c: void(uint texture, enum pname, float* params)
    gl: direct_state_access
  glGetTextureParameterIiv:
    c: void(uint texture, enum pname, int* params)
    gl: direct_state_access
  glGetTextureParameterIuiv:
    c: void(uint texture, enum pname, uint* params)
    gl: direct_state_access
  glGetTextureLevelParameteriv:
    c: void(uint texture, int level, enum pname, int* params)
    gl: direct_state_access
  glGetTextureLevelParameterfv:
    c: void(uint texture, int level, enum pname, float* params)
    gl: direct_state_access
  glGetNamedFramebufferAttachmentParameteriv:
    c: void(uint framebuffer, enum attachment, enum pname, int* params)
    gl: direct_state_access

  # Writing texels
  glTexSubImage1D:
    c: void(enum target, int level, int xoffset, sizei width, enum format, enum type, const void* pixels)
    gl: always
  glCopyTexSubImage1D:
    c: void(enum target, int level, int xoffset, int x, int y, sizei width)
    gl: always
  glTexSubImage2D:
    c: void(enum target, int level, int xoffset, int yoffset, sizei width, sizei height, enum format, enum type, const void* pixels)
    gl: always
    gles: always
  glTexSubImage3D:
    c: void(enum target, int level, int xoffset, int yoffset, int zoffset, sizei width, sizei height, sizei depth, enum format, enum type, const void* pixels)
    gl: always
    gles: always
  glCompressedTexSubImage2D:
    c: void(enum target, int level, int xoffset, int yoffset, sizei width, sizei height, enum format, sizei imageSize, const void* data)
    gl: always
    gles: always
  glCompressedTexSubImage3D:
    c: void(enum target, int level, int xoffset, int yoffset, int zoffset, sizei width, sizei height, sizei depth, enum format, sizei imageSize, const void* data)
    gl: always
    gles: always
  glCopyTexSubImage2D:
    c: void(enum target, int level, int xoffset, int yoffset, int x, int y, sizei width, sizei height)
    gl: always
    gles: always
  glCopyTexSubImage3D:
    c: void(enum target, int level, int xoffset, int yoffset, int zoffset, int x, int y, sizei width, sizei height)
    gl: always
    gles: always
  glGenerateMipmap:
    c: void(enum target)
    gl: always
    gles: always
  glClearColor:
    c: void(float red, float green, float blue, float alpha)
    gl: always
    gles: always
  glClear:
    c: void(bitfield mask)
    gl: always
    gles: always
  glClearBufferfv:
    c: void(enum buffer, int drawbuffer, const float* value)
    gl: always
    gles: always
  glClearBufferiv:
    c: void(enum buffer, int drawbuffer, const int* value)
    gl: always
    gles: always
  glClearBufferuiv:
    c: void(enum buffer, int drawbuffer, const uint* value)
    gl: always
    gles: always
  glClearBufferfi:
    c: void(enum buffer, int drawbuffer, float depth, int stencil)
    gl: always
    gles: always
  glBlitFramebuffer:
    c: void(int srcX0, int srcY0, int srcX1, int srcY1, int dstX0, int dstY0, int dstX1, int dstY1, bitfield mask, enum filter)
    gl: always
    gles: always
  glTextureSubImage1D:
    c: void(uint texture, int level, int xoffset, sizei width, enum format, enum type, const void* pixels)
    gl: direct_state_access
  glTextureSubImage2D:
    c: void(uint texture, int level, int xoffset, int yoffset, sizei width, sizei height, enum format, enum type, const void* pixels)
    gl: direct_state_access
  glTextureSubImage3D:
    c: void(uint texture, int level, int xoffset, int yoffset, int zoffset, sizei width, sizei height, sizei depth, enum format, enum type, const void* pixels)
    gl: direct_state_access
  glCompressedTextureSubImage2D:
    c: void(uint texture, int level, int xoffset, int yoffset, sizei width, sizei height, enum format, sizei imageSize, const void* data)
    gl: direct_state_access
  glCompressedTextureSubImage3D:
    c: void(uint texture, int level, int xoffset, int yoffset, int zoffset, sizei width, sizei height, sizei depth, enum format, sizei imageSize, const void* data)
    gl: direct_state_access
  glCopyTextureSubImage1D:
    c: void(uint texture, int level, int xoffset, int x, int y, sizei width)
    gl: direct_state_access
  glCopyTextureSubImage2D:
    c: void(uint texture, int level, int xoffset, int yoffset, int x, int y, sizei width, sizei height)
    gl: direct_state_access
  glCopyTextureSubImage3D:
    c: void(uint texture, int level, int xoffset, int yoffset, int zoffset, int x, int y, sizei width, sizei height)
    gl: direct_state_access
  glGenerateTextureMipmap:
    c: void(uint texture)
    gl: direct_state_access
  glClearNamedFramebufferfv:
    c: void(uint framebuffer, enum buffer, int drawbuffer, const float* value)
    gl: direct_state_access
  glClearNamedFramebufferiv:
    c: void(uint framebuffer, enum buffer, int drawbuffer, const int* value)
    gl: direct_state_access
  glClearNamedFramebufferuiv:
    c: void(uint framebuffer, enum buffer, int drawbuffer, const uint* value)
    gl: direct_state_access
  glClearNamedFramebufferfi:
    c: void(uint framebuffer, enum buffer, int drawbuffer, float depth, int stencil)
    gl: direct_state_access
  glBlitNamedFramebuffer:
    c: void(uint readFramebuffer, uint drawFramebuffer, int srcX0, int srcY0, int srcX1, int srcY1, int dstX0, int dstY0, int dstX1, int dstY1, bitfield mask, enum filter)
    gl: direct_state_access
  glCopyImageSubData:
    c: void(uint srcName, enum srcTarget, int srcLevel, int srcX, int srcY, int srcZ, uint dstName, enum dstTarget, int dstLevel, int dstX, int dstY, int dstZ, sizei srcWidth, sizei srcHeight, sizei srcDepth)
    gl: 4.3 or ARB_copy_image
    gles: {core: 3.2, OES: OES_copy_image, EXT: EXT_copy_image}
  glInvalidateTexSubImage:
    c: void(uint texture, int level, int xoffset, int yoffset, int zoffset, sizei width, sizei height, sizei depth)
    gl: 4.3 or ARB_invalidate_subdata
  glClearTexImage:
    c: void(uint texture, int level, enum format, enum type, const void* data)
    gl: 4.4 or ARB_clear_texture
    gles: {EXT: EXT_clear_texture}
  glClearTexSubImage:
    c: void(uint texture, int level, int xoffset, int yoffset, int zoffset, sizei width, sizei height, sizei depth, enum format, enum type, const void* data)
    gl: 4.4 or ARB_clear_texture
    gles: {EXT: EXT_clear_texture}

  # Reading texels
  glReadPixels:
    c: void(int x, int y, sizei width, sizei height, enum format, enum type, void* pixels)
    gl: always
    gles: always
  glGetTexImage:
    c: void(enum target, int level, enum format, enum type, void* pixels)
    gl: always
  glGetCompressedTexImage:
    c: void(enum target, int level, void* img)
    gl: always
  glGetTextureImage:
    c: void(uint texture, int level, enum format, enum type, sizei bufSize, void* pixels)
    gl: direct_state_access
  glGetCompressedTextureImage:
    c: void(uint texture, int level, sizei bufSize, void* pixels)
    gl: direct_state_access
  glGetTextureSubImage:
    c: void(uint texture, int level, int xoffset, int yoffset, int zoffset, sizei width, sizei height, sizei depth, enum format, enum type, sizei bufSize, void* pixels)
    gl: 4.5 or ARB_get_texture_sub_image
  glGetCompressedTextureSubImage:
    c: void(uint texture, int level, int xoffset, int yoffset, int zoffset, sizei width, sizei height, sizei depth, sizei bufSize, void* pixels)
    gl: 4.5 or ARB_get_texture_sub_image

  # Shaders: only the probes of live runners call these
  glCreateShader:
    c: uint(enum type)
    gl: always
    gles: always
  glShaderSource:
    c: void(uint shader, sizei count, const char** string, const int* length)
    gl: always
    gles: always
  glCompileShader:
    c: void(uint shader)
    gl: always
    gles: always
  glGetShaderInfoLog:
    c: void(uint shader, sizei bufSize, sizei* length, char* infoLog)
    gl: always
    gles: always
  glDeleteShader:
    c: void(uint shader)
    gl: always
    gles: always
  glCreateProgram:
    c: uint()
    gl: always
    gles: always
  glDeleteProgram:
    c: void(uint program)
    gl: always
    gles: always
  glAttachShader:
    c: void(uint program, uint shader)
    gl: always
    gles: always
  glLinkProgram:
    c: void(uint program)
    gl: always
    gles: always
  glGetProgramiv:
    c: void(uint program, enum pname, int* params)
    gl: always
    gles: always
  glGetProgramInfoLog:
    c: void(uint program, sizei bufSize, sizei* length, char* infoLog)
    gl: always
    gles: always
  glUseProgram:
    c: void(uint program)
    gl: always
    gles: always
  glGetUniformLocation:
    c: int(uint program, const char* name)
    gl: always
    gles: always
  glUniform1i:
    c: void(int location, int v0)
    gl: always
    gles: always
  glUniform4i:
    c: void(int location, int v0, int v1, int v2, int v3)
    gl: always
    gles: always
  glUniform1f:
    c: void(int location, float v0)
    gl: always
    gles: always
  glGenVertexArrays:
    c: void(sizei n, uint* arrays)
    gl: always
    gles: always
  glBindVertexArray:
    c: void(uint array)
    gl: always
    gles: always
  glViewport:
    c: void(int x, int y, sizei width, sizei height)
    gl: always
    gles: always
  glDepthFunc:
    c: void(enum func)
    gl: always
    gles: always
  glActiveTexture:
    c: void(enum texture)
    gl: always
    gles: always
  glDrawArraysInstanced:
    c: void(enum mode, int first, sizei count, sizei instancecount)
    gl: always
    gles: always
  glDispatchCompute:
    c: void(uint num_groups_x, uint num_groups_y, uint num_groups_z)
    gl: compute
    gles: 3.1
