"""What the commands that read specs share: their options, and how they report on the specs."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import click

from glconform.generator.compiling.loader import load_spec
from glconform.generator.compiling.rules import Spec
from glconform.generator.enumerating.proving_apis import prove_apis
from glconform.generator.reading.blame import blamed
from glconform.generator.reading.problems import Problem, SpecError
from glconform.reports.text import printable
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


@contextmanager
def using_spec(specs: Path | None, overlays: Sequence[Path], strict: bool = False) -> Iterator[Spec]:
    """Reports the doubts, as errors if `strict`, and traces what fails in the block to an overlay's edit."""
    spec = load_spec(specs, overlays)
    if strict and spec.doubts:
        raise SpecError(spec.doubts)
    for doubt in spec.doubts:
        click.echo(f"warning: {printable(str(doubt))}", err=True)
    try:
        yield spec
    except SpecError as error:
        raise blamed(error, spec.layers, lambda: _unproven(specs) if specs else ()) from None


def _unproven(specs: Path) -> Sequence[Problem]:
    try:
        prove_apis(load_spec(specs), lambda _: None)
    except SpecError as error:
        return error.problems
    return ()
