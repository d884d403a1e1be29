"""Compiles a lookup: rows that are chosen by the value of a subject, or by the first condition that holds."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from glconform.generator.language.expressions import Expression, Variables, combined, common_type
from glconform.generator.language.values import Choice, EvaluationError, Symbolic, integer_source
from glconform.generator.reading.lookups import BY, OTHERWISE, WHEN, after_word, row_keys
from glconform.generator.reading.problems import Location, refuse
from glconform.generator.reading.yaml_files import Map, Text

Compile = Callable[[Any, Location], Expression]
_KEY_TYPES = ("token", "int", "text", "bool")


def compile_lookup(source: Map, compile_key: Compile, compile_value: Compile) -> Expression:
    first = next(iter(source), None)
    if first is None or not any(key.startswith((BY, WHEN)) for key in source):
        raise refuse(source.at, "expected an expression; a mapping is one only with `by ...:` or `when ...:`")
    if not first.startswith(BY):
        return _by_condition(source, compile_key, compile_value)
    if len(source) > 1 or not isinstance(source[first], Map) or not source[first]:
        raise refuse(first.at, f"`{first}` takes its rows, `{OTHERWISE}` included, as a mapping below it")
    return _by_subject(after_word(first), source[first], compile_key, compile_value)


def _type_of(values: Sequence[Expression]) -> str:
    kind = values[0].type
    for value in values:
        common = common_type(kind, value.type)
        if common is None:
            raise refuse(value.at, f"this row is {value.type}, but those above it are {kind}")
        kind = common
    return kind


def _by_condition(rows: Map, compile_key: Compile, compile_value: Compile) -> Expression:
    *keys, last = rows
    if last != OTHERWISE:
        raise refuse(last.at, f"the last row after `when ...:` must be `{OTHERWISE}:`")
    conditions = []
    for key in keys:
        if not key.startswith(WHEN):
            raise refuse(key.at, f"write this row as `when CONDITION:`, not `{key[:80]}:`")
        conditions.append(compile_key(after_word(key), key.at))
        if conditions[-1].type != "bool":
            raise refuse(key.at, f"expected bool, but this condition is {conditions[-1].type}")
    values = [compile_value(value, key.at) for key, value in rows.items()]
    pairs = [(condition.run, value.run) for condition, value in zip(conditions, values, strict=False)]
    otherwise = values[-1].run

    def first_that_holds(variables: Variables) -> Any:
        for holds, value in pairs:
            if holds(variables):
                return value(variables)
        return otherwise(variables)

    return combined(_type_of(values), first_that_holds, *conditions, *values)


def _key_value(key: Text, kind: str, compile_key: Compile) -> Any:
    if kind == "text":
        return str(key)
    expression = compile_key(key, key.at)
    is_fixed = expression.type == kind and not expression.names and not expression.asks_driver
    if not is_fixed or isinstance(value := expression.evaluate({}), Choice):
        raise refuse(key.at, f"the key `{key[:80]}` must be a fixed {kind}, as the rows go by one")
    return value


def _by_subject(source: Text, rows: Map, compile_key: Compile, compile_value: Compile) -> Expression:
    subject = compile_key(source, source.at)
    if subject.type not in _KEY_TYPES:
        raise refuse(source.at, f"rows go by a token, int, text or bool, but `{source}` is {subject.type}")
    values = {key: compile_value(value, key.at) for key, value in rows.items()}
    row_of: dict[Any, Text] = {}
    for row in sorted(rows, key=lambda key: key.at.layer):  # an overlay's row wins
        for key in row_keys(row):
            found = _key_value(key, subject.type, compile_key)
            if found in row_of and row_of[found].at.layer == key.at.layer:
                raise refuse(key.at, f"{key} already has a row, on line {row_of[found].at.line}")
            row_of[found] = row
    runs = {found: values[row].run for found, row in row_of.items()}
    otherwise = values[OTHERWISE].run if OTHERWISE in values else None

    def look_up(variables: Variables) -> Any:
        key = subject.run(variables)
        if isinstance(key, Symbolic | Choice):
            raise EvaluationError(f"rows cannot go by `{source}`, which is a limit or a one_of()")
        run = runs.get(key, otherwise)
        if run is None:
            shown = integer_source(key).removeprefix("GL.")
            raise EvaluationError(f"`by {source}` has no row for {shown}, and no `{OTHERWISE}`")
        return run(variables)

    return combined(_type_of(list(values.values())), look_up, subject, *values.values())
