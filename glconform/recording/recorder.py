"""Runs a case without a driver, and keeps each call and each expectation."""

from __future__ import annotations

import ctypes
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from glconform.harness.capabilities import Capabilities
from glconform.harness.outcomes import Outcome
from glconform.harness.queries import Batch
from glconform.harness.session import Explanation, Session
from glconform.harness.texels.expectations import Bits, Expectation
from glconform.harness.verdicts import SETUP_RULE
from glconform.recording.steps import (
    Call,
    ExpectTexels,
    ExpectValue,
    IfRefused,
    Interpreting,
    NoError,
    PlatformCall,
    Step,
    Variable,
)
from glconform.runners.protocol import Buffer, GLFunction, Probes
from glconform.runners.shader_probes import ShaderProbes
from glconform.tables import Tables
from glconform.tables.tokens import GL

# Names are handed out from here, far from any value that a case passes for its own sake.
_FIRST_STAND_IN = 0x5EED0000
_MAKES_A_NAME = re.compile(r"gl(?:Gen|Create)([A-Z]\w*?)(s?)[A-Z]*")


def _is_mere_memory(pointer: Any) -> bool:
    """What a call under test gets for any number of names. The harness asks for one, in an unsigned array."""
    return getattr(pointer, "_type_", None) is not ctypes.c_uint


class RecordingDriver:
    is_model = False

    def __init__(self, tables: Tables, capabilities: Capabilities) -> None:
        self.steps: list[Step] = []
        self.variables: dict[int, Variable] = {}
        self._counts: Counter[str] = Counter()
        self._extensions = sorted(capabilities.extensions)
        major, minor = map(int, capabilities.version.split("."))
        self._integers = {
            GL.MAJOR_VERSION: major,
            GL.MINOR_VERSION: minor,
            GL.NUM_EXTENSIONS: len(self._extensions),
            GL.LINK_STATUS: GL.TRUE,
        }
        probes = ShaderProbes(self.function, tables)
        self.probes: Probes = probes
        self.sharing = probes.following(_RecordedSharing(self.steps))
        self.egl_images = _RecordedImages(self)

    def function(self, name: str) -> GLFunction:
        return partial(self._call, name)

    def close(self) -> None:
        """There is no context."""

    def new_variable(self, noun: str) -> int:
        self._counts[noun] += 1
        stand_in = _FIRST_STAND_IN + len(self.variables)
        self.variables[stand_in] = Variable(f"{noun}{self._counts[noun]}")
        return stand_in

    def resolved(self, value: Any) -> Any:
        return self.variables.get(value, value) if isinstance(value, int) else value

    def _call(self, name: str, *arguments: Any) -> Any:
        if name == "glGetError":
            return GL.NO_ERROR
        if name == "glGetStringi":
            return f"GL_{self._extensions[arguments[1]]}".encode()
        if name in ("glGetIntegerv", "glGetProgramiv"):  # the probes ask these
            arguments[-1][0] = self._integers[arguments[-2]]
            return None
        stand_in = 0
        if (made := _MAKES_A_NAME.fullmatch(name)) and not (made[2] and _is_mere_memory(arguments[-1])):
            stand_in = self.new_variable(re.sub("ie$", "y", made[1].lower()))  # the singular
            if made[2]:
                arguments[-1][0], arguments = stand_in, arguments[:-1]
        elif name == "glGetUniformLocation":
            stand_in = self.new_variable(f"{arguments[1].decode()}_uniform")
        elif (
            name.startswith("glDelete")
            and len(arguments) == 2
            and arguments[1]
            and arguments[1][0] in self.variables
        ):
            arguments = (arguments[0], arguments[1][0])
        self.steps.append(Call(name, tuple(map(self.resolved, arguments)), self.variables.get(stand_in)))
        return stand_in


class _RecordedSharing:
    def __init__(self, steps: list[Step]) -> None:
        self._steps = steps

    def create(self) -> bool:
        self._steps.append(PlatformCall("create_second_context"))
        return True

    def make_current(self, second: bool) -> None:
        self._steps.append(PlatformCall("use_context", (1 + second,)))

    def destroy(self) -> None:
        self._steps.append(PlatformCall("destroy_second_context"))


class _RecordedImages:
    def __init__(self, driver: RecordingDriver) -> None:
        self._driver = driver

    def create(self, target: int, name: int, level: int, layer: int) -> int:
        driver, image = self._driver, self._driver.new_variable("image")
        arguments = (target, driver.resolved(name), level, layer)
        driver.steps.append(PlatformCall("create_image", arguments, driver.variables[image]))
        return image

    def destroy(self, image: int) -> None:
        self._driver.steps.append(PlatformCall("destroy_image", (self._driver.variables[image],)))


