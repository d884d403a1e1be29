"""Counts results by matrix cell and by rule, for the page."""

from __future__ import annotations

from collections import Counter
from typing import Any

from glconform.execution import statuses
from glconform.execution.results import Result
from glconform.reports.record import Report

_MATRICES = {"view.target": "target", "view.format": "format"}
# A cell shows the first of these that any of its cases has: failed, known or flaky, missing,
# passed with a view made, passed with an error, skipped.
_CELL_KINDS = "fkmves"
_KIND_OF = {
    **dict.fromkeys(statuses.ALL, "k"),
    **dict.fromkeys(statuses.FAILING, "f"),
    statuses.MISSING: "m",
    statuses.PASS: "v",
    statuses.SKIP: "s",
}


def matrices(report: Report) -> list[dict[str, Any]]:
    """Each row of cells is a text, with a letter for a cell and a space where no case was selected."""
    clauses = {rule.id for rule in report.rules.values() if rule.when}
    return [
        {"sweep": sweep, "of": _MATRICES[name], **_matrix(results, clauses)}
        for sweep, results in report.by_sweep.items()
        if (name := sweep.partition(".")[2]) in _MATRICES
    ]


def _matrix(results: list[Result], clauses: set[str]) -> dict[str, Any]:
    cells: dict[tuple[str, ...], str] = {}
    for name, status, _, detail in results:
        kind = _KIND_OF[status]
        if kind == "v" and not clauses.isdisjoint(detail.checks):
            kind = "e"
        cell = tuple(name.split(".", 5)[3:5])
        if len(cell) == 2 and cells.setdefault(cell, kind) != kind:
            cells[cell] = min(cells[cell], kind, key=_CELL_KINDS.index)
    rows = list(dict.fromkeys(row for row, _ in cells))
    # In the order of the rows, so that a texture viewed as itself lies on the diagonal.
    present = dict.fromkeys(column for _, column in cells)
    columns = list(dict.fromkeys([*(row for row in rows if row in present), *present]))
    letters = ["".join([cells.get((row, column), " ") for column in columns]) for row in rows]
    return {"rows": rows, "columns": columns, "cells": letters}


def coverage(report: Report) -> dict[str, Counter[str]]:
    """For each rule, how many cases passed, failed and were skipped.

    A case counts for the clauses that fire in it, or for its operations and its sweep's own rule. One that
    has neither counts for its sweep's rules that are not clauses. A failure counts against those it broke.
    """
    tally: dict[str, Counter[str]] = {rule: Counter() for rule in report.rules}
    columns = {statuses.PASS: "passed", **dict.fromkeys(statuses.FAULTED, "failed")}
    for sweep, results in report.by_sweep.items():
        general = [
            rule
            for rule in report.sweep_rules.get(sweep, ())
            if rule in tally and not report.rules[rule].when
        ]
        for detail, count in Counter([result.detail for result in results]).items():
            column = columns.get(detail.status, "skipped")
            own = general[:1] if any(rule.startswith("operation.") for rule in detail.checks) else []
            rules = detail.rules if column == "failed" else [*detail.checks, *own] or general
            for rule in rules if detail.status != statuses.MISSING else ():
                tally.setdefault(rule, Counter())[column] += count
    return tally
