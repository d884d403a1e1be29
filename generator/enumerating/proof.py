"""Proves that the cases cover the specs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from glconform.generator.compiling.rules import ApiSpec, Clause, Obligation, Spec
from glconform.generator.enumerating.expansion import Case, Group
from glconform.generator.enumerating.outcomes import results
from glconform.generator.enumerating.points import MAX_CASES, Walk, label_of
from glconform.generator.enumerating.source import source_of
from glconform.generator.enumerating.tally import Tally, entries_of
from glconform.generator.language.values import Symbolic
from glconform.generator.language.vocabulary import Described
from glconform.generator.reading.problems import Problems, refuse

_TWIN_CANDIDATES = 50  # for each clause and form


class Met(NamedTuple):
    name: str
    tier: str
    combinations: int


class Proof(NamedTuple):
    full: Tally
    quick: Tally
    met: list[Met]


def prove(spec: Spec, api: ApiSpec, groups: Sequence[Group]) -> Proof:
    """Raises SpecError with everything that the groups of this API leave uncovered."""
    problems = Problems()
    full, quick = Tally(api.tables, groups, "full"), Tally(api.tables, groups, "quick")
    _check_names(groups, problems)
    _check_clauses(api, groups, full, quick, problems)
    _check_entries(spec, api, full, quick, problems)
    met = [_check_obligation(obligation, api, groups, problems) for obligation in api.obligations]
    problems.raise_any()
    return Proof(full, quick, met)


def check_across_apis(spec: Spec, sweeps_with_cases: set[str] | None, problems: Problems) -> None:
    in_an_api = {entry for api in spec.apis.values() for entry in entries_of(api.tables)}
    for (table, entry), at in spec.locations.items():
        if (table, entry) not in in_an_api:
            problems.add(at, f"no case depends on {entry} in `{table}`: no API has it or uses it")
    for api in spec.apis.values() if sweeps_with_cases is not None else ():
        for sweep in api.sweeps.values():
            if sweep.id not in (sweeps_with_cases or ()):
                problems.add(sweep.at, f"sweep {sweep.id} has no case")


def _check_names(groups: Sequence[Group], problems: Problems) -> None:
    seen: set[str] = set()
    for group in groups:
        for name in (name for case in group.cases for name in group.names(case)):
            if name in seen or name == group.sweep_prefix:
                cause = (
                    "two cases are both named"
                    if name in seen
                    else "a case has no label that shows in its name:"
                )
                problems.add(group.sweep.at, f"{cause} {name}")
                break
            seen.add(name)


def _check_clauses(
    api: ApiSpec, groups: Sequence[Group], full: Tally, quick: Tally, problems: Problems
) -> None:
    name = api.tables.api
    with_twin = _clauses_with_twin(groups)
    for command in api.commands.values():
        for clause in command.clauses:
            if shortfall := _shortfall(clause, full, quick, with_twin):
                problems.add(clause.rule.at, f"clause {clause.rule.id} {shortfall} ({name})")
        for effect in command.effects:
            if not quick.rules[effect.rule.id]:
                problems.add(
                    effect.rule.at, f"no case of the quick tier checks effect {effect.rule.id} ({name})"
                )
        for form in command.forms.values():
            for entry_point in form.function.entry_points:
                if not quick.entry_points[entry_point]:
                    problems.add(
                        command.success.at, f"no case of the quick tier calls {entry_point} ({name})"
                    )
    for operation in api.operations.values():
        if not quick.rules[operation.rule.id]:
            problems.add(
                operation.rule.at, f"no case of the quick tier does operation {operation.name} ({name})"
            )


def _shortfall(clause: Clause, full: Tally, quick: Tally, with_twin: set[str]) -> str:
    rule = clause.rule.id
    if not full.rules[rule]:
        return "never fires; give a sweep the values that reach it"
    if not quick.rules[rule]:
        return "fires in no case of the quick tier"
    if clause.never_alone or clause.tolerated:
        return ""
    if not full.alone[rule]:
        return "never fires alone; add a case where it does, or say why not in `never_alone`"
    if not quick.alone[rule]:
        return "fires alone in no case of the quick tier"
    return "" if rule in with_twin else "has no twin: no case that succeeds is one argument away from it"


def _comparable(value: Any) -> Any:
    return source_of(value) if isinstance(value, Described | Symbolic) else value


def _clauses_with_twin(groups: Sequence[Group]) -> set[str]:
    """Those that fire alone in a case that differs in at most one parameter from a case that succeeds."""

    def blurred(group: Group, case: Case) -> Iterator[tuple[Any, ...]]:
        assert group.form and group.sweep.command
        by_name = dict(zip(group.sweep.command.argument_types, case.arguments, strict=True))
        values = [_comparable(by_name[name]) for _, name in group.form.function.parameters]
        for at in range(len(values)):
            yield (group.form.function.name, at, *values[:at], *values[at + 1 :])

    wanted: dict[tuple[Any, ...], set[str]] = {}
    successes = []
    for group in groups:
        taken: dict[str, int] = {}
        for case in group.cases:
            for result in results(case.outcome) if case.outcome else ():
                if result.may_succeed and result.state is not None:
                    successes.append((group, case, result.clauses))
                if len(result.clauses) == 1 and taken.get(rule := result.clauses[0], 0) < _TWIN_CANDIDATES:
                    taken[rule] = taken.get(rule, 0) + 1
                    for key in blurred(group, case):
                        wanted.setdefault(key, set()).add(rule)
    found: set[str] = set()
    sought = set().union(*wanted.values())
    # Small groups first: they hold most twins, so the large ones are seldom reached.
    for group, case, fired in sorted(successes, key=lambda success: len(success[0].cases)):
        for key in blurred(group, case):
            if key in wanted:
                found |= wanted[key].difference(fired)
        if found == sought:
            break
    return found


def _check_entries(spec: Spec, api: ApiSpec, full: Tally, quick: Tally, problems: Problems) -> None:
    for table, entry in entries_of(api.tables):
        # Families and pixel types are reached through their formats.
        if table not in ("families", "pixel_types") and not quick.entries[table, entry]:
            which = "no case of the quick tier" if full.entries[table, entry] else "no case"
            problems.add(
                spec.locations[table.replace("view_targets", "targets"), entry.split()[0]],
                f"{which} depends on {entry} in `{table}` ({api.tables.api})",
            )


def _check_obligation(
    obligation: Obligation, api: ApiSpec, groups: Sequence[Group], problems: Problems
) -> Met:
    """A sweep counts if it has a variable for each axis. An axis's value is known by its label."""
    names = [axis.name for axis in obligation.grid.axes]
    reached = set()
    for group in groups:
        if group.sweep.procedure and all(name in group.sweep.grid.reads for name in names):
            walk = group.walk()
            for case, _ in zip(group.cases, walk, strict=True):
                if case.quick or obligation.tier == "full":
                    values = walk.variables
                    reached.add(
                        tuple(values.get(f"{name}_label") or label_of(values[name]) for name in names)
                    )
    api.world.imagine(range(api.world.driver_count))
    walk = Walk(obligation.grid, {})
    if walk.count(MAX_CASES) > MAX_CASES:
        raise refuse(obligation.at, f"`{obligation.name}` has more than {MAX_CASES:,} combinations")
    required = list(walk)
    if missing := [labels for labels in required if labels not in reached]:
        problems.add(
            obligation.at,
            f"the {obligation.tier} tier misses {len(missing)} of the {len(required)} combinations of "
            f"{obligation.name}, such as {' × '.join(missing[0])} ({api.tables.api})",
        )
    return Met(obligation.name, obligation.tier, len(required))
