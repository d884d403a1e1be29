"""Keeps the shadow state up to date. A recorder sees only calls that raised no error."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from typing import Any

from . import enums as e
from .call import Call
from .framebuffers import Framebuffer
from .shadow import Image, Texture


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
    call.shadow.textures[name] = Texture(
        name, target, images, "Storage" in call.name, is_multisampled, has_positive_x=True
    )


def _mutable_image(call: Call) -> None:
    image_target, level, format, *rest = call.args
    name = call.shadow.bound_name(image_target)
    if not name:
        return
    target = e.TEXTURE_CUBE_MAP if image_target in e.CUBE_FACES else image_target
    size = (rest[2:] if call.name.startswith("glCopy") else rest)[: int(call.name[-2])]
    texture = call.shadow.textures.setdefault(name, Texture(name, target))
    texture.images[level] = _image(target, format, *size)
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
        if name in call.shadow.textures:
            call.shadow.textures.pop(name).name = 0  # its views still refer to it


def _renderbuffer_names(call: Call) -> None:
    call.shadow.generated_renderbuffers.update(names_in(*call.args))


def _renderbuffer_deletion(call: Call) -> None:
    for name in names_in(*call.args):
        call.shadow.renderbuffers.pop(name, None)
        call.shadow.generated_renderbuffers.discard(name)


def _layer_attachment(call: Call) -> None:
    first, point, layer = call.args[0], call.args[1], call.args[-1]
    framebuffer = first if "Named" in call.name else Framebuffer.bound(call.shadow, first).name
    is_both = point == e.DEPTH_STENCIL_ATTACHMENT
    for each in (e.DEPTH_ATTACHMENT, e.STENCIL_ATTACHMENT) if is_both else (point,):
        call.shadow.attached_layers[framebuffer, each] = layer


def _framebuffer_deletion(call: Call) -> None:
    layers, names = call.shadow.attached_layers, names_in(*call.args)
    for key in [key for key in layers if key[0] in names]:
        del layers[key]


def _link(call: Call) -> None:
    call.shadow.samplers.pop(call.args[0], None)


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
    "glGenerateMipmap": _mipmaps,
    "glGenerateTextureMipmap": _mipmaps,
    "glTextureView": _view,
    **{
        f"gl{form}RenderbufferStorage{kind}": _renderbuffer_storage
        for form in ("", "Named")
        for kind in ("", "Multisample")
    },
    "glDeleteTextures": _texture_deletion,
    "glGenRenderbuffers": _renderbuffer_names,
    "glDeleteRenderbuffers": _renderbuffer_deletion,
    "glFramebufferTexture3D": _layer_attachment,
    "glFramebufferTextureLayer": _layer_attachment,
    "glNamedFramebufferTextureLayer": _layer_attachment,
    "glDeleteFramebuffers": _framebuffer_deletion,
    "glLinkProgram": _link,
}
