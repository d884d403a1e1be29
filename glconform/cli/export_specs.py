from __future__ import annotations

import os
import shutil
from pathlib import Path

import click

from glconform.generator.reading.document import PACKAGED, spec_files
from glconform.generator.reading.problems import Location, Problem, SpecError
from glconform.generator.reading.validation import SCHEMA


@click.command("export-specs")
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
def command(folder: Path) -> None:
    """Copy the packaged specs and their schema into FOLDER, to edit them."""
    copies = {folder / path.relative_to(PACKAGED): path for path in [*spec_files(PACKAGED), SCHEMA]}
    if taken := [path for path in copies if os.path.lexists(path)]:
        raise SpecError([Problem(Location(str(taken[0]), 0), "already exists, so nothing was written")])
    for copy, original in copies.items():
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(original, copy)
    click.echo(f"{folder}: {len(copies)} files")
