"""The shapes and objects of the expression language: what each is made from, and its attributes."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from glconform.generator.language.values import EvaluationError, Token, chosen, integer_source
from glconform.generator.language.world import World
from glconform.tables import ObjectKind, Target, objects
from glconform.tables.objects import Declared, Extent, Framebuffer, Shape, Texture, Window, extent_of

MAX_CHAIN = 32

TEXTURE_NAME_KINDS = ("zero", "unused", "generated", "deleted")
EMPTY_TEXTURE_KINDS = ("default", "bound", "created", "proxy", "proxy_with_levels")
OBJECT_KINDS = ("zero", "unused", "generated", "deleted", "bound", "unbound", "created")
_EXISTING = ("bound", "unbound", "created")


class Described:
    """A shape or an object in an expression: its description, with its attributes."""

    description: Any
    source = ""  # as the generator has written it

    def __init__(self, description: Any, /, **attributes: Any) -> None:
        self.__dict__.update(attributes, description=description)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...


def _target_row(world: World, target: Token) -> Target:
    if target not in world.tables.targets:
        raise EvaluationError(f"{integer_source(target)} is no texture target of {world.tables.api}")
    return world.tables.targets[target]


def _shaped(world: World, shape: Shape) -> Described:
    return Described(shape, **extent_of(shape, world.tables.targets)._asdict())


def describe_shape(
    world: World, target: Token, levels: int, width: int, height: int, slices: int
) -> Described:
    row = _target_row(world, target)
    if row.dimensions < 3 and not row.array:
        slices = 6 if row.cube else 1
    return _shaped(
        world,
        Shape(target, levels if row.mipmaps else 1, width, height if row.texel_dimensions > 1 else 1, slices),
    )


def describe_view(world: World, parent: Described, *arguments: Any) -> Described:
    window = Window(*arguments)
    if len(parent.description.views) >= MAX_CHAIN:
        raise EvaluationError(f"a chain may have at most {MAX_CHAIN} views")
    _target_row(world, arguments[0])
    for first, count, size in ((*window[1:3], parent.levels), (*window[3:5], parent.layers)):
        if first < 0 or count < 1 or first + count > size:
            raise EvaluationError("the window of view() must lie inside the shape")
    return _shaped(world, parent.description._replace(views=(*parent.description.views, window)))


def describe_texture(world: World, texture: Texture) -> Described:
    shape, target = texture.shape, world.token(texture.target)
    extent = extent_of(shape, world.tables.targets) if shape else Extent(target, 0, 0, 0, 0, 0, 0, 0)
    if texture.kind == "bound" and not _target_row(world, target).dimensions:
        extent = extent._replace(levels=1, layers=1)  # a buffer texture always has its one image
    samples: Any = 0
    if shape and _target_row(world, target).multisample:
        samples = texture.samples or world.max_samples(
            world.token(shape.target), world.token(texture.store_format or texture.format)
        )
    return Described(
        texture,
        **extent._asdict(),
        kind=texture.kind,
        exists=texture.kind in ("bound", "created", "mutable", "immutable"),
        immutable=texture.kind == "immutable",
        format=world.token(texture.format),
        immutable_levels=shape.levels if shape and texture.kind == "immutable" else 0,
        samples=samples,
        fixed_sample_locations=texture.fixed_sample_locations,
    )


def describe_stored(
    world: World, make: Callable[..., Texture], shape: Described, format: Token, *more: Any
) -> Described:
    if format not in world.tables.formats:
        raise EvaluationError(f"{integer_source(format)} is no sized format of {world.tables.api}")
    if make is objects.mutable and shape.description.views:
        raise EvaluationError("a mutable texture cannot be a view")
    return describe_texture(world, make(shape.description, format, *more))


def describe_reinterpreted(world: World, texture: Described, format: Token) -> Described:
    view: Texture = texture.description
    if not (view.shape and view.shape.views and format in world.tables.formats):
        raise EvaluationError("reinterpreted() takes a view and a sized format")
    return describe_texture(world, objects.reinterpreted(view, format))


def describe_empty_texture(world: World, kind: str, target: Token) -> Described:
    if not chosen("kind", kind, EMPTY_TEXTURE_KINDS).startswith("proxy"):
        _target_row(world, target)
    return describe_texture(world, objects.empty_texture(kind, target))


def describe_framebuffer(framebuffer: Framebuffer, attachments: tuple[Described, ...] = ()) -> Described:
    exists = framebuffer.kind in _EXISTING
    return Described(framebuffer, kind=framebuffer.kind, exists=exists, attachments=attachments)


def describe_attached(
    world: World, framebuffer: Described, point: Token, held: Described, level: int = 0, layer: int = 0
) -> Described:
    if len(framebuffer.attachments) >= MAX_CHAIN:
        raise EvaluationError(f"a framebuffer may have at most {MAX_CHAIN} attachments")
    longer = objects.attached(framebuffer.description, point, held.description, level, layer)
    by_type = {name: describe_declared(world, row, "zero", {}) for name, row in world.tables.objects.items()}
    if isinstance(held.description, Declared):
        by_type |= {held.description.type: held, "texture": describe_texture(world, Texture("zero"))}
    else:
        by_type["texture"] = held
    attachment = Described(longer.attachments[-1], point=point, level=level, layer=layer, **by_type)
    return describe_framebuffer(longer, (*framebuffer.attachments, attachment))


def attribute_types(row: ObjectKind) -> dict[str, str]:
    return {
        name: {bool: "bool", int: "int", str: "token"}[type(value)] for name, value in row.attributes.items()
    }


def describe_declared(world: World, row: ObjectKind, kind: str, given: Mapping[str, Any]) -> Described:
    kind = chosen("kind", kind, [own for own in OBJECT_KINDS if own != "created" or row.create])
    initial = {
        name: world.tokens[value] if isinstance(value, str) else value
        for name, value in row.attributes.items()
    }
    exists = kind in _EXISTING or (kind == "generated" and row.exists_once_generated)
    if not exists and kind != "deleted":  # there is no object to set up
        given = {}
    return Described(Declared(row.name, kind, **given), **{**initial, **given}, kind=kind, exists=exists)
