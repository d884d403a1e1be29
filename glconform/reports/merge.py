"""Joins the reports of shards, or of runs of separate selections, into one."""

from __future__ import annotations

import json
from collections.abc import Sequence
from itertools import chain, zip_longest
from pathlib import Path

from glconform.execution.errors import InputError
from glconform.execution.results import Result
from glconform.execution.selection import WHOLE
from glconform.reports.record import Report

Part = tuple[Path, Report]


def merge(parts: Sequence[Part]) -> Report:
    _refuse_a_mix(parts)
    by_selection: dict[str, list[Part]] = {}
    for part in parts:
        by_selection.setdefault(json.dumps(part[1].run["selections"]), []).append(part)
    results = [result for shards in by_selection.values() for result in _interleaved(shards)]
    seen: set[str] = set()
    for result in results:
        if result.name in seen:
            raise InputError(f"{result.name} is in more than one of the runs, whose selections overlap")
        seen.add(result.name)
    first, runs = parts[0][1], [report.run for _, report in parts]
    run = first.run.copy()
    run["drivers"] = {api: driver for each in runs for api, driver in each["drivers"].items()}
    run["absent_apis"] = sorted({api for each in runs for api in each["absent_apis"]})
    run["selections"] = [selection for key in by_selection for selection in json.loads(key)]
    run["shard"] = WHOLE._asdict()
    run["started"] = min(each["started"] for each in runs)
    run["seconds"] = round(sum(each["seconds"] for each in runs), 3)
    run["stopped"] = next((each["stopped"] for each in runs if each["stopped"]), None)
    run["error"] = next((each["error"] for each in runs if each["error"]), None)
    rules = dict(first.rules)
    for _, report in parts:  # each run cites the texts of its own drivers
        for name, rule in report.rules.items():
            own = {api: text for api, text in rule.source.items() if api in report.run["drivers"]}
            rules[name] = rule._replace(source=rules.get(name, rule).source | own)
    return Report(run, rules, first.sweep_rules, results)


def _refuse_a_mix(parts: Sequence[Part]) -> None:
    firsts: dict[str, tuple[Path, str]] = {}
    for folder, report in parts:
        run = report.run
        facts = {
            "suites": f"{run['suite']['version']} with specs {run['suite']['specs_hash']}",
            "runners": run["runner"],
            **{f"{api} drivers": "none" for api in run["absent_apis"]},
        }
        for api, driver in run["drivers"].items():
            facts[f"{api} drivers"] = f"{driver['renderer']}, {driver['version']}"
            # The name is the same in both APIs, so this also tells a GL run from another driver's ES run.
            facts.setdefault("drivers", driver["renderer"])
        for what, fact in facts.items():
            other, expected = firsts.setdefault(what, (folder, fact))
            if fact != expected:
                raise InputError(
                    f"cannot merge different {what}: {other} has {expected}; {folder} has {fact}"
                )


def _interleaved(shards: Sequence[Part]) -> list[Result]:
    """The results of all shards of one selection, in the order of a run that is not sharded."""
    fraction = shards[0][1].run["shard"]["fraction"]
    by_start: dict[int, Part] = {}
    for folder, report in shards:
        shard = report.run["shard"]
        if shard["fraction"] != fraction:
            raise InputError(
                f"{shards[0][0]} has --fraction {fraction}, but {folder} has {shard['fraction']}"
            )
        if shard["start"] in by_start:
            other = by_start[shard["start"]][0]
            raise InputError(f"{other} and {folder} are both shard {shard['start']} of {fraction}")
        by_start[shard["start"]] = folder, report
    if missing := [str(start) for start in range(1, fraction + 1) if start not in by_start]:
        raise InputError(
            f"shard {', '.join(missing)} of {fraction} is missing for the selection that {shards[0][0]} ran"
        )
    columns = [by_start[start][1].results for start in sorted(by_start)]
    return [result for result in chain.from_iterable(zip_longest(*columns)) if result]
