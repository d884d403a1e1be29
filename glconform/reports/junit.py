"""junit.xml, small enough for GitLab and Jenkins whatever the size of the run."""

from __future__ import annotations

from collections import Counter
from itertools import chain, islice, zip_longest
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from glconform.execution import statuses
from glconform.execution.results import Result
from glconform.reports.record import Report
from glconform.reports.text import count_of, printable

MAX_LISTED = 1000
_MAX_TEXT = 4000
_ELEMENTS = {
    **dict.fromkeys(statuses.FAILING, "failure"),
    **dict.fromkeys((statuses.CRASH, statuses.TIMEOUT, statuses.MISSING), "error"),
    **dict.fromkeys((statuses.SKIP, statuses.EXPECTED_FAIL), "skipped"),
}


def junit_xml(report: Report) -> str:
    """One test suite a sweep. The cases that are not listed by name are one test case for each status."""
    listed = _listed(report)
    root = Element("testsuites", name="glconform")
    for sweep, results in report.by_sweep.items():
        suite = SubElement(root, "testsuite", name=sweep)
        counts: Counter[str] = Counter()
        seconds = dict.fromkeys(statuses.ALL, 0.0)
        for result in results:
            if result.name in listed:
                _add_named(suite, report, result)
            else:
                counts[result.status] += 1
                seconds[result.status] += result.seconds
        for status, count in counts.items():
            # No count in the name: CI servers follow a test from build to build by it.
            summary = f"{count_of(count, 'case')} with status {status}; results.csv names them"
            _add_case(suite, f"{sweep}.* ({status})", seconds[status], status, summary, summary)
        _add_totals(suite)
    if report.error:
        suite, message = SubElement(root, "testsuite", name="glconform"), printable(report.error)
        _add_case(suite, "the run", 0.0, statuses.MISSING, message, message)
        _add_totals(suite)
    _add_totals(root)
    del root.attrib["skipped"]  # Jenkins' schema has it on a test suite only
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


def _listed(report: Report) -> set[str]:
    """Every case of a small run. Otherwise the failures, taken from each problem in turn up to the cap."""
    if len(report.results) <= MAX_LISTED:
        return {result.name for result in report.results}
    failing = (problem.results for problem in report.problems if problem.status in statuses.FAILING)
    in_turn = (result.name for result in chain.from_iterable(zip_longest(*failing)) if result)
    return set(islice(in_turn, MAX_LISTED))


def _add_named(suite: Element, report: Report, result: Result) -> None:
    lines = result.detail.lines
    message = printable(f"{result.status}: {'; '.join(lines[:2])}" if lines else result.status)
    text = "" if result.status in (statuses.PASS, statuses.SKIP) else "\n".join(report.lines(result))
    _add_case(suite, result.name, result.seconds, result.status, message, text)


def _add_case(suite: Element, name: str, seconds: float, status: str, message: str, text: str) -> None:
    case = SubElement(suite, "testcase", classname=suite.attrib["name"], name=name, time=f"{seconds:.3f}")
    if status in _ELEMENTS:
        kind = {"type": status} if status in statuses.FAILING else {}
        SubElement(case, _ELEMENTS[status], kind, message=message[:_MAX_TEXT]).text = text[:_MAX_TEXT]
    elif text:
        SubElement(case, "system-out").text = text[:_MAX_TEXT]


def _add_totals(element: Element) -> None:
    totals = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
    for attribute, tag in totals.items():
        element.set(attribute, str(len(list(element.iter(tag)))))
    element.set("time", f"{sum(float(case.attrib['time']) for case in element.iter('testcase')):.3f}")
