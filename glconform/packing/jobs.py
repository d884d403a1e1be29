"""Records and encodes a run of cases. Its bytes depend on nothing but the job, whichever process does it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from glconform.execution.checks import checks_of
from glconform.execution.selection import Plan, Source, common_beginning
from glconform.harness.suite import Suite
from glconform.packing.container import Block, block_of
from glconform.packing.encoding import Chunk
from glconform.packing.functions import entries_of
from glconform.packing.health import HEALTH_CASES, with_reset_query
from glconform.packing.pool import Pool
from glconform.recording.facts import Part
from glconform.recording.recorder import Recorder, Test
from glconform.recording.steps import Branch, Call, Step, Stop
from glconform.runners.profile import Profile

_CHUNK_CASES, _CHUNK_WORDS = 1000, 200_000
# Longer jobs share more test data, and shorter ones keep more cores busy.
_JOBS, _LEAST_WEIGHT, _MOST_WEIGHT = 32, 3000, 40_000
_TEXEL_WEIGHT = 12
_GIVES_WORK = re.compile("Clear|Draw|Blit|Copy|SubImage|Mipmap|Dispatch")
_ON_SKIP_LIST = Stop("Skip", "listed in the skips file")


class Job(NamedTuple):
    suite: Path
    api: str
    profile: Profile | None  # None if the device lacks the API
    max_megabytes: int
    cases: list[tuple[Source, int, bool]]  # each with its position there, and whether it is on the skip list


class PackedChunk(NamedTuple):
    beginning: str  # of all its names
    case_count: int
    names: Block
    steps: Block


class Packed(NamedTuple):
    api: str
    chunks: list[PackedChunk]
    pages: list[Block]
    parts_read: set[Part]


def split(plan: Plan) -> Iterator[list[tuple[Source, int]]]:
    """The source and the number of each case of each job."""
    cases = [(source, number) for source, numbers in plan.pieces for number in numbers]
    weights = [_TEXEL_WEIGHT if ".texel." in source.sweep else 1 for source, _ in cases]
    most = min(max(sum(weights) // _JOBS, _LEAST_WEIGHT), _MOST_WEIGHT)
    start = weight = 0
    for at, (source, _) in enumerate(cases):
        if weight >= most or source.api != cases[start][0].api:
            yield cases[start:at]
            start, weight = at, 0
        weight += weights[at]
    if cases:
        yield cases[start:]


_suite = cache(Suite)


class _Packer:
    def __init__(self, job: Job) -> None:
        self._job, self._pool = job, Pool()
        tables = with_reset_query(_suite(job.suite).tables(job.api))
        profile = job.profile or Profile(job.api, False, "", "", "", tables.oldest, frozenset(), {})
        self.recorder = Recorder(tables, profile, job.max_megabytes)
        self._new_chunk = partial(Chunk, entries_of(tables), self.recorder.spelling, self._pool)
        self._chunk, self._names, self._chunks = self._new_chunk(), list[str](), list[PackedChunk]()

    def add(self, name: str, test: Test | Stop, checks: Sequence[str] = ()) -> None:
        try:
            steps = [test] if isinstance(test, Stop) else _finishing(self.recorder.steps_of(test))
        except Exception as error:  # as in a run, a fault of a generated test costs only its case
            steps = [Stop("Fail", f"{type(error).__name__}: {error}")]
        self._chunk.add_case(steps, self.recorder.variable_count, checks)
        self._names.append(name)
        if len(self._names) == _CHUNK_CASES or self._chunk.word_count > _CHUNK_WORDS:
            self._close_chunk()

    def _close_chunk(self) -> None:
        names, self._names = self._names, []
        blocks = block_of("".join(f"{name}\n" for name in names).encode()), block_of(self._chunk.to_bytes())
        self._chunks.append(PackedChunk(common_beginning(names), len(names), *blocks))
        self._chunk = self._new_chunk()

    def packed(self) -> Packed:
        if self._names:
            self._close_chunk()
        pages = list(map(block_of, self._pool.pages()))
        return Packed(self._job.api, self._chunks, pages, self.recorder.parts_read)


def _finishing(steps: list[Step], has_work: bool = False) -> list[Step]:
    """A case waits for its work, or a crash in that would fall to a later one."""
    for at, step in enumerate(steps):
        if type(step) is Branch:
            steps[at] = step._replace(steps=_finishing(step.steps, has_work))
        elif type(step) is Call and not has_work:
            has_work = _gives_work(step.function)
    return steps + [Call("glFinish", ())] * has_work


@cache
def _gives_work(function: str) -> bool:
    return bool(_GIVES_WORK.search(function))


def pack_cases(job: Job) -> Packed:
    packer, suite, source = _Packer(job), _suite(job.suite), None
    absent = Stop("Skip", f"the profile has no {job.api} context")
    for own_source, position, is_skipped in job.cases:
        if own_source != source:
            source = own_source
            group, cases = source.group(suite), source.cases(suite)
        case = cases[position]
        if is_skipped or not job.profile:
            packer.add(case.name, _ON_SKIP_LIST if is_skipped else absent)
            continue
        parameters = group.parameters(case)
        checks = checks_of(packer.recorder, parameters)
        packer.add(case.name, partial(group.call, **parameters), checks)
    return packer.packed()


def pack_health_cases(job: Job) -> Packed:
    packer = _Packer(job)
    for case in HEALTH_CASES:
        packer.add(case.__name__, case)
    return packer.packed()
