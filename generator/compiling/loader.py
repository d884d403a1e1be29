"""Loads a spec folder, with overlays, into checked tables and rules."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from glconform.generator.compiling.commands import compile_command, compile_operation
from glconform.generator.compiling.rules import ApiSpec, Erratum, Rule, Spec
from glconform.generator.compiling.sweeps import compile_obligation, compile_sweep
from glconform.generator.language.expressions import Compiler, Definition
from glconform.generator.language.vocabulary import FIRST_FUNCTIONS
from glconform.generator.language.world import World
from glconform.generator.reading.document import PACKAGED, read_document
from glconform.generator.reading.problems import Problem, Problems, collecting, unknown
from glconform.generator.reading.resolve import resolve_tables
from glconform.generator.reading.validation import sections, validate
from glconform.generator.reading.yaml_files import Map, Text, map_at, text_at
from glconform.tables import Tables

_TABLES = ("formats", "compressed_formats", "families", "pixel_types", "targets", "view_classes")


def load_spec(specs: Path | None = None, overlays: Sequence[Path] = ()) -> Spec:
    """Raises SpecError with every problem that can be found without enumerating a case."""
    problems = Problems()
    document = read_document(specs or PACKAGED, overlays, problems)
    if any("duplicate key" not in problem.message for problem in problems.found):
        problems.raise_any()  # with a file missing, most of what follows would be noise
    invalid = validate(document, problems)
    if any(len(path) < 2 or path[0] in ("apis", "limits") for path in invalid):
        problems.raise_any()
    for section in sections():
        document.setdefault(section, map_at(document.at))
    dropped = _drop(document, invalid)

    rules = _rules(document, problems)
    definitions = _definitions(document, specs or PACKAGED, problems)
    tables = {api: resolve_tables(document, api, problems) for api in document["apis"]}
    used: set[str] = set()
    apis = {str(api): _compile(document, tables[api], rules, definitions, used, problems) for api in tables}
    _check_unused(definitions, used, next(iter(apis.values())).world, problems)
    errata = _errata(document, rules, problems)
    problems.found = [found for found in problems.found if not _is_echo(found, dropped)]
    problems.raise_any()
    locations = {(section, str(name)): name.at for section in _TABLES for name in document[section]}
    return Spec(apis, rules, document["sources"], errata, locations, _entries(document), document)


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
        names |= {key.partition("(")[0], f"operation.{key}", f"{key}.valid"}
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
    compiler.constants["operations"] = ("list[operation]", ())
    for name, definition in definitions.items():
        if name not in used:
            with collecting(problems):
                compiler.check_names(definition)


def _rules(document: Map, problems: Problems) -> dict[str, Rule]:
    rows: list[tuple[Text, Map]] = list(document["rules"].items())
    rows += [(text_at(f"operation.{name}", name.at), row) for name, row in document["operations"].items()]
    for name, command in document["commands"].items():
        rows.append((text_at(f"{name}.valid", name.at), command))
        rows += [*command["clauses"].items(), *command.get("effects", {}).items()]
    rules: dict[str, Rule] = {}
    spellings: dict[str, Rule] = {}  # a generated test writes an id with _ for the dot
    for key, row in rows:
        when = re.sub(r"\bGL_", "", " ".join(str(row["when"]).split())) if "error" in row else ""
        source = {str(api): " ".join(text.split()) for api, text in row["source"].items()}
        summary, reason = (" ".join(row.get(field, "").split()) for field in ("summary", "interpretation"))
        rules[str(key)] = rule = Rule(str(key), summary, source, key.at, when, reason)
        earlier = spellings.setdefault(key.replace(".", "_"), rule)
        if earlier is not rule:
            problems.add(key.at, f"rule {key} clashes with {earlier.id} at {earlier.at}")
    return rules


def _definitions(document: Map, folder: Path, problems: Problems) -> dict[str, Definition]:
    definitions: dict[str, Definition] = {}
    for key, source in document["definitions"].items():
        name, *parameters = re.findall(r"\w+", key)
        if name in definitions or name in FIRST_FUNCTIONS:
            problems.add(key.at, f"{name} is already defined")
        overlaid = None if Path(key.at.file).is_relative_to(folder) else folder
        definitions[name] = Definition(tuple(parameters), source, key.at, overlaid)
    return definitions


def _compile(
    document: Map,
    tables: Tables,
    rules: dict[str, Rule],
    definitions: dict[str, Definition],
    used_definitions: set[str],
    problems: Problems,
) -> ApiSpec:
    world = World(tables, {str(name): values for name, values in document["limits"].items()})
    compiler = Compiler(world, definitions)
    commands, operations, sweeps, obligations = {}, {}, {}, []
    for name, row in document["operations"].items():
        with collecting(problems):
            if operation := compile_operation(compiler, name, row, rules[f"operation.{name}"]):
                operations[operation.name] = operation
    compiler.constants["operations"] = ("list[operation]", tuple(operations.values()))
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
