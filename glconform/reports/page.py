"""report.html: one offline file. The summary is ready to show; the list of cases unpacks on demand."""

from __future__ import annotations

import json
import zlib
from base64 import b64encode
from collections import Counter
from pathlib import Path
from typing import Any

from glconform.execution import statuses
from glconform.reports.details import encode_pictures
from glconform.reports.problems import Problem
from glconform.reports.record import Report
from glconform.reports.tallies import coverage, matrices
from glconform.reports.text import MODEL_CAVEAT

_TEMPLATES = Path(__file__).parent / "templates"
_MAX_PROBLEMS = 500
_NAMES_PER_PROBLEM = 30


def page_html(report: Report, details: dict[str, Any]) -> str:
    """`details` is what `encode_details` gives for the report."""
    parts = {
        "style": _template("report.css"),
        "script": _template("report.js"),
        # With no "<" in it, no text can end the script element.
        "summary": json.dumps(_summary(report), separators=(",", ":")).replace("<", "\\u003c"),
        "cases": _packed_cases(report, details),
    }
    return _template("report.html").format_map(parts)


def _template(name: str) -> str:
    return (_TEMPLATES / name).read_text(encoding="utf-8")


def _summary(report: Report) -> dict[str, Any]:
    skips = Counter([result.detail.lines for result in report.results if result.status == statuses.SKIP])
    return {
        "run": report.run,
        "verdict": report.verdict(),
        "exitStatus": report.exit_status,
        "notes": [note for note in (report.error, report.is_model and MODEL_CAVEAT) if note],
        "counts": report.counts,
        "statuses": statuses.ALL,
        "failing": sorted(statuses.FAILING),
        "rerun": report.rerun,
        "rules": {rule.id: rule._asdict() for rule in report.rules.values()},
        "problems": [_problem(report, problem) for problem in report.problems[:_MAX_PROBLEMS]],
        "hiddenProblems": len(report.problems[_MAX_PROBLEMS:]),
        "matrices": matrices(report),
        "coverage": coverage(report),
        "skips": [(" ".join(lines), count) for lines, count in skips.most_common()],
    }


def _problem(report: Report, problem: Problem) -> dict[str, Any]:
    example = problem.results[0]
    return {
        "status": problem.status,
        "rules": problem.rules,
        "count": len(problem.results),
        "shared": problem.shared(),
        "names": [result.name for result in problem.results[:_NAMES_PER_PROBLEM]],
        "lines": report.lines(example),
        "pictures": encode_pictures(example.detail.pictures),
    }


def _packed_cases(report: Report, details: dict[str, Any]) -> str:
    letters = {status: chr(ord("a") + number) for number, status in enumerate(statuses.ALL)}
    cases = {
        "names": " ".join([result.name for result in report.results]),
        "statuses": "".join([letters[result.status] for result in report.results]),
        **details,
    }
    return b64encode(zlib.compress(json.dumps(cases, separators=(",", ":")).encode(), 2)).decode()
