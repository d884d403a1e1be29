"""The attributes, constants and functions of the expression language; docs/spec-format.md lists them."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from glconform.generator.language.values import (
    Choice,
    EvaluationError,
    Symbolic,
    Token,
    chosen,
    integer_source,
)
from glconform.generator.language.world import World
from glconform.tables import ALWAYS, API_TITLES, NEVER, Format, Target, objects
from glconform.tables.objects import Extent, Framebuffer, Shape, Texture, Window, extent_of

MAX_LIST = 100_000
MAX_CHAIN = 32

TEXTURE_NAME_KINDS = ("zero", "unused", "generated", "deleted")
EMPTY_TEXTURE_KINDS = ("default", "bound", "created", "proxy", "proxy_with_levels")
FRAMEBUFFER_KINDS = ("zero", "unused", "generated", "deleted", "bound", "unbound", "created")

_EMPTY = {"bool": False, "int": 0, "text": "", "token": Token("NONE", 0), "list[token]": ()}


def _limit(world: World, row: Target) -> Any:
    return world.limits[world.token(row.limit).name] if row.limit else 0


def _base_is(*names: str) -> Callable[[World, Format], bool]:
    return lambda world, row: world.token(row.base).name in names


def _class(world: World, row: Format) -> Any:
    return world.tables.view_classes.get(row.view_class)


_Getter = Callable[[World, Any], Any]
_OF_TARGETS: dict[str, tuple[str, _Getter]] = {
    "is_target": ("bool", lambda world, row: True),
    "dimensions": ("int", lambda world, row: row.dimensions),
    "texel_dimensions": ("int", lambda world, row: row.texel_dimensions),
    "array": ("bool", lambda world, row: row.array),
    "cube": ("bool", lambda world, row: row.cube),
    "mipmaps": ("bool", lambda world, row: row.mipmaps),
    "multisample": ("bool", lambda world, row: row.multisample),
    "holds_depth": ("bool", lambda world, row: row.holds_depth),
    "limit": ("int", _limit),
    "proxy": ("token", lambda world, row: world.token(row.proxy)),
    "binding": ("token", lambda world, row: world.token(world.bindings[row.token])),
    "view_targets": ("list[token]", lambda world, row: tuple(map(world.token, row.view_targets))),
}
_OF_FORMATS: dict[str, tuple[str, _Getter]] = {
    "is_format": ("bool", lambda world, row: True),
    "base": ("token", lambda world, row: world.token(row.base)),
    "type": ("text", lambda world, row: row.type),
    "srgb": ("bool", lambda world, row: row.srgb),
    "color": ("bool", _base_is("RED", "RG", "RGB", "RGBA")),
    "depth": ("bool", _base_is("DEPTH_COMPONENT", "DEPTH_STENCIL")),
    "stencil": ("bool", _base_is("STENCIL_INDEX", "DEPTH_STENCIL")),
    "integer": ("bool", lambda world, row: row.type in ("int", "uint")),
    "bits": ("int", lambda world, row: max(row.bits, default=0)),
    "bytes": ("int", lambda world, row: row.bytes),
    "pixel_format": ("token", lambda world, row: world.token(row.pixel_format)),
    "pixel_type": ("token", lambda world, row: world.token(row.pixel_type)),
    "compressed": ("bool", lambda world, row: bool(row.family)),
    "family": ("text", lambda world, row: row.family),
    "block_width": ("int", lambda world, row: row.block[0]),
    "block_height": ("int", lambda world, row: row.block[1]),
    "block_depth": ("int", lambda world, row: row.block[2]),
    "forbidden_targets": ("list[token]", lambda world, row: tuple(map(world.token, row.forbidden_targets))),
    "view_class": ("text", lambda world, row: row.view_class),
    "class_token": (
        "token",
        lambda world, row: world.token((row.view_class and _class(world, row).token) or 0),
    ),
    "class_is_optional": (
        "bool",
        lambda world, row: bool(row.view_class and _class(world, row).driver_choice),
    ),
    "view_formats": (
        "list[token]",
        lambda world, row: tuple(
            map(world.token, _class(world, row).formats if row.view_class else [row.token])
        ),
    ),
    "renderable": ("bool", lambda world, row: bool(row.renderable)),
    "filterable": ("bool", lambda world, row: bool(row.filterable)),
    "required": ("bool", lambda world, row: bool(row.exact)),
    "image": ("bool", lambda world, row: bool(row.image)),
}
_EXTENT = dict.fromkeys(Extent._fields, "int") | {"target": "token"}
# What a generated test can read from an object that it has made.
LIVE_ATTRIBUTES = ("target", "format", "immutable_levels", "samples", "fixed_sample_locations")

ATTRIBUTE_TYPES: dict[str, dict[str, str]] = {
    "token": {name: kind for name, (kind, _) in (_OF_TARGETS | _OF_FORMATS).items()}
    | {"stands_for": "token"},
    "shape": _EXTENT,
    "texture": _EXTENT
    | {
        "kind": "text",
        "exists": "bool",
        "immutable": "bool",
        "format": "token",
        "immutable_levels": "int",
        "samples": "int",
        "fixed_sample_locations": "bool",
    },
    "framebuffer": {"kind": "text", "exists": "bool"},
    "operation": {"name": "text", "method": "text", "writes": "bool"},
}


def token_attribute(world: World, name: str) -> Callable[[Any], Any]:
    """A token that is no target, or no format, has the empty value of the attribute's type."""
    tables = world.tables
    if name == "stands_for":
        real = {row.proxy: world.token(row.token) for row in tables.targets.values() if row.proxy}
        return lambda token: real.get(token, token)
    kind, getter = (_OF_TARGETS | _OF_FORMATS)[name]
    rows: Any = tables.targets if name in _OF_TARGETS else tables.formats
    empty = _EMPTY[kind]
    if name == "limit":
        return lambda token: getter(world, rows[token]) if token in rows else empty
    values = {token: getter(world, row) for token, row in rows.items()}
    return lambda token: values.get(token, empty)


