"""Reads the folder that the player has written, whole or cut short, as a report."""

from __future__ import annotations

import json
import time
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from glconform.execution import statuses
from glconform.execution.errors import InputError
from glconform.execution.judging import PICTURES_PER_RULE
from glconform.execution.results import NOT_RUN, Detail, Result
from glconform.execution.selection import Plan, Selection
from glconform.harness.suite import Rule, Suite
from glconform.packing.device_files import CASES_FILE, FOLDER_FORMAT, JOURNAL_FILE, PLAYER_FILE, TEXELS_FILE
from glconform.packing.replay import Evidence, Replay
from glconform.reports.record import RESULTS_FORMAT, DriverRecord, Report, RunRecord, SuiteRecord
from glconform.runners.profile import Profile
from glconform.runners.profile_files import profiles_of

_MALFORMED = (LookupError, TypeError, ValueError, AttributeError, OverflowError, RecursionError)
_STATUSES = {status: status for status in statuses.ALL}
_Place = tuple[str, int, int, int, int]  # an Evidence's path and check, and its place and sizes in the file


def _text(path: Path) -> str:
    try:
        return path.read_bytes().decode(errors="replace")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}; copy the player's whole folder") from None


class DeviceRun:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._results = [
            Result(name, statuses.MISSING, 0.0, NOT_RUN) for name in _text(folder / CASES_FILE).split()
        ]
        self._places: dict[int, _Place] = {}
        self._end: dict[str, Any] = {}
        self._read_journal(folder / JOURNAL_FILE)
        path = folder / PLAYER_FILE
        try:
            self._player = json.loads(_text(path))
            if self._player["format"] != FOLDER_FORMAT:
                raise InputError(f"{path}: not of format {FOLDER_FORMAT}, which this release reads")
            about = self._about = self._player["about"]
            self._profiles = profiles_of(about["profile"])
            rules = {row["id"]: Rule(**row) for row in about["rules"]}
            self.report = Report(self._record(), rules, about["sweeps"], self._results)
        except json.JSONDecodeError as error:
            raise InputError(f"{path}:{error.lineno}: this is not JSON: {error.msg}") from None
        except _MALFORMED:
            raise InputError(f"{path}: this is not as the player writes it") from None

    def _read_journal(self, path: Path) -> None:
        """A line without its end is the one at which the run was killed."""
        details: dict[tuple[str, ...], Detail] = {}
        for number, line in enumerate(_text(path).split("\n")[:-1], 1):
            try:
                if isinstance(row := json.loads(line), dict):
                    self._end = {"seconds": float(row["seconds"]), "is_interrupted": row["is_interrupted"]}
                    continue
                case, status, actual, microseconds, checks, rules, lines, branch, *place = row
                if (key := (actual, checks, rules, lines)) not in details:
                    words = tuple(checks.split()), tuple(rules.split())
                    details[key] = Detail(_STATUSES[actual], *words, tuple(lines.splitlines()))
                name = self._results[case].name
                self._results[case] = Result(name, _STATUSES[status], microseconds / 1e6, details[key])
                if place:
                    check, start, size, reference_size = map(int, place)
                    self._places[case] = (str(branch), check, start, size, reference_size)
            except _MALFORMED:
                raise InputError(
                    f"{path}:{number}: this is no line of the player's: {line[:100]!r}"
                ) from None

    def _record(self) -> RunRecord:
        player, about = self._player, self._about
        narrowed = {key: player[key] for key in ("api", "include", "exclude", "caselists") if player[key]}
        (fraction, start), packed = player["shard"], about["shard"]
        seconds = self._end.get("seconds", sum(result.seconds for result in self._results))
        stopped = "interrupted" if self._end.get("is_interrupted") else None if self._end else "cut off"
        return RunRecord(
            format=RESULTS_FORMAT,
            glconform=about["glconform"],
            suite=SuiteRecord(version=about["suite_version"], specs_hash=about["specs_hash"], folder=None),
            runner=player["runner"],
            runner_options=dict(option.split("=", 1) for option in player["runner_options"]),
            drivers={api: _driver(player[api], one) for api, one in self._profiles.items() if api in player},
            absent_apis=about["absent_apis"],
            selections=[about["selection"] | ({"player": narrowed} if narrowed else {})],
            shard={
                "fraction": packed["fraction"] * fraction,
                "start": packed["start"] + packed["fraction"] * (start - 1),
            },
            shuffle=None,
            started=time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(player["started"])),
            seconds=round(seconds, 3),
            stopped=stopped,
            error=None,
            strict=player["strict"],
            max_texture_mb=about["max_texture_mb"],
            pack=player["pack"],
        )

    def is_of(self, suite: Suite) -> bool:
        return (suite.version, suite.specs_hash) == (self._about["suite_version"], self._about["specs_hash"])

    def explain(self, suite: Suite) -> None:
        """Gives each failure its axes, and wrong texels their diagnosis. The suite is that of the pack."""
        numbers = {
            one.name: at for at, one in enumerate(self._results) if one.detail.status in statuses.FAULTED
        }
        if not numbers:
            return
        plan, pictures = Plan(suite, Selection(include=list(numbers))), Counter[tuple[str, ...]]()
        replays = {api: self._replay(suite, profile) for api, profile in self._profiles.items()}
        axes = dict(plan.parameters(plan.pieces))
        for api, number, test in _tests(plan):
            result = self._results[at := numbers[plan.names[number]]]
            detail = result.detail._replace(parameters=axes[number])
            evidence = self._evidence(at)
            if evidence and (found := replays[api].diagnosis(test, evidence)):
                pictures[kind := (result.status, *detail.rules)] += 1
                detail = detail._replace(
                    rules=found.rules if detail.status == statuses.FAIL else detail.rules,
                    lines=_diagnosed(detail.lines, found.lines),
                    pictures=found.pictures if pictures[kind] <= PICTURES_PER_RULE else None,
                )
            self._results[at] = result._replace(detail=detail)

    def _replay(self, suite: Suite, profile: Profile) -> Replay:
        return Replay(suite.tables(profile.api), profile, self._about["max_texture_mb"])

    def _evidence(self, case: int) -> Evidence | None:
        if case not in self._places:
            return None
        path, check, start, size, reference_size = self._places[case]
        try:
            with (self._folder / TEXELS_FILE).open("rb") as file:
                file.seek(start)
                texels, reference = file.read(size), file.read(reference_size)
        except (OSError, ValueError, OverflowError, MemoryError):  # the player's own lines then stand
            return None
        is_whole = (len(texels), len(reference)) == (size, reference_size)
        return Evidence(path.split(",") if path else (), check, texels, reference) if is_whole else None


def _tests(plan: Plan) -> Iterator[tuple[str, int, Any]]:
    for source, numbers in plan.pieces:
        group, cases = source.group(plan.suite), source.cases(plan.suite)
        for number in numbers:
            yield source.api, number, partial(group.call, **group.parameters(cases[plan.positions[number]]))


def _diagnosed(own: tuple[str, ...], diagnosis: tuple[str, ...]) -> tuple[str, ...]:
    """It takes the place of the player's two lines about the texels."""
    at = next((at for at, line in enumerate(own) if " is wrong at texel " in line), len(own))
    return (*own[:at], *diagnosis, *own[at + 2 :])


def _driver(said: Mapping[str, Any], profile: Profile) -> DriverRecord:
    return DriverRecord(
        is_model=False,
        vendor=said["vendor"],
        renderer=said["renderer"],
        version=said["version_text"],
        limits=profile.limits,
        extensions=sorted(said["extensions"]),
    )
