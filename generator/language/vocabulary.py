"""The attributes, constants and functions of the expression language; docs/spec-format.md lists them."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from typing import Any, NamedTuple

from glconform.generator.language import describing
from glconform.generator.language.values import (
    Between,
    Choice,
    EvaluationError,
    Memory,
    Symbolic,
    Token,
    chosen,
    integer_source,
)
from glconform.generator.language.world import World
from glconform.tables import ALWAYS, API_TITLES, NEVER, RENDERBUFFER, Format, Requirement, Target, objects
from glconform.tables.objects import Extent

MAX_LIST = 100_000
MAX_MEMORY = 16 << 20

# Of the bases that are no colour, in the order of `bits`.
_COMPONENTS = {
    "DEPTH_COMPONENT": ("depth",),
    "DEPTH_STENCIL": ("depth", "stencil"),
    "STENCIL_INDEX": ("stencil",),
}
_MARKS: dict[str, Callable[[Format], Requirement]] = {
    "TX": lambda row: row.needs,
    "RB": lambda row: row.in_renderbuffers,
    "CR": lambda row: row.renderable if row.surely_renders == ALWAYS else row.surely_renders,
    "MR": lambda row: row.renderable,
    "RR": lambda row: row.must_render,
    "NS": lambda row: row.may_lack_samples,
    "TF": lambda row: row.filterable,
    "RT": lambda row: row.exact,
    "IM": lambda row: row.image,
    "VC": lambda row: row.in_class,
}
_EMPTY = {"bool": False, "int": 0, "text": "", "token": Token("NONE", 0), "list[token]": ()}


def _limit(world: World, row: Target) -> Any:
    return world.limits[world.token(row.limit).name] if row.limit else 0


def _base_is(*names: str) -> Callable[[World, Format], bool]:
    return lambda world, row: world.token(row.base).name in names


def _bits_of(component: str) -> Callable[[World, Format], int]:
    def bits(world: World, row: Format) -> int:
        names = _COMPONENTS.get(world.token(row.base).name, ("red", "green", "blue", "alpha"))
        return dict(zip(names, row.bits, strict=False)).get(component, 0)

    return bits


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
    **{
        f"{name}_bits": ("int", _bits_of(name))
        for name in ("red", "green", "blue", "alpha", "depth", "stencil")
    },
    "shared_bits": ("int", lambda world, row: row.shared_bits),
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
    "framebuffer": {"kind": "text", "exists": "bool", "attachments": "list[attachment]"},
    "attachment": {"point": "token", "level": "int", "layer": "int", "texture": "texture"},
    "operation": {"name": "text", "method": "text", "writes": "bool"},
}


def attribute_types(world: World) -> dict[str, dict[str, str]]:
    """By type, with the kinds of object that the specs declare."""
    rows = world.tables.objects
    declared = {
        name: describing.attribute_types(row) | {"kind": "text", "exists": "bool"}
        for name, row in rows.items()
    }
    attachable = {name: name for name, row in rows.items() if row.attach}
    return declared | ATTRIBUTE_TYPES | {"attachment": attachable | ATTRIBUTE_TYPES["attachment"]}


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


def _memory(world: World, size: Any) -> Memory:
    if type(size) is not int or not 0 <= size <= MAX_MEMORY:
        raise EvaluationError(f"memory() takes a fixed number of bytes, from 0 to {MAX_MEMORY:,}")
    return Memory(size)


def _storage_needs(world: World, target: Token, format: Token) -> Requirement:
    tables = world.tables
    is_known = (target in tables.targets or target == RENDERBUFFER) and format in tables.formats
    return tables.storage_needs(target, format) if is_known else NEVER


def _can_hold(world: World, target: Token, format: Token) -> bool:
    return bool(_storage_needs(world, target, format))


def _marked(world: World, format: Token, mark: str) -> bool:
    return _format_meets(world, format, _MARKS[chosen("mark", mark, _MARKS)])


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
    if not _can_hold(world, target, format) or not (
        target == RENDERBUFFER or world.tables.targets[target].multisample
    ):
        return False
    row = world.tables.formats[format]
    is_certain = row.must_render == ALWAYS and not row.may_lack_samples
    if target == RENDERBUFFER and row.type in ("int", "uint") and not world.tables.is_depth_or_stencil(row):
        is_certain = is_certain and world.tables.features.get("integer_samples", ALWAYS) == ALWAYS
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
    defaults: tuple[int, ...] = ()  # of the last parameters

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
    "within": Builtin("low: int, high: int", "int", lambda world, *ends: Between(ends)),
    "memory": Builtin("bytes: int", "pointer", _memory),
    "marked": Builtin("format: token, mark: text", "bool", _marked),
    "driver_holds": Builtin(
        "target: token, format: token", "bool", lambda world, *pair: world.meets(_storage_needs(world, *pair))
    ),
    "shared_samples": Builtin("formats: list[token], rank: int", "int", World.shared_samples),
    "most_samples_granted": Builtin(
        "target: token, format: token, samples: int", "int", World.most_samples_granted
    ),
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
    "shape": Builtin(
        "target: token, levels: int, width: int, height: int, slices: int", "shape", describing.describe_shape
    ),
    "view": Builtin(
        "shape: shape, target: token, minlevel: int, numlevels: int, minlayer: int, numlayers: int",
        "shape",
        describing.describe_view,
    ),
    "texture_name": Builtin(
        "kind: text",
        "texture",
        lambda world, kind: describing.describe_texture(
            world, objects.texture_name(chosen("kind", kind, describing.TEXTURE_NAME_KINDS))
        ),
    ),
    "empty_texture": Builtin("kind: text, target: token", "texture", describing.describe_empty_texture),
    "mutable": Builtin(
        "shape: shape, format: token",
        "texture",
        lambda world, *rest: describing.describe_stored(world, objects.mutable, *rest),
    ),
    "immutable": Builtin(
        "shape: shape, format: token, fixedsamplelocations: bool, samples: int",
        "texture",
        lambda world, *rest: describing.describe_stored(world, objects.immutable, *rest),
        (True, 0),
    ),
    "reinterpreted": Builtin("texture: texture, format: token", "texture", describing.describe_reinterpreted),
    "framebuffer_name": Builtin(
        "kind: text, binding: token",
        "framebuffer",
        lambda world, kind, binding: describing.describe_framebuffer(
            objects.framebuffer_name(chosen("kind", kind, describing.OBJECT_KINDS), binding)
        ),
    ),
    "attached": Builtin(
        "framebuffer: framebuffer, point: token, texture: texture, level: int, layer: int",
        "framebuffer",
        describing.describe_attached,
        (0, 0),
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
    *("marked", "driver_holds", "shared_samples", "most_samples_granted"),
    *TAKE_A_VERSION,
    *CONSTRUCTORS,
)
# A definition may have the name of a function that came later, as stored specs could not know of it.
FIRST_FUNCTIONS = FUNCTIONS.keys() - {
    *("since", "before", "below", "samples_to_try", "driver_multisamples", "class_is_promised"),
    *("within", "memory", "marked", "driver_holds", "shared_samples", "most_samples_granted"),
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
