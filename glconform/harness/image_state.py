"""Looks up what the queries about an image must answer: the section `image_state` of the specs."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from typing import Any

from glconform.harness.cases import log2
from glconform.harness.offers import Offers
from glconform.harness.outcomes import between, one_of
from glconform.harness.stored_image_state import implied_image_state
from glconform.tables import Formula, ImageAnswer

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "//": operator.floordiv,
    "%": operator.mod,
    ">>": operator.rshift,
    "min": min,
    "max": max,
    "log2": log2,
    "within": between,
    "one_of": one_of,
}


def image_state(gl: Offers, of: str, subject: int, **integers: int) -> dict[int, Any]:
    """By query. `subject` is the target or the format."""

    def formulas() -> dict[int, Formula]:
        rows: tuple[ImageAnswer, ...] | None = gl.tables.image_state
        if rows is None:
            return implied_image_state(gl, of, subject)
        chosen = {
            row.query: next(formula for needs, formula in row.choices if gl.capabilities.meets(needs))
            for row in rows
            if row.of == of and subject in row.subjects
        }
        return {query: formula for query, formula in chosen.items() if formula is not None}

    return {query: _value(formula, integers) for query, formula in gl.cached((of, subject), formulas).items()}


def _value(formula: Formula, integers: Mapping[str, int]) -> Any:
    if isinstance(formula, tuple):
        return _FUNCTIONS[formula[0]](*[_value(part, integers) for part in formula[1:]])
    return integers[formula] if isinstance(formula, str) else formula
