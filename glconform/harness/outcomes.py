"""What a generated table says that a call must do."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from glconform.tables.tokens import GL


class Outcome:
    """The results that are right, the rules that say so, and the state after a success."""

    def __init__(
        self,
        errors: tuple[int, ...],
        rules: tuple[str, ...],
        state: dict[str, Any] | None,
        other_readings: Mapping[int, tuple[str, ...]] = MappingProxyType({}),
    ) -> None:
        """`other_readings` has the results that get a warning, and the interpretations that they break."""
        self.other_readings = other_readings
        self.errors = errors
        self.rules = rules
        self.state = state
        self.__dict__.update(state or {})

    def __or__(self, other: Outcome) -> Outcome:
        """Either is right."""
        errors = tuple(dict.fromkeys(self.errors + other.errors))
        state = other.state if self.state is None else self.state
        return Outcome(
            errors, self.rules + other.rules, state, {**other.other_readings, **self.other_readings}
        )

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...


def ok(**state: Any) -> Outcome:
    return Outcome((GL.NO_ERROR,), (), state)


def error(rule: str, *errors: int) -> Outcome:
    return Outcome(errors, (rule,), None)


def other_reading(outcome: Outcome, *rules: str) -> Outcome:
    """Wrong by these interpretations, or else by the outcome's own, but right by another reading."""
    return Outcome((), (), outcome.state, dict.fromkeys(outcome.errors, rules or outcome.rules))


SUCCESS = ok()
# The call may succeed, and the text does not say what state it then leaves.
UNSPECIFIED = Outcome((GL.NO_ERROR,), (), None)


class Allowed:
    """Stands for an expected value where several are right: it is equal to each of them."""

    def __init__(self, *ranges: tuple[int, int]) -> None:
        self.ranges = ranges

    def __hash__(self) -> int:
        return hash(self.ranges)

    def __eq__(self, value: Any) -> bool:
        if type(value) is Allowed:
            return self.ranges == value.ranges
        for low, high in self.ranges:  # noqa: SIM110 - any() takes three times as long, in every case
            if low <= value <= high:
                return True
        return False


def one_of(*values: int | Allowed) -> Allowed:
    parts = (value.ranges if isinstance(value, Allowed) else [(value, value)] for value in values)
    return Allowed(*dict.fromkeys(pair for ranges in parts for pair in ranges))


def between(low: int, high: int) -> Allowed | int:
    return low if low == high else Allowed((low, high))
