"""The command line: finds a subcommand, and turns every expected error into a message and exit status 2."""

from __future__ import annotations

import importlib
import io
import os
import sys

import click

from glconform import __version__
from glconform.reports.text import printable

_MODULES = {
    "run": "run",
    "list": "list_cases",
    "info": "info",
    "report": "report",
    "player": "player",
    "pack": "pack",
    "explain": "explain",
    "repro": "repro",
    "explore": "explore",
    "generate": "generate",
    "check": "check",
    "diff": "diff",
    "export-specs": "export_specs",
}


class _LazyGroup(click.Group):
    """Imports only the subcommand that is used: running a suite must not load the generator."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = importlib.import_module(f"glconform.cli.{_MODULES[cmd_name]}").command
        return command


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="glconform")
def _glconform() -> None:
    """Conformance tests for OpenGL and OpenGL ES texture views, storage, copies and framebuffers.

    Exit status: 0 all as expected, 1 test failures, 2 the tool could not do its job.
    """


def run_command_line(command: click.Command = _glconform, name: str = "glconform") -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # rules cite §, whatever the code page
    try:
        try:
            # On Windows click would match a glob such as gl.* against the files of the current folder.
            command.main(prog_name=name, windows_expand_args=False)
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit complains
        sys.exit(1)
    except Exception as error:
        if not isinstance(error, _expected_errors()):
            raise
        message = str(error)
        if isinstance(error, OSError) and error.filename:
            message = f"{error.filename}: {error.strerror}"
        for line in message.split("\n"):
            click.echo(f"error: {printable(line)}", err=True)
        sys.exit(2)


def _expected_errors() -> tuple[type[Exception], ...]:
    from glconform.execution.errors import InputError
    from glconform.generator.reading.problems import SpecError
    from glconform.harness.suite import SuiteError
    from glconform.runners.protocol import RunnerError

    return (InputError, OSError, RunnerError, SpecError, SuiteError)
