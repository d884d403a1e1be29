"""Groups failures, so that one bug is one entry however many cases it breaks."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from glconform.execution import statuses
from glconform.execution.results import Result
from glconform.harness.verdicts import SETUP_RULE

_UNREMARKABLE = frozenset((statuses.PASS, statuses.SKIP, statuses.MISSING))
_WRONG_ERROR = re.compile(r"^expected GL_.*, (got GL_\w+)$", re.MULTILINE)
_MOST_SHARED_LABELS = 3


class Problem(NamedTuple):
    status: str
    rules: tuple[str, ...]
    results: list[Result]

    def shared(self) -> dict[str, list[str]]:
        """The parameters that have one value, or very few, in all of its cases."""
        seen: dict[str, dict[str, None]] | None = None
        for result in self.results:
            api, *sweep = result.name.split(".")[:3]
            labels = {"api": api, "sweep": ".".join(sweep), **dict(result.detail.parameters)}
            if seen is None:
                seen = {axis: {} for axis in labels}
            for axis in list(seen):
                if axis in labels:
                    seen[axis][labels[axis]] = None
                if axis not in labels or len(seen[axis]) > _MOST_SHARED_LABELS:
                    del seen[axis]
        return {axis: list(values) for axis, values in (seen or {}).items() if any(values)}


def find_problems(results: Iterable[Result]) -> list[Problem]:
    """The most urgent status first, and within it the problem with the most cases."""
    remarkable = [(result, _symptom(result)) for result in results if result.status not in _UNREMARKABLE]
    alone = {(result.status, symptom, _suspects(result)) for result, symptom in remarkable}
    groups: dict[tuple[str, str, tuple[str, ...]], list[Result]] = {}
    for result, symptom in remarkable:
        # Where several clauses fire, the bug is most likely that of one which also fails by itself.
        singles = ((result.status, symptom, (rule,)) for rule in _suspects(result))
        key = next((key for key in singles if key in alone), (result.status, symptom, _suspects(result)))
        groups.setdefault(key, []).append(result)
    problems = [
        Problem(status, rules, sorted(members, key=lambda result: _as_example(result, rules)))
        for (status, _, rules), members in groups.items()
    ]
    return sorted(problems, key=lambda problem: (statuses.ALL.index(problem.status), -len(problem.results)))


def _suspects(result: Result) -> tuple[str, ...]:
    """An operation is one problem in whichever sweep it fails. Of two, the earlier is the likelier cause."""
    operations = [rule for rule in result.detail.rules if rule.startswith("operation.")]
    return (
        tuple(reversed(operations)) if operations and result.status == statuses.FAIL else result.detail.rules
    )


def _as_example(result: Result, rules: tuple[str, ...]) -> tuple[bool, bool]:
    return _suspects(result) != rules, result.detail.pictures is None


def _symptom(result: Result) -> str:
    """What tells two bugs under one rule apart."""
    detail = result.detail
    if detail.status not in statuses.BROKEN:
        return ""
    if detail.status != statuses.FAIL or not detail.rules:
        return detail.lines[0] if detail.status != statuses.FAIL else detail.lines[-1]
    wrong_error = _WRONG_ERROR.search("\n".join(detail.lines))
    function = detail.lines[0].partition("(")[0] if detail.rules == (SETUP_RULE,) and detail.lines else ""
    return function + (wrong_error[1] if wrong_error else "")
