"""Faults in attaching images, and in what the driver says of them."""

from __future__ import annotations

import ctypes

from . import enums as e
from .call import Call
from .fault import BOTH, GL, GLES, DriverCrash, chromium, fault, magnum, mesa
from .formats import NOT_RENDERABLE_IN_ES
from .framebuffers import Framebuffer


@fault(
    "glFramebufferTexture2D",
    driver="Qualcomm Adreno; AMD, Linux",
    report=chromium("127 and 128"),
    summary="Attaching a face of a cube map that has no +X image crashes.",
    apis=BOTH,
)
def attaching_cube_without_positive_x_crashes(call: Call) -> None:
    _, _, face, name, _ = call.args
    cube = call.shadow.textures.get(name)
    if face in e.CUBE_FACES and cube and not cube.has_positive_x and call.succeeds() and call.strikes():
        raise DriverCrash("the cube map has no +X image")


@fault(
    "glFramebufferTextureLayer",
    "glNamedFramebufferTextureLayer",
    "glFramebufferTexture3D",
    driver="Mesa core",
    report=mesa("41485fea7c"),
    summary="Attaching a slice or layer past the end of a 3D or array texture crashes, where it should "
    "only make the framebuffer incomplete.",
    apis=GL,
)
def attaching_missing_layer_crashes(call: Call) -> None:
    name, level, layer = call.args[-3:]
    texture = call.shadow.textures.get(name)
    image = texture.images.get(level) if texture else None
    if image and 0 < image.slices <= layer and call.succeeds() and call.strikes():
        raise DriverCrash("the attached slice does not exist")


@fault(
    "glNamedFramebufferTexture",
    driver="Intel, Windows",
    report=magnum("intel-windows-broken-dsa-layered-cubemap-array-framebuffer-attachment"),
    summary="NamedFramebufferTexture does not work for a cube map array; here it leaves the point empty.",
    apis=GL,
)
def named_layered_attach_of_cube_array_fails(call: Call) -> None:
    framebuffer, point, name, _ = call.args
    texture = call.shadow.textures.get(name)
    if texture and texture.target == e.TEXTURE_CUBE_MAP_ARRAY and call.succeeds() and call.strikes():
        call.gl.glNamedFramebufferTexture(framebuffer, point, 0, 0)
        call.args = (framebuffer, point, 0, 0)  # so that the point is recorded as empty


@fault(
    "glFramebufferRenderbuffer",
    "glNamedFramebufferRenderbuffer",
    driver="Mesa core",
    report=mesa("9927180714"),
    summary="Attaching a renderbuffer name that was generated but never bound raises INVALID_VALUE, "
    "not INVALID_OPERATION.",
    apis=GL,
)
def attaching_unbound_renderbuffer_wrong_error(call: Call) -> None:
    first, _, _, name = call.args
    if name not in call.shadow.generated_renderbuffers or call.run() != e.INVALID_OPERATION:
        return
    framebuffer = first if "Named" in call.name else Framebuffer.bound(call.shadow, first).name
    # A missing framebuffer has the same error, and was checked first.
    is_only_cause = call.gl.glIsFramebuffer(framebuffer) & 0xFF and not call.gl.glIsRenderbuffer(name) & 0xFF
    if is_only_cause and call.strikes():
        call.error = e.INVALID_VALUE


@fault(
    "glGetFramebufferAttachmentParameteriv",
    driver="Mesa core",
    report=mesa("19f13b2096"),
    summary="In ES 3, asking an empty attachment point for more than its type and name raises "
    "INVALID_ENUM, not INVALID_OPERATION.",
    apis=GLES,
)
def query_of_empty_attachment_wrong_error(call: Call) -> None:
    target, point, _, _ = call.args
    if call.run() != e.INVALID_OPERATION:
        return
    kind = (ctypes.c_int * 1)(-1)  # stays so if the point itself is refused
    call.gl.glGetFramebufferAttachmentParameteriv(target, point, e.ATTACHMENT_OBJECT_TYPE, kind)
    if kind[0] == 0 and call.strikes():
        call.error = e.INVALID_ENUM


@fault(
    "glCheckFramebufferStatus",
    driver="Mesa core",
    report=mesa("b6819cd554"),
    summary="In ES, a colour texture whose format is not renderable gives INCOMPLETE_FORMATS_EXT, "
    "not INCOMPLETE_ATTACHMENT.",
    apis=GLES,
)
def unrenderable_texture_wrong_status(call: Call) -> None:
    if not call.succeeds() or call.result != e.FRAMEBUFFER_INCOMPLETE_ATTACHMENT:
        return
    attachments = Framebuffer.bound(call.shadow, call.args[0]).attachments(e.COLOR_POINTS)
    for texture, level, layer, _ in attachments.values():
        image = texture.images.get(level)
        if not (texture.target != e.RENDERBUFFER and image and image.format in NOT_RENDERABLE_IN_ES):
            continue
        if image.width and image.height and layer < image.slices and call.strikes():
            call.result = e.FRAMEBUFFER_INCOMPLETE_FORMATS_EXT
