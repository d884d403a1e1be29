"""glconform-deqp: runs named cases the way a dEQP executable does, for deqp-runner."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TextIO
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import click

from glconform.cli import options
from glconform.execution import statuses
from glconform.execution.errors import InputError
from glconform.execution.gate_files import read_lines
from glconform.execution.pool import Pool
from glconform.execution.results import Detail
from glconform.execution.selection import Plan, Selection
from glconform.execution.worker import Setup
from glconform.harness.capabilities import Capabilities
from glconform.harness.suite import Suite
from glconform.reports.record import own_folder
from glconform.reports.text import failure_lines, printable, rerun_command
from glconform.tables import APIS

_CODES = {
    statuses.PASS: "Pass",
    statuses.SKIP: "NotSupported",
    statuses.WARN: "QualityWarning",
    statuses.FAIL: "Fail",
    statuses.CRASH: "Crash",
    statuses.TIMEOUT: "Timeout",
}
_INFO = ("vendor", "renderer", "version", "extensions")
_INFO_CASES = {f"{api}.info.{what}": (api, what) for api in APIS for what in _INFO}
_CRASHED = 3  # any exit status but 0 and 1 tells deqp-runner that the case in progress crashed


@click.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["-h", "--help"]})
@click.option("--deqp-caselist-file", type=options.INPUT_FILE, help="Names of cases, one a line.")
@click.option("--deqp-case", multiple=True, metavar="A,B", help="Names or globs of cases.")
@click.option(
    "--deqp-log-filename", type=click.Path(dir_okay=False, path_type=Path), help="The log to write."
)
@click.option(
    "--runner", default="egl", envvar="GLCONFORM_RUNNER", show_default=True, show_envvar=True, metavar="NAME"
)
@options.runner_options_option
@options.expect_renderer_option
@options.suite_option
@options.timeout_option
@options.strict_option
@options.max_texture_option
@click.argument("ignored", nargs=-1, type=click.UNPROCESSED, metavar="[--deqp-OTHER=VALUE]...")
def command(
    deqp_caselist_file: Path | None,
    deqp_case: tuple[str, ...],
    deqp_log_filename: Path | None,
    runner: str,
    runner_options: dict[str, str],
    expect_renderer: str | None,
    suite: Suite,
    timeout: float,
    strict: bool,
    max_texture_mb: int,
    ignored: tuple[str, ...],
) -> None:
    """Run cases as a dEQP executable does, so that deqp-runner can drive the suite."""
    for argument in ignored:
        if not argument.startswith("--deqp-"):
            raise click.UsageError(f"No such option: {argument}")
    asked = [line for _, line in read_lines(deqp_caselist_file)] if deqp_caselist_file else []
    asked += [name.strip() for names in deqp_case for name in names.split(",") if name.strip()]
    if not asked:
        raise InputError("no case is named; give --deqp-case or --deqp-caselist-file")
    rerun = rerun_command(runner, runner_options, own_folder(suite), strict, max_texture_mb)
    setup = Setup(suite.folder, runner, runner_options, None, expect_renderer, max_texture_mb)
    failed = False
    with (
        open(deqp_log_filename or os.devnull, "w", encoding="utf-8") as log,
        Pool(setup, timeout) as pool,
    ):
        for name, detail in _run(pool, suite, asked):
            if strict and detail.status == statuses.WARN:
                detail = detail._replace(status=statuses.FAIL)
            lines: Sequence[str] = detail.lines
            if detail.status in statuses.FAULTED:
                lines = failure_lines(name, detail, suite.rules_for(pool.profiles.values()), rerun)
            _write_log(log, name, _CODES[detail.status], [printable(line) for line in lines])
            if detail.status in (statuses.CRASH, statuses.TIMEOUT):
                click.echo("\n".join(lines), err=True)
                sys.exit(_CRASHED)
            reason = "; ".join(lines) if name not in _INFO_CASES else ""
            click.echo(f"  {_CODES[detail.status]} ({printable(reason) or 'as expected'})")
            failed |= detail.status in statuses.BROKEN
    click.echo("DONE!")
    sys.exit(int(failed))


def _run(pool: Pool, suite: Suite, asked: Sequence[str]) -> Iterator[tuple[str, Detail]]:
    """Announces each case and runs it: in the suite's order, which makes each test's list only once."""
    for name in asked:
        if name in _INFO_CASES:
            api, what = _INFO_CASES[name]
            driver = pool.driver(api)
            click.echo(f"Test case '{name}'..")
            yield name, Detail(statuses.PASS, lines=_info(driver, what))
    if not (globs := [name for name in asked if name not in _INFO_CASES]):
        return
    plan = Plan(suite, Selection(include=globs))
    for source, numbers in plan.pieces:
        pool.driver(source.api)  # no context is an error of the run, not a crash of its first case
        for number in numbers:
            click.echo(f"Test case '{plan.names[number]}'..")
            yield plan.names[number], pool.run_one(source, plan.positions[number])
    for name in dict.fromkeys(plan.unmatched_globs):
        click.echo(f"Test case '{printable(name)}'..")
        yield printable(name), Detail(statuses.FAIL, lines=("the suite has no such case",))


def _info(driver: Capabilities, what: str) -> tuple[str, ...]:
    if what == "extensions":
        return tuple(sorted(f"GL_{name}" for name in driver.extensions))
    return ({"vendor": driver.vendor, "renderer": driver.renderer, "version": driver.version_text}[what],)


def _write_log(log: TextIO, name: str, code: str, lines: Sequence[str]) -> None:
    result = Element("TestCaseResult", Version="0.3.4", CasePath=name, CaseType="SelfValidate")
    for line in lines:
        SubElement(result, "Text").text = line
    SubElement(result, "Result", StatusCode=code).text = code
    ElementTree.indent(result, " ")
    xml = f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(result, "unicode")}'
    print(f"#beginTestCaseResult {name}", xml, "", "#endTestCaseResult", "", sep="\n", file=log, flush=True)
