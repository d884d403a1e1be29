"""glconform repro"""

from __future__ import annotations

from pathlib import Path

import click

from glconform.cli import options
from glconform.cli.one_case import record_case
from glconform.harness.suite import Suite
from glconform.recording.c_context import egl_settings
from glconform.recording.c_program import c_program
from glconform.recording.explanation import rule_lines, rules_in
from glconform.runners.protocol import RunnerError


@click.command("repro")
@click.argument("name")
@click.option(
    "--runner",
    metavar="NAME",
    help="The driver whose limits and extensions the program is for.  [default: egl, or else model]",
)
@options.runner_options_option
@options.expect_renderer_option
@options.suite_option
@click.option(
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
    default="-",
    metavar="F.c",
    help="The file to write.  [default: standard output]",
)
def command(
    name: str,
    runner: str | None,
    runner_options: dict[str, str],
    expect_renderer: str | None,
    suite: Suite,
    output: Path,
) -> None:
    """Write the case NAME as a C program, which builds with `cc F.c -lEGL`."""
    try:
        gl, steps, limits = record_case(suite, name, runner or "egl", runner_options, expect_renderer)
    except RunnerError as refusal:
        if runner or runner_options or expect_renderer:
            raise
        options.warn(f"using the model's limits and extensions: {str(refusal).splitlines()[0]}")
        gl, steps, limits = record_case(suite, name, "model", {})
    written_for = f"Written for {gl.capabilities.renderer}, {gl.capabilities.version_text}."
    heading = [
        name,
        written_for,
        "",
        *rule_lines(suite, gl.tables.api, list(rules_in(steps)), gl.capabilities),
    ]
    program = c_program(gl, steps, limits, heading, egl_settings(runner or "egl", runner_options))
    with click.open_file(output, "w", encoding="utf-8", atomic=str(output) != "-") as file:
        file.write(program)
