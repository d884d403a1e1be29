"""glconform report"""

from __future__ import annotations

import gc
import sys
from pathlib import Path

import click

from glconform.cli.options import output_option, suite_option, warn
from glconform.execution.errors import InputError
from glconform.harness.suite import Suite
from glconform.packing.device_files import PLAYER_FILE
from glconform.reports.folder import FAILURES, NEW_FAILURES, RUN, OutputFolder, read_report
from glconform.reports.merge import merge
from glconform.reports.record import Report
from glconform.reports.terminal import conclude


@click.command("report")
@click.argument(
    "folders",
    nargs=-1,
    required=True,
    metavar="DIR...",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
)
@suite_option
@output_option
def command(folders: tuple[Path, ...], suite: Suite, output: Path) -> None:
    """Merge the results of shards, or read those of glconform-player, and write the HTML page.

    The exit status is that of one run of them all.
    """
    parts = [(folder, _report_of(folder, suite)) for folder in folders]
    # A shard of `run` comes with its own report, but one of the player has none yet.
    report = parts[0][1] if len(parts) == 1 and _is_from_a_device(folders[0]) else merge(parts)
    in_place = output.exists() and any(map(output.samefile, folders))
    if in_place and len(folders) > 1:
        raise InputError(f"{output} holds one of the runs to merge; give --output another folder")
    has_baseline = in_place and (output / NEW_FAILURES).exists() and (output / FAILURES).exists()
    target = OutputFolder(output, [output / FAILURES] * (has_baseline and _is_from_a_device(output)))
    if in_place and not _is_from_a_device(output):
        target.write_page(report)
    else:
        target.write(report)
    sys.exit(conclude(report, target))


def _is_from_a_device(folder: Path) -> bool:
    return (folder / PLAYER_FILE).exists() and not (folder / RUN).exists()


def _report_of(folder: Path, suite: Suite) -> Report:
    gc.disable()  # reading makes millions of tuples and no cycles worth the search
    if not _is_from_a_device(folder):
        return read_report(folder)
    from glconform.packing.device_results import DeviceRun  # it loads NumPy

    run = DeviceRun(folder)
    gc.freeze()
    gc.enable()  # a case that is taken again leaves its texels in cycles
    if run.is_of(suite):
        run.explain(suite)
    else:
        warn(
            f"{folder} is of another suite, so wrong texels get no diagnosis; --suite names that of its pack"
        )
    return run.report
