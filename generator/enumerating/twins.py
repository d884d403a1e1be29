"""Finds twins: a case that succeeds, one argument away from a case in which one clause fires alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from glconform.generator.enumerating.expansion import Case, Group
from glconform.generator.enumerating.outcomes import results
from glconform.generator.enumerating.source import source_of
from glconform.generator.language.describing import Described
from glconform.generator.language.values import Symbolic

TWIN_CANDIDATES = 50  # for each clause and form


def _comparable(value: Any) -> Any:
    return source_of(value) if isinstance(value, Described | Symbolic) else value


def clauses_with_twin(groups: Sequence[Group]) -> set[str]:
    """Those that fire alone in a case that differs in at most one parameter from a case that succeeds."""

    def blurred(group: Group, case: Case) -> Iterator[tuple[Any, ...]]:
        assert group.form and group.sweep.command
        by_name = dict(zip(group.sweep.command.argument_types, case.arguments, strict=True))
        values = [_comparable(by_name[name]) for name in group.form.passed]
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
                if len(result.clauses) == 1 and taken.get(rule := result.clauses[0], 0) < TWIN_CANDIDATES:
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
