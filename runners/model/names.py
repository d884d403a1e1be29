"""Name spaces (§2.6.1.1)."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import Generic, TypeVar

from glconform.runners.model.errors import require
from glconform.runners.protocol import Buffer

T = TypeVar("T")

_PRIME = 2**31 - 1  # every name below it fits the GLint of a query
_STRIDE = 1_327_217_885


class Names(Generic[T]):
    """A generated name has no object until it is first bound. `policy` is a value of the freedom `names`."""

    def __init__(self, policy: str) -> None:
        self.used: set[int] = set()
        self.objects: dict[int, T] = {}
        self._reuses = policy == "lowest"
        stride = _STRIDE if policy == "scattered" else 1
        self._fresh = (number * stride % _PRIME for number in itertools.count(1))

    def generate(self, count: int, out: Buffer) -> None:
        # Where deleted names come back, a case's names do not depend on earlier cases.
        free = (
            name for name in (itertools.count(1) if self._reuses else self._fresh) if name not in self.used
        )
        for index in range(count):
            out[index] = next(free)
            self.used.add(out[index])

    def bind(self, name: int, create: Callable[[], T]) -> T:
        require(name in self.used, "the name was never generated, or has been deleted")
        if name not in self.objects:
            self.objects[name] = create()
        return self.objects[name]

    def delete(self, count: int, names: Buffer) -> list[T]:
        """Free the names, and return the objects that they had."""
        self.used.difference_update(names[:count])
        return [self.objects.pop(name) for name in names[:count] if name in self.objects]

    def __getitem__(self, name: int) -> T:
        require(name in self.objects, "there is no object of this name")
        return self.objects[name]
