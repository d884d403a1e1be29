"""Renders the test module of one sweep."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from glconform.generator.compiling.procedures import PROCEDURES
from glconform.generator.compiling.rules import ApiSpec, Clause, Operation, Rule
from glconform.generator.enumerating.expansion import Group
from glconform.generator.enumerating.outcomes import results
from glconform.generator.enumerating.source import constant_name, literal, source_of
from glconform.generator.language.vocabulary import CONSTRUCTORS
from glconform.generator.rendering.examples import example_of
from glconform.generator.rendering.functions import build_function
from glconform.generator.rendering.sharing import share
from glconform.generator.rendering.templating import render

_HARNESS = "glconform.harness"
_IMPORTS = {
    f"{_HARNESS}.cases": ["Axis", "Cells", "Rows", "cases_of", "log2"],
    f"{_HARNESS}.fixtures": ["Declared", "Shape", "Window", "create", "require_views", *CONSTRUCTORS],
    f"{_HARNESS}.outcomes": ["SUCCESS", "UNSPECIFIED", "between", "error", "ok", "one_of", "other_reading"],
    f"{_HARNESS}.suite": ["operations_of", "tokens_of"],
}
for _procedure in PROCEDURES.values():
    _package, _, _module = f"{_HARNESS}.{_procedure.module}".rpartition(".")
    _IMPORTS.setdefault(_package, []).append(_module)


class Constant(NamedTuple):
    name: str
    source: str
    remark: str


def clauses_of(groups: Sequence[Group]) -> list[Clause]:
    """Those that fire in these groups of one sweep."""
    command = groups[0].sweep.command
    outcomes = {case.outcome for group in groups for case in group.cases if case.outcome}
    fired = {
        rule
        for outcome in outcomes
        for result in results(outcome)
        for rule in result.clauses + result.tolerated
    }
    return [clause for clause in command.clauses if clause.rule.id in fired] if command else []


def operations_of(groups: Sequence[Group]) -> list[Operation]:
    if groups[0].sweep.command:
        return []
    used = {value for case in groups[0].cases for value in case.arguments if isinstance(value, Operation)}
    return [operation for operation in groups[0].api.operations.values() if operation in used]


def rules_of(groups: Sequence[Group]) -> list[Rule]:
    sweep = groups[0].sweep
    if sweep.procedure:
        operations = [operation.rule for operation in operations_of(groups)]
        return [sweep.procedure.rule, *operations, *(rule for rule, _ in sweep.rests_on)]
    assert sweep.command
    effects = [effect.rule for effect in sweep.command.effects]
    return [sweep.command.success, *(clause.rule for clause in clauses_of(groups)), *effects]


def render_module(groups: Sequence[Group], marker: str) -> str:
    first = groups[0]
    functions = [build_function(group) for group in groups]
    constants = [_clause_constant(clause) for clause in clauses_of(groups)]
    tables = {
        value
        for function in functions
        for table in function.axes + function.tables
        for _, value in table.cells
    }
    mentioned = set(
        re.findall(r"\w+", " ".join([*tables, *(str(function.checks) for function in functions)]))
    )
    constants = [constant for constant in constants if constant.name in mentioned]
    body = render(
        "module_body.py.j2",
        example=example_of(first),
        functions=functions,
        constants=constants,
        has_operations="OPERATION" in mentioned,
        shared=share(functions),
    )
    code = re.sub(r"""#.*|"{3}[^"]*"{3}|"[^"\n]*"|'(?:\\.|[^'\\\n])*'""", "", body)
    used = set(re.findall(r"(?<![.\w])[A-Za-z]\w*+(?!=[^=])", code))
    imports = [(module, sorted(used.intersection(names))) for module, names in sorted(_IMPORTS.items())]
    return render(
        "module.py.j2",
        marker=marker,
        prefix=first.sweep_prefix,
        api=first.api.tables.api,
        sweep=first.sweep.id,
        summary=first.sweep.summary,
        rules=rules_of(groups),
        imports=[(module, names) for module, names in imports if names],
        body=body,
    )


def _clause_constant(clause: Clause) -> Constant:
    arguments = [literal(clause.rule.id), *map(source_of, clause.errors)]
    source = f"error({', '.join(arguments)})"
    source = f"other_reading({source})" if clause.tolerated else source
    return Constant(constant_name(clause.rule.id), source, clause.rule.summary)


def render_operations(api: ApiSpec, marker: str) -> str:
    """The module that names each operation for the tests of one API."""
    operations = api.operations.values()
    modules = sorted({operation.module for operation in operations})
    return render(
        "operations.py.j2", marker=marker, modules=modules, constants=map(_operation_constant, operations)
    )


def _operation_constant(operation: Operation) -> Constant:
    arguments = [
        literal(operation.rule.id),
        f"{operation.module}.{operation.method}",
        literal(operation.needs),
    ]
    arguments += [f"{name}={source_of(value)}" for name, value in operation.options.items()]
    name = source_of(operation).partition(".")[2]
    return Constant(name, f"Operation({', '.join(arguments)})", operation.rule.summary)
