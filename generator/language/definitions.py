"""The named expressions of the specs, and which of them a call means where overlays have replaced some."""

from __future__ import annotations

import ast
import re
from typing import Any, NamedTuple

from glconform.generator.language.vocabulary import FIRST_FUNCTIONS, FUNCTIONS
from glconform.generator.reading.overlays import Layers, entry_name
from glconform.generator.reading.problems import Location, Problems


class Definition(NamedTuple):
    parameters: tuple[str, ...]
    source: Any
    at: Location
    # The layer and the parameters of each definition that it replaces, the latest first.
    replaced: tuple[tuple[int, tuple[str, ...]], ...] = ()

    def parameters_for(self, call: ast.Call, at: Location) -> tuple[str, ...]:
        """A call names the parameters that its author saw, which an overlay may since have renamed."""
        seen = [own for layer, own in ((self.at.layer, self.parameters), *self.replaced) if layer <= at.layer]
        fitting = (own for own in seen if all(keyword.arg in own for keyword in call.keywords))
        return next(fitting, seen[0] if seen else self.parameters)

    def is_meant_at(self, name: str, at: Location) -> bool:
        """In the specs under the overlay that made it, a built-in function of its name stays itself."""
        return not (name in FUNCTIONS and self.at.layer and not at.layer)


def definitions_of(layers: Layers, problems: Problems) -> dict[str, Definition]:
    written = [*layers.specs.get("definitions", ())]
    edited = (edit.keys[1:2] for edit in layers.edits if edit.keys[0] == "definitions" and not edit.removes)
    written += [key for keys in edited for key in keys]
    signatures: dict[str, list[tuple[int, tuple[str, ...]]]] = {}
    for key in reversed(written):
        name, parameters = _signature(key)
        signatures.setdefault(name, []).append((key.at.layer, parameters))
    definitions: dict[str, Definition] = {}
    for key, source in layers.merged["definitions"].items():
        name, parameters = _signature(key)
        if name in definitions or name in FIRST_FUNCTIONS:
            problems.add(key.at, f"{name} is already defined")
        replaced = tuple(
            (layer, own)
            for layer, own in signatures.get(name, ())
            if layer < key.at.layer and len(own) == len(parameters)
        )
        definitions[name] = Definition(parameters, source, key.at, replaced)
    return definitions


def _signature(key: str) -> tuple[str, tuple[str, ...]]:
    return entry_name(key), tuple(re.findall(r"\w+", key.partition("(")[2]))
