"""Measures the power of the generated suite: how many mutants of the reference model it kills.

Needs the `benchmark` extra, and a system with fork. Exits with 1 if the rate is below the goal, or if
a judgement in mutation_judgements.yaml is wrong or names no mutant.
"""

from __future__ import annotations

import gc
import hashlib
import json
import os
import pickle
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

import click
import yaml
from mutation_cases import Candidate, Pool, record, spread
from mutation_mutants import Mutant, mutants_of
from mutation_trials import CRASHED, FAILED, MODEL, SKIPPED, SURVIVED, Laboratory, Result
from tqdm import tqdm

from glconform import harness
from glconform.harness.suite import Suite

GOAL = 0.95
JUDGEMENTS = Path(__file__).with_name("mutation_judgements.yaml")
KILLS = (FAILED, CRASHED)
_FIRST_CAP = 60
_NEIGHBOURS = 15


class Campaign:
    def __init__(self, suite: Suite, pool: Pool, results: dict[str, Result]) -> None:
        self.results = results
        self._pool = pool
        self._by_name = {candidate.name: candidate for candidate in pool.candidates}
        self._laboratory = Laboratory(suite, pool.candidates)
        self._killers: dict[str, list[str]] = defaultdict(list)  # by module
        gc.freeze()  # or each child would copy the whole heap as it collects

    def run(self, mutants: list[Mutant], cap: int) -> None:
        for mutant in tqdm(mutants, f"up to {cap} cases each", disable=None):
            result = self._laboratory.trial(mutant, islice(self._order(mutant), cap))
            self.results[mutant.name] = result
            if result.outcome in KILLS:
                self._killers[mutant.module].append(result.case)

    def _order(self, mutant: Mutant) -> Iterator[Candidate]:
        """Lazily, since the first case kills most mutants."""
        covers, tried = self._pool.covering(mutant.module, mutant.lines), set()

        def named(names: list[str]) -> Iterator[Candidate]:
            return filter(covers, filter(None, map(self._by_name.get, dict.fromkeys(names))))

        def others() -> Iterator[Candidate]:
            yield from spread(list(filter(covers, self._pool.candidates)), mutant.module)

        earlier = named([self.results[mutant.name].case] if mutant.name in self.results else [])
        neighbours = islice(named(self._killers[mutant.module][::-1]), _NEIGHBOURS)
        for candidate in chain(earlier, neighbours, others()):
            if candidate.name not in tried:
                tried.add(candidate.name)
                yield candidate


def load_pool(suite: Suite, output: Path) -> Pool:
    digest = hashlib.sha256(suite.specs_hash.encode())
    for path in sorted([*MODEL.glob("*.py"), *Path(harness.__file__).parent.rglob("*.py")]):
        digest.update(path.read_bytes())
    cache = output / f"lines-{digest.hexdigest()[:16]}.pickle"
    if not cache.exists():
        click.echo("recording which cases run which lines", err=True)
        cache.write_bytes(pickle.dumps(record(suite, MODEL)))
    pool: Pool = pickle.loads(cache.read_bytes())
    return pool


def load_judgements() -> dict[str, str]:
    """The kind of each judged mutant, by its name."""
    return {
        f"{scope}: {change}": kind
        for kind, reasons in yaml.safe_load(JUDGEMENTS.read_bytes()).items()
        for scopes in reasons.values()
        for scope, changes in scopes.items()
        for change in changes
    }


def report(results: dict[str, Result], judged: dict[str, str], guards: int) -> bool:
    """Whether all is well."""
    counts: Counter[str] = Counter()
    for name, (outcome, case) in results.items():
        state = outcome if outcome in KILLS else judged.get(name, outcome)
        counts[state] += 1
        if state in (SURVIVED, SKIPPED):
            click.echo(f"{state}  {name}  {case}".rstrip())
    wrong = [name for name in judged if name not in results or results[name].outcome in KILLS]
    for name in wrong:
        click.echo(f"misjudged  {name}  {results[name].case if name in results else 'is no mutant'}")
    killed, surviving = counts[FAILED] + counts[CRASHED], counts[SURVIVED] + counts[SKIPPED]
    rate = killed / (killed + surviving)
    failed, permitted = counts[FAILED], counts["permitted"]
    click.echo(
        f"\nmutants     {len(results):5}  and {guards} in guards, left out\n"
        f"killed      {killed:5}  {failed} by a failed check, the others by an exception or a hang\n"
        f"equivalent  {counts['equivalent']:5}  no GL call can tell\n"
        f"permitted   {permitted:5}  the specification allows both behaviours\n"
        f"surviving   {surviving:5}  {counts[SKIPPED]} of them turn a Pass into a Skip\n"
        f"rate        {rate:.1%}  of killed and surviving; the goal is {GOAL:.0%}\n"
        f"            {killed / (killed + surviving + permitted):.1%}  if the permitted count as surviving\n"
        f"            {failed / (failed + surviving):.1%}  without the exceptions and hangs"
    )
    return rate >= GOAL and not wrong


@click.command(help=__doc__)
@click.option("--cap", default=1500, show_default=True, help="The most cases to try on one mutant.")
@click.option("--survivors", is_flag=True, help="Keep the kills and the judged mutants of the last run.")
@click.option("--suite", "folder", type=click.Path(exists=True, path_type=Path), help="A generated suite.")
@click.option("--output", type=click.Path(path_type=Path), default="build/mutation", show_default=True)
def main(cap: int, survivors: bool, folder: Path | None, output: Path) -> None:
    output.mkdir(parents=True, exist_ok=True)
    saved, suite, judged = output / "results.json", Suite(folder), load_judgements()
    everything = [mutant for path in sorted(MODEL.glob("*.py")) for mutant in mutants_of(path)]
    mutants = [mutant for mutant in everything if not mutant.is_guard]
    earlier = json.loads(saved.read_bytes()) if saved.exists() else {}
    results = {mutant.name: Result(*earlier[mutant.name]) for mutant in mutants if mutant.name in earlier}
    campaign = Campaign(suite, load_pool(suite, output), results)
    try:
        campaign.run([m for m in mutants if not (survivors and m.name in results)], min(cap, _FIRST_CAP))
        if survivors or cap > _FIRST_CAP:
            alive = [m for m in mutants if results[m.name].outcome not in KILLS and m.name not in judged]
            campaign.run(alive, cap)
    finally:
        saved.write_text(json.dumps(results, indent=0))
    is_well = report(results, judged, len(everything) - len(mutants))
    click.echo(f"CPU time    {sum(os.times()[:4]) / 60:.1f} min")
    raise SystemExit(not is_well)


if __name__ == "__main__":
    main()
