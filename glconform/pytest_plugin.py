"""Lets pytest run a generated suite.

Every pytest run in the environment loads this module. So it imports nothing of ours, and adds no
option that might clash with another project's, until it sees a suite.
"""

from __future__ import annotations

from pathlib import Path
from types import FunctionType

import pytest

_PLUGIN = "glconform.execution.pytest_cases"


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config: pytest.Config, args: list[str]) -> None:
    if any(map(_names_a_suite, [*args, "."])):
        early_config.pluginmanager.import_plugin(_PLUGIN)


def _names_a_suite(argument: str) -> bool:
    if argument.startswith("glconform.generated_tests"):  # after --pyargs
        return True
    if argument.startswith("-"):
        return False
    path = Path(argument.partition("::")[0]).absolute()
    return any(map(_is_suite, [path, *path.parents[:2]]))


def _is_suite(folder: Path) -> bool:
    try:
        return b'"specs_hash"' in (folder / "suite.json").read_bytes()
    except (OSError, ValueError):
        return False


def pytest_pycollect_makeitem(collector: pytest.Collector, obj: object) -> list[pytest.Item] | None:
    group = vars(obj).get("group") if type(obj) is FunctionType else None
    if type(group).__module__ != "glconform.harness.cases":
        return None
    from glconform.execution.pytest_cases import collect

    collector.config.pluginmanager.import_plugin(_PLUGIN)  # for a suite that lies below the paths given
    return collect(collector, obj)
