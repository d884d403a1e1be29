"""What a run is expected to do, and the status that a case earns against that."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from glconform.execution.gate_files import Patterns
from glconform.execution.statuses import (
    EXPECTED_FAIL,
    FAIL,
    FAILING,
    KNOWN_FLAKE,
    PASS,
    SKIP,
    WARN,
    improvement,
)


class Gate(NamedTuple):
    baseline: Mapping[str, str | None]
    flakes: Patterns
    skips: Patterns
    max_failures: int | None
    strict: bool = False  # a Warn counts as a Fail

    def status(self, name: str, actual: str) -> str:
        expected = self.baseline.get(name)
        if actual == WARN and (self.strict or expected == FAIL):
            actual = FAIL
        if expected is None:
            status = actual
        elif actual == expected:
            status = EXPECTED_FAIL
        else:
            status = improvement(actual) if actual in (PASS, SKIP, WARN, FAIL) else actual
        return KNOWN_FLAKE if status in FAILING and self.flakes.found_in(name) else status
