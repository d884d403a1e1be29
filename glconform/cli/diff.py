from __future__ import annotations

from pathlib import Path

import click

from glconform.cli.spec_options import FOLDER, earlier_suites, fresh_option, using_spec
from glconform.generator.comparing.diff import compare
from glconform.generator.compiling.loader import load_spec
from glconform.generator.rendering.templating import render


@click.command("diff")
@click.argument("old", type=FOLDER, required=False)
@click.argument("new", type=FOLDER, required=False)
@click.option(
    "--overlay", "overlays", type=FOLDER, multiple=True, metavar="DIR", help="Applied to NEW. Repeatable."
)
@click.option("--format", "style", type=click.Choice(["text", "markdown"]), default="text", show_default=True)
@click.option("--all", "every_case", is_flag=True, help="List every case, not a few of each group.")
@fresh_option
def command(
    old: Path | None, new: Path | None, overlays: tuple[Path, ...], style: str, every_case: bool, fresh: bool
) -> None:
    """Show what the edit from the specs OLD to the specs NEW does to the suite.

    With --overlay and no folders, show what the overlays do to the packaged specs.
    """
    if new is None and (old or not overlays):
        raise click.UsageError("give the folders OLD and NEW, or only --overlay")
    with using_spec(new, overlays) as spec:
        difference = compare(load_spec(old), spec, earlier_suites(fresh))
    template = "diff.md.j2" if style == "markdown" else "diff.txt.j2"
    click.echo(render(template, difference=difference, shown=None if every_case else 3), nl=False)
