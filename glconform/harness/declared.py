"""Makes and watches the objects whose kind the specs declare, such as renderbuffers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from glconform.harness.queries import Batch, Query
from glconform.harness.session import Session
from glconform.harness.verdicts import UNCHANGED_RULE
from glconform.tables import CallTemplate, ObjectKind
from glconform.tables.objects import UNUSED_NAME, Declared

_SET_UP = ("bound", "unbound", "deleted")
_EXISTING = ("bound", "unbound", "created")
Snapshot = tuple[Batch, list[Any]]


class LiveObject(int):
    """A name, which a test can pass to GL as it is."""

    kind: str
    _row: ObjectKind
    _values: Mapping[str, int]
    _state: Sequence[Snapshot] = ()
    _binding: Sequence[Snapshot] = ()


def create(gl: Session, description: Declared) -> LiveObject:
    row, kind, given = gl.tables.objects[description.type], description.kind, description.given
    if kind in ("zero", "unused"):
        live = LiveObject(UNUSED_NAME if kind == "unused" else 0)
    else:
        live = LiveObject(gl.generate(row.create if kind == "created" else row.generate, row.delete))
    values = {key: _token(gl, value) for key, value in row.attributes.items()} | given
    live.__dict__.update(values, kind=kind, _row=row, _values=values | {row.name: int(live)})
    calls = [call for call in row.set_up if not given.keys().isdisjoint(call[1:])]
    if kind in _SET_UP or calls:
        _bind(gl, live)
        for call in calls:
            gl.call(*_filled(gl, call, live))
        for key, query in row.granted.items():
            if given.get(key):
                why = f"the driver has chosen other {key} than were asked for"
                gl.assume_answer(given[key], why, *_filled(gl, query, live))
        if kind != "bound":
            _bind(gl, live, **{row.name: 0})
    return live


def attach(gl: Session, binding: int, point: int, live: LiveObject) -> None:
    gl.call(*_filled(gl, live._row.attach, live, binding=binding, point=point))


def remember(gl: Session, objects: Sequence[LiveObject]) -> None:
    """Then each is bound as its kind says."""
    for live in objects:
        if live.kind in ("bound", "unbound"):
            _bind(gl, live)
            live._state = _snapshots(gl, live._row.queries, live)
    for live in objects:
        _bind(gl, live, **{live._row.name: 0})
        if live.kind == "deleted":
            gl.delete_now(live, live._row.delete)
    for live in objects:
        if live.kind == "bound":
            _bind(gl, live)
    for live in objects:
        live._binding = _snapshots(gl, [live._row.binding] if live._row.binding else [], live)


def unchanged(gl: Session, rule: str, objects: Sequence[LiveObject]) -> None:
    if rule == UNCHANGED_RULE:  # a call that succeeds may be meant to change the binding
        for batch, values in (snapshot for live in objects for snapshot in live._binding):
            gl.expect_state(rule, batch, 0, values)
    for live in objects:
        row = live._row
        if row.test:
            exists = live.kind in _EXISTING or (live.kind == "generated" and row.exists_once_generated)
            gl.expect_result(rule, exists, row.test, live)
        if live._state:
            _bind(gl, live)
        for batch, values in live._state:
            gl.expect_state(rule, batch, live, values)


def _token(gl: Session, value: int | str) -> int:
    return gl.tables.tokens[value] if isinstance(value, str) else value


def _filled(gl: Session, call: CallTemplate, live: LiveObject, **more: int) -> tuple[Any, ...]:
    values: Mapping[Any, int] = {**live._values, **more}
    return (call[0], *(values[word] if word in values else _token(gl, word) for word in call[1:]))


def _bind(gl: Session, live: LiveObject, **more: int) -> None:
    if live._row.bind:
        gl.call(*_filled(gl, live._row.bind, live, **more))


def _snapshots(gl: Session, queries: Sequence[CallTemplate], live: LiveObject) -> list[Snapshot]:
    calls = (_filled(gl, query, live) for query in queries if gl.offers(str(query[0])))
    batches = [gl.batch([Query(gl.preferred_name(name), first, tuple(rest))]) for name, first, *rest in calls]
    return [(batch, gl.read(batch, live)) for batch in batches]
