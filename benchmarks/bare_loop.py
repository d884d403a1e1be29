"""Times a bare ctypes loop over exactly the GL calls that some cases make. Prints cases, calls and seconds.

The cases run in one context, which records their calls. A second context, on a thread of its own,
replays them. Both hand out the same names, as they see the same calls.
"""

from __future__ import annotations

import json
import sys
from concurrent.futures import ThreadPoolExecutor
from time import perf_counter
from typing import Any

from glconform.execution.selection import Plan, Selection
from glconform.harness.capabilities import query_capabilities
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.runners.opening import open_driver
from glconform.runners.protocol import Driver, GLFunction, Request

Calls = list[tuple[GLFunction, tuple[Any, ...]]]
_CHUNK = 50_000  # calls


class Tap:
    is_model = False

    def __init__(self, driver: Driver) -> None:
        self.probes, self.close, self._driver = driver.probes, driver.close, driver
        self.calls: Calls = []

    def function(self, name: str) -> GLFunction | None:
        real = self._driver.function(name)
        if real is None:
            return None

        def tapped(*arguments: Any) -> Any:
            self.calls.append((real, tuple(int(one) if isinstance(one, int) else one for one in arguments)))
            return real(*arguments)

        return tapped


def replay(calls: Calls) -> float:
    started = perf_counter()
    for function, arguments in calls:
        function(*arguments)
    return perf_counter() - started


def main(selection: Selection) -> None:
    suite = Suite()
    request = Request("gl", suite.tables("gl"), {})
    driver = open_driver("egl", request)
    tap = Tap(driver)
    gl = Session(tap, request.tables, query_capabilities(driver, request.tables))
    plan, calls, seconds = Plan(suite, selection), 0, 0.0
    with ThreadPoolExecutor(1) as other:
        other.submit(open_driver, "egl", request).result()
        for source, numbers in plan.pieces:
            group, cases = source.group(suite), source.cases(suite)
            for number in numbers:
                group.run(gl, cases[plan.positions[number]])
                if len(tap.calls) >= _CHUNK or number == len(plan.names) - 1:
                    calls += len(tap.calls)
                    seconds += other.submit(replay, tap.calls).result()
                    tap.calls.clear()
    print(json.dumps({"cases": len(plan.names), "calls": calls, "seconds": seconds}))


if __name__ == "__main__":
    main(Selection("gl", exclude=sys.argv[1:]))
