"""Finds the case that a command names, and records it."""

from __future__ import annotations

import difflib
from collections.abc import Mapping
from contextlib import closing
from typing import NamedTuple

from glconform.execution.connect import open_session
from glconform.execution.errors import InputError
from glconform.harness.cases import Case, Group
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.harness.verdicts import Failure, Skip
from glconform.recording.recorder import record
from glconform.recording.steps import Step

_SUGGESTIONS = 5


class Recording(NamedTuple):
    gl: Session  # closed; it gives the tables and what the driver offers
    steps: list[Step]
    limits: dict[str, int]


def find_case(suite: Suite, name: str) -> tuple[Group, Case]:
    if found := suite.find(name):
        return found
    near = "".join(f"\n  {other}" for other in _near_names(suite, name))
    advice = f"the nearest are:{near}" if near else "`glconform list` shows the names"
    raise InputError(f"the suite has no case {name[:200]!r}; {advice}")


def _near_names(suite: Suite, name: str) -> list[str]:
    """Part by part, since comparing with every name would take a minute."""
    parts = name.strip().lower()[:200].split(".")
    parts = parts if len(parts[0]) <= len("gles") and parts[0].startswith("g") else ["gl", *parts]
    prefixes = difflib.get_close_matches(".".join(parts[:3]), suite.sweeps, n=1)
    names = [
        case.name.split(".")
        for prefix in prefixes
        for group in suite.groups(prefix)
        for case in group.cases()
    ]
    for at, part in enumerate(parts[3:], 3):
        if len(names) <= 200:
            break
        labels = {other[at] for other in names if len(other) > at}
        close = [part] if part in labels else difflib.get_close_matches(part, labels, n=3, cutoff=0.5)
        names = [other for other in names if other[at : at + 1] and other[at] in close] or names
    return difflib.get_close_matches(".".join(parts), map(".".join, names[:2000]), _SUGGESTIONS, cutoff=0.4)


def record_case(
    suite: Suite, name: str, runner: str, options: Mapping[str, str], expect_renderer: str | None = None
) -> Recording:
    """The runner only says what it offers; none of the case's calls reaches it."""
    group, case = find_case(suite, name)
    gl = open_session(runner, suite.tables(name.partition(".")[0]), options, expect_renderer)
    with closing(gl.driver):
        try:
            return Recording(gl, *record(gl, lambda recorder: group.call(recorder, **group.parameters(case))))
        except (Skip, Failure) as reason:
            raise InputError(f"{name} cannot run on {gl.capabilities.renderer}: {reason}") from None