class Described:
    """A shape, texture or framebuffer in an expression: its description, with its attributes."""

    description: Any
    source = ""  # as the generator has written it

    def __init__(self, description: Any, **attributes: Any) -> None:
        self.__dict__.update(attributes, description=description)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...


def _target_row(world: World, target: Token) -> Target:
    if target not in world.tables.targets:
        raise EvaluationError(f"{integer_source(target)} is no texture target of {world.tables.api}")
    return world.tables.targets[target]


def _shaped(world: World, shape: Shape) -> Described:
    return Described(shape, **extent_of(shape, world.tables.targets)._asdict())


def _shape(world: World, target: Token, levels: int, width: int, height: int, slices: int) -> Described:
    row = _target_row(world, target)
    if row.dimensions < 3 and not row.array:
        slices = 6 if row.cube else 1
    return _shaped(
        world,
        Shape(target, levels if row.mipmaps else 1, width, height if row.texel_dimensions > 1 else 1, slices),
    )


def _view(world: World, parent: Described, *arguments: Any) -> Described:
    window = Window(*arguments)
    if len(parent.description.views) >= MAX_CHAIN:
        raise EvaluationError(f"a chain may have at most {MAX_CHAIN} views")
    _target_row(world, arguments[0])
    for first, count, size in ((*window[1:3], parent.levels), (*window[3:5], parent.layers)):
        if first < 0 or count < 1 or first + count > size:
            raise EvaluationError("the window of view() must lie inside the shape")
    return _shaped(world, parent.description._replace(views=(*parent.description.views, window)))


