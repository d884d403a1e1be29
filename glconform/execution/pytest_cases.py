"""Makes a pytest item of each generated case, which runs in a supervised worker."""

from __future__ import annotations

import contextlib
from pathlib import Path
from typing import Any

import pytest

from glconform.execution import statuses
from glconform.execution.connect import renderer_pattern
from glconform.execution.pool import Pool
from glconform.execution.selection import Selection, Source
from glconform.execution.supervisor import DEFAULT_TIMEOUT
from glconform.execution.worker import Setup
from glconform.harness.memory import DEFAULT_MAX_MEGABYTES
from glconform.harness.suite import Suite, SuiteError
from glconform.reports.record import own_folder
from glconform.reports.text import MODEL_CAVEAT, failure_lines, printable, rerun_command
from glconform.runners.protocol import RunnerError
from glconform.tables import APIS, TIERS

_RUNS = pytest.StashKey[dict[Path, "_SuiteRun"]]()
_DEFAULTS: dict[str, Any] = {
    "runner": "model",
    "runner_option": [],
    "expect_renderer": None,
    "api": None,
    "tier": "full",
    "include": [],
    "exclude": [],
    "case_timeout": DEFAULT_TIMEOUT,
    "strict_cases": False,
    "max_texture_mb": DEFAULT_MAX_MEGABYTES,
}


def pytest_addoption(parser: pytest.Parser) -> None:
    def add(name: str, help: str, **settings: Any) -> None:
        flag = "--" + name.replace("_", "-")
        group.addoption(flag, dest=f"glconform_{name}", default=_DEFAULTS[name], help=help, **settings)

    group = parser.getgroup("glconform")
    add("runner", "model (the default), egl, glfw or a plugin", metavar="NAME")
    add("runner_option", "a setting for the runner", action="append", metavar="KEY=VALUE")
    add("expect_renderer", "stop unless GL_RENDERER has a match", metavar="REGEX")
    add("api", "only this API", choices=APIS)
    add("tier", "quick, or full (the default)", choices=TIERS)
    add("include", "only cases that match", action="append", metavar="GLOB")
    add("exclude", "no cases that match", action="append", metavar="GLOB")
    add("case_timeout", "how long one case may take", type=float, metavar="SECONDS")
    add("strict_cases", "fail a case that breaks only interpretations", action="store_true")
    add("max_texture_mb", "skip the cases that need a larger texture", type=int, metavar="N")


def _option(config: pytest.Config, name: str) -> Any:
    return config.getoption(f"glconform_{name}", _DEFAULTS[name])


class _SuiteRun:
    """One suite with the options of this pytest run, and the workers for it."""

    def __init__(self, config: pytest.Config, folder: Path) -> None:
        self.suite = Suite(folder)
        self.selection = Selection(*(_option(config, name) for name in Selection._fields))
        runner = _option(config, "runner")
        options = dict(text.split("=", 1) for text in _option(config, "runner_option"))
        self.strict, megabytes = _option(config, "strict_cases"), _option(config, "max_texture_mb")
        self.rerun = rerun_command(runner, options, own_folder(self.suite), self.strict, megabytes)
        self.sweeps = {self.suite.folder / sweep.file: sweep for sweep in self.selection.sweeps(self.suite)}
        stack = contextlib.ExitStack()
        config.add_cleanup(stack.close)
        setup = Setup(folder, runner, options, None, _option(config, "expect_renderer"), megabytes)
        self.pool = stack.enter_context(Pool(setup, _option(config, "case_timeout")))


def pytest_configure(config: pytest.Config) -> None:
    for text in _option(config, "runner_option"):
        if "=" not in text:
            raise pytest.UsageError(f"--runner-option {text!r} is not of the form KEY=VALUE")
    if (pattern := _option(config, "expect_renderer")) is not None:
        try:
            renderer_pattern(pattern)
        except ValueError as error:
            raise pytest.UsageError(f"--expect-renderer: {error}") from None
    if not _option(config, "case_timeout") > 0:
        raise pytest.UsageError("--case-timeout must be above zero")


def collect(module: pytest.Collector, test: Any) -> list[pytest.Item]:
    path = module.path.resolve()
    runs, folder = module.config.stash.setdefault(_RUNS, {}), path.parent.parent
    if folder not in runs:
        runs[folder] = _SuiteRun(module.config, folder)
    run = runs[folder]
    if path not in run.sweeps:
        return []
    # pytest has imported the module for itself, so the suite's own copy of the test is found by name.
    [source] = (
        source
        for source in run.selection.sources(run.suite, run.sweeps[path])
        if source.group(run.suite).test.__name__ == test.__name__
    )
    names = [case.name for case in source.cases(run.suite)]
    line = test.__code__.co_firstlineno - 1
    return [
        CaseItem.from_parent(module, name=names[at], run=run, source=source, position=at, line=line)
        for at in run.selection.matching(names)
    ]


class InterpretationWarning(UserWarning):
    """A case broke only rules that rest on our reading."""


class CaseItem(pytest.Item):
    def __init__(self, *, run: _SuiteRun, source: Source, position: int, line: int, **node: Any) -> None:
        super().__init__(**node)
        self._run, self._source, self._position, self._line = run, source, position, line

    def runtest(self) -> None:
        try:
            detail = self._run.pool.run_one(self._source, self._position)
        except (RunnerError, SuiteError) as error:
            self.session.shouldstop = message = printable(str(error))
            raise pytest.fail.Exception(message, pytrace=False) from None
        if detail.status == statuses.SKIP:
            pytest.skip(printable(" ".join(detail.lines)))
        if detail.status != statuses.PASS:
            rules = self._run.suite.rules_for(self._run.pool.profiles.values())
            lines = failure_lines(self.name, detail, rules, self._run.rerun)
            message = "\n  ".join([f"{detail.status.upper()} {self.name}", *lines])
            if detail.status != statuses.WARN or self._run.strict:
                pytest.fail(message, pytrace=False)
            self.warn(InterpretationWarning(message))

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, pytest.fail.Exception):
            return str(excinfo.value)
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        # Where the node's id ends in this text, pytest prints its dots as "::".
        return self.path, self._line, f"case {self.name}"


def pytest_sessionfinish(session: pytest.Session) -> None:
    """A gate must never be green because nothing ran."""
    if session.exitstatus == pytest.ExitCode.OK and _all_skipped(session.config):
        session.exitstatus = pytest.ExitCode.INTERRUPTED


def _all_skipped(config: pytest.Config) -> bool:
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    stats = getattr(reporter, "stats", {}) if not hasattr(config, "workerinput") else {}
    return bool(stats.get("skipped")) and not (stats.get("passed") or stats.get("failed"))


def pytest_terminal_summary(terminalreporter: Any, config: pytest.Config) -> None:
    for run in config.stash.get(_RUNS, {}).values():
        for api, profile in run.pool.profiles.items():
            terminalreporter.write_line(printable(f"{api}: {profile.renderer}"))
    if _all_skipped(config):
        terminalreporter.write_line("error: every case was skipped", red=True)
    elif _option(config, "runner") == "model" and terminalreporter.stats.get("passed"):
        terminalreporter.write_line(MODEL_CAVEAT)
