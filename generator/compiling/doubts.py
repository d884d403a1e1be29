"""What is legal in a sweep, yet cannot be meant. Stored specs may have it, so it stops only `check`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from glconform.generator.compiling.procedures import PROCEDURES
from glconform.generator.compiling.rules import Axis, Sweep
from glconform.generator.reading.lookups import lookups_in, row_keys
from glconform.generator.reading.problems import Problem, suggestion, unknown
from glconform.generator.reading.yaml_files import Map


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
    expressions = [when for _, when in sweep.rests_on] + sweep.preparation.expressions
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


def unreachable_rows(versions: Sequence[Sweep], sweep_row: Map) -> Iterator[Problem]:
    """A key that is a text is spelt freely, so with a slip in it the value would fall to `otherwise`."""
    for subject, rows in lookups_in(sweep_row):
        axes = [
            axis
            for sweep in versions
            for axis in sweep.grid.axes
            if subject in (axis.name, f"{axis.name}_label")
        ]
        each = [_texts_of(axis, subject != axis.name) for axis in axes]
        if each and None not in each:
            known = {text for texts in each for text in texts or ()}
            for key in (key for row in rows for key in row_keys(row) if key not in known):
                yield Problem(key.at, unknown(f"value of {subject}", key, known))


def _texts_of(axis: Axis, labels: bool) -> list[str] | None:
    """Its labels or its values. None unless they are texts that can be told without a case."""
    texts = []
    for label, values in axis.parts:
        if labels and label:
            texts.append(label)
        elif values.type in ("text", "list[text]") and not values.names and not values.asks_driver:
            found = values.evaluate({})
            texts += [found] if isinstance(found, str) else found
        else:
            return None
    return texts
