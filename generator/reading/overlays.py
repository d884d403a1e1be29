"""Merges the file of an overlay onto a document, and notes each edit that it makes."""

from __future__ import annotations

from typing import Any, NamedTuple

from glconform.generator.reading.problems import Location, Problems, unknown
from glconform.generator.reading.yaml_files import Items, Map, map_at, text_at

# An overlay may delete one of these that a later release has dropped already.
_SWITCHES = ("optional", "unspecified", "needs")

Keys = tuple[str, ...]  # the way to a value, from its section on


class Edit(NamedTuple):
    keys: Keys
    at: Location
    value: Any
    removes: bool


class Layers(NamedTuple):
    specs: Map  # before any overlay
    merged: Map
    edits: list[Edit]


def entry_name(key: str) -> str:
    """Without the parameters of a definition."""
    return key.partition("(")[0]


def overlaid(base: Map, overlay: Map, edits: list[Edit], problems: Problems, keys: Keys = ()) -> Map:
    """Mappings merge, `key+` appends to a list, `key-` removes from one, null deletes, the rest replaces."""
    result = map_at(base.at)
    result.update(base)  # a copy, as an alias may share `base`
    edited = {}
    for key, value in overlay.items():
        name = text_at(key.rstrip("+-"), key.at)
        current = result.get(name)
        if name != key or not (isinstance(value, Map) and value):
            edits.append(Edit((*keys, name), key.at, value, value is None or key.endswith("-")))
        if not (isinstance(value, Map) and isinstance(current, Map)):
            edited[name] = name
        if name != key:
            if isinstance(current, Items) and isinstance(value, Items):
                result[name] = _edited_list(current, value, key.endswith("+"), problems)
            elif current is None:
                problems.add(key.at, f"{key!r} has no list to edit here: {unknown('key', name, result)}")
            else:
                problems.add(key.at, f"{key!r} edits a list, so both it and {name!r} must be lists")
        elif value is None:
            if name not in result and name not in _SWITCHES:
                problems.add(key.at, f"cannot delete it: {unknown('key', name, result)}")
            result.pop(name, None)
        elif isinstance(value, Map):
            onto = current if isinstance(current, Map) else map_at(value.at)
            result[name] = overlaid(onto, value, edits, problems, (*keys, name))
        else:
            result[name] = value
    # A key carries its line, and a mistake in a new value must point at the overlay.
    relocated = map_at(base.at)
    relocated.update((edited.get(name, name), value) for name, value in result.items())
    return relocated


def _edited_list(current: Items, edit: Items, append: bool, problems: Problems) -> Items:
    def plain(item: Any) -> str:
        """A condition does not count: a later release may have corrected it."""
        return str(item).removeprefix("GL_").partition(" if ")[0]

    if append:
        result = Items(current + edit)
    else:
        removed = set(map(plain, edit))
        present = list(map(plain, current))
        for missing in removed.difference(present):
            problems.add(edit.at, f"cannot remove it from the list: {unknown('item', missing, present)}")
        result = Items(item for item in current if plain(item) not in removed)
    result.at = edit.at
    return result
