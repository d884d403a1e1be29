"""What is known of one case after a run."""

from __future__ import annotations

from typing import NamedTuple

from glconform.execution.statuses import MISSING
from glconform.harness.verdicts import Pictures


class Detail(NamedTuple):
    """What a case did. Cases that pass or skip alike share one of these."""

    status: str  # before any baseline: Pass, Skip, Warn, Fail, Crash, Timeout or Missing
    checks: tuple[str, ...] = ()  # the rules that the case is about
    rules: tuple[str, ...] = ()  # the rules that it found broken
    lines: tuple[str, ...] = ()  # what went wrong, or the reason for the skip
    pictures: Pictures | None = None
    parameters: tuple[tuple[str, str], ...] = ()  # (axis, label), kept for failures only


NOT_RUN = Detail(MISSING)


class Result(NamedTuple):
    name: str
    status: str  # as in results.csv
    seconds: float
    detail: Detail
