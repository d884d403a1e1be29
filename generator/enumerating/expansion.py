"""Expands each sweep into its cases: one group for each form of its command."""

from __future__ import annotations

import gc
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from glconform.generator.compiling.rules import ApiSpec, Form, Spec, Sweep
from glconform.generator.enumerating.cells import Labels
from glconform.generator.enumerating.outcomes import Evaluator, Outcome
from glconform.generator.enumerating.points import MAX_CASES, Walk, case_name
from glconform.generator.language.questions import answered
from glconform.generator.language.values import Symbolic
from glconform.generator.language.world import World
from glconform.generator.reading.problems import Problem, Problems, SpecError, collecting, refuse

MAX_WORK = 2_000_000_000  # cases times the operations in their expressions, in one sweep


class Met(NamedTuple):
    """Combinations of values that a tier is proven to have."""

    name: str
    tier: str
    combinations: int


class Case(NamedTuple):
    labels: Labels
    quick: bool
    arguments: tuple[Any, ...]  # of the command or the procedure, in order
    outcome: Outcome | None  # None for a procedure
    rests_on: tuple[str, ...] = ()  # the interpretations behind a procedure's expectation, on some driver


def sweep_prefix(api: ApiSpec, sweep: Sweep) -> str:
    return f"{api.tables.api}.{sweep.id}"


class Group:
    """The cases of one generated test function, before they are multiplied by entry points."""

    def __init__(self, api: ApiSpec, sweep: Sweep, label: str, form: Form | None) -> None:
        self.api = api
        self.sweep = sweep
        self.label = label
        self.form = form
        self.sweep_prefix = sweep_prefix(api, sweep)
        self.prefix = self.sweep_prefix + ("" if label[0] == "_" else f".{label}")
        self.evaluator = Evaluator(sweep.command, api.world) if sweep.command else None
        self.cases: list[Case] = []
        self.covered: list[Met] = []  # what its covering array is proven to have
        self._walk = Walk(sweep.grid, form.facts if form else {})
        # The suffix of each entry point by its label. The first is left out of names.
        self.suffixes: dict[str, str] = {}
        for name in form.function.entry_points if form and not sweep.one_entry_point else ():
            suffix = name.removeprefix(form.function.name if form else "")
            self.suffixes[("" if self.suffixes else "_") + (suffix.lower() or "core")] = suffix

    def walk(self) -> Walk:
        _imagine(self.sweep, self.api.world)
        return self._walk

    def names(self, case: Case) -> list[str]:
        name = case_name(self.prefix, self.sweep.grid.axes, case.labels)
        return [name if label[0] == "_" else f"{name}.{label}" for label in self.suffixes or ["_"]]

    def expand(self) -> None:
        walk, sweep = self.walk(), self.sweep
        variables, facts = walk.variables, self.form.facts if self.form else {}
        tiers = self._cover(walk) if sweep.cover else {}
        for labels in walk:
            try:
                if self.evaluator:
                    arguments = {name: variables[name] for name in self.evaluator.command.argument_types}
                    outcome = self.evaluator.outcome({**arguments, **facts})
                    rests_on: tuple[str, ...] = ()
                else:
                    assert sweep.procedure
                    arguments = {
                        name: answered(self.api.world, value, variables)[0][1]
                        for name, value in sweep.procedure.arguments.items()
                    }
                    resting = (
                        rule.id
                        for rule, when in sweep.rests_on
                        if any(value for _, value in answered(self.api.world, when, variables))
                    )
                    outcome, rests_on = None, tuple(resting)
                quick = tiers[labels] if tiers else sweep.quick.evaluate(variables)
                self.cases.append(Case(labels, quick, tuple(arguments.values()), outcome, rests_on))
            except SpecError as error:
                name = case_name(self.prefix, sweep.grid.axes, labels)
                raise SpecError(
                    Problem(at, f"{message} (in case {name})") for at, message in error.problems
                ) from None

    def _cover(self, walk: Walk) -> dict[Labels, bool]:
        """Keeps the walk to a covering array. Gives whether each point is quick, if `cover` decides that."""
        from glconform.generator.enumerating import covering  # it loads NumPy

        stages, space = self.sweep.cover, covering.Space(walk, self.sweep.at)
        walk.chosen = tiers = covering.choose(space, stages)
        self.covered = covering.proven(space, [axis.name for axis in walk.grid.axes], stages, tiers)
        return tiers if any(stage.quick for stage in stages) else {}


