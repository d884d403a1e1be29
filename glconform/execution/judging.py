"""Runs a plan against a gate: skips, the run itself, the rerun of surprises, and the early stop."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping

from glconform.execution.gate import Gate
from glconform.execution.pool import Pool
from glconform.execution.results import NOT_RUN, Detail, Result
from glconform.execution.selection import Piece, Plan
from glconform.execution.statuses import FAILING, FAULTED, FLAKE, MISSING, SKIP

_ON_SKIP_LIST = Detail(SKIP, lines=("listed in the skips file",))
PICTURES_PER_RULE = 200  # a badly broken driver must not fill the memory and the page with them
_SHUFFLED_PARTS = 4


class Judge:
    """`results` can be asked for at any moment: a case is Missing until it has run."""

    def __init__(self, plan: Plan, gate: Gate, absent_apis: Mapping[str, str]) -> None:
        self._plan, self._gate = plan, gate
        self._results: list[Result | None] = [None] * len(plan.names)
        self._pictures: Counter[tuple[str, ...]] = Counter()
        self._failures = 0
        for source, numbers in plan.pieces:
            if source.api in absent_apis:
                absent = Detail(SKIP, lines=(absent_apis[source.api],))
                for number in numbers:
                    self._record(number, absent, 0.0)
        for number, name in enumerate(plan.names if gate.skips else ()):
            if gate.skips.found_in(name):
                self._results[number] = Result(name, SKIP, 0.0, _ON_SKIP_LIST)

    def cases_to_run(self) -> int:
        return self._results.count(None)

    def has_too_many_failures(self) -> bool:
        return self._gate.max_failures is not None and self._failures >= self._gate.max_failures

    def run(
        self, pool: Pool, seed: int | None, interrupted: Callable[[], bool], advance: Callable[[], object]
    ) -> None:
        # Failures that turn out to be flakes do not count towards the limit, so the run may go on after it.
        while not (interrupted() or self.has_too_many_failures()):
            pieces = self._plan.pieces_where(lambda number: self._results[number] is None)
            if not pieces:
                break
            surprises = {}
            for number, (detail, seconds) in pool.run(_ordered(pieces, seed), self._plan.positions):
                result = self._record(number, detail, seconds)
                advance()
                if result.status in FAILING:
                    surprises[number] = result
                    self._failures += 1
                    if self.has_too_many_failures():
                        break
            pool.dismiss()
            if surprises and not interrupted():
                self._rerun(pool, surprises)
                pool.dismiss()

    def results(self) -> list[Result]:
        results = [
            result or Result(name, MISSING, 0.0, NOT_RUN)
            for name, result in zip(self._plan.names, self._results, strict=True)
        ]
        broken = self._plan.pieces_where(lambda number: results[number].detail.status in FAULTED)
        for number, parameters in self._plan.parameters(broken):
            result = results[number]
            results[number] = result._replace(detail=result.detail._replace(parameters=parameters))
        return results

    def _record(self, number: int, detail: Detail, seconds: float) -> Result:
        name = self._plan.names[number]
        status = self._gate.status(name, detail.status)
        if detail.pictures:
            kind = (status, *detail.rules)
            self._pictures[kind] += 1
            if self._pictures[kind] > PICTURES_PER_RULE:
                detail = detail._replace(pictures=None)
        result = self._results[number] = Result(name, status, seconds, detail)
        return result

    def _rerun(self, pool: Pool, surprises: Mapping[int, Result]) -> None:
        pieces = self._plan.pieces_where(surprises.__contains__)
        # The first failure is the one that is shown.
        pool.explains = any(result.detail.status not in FAULTED for result in surprises.values())
        for number, (again, _) in pool.run(pieces, self._plan.positions):
            first = surprises[number]
            if again.status != first.detail.status:
                shown = first.detail if first.detail.status in FAULTED else again
                history = f"{first.detail.status} at first, {again.status} in a fresh process"
                detail = shown._replace(lines=(*shown.lines, history))
                self._results[number] = first._replace(status=FLAKE, detail=detail)
                self._failures -= 1
        pool.explains = True


def _ordered(pieces: list[Piece], seed: int | None) -> list[Piece]:
    """A worker holds one test function's cases at a time, so a shuffle deals each into a few parts."""
    if seed is None:
        return pieces
    from random import Random

    random, parts = Random(seed), []
    for source, numbers in pieces:
        mixed = random.sample(numbers, len(numbers))
        parts += [Piece(source, mixed[at::_SHUFFLED_PARTS]) for at in range(min(_SHUFFLED_PARTS, len(mixed)))]
    random.shuffle(parts)
    return sorted(parts, key=lambda piece: piece.source.api)
