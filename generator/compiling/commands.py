"""Checks and compiles the commands and the operations of one API."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from glconform.generator.compiling.calls import can_pass, compile_calls, compile_queries
from glconform.generator.compiling.procedures import METHODS
from glconform.generator.compiling.rules import Clause, Command, Form, Operation, ProcedureCall, Rule
from glconform.generator.compiling.shared import feature, procedure_call, token, variable_name
from glconform.generator.language.compiler import Compiler
from glconform.generator.language.expressions import Expression, FixedScope
from glconform.generator.reading.problems import Problems, collecting, refuse, unknown, unknown_choice
from glconform.generator.reading.yaml_files import Map, Text

_FACT_TYPES = {bool: "bool", int: "int"}


def fact_types(row: Map) -> dict[str, str]:
    types: dict[str, str] = {}
    first = next(iter(row["forms"].values())).get("facts", {})
    for label, form in row["forms"].items():
        facts = form.get("facts", {})
        if {name: type(value) for name, value in facts.items()} != {
            name: type(value) for name, value in first.items()
        }:
            raise refuse(label.at, "every form of a command must give the same facts, with the same types")
        types |= {variable_name(name): _FACT_TYPES[type(value)] for name, value in facts.items()}
    return types


def compile_command(compiler: Compiler, name: Text, row: Map, rules: Mapping[str, Rule]) -> Command | None:
    """None if the API has no form of it."""
    api, problems = compiler.world.tables.api, Problems()
    facts = fact_types(row)
    types = dict(facts)
    scope = FixedScope(types)

    def bind(section: str) -> dict[str, Expression]:
        """Each may read those before it. A mistake would echo in all that follows, so it ends the check."""
        bound = {}
        for key, source in row.get(section, {}).items():
            if key in types:
                raise refuse(key.at, f"{key!r} is already a fact or an argument")
            bound[variable_name(key)] = compiler.compile(source, scope, key.at)
            types[str(key)] = bound[key].type
        return bound

    argument_types = {key: value.type for key, value in bind("arguments").items()}
    forms = {}
    for label, form in row["forms"].items():
        with collecting(problems):
            forms[str(label)] = _form(compiler, label, form, argument_types)
    clauses, effects, let = [], [], {}
    with collecting(problems):
        let = bind("let")
        for key, clause in row.get("clauses", {}).items():
            with collecting(problems):
                if api in rules[key].source:
                    clauses.append(_clause(compiler, rules[key], clause, scope, "returns" in row))
        for key, effect in row.get("effects", {}).items():
            with collecting(problems):
                if api in rules[key].source:
                    effects.append(_effect(compiler, rules[key], effect, scope, argument_types))
    for parameter in row.get("even_if_lacking", ()):
        if parameter not in argument_types:
            problems.add(parameter.at, unknown(f"argument of {name}", parameter, argument_types))
    if "returns" in row and (void := [form for form in forms.values() if form.function.result == "void"]):
        problems.add(row["returns"].at, f"{void[0].function.name} returns nothing")
    problems.raise_any()
    forms = {label: form for label, form in forms.items() if form.function.entry_points}
    if not forms:
        return None
    if api not in row["source"]:
        raise refuse(row["source"].at, f"the command exists in {api}, so `source` must cite a text for it")
    return Command(
        str(name),
        rules[f"{name}.valid"],
        forms,
        argument_types,
        let,
        tuple(clauses),
        tuple(effects),
        token(compiler, row["returns"]) if "returns" in row else None,
        tuple(map(str, row.get("even_if_lacking", ()))),
    )


def _form(compiler: Compiler, label: Text, row: Map, argument_types: Mapping[str, str]) -> Form:
    functions = compiler.world.tables.functions
    if row["function"] not in functions:
        raise refuse(row["function"].at, unknown("function", row["function"], functions))
    function = functions[row["function"]]
    passed = {parameter: parameter for _, parameter in function.parameters}
    for parameter, argument in row.get("passes", {}).items():
        if parameter not in passed:
            raise refuse(parameter.at, unknown(f"parameter of {function.name}", parameter, passed))
        if argument not in argument_types:
            raise refuse(argument.at, unknown("argument", argument, argument_types))
        passed[parameter] = str(argument)
    for c_type, parameter in function.parameters:
        if passed[parameter] not in argument_types:
            raise refuse(label.at, f"{function.name} has a parameter {parameter!r}, which `arguments` lacks")
        if not can_pass(found := argument_types[passed[parameter]], c_type):
            raise refuse(
                label.at, f"{parameter!r} of {function.name} is GL{c_type}, but its argument is {found}"
            )
    facts = {str(name): value for name, value in row.get("facts", {}).items()}
    return Form(str(label), function, facts, tuple(passed.values()))


def _effect(
    compiler: Compiler, rule: Rule, row: Map, scope: FixedScope, arguments: Mapping[str, str]
) -> ProcedureCall:
    if "check" not in row and ("gives" not in row or "with" in row):
        raise refuse(rule.at, f"effect {rule.id} needs queries under `gives`, or a procedure under `check`")
    when = compiler.compile(row["when"], scope, rule.at, "bool") if "when" in row else None
    call = (
        procedure_call(compiler, rule, row["check"], row, scope)
        if "check" in row
        else ProcedureCall(rule, "", {}, {})
    )
    return call._replace(
        when=when,
        needs=feature(compiler, row),
        set_up=compile_calls(compiler, row, "set_up", scope, arguments),
        gives=compile_queries(compiler, row, "gives", scope, arguments),
    )


def _clause(compiler: Compiler, rule: Rule, row: Map, scope: FixedScope, returns: bool) -> Clause:
    problems = Problems()
    if "result" in row and ("error" in row or not returns):
        raise refuse(
            row.where("result"), "`result` stands in place of `error`, in a command that has `returns`"
        )
    errors, names = [], row.get("result") or row["error"]
    for name in names if isinstance(names, list) else [names]:
        with collecting(problems):
            errors.append(token(compiler, name))
            is_error = 0x0500 <= errors[-1] <= 0x0507
            if "error" in row and not is_error:
                raise refuse(name.at, f"{name} is not an error code")
            if "result" in row and (is_error or not errors[-1]):
                raise refuse(name.at, f"{name} cannot be told from an error, so it cannot be a `result`")
    with collecting(problems):
        when = compiler.compile(row["when"], scope, row.where("when"), "bool")
    problems.raise_any()
    unspecified = row.get("unspecified", False)
    optional = unspecified or row.get("optional", False)
    tolerated = row.get("tolerated", False) and not optional  # an overlay may accept what was tolerated
    if tolerated and not rule.interpretation:
        raise refuse(row.where("tolerated"), "a tolerated error needs an `interpretation` that says why")
    never_alone = str(row.get("never_alone", ""))
    return Clause(rule, when, tuple(errors), optional or tolerated, unspecified, never_alone, tolerated)


def compile_operation(compiler: Compiler, name: Text, row: Map, rule: Rule) -> Operation | None:
    """None if the API lacks it."""
    module = next((module for module, methods in METHODS.items() if row["method"] in methods), None)
    if module is None:
        known = [method for methods in METHODS.values() for method in methods]
        raise refuse(row["method"].at, unknown("method", row["method"], known))
    offered = METHODS[module][row["method"]]
    for key, value in row.get("options", {}).items():
        if key not in offered:
            raise refuse(key.at, unknown(f"option of {row['method']}", key, offered))
        if value not in offered[key]:
            choices = [str(choice).lower() for choice in offered[key]]
            if value in choices:
                raise refuse(key.at, f"write {value} without quotes")
            raise refuse(key.at, unknown_choice(f"value of {key}", str(value), choices))
    scope = FixedScope({"target": "token", "format": "token"})
    when = compiler.compile(row.get("when", True), scope, name.at, "bool")
    needs = feature(compiler, row)
    tables = compiler.world.tables
    if tables.api not in rule.source or (needs and not tables.features[needs]):
        return None
    known_answers: dict[tuple[int, int], bool] = {}

    def applies(target: int, format: int) -> bool:
        if (target, format) not in known_answers:
            known_answers[target, format] = when.evaluate({"target": target, "format": format})
        return known_answers[target, format]

    options: dict[str, Any] = {str(key): value for key, value in row.get("options", {}).items()}
    return Operation(
        rule, str(name), module, str(row["method"]), options, needs, applies, row.get("stateful", False)
    )
