"""When one context may rely on what another has written (§5.3, ES §5.3)."""

from __future__ import annotations

from collections import Counter

from glconform.runners.model.errors import require


class ShareGroup:
    """Its contexts go by numbers, which are never reused."""

    def __init__(self) -> None:
        self.current = 0
        self.finishes = Counter[int]()  # how often each has called Finish


class Visibility:
    """Of the last write to one data store."""

    def __init__(self, group: ShareGroup) -> None:
        self._group = group
        self._writer: int | None = None  # None if every context sees the write
        self._finishes = 0  # of the writer, at that time

    def require(self) -> None:
        require(
            self._writer is None or self._writer == self._group.current,
            "another context changed the texels: that needs Finish there, and then a bind or an attach here",
        )

    def write(self) -> None:
        self.require()
        self._writer = self._group.current
        self._finishes = self._group.finishes[self._writer]

    def attach(self) -> None:
        """Rules 2 and 4 of §5.3.3."""
        writer, group = self._writer, self._group
        if writer is not None and writer != group.current and group.finishes[writer] > self._finishes:
            self._writer = None
