"""Chooses few points of a grid that still have every legal combination of some axes, and proves that.

Names are promised to users, so the choice must never change: it depends on nothing but the labels of the
points, and a later stage only adds to an earlier one. tests/test_covering.py holds it to a stored array.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glconform.generator.compiling.rules import Cover, Demand
from glconform.generator.enumerating.cells import Labels
from glconform.generator.enumerating.expansion import Met
from glconform.generator.enumerating.points import Walk
from glconform.generator.language.expressions import Expression
from glconform.generator.reading.problems import Location, refuse

MAX_POINTS = 4_000_000
MAX_COMBINATIONS = 50_000_000
MAX_CHOSEN = 100_000
_MOST_CANDIDATES = 48
_MIXER = np.uint64(0x9E3779B97F4A7C15)

Points = NDArray[np.uint16]  # for each point, the number of its label on each axis
Numbers = NDArray[np.int64]
Subset = tuple[int, ...]  # of the axes


class Space:
    """Every point that the axes and their `only` allow."""

    def __init__(self, walk: Walk, at: Location) -> None:
        self._walk, self._at = walk, at
        self.labels: list[dict[str, int]] = []  # the numbers, for each axis
        self._listed: list[list[str]] = []
        self.points: Points = np.zeros((1, 0), np.uint16)
        for depth in range(len(walk.grid.axes)):
            self._cross(depth)

    def _cross(self, depth: int) -> None:
        firsts, key_of_point = self._distinct(self._walk.axis_reads[depth])
        numbers: dict[str, int] = {}
        choices = [
            [
                numbers.setdefault(label, len(numbers))
                for label in self._walk.choices_after(self.labels_of(at))
            ]
            for at in firsts
        ]
        lengths = np.array([len(own) for own in choices], np.int64)
        counts = lengths[key_of_point]
        if counts.sum() > MAX_POINTS or len(numbers) > np.iinfo(np.uint16).max:
            raise refuse(self._at, f"a sweep with `cover` may have at most {MAX_POINTS:,} points")
        starts = (lengths.cumsum() - lengths)[key_of_point] - (counts.cumsum() - counts)
        flat = np.array([number for own in choices for number in own], np.uint16)
        column = flat[starts.repeat(counts) + np.arange(counts.sum())]
        self.points = np.column_stack([self.points.repeat(counts, axis=0), column])
        self.labels.append(numbers)
        self._listed.append(list(numbers))

    def _distinct(self, subset: Sequence[int]) -> tuple[Numbers, Numbers]:
        """A point for each combination of these axes, and the number of each point's combination."""
        _, firsts, inverse = np.unique(self.keys(self.points, subset), True, True)
        return firsts, inverse

    def keys(self, points: Points, subset: Sequence[int]) -> Numbers:
        keys = np.zeros(len(points), np.int64)
        for axis in subset:
            keys *= len(self.labels[axis])
            keys += points[:, axis]
        return keys

    def size(self, subset: Subset) -> int:
        return prod(len(self.labels[axis]) for axis in subset)

    def labels_of(self, at: Any) -> Labels:
        return tuple(map(list.__getitem__, self._listed, self.points[at].tolist()))

    def where(self, condition: Expression | None) -> Numbers:
        if condition is None:
            return np.arange(len(self.points))
        firsts, key_of_point = self._distinct(self._walk.positions(condition.names))
        holds = [condition.evaluate(self._walk.variables_at(self.labels_of(at))) for at in firsts]
        return np.flatnonzero(np.array(holds, np.bool_)[key_of_point])

    def shuffled(self, among: Numbers) -> tuple[Numbers, list[int]]:
        """These points in an order that their labels decide, and the axes on which they differ."""
        points, order = self.points[among], np.zeros(len(among), np.uint64)
        varying = [axis for axis in range(points.shape[1]) if (points[:, axis] != points[:1, axis]).any()]
        for axis in varying:
            marks = b"".join(hashlib.sha256(label.encode()).digest()[:8] for label in self.labels[axis])
            order = (order ^ np.frombuffer(marks, "<u8")[points[:, axis]]) * _MIXER
            order ^= order >> np.uint64(29)
        return among[order.argsort(kind="stable")], varying


