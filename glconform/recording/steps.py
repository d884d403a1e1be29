"""What a recorded case consists of."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, NamedTuple

if TYPE_CHECKING:
    from glconform.harness.texels.expectations import Expectation
    from glconform.runners.protocol import Buffer


class Variable(NamedTuple):
    """An integer that only the driver knows: the name of an object, a location, or an earlier answer."""

    name: str


class Call(NamedTuple):
    function: str
    arguments: tuple[Any, ...]
    result: Variable | None = None  # what it returns, or else writes to its last argument
    errors: tuple[int, ...] = ()  # those that are right, if GetError is asked next
    rules: tuple[str, ...] = ()
    is_under_test: bool = False
    other_readings: tuple[tuple[int, tuple[str, ...]], ...] = ()  # errors that get a warning, and why
    success: int = 0  # what it returns in place of NO_ERROR; its other results are among the `errors`


class PlatformCall(NamedTuple):
    """A method of the runner's `sharing` or `egl_images`."""

    action: Literal[
        "create_second_context", "use_context", "destroy_second_context", "create_image", "destroy_image"
    ]
    arguments: tuple[Any, ...] = ()
    result: Variable | None = None


class NoError(NamedTuple):
    rule: str


class ExpectValue(NamedTuple):
    """`call` lacks its last argument if the value is written there."""

    rule: str
    call: Call
    expected: Any  # an integer, several that are allowed, or a Variable
    pname: int  # says how the value is spelt
    unless_unsupported: bool = False


class ExpectTexels(NamedTuple):
    rule: str
    buffer: Buffer
    expected: Expectation
    what: str


class IfRefused(NamedTuple):
    """Follows a call that may succeed or fail. The steps after it are for a success."""

    steps: list[Step]
    skip: str = ""  # the reason, if a refusal makes the case a Skip


class Interpreting(NamedTuple):
    """What is expected from here on rests on these interpretations, or on none."""

    rules: tuple[str, ...]


Step = Call | PlatformCall | NoError | ExpectValue | ExpectTexels | IfRefused | Interpreting
