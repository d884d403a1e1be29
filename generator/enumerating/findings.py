"""All that the proof needs to know of one sweep, so that it can do without the sweep's cases."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from glconform.generator.enumerating.expansion import Group, Met
from glconform.generator.enumerating.obligations import Obligations, Reached
from glconform.generator.enumerating.tally import Tally, tally_of
from glconform.generator.enumerating.twins import clauses_with_twin

_COUNTED_BY_NAME = ("rules", "alone", "tables", "entry_points")


class Findings(NamedTuple):
    full: Tally
    quick: Tally
    twins: list[str]  # the clauses that have one within the sweep
    reached: Mapping[str, Reached]  # by the name of each obligation that the sweep counts for
    covered: Sequence[Met] = ()  # by its covering array

    def to_json(self) -> dict[str, Any]:
        entries: dict[str, dict[str, tuple[int, int]]] = {}
        for (table, entry), pair in _pairs(self.full.entries, self.quick.entries).items():
            entries.setdefault(table, {})[entry] = pair
        fields = {
            "cases": [self.full.cases, self.quick.cases],
            **{
                name: _rows(_pairs(getattr(self.full, name), getattr(self.quick, name)))
                for name in _COUNTED_BY_NAME
            },
            "entries": {table: _rows(pairs) for table, pairs in entries.items()},
            "twins": self.twins,
            "reached": {name: [count, f"{bits:x}"] for name, (count, bits) in self.reached.items()},
            "covered": self.covered,
        }
        return {name: value for name, value in fields.items() if value}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Findings:
        def tally(tier: int) -> Tally:
            found = Tally(data["cases"][tier])
            for name in _COUNTED_BY_NAME:
                getattr(found, name).update({key: row[tier] for row in data.get(name, ()) for key in row[2:]})
            for table, rows in data.get("entries", {}).items():
                found.entries.update({(table, entry): row[tier] for row in rows for entry in row[2:]})
            return found

        reached = {
            name: Reached(count, int(bits, 16)) for name, (count, bits) in data.get("reached", {}).items()
        }
        covered = [Met(*one) for one in data.get("covered", ())]
        return cls(tally(0), tally(1), data.get("twins", []), reached, covered)


def _pairs(full: Counter[Any], quick: Counter[Any]) -> dict[Any, tuple[int, int]]:
    return {key: (count, quick[key]) for key, count in sorted(full.items())}


def _rows(pairs: Mapping[str, tuple[int, int]]) -> list[list[int | str]]:
    """Each has the full tier's count, the quick tier's, and all the names that have those."""
    rows: dict[tuple[int, int], list[int | str]] = {}
    for name, pair in pairs.items():
        rows.setdefault(pair, [*pair]).append(name)
    return list(rows.values())


def findings_of(obligations: Obligations, groups: Sequence[Group]) -> Findings:
    """`groups` are those of one sweep, with their cases."""
    full, quick = (tally_of(obligations.api.tables, groups, tier) for tier in ("full", "quick"))
    twins = sorted(clauses_with_twin(groups)) if full.alone else []
    covered = [
        one._replace(name=f"{one.name}, in {group.prefix.partition('.')[2]}")
        for group in groups
        for one in group.covered
    ]
    return Findings(full, quick, twins, obligations.reached_by(groups), covered)
