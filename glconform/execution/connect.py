"""Opens a runner and gives the session that cases run in."""

from __future__ import annotations

from collections.abc import Mapping

from glconform.harness.capabilities import query_capabilities
from glconform.harness.session import Session
from glconform.runners.opening import open_driver
from glconform.runners.protocol import Request
from glconform.specs.tables import Tables


def open_session(runner: str, tables: Tables, options: Mapping[str, str]) -> Session:
    """Raises RunnerError if there is no usable context."""
    driver = open_driver(runner, Request(tables.api, tables, options))
    return Session(driver, tables, query_capabilities(driver, tables))
