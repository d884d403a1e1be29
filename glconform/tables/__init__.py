"""The resolved tables of one API: what the generator, the harness and the model share.

Tables hold facts and no clauses. A generated suite carries them as JSON, so that running it needs
neither the YAML nor its loader.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

# Any one of the inner groups, each in full. An atom is a version ("4.3") or an extension name
# without its GL_ prefix.
Requirement = tuple[tuple[str, ...], ...]
ALWAYS: Requirement = ((),)
NEVER: Requirement = ()

APIS = ("gl", "gles")
API_TITLES = {"gl": "GL", "gles": "ES"}  # as a source cites them
TIERS = ("quick", "full")
RENDERBUFFER = 0x8D41  # it holds images as a target does, but has no row among them
SUITE_FORMAT = 1  # of what the generator writes and the harness reads


def both(first: Requirement, second: Requirement) -> Requirement:
    return tuple(dict.fromkeys(tuple(dict.fromkeys(a + b)) for a in first for b in second))


def is_version(atom: str) -> bool:
    return "." in atom


def implies(first: Requirement, second: Requirement) -> bool:
    """Whether every driver that meets the first meets the second."""

    def gives(group: tuple[str, ...], atom: str) -> bool:
        return atom in group or (is_version(atom) and any(is_version(own) and own > atom for own in group))

    return all(any(all(gives(own, atom) for atom in other) for other in second) for own in first)


def describe(requirement: Requirement) -> str:
    return " or ".join(
        " and ".join(f"version {atom}" if is_version(atom) else f"GL_{atom}" for atom in group)
        for group in requirement
    )


class Format(NamedTuple):
    token: int
    name: str
    base: int  # GL_RED, GL_RGBA, GL_DEPTH_STENCIL, ...
    type: str  # unorm, snorm, float, int or uint; of the depth where there is also stencil
    srgb: bool
    bits: tuple[int, ...]  # of each component of `base`; empty if compressed
    shared_bits: int
    pixel_format: int  # with pixel_type, the transfer that matches the texel; 0 if compressed
    pixel_type: int
    bytes: int  # of one texel in that transfer, or of one compressed block
    packed: tuple[int, ...]  # the lowest bit of each component, if pixel_type is a packed one
    family: str  # empty unless compressed
    block: tuple[int, int, int]
    block_header: tuple[int, ...]
    targets: Mapping[int, Requirement]  # compressed only: where storage must succeed
    forbidden_targets: tuple[int, ...]  # compressed only: where it must otherwise fail
    view_class: str  # empty if the format can only view itself
    needs: Requirement
    renderable: Requirement
    must_render: Requirement
    filterable: Requirement
    exact: Requirement  # a required texture format: at least `bits`, and exactly `type`
    image: Requirement
    surely_renders: Requirement = ALWAYS  # without it, a driver may still refuse a renderable format
    may_lack_samples: Requirement = NEVER  # even where it must render
    in_class: Requirement = ALWAYS  # without it, a driver may refuse to view it as the others of its class
    in_renderbuffers: Requirement = NEVER  # even without `needs`


class Target(NamedTuple):
    token: int
    name: str
    dimensions: int  # how many of width, height and depth its storage takes; 0 for a buffer
    texel_dimensions: int  # how many of those count texels, and so halve at each level
    array: bool  # the last dimension counts layers
    cube: bool
    mipmaps: bool
    multisample: bool
    holds_depth: bool
    limit: int  # the token of the limit on its texel dimensions
    proxy: int  # 0 in an API without proxies
    glsl: str
    view_targets: tuple[int, ...]
    needs: Requirement


class ViewClass(NamedTuple):
    name: str
    token: int  # 0 where the registry has none
    formats: tuple[int, ...]
    driver_choice: bool  # the driver may treat its members as having no class
    needs: Requirement


class Function(NamedTuple):
    name: str
    result: str  # a C type without the GL prefix: "void", "enum", "const ubyte*"
    parameters: tuple[tuple[str, str], ...]  # (type, name)
    entry_points: Mapping[str, Requirement]  # by full name, the preferred one first


# A function and its arguments, which are integers or name a token, an attribute or the kind. It may be empty.
CallTemplate = tuple[int | str, ...]


class ObjectKind(NamedTuple):
    """The fields are those of docs/spec-format.md. A function that it lacks is empty."""

    name: str
    generate: str
    create: str
    delete: str
    test: str
    exists_once_generated: bool
    attributes: Mapping[str, int | str]  # the initial values; a token goes by its name
    bind: CallTemplate
    binding: CallTemplate
    set_up: tuple[CallTemplate, ...]
    granted: Mapping[str, CallTemplate]
    queries: tuple[CallTemplate, ...]
    attach: CallTemplate


# An integer, the name of one, or an operator or a function with its operands.
Formula = int | str | tuple[Any, ...]


class ImageAnswer(NamedTuple):
    """What one query answers for some targets or formats."""

    of: str  # as in the section `image_state`
    query: int
    subjects: tuple[int, ...]
    choices: tuple[tuple[Requirement, Formula | None], ...]  # the first that is met; None is not checked


class Tables(NamedTuple):
    api: str
    oldest: str
    newest: str
    extensions: tuple[str, ...]
    features: Mapping[str, Requirement]
    tokens: Mapping[str, int]  # by name, without GL_
    limits: tuple[str, ...]
    formats: Mapping[int, Format]
    targets: Mapping[int, Target]
    view_classes: Mapping[str, ViewClass]
    functions: Mapping[str, Function]  # by the name without a suffix
    tolerances: Mapping[str, float]
    # A stored suite may lack any field that has a default, here and in the rows.
    relaxing_extensions: tuple[str, ...] = ()
    # By a section of the newest text, or an extension: what stands for it. The first that is met counts.
    citations: Mapping[str, tuple[tuple[str, Requirement], ...]] = {}
    objects: Mapping[str, ObjectKind] = {}
    image_state: tuple[ImageAnswer, ...] | None = None

    def storage_needs(self, target: int, internalformat: int) -> Requirement:
        """What a driver needs for a texture of this target and format to be possible.

        The target may also be RENDERBUFFER.
        """
        format = self.formats[internalformat]
        if target == RENDERBUFFER:
            exists = ALWAYS if format.in_renderbuffers == ALWAYS else format.needs + format.in_renderbuffers
            return both(exists, format.renderable)
        kind = self.targets[target]
        needs = both(kind.needs, format.needs)
        if format.family:
            return both(needs, format.targets.get(target, NEVER))
        if not kind.holds_depth and self.is_depth_or_stencil(format):
            return NEVER
        return both(needs, format.renderable) if kind.multisample else needs

    def is_depth_or_stencil(self, format: Format) -> bool:
        names = ("DEPTH_COMPONENT", "DEPTH_STENCIL", "STENCIL_INDEX")
        return any(format.base == self.tokens[name] for name in names)

    def to_json(self) -> dict[str, Any]:
        data = self._asdict()
        data["image_state"] = self.image_state and list(self.image_state)
        for section in _ROW_TYPES:
            data[section] = [row._asdict() for row in data[section].values()]
        return data

    def to_file(self) -> dict[str, Any]:
        """As `to_json`, without the fields of a format that have their defaults."""
        data, defaults = self.to_json(), Format._field_defaults.items()
        data["formats"] = [
            dict(field for field in row.items() if field not in defaults) for row in data["formats"]
        ]
        return data

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Tables:
        fields = {key: _frozen(data[key]) for key in cls._fields if key in data}
        for row in fields["formats"]:
            row["targets"] = {int(target): needs for target, needs in row["targets"].items()}
        for section, (row_type, key) in _ROW_TYPES.items():
            fields[section] = {row[key]: row_type(**row) for row in fields.get(section, ())}
        if fields.get("image_state") is not None:
            fields["image_state"] = tuple(ImageAnswer(*row) for row in fields["image_state"])
        return cls(**fields)


_ROW_TYPES: dict[str, tuple[Any, str]] = {
    "formats": (Format, "token"),
    "targets": (Target, "token"),
    "view_classes": (ViewClass, "name"),
    "functions": (Function, "name"),
    "objects": (ObjectKind, "name"),
}


def _frozen(value: Any) -> Any:
    if isinstance(value, list):
        return tuple([_frozen(item) for item in value])
    if isinstance(value, dict):
        return {key: _frozen(item) for key, item in value.items()}
    return value
