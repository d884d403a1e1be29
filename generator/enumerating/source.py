"""Writes values as Python source. Text is only ever written as a literal or as a one-line comment."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from glconform.generator.compiling.rules import Operation
from glconform.generator.language.describing import Described
from glconform.generator.language.values import Between, Choice, Memory, Symbolic, integer_source
from glconform.tables.objects import Attachment, Declared, Framebuffer, Shape, Texture, Window


def literal(text: str) -> str:
    return f'"{text}"' if re.fullmatch(r"[ !#-\[\]-~]*", text) else ascii(str(text))


def comment(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text).strip()


def constant_name(rule_id: str) -> str:
    return rule_id.upper().replace(".", "_")


def depends_on_driver(source: str) -> bool:
    return "gl." in source and bool(
        re.search(r"\bgl\.", re.sub(r"""("[^"]*"|'(?:\\.|[^'\\])*')""", "", source))
    )


def deferred(source: str) -> str:
    """For a table, which is built before there is a driver."""
    return f"lambda gl: {source}" if depends_on_driver(source) else source


def declared_source(type: str, kind: str, given: Mapping[str, str]) -> str:
    return (
        f"Declared({', '.join([literal(type), kind, *(f'{key}={value}' for key, value in given.items())])})"
    )


def source_of(value: Any) -> str:
    if type(value) in (int, bool) or value is None:
        return str(value)
    if isinstance(value, int | Symbolic):
        return integer_source(value)
    if isinstance(value, str):
        return literal(value)
    if isinstance(value, Operation):
        return value.rule.id.upper()
    if isinstance(value, Described):
        if not value.source:  # many cases share one object
            value.source = source_of(value.description)
        return value.source

    def call(name: str, *arguments: Any) -> str:
        return f"{name}({', '.join(source_of(argument) for argument in arguments)})"

    match value:
        case Between():
            return call("between", *value)
        case Memory():
            return call("gl.memory", *value)
        case Declared():
            return declared_source(
                value.type, source_of(value.kind), {key: source_of(own) for key, own in value.given.items()}
            )
        case Choice():
            return call("one_of", *value)
        case Window():
            return call("Window", *value)
        case Shape():
            return call("Shape", *value if value.views else value[:-1])
        case Texture(store_format=store_format) if store_format:
            return call("reinterpreted", value._replace(format=store_format, store_format=0), value.format)
        case Texture(shape=None):
            return (
                call("empty_texture", value.kind, value.target)
                if value.target
                else call("texture_name", value.kind)
            )
        case Texture() if value.samples:
            return call(value.kind, value.shape, value.format, value.fixed_sample_locations, value.samples)
        case Texture():
            return call(
                value.kind, value.shape, value.format, *([] if value.fixed_sample_locations else [False])
            )
        case Framebuffer(attachments=(*earlier, Attachment() as last)):
            return call("attached", value._replace(attachments=tuple(earlier)), *last)
        case Framebuffer():
            return call("framebuffer_name", value.kind, value.binding)
    return f"({', '.join(source_of(item) for item in value)}{',' * (len(value) == 1)})"
