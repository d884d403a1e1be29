"""Compiles the GL calls that the specs spell out: set-up, clean-up, and the queries of an effect."""

from __future__ import annotations

import ast
from collections.abc import Collection

from glconform.generator.compiling.rules import GLCall
from glconform.generator.language.compiler import Compiler, parse
from glconform.generator.language.expressions import Expression, Scope, is_object
from glconform.generator.reading.object_kinds import check_count, passed_parameters
from glconform.generator.reading.problems import refuse, unknown
from glconform.generator.reading.yaml_files import Map, Text

_PASSES_AS = {
    "enum": ("token",),
    "boolean": ("bool",),
    "bitfield": ("token", "int"),
    "int": ("int", "token"),
    "float": ("int", "token"),
}
_ANSWERS = ("int", "token", "bool")


def can_pass(kind: str, c_type: str) -> bool:
    if is_object(kind):
        return c_type in ("uint", "const uint*")
    return kind == "pointer" if "*" in c_type else kind in _PASSES_AS.get(c_type, ("int",))


def compile_calls(
    compiler: Compiler, row: Map, field: str, scope: Scope, arguments: Collection[str]
) -> tuple[GLCall, ...]:
    """`arguments` are those of the command."""
    calls = []
    for item in row.get(field, ()):
        if not isinstance(item, Map):
            calls.append(_call(compiler, item, scope, arguments))
            continue
        call = _call(compiler, item["call"], scope, arguments)
        when = compiler.compile(item["when"], scope, item.where("when"), "bool")
        calls.append(call._replace(when=when, text=f"{call.text} if {item['when']}"))
    return tuple(calls)


def compile_queries(
    compiler: Compiler, row: Map, field: str, scope: Scope, arguments: Collection[str]
) -> tuple[tuple[GLCall, Expression], ...]:
    queries = []
    for key, source in row.get(field, {}).items():
        answer = _made_already(compiler.compile(source, scope, key.at), arguments)
        if answer.type not in _ANSWERS and not is_object(answer.type):
            raise refuse(
                key.at, f"a query gives an int, a token, a bool or an object, but this is {answer.type}"
            )
        queries.append((_call(compiler, key, scope, arguments, is_query=True), answer))
    return tuple(queries)


def _call(
    compiler: Compiler, source: Text, scope: Scope, arguments: Collection[str], is_query: bool = False
) -> GLCall:
    if source.count("(") != source.count(")"):
        raise refuse(source.at, f"the call `{source[:80]}` is cut off; inside [...] or {{...}}, quote it")
    tree, functions = parse(source, source.at), compiler.world.tables.functions
    if not isinstance(tree, ast.Call) or not isinstance(tree.func, ast.Name) or tree.keywords:
        raise refuse(source.at, "write a GL call with its arguments in order, such as `glEnable(DITHER)`")
    if tree.func.id not in functions:
        raise refuse(source.at, unknown("function", tree.func.id, functions))
    function = functions[tree.func.id]
    parameters = passed_parameters(function, source, is_query)
    check_count(function, source, parameters, len(tree.args))
    values = []
    for (c_type, name), node in zip(parameters, tree.args, strict=True):
        value = _made_already(compiler.compile(ast.unparse(node), scope, source.at), arguments)
        if not can_pass(value.type, c_type):
            raise refuse(
                source.at, f"{name!r} of {function.name} is GL{c_type}, but its argument is {value.type}"
            )
        values.append(value)
    return GLCall(function, tuple(values), ast.unparse(tree))


def _made_already(value: Expression, arguments: Collection[str]) -> Expression:
    """Any other expression describes an object, but is none that the case has made."""
    if is_object(value.type) and not (value.form[:1] == ("name",) and value.form[1] in arguments):
        raise refuse(
            value.at,
            f"pass a {value.type} by the bare name of one of the command's `arguments`; "
            "to choose between objects, do so there, or split the effect or the call with `when`",
        )
    return value
