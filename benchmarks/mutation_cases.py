"""Which cases to try on a mutant: a spread of the suite, with the lines of the model that each runs."""

from __future__ import annotations

import sys
import zlib
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, zip_longest
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple

from glconform.execution.connect import open_session
from glconform.harness.cases import Case
from glconform.harness.suite import Suite

# Beyond the quick tier, and the cases that it takes to have every value of every axis.
_PER_FUNCTION = 30
_PER_TEXEL_SWEEP = 120  # which is one test function


class Candidate(NamedTuple):
    api: str
    sweep: str
    function: int
    name: str
    labels: tuple[str, ...]
    passes: bool  # or else it is skipped, on the model as it is
    lines: dict[str, frozenset[int]]  # by module


class Pool(NamedTuple):
    candidates: list[Candidate]
    opening: dict[str, frozenset[int]]  # the lines that run when a context is made

    def covering(self, module: str, lines: range) -> Callable[[Candidate], bool]:
        if not lines or not self.opening.get(module, frozenset()).isdisjoint(lines):
            return lambda _: True
        return lambda candidate: module in candidate.lines and not candidate.lines[module].isdisjoint(lines)


def record(suite: Suite, model: Path) -> Pool:
    paths: dict[frozenset[int], frozenset[int]] = {}  # most cases take the same few
    with _tracing(model) as lines:

        def taken() -> dict[str, frozenset[int]]:
            found = {module: paths.setdefault(path := frozenset(run), path) for module, run in lines.items()}
            lines.clear()
            return found

        sessions = {api: open_session("model", suite.tables(api), {}) for api in ("gl", "gles")}
        pool = Pool([], taken())
    for sweep in suite.sweeps.values():
        for number, group in enumerate(suite.groups(sweep.prefix)):
            count = _PER_TEXEL_SWEEP if ".texel." in sweep.prefix else _PER_FUNCTION
            chosen = {case.name: case for case in group.cases("quick") + _sample(group.cases(), count)}
            for case in chosen.values():
                with _tracing(model) as lines:
                    verdict = group.run(sessions[sweep.api], case)
                if verdict.status == "Fail":
                    raise SystemExit(f"{case.name} fails on the model before any mutation")
                passes = verdict.status == "Pass"
                pool.candidates.append(
                    Candidate(sweep.api, sweep.prefix, number, case.name, case.labels, passes, taken())
                )
    pool.candidates.sort(key=_shuffled)
    return pool


def _shuffled(case: Case | Candidate) -> int:
    """An order that new cases do not disturb."""
    return zlib.crc32(case.name.encode()) * 0x9E3779B1 % 2**32


def _sample(cases: list[Case], count: int) -> list[Case]:
    cases = sorted(cases, key=_shuffled)
    seen = {label for case in cases[:count] for label in enumerate(case.labels)}
    chosen = cases[:count]
    for case in cases[count:]:
        if not seen.issuperset(enumerate(case.labels)):
            seen.update(enumerate(case.labels))
            chosen.append(case)
    return chosen


@contextmanager
def _tracing(folder: Path) -> Iterator[dict[str, set[int]]]:
    lines: dict[str, set[int]] = defaultdict(set)
    prefix = str(folder)

    def on_line(frame: FrameType, event: str, argument: Any) -> Any:
        lines[frame.f_code.co_filename[len(prefix) + 1 : -len(".py")]].add(frame.f_lineno)
        return on_line

    sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename.startswith(prefix) else None)
    try:
        yield lines
    finally:
        sys.settrace(None)


def spread(candidates: list[Candidate], module: str) -> Iterator[Candidate]:
    """All of them, those first that differ in their path through this module or any, or in test or values."""
    orders = (
        _novel(candidates, lambda case: [(case.api, case.lines.get(module))]),
        _novel(candidates, lambda case: case.lines.items()),
        _novel(candidates, lambda case: [(case.sweep, case.function)]),
        _novel(candidates, lambda case: [(case.api, label) for label in case.labels]),
    )
    return chain(filter(None, chain.from_iterable(zip_longest(*orders))), candidates)


def _novel(
    candidates: list[Candidate], traits: Callable[[Candidate], Iterable[Hashable]]
) -> Iterator[Candidate]:
    seen: set[Hashable] = set()
    for candidate in candidates:
        if not seen.issuperset(traits(candidate)):
            seen.update(traits(candidate))
            yield candidate
