"""What a recorded case consists of."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

if TYPE_CHECKING:
    from glconform.harness.queries import Query
    from glconform.harness.texels.expectations import Expectation
    from glconform.runners.protocol import Buffer

# Of the last call whose error was asked for, or of the case so far.
Condition = Literal["refused", "accepted", "warned"]


class Variable(NamedTuple):
    """An integer that only the driver knows: the name of an object, a location, or an earlier answer."""

    name: str
    number: int  # from zero in each case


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
    excuses: tuple[int, ...] = ()  # other values, which make the case a Skip
    logs: tuple[Call, ...] = ()  # each says what went wrong, in a text after its arguments


class ReadState(NamedTuple):
    queries: Sequence[Query]
    subject: int | Variable  # of the queries that have none
    answers: Sequence[Variable]  # their numbers follow each other


class ExpectState(NamedTuple):
    """Stands for an ExpectValue of each query."""

    rule: str
    queries: Sequence[Query]
    subject: int | Variable
    expected: tuple[Any, ...]


class ExpectTexels(NamedTuple):
    rule: str
    buffer: Buffer
    expected: Expectation
    what: str


class Interpreting(NamedTuple):
    """What is expected up to the matching End rests on these interpretations."""

    rules: tuple[str, ...]
    buffer: Buffer | None = None  # and then only if it has none but these 32-bit words
    words: tuple[int, ...] = ()


class Usual(NamedTuple):
    """A failure in `steps` breaks only this interpretation, if `control` then fails too."""

    rule: str
    steps: list[Step]
    control: list[Step]


class Once(NamedTuple):
    """Makes what a context keeps from case to case. It stands before each use of that."""

    key: str
    steps: list[Step]
    variables: range


class Branch(NamedTuple):
    """Under the condition, the case goes on to its end with these steps."""

    when: Condition
    steps: list[Step]
    path: tuple[str, ...]  # the choices that a Recorder makes otherwise to get here


class SkipIf(NamedTuple):
    when: Condition
    why: str


class SkipUnless(NamedTuple):
    answer: Variable
    least: int
    most: int
    why: str


class Stop(NamedTuple):
    status: Literal["Skip", "Fail"]
    why: str


class Mark(NamedTuple):
    """`end` closes an Interpreting, and `clean_up` opens the steps that are taken whatever the verdict.

    After `other_call`, a failure is not about the last call under test.
    """

    kind: Literal["end", "clean_up", "other_call"]


class Fact(NamedTuple):
    """A part of the profile on which the steps depend, with the query that gives it."""

    label: str
    call: Call  # it lacks its last argument, which takes the answers
    most_answers: int
    values: tuple[int, ...]  # those above zero, the greatest first


Step = (
    Call
    | PlatformCall
    | NoError
    | ExpectValue
    | ReadState
    | ExpectState
    | ExpectTexels
    | Interpreting
    | Usual
    | Once
    | Branch
    | SkipIf
    | SkipUnless
    | Stop
    | Mark
    | Fact
)
END, CLEAN_UP, OTHER_CALL = Mark("end"), Mark("clean_up"), Mark("other_call")
