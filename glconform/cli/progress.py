"""What the commands that keep all cores busy have in common."""

from __future__ import annotations

import contextlib
import os
import sys
from collections.abc import Callable, Iterator


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextlib.contextmanager
def progress(total: int) -> Iterator[Callable[..., object]]:
    """Gives a function that takes the number of cases that are done, or nothing for one."""
    if total < 2 or not sys.stderr.isatty():
        yield lambda count=1: None
        return
    import threading

    from tqdm import tqdm

    tqdm.set_lock(threading.RLock())  # its default, a semaphore between processes, leaks if we are killed
    with tqdm(total=total, unit=" cases", leave=False, dynamic_ncols=True, miniters=1) as bar:
        yield bar.update
