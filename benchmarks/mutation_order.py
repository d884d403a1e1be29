"""Which cases to try on a mutant, and in which order: those that run its line, the most diverse first."""

from __future__ import annotations

import ast
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, zip_longest
from statistics import median
from typing import TypeVar

import numpy as np
from mutation_cases import Bench, Candidate, Trace, shuffled
from mutation_mutants import Mutant
from numpy.typing import NDArray

T = TypeVar("T")
Mask = NDArray[np.bool_]
Numbers = NDArray[np.int64]

# Which drivers run a mutant's line in the traced cases.
REACHES = BY_DEFAULT, BY_DRAWN, UNREACHED = ("default", "drawn", "unreached")
_USUAL_SECONDS = 0.002  # with tracing. A slower case comes later, and counts as several
_HEAVY = 10  # cases that count as more share a third of the cap
_FEW_TESTS = 30


class Pool:
    def __init__(self, bench: Bench, traces: list[Trace], sources: Mapping[str, str]) -> None:
        def place(candidate: Candidate) -> tuple[int, int]:
            return _weight(candidate).bit_length(), shuffled(bench.name(candidate))

        rows = sorted((row for trace in traces for row in trace.cases), key=lambda row: place(row[0]))
        self.candidates = [candidate for candidate, _ in rows]
        self._bench = bench
        self._openings = [trace.opening for trace in traces]
        self._readers = _readers(sources)
        self._traced = {candidate[:3] for candidate in self.candidates}
        self._drivers = np.array([candidate.driver for candidate in self.candidates])
        self._tests = np.array([candidate.test for candidate in self.candidates])
        self._by_default = np.array([not driver.profile for driver in bench.drivers])[self._drivers]
        self._whole_paths, _ = _numbered(frozenset(lines.items()) for _, lines in rows)
        self._paths = {
            module: _numbered(lines.get(module, frozenset()) for _, lines in rows) for module in sources
        }

    def reach(self, mutant: Mutant) -> str:
        reaching = self._running(mutant.module, mutant.lines) | self._opening(mutant)
        return (
            BY_DEFAULT if (reaching & self._by_default).any() else BY_DRAWN if reaching.any() else UNREACHED
        )

    def order(self, mutant: Mutant, cap: int) -> Iterator[Candidate]:
        """Lazily, since the first case kills most mutants."""
        tried: set[tuple[int, ...]] = set()
        for_heavy = cap // 3
        for candidate in self._endless(mutant):
            weight = _weight(candidate)
            if candidate[:3] in tried or (weight > _HEAVY and for_heavy <= 0):
                continue
            tried.add(candidate[:3])
            yield candidate
            if weight > _HEAVY:
                weight = min(weight, for_heavy)
                for_heavy -= weight
            if (cap := cap - weight) <= 0:
                return

    def _endless(self, mutant: Mutant) -> Iterator[Candidate]:
        near, opening = self._running(mutant.module, mutant.lines), self._opening(mutant)
        if opening.any():
            # What it sets is there for every case, but shows only in those that read it.
            for name in mutant.sets:
                for module, lines in self._readers.get(name, {}).items():
                    near |= self._running(module, lines) & opening
        elif not near.any():  # a case that was not traced may yet get there
            return self._kin(self._running(mutant.module, mutant.function))
        nearest = chain(self._spread(near, mutant.module), self._kin(near))
        return _in_turns(nearest, self._spread(opening, mutant.module))

    def _running(self, module: str, lines: Iterable[int]) -> Mask:
        numbers, paths = self._paths[module]
        wanted = frozenset(lines)
        running: Mask = np.array([not path.isdisjoint(wanted) for path in paths])[numbers]
        return running

    def _opening(self, mutant: Mutant) -> Mask:
        """The cases before which the line has run, on import or as the context was made."""
        drivers = [
            not mutant.lines or not opening.get(mutant.module, frozenset()).isdisjoint(mutant.lines)
            for opening in self._openings
        ]
        opened: Mask = np.array(drivers)[self._drivers]
        return opened

    def _spread(self, mask: Mask, module: str) -> Iterator[Candidate]:
        """All of them, those first that differ in their path, their driver, their test or their values."""
        chosen, paths = np.flatnonzero(mask), self._paths[module][0]
        traits = (paths, paths * len(self._openings) + self._drivers, self._whole_paths, self._tests)
        orders = [chosen[_round_robin(trait[chosen])] for trait in traits]
        for at in _in_turns(*orders, self._with_new_values(chosen)):
            yield self.candidates[at]

    def _with_new_values(self, chosen: Numbers) -> Iterator[int]:
        seen: dict[int, set[str]] = defaultdict(set)
        for at in chosen[self._by_default[chosen]]:
            candidate = self.candidates[at]
            if not seen[candidate.driver].issuperset(labels := self._bench.case(candidate).labels):
                seen[candidate.driver].update(labels)
                yield at

    def _kin(self, mask: Mask) -> Iterator[Candidate]:
        """The cases that were not traced, of the same tests on the same drivers."""

        families: dict[tuple[int, int], list[Candidate]] = defaultdict(list)
        for at in np.flatnonzero(mask):
            families[self.candidates[at][:2]].append(self.candidates[at])

        def others(known: list[Candidate]) -> Iterator[Candidate]:
            driver, test = known[0][:2]
            cases, seconds = self._bench.tests[test].cases, median(each.seconds for each in known)
            places: Iterable[int] = range(len(cases))
            if len(families) <= _FEW_TESTS:  # a rare line: what the known cases share may lead to it
                shared = set(cases[known[0].case].labels).intersection(*(cases[c.case].labels for c in known))
                places = sorted(places, key=lambda place: -len(shared.intersection(cases[place].labels)))
            for place in places:
                if (driver, test, place) not in self._traced:
                    yield Candidate(driver, test, place, seconds, "")

        yield from _in_turns(*map(others, families.values()))


def _weight(candidate: Candidate) -> int:
    return max(1, int(candidate.seconds / _USUAL_SECONDS))


def _in_turns(*orders: Iterable[T]) -> Iterator[T]:
    return (each for turn in zip_longest(*orders) for each in turn if each is not None)


def _numbered(values: Iterable[T]) -> tuple[Numbers, list[T]]:
    """For each value its place among the distinct ones, and those."""
    places: dict[T, int] = {}
    return np.array([places.setdefault(value, len(places)) for value in values]), list(places)


def _round_robin(traits: Numbers) -> Numbers:
    """The places of the first of each kind, then of the second of each, and so on."""
    by_kind = np.argsort(traits, kind="stable")
    turns = np.empty_like(by_kind)
    turns[by_kind] = np.arange(len(traits)) - np.searchsorted(traits[by_kind], traits[by_kind])
    return np.argsort(turns, kind="stable")


def _readers(sources: Mapping[str, str]) -> dict[str, dict[str, set[int]]]:
    """For each name of a variable or an attribute, the lines of each module that read it."""
    readers: dict[str, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for module, source in sources.items():
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Load):
                readers[node.id if isinstance(node, ast.Name) else node.attr][module].add(node.lineno)
    return readers
