"""The `gl` that a generated test receives: one context, with checked calls and clean-up."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Hashable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from glconform.harness.capabilities import Capabilities
from glconform.harness.outcomes import Outcome
from glconform.harness.queries import UNWRITTEN, Batch, Query
from glconform.harness.spelling import Spelling
from glconform.harness.verdicts import PASSED, SETUP_RULE, Failure, Pictures, Skip, Verdict
from glconform.runners.protocol import Buffer, Driver, GLFunction, ProbeError
from glconform.specs.tables import ALWAYS, Requirement, Tables, Target, describe
from glconform.specs.tokens import GL

if TYPE_CHECKING:  # it needs NumPy, which only the texel cases load
    from glconform.harness.texels.expectations import Expectation

T = TypeVar("T")
Explanation = Callable[[], tuple[list[str], Pictures | None]]

_OneName = ctypes.c_uint * 1
_MAX_CACHED = 2000
_PENDING_ERRORS = range(16)  # a lost context reports one for ever
_SHOWN_MISMATCHES = 3


class Session:
    """`gl.glBindTexture(...)` is the driver's own function, under whichever suffix it has."""

    def __init__(self, driver: Driver, tables: Tables, capabilities: Capabilities) -> None:
        self.driver = driver
        self.probes = driver.probes
        self.tables = tables
        self.capabilities = capabilities
        self.spelling = Spelling(tables)
        self.explains = True  # False where only the status of a failure matters
        self.is_es = tables.api == "gles"
        self._features = {name: capabilities.meets(needs) for name, needs in tables.features.items()}
        self._lacking = self._lacking_tokens()
        self._entry_points: dict[str, GLFunction] = {}
        self._cache: dict[Hashable, Any] = {}
        self._undo: list[tuple[Callable[..., Any], tuple[Any, ...]]] = []
        self._under_test: tuple[str, Sequence[Any]] | None = None
        self.framebuffer_bindings = {GL.DRAW_FRAMEBUFFER: 0, GL.READ_FRAMEBUFFER: 0}
        self.glDisable(GL.DITHER)
        self.glPixelStorei(GL.PACK_ALIGNMENT, 1)
        self.glPixelStorei(GL.UNPACK_ALIGNMENT, 1)

    def _lacking_tokens(self) -> dict[int, str]:
        tables, lacking = self.tables, {}
        rows = [(format.token, format.needs) for format in tables.formats.values()]
        rows += [
            (token, row.needs) for row in tables.targets.values() for token in (row.token, row.proxy) if token
        ]
        for token, needs in rows:
            if not self.capabilities.meets(needs):
                lacking[token] = f"needs {describe(needs)}"
        return lacking

    def run(self, test: Callable[..., None], arguments: dict[str, Any]) -> Verdict:
        """Run one case, and leave the context as it was."""
        self._under_test = None
        try:
            test(self, **arguments)
            self.expect_no_error(SETUP_RULE)
            verdict = PASSED
        except Skip as skip:
            verdict = Verdict("Skip", lines=(str(skip),))
        except Failure as failure:
            verdict = Verdict("Fail", failure.rules, failure.lines, failure.pictures)
        except ProbeError as refusal:
            verdict = Verdict("Fail", (SETUP_RULE,), tuple(str(refusal).splitlines()))
        finally:
            self.clean_up()
        return verdict

    # What the driver offers

    def has(self, feature: str) -> bool:
        return self._features[feature]

    def meets(self, requirement: str) -> bool:
        """For a requirement such as "4.3 or ARB_texture_view"."""
        groups = (tuple(group.split(" and ")) for group in requirement.split(" or "))
        return self.cached(requirement, lambda: self.capabilities.meets(tuple(groups)))

    def require(self, requirement: Requirement, what: str = "") -> None:
        if requirement != ALWAYS and not self.capabilities.meets(requirement):
            reason = f"needs {describe(requirement)}" if requirement else "is not in this API"
            raise Skip(f"{what} {reason}".strip())

    def require_feature(self, feature: str) -> None:
        if not self._features[feature]:
            self.require(self.tables.features[feature])

    def needs(self, *tokens: int) -> None:
        """Skip unless the driver has these formats and targets."""
        for token in tokens:
            if token in self._lacking:
                raise Skip(self._lacking[token])

    def assume(self, condition: bool, otherwise: str) -> None:
        if not condition:
            raise Skip(otherwise)

    def assume_less(self, smaller: int, larger: int, reason: str) -> None:
        self.assume(smaller < larger, reason)

    def limit(self, name: str) -> int:
        return self.capabilities.limits[name]

    def level_count(self, target: Target) -> int:
        """The most levels that a texture of this target can have."""
        return self.limit(self.spelling.token(target.limit).removeprefix("GL_")).bit_length()

    def sample_counts(self, target: int, format: int) -> Sequence[int]:
        """Those that the driver says it has for the format, the greatest first (GL 4.6 §22.3)."""
        self.needs(target, format)
        row = self.tables.formats[format]
        self.require(row.renderable, "a multisample texture of this format")
        counts = self.capabilities.sample_counts[self.tables.targets[target].name].get(row.name)
        if counts is None:
            raise self._unanswered(target, format, GL.SAMPLES)
        if not counts and not self.capabilities.meets(row.must_render):
            raise Skip("the driver offers no sample counts for the format, and need not")
        return counts or (1,)

    def max_samples(self, target: int, format: int) -> int:
        return self.sample_counts(target, format)[0]

    def offers_class(self, format: int) -> bool:
        """Whether the driver gives the format a view class, where that is its own choice."""
        self.needs(format)
        self.require_feature("view_class_query")
        row = self.tables.formats[format]
        if row.name not in self.capabilities.view_classes:
            target = next(iter(row.targets), GL.TEXTURE_2D)
            raise self._unanswered(target, format, GL.VIEW_COMPATIBILITY_CLASS)
        return self.capabilities.view_classes[row.name] != "NONE"

    def _unanswered(self, target: int, format: int, pname: int) -> Failure:
        call = self.spelling.call("glGetInternalformativ", (target, format, pname))
        return Failure([SETUP_RULE], [f"{call}: the driver refuses this valid query"])

    # Functions

    def offers(self, function: str) -> bool:
        return any(map(self.capabilities.meets, self.tables.functions[function].entry_points.values()))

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

    def cached(self, key: Hashable, make: Callable[[], T]) -> T:
        try:
            found: T = self._cache[key]
        except KeyError:
            if len(self._cache) >= _MAX_CACHED:
                self._cache.clear()
            found = self._cache[key] = make()
        return found

    # Checked calls

    def call(self, name: str, *arguments: Any, rule: str = SETUP_RULE, large: bool = False) -> None:
        """A call that must succeed. `large` marks an allocation that may run out of memory."""
        getattr(self, name)(*arguments)
        if error := self.glGetError():
            if large and error == GL.OUT_OF_MEMORY:
                raise Skip("the driver has too little memory for a texture near its limits")
            call = self.spelling.call(self.preferred_name(name), arguments)
            raise Failure([rule], [call, f"expected GL_NO_ERROR, got {self.spelling.error(error)}"])

    def check(self, rule: str, expected: Outcome, name: str, *arguments: Any) -> bool:
        """The call under test. `rule` is the one broken if a valid call is refused. True if it succeeded."""
        function = self._entry_points.get(name) or self.entry_point(name)
        self._under_test = None
        self.expect_no_error(SETUP_RULE)
        self._under_test = (name, arguments)
        function(*arguments)
        error = self.glGetError()
        if error not in expected.errors:
            wanted = " or ".join(map(self.spelling.error, expected.errors))
            rules = [rule] if GL.NO_ERROR in expected.errors else expected.rules
            raise self.failure(rules, f"expected {wanted}, got {self.spelling.error(error)}")
        if error == GL.OUT_OF_MEMORY:
            raise Skip("the driver has too little memory for a texture near its limits")
        return not error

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

    def expect_status(self, rule: str, binding: int, expected: int, required: bool) -> None:
        """Of a framebuffer. Unless its format is `required`, the driver may call it unsupported (§9.4.3)."""
        status = self.glCheckFramebufferStatus(binding)
        if status == GL.FRAMEBUFFER_UNSUPPORTED and not required:
            raise Skip("the driver does not support a framebuffer with this format, and need not")
        if status != expected:
            call = self.spelling.call("glCheckFramebufferStatus", [binding])
            wanted, got = map(self.spelling.token, (expected, status))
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
        lines: dict[Hashable, str] = {}
        for query, got, wanted in zip(batch.queries, actual, expected, strict=True):
            if got != wanted and len(lines) < _SHOWN_MISMATCHES:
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

    def delete_now(self, name: int, deleter: str) -> None:
        function = getattr(self, deleter)
        [deletion] = (undo for undo in self._undo if undo[0] is function and undo[1][1][0] == name)
        self._undo.remove(deletion)
        function(*deletion[1])

    def bind_framebuffer(self, binding: int, name: int) -> None:
        self.glBindFramebuffer(binding, name)
        for target in self.framebuffer_bindings:
            if binding in (target, GL.FRAMEBUFFER):
                self.framebuffer_bindings[target] = name

    def at_end(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._undo.append((function, arguments))

    def clean_up(self) -> None:
        undo = self._undo
        while undo:
            function, arguments = undo.pop()
            function(*arguments)
        self.framebuffer_bindings = {GL.DRAW_FRAMEBUFFER: 0, GL.READ_FRAMEBUFFER: 0}
        for _ in _PENDING_ERRORS:
            if not self.glGetError():
                break
