"""Writes once, under a name, what the tables of a module would otherwise repeat."""

from __future__ import annotations

import hashlib
import re
from collections import Counter
from collections.abc import Container, Sequence
from itertools import count
from typing import NamedTuple

from glconform.generator.rendering.functions import Function, Table

_LONG = 90
_MANY = 4
_DEFERRED = "lambda gl: "


class Shared(NamedTuple):
    """Each by its name."""

    inputs: dict[str, str]
    forks: dict[str, str]  # an expression that reads `gl`
    tables: dict[str, Table]


def share(functions: Sequence[Function]) -> Shared:
    """Leaves the names in the functions' tables."""
    named = _whole_tables(functions)
    tables = [*named.values(), *(table for own in functions for table in own.axes + own.tables)]
    outcomes = [table for table in tables if table.name == "expected"]
    inputs = _inputs([table for table in tables if table.name != "expected"], set(named))
    return Shared(inputs, _forks(outcomes), named)


def _new_name(words: str, taken: Container[str]) -> str:
    name = "_" + "_".join(re.findall(r"[A-Z0-9]+", words.upper()))
    return next(name + "_" * extra for extra in count() if name + "_" * extra not in taken)


def _whole_tables(functions: Sequence[Function]) -> dict[str, Table]:
    """Those that several forms have, named after the first."""
    places = [(own.name, tables) for own in functions for tables in (own.axes, own.tables)]
    counts = Counter((table.name, table.by, *table.cells) for _, tables in places for table in tables)
    names: dict[tuple[object, ...], str] = {}
    named: dict[str, Table] = {}
    for function, tables in places:
        for at, table in enumerate(tables):
            key = (table.name, table.by, *table.cells)
            if counts[key] > 1 and len(table.cells) >= _MANY:
                if key not in names:
                    names[key] = _new_name(f"{table.name} of {function.removeprefix('test_')}", named)
                    named[names[key]] = table
                tables[at] = table._replace(by="", cells=[("*", names[key])])
    return named


def _inputs(tables: Sequence[Table], taken: set[str]) -> dict[str, str]:
    """Each long one that stands in several cells, named after the first."""
    counts = Counter(value for table in tables for _, value in table.cells)
    names: dict[str, str] = {}
    inputs: dict[str, str] = {}
    for table in tables:
        for at, (key, value) in enumerate(table.cells):
            if counts[value] > 1 and len(value) > _LONG and not value.startswith(_DEFERRED):
                if value not in names:
                    names[value] = _new_name(f"{table.name} {key}", taken)
                    inputs[names[value]] = value
                    taken.add(names[value])
                table.cells[at] = (key, names[value])
    return inputs


def _forks(tables: Sequence[Table]) -> dict[str, str]:
    """Each long outcome that depends on the driver and stands in many cells. Other outcomes stay in place.

    The name comes from its text, so that an edit to other cells does not change it.
    """
    counts = Counter(value for table in tables for _, value in table.cells)
    names = {
        value: f"_depends_{hashlib.sha256(value.encode()).hexdigest()[:8]}"
        for value, times in counts.items()
        if times >= _MANY and len(value) > _LONG and value.startswith(_DEFERRED)
    }
    for table in tables:
        table.cells[:] = [(key, names.get(value, value)) for key, value in table.cells]
    return {name: value.removeprefix(_DEFERRED) for value, name in names.items()}