def _subsets(demands: Sequence[Demand], axes: Sequence[int]) -> list[Subset]:
    found: list[Subset] = []
    for demand in demands:
        found += combinations(axes, min(demand, len(axes))) if isinstance(demand, int) else [demand]
    return list(dict.fromkeys(found))


def choose(space: Space, stages: Sequence[Cover]) -> dict[Labels, bool]:
    """The chosen points in the grid's order, each with whether it is in the quick tier."""
    chosen: dict[int, bool] = {}
    for stage in stages:
        order, varying = space.shuffled(space.where(stage.among))
        for is_quick, demands in ((True, stage.quick), (False, stage.full)):
            subsets = _subsets(demands, varying)
            if sum(map(space.size, subsets)) > MAX_COMBINATIONS:
                raise refuse(stage.at, f"`cover` asks for more than {MAX_COMBINATIONS:,} combinations")
            have = [at for at, quick in chosen.items() if quick or not is_quick]
            for at in _completing(space, space.points[order], subsets, space.points[have]):
                chosen[int(order[at])] = is_quick
                if len(chosen) > MAX_CHOSEN:
                    raise refuse(stage.at, f"`cover` needs more than {MAX_CHOSEN:,} cases")
    return {space.labels_of(at): chosen[at] for at in sorted(chosen)}


def _completing(space: Space, points: Points, subsets: list[Subset], have: Points) -> Iterator[int]:
    """For each combination that is still missing, the point with it that has most other missing ones."""
    weights = np.zeros((points.shape[1], len(subsets)), np.int64)
    for column, subset in enumerate(subsets):
        weights[subset, column] = [space.size(subset[place + 1 :]) for place in range(len(subset))]
    starts = np.cumsum([0, *map(space.size, subsets)])
    missing, offsets = np.zeros(starts[-1], np.bool_), starts[:-1]
    parts = [missing[start:end] for start, end in pairwise(starts)]
    points = np.asfortranarray(points)
    for subset, part in zip(subsets, parts, strict=True):
        part[space.keys(points, subset)] = True
        part[space.keys(have, subset)] = False
    for subset, part in sorted(zip(subsets, parts, strict=True), key=lambda pair: -pair[1].sum()):
        if not part.any():
            continue
        keys = space.keys(points, subset)
        wanted = np.flatnonzero(part[keys])
        wanted = wanted[keys[wanted].argsort(kind="stable")]
        _, firsts, counts = np.unique(keys[wanted], return_index=True, return_counts=True)
        in_turn = wanted[firsts].argsort()
        for first, count in zip(firsts[in_turn].tolist(), counts[in_turn].tolist(), strict=True):
            candidates = wanted[first : first + min(count, _MOST_CANDIDATES)]
            own = points[candidates] @ weights + offsets
            best = missing[own].sum(axis=1).argmax()
            missing[own[best]] = False
            yield int(candidates[best])


def proven(
    space: Space, names: Sequence[str], stages: Sequence[Cover], cases: dict[Labels, bool]
) -> list[Met]:
    """Counts afresh, from the labels of the cases alone. Raises SpecError if a combination is missing."""
    met = []
    for stage in stages:
        points = np.asfortranarray(space.points[space.where(stage.among)])
        for tier, demands in (("full", stage.full), ("quick", stage.quick)):
            own = [labels for labels, quick in cases.items() if quick or tier == "full"]
            numbers = [list(map(dict.__getitem__, space.labels, labels)) for labels in own]
            chosen = np.array(numbers, np.uint16).reshape(-1, len(names))
            for demand in demands:
                what, count = _described(demand, names), 0
                for subset in _subsets([demand], range(len(names))):
                    legal = np.bincount(space.keys(points, subset)).nonzero()[0]
                    if not np.isin(legal, space.keys(chosen, subset)).all():
                        raise refuse(stage.at, f"the {tier} tier misses a combination of {what}")
                    count += len(legal)
                met.append(Met(what + (stage.among_text and f" where {stage.among_text}"), tier, count))
    return met


def _described(demand: Demand, names: Sequence[str]) -> str:
    if isinstance(demand, int):
        return f"any {demand} of {', '.join(names)}"
    return " × ".join(names[axis] for axis in demand)
