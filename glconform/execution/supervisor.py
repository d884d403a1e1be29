"""Watches one worker process, and turns its crash or hang into the result of the case it was in."""

from __future__ import annotations

import contextlib
import multiprocessing
import signal
import sys
from collections.abc import Iterator, Sequence
from multiprocessing import connection, resource_tracker, sharedctypes
from time import monotonic, sleep
from typing import Any

from glconform.execution.errors import WorkerLostError
from glconform.execution.results import Detail
from glconform.execution.selection import Source
from glconform.execution.statuses import CRASH, TIMEOUT
from glconform.execution.worker import (
    BATCH_DONE,
    NO_DETAIL,
    NO_SUSPECT,
    PREPARING,
    REHEARSING,
    Failed,
    Scrutiny,
    Setup,
    SharedProgress,
    Spoiled,
    serve,
)
from glconform.runners.profile import Profile

DEFAULT_TIMEOUT = 60.0
_POLL_SECONDS = 0.05
# Opening a context or a test module is no case: a short --timeout must not cut it off.
_LEAST_PREPARING_SECONDS = 10.0
_CLOSING_SECONDS = 5.0
# A longer gap between two looks means that the supervisor itself was suspended.
_LONGEST_GAP_SECONDS = 1.0
_MOST_HANDLES = 60  # Windows waits on 63 at most, and Python adds one of its own
_TURN_SECONDS = 0.002
_USUAL_SCRUTINY = Scrutiny()

Finished = list[tuple[Detail, float]]  # with the seconds that each case took


