"""Proves that the cases cover the specs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from glconform.generator.compiling.rules import ApiSpec, Clause, Spec
from glconform.generator.enumerating.expansion import Group, Met, by_sweep, groups_of, sweep_prefix, work_out
from glconform.generator.enumerating.findings import Findings
from glconform.generator.enumerating.obligations import Obligations
from glconform.generator.enumerating.tally import Tally, entries_of
from glconform.generator.enumerating.twins import TWIN_CANDIDATES, clauses_with_twin
from glconform.generator.reading.problems import Problems


class Proof(NamedTuple):
    full: Tally
    quick: Tally
    met: list[Met]


def prove(
    spec: Spec, obligations: Obligations, findings: Mapping[str, Findings], groups: Sequence[Group]
) -> Proof:
    """Raises SpecError with everything that the sweeps of one API leave uncovered.

    Every sweep has its `findings`, by its id. `groups` are of those sweeps that have been worked out.
    """
    api, problems = obligations.api, Problems()
    full, quick = Tally(), Tally()
    for own in findings.values():
        full += own.full
        quick += own.quick
    _check_names(groups, problems)
    _check_clauses(api, _without_twin(api, findings, groups), full, quick, problems)
    _check_entries(spec, api, full, quick, problems)
    met = obligations.check([own.reached for own in findings.values()], problems)
    met += [one for own in findings.values() for one in own.covered]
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


def sweeps_that_may_clash(spec: Spec) -> set[str]:
    """Their prefixes. A joined axis can make a name that is another sweep's, and only the cases can tell."""
    sweeps = {sweep_prefix(api, sweep): sweep for api in spec.apis.values() for sweep in api.sweeps.values()}
    joining = [prefix for prefix, sweep in sweeps.items() if any(axis.joined for axis in sweep.grid.axes)]
    pairs = [(short, long) for short in joining for long in sweeps if long.startswith(f"{short}_")]
    return {prefix for pair in pairs for prefix in pair}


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
    api: ApiSpec, without_twin: Mapping[str, str], full: Tally, quick: Tally, problems: Problems
) -> None:
    name = api.tables.api
    for command in api.commands.values():
        for clause in command.clauses:
            if shortfall := _shortfall(clause, full, quick, without_twin):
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


def _shortfall(clause: Clause, full: Tally, quick: Tally, without_twin: Mapping[str, str]) -> str:
    rule = clause.rule.id
    if not full.rules[rule]:
        return "never fires; give a sweep the values that reach it"
    if not quick.rules[rule]:
        return "fires in no case of the quick tier"
    if not _needs_twin(clause):
        return ""
    if not full.alone[rule]:
        return "never fires alone; add a case where it does, or say why not in `never_alone`"
    if not quick.alone[rule]:
        return "fires alone in no case of the quick tier"
    if rule in without_twin:
        return (
            "has no twin: no case that succeeds is one argument away from it; "
            f"in sweep {without_twin[rule]}, give the argument at fault a valid value too and leave the "
            f"others as they are (the first {TWIN_CANDIDATES} cases where it fires alone count), "
            "or say in `never_alone` why no such call can succeed"
        )
    return ""


def _needs_twin(clause: Clause) -> bool:
    return not (clause.never_alone or clause.tolerated)


def _without_twin(api: ApiSpec, findings: Mapping[str, Findings], groups: Sequence[Group]) -> dict[str, str]:
    """The clauses for which none was found, each with a sweep in which it fires alone.

    Most twins lie within one sweep. For the rest, sweeps are worked out one by one, the small ones first.
    """
    found = {rule for own in findings.values() for rule in own.twins}
    worked_out = by_sweep(groups)
    for command in api.commands.values():
        sought = {clause.rule.id for clause in command.clauses if _needs_twin(clause)} - found
        firing = [name for name, own in findings.items() if any(own.full.alone[rule] for rule in sought)]
        sought = {rule for name in firing for rule in sought if findings[name].full.alone[rule]}
        functions = {form.function.name for form in command.forms.values()}
        others = [
            name
            for name, sweep in api.sweeps.items()
            if name not in firing and any(form.function.name in functions for form in sweep.forms.values())
        ]
        searched: list[Group] = []
        for name in firing + sorted(others, key=lambda name: findings[name].full.cases):
            if sought <= found:
                break
            if name not in worked_out:
                worked_out[name] = work_out(groups_of(api, api.sweeps[name]))
            searched += worked_out[name]
            found |= clauses_with_twin(searched)
    return {rule: name for name, own in findings.items() for rule in own.full.alone if rule not in found}


def _check_entries(spec: Spec, api: ApiSpec, full: Tally, quick: Tally, problems: Problems) -> None:
    for table, entry in entries_of(api.tables):
        # Families and pixel types are reached through their formats.
        if table not in ("families", "pixel_types") and not quick.entries[table, entry]:
            which = "no case of the quick tier" if full.entries[table, entry] else "no case"
            problems.add(
                spec.locations[table.replace("view_targets", "targets"), entry.split()[0]],
                f"{which} depends on {entry} in `{table}` ({api.tables.api})",
            )
