"""Gates on the baselines of the drivers that run without a GPU, and records them. See docs/driver-bugs.md."""

from __future__ import annotations

import os
import re
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import click
import drivers
import yaml

from glconform.execution.results import Result
from glconform.execution.statuses import BROKEN, CRASH, FAULTED, FLAKE, TIMEOUT, WARN
from glconform.reports.folder import read_report

HERE = Path(__file__).parent
DOCUMENT = HERE.parent / "docs" / "driver-bugs.md"
GLCONFORM = [sys.executable, "-m", "glconform"]
TIMEOUT_SECONDS = 20  # some cases hang a driver, and each is run twice
Found = dict[str, list[Result]]  # by the id of a bug or a warning


def _installed(**environment: str) -> Callable[[], drivers.Driver]:
    return lambda: drivers.Driver({"LIBGL_ALWAYS_SOFTWARE": "1", **environment}, ["--runner=egl"])


# The name of each one's baseline, which is also in its renderer, and how to get it.
DRIVERS: dict[str, tuple[str, Callable[[], drivers.Driver]]] = {
    "llvmpipe": ("llvmpipe", _installed(GALLIUM_DRIVER="llvmpipe")),
    "softpipe": ("softpipe", _installed(GALLIUM_DRIVER="softpipe")),
    "zink": ("zink", _installed(GALLIUM_DRIVER="zink", MESA_LOADER_DRIVER_OVERRIDE="zink")),
    "angle": ("swiftshader", drivers.angle),
    "mesa25": ("llvmpipe", drivers.mesa),
}


