"""The GL calls of one case of a texel sweep, whose test function shows none."""

from __future__ import annotations

from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from glconform.generator.compiling.procedures import PROCEDURES
from glconform.generator.compiling.rules import Operation
from glconform.generator.enumerating.expansion import Case, Group
from glconform.generator.language.describing import Described

_MOST_TRIED = 20
_MOST_LINES = 45


class Example(NamedTuple):
    name: str
    lines: list[str]
    left_out: int


def example_of(group: Group) -> Example | None:
    """The first case, of the quick tier if it can be, that a driver with everything would run."""
    call = group.sweep.procedure
    if not call or not (module := PROCEDURES[call.procedure].module).startswith("texels."):
        return None
    # These load NumPy, which a command that renders no texel sweep need not wait for.
    from glconform.harness.texels.operation import Operation as LiveOperation
    from glconform.recording.explanation import step_lines
    from glconform.recording.recorder import record
    from glconform.recording.stand_in import newest_driver

    def live(value: Any) -> Any:
        if not isinstance(value, Operation):
            return value.description if isinstance(value, Described) else value
        method = getattr(_harness(f"texels.{value.module}"), value.method)
        return LiveOperation(value.rule.id, method, value.needs, **value.options)

    procedure = getattr(_harness(module), call.procedure)
    for case in _candidates(group):
        arguments = dict(zip(call.arguments, map(live, case.arguments), strict=True))
        if call.state:
            variables = group.walk().variables_at(case.labels)
            arguments["state"] = {pname: value.evaluate(variables) for pname, value in call.state.items()}
        try:
            gl = newest_driver(group.api.tables)
            steps, _ = record(gl, partial(procedure, rule=call.rule.id, **arguments))
            lines = list(step_lines(steps, gl.spelling))
        except Exception:  # a Skip, a value that only a driver has, or a fault that a run will report
            continue
        return Example(group.names(case)[0], lines[:_MOST_LINES], len(lines[_MOST_LINES:]))
    return None


def _harness(module: str) -> Any:
    return import_module(f"glconform.harness.{module}")


def _candidates(group: Group) -> list[Case]:
    return sorted(group.cases, key=lambda case: not case.quick)[:_MOST_TRIED]
