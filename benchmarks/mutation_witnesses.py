"""Finds a case that kills a mutant which its trial has missed, for mutation_witnesses.yaml.

    python benchmarks/mutation_witnesses.py MUTANT GLOB [DRIVER]...

MUTANT is a name from survivors.tsv. DRIVER is a seed of `draw_profile`, or a version, then any extensions
and FREEDOM=VALUE. Without it the model is the default one.
"""

from __future__ import annotations

import ctypes
import mmap
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from pathlib import Path

import click
import yaml
from mutation_cases import Driver
from mutation_mutants import Mutant, mutants_of
from mutation_planting import FAILED, KILLS, SURVIVED, Planter, expect_progress, model_sources, undone

from glconform.harness.cases import Case, Group
from glconform.harness.suite import Suite
from glconform.runners.model.drawing import draw_profile
from glconform.runners.profile import Profile
from glconform.runners.profile_files import ProfileError
from glconform.tables import Tables

WITNESSES = Path(__file__).with_name("mutation_witnesses.yaml")
_MOST_CASES = 5000
_SLOWEST_SECONDS = 20


def load_witnesses() -> dict[str, str]:
    """The case and the driver, by the name of a mutant."""
    scopes: Mapping[str, Mapping[str, str]] = yaml.safe_load(WITNESSES.read_bytes()) or {}
    return {f"{scope}: {change}": text for scope, own in scopes.items() for change, text in own.items()}


def _driver(tables: Tables, words: Sequence[str]) -> Driver:
    if not words:
        return Driver(tables, None)
    if words[0].isdigit():
        return Driver(tables, draw_profile(tables, int(words[0])))
    choices = dict(word.split("=") for word in words[1:] if "=" in word)
    extensions = frozenset(word for word in words[1:] if "=" not in word)
    return Driver(tables, Profile(tables.api, True, "", "", "", words[0], extensions, {}, choices=choices))


def _matching(suite: Suite, glob: str) -> list[tuple[Group, Case]]:
    start = re.split(r"[*?\[]", glob)[0]
    return [
        (group, case)
        for prefix in suite.sweeps
        if prefix.startswith(start) or start.startswith(f"{prefix}.")
        for group in suite.groups(prefix)
        for case in group.cases(toward=start)
        if fnmatchcase(case.name, glob)
    ]


def killing_case(suite: Suite, planter: Planter, mutant: Mutant, text: str) -> tuple[str, str]:
    """The outcome, and the case if it kills. `text` is a glob and a driver."""
    glob, *words = text.split()
    driver, cases = _driver(suite.tables(glob.partition(".")[0]), words), _matching(suite, glob)
    if not 0 < len(cases) <= _MOST_CASES:
        raise click.ClickException(f"{glob} matches {len(cases):,} cases; give from 1 to {_MOST_CASES:,}")
    driver.open()  # it raises if there can be no such driver
    last = ctypes.c_int.from_buffer(mmap.mmap(-1, mmap.PAGESIZE))  # outlives a crash

    def run(numbers: Sequence[int]) -> str:
        with suppress(ProfileError):  # the model refuses the profile, which is not the suite's merit
            session = driver.open()
            for last.value in numbers:
                expect_progress(_SLOWEST_SECONDS)
                if cases[last.value][0].run(session, cases[last.value][1]).status == "Fail":
                    return FAILED
        return SURVIVED

    outcome = planter.outcome(mutant, lambda: run(range(len(cases))))
    if outcome not in KILLS:
        return outcome, ""
    name = cases[last.value][1].name
    if planter.outcome(undone(mutant), lambda: run([last.value])) in KILLS:
        raise click.ClickException(f"{name} fails without a mutation too, on: {' '.join(words)}")
    return outcome, " ".join([name, *words])


@click.command(help=__doc__)
@click.argument("name", metavar="MUTANT")
@click.argument("glob")
@click.argument("driver", nargs=-1)
def main(name: str, glob: str, driver: tuple[str, ...]) -> None:
    sources, module = model_sources(), re.split("[.:]", name)[0]
    mutant = next((m for m in mutants_of(module, sources.get(module, "")) if m.name == name), None)
    if not mutant:
        raise click.ClickException(f"there is no mutant {name}")
    try:
        outcome, witness = killing_case(Suite(), Planter(sources), mutant, " ".join([glob, *driver]))
    except ProfileError as error:
        raise click.ClickException(str(error)) from None
    click.echo(f"{outcome} {witness}".rstrip())
    raise SystemExit(outcome not in KILLS)


if __name__ == "__main__":
    main()
