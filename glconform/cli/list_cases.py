"""glconform list"""

from __future__ import annotations

from pathlib import Path

import click

from glconform.cli.options import selection_options
from glconform.cli.planning import make_plan, shard_of
from glconform.execution.gate_files import Patterns
from glconform.execution.selection import Selection
from glconform.harness.suite import Suite
from glconform.reports.terminal import show


@click.command("list")
@selection_options
def command(
    suite: Suite,
    api: str | None,
    tier: str,
    include: tuple[str, ...],
    exclude: tuple[str, ...],
    skips: Path | None,
    fraction: int,
    fraction_start: int,
) -> None:
    """Print the names of the selected cases, one a line."""
    skipped = Patterns(skips)
    names = make_plan(suite, Selection(api, tier, include, exclude), shard_of(fraction, fraction_start)).names
    show([name for name in names if not skipped.found_in(name)] if skipped else names)
