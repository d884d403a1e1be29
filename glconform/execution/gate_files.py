"""Reads baselines and lists of skips and flakes, as editors and spreadsheets save them."""

from __future__ import annotations

import csv
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

from glconform.execution import statuses
from glconform.execution.errors import InputError
from glconform.text_files import UndecodableError, decode

_SHOWN_PROBLEMS = 10
_COMMENT = re.compile(r"""^["']?#.*|\s#.*""")
_NAME = re.compile(r"[\w.-]+", re.ASCII)
_SECONDS = re.compile(r"[\d.,eE+-]*")
_STATUSES = {status.lower(): status for status in statuses.ALL}
# The failure that a line expects. Any other status expects none, Missing least of all.
_EXPECTS = {
    **{status: status for status in statuses.BROKEN},
    statuses.EXPECTED_FAIL: statuses.FAIL,
    statuses.improvement(statuses.FAIL): statuses.FAIL,
}


def read_baseline(path: Path) -> dict[str, str | None]:
    """The failure that is expected of each name, if any."""
    baseline: dict[str, str | None] = {}
    first_seen: dict[str, int] = {}
    problems = []
    for number, line in read_lines(path):
        try:
            row = _baseline_row(line)
        except (ValueError, csv.Error) as error:
            problems.append(f"{path}:{number}: {error}")
            continue
        if row:
            name, expected = row[0], _EXPECTS.get(row[1])
            if baseline.setdefault(name, expected) != expected:
                problems.append(f"{path}:{number}: {name} has another status on line {first_seen[name]}")
            first_seen.setdefault(name, number)
    _refuse(problems)
    return baseline


def _baseline_row(line: str) -> tuple[str, str] | None:
    if line.lower().strip('"').startswith("sep="):  # Excel's note of its delimiter
        return None
    delimiter = re.search(r"[,;]", line)
    cells = next(csv.reader([line], delimiter=delimiter[0] if delimiter else "\t", skipinitialspace=True))
    cells = [cell.strip() for cell in cells if cell.strip()]
    if not cells:
        return None
    if len(cells) < 2 or not _NAME.fullmatch(cells[0]) or not _SECONDS.fullmatch("".join(cells[2:])):
        raise ValueError(f"expected a line such as 'gl.view.x,Fail', found {line[:100]!r}")
    name, status = cells[0], "".join(cells[1].split()).lower()
    if status == "status" and "." not in name:  # a header
        return None
    if status not in _STATUSES:
        raise ValueError(f"unknown status {cells[1][:50]!r}; a baseline expects Fail, Crash or Timeout")
    return name, _STATUSES[status]


class Patterns:
    """Regular expressions, of which any may be found anywhere in a name."""

    def __init__(self, path: Path | None = None) -> None:
        self._patterns = []
        problems = []
        for number, line in read_lines(path) if path else ():
            try:
                with warnings.catch_warnings(action="error"):  # Python only warns of [[:digit:]]
                    self._patterns.append(re.compile(line))
            except (re.error, FutureWarning, OverflowError, RecursionError) as error:
                problems.append(f"{path}:{number}: bad regular expression {line[:100]!r}: {error}")
        _refuse(problems)

    def __bool__(self) -> bool:
        return bool(self._patterns)

    def found_in(self, name: str) -> bool:
        return any(pattern.search(name) for pattern in self._patterns)


def read_lines(path: Path) -> Iterator[tuple[int, str]]:
    """Each line that says something, with its number and without its comment."""
    try:
        text = decode(path.read_bytes())
    except UndecodableError as error:
        raise InputError(f"{path}:{error.line}: {error}") from None
    for number, line in enumerate(text.split("\n"), 1):
        if content := _COMMENT.sub("", line.strip()).strip():
            yield number, content


def _refuse(problems: list[str]) -> None:
    if problems:
        hidden = len(problems) - _SHOWN_PROBLEMS
        raise InputError("\n".join(problems[:_SHOWN_PROBLEMS] + [f"and {hidden} more"] * (hidden > 0)))
