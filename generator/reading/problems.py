"""What is wrong with a spec, and where."""

from __future__ import annotations

import difflib
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

MAX_PROBLEMS = 500  # each suggestion takes a search


class Location(NamedTuple):
    file: str
    line: int  # from 1; 0 for the file as a whole
    layer: int = 0  # 0 in the specs, 1 in the first overlay, and so on

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class Problem(NamedTuple):
    at: Location
    message: str

    def __str__(self) -> str:
        return f"{self.at}: {self.message}"


class SpecError(Exception):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = sorted(set(problems))
        super().__init__("\n".join(map(str, self.problems)))


def refuse(at: Location, message: str) -> SpecError:
    return SpecError([Problem(at, message)])


class Problems:
    """Collects problems, so that one pass reports them all."""

    def __init__(self) -> None:
        self.found: list[Problem] = []

    def add(self, at: Location, message: str) -> None:
        self.extend([Problem(at, message)])

    def extend(self, problems: Iterable[Problem]) -> None:
        self.found += problems
        if len(self.found) > MAX_PROBLEMS:
            last = Problem(self.found[-1].at, f"gave up after {MAX_PROBLEMS} problems")
            raise SpecError([*self.found[:MAX_PROBLEMS], last])

    def raise_any(self) -> None:
        if self.found:
            raise SpecError(self.found)


@contextmanager
def collecting(problems: Problems) -> Iterator[None]:
    """Notes a problem and goes on after the block."""
    try:
        yield
    except SpecError as error:
        problems.extend(error.problems)


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a message: the nearest of `known`, if any is near."""
    by_lower = {candidate.lower(): candidate for candidate in known}
    near = difflib.get_close_matches(name.lower()[:100], by_lower, n=1, cutoff=0.7)
    return f"; did you mean {by_lower[near[0]]}?" if near else ""


def unknown(what: str, name: str, known: Iterable[str]) -> str:
    return f"unknown {what} {name[:100]!r}{suggestion(name, known)}"


def unknown_choice(what: str, name: str, choices: Collection[str]) -> str:
    return f"{unknown(what, name, choices)} (one of: {', '.join(choices)})"
