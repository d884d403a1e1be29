"""Creates the objects that a case starts from."""

from __future__ import annotations

from typing import Any

from glconform.harness import bgra, declared, families
from glconform.harness.session import Session
from glconform.harness.verdicts import SETUP_RULE
from glconform.tables import Target
from glconform.tables.objects import (
    UNUSED_NAME,
    WHOLE_LEVEL,
    Declared,
    Extent,
    Framebuffer,
    Shape,
    Texture,
    Window,
    attached,
    empty_texture,
    extent_of,
    framebuffer_name,
    immutable,
    mutable,
    reinterpreted,
    texture_name,
)
from glconform.tables.tokens import GL

__all__ = [
    "Declared",
    "Shape",
    "Window",
    "attached",
    "create",
    "empty_texture",
    "framebuffer_name",
    "immutable",
    "mutable",
    "reinterpreted",
    "texture_name",
]

CUBE_FACES = tuple(GL.TEXTURE_CUBE_MAP_POSITIVE_X + face for face in range(6))
_ORDINARY_SIZE = 256


class LiveTexture(int):
    """A texture name, which a test can pass to GL as it is."""

    kind = "zero"
    target = format = immutable_levels = samples = 0
    fixed_sample_locations = True
    remembered: Any = None


class LiveFramebuffer(int):
    kind = "zero"
    points_in_use: tuple[int, ...] = ()
    points_with_textures: tuple[int, ...] = ()
    remembered: Any = None


def create(gl: Session, description: Texture | Framebuffer | Declared | int) -> Any:
    """A texture that has a target is left bound to it. An object that is made already stays itself."""
    if isinstance(description, int):
        return description
    if isinstance(description, Declared):
        return declared.create(gl, description)
    if isinstance(description, Texture):
        return _texture(gl, description)
    require_views(gl, description)
    return _framebuffer(gl, description)


def require_views(gl: Session, shape: Any, *others: Any) -> None:
    """Before any set-up, so that a fault there cannot fail a case that does not apply to the driver.

    Each is a shape, or the description of an object.
    """
    if _has_views(shape) or any(map(_has_views, others)):
        gl.require_feature("views")


def _has_views(description: Any) -> bool:
    if isinstance(description, Shape):
        return bool(description.views)
    if isinstance(description, Framebuffer):
        return any(_has_views(attachment.texture) for attachment in description.attachments)
    return isinstance(description, Texture) and _has_views(description.shape)


def samples_for(gl: Session, shape: Shape, format: int) -> int:
    return gl.fixture_samples([shape.target], [format]) if gl.tables.targets[shape.target].multisample else 0


def new_texture(gl: Session) -> int:
    return gl.generate("glGenTextures", "glDeleteTextures")


def new_framebuffer(gl: Session, binding: int) -> int:
    name = gl.generate("glGenFramebuffers", "glDeleteFramebuffers")
    gl.bind_framebuffer(binding, name)
    return name


def _texture(gl: Session, description: Texture) -> LiveTexture:
    kind, target, shape = description[:3]
    samples = 0
    if target:
        gl.needs(target)
    if shape:
        require_views(gl, shape)
        store_format = description.store_format or description.format
        chosen = description.samples * gl.tables.targets[shape.target].multisample
        samples = chosen or samples_for(gl, shape, store_format)
        name = new_texture(gl)
        if kind == "mutable":
            specify_images(gl, name, shape, store_format, samples)
        else:
            allocate(gl, name, shape, store_format, samples, description.fixed_sample_locations)
        if chosen:
            why = "the driver has chosen other samples than were asked for"
            gl.assume_answer(chosen, why, "glGetTexLevelParameteriv", shape.target, 0, GL.TEXTURE_SAMPLES)
        for number, window in enumerate(shape.views, 1):
            format = description.format if number == len(shape.views) else store_format
            name = new_view(gl, name, window, format, store_format)
    elif kind.startswith("proxy"):
        _prime_proxy(gl, target, with_levels=kind != "proxy")
        name, kind = 0, "proxy"
    else:
        name = _texture_without_images(gl, kind, target)
    texture = LiveTexture(name)
    texture.__dict__ = {
        "kind": kind,
        "target": target,
        "format": description.format,
        "immutable_levels": shape.levels if shape and kind == "immutable" else 0,
        "samples": samples,
        "fixed_sample_locations": description.fixed_sample_locations,
    }
    return texture


