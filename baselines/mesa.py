"""Gates on the baselines of Mesa's three software drivers, and records them. See docs/driver-bugs.md."""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click
import yaml

from glconform.execution.results import Result
from glconform.execution.statuses import BROKEN
from glconform.reports.folder import read_report

HERE = Path(__file__).parent
DOCUMENT = HERE.parent / "docs" / "driver-bugs.md"
GLCONFORM = [sys.executable, "-m", "glconform"]
DRIVERS = {
    "llvmpipe": {"GALLIUM_DRIVER": "llvmpipe"},
    "softpipe": {"GALLIUM_DRIVER": "softpipe"},
    "zink": {"MESA_LOADER_DRIVER_OVERRIDE": "zink", "GALLIUM_DRIVER": "zink"},
}

output_option = click.option(
    "--output", type=click.Path(path_type=Path), required=True, help="For the results."
)


def on(driver: str, *command: str | Path) -> subprocess.CompletedProcess[str]:
    environment = {**os.environ, "LIBGL_ALWAYS_SOFTWARE": "1", **DRIVERS[driver]}
    return subprocess.run(command, env=environment, capture_output=True, encoding="utf-8", errors="replace")


def folder_for(driver: str) -> Path:
    """Of the baselines for the installed version. It need not exist."""
    info = on(driver, *GLCONFORM, "info", "--runner=egl", "--api=gl")
    version = re.search(r"Mesa (\d[\w.]*)", info.stdout)
    if not version or not re.search(rf"renderer +{driver}", info.stdout):
        raise click.ClickException(f"{driver} is not installed:\n{info.stdout[:500]}{info.stderr}")
    return HERE / f"mesa-{version[1]}"


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command(context_settings={"ignore_unknown_options": True})
@output_option
@click.argument("selection", nargs=-1)
def gate(output: Path, selection: tuple[str, ...]) -> None:
    """Run each driver against its baseline. Without one for this version, it need only finish."""
    failed = False
    for driver in DRIVERS:
        baseline = folder_for(driver) / f"{driver}.csv"
        gating = [f"--baseline={baseline}"] * baseline.exists()
        run = on(
            driver, *GLCONFORM, "run", "--runner=egl", f"--output={output / driver}", *gating, *selection
        )
        has_failed = run.returncode not in ((0,) if gating else (0, 1)) or "warning: " in run.stderr
        lines = run.stdout.splitlines()
        click.echo(f"{driver}{'' if gating else f', with no baseline in {baseline.parent.name}'}:")
        click.echo("\n".join(lines if has_failed else lines[-6:]) + f"\n{run.stderr}")
        failed |= has_failed
    sys.exit(int(failed))


@main.command()
@output_option
def record(output: Path) -> None:
    """Write the baselines and the document's table, and confirm each bug with its C reproducer.

    A driver is run in full, unless the output folder already has its results.
    """
    folder = folder_for("llvmpipe")
    bugs = yaml.safe_load((folder / "bugs.yaml").read_bytes())
    found: dict[str, dict[str, list[Result]]] = {}
    for driver in DRIVERS:
        if not (output / driver / "run.json").exists():
            on(driver, *GLCONFORM, "run", "--runner=egl", f"--output={output / driver}")
        found[driver] = failures_by_bug(driver, output / driver, bugs)
    for driver, by_bug in found.items():
        version = json.loads((output / driver / "run.json").read_bytes())["drivers"]["gl"]["version"]
        lines = [f"# {driver}, {version}. Written by `baselines/mesa.py record`."]
        for bug in (bug for bug in bugs if bug["id"] in by_bug):
            confirm(driver, by_bug[bug["id"]][0], output)
            lines += ["", f"# {bug['id']}: {bug['title']}"]
            lines += sorted(f"{result.name},{result.detail.status}" for result in by_bug[bug["id"]])
        (folder / f"{driver}.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    write_table(bugs, found)


def failures_by_bug(driver: str, results: Path, bugs: list[Any]) -> dict[str, list[Result]]:
    patterns = [
        (re.compile(pattern), bug["id"])
        for bug in bugs
        for pattern in bug["patterns"]
        if driver in bug.get("drivers", DRIVERS)
    ]
    by_bug: dict[str, list[Result]] = {}
    unexplained = []
    for result in read_report(results).results:
        detail = result.detail
        if detail.status in BROKEN:
            text = " ".join([result.name, detail.status, *detail.rules, "|", *detail.lines])
            bug = next((bug for pattern, bug in patterns if pattern.search(text)), None)
            if bug is None or result.status == "Flake":
                unexplained.append(text)
            else:
                by_bug.setdefault(bug, []).append(result)
    if unexplained:
        shown = "\n".join(unexplained[:: len(unexplained) // 40 + 1])
        raise click.ClickException(
            f"{driver}: {len(unexplained)} failures are flakes or of no known bug:\n{shown}"
        )
    return by_bug


def confirm(driver: str, example: Result, scratch: Path) -> None:
    source, program = scratch / "bug.c", scratch / "bug"
    on(driver, *GLCONFORM, "repro", example.name, "--runner=egl", "--output", source).check_returncode()
    on(driver, "cc", source, "-o", program, "-lEGL").check_returncode()
    status = on(driver, program).returncode
    if not (status < 0 if example.detail.status == "Crash" else status == 1):
        raise click.ClickException(f"{driver}: the reproducer of {example.name} ends with status {status}")


def write_table(bugs: list[Any], found: Mapping[str, Mapping[str, list[Result]]]) -> None:
    rows = [["Bug", "Rule", "Cause in Mesa", *found, "A case"], ["---"] * 3 + ["---:"] * len(found) + ["---"]]
    for bug in bugs:
        by_driver = [by_bug.get(bug["id"], []) for by_bug in found.values()]
        if not any(by_driver):
            raise click.ClickException(f"no driver has the bug {bug['id']}")
        example = next(results[0].name for results in by_driver if results)
        counts = [str(len(results) or "") for results in by_driver]
        rows.append([bug["title"], f"`{bug['rule']}`", bug["cause"], *counts, f"`{example}`"])
    table = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    text = DOCUMENT.read_text(encoding="utf-8")
    DOCUMENT.write_text(re.sub(r"\| Bug \|.*\n(\|.*\n)*", lambda _: table, text, count=1), encoding="utf-8")


if __name__ == "__main__":
    main()
