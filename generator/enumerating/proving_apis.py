"""Expands and proves the sweeps of each API. Where that is worth it, each gets a process of its own."""

from __future__ import annotations

import multiprocessing
import sys
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any, Generic, NamedTuple, TypeVar

from glconform.generator.compiling.rules import Spec
from glconform.generator.enumerating.expansion import Group, by_sweep, counted_groups, sweep_prefix, work_out
from glconform.generator.enumerating.findings import Findings, findings_of
from glconform.generator.enumerating.obligations import Obligations
from glconform.generator.enumerating.proof import Proof, check_across_apis, prove, sweeps_that_may_clash
from glconform.generator.reading.problems import Problem, Problems, SpecError

T = TypeVar("T")

_CASES_WORTH_A_PROCESS = 50_000
_inherited: list[Callable[[str], Any]] = []  # a compiled spec cannot be pickled, but a fork has it already


class Proven(NamedTuple, Generic[T]):
    proof: Proof
    findings: dict[str, Findings]  # of every sweep, by its id
    product: T


def prove_apis(
    spec: Spec, make: Callable[[Sequence[Group]], T], known: Mapping[str, Findings] = {}
) -> dict[str, Proven[T]]:
    """Raises SpecError with everything that is not covered.

    A sweep whose prefix is in `known` is not worked out. `make` gets the groups of one API that are.
    """
    needed = sweeps_that_may_clash(spec)
    known = {prefix: findings for prefix, findings in known.items() if prefix not in needed}
    groups, case_count = counted_groups(spec, {prefix: own.full.cases for prefix, own in known.items()})

    def one(name: str) -> Proven[T] | list[Problem]:
        api = spec.apis[name]
        try:
            own = work_out([group for group in groups if group.api is api])
            obligations, worked_out = Obligations(api), by_sweep(own)
            findings = {
                sweep.id: known.get(sweep_prefix(api, sweep))
                or findings_of(obligations, worked_out.get(sweep.id, []))
                for sweep in api.sweeps.values()
            }
            return Proven(prove(spec, obligations, findings, own), findings, make(own))
        except SpecError as error:
            return error.problems

    is_much = case_count > _CASES_WORTH_A_PROCESS or any(group.sweep.cover for group in groups)
    is_worth_it = sys.platform == "linux" and is_much and len(spec.apis) > 1
    results = _in_forks(one, list(spec.apis)) if is_worth_it else list(map(one, spec.apis))
    problems, proven = Problems(), {}
    for api, result in zip(spec.apis, results, strict=True):
        if isinstance(result, list):
            problems.extend(result)
        else:
            proven[api] = result
    with_cases = {
        sweep for result in proven.values() for sweep, own in result.findings.items() if own.full.cases
    }
    check_across_apis(spec, None if problems.found else with_cases, problems)
    problems.raise_any()
    return proven


def _in_forks(job: Callable[[str], T], apis: list[str]) -> list[T]:
    _inherited.append(job)
    try:
        with ProcessPoolExecutor(len(apis), multiprocessing.get_context("fork")) as pool:
            return list(pool.map(_run_inherited, apis))
    finally:
        _inherited.pop()


def _run_inherited(api: str) -> Any:
    return _inherited[-1](api)
