"""glconform pack"""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

import click

from glconform.cli import options
from glconform.cli.planning import make_plan, shard_of
from glconform.cli.progress import cores, progress
from glconform.execution.errors import InputError
from glconform.execution.gate_files import Patterns
from glconform.execution.selection import Selection
from glconform.harness.suite import Suite
from glconform.packing.profiles import device_profiles
from glconform.packing.writing import PackWriter
from glconform.reports.text import count_of, printable


@click.command("pack")
@click.option(
    "--profile",
    type=options.INPUT_FILE,
    required=True,
    help="Of the device, as `glconform-player --write-profile` writes it.",
)
@options.selection_options
@click.option("--jobs", "-j", type=click.IntRange(1), metavar="N", help="Processes.  [default: one a core]")
@options.max_texture_option
@click.option("--output", type=click.Path(dir_okay=False, path_type=Path), required=True, help="The pack.")
def command(
    profile: Path,
    suite: Suite,
    api: str | None,
    tier: str,
    include: tuple[str, ...],
    exclude: tuple[str, ...],
    skips: Path | None,
    fraction: int,
    fraction_start: int,
    jobs: int | None,
    max_texture_mb: int,
    output: Path,
) -> None:
    """Record the selected cases for one device, in a file that glconform-player runs."""
    selection, shard = Selection(api, tier, include, exclude), shard_of(fraction, fraction_start)
    profiles, skipped = device_profiles(profile, suite), Patterns(skips)
    if output.exists() and any(map(output.samefile, filter(None, (profile, skips)))):
        raise InputError(f"the pack would overwrite {output}, which is read to make it")
    plan = make_plan(suite, selection, shard)
    apis = list(dict.fromkeys(source.api for source, _ in plan.pieces))
    if not apis:
        raise InputError("this shard has no case; the selection is smaller than --fraction")
    if profiles.keys().isdisjoint(apis):
        raise InputError(f"{profile} has no profile for {' or '.join(apis)}")
    for absent in (one for one in apis if one not in profiles):
        options.warn(f"every {absent} case is skipped, as {profile} has no such context")
    about = {"selection": selection._asdict(), "shard": shard._asdict()}
    with _replacing(output) as file, progress(len(plan.names)) as advance:
        PackWriter(plan, profiles, max_texture_mb, skipped).write(file, about, jobs or cores(), advance)
    click.echo(
        printable(f"{output}: {count_of(len(plan.names), 'case')}, {output.stat().st_size / 1e6:.1f} MB")
    )


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    """An earlier pack stays until the new one is whole."""
    if path.exists() and not path.is_file():
        raise InputError(f"cannot write {path}: it is no plain file")
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with partial.open("wb") as file:
            yield file
        partial.replace(path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    finally:
        partial.unlink(missing_ok=True)
