"""What an expression can see beyond its variables: one API's tables, and an imagined driver."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from glconform.generator.language.values import EvaluationError, Symbolic, Token, integer_source
from glconform.tables import ALWAYS, Requirement, Tables, implies

MAX_STEPS = 20_000_000  # list items visited by the expressions of one sweep
# By rank, on each imagined driver. They differ on all, and none is always the greater.
_SHARED_SAMPLES = ((1, 4, 8, 8, 4), (2, 2, 4, 1, 1), (4, 1, 2, 2, 8))


class World:
    def __init__(
        self, tables: Tables, limits: Mapping[str, Sequence[int]], bindings: Mapping[int, int]
    ) -> None:
        self.tables = tables
        self.bindings = bindings  # by target; a suite has no use for them, so its tables lack them
        self.tokens = {name: Token(name, value) for name, value in tables.tokens.items()}
        self._by_value = {int(token): token for token in reversed(self.tokens.values())}
        self._by_value[0] = Token("NONE", 0)
        self._limits = limits
        self.driver_count = min(map(len, limits.values()))
        self.limits: dict[str, Symbolic] = {}
        self.steps = 0
        # While an outcome is worked out: the answers imagined so far, and the questions newly asked.
        self.answers: Mapping[str, bool] | None = None
        self.asked: list[str] = []
        self.requirements: dict[str, Requirement] = {}  # by the question that asks for each
        self.imagine(range(self.driver_count))

    def imagine(self, drivers: Sequence[int]) -> None:
        """Start a sweep, with only these columns of the limits table."""
        self.steps = 0
        self._drivers = drivers
        for name, values in self._limits.items():
            self.limits[name] = Symbolic(f'gl.limit("{name}")', tuple(values[column] for column in drivers))

    def token(self, value: int) -> Token:
        return self._by_value[value]

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > MAX_STEPS:
            raise EvaluationError(f"the sweep's expressions take more than {MAX_STEPS:,} steps")

    def max_samples(self, target: Token, format: Token) -> Symbolic:
        text = f"gl.max_samples({integer_source(target)}, {integer_source(format)})"
        return Symbolic(text, self.limits["MAX_SAMPLES"].values)

    def samples_to_try(self, target: Token, format: Token) -> Symbolic:
        text = f"gl.samples_to_try({integer_source(target)}, {integer_source(format)})"
        return Symbolic(text, self.limits["MAX_SAMPLES"].values)

    def shared_samples(self, formats: Sequence[Token], rank: int) -> Symbolic:
        if not formats or rank not in range(len(_SHARED_SAMPLES)):
            raise EvaluationError("shared_samples() takes at least one format, and the rank 0, 1 or 2")
        text = f"gl.shared_samples([{', '.join(map(integer_source, dict.fromkeys(formats)))}], {rank})"
        return Symbolic(text, tuple(_SHARED_SAMPLES[rank][column] for column in self._drivers))

    def most_samples_granted(self, target: Token, format: Token, samples: Symbolic | int) -> Symbolic:
        text = f"gl.most_samples_granted({', '.join(map(integer_source, (target, format, samples)))})"
        most = self.limits["MAX_SAMPLES"]
        return Symbolic(text, tuple(map(max, most.values, most.columns(samples))))

    def is_below(self, smaller: Symbolic | int, larger: Symbolic | int) -> bool:
        """No text orders two limits, so the driver decides. It also does where the imagined ones differ."""
        symbolic = [side for side in (smaller, larger) if isinstance(side, Symbolic)]
        columns = zip(*map(symbolic[0].columns, (smaller, larger)), strict=True) if symbolic else ()
        if len(symbolic) == 2 or len({a < b for a, b in columns}) > 1:
            return self.ask(f"{integer_source(smaller)} < {integer_source(larger)}")
        return bool(smaller < larger)

    def meets(self, requirement: Requirement) -> bool:
        if not requirement or requirement == ALWAYS:
            return bool(requirement)
        question = f'gl.meets("{" or ".join(map(" and ".join, requirement))}")'
        self.requirements[question] = requirement
        # No driver has version 4.6 without 4.5, so an earlier answer may settle this one.
        for earlier, answer in (self.answers or {}).items():
            known = self.requirements.get(earlier)
            if known and (implies(known, requirement) if answer else implies(requirement, known)):
                return answer
        return self.ask(question)

    def ask(self, question: str) -> bool:
        """A question that only the driver can answer. The generator tries both answers."""
        if self.answers is None:
            raise EvaluationError(
                "only a command's `let`, clauses and effects, a procedure's `with` and `rests_on`, and "
                "`skip`, `set_up` and `clean_up` can depend on the driver's features"
            )
        if question not in self.answers and question not in self.asked:
            self.asked.append(question)
        return self.answers.get(question, True)
