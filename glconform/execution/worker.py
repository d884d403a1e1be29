"""The process that holds a context and runs cases in it. It starts anew after each crash: keep it light.

It sends its Capabilities, and then for each batch any new Details, Failed messages and BATCH_DONE.
A RunnerError, a SuiteError or Spoiled is its last message.
"""

from __future__ import annotations

import contextlib
import ctypes
import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from time import perf_counter
from typing import TYPE_CHECKING, Any, NamedTuple

from glconform.execution.checks import checks_of
from glconform.execution.connect import open_watched_session
from glconform.execution.errors import WorkerLostError, WrongDriverError
from glconform.execution.growth import Growth
from glconform.execution.results import Detail
from glconform.execution.selection import Source
from glconform.execution.statuses import CRASH, FAIL, PASS, WARN
from glconform.execution.watch import Damage, WatchedSession
from glconform.harness.cases import Case
from glconform.harness.memory import DEFAULT_MAX_MEGABYTES
from glconform.harness.suite import Suite, SuiteError
from glconform.harness.verdicts import PASSED, SETUP_RULE, Verdict
from glconform.runners.profile_files import ProfileError
from glconform.runners.protocol import RunnerError

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

MAX_BATCH = 4096
BATCH_DONE = "done"
PREPARING = -1  # in place of a slot, while the worker is in no case
REHEARSING = -2  # likewise, while it finds out whether a new context can read back
NO_DETAIL = NO_SUSPECT = -1


class Setup(NamedTuple):
    """What every worker of a run is given."""

    suite: Path
    runner: str
    options: Mapping[str, str]
    log: Path | None = None  # takes what the driver prints, in place of standard error
    expect_renderer: str | None = None  # a regular expression
    max_texture_mb: int = DEFAULT_MAX_MEGABYTES


class Scrutiny(NamedTuple):
    """When a worker reads back a texel to see that its context works, besides after a failure or a batch."""

    suspects: int = 0  # after each of the first so many cases, one of which has spoiled an earlier context
    reads_back: bool = True  # False for never: it has brought down a new context of this driver


class SharedProgress(ctypes.Structure):
    """Shared memory, which outlives a crash. A slot is a position in the current batch."""

    _fields_ = (
        ("slot", ctypes.c_int),  # the case in progress; all before it are finished
        ("first_suspect", ctypes.c_int),  # while it reads back: the first case since it last did
        ("details", ctypes.c_int * MAX_BATCH),  # each counts into the Details sent so far
        ("seconds", ctypes.c_float * MAX_BATCH),
    )


class Failed(NamedTuple):
    slot: int
    detail: Detail


class Spoiled(NamedTuple):
    """The context can take no more cases, or its process has grown too large."""

    finished: int  # the number of results that stand
    suspects: int = 0  # of the cases after those, how many may be to blame


def serve(setup: Setup, api: str, pipe: Connection, progress: SharedProgress) -> None:
    prepare_process(setup.log)
    with contextlib.suppress(EOFError, ConnectionError):  # the supervisor has no more work
        try:
            suite = Suite(setup.suite)
            session = open_for_worker(setup, suite, api)
            session.max_megabytes = setup.max_texture_mb
            with contextlib.closing(session.driver):
                pipe.send(session.capabilities)
                batches = _Batches(suite, session, pipe, progress)
                while not (spoiled := batches.run(*pipe.recv())):
                    pipe.send(BATCH_DONE)
                sys.stdout.flush()
                pipe.send(spoiled)
                os._exit(0)  # a driver's exit handlers are no safer to call than its functions
        except (RunnerError, SuiteError) as error:
            pipe.send(error)


def open_for_worker(setup: Setup, suite: Suite, api: str) -> WatchedSession:
    """Raises only what can be sent to the supervisor."""
    try:
        return open_watched_session(setup.runner, suite.tables(api), setup.options, setup.expect_renderer)
    except (SuiteError, WorkerLostError, WrongDriverError):
        raise
    except ProfileError as error:  # it must not pass for a lack of the API
        raise WrongDriverError(str(error)) from None
    except RunnerError as error:
        raise RunnerError(str(error)) from None  # a plugin's own subclass may not survive pickling
    except Exception as error:
        what = "; ".join(_exception_lines(error))
        raise WorkerLostError(f"runner {setup.runner} failed to open a {api} context: {what}") from None


def prepare_process(log: Path | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the supervisor
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # or importing NumPy starts a thread for each core
    if log:
        with log.open("ab") as file:
            os.dup2(file.fileno(), 2)
    os.dup2(2, 1)  # programs read the supervisor's standard output
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetErrorMode(0x0003)  # no dialog box after a crash
    else:
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    # ctypes releases the interpreter lock in a call, so this thread runs even while the driver hangs.
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)


