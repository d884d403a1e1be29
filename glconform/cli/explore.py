"""glconform explore"""

from __future__ import annotations

import itertools
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from glconform.cli import options
from glconform.execution.connect import open_session
from glconform.execution.errors import InputError
from glconform.execution.gate_files import Patterns
from glconform.execution.worker import Setup
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.recording.c_context import egl_settings
from glconform.reports.terminal import show
from glconform.reports.text import count_of, printable
from glconform.runners.egl_settings import Settings
from glconform.tables import APIS

if TYPE_CHECKING:
    from glconform.explore.menu import Menu
    from glconform.explore.search import Disagreement


@click.command("explore")
@click.option(
    "--runner", default="egl", show_default=True, metavar="NAME", help="egl, glfw, model or a plugin."
)
@options.runner_options_option
@options.expect_renderer_option
@options.suite_option
@click.option("--api", type=click.Choice(APIS, case_sensitive=False), default="gl", show_default=True)
@click.option(
    "--seed", type=int, default=0, show_default=True, help="The same seed gives the same sequences."
)
@click.option(
    "--seconds", type=click.FloatRange(0), default=60, show_default=True, help="Start no round after this."
)
@click.option("--rounds", type=click.IntRange(1), metavar="N", help="Run N rounds, however long they take.")
@click.option(
    "--known",
    type=options.INPUT_FILE,
    multiple=True,
    help="Regular expressions of steps to leave out. Repeatable.",
)
@options.timeout_option
@options.output_option
def command(
    runner: str,
    runner_options: dict[str, str],
    expect_renderer: str | None,
    suite: Suite,
    api: str,
    seed: int,
    seconds: float,
    rounds: int | None,
    known: tuple[Path, ...],
    timeout: float,
    output: Path,
) -> None:
    """Run random sequences on the model and a driver, and shrink each disagreement to a C program."""
    known_steps = [Patterns(path) for path in known]
    output.mkdir(parents=True, exist_ok=True)
    tempfile.TemporaryFile(dir=output).close()  # find out now that it cannot be written
    with tempfile.TemporaryDirectory() as scratch:
        from glconform.explore.isolation import IsolatedDriver
        from glconform.explore.menu import Menu, runner_parts_of
        from glconform.explore.oracle import models_of
        from glconform.explore.search import Explorer

        tables = suite.tables(api)
        live = open_session(runner, tables, runner_options, expect_renderer)
        live.driver.close()  # it is only asked what it offers, and a reset of the GPU would take it too
        if not live.has("views") or f"{api}.texel.window" not in suite.sweeps:
            raise InputError("explore needs a driver with texture views, and a suite with the texel sweeps")
        menu = Menu(suite, tables, live.capabilities, runner_parts_of(live))
        driver = IsolatedDriver(
            Setup(suite.folder, runner, runner_options, Path(scratch, "log"), expect_renderer), api, timeout
        )
        model, *others = models_of(tables, live.capabilities)
        explorer = Explorer(
            model,
            driver,
            menu,
            lambda step: any(patterns.found_in(step) for patterns in known_steps),
            others,
        )
        deadline, found = time.monotonic() + seconds, 0
        with closing(driver):
            for number in range(rounds) if rounds else itertools.count():
                if disagreement := explorer.round(seed, number):
                    found += 1
                    path = output / f"{api}-seed{seed}-round{number}.c"
                    _report(disagreement, live, menu, path, egl_settings(runner, runner_options))
                if not rounds and time.monotonic() >= deadline:
                    break
    played = f"{count_of(explorer.sequence_count, 'sequence')} of {count_of(explorer.step_count, 'step')}"
    click.echo(printable(f"{api}: {live.capabilities.renderer}, {live.capabilities.version_text}"))
    click.echo(f"--seed {seed} --rounds {number + 1}: {played}, {count_of(found, 'disagreement')}")
    sys.exit(int(found > 0))


def _report(found: Disagreement, live: Session, menu: Menu, path: Path, egl: Settings) -> None:
    from glconform.explore.isolation import replay
    from glconform.explore.oracle import Examiner
    from glconform.recording.c_program import c_program
    from glconform.recording.recorder import record

    lines = [*(f"{number}. {step}" for number, step in enumerate(found.steps, 1)), *found.lines]
    if found.is_model_fault:
        show(map(printable, ["FAULT IN THE MODEL", *(f"  {line}" for line in lines), ""]))
        return
    steps, limits = record(
        live, lambda gl: replay(Examiner(gl, found.answers), menu, found.sequence, found.taken, [])
    )
    path.write_text(c_program(live, steps, limits, lines, egl), encoding="utf-8")
    lines += [f"reproducer: {path}", f"line for --known: {found.pattern()}"]
    show(map(printable, ["DISAGREEMENT", *(f"  {line}" for line in lines), ""]))
