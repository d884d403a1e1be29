"""glconform run"""

from __future__ import annotations

import contextlib
import signal
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import click

from glconform.cli import options
from glconform.cli.options import INPUT_FILE, warn
from glconform.cli.planning import make_plan, open_drivers, shard_of
from glconform.cli.progress import cores, progress
from glconform.execution.gate import Gate
from glconform.execution.gate_files import Patterns, read_baseline
from glconform.execution.judging import Judge
from glconform.execution.pool import Pool
from glconform.execution.selection import Plan, Selection, unknown_names
from glconform.execution.worker import Setup
from glconform.harness.suite import Suite, SuiteError
from glconform.reports.folder import OutputFolder
from glconform.reports.record import Report, describe_run
from glconform.reports.terminal import conclude
from glconform.reports.text import printable
from glconform.runners.protocol import RunnerError

_SHOWN_STALE_NAMES = 10


@click.command("run")
@options.runner_option
@options.runner_options_option
@options.expect_renderer_option
@options.selection_options
@click.option("--shuffle", type=int, metavar="SEED", help="Run in an order shuffled by this seed.")
@click.option("--jobs", "-j", type=click.IntRange(1), metavar="N", help="Workers.  [default: one a core]")
@options.timeout_option
@click.option("--max-failures", type=click.IntRange(1), metavar="N", help="Stop after N unexpected results.")
@click.option("--baseline", type=INPUT_FILE, help="Expected failures, as in a failures.csv.")
@click.option("--flakes", type=INPUT_FILE, help="Regular expressions of cases that may fail at random.")
@options.strict_option
@options.max_texture_option
@options.output_option
def command(
    runner: str,
    runner_options: dict[str, str],
    expect_renderer: str | None,
    suite: Suite,
    api: str | None,
    tier: str,
    include: tuple[str, ...],
    exclude: tuple[str, ...],
    skips: Path | None,
    fraction: int,
    fraction_start: int,
    shuffle: int | None,
    jobs: int | None,
    timeout: float,
    max_failures: int | None,
    baseline: Path | None,
    flakes: Path | None,
    strict: bool,
    max_texture_mb: int,
    output: Path,
) -> None:
    """Run the selected cases on the model or a driver, and write the results."""
    started = time.time()
    selection, shard = Selection(api, tier, include, exclude), shard_of(fraction, fraction_start)
    gate = Gate(
        read_baseline(baseline) if baseline else {}, Patterns(flakes), Patterns(skips), max_failures, strict
    )
    folder = OutputFolder(output, inputs=[path for path in (baseline, flakes, skips) if path])
    with (
        _stop_requests() as interrupted,
        folder.driver_log() as log,
        Pool(
            Setup(suite.folder, runner, runner_options, log, expect_renderer, max_texture_mb),
            timeout,
            jobs or cores(),
            interrupted,
        ) as pool,
    ):
        apis = list(dict.fromkeys(sweep.api for sweep in selection.sweeps(suite)))
        pool.warm_up(apis)
        plan = make_plan(suite, selection, shard)
        _warn_of_stale_names(plan, gate)
        drivers, absent = open_drivers(pool, apis)
        if sys.stderr.isatty():  # the summary says it too, but that may be an hour away
            for driver in drivers.values():
                click.echo(printable(f"{driver.api}: running on {driver.renderer}"), err=True)
        judge, error = Judge(plan, gate, absent), None
        try:
            with progress(judge.cases_to_run()) as advance:
                judge.run(pool, shuffle, interrupted, advance)
        except (RunnerError, SuiteError, OSError) as lost:
            error = str(lost)
        pool.dismiss()
        stopped = "interrupted" if interrupted() else None
        if judge.has_too_many_failures():
            stopped = f"stopped by --max-failures {max_failures}"
        run = describe_run(suite, runner, runner_options, drivers, absent, selection, shard, shuffle, started)
        run["stopped"], run["error"] = stopped, error
        run["strict"], run["max_texture_mb"] = strict, max_texture_mb
        sweep_rules = {sweep.prefix: sweep.rules for sweep in suite.sweeps.values()}
        report = Report(run, suite.rules_for(drivers.values()), sweep_rules, judge.results())
        folder.write(report)
        status = conclude(report, folder)
    sys.exit(status)


def _warn_of_stale_names(plan: Plan, gate: Gate) -> None:
    stale = unknown_names(plan.suite, set(gate.baseline).difference(plan.names)) if gate.baseline else []
    for name in stale[:_SHOWN_STALE_NAMES]:
        warn(f"the baseline lists {name}, which is not in the suite")
    if len(stale) > _SHOWN_STALE_NAMES:
        warn(f"the baseline lists {len(stale) - _SHOWN_STALE_NAMES} more names that are not in the suite")


@contextlib.contextmanager
def _stop_requests() -> Iterator[Callable[[], bool]]:
    """Ctrl-C and SIGTERM only raise a flag, so that the results so far are written whole."""
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda number, _frame: received.append(number))
        for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield lambda: bool(received)
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
