"""Runs a case without a driver, and keeps each call and each expectation."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import TYPE_CHECKING, Any, NamedTuple

from glconform.harness.outcomes import Outcome
from glconform.harness.queries import Batch, Query
from glconform.harness.session import Explanation, Session
from glconform.harness.verdicts import SETUP_RULE, Failure, Skip
from glconform.recording.driver import RecordingDriver
from glconform.recording.facts import Part, facts_of, watched
from glconform.recording.flattening import flattened
from glconform.recording.steps import (
    CLEAN_UP,
    END,
    OTHER_CALL,
    Branch,
    Call,
    Condition,
    ExpectState,
    ExpectTexels,
    ExpectValue,
    Interpreting,
    NoError,
    ReadState,
    SkipIf,
    SkipUnless,
    Step,
    Stop,
    Usual,
)
from glconform.runners.profile import Profile
from glconform.runners.protocol import Buffer
from glconform.tables import Tables
from glconform.tables.tokens import GL

if TYPE_CHECKING:
    from glconform.harness.texels.expectations import Expectation

Test = Callable[[Session], None]

_INT_MIN = -(2**31)
_TWO_WAYS = "the driver takes one such call and refuses another, and the recording has no steps for that"
_OTHER_ANSWER = (
    "the driver has chosen more samples or bits than were asked for, and the recording has no steps for that"
)


class _Choice(NamedTuple):
    """A place where the driver decides how the case goes on."""

    at: int  # the number of steps before it
    when: Condition
    kind: str


class Recorder(Session):
    """It takes the usual way at each choice, and then the case again for the other.

    A driver is taken to answer the choices of one kind alike, or the ways would double with each call.
    """

    driver: RecordingDriver

    def __init__(self, tables: Tables, profile: Profile, max_megabytes: int | None = None) -> None:
        self.parts_read: set[Part] = set()
        self.limits_used: dict[str, int] = {}
        profile = watched(profile, self.parts_read)
        super().__init__(RecordingDriver(tables, profile), tables, profile)
        self.explains = False
        self.has_controls = True  # False to take a check of what is usual for a plain one
        self.variable_count = 0  # of the last case, on any of its ways
        self._room = max_megabytes
        self._path: Sequence[str] = ()
        self._choices: list[_Choice] = []
        self._kinds: set[str] = set()

    def steps_of(self, test: Test, path: tuple[str, ...] = ()) -> list[Step]:
        """With a `path`, only those after its last choice."""
        steps, choices = self.take(test, path), self._choices
        self.variable_count = max(self.variable_count * bool(path), len(self.driver.variables))
        start = next(at for at, _, kind in choices if kind == path[-1]) if path else 0
        later = choices[[kind for *_, kind in choices].index(path[-1]) + 1 :] if path else choices
        for at, when, kind in reversed(later):
            steps.insert(at, Branch(when, self.steps_of(test, (*path, kind)), (*path, kind)))
        return steps[start:]

    def take(self, test: Test, path: Sequence[str]) -> list[Step]:
        """The one way on which the choices of these kinds go otherwise."""
        self.driver.begin_case()
        self.probes, self._path, self._choices, self._kinds = self.driver.probes, path, [], set()
        self.driver.kept("context", self.prepare_context)
        try:
            test(self)
            self.expect_no_error(SETUP_RULE)
        except Skip as skip:
            self._add(Stop("Skip", str(skip)))
        except Failure as failure:
            self.note_failure(failure)
        finally:
            self._add(CLEAN_UP)  # a driver may crash only when the objects are deleted
            self.clean_up()
        return self.driver.steps

    def note_failure(self, failure: Failure) -> None:
        self._add(Stop("Fail", str(failure)))

    def _add(self, step: Step) -> None:
        self.driver.steps.append(step)

    def _checked(self, **fields: Any) -> None:
        last = self.driver.steps[-1]
        assert isinstance(last, Call)
        self.driver.steps[-1] = last._replace(**fields)

    # Choices

    def _goes_otherwise(self, when: Condition, kind: str) -> bool:
        if kind not in self._kinds:
            self._kinds.add(kind)
            self._choices.append(_Choice(len(self.driver.steps), when, kind))
        else:
            self._add(SkipIf("accepted" if kind in self._path else "refused", _TWO_WAYS))
        return kind in self._path

    def has_warned(self) -> bool:
        if any(choice.when == "warned" and choice.kind in self._path for choice in self._choices):
            return True
        return self._goes_otherwise("warned", f"warning {len(self._choices)}")

    def attempt(self, refusal: int, name: str, *arguments: Any, rule: str = SETUP_RULE) -> bool:
        getattr(self, name)(*arguments)
        self._checked(errors=(GL.NO_ERROR, refusal), rules=(rule,))
        return not self._goes_otherwise("refused", f"{name} {rule}")

    def call_or_skip(
        self, why: str, refusal: int, name: str, *arguments: Any, rule: str = SETUP_RULE
    ) -> None:
        getattr(self, name)(*arguments)
        self._checked(errors=(GL.NO_ERROR, refusal), rules=(rule,))
        self._add(SkipIf("refused", why))

    def _answer_within(self, least: int, most: int, otherwise: str, query: str, *arguments: int) -> None:
        answer = self.driver.variables[self.driver.new_variable("answer")]
        self.call(query, *arguments)
        self._checked(result=answer)
        self._add(SkipUnless(answer, least, most, otherwise))

    def ask(self, usual: int, query: str, *arguments: int) -> int:
        self._answer_within(_INT_MIN, usual, _OTHER_ANSWER, query, *arguments)
        return usual

    def assume_answer(self, wanted: int, otherwise: str, query: str, *arguments: int) -> None:
        self._answer_within(wanted, wanted, otherwise, query, *arguments)

    def internalformat_value(self, target: int, format: int, pname: int) -> int:
        why = "the driver answers a query about the format that its profile has no answer to"
        self._answer_within(0, 0, why, "glGetInternalformativ", target, format, pname, 1)
        return 0

    # The profile

    def limit(self, name: str) -> int:
        return self.limits_used.setdefault(name, super().limit(name))

    def level_count(self, target: Any) -> int:
        """It only decides whether there is one more level to ask about, so a reproducer need not guard it."""
        return self.capabilities.limits[self.spelling.token(target.limit).removeprefix("GL_")].bit_length()

    def require_room(self, name: str, arguments: Sequence[Any]) -> None:
        if self._room is not None:
            self.max_megabytes = self._room
            super().require_room(name, arguments)

    # Calls

    def call(self, name: str, *arguments: Any, rule: str = SETUP_RULE, large: bool = False) -> None:
        if large:
            self.require_room(name, arguments)
        getattr(self, name)(*arguments)
        self._checked(errors=(GL.NO_ERROR, *[GL.OUT_OF_MEMORY] * large), rules=(rule,))

    def check(self, rule: str, expected: Outcome, name: str, *arguments: Any) -> bool:
        return self.check_result(rule, expected, 0, name, *arguments)

    def check_result(self, rule: str, expected: Outcome, success: int, name: str, *arguments: Any) -> bool:
        function, errors = self.entry_point(name), expected.errors
        if GL.OUT_OF_MEMORY in errors and GL.NO_ERROR in errors:
            self.require_room(name, arguments)
        self.expect_no_error(SETUP_RULE)
        function(*arguments)
        others = tuple(pair for pair in expected.other_readings.items() if pair[0] not in errors)
        rules = (*[rule] * (GL.NO_ERROR in errors), *expected.rules)
        self._checked(errors=errors, rules=rules, is_under_test=True, other_readings=others, success=success)
        possible = {*errors, *expected.other_readings}
        if GL.NO_ERROR in possible and possible - {GL.NO_ERROR, GL.OUT_OF_MEMORY}:
            return not self._goes_otherwise("refused", f"{name} {rule}")
        return GL.NO_ERROR in possible

    def show_no_call(self) -> None:
        self._add(OTHER_CALL)

    def expect_no_error(self, rule: str) -> None:
        last = self.driver.steps[-1]
        if not (type(last) is NoError or (type(last) is Call and last.errors)):
            self._add(NoError(rule))

    # State

    def _question(self, function: str, *arguments: Any) -> Call:
        self.entry_point(name := self.preferred_name(function))
        return Call(name, tuple(map(self.driver.resolved, arguments)))

    def expect_result(self, rule: str, expected: Any, name: str, *arguments: Any) -> None:
        self._add(ExpectValue(rule, self._question(name, *arguments), expected, GL.TEXTURE_TARGET))

    def expect_status(
        self, rule: str, binding: int, expected: Any, required: bool, renders: bool = True
    ) -> None:
        excuses = (GL.FRAMEBUFFER_UNSUPPORTED,) * (not required)
        excuses += (GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT,) * (not renders)
        call = self._question("glCheckFramebufferStatus", binding)
        self._add(ExpectValue(rule, call, expected, GL.TEXTURE_TARGET, excuses))

    def batch(self, queries: Sequence[Query]) -> Batch:
        """A query may name an object of the case itself."""
        named = self.driver.variables
        if any(query.subject in named for query in queries):
            queries = [one._replace(subject=named.get(one.subject, one.subject)) for one in queries]  # type: ignore[arg-type]
        return super().batch(queries)

    def read(self, batch: Batch, name: int) -> list[Any]:
        driver = self.driver
        answers = [driver.new_variable("before") for _ in batch.queries]
        self._add(ReadState(batch.queries, driver.resolved(name), [driver.variables[a] for a in answers]))
        return answers

    def expect_state(self, rule: str, batch: Batch, name: int, expected: list[Any]) -> None:
        variables = self.driver.variables
        values = tuple([variables.get(value, value) for value in expected])
        self._add(ExpectState(rule, batch.queries, self.driver.resolved(name), values))

    def verify(
        self, rule: str, buffer: Buffer, expected: Expectation, what: str, explain: Explanation
    ) -> None:
        copy = getattr(expected, "copy", None)  # a later write changes Bits in place
        self._add(ExpectTexels(rule, buffer, copy() if copy else expected, what))

    # Interpretations

    @contextmanager
    def _between(self, start: Interpreting) -> Iterator[None]:
        self._add(start)
        try:
            yield
        finally:
            self._add(END)

    def interpreting(self, *rules: str | bool) -> Any:
        cited = tuple(rule for rule in rules if isinstance(rule, str))
        return self._between(Interpreting(cited)) if cited else nullcontext()

    def interpreting_if(
        self, rule: str | bool, buffer: Buffer, words: Collection[int]
    ) -> AbstractContextManager[None]:
        is_cited = isinstance(rule, str)
        return self._between(Interpreting((str(rule),), buffer, tuple(words))) if is_cited else nullcontext()

    def expect_usual(self, rule: str, check: Callable[[], None], control: Callable[[], None] | None) -> None:
        if not (control and self.has_controls):
            with self.interpreting(not control and rule):
                check()
            return
        count = len(self.driver.steps)
        check()
        steps = self.driver.steps_since(count)
        try:
            control()
        except Skip as skip:
            self._add(Stop("Skip", str(skip)))
        self._add(Usual(rule, steps, self.driver.steps_since(count)))


def record(source: Session, test: Test) -> tuple[list[Step], dict[str, int]]:
    """For a person: plain steps, and the driver's limits that are built into them.

    Raises Skip if the case would be one.
    """
    recorder = Recorder(source.tables, source.capabilities)
    recorder.has_controls = False
    steps = recorder.steps_of(test)
    for step in steps:
        if isinstance(step, Stop):
            raise Skip(step.why) if step.status == "Skip" else Failure([SETUP_RULE], step.why.splitlines())
    parts = (part for part in recorder.parts_read if part[0] != "limits")
    return [*facts_of(source.tables, source.capabilities, parts), *flattened(steps)], recorder.limits_used
