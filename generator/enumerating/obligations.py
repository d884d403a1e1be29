"""Checks that the procedure sweeps reach the combinations under `coverage`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from glconform.generator.compiling.rules import ApiSpec, Obligation, Sweep
from glconform.generator.enumerating.cells import Labels
from glconform.generator.enumerating.expansion import Group, Met
from glconform.generator.enumerating.points import MAX_CASES, Walk, label_of
from glconform.generator.reading.problems import Problems, refuse


class Reached(NamedTuple):
    """What one sweep does for one obligation."""

    combinations: int  # that the obligation has
    bits: int  # one for each of those, set if the sweep reaches it; the first is the lowest


def obligations_of(api: ApiSpec, sweep: Sweep) -> list[Obligation]:
    """A sweep counts if it has a variable for each axis."""
    return [
        obligation
        for obligation in api.obligations
        if sweep.procedure and all(axis.name in sweep.grid.reads for axis in obligation.grid.axes)
    ]


class Obligations:
    """Those of one API. The combinations of each are listed only if they are needed."""

    def __init__(self, api: ApiSpec) -> None:
        self.api = api
        self._listed: dict[str, list[Labels]] = {}

    def reached_by(self, groups: Sequence[Group]) -> dict[str, Reached]:
        """`groups` are those of one sweep. A procedure has only one."""
        return {
            obligation.name: self._reached(obligation, group)
            for group in groups
            for obligation in obligations_of(self.api, group.sweep)
        }

    def check(self, by_sweep: Sequence[Mapping[str, Reached]], problems: Problems) -> list[Met]:
        met = []
        for obligation in self.api.obligations:
            parts = [reached[obligation.name] for reached in by_sweep if obligation.name in reached]
            count = parts[0].combinations if parts else len(self._combinations(obligation))
            if missing := ((1 << count) - 1) & ~reduce(or_, (part.bits for part in parts), 0):
                first = self._combinations(obligation)[f"{missing:b}"[::-1].index("1")]
                problems.add(
                    obligation.at,
                    f"the {obligation.tier} tier misses {missing.bit_count()} of the {count} combinations of "
                    f"{obligation.name}, such as {' × '.join(first)} ({self.api.tables.api})",
                )
            met.append(Met(obligation.name, obligation.tier, count))
        return met

    def _reached(self, obligation: Obligation, group: Group) -> Reached:
        """An axis's value is known by its label."""
        names = [axis.name for axis in obligation.grid.axes]
        walk, reached = group.walk(), set()
        for case, _ in zip(group.cases, walk, strict=True):
            if case.quick or obligation.tier == "full":
                values = walk.variables
                reached.add(tuple(values.get(f"{name}_label") or label_of(values[name]) for name in names))
        digits = ["01"[labels in reached] for labels in reversed(self._combinations(obligation))]
        return Reached(len(digits), int("".join(digits) or "0", 2))

    def _combinations(self, obligation: Obligation) -> list[Labels]:
        if obligation.name not in self._listed:
            self.api.world.imagine(range(self.api.world.driver_count))
            walk = Walk(obligation.grid, {})
            if walk.count(MAX_CASES) > MAX_CASES:
                raise refuse(obligation.at, f"`{obligation.name}` has more than {MAX_CASES:,} combinations")
            self._listed[obligation.name] = list(walk)
        return self._listed[obligation.name]
