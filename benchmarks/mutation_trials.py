"""Runs cases on one mutant, in a forked process, until one of them fails."""

from __future__ import annotations

import ctypes
import mmap
import os
import resource
import signal
import sys
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from mutation_cases import Candidate
from mutation_mutants import Mutant

from glconform.execution.connect import open_session
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.runners import model

MODEL = Path(model.__file__).parent

# How a trial ends, by the exit status of its process. An exception and a hang count as a crash.
OUTCOMES = FAILED, CRASHED, SKIPPED, SURVIVED = ("failed", "crashed", "skipped", "survived")
_CPU_SECONDS_PER_CASE = 3
_MEMORY_BYTES = 4 << 30


class Result(NamedTuple):
    outcome: str
    case: str  # the one that noticed, if any


class Laboratory:
    def __init__(self, suite: Suite, candidates: list[Candidate]) -> None:
        self._suite = suite
        self._tables = {api: suite.tables(api) for api in ("gl", "gles")}
        wanted = {candidate.name for candidate in candidates}
        self._cases = {
            case.name: case
            for sweep in suite.sweeps
            for group in suite.groups(sweep)
            for case in group.cases()
            if case.name in wanted
        }
        # Python lists a module after those that it imports.
        self._modules = {
            Path(module.__file__).stem: module
            for name, module in sys.modules.items()
            if name.startswith(model.__name__) and module.__file__
        }
        self._sources = {name: (MODEL / f"{name}.py").read_text(encoding="utf-8") for name in self._modules}
        self._code = {name: compile(source, name, "exec") for name, source in self._sources.items()}
        self._noticed_by = (ctypes.c_char * 512).from_buffer(mmap.mmap(-1, 512))  # outlives a crash

    def trial(self, mutant: Mutant, candidates: Iterable[Candidate]) -> Result:
        self._noticed_by.value = b""
        child = os.fork()
        if not child:
            outcome = CRASHED
            try:
                outcome = self._run(mutant, candidates)
            finally:
                os._exit(OUTCOMES.index(outcome))
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        return Result(OUTCOMES[status] if status >= 0 else CRASHED, self._noticed_by.value.decode())

    def _run(self, mutant: Mutant, candidates: Iterable[Candidate]) -> str:
        warnings.simplefilter("ignore")
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        signal.setitimer(signal.ITIMER_PROF, _CPU_SECONDS_PER_CASE)
        self._install(mutant)
        sessions: dict[str, Session] = {}
        skipped = ""
        for candidate in candidates:
            signal.setitimer(signal.ITIMER_PROF, _CPU_SECONDS_PER_CASE)
            self._noticed_by.value = candidate.name.encode()
            if candidate.api not in sessions:
                sessions[candidate.api] = open_session("model", self._tables[candidate.api], {})
            group = self._suite.groups(candidate.sweep)[candidate.function]
            status = group.run(sessions[candidate.api], self._cases[candidate.name]).status
            if status == "Fail":
                return FAILED
            if status == "Skip" and candidate.passes:
                skipped = skipped or candidate.name
        self._noticed_by.value = skipped.encode()
        return SKIPPED if skipped else SURVIVED

    def _install(self, mutant: Mutant) -> None:
        """Run the mutated module again, and then every module that may have imported from it."""
        source = mutant.applied_to(self._sources[mutant.module])
        self._code[mutant.module] = compile(source, mutant.module, "exec", dont_inherit=True)
        names = list(self._modules)
        for name in names[names.index(mutant.module) :]:
            exec(self._code[name], vars(self._modules[name]))