class Recorder(Session):
    """`source` answers the questions about limits and formats on which a case depends."""

    def __init__(self, source: Session, accepts: bool) -> None:
        """`accepts` is the answer to a call that may succeed or fail."""
        self._recording = RecordingDriver(source.tables, source.capabilities)
        self._source = source
        self._accepts = accepts
        self.steps = self._recording.steps
        self.choice_at: int | None = None  # the number of steps up to such a call
        self.limits_used: dict[str, int] = {}
        super().__init__(self._recording, source.tables, source.capabilities)

    def limit(self, name: str) -> int:
        return self.limits_used.setdefault(name, super().limit(name))

    def level_count(self, target: Any) -> int:
        """It only decides whether there is one more level to ask about."""
        return self._source.level_count(target)

    def _checked(self, **fields: Any) -> None:
        last = self.steps[-1]
        assert isinstance(last, Call)
        self.steps[-1] = last._replace(**fields)

    def call(self, name: str, *arguments: Any, rule: str = SETUP_RULE, large: bool = False) -> None:
        getattr(self, name)(*arguments)
        self._checked(errors=(GL.NO_ERROR, *[GL.OUT_OF_MEMORY] * large), rules=(rule,))

    def attempt(self, refusal: int, name: str, *arguments: Any, rule: str = SETUP_RULE) -> bool:
        self.call_or_skip("", refusal, name, *arguments, rule=rule)
        return True

    def call_or_skip(
        self, why: str, refusal: int, name: str, *arguments: Any, rule: str = SETUP_RULE
    ) -> None:
        getattr(self, name)(*arguments)
        self._checked(errors=(GL.NO_ERROR, refusal), rules=(rule,))
        self.steps.append(IfRefused([], skip=why))

    @contextmanager
    def interpreting(self, *rules: str | bool) -> Iterator[None]:
        cited = tuple(rule for rule in rules if isinstance(rule, str))
        self.steps += [Interpreting(cited)] * bool(cited)
        yield
        self.steps += [Interpreting(())] * bool(cited)

    def internalformat_value(self, target: int, format: int, pname: int) -> int:
        return self._source.internalformat_value(target, format, pname)

    def ask(self, usual: int, query: str, *arguments: int) -> int:
        return usual

    def check(self, rule: str, expected: Outcome, name: str, *arguments: Any) -> bool:
        self.expect_no_error(SETUP_RULE)
        self.entry_point(name)(*arguments)
        others = {
            code: rules for code, rules in expected.other_readings.items() if code not in expected.errors
        }
        rules = (*[rule] * (GL.NO_ERROR in expected.errors), *expected.rules)
        self._checked(
            errors=expected.errors, rules=rules, is_under_test=True, other_readings=tuple(others.items())
        )
        possible = {*expected.errors, *others}
        if GL.NO_ERROR in possible and possible - {GL.NO_ERROR, GL.OUT_OF_MEMORY}:
            self.choice_at = len(self.steps)
            return self._accepts
        return GL.NO_ERROR in possible

    def check_result(self, rule: str, expected: Outcome, success: int, name: str, *arguments: Any) -> bool:
        succeeds = self.check(rule, expected, name, *arguments)
        self._checked(success=success)
        return succeeds

    def expect_no_error(self, rule: str) -> None:
        last = self.steps[-1]
        if not (isinstance(last, NoError) or (isinstance(last, Call) and last.errors)):
            self.steps.append(NoError(rule))

    def _question(self, function: str, arguments: tuple[Any, ...]) -> Call:
        return Call(function, tuple(map(self._recording.resolved, arguments)))

    def _questions(self, batch: Batch, name: int) -> list[Call]:
        return [
            self._question(
                query.function, (name if query.subject is None else query.subject, *query.arguments)
            )
            for query in batch.queries
        ]

    def expect_result(self, rule: str, expected: Any, name: str, *arguments: Any) -> None:
        self.steps.append(ExpectValue(rule, self._question(name, arguments), expected, GL.TEXTURE_TARGET))

    def expect_status(
        self, rule: str, binding: int, expected: Any, required: bool, renders: bool = True
    ) -> None:
        call = self._question("glCheckFramebufferStatus", (binding,))
        self.steps.append(ExpectValue(rule, call, expected, GL.TEXTURE_TARGET, not required))

    def read(self, batch: Batch, name: int) -> list[Any]:
        answers = [self._recording.new_variable("before") for _ in batch.queries]
        for call, answer in zip(self._questions(batch, name), answers, strict=True):
            self.steps.append(call._replace(result=self._recording.variables[answer]))
        return answers

    def expect_state(self, rule: str, batch: Batch, name: int, expected: list[Any]) -> None:
        for query, call, value in zip(batch.queries, self._questions(batch, name), expected, strict=True):
            self.steps.append(ExpectValue(rule, call, self._recording.resolved(value), query.pname))

    def verify(
        self, rule: str, buffer: Buffer, expected: Expectation, what: str, explain: Explanation
    ) -> None:
        if isinstance(expected, Bits):  # a later write changes it in place
            expected = expected.copy()
        self.steps.append(ExpectTexels(rule, buffer, expected, what))


def record(source: Session, test: Callable[[Session], None]) -> tuple[list[Step], dict[str, int]]:
    """The steps, and the driver's limits that are built into them. Raises Skip if the case would be one."""

    def run(accepts: bool) -> Recorder:
        recorder = Recorder(source, accepts)
        test(recorder)
        recorder.expect_no_error(SETUP_RULE)
        # A driver may crash only when the objects are deleted.
        recorder.clean_up()
        return recorder

    accepted = run(accepts=True)
    if (at := accepted.choice_at) is not None:
        accepted.steps.insert(at, IfRefused(run(accepts=False).steps[at:]))
    return accepted.steps, accepted.limits_used
