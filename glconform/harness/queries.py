"""Runs many state queries as one batch, at the speed of C."""

from __future__ import annotations

import ctypes
import re
from collections import deque
from collections.abc import Callable, Sequence
from operator import call
from typing import Any, NamedTuple

from glconform.runners.protocol import GLFunction

_MOST_ACCEPTED = 32
# What a result reads as if the driver never wrote it, as an integer and as a float.
_UNWRITTEN_BYTE = 0xCD
UNWRITTEN = (ctypes.c_int(0xCDCDCDCD).value, ctypes.c_float.from_buffer_copy(b"\xcd" * 4).value)


class Query(NamedTuple):
    function: str
    subject: int | None  # a target, or None for the name of the object that is being asked about
    arguments: tuple[int, ...]  # those between the subject and the result

    @property
    def pname(self) -> int:
        if not self.arguments or self.function.endswith("i_v"):  # it asks about the context
            return self.subject or 0
        return self.arguments[-2 if self.function == "glGetInternalformativ" else -1]  # it ends with a count

    @property
    def is_float(self) -> bool:
        return bool(re.search("fv[A-Z]*$|Float", self.function))


class Batch:
    """Queries with the same number of arguments, the float forms last."""

    def __init__(self, queries: Sequence[Query], lookup: Callable[[str], GLFunction]) -> None:
        self.queries = queries
        self._count = len(queries)
        self._integer_count = sum(not query.is_float for query in queries)
        self._integers = (ctypes.c_int * (self._count + 3))()  # with room for a driver that writes four
        self._floats = (ctypes.c_float * self._count).from_buffer(self._integers)
        self._functions = [lookup(query.function) for query in queries]
        self._subjects = [query.subject for query in queries]
        self._by_name = None in self._subjects
        self._last_name: int | None = None
        self._named_subjects = self._subjects
        self._columns = list(zip(*(query.arguments for query in queries), strict=True))
        self._results = [
            # A C function takes a plain address faster; a Python one is promised an array.
            ctypes.byref(self._integers, 4 * index)
            if hasattr(function, "argtypes")
            else ((ctypes.c_float if query.is_float else ctypes.c_int) * 1).from_buffer(
                self._integers, 4 * index
            )
            for index, (query, function) in enumerate(zip(queries, self._functions, strict=True))
        ]
        # Answers that have matched a list of expected values, which must not change after that.
        self.accepted: dict[bytes, list[Any]] = {}
        self._bytes = memoryview(self._integers).cast("B")
        self._blank = bytes([_UNWRITTEN_BYTE]) * len(self._bytes)

    def run(self, name: int) -> bytes:
        if self._by_name and name != self._last_name:
            self._last_name = name = int(name)
            self._named_subjects = [name if subject is None else subject for subject in self._subjects]
        self._bytes[:] = self._blank
        deque(map(call, self._functions, self._named_subjects, *self._columns, self._results), maxlen=0)
        return self._bytes.tobytes()

    def accept(self, answers: bytes, expected: list[Any]) -> list[Any]:
        if len(self.accepted) >= _MOST_ACCEPTED:
            self.accepted.clear()
        self.accepted[answers] = expected
        return expected

    def remembered(self, answers: bytes) -> list[Any]:
        """The values of the last run, as a list that the same answers will match at once."""
        known = self.accepted.get(answers)
        return known or self.accept(answers, self.values())

    def values(self) -> list[Any]:
        """Of the last run."""
        split = self._integer_count
        return self._integers[:split] + self._floats[split : self._count]
