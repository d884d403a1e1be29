"""What is legal in a sweep, yet cannot be meant. Stored specs may have it, so it stops only `check`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from glconform.generator.compiling.procedures import PROCEDURES
from glconform.generator.compiling.rules import Sweep
from glconform.generator.reading.problems import Problem, suggestion


def unread_axes(versions: Sequence[Sweep]) -> Iterator[Problem]:
    """`versions` are one sweep in each API that has it."""
    read = {name for sweep in versions for name in _axes_read(sweep)}
    sweep = versions[0]
    for axis in sweep.grid.axes:
        if axis.name not in read:
            message = f"nothing that a case does depends on axis {axis.name!r}{_hint(sweep, axis.name)}"
            yield Problem(axis.at, message)


def _axes_read(sweep: Sweep) -> set[str]:
    """`quick` and an axis's own `only` do not count: they choose among cases that are all the same."""
    reads = sweep.grid.reads
    expressions = [when for _, when in sweep.rests_on]
    if sweep.procedure:
        expressions += [*sweep.procedure.arguments.values(), *sweep.procedure.state.values()]
    if sweep.retry:
        expressions += [sweep.retry.when, *sweep.retry.arguments.values()]
    if sweep.assume and sweep.assume.when:
        expressions.append(sweep.assume.when)
    names = [name for expression in expressions for name in expression.names]
    names += sweep.command.argument_types if sweep.command else ()
    found = {axis for name in names for axis in reads[name]}
    for axis in sweep.grid.axes:
        own = [part.values for part in axis.parts] + ([axis.only] if axis.only else [])
        found |= {read for expression in own for name in expression.names for read in reads[name]} - {
            axis.name
        }
    return found


def _hint(sweep: Sweep, axis: str) -> str:
    settable = list(sweep.command.argument_types) if sweep.command else []
    if sweep.procedure:
        settable = list(PROCEDURES[sweep.procedure.procedure].parameters)
    if axis in settable:
        return f"; to pass it, write `{axis}: {axis}` under `with`"
    return suggestion(axis, settable)
