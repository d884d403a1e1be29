"""Works out what one call must do, by evaluating every clause of its command."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from glconform.generator.compiling.rules import Command, GLCall, ProcedureCall
from glconform.generator.compiling.shared import is_reserved
from glconform.generator.enumerating.source import source_of
from glconform.generator.language.expressions import Expression, is_object
from glconform.generator.language.questions import MAX_QUESTIONS
from glconform.generator.language.vocabulary import LIVE_ATTRIBUTES
from glconform.generator.language.world import World
from glconform.generator.reading.problems import refuse


class Result(NamedTuple):
    clauses: tuple[str, ...]  # the ids of those that fire
    may_succeed: bool
    state: tuple[tuple[str, str], ...] | None  # column and source; None if there is no state to check
    tolerated: tuple[str, ...] = ()  # the clauses of another reading that fire
    interpreted: tuple[str, ...] = ()  # if only interpretations stand in the way of a success, those


class Fork(NamedTuple):
    """An outcome that depends on what the driver offers."""

    question: str
    yes: Outcome
    no: Outcome


Outcome = Result | Fork


def results(outcome: Outcome) -> Iterator[Result]:
    if isinstance(outcome, Fork):
        yield from results(outcome.yes)
        yield from results(outcome.no)
    else:
        yield outcome


def is_read_from_argument(expression: Expression, argument_types: Mapping[str, str]) -> bool:
    """Whether a test can read the value from an argument, so that no table need repeat it."""
    match expression.form:
        case ("name", name):
            return name in argument_types
        case ("attribute", attribute, Expression(form=("name", name))):
            return attribute in LIVE_ATTRIBUTES and is_object(argument_types.get(name, "any"))
    return False


def _answer_name(query: GLCall) -> str:
    """From the last token in it: RENDERBUFFER_RED_SIZE gives `red_size`."""
    tokens = re.findall(r"\b[A-Z]\w*", query.text) or ["answer"]
    return re.sub(r"^[a-z0-9]+_(?=[a-z])", "", tokens[-1].removeprefix("GL_").lower())


class Evaluator:
    def __init__(self, command: Command, world: World) -> None:
        self.command = command
        self.world = world
        self._clauses = [(clause.when.evaluate, clause) for clause in command.clauses]
        self._known: dict[Outcome, Outcome] = {}
        self._named: dict[str, Expression] = {}
        self.columns: dict[int, str] = {}  # by the id of an effect's expression
        self._effects = [(effect.when, self._name_columns(effect)) for effect in command.effects]

    def _name_columns(self, effect: ProcedureCall) -> list[tuple[str, Expression]]:
        hints = list(effect.arguments.items())
        for token, value in effect.state.items():
            hints.append(
                (
                    re.sub(
                        r"^(framebuffer_attachment_)?(texture_)?(view_)?(?=[a-z])", "", token.name.lower()
                    ),
                    value,
                )
            )
        for call in (*effect.set_up, *(query for query, _ in effect.gives)):
            hints += [
                (name, value)
                for (_, name), value in zip(call.function.parameters, call.arguments, strict=False)
                if value.names or value.asks_driver
            ]
            hints += [("set_up", call.when)] if call.when else []
        hints += [(_answer_name(query), value) for query, value in effect.gives]
        if effect.when:
            self._name("check_" + effect.rule.id.partition(".")[2], effect.when)
        tabulated = [
            (hint, value)
            for hint, value in hints
            if not is_read_from_argument(value, self.command.argument_types)
        ]
        return [(self._name(hint, value), value) for hint, value in tabulated]

    def _name(self, hint: str, expression: Expression) -> str:
        is_variable = expression.form[:1] == ("name",)
        name = expression.form[1] if is_variable else hint
        while is_reserved(name) or (
            name in self._named and not (is_variable and self._named[name].form == expression.form)
        ):
            name += "_"
        self._named[name], self.columns[id(expression)] = expression, name
        return name

    def outcome(self, arguments: dict[str, Any]) -> Outcome:
        try:
            outcome = self._forked(arguments, {})
        finally:
            self.world.answers = None
        return self._known.setdefault(outcome, outcome)

    def _forked(self, arguments: dict[str, Any], answers: dict[str, bool]) -> Outcome:
        self.world.answers, self.world.asked = answers, []
        result = self._result(dict(arguments))
        if not self.world.asked:
            return result
        question, is_last = self.world.asked[0], len(self.world.asked) == 1
        if len(answers) >= MAX_QUESTIONS:
            raise refuse(
                self.command.success.at, f"one outcome depends on more than {MAX_QUESTIONS} features"
            )
        yes = result if is_last else self._forked(arguments, answers | {question: True})
        no = self._forked(arguments, answers | {question: False})
        return yes if yes == no else Fork(question, yes, no)

    def _result(self, variables: dict[str, Any]) -> Result:
        for name, expression in self.command.let.items():
            variables[name] = expression.evaluate(variables)
        fired = [clause for fires, clause in self._clauses if fires(variables)]
        ids = tuple([clause.rule.id for clause in fired if not clause.tolerated])
        tolerated = tuple([clause.rule.id for clause in fired if clause.tolerated])
        required = [clause.rule for clause in fired if not clause.optional]
        if not all(rule.interpretation for rule in required):
            return Result(ids, False, None, tolerated)
        stateless = Result(ids, not required, None, tolerated, tuple([rule.id for rule in required]))
        if any(clause.state_unspecified for clause in fired):
            return stateless
        state = {}
        for when, columns in self._effects:
            applies = when is None or when.evaluate(variables)
            if when is not None:
                state[self.columns[id(when)]] = str(applies)
            if applies:
                for name, expression in columns:
                    state[name] = source_of(expression.evaluate(variables))
        return stateless._replace(state=tuple(state.items()))
