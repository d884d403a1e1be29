"""The process in which a driver plays sequences, so that its crash or hang is only a result."""

from __future__ import annotations

import multiprocessing
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

from glconform.execution.connect import open_session
from glconform.execution.errors import WorkerLostError
from glconform.execution.supervisor import cause_of_death
from glconform.execution.worker import Setup, prepare_process
from glconform.explore.actions import Action
from glconform.explore.menu import Menu
from glconform.explore.oracle import Examiner
from glconform.explore.playing import play
from glconform.harness.suite import Suite
from glconform.harness.verdicts import Verdict


def _serve(setup: Setup, api: str, pipe: Connection) -> None:
    prepare_process(setup.log)
    suite = Suite(setup.suite)
    gl = open_session(setup.runner, suite.tables(api), setup.options)
    menu = Menu(suite, gl.tables, gl.capabilities)
    pipe.send(None)
    with suppress(EOFError):
        while True:
            sequence, answers, taken = pipe.recv()
            log: list[str] = []
            arguments = {"answers": answers, "sequence": sequence, "taken": taken, "log": log}
            verdict = gl.run(
                lambda gl, **given: replay(Examiner(gl, given.pop("answers")), menu, **given), arguments
            )
            pipe.send((verdict._replace(pictures=None), len(log)))


def replay(
    oracle: Examiner, menu: Menu, sequence: Sequence[Action], taken: Sequence[str], log: list[str]
) -> None:
    """Takes exactly the steps that the model took."""
    play(oracle, menu, sequence, lambda line: line not in taken, log)


class IsolatedDriver:
    def __init__(self, setup: Setup, api: str, timeout: float) -> None:
        self._setup, self._api, self._timeout = setup, api, timeout
        self._process: Any = None

    def play(self, sequence: Sequence[Action], answers: list[Any], taken: list[str]) -> tuple[Verdict, int]:
        """The verdict, and how many steps were begun. After a crash that is not known, and is all of them."""
        if self._process is None:
            self._start()
        self._pipe.send((sequence, answers, taken))
        try:
            result: tuple[Verdict, int] = self._answer()
        except WorkerLostError as lost:
            return Verdict("Fail", lines=(str(lost),)), len(taken)
        return result

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(self._setup, self._api, far_end), daemon=True)
        with far_end:
            self._process.start()
        self._answer(least_seconds=30)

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
