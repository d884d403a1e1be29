"""The process that holds a context and runs cases in it. It starts anew after each crash: keep it light.

It sends its Capabilities, and then for each batch any new Details, Failed messages and BATCH_DONE.
A RunnerError or SuiteError is its last message.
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
from collections.abc import Mapping, Sequence
from pathlib import Path
from time import perf_counter
from types import FunctionType
from typing import TYPE_CHECKING, Any, NamedTuple

from glconform.execution.connect import open_session
from glconform.execution.errors import WorkerLostError
from glconform.execution.results import Detail
from glconform.execution.selection import Source
from glconform.execution.statuses import FAIL, FAULTED, PASS
from glconform.harness.cases import Case, Group
from glconform.harness.session import Session
from glconform.harness.suite import Suite, SuiteError
from glconform.harness.verdicts import PASSED, Verdict
from glconform.runners.protocol import RunnerError

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

MAX_BATCH = 4096
BATCH_DONE = "done"
PREPARING = -1  # in place of a slot, while the worker is in no case
NO_DETAIL = -1


class Setup(NamedTuple):
    """What every worker of a run is given."""

    suite: Path
    runner: str
    options: Mapping[str, str]
    log: Path | None = None  # takes what the driver prints, in place of standard error


class Board(ctypes.Structure):
    """Shared memory, which outlives a crash. A slot is a position in the current batch."""

    _fields_ = (
        ("slot", ctypes.c_int),  # the case in progress; all before it are finished
        ("details", ctypes.c_int * MAX_BATCH),  # each counts into the Details sent so far
        ("seconds", ctypes.c_float * MAX_BATCH),
    )


class Failed(NamedTuple):
    slot: int
    detail: Detail


def serve(setup: Setup, api: str, pipe: Connection, board: Board) -> None:
    prepare_process(setup.log)
    with contextlib.suppress(EOFError, ConnectionError):  # the supervisor has no more work
        try:
            suite = Suite(setup.suite)
            session = _open(setup, suite, api)
            with contextlib.closing(session.driver):
                pipe.send(session.capabilities)
                batches = _Batches(suite, session, pipe, board)
                while True:
                    batches.run(*pipe.recv())
        except (RunnerError, SuiteError) as error:
            pipe.send(error)


def _open(setup: Setup, suite: Suite, api: str) -> Session:
    try:
        return open_session(setup.runner, suite.tables(api), setup.options)
    except SuiteError:
        raise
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


class _Batches:
    def __init__(self, suite: Suite, session: Session, pipe: Connection, board: Board) -> None:
        self._suite, self._session, self._pipe, self._board = suite, session, pipe, board
        self._codes: dict[tuple[tuple[str, ...], Verdict], int] = {}
        self._source: Source | None = None
        self._cases: list[Case] = []

    def run(self, source: Source, positions: Sequence[int], explain: bool) -> None:
        self._session.explains = explain
        if source != self._source:
            self._load(source)
        group, cases, board = source.group(self._suite), self._cases, self._board
        details, seconds = board.details, board.seconds
        started = perf_counter()
        for slot, position in enumerate(positions):
            details[slot] = NO_DETAIL
            board.slot = slot
            parameters = group.parameters(cases[position])
            checks = self._checks(parameters)
            details[slot] = self._code(checks, PASSED)  # now, so that a crash has its rules too
            verdict = self._verdict(group, parameters)
            if verdict.status in FAULTED:
                detail = Detail(verdict.status, checks, verdict.rules, verdict.lines, verdict.pictures)
                self._pipe.send(Failed(slot, detail))
            elif verdict.status != PASS:
                details[slot] = self._code(checks, verdict)
            ended = perf_counter()
            seconds[slot], started = ended - started, ended
        self._pipe.send(BATCH_DONE)

    def _load(self, source: Source) -> None:
        self._cases = []
        gc.unfreeze()
        gc.disable()  # looking for cycles among the new tuples would take longer than making them
        self._source, self._cases = source, source.cases(self._suite)
        gc.freeze()  # nor need it look through them again and again
        gc.enable()

    def _checks(self, parameters: dict[str, Any]) -> tuple[str, ...]:
        """The clauses that fire in a case, or else the rules of its operations."""
        expected = parameters.get("expected")
        if type(expected) is FunctionType:
            with contextlib.suppress(Exception):  # the case raises it again, and gets its verdict from it
                expected = parameters["expected"] = expected(self._session)
        if expected is not None:
            other_readings = getattr(expected, "other_readings", None)
            rules: tuple[str, ...] = getattr(expected, "rules", ())
            return tuple(dict.fromkeys(sum(other_readings.values(), rules))) if other_readings else rules
        return tuple([value.rule for value in parameters.values() if hasattr(value, "rule")])

    def _verdict(self, group: Group, parameters: dict[str, Any]) -> Verdict:
        try:
            return self._session.run(group.call, parameters)
        except Exception as error:
            return Verdict(FAIL, (), _exception_lines(error))

    def _code(self, checks: tuple[str, ...], verdict: Verdict) -> int:
        """Passes and skips come in few kinds. Each is sent once, and from then on is a number."""
        code = self._codes.get((checks, verdict))
        if code is None:
            code = self._codes[checks, verdict] = len(self._codes)
            self._pipe.send(Detail(verdict.status, checks, lines=verdict.lines))
        return code
