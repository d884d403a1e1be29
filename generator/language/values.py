"""The values of the expression language that Python has no type for."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from glconform.generator.reading.problems import Location, unknown_choice


class EvaluationError(Exception):
    """An expression has no value for one case."""

    def __init__(self, message: str, at: Location | None = None) -> None:
        super().__init__(message)
        self.at = at  # of the cause, if that is known to lie outside the expression


def chosen(what: str, text: Any, choices: Collection[str]) -> str:
    """The text, if it is one of the choices. Otherwise the mistake is where the text was written."""
    if text not in choices:
        raise EvaluationError(unknown_choice(what, str(text), choices), getattr(text, "at", None))
    return str(text)


class Token(int):
    name: str

    def __new__(cls, name: str, value: int) -> Token:
        token = super().__new__(cls, value)
        token.name = name
        return token


def _arithmetic(symbol: str, apply: Callable[[int, int], int], flipped: bool = False) -> Any:
    def method(self: Symbolic, other: Any) -> Any:
        if isinstance(other, int) and other == 0 and symbol in ("+", "-", ">>") and not flipped:
            return self
        left, right = (other, self) if flipped else (self, other)
        text = f"{_operand(left)} {symbol} {_operand(right)}"
        return Symbolic(text, tuple(map(apply, self.columns(left), self.columns(right))), compound=True)

    return method


def _comparison(symbol: str, apply: Callable[[int, int], bool]) -> Any:
    def method(self: Symbolic, other: Any) -> bool:
        if type(other) is int and not self.lowest <= other <= self.highest:
            return apply(self.lowest, other)
        answers = set(map(apply, self.values, self.columns(other)))
        if len(answers) > 1:
            raise EvaluationError(
                f"`{self.text} {symbol} {integer_source(other)}` is true on some drivers and false on "
                "others; move the value nearer to the limit, or give the sweep an `assume`"
            )
        return answers.pop()

    return method


class Symbolic:
    """An integer that depends on the driver: the code that gives it, and its value on each imagined one."""

    def __init__(self, text: str, values: tuple[int, ...], compound: bool = False) -> None:
        self.text = text
        self.values = values
        self.compound = compound
        self.lowest, self.highest = min(values), max(values)

    def columns(self, value: Symbolic | int) -> tuple[int, ...]:
        return value.values if isinstance(value, Symbolic) else (value,) * len(self.values)

    def __hash__(self) -> int:
        return hash(self.text)

    __add__, __radd__ = _arithmetic("+", operator.add), _arithmetic("+", operator.add, True)
    __sub__, __rsub__ = _arithmetic("-", operator.sub), _arithmetic("-", operator.sub, True)
    __mul__, __rmul__ = _arithmetic("*", operator.mul), _arithmetic("*", operator.mul, True)
    __floordiv__, __rfloordiv__ = (
        _arithmetic("//", operator.floordiv),
        _arithmetic("//", operator.floordiv, True),
    )
    __mod__, __rmod__ = _arithmetic("%", operator.mod), _arithmetic("%", operator.mod, True)
    __rshift__, __rrshift__ = _arithmetic(">>", operator.rshift), _arithmetic(">>", operator.rshift, True)
    __eq__, __ne__ = _comparison("==", operator.eq), _comparison("!=", operator.ne)
    __lt__, __le__ = _comparison("<", operator.lt), _comparison("<=", operator.le)
    __gt__, __ge__ = _comparison(">", operator.gt), _comparison(">=", operator.ge)


def integer_source(value: Symbolic | int) -> str:
    """As it is written in a generated test."""
    if isinstance(value, Symbolic):
        return value.text
    return f"GL.{value.name}" if isinstance(value, Token) else str(value)


def _operand(value: Symbolic | int) -> str:
    return f"({value.text})" if isinstance(value, Symbolic) and value.compound else integer_source(value)


class Choice(tuple[Any, ...]):
    """An expected value where any of several is right."""


class Between(Choice):
    """An expected value from the first to the second."""


class Memory(NamedTuple):
    """What a pointer points to."""

    bytes: int