def _imagine(sweep: Sweep, world: World) -> None:
    """Keeps the imagined drivers on which the sweep's assumption holds."""
    drivers = range(world.driver_count)
    world.imagine(drivers)
    if sweep.assume:
        everywhere = Symbolic("", tuple(drivers))
        smaller, larger = (everywhere.columns(side.evaluate({})) for side in sweep.assume[:2])
        kept = [driver for driver in drivers if smaller[driver] < larger[driver]]
        if not kept:
            raise refuse(
                sweep.assume.smaller.at, "the assumption holds on none of the drivers under `limits`"
            )
        world.imagine(kept)


def groups_of(api: ApiSpec, sweep: Sweep) -> list[Group]:
    """Still without their cases."""
    forms: dict[str, Form | None] = dict(sweep.forms) or {"_cases": None}
    return [Group(api, sweep, label, form) for label, form in forms.items()]


def by_sweep(groups: Iterable[Group]) -> dict[str, list[Group]]:
    """Groups of one API, by the id of their sweep."""
    found: dict[str, list[Group]] = {}
    for group in groups:
        found.setdefault(group.sweep.id, []).append(group)
    return found


def _cost(sweep: Sweep) -> int:
    expressions = [*sweep.grid.derived.values(), sweep.quick, *sweep.preparation.expressions]
    if sweep.command:
        expressions += [*sweep.command.let.values(), *(clause.when for clause in sweep.command.clauses)]
    for call in sweep.command.effects if sweep.command else filter(None, [sweep.procedure]):
        expressions += [*call.arguments.values(), *call.state.values(), *(value for _, value in call.gives)]
    return sum(expression.cost for expression in expressions)


def expand(spec: Spec, left_out: Mapping[str, int] = {}) -> list[Group]:
    return work_out(counted_groups(spec, left_out)[0])


def counted_groups(spec: Spec, left_out: Mapping[str, int] = {}) -> tuple[list[Group], int]:
    """Still without their cases, and the number of those. Too many are refused before any is worked out.

    `left_out` has the number of cases of each sweep that is not wanted, by its prefix.
    """
    groups: list[Group] = []
    problems, room, skipped = Problems(), MAX_CASES, 0
    sweeps = [(api, sweep) for api in spec.apis.values() for sweep in api.sweeps.values()]
    for api, sweep in sweeps:
        if (prefix := sweep_prefix(api, sweep)) in left_out:
            room -= left_out[prefix]
            skipped += left_out[prefix]
        else:
            own = groups_of(api, sweep)
            groups += own
            room = _room_after(own, room, problems)
        if room < 0:
            problems.add(sweep.at, f"sweep {sweep.id} takes the suite past {MAX_CASES:,} cases")
            break
    problems.raise_any()
    return groups, MAX_CASES - room - skipped


def _room_after(groups: list[Group], room: int, problems: Problems) -> int:
    """A covering array is not counted: it has a limit of its own."""
    for group in (group for group in groups if not group.sweep.cover):
        with collecting(problems):
            count = group.walk().count(room) * max(len(group.suffixes), 1)
            room -= count
            if room < 0:
                break
            if count * _cost(group.sweep) > MAX_WORK:
                raise refuse(
                    group.sweep.at, f"sweep {group.sweep.id} needs more than {MAX_WORK:,} operations"
                )
    return room


def work_out(groups: list[Group]) -> list[Group]:
    """Those that have cases."""
    problems = Problems()
    gc.disable()  # the cases hold no cycles, and scanning them again and again takes a fifth of the time
    try:
        for group in groups:
            with collecting(problems):
                group.expand()
    finally:
        gc.freeze()
        gc.enable()
    problems.raise_any()
    return [group for group in groups if group.cases]
