"""The `gl` that a generated test receives: one context, with checked calls and clean-up."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from typing import TYPE_CHECKING, Any, cast

from glconform.harness import memory
from glconform.harness.capabilities import Capabilities
from glconform.harness.offers import Offers
from glconform.harness.outcomes import Outcome
from glconform.harness.queries import UNWRITTEN, Batch, Query
from glconform.harness.spelling import NO_RESULT
from glconform.harness.verdicts import PASSED, SETUP_RULE, UNCHANGED_RULE, Failure, Pictures, Skip, Verdict
from glconform.runners.protocol import (
    Buffer,
    Driver,
    GLFunction,
    NotImplementedByRunner,
    PipelineProbes,
    ProbeError,
)
from glconform.tables import Tables
from glconform.tables.tokens import GL

if TYPE_CHECKING:  # it needs NumPy, which only the texel cases load
    from glconform.harness.texels.expectations import Expectation

Explanation = Callable[[], tuple[list[str], Pictures | None]]

_OneName = ctypes.c_uint * 1
_PENDING_ERRORS = range(16)  # a lost context reports one for ever
_SHOWN_MISMATCHES = 3
_INT_MAX = 2**31 - 1
# No interpretation excuses a failure to make the objects that a case starts from.
PREPARING_RULES = frozenset((SETUP_RULE, "view.valid", "attach.valid"))


def _is_answer_for(got: Any, wanted: Any) -> bool:
    """A name that is too large for the GLint of a query wraps, or is clamped (§2.2.2)."""
    is_large = isinstance(wanted, int) and wanted > _INT_MAX
    return bool(got == wanted) or (is_large and got in (wanted - 2**32, _INT_MAX))


def _holds(check: Callable[[], None]) -> bool:
    try:
        check()
    except Failure:
        return False
    return True


class Session(Offers):
    """`gl.glBindTexture(...)` is the driver's own function, under whichever suffix it has."""

    def __init__(self, driver: Driver, tables: Tables, capabilities: Capabilities) -> None:
        super().__init__(tables, capabilities)
        self.driver = driver
        self.probes = driver.probes
        self.has_pipeline_probes = isinstance(self.probes, PipelineProbes)
        self.explains = True  # False where only the status of a failure matters
        self.max_megabytes = memory.DEFAULT_MAX_MEGABYTES  # of one texture
        self._entry_points: dict[str, GLFunction] = {}
        self._undo: list[tuple[Callable[..., Any], tuple[Any, ...]]] = []
        self._under_test: tuple[str, Sequence[Any]] | None = None
        self._warning: Verdict | None = None
        self.framebuffer_bindings = {GL.DRAW_FRAMEBUFFER: 0, GL.READ_FRAMEBUFFER: 0}
        self.prepare_context()

    @property
    def pipeline_probes(self) -> PipelineProbes:
        if not self.has_pipeline_probes:
            raise Skip("the runner's own probes are no PipelineProbes")
        return cast(PipelineProbes, self.probes)

    def prepare_context(self) -> None:
        """The state that every case starts from, where that is not the initial one."""
        self.glDisable(GL.DITHER)
        self.glPixelStorei(GL.PACK_ALIGNMENT, 1)
        self.glPixelStorei(GL.UNPACK_ALIGNMENT, 1)

    def run(self, test: Callable[..., None], arguments: dict[str, Any]) -> Verdict:
        """Run one case, and leave the context as it was."""
        self._under_test = self._warning = None
        try:
            test(self, **arguments)
            self.expect_no_error(SETUP_RULE)
            verdict = self._warning or PASSED
        except (Skip, NotImplementedByRunner) as skip:
            verdict = self._warning or Verdict("Skip", lines=(str(skip),))
        except Failure as failure:
            verdict = Verdict("Fail", failure.rules, failure.lines, failure.pictures)
        except ProbeError as refusal:
            verdict = Verdict("Fail", (SETUP_RULE,), tuple(str(refusal).splitlines()))
        finally:
            self.clean_up()
        return verdict

    @contextmanager
    def interpreting(self, *rules: str | bool) -> Iterator[None]:
        """What the block expects rests on these interpretations. `False` stands for none."""
        cited = [rule for rule in rules if isinstance(rule, str)]
        try:
            yield
        except Failure as failure:
            if not cited or not PREPARING_RULES.isdisjoint(failure.rules):
                raise
            self._warn(Failure(cited, failure.lines, failure.pictures))
            self._clear_error_flags()

    def interpreting_if(
        self, rule: str | bool, buffer: Buffer, words: Collection[int]
    ) -> AbstractContextManager[None]:
        """Only if the buffer has none but these 32-bit words, as it would by the other reading."""
        return self.interpreting(
            bool(rule) and set(memoryview(buffer).cast("B").cast("I")) <= set(words) and rule
        )

    def expect_usual(self, rule: str, check: Callable[[], None], control: Callable[[], None] | None) -> None:
        """What `check` expects rests on an interpretation, unless the driver does so in the `control`."""
        try:
            check()
        except Failure:
            with self.interpreting(not (control and _holds(control)) and rule):
                raise

    def _warn(self, failure: Failure) -> None:
        """The case goes on, so that another reading hides no bug."""
        self._warning = self._warning or Verdict("Warn", failure.rules, failure.lines, failure.pictures)

    def has_warned(self) -> bool:
        return self._warning is not None

    # Functions

    def entry_point(self, name: str) -> GLFunction:
        """The function of exactly this name. Skips the case if the driver does not claim to have it."""
        if name not in self._entry_points:
            self.require(self.spelling.functions[name].entry_points[name], name)
            function = self.driver.function(name)
            if function is None and self.driver.is_model:
                raise Skip(f"the model does not implement {name}")
            if function is None:
                raise Failure([SETUP_RULE], [f"the driver claims to have {name}, but has no such function"])
            self._entry_points[name] = function
        return self._entry_points[name]

    def preferred_name(self, function: str) -> str:
        entry_points = self.tables.functions[function].entry_points
        for name, needs in entry_points.items():
            if self.capabilities.meets(needs):
                return name
        self.require(tuple(group for needs in entry_points.values() for group in needs), function)
        raise AssertionError("an entry point is offered, yet none was found")

    def __getattr__(self, name: str) -> GLFunction:
        if not name.startswith("gl"):
            raise AttributeError(name)
        function = self.__dict__[name] = self.entry_point(self.preferred_name(name))
        return function

    # Checked calls

    def call(self, name: str, *arguments: Any, rule: str = SETUP_RULE, large: bool = False) -> None:
        """A call that must succeed. `large` marks an allocation that may run out of memory."""
        if large:
            self.require_room(name, arguments)
        getattr(self, name)(*arguments)
        if error := self.glGetError():
            if large and error == GL.OUT_OF_MEMORY:
                raise Skip("the driver has too little memory for a texture near its limits")
            call = self.spelling.call(self.preferred_name(name), arguments)
            raise Failure([rule], [call, f"expected GL_NO_ERROR, got {self.spelling.error(error)}"])

    def attempt(self, refusal: int, name: str, *arguments: Any, rule: str = SETUP_RULE) -> bool:
        """A call that the driver may also refuse, with this error. True if it succeeded."""
        getattr(self, name)(*arguments)
        if (error := self.glGetError()) not in (GL.NO_ERROR, refusal):
            call = self.spelling.call(self.preferred_name(name), arguments)
            wanted, got = map(self.spelling.error, (refusal, error))
            raise Failure([rule], [call, f"expected GL_NO_ERROR or {wanted}, got {got}"])
        if error:
            self._clear_error_flags()
        return not error

    def call_or_skip(
        self, why: str, refusal: int, name: str, *arguments: Any, rule: str = SETUP_RULE
    ) -> None:
        """An attempt whose refusal leaves nothing to test."""
        if not self.attempt(refusal, name, *arguments, rule=rule):
            raise Skip(why)

    def internalformat_value(self, target: int, format: int, pname: int) -> int:
        value = (ctypes.c_int * 1)()
        self.call("glGetInternalformativ", target, format, pname, 1, value)
        return int(value[0])

    def ask(self, usual: int, query: str, *arguments: int) -> int:
        """What the driver has chosen for an object of the case. A recording takes the `usual` answer."""
        value = (ctypes.c_int * 1)()
        self.call(query, *arguments, value)
        return int(value[0])

    def assume_answer(self, wanted: int, otherwise: str, query: str, *arguments: int) -> None:
        self.assume(self.ask(wanted, query, *arguments) == wanted, otherwise)

    def granted_samples(self, target: int, format: int, requested: int) -> int:
        """Of the bound texture. Even a supported count may be raised to the next (§8.8)."""
        # Without the query, only the counts that can be asked for are known.
        most = self.max_samples(target, format) if self.has("sample_count_query") else _INT_MAX
        if most <= requested:
            return requested
        granted = self.ask(requested, "glGetTexLevelParameteriv", target, 0, GL.TEXTURE_SAMPLES)
        return granted if requested < granted <= most else requested

    def check(self, rule: str, expected: Outcome, name: str, *arguments: Any) -> bool:
        """The call under test. `rule` is the one broken if a valid call is refused. True if it succeeded."""
        function = self._entry_points.get(name) or self.entry_point(name)
        if GL.OUT_OF_MEMORY in expected.errors and GL.NO_ERROR in expected.errors:
            self.require_room(name, arguments)
        self._under_test = None
        self.expect_no_error(SETUP_RULE)
        self._under_test = (name, arguments)
        function(*arguments)
        error = self.glGetError()
        if error not in expected.errors:
            self._unexpected(rule, expected, error)
        if error == GL.OUT_OF_MEMORY:
            raise Skip("the driver has too little memory for a texture near its limits")
        for _ in _PENDING_ERRORS if error else ():  # a driver may have a flag for each error (§2.3.1)
            if not (another := self.glGetError()):
                break
            if another not in expected.errors:
                self._unexpected(rule, expected, another)
        return not error

    def check_result(self, rule: str, expected: Outcome, success: int, name: str, *arguments: Any) -> bool:
        """As `check`, for a function that returns `success`. Any other result counts as an error does."""
        function = self.entry_point(name)
        self._under_test = None
        self.expect_no_error(SETUP_RULE)
        self._under_test = (name, arguments)
        result = function(*arguments)
        error = self.glGetError()
        code = error or (GL.NO_ERROR if result == success else result or NO_RESULT)
        if code not in expected.errors:
            self._unexpected(rule, expected, code, success)
        if error and result:
            raise self.failure(
                [UNCHANGED_RULE], f"expected 0 with the error, got {self.spelling.token(result)}"
            )
        self._clear_error_flags()
        return not code

    def _unexpected(self, rule: str, expected: Outcome, error: int, success: int = 0) -> None:
        wanted = " or ".join(self.spelling.error(code, success) for code in expected.errors)
        line = f"expected {wanted}, got {self.spelling.error(error, success)}"
        if error not in expected.other_readings:
            raise self.failure([rule] if GL.NO_ERROR in expected.errors else expected.rules, line)
        self._warn(self.failure(expected.other_readings[error], line))

    def require_room(self, name: str, arguments: Sequence[Any]) -> None:
        if not self.driver.is_model:  # it keeps only the texels that are written
            memory.require_room(self.tables, self.spelling.functions[name], arguments, self.max_megabytes)

    def failure(self, rules: Sequence[str], *lines: str, pictures: Pictures | None = None) -> Failure:
        call = [self.spelling.call(*self._under_test)] if self._under_test else []
        return Failure(rules, [*call, *lines], pictures)

    def show_no_call(self) -> None:
        """What follows is not about the last call under test."""
        self._under_test = None

    def expect_no_error(self, rule: str) -> None:
        if error := self.glGetError():
            raise self.failure([rule], f"a valid call of the case raised {self.spelling.error(error)}")

    def expect_result(self, rule: str, expected: Any, name: str, *arguments: Any) -> None:
        result = getattr(self, name)(*arguments)
        if result != expected:
            wanted, got = (self.spelling.state(GL.TEXTURE_TARGET, value) for value in (expected, result))
            raise self.failure([rule], f"{self.spelling.call(name, arguments)}: expected {wanted}, got {got}")

    def expect_answer(self, rule: str, expected: Any, query: str, *arguments: Any) -> None:
        """Without the parameter to which the answer is written. A query that the driver lacks is not made."""
        if not self.offers(query):
            return
        if self.tables.functions[query].result != "void":
            self.expect_result(rule, expected, query, *arguments)
            return
        batch = self.batch([Query(self.preferred_name(query), arguments[0], arguments[1:])])
        self.expect_state(rule, batch, 0, [expected])

    def expect_status(
        self, rule: str, binding: int, expected: Any, required: bool, renders: bool = True
    ) -> None:
        """Of a framebuffer. Unless its format is `required`, the driver may call it unsupported (§9.4.3).

        Unless the driver surely `renders` to the format, it may also call the attachment incomplete.
        """
        status = self.glCheckFramebufferStatus(binding)
        if status != expected:
            if (status == GL.FRAMEBUFFER_UNSUPPORTED and not required) or (
                status == GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT and not renders
            ):
                raise Skip("the driver does not support a framebuffer with this format, and need not")
            call = self.spelling.call("glCheckFramebufferStatus", [binding])
            wanted, got = (self.spelling.state(GL.TEXTURE_TARGET, value) for value in (expected, status))
            raise Failure([rule], [f"{call}: expected {wanted}, got {got}"])

    def verify(
        self, rule: str, buffer: Buffer, expected: Expectation, what: str, explain: Explanation
    ) -> None:
        """Of texels that have been read into the buffer. `what` names them for a reproducer."""
        if not expected.holds(buffer):
            lines, pictures = explain() if self.explains else ([f"{what} is wrong"], None)
            raise self.failure([rule], *lines, pictures=pictures)

    def batch(self, queries: Sequence[Query]) -> Batch:
        return Batch(queries, self.entry_point)

    def read(self, batch: Batch, name: int) -> list[Any]:
        return batch.remembered(batch.run(name))

    def expect_state(self, rule: str, batch: Batch, name: int, expected: list[Any]) -> None:
        raw = batch.run(name)
        if batch.accepted.get(raw) is expected:
            return
        actual = batch.values()
        if actual == expected:
            batch.accept(raw, expected)
            return
        if all(map(_is_answer_for, actual, expected)):
            return
        lines: dict[Hashable, str] = {}
        for query, got, wanted in zip(batch.queries, actual, expected, strict=True):
            if not _is_answer_for(got, wanted) and len(lines) < _SHOWN_MISMATCHES:
                pname, subject = query.pname, name if query.subject is None else query.subject
                call = self.spelling.call(query.function, (subject, *query.arguments))
                found = "no answer" if got in UNWRITTEN else self.spelling.state(pname, got)
                lines.setdefault(pname, f"{call}: expected {self.spelling.state(pname, wanted)}, got {found}")
        if error := self.glGetError():
            lines[None] = f"the queries raised {self.spelling.error(error)}"
        raise self.failure([rule], *lines.values())

    # Objects and clean-up

    def generate(self, generator: str, deleter: str, *arguments: int) -> int:
        """A new name, which is deleted when the case ends."""
        names = _OneName()
        getattr(self, generator)(*arguments, 1, names)
        self._undo.append((getattr(self, deleter), (1, names)))
        name: int = names[0]
        return name

    def names(self, name: int) -> Buffer:
        return _OneName(name)

    def memory(self, size: int) -> Buffer:
        """At least so many zero bytes."""
        return (ctypes.c_int * (size // 4 + 1))()

    def delete_now(self, name: int, deleter: str) -> None:
        function = getattr(self, deleter)
        deletion = next(undo for undo in self._undo if undo[0] is function and undo[1][1][0] == name)
        self._undo.remove(deletion)
        function(*deletion[1])

    def bind_framebuffer(self, binding: int, name: int) -> None:
        self.glBindFramebuffer(binding, name)
        for target in self.framebuffer_bindings:
            if binding in (target, GL.FRAMEBUFFER):
                self.framebuffer_bindings[target] = name

    def at_end(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._undo.append((function, arguments))

    def release_program_at_end(self) -> None:
        """The last probe's would stay in use, and a driver would go on validating textures for it."""
        if use_program := self.cached("glUseProgram", lambda: self.driver.function("glUseProgram")):
            self.at_end(use_program, 0)

    def clean_up(self) -> None:
        undo = self._undo
        while undo:
            function, arguments = undo.pop()
            function(*arguments)
        self.framebuffer_bindings = {GL.DRAW_FRAMEBUFFER: 0, GL.READ_FRAMEBUFFER: 0}
        self._clear_error_flags()

    def _clear_error_flags(self) -> None:
        for _ in _PENDING_ERRORS:
            if not self.glGetError():
                break
