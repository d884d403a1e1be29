"""The score of a run of the mutation benchmark, and the list of its survivors."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping
from pathlib import Path

import click
import yaml
from mutation_mutants import GUARD, PROFILE, Mutant
from mutation_order import REACHES
from mutation_planting import CRASHED, FAILED, KILLS, SKIPPED, SURVIVED
from mutation_trials import Result

GOAL = 0.95
JUDGEMENTS = Path(__file__).with_name("mutation_judgements.yaml")
_JUDGED = _EQUIVALENT, _PERMITTED, _ELSEWHERE = ("equivalent", "permitted", "other_subject")
_ROWS = {
    FAILED: "killed by a failed check",
    CRASHED: "killed by an exception or a hang",
    _EQUIVALENT: "equivalent: no GL call can tell",
    _PERMITTED: "permitted: the texts allow both",
    _ELSEWHERE: "surviving, in another subject",
    SKIPPED: "surviving, with a Pass now Skip or Warn",
    SURVIVED: "surviving unnoticed",
}
_Z = 1.96  # for 95%


def load_judgements() -> dict[str, str]:
    """The kind of each judged mutant, by its name."""
    return {
        f"{scope}: {change}": kind
        for kind in _JUDGED
        for scopes in yaml.safe_load(JUDGEMENTS.read_bytes())[kind].values()
        for scope, changes in scopes.items()
        for change in changes
    }


def report(
    mutants: list[Mutant], tried: Mapping[str, Result], witnessed: Mapping[str, Result], survivors: Path
) -> bool:
    """Whether all is well. `mutants` are all that there are, and the results those of the sample."""
    results = {**tried, **witnessed}
    judged, left_out = load_judgements(), Counter(mutant.left_out for mutant in mutants)
    states = {
        name: result.outcome if result.outcome in KILLS else judged.get(name, result.outcome)
        for name, result in results.items()
    }
    alive = [mutant for mutant in mutants if states.get(mutant.name) in (_ELSEWHERE, SKIPPED, SURVIVED)]
    rows = (_survivor(mutant, results[mutant.name]) for mutant in alive)
    survivors.write_text("".join(rows), encoding="utf-8")
    wrong = dict.fromkeys(sorted(judged.keys() - {mutant.name for mutant in mutants}), "is no mutant")
    wrong |= {name: f"is killed by {results[name].case}" for name in judged if states.get(name) in KILLS}
    wrong |= {name: "survives its witness" for name in witnessed if states[name] not in KILLS}
    for name, cause in wrong.items():
        click.echo(f"misjudged  {name}  {cause}")

    is_sample = len(results) < left_out[""]
    click.echo(
        f"{f'A uniform sample of {len(results)} of the' if is_sample else 'All'} {left_out['']} mutants. "
        f"Left out are {left_out[GUARD]} in guards,\n"
        f"and {left_out[PROFILE]} in what declares, draws and checks profiles.\n"
        "The columns say which drivers run the mutant's line: the default ones, only drawn ones, or none.\n"
    )
    cells = Counter((state, results[name].reach) for name, state in states.items())
    counts = Counter(states.values())
    click.echo(f"{'':40}" + "".join(f"{heading:>10}" for heading in ("all", *REACHES)))
    for state, title in _ROWS.items():
        numbers = (counts[state], *(cells[state, reach] for reach in REACHES))
        click.echo(f"{title:40}" + "".join(f"{number:10}" for number in numbers))
    killed = counts[FAILED] + counts[CRASHED]
    click.echo()
    for hits, misses, meaning in (
        (killed, len(alive), f"of the killed and the surviving are killed; the goal is {GOAL:.0%}"),
        (killed, len(alive) + counts[_PERMITTED], "if the permitted count as surviving"),
        (counts[FAILED], len(alive), "without the exceptions and hangs"),
        (killed - len(witnessed), len(alive) + len(witnessed), "without the witnesses"),
        (killed, len(alive) - counts[_ELSEWHERE], "without the survivors in other subjects"),
    ):
        click.echo(f"{_rate(hits, hits + misses, is_sample)}  {meaning}")
    click.echo(f"\nThe judgements are model-labelled. Whatever has none survives, and is in {survivors}.")
    return killed >= GOAL * (killed + len(alive)) and not wrong


def _survivor(mutant: Mutant, result: Result) -> str:
    return f"{mutant.module}.py:{mutant.line}\t{result.reach}\t{mutant.name}\t{result.case}".rstrip() + "\n"


def _rate(hits: int, total: int, is_sample: bool) -> str:
    """Of a sample, with Wilson's interval."""
    if not total:
        return "none"
    if not is_sample:
        return f"{hits / total:.1%}"
    centre = (hits + _Z**2 / 2) / (total + _Z**2)
    radius = _Z * math.sqrt(hits * (total - hits) / total + _Z**2 / 4) / (total + _Z**2)
    return f"{hits / total:.1%} (95% interval {centre - radius:.1%} to {centre + radius:.1%})"