def _exception_lines(error: BaseException) -> tuple[str, ...]:
    import traceback

    frame = traceback.extract_tb(error.__traceback__)[-1]
    text = f"{type(error).__name__}: {error}"
    return (*text.splitlines(), f"raised in {frame.name} ({Path(frame.filename).name}:{frame.lineno})")


def verdict_of(session: WatchedSession, test: Callable[..., None], arguments: dict[str, Any]) -> Verdict:
    if (damage := session.driver.damage) and damage.fails_the_case:  # in working out what to expect
        return Verdict(FAIL, (SETUP_RULE,))
    try:
        return session.run(test, arguments)
    except Exception as error:
        session.note(error)
        return Verdict(FAIL, (), _exception_lines(error))


def with_damage(verdict: Verdict, damage: Damage) -> Verdict:
    """The verdict of the case that has done the damage."""
    if damage.is_crash:
        return Verdict(CRASH, lines=(damage.cause,))
    if not damage.fails_the_case:
        return verdict
    if verdict.status == FAIL:
        return verdict._replace(lines=(*verdict.lines, damage.cause))
    return Verdict(FAIL, (SETUP_RULE,), (damage.cause,))


class _Batches:
    def __init__(
        self, suite: Suite, session: WatchedSession, pipe: Connection, progress: SharedProgress
    ) -> None:
        self._suite, self._session, self._pipe, self._progress = suite, session, pipe, progress
        self._codes: dict[tuple[tuple[str, ...], Verdict], int] = {}
        self._source: Source | None = None
        self._cases: list[Case] = []
        self._is_new = True
        self._growth = Growth()

    def run(
        self, source: Source, positions: Sequence[int], explain: bool, scrutiny: Scrutiny
    ) -> Spoiled | None:
        session, progress = self._session, self._progress
        session.explains = explain
        if not self._is_fit(scrutiny):
            return Spoiled(0)
        if source != self._source:
            self._load(source)
        group, cases = source.group(self._suite), self._cases
        details, seconds = progress.details, progress.seconds
        suspects, last = scrutiny.suspects, len(positions) - 1
        proven = 0  # the context has read back after so many cases
        started = perf_counter()
        for slot, position in enumerate(positions):
            details[slot] = NO_DETAIL
            progress.slot = slot
            parameters = group.parameters(cases[position])
            checks = checks_of(session, parameters, session.note)
            details[slot] = self._code(checks, PASSED)  # now, so that a crash has its rules too
            verdict = verdict_of(session, group.call, parameters)
            damage = session.damage()
            retires = self._growth.is_too_much()
            if not damage and (verdict.status in (FAIL, WARN) or slot == last or slot < suspects or retires):
                progress.first_suspect = proven
                damage = session.deep_damage()
                progress.first_suspect = NO_SUSPECT
                if damage and proven < slot:
                    return self._unexplained(damage, proven, slot)
                proven = slot + 1
            if damage:
                if damage.is_from_outside and slot >= suspects:
                    return self._unexplained(damage, slot, slot)
                verdict = with_damage(verdict, damage)
            if verdict.status in (FAIL, WARN):
                detail = Detail(verdict.status, checks, verdict.rules, verdict.lines, verdict.pictures)
                self._pipe.send(Failed(slot, detail))
            elif verdict.status == CRASH:
                self._pipe.send(Failed(slot, Detail(CRASH, checks, checks, verdict.lines)))
            elif verdict.status != PASS:
                details[slot] = self._code(checks, verdict)
            ended = perf_counter()
            seconds[slot], started = ended - started, ended
            if damage or retires:
                return Spoiled(slot + 1)
        return None

    def _is_fit(self, scrutiny: Scrutiny) -> bool:
        """A context may be lost while it waits for work."""
        if not self._is_new:
            return not self._session.damage()
        self._is_new = False
        if scrutiny.reads_back:
            self._progress.slot = REHEARSING
            self._session.try_reading_back()
            if self._session.damage():
                return False
            self._progress.slot = PREPARING
        return True

    def _unexplained(self, damage: Damage, first: int, last: int) -> Spoiled:
        print(f"glconform: {damage.cause}; {last + 1 - first} case(s) run again to find the cause")
        return Spoiled(first, last + 1 - first)

    def _load(self, source: Source) -> None:
        self._cases = []
        gc.unfreeze()
        gc.disable()  # looking for cycles among the new tuples would take longer than making them
        self._source, self._cases = source, source.cases(self._suite)
        gc.freeze()  # nor need it look through them again and again
        gc.enable()

    def _code(self, checks: tuple[str, ...], verdict: Verdict) -> int:
        """Passes and skips come in few kinds. Each is sent once, and from then on is a number."""
        code = self._codes.get((checks, verdict))
        if code is None:
            code = self._codes[checks, verdict] = len(self._codes)
            self._pipe.send(Detail(verdict.status, checks, lines=verdict.lines))
        return code
