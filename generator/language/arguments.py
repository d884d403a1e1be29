"""Puts the arguments of a call, given by position or by name, in the order of the parameters."""

from __future__ import annotations

import ast
from collections.abc import Sequence

from glconform.generator.reading.problems import Location, refuse, unknown_choice


def in_order(
    call: ast.Call, name: str, parameters: Sequence[str], at: Location, optional: int = 0
) -> list[ast.expr]:
    """The last `optional` parameters may be left out. One with `*` repeats, and has no name."""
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
    if missing := [f"`{own}`" for own in parameters[: len(parameters) - optional] if own not in given]:
        raise refuse(at, f"{signature} lacks {' and '.join(missing)}")
    return [given[own] for own in parameters if own in given] if call.keywords else call.args
