"""Runs the suite on correct drivers that are drawn at random, and reports each case that fails one.

A driver is the model with a drawn profile. It meets a sample of its own from every generated test.
"""

from __future__ import annotations

import os
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path
from random import Random
from typing import NamedTuple

import click

from glconform.harness.capabilities import query_capabilities
from glconform.harness.cases import Case, Group
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.harness.verdicts import Verdict
from glconform.runners.model import Model
from glconform.runners.model.drawing import draw_profile
from glconform.runners.profile import Profile
from glconform.runners.profile_files import profiles_json
from glconform.tables import APIS

Symptom = tuple[str, tuple[str, ...]]  # a sweep, and the rules broken


class Trial(NamedTuple):
    seed: int
    profile: Profile
    counts: Counter[str]
    warned: set[str]
    failures: dict[Symptom, tuple[str, tuple[str, ...]]]  # the first case of each, with its message


@cache
def _tests(api: str) -> list[tuple[Group, list[Case], list[Case]]]:
    suite = Suite()
    groups = (
        group for sweep in suite.sweeps.values() if sweep.api == api for group in suite.groups(sweep.prefix)
    )
    return [(group, group.cases("quick"), group.cases()) for group in groups]


def _verdict(gl: Session, group: Group, case: Case) -> Verdict:
    try:
        return group.run(gl, case)
    except Exception as error:  # the model refuses a call that is undefined on this driver
        return Verdict("Fail", (type(error).__name__,), (str(error),))


def try_driver(seed: int, per_test: int) -> Trial:
    api = APIS[seed % len(APIS)]
    tables, random = Suite().tables(api), Random(seed)
    profile = draw_profile(tables, seed)
    model = Model(tables, profile)
    gl = Session(model, tables, query_capabilities(model, tables))
    trial = Trial(seed, profile, Counter(), set(), {})
    for group, *tiers in _tests(api):
        # Half from the quick tier, which has the rare corners.
        for case in (case for tier in tiers for case in random.sample(tier, min(len(tier), per_test // 2))):
            verdict = _verdict(gl, group, case)
            trial.counts[verdict.status] += 1
            if verdict.status == "Warn":
                trial.warned.update(verdict.rules)
            elif verdict.status == "Fail":
                sweep = ".".join(case.name.split(".")[:3])
                trial.failures.setdefault((sweep, verdict.rules), (case.name, verdict.lines))
    return trial


@click.command(help=__doc__)
@click.option("--drivers", type=click.IntRange(1), default=400, show_default=True, help="GL and ES in turn.")
@click.option("--first-seed", type=click.IntRange(0), default=0, show_default=True)
@click.option("--cases-per-test", type=click.IntRange(2), default=100, show_default=True)
@click.option("--jobs", type=click.IntRange(1), default=os.cpu_count(), help="[default: one a core]")
@click.option(
    "--output", type=click.Path(file_okay=False, path_type=Path), help="For the profiles that fail."
)
def main(drivers: int, first_seed: int, cases_per_test: int, jobs: int, output: Path | None) -> None:
    with ProcessPoolExecutor(jobs) as pool:
        seeds = range(first_seed, first_seed + drivers)
        trials = list(pool.map(partial(try_driver, per_test=cases_per_test), seeds))
    failed = [trial for trial in trials if trial.failures]
    by_symptom: dict[Symptom, list[Trial]] = {}
    for trial in failed:
        for symptom in trial.failures:
            by_symptom.setdefault(symptom, []).append(trial)
        if output:
            output.mkdir(parents=True, exist_ok=True)
            (output / f"{trial.seed}.json").write_text(profiles_json([trial.profile]), encoding="utf-8")
    for symptom, those in sorted(by_symptom.items()):
        name, lines = those[0].failures[symptom]
        versions = " ".join(sorted({trial.profile.version for trial in those}))
        click.echo(
            f"FAIL {name} [{' '.join(symptom[1])}], seed {those[0].seed}; {len(those)} of version {versions}"
        )
        click.echo("".join(f"  {line}\n" for line in lines), nl=False)
    for rule, count in sorted(Counter(rule for trial in trials for rule in trial.warned).items()):
        click.echo(f"{count} warned of {rule}")
    kinds = Counter(f"{trial.profile.api} {trial.profile.version}" for trial in trials)
    click.echo(", ".join(f"{count} × {kind}" for kind, count in sorted(kinds.items())))
    counts = sum((trial.counts for trial in trials), Counter[str]())
    click.echo(", ".join(f"{count:,} {status}" for status, count in counts.most_common()))
    click.echo(f"{len(failed)} of {len(trials)} correct drivers failed")
    sys.exit(bool(failed))


if __name__ == "__main__":
    main()