def _texture(world: World, texture: Texture) -> Described:
    shape, target = texture.shape, world.token(texture.target)
    extent = extent_of(shape, world.tables.targets) if shape else Extent(target, 0, 0, 0, 0, 0, 0, 0)
    if texture.kind == "bound" and not _target_row(world, target).dimensions:
        extent = extent._replace(levels=1, layers=1)  # a buffer texture always has its one image
    samples: Any = 0
    if shape and _target_row(world, target).multisample:
        samples = world.max_samples(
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


def _stored(
    world: World, make: Callable[..., Texture], shape: Described, format: Token, *more: bool
) -> Described:
    if format not in world.tables.formats:
        raise EvaluationError(f"{integer_source(format)} is no sized format of {world.tables.api}")
    if make is objects.mutable and shape.description.views:
        raise EvaluationError("a mutable texture cannot be a view")
    return _texture(world, make(shape.description, format, *more))


def _reinterpreted(world: World, texture: Described, format: Token) -> Described:
    view: Texture = texture.description
    if not (view.shape and view.shape.views and format in world.tables.formats):
        raise EvaluationError("reinterpreted() takes a view and a sized format")
    return _texture(world, objects.reinterpreted(view, format))


def _empty_texture(world: World, kind: str, target: Token) -> Described:
    if not chosen("kind", kind, EMPTY_TEXTURE_KINDS).startswith("proxy"):
        _target_row(world, target)
    return _texture(world, objects.empty_texture(kind, target))


def _framebuffer(framebuffer: Framebuffer) -> Described:
    return Described(
        framebuffer, kind=framebuffer.kind, exists=framebuffer.kind in ("bound", "unbound", "created")
    )


def _attached(
    world: World, framebuffer: Described, point: Token, texture: Described, *where: int
) -> Described:
    if len(framebuffer.description.attachments) >= MAX_CHAIN:
        raise EvaluationError(f"a framebuffer may have at most {MAX_CHAIN} attachments")
    return _framebuffer(objects.attached(framebuffer.description, point, texture.description, *where))


def _extreme(pick: Callable[..., Any]) -> Callable[..., Any]:
    def extreme(world: World, *values: Any) -> Any:
        if type(values[0]) is tuple:
            values = values[0]
            world.spend(len(values))
        if not values:
            raise EvaluationError(f"{pick.__name__}() of an empty list")
        if Symbolic not in map(type, values):
            return pick(values)
        symbolic = next(value for value in values if isinstance(value, Symbolic))
        columns = tuple(map(pick, zip(*map(symbolic.columns, values), strict=True)))
        text = f"{pick.__name__}({', '.join(map(integer_source, values))})"
        return next(
            (value for value in values if symbolic.columns(value) == columns), Symbolic(text, columns)
        )

    return extreme


def _log2(world: World, value: Any) -> Any:
    if value < 1:
        raise EvaluationError(f"log2({integer_source(value)}) is undefined")
    if isinstance(value, Symbolic):
        return Symbolic(f"log2({value.text})", tuple(column.bit_length() - 1 for column in value.values))
    return value.bit_length() - 1


def _range(world: World, first: int, stop: int) -> tuple[int, ...]:
    if stop - first > MAX_LIST:
        raise EvaluationError(f"a list may have at most {MAX_LIST:,} items")
    world.spend(max(stop - first, 0))
    return tuple(range(first, stop))


def _first(world: World, count: int, items: tuple[Any, ...]) -> tuple[Any, ...]:
    world.spend(len(items) // 10)
    return items[: max(count, 0)]


def _after(world: World, items: tuple[Any, ...], item: Any) -> Any:
    world.spend(len(items) // 10)
    return items[(items.index(item) + 1) % len(items)] if item in items else items[0]


def _pick(world: World, items: tuple[Any, ...], *keys: Any) -> tuple[Any, ...]:
    """The item that scores highest for these keys, so that a change to the list moves few picks."""

    def name(value: Any) -> str:
        return str(getattr(value, "name", value))

    world.spend(10 * len(items))
    seed = " ".join(map(name, keys))
    scored = ((zlib.crc32(f"{name(item)} {seed}".encode()) * 2654435761 % 2**32, item) for item in items)
    return (max(scored, key=lambda pair: pair[0])[1],) if items else ()


def _can_hold(world: World, target: Token, format: Token) -> bool:
    tables = world.tables
    return (
        target in tables.targets and format in tables.formats and bool(tables.storage_needs(target, format))
    )


def _format_meets(world: World, format: Token, needs: Callable[[Format], Any]) -> bool:
    return format in world.tables.formats and world.meets(needs(world.tables.formats[format]))


def _shares_class(world: World, first: Token, second: Token) -> bool:
    rows = world.tables.formats
    if first not in rows or second not in rows:
        return False
    name = rows[first].view_class
    if not name or name != rows[second].view_class:
        return False
    return not world.tables.view_classes[name].driver_choice or world.ask(
        f"gl.offers_class({integer_source(first)})"
    )


def _has(world: World, feature: str) -> bool:
    return world.meets(world.tables.features[feature])


def _class_is_promised(world: World, first: Token, second: Token) -> bool:
    return all(_format_meets(world, format, lambda row: row.in_class) for format in (first, second))


def _multisamples(world: World, target: Token, format: Token) -> bool:
    if not _can_hold(world, target, format) or not world.tables.targets[target].multisample:
        return False
    row = world.tables.formats[format]
    is_certain = row.must_render == ALWAYS and not row.may_lack_samples
    return is_certain or world.ask(f"gl.multisamples({integer_source(target)}, {integer_source(format)})")


def _since(world: World, text: str, wanted: bool = True) -> bool:
    title, version = text.split()
    tables = world.tables
    if title != API_TITLES[tables.api]:
        return False
    return (version <= tables.oldest or world.meets(((version,),))) == wanted


class Builtin(NamedTuple):
    """`T` in a type stands for one type throughout a call, and a last parameter with `*` repeats."""

    signature: str
    result: str
    run: Callable[..., Any]
    optional: int = 0

    @property
    def names(self) -> list[str]:
        return [parameter.partition(": ")[0] for parameter in self.signature.split(", ")]

    @property
    def types(self) -> list[str]:
        return [parameter.partition(": ")[2] for parameter in self.signature.split(", ")]


FUNCTIONS: dict[str, Builtin] = {
    "min": Builtin("a: int, *more: int", "int", _extreme(min)),
    "max": Builtin("a: int, *more: int", "int", _extreme(max)),
    "smallest": Builtin("list: list[int]", "int", _extreme(min)),
    "largest": Builtin("list: list[int]", "int", _extreme(max)),
    "log2": Builtin("n: int", "int", _log2),
    "range": Builtin("first: int, stop: int", "list[int]", _range),
    "len": Builtin("list: list[T]", "int", lambda world, items: len(items)),
    "first": Builtin("count: int, list: list[T]", "list[T]", _first),
    "after": Builtin("list: list[T], item: T", "T", _after),
    "pick": Builtin("list: list[T], *keys: any", "list[T]", _pick),
    "one_of": Builtin("a: T, *more: T", "T", lambda world, *values: Choice(values)),
    "can_hold": Builtin("target: token, format: token", "bool", _can_hold),
    "max_samples": Builtin("target: token, format: token", "int", World.max_samples),
    "has": Builtin("feature: text", "bool", _has),
    "since": Builtin("version: text", "bool", _since),
    "before": Builtin("version: text", "bool", lambda world, text: _since(world, text, wanted=False)),
    "below": Builtin("a: int, b: int", "bool", World.is_below),
    "samples_to_try": Builtin("target: token, format: token", "int", World.samples_to_try),
    "driver_multisamples": Builtin("target: token, format: token", "bool", _multisamples),
    "class_is_promised": Builtin("a: token, b: token", "bool", _class_is_promised),
    "in_api": Builtin("feature: text", "bool", lambda world, feature: bool(world.tables.features[feature])),
    "driver_renders": Builtin(
        "format: token",
        "bool",
        lambda world, format: _format_meets(world, format, lambda row: row.renderable),
    ),
    "driver_compresses": Builtin(
        "target: token, format: token",
        "bool",
        lambda world, target, format: _format_meets(
            world, format, lambda row: row.targets.get(target, NEVER)
        ),
    ),
    "shares_class": Builtin("a: token, b: token", "bool", _shares_class),
    "shape": Builtin("target: token, levels: int, width: int, height: int, slices: int", "shape", _shape),
    "view": Builtin(
        "shape: shape, target: token, minlevel: int, numlevels: int, minlayer: int, numlayers: int",
        "shape",
        _view,
    ),
    "texture_name": Builtin(
        "kind: text",
        "texture",
        lambda world, kind: _texture(world, objects.texture_name(chosen("kind", kind, TEXTURE_NAME_KINDS))),
    ),
    "empty_texture": Builtin("kind: text, target: token", "texture", _empty_texture),
    "mutable": Builtin(
        "shape: shape, format: token", "texture", lambda world, *rest: _stored(world, objects.mutable, *rest)
    ),
    "immutable": Builtin(
        "shape: shape, format: token, fixedsamplelocations: bool",
        "texture",
        lambda world, *rest: _stored(world, objects.immutable, *rest),
        1,
    ),
    "reinterpreted": Builtin("texture: texture, format: token", "texture", _reinterpreted),
    "framebuffer_name": Builtin(
        "kind: text, binding: token",
        "framebuffer",
        lambda world, kind, binding: _framebuffer(
            objects.framebuffer_name(chosen("kind", kind, FRAMEBUFFER_KINDS), binding)
        ),
    ),
    "attached": Builtin(
        "framebuffer: framebuffer, point: token, texture: texture, level: int, layer: int",
        "framebuffer",
        _attached,
    ),
    "applies": Builtin(
        "operation: operation, target: token, format: token",
        "bool",
        lambda world, operation, *rest: operation.applies(*rest),
    ),
}
# These have a twin of the same name in glconform.tables.objects, so a generated test can call them too.
CONSTRUCTORS = (
    "texture_name",
    "empty_texture",
    "mutable",
    "immutable",
    "reinterpreted",
    "framebuffer_name",
    "attached",
)
TAKE_A_VERSION = ("since", "before")
ASK_THE_DRIVER = (
    *("max_samples", "samples_to_try", "has", "below", "shares_class", "class_is_promised"),
    *("driver_renders", "driver_compresses", "driver_multisamples"),
    *TAKE_A_VERSION,
    *CONSTRUCTORS,
)
# A definition may have the name of a function that came later, as stored specs could not know of it.
FIRST_FUNCTIONS = FUNCTIONS.keys() - {
    *("since", "before", "below", "samples_to_try", "driver_multisamples", "class_is_promised")
}
TAKE_A_FEATURE = ("has", "in_api")


def constants(world: World) -> dict[str, tuple[str, Any]]:
    tables = world.tables
    return {
        "api": ("text", tables.api),
        "targets": ("list[token]", tuple(map(world.token, tables.targets))),
        "formats": ("list[token]", tuple(map(world.token, tables.formats))),
        "true": ("bool", True),
        "false": ("bool", False),
        "NULL": ("pointer", None),
    }
