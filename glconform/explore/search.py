"""Looks for sequences on which the model and a driver disagree, and shrinks them."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from contextlib import suppress
from random import Random
from typing import Any, NamedTuple

from hypothesis import HealthCheck, Phase, find, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

from glconform.explore import actions
from glconform.explore.isolation import IsolatedDriver, replay
from glconform.explore.menu import Menu
from glconform.explore.oracle import Examiner, Learner
from glconform.explore.playing import play
from glconform.harness.session import Session
from glconform.runners.model.errors import Misuse

Sequence = tuple[actions.Action, ...]

ROUND = 50  # sequences that are tried between two looks at the clock
_SHORTEST, _LONGEST = 20, 60


def _below(count: int) -> st.SearchStrategy[int]:
    return st.sampled_from(range(count))


def _sequences() -> st.SearchStrategy[Sequence]:
    texture, few, usually = (
        st.sampled_from([0, 0, 0, 1, 1, 2, 3]),
        _below(5),
        st.sampled_from([True] * 5 + [False]),
    )
    stage, side = st.sampled_from([0, 0, 0, 0, 1, 2]), _below(9)
    new = st.builds(
        actions.NewTexture, stage, _below(11), _below(90), _below(85), few, side, side, _below(14)
    )
    view = st.builds(actions.View, texture, _below(11), _below(3), few, few, _below(14), _below(14), usually)
    operate = st.builds(actions.Operate, texture, _below(60))
    attach = st.builds(actions.Attach, _below(2), texture, _below(3), _below(4), few, _below(14), usually)
    others: list[st.SearchStrategy[actions.Action]] = [
        st.builds(actions.Storage, texture),
        st.builds(actions.SetRange, texture, _below(9), _below(9)),
        st.builds(actions.Clear, _below(2)),
        st.builds(actions.Inspect, texture),
        st.builds(actions.Delete, texture, _below(2)),
    ]
    weighted: list[st.SearchStrategy[actions.Action]] = [
        *[operate] * 8,
        *[view] * 4,
        attach,
        attach,
        new,
        *others,
    ]
    step = st.sampled_from(weighted).flatmap(lambda strategy: strategy)
    return st.builds(
        lambda first, rest: (first, *rest), new, st.lists(step, min_size=_SHORTEST, max_size=_LONGEST)
    )


class Disagreement(NamedTuple):
    sequence: Sequence
    answers: list[Any]  # the model's
    taken: list[str]  # the steps that the model took
    begun: int  # of those up to the one that shows it
    lines: tuple[str, ...]
    is_model_fault: bool = False

    @property
    def steps(self) -> list[str]:
        return self.taken[: self.begun]

    def pattern(self) -> str:
        """Matches the steps that are like the last one. In a shortest sequence, that is the one at fault."""
        verb, *traits = self.steps[-1].partition(":")[0].split()
        return f"^{verb}" + "".join(rf"\b[^:]* {trait}" for trait in traits) + r"\b"


class Explorer:
    def __init__(
        self,
        model: Session,
        driver: IsolatedDriver,
        menu: Menu,
        is_known: Callable[[str], bool],
        others: Collection[Session] = (),
    ) -> None:
        """`others` are models of the same driver that use its freedoms in other ways."""
        self._others = others
        self._model, self._driver, self._menu, self._is_known = model, driver, menu, is_known
        self._found: list[re.Pattern[str]] = []
        self._results: dict[Sequence, Disagreement | None] = {}
        self.sequence_count = self.step_count = 0

    def _avoids(self, line: str) -> bool:
        return self._is_known(line) or any(pattern.search(line) for pattern in self._found)

    def _compare(self, sequence: Sequence) -> Disagreement | None:
        learner, taken = Learner(self._model), list[str]()
        try:
            verdict = self._model.run(lambda _: play(learner, self._menu, sequence, self._avoids, taken), {})
        except Misuse as misuse:
            return Disagreement(
                sequence, [], taken, len(taken), (f"the model refuses a call: {misuse}",), True
            )
        if verdict.status == "Fail":
            return Disagreement(sequence, [], taken, len(taken), verdict.lines, True)
        verdict, count = self._driver.play(sequence, learner.answers, taken)
        self.sequence_count += 1
        self.step_count += count
        if verdict.status != "Fail" or (
            verdict.rules and self._is_open(sequence, learner.answers, taken, count)
        ):
            return None
        return Disagreement(sequence, learner.answers, taken, count, verdict.lines)

    def _is_open(self, sequence: Sequence, answers: list[Any], taken: list[str], begun: int) -> bool:
        """Whether a correct driver may also leave the model's answers within so many steps."""

        def differs(other: Session) -> bool:
            log: list[str] = []
            verdict = other.run(
                lambda gl: replay(Examiner(gl, answers), self._menu, sequence, taken, log), {}
            )
            return verdict.status == "Fail" and len(log) <= begun

        return any(map(differs, self._others))

    def _disagrees(self, sequence: Sequence) -> bool:
        """Answers the same each time, as Hypothesis demands, even if the driver does not."""
        if sequence not in self._results:
            self._results[sequence] = self._compare(sequence)
        return self._results[sequence] is not None

    def _without_idle_steps(self, sequence: Sequence) -> Sequence:
        """Hypothesis keeps to the least length that it generates. After this, no single step can go."""
        shortest = sequence
        for at in reversed(range(len(sequence))):
            if self._disagrees(shorter := shortest[:at] + shortest[at + 1 :]):
                shortest = shorter
        return sequence if shortest is sequence else self._without_idle_steps(shortest)

    def round(self, seed: int, number: int) -> Disagreement | None:
        """The first disagreement, shrunk. Later rounds avoid the steps that are like its last."""
        self._results.clear()
        options = settings(
            max_examples=ROUND, database=None, deadline=None, phases=(Phase.generate, Phase.shrink),
            suppress_health_check=list(HealthCheck),
        )  # fmt: skip
        with suppress(NoSuchExample):
            shortest = find(
                _sequences(), self._disagrees, settings=options, random=Random(f"{seed} {number}")
            )
            shortest = self._without_idle_steps(shortest)
            found = self._results[shortest]
            assert found
            self._driver.close()
            if not self._compare(shortest):
                found = found._replace(lines=(*found.lines, "in a fresh process the driver agrees"))
            self._found.append(re.compile(found.pattern()))
            return found
        return None