def _texture_without_images(gl: Session, kind: str, target: int) -> int:
    if kind == "unused":
        return UNUSED_NAME
    if kind == "deleted":
        return _deleted_name(gl, "glGenTextures", "glDeleteTextures")
    if kind == "default":
        gl.glBindTexture(target, 0)
    if kind in ("zero", "default"):
        return 0
    name = (
        gl.generate("glCreateTextures", "glDeleteTextures", target) if kind == "created" else new_texture(gl)
    )
    if kind != "generated":
        gl.glBindTexture(target, name)
    if target == GL.TEXTURE_BUFFER:
        buffer = gl.generate("glGenBuffers", "glDeleteBuffers")
        gl.glBindBuffer(GL.TEXTURE_BUFFER, buffer)
        gl.call("glBufferData", GL.TEXTURE_BUFFER, 64, None, GL.STATIC_DRAW)
        gl.call("glTexBuffer", GL.TEXTURE_BUFFER, GL.RGBA8, buffer)
    return name


def _deleted_name(gl: Session, generator: str, deleter: str) -> int:
    """It is deleted just before the call under test, or a driver could hand it out again."""
    name = gl.generate(generator, deleter)
    if deleter == "glDeleteTextures":
        gl.glBindTexture(GL.TEXTURE_2D, name)
    else:
        gl.bind_framebuffer(GL.FRAMEBUFFER, name)
        gl.bind_framebuffer(GL.FRAMEBUFFER, 0)
    return name


def _prime_proxy(gl: Session, proxy: int, with_levels: bool) -> None:
    """Fills the proxy with state that the call under test must replace, and empties it at the end."""
    row = next(row for row in gl.tables.targets.values() if row.proxy == proxy)
    sizes = (18, 18, 18)[: row.dimensions]
    too_large = (*[2 * max(gl.capabilities.limits.values())] * 2, 6)[: row.dimensions]
    function = _image_function(row)
    if row.multisample:
        gl.call(function, proxy, 1, GL.RG8, *sizes, True)
    elif with_levels:
        gl.call(storage_function(row), proxy, 5, GL.RG8, *sizes)
    else:
        gl.call(function, proxy, 0, GL.RG8, *sizes, 0, GL.RG, GL.UNSIGNED_BYTE, None)
    gl.at_end(getattr(gl, storage_function(row)), proxy, 1, GL.RG8, *too_large, *[True] * row.multisample)


def storage_function(target: Target) -> str:
    return (families.TEX_STORAGE_MULTISAMPLE if target.multisample else families.TEX_STORAGE)[
        target.dimensions
    ]


def _image_function(target: Target) -> str:
    return (families.TEX_IMAGE_MULTISAMPLE if target.multisample else families.TEX_IMAGE)[target.dimensions]


def size_arguments(target: Target, width: int, height: int, slices: int) -> tuple[int, ...]:
    """As TexStorage* and TexImage* take them. It serves for offsets too."""
    if target.array and target.dimensions == 2:
        return width, slices
    return (width, height, slices)[: target.dimensions]


def allocate(
    gl: Session, name: int, shape: Shape, format: int, samples: int, fixed: bool = True, by_name: bool = False
) -> None:
    """Gives the texture the immutable store of `shape`, and leaves it bound."""

    def plan() -> tuple[str, tuple[int, ...], bool]:
        target = gl.tables.targets[shape.target]
        gl.require(gl.tables.storage_needs(shape.target, format))
        sizes = size_arguments(target, *shape[2:5])
        arguments = (samples, format, *sizes, fixed) if target.multisample else (shape.levels, format, *sizes)
        return storage_function(target), arguments, max(sizes) >= _ORDINARY_SIZE

    function, arguments, large = gl.cached((shape[:5], format, samples, fixed), plan)
    if by_name:
        gl.call(families.STORAGE_BY_NAME[function], name, *arguments, large=large)
    gl.glBindTexture(shape.target, name)
    if not by_name:
        gl.call(function, shape.target, *arguments, large=large)


