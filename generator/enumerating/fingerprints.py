"""Digests all that the specs say about each sweep, so that an unchanged one can be recognised.

Nothing here knows the syntax of expressions: a text reaches whatever one of its words names. A section
counts in full for every sweep unless it is listed below, so a new one can only cost time.
"""

from __future__ import annotations

import hashlib
import json
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from glconform.generator.compiling.rules import Spec, Sweep
from glconform.generator.enumerating.expansion import sweep_prefix
from glconform.generator.enumerating.obligations import obligations_of
from glconform.generator.language.definitions import definitions_of
from glconform.generator.language.vocabulary import FUNCTIONS
from glconform.generator.reading.lookups import is_lookup
from glconform.generator.reading.problems import Location, Problems
from glconform.tables import Function

# Sections that count only for the sweeps that reach their rows.
_BY_ROW = ("sweeps", "commands", "definitions", "operations", "rules", "coverage", "functions")
# Sections that are rendered every time, or that count through the resolved tables.
_ELSEWHERE = ("errata", "sources", "apis", "citations", "tolerances", "image_state", "former_names")
# Fields of the resolved tables that no expression can read.
_FOR_THE_HARNESS = (
    "extensions",
    "relaxing_extensions",
    "functions",
    "citations",
    "tolerances",
    "image_state",
)
_PROSE = ("summary", "source", "interpretation", "never_alone")  # fields of a rule or a sweep


class Fingerprint(NamedTuple):
    """Each covers more than the one before."""

    cases: str
    findings: str  # also the obligations that the sweep counts for
    module: str  # also the tables that the harness reads when one of its procedures is recorded


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def fingerprints_of(spec: Spec) -> dict[str, Fingerprint]:
    """By the prefix of each sweep. One that cannot be recognised by its text has none."""
    document = spec.layers.merged
    names, layered = _Names(document), _layered_names(spec)
    shared = {name: rows for name, rows in sorted(document.items()) if name not in _BY_ROW + _ELSEWHERE}
    found = {}
    for api in spec.apis.values():
        tables = api.tables.to_json()
        readable = {field: value for field, value in tables.items() if field not in _FOR_THE_HARNESS}
        common, whole_tables = digest([shared, readable]), digest(tables)
        for sweep in api.sweeps.values():
            rows = [document["sweeps"][sweep.id]]
            rows += [document["commands"][sweep.command.name]] if sweep.command else []
            coverage = {own.name: document["coverage"][own.name] for own in obligations_of(api, sweep)}
            for_cases, for_coverage = names.reached_from(rows), names.reached_from(coverage.values())
            if layered.intersection(for_cases | for_coverage) or _is_reordered([rows, coverage]):
                continue
            cases = digest([common, sweep.id, rows, for_cases, _functions_of(sweep), _cited_rules(sweep)])
            findings = digest([cases, coverage, for_coverage])
            module = digest([findings, whole_tables if sweep.procedure else ""])
            found[sweep_prefix(api, sweep)] = Fingerprint(cases, findings, module)
    return found


def _layered_names(spec: Spec) -> set[str]:
    """Those whose meaning rests on which overlay wrote what. The merged text does not show that."""
    names = {"operations"} if _is_reordered(spec.layers.merged["operations"]) else set()
    for name, definition in definitions_of(spec.layers, Problems()).items():
        hides_function = name in FUNCTIONS and definition.at.layer
        renames = any(parameters != definition.parameters for _, parameters in definition.replaced)
        if hides_function or renames or _is_reordered(definition.source):
            names.add(name)
    return names


def _is_reordered(value: Any, in_lookup: bool = False) -> bool:
    """Whether an overlay's row of a lookup stands before a row that it would win against."""
    if not isinstance(value, dict):
        return isinstance(value, list) and any(_is_reordered(item) for item in value)
    in_lookup = in_lookup or is_lookup(value)
    layers = [key.at.layer for key in value] if in_lookup else []
    return layers != sorted(layers) or any(_is_reordered(item, in_lookup) for item in value.values())


def _functions_of(sweep: Sweep) -> list[Function]:
    if not sweep.command:
        return []
    calls = [*sweep.preparation.set_up, *sweep.preparation.clean_up]
    calls += [call for effect in sweep.command.effects for call in effect.set_up]
    return [form.function for form in sweep.command.forms.values()] + [call.function for call in calls]


def _cited_rules(sweep: Sweep) -> list[Any]:
    """Without their lines, which move with every edit above them."""
    rules = [sweep.procedure.rule, *(rule for rule, _ in sweep.rests_on)] if sweep.procedure else []
    return [rule._replace(at=Location("", 0)) for rule in rules]


class _Names:
    """What a word can stand for: a definition, the operations, or both."""

    def __init__(self, document: Mapping[str, Any]) -> None:
        operations = document["operations"]
        meanings = [
            (key.partition("(")[0], [key, source], _words(source))
            for key, source in document["definitions"].items()
        ]
        meanings.append(("operations", operations, set().union(*map(_words_of_row, operations.values()))))
        self._digests: dict[str, list[str]] = {}
        self._words: dict[str, set[str]] = {}
        for name, meaning, words in meanings:
            self._digests.setdefault(name, []).append(digest(meaning))
            self._words.setdefault(name, set()).update(words)
        for name in (*operations, "stateful_operations"):
            self._words.setdefault(name, set()).add("operations")

    def reached_from(self, rows: Iterable[Mapping[str, Any]]) -> dict[str, list[str]]:
        """The digests of all that the rows name, directly or through what they name."""
        seen: set[str] = set()
        new: set[str] = set().union(*map(_words_of_row, rows))
        while new:
            seen |= new
            new = {word for name in new for word in self._words.get(name, ())} - seen
        return {name: self._digests[name] for name in sorted(seen & self._digests.keys())}


def _words_of_row(row: Mapping[str, Any]) -> set[str]:
    words: set[str] = set()
    for field, value in row.items():
        if field in ("clauses", "effects"):
            words = words.union(*map(_words_of_row, value.values()))
        elif field not in _PROSE:
            words |= _words(value)
    return words


def _words(value: Any) -> set[str]:
    """As the parser reads names: in their compatibility form, and without GL_."""
    text = unicodedata.normalize("NFKC", " ".join(_texts(value)))
    return {word.removeprefix("GL_") for word in re.findall(r"\w+", text, re.ASCII)}


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for item in [*value, *value.values()] if isinstance(value, dict) else value:
            yield from _texts(item)
