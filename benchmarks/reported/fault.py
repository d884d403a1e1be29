"""What a fault is, and how one is declared."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from .call import Call

GL, GLES, BOTH = ("gl",), ("gles",), ("gl", "gles")
# `examples` were known to those who wrote the sweeps. The other two were written blind, at different times.
SETS = ("first", "examples", "second")

Behaviour = Callable[[Call], None]


class DriverCrash(Exception):
    """The reported driver would have crashed, or corrupted the heap, in this call."""


@dataclass(frozen=True)
class Fault:
    name: str
    set_name: str
    driver: str
    report: str
    summary: str
    apis: tuple[str, ...]
    calls: tuple[str, ...]  # entry points, without a vendor suffix
    behaviour: Behaviour  # may change a result only after `Call.strikes` has said yes


def fault(
    *calls: str, driver: str, report: str, summary: str, apis: tuple[str, ...], set_name: str = "first"
) -> Callable[[Behaviour], Fault]:
    """Make a fault of a function, and name it after the function."""

    def declare(behaviour: Behaviour) -> Fault:
        name = behaviour.__name__.replace("_", "-")
        return Fault(name, set_name, driver, report, summary, apis, calls, behaviour)

    return declare


def mesa(commit: str) -> str:
    return f"Mesa commit {commit} (github.com/intel/external-mesa)"


def mesa_notes(version: str, entry: str) -> str:
    return f"Mesa 25.0.7, docs/relnotes/{version}.rst, {entry}"


def virgl(commit: str) -> str:
    return f"virglrenderer commit {commit} (github.com/utmapp/virglrenderer)"


def angle(entry: str) -> str:
    return f"github.com/google/angle, {entry}"


def chromium(entries: str) -> str:
    return f"github.com/chromium/chromium, gpu/config/gpu_driver_bug_list.json, id {entries}"


def magnum(workaround: str) -> str:
    return f"github.com/mosra/magnum, src/Magnum/GL/Implementation/driverSpecific.cpp, {workaround}"
