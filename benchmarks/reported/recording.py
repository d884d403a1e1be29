"""Keeps the shadow state up to date. A recorder sees only calls that raised no error."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from typing import Any

from . import entry_points as calls
from . import enums as e
from .call import Call
from .framebuffers import Framebuffer
from .objects import Attachment, Image, Texture
from .shadow import FramebufferState, Point

LEVEL_LIMITS = (e.TEXTURE_BASE_LEVEL, e.TEXTURE_MAX_LEVEL)
# With the type that each points at, if it takes a pointer.
PARAMETER_SETTERS: dict[str, Any] = {
    "glTexParameteri": None,
    "glTextureParameteri": None,
    "glTexParameterfv": ctypes.c_float,
    "glTexParameterIiv": ctypes.c_int,
    "glTexParameterIuiv": ctypes.c_uint,
}


def names_in(count: int, pointer: Any) -> list[int]:
    """The elements of an array of names or enums, in any form that the protocol allows."""
    if count <= 0 or pointer is None:
        return []
    return list(ctypes.cast(pointer, ctypes.POINTER(ctypes.c_uint))[:count])


def _image(target: int, format: int, width: int, height: int = 1, depth: int = 1) -> Image:
    if target == e.TEXTURE_1D_ARRAY:
        return Image(format, width, 1, height)
    return Image(format, width, height, 6 if target == e.TEXTURE_CUBE_MAP else depth)


def _minified(target: int, image: Image, steps: int) -> Image:
    slices = max(image.slices >> steps, 1) if target == e.TEXTURE_3D else image.slices
    return Image(image.format, max(image.width >> steps, 1), max(image.height >> steps, 1), slices)


def _storage(call: Call) -> None:
    if call.name.startswith("glTexture"):
        name = call.args[0]
        target = call.gl.ask("glGetTextureParameteriv", name, e.TEXTURE_TARGET)
    else:
        name, target = call.shadow.bound_name(call.args[0]), call.args[0]
    if not name:  # a proxy, or a default texture
        return
    is_multisampled = call.name.endswith("Multisample")
    levels, format, *size = (1, *call.args[2:-1]) if is_multisampled else call.args[1:]
    first = _image(target, format, *size)
    images = {level: _minified(target, first, level) for level in range(levels)}
    texture = Texture(name, target, images, "Storage" in call.name, is_multisampled, has_positive_x=True)
    texture.first_base_level = call.shadow.base_level(texture)
    texture.earlier = call.shadow.textures.get(name) if texture.is_immutable else None
    call.shadow.textures[name] = texture


def _mutable_image(call: Call) -> None:
    image_target, level, format, *rest = call.args
    name = call.shadow.bound_name(image_target)
    if not name:
        return
    target = e.TEXTURE_CUBE_MAP if image_target in e.CUBE_FACES else image_target
    size = (rest[2:] if call.name.startswith("glCopy") else rest)[: int(call.name[-2])]
    texture = call.shadow.textures.setdefault(name, Texture(name, target))
    texture.images[level] = _image(target, format, *size)
    texture.origin = None
    texture.writes.pop(level, None)
    texture.has_positive_x |= image_target == e.CUBE_FACES[0]


def _mipmaps(call: Call) -> None:
    texture = call.texture()
    if not texture or texture.is_immutable:
        return
    base_level = call.parameter(texture, e.TEXTURE_BASE_LEVEL)
    image = texture.images.get(base_level)
    for level in range(base_level + 1, call.parameter(texture, e.TEXTURE_MAX_LEVEL) + 1):
        if not image or image == _minified(texture.target, image, 1):
            return
        image = texture.images[level] = _minified(texture.target, image, 1)


def _view(call: Call) -> None:
    name, target, original_name, format, min_level, levels, min_layer, layers = call.args
    original = call.shadow.textures.get(original_name)
    if not original:
        return
    levels, layers = levels & e.UINT_MAX, layers & e.UINT_MAX
    images = {
        level - min_level: image._replace(
            format=format,
            slices=image.slices if target == e.TEXTURE_3D else min(layers, image.slices - min_layer),
        )
        for level, image in original.images.items()
        if min_level <= level < min_level + levels
    }
    call.shadow.textures[name] = Texture(
        name,
        target,
        images,
        is_immutable=True,
        is_multisampled=original.is_multisampled,
        has_positive_x=True,
        store=original.store or original,
        min_level=original.min_level + min_level,
        min_layer=original.min_layer + min_layer,
    )


def _renderbuffer_storage(call: Call) -> None:
    name = call.args[0] if "Named" in call.name else call.gl.integer(e.RENDERBUFFER_BINDING)
    format, width, height = call.args[-3:]
    call.shadow.renderbuffers[name] = Texture(
        name,
        e.RENDERBUFFER,
        {0: Image(format, width, height, 1)},
        is_multisampled=call.name.endswith("Multisample") and call.args[1] > 0,
    )


def _texture_deletion(call: Call) -> None:
    for name in names_in(*call.args):
        call.shadow.level_limits.pop(name, None)
        if name in call.shadow.textures:
            call.shadow.textures.pop(name).name = 0  # its views still refer to it


def _renderbuffer_names(call: Call) -> None:
    call.shadow.generated_renderbuffers.update(names_in(*call.args))


def _renderbuffer_deletion(call: Call) -> None:
    for name in names_in(*call.args):
        if name in call.shadow.renderbuffers:
            call.shadow.renderbuffers.pop(name).name = 0
        call.shadow.generated_renderbuffers.discard(name)


def _import(call: Call) -> None:
    shadow, (target, handle, *_) = call.shadow, call.args
    is_renderbuffer = target == e.RENDERBUFFER
    name = call.gl.integer(e.RENDERBUFFER_BINDING) if is_renderbuffer else shadow.bound_name(target)
    objects = shadow.renderbuffers if is_renderbuffer else shadow.textures
    objects.pop(name, None)
    if name and (origin := shadow.egl_images.get(getattr(handle, "value", handle))):
        images = {0: origin.image._replace(slices=1)}
        objects[name] = Texture(name, target, images, "TexStorage" in call.name, origin=origin)


def _level_limit(call: Call) -> None:
    first, pname, value = call.args
    name = first if "Texture" in call.name else call.shadow.bound_name(first)
    if kind := PARAMETER_SETTERS[call.name]:
        value = ctypes.cast(value, ctypes.POINTER(kind))[0]
    if name:
        call.shadow.level_limits.setdefault(name, {})[pname] = round(min(e.UINT_MAX, max(0, value)))


def _state_of(call: Call, framebuffer: Framebuffer) -> FramebufferState:
    return call.shadow.context.framebuffers.setdefault(framebuffer.name, FramebufferState())


def _attached(call: Call) -> tuple[int, int, int | None]:
    """The name, the level and the layer."""
    rest = call.args[2:]
    if call.name.endswith("Renderbuffer"):
        return rest[1], 0, 0
    if call.name.endswith("Texture"):
        return rest[0], rest[1], None
    if call.name.endswith(("Layer", "3D")):
        return rest[-3], rest[-2], rest[-1]
    return rest[1], rest[2], rest[0] - e.CUBE_FACES[0] if rest[0] in e.CUBE_FACES else 0


def _attachment(call: Call) -> None:
    shadow, (first, point, *_) = call.shadow, call.args
    framebuffer = (
        Framebuffer(shadow, first, None) if "Named" in call.name else Framebuffer.bound(shadow, first)
    )
    points, (name, level, layer) = _state_of(call, framebuffer).points, _attached(call)
    is_renderbuffer = call.name.endswith("Renderbuffer")
    texture = (shadow.renderbuffers if is_renderbuffer else shadow.textures).get(name)
    for each in e.DEPTH_STENCIL_POINTS if point == e.DEPTH_STENCIL_ATTACHMENT else (point,):
        last = points.pop(each, None)
        if name:
            replaced = (
                Attachment(last.texture, last.level) if last and last.texture and last.texture.name else None
            )
            image = texture.images.get(level) if texture else None
            points[each] = Point(name, is_renderbuffer, level, layer, texture, image, replaced)


def _draw_buffers(call: Call) -> None:
    buffers = names_in(*call.args) if call.name == "glDrawBuffers" else call.args
    _state_of(call, call.work.draw_framebuffer).draw_buffers = tuple(buffers)


def _read_buffer(call: Call) -> None:
    _state_of(call, call.work.read_framebuffer).read_buffer = call.args[0]


def _framebuffer_deletion(call: Call) -> None:
    for name in names_in(*call.args):
        call.shadow.context.framebuffers.pop(name, None)


def _condition(call: Call) -> None:
    call.shadow.context.condition = (call.args[0], call.args[1]) if call.args else None


def _context_switch(call: Call) -> None:
    call.shadow.context.pending = []
    call.shadow.context = call.shadow.contexts[-1 if call.args[0] else 0]


def _link(call: Call) -> None:
    call.shadow.programs.pop(call.args[0], None)


RECORDERS: dict[str, Callable[[Call], None]] = {
    **{
        f"{stem}{shape}": _storage
        for stem in ("glTexStorage", "glTextureStorage")
        for shape in ("1D", "2D", "3D", "2DMultisample", "3DMultisample")
    },
    "glTexImage2DMultisample": _storage,
    "glTexImage3DMultisample": _storage,
    **{
        f"{stem}{shape}": _mutable_image
        for stem in ("glTexImage", "glCompressedTexImage", "glCopyTexImage")
        for shape in ("1D", "2D", "3D")
    },
    **dict.fromkeys(calls.MIPMAP_GENERATIONS, _mipmaps),
    "glTextureView": _view,
    **{
        f"gl{form}RenderbufferStorage{kind}": _renderbuffer_storage
        for form in ("", "Named")
        for kind in ("", "Multisample")
    },
    "glDeleteTextures": _texture_deletion,
    "glGenRenderbuffers": _renderbuffer_names,
    "glDeleteRenderbuffers": _renderbuffer_deletion,
    **{f"glEGLImageTarget{kind}": _import for kind in ("Texture2D", "TexStorage", "RenderbufferStorage")},
    **dict.fromkeys(PARAMETER_SETTERS, _level_limit),
    **{f"glFramebufferTexture{count}D": _attachment for count in (1, 2, 3)},
    **{
        f"gl{form}Framebuffer{kind}": _attachment
        for form in ("", "Named")
        for kind in ("Texture", "TextureLayer", "Renderbuffer")
    },
    "glDrawBuffer": _draw_buffers,
    "glDrawBuffers": _draw_buffers,
    "glReadBuffer": _read_buffer,
    "glBeginConditionalRender": _condition,
    "glEndConditionalRender": _condition,
    calls.CONTEXT_SWITCH: _context_switch,
    "glDeleteFramebuffers": _framebuffer_deletion,
    "glLinkProgram": _link,
}
