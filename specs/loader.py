"""Loads a spec folder, with overlays, into checked tables and rules."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Sequence
from pathlib import Path

from glconform.specs.compile_commands import compile_command, compile_operation
from glconform.specs.compile_sweeps import compile_obligation, compile_sweep
from glconform.specs.compiling import collecting
from glconform.specs.document import PACKAGED, read_document
from glconform.specs.expressions import Compiler, Definition
from glconform.specs.problems import Problems, unknown
from glconform.specs.resolve import resolve_tables
from glconform.specs.rules import ApiSpec, Erratum, Rule, Spec
from glconform.specs.tables import Tables
from glconform.specs.validation import sections, validate
from glconform.specs.vocabulary import FUNCTIONS
from glconform.specs.world import World
from glconform.specs.yaml_files import Map, Text, map_at, text_at

# A mistake in one of these entries leaves the rest of the spec checkable.
_SEPARABLE = ("commands", "sweeps", "coverage", "errata")
_TABLES = ("formats", "compressed_formats", "targets", "view_classes", "functions")


def load_spec(specs: Path | None = None, overlays: Sequence[Path] = ()) -> Spec:
    """Raises SpecError with every problem that can be found without enumerating a case."""
    problems = Problems()
    document = read_document(specs or PACKAGED, overlays, problems)
    if any("duplicate key" not in problem.message for problem in problems.found):
        problems.raise_any()  # with a file missing, most of what follows would be noise
    digest = _digest(document)
    found_before = len(problems.found)
    invalid = validate(document, problems)
    if len(problems.found) > found_before and not (invalid and all(_separable(entry) for entry in invalid)):
        problems.raise_any()
    for section in sections():
        document.setdefault(section, map_at(document.at))
    _drop(document, invalid)

    rules = _rules(document, problems)
    definitions = _definitions(document, problems)
    tables = {api: resolve_tables(document, api, problems) for api in document["apis"]}
    apis = {str(api): _compile(document, tables[api], rules, definitions, problems) for api in tables}
    errata = _errata(document, rules, problems, check_references=not invalid)
    problems.raise_any()
    locations = {str(name): name.at for section in _TABLES for name in document[section]}
    return Spec(apis, rules, document["sources"], errata, locations, digest)


def _digest(document: Map) -> str:
    text = re.sub(r"\bGL_(?=[A-Z])", "", json.dumps(document, sort_keys=True))
    return hashlib.sha256(text.encode()).hexdigest()


def _separable(entry: tuple[str, ...]) -> bool:
    return len(entry) == 2 and entry[0] in _SEPARABLE


def _drop(document: Map, invalid: set[tuple[str, ...]]) -> None:
    for section, key in invalid:
        del document[section][key]
    for key, sweep in list(document["sweeps"].items()):
        if ("commands", sweep.get("command")) in invalid:
            del document["sweeps"][key]


def _rules(document: Map, problems: Problems) -> dict[str, Rule]:
    rows: list[tuple[Text, Map]] = list(document["rules"].items())
    rows += [(text_at(f"operation.{name}", name.at), row) for name, row in document["operations"].items()]
    for name, command in document["commands"].items():
        rows.append((text_at(f"{name}.valid", name.at), command))
        rows += [*command["clauses"].items(), *command.get("effects", {}).items()]
    rules: dict[str, Rule] = {}
    spellings: dict[str, Rule] = {}  # a generated test writes an id with _ for the dot
    for key, row in rows:
        when = " ".join(str(row["when"]).split()) if "error" in row else ""
        source = {str(api): " ".join(text.split()) for api, text in row["source"].items()}
        rules[str(key)] = rule = Rule(str(key), " ".join(row["summary"].split()), source, key.at, when)
        earlier = spellings.setdefault(key.replace(".", "_"), rule)
        if earlier is not rule:
            problems.add(key.at, f"rule {key} clashes with {earlier.id} at {earlier.at}")
    return rules


def _definitions(document: Map, problems: Problems) -> dict[str, Definition]:
    definitions: dict[str, Definition] = {}
    for key, source in document["definitions"].items():
        name, *parameters = re.findall(r"\w+", key)
        if name in definitions or name in FUNCTIONS:
            problems.add(key.at, f"{name} is already defined")
        definitions[name] = Definition(tuple(parameters), source, key.at)
    return definitions


def _compile(
    document: Map,
    tables: Tables,
    rules: dict[str, Rule],
    definitions: dict[str, Definition],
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
    return ApiSpec(tables, world, commands, operations, sweeps, tuple(obligations))


def _errata(
    document: Map, rules: dict[str, Rule], problems: Problems, check_references: bool
) -> tuple[Erratum, ...]:
    known = [*rules, *document["sources"]]
    errata = []
    for key, row in document["errata"].items():
        for name in row["about"]:
            if check_references and name not in known:
                problems.add(name.at, unknown("rule or table", name, known))
        texts = (" ".join(row[field].split()) for field in ("page", "says", "holds", "source"))
        page, says, holds, source = texts
        errata.append(Erratum(str(key), page, says, holds, source, tuple(map(str, row["about"]))))
    return tuple(errata)
