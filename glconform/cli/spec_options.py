"""Options of the commands that read specs."""

from pathlib import Path

import click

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
