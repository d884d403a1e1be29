"""The GL functions that differ only in their dimensions or their type, each spelled out for grep."""

from __future__ import annotations

# By the number of dimensions.
TEX_STORAGE = {1: "glTexStorage1D", 2: "glTexStorage2D", 3: "glTexStorage3D"}
TEX_STORAGE_MULTISAMPLE = {2: "glTexStorage2DMultisample", 3: "glTexStorage3DMultisample"}
STORAGE_BY_NAME = {
    "glTexStorage1D": "glTextureStorage1D",
    "glTexStorage2D": "glTextureStorage2D",
    "glTexStorage3D": "glTextureStorage3D",
    "glTexStorage2DMultisample": "glTextureStorage2DMultisample",
    "glTexStorage3DMultisample": "glTextureStorage3DMultisample",
}
TEX_IMAGE = {1: "glTexImage1D", 2: "glTexImage2D", 3: "glTexImage3D"}
TEX_IMAGE_MULTISAMPLE = {2: "glTexImage2DMultisample", 3: "glTexImage3DMultisample"}
COMPRESSED_TEX_IMAGE = {2: "glCompressedTexImage2D", 3: "glCompressedTexImage3D"}
COPY_TEX_IMAGE = {1: "glCopyTexImage1D", 2: "glCopyTexImage2D"}
FRAMEBUFFER_TEXTURE = {1: "glFramebufferTexture1D", 2: "glFramebufferTexture2D", 3: "glFramebufferTexture3D"}

# In each pair, the first acts on what is bound and the second takes a name.
SUB_IMAGE = {
    1: ("glTexSubImage1D", "glTextureSubImage1D"),
    2: ("glTexSubImage2D", "glTextureSubImage2D"),
    3: ("glTexSubImage3D", "glTextureSubImage3D"),
}
COMPRESSED_SUB_IMAGE = {
    2: ("glCompressedTexSubImage2D", "glCompressedTextureSubImage2D"),
    3: ("glCompressedTexSubImage3D", "glCompressedTextureSubImage3D"),
}
COPY_SUB_IMAGE = {
    1: ("glCopyTexSubImage1D", "glCopyTextureSubImage1D"),
    2: ("glCopyTexSubImage2D", "glCopyTextureSubImage2D"),
    3: ("glCopyTexSubImage3D", "glCopyTextureSubImage3D"),
}
GET_IMAGE = ("glGetTexImage", "glGetTextureImage")
GET_COMPRESSED_IMAGE = ("glGetCompressedTexImage", "glGetCompressedTextureImage")
GET_PARAMETER = (
    ("glGetTexParameteriv", "glGetTextureParameteriv"),
    ("glGetTexParameterIiv", "glGetTextureParameterIiv"),
    ("glGetTexParameterIuiv", "glGetTextureParameterIuiv"),
    ("glGetTexParameterfv", "glGetTextureParameterfv"),
)
GET_LEVEL_PARAMETER = (
    ("glGetTexLevelParameteriv", "glGetTextureLevelParameteriv"),
    ("glGetTexLevelParameterfv", "glGetTextureLevelParameterfv"),
)
CLEAR_BUFFER = {
    "float": ("glClearBufferfv", "glClearNamedFramebufferfv"),
    "int": ("glClearBufferiv", "glClearNamedFramebufferiv"),
    "uint": ("glClearBufferuiv", "glClearNamedFramebufferuiv"),
    "depth_stencil": ("glClearBufferfi", "glClearNamedFramebufferfi"),
}

# In each pair, the second takes a sampler object.
BORDER_COLOR = {
    "float": ("glTexParameterfv", "glSamplerParameterfv"),
    "int": ("glTexParameterIiv", "glSamplerParameterIiv"),
    "uint": ("glTexParameterIuiv", "glSamplerParameterIuiv"),
}
