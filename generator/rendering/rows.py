"""The values that a generated test lists for each axis, and the rows that pick a covering array from them."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from glconform.generator.enumerating.cells import Labels
from glconform.generator.enumerating.expansion import Group
from glconform.tables.rows import words_of

_WIDTH = 116


class Choices(NamedTuple):
    """Of one axis."""

    positions: list[int]  # of the earlier axes that they depend on
    values: Mapping[Labels, Mapping[str, Any]]  # by the labels there, and then by their own


def all_choices(group: Group) -> list[Choices]:
    walk = group.walk()
    return list(map(Choices, walk.axis_reads, walk.choices))


def used_choices(group: Group) -> list[Choices]:
    """The rows say which values go together, so these depend only on the axes that give a label its value."""
    walk, found = group.walk(), []
    points = [case.labels for case in group.cases]
    for depth, axis in enumerate(group.sweep.grid.axes):
        positions = [at for at in walk.positions([axis.name]) if at < depth]
        values: dict[Labels, dict[str, Any]] = {}
        for *key, label in walk.sample(points, [*positions, depth]):
            values.setdefault(tuple(key), {})[label] = walk.variables[axis.name]
        found.append(Choices(positions, values))
    return found


def row_lines(group: Group, choices: Sequence[Choices]) -> dict[str, list[str]]:
    places = [
        {key: {label: at for at, label in enumerate(own)} for key, own in values.items()}
        for _, values in choices
    ]
    rows: dict[str, list[list[int]]] = {"quick": [], "others": []}
    for case in group.cases:
        keys = (tuple(case.labels[at] for at in positions) for positions, _ in choices)
        row = [own[key][label] for own, key, label in zip(places, keys, case.labels, strict=True)]
        rows["quick" if case.quick else "others"].append(row)
    return {tier: textwrap.wrap(" ".join(words_of(own)), _WIDTH) for tier, own in rows.items()}
