"""The arithmetic and the comparisons of the expression language, kept within its limits."""

from __future__ import annotations

import ast
import operator
from collections.abc import Callable
from typing import Any

from glconform.generator.language.values import EvaluationError, Symbolic

MAX_LENGTH = 2000  # of an expression, and of the code that is written for a limit
MAX_INTEGER = 2**64


def bounded(value: Any) -> Any:
    is_symbolic = type(value) is Symbolic
    if (max(map(abs, value.values)) if is_symbolic else abs(value)) > MAX_INTEGER:
        raise EvaluationError("an integer is larger than 2 to the 64th")
    if is_symbolic and len(value.text) > MAX_LENGTH:
        raise EvaluationError("the arithmetic on a limit is too long")
    return value


def _shift(apply: Callable[[int, int], int]) -> Callable[[int, int], int]:
    def shift(value: int, count: int) -> int:
        if not 0 <= count <= 64:
            raise EvaluationError("a shift must be by 0 to 64 bits")
        return apply(value, count)

    return shift


ARITHMETIC: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.LShift: _shift(operator.lshift),
    ast.RShift: _shift(operator.rshift),
}
COMPARISONS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
