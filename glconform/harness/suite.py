"""Opens a generated suite: its index, its tables and, on demand, its test modules."""

from __future__ import annotations

import importlib.util
import json
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any, NamedTuple

from glconform.harness.cases import Case, Group, Token
from glconform.harness.citations import Citer
from glconform.runners.profile import Profile
from glconform.tables import SUITE_FORMAT, Tables
from glconform.tables.objects import token_label


class SuiteError(Exception):
    """The folder is not a suite that this release can run."""


class Rule(NamedTuple):
    id: str
    summary: str
    source: dict[str, str]  # by API
    when: str  # a clause's condition; empty for any other rule
    interpretation: str = ""  # why it is only our reading, if it is


class Sweep(NamedTuple):
    """One test module. Every case of it has a name that starts with `prefix` and a dot."""

    prefix: str  # such as gl.view.format
    api: str
    file: str
    summary: str
    rules: list[str]  # every rule that its cases check
    cases: dict[str, int]  # by tier


def packaged_suite() -> Path:
    found = importlib.util.find_spec("glconform.generated_tests")
    assert found and found.origin
    return Path(found.origin).parent


class Suite:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = (folder or packaged_suite()).resolve()
        index = _read_json(self.folder / "suite.json")
        if not isinstance(index, dict) or index.get("format") != SUITE_FORMAT:
            raise SuiteError(f"{self.folder}: not a suite of format {SUITE_FORMAT}; run `glconform generate`")
        self.version: str = index["version"]
        self.specs_hash: str = index["specs_hash"]
        self.rules = {row["id"]: Rule(**row) for row in index["rules"]}
        self.sweeps = {row["prefix"]: Sweep(**row) for row in index["sweeps"]}
        self._groups: dict[str, list[Group]] = {}
        self._cited: tuple[dict[str, Profile], dict[str, Rule]] = ({}, self.rules)

    def tables(self, api: str) -> Tables:
        return Tables.from_json(_tables_json(self.folder / api))

    def rules_for(self, drivers: Iterable[Profile]) -> dict[str, Rule]:
        """Each cites the texts that bind these drivers."""
        by_api = {driver.api: driver for driver in drivers}
        if by_api != self._cited[0]:
            self._cited = by_api, self._cited_rules(by_api)
        return self._cited[1]

    def _cited_rules(self, drivers: Mapping[str, Profile]) -> dict[str, Rule]:
        citers = {api: Citer(self.tables(api), driver) for api, driver in drivers.items()}
        return {
            name: rule._replace(
                source={
                    api: citers[api].cite(text) if api in citers else text
                    for api, text in rule.source.items()
                }
            )
            for name, rule in self.rules.items()
        }

    def groups(self, prefix: str) -> list[Group]:
        """The test functions of one sweep."""
        if prefix not in self._groups:
            module = _load(self.folder / self.sweeps[prefix].file, prefix)
            self._groups[prefix] = [
                test.group for name, test in vars(module).items() if name.startswith("test_")
            ]
        return self._groups[prefix]

    def sweep_of(self, name: str) -> Sweep | None:
        return self.sweeps.get(".".join(name.split(".")[:3]))

    def find(self, name: str) -> tuple[Group, Case] | None:
        sweep = self.sweep_of(name)
        for group in self.groups(sweep.prefix) if sweep else ():
            for case in group.cases(toward=name):
                if case.name == name:
                    return group, case
        return None


def _load(path: Path, name: str) -> ModuleType:
    spec = importlib.util.spec_from_file_location(f"glconform_suite.{name}", path)
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(module)
    except (OSError, SyntaxError) as error:
        raise SuiteError(f"{path}: {error}; run `glconform generate` again") from None
    return module


def _read_json(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except OSError as error:
        raise SuiteError(f"{path}: {error.strerror}; a suite is what `glconform generate` writes") from None
    except ValueError as error:
        raise SuiteError(f"{path}: {error}; run `glconform generate` again") from None


@cache
def _tables_json(folder: Path) -> Any:
    return _read_json(folder / "tables.json")


@cache
def _tokens(folder: Path) -> SimpleNamespace:
    tokens = {}
    for name, value in _tables_json(folder)["tokens"].items():
        tokens[name] = Token(value)
        tokens[name].label = token_label(name)
    return SimpleNamespace(**tokens)


def tokens_of(module_file: str) -> SimpleNamespace:
    """The tokens of the suite that a generated module is part of, overlays included."""
    return _tokens(Path(module_file).resolve().parent)


@cache
def _operations(folder: Path) -> ModuleType:
    return _load(folder / "operations.py", f"{folder.name}.operations")


def operations_of(module_file: str) -> ModuleType:
    """Likewise its operations."""
    return _operations(Path(module_file).resolve().parent)
