"""The entry points that do one kind of work, in their bound and named forms."""

DRAWS = ("glDrawArrays", "glDrawArraysInstanced")
SHADER_RUNS = (*DRAWS, "glDispatchCompute")
CLEARS = (
    "glClear",
    *(
        f"glClear{form}{kind}"
        for form in ("Buffer", "NamedFramebuffer")
        for kind in ("fv", "iv", "uiv", "fi")
    ),
)
BLITS = ("glBlitFramebuffer", "glBlitNamedFramebuffer")
STATUS_CHECKS = ("glCheckFramebufferStatus", "glCheckNamedFramebufferStatus")
MIPMAP_GENERATIONS = ("glGenerateMipmap", "glGenerateTextureMipmap")
INVALIDATIONS = ("glInvalidateFramebuffer", "glInvalidateNamedFramebufferData")


def _sub_images(kind: str) -> tuple[str, ...]:
    return tuple(f"gl{kind}{form}SubImage{count}D" for form in ("Tex", "Texture") for count in (1, 2, 3))


UPLOADS = _sub_images("")
COMPRESSED_UPLOADS = _sub_images("Compressed")
FRAMEBUFFER_COPIES = _sub_images("Copy")
DOWNLOADS = ("glGetTexImage", "glGetTextureImage", "glGetTextureSubImage")
COMPRESSED_DOWNLOADS = tuple(name.replace("Get", "GetCompressed") for name in DOWNLOADS)

# No GL function, but the faults see it as a call. Its argument is whether the second context is wanted.
CONTEXT_SWITCH = "eglMakeCurrent"
