"""What a fault is, and how one is declared."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from .call import Call

GL, GLES, BOTH = ("gl",), ("gles",), ("gl", "gles")

Behaviour = Callable[[Call], None]


class DriverCrash(Exception):
    """The reported driver would have crashed, or corrupted the heap, in this call."""


@dataclass(frozen=True)
class Fault:
    name: str
    driver: str
    report: str
    summary: str
    apis: tuple[str, ...]
    calls: tuple[str, ...]  # entry points, without a vendor suffix
    behaviour: Behaviour  # may change something only after `Call.strikes` has said yes


def fault(
    *calls: str, driver: str, report: str, summary: str, apis: tuple[str, ...]
) -> Callable[[Behaviour], Fault]:
    """Make a fault of a function, and name it after the function."""

    def declare(behaviour: Behaviour) -> Fault:
        return Fault(behaviour.__name__.replace("_", "-"), driver, report, summary, apis, calls, behaviour)

    return declare


def mesa(commit: str) -> str:
    return f"Mesa commit {commit} (github.com/intel/external-mesa)"


def angle(entry: str) -> str:
    return f"github.com/google/angle, {entry}"


def chromium(entries: str) -> str:
    return f"github.com/chromium/chromium, gpu/config/gpu_driver_bug_list.json, id {entries}"


def magnum(workaround: str) -> str:
    return f"github.com/mosra/magnum, src/Magnum/GL/Implementation/driverSpecific.cpp, {workaround}"
