"""Compares the cases of two specs, and says which edit caused each difference."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from glconform.generator.comparing.edits import Edits, Key
from glconform.generator.compiling.rules import Operation, Spec
from glconform.generator.enumerating.expansion import Case, Group, expand
from glconform.generator.enumerating.fingerprints import fingerprints_of
from glconform.generator.enumerating.outcomes import Fork, Outcome, results
from glconform.generator.enumerating.proof import sweeps_that_may_clash
from glconform.generator.enumerating.source import source_of
from glconform.generator.enumerating.tally import uses_of
from glconform.generator.rendering.reuse import Reuse

_KINDS = ("changed", "added", "removed", "changed tier")
_SHARED = ("definitions", "features", "limits", "operations")


class Change(NamedTuple):
    name: str
    detail: str


class Cause(NamedTuple):
    title: str
    changes: dict[str, list[Change]]  # by kind


class Difference(NamedTuple):
    totals: Mapping[str, int]
    causes: list[Cause]
    other_edits: list[str]  # those that are not named as a cause


@cache
def _described(outcome: Outcome | None, group: Group) -> str:
    if outcome is None or group.sweep.command is None:
        return ""
    if isinstance(outcome, Fork):
        return f"{_described(outcome.yes, group)} if {outcome.question}, else {_described(outcome.no, group)}"
    fired = [clause for clause in group.sweep.command.clauses if clause.rule.id in outcome.clauses]
    parts = [f"{'/'.join(error.name for error in clause.errors)} ({clause.rule.id})" for clause in fired]
    warned = [
        *(f"the error of {rule}" for rule in outcome.tolerated),
        *["success"] * bool(outcome.interpreted),
    ]
    warnings = f", with a warning for {' or '.join(warned)}" if warned else ""
    return " or ".join(["success"] * outcome.may_succeed + parts) + warnings


class _Side(NamedTuple):
    group: Group
    case: Case

    def outcome(self) -> str:
        return _described(self.case.outcome, self.group)

    def clauses(self) -> set[str]:
        return (
            {rule for result in results(self.case.outcome) for rule in result.clauses + result.tolerated}
            if self.case.outcome
            else set()
        )

    def state(self) -> dict[str, str]:
        found = results(self.case.outcome) if self.case.outcome else ()
        return {column: value for result in found for column, value in result.state or ()}

    def effects(self) -> list[Key]:
        command = self.group.sweep.command
        return [("effects", effect.rule.id) for effect in command.effects] if command else []

    def set_up(self) -> str:
        return "; ".join(call.text for call in self.group.sweep.preparation.set_up) or "none"

    def arguments(self) -> str:
        return ", ".join(
            f"{value.name}({value.method}, {value.needs}, {dict(value.options)})"
            if isinstance(value, Operation)
            else source_of(value)
            for value in self.case.arguments
        )


def _sides(spec: Spec, edits: Edits, unchanged: Mapping[str, int]) -> dict[str, _Side]:
    apis = {
        name: api._replace(sweeps={key: sweep for key, sweep in api.sweeps.items() if edits.can_reach(key)})
        for name, api in spec.apis.items()
    }
    return {
        name: _Side(group, case)
        for group in expand(spec._replace(apis=apis), unchanged)
        for case in group.cases
        for name in group.names(case)
    }


def _detail(was: _Side, now: _Side) -> tuple[str, list[Key]]:
    """How a case differs, if it does, and the rules that may be why."""
    if was.outcome() != now.outcome():
        rules = was.clauses() ^ now.clauses() or now.clauses()
        return f"{was.outcome()} → {now.outcome()}", [("clauses", rule) for rule in sorted(rules)]
    if was.case.outcome != now.case.outcome and was.state() != now.state():
        before, after = was.state(), now.state()
        columns = [column for column in before | after if before.get(column) != after.get(column)]
        detail = ", ".join(f"{column} {before.get(column)} → {after.get(column)}" for column in columns)
        return detail, was.effects() + now.effects()
    if was.arguments() != now.arguments():
        return f"arguments {was.arguments()} → {now.arguments()}", []
    if was.set_up() != now.set_up():
        return f"set-up {was.set_up()} → {now.set_up()}", []
    if was.case.rests_on != now.case.rests_on:
        before_text, now_text = (", ".join(side.case.rests_on) or "none" for side in (was, now))
        return f"interpretations {before_text} → {now_text}", []
    return "", []


def _changes(
    old: dict[str, _Side], new: dict[str, _Side]
) -> Iterator[tuple[str, Change, list[_Side], list[Key]]]:
    for name, was in old.items():
        if name not in new:
            yield "removed", Change(name, was.outcome()), [was], []
    for name, now in new.items():
        if name not in old:
            yield "added", Change(name, now.outcome()), [now], []
            continue
        detail, rules = _detail(old[name], now)
        if detail:
            yield "changed", Change(name, detail), [now, old[name]], rules
        elif old[name].case.quick != now.case.quick:
            tier = "joins the quick tier" if now.case.quick else "leaves the quick tier"
            yield "changed tier", Change(name, tier), [now], []


def _cause(edits: Edits, sides: list[_Side], rules: list[Key]) -> list[str]:
    """The edits nearest to the case: its rules, else its formats and targets, else its sweep or command."""
    sweep = sides[0].group.sweep
    if edits.entries.get(("sweeps", sweep.id), "edited") != "edited":
        return [edits.title(("sweeps", sweep.id))]
    if edited := [edits.title(key) for key in dict.fromkeys(rules) if key in edits.entries]:
        return edited
    rows = edits.rows.get(sides[0].group.api.tables.api, {})
    for side in sides:
        passed, held = uses_of(side.case.arguments)
        for token in held + passed:
            if token in rows:
                return [rows[token]]
    owners = [("operations", value.name) for value in sides[0].case.arguments if isinstance(value, Operation)]
    owners += [("sweeps", sweep.id), ("commands", sweep.command.name if sweep.command else "")]
    if edited := [edits.title(key) for key in dict.fromkeys(owners) if key in edits.entries]:
        return edited
    # The case names nothing that was edited, so a shared name, or a list of formats, has changed under it.
    shared = [edits.title(key) for key in edits.entries if key[0] in _SHARED]
    return [*shared, *sorted(set(rows.values()))] or [f"sweep {sweep.id}"]


def _unchanged(old: Spec, new: Spec, earlier: Sequence[Path]) -> dict[str, int]:
    """The number of cases of each sweep that is the same on both sides, and known to be free of mistakes."""
    before, after = fingerprints_of(old), Reuse(new, earlier)
    may_clash = sweeps_that_may_clash(old) | sweeps_that_may_clash(new)
    return {
        prefix: findings.full.cases
        for prefix, findings in after.findings().items()
        if prefix in before
        and before[prefix].cases == after.fingerprints[prefix].cases
        and prefix not in may_clash
    }


def compare(old: Spec, new: Spec, earlier: Sequence[Path] = ()) -> Difference:
    """A sweep that both share with one of the `earlier` suites is not worked out."""
    edits, unchanged = Edits(old, new), _unchanged(old, new, earlier)
    causes: dict[str, dict[str, list[Change]]] = {}
    others = {edits.title(key) for key in edits.outside_rows()}
    others.update(*(rows.values() for rows in edits.rows.values()))
    for kind, change, sides, rules in _changes(_sides(old, edits, unchanged), _sides(new, edits, unchanged)):
        titles = _cause(edits, sides, rules)
        others.difference_update(titles)
        causes.setdefault("; ".join(titles), {}).setdefault(kind, []).append(change)
    return Difference(
        {kind: sum(len(changes.get(kind, ())) for changes in causes.values()) for kind in _KINDS},
        [
            Cause(title, {kind: changes[kind] for kind in _KINDS if kind in changes})
            for title, changes in sorted(causes.items())
        ],
        sorted(others),
    )
