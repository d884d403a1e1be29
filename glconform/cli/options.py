"""Options that several commands share. Each decorator's comment gives the parameter that it passes."""

from __future__ import annotations

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from glconform.execution.connect import renderer_pattern
from glconform.execution.supervisor import DEFAULT_TIMEOUT
from glconform.harness.memory import DEFAULT_MAX_MEGABYTES
from glconform.harness.suite import Suite
from glconform.reports.text import printable
from glconform.tables import APIS, TIERS

Command = TypeVar("Command", bound=Callable[..., Any])

INPUT_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


def warn(message: str) -> None:
    click.echo(f"warning: {printable(message)}", err=True)


def _pairs(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    pairs = {}
    for text in values:
        key, equals, value = text.partition("=")
        if not (key and equals):
            raise click.BadParameter(f"{text!r} is not of the form KEY=VALUE")
        pairs[key] = value
    return pairs


def _finite(_context: click.Context, _option: click.Parameter, seconds: float) -> float:
    if not math.isfinite(seconds):
        raise click.BadParameter(f"{seconds} is not a number of seconds")
    return seconds


def _pattern(_context: click.Context, _option: click.Parameter, text: str | None) -> str | None:
    try:
        return None if text is None else renderer_pattern(text)
    except ValueError as error:
        raise click.BadParameter(printable(str(error))) from None


# suite: Suite
suite_option = click.option(
    "--suite",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    callback=lambda _context, _option, folder: Suite(folder),
    metavar="DIR",
    help="A suite that `generate --output` wrote.  [default: the packaged one]",
)
# runner: str
runner_option = click.option(
    "--runner", default="model", show_default=True, metavar="NAME", help="model, egl, glfw or a plugin."
)
# runner_options: dict[str, str]
runner_options_option = click.option(
    "--runner-option",
    "runner_options",
    multiple=True,
    callback=_pairs,
    metavar="KEY=VALUE",
    help="A setting for the runner, such as device=1 for egl. Repeatable.",
)
# expect_renderer: str | None
expect_renderer_option = click.option(
    "--expect-renderer",
    callback=_pattern,
    metavar="REGEX",
    help="Exit with status 2 unless GL_RENDERER has a match, in every context that is opened.",
)
# max_texture_mb: int
max_texture_option = click.option(
    "--max-texture-mb",
    type=click.IntRange(1),
    default=DEFAULT_MAX_MEGABYTES,
    show_default=True,
    metavar="N",
    help="Skip the cases that need a larger texture. The largest cube map takes 6144 on many drivers.",
)
# strict: bool
strict_option = click.option(
    "--strict", is_flag=True, help="Count a Warn, which breaks only interpretations, as a Fail."
)
# api: str | None
api_option = click.option("--api", type=click.Choice(APIS, case_sensitive=False), help="Only this API.")
# tier: str
tier_option = click.option(
    "--tier",
    type=click.Choice(TIERS, case_sensitive=False),
    default="full",
    show_default=True,
    help="quick is a subset that still reaches every rule.",
)
# timeout: float
timeout_option = click.option(
    "--timeout",
    type=click.FloatRange(0, min_open=True),
    callback=_finite,
    default=DEFAULT_TIMEOUT,
    show_default=True,
    metavar="SECONDS",
    help="How long one case may take.",
)
# output: Path
output_option = click.option(
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    default="glconform-results",
    show_default=True,
    metavar="DIR",
    help="The folder for the result files.",
)


def selection_options(command: Command) -> Command:
    """Passes suite, api, tier, include, exclude, skips, fraction and fraction_start."""
    options = [
        suite_option,
        api_option,
        tier_option,
        click.option("--include", multiple=True, metavar="GLOB", help="Only cases that match. Repeatable."),
        click.option("--exclude", multiple=True, metavar="GLOB", help="No cases that match. Repeatable."),
        click.option("--skips", type=INPUT_FILE, help="Regular expressions of cases not to run."),
        click.option(
            "--fraction", type=click.IntRange(1), default=1, metavar="N", help="Take every Nth case."
        ),
        click.option(
            "--fraction-start",
            type=click.IntRange(1),
            default=1,
            metavar="K",
            help="Which of the N shards to take, from 1.",
        ),
    ]
    for option in reversed(options):
        command = option(command)
    return command
