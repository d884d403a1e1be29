"""Works out the section `image_state` for every target and format, as rows for a suite's tables."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from functools import cache, reduce
from typing import Any

from glconform.generator.compiling.shared import token
from glconform.generator.language.compiler import Compiler
from glconform.generator.language.expressions import Expression, FixedScope, combined
from glconform.generator.language.questions import answered
from glconform.generator.language.values import Between, Choice, Symbolic
from glconform.generator.language.world import World
from glconform.generator.reading.problems import Location, Problems, collecting, refuse
from glconform.generator.reading.yaml_files import Map, Text
from glconform.tables import ALWAYS, Formula, ImageAnswer, Requirement, both

_SIDES = ("width", "height", "depth")
# What each kind of entry is about, and the integers that only a running case knows.
_KINDS = {
    "level_size": ("target", ("level", *_SIDES)),
    "level_bytes": ("format", _SIDES),
    "texture_format": ("format", ()),
    "attachment_format": ("format", ()),
}
# So far apart that no comparison with one of them is settled here.
_TRIED = {
    "level": (0, 1, 0, 5, 17),
    "width": (1, 1, 1 << 17, 7, 64),
    "height": (1, 1 << 17, 1, 64, 7),
    "depth": (1, 7, 64, 1 << 17, 1),
}
_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.FloorDiv: "//", ast.Mod: "%", ast.RShift: ">>"}
_TOO_MUCH = "`image_state` can depend on the driver's version and extensions, but on nothing else of it"


def compile_image_state(compiler: Compiler, rows: Map, problems: Problems) -> tuple[ImageAnswer, ...]:
    answers: list[ImageAnswer] = []
    for row in rows.values():
        for query in row["gives"] if compiler.world.tables.api in row["source"] else ():
            with collecting(problems):
                answers += _answers(compiler, row, query)
    return tuple(answers)


def _answers(compiler: Compiler, row: Map, query: Text) -> Iterator[ImageAnswer]:
    world, (about, integers) = compiler.world, _KINDS[row["of"]]
    pname, scope = token(compiler, query), FixedScope({about: "token", **dict.fromkeys(integers, "int")})
    value = compiler.compile(row["gives"][query], scope, query.at)
    if value.type not in ("int", "token", "bool"):
        raise refuse(query.at, f"a query gives an int, a token or a bool, but this is {value.type}")
    when = compiler.compile(
        row.get("when", True), scope, row.where("when") if "when" in row else row.at, "bool"
    )
    answer = combined("any", lambda known: value.run(known) if when.run(known) else None, when, value)
    answer = answer._replace(at=query.at)
    variables: dict[str, Any] = {name: Symbolic(name, _TRIED[name]) for name in integers}
    by_choices: dict[tuple[tuple[Requirement, Formula | None], ...], list[int]] = {}
    for subject in world.tables.targets if about == "target" else world.tables.formats:
        choices = _choices(world, answer, variables | {about: world.token(subject)})
        by_choices.setdefault(choices, []).append(subject)
    for choices, subjects in by_choices.items():
        if any(formula is not None for _, formula in choices):
            yield ImageAnswer(str(row["of"]), int(pname), tuple(subjects), choices)


def _choices(
    world: World, answer: Expression, variables: dict[str, Any]
) -> tuple[tuple[Requirement, Formula | None], ...]:
    choices = []
    for questions, value in answered(world, answer, variables):
        if not world.requirements.keys() >= set(questions):
            raise refuse(answer.at, _TOO_MUCH)
        needs = reduce(both, (world.requirements[question] for question in questions), ALWAYS)
        choices.append((needs, None if value is None else _formula(value, answer.at)))
    while len(choices) > 1 and choices[-2][1] == choices[-1][1]:
        del choices[-2]
    return tuple(choices)


def _formula(value: Any, at: Location) -> Formula:
    if isinstance(value, Choice):
        return ("within" if isinstance(value, Between) else "one_of", *(_formula(part, at) for part in value))
    return _parsed(value.text, at) if isinstance(value, Symbolic) else int(value)


@cache
def _parsed(text: str, at: Location) -> Formula:
    def convert(node: ast.expr) -> Formula:
        match node:
            case ast.Name(name):
                return name
            case ast.Constant() | ast.UnaryOp():
                return int(ast.literal_eval(node))
            case ast.BinOp(left, operator, right):
                return (_OPERATORS[type(operator)], convert(left), convert(right))
            case ast.Call(ast.Name(name), arguments):
                return (name, *map(convert, arguments))
        raise refuse(at, _TOO_MUCH)

    return convert(ast.parse(text, mode="eval").body)
