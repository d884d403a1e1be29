"""The two ways in which the model refuses a call."""

from __future__ import annotations


class GLError(Exception):
    """An error that the specification defines. It becomes the answer of GetError."""

    def __init__(self, code: int) -> None:
        self.code = code


class Misuse(Exception):
    """A call that the suite should never make: invalid, undefined, or beyond what the model covers."""


def require(condition: object, message: str) -> None:
    """Guard a precondition that is not under test, so that a mistake in the suite cannot pass quietly."""
    if not condition:
        raise Misuse(message)
