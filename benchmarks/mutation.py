"""Measures the power of the generated suite: how many mutants of the reference model it kills.

Needs the `benchmark` extra, and a system with fork. A run goes on from the results that the output
folder has for the same model, harness and suite. Exits with 1 if the rate is below the goal, or if a
judgement or a witness is wrong.
"""

from __future__ import annotations

import gc
import hashlib
import json
import multiprocessing
import os
import pickle
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

import click
from mutation_cases import MODEL, Bench, Trace
from mutation_mutants import Mutant, mutants_of
from mutation_order import Pool
from mutation_planting import KILLS, Planter, model_sources
from mutation_report import report
from mutation_trials import Laboratory, Result
from mutation_witnesses import killing_case, load_witnesses
from tqdm import tqdm

from glconform import harness, tables
from glconform.harness.suite import Suite

T = TypeVar("T")
R = TypeVar("R")
_HERE = Path(__file__).parent
_inherited: list[Callable[[Any], Any]] = []  # the work of forked workers, which is too large to send


def _work(item: Any) -> Any:
    return _inherited[0](item)


def _mapped(work: Callable[[T], R], items: Sequence[T], jobs: int, title: str) -> Iterator[R]:
    gc.freeze()  # or each child would copy the whole heap as it collects
    _inherited[:] = [work]
    workers = ProcessPoolExecutor(jobs, multiprocessing.get_context("fork"))
    try:
        yield from tqdm(workers.map(_work, items), title, len(items), disable=None)
    finally:
        workers.shutdown(cancel_futures=True)


def _digest(paths: Iterable[Path], start: str = "") -> str:
    digest = hashlib.sha256(start.encode())
    for path in paths:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _cached(path: Path, make: Callable[[], T]) -> T:
    if not path.exists():
        partial = path.with_suffix(".partial")
        partial.write_bytes(pickle.dumps(make()))
        partial.replace(path)
    value: T = pickle.loads(path.read_bytes())
    return value


def _stored_results(path: Path) -> dict[str, Result]:
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return {name: Result(*rest) for name, *rest in map(json.loads, lines)}


def _sample(mutants: list[Mutant], size: int, seed: int) -> list[Mutant]:
    """By a hash of the name. So a smaller sample is part of a larger one, and an edit changes little."""
    counted = (mutant for mutant in mutants if not mutant.left_out)
    return sorted(counted, key=lambda m: hashlib.sha256(f"{seed} {m.name}".encode()).digest())[: size or None]


def _laboratory(suite: Suite, sources: dict[str, str], cache: Path, jobs: int) -> Laboratory:
    bench = Bench(suite)
    drivers = range(len(bench.drivers))
    traces: list[Trace] = _cached(cache, lambda: list(_mapped(bench.trace, drivers, jobs, "tracing")))
    if failing := [name for trace in traces for name in trace.failing]:
        click.echo(f"{len(failing)} cases fail without a mutation and are not used: {failing[:5]}", err=True)
    laboratory = Laboratory(bench, Pool(bench, traces, sources), Planter(sources))
    laboratory.warm_up()
    return laboratory


def _run(suite: Suite, output: Path, size: int, seed: int, cap: int, jobs: int) -> None:
    """Leaves the mutants, and the results of the sample, in last.pickle."""
    sources = model_sources()
    mutants = _cached(
        output / f"mutants-{_digest([_HERE / 'mutation_mutants.py'], repr(sources))}.pickle",
        lambda: [mutant for module, source in sources.items() for mutant in mutants_of(module, source)],
    )
    folders = (MODEL.parent, Path(harness.__file__).parent, Path(tables.__file__).parent, suite.folder)
    files = (path for each in folders for path in sorted(each.rglob("*")) if path.suffix in (".py", ".json"))
    traced = _digest([*files, _HERE / "mutation_cases.py"])
    tried = _digest(
        (_HERE / f"mutation_{part}.py" for part in ("mutants", "order", "planting", "trials")), traced
    )
    store = output / f"results-{tried}.jsonl"
    results, sample = _stored_results(store), _sample(mutants, size, seed)
    settled = {name for name, result in results.items() if result.outcome in KILLS or result.cap >= cap}
    if pending := [mutant for mutant in sample if mutant.name not in settled]:
        laboratory = _laboratory(suite, sources, output / f"lines-{traced}.pickle", jobs)
        # A constant of this module is there for all cases, and most other modules import it.
        laboratory.control(next(m for m in mutants if m.module == "codecs" and not m.lines), cap)
        trials = _mapped(lambda mutant: laboratory.trial(mutant, cap), pending, jobs, "mutants")
        with store.open("a", encoding="utf-8") as file:
            for mutant, result in zip(pending, trials, strict=True):
                results[mutant.name] = result
                print(json.dumps([mutant.name, *result]), file=file, flush=True)
    (output / "last.pickle").write_bytes(pickle.dumps((mutants, {m.name: results[m.name] for m in sample})))


def _witnessed(suite: Suite, mutants: list[Mutant], results: dict[str, Result]) -> dict[str, Result]:
    planter, witnesses, found = Planter(model_sources()), load_witnesses(), {}
    for mutant in (m for m in mutants if m.name in witnesses and m.name in results):
        if results[mutant.name].outcome not in KILLS:
            outcome, case = killing_case(suite, planter, mutant, witnesses[mutant.name])
            found[mutant.name] = results[mutant.name]._replace(outcome=outcome, case=case)
    return found


@click.command(help=__doc__, context_settings={"show_default": True})
@click.option("--sample", type=click.IntRange(0), default=1200, help="How many mutants to try; 0 for all.")
@click.option("--seed", default=1, help="Of the sample.")
@click.option("--cap", type=click.IntRange(1), default=1000, help="The most cases for a mutant, at 2 ms.")
@click.option("--jobs", type=click.IntRange(1), default=2, help="How many mutants to try at once.")
@click.option("--rescore", is_flag=True, help="Score the last run by the present judgements and witnesses.")
@click.option("--suite", "folder", type=click.Path(exists=True, path_type=Path), help="A generated suite.")
@click.option("--output", type=click.Path(path_type=Path), default="build/mutation")
def main(
    sample: int, seed: int, cap: int, jobs: int, rescore: bool, folder: Path | None, output: Path
) -> None:
    start, last = time.monotonic(), output / "last.pickle"
    if not rescore:
        output.mkdir(parents=True, exist_ok=True)
        _run(Suite(folder), output, sample, seed, cap, jobs)
    elif not last.exists():
        raise click.UsageError(f"{output} holds no finished run")
    mutants, results = pickle.loads(last.read_bytes())
    is_well = report(mutants, results, _witnessed(Suite(folder), mutants, results), output / "survivors.tsv")
    click.echo(
        f"{(time.monotonic() - start) / 60:.1f} min, and {sum(os.times()[:4]) / 60:.1f} min of CPU time"
    )
    raise SystemExit(not is_well)


if __name__ == "__main__":
    main()