class Subject(NamedTuple):
    key: str
    name: str
    driver: drivers.Driver
    version: str  # as the driver spells it
    folder: Path  # of the baselines for that version; it need not exist

    @property
    def baseline(self) -> Path:
        return self.folder / f"{self.name}.csv"

    @property
    def flakes(self) -> Path:
        return self.folder / f"{self.name}-flakes.txt"

    def run(self, *command: str | Path, timeout: float | None = None) -> subprocess.CompletedProcess[str]:
        return _run(self.driver, *command, timeout=timeout)

    def run_suite(self, output: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
        options = [f"--output={output}", f"--timeout={TIMEOUT_SECONDS}"]
        return self.run(*GLCONFORM, "run", *self.driver.arguments, *options, *arguments)


def _run(
    driver: drivers.Driver, *command: str | Path, timeout: float | None = None
) -> subprocess.CompletedProcess[str]:
    environment = {**os.environ, **driver.environment}
    return subprocess.run(
        command, env=environment, capture_output=True, encoding="utf-8", errors="replace", timeout=timeout
    )


def subject_of(key: str) -> Subject:
    name, fetch = DRIVERS[key]
    driver = fetch()
    info = _run(driver, *GLCONFORM, "info", *driver.arguments)
    version = re.search(r"version +(.*(Mesa|ANGLE) (\d[\d.]*).*)", info.stdout)
    if not version or not re.search(rf"renderer +.*{name}", info.stdout, re.IGNORECASE):
        raise click.ClickException(f"{key} is not installed:\n{info.stdout[:500]}{info.stderr}")
    return Subject(key, name, driver, version[1], HERE / f"{version[2].lower()}-{version[3]}")


output_option = click.option(
    "--output", type=click.Path(path_type=Path), required=True, help="For the results."
)
drivers_option = click.option(
    "--driver", "keys", type=click.Choice(list(DRIVERS)), multiple=True, help="Repeatable.  [default: all]"
)


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command(context_settings={"ignore_unknown_options": True})
@output_option
@drivers_option
@click.argument("selection", nargs=-1)
def gate(output: Path, keys: Sequence[str], selection: Sequence[str]) -> None:
    """Run each driver against its baseline. Without one for this version, it need only finish."""
    failed = False
    for subject in map(subject_of, keys or DRIVERS):
        gating = [f"--baseline={subject.baseline}"] * subject.baseline.exists()
        flakes = [f"--flakes={subject.flakes}"] * subject.flakes.exists()
        run = subject.run_suite(output / subject.key, *gating, *flakes, *selection)
        has_failed = run.returncode not in ((0,) if gating else (0, 1)) or "warning: " in run.stderr
        lines = run.stdout.splitlines()
        click.echo(f"{subject.key}{'' if gating else f', with no baseline in {subject.folder.name}'}:")
        click.echo("\n".join(lines if has_failed else lines[-5:]) + f"\n{run.stderr}")
        failed |= has_failed
    sys.exit(int(failed))


@main.command()
@output_option
@drivers_option
def record(output: Path, keys: Sequence[str]) -> None:
    """Write the baselines and the document's tables, and confirm each entry with its C reproducer.

    A driver is run in full, unless the output folder already has its results. Drivers of one version
    share their tables, so name all of them or none.
    """
    by_folder: dict[Path, list[Subject]] = {}
    for subject in map(subject_of, keys or DRIVERS):
        by_folder.setdefault(subject.folder, []).append(subject)
    for folder, subjects in by_folder.items():
        if left_out := {path.stem for path in folder.glob("*.csv")} - {subject.name for subject in subjects}:
            raise click.ClickException(f"the tables of {folder.name} also need {', '.join(sorted(left_out))}")
        entries = yaml.safe_load((folder / "bugs.yaml").read_bytes())
        found = {subject.name: _traced(subject, output / subject.key, entries) for subject in subjects}
        for subject in subjects:
            for entry in entries:
                if entry["id"] in found[subject.name] and "by_chance" not in entry:
                    _confirm(subject, entry, found[subject.name][entry["id"]][0], output)
            _write_baseline(subject, entries, found[subject.name])
            _write_flakes(subject, entries, found[subject.name])
        _write_tables(folder.name, entries, found)


def _traced(subject: Subject, folder: Path, entries: list[Any]) -> Found:
    if not (folder / "run.json").exists():
        subject.run_suite(folder)
    patterns = [
        (re.compile(pattern), entry)
        for entry in entries
        for pattern in entry["patterns"]
        if _is_of(subject, entry)
    ]
    report = read_report(folder)
    if report.run["stopped"] or report.error:
        raise click.ClickException(f"{folder} holds a run that did not finish")
    found: Found = {}
    unexplained = []
    for result in (result for result in report.results if result.detail.status in FAULTED):
        detail = result.detail
        text = " ".join([result.name, detail.status, *detail.rules, "|", *detail.lines])
        alike = (pair for pair in patterns if pair[1].get("warning", False) == (detail.status == WARN))
        entry = next((entry for pattern, entry in alike if pattern.search(text)), None)
        if entry is None or (result.status == FLAKE and not _may_flake(entry, result)):
            unexplained.append(text)
        else:
            found.setdefault(entry["id"], []).append(result)
    if unexplained:
        shown = "\n".join(unexplained[:: len(unexplained) // 40 + 1])
        raise click.ClickException(
            f"{subject.key}: {len(unexplained)} are flakes or match no entry:\n{shown}"
        )
    for entry in entries:  # so that the first is a sound example
        found.get(entry["id"], []).sort(key=partial(_may_flake, entry))
    return found


def _is_of(subject: Subject, entry: Any) -> bool:
    return subject.name in entry.get("drivers", [subject.name])


def _may_flake(entry: Any, result: Result) -> bool:
    return any(re.search(pattern, result.name) for pattern in entry.get("flakes", ()))


def _confirm(subject: Subject, entry: Any, example: Result, scratch: Path) -> None:
    source, program = scratch / "bug.c", scratch / "bug"
    arguments = [word for word in subject.driver.arguments if not word.startswith("--api")]
    subject.run(*GLCONFORM, "repro", example.name, *arguments, "--output", source).check_returncode()
    subject.run("cc", source, "-o", program, "-lEGL").check_returncode()
    status = _status_of(subject, program)
    if status not in (BROKEN if _may_flake(entry, example) else [example.detail.status]):
        raise click.ClickException(f"{subject.key}: the reproducer of {example.name} gives {status}")


def _status_of(subject: Subject, program: Path) -> str:
    try:
        ran = subject.run(program, timeout=TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        return TIMEOUT
    verdict = "".join(ran.stdout.splitlines()[-1:]).partition(" ")[0]
    return CRASH if ran.returncode < 0 else verdict.capitalize()


def _write_baseline(subject: Subject, entries: list[Any], found: Found) -> None:
    """A Warn fails no run, so it needs no line."""
    lines = [f"# {subject.name}, {subject.version}. Written by `baselines/known_bugs.py record`."]
    for entry in entries:
        if results := [result for result in found.get(entry["id"], ()) if result.detail.status in BROKEN]:
            lines += ["", f"# {entry['id']}: {entry['title']}"]
            lines += sorted(f"{result.name},{result.detail.status}" for result in results)
    subject.baseline.write_text("\n".join(lines) + "\n", encoding="utf-8")


def _write_flakes(subject: Subject, entries: list[Any], found: Found) -> None:
    """Where a bug reads or writes outside an image, the result depends on what lies there."""
    lines = [
        line
        for entry in entries
        if "flakes" in entry and (entry["id"] in found or ("by_chance" in entry and _is_of(subject, entry)))
        for line in (f"# {entry['id']}: {entry['title']}", *entry["flakes"])
    ]
    if lines:
        subject.flakes.write_text("\n".join(lines) + "\n", encoding="utf-8")
    else:
        subject.flakes.unlink(missing_ok=True)


def _write_tables(marker: str, entries: list[Any], found: Mapping[str, Found]) -> None:
    """Between the two comments that name the folder."""
    tables = []
    for heading, is_warning in (("Bug", False), ("Warning", True)):
        rows = [[heading, "Rule", "Cause", *found, "A case"], ["---"] * 3 + ["---:"] * len(found) + ["---"]]
        for entry in (entry for entry in entries if entry.get("warning", False) == is_warning):
            by_driver = [own.get(entry["id"], []) for own in found.values()]
            if "by_chance" in entry:
                title = f"{entry['title']}. {entry['by_chance']}"
                rows.append(
                    [title, f"`{entry['rule']}`", entry["cause"], *[""] * len(found), "Only by chance"]
                )
                continue
            if not any(by_driver):
                raise click.ClickException(f"no driver of {marker} has {entry['id']}")
            example = next(results[0].name for results in by_driver if results)
            counts = [str(len(results) or "") for results in by_driver]
            rows.append([entry["title"], f"`{entry['rule']}`", entry["cause"], *counts, f"`{example}`"])
        tables.append("".join(f"| {' | '.join(row)} |\n" for row in rows))
    start, end = f"<!-- {marker} -->\n", f"<!-- end of {marker} -->\n"
    before, found_start, rest = DOCUMENT.read_text(encoding="utf-8").partition(start)
    if not found_start or end not in rest:
        raise click.ClickException(f"{DOCUMENT.name} needs the lines {start.strip()} and {end.strip()}")
    text = "\n".join([before + start, *tables, end + rest.partition(end)[2]])
    DOCUMENT.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
