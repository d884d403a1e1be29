"""What a run prints when it ends."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator

import click

from glconform.execution import statuses
from glconform.reports.folder import OutputFolder
from glconform.reports.problems import Problem
from glconform.reports.record import Report
from glconform.reports.text import EDITED_RULES_HINT, MODEL_CAVEAT, count_of, printable

_SHOWN_PROBLEMS = 40
_SHOWN_NAMES = 3


def show(lines: Iterable[str]) -> None:
    """Print the lines. A reader that stops early, as `head` does, changes no exit status."""
    try:
        click.echo("".join(f"{line}\n" for line in lines), nl=False)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def conclude(report: Report, folder: OutputFolder) -> int:
    """Print the problems and the verdict, and give the exit status."""
    show([*_problems(report), *_summary(report, folder)])
    if report.error:
        click.echo(f"error: {printable(report.error)}", err=True)
    return report.exit_status


def _problems(report: Report) -> Iterator[str]:
    problems = [
        problem
        for problem in report.problems
        if problem.status in statuses.FAILING or problem.status in (statuses.FLAKE, statuses.WARN)
    ]
    for problem in problems[:_SHOWN_PROBLEMS]:
        yield from _problem(report, problem)
        yield ""
    if len(problems) > _SHOWN_PROBLEMS:
        yield f"The page has {count_of(len(problems) - _SHOWN_PROBLEMS, 'more problem')}."
        yield ""


def _problem(report: Report, problem: Problem) -> Iterator[str]:
    first, *others = problem.results
    label = problem.status if problem.status in statuses.IMPROVEMENTS else problem.status.upper()
    colour = "red" if problem.status in statuses.BROKEN else "yellow"
    yield f"{click.style(label, fg=colour, bold=True)} {printable(first.name)}"
    for line in report.lines(first):
        yield f"  {line}"
    if others:
        shared = ", ".join(f"{axis}={'|'.join(labels)}" for axis, labels in problem.shared().items())
        yield printable(
            f"  {len(problem.results):,} cases like this{', all with ' if shared else ''}{shared}"
        )
        for result in others[:_SHOWN_NAMES]:
            yield f"    {printable(result.name)}"
        if len(others) > _SHOWN_NAMES:
            yield f"    and {len(others) - _SHOWN_NAMES:,} more"


def _summary(report: Report, folder: OutputFolder) -> Iterator[str]:
    for api, driver in report.run["drivers"].items():
        yield printable(f"{api}: {driver['renderer']}, {driver['version']}")
    for api in report.run["absent_apis"]:
        yield printable(f"{api}: not tested, since the runner gives no such context")
    counts = ", ".join(f"{count:,} {status}" for status, count in reversed(report.counts.items()))
    yield f"{count_of(len(report.results), 'case')} in {report.run['seconds']:.1f} s: {counts or 'none'}"
    yield from map(printable, folder.notes())
    yield click.style(printable(report.verdict()), fg="red" if report.exit_status else "green", bold=True)
    if report.is_model and report.exit_status == 1 and report.run["suite"]["folder"]:
        yield EDITED_RULES_HINT
    if report.is_model:
        yield MODEL_CAVEAT
