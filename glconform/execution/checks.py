"""The rules that a case is about, which are known before it runs."""

from __future__ import annotations

from collections.abc import Callable
from types import FunctionType
from typing import Any

from glconform.harness.session import Session


def checks_of(
    session: Session, parameters: dict[str, Any], note: Callable[[Exception], None] = lambda _: None
) -> tuple[str, ...]:
    """The clauses that fire in it, or else the rules of its operations."""
    expected = parameters.get("expected")
    if type(expected) is FunctionType:
        try:
            expected = parameters["expected"] = expected(session)
        except Exception as error:  # the case raises it again, and gets its verdict from it
            note(error)
    if expected is not None:
        other_readings = getattr(expected, "other_readings", None)
        rules: tuple[str, ...] = getattr(expected, "rules", ())
        return tuple(dict.fromkeys(sum(other_readings.values(), rules))) if other_readings else rules
    return tuple([value.rule for value in parameters.values() if hasattr(value, "rule")])
