"""The drivers and cases that mutants meet, and the lines of the model that a sample of the cases runs."""

from __future__ import annotations

import sys
import time
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import combinations, count, islice
from pathlib import Path
from random import Random
from types import FrameType
from typing import Any, NamedTuple

from glconform.harness.capabilities import query_capabilities
from glconform.harness.cases import Case, Group
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.runners import model
from glconform.runners.model.completing import versions
from glconform.runners.model.drawing import draw_profile
from glconform.runners.profile import Profile
from glconform.tables import APIS, Tables

MODEL = Path(model.__file__).parent
_DRAWN_PER_VERSION = {"gl": 2, "gles": 4}
# Traced cases of each test function. A default driver also meets the quick tier.
_AT_RANDOM, _FOR_NEW_VALUES, _FOR_NEW_PAIRS, _ON_A_DRAWN_DRIVER = 8, 40, 250, 4

Lines = dict[str, frozenset[int]]  # by module


class Driver(NamedTuple):
    tables: Tables
    profile: Profile | None  # None for the default

    def open(self) -> Session:
        driver = model.Model(self.tables, self.profile)  # looked up late, as a mutant replaces the class
        session = Session(driver, self.tables, query_capabilities(driver, self.tables))
        session.explains = False
        return session


class Test(NamedTuple):
    api: str
    group: Group
    cases: list[Case]  # shuffled


class Candidate(NamedTuple):
    """A case on a driver. The first three are positions in the lists of the bench."""

    driver: int
    test: int
    case: int
    seconds: float  # with tracing
    status: str  # on the model as it is; empty if it has not been run


class Trace(NamedTuple):
    """Of one driver."""

    opening: Lines  # those that run when a context is made
    cases: list[tuple[Candidate, Lines]]
    failing: list[str]  # without any mutation, so they can kill nothing


class Bench:
    def __init__(self, suite: Suite) -> None:
        tables = [suite.tables(api) for api in APIS]
        self.drivers = [Driver(each, None) for each in tables]
        self.drivers += [Driver(each, profile) for each in tables for profile in _drawn_profiles(each)]
        self.tests = [
            Test(sweep.api, group, sorted(group.cases(), key=lambda case: shuffled(case.name)))
            for sweep in suite.sweeps.values()
            for group in suite.groups(sweep.prefix)
        ]

    def case(self, candidate: Candidate) -> Case:
        return self.tests[candidate.test].cases[candidate.case]

    def name(self, candidate: Candidate) -> str:
        profile = self.drivers[candidate.driver].profile
        return self.case(candidate).name + (f" on driver {candidate.driver}" if profile else "")

    def run(self, session: Session, candidate: Candidate) -> str:
        return self.tests[candidate.test].group.run(session, self.case(candidate)).status

    def trace(self, number: int) -> Trace:
        driver = self.drivers[number]
        with _tracing() as taken:
            session = driver.open()
            trace = Trace(taken(), [], [])
            for candidate in self._sample(number):
                start = time.process_time()
                try:
                    status = self.run(session, candidate)
                except Exception:  # a Misuse, above all
                    status = "Fail"
                if status == "Fail":
                    trace.failing.append(self.name(candidate))
                    session = driver.open()
                    taken()
                else:
                    seconds = time.process_time() - start
                    trace.cases.append((candidate._replace(seconds=seconds, status=status), taken()))
        return trace

    def _sample(self, number: int) -> Iterator[Candidate]:
        driver, random = self.drivers[number], Random(number)
        for at, test in enumerate(self.tests):
            if test.api != driver.tables.api:
                continue
            names = {case.name for case in test.group.cases("quick")}
            quick = [place for place, case in enumerate(test.cases) if case.name in names]
            everything = range(len(test.cases))
            if driver.profile:  # half from the quick tier, which has the rare corners
                half = _ON_A_DRAWN_DRIVER // 2
                chosen = [
                    p for tier in (quick, everything) for p in random.sample(tier, min(len(tier), half))
                ]
            else:
                chosen = [*quick, *everything[:_AT_RANDOM]]
                chosen += islice(_with_new_values(test.cases, chosen, 1), _FOR_NEW_VALUES)
                chosen += islice(_with_new_values(test.cases, chosen, 2), _FOR_NEW_PAIRS)
            yield from (Candidate(number, at, place, 0, "") for place in dict.fromkeys(chosen))


def shuffled(name: str) -> int:
    """A place in an order that new names do not disturb."""
    return zlib.crc32(name.encode()) * 0x9E3779B1 % 2**32


def _drawn_profiles(tables: Tables) -> Iterator[Profile]:
    """The first of each version, since much of the model holds for a few versions only."""
    wanted = versions(tables) * _DRAWN_PER_VERSION[tables.api]
    for seed in count():
        if not wanted:
            return
        profile = draw_profile(tables, seed)
        if profile.version in wanted:
            wanted.remove(profile.version)
            yield profile


def _with_new_values(cases: list[Case], chosen: Iterable[int], together: int) -> Iterator[int]:
    """Those with a combination of so many labels that none before them has."""
    seen = {some for place in chosen for some in combinations(enumerate(cases[place].labels), together)}
    for place, case in enumerate(cases):
        if not seen.issuperset(own := list(combinations(enumerate(case.labels), together))):
            seen.update(own)
            yield place


@contextmanager
def _tracing() -> Iterator[Callable[[], Lines]]:
    """Gives a function that takes the lines which have run since it was last called."""
    lines: dict[str, set[int]] = defaultdict(set)
    paths: dict[frozenset[int], frozenset[int]] = {}  # most cases take the same few

    def tracer(add: Callable[[int], None]) -> Any:
        def on_line(frame: FrameType, event: str, argument: Any) -> Any:
            add(frame.f_lineno)
            return on_line

        return on_line

    def taken() -> Lines:
        found = {name: paths.setdefault(path := frozenset(run), path) for name, run in lines.items() if run}
        for name in found:
            lines[name].clear()
        return found

    tracers = {str(path): tracer(lines[path.stem].add) for path in MODEL.glob("*.py")}
    sys.settrace(lambda frame, event, argument: tracers.get(frame.f_code.co_filename))
    try:
        yield taken
    finally:
        sys.settrace(None)
