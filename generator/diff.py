"""Compares the cases of two specs, and says which edit caused each difference."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from glconform.generator.expansion import Case, Group, expand
from glconform.generator.outcomes import Fork, Outcome, results
from glconform.generator.source import source_of
from glconform.generator.tally import uses_of
from glconform.specs.rules import Operation, Spec
from glconform.specs.tables import Tables

KINDS = ("added", "removed", "changed")


class Change(NamedTuple):
    name: str
    detail: str


class Cause(NamedTuple):
    title: str
    changes: dict[str, list[Change]]  # by kind


class Difference(NamedTuple):
    totals: Mapping[str, int]
    causes: list[Cause]
    other_edits: list[str]  # entries that differ, yet are behind no difference in a case's name or outcome


def _shown(value: Any, tables: Tables) -> str:
    if isinstance(value, int) and value > 0xFF:
        return next((name for name, token in tables.tokens.items() if token == value), str(value))
    if isinstance(value, tuple | dict):
        return f"[{', '.join(_shown(item, tables) for item in value)}]"
    return "none" if value == "" else str(value)


def _table_edits(old: Tables, new: Tables) -> dict[int, str]:
    """A description of each edited format and target, by its token."""
    edits = {}
    for noun, section in (("format", "formats"), ("target", "targets")):
        before, after = getattr(old, section), getattr(new, section)
        for token in before.keys() | after.keys():
            was, now = before.get(token), after.get(token)
            if was is None or now is None:
                edits[token] = f"{noun} {(was or now).name} {'removed' if was else 'added'}"
            elif was != now:
                pairs = [(field, a, b) for field, a, b in zip(now._fields, was, now, strict=True) if a != b]
                fields = (f"{field} {_shown(a, old)} → {_shown(b, new)}" for field, a, b in pairs)
                edits[token] = f"{noun} {now.name}: {'; '.join(fields)}"
    for name in sorted(old.view_classes.keys() & new.view_classes.keys()):
        was, now = old.view_classes[name], new.view_classes[name]
        if was._replace(formats=()) != now._replace(formats=()):
            edits |= dict.fromkeys(now.formats, f"view class {name}")
    return edits


@cache
def _described(outcome: Outcome | None, group: Group) -> str:
    if outcome is None or group.sweep.command is None:
        return ""
    if isinstance(outcome, Fork):
        return f"{_described(outcome.yes, group)} if {outcome.question}, else {_described(outcome.no, group)}"
    fired = [clause for clause in group.sweep.command.clauses if clause.rule.id in outcome.clauses]
    parts = [f"{'/'.join(error.name for error in clause.errors)} ({clause.rule.id})" for clause in fired]
    return " or ".join(["success"] * outcome.may_succeed + parts)


class _Side(NamedTuple):
    group: Group
    case: Case

    def outcome(self) -> str:
        return _described(self.case.outcome, self.group)

    def clauses(self) -> set[str]:
        return (
            {rule for result in results(self.case.outcome) for rule in result.clauses}
            if self.case.outcome
            else set()
        )

    def state(self) -> dict[str, str]:
        found = results(self.case.outcome) if self.case.outcome else ()
        return {column: value for result in found for column, value in result.state or ()}

    def arguments(self) -> str:
        return ", ".join(
            f"{value.name}({value.method}, {value.needs}, {dict(value.options)})"
            if isinstance(value, Operation)
            else source_of(value)
            for value in self.case.arguments
        )


def _sides(spec: Spec) -> dict[str, _Side]:
    return {
        name: _Side(group, case)
        for group in expand(spec)
        for case in group.cases
        for name in group.names(case)
    }


def _changes(old: dict[str, _Side], new: dict[str, _Side]) -> Iterator[tuple[str, Change, _Side, str]]:
    """Each with its kind, and the rule or sweep that is its cause unless a table entry is."""
    for name, side in old.items():
        if name not in new:
            yield "removed", Change(name, side.outcome()), side, f"sweep {side.group.sweep.id}"
    for name, now in new.items():
        was, sweep = old.get(name), f"sweep {now.group.sweep.id}"
        if was is None:
            yield "added", Change(name, now.outcome()), now, sweep
        elif was.outcome() != now.outcome():
            rules = sorted(was.clauses() ^ now.clauses() or _with_other_errors(was, now))
            yield (
                "changed",
                Change(name, f"{was.outcome()} → {now.outcome()}"),
                now,
                f"rule {', '.join(rules)}",
            )
        elif was.case.outcome != now.case.outcome:
            before, after = was.state(), now.state()
            columns = [column for column in before | after if before.get(column) != after.get(column)]
            detail = ", ".join(f"{column} {before.get(column)} → {after.get(column)}" for column in columns)
            yield "changed", Change(name, detail), now, f"expected state {', '.join(columns)} in {sweep}"
        elif was.arguments() != now.arguments():
            yield "changed", Change(name, f"arguments {was.arguments()} → {now.arguments()}"), now, sweep


def _with_other_errors(was: _Side, now: _Side) -> set[str]:
    def terms(side: _Side) -> set[tuple[str, Any, bool]]:
        clauses = side.group.sweep.command.clauses if side.group.sweep.command else ()
        return {(c.rule.id, c.errors, c.optional) for c in clauses if c.rule.id in side.clauses()}

    return {rule for rule, *_ in terms(was) ^ terms(now)} or now.clauses()


def compare(old: Spec, new: Spec) -> Difference:
    edits = {
        api: _table_edits(old.apis[api].tables, new.apis[api].tables) for api in old.apis if api in new.apis
    }
    causes: dict[str, dict[str, list[Change]]] = {}
    totals: Counter[str] = Counter(dict.fromkeys(KINDS, 0))
    for kind, change, side, fallback in _changes(_sides(old), _sides(new)):
        edited = edits.get(side.group.api.tables.api, {})
        passed, held = uses_of(side.case.arguments)
        title = next((edited[token] for token in held + passed if token in edited), fallback)
        causes.setdefault(title, {}).setdefault(kind, []).append(change)
        totals[kind] += 1
    others = {edit for edited in edits.values() for edit in edited.values()} - set(causes)
    for name, api in new.apis.items():
        before = old.apis[name].tables if name in old.apis else api.tables
        for section in ("tokens", "features", "functions", "tolerances"):
            was, now = getattr(before, section), getattr(api.tables, section)
            others |= {f"{key} in `{section}`" for key in was.keys() & now.keys() if was[key] != now[key]}
    return Difference(
        totals, [Cause(title, changes) for title, changes in sorted(causes.items())], sorted(others)
    )
