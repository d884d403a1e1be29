"""Writes a pack: the jobs' blocks in their order, and then the directory of them all."""

from __future__ import annotations

import json
import multiprocessing
import signal
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any, BinaryIO

from glconform import __version__
from glconform.execution.gate_files import Patterns
from glconform.execution.selection import Plan
from glconform.harness.spelling import Spelling
from glconform.harness.suite import Suite
from glconform.packing.container import Container, block_of, fields
from glconform.packing.functions import entries_of
from glconform.packing.health import with_reset_query
from glconform.packing.jobs import Job, Packed, pack_cases, pack_health_cases, split
from glconform.recording.facts import Part, facts_of
from glconform.runners.profile import Profile
from glconform.runners.profile_files import profiles_json

Row = Sequence[int | str]


def _table(rows: Iterable[Row]) -> bytes:
    listed = list(rows)
    return fields(len(listed)) + b"".join(fields(*row) for row in listed)


def _in_parallel(jobs: Sequence[Job], processes: int) -> Iterator[Packed]:
    if min(processes, len(jobs)) < 2:
        yield from map(pack_cases, jobs)
        return
    context, ignoring_ctrl_c = multiprocessing.get_context("spawn"), (signal.SIGINT, signal.SIG_IGN)
    pool = ProcessPoolExecutor(min(processes, len(jobs)), context, signal.signal, ignoring_ctrl_c)
    try:
        yield from pool.map(pack_cases, jobs)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


class PackWriter:
    def __init__(
        self, plan: Plan, profiles: Mapping[str, Profile], max_megabytes: int, skips: Patterns
    ) -> None:
        self._suite, self._profiles, self._max_megabytes = plan.suite, profiles, max_megabytes
        self._jobs = [
            self._job(
                cases[0][0].api,
                [(source, plan.positions[at], skips.found_in(plan.names[at])) for source, at in cases],
            )
            for cases in split(plan)
        ]
        self._apis = list(dict.fromkeys(job.api for job in self._jobs))
        self._parts: dict[str, set[Part]] = {api: set() for api in self._apis}
        self._chunks: list[Row] = []

    def _job(self, api: str, cases: Any) -> Job:
        return Job(self._suite.folder, api, self._profiles.get(api), self._max_megabytes, cases)

    def write(
        self, file: BinaryIO, about: Mapping[str, Any], processes: int, advance: Callable[[int], object]
    ) -> None:
        """The chunks with the health cases come first, one for each API."""
        container = Container(file)
        for api in self._apis:
            self._add(container, pack_health_cases(self._job(api, [])))
        for job, packed in zip(self._jobs, _in_parallel(self._jobs, processes), strict=True):
            self._add(container, packed)
            advance(len(job.cases))
        apis = fields(len(self._apis)) + b"".join(map(self._api, self._apis))
        container.add(block_of(fields(self._about(about)) + apis + _table(self._chunks)))
        container.close()

    def _add(self, container: Container, packed: Packed) -> None:
        pages = container.next_number, len(packed.pages)
        for page in packed.pages:
            container.add(page)
        for beginning, count, *blocks in packed.chunks:
            self._chunks.append(
                (self._apis.index(packed.api), beginning, count, *map(container.add, blocks), *pages)
            )
        self._parts[packed.api] |= packed.parts_read

    def _about(self, about: Mapping[str, Any]) -> str:
        """The player hands this on to `glconform report`."""
        used = [self._profiles[api] for api in self._apis if api in self._profiles]
        suite = self._suite
        return json.dumps(
            {
                "glconform": __version__,
                "suite_version": suite.version,
                "specs_hash": suite.specs_hash,
                **about,
                "max_texture_mb": self._max_megabytes,
                "absent_apis": [api for api in self._apis if api not in self._profiles],
                "profile": json.loads(profiles_json(used)),
                "rules": [rule._asdict() for rule in suite.rules_for(used).values()],
                "sweeps": {sweep.prefix: sweep.rules for sweep in suite.sweeps.values()},
            }
        )

    def _api(self, api: str) -> bytes:
        """An API that the device lacks has no version, and no facts."""
        tables, profile = with_reset_query(self._suite.tables(api)), self._profiles.get(api)
        entries, parts = entries_of(tables), sorted(self._parts[api])
        functions = (
            (name, entry.signature, " ".join(name for _, name in entry.row.parameters))
            for name, entry in entries.items()
        )
        known = _table(functions) + _table(Spelling(tables).names.items())
        if not profile:
            return fields(api, "") + known + 3 * _table(())
        extensions = (
            (f"GL_{part[1]}", part[1] in profile.extensions) for part in parts if part[0] == "extensions"
        )
        facts: Iterable[Any] = (
            (label, entries[call.function].number, count, *call.arguments, " ".join(map(str, values)))
            for label, call, count, values in facts_of(tables, profile, parts)
        )
        rules = _table(_rules(self._suite, profile))
        return fields(api, profile.version) + known + rules + _table(extensions) + _table(facts)


def _rules(suite: Suite, profile: Profile) -> Iterator[Row]:
    for rule in suite.rules_for([profile]).values():
        if source := rule.source.get(profile.api):
            reading = f"\nthis is an interpretation: {rule.interpretation}" * bool(rule.interpretation)
            yield rule.id, f"({source}): {rule.summary}{reading}"
