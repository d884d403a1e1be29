"""Opens a runner and gives the session that cases run in."""

from __future__ import annotations

import re
from collections.abc import Mapping

from glconform.execution.errors import WorkerLostError, WrongDriverError
from glconform.execution.watch import WatchedDriver, WatchedSession
from glconform.harness.capabilities import Capabilities, query_capabilities
from glconform.harness.session import Session
from glconform.runners.opening import open_driver
from glconform.runners.protocol import Request, RunnerError
from glconform.tables import Tables


def open_session(
    runner: str, tables: Tables, options: Mapping[str, str], expect_renderer: str | None = None
) -> Session:
    """Raises RunnerError if there is no usable context."""
    driver = open_driver(runner, Request(tables.api, tables, options))
    capabilities = query_capabilities(driver, tables)
    _check_renderer(capabilities, expect_renderer)
    return Session(driver, tables, capabilities)


def open_watched_session(
    runner: str, tables: Tables, options: Mapping[str, str], expect_renderer: str | None = None
) -> WatchedSession:
    """Likewise, for a process that can be replaced."""
    driver = WatchedDriver(open_driver(runner, Request(tables.api, tables, options)))
    try:
        capabilities = query_capabilities(driver, tables)
        session = WatchedSession(driver, tables, capabilities)
    except RunnerError:
        if not driver.damage:  # a lost context reads as version 0.0, which is no lack of the API
            raise
    if driver.damage:
        raise WorkerLostError(f"{driver.damage.cause} while opening a {tables.api} context")
    _check_renderer(capabilities, expect_renderer)
    return session


def _check_renderer(driver: Capabilities, pattern: str | None) -> None:
    if pattern is not None and not re.search(pattern, driver.renderer):
        raise WrongDriverError(
            f"the {driver.api} renderer is {driver.renderer!r} ({driver.version_text!r}), "
            f"which does not match --expect-renderer '{pattern}'"
        )


def renderer_pattern(text: str) -> str:
    """The value of --expect-renderer. Raises ValueError with what is wrong in it."""
    if not text:  # most likely a variable that CI has not set
        raise ValueError("an empty expression matches every renderer")
    try:
        re.compile(text)
    except (re.error, OverflowError, RecursionError) as error:
        raise ValueError(f"{text!r} is no regular expression: {error}") from None
    return text
