"""Runs work on one mutant. The mutant exists only in a forked process's memory."""

from __future__ import annotations

import os
import resource
import signal
import sys
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path

from mutation_mutants import Mutant

from glconform.runners import model

# How a trial ends, by the exit status of its process. An exception and a hang count as a crash.
OUTCOMES = FAILED, CRASHED, SKIPPED, SURVIVED = ("failed", "crashed", "skipped", "survived")
KILLS = (FAILED, CRASHED)
_HANG_SECONDS = 3  # of CPU time
_MEMORY_BYTES = 4 << 30


def model_sources() -> dict[str, str]:
    folder = Path(model.__file__).parent
    return {path.stem: path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.py"))}


def undone(mutant: Mutant) -> Mutant:
    return mutant._replace(end=mutant.start, replacement="")


def expect_progress(seconds: float = 0) -> None:
    """The process counts as hanging unless it calls this again, a few seconds after that long."""
    signal.setitimer(signal.ITIMER_PROF, _HANG_SECONDS + seconds)


class Planter:
    def __init__(self, sources: Mapping[str, str]) -> None:
        self._sources = sources
        # Python lists a module after those that it imports.
        self._modules = {
            Path(module.__file__).stem: module
            for name, module in sys.modules.items()
            if name.startswith(model.__name__) and module.__file__
        }
        self._code = {name: compile(sources[name], name, "exec", dont_inherit=True) for name in self._modules}

    def outcome(self, mutant: Mutant, work: Callable[[], str]) -> str:
        child = os.fork()
        if not child:
            outcome = CRASHED
            try:
                _confine()
                self._install(mutant)
                outcome = work()
            finally:
                os._exit(OUTCOMES.index(outcome))
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if -status in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):  # from outside, so no kill
            raise RuntimeError(f"the trial of {mutant.name} was ended by signal {-status}")
        return OUTCOMES[status] if status >= 0 else CRASHED

    def _install(self, mutant: Mutant) -> None:
        """Run the mutated module again, and then every module that may have imported from it."""
        source = mutant.applied_to(self._sources[mutant.module])
        self._code[mutant.module] = compile(source, mutant.module, "exec", dont_inherit=True)
        names = list(self._modules)
        for name in names[names.index(mutant.module) :]:
            exec(self._code[name], vars(self._modules[name]))


def _confine() -> None:
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    expect_progress()
