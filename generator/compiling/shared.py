"""Steps that compiling commands and compiling sweeps share."""

from __future__ import annotations

import keyword
import re
from collections.abc import Mapping
from typing import Any

from glconform.generator.compiling.procedures import METHODS, PROCEDURES
from glconform.generator.compiling.rules import ProcedureCall, Rule
from glconform.generator.language.compiler import Compiler
from glconform.generator.language.expressions import Expression, Scope
from glconform.generator.language.values import Token, chosen
from glconform.generator.language.vocabulary import CONSTRUCTORS
from glconform.generator.reading.problems import Location, Problems, collecting, refuse, unknown
from glconform.generator.reading.yaml_files import Map, Text

# Names that a generated test uses for itself.
_RESERVED = frozenset(
    (
        *("gl", "self", "request", "expected", "suffix", "quick", "prefix", "cases"),
        *("ok", "error", "errors", "rules", "state"),
        *("min", "max", "log2", "one_of", "other_reading", "other_readings", "tokens_of", "retry", "create"),
        *CONSTRUCTORS,
        *METHODS,
        *(procedure.module.rpartition(".")[2] for procedure in PROCEDURES.values()),
    )
)


def is_reserved(name: str) -> bool:
    return keyword.iskeyword(name) or name in _RESERVED


def variable_name(name: Text) -> str:
    if not re.fullmatch(r"[a-z][A-Za-z0-9_]{0,60}", name):
        raise refuse(
            name.at, f"{name!r} cannot name a variable: start with a small letter; use letters, digits and _"
        )
    if is_reserved(name):
        raise refuse(name.at, f"{name!r} is a reserved word; choose another name")
    if name.endswith("_label"):
        raise refuse(name.at, f"{name!r} cannot end in _label, which stands for the label of an axis")
    return str(name)


def token(compiler: Compiler, name: Text) -> Token:
    plain = name.removeprefix("GL_")
    if plain not in compiler.world.tokens:
        raise refuse(name.at, unknown("token", plain, compiler.world.tokens))
    return compiler.world.tokens[plain]


def feature(compiler: Compiler, row: Map) -> str:
    name, features = row.get("needs", ""), compiler.world.tables.features
    if name and name not in features:
        raise refuse(name.at, unknown("feature", name, features))
    return str(name)


def procedure_call(compiler: Compiler, rule: Rule, name: Text, row: Map, scope: Scope) -> ProcedureCall:
    if name not in PROCEDURES:
        raise refuse(name.at, unknown("procedure", name, PROCEDURES))
    procedure, problems = PROCEDURES[name], Problems()
    given: Mapping[str, Any] = row.get("with", {})
    arguments: dict[str, Expression] = {}
    state: dict[Token, Expression] = {}
    for key, source in row.get("with", {}).items():
        with collecting(problems):
            if procedure.takes_state and key.isupper():
                state[token(compiler, key)] = compiler.compile(source, scope, key.at)
            elif key not in procedure.parameters:
                raise refuse(key.at, unknown(f"parameter of {name}", key, procedure.parameters))
    for parameter, kind in procedure.parameters.items():
        with collecting(problems):
            if parameter in procedure.optional and parameter not in given:
                continue
            # A parameter that is not given takes the variable of its own name.
            if parameter not in given and not scope.type_of(parameter):
                raise refuse(name.at, f"{name} needs `{parameter}` under `with`")
            at: Location = row["with"].where(parameter) if parameter in given else name.at
            value = compiler.compile(given.get(parameter, parameter), scope, at, kind, words=kind == "text")
            if parameter in procedure.choices:
                value = _kept_to(procedure.choices[parameter], f"{parameter} of {name}", value)
            arguments[parameter] = value
    problems.raise_any()
    return ProcedureCall(rule, str(name), arguments, state)


def _kept_to(choices: tuple[str, ...], what: str, text: Expression) -> Expression:
    """Checked case by case, as `only` or a condition may keep a text from ever reaching the parameter."""
    return text._replace(run=lambda variables: chosen(what, text.run(variables), choices))
