"""How a case ends when it does not pass."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

SETUP_RULE = "general.valid_call"
UNCHANGED_RULE = "general.no_side_effect"


class Pictures(NamedTuple):
    """One wrong image, as rows of 8-bit RGB from the bottom up."""

    width: int
    height: int
    expected: bytes
    actual: bytes
    difference: bytes


class Skip(Exception):
    """The driver lacks something that the case needs. The one argument is the reason."""


class Failure(Exception):
    def __init__(self, rules: Sequence[str], lines: Sequence[str], pictures: Pictures | None = None) -> None:
        super().__init__("\n".join(lines))
        self.rules = tuple(rules)
        self.lines = tuple(lines)
        self.pictures = pictures


class Verdict(NamedTuple):
    status: str  # Pass, Skip, Warn or Fail
    rules: tuple[str, ...] = ()  # the ids of the rules broken
    lines: tuple[str, ...] = ()  # what went wrong, or the reason for the skip
    pictures: Pictures | None = None


PASSED = Verdict("Pass")
