"""Everything that the reports are made from, and the verdict on it."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NotRequired, TypedDict

from glconform import __version__
from glconform.execution import statuses
from glconform.execution.results import Result
from glconform.execution.selection import Selection, Shard
from glconform.harness.capabilities import Capabilities
from glconform.harness.memory import DEFAULT_MAX_MEGABYTES
from glconform.harness.suite import Rule, Suite, packaged_suite
from glconform.reports.problems import Problem, find_problems
from glconform.reports.text import count_of, failure_lines, replay_command, rerun_command

RESULTS_FORMAT = 1
LATER_FIELDS = ("strict", "max_texture_mb", "pack")  # of run.json: stored results may lack them


class SuiteRecord(TypedDict):
    version: str
    specs_hash: str
    folder: str | None  # None for the packaged suite


class DriverRecord(TypedDict):
    is_model: bool
    vendor: str
    renderer: str
    version: str
    limits: dict[str, int]
    extensions: list[str]


class RunRecord(TypedDict):
    """run.json"""

    format: int
    glconform: str
    suite: SuiteRecord
    runner: str
    runner_options: dict[str, str]
    drivers: dict[str, DriverRecord]  # by API
    absent_apis: list[str]
    selections: list[dict[str, object]]  # several only after a merge
    shard: dict[str, int]
    shuffle: int | None
    started: str
    seconds: float
    stopped: str | None  # why the run ended early
    error: str | None  # what kept the tool from going on
    strict: NotRequired[bool]
    max_texture_mb: NotRequired[int]
    pack: NotRequired[str]  # as the device names it, if the player ran the cases


def own_folder(suite: Suite) -> str | None:
    """What --suite must be given, if anything."""
    return None if suite.folder == packaged_suite().resolve() else str(suite.folder)


def describe_run(
    suite: Suite,
    runner: str,
    runner_options: Mapping[str, str],
    drivers: Mapping[str, Capabilities],
    absent_apis: Mapping[str, str],
    selection: Selection,
    shard: Shard,
    shuffle: int | None,
    started: float,
) -> RunRecord:
    return RunRecord(
        format=RESULTS_FORMAT,
        glconform=__version__,
        suite=SuiteRecord(version=suite.version, specs_hash=suite.specs_hash, folder=own_folder(suite)),
        runner=runner,
        runner_options=dict(runner_options),
        drivers={api: _describe_driver(driver) for api, driver in drivers.items()},
        absent_apis=list(absent_apis),
        selections=[selection._asdict()],
        shard=shard._asdict(),
        shuffle=shuffle,
        started=time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(started)),
        seconds=round(time.time() - started, 3),
        stopped=None,
        error=None,
    )


def _describe_driver(driver: Capabilities) -> DriverRecord:
    return DriverRecord(
        is_model=driver.is_model,
        vendor=driver.vendor,
        renderer=driver.renderer,
        version=driver.version_text,
        limits=driver.limits,
        extensions=sorted(f"GL_{name}" for name in driver.extensions),
    )


class Report:
    def __init__(
        self,
        run: RunRecord,
        rules: Mapping[str, Rule],
        sweep_rules: Mapping[str, Sequence[str]],
        results: list[Result],
    ) -> None:
        self.run = run
        self.rules = rules
        self.sweep_rules = sweep_rules
        self.results = results
        settings = (run.get("strict", False), run.get("max_texture_mb", DEFAULT_MAX_MEGABYTES))
        self.rerun = rerun_command(run["runner"], run["runner_options"], run["suite"]["folder"], *settings)
        if "pack" in run:
            self.rerun = replay_command(run["pack"], run["runner"], run["runner_options"], settings[0])
        self.is_model = any(driver["is_model"] for driver in run["drivers"].values())

    @cached_property
    def by_sweep(self) -> dict[str, list[Result]]:
        sweeps: dict[str, list[Result]] = {}
        stem, members = "\n", []
        for result in self.results:
            if not result.name.startswith(stem):
                prefix = ".".join(result.name.split(".")[:3])
                stem, members = prefix + ".", sweeps.setdefault(prefix, [])
            members.append(result)
        return sweeps

    @cached_property
    def counts(self) -> dict[str, int]:
        counts = Counter([result.status for result in self.results])
        return {status: counts[status] for status in statuses.ALL if counts[status]}

    @cached_property
    def problems(self) -> list[Problem]:
        return find_problems(self.results)

    @property
    def error(self) -> str | None:
        """Why this run says nothing about the driver. A gate must never be green because nothing ran."""
        if not self.results:
            return "this shard has no case; the selection is smaller than --fraction"
        if set(self.counts) == {statuses.SKIP}:
            return f"every case was skipped; the first: {' '.join(self.results[0].detail.lines)}"
        return self.run["error"]

    @property
    def exit_status(self) -> int:
        return 2 if self.error else 1 if statuses.FAILING.intersection(self.counts) else 0

    def verdict(self) -> str:
        if self.error:
            return "No verdict"
        if not self.exit_status:
            warned = self.counts.get(statuses.WARN)
            return f"Passed, with a warning in {count_of(warned, 'case')}" if warned else "Passed"
        problems = [problem for problem in self.problems if problem.status in statuses.FAILING]
        cases = sum(len(problem.results) for problem in problems)
        parts = [f"{count_of(len(problems), 'problem')} in {count_of(cases, 'case')}"] if problems else []
        if missing := self.counts.get(statuses.MISSING):
            parts.append(f"{count_of(missing, 'case')} not run ({self.run['stopped'] or 'no result'})")
        return f"Failed: {'; '.join(parts)}"

    def lines(self, result: Result) -> list[str]:
        detail = result.detail
        if result.status in statuses.IMPROVEMENTS:
            advice = (
                "change its line to Fail"
                if result.status == statuses.improvement(statuses.FAIL)
                else "remove its line"
            )
            note = f"the result is now {detail.status}, which is not what the baseline says: {advice}"
            detail = detail._replace(lines=(note, *detail.lines))
        return failure_lines(result.name, detail, self.rules, self.rerun)
