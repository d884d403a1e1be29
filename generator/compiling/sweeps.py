"""Checks and compiles the sweeps and the coverage obligations of one API."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any

from glconform.generator.compiling.calls import compile_calls, compile_queries
from glconform.generator.compiling.commands import fact_types
from glconform.generator.compiling.rules import (
    Assumption,
    Axis,
    AxisPart,
    Command,
    Cover,
    Demand,
    Form,
    GLCall,
    Grid,
    Obligation,
    Preparation,
    Retry,
    Rule,
    Sweep,
)
from glconform.generator.compiling.shared import feature, procedure_call, variable_name
from glconform.generator.language.compiler import Compiler
from glconform.generator.language.expressions import Expression, FixedScope, common_type, item_type
from glconform.generator.reading.lookups import is_lookup, on_one_line
from glconform.generator.reading.problems import Location, Problems, SpecError, collecting, refuse, unknown
from glconform.generator.reading.yaml_files import Map, Text

MAX_AXES = 12
LABEL = re.compile(r"[A-Za-z0-9_-]{1,80}")
_SELF_NAMING = ("int", "token", "text", "bool", "operation")


class _GridScope:
    """The variables of a sweep. Each is compiled when first read, so their order in the file is free."""

    def __init__(self, compiler: Compiler, row: Map, facts: Mapping[str, str]) -> None:
        self.compiler = compiler
        self.row = row
        self.types = dict(facts)
        self.reads: dict[str, frozenset[str]] = dict.fromkeys(facts, frozenset())
        self.derived: dict[str, Expression] = {}
        self.sources: dict[str, tuple[Any, Location, str | None]] = {}
        self._open: list[str] = []
        for key, source in row.get("let", {}).items():
            self.declare(key, source)

    def declare(self, key: Text, source: Any, expect: str | None = None) -> None:
        if key in self.sources or key in self.types or key in self.row["axes"]:
            raise refuse(key.at, f"{key!r} is defined twice in this sweep")
        self.sources[variable_name(key)] = (source, key.at, expect)

    def names(self) -> Iterable[str]:
        return [*self.types, *self.sources]

    def type_of(self, name: str) -> str | None:
        if name not in self.types and name in self.row["axes"]:
            raise refuse(
                self.row["axes"].where(name), f"axis {name!r} is read by an axis that comes before it"
            )
        if name not in self.types and name in self.sources:
            source, at, expect = self.sources[name]
            if name in self._open or len(self._open) > 8:
                raise refuse(at, f"{name!r} depends on itself, or on too long a chain of variables")
            self._open.append(name)
            try:
                expression = self.compiler.compile(source, self, at, expect)
            finally:
                self._open.pop()
            self.derived[name], self.types[name] = expression, expression.type
            self.reads[name] = frozenset().union(*(self.reads[read] for read in expression.names))
        return self.types.get(name)

    def axes(self, expected_types: Mapping[str, str]) -> tuple[Axis, ...]:
        row = self.row
        if len(row["axes"]) > MAX_AXES:
            raise refuse(row["axes"].at, f"a sweep may have at most {MAX_AXES} axes")
        for name in (*row.get("only", {}), *row.get("joined", ())):
            if name not in row["axes"]:
                raise refuse(name.at, unknown("axis", name, row["axes"]))
        return tuple(self._axis(key, source, expected_types.get(key)) for key, source in row["axes"].items())

    def _axis(self, key: Text, source: Any, kind: str | None) -> Axis:
        name, parts = variable_name(key), []
        if name in self.types:
            raise refuse(key.at, f"{name!r} is already a fact of the command")
        for item in _as_list(source):
            is_labelled = isinstance(item, Map) and not is_lookup(item)
            for label, value in item.items() if is_labelled else [(None, item)]:
                if label is not None and not LABEL.fullmatch(label):
                    raise refuse(label.at, f"label {label!r} may have only letters, digits, _ and -")
                values = self._values(value, key.at if label is None else label.at)
                own = (
                    item_type(values.type)
                    if label is None and values.type.startswith("list")
                    else values.type
                )
                if label is None and own and own not in _SELF_NAMING:
                    raise refuse(values.at, f"a {own} needs a label, as in `{{plain: ...}}`")
                if own and kind and not common_type(own, kind):
                    raise refuse(values.at, f"axis {name!r} takes {kind}, but this is {own}")
                kind = kind or own
                parts.append(AxisPart(label and str(label), values))
        if not kind:
            raise refuse(key.at, f"axis {name!r} has no values")
        self.types |= {name: kind, f"{name}_label": "text"}
        # One label can stand for different values, depending on the axes that its expression reads.
        behind_labels = (self.reads[read] for part in parts if part.label for read in part.values.names)
        self.reads |= {name: frozenset([name]).union(*behind_labels), f"{name}_label": frozenset([name])}
        only = None
        if name in self.row.get("only", {}):
            only = self.compiler.compile(self.row["only"][name], self, self.row["only"].where(name), "bool")
        return Axis(name, tuple(parts), only, name in self.row.get("joined", ()), key.at)

    def _values(self, source: Any, at: Location) -> Expression:
        try:
            return self.compiler.compile(source, self, at)
        except SpecError as error:
            (first, *_) = error.problems
            if first.message == f"unknown variable {source!r}":
                raise refuse(first.at, f"{first.message}; write texts as {{{source}, ...}}") from None
            raise

    def grid(self, axes: tuple[Axis, ...]) -> Grid:
        problems = Problems()
        for name in self.sources:
            with collecting(problems):
                self.type_of(name)
        problems.raise_any()
        return Grid(axes, self.derived, self.reads)


def compile_sweep(
    compiler: Compiler, key: Text, document: Map, commands: Mapping[str, Command], rules: Mapping[str, Rule]
) -> Sweep | None:
    """None if it has nothing to do in this API."""
    row, tables = document["sweeps"][key], compiler.world.tables
    if ("command" in row) == ("procedure" in row):
        raise refuse(key.at, "a sweep has either a `command` or a `procedure`")
    for section, field in (("commands", "command"), ("rules", "rule")):
        if field in row and row[field] not in document[section]:
            raise refuse(row[field].at, unknown(field, row[field], document[section]))
    if "procedure" in row and "rule" not in row:
        raise refuse(key.at, "a sweep with a `procedure` needs the `rule` that it checks")
    needs = feature(compiler, row)
    command = commands.get(row.get("command"))
    in_api = command is not None if "command" in row else tables.api in rules[row["rule"]].source
    if (
        not in_api
        or tables.api not in row.get("apis", [tables.api])
        or (needs and not tables.features[needs])
    ):
        return None

    command_row = document["commands"][command.name] if command else None
    scope = _GridScope(compiler, row, fact_types(command_row) if command_row else {})
    forms: dict[str, Form] = {}
    if command and command_row:
        forms = _forms(row, command, command_row)
        _declare_arguments(scope, row, command, command_row)
    grid = scope.grid(scope.axes(command.argument_types if command else {}))
    quick = compiler.compile(row.get("quick", True), scope, key.at, "bool")
    retry = (
        _retry(scope, command, command_row["retry"])
        if command and command_row and "retry" in command_row
        else None
    )
    call = None if command else procedure_call(compiler, rules[row["rule"]], row["procedure"], row, scope)
    if command and not forms:
        return None
    return Sweep(
        str(key),
        str(row["summary"]),
        key.at,
        grid,
        quick,
        _assumption(scope, row),
        needs,
        command,
        forms,
        retry,
        call,
        _rests_on(scope, row, rules),
        _preparation(scope, [command_row, row] if command_row else [row], command),
        row.get("one_entry_point", False),
        _cover(scope, row),
    )


def _cover(scope: _GridScope, row: Map) -> tuple[Cover, ...]:
    names = list(row["axes"])

    def demand(given: int | list[Text]) -> Demand:
        if isinstance(given, int):
            return given
        for name in given:
            if name not in names:
                raise refuse(name.at, unknown("axis", name, names))
        return tuple(sorted(set(map(names.index, given))))

    stages = []
    for stage in _as_list(row.get("cover", [])):
        if "quick" in stage and "quick" in row:
            raise refuse(row.where("quick"), "`cover` chooses the quick tier of this sweep already")
        full, quick = (tuple(map(demand, _as_list(stage.get(tier, [])))) for tier in ("full", "quick"))
        among = None
        if "among" in stage:
            among = scope.compiler.compile(stage["among"], scope, stage.where("among"), "bool")
        stages.append(Cover(full, quick, among, on_one_line(stage.get("among", "")), stage.at))
    return tuple(stages)


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _preparation(scope: _GridScope, rows: list[Map], command: Command | None) -> Preparation:
    compiler = scope.compiler

    def calls(field: str) -> tuple[GLCall, ...]:
        if not command:
            if field in rows[0]:
                raise refuse(rows[0].where(field), f"only a sweep with a `command` can have `{field}`")
            return ()
        return tuple(
            call
            for row in rows
            for call in compile_calls(compiler, row, field, scope, command.argument_types)
        )

    skips = (
        (" ".join(reason.split()), compiler.compile(when, scope, reason.at, "bool"))
        for row in rows
        for reason, when in row.get("skip", {}).items()
    )
    kept = (
        compile_queries(compiler, rows[0], "after_refusal", scope, command.argument_types) if command else ()
    )
    return Preparation(tuple(skips), calls("set_up"), calls("clean_up"), kept)


def _rests_on(scope: _GridScope, row: Map, rules: Mapping[str, Rule]) -> tuple[tuple[Rule, Expression], ...]:
    found = []
    for key, source in row.get("rests_on", {}).items():
        if "command" in row:
            raise refuse(key.at, "only a procedure has `rests_on`; mark the command's clause or effect")
        if key not in rules:
            raise refuse(key.at, unknown("rule", key, rules))
        if not rules[key].interpretation:
            raise refuse(key.at, f"rule {key} has no `interpretation`, so a case cannot rest on it")
        if scope.compiler.world.tables.api in rules[key].source:
            found.append((rules[key], scope.compiler.compile(source, scope, key.at, "bool")))
    return tuple(found)


def _forms(row: Map, command: Command, command_row: Map) -> dict[str, Form]:
    chosen = row.get("forms", list(command_row["forms"]))
    labels = chosen if isinstance(chosen, dict) else {name: name for name in chosen}
    for name in labels:
        if name not in command_row["forms"]:
            raise refuse(name.at, unknown("form", name, command_row["forms"]))
    if len({label.lstrip("_") for label in labels.values()}) != len(labels):
        raise refuse(row.where("forms"), "two forms have the same label, leaving aside a leading _")
    return {str(label): command.forms[name] for name, label in labels.items() if name in command.forms}


def _declare_arguments(scope: _GridScope, row: Map, command: Command, command_row: Map) -> None:
    """An argument is the axis of its name, or else what `with` gives, or else the command's valid one."""
    overrides = row.get("with", {})
    for key, source in overrides.items():
        if key not in command.argument_types:
            raise refuse(key.at, unknown(f"argument of {command.name}", key, command.argument_types))
        scope.declare(key, source, command.argument_types[key])
    for key, source in command_row["arguments"].items():
        if key in row.get("let", {}):
            raise refuse(
                row["let"].where(key), f"{key!r} is an argument of {command.name}; set it under `with`"
            )
        if key not in overrides and key not in row["axes"]:
            scope.declare(key, source, command.argument_types[key])


def _retry(scope: _GridScope, command: Command, row: Map) -> Retry:
    compile, arguments = scope.compiler.compile, {}
    for key, source in row["with"].items():
        if key not in command.argument_types:
            raise refuse(key.at, unknown(f"argument of {command.name}", key, command.argument_types))
        arguments[str(key)] = compile(source, scope, key.at, command.argument_types[key])
    return Retry(compile(row["when"], scope, row.where("when"), "bool"), arguments)


def _assumption(scope: _GridScope, row: Map) -> Assumption | None:
    if "assume" not in row:
        return None
    assume, compiler = row["assume"], scope.compiler
    smaller, larger = (
        compiler.compile(assume[key], FixedScope({}), assume.at, "int") for key in ("that", "is_below")
    )
    when = compiler.compile(assume["when"], scope, assume.at, "bool") if "when" in assume else None
    return Assumption(smaller, larger, str(assume["otherwise"]), when)


def compile_obligation(compiler: Compiler, name: Text, row: Map) -> Obligation:
    scope = _GridScope(compiler, row, {})
    return Obligation(str(name), str(row["tier"]), scope.grid(scope.axes({})), name.at)
