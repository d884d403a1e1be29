"""Says when a worker should make way for a new one. A driver keeps the code of each shader it has run."""

from __future__ import annotations

from time import monotonic

from glconform.harness.memory import MEGABYTE

# The largest case needs about 100 MB on top of this.
MOST_MEGABYTES = 280
LEAST_GROWTH_MEGABYTES = 100  # or a driver that starts large would be replaced all the time
_SECONDS_BETWEEN_LOOKS = 0.1


def _resident_megabytes() -> float:
    import psutil  # a run of one case never gets here

    return float(psutil.Process().memory_info().rss / MEGABYTE)


class Growth:
    def __init__(self) -> None:
        self._next_look = 0.0
        self._cases = 0
        self._most: float | None = None

    def is_too_much(self) -> bool:
        """After each case. The size after the second is what the driver starts with."""
        self._cases += 1
        if self._cases == 1 or monotonic() < self._next_look:
            return False
        self._next_look, size = monotonic() + _SECONDS_BETWEEN_LOOKS, _resident_megabytes()
        self._most = self._most or max(MOST_MEGABYTES, size + LEAST_GROWTH_MEGABYTES)
        return size > self._most
