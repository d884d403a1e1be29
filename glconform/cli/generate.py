from __future__ import annotations

import sys
from pathlib import Path

import click

from glconform.cli.spec_options import earlier_suites, fresh_option, overlay_option, specs_option, using_spec
from glconform.generator.rendering.output import differences, write_suite
from glconform.generator.rendering.suite_files import render_suite


@click.command("generate")
@specs_option
@overlay_option
@click.option(
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    default="generated_tests",
    show_default=True,
    metavar="DIR",
    help="The folder of the suite.",
)
@click.option("--check", is_flag=True, help="Only compare, afresh; exit with 1 if the folder is out of date.")
@fresh_option
def command(specs: Path | None, overlays: tuple[Path, ...], output: Path, check: bool, fresh: bool) -> None:
    """Generate the test suite from the specs."""
    with using_spec(specs, overlays) as spec:
        files = render_suite(spec, earlier_suites(fresh or check, output))
    if not check:
        changes = write_suite(output, files)
        removed = sum(change == "stale" for change in changes.values())
        click.echo(f"{output}: {len(files)} files, {len(changes) - removed} written, {removed} removed")
        return
    changes = differences(output, files)
    for path, change in changes.items():
        click.echo(f"{change}: {output / path}")
    click.echo(f"{output} is out of date; run `glconform generate`" if changes else f"{output} is up to date")
    sys.exit(1 if changes else 0)
