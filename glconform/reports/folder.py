"""The folder of result files: checks it, writes it and reads it back."""

from __future__ import annotations

import contextlib
import json
import os
import re
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from glconform.execution import statuses
from glconform.execution.errors import InputError
from glconform.execution.results import Result
from glconform.harness.suite import Rule
from glconform.reports.details import decode_details, encode_details
from glconform.reports.junit import junit_xml
from glconform.reports.page import page_html
from glconform.reports.record import LATER_FIELDS, RESULTS_FORMAT, Report, RunRecord
from glconform.runners.protocol import RunnerError
from glconform.text_files import UndecodableError, decode

RESULTS = "results.csv"
FAILURES = "failures.csv"
NEW_FAILURES = "failures.new.csv"  # in place of FAILURES, where that file is the run's own baseline
JUNIT = "junit.xml"
RUN = "run.json"
DETAILS = "details.json"
PAGE = "report.html"
DRIVER_LOG = "driver.log"

_QUOTED_LINES = 5
_RESULT_LINE = re.compile(r"([a-z][\w.-]*),([\w()]+),(\d+(?:\.\d+)?)", re.ASCII)


class OutputFolder:
    """Making one proves that the results can be written. No file but those named above is touched."""

    def __init__(self, path: Path, inputs: Sequence[Path] = ()) -> None:
        self._path = path
        self._log: Path | None = None

        def is_input(name: str) -> bool:
            return (path / name).exists() and any(map((path / name).samefile, inputs))

        try:
            path.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=path).close()
        except OSError as error:
            raise InputError(f"cannot write results to {path}: {error.strerror}") from None
        self._failures = NEW_FAILURES if is_input(FAILURES) else FAILURES
        for name in (RESULTS, FAILURES, NEW_FAILURES, JUNIT, RUN, DETAILS, PAGE, DRIVER_LOG):
            if (path / name).is_dir():
                raise InputError(f"cannot write {path / name}: it is a folder")
            if name != FAILURES and is_input(name):
                raise InputError(
                    f"the run would overwrite {path / name}, which it reads; copy that elsewhere"
                )

    @contextlib.contextmanager
    def driver_log(self) -> Iterator[Path]:
        """Where workers put what the driver prints. It is kept only if that is anything."""
        self._log = log = self._path / DRIVER_LOG
        log.unlink(missing_ok=True)
        try:
            yield log.resolve()
        except RunnerError as error:  # what the driver said is often the only clue to why it has no context
            said = log.read_text(errors="replace").splitlines() if log.exists() else []
            last_words = [f"the driver said: {line}" for line in dict.fromkeys(said[-_QUOTED_LINES:]) if line]
            raise RunnerError("\n".join([str(error), *last_words])) from None
        finally:
            if log.exists() and not log.stat().st_size:
                log.unlink()

    def write(self, report: Report) -> None:
        results = report.results
        failing = sorted([(name, status) for name, status, _, _ in results if status in statuses.FAILING])
        # run.json goes first and comes back last, so a folder that has one is whole.
        for name in (RUN, NEW_FAILURES):
            (self._path / name).unlink(missing_ok=True)
        self._put(RESULTS, "".join([f"{name},{status},{time:.6f}\n" for name, status, time, _ in results]))
        self._put(self._failures, "".join([f"{name},{status}\n" for name, status in failing]))
        self._put(JUNIT, junit_xml(report))
        details = encode_details(results)
        rules = {"rules": [rule._asdict() for rule in report.rules.values()], "sweeps": report.sweep_rules}
        self._put(DETAILS, json.dumps({"format": RESULTS_FORMAT, **rules, **details}, separators=(",", ":")))
        self._put(PAGE, page_html(report, details))
        totals = {"counts": report.counts, "exit_status": report.exit_status}
        self._put(RUN, json.dumps({**report.run, **totals}, indent=2) + "\n")

    def write_page(self, report: Report) -> None:
        self._put(PAGE, page_html(report, encode_details(report.results)))

    def notes(self) -> Iterator[str]:
        if self._failures != FAILURES:
            yield f"{self._path / FAILURES} is an input, so this run's failures are in {NEW_FAILURES}."
        if self._log and self._log.exists() and self._log.stat().st_size:
            yield f"The driver's own messages: {self._log}"
        yield f"Report: {self._path / PAGE}"

    def _put(self, name: str, text: str) -> None:
        partial = self._path / f".{name}.{os.getpid()}"
        try:
            partial.write_bytes(text.encode())
            partial.replace(self._path / name)
        finally:
            partial.unlink(missing_ok=True)


def read_report(folder: Path) -> Report:
    run, data = _read_json(folder / RUN), _read_json(folder / DETAILS)
    rows = _read_results(folder / RESULTS)
    try:
        results = [Result(*row, detail) for row, detail in zip(rows, decode_details(data), strict=True)]
        rules = {row["id"]: Rule(**row) for row in data["rules"]}
        record: Any = {
            key: run[key] for key in RunRecord.__annotations__ if key in run or key not in LATER_FIELDS
        }
        return Report(record, rules, data["sweeps"], results)
    except (LookupError, TypeError, ValueError, AttributeError):
        raise InputError(f"{folder}: {RESULTS}, {RUN} and {DETAILS} are not those of one whole run") from None


def _read_json(path: Path) -> Any:
    try:
        data = json.loads(path.read_bytes())
    except FileNotFoundError:
        raise InputError(f"{path} is missing; give the --output folder of a finished run") from None
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None
    if not isinstance(data, dict) or data.get("format") != RESULTS_FORMAT:
        raise InputError(f"{path}: not of results format {RESULTS_FORMAT}, which this release reads")
    return data


def _read_results(path: Path) -> list[tuple[str, str, float]]:
    try:
        lines = decode(path.read_bytes()).splitlines()
    except UndecodableError as error:
        raise InputError(f"{path}:{error.line}: {error}") from None
    rows, known = [], {status: status for status in statuses.ALL}
    for number, line in enumerate(lines, 1):
        match = _RESULT_LINE.fullmatch(line)
        if not match or match[2] not in known:
            raise InputError(f"{path}:{number}: expected name,Status,seconds, found {line[:100]!r}")
        rows.append((match[1], known[match[2]], float(match[3])))
    return rows
