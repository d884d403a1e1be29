"""Puts the arguments of a call, given by position or by name, in the order of the parameters."""

from __future__ import annotations

import ast
from collections.abc import Sequence

from glconform.generator.reading.problems import Location, refuse, unknown_choice


def in_order(
    call: ast.Call, name: str, parameters: Sequence[str], at: Location, defaults: Sequence[int] = ()
) -> list[ast.expr]:
    """`defaults` are those of the last parameters. One with `*` repeats, and has no name."""
    if parameters and parameters[-1].startswith("*"):
        if call.keywords:
            raise refuse(at, f"{name}() takes any number of arguments, so they have no names")
        return call.args
    signature = f"{name}({', '.join(parameters)})"
    if len(call.args) > len(parameters):
        raise refuse(at, f"{signature} takes {len(parameters)} argument(s), not {len(call.args)}")
    given = dict(zip(parameters, call.args, strict=False))
    for keyword in call.keywords:
        if keyword.arg is None:
            raise refuse(at, "`**` is not part of the expression language")
        if keyword.arg not in parameters:
            raise refuse(at, unknown_choice(f"parameter of {name}", keyword.arg, parameters))
        if keyword.arg in given:
            raise refuse(at, f"{signature} is given `{keyword.arg}` twice")
        given[keyword.arg] = keyword.value
    required = len(parameters) - len(defaults)
    if missing := [f"`{own}`" for own in parameters[:required] if own not in given]:
        raise refuse(at, f"{signature} lacks {' and '.join(missing)}")
    count = max(map(parameters.index, given), default=-1) + 1
    usual = dict(zip(parameters[required:], map(ast.Constant, defaults), strict=True))
    return [given.get(own) or usual[own] for own in parameters[:count]]
