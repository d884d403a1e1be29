"""Which cases of a suite to take, and where a worker finds each of them."""

from __future__ import annotations

import fnmatch
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from glconform.harness.cases import Case, Group
from glconform.harness.suite import Suite, Sweep

_WILDCARD = re.compile(r"[*?\[]")


class Source(NamedTuple):
    """One list of cases, which the supervisor and a worker each make for themselves."""

    api: str
    sweep: str
    group_number: int
    tier: str
    toward: str | None

    def group(self, suite: Suite) -> Group:
        return suite.groups(self.sweep)[self.group_number]

    def cases(self, suite: Suite) -> list[Case]:
        return self.group(suite).cases(self.tier, self.toward)


class Selection(NamedTuple):
    api: str | None = None  # None for both
    tier: str = "full"
    include: Sequence[str] = ()
    exclude: Sequence[str] = ()

    def sweeps(self, suite: Suite) -> list[Sweep]:
        """Those that may hold a selected case. No test module is opened to find out."""
        return [sweep for sweep in suite.sweeps.values() if self._beginnings(sweep)]

    def sources(self, suite: Suite, sweep: Sweep) -> list[Source]:
        beginning = common_beginning(self._beginnings(sweep))
        toward = beginning if len(beginning) > len(sweep.prefix) + 1 else None
        numbers = range(len(suite.groups(sweep.prefix)))
        return [Source(sweep.api, sweep.prefix, number, self.tier, toward) for number in numbers]

    def matching(self, names: Sequence[str]) -> Sequence[int]:
        """The positions of the names that the globs select."""
        positions: Sequence[int] = range(len(names))
        if self.include:
            included = _matcher(self.include)
            positions = [position for position in positions if included(names[position])]
        if self.exclude:
            excluded = _matcher(self.exclude)
            positions = [position for position in positions if not excluded(names[position])]
        return positions

    def _beginnings(self, sweep: Sweep) -> list[str]:
        """The text before the first wildcard, of each glob that can match in the sweep."""
        stem = sweep.prefix + "."
        if self.api not in (None, sweep.api):
            return []
        if any(glob.endswith("*") and fnmatch.fnmatchcase(stem, glob) for glob in self.exclude):
            return []
        literals = (_WILDCARD.split(glob, 1)[0] for glob in self.include or ("*",))
        return [text for text in literals if text.startswith(stem) or stem.startswith(text)]


def common_beginning(texts: Sequence[str]) -> str:
    first, last = min(texts), max(texts)
    return next((first[:at] for at, letter in enumerate(first) if letter != last[at]), first)


def _matcher(globs: Sequence[str]) -> Callable[[str], object]:
    patterns = [fnmatch.translate(glob) for glob in globs if _WILDCARD.search(glob)]
    match, names = re.compile("|".join(patterns) or "(?!)").match, frozenset(globs)
    return match if len(patterns) == len(globs) else lambda name: name in names or match(name)


class Shard(NamedTuple):
    """Every `fraction`th case, from case number `start`."""

    fraction: int = 1
    start: int = 1


WHOLE = Shard()


class Piece(NamedTuple):
    """Some cases of one source."""

    source: Source
    numbers: Sequence[int]  # in the plan


class Plan:
    """The selected cases, numbered in the suite's order."""

    def __init__(self, suite: Suite, selection: Selection, shard: Shard = WHOLE) -> None:
        self.suite = suite
        self.names: list[str] = []
        self.positions: list[int] = []  # of each case in its source
        self.pieces: list[Piece] = []
        self.matched = 0  # in all shards together
        self.unmatched_globs = list(selection.include)
        for sweep in selection.sweeps(suite):
            for source in selection.sources(suite, sweep):
                self._add(source, selection, shard)

    def _add(self, source: Source, selection: Selection, shard: Shard) -> None:
        names = [case.name for case in source.cases(self.suite)]
        matching = selection.matching(names)
        if matching and self.unmatched_globs:
            selected = {names[position] for position in matching}
            self.unmatched_globs = [glob for glob in self.unmatched_globs if not _matches_any(glob, selected)]
        positions = matching[(shard.start - 1 - self.matched) % shard.fraction :: shard.fraction]
        self.matched += len(matching)
        if positions:
            self.pieces.append(Piece(source, range(len(self.names), len(self.names) + len(positions))))
            self.names += [names[position] for position in positions]
            self.positions += positions

    def pieces_where(self, wanted: Callable[[int], bool]) -> list[Piece]:
        pieces = (Piece(source, list(filter(wanted, numbers))) for source, numbers in self.pieces)
        return [piece for piece in pieces if piece.numbers]

    def parameters(self, pieces: Iterable[Piece]) -> Iterator[tuple[int, tuple[tuple[str, str], ...]]]:
        """The number of each case, with its label on each axis."""
        for source, numbers in pieces:
            axes = [axis.name for axis in source.group(self.suite).axes]
            cases = source.cases(self.suite)
            for number in numbers:
                labels = (label.removeprefix("_") for label in cases[self.positions[number]].labels)
                yield number, tuple(zip(axes, labels, strict=True))


def _matches_any(glob: str, names: set[str]) -> bool:
    return any(map(_matcher([glob]), names)) if _WILDCARD.search(glob) else glob in names


def unknown_names(suite: Suite, names: Iterable[str]) -> list[str]:
    """Those that the suite does not have in any tier."""
    unknown = set(names)
    by_sweep: dict[str, list[str]] = {}
    for name in unknown:
        if sweep := suite.sweep_of(name):
            by_sweep.setdefault(sweep.prefix, []).append(name)
    for prefix, sought in by_sweep.items():
        toward = common_beginning(sought)
        for group in suite.groups(prefix):
            unknown.difference_update(case.name for case in group.cases(toward=toward))
    return sorted(unknown)
