"""The rules of one API, checked and ready to evaluate."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from glconform.generator.language.expressions import Expression
from glconform.generator.language.values import Token
from glconform.generator.language.world import World
from glconform.generator.reading.overlays import Layers
from glconform.generator.reading.problems import Location, Problem
from glconform.tables import Function, Tables


class Rule(NamedTuple):
    """Anything that a failure can cite."""

    id: str
    summary: str
    source: Mapping[str, str]  # by API; the rule holds in those APIs only
    at: Location
    when: str = ""
    interpretation: str = ""  # why it is only our reading, if it is


class Clause(NamedTuple):
    rule: Rule
    when: Expression
    errors: tuple[Token, ...]
    optional: bool  # the driver may also accept the call
    state_unspecified: bool  # and if it does, the effects are not checked
    never_alone: str  # why no case can make it the only clause that fires
    tolerated: bool = False  # its error is that of another reading, and gets a warning


class GLCall(NamedTuple):
    function: Function
    arguments: tuple[Expression, ...]
    text: str  # as the specs have it
    when: Expression | None = None

    @property
    def expressions(self) -> list[Expression]:
        return [*self.arguments, *filter(None, [self.when])]


class ProcedureCall(NamedTuple):
    rule: Rule
    procedure: str  # empty in an effect that has only queries
    arguments: Mapping[str, Expression]
    state: Mapping[Token, Expression]
    when: Expression | None = None
    needs: str = ""  # a feature
    set_up: tuple[GLCall, ...] = ()
    gives: tuple[tuple[GLCall, Expression], ...] = ()  # queries, and their answers


class Form(NamedTuple):
    label: str
    function: Function
    facts: Mapping[str, Any]
    passed: tuple[str, ...]  # the argument for each parameter of the function


class Retry(NamedTuple):
    """A valid call with the same objects, made after a refused one. It is compiled in each sweep."""

    when: Expression
    arguments: Mapping[str, Expression]


class Command(NamedTuple):
    name: str
    success: Rule
    forms: Mapping[str, Form]
    argument_types: Mapping[str, str]
    let: Mapping[str, Expression]
    clauses: tuple[Clause, ...]
    effects: tuple[ProcedureCall, ...]
    returns: Token | None = None
    even_if_lacking: tuple[str, ...] = ()


class Operation:
    def __init__(
        self,
        rule: Rule,
        name: str,
        module: str,
        method: str,
        options: Mapping[str, Any],
        needs: str,
        applies: Callable[[Token, Token], bool],
        stateful: bool = False,
    ) -> None:
        self.rule = rule
        self.name = name
        self.module = module
        self.writes = module.endswith("writes")
        self.method = method
        self.options = options
        self.needs = needs
        self.applies = applies
        self.stateful = stateful


class AxisPart(NamedTuple):
    label: str | None  # None if the values name themselves
    values: Expression  # a list, or one value


class Axis(NamedTuple):
    name: str
    parts: tuple[AxisPart, ...]
    only: Expression | None
    joined: bool
    at: Location


class Grid(NamedTuple):
    """Axes, and the variables that are worked out from them."""

    axes: tuple[Axis, ...]
    derived: Mapping[str, Expression]  # each after those that it reads
    reads: Mapping[str, frozenset[str]]  # the axes that each variable depends on


Demand = int | tuple[int, ...]  # every combination of any so many axes, or of the axes at these positions


class Cover(NamedTuple):
    """One stage of a covering array."""

    full: tuple[Demand, ...]
    quick: tuple[Demand, ...]
    among: Expression | None
    among_text: str
    at: Location


class Assumption(NamedTuple):
    smaller: Expression
    larger: Expression
    reason: str
    when: Expression | None = None  # the cases that need it, if not all


class Preparation(NamedTuple):
    """Of the command and then of the sweep."""

    skips: tuple[tuple[str, Expression], ...] = ()  # reasons, and their conditions
    set_up: tuple[GLCall, ...] = ()
    clean_up: tuple[GLCall, ...] = ()
    after_refusal: tuple[tuple[GLCall, Expression], ...] = ()  # queries, and their answers

    @property
    def expressions(self) -> list[Expression]:
        in_calls = [value for call in self.set_up + self.clean_up for value in call.expressions]
        in_queries = [value for query, answer in self.after_refusal for value in (*query.arguments, answer)]
        return [*(when for _, when in self.skips), *in_calls, *in_queries]


class Sweep(NamedTuple):
    id: str
    summary: str
    at: Location
    grid: Grid
    quick: Expression
    assume: Assumption | None
    needs: str  # a feature
    command: Command | None
    forms: Mapping[str, Form]  # by the label that they have in this sweep
    retry: Retry | None
    procedure: ProcedureCall | None
    rests_on: tuple[tuple[Rule, Expression], ...] = ()  # interpretations, and the cases that rest on each
    preparation: Preparation = Preparation()
    one_entry_point: bool = False
    cover: tuple[Cover, ...] = ()  # without it, every point is a case


class Obligation(NamedTuple):
    """Combinations of values that the procedure sweeps must reach."""

    name: str
    tier: str
    grid: Grid
    at: Location


class ApiSpec(NamedTuple):
    tables: Tables
    world: World
    commands: Mapping[str, Command]
    operations: Mapping[str, Operation]
    sweeps: Mapping[str, Sweep]
    obligations: tuple[Obligation, ...]


class Erratum(NamedTuple):
    id: str
    page: str
    says: str
    holds: str
    source: str
    about: tuple[str, ...]  # rule ids and table names


class Spec(NamedTuple):
    apis: Mapping[str, ApiSpec]
    rules: Mapping[str, Rule]
    table_sources: Mapping[str, Mapping[str, str]]
    errata: tuple[Erratum, ...]
    locations: Mapping[tuple[str, str], Location]  # of each table entry, by section and name
    entries: Mapping[tuple[str, str], str]  # of every section, as text in which layout does not count
    layers: Layers
    doubts: Sequence[Problem]  # errors to `check`, and warnings to the other commands
