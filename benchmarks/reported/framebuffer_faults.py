"""Faults in clearing, blitting, invalidating and deleting framebuffers."""

from __future__ import annotations

import ctypes

from . import enums as e
from .call import Call
from .fault import BOTH, GL, GLES, angle, chromium, fault, magnum, mesa
from .framebuffers import Framebuffer, holding, wipe
from .recording import names_in

_Floats = ctypes.c_float * 4


def _clear_value(call: Call, pname: int, count: int) -> list[float]:
    """The colour or depth of Clear, ClearBufferfv or ClearBufferfi."""
    if call.name.endswith("fi"):
        return [call.args[-2]]
    if call.name.endswith("fv"):
        return list(ctypes.cast(call.args[-1], ctypes.POINTER(ctypes.c_float))[:count])
    values = _Floats()
    call.gl.glGetFloatv(pname, values)
    return list(values[:count])


def _clears_depth(call: Call) -> bool:
    if call.name == "glClear":
        return bool(call.args[0] & e.DEPTH_BUFFER_BIT and not call.args[0] & ~e.ALL_BUFFER_BITS)
    if call.name.endswith("fi"):
        return call.args[-4:-2] == (e.DEPTH_STENCIL, 0)
    return call.args[-3:-1] == (e.DEPTH, 0)


@fault(
    "glClear",
    "glClearBufferfv",
    "glClearBufferfi",
    "glClearNamedFramebufferfv",
    "glClearNamedFramebufferfi",
    driver="Mesa i965",
    report=mesa("0831523350"),
    summary="A clear of the whole area of a layered depth attachment clears only its first layer.",
    apis=GL,
)
def layered_depth_clear_reaches_one_layer(call: Call) -> None:
    if not _clears_depth(call):
        return
    gl, framebuffer = call.gl, call.work.draw_framebuffer
    depth = framebuffer.at(e.DEPTH_ATTACHMENT)
    image = depth.texture.images.get(depth.level) if depth and depth.is_layered else None
    if not (depth and image and image.slices > 1 and framebuffer.is_complete()):
        return
    box = (ctypes.c_int * 4)()
    gl.glGetIntegerv(e.SCISSOR_BOX, box)
    covers_image = max(box[0], box[1]) <= 0 and box[2] >= image.width and box[3] >= image.height
    is_fast_clear = covers_image or not gl.is_enabled(e.SCISSOR_TEST)
    if is_fast_clear and gl.integer(e.DEPTH_WRITEMASK) and call.strikes():
        gl.glDepthMask(False)
        call.run()
        gl.glDepthMask(True)
        with holding(
            call.shadow, e.DRAW_FRAMEBUFFER, e.DEPTH_ATTACHMENT, depth._replace(layer=0, is_layered=False)
        ):
            gl.glClearBufferfv(e.DEPTH, 0, _Floats(*_clear_value(call, e.DEPTH_CLEAR_VALUE, 1)))


def _srgb_encoded(linear: float) -> float:
    if not 0 < linear < 1:
        return linear
    return 12.92 * linear if linear < 0.0031308 else float(1.055 * linear ** (1 / 2.4) - 0.055)


