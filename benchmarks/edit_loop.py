"""Measures the spec editor's loop in CPU time, against a whole `generate` in this one run. Unix only.

    python benchmarks/edit_loop.py [EDIT]...

Each command has an empty home folder and a new output folder, as for a new user.
"""

from __future__ import annotations

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import click

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
OVERLAYS = {
    "sweep": "sweeps: {view.layers: {quick: true}}",
    "texel-sweep": "sweeps: {texel.history: {quick: true}}",
    "largest-sweep": "sweeps: {view.format: {quick: true}}",
    "storage-clause": "commands: {storage: {clauses: {storage.unknown_format: {error: INVALID_VALUE}}}}",
    "view-clause": "commands: {view: {clauses: {view.min_level: {error: INVALID_OPERATION}}}}",
}
EXAMPLE_OVERLAYS = {"new-command": "invalidate_tex_image", "table": "move_format"}
EDITS = ["exported-sweep", *OVERLAYS, *EXAMPLE_OVERLAYS]


def cpu_seconds(folder: Path, *arguments: str) -> float:
    """Of the command and all the processes that it starts."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    with tempfile.TemporaryDirectory() as home:
        command = [sys.executable, "-m", "glconform", *arguments]
        done = subprocess.run(command, cwd=folder, env={**os.environ, "HOME": home}, capture_output=True)
    if done.returncode:
        raise click.ClickException(f"glconform {' '.join(arguments)}: {done.stderr.decode()}")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def make_edit(folder: Path, edit: str) -> tuple[list[str], list[str]]:
    """Gives the arguments for `check` and `generate`, and those for `diff`."""
    if edit == "exported-sweep":
        for name in ("original", "specs"):
            cpu_seconds(folder, "export-specs", name)
        path = folder / "specs" / "sweeps" / "view.yaml"
        before, name, rest = path.read_text("utf-8").partition("\n  view.layers:\n")
        assert name
        path.write_text(before + name + rest.replace("    quick: ", "    quick: true\n    # ", 1), "utf-8")
        return ["--specs", "specs"], ["original", "specs"]
    overlay = EXAMPLES / EXAMPLE_OVERLAYS[edit] if edit in EXAMPLE_OVERLAYS else folder / edit
    if edit in OVERLAYS:
        overlay.mkdir()
        (overlay / "edit.yaml").write_text(f"version: 1\n{OVERLAYS[edit]}\n")
    return [f"--overlay={overlay}"], [f"--overlay={overlay}"]


@click.command(help=__doc__)
@click.argument("edits", nargs=-1, type=click.Choice(EDITS))
def main(edits: tuple[str, ...]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        whole = cpu_seconds(folder, "generate", "--fresh", "--output=whole")
        click.echo(f"A whole `generate`: {whole:.1f} s\n")
        click.echo("| Edit | `check` | `diff` | `generate` |\n| --- | ---: | ---: | ---: |")
        for edit in dict.fromkeys(edits or EDITS):
            specs, sides = make_edit(folder, edit)
            commands = (["check", *specs], ["diff", *sides], ["generate", *specs, f"--output={edit}-suite"])
            times = [cpu_seconds(folder, *command) for command in commands]
            click.echo(f"| {edit} | {' | '.join(f'{time / whole:.2f} ({time:.1f} s)' for time in times)} |")


if __name__ == "__main__":
    main()
