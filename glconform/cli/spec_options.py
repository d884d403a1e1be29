"""Options of the commands that read specs."""

from pathlib import Path

import click

from glconform.tables.packaged import PACKAGED

FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)

specs_option = click.option("--specs", type=FOLDER, metavar="DIR", help="[default: the packaged specs]")
overlay_option = click.option(
    "--overlay",
    "overlays",
    type=FOLDER,
    multiple=True,
    metavar="DIR",
    help="Additions and overrides. Repeatable.",
)
fresh_option = click.option("--fresh", is_flag=True, help="Take no unchanged sweep from an earlier suite.")


def earlier_suites(fresh: bool, *own: Path) -> list[Path]:
    """Where to look for unchanged sweeps. The packaged suite may be missing: `generate` is what makes it."""
    return [] if fresh else [*own, PACKAGED.with_name("generated_tests")]
