"""Says what is wrong with the texels that a device has read, by taking their case again up to that check."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from glconform.harness.session import Explanation
from glconform.harness.texels.expectations import Expectation, SameAs
from glconform.harness.verdicts import Failure
from glconform.recording.recorder import Recorder, Test
from glconform.runners.protocol import Buffer


class Evidence(NamedTuple):
    path: Sequence[str]  # of the branch that the case took
    check: int  # which of its checks of texels failed, from 1
    texels: bytes
    reference: bytes  # what they had to equal, if the driver gave that too


def _fill(buffer: Buffer, data: bytes) -> None:
    ctypes.memmove(buffer, data, min(len(data), ctypes.sizeof(buffer)))


class Replay(Recorder):
    def diagnosis(self, test: Test, evidence: Evidence) -> Failure | None:
        """None if the texels are right by this suite."""
        self._evidence, self._checks = evidence, 0
        self._found: Failure | None = None
        with suppress(Exception):  # as in a run, a fault of the suite costs only its own case
            self.take(test, evidence.path)
        return self._found

    def verify(
        self, rule: str, buffer: Buffer, expected: Expectation, what: str, explain: Explanation
    ) -> None:
        self._checks += 1
        if self._checks != self._evidence.check:
            return
        _fill(buffer, self._evidence.texels)
        if isinstance(expected, SameAs):
            _fill(expected.reference, self._evidence.reference)
        if not expected.holds(buffer):
            lines, pictures = explain()
            raise Failure([rule], lines, pictures)

    def note_failure(self, failure: Failure) -> None:
        self._found = failure
