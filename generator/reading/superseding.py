"""Lets an overlay keep a command of its own when a later release packages one with the same names."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from typing import Any

from glconform.generator.reading.yaml_files import Map

# Every overlay was written with these in place, so one that names them means them.
_FIRST_COMMANDS = ("attach", "respecify", "storage", "view")
_WHOLE = ("summary", "source", "forms", "arguments")


def without_superseded(document: Map, files: Sequence[Map]) -> Map:
    """`files` are those of one overlay. A command of its own is one that it gives whole, with a sweep."""
    sweeps = {name: row for file in files for name, row in _rows(file, "sweeps").items()}
    own: set[str] = set()
    for name, row in (entry for file in files for entry in _rows(file, "commands").items()):
        if all(field in row for field in _WHOLE) and _sweeps_of(name, sweeps):
            own |= _names_of(name, row, sweeps)
    packaged = _rows(document, "sweeps")
    superseded = [
        name
        for name, row in _rows(document, "commands").items()
        if name not in _FIRST_COMMANDS and not name.at.layer and own & _names_of(name, row, packaged)
    ]
    if not superseded:
        return document
    result = copy(document)
    result["commands"], result["sweeps"] = copy(document["commands"]), copy(document["sweeps"])
    for name in superseded:
        del result["commands"][name]
        for sweep in _sweeps_of(name, packaged):
            del result["sweeps"][sweep]
    return result


def _rows(parent: Map, section: str) -> dict[Any, Map]:
    """Nothing has been validated yet."""
    rows = parent.get(section)
    return {name: row for name, row in rows.items() if isinstance(row, Map)} if isinstance(rows, Map) else {}


def _sweeps_of(command: str, sweeps: dict[Any, Map]) -> list[str]:
    return [name for name, row in sweeps.items() if row.get("command") == command]


def _names_of(command: str, row: Map, sweeps: dict[Any, Map]) -> set[str]:
    return {command, *_rows(row, "clauses"), *_rows(row, "effects"), *_sweeps_of(command, sweeps)}
