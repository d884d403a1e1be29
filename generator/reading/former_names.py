"""Puts the present name for each former one that an overlay uses, by the section `former_names`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from copy import copy
from typing import Any

from glconform.generator.reading.lookups import is_lookup
from glconform.generator.reading.yaml_files import Items, Map, Text, map_at, text_at

_SECTIONS = ("definitions", "commands", "sweeps", "operations", "coverage", "image_state")
_KEYED_BY_VARIABLES = ("definitions", "axes", "only", "let", "arguments")
_PROSE = ("summary", "source", "interpretation", "never_alone")
# Quoted texts, attributes and named arguments are matched so that they are passed over.
_WORD = re.compile(r"""'[^']*'|"[^"]*"|\.\w+|\w+=(?!=)|(\w+?)(_label)?\b""")


def with_present_names(overlay: Map, specs: Map) -> Map:
    rows = specs.get("former_names")
    rows = {name: row for name, row in rows.items() if isinstance(row, Map)} if isinstance(rows, Map) else {}

    def names_in(entry: str) -> dict[str, str]:
        return {
            name: str(row.get("now"))
            for name, row in rows.items()
            if not isinstance(row.get("in"), Items) or entry in row["in"]
        }

    result = copy(overlay)
    for section in _SECTIONS:
        if isinstance(entries := overlay.get(section), Map):
            result[section] = map_at(entries.at)
            for key, entry in entries.items():
                names = names_in(key)
                present = _renamed(key, names) if section in _KEYED_BY_VARIABLES else key
                result[section][present] = _renamed(entry, names)
    return result


def _renamed(value: Any, names: Mapping[str, str], field: str = "") -> Any:
    if field in _PROSE:
        return value
    if isinstance(value, Text):
        text = _WORD.sub(
            lambda word: names[word[1]] + (word[2] or "") if word[1] in names else word[0], value
        )
        return value if text == value else text_at(text, value.at)
    if isinstance(value, Items):
        items = copy(value)
        items[:] = (_renamed(item, names) for item in value)
        return items
    if isinstance(value, Map):
        in_keys = field in _KEYED_BY_VARIABLES or is_lookup(value)
        mapping = map_at(value.at)
        for key, item in value.items():
            mapping[_renamed(key, names) if in_keys else key] = _renamed(item, names, key)
        return mapping
    return value
