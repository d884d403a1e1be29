"""Merges the file of an overlay onto a document, and notes each edit that it makes."""

from __future__ import annotations

from typing import Any, NamedTuple

from glconform.generator.reading.lookups import BY, is_lookup
from glconform.generator.reading.problems import Location, Problems, unknown
from glconform.generator.reading.yaml_files import Items, Map, Text, map_at, text_at

# An overlay may delete one of these that a later release has dropped already.
_SWITCHES = ("optional", "unspecified", "needs")
# In a list at or under one of these, an item counts by its place, and so may come twice.
_BY_PLACE = frozenset(("bits", "packed", "block", "header", "size", "limits", "let", "with"))

Keys = tuple[Any, ...]  # the way to a value, from its section on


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
        if keys == ("definitions",) and (same := _same_definition(name, result)):
            if value is None and same.at.layer == key.at.layer:
                continue  # the overlay has put its own in the place of the one that it deletes
            if name != key or value is None:
                name = text_at(same, key.at)
            elif same.at.layer < key.at.layer:
                del result[same]
        current = result.get(name)
        is_list_edit = key.endswith(("+", "-"))
        if is_list_edit or not (isinstance(value, Map) and value):
            edits.append(Edit((*keys, name), key.at, value, value is None or key.endswith("-")))
        if not _merges(current, value):
            edited[name] = name
        if is_list_edit:
            if isinstance(current, Items) and isinstance(value, Items):
                may_repeat = _counts_places((*keys, name))
                result[name] = _edited_list(current, value, key.endswith("+"), may_repeat, problems)
            elif current is None:
                problems.add(key.at, f"{key!r} has no list to edit here: {unknown('key', name, result)}")
            else:
                problems.add(key.at, f"{key!r} edits a list, so both it and {name!r} must be lists")
        elif value is None:
            if name not in result and name not in _SWITCHES:
                problems.add(key.at, f"cannot delete it: {unknown('key', name, result)}")
            result.pop(name, None)
        elif isinstance(value, Map):
            onto = result[name] if _merges(current, value) else map_at(value.at)
            result[name] = overlaid(onto, value, edits, problems, (*keys, name))
        else:
            result[name] = value
    # A key carries its line, and a mistake in a new value must point at the overlay.
    relocated = map_at(base.at)
    relocated.update((edited.get(name, name), value) for name, value in result.items())
    return relocated


def _merges(current: Any, value: Any) -> bool:
    """Only rows that go by the same subject can be added to a lookup. Conditions have an order."""
    if is_lookup(current) or is_lookup(value):
        is_same = isinstance(current, Map) and isinstance(value, Map) and current.keys() == value.keys()
        return is_same and all(key.startswith(BY) for key in value)
    return isinstance(current, Map) and isinstance(value, Map)


def _same_definition(signature: str, definitions: Map) -> Text | None:
    """The one that differs only in what it calls its parameters, which a later release may change."""

    def outline(key: str) -> tuple[str, int]:
        return entry_name(key), key.count("(") + key.count(",")

    if signature in definitions or "(" not in signature:
        return None
    wanted = outline(signature)
    return next((key for key in definitions if key.startswith(wanted[0]) and outline(key) == wanted), None)


def _counts_places(keys: Keys) -> bool:
    """An axis may have any name."""
    return "axes" not in keys and not _BY_PLACE.isdisjoint(keys)


def _edited_list(current: Items, edit: Items, append: bool, may_repeat: bool, problems: Problems) -> Items:
    def plain(item: Any) -> str:
        """A condition does not count: a later release may have corrected it."""
        return str(item).removeprefix("GL_").partition(" if ")[0]

    if append:
        # A later release may have taken in what the overlay adds.
        known = set() if may_repeat else {str(item).removeprefix("GL_") for item in current}
        result = Items([*current, *(item for item in edit if str(item).removeprefix("GL_") not in known)])
    else:
        removed = set(map(plain, edit))
        present = list(map(plain, current))
        for missing in removed.difference(present):
            problems.add(edit.at, f"cannot remove it from the list: {unknown('item', missing, present)}")
        result = Items(item for item in current if plain(item) not in removed)
    result.at = edit.at
    return result
