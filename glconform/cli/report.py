"""glconform report"""

from __future__ import annotations

import gc
import sys
from pathlib import Path

import click

from glconform.cli.options import output_option
from glconform.execution.errors import InputError
from glconform.reports.folder import OutputFolder, read_report
from glconform.reports.merge import merge
from glconform.reports.terminal import conclude


@click.command("report")
@click.argument(
    "folders",
    nargs=-1,
    required=True,
    metavar="DIR...",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
)
@output_option
def command(folders: tuple[Path, ...], output: Path) -> None:
    """Merge the results of shards, and write the HTML page.

    The exit status is that of one run of them all.
    """
    gc.disable()  # the command makes millions of tuples and no cycles worth the search
    report = merge([(folder, read_report(folder)) for folder in folders])
    in_place = output.exists() and any(map(output.samefile, folders))
    if in_place and len(folders) > 1:
        raise InputError(f"{output} holds one of the runs to merge; give --output another folder")
    target = OutputFolder(output)
    if in_place:
        target.write_page(report)
    else:
        target.write(report)
    sys.exit(conclude(report, target))
