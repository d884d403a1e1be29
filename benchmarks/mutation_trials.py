"""Runs cases on one mutant until one of them fails."""

from __future__ import annotations

import ctypes
import importlib
import mmap
import pkgutil
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import takewhile
from typing import NamedTuple

from mutation_cases import Bench, Candidate
from mutation_mutants import Mutant
from mutation_order import Pool
from mutation_planting import FAILED, KILLS, SKIPPED, SURVIVED, Planter, expect_progress, undone

from glconform import harness
from glconform.harness.session import Session
from glconform.runners.profile_files import ProfileError

_SECONDS_PER_CAP = 0.002  # what an untraced case costs is only a guess, so the cap bounds the time too


class Result(NamedTuple):
    outcome: str
    case: str  # the one that noticed, if any
    reach: str
    cap: int


class Laboratory:
    def __init__(self, bench: Bench, pool: Pool, planter: Planter) -> None:
        self._bench, self._pool, self._planter = bench, pool, planter
        self._failing: set[tuple[int, ...]] = set()  # on the model as it is

    def warm_up(self) -> None:
        """So that no trial pays for imports and caches, or reads a file that has changed since."""
        for found in pkgutil.walk_packages(harness.__path__, f"{harness.__name__}."):
            importlib.import_module(found.name)
        sessions = [driver.open() for driver in self._bench.drivers]
        cheapest = {candidate.test: candidate for candidate in reversed(self._pool.candidates)}
        for candidate in cheapest.values():
            self._bench.run(sessions[candidate.driver], candidate)

    def control(self, mutant: Mutant, cap: int) -> None:
        """Plant no change in the mutant's place. A kill would then be the benchmark's own doing."""
        outcome, last = self._forked(undone(mutant), self._order(mutant, cap))
        if outcome != SURVIVED:
            raise SystemExit(f"the control {outcome}: {self._bench.name(last) if last else 'on import'}")

    def trial(self, mutant: Mutant, cap: int) -> Result:
        while True:
            outcome, last = self._forked(mutant, self._order(mutant, cap))
            # A case that was not traced has yet to show that it passes without the mutation.
            if last and not last.status and self._forked(undone(mutant), [last])[0] in KILLS:
                self._failing.add(last[:3])
            else:
                return Result(outcome, self._bench.name(last) if last else "", self._pool.reach(mutant), cap)

    def _order(self, mutant: Mutant, cap: int) -> Iterator[Candidate]:
        """A generator, so that the work and the clock are those of the forked process."""
        end = time.process_time() + cap * _SECONDS_PER_CAP
        usable = (each for each in self._pool.order(mutant, cap) if each[:3] not in self._failing)
        yield from takewhile(lambda _: time.process_time() < end, usable)

    def _forked(self, mutant: Mutant, candidates: Iterable[Candidate]) -> tuple[str, Candidate | None]:
        noticed = (ctypes.c_int * 5).from_buffer(mmap.mmap(-1, mmap.PAGESIZE))  # outlives a crash
        outcome = self._planter.outcome(mutant, lambda: self._run(candidates, noticed))
        any_case, was_traced, driver, test, case = noticed
        return outcome, Candidate(driver, test, case, 0, "traced" * was_traced) if any_case else None

    def _run(self, candidates: Iterable[Candidate], noticed: ctypes.Array[ctypes.c_int]) -> str:
        sessions: dict[int, Session | None] = {}
        skipped = None
        for candidate in candidates:
            expect_progress(10 * candidate.seconds)
            noticed[:] = [True, bool(candidate.status), *candidate[:3]]
            if candidate.driver not in sessions:
                sessions[candidate.driver] = None
                with suppress(ProfileError):  # the model refuses the profile, which is not the suite's merit
                    sessions[candidate.driver] = self._bench.drivers[candidate.driver].open()
            if session := sessions[candidate.driver]:
                status = self._bench.run(session, candidate)
                if status == "Fail":
                    return FAILED
                if status != "Pass" and candidate.status == "Pass":
                    skipped = skipped or list(noticed)
        noticed[:] = skipped or [0] * len(noticed)
        return SKIPPED if skipped else SURVIVED
