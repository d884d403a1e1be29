"""glconform player"""

from __future__ import annotations

from pathlib import Path

import click

from glconform.cli import options
from glconform.execution.errors import InputError
from glconform.harness.suite import Suite
from glconform.packing.player_sources import HEADING, player_sources
from glconform.reports.text import printable


@click.command("player")
@options.suite_option
@click.option(
    "--output", type=click.Path(file_okay=False, path_type=Path), required=True, help="For the sources."
)
def command(suite: Suite, output: Path) -> None:
    """Write the C sources of glconform-player, which runs packs on a device without Python."""
    sources = player_sources(suite)
    try:
        output.mkdir(parents=True, exist_ok=True)
        in_the_way = sorted(
            path.name for path in output.iterdir() if path.name in sources or path.suffix == ".c"
        )
        if in_the_way and not _is_of_a_player(output):
            raise InputError(f"{output} has a {in_the_way[0]} of its own; give --output another folder")
        for name, text in sources.items():
            (output / name).write_bytes(text.encode())
    except OSError as error:
        raise InputError(f"cannot write the sources to {output}: {error.strerror}") from None
    build = output / "build"
    click.echo(
        printable(f"Wrote {len(sources)} files. Next: cmake -S {output} -B {build} && cmake --build {build}")
    )


def _is_of_a_player(folder: Path) -> bool:
    mark = folder / "constants.h"
    return mark.is_file() and mark.read_bytes().startswith(HEADING.encode())
