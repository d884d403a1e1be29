"""Counts the cases that reach each rule and each table entry."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from glconform.generator.compiling.rules import Operation
from glconform.generator.enumerating.expansion import Group
from glconform.generator.enumerating.outcomes import Outcome, results
from glconform.generator.language.describing import Described
from glconform.generator.language.values import Token
from glconform.tables import Format, Tables

Entry = tuple[str, str]  # a table, and one of its entries
# The tokens that a case passes, and the formats and targets of the textures that it starts from.
Uses = tuple[tuple[int, ...], tuple[int, ...]]


def _format_entries(row: Format, tables: Tables) -> list[Entry]:
    if row.family:
        return [("compressed_formats", row.name), ("families", row.family)]
    pixel_type = next(name for name, token in tables.tokens.items() if token == row.pixel_type)
    return [("formats", row.name), ("pixel_types", pixel_type)]


def entries_of(tables: Tables) -> list[Entry]:
    entries = [("targets", row.name) for row in tables.targets.values()]
    for row in tables.targets.values():
        entries += [("view_targets", f"{row.name} as {tables.targets[new].name}") for new in row.view_targets]
    entries += [entry for row in tables.formats.values() for entry in _format_entries(row, tables)]
    entries += [("view_classes", name) for name in tables.view_classes]
    return list(dict.fromkeys(entries))


def uses_of(arguments: Iterable[Any]) -> Uses:
    passed, held = [], []
    for value in arguments:
        if isinstance(value, Token):
            passed.append(value)
        elif isinstance(value, Described):
            held += [token for name in ("target", "format") if (token := getattr(value, name, 0))]
    return tuple(passed), tuple(held)


def _entries_used(uses: Uses, tables: Tables, of_format: Mapping[int, list[Entry]]) -> set[Entry]:
    passed, held = uses
    found = set()
    for token in passed + held:
        if token in tables.targets:
            found.add(("targets", tables.targets[token].name))
        found.update(of_format.get(token, ()))
    for old, new in product(held, passed):
        if old in tables.targets and new in tables.targets[old].view_targets:
            found.add(("view_targets", f"{tables.targets[old].name} as {tables.targets[new].name}"))
        elif old in tables.formats and (name := tables.formats[old].view_class):
            members = tables.view_classes[name].formats
            if new in members and (new != old or len(members) == 1):
                found.add(("view_classes", name))
    return found


@dataclass
class Tally:
    """For some sweeps of one API, in one tier."""

    cases: int = 0
    rules: Counter[str] = field(default_factory=Counter)
    alone: Counter[str] = field(default_factory=Counter)
    entries: Counter[Entry] = field(default_factory=Counter)
    tables: Counter[str] = field(default_factory=Counter)
    entry_points: Counter[str] = field(default_factory=Counter)

    def __iadd__(self, other: Tally) -> Tally:
        self.cases += other.cases
        self.rules += other.rules
        self.alone += other.alone
        self.entries += other.entries
        self.tables += other.tables
        self.entry_points += other.entry_points
        return self


def tally_of(tables: Tables, groups: Sequence[Group], tier: str) -> Tally:
    tally = Tally()
    uses: Counter[Uses] = Counter()
    for group in groups:
        cases = [case for case in group.cases if case.quick or tier == "full"]
        copies = max(len(group.suffixes), 1)
        tally.cases += len(cases) * copies
        for case in cases:
            uses[uses_of(case.arguments)] += copies
        if group.form:
            called = (group.form.function.name + suffix for suffix in group.suffixes.values())
            tally.entry_points.update(dict.fromkeys(called, len(cases)))
            for outcome, count in Counter(case.outcome for case in cases if case.outcome).items():
                _add_outcome(tally, group, outcome, count * copies)
        elif group.sweep.procedure:
            tally.rules[group.sweep.procedure.rule.id] += len(cases)
            for case in cases:
                tally.rules.update(case.rests_on)
                tally.rules.update(
                    {value.rule.id for value in case.arguments if isinstance(value, Operation)}
                )
    tally.rules["general.valid_call"] = tally.cases
    passed_or_held = {token for used in uses for tokens in used for token in tokens}
    of_format = {
        token: _format_entries(row, tables)
        for token, row in tables.formats.items()
        if token in passed_or_held
    }
    for used, count in uses.items():
        entries = _entries_used(used, tables, of_format)
        for entry in entries:
            tally.entries[entry] += count
        for table in {table for table, _ in entries}:
            tally.tables[table] += count
    return tally


def _add_outcome(tally: Tally, group: Group, outcome: Outcome, count: int) -> None:
    assert group.evaluator
    command = group.evaluator.command
    rules: set[str] = set()
    for result in results(outcome):
        rules.update(result.clauses + result.tolerated)
        rules.add(command.success.id if result.may_succeed else "general.no_side_effect")
        for effect in command.effects if result.state is not None else ():
            if not effect.when or (group.evaluator.columns[id(effect.when)], "True") in (result.state or ()):
                rules.add(effect.rule.id)
    tally.rules.update(dict.fromkeys(rules, count))
    alone = {result.clauses[0] for result in results(outcome) if len(result.clauses) == 1}
    tally.alone.update(dict.fromkeys(alone, count))
