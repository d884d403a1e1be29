"""Writes once, under a name, what the tables of a module would otherwise repeat."""

from __future__ import annotations

import hashlib
import re
from collections import Counter
from collections.abc import Container, Sequence
from itertools import count
from typing import NamedTuple

from glconform.generator.rendering.functions import Function, Table

_LONG = 60
_WORTH_A_NAME = 120  # characters that would be repeated
_MANY = 4
_DEFERRED = "lambda gl: "
# A quoted text matches too, so that nothing within one is taken for a shape.
_VIEW_SHAPE = re.compile(
    r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
    r"|Shape\(GL\.\w+(?:, \d+){4}, \((?:Window\(GL\.(?:TEXTURE_)?(?P<target>\w+)(?:, \d+){4}\),? ?)+\)\)"
)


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
    given = [table for table in tables if table.name != "expected"]
    shapes = _view_shapes(given)
    return Shared(shapes | _inputs(given, {*named, *shapes}), _forks(outcomes), named)


def _mark_of(text: str) -> str:
    """For a name that an edit to other cells does not change."""
    return hashlib.sha256(text.encode()).hexdigest()[:8]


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


def _view_shapes(tables: Sequence[Table]) -> dict[str, str]:
    """Each that stands in many cells, named after the target of its last view."""
    found = (shape for table in tables for _, value in table.cells for shape in _VIEW_SHAPE.finditer(value))
    counts = Counter((shape[0], shape["target"]) for shape in found if shape["target"])
    names = {
        text: f"_VIEW_{target}_{_mark_of(text)}" for (text, target), times in counts.items() if times >= _MANY
    }
    for table in tables if names else ():
        table.cells[:] = [
            (key, _VIEW_SHAPE.sub(lambda shape: names.get(shape[0], shape[0]), value))
            for key, value in table.cells
        ]
    return {name: text for text, name in names.items()}


def _inputs(tables: Sequence[Table], taken: set[str]) -> dict[str, str]:
    """Each long one that stands in several cells, named after the first."""
    counts = Counter(value for table in tables for _, value in table.cells)
    names: dict[str, str] = {}
    inputs: dict[str, str] = {}
    for table in tables:
        for at, (key, value) in enumerate(table.cells):
            repeated = (counts[value] - 1) * len(value)
            if len(value) > _LONG and repeated > _WORTH_A_NAME and not value.startswith(_DEFERRED):
                if value not in names:
                    first_case = re.sub(r"\|[^.]*", "", key)
                    names[value] = _new_name(f"{table.name} {first_case.replace('compressed_', '')}", taken)
                    inputs[names[value]] = value
                    taken.add(names[value])
                table.cells[at] = (key, names[value])
    return inputs


def _forks(tables: Sequence[Table]) -> dict[str, str]:
    """Each long outcome that depends on the driver and stands in many cells. Other outcomes stay in place."""
    counts = Counter(value for table in tables for _, value in table.cells)
    names = {
        value: f"_fork_{_mark_of(value)}"
        for value, times in counts.items()
        if times >= _MANY and len(value) > _LONG and value.startswith(_DEFERRED)
    }
    for table in tables:
        table.cells[:] = [(key, names.get(value, value)) for key, value in table.cells]
    return {name: value.removeprefix(_DEFERRED) for value, name in names.items()}
