"""Loads a spec folder, with overlays, into checked tables and rules."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from glconform.generator.compiling.commands import compile_command, compile_operation
from glconform.generator.compiling.doubts import unreachable_rows, unread_axes
from glconform.generator.compiling.image_state import compile_image_state
from glconform.generator.compiling.rules import ApiSpec, Erratum, Operation, Rule, Spec
from glconform.generator.compiling.shared import is_reserved
from glconform.generator.compiling.sweeps import compile_obligation, compile_sweep
from glconform.generator.language.compiler import Compiler
from glconform.generator.language.definitions import Definition, definitions_of
from glconform.generator.language.expressions import PLAIN_TYPES
from glconform.generator.language.vocabulary import ATTRIBUTE_TYPES, FUNCTIONS
from glconform.generator.language.world import World
from glconform.generator.reading.blame import blamed
from glconform.generator.reading.document import PACKAGED, read_layers
from glconform.generator.reading.lookups import on_one_line
from glconform.generator.reading.overlays import Layers, entry_name
from glconform.generator.reading.problems import Problem, Problems, SpecError, collecting, unknown
from glconform.generator.reading.resolve import resolve_bindings, resolve_tables
from glconform.generator.reading.validation import sections, validate
from glconform.generator.reading.yaml_files import Map, Text, map_at, text_at
from glconform.tables import Tables

_TABLES = ("formats", "compressed_formats", "families", "pixel_types", "targets", "view_classes")
_WORDS = {*PLAIN_TYPES, *ATTRIBUTE_TYPES, *FUNCTIONS, *ATTRIBUTE_TYPES["attachment"]}
_WORDS |= {"list", "source", "description"}


def load_spec(specs: Path | None = None, overlays: Sequence[Path] = ()) -> Spec:
    """Raises SpecError with every problem that can be found without enumerating a case."""
    problems = Problems()
    layers = read_layers(specs or PACKAGED, overlays, problems)
    try:
        spec = _checked(layers, problems)
    except SpecError as error:
        raise blamed(error, layers, lambda: _own_problems(specs)) from None
    return spec._replace(doubts=blamed(SpecError(spec.doubts), layers, lambda: _own_problems(specs)).problems)


def _own_problems(specs: Path | None) -> Sequence[Problem]:
    try:
        return load_spec(specs).doubts
    except SpecError as error:
        return error.problems


def _checked(layers: Layers, problems: Problems) -> Spec:
    document = layers.merged
    if any("duplicate key" not in problem.message for problem in problems.found):
        problems.raise_any()  # with a file missing, most of what follows would be noise
    invalid = validate(document, problems)
    if any(len(path) < 2 or path[0] in ("apis", "limits") for path in invalid):
        problems.raise_any()
    for section in sections():
        document.setdefault(section, map_at(document.at))
    dropped = _drop(document, invalid)

    rules = _rules(document, problems)
    definitions = definitions_of(layers, problems)
    tables = {api: resolve_tables(document, api, problems) for api in document["apis"]}
    for name in document["objects"]:
        if name in _WORDS or is_reserved(name):
            problems.add(name.at, f"{name!r} is a word of the language; give the kind of object another name")
            problems.raise_any()
    used: set[str] = set()
    apis = {str(api): _compile(document, tables[api], rules, definitions, used, problems) for api in tables}
    _check_unused(definitions, used, next(iter(apis.values())).world, problems)
    errata = _errata(document, rules, problems)
    problems.found = [found for found in problems.found if not _is_echo(found, dropped)]
    problems.raise_any()
    locations = {(section, str(name)): name.at for section in _TABLES for name in document[section]}
    doubts: list[Problem] = []
    last_layer = max((edit.at.layer for edit in layers.edits), default=0)
    for name, row in document["sweeps"].items():
        if versions := [api.sweeps[name] for api in apis.values() if name in api.sweeps]:
            doubts += unread_axes(versions)
            # An overlay may take a value from an axis and leave its row.
            doubts += [found for found in unreachable_rows(versions, row) if found.at.layer == last_layer]
    return Spec(apis, rules, document["sources"], errata, locations, _entries(document), layers, doubts)


def _entries(document: Map) -> dict[tuple[str, str], str]:
    def plain(value: Any) -> str:
        text = re.sub(r"(?:\s|\\[nt])+", " ", json.dumps(value))
        text = re.sub(r'"(-?\d+|true|false)"', r"\1", text)  # quoted, it is the same expression
        return re.sub(r"\bGL_(?=[A-Z])|(?<=\d\.\d)0+\b", "", text)

    entries: dict[tuple[str, str], str] = {}
    for section, rows in document.items():
        for key, row in rows.items():
            if section == "commands":
                for part in ("clauses", "effects"):
                    entries |= {(part, str(name)): plain(rule) for name, rule in row.get(part, {}).items()}
                row = {field: value for field, value in row.items() if field not in ("clauses", "effects")}
            entries[str(section), str(key)] = plain(row)
    return entries


def _drop(document: Map, invalid: set[tuple[Any, ...]]) -> set[str]:
    """Takes out the entries that are not valid, so that the rest can be checked. Returns their names."""
    names = set()
    for section, key, *rest in invalid:
        rows = document[section]
        if section == "commands" and key in rows and len(rest) > 1 and rest[0] in ("clauses", "effects"):
            rows, key = rows[key][rest[0]], rest[1]
        row = rows.pop(key, None)
        names |= {entry_name(key), f"operation.{key}", f"{key}.valid"}
        for part in ("clauses", "effects") if isinstance(row, Map) else ():
            names.update(row[part] if isinstance(row.get(part), Map) else ())
    return names


def _is_echo(problem: Problem, dropped: set[str]) -> bool:
    """Whether it only misses an entry that was taken out."""
    missed = re.match(r"unknown [a-z ]+ '([^']*)'", problem.message)
    return bool(missed and missed[1] in dropped)


def _check_unused(
    definitions: dict[str, Definition], used: set[str], world: World, problems: Problems
) -> None:
    """A definition gets its types from its callers. One that has none is checked as far as it can be."""
    compiler = Compiler(world, definitions)
    _offer_operations(compiler, ())
    for name, definition in definitions.items():
        if name not in used:
            with collecting(problems):
                compiler.check_names(definition)


def _offer_operations(compiler: Compiler, operations: tuple[Operation, ...]) -> None:
    for name, stateful in (("operations", False), ("stateful_operations", True)):
        compiler.constants[name] = ("list[operation]", tuple(o for o in operations if o.stateful == stateful))


def _rules(document: Map, problems: Problems) -> dict[str, Rule]:
    rows: list[tuple[Text, Map]] = list(document["rules"].items())
    rows += [(text_at(f"operation.{name}", name.at), row) for name, row in document["operations"].items()]
    for name, command in document["commands"].items():
        rows.append((text_at(f"{name}.valid", name.at), command))
        rows += [*command.get("clauses", {}).items(), *command.get("effects", {}).items()]
    rules: dict[str, Rule] = {}
    spellings: dict[str, Rule] = {}  # a generated test writes an id with _ for the dot
    for key, row in rows:
        when = re.sub(r"\bGL_", "", on_one_line(row["when"])) if "error" in row or "result" in row else ""
        source = {str(api): " ".join(text.split()) for api, text in row["source"].items()}
        summary, reason = (" ".join(row.get(field, "").split()) for field in ("summary", "interpretation"))
        rules[str(key)] = rule = Rule(str(key), summary, source, key.at, when, reason)
        earlier = spellings.setdefault(key.replace(".", "_"), rule)
        if earlier is not rule:
            first, second = sorted((earlier, rule), key=lambda either: either.at.layer)
            problems.add(second.at, f"rule {second.id} clashes with {first.id} at {first.at}")
    return rules


def _compile(
    document: Map,
    tables: Tables,
    rules: dict[str, Rule],
    definitions: dict[str, Definition],
    used_definitions: set[str],
    problems: Problems,
) -> ApiSpec:
    limits = {str(name): values for name, values in document["limits"].items()}
    world = World(tables, limits, resolve_bindings(document, tables))
    compiler = Compiler(world, definitions)
    commands, operations, sweeps, obligations = {}, {}, {}, []
    for name, row in document["operations"].items():
        with collecting(problems):
            if operation := compile_operation(compiler, name, row, rules[f"operation.{name}"]):
                operations[operation.name] = operation
    _offer_operations(compiler, tuple(operations.values()))
    for name, row in document["commands"].items():
        with collecting(problems):
            if command := compile_command(compiler, name, row, rules):
                commands[command.name] = command
    for name in document["sweeps"]:
        with collecting(problems):
            if sweep := compile_sweep(compiler, name, document, commands, rules):
                sweeps[sweep.id] = sweep
    for name, row in document["coverage"].items():
        with collecting(problems):
            obligations.append(compile_obligation(compiler, name, row))
    if document["image_state"]:
        tables = tables._replace(image_state=compile_image_state(compiler, document["image_state"], problems))
    used_definitions |= compiler.used_definitions
    return ApiSpec(tables, world, commands, operations, sweeps, tuple(obligations))


def _errata(document: Map, rules: dict[str, Rule], problems: Problems) -> tuple[Erratum, ...]:
    known = [*rules, *document["sources"]]
    errata = []
    for key, row in document["errata"].items():
        for name in row["about"]:
            if name not in known:
                problems.add(name.at, unknown("rule or table", name, known))
        texts = (" ".join(row[field].split()) for field in ("page", "says", "holds", "source"))
        page, says, holds, source = texts
        errata.append(Erratum(str(key), page, says, holds, source, tuple(map(str, row["about"]))))
    return tuple(errata)
