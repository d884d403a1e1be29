"""Runs cases on one mutant until one of them fails. The mutant exists only in a forked process's memory."""

from __future__ import annotations

import ctypes
import importlib
import mmap
import os
import pkgutil
import resource
import signal
import sys
import time
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from mutation_cases import Bench, Candidate
from mutation_mutants import Mutant
from mutation_order import Pool

from glconform import harness
from glconform.harness.session import Session
from glconform.runners import model
from glconform.runners.profile_files import ProfileError

# How a trial ends, by the exit status of its process. An exception and a hang count as a crash.
OUTCOMES = FAILED, CRASHED, SKIPPED, SURVIVED = ("failed", "crashed", "skipped", "survived")
KILLS = (FAILED, CRASHED)
_HANG_SECONDS = 3  # of CPU time, beyond ten times what the case takes
_SECONDS_PER_CAP = 0.002  # what an untraced case costs is only a guess, so the cap bounds the time too
_MEMORY_BYTES = 4 << 30


class Result(NamedTuple):
    outcome: str
    case: str  # the one that noticed, if any
    reach: str
    cap: int


class Laboratory:
    def __init__(self, bench: Bench, pool: Pool, sources: Mapping[str, str]) -> None:
        self._bench, self._pool, self._sources = bench, pool, sources
        # Python lists a module after those that it imports.
        self._modules = {
            Path(module.__file__).stem: module
            for name, module in sys.modules.items()
            if name.startswith(model.__name__) and module.__file__
        }
        self._code = {name: compile(sources[name], name, "exec", dont_inherit=True) for name in self._modules}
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
        outcome, last = self._forked(_undone(mutant), self._order(mutant, cap))
        if outcome != SURVIVED:
            raise SystemExit(f"the control {outcome}: {self._bench.name(last) if last else 'on import'}")

    def trial(self, mutant: Mutant, cap: int) -> Result:
        while True:
            outcome, last = self._forked(mutant, self._order(mutant, cap))
            # A case that was not traced has yet to show that it passes without the mutation.
            if last and not last.status and self._forked(_undone(mutant), [last])[0] in KILLS:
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
        child = os.fork()
        if not child:
            outcome = CRASHED
            try:
                outcome = self._run(mutant, candidates, noticed)
            finally:
                os._exit(OUTCOMES.index(outcome))
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if -status in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):  # from outside, so no kill
            raise RuntimeError(f"the trial of {mutant.name} was ended by signal {-status}")
        any_case, was_traced, driver, test, case = noticed
        last = Candidate(driver, test, case, 0, "traced" * was_traced) if any_case else None
        return OUTCOMES[status] if status >= 0 else CRASHED, last

    def _run(
        self, mutant: Mutant, candidates: Iterable[Candidate], noticed: ctypes.Array[ctypes.c_int]
    ) -> str:
        warnings.simplefilter("ignore")
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        signal.setitimer(signal.ITIMER_PROF, _HANG_SECONDS)
        self._install(mutant)
        sessions: dict[int, Session | None] = {}
        skipped = None
        for candidate in candidates:
            signal.setitimer(signal.ITIMER_PROF, _HANG_SECONDS + 10 * candidate.seconds)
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

    def _install(self, mutant: Mutant) -> None:
        """Run the mutated module again, and then every module that may have imported from it."""
        source = mutant.applied_to(self._sources[mutant.module])
        self._code[mutant.module] = compile(source, mutant.module, "exec", dont_inherit=True)
        names = list(self._modules)
        for name in names[names.index(mutant.module) :]:
            exec(self._code[name], vars(self._modules[name]))


def _undone(mutant: Mutant) -> Mutant:
    return mutant._replace(end=mutant.start, replacement="")
