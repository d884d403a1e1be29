"""The two kinds of YAML mapping that stand for an expression: `by SUBJECT` and `when CONDITION`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from glconform.generator.reading.yaml_files import Map, Text, text_at

BY, WHEN, OTHERWISE = "by ", "when ", "otherwise"


def is_lookup(value: Any) -> bool:
    """No label has a space, so this tells a lookup from the labelled values of an axis."""
    return isinstance(value, Map) and any(key.startswith((BY, WHEN)) for key in value)


def after_word(key: Text) -> Text:
    """The expression in a key that starts with `by` or `when`."""
    return text_at(key.partition(" ")[2].strip(), key.at)


def row_keys(key: Text) -> list[Text]:
    return [] if key == OTHERWISE else [text_at(part.strip(), key.at) for part in key.split(",")]


def lookups_in(value: Any) -> Iterator[tuple[Text, Map]]:
    """The subject and the rows of each `by`, at any depth."""
    if isinstance(value, Map):
        for key, inner in value.items():
            if key.startswith(BY) and isinstance(inner, Map):
                yield after_word(key), inner
            yield from lookups_in(inner)
    elif isinstance(value, list):
        for item in value:
            yield from lookups_in(item)


def expressions_in(source: Any) -> Iterator[Text]:
    """Each expression that is written in a list or a lookup, or else the source itself."""
    if isinstance(source, Text):
        yield source
    elif isinstance(source, list):
        for item in source:
            yield from expressions_in(item)
    elif isinstance(source, Map):
        for key, value in source.items():
            if key.startswith((BY, WHEN)):
                yield after_word(key)
            yield from expressions_in(value)


def on_one_line(source: Any) -> str:
    """As a failure quotes a condition."""
    if isinstance(source, Map):
        return "{" + "; ".join(f"{key}: {on_one_line(value)}" for key, value in source.items()) + "}"
    if isinstance(source, bool):
        return str(source).lower()
    return " ".join(str(source).split())
