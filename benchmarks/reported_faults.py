"""Plants faults from public bug reports between the suite and llvmpipe, and says which the suite catches.

One pass with no fault armed finds the passing cases that meet each fault's conditions. Then each fault is
armed for its own cases, those of the quick tier first, until one fails.
"""

from __future__ import annotations

import multiprocessing
import os
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from fnmatch import fnmatchcase
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import click
from reported import FAULTS, SETS
from reported.faulty_driver import FaultyDriver

from glconform.execution.gate_files import read_baseline
from glconform.harness.suite import Suite

BASELINE = Path(__file__).resolve().parents[1] / "baselines" / "mesa-22.3.6" / "llvmpipe.csv"
_suite = cache(Suite)


class Reached(NamedTuple):
    """A case that meets a fault's conditions. These sort with the quick tier first."""

    only_in_full: bool
    prefix: str
    group: int
    case: int


@cache
def _known_failures(baseline: Path) -> frozenset[str]:
    return frozenset(read_baseline(baseline))


def reached_in(prefix: str, baseline: Path, faults: frozenset[str]) -> dict[str, list[Reached]]:
    """By fault. Known failures are left out, as some crash the driver."""
    driver = FaultyDriver(_suite().tables(prefix.partition(".")[0]), ())
    found: dict[str, list[Reached]] = {}
    for group_at, group in enumerate(_suite().groups(prefix)):
        quick = {case.name for case in group.cases("quick")}
        for case_at, case in enumerate(group.cases()):
            if case.name not in _known_failures(baseline) and driver.status_of(group, case) == "Pass":
                for fault in driver.planted.fired & faults:
                    found.setdefault(fault, []).append(
                        Reached(case.name not in quick, prefix, group_at, case_at)
                    )
    driver.close()
    return found


def first_catch(fault: str, api: str, cases: Sequence[Reached]) -> tuple[bool, str] | None:
    """Whether only the full tier catches it, and the case that does."""
    driver = FaultyDriver(_suite().tables(api), [fault])
    groups = cache(lambda prefix: [(group, group.cases()) for group in _suite().groups(prefix)])
    try:
        for reached in sorted(cases):
            group, own = groups(reached.prefix)[reached.group]
            if driver.status_of(group, own[reached.case]) in ("Fail", "Crash"):
                return reached.only_in_full, own[reached.case].name
        return None
    finally:
        driver.close()


@click.command(help=__doc__)
@click.option(
    "--baseline",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    default=BASELINE,
    help="The failures of the installed llvmpipe.  [default: those of Mesa 22.3.6]",
)
@click.option("--jobs", type=click.IntRange(1), default=os.cpu_count(), help="[default: one a core]")
@click.option(
    "--set", "sets", type=click.Choice(SETS), multiple=True, help="Only this set of faults. May be repeated."
)
@click.option(
    "--match",
    "globs",
    metavar="GLOB",
    multiple=True,
    help="Only the sweeps whose prefix matches. May be repeated.",
)
def main(baseline: Path, jobs: int, sets: tuple[str, ...], globs: tuple[str, ...]) -> None:
    faults = [fault for fault in FAULTS if fault.set_name in (sets or SETS)]
    sweeps = sorted(_suite().sweeps.values(), key=lambda sweep: -sweep.cases["full"])
    for glob in globs:
        if not any(fnmatchcase(sweep.prefix, glob) for sweep in sweeps):
            raise click.BadParameter(f"no sweep's prefix matches {glob}", param_hint="--match")
    sweeps = [sweep for sweep in sweeps if any(fnmatchcase(sweep.prefix, glob) for glob in globs or ["*"])]
    os.environ.update(LIBGL_ALWAYS_SOFTWARE="1", GALLIUM_DRIVER="llvmpipe")
    reached: dict[tuple[str, str], list[Reached]] = {}
    with ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn")) as pool:
        first_pass = partial(reached_in, baseline=baseline, faults=frozenset(fault.name for fault in faults))
        passes = pool.map(first_pass, [sweep.prefix for sweep in sweeps])
        for sweep, found in zip(sweeps, passes, strict=True):
            for name, cases in found.items():
                reached.setdefault((name, sweep.api), []).extend(cases)
        trials = {key: pool.submit(first_catch, *key, cases) for key, cases in reached.items()}
        click.echo(
            "| Fault | Set | Cases that reach it | Tier | Caught by |\n| --- | --- | ---: | --- | --- |"
        )
        tiers: dict[str, list[str]] = {}
        for fault in faults:
            keys = [key for key in trials if key[0] == fault.name]
            catch = min(filter(None, (trials[key].result() for key in keys)), default=None)
            tier = "missed" if catch is None else "full" if catch[0] else "quick"
            tiers.setdefault(fault.set_name, []).append(tier)
            count = sum(len(reached[key]) for key in keys)
            click.echo(
                f"| {fault.name} | {fault.set_name} | {count:,} | {tier} | {catch[1] if catch else ''} |"
            )
    click.echo()
    for name, own in tiers.items():
        caught = len(own) - own.count("missed")
        click.echo(
            f"{name}: the suite catches {caught} of {len(own)}, and its quick tier {own.count('quick')}"
        )


if __name__ == "__main__":
    main()
