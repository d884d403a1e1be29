"""Looks for sequences on which the model and a driver disagree, and shrinks them."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from glconform.explore.isolation import IsolatedDriver, replay
from glconform.explore.menu import Menu
from glconform.explore.oracle import Examiner, Learner
from glconform.explore.playing import play
from glconform.explore.sequences import Dice, Sequence, random_sequence
from glconform.explore.shrinking import shrunk
from glconform.harness.session import Session
from glconform.runners.model.errors import Misuse

ROUND = 50  # sequences that are tried between two looks at the clock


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
        """Answers the same each time, even if the driver does not, so that shrinking ends."""
        if sequence not in self._results:
            self._results[sequence] = self._compare(sequence)
        return self._results[sequence] is not None

    def round(self, seed: int, number: int) -> Disagreement | None:
        """The first disagreement, shrunk. Later rounds avoid the steps that are like its last."""
        self._results.clear()
        dice = Dice(f"{seed} {number}")
        first = next(filter(self._disagrees, (random_sequence(dice) for _ in range(ROUND))), None)
        if not first:
            return None
        shortest = shrunk(first, self._disagrees)
        found = self._results[shortest]
        assert found
        self._driver.close()
        if not self._compare(shortest):
            found = found._replace(lines=(*found.lines, "in a fresh process the driver agrees"))
        self._found.append(re.compile(found.pattern()))
        return found
