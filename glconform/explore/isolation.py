"""The process in which a driver plays sequences, so that its crash or hang is only a result."""

from __future__ import annotations

import multiprocessing
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

from glconform.execution.errors import WorkerLostError
from glconform.execution.statuses import CRASH, FAIL
from glconform.execution.supervisor import cause_of_death
from glconform.execution.worker import Setup, open_for_worker, prepare_process, verdict_of, with_damage
from glconform.explore.actions import Action
from glconform.explore.menu import Menu, runner_parts_of
from glconform.explore.oracle import Examiner
from glconform.explore.playing import play
from glconform.harness.suite import Suite
from glconform.harness.verdicts import Verdict
from glconform.runners.protocol import RunnerError


def _serve(setup: Setup, api: str, pipe: Connection, reads_back: bool) -> None:
    prepare_process(setup.log)
    suite = Suite(setup.suite)
    try:
        gl = open_for_worker(setup, suite, api)
    except RunnerError as error:
        pipe.send(error)
        return
    menu = Menu(suite, gl.tables, gl.capabilities, runner_parts_of(gl))
    if reads_back:
        gl.try_reading_back()
    pipe.send(gl.driver.damage)
    with suppress(EOFError):
        while True:
            sequence, answers, taken = pipe.recv()
            log: list[str] = []
            arguments = {"answers": answers, "sequence": sequence, "taken": taken, "log": log}
            verdict = verdict_of(
                gl, lambda gl, **given: replay(Examiner(gl, given.pop("answers")), menu, **given), arguments
            )
            if damage := gl.damage() or gl.deep_damage():
                verdict = with_damage(verdict, damage)
            status = FAIL if verdict.status == CRASH else verdict.status
            pipe.send((verdict._replace(status=status, pictures=None), len(log), bool(damage)))


def replay(
    oracle: Examiner, menu: Menu, sequence: Sequence[Action], taken: Sequence[str], log: list[str]
) -> None:
    """Takes exactly the steps that the model took."""
    play(oracle, menu, sequence, lambda line: line not in taken, log)


class IsolatedDriver:
    def __init__(self, setup: Setup, api: str, timeout: float) -> None:
        self._setup, self._api, self._timeout = setup, api, timeout
        self._process: Any = None
        self._reads_back = True

    def play(self, sequence: Sequence[Action], answers: list[Any], taken: list[str]) -> tuple[Verdict, int]:
        """The verdict, and how many steps were begun. After a crash that is not known, and is all of them."""
        if self._process is None:
            self._start()
        self._pipe.send((sequence, answers, taken))
        try:
            verdict, begun, is_spoiled = self._answer()
        except WorkerLostError as lost:
            return Verdict("Fail", lines=(str(lost),)), len(taken)
        if is_spoiled:
            self.close()
        return verdict, begun

    def _start(self) -> None:
        """Where the check of a context is itself more than the driver can take, it does without."""
        if self._reads_back:
            with suppress(WorkerLostError):
                return self._spawn()
            self._reads_back = False
        self._spawn()

    def _spawn(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(
            target=_serve, args=(self._setup, self._api, far_end, self._reads_back), daemon=True
        )
        with far_end:
            self._process.start()
        if problem := self._answer(least_seconds=30):
            self.close()
            raise problem if isinstance(problem, RunnerError) else WorkerLostError(problem.cause)

    def _answer(self, least_seconds: float = 0) -> Any:
        seconds = max(self._timeout, least_seconds)
        try:
            if self._pipe.poll(seconds):
                return self._pipe.recv()
            cause = f"gave no answer in {seconds:g} s"
        except (EOFError, OSError):
            self._process.join(seconds)
            cause = cause_of_death(self._process.exitcode or 0)
        self.close()
        raise WorkerLostError(f"the driver's process {cause}")

    def close(self) -> None:
        """The next sequence gets a fresh process."""
        if self._process is not None:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            self._process = None