def specify_images(gl: Session, name: int, shape: Shape, format: int, samples: int) -> None:
    """Gives the texture mutable images, and leaves it bound."""
    target, row = gl.tables.targets[shape.target], gl.tables.formats[format]
    gl.require(gl.tables.storage_needs(shape.target, format))
    gl.glBindTexture(shape.target, name)
    extent: Extent = extent_of(shape._replace(views=()), gl.tables.targets)
    function = _image_function(target)
    for level in range(shape.levels):
        sizes = size_arguments(target, *extent.size(level))
        if target.multisample:
            gl.call(function, shape.target, samples, format, *sizes, True)
            continue
        arguments = (level, bgra.image_format(gl, row), *sizes, 0, row.pixel_format, row.pixel_type, None)
        for image in image_targets(shape.target):
            if bgra.may_refuse(gl, row, function):
                bgra.call_or_skip(gl, SETUP_RULE, function, image, *arguments)
            else:
                gl.call(function, image, *arguments)


def image_targets(target: int) -> tuple[int, ...]:
    return CUBE_FACES if target == GL.TEXTURE_CUBE_MAP else (target,)


def new_view(gl: Session, original: int, window: Window, format: int, original_format: int = 0) -> int:
    """Leaves it bound."""
    gl.needs(window.target, format)
    if gl.tables.formats[format].family:
        gl.require(gl.tables.storage_needs(window.target, format))
    name = new_texture(gl)
    arguments = (name, window.target, original, format, *window[1:])
    if gl.class_is_promised(original_format or format, format):
        gl.call("glTextureView", *arguments, rule="view.valid")
    else:
        why = "the driver does not view these formats as each other, and need not"
        gl.call_or_skip(why, GL.INVALID_OPERATION, "glTextureView", *arguments, rule="view.valid")
    gl.glBindTexture(window.target, name)
    return name


def _framebuffer(gl: Session, description: Framebuffer) -> LiveFramebuffer:
    kind, binding = description.kind, description.binding
    holds_texture: dict[int, bool] = {}
    if kind in ("bound", "unbound"):
        name = new_framebuffer(gl, binding)
        for point, texture, level, layer in description.attachments:
            made = create(gl, texture)
            if isinstance(made, LiveTexture):
                attach(gl, binding, point, made, made.target or GL.TEXTURE_2D, level, layer)
            else:
                declared.attach(gl, binding, point, made)
            holds_texture |= dict.fromkeys(points_of(point), bool(made) and isinstance(made, LiveTexture))
    elif kind == "created":
        name = gl.generate("glCreateFramebuffers", "glDeleteFramebuffers")
    elif kind == "generated":
        name = gl.generate("glGenFramebuffers", "glDeleteFramebuffers")
    elif kind == "deleted":
        name = _deleted_name(gl, "glGenFramebuffers", "glDeleteFramebuffers")
    else:
        name = UNUSED_NAME if kind == "unused" else 0
    if kind in ("zero", "unbound"):
        gl.bind_framebuffer(binding, 0)
    framebuffer = LiveFramebuffer(name)
    framebuffer.kind = kind
    framebuffer.points_in_use = tuple(holds_texture)
    framebuffer.points_with_textures = tuple(point for point, holds in holds_texture.items() if holds)
    return framebuffer


def points_of(attachment: int) -> tuple[int, ...]:
    return (
        (GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT)
        if attachment == GL.DEPTH_STENCIL_ATTACHMENT
        else (attachment,)
    )


def attach(gl: Session, binding: int, point: int, texture: int, target: int, level: int, layer: int) -> None:
    """By the plainest call that can. `layer` is a slice, or WHOLE_LEVEL."""
    function, *arguments = attach_call(gl, texture, target, level, layer)
    gl.call(function, binding, point, *arguments, rule="attach.valid")


def attach_call(gl: Session, texture: int, target: int, level: int, layer: int) -> tuple[Any, ...]:
    """The function, and its arguments after the attachment point."""
    row = gl.tables.targets[target]
    if layer == WHOLE_LEVEL:
        return "glFramebufferTexture", texture, level
    if row.array or row.dimensions == 3:
        return "glFramebufferTextureLayer", texture, level, layer
    textarget = CUBE_FACES[layer] if row.cube else target
    return families.FRAMEBUFFER_TEXTURE[row.dimensions], textarget, texture, level
