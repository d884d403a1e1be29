"""Plants faults from public bug reports between the suite and llvmpipe, and says which the suite catches.

One pass with no fault armed finds the passing cases that meet each fault's conditions. Then each fault is
armed for its own cases, those of the quick tier first, until one fails.
"""

from __future__ import annotations

import multiprocessing
import os
from collections.abc import Collection, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import click
from reported import FAULTS, DriverCrash, Planted

from glconform.execution.gate_files import read_baseline
from glconform.harness.capabilities import query_capabilities
from glconform.harness.cases import Case, Group
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.runners.opening import open_driver
from glconform.runners.protocol import Probes, Request
from glconform.runners.shader_probes import ShaderProbes

BASELINE = Path(__file__).resolve().parents[1] / "baselines" / "mesa-22.3.6" / "llvmpipe.csv"
_suite = cache(Suite)


class Reached(NamedTuple):
    """A case that meets a fault's conditions. These sort with the quick tier first."""

    only_in_full: bool
    prefix: str
    group: int
    case: int


class _FaultyDriver:
    is_model = False

    def __init__(self, api: str, armed: Collection[str]) -> None:
        tables = _suite().tables(api)
        real = open_driver("egl", Request(api, tables, {}))
        self.planted = Planted(real.function, api, set())
        self.function, self.close = self.planted.function, real.close
        self.probes: Probes = ShaderProbes(self.function, tables)
        self.session = Session(self, tables, query_capabilities(real, tables))
        self.session.explains = False
        self._armed = set(armed)

    def status_of(self, group: Group, case: Case) -> str:
        self.planted.armed = self._armed  # which also makes the faults forget the case before
        self.planted.fired.clear()
        try:
            return group.run(self.session, case).status
        except DriverCrash:
            return "Crash"


@cache
def _known_failures(baseline: Path) -> frozenset[str]:
    return frozenset(read_baseline(baseline))


def reached_in(prefix: str, baseline: Path) -> dict[str, list[Reached]]:
    """By fault. Known failures are left out, as some crash the driver."""
    driver = _FaultyDriver(prefix.partition(".")[0], ())
    found: dict[str, list[Reached]] = {}
    for group_at, group in enumerate(_suite().groups(prefix)):
        quick = {case.name for case in group.cases("quick")}
        for case_at, case in enumerate(group.cases()):
            if case.name not in _known_failures(baseline) and driver.status_of(group, case) == "Pass":
                for fault in driver.planted.fired:
                    found.setdefault(fault, []).append(
                        Reached(case.name not in quick, prefix, group_at, case_at)
                    )
    driver.close()
    return found


def first_catch(fault: str, api: str, cases: Sequence[Reached]) -> tuple[bool, str] | None:
    """Whether only the full tier catches it, and the case that does."""
    driver = _FaultyDriver(api, [fault])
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
def main(baseline: Path, jobs: int) -> None:
    os.environ.update(LIBGL_ALWAYS_SOFTWARE="1", GALLIUM_DRIVER="llvmpipe")
    reached: dict[tuple[str, str], list[Reached]] = {}
    with ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn")) as pool:
        sweeps = sorted(_suite().sweeps.values(), key=lambda sweep: -sweep.cases["full"])
        passes = pool.map(partial(reached_in, baseline=baseline), [sweep.prefix for sweep in sweeps])
        for sweep, found in zip(sweeps, passes, strict=True):
            for name, cases in found.items():
                reached.setdefault((name, sweep.api), []).extend(cases)
        trials = {key: pool.submit(first_catch, *key, cases) for key, cases in reached.items()}
        click.echo("| Fault | Cases that reach it | Tier | Caught by |\n| --- | ---: | --- | --- |")
        tiers = []
        for fault in FAULTS:
            keys = [key for key in trials if key[0] == fault.name]
            catch = min(filter(None, (trials[key].result() for key in keys)), default=None)
            tiers.append("missed" if catch is None else "full" if catch[0] else "quick")
            count = sum(len(reached[key]) for key in keys)
            click.echo(f"| {fault.name} | {count:,} | {tiers[-1]} | {catch[1] if catch else ''} |")
    caught = len(tiers) - tiers.count("missed")
    click.echo(f"\nThe suite catches {caught} of {len(tiers)}, and its quick tier {tiers.count('quick')}")


if __name__ == "__main__":
    main()
