"""A compiled expression: its type, and a function from its variables to its value."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, Protocol

from glconform.generator.language.values import EvaluationError
from glconform.generator.reading.problems import Location, refuse

Variables = dict[str, Any]
Run = Callable[[Variables], Any]
PLAIN_TYPES = ("int", "bool", "text", "token", "shape", "attachment", "operation", "pointer", "any")


class Expression(NamedTuple):
    type: str
    run: Run
    names: frozenset[str] = frozenset()  # the variables that it reads
    cost: int = 1
    depth: int = 1
    # For a bare variable, attribute or built-in call: ("name", n), ("attribute", a, e), ("call", f, e...).
    # For an object of a declared kind: ("object", kind of name, attributes).
    form: tuple[Any, ...] = ()
    at: Location = Location("", 0)
    asks_driver: bool = False  # it reads a limit or a feature, so its value cannot be kept

    def evaluate(self, variables: Variables) -> Any:
        try:
            return self.run(variables)
        except EvaluationError as error:
            raise refuse(error.at or self.at, str(error)) from None
        except ZeroDivisionError:
            raise refuse(self.at, "division by zero") from None
        except (IndexError, OverflowError):
            raise refuse(self.at, "an index is past the end of its list") from None
        except (TypeError, AttributeError, KeyError, ValueError):
            message = "a limit or a one_of() is used where only a plain value will do"
            raise refuse(self.at, message) from None


class Scope(Protocol):
    def type_of(self, name: str) -> str | None: ...

    def names(self) -> Iterable[str]: ...


class FixedScope:
    def __init__(self, types: Mapping[str, str], outer: Scope | None = None) -> None:
        self._types = types
        self._outer = outer

    def type_of(self, name: str) -> str | None:
        return self._types.get(name) or (self._outer.type_of(name) if self._outer else None)

    def names(self) -> Iterable[str]:
        return [*self._types, *(self._outer.names() if self._outer else ())]


def item_type(list_type: str) -> str | None:
    return list_type[5:-1] if list_type.startswith("list[") else None


def is_object(kind: str) -> bool:
    """Whether a case makes a GL object of this type."""
    return kind not in PLAIN_TYPES and item_type(kind) is None


def common_type(first: str, second: str) -> str | None:
    if first == second or (second == "list[]" and item_type(first)):
        return first
    return second if first == "list[]" and item_type(second) else None


def constant(kind: str, value: Any) -> Expression:
    return Expression(kind, lambda variables: value)


def combined(
    kind: str, run: Run, *parts: Expression, form: tuple[Any, ...] = (), asks_driver: bool = False
) -> Expression:
    names = frozenset().union(*(part.names for part in parts))
    depth = 1 + max((part.depth for part in parts), default=0)
    asks_driver = asks_driver or any(part.asks_driver for part in parts)
    if not names and not asks_driver:
        run = _once(run)
    return Expression(
        kind, run, names, 1 + sum(part.cost for part in parts), depth, form, asks_driver=asks_driver
    )


def _once(run: Run) -> Run:
    kept: list[Any] = []

    def first_time(variables: Variables) -> Any:
        kept.append(run(variables))
        return kept[0]

    return lambda variables: kept[0] if kept else first_time(variables)
