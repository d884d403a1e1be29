"""glconform info"""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from pathlib import Path

import click

from glconform.cli import options
from glconform.cli.planning import open_drivers
from glconform.execution.errors import InputError
from glconform.execution.pool import Pool
from glconform.execution.worker import Setup
from glconform.harness.capabilities import Capabilities
from glconform.harness.suite import Suite
from glconform.reports.terminal import show
from glconform.reports.text import MODEL_CAVEAT, printable
from glconform.runners.profile_files import profiles_json
from glconform.tables import APIS, Requirement, Tables, describe


@click.command("info")
@options.runner_option
@options.runner_options_option
@options.expect_renderer_option
@options.suite_option
@options.api_option
@options.timeout_option
@click.option(
    "--write-profile",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Also write the driver's profile, which the model can take.",
)
def command(
    runner: str,
    runner_options: dict[str, str],
    expect_renderer: str | None,
    suite: Suite,
    api: str | None,
    timeout: float,
    write_profile: Path | None,
) -> None:
    """Show the driver, its limits, and what would be skipped on it and why."""
    with Pool(Setup(suite.folder, runner, runner_options, expect_renderer=expect_renderer), timeout) as pool:
        drivers, _ = open_drivers(pool, [api] if api else list(APIS))
    lines = [f"suite {suite.version}, specs {suite.specs_hash[:12]}, runner {runner}"]
    for driver in drivers.values():
        lines += ["", *_driver_lines(suite, driver)]
    if any(driver.is_model for driver in drivers.values()):
        lines += ["", MODEL_CAVEAT]
    if write_profile:
        _write(write_profile, profiles_json(drivers.values()))
        lines += ["", f"Profile: {write_profile}"]
    show(map(printable, lines))


def _write(path: Path, text: str) -> None:
    try:
        with click.open_file(path, "w", encoding="utf-8", atomic=path.is_file()) as file:
            file.write(text)
    except OSError as error:
        raise InputError(f"cannot write the profile to {path}: {error.strerror}") from None


def _driver_lines(suite: Suite, driver: Capabilities) -> Iterator[str]:
    tables = suite.tables(driver.api)
    sweeps = [sweep for sweep in suite.sweeps.values() if sweep.api == driver.api]
    full, quick = (sum(sweep.cases.get(tier, 0) for sweep in sweeps) for tier in ("full", "quick"))
    yield f"{driver.api}: {full:,} cases, {quick:,} in the quick tier"
    yield f"  vendor    {driver.vendor}"
    yield f"  renderer  {driver.renderer}"
    yield f"  version   {driver.version_text}"
    yield "  limits"
    for name, value in driver.limits.items():
        if value or not name.endswith("_NV"):
            yield f"    {'GL_' + name:<44}{value}"
    lacking: dict[Requirement, list[str]] = {}
    for what, needs in _needs(tables):
        is_relaxation = all(set(group) & set(tables.relaxing_extensions) for group in needs)
        if not is_relaxation and not driver.meets(needs):
            lacking.setdefault(needs, []).append(what)
    yield (
        "  cases are skipped, or expect otherwise, for lack of"
        if lacking
        else "  it has every format, target and function tested"
    )
    for needs, things in lacking.items():
        yield from textwrap.wrap(", ".join(things), 100, initial_indent=" " * 4, subsequent_indent=" " * 4)
        yield f"      needs {describe(needs)}"


def _needs(tables: Tables) -> Iterator[tuple[str, Requirement]]:
    for name, needs in tables.features.items():
        yield name.replace("_", " "), needs
    for function in tables.functions.values():
        yield from function.entry_points.items()
    for target in tables.targets.values():
        yield f"GL_{target.name}", target.needs
    for format in tables.formats.values():
        yield f"GL_{format.name}", format.needs
    for view_class in tables.view_classes.values():
        yield f"view class {view_class.name}", view_class.needs
