"""The model's answers to one sequence, which a driver is then held to."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from glconform.harness.capabilities import query_capabilities
from glconform.harness.outcomes import SUCCESS, error
from glconform.harness.queries import Query
from glconform.harness.session import Session
from glconform.runners.model import Model
from glconform.runners.model.drawing import FREEDOMS
from glconform.runners.profile import Profile
from glconform.tables import Tables
from glconform.tables.tokens import GL

T = TypeVar("T")

_RULE = "explore.agrees_with_model"
# Where several errors apply any is right, and the model names only one. The suite checks the codes.
_REFUSAL = error(_RULE, GL.INVALID_ENUM, GL.INVALID_VALUE, GL.INVALID_OPERATION)


def models_of(tables: Tables, driver: Profile) -> list[Session]:
    """The model with this profile. The first makes the default choices, and the others between them all."""
    models = []
    for number in range(max(len(freedom.values) for freedom in FREEDOMS)):
        choices = {freedom.name: freedom.values[number % len(freedom.values)] for freedom in FREEDOMS}
        model = Model(tables, driver._replace(choices=choices))
        models.append(Session(model, tables, query_capabilities(model, tables)))
    return models


class Learner:
    """Plays on the model, and keeps its answers."""

    def __init__(self, gl: Session) -> None:
        self.gl = gl
        self.answers: list[Any] = []

    def agreed(self, question: Callable[[], T]) -> T:
        """For what decides the steps. A driver goes by the model's answer, and so takes the same ones."""
        self.answers.append(answer := question())
        return answer

    def command(self, function: str, *arguments: Any) -> bool:
        """True if it succeeds."""
        getattr(self.gl, function)(*arguments)
        self.answers.append(not self.gl.glGetError())
        return bool(self.answers[-1])

    def state(self, queries: Sequence[Query]) -> list[int]:
        self.answers.append(self.gl.read(self.gl.batch(queries), 0))
        return list(self.answers[-1])

    def is_complete(self) -> bool:
        """Of the bound framebuffer."""
        self.answers.append(self.gl.glCheckFramebufferStatus(GL.FRAMEBUFFER))
        return bool(self.answers[-1] == GL.FRAMEBUFFER_COMPLETE)


class Examiner(Learner):
    """Plays on a driver, and expects those answers."""

    def __init__(self, gl: Session, answers: Sequence[Any]) -> None:
        super().__init__(gl)
        self._expected = iter(answers)

    def agreed(self, question: Callable[[], T]) -> T:
        answer: T = next(self._expected)
        return answer

    def command(self, function: str, *arguments: Any) -> bool:
        expected = SUCCESS if next(self._expected) else _REFUSAL
        return self.gl.check(_RULE, expected, self.gl.preferred_name(function), *arguments)

    def state(self, queries: Sequence[Query]) -> list[int]:
        expected: list[int] = next(self._expected)
        self.gl.expect_state(_RULE, self.gl.batch(queries), 0, expected)
        return expected

    def is_complete(self) -> bool:
        status = next(self._expected)
        self.gl.expect_status(_RULE, GL.FRAMEBUFFER, status, required=True)
        return bool(status == GL.FRAMEBUFFER_COMPLETE)
