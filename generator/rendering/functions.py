"""Turns a group of cases into the parts of one test function: its tables and its statements."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from glconform.generator.compiling.procedures import PROCEDURES
from glconform.generator.compiling.rules import Command, GLCall, Operation, ProcedureCall
from glconform.generator.compiling.shared import is_reserved
from glconform.generator.enumerating.cells import Labels, shortened
from glconform.generator.enumerating.expansion import Group
from glconform.generator.enumerating.outcomes import Fork, Outcome, is_read_from_argument, results
from glconform.generator.enumerating.points import label_of
from glconform.generator.enumerating.source import (
    constant_name,
    declared_source,
    deferred,
    depends_on_driver,
    literal,
    source_of,
)
from glconform.generator.language.expressions import Expression, is_object
from glconform.generator.language.questions import Answered, answered
from glconform.generator.language.values import Token
from glconform.generator.language.vocabulary import CONSTRUCTORS
from glconform.generator.rendering.rows import all_choices, row_lines, used_choices
from glconform.tables import ALWAYS
from glconform.tables import Function as GLFunction
from glconform.tables.objects import token_label

_UNCHANGED_RULE = "general.no_side_effect"
_CONSTRUCTOR_HINTS = {
    "immutable": ("shape", "format", "fixed", "samples"),
    "mutable": ("shape", "format"),
    "attached": ("framebuffer", "point", "texture", "level", "layer"),
    "reinterpreted": ("view", "format"),
}


class Table(NamedTuple):
    name: str
    by: str
    cells: list[tuple[str, str]]
    joined: bool = False


class Check(NamedTuple):
    condition: str
    function: str  # empty if it has only statements
    arguments: list[str]
    state: list[tuple[str, str]]
    rests_on: tuple[str, ...] = ()  # source for each interpretation: its id, or False where it plays no part
    statements: Sequence[str] = ()  # they come first


class Call(NamedTuple):
    """The call under test, with what comes before and after it."""

    rule: str
    entry_point: str
    needs: list[str]
    objects: list[tuple[str, str]]
    arguments: list[str]
    can_fail: bool
    unspecified: bool
    retry_when: str
    retry_arguments: list[str]
    may_be_absent: bool = False  # the case is then skipped before any set-up can fail
    set_up: Sequence[str] = ()
    returns: str = ""
    after_refusal: Sequence[str] = ()
    later_views: Sequence[str] = ()  # what may need views, of the objects that are not made first


class Function(NamedTuple):
    name: str
    prefix: str
    axes: list[Table]
    quick: Table
    tables: list[Table]
    preconditions: list[str]
    call: Call | None
    checks: list[Check]
    rows: Mapping[str, list[str]] = {}  # of a covering array, by tier: the lines of its text


def build_function(group: Group) -> Function:
    return _Builder(group).function()


class _Builder:
    def __init__(self, group: Group) -> None:
        self.group = group
        self.sweep = group.sweep
        self.walk = group.walk()
        self.points = [case.labels for case in group.cases]
        self.axes = [axis.name for axis in self.sweep.grid.axes]
        self.choices = used_choices(group) if self.sweep.cover else all_choices(group)
        self.tables: dict[str, Table] = {}
        self.rendered: dict[str, str] = {}
        types = self.sweep.command.argument_types if self.sweep.command else {}
        self.objects = [name for name, kind in types.items() if is_object(kind)]
        self.made: set[str] = set()
        # Formats and targets are edited one at a time, so in the tables of a call each keeps its own lines.
        tables = group.api.tables
        names = [row.name for row in tables.formats.values()] + [row.name for row in tables.targets.values()]
        self.entries = set(map(token_label, names))

    def function(self) -> Function:
        sweep, group = self.sweep, self.group
        preconditions = [f"gl.require_feature({literal(sweep.needs)})"] if sweep.needs else []
        if sweep.assume:
            sides = [source_of(side.evaluate({})) for side in (sweep.assume.smaller, sweep.assume.larger)]
            assumption = f"gl.assume_less({', '.join(sides)}, {literal(sweep.assume.reason)})"
            when = self.parameter("assumes", sweep.assume.when) if sweep.assume.when else "True"
            preconditions += {"True": [assumption], "False": []}.get(
                when, [f"if {when}:", f"    {assumption}"]
            )
        for reason, condition in sweep.preparation.skips:
            if (when := self.parameter("skip", condition)) != "False":
                preconditions.append(f"gl.skip_if({when}, {literal(reason)})")
        call = None
        checks: list[Check] = []
        if sweep.command:
            call, checks = self.call(sweep.command)
        elif sweep.procedure:
            named = [f"{name}={self.value(value, name)}" for name, value in sweep.procedure.arguments.items()]
            state = [
                (source_of(key), self.value(value, key.name.lower()))
                for key, value in sweep.procedure.state.items()
            ]
            arguments = [literal(sweep.procedure.rule.id), *named]
            checks = [
                Check("", _function_name(sweep.procedure), arguments, state, self.rests_on(sweep.procedure))
            ]
        quick = Table("quick", "", [("*", "True")]) if sweep.cover else self.tabulate("quick", sweep.quick)
        name = "test_" + (group.label.lstrip("_") if sweep.command else sweep.id.partition(".")[2])
        return Function(
            name,
            group.prefix,
            self.axis_tables(),
            quick,
            [*self.tables.values()],
            preconditions,
            call,
            checks,
            row_lines(group, self.choices) if sweep.cover else {},
        )

    def rests_on(self, procedure: ProcedureCall) -> tuple[str, ...]:
        conditions = {rule.id: self.parameter("is_interpreted", when) for rule, when in self.sweep.rests_on}
        return _own_interpretation(procedure) + tuple(
            literal(rule) if when == "True" else f"{when} and {literal(rule)}"
            for rule, when in conditions.items()
            if when != "False"
        )

    # Values

    def value(self, expression: Expression, hint: str) -> str:
        """Source for a value: a constant, a parameter, or a constructor around those."""
        match expression.form:
            case ("name", name):
                return self.variable(name, expression)
            case ("call", name, *arguments) if name in CONSTRUCTORS:
                hints = _CONSTRUCTOR_HINTS.get(name, ("kind", "target"))
                parts = (
                    self.value(part, f"{hint}_{end}") for part, end in zip(arguments, hints, strict=False)
                )
                return f"{name}({', '.join(parts)})"
            case ("object", kind, given):
                attributes = {name: self.value(part, f"{hint}_{name}") for name, part in given.items()}
                return declared_source(expression.type, self.value(kind, f"{hint}_kind"), attributes)
            case ("attribute", attribute, Expression(form=("name", name))) if name in self.made:
                if is_read_from_argument(expression, {name: "texture"}):
                    return f"{name}.{attribute}"
        return self.parameter(hint, expression)

    def variable(self, name: str, expression: Expression | None = None) -> str:
        if name in self.made or name in self.axes:
            return name
        if name not in self.rendered:
            derived = self.sweep.grid.derived.get(name)
            if derived is None:  # a fact or a label
                assert expression
                self.rendered[name] = self.parameter(name, expression)
            else:
                self.rendered[name] = self.value(derived, name)
        return self.rendered[name]

    def parameter(self, hint: str, expression: Expression) -> str:
        table = self.tabulate(hint, expression)
        if len({value for _, value in table.cells}) == 1:
            source = table.cells[0][1].removeprefix("lambda gl: ")
            return f"({source})" if re.search(" (else|or) ", source) and depends_on_driver(source) else source
        name = hint
        while name in (*self.tables, *self.axes, *self.made) or (is_reserved(name) and name != "retry"):
            name += "_"
        self.tables[name] = table._replace(name=name)
        return name

    def tabulate(self, name: str, expression: Expression) -> Table:
        positions = self.walk.positions(expression.names)
        cells = {
            key: deferred(_choice_source(answered(self.group.api.world, expression, self.walk.variables)))
            for key in self.walk.sample(self.points, positions)
        }
        return self.shortest_table(name, positions, cells)

    def shortest_table(self, name: str, positions: list[int], cells: Mapping[Labels, str]) -> Table:
        """For inputs. Outcomes always go by every axis in order, so that an edit moves no other line."""
        for at in reversed(range(len(positions))):
            fewer: dict[Labels, str] = {}
            if all(
                fewer.setdefault(key[:at] + key[at + 1 :], value) == value for key, value in cells.items()
            ):
                positions, cells = positions[:at] + positions[at + 1 :], fewer
        forward = self.table(name, positions, cells)
        backward = self.table(name, positions[::-1], {key[::-1]: value for key, value in cells.items()})
        return backward if 2 * len(backward.cells) < len(forward.cells) else forward

    def table(self, name: str, positions: list[int], cells: Mapping[Labels, str]) -> Table:
        lines = shortened(cells.items(), self.entries if self.sweep.command and name != "quick" else ())
        return Table(name, ".".join(self.axes[at] for at in positions) if len(lines) > 1 else "", lines)

    def axis_tables(self) -> list[Table]:
        tables = []
        for axis, (positions, choices) in zip(self.sweep.grid.axes, self.choices, strict=True):
            cells = {key: _axis_source(values) for key, values in choices.items()}
            tables.append(self.shortest_table(axis.name, positions, cells)._replace(joined=axis.joined))
        if len(self.group.suffixes) > 1:
            tables.append(Table("suffix", "", [("*", _axis_source(self.group.suffixes))]))
        return tables

    # The call and its outcome

    def call(self, command: Command) -> tuple[Call, list[Check]]:
        group = self.group
        assert group.form
        function = group.form.function
        objects = []
        for name in self.objects:
            objects.append((name, self.variable(name)))
            self.made.add(name)
        parameters = list(group.form.passed)
        types = [command.argument_types[name] for name in parameters]
        arguments = _passed(function, types, [self.variable(name) for name in parameters])
        preparation = self.sweep.preparation
        set_up = _statements(preparation.clean_up[::-1], "gl.at_end(gl.{}", self.value)
        set_up += _statements(preparation.set_up, 'gl.call("{}"', self.value)
        needs = [self.variable(name) for name in self.optional_tokens(command, parameters)]
        outcomes = dict.fromkeys(case.outcome for case in group.cases if case.outcome)
        found = [result for outcome in outcomes for result in results(outcome)]
        columns: dict[str, set[str]] = {}
        for result in found:
            for column, source in result.state or ():
                columns.setdefault(column, set()).add(source)
        fixed = {column: next(iter(sources)) for column, sources in columns.items() if len(sources) == 1}
        has_state = any(result.state is not None for result in found)
        checks = [
            check for effect in command.effects if has_state and (check := self.check(effect, command, fixed))
        ]
        can_fail = any(result.clauses or result.tolerated for result in found)
        kept = _answers(_UNCHANGED_RULE, preparation.after_refusal, self.value) if can_fail else []
        retry_when, retry_arguments = "False", []
        if self.sweep.retry and can_fail:
            retry_when = self.parameter("retry", self.sweep.retry.when)
        if self.sweep.retry and retry_when != "False":
            changed = self.sweep.retry.arguments
            again = [
                self.value(changed[name], f"retry_{name}") if name in changed else self.variable(name)
                for name in parameters
            ]
            retry_arguments = _passed(function, types, again)
        sources = {outcome: deferred(_outcome_source(outcome, fixed)) for outcome in outcomes}
        cells = {case.labels: sources[case.outcome] for case in group.cases if case.outcome}
        self.tables["expected"] = self.table("expected", list(range(len(self.axes))), cells)
        (first, *others) = function.entry_points
        entry_point = f"{literal(function.name)} + suffix" if others else literal(first)
        if others and self.sweep.one_entry_point:
            entry_point = f"gl.preferred_name({literal(function.name)})"
        unspecified = any(
            (result.may_succeed or result.interpreted) and result.state is None for result in found
        )
        rule = literal(command.success.id)
        may_be_absent = any(needs != ALWAYS for needs in function.entry_points.values())
        retry = (retry_when, retry_arguments)
        return Call(
            rule,
            entry_point,
            needs,
            objects,
            arguments,
            can_fail,
            unspecified,
            *retry,
            may_be_absent,
            set_up,
            "" if command.returns is None else source_of(command.returns),
            kept,
            [part for _, description in objects[1:] for part in self.parts_with_views(description)],
        ), checks

    def parts_with_views(self, description: str) -> list[str]:
        """The shapes in it, and the parameters that it reads, which are views in some case."""
        known = self.tables | {table.name: table for table in self.axis_tables() if table.name in description}
        tables = (known[name] for name in re.findall(r"\w+", description) if name in known)
        varying = [table.name for table in tables if any("Window(" in value for _, value in table.cells)]
        return [*re.findall(r"Shape\([^()]*\((?:Window\([^()]*\),? ?)+\)\)", description), *varying]

    def optional_tokens(self, command: Command, parameters: list[str]) -> list[str]:
        """The parameters that are sometimes a format or a target that a driver may lack."""
        tables = self.group.api.tables
        optional = {token for token, row in tables.formats.items() if row.needs != ALWAYS}
        optional |= {
            token
            for row in tables.targets.values()
            if row.needs != ALWAYS
            for token in (row.token, row.proxy)
            if token
        }
        return [
            name
            for at, (name, kind) in enumerate(command.argument_types.items())
            if kind == "token"
            and name in parameters
            and name not in command.even_if_lacking
            and any(case.arguments[at] in optional for case in self.group.cases)
        ]

    def check(self, effect: ProcedureCall, command: Command, fixed: Mapping[str, str]) -> Check | None:
        assert self.group.evaluator
        columns = self.group.evaluator.columns

        def source(expression: Expression, hint: str = "") -> str:
            if id(expression) not in columns:
                return self.value(expression, hint)
            column = columns[id(expression)]
            return fixed.get(column, f"expected.{column}")

        conditions = [source(effect.when) if effect.when else "True"]
        if conditions == ["False"]:
            return None
        if effect.needs:
            conditions.append(f"gl.has({literal(effect.needs)})")
        arguments = [literal(effect.rule.id), *map(source, effect.arguments.values())]
        state = [(source_of(token), source(value)) for token, value in effect.state.items()]
        condition = " and ".join(c for c in conditions if c != "True")
        statements = _statements(effect.set_up, 'gl.call("{}"', source)
        statements += _answers(effect.rule.id, effect.gives, source)
        function = _function_name(effect) if effect.procedure else ""
        return Check(condition, function, arguments, state, _own_interpretation(effect), statements)


def _passed(function: GLFunction, types: Sequence[str], sources: Sequence[str]) -> list[str]:
    """An object goes in an array of one name where the function takes an array."""
    return [
        f"gl.names({source})" if "*" in c_type and is_object(kind) else source
        for (c_type, _), kind, source in zip(function.parameters, types, sources, strict=True)
    ]


def _statements(calls: Sequence[GLCall], opening: str, source: Callable[[Expression, str], str]) -> list[str]:
    """`opening` has {} for the name of the function."""
    lines = []
    for call in calls:
        if (when := source(call.when, "set_up") if call.when else "True") == "False":
            continue
        pairs = zip(call.function.parameters, call.arguments, strict=True)
        sources = [source(value, f"set_up_{name}") for (_, name), value in pairs]
        arguments = _passed(call.function, [value.type for value in call.arguments], sources)
        statement = f"{', '.join([opening.format(call.function.name), *arguments])})"
        # The harness asks about a framebuffer through its binding, so it must know of a new one.
        statement = statement.replace('gl.call("glBindFramebuffer", ', "gl.bind_framebuffer(")
        lines += [statement] if when == "True" else [f"if {when}:", f"    {statement}"]
    return lines


def _answers(
    rule: str, queries: Sequence[tuple[GLCall, Expression]], source: Callable[[Expression, str], str]
) -> list[str]:
    lines = []
    for query, answer in queries:
        pairs = zip(query.function.parameters, query.arguments, strict=False)
        parts = [literal(rule), source(answer, "answer"), literal(query.function.name)]
        parts += [source(value, f"asked_{name}") for (_, name), value in pairs]
        lines.append(f"gl.expect_answer({', '.join(parts)})")
    return lines


def _own_interpretation(call: ProcedureCall) -> tuple[str, ...]:
    return (literal(call.rule.id),) if call.rule.interpretation else ()


def _condition_source(choices: list[tuple[str, Any]]) -> str:
    source = str(choices[-1][1])
    for when, holds in reversed(choices[:-1]):
        unless = f"not ({when})" if " and " in when or " < " in when else f"not {when}"
        if source in ("True", "False"):
            source = source if source == str(holds) else when if holds else unless
        else:
            source = f"{when} or {source}" if holds else f"{unless} and ({source})"
    return source


def _choice_source(answers: Answered) -> str:
    choices = [(" and ".join(questions), value) for questions, value in answers]
    *earlier, last = (source_of(value) for _, value in choices)
    if set(earlier) <= {last}:
        return last
    if last in ("True", "False"):
        return _condition_source(choices)
    return (
        "".join(f"{value} if {when} else " for value, (when, _) in zip(earlier, choices, strict=False)) + last
    )


def _function_name(call: ProcedureCall) -> str:
    return f"{PROCEDURES[call.procedure].module.rpartition('.')[2]}.{call.procedure}"


def _axis_source(values: Mapping[str, Any]) -> str:
    def item(label: str, value: Any) -> str:
        names_itself = type(value) in (int, Token, Operation) or isinstance(value, str)
        source = deferred(source_of(value))
        return source if names_itself and label_of(value) == label else f"({literal(label)}, {source})"

    return f"[{', '.join(item(*pair) for pair in values.items())}]"


def _outcome_source(outcome: Outcome, fixed: Mapping[str, str]) -> str:
    if isinstance(outcome, Fork):
        yes, no = (_outcome_source(side, fixed) for side in (outcome.yes, outcome.no))
        return f"{f'({yes})' if isinstance(outcome.yes, Fork) else yes} if {outcome.question} else {no}"
    parts = [constant_name(rule) for rule in (*outcome.clauses, *outcome.tolerated)]
    success = "UNSPECIFIED"
    if outcome.state is not None:
        success = f"ok({', '.join(f'{name}={value}' for name, value in outcome.state if name not in fixed)})"
    if outcome.may_succeed:
        parts.insert(0, success)
    elif outcome.interpreted:
        parts.append(f"other_reading({success}, {', '.join(map(literal, outcome.interpreted))})")
    return " | ".join(parts)
