"""Evaluates an expression for each way in which a driver may answer its questions."""

from __future__ import annotations

from typing import Any

from glconform.generator.language.expressions import Expression, Variables
from glconform.generator.language.world import World
from glconform.generator.reading.problems import refuse

MAX_QUESTIONS = 6
Answered = list[tuple[list[str], Any]]


def answered(world: World, expression: Expression, variables: Variables) -> Answered:
    """Each value, after the questions that the driver must affirm. The first that fits counts."""
    if not expression.asks_driver:
        return [([], expression.evaluate(variables))]
    known = {name: variables[name] for name in expression.names}  # they are kept, so they must not ask

    def explore(answers: dict[str, bool]) -> Answered:
        world.answers, world.asked = answers, []
        value = expression.evaluate(known)
        if not world.asked:
            return [([question for question, yes in answers.items() if yes], value)]
        if len(answers) >= MAX_QUESTIONS:
            raise refuse(expression.at, f"one value depends on more than {MAX_QUESTIONS} features")
        question = world.asked[0]
        return explore(answers | {question: True}) + explore(answers | {question: False})

    try:
        return explore({})
    finally:
        world.answers = None