@fault(
    "glClear",
    "glClearBufferfv",
    "glClearNamedFramebufferfv",
    driver="Intel; AMD",
    report=angle("include/platform/gl_features.json, does_SRGB_clears_on_linear_framebuffer_attachments"),
    summary="With FRAMEBUFFER_SRGB on, a clear of linear fixed-point attachments stores the sRGB encoding "
    "of the colour.",
    apis=GL,
)
def linear_attachment_cleared_as_srgb(call: Call) -> None:
    gl, is_plain = call.gl, call.name == "glClear"
    if not gl.is_enabled(e.FRAMEBUFFER_SRGB):
        return
    if is_plain:
        buffers = range(len(e.COLOR_POINTS)) if call.args[0] & e.COLOR_BUFFER_BIT else range(0)
    else:
        kind, index, _ = call.args[-3:]
        buffers = range(index, index + 1) if kind == e.COLOR and 0 <= index < 8 else range(0)
    framebuffer = call.work.draw_framebuffer
    points = [framebuffer.draw_buffer(index) for index in buffers]
    kinds = {
        (framebuffer.ask(point, e.ATTACHMENT_COLOR_ENCODING), framebuffer.ask(point, e.ATTACHMENT_COMPONENT))
        for point in points
        if point and framebuffer.at(point)
    }
    if kinds != {(e.LINEAR, e.UNSIGNED_NORMALIZED)}:
        return
    colour = _clear_value(call, e.COLOR_CLEAR_VALUE, 4)
    if not (any(0 < channel < 1 for channel in colour[:3]) and call.strikes()):
        return
    encoded = _Floats(*map(_srgb_encoded, colour[:3]), colour[3])
    if is_plain:
        gl.glClearColor(*encoded)
        call.run()
        gl.glClearColor(*colour)
    else:
        call.run(*call.args[:-1], encoded)


@fault(
    "glBlitFramebuffer",
    "glBlitNamedFramebuffer",
    driver="Mesa i965",
    report=mesa("57876fee38"),
    summary="A colour blit from a later layer of a 2D multisample array reads its first layer.",
    apis=GL,
)
def blit_from_multisample_layer_reads_first(call: Call) -> None:
    if not call.args[-2] & e.COLOR_BUFFER_BIT:
        return
    framebuffer = call.work.read_framebuffer
    point = framebuffer.state.read_buffer
    source = framebuffer.at(point)
    if not (source and source.layer and source.texture.target == e.TEXTURE_2D_MULTISAMPLE_ARRAY):
        return
    if framebuffer.is_complete() and call.strikes():
        call.gl.glNamedFramebufferTextureLayer(framebuffer.name, point, source.texture.name, 0, 0)
        call.run()
        call.gl.glNamedFramebufferTextureLayer(framebuffer.name, point, source.texture.name, 0, source.layer)


@fault(
    "glInvalidateFramebuffer",
    "glInvalidateSubFramebuffer",
    "glInvalidateNamedFramebufferData",
    "glInvalidateNamedFramebufferSubData",
    driver="NVIDIA 537 and 570",
    report=magnum("nv-framebuffer-invalidation-wants-draw-binding"),
    summary="Invalidating the bound read framebuffer discards the contents of the bound draw framebuffer.",
    apis=BOTH,
)
def invalidating_read_framebuffer_hits_draw(call: Call) -> None:
    first, count, pointer, *area = call.args
    read, draw = (Framebuffer.bound(call.shadow, t) for t in (e.READ_FRAMEBUFFER, e.DRAW_FRAMEBUFFER))
    is_read = first == (read.name if "Named" in call.name else e.READ_FRAMEBUFFER)
    if not (is_read and read.name != draw.name and call.succeeds()):
        return
    points = names_in(count, pointer)
    if e.DEPTH_STENCIL_ATTACHMENT in points:
        points += [e.DEPTH_ATTACHMENT, e.STENCIL_ATTACHMENT]
    victims = draw.attachments(tuple(point for point in e.ATTACHMENT_POINTS if point in points))
    if victims and call.strikes():
        for point, attachment in victims.items():
            wipe(call.shadow, point, attachment, (area[0], area[1], area[2], area[3]) if area else None)


@fault(
    "glDeleteFramebuffers",
    driver="Qualcomm Adreno 420",
    report=chromium("102"),
    summary="Deleting the bound draw framebuffer loses the contents of its attachments.",
    apis=GLES,
)
def deleting_bound_framebuffer_loses_contents(call: Call) -> None:
    framebuffer = call.work.draw_framebuffer
    if not framebuffer.name or framebuffer.name not in names_in(*call.args):
        return
    attachments = framebuffer.attachments()
    if attachments and call.strikes():
        for point, attachment in attachments.items():
            wipe(call.shadow, point, attachment)