class Worker:
    """The supervisor's end of a worker process. Nothing here blocks but `join`."""

    def __init__(self, setup: Setup, api: str, timeout: float) -> None:
        self.api = api
        self.capabilities: Profile | None = None  # known once the context is open
        self.alive = True
        # What the worker that takes over from this one must know:
        self.suspects = 0  # how many of the unfinished cases may have spoiled the context
        self.fell_in_rehearsal = False
        self._timeout = timeout
        self._progress = sharedctypes.RawValue(SharedProgress)
        self._progress.slot = PREPARING
        self._progress.first_suspect = NO_SUSPECT
        self._details: list[Detail] = []
        self._failed: dict[int, Detail] = {}
        self._batch_size = 0
        self._has_run_cases = False
        self._restart_clock()
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=serve, args=(setup, api, far_end, self._progress), daemon=True)
        with far_end, _ctrl_c_held_back():
            self._process.start()

    def submit(
        self, source: Source, positions: Sequence[int], explain: bool, scrutiny: Scrutiny = _USUAL_SCRUTINY
    ) -> None:
        self._batch_size, self._failed = len(positions), {}
        self._progress.slot = PREPARING
        self._restart_clock()
        with contextlib.suppress(OSError):  # it has died; `poll` finds that out
            self._pipe.send((source, positions, explain, scrutiny))

    def poll(self) -> Finished | None:
        """None until the batch ends. After a crash, a hang or a spoiled context the list stops early.

        Raises RunnerError or SuiteError if the worker could not get as far as a case.
        """
        died = self.has_ended()  # asked first, so that its last messages are read below
        if self._receive():
            self._has_run_cases = True
            return self._finished(self._batch_size)
        if died:
            return self._lost(CRASH, cause_of_death(self._process.exitcode or 0))
        allowed = self._timeout
        if self._progress.slot in (PREPARING, REHEARSING):
            allowed = max(allowed, _LEAST_PREPARING_SECONDS)
        if self._seconds_in_slot() > allowed:
            return self._lost(TIMEOUT, f"gave no answer in {allowed:g} s")
        return None

    def abandon(self) -> Finished:
        """End the process now, and give the results that it has."""
        self.kill()
        self._receive()
        return self._finished(max(self._progress.slot, 0))

    def kill(self) -> None:
        self.alive = False
        self._process.kill()
        self._process.join()

    def dismiss(self) -> None:
        """Let it close its context and end. A driver may have a cache or coverage data to write."""
        if self._batch_size or not self.capabilities:
            self.kill()
        self.alive = False
        self._pipe.close()

    def has_ended(self) -> bool:
        return not self._process.is_alive()

    def join(self) -> None:
        self._process.join(_CLOSING_SECONDS)
        self.kill()

    def _receive(self) -> bool:
        """Take in what the worker has sent. True if that ends the batch."""
        while (message := self._next_message()) is not None:
            if isinstance(message, Failed):
                self._failed[message.slot] = message.detail
            elif isinstance(message, Detail):
                self._details.append(message)
            elif isinstance(message, Profile):
                self.capabilities = message
                self._restart_clock()
            elif isinstance(message, Spoiled):
                self.kill()
                self._batch_size, self.suspects = message
                self.fell_in_rehearsal = self._progress.slot == REHEARSING
                return True
            elif message == BATCH_DONE:
                return True
            else:
                self.kill()
                raise message
        return False

    def _next_message(self) -> Any:
        try:
            return self._pipe.recv() if self._pipe.poll() else None
        except (EOFError, OSError):
            self._process.join(_POLL_SECONDS)  # the pipe closes a moment before the process is gone
            return None

    def _finished(self, count: int) -> Finished:
        count, self._batch_size = min(count, self._batch_size), 0
        details = [self._details[code] for code in self._progress.details[:count]]
        for slot, detail in self._failed.items():
            if slot < count:
                details[slot] = detail
        return list(zip(details, self._progress.seconds[:count], strict=True))

    def _lost(self, status: str, cause: str) -> Finished:
        self.kill()
        if self._receive():  # it finished at the last moment
            return self._finished(self._batch_size)
        slot = self._progress.slot
        if slot == REHEARSING:
            self.fell_in_rehearsal = True
            return self._finished(0)
        if slot == PREPARING:
            if self._has_run_cases:
                return []  # no case is to blame; a new worker takes the batch
            doing = "loading the tests" if self.capabilities else f"opening a {self.api} context"
            raise WorkerLostError(f"the driver's process {cause} while {doing}")
        if status == TIMEOUT and slot != self._slot:
            return self._finished(slot)  # the slow case ended just in time, and the next is not to blame
        if NO_SUSPECT < (first := self._progress.first_suspect) < slot:
            self.suspects = slot + 1 - first
            return self._finished(first)
        code = self._progress.details[slot]
        checks = () if code == NO_DETAIL else self._details[code].checks
        detail = Detail(status, checks, checks, (f"the driver's process {cause}",))
        return [*self._finished(slot), (detail, self._waited if slot == self._slot else 0.0)]

    def _restart_clock(self) -> None:
        self._slot, self._waited, self._last_look = self._progress.slot, 0.0, monotonic()

    def _seconds_in_slot(self) -> float:
        if self._progress.slot != self._slot:
            self._restart_clock()
        now = monotonic()
        self._waited += min(now - self._last_look, _LONGEST_GAP_SECONDS)
        self._last_look = now
        return self._waited


def wait_for_news(workers: Sequence[Worker]) -> None:
    """Sleep until one of them has sent something or died, or it is time to look for hangs."""
    pipes = [worker._pipe for worker in workers]
    groups = [pipes[at : at + _MOST_HANDLES] for at in range(0, len(pipes), _MOST_HANDLES)]
    deadline = monotonic() + _POLL_SECONDS
    if len(groups) <= 1:
        connection.wait(pipes, _POLL_SECONDS)
        return
    while not any(connection.wait(group, 0) for group in groups) and monotonic() < deadline:
        sleep(_TURN_SECONDS)


def cause_of_death(exit_code: int) -> str:
    if exit_code > 255:  # a Windows exception code
        return f"crashed with status 0x{exit_code:08X}"
    if exit_code >= 0:
        return f"exited with status {exit_code}"
    names = {member.value: member.name for member in signal.Signals}
    return f"was killed by {names.get(-exit_code, f'signal {-exit_code}')}"


@contextlib.contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A new process inherits the mask, so Ctrl-C gives no traceback while Python starts up in it."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # its first start would clear the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
